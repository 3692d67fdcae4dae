# C types for compounds.py.
cimport cython

from lexicon.fst.trie cimport Trie

cdef int _NOT_FINAL


@cython.final
cdef class _Entries:
    cdef Trie trie
    cdef const int[::1] rows, symbols


@cython.final
cdef class _Chart:
    cdef int[::1] cells, reached, counts


@cython.final
cdef class Decomposer:
    cdef dict symbols
    cdef list tables
    cdef const int[::1] first, moves, finals
    cdef readonly int state_count
    cdef int symbol_count

    @cython.locals(length=int, chart=_Chart, cells="int[::1]", at=int, number=int, table=_Entries, node=int, entry=int,
                   symbol=int, cost=int, cell=int, cheapest=int, state=int, pieces=list, end=int)
    cpdef best(self, str word, withheld=*)

    @cython.locals(number=int, state=int, source=int, row=int, move=int, total=int, cell=int)
    cdef void extend(self, _Chart chart, int at, int end, int symbol, int cost, int table, int entry) noexcept
