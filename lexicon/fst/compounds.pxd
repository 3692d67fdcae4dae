# C types for compounds.py.
cimport cython

from lexicon.fst.trie cimport Trie

cdef int _NOT_FINAL, _USUAL_LENGTH


@cython.final
cdef class _Entries:
    cdef Trie trie
    cdef const int[::1] rows, symbols


@cython.final
cdef class _Chart:
    cdef int[::1] cells, reached, counts
    cdef int length, state_count

    @cython.locals(at=int, number=int)
    cdef void begin(self) noexcept


@cython.final
cdef class Decomposer:
    cdef dict symbols
    cdef list tables, idle
    cdef const int[::1] first, moves, finals
    cdef readonly int state_count
    cdef int symbol_count

    @cython.locals(chart=_Chart, own=_Chart)
    cpdef best(self, str word, withheld=*)

    @cython.locals(length=int, at=int, number=int, table=_Entries, node=int, end=int, entry=int, symbol=int, cost=int)
    cdef fill(self, _Chart chart, str word, withheld)

    @cython.locals(cells="int[::1]", number=int, cost=int, cell=int, cheapest=int, state=int, pieces=list, end=int)
    cdef cheapest(self, _Chart chart, int length)

    @cython.locals(number=int, state=int, source=int, row=int, move=int, total=int, cell=int)
    cdef void extend(self, _Chart chart, int at, int end, int symbol, int cost, int table, int entry) noexcept
