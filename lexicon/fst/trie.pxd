# C types for trie.py.
cimport cython


@cython.final
cdef class Trie:
    cdef const int[::1] labels, children, rows

    @cython.locals(node=int, last=int, span=int, half=int)
    cdef int child(self, int parent, int code) noexcept

    @cython.locals(found=list, node=int, at=int)
    cpdef list prefixes(self, str text, int start=*)
