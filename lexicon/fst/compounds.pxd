# C types for compounds.py.
cimport cython

cdef int _NOT_FINAL


@cython.final
cdef class _Entries:
    cdef object prefixes_of
    cdef const int[::1] rows, symbols


@cython.final
cdef class Decomposer:
    cdef dict symbols
    cdef list tables
    cdef const int[::1] first, moves, finals
    cdef readonly int state_count
    cdef int symbol_count

    @cython.locals(length=int, cells="int[::1]", reached=list, at=int, number=int, table=_Entries, first=int, last=int,
                   entry=int, symbol=int, cost=int, cell=int, cheapest=int, state=int, pieces=list, end=int)
    cpdef best(self, str word, withheld=*)

    @cython.locals(state=int, source=int, row=int, move=int, total=int, cell=int)
    cdef void extend(self, int[::1] cells, list reached, int at, int end, int symbol, int cost, int table,
                     int entry) except *
