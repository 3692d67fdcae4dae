# C types for cells.py.
cimport cython

cdef int TAB, LINE_FEED


@cython.final
cdef class Cells:
    cdef const unsigned char[::1] source
    cdef int[::1] starts
    cdef readonly int size
    cdef int width

    @cython.locals(source="const unsigned char[::1]", starts="int[::1]", count=int, room=int, at=Py_ssize_t)
    cdef int index(self, bytes data, int between) except -1

    @cython.locals(picked="int[::1]", count=int, size=Py_ssize_t, at=int, row=int, cell=int, text=bytearray,
                   source="const unsigned char[::1]", written="unsigned char[::1]", gap=int, end=int,
                   start=Py_ssize_t, length=Py_ssize_t, own=Py_ssize_t)
    cpdef bytes joined(self, columns, bytes between, bytes after, int first=*, int stop=*)

    @cython.locals(text=bytearray, source="const unsigned char[::1]", written="unsigned char[::1]", size=Py_ssize_t,
                   row=int, start=Py_ssize_t, length=Py_ssize_t, own=Py_ssize_t)
    cpdef Cells picked(self, list rows)

    @cython.locals(order="int[::1]", at=int, waiting=list, low=int, high=int, depth=int, pivot=int, less=int, more=int,
                   byte=int, rows=list)
    cpdef list order(self)

    @cython.locals(at=int)
    cdef inline int byte_of(self, int row, int depth) noexcept

    @cython.locals(found=list, row=int, cell=int)
    cpdef list runs(self, int column)

    @cython.locals(length=int)
    cdef bint are_equal(self, int one, int other) noexcept
