# C types for lookup.py.
cimport cython

cdef int OTHER, END, FORM_TAPE, MOST_MEMO_STATES, MEMO_SIZE, WIDEST_LAYER, LONGEST_REMEMBERED, MOST_PARSES
cdef list _idle


@cython.final
cdef class Machine:
    cdef const int[::1] first, labels, arcs, outputs, known
    cdef readonly dict entries
    cdef readonly int state_count
    cdef int known_count
    cdef Memo memo

    @cython.locals(trellis=Trellis)
    cpdef best(self, str text)

    @cython.locals(trellis=Trellis, goal=int)
    cpdef list paths(self, str text, int most=*)

    @cython.locals(trellis=Trellis, at=int, low=int, high=int, edges=int)
    cpdef list prefixes(self, str text, may_end, int most=*)

    @cython.locals(trellis=Trellis, at=int, node=int)
    cpdef list advance(self, int state, str text, bint finish=*)


@cython.final
cdef class Trellis:
    cdef int[::1] nodes, edges, node_of, symbols, path, path_costs, trie_nodes, written, parsed
    cdef int[::1] last_texts, last_lengths
    cdef int parse_count, parse_room
    cdef object last_cascade, last_result
    cdef bytearray raw
    cdef int node_room, edge_room, symbol_room, write_room, state_room
    cdef int length, low, high, edge_count

    cdef void release(self) except *

    cdef void reserve(self, int length) except *

    @cython.locals(at=int, character=Py_UCS4)
    cdef void load(self, str text) except *

    cdef void begin(self, Machine machine, int state) except *

    @cython.locals(label=int, layer=int, count=int, edge=int, source=int, state=int, arc=int, last=int, span=int,
                   half=int, target=int, cost=int, node=int)
    cdef bint step(self, Machine machine, int code) except -1

    @cython.locals(at=int)
    cdef int search(self, Machine machine, int state, int offset) except -2

    @cython.locals(offset=int, size=int, index=int, code=int)
    cdef inline int emit(self, Machine machine, int arc, int at, int tape, int count) except -1

    cdef void widen(self, int room) except *

    @cython.locals(at=int)
    cdef int write(self, Machine machine, int start, int stop, int tape, int count) except -1

    cdef str decode(self, int start, int stop)

    @cython.locals(node=int, at=int, edge=int, count=int)
    cdef bint rewrite(self, Machine machine) except -1

    cdef str text(self)

    @cython.locals(at=int, differences=int, start=int)
    cdef bint repeats(self, int stage) except -1

    @cython.locals(found=list, queue=list, visited=set, total=int, at=int, node=int, edge=int, source=int, detour=int,
                   start=int)
    cdef list cheapest(self, Machine machine, int goal, int length, int most)

    @cython.locals(room=int, at=int, edge=int, source=int, cost=int)
    cdef void parses(self, Machine machine, int goal, int offset, int spent, int bound, int stem,
                     bint with_tags) except *

    @cython.locals(row=int, start=int, middle=int, stop=int)
    cdef void add_parse(self, Machine machine, int offset, int cost, int stem, bint with_tags) except *


@cython.final
cdef class Memo:
    cdef int[::1] columns, table, moves
    cdef int width, move_count
    cdef list layers
    cdef dict rows
    cdef object lock

    @cython.locals(row=int, at=int, code=int, cell=int, move=int, node=int)
    cdef bint follow(self, Machine machine, Trellis trellis) except -1

    @cython.locals(node=int, move=int, edge=int, reached=list)
    cdef int learn(self, Machine machine, Trellis trellis, int cell, int code) except -1


@cython.locals(trellis=Trellis)
cpdef Trellis borrow()


@cython.final
cdef class Cascade:
    cdef readonly list machines
    cdef Machine first
    cdef list later

    @cython.locals(trellis=Trellis)
    cpdef best(self, str text)

    @cython.locals(machine=Machine, accepted=bint)
    cdef of_loaded(self, Trellis trellis)
