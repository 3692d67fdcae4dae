# C types for ngrams.py.
cimport cython


@cython.final
cdef class Ngrams:
    cdef const int[::1] first, labels, shorter
    cdef const short[::1] costs, backoffs
    cdef int parents, start, end, paid

    @cython.locals(cost=int, child=int, span=int, half=int)
    cdef int step(self, int state, int label) noexcept

    @cython.locals(layers=int, costs=cython.int[::1], states=cython.int[::1], labels=cython.int[::1],
                   sources=cython.int[::1], count=int, layer=int, low=int, high=int, here=int, kept=int, source=int,
                   label=int, state=int, cost=int, at=int, row=list, found=list)
    cpdef list search(self, list choices, int width, int beam)
