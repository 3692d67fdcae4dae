# C types for analogy.py.
cimport cython

cdef int _LETTERS, _WIDTH, _NEIGHBOURS


@cython.final
cdef class _Neighbours:
    cdef const unsigned char[::1] records
    cdef int count
    cdef double unshared

    @cython.locals(length=int)
    cdef int shared(self, int number, bytes key) except -1

    @cython.locals(key=bytes, low=int, high=int, number=int, length=int, last=int, place=int, choice=int, weight=double)
    cpdef vote(self, str text, list offsets, bint is_reversed, double worth, dict votes)
