# C types for chunk_table.py.
cimport cython

cdef int SPACE, TAB, LINE_FEED, FIELDS, OPEN, KEPT_STEPS


@cython.final
cdef class ChunkTable:
    cdef int[::1] slots, rows, block
    cdef unsigned char[::1] pool
    cdef readonly int size
    cdef int mask, room, used, pool_room, block_room, length
    cdef bytes data

    @cython.locals(source="const unsigned char[::1]", known=int, start=int, hashed=int, length=int, at=int, byte=int)
    cpdef list read(self, bytes data)

    cdef list chunks_from(self, int start)

    @cython.locals(source="const unsigned char[::1]", found=list, start=int, hashed=int, line=int, at=int, byte=int)
    cpdef list lines_with_known(self, bytes data)

    @cython.locals(slot=int, row=int, own=int, at=int)
    cdef inline int find(self, const unsigned char[::1] source, int start, int length, int hashed) noexcept

    @cython.locals(slot=int, row=int)
    cdef inline int row_of(self, const unsigned char[::1] source, int start, int length, int hashed) except -1

    cdef inline int slot_of(self, long long hashed) noexcept

    @cython.locals(row=int, slot=int)
    cdef void widen(self) except *

    cpdef int add_row(self) except -1

    @cython.locals(at=int)
    cdef int keep(self, const unsigned char[::1] source, int start, int length) except -1

    @cython.locals(data=bytes)
    cpdef set_part(self, int row, str text)

    @cython.locals(start=int, at=int)
    cpdef set_heads(self, int row, bytes data)

    @cython.locals(source="const unsigned char[::1]", found=list, start=int, begin=int, end=int, is_open=bint, at=int,
                   own=int, rows=list)
    cpdef list open_lines(self)

    @cython.locals(at=int)
    cpdef replace(self, int start, int stop, int row)

    @cython.locals(distinct="int[::1]", count=int, size=int, at=int, row=int, words=bytearray,
                   written="unsigned char[::1]", counts=list, others=list, start=int, length=int, own=int)
    cpdef tuple counted(self)

    @cython.locals(size=int, at=int, written="unsigned char[::1]", line=int, row=int, start=int, length=int, own=int,
                   text=bytearray)
    cpdef str said(self)


@cython.final
cdef class Tally:
    cdef ChunkTable table
    cdef readonly list counts

    @cython.locals(source="const unsigned char[::1]", start=int, hashed=int, number=int, at=int, row=int)
    cpdef add(self, bytes words, list counts)


@cython.locals(states=list, numbers=dict, steps="int[::1]", found=list, at=int, chunk=str, state=int,
               character=Py_UCS4, code=int, slot=int, number=int)
cpdef list doubtful(list chunks, str letters, int longest, start)

cdef int _hashed(long long hashed, int byte) noexcept
