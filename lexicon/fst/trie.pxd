# C types for trie.py.
cimport cython


@cython.final
cdef class Trie:
    cdef const int[::1] labels, children, rows

    @cython.locals(found=list, node=int, at=int, code=int, last=int, span=int, half=int)
    cpdef list prefixes(self, str text, int start=*)
