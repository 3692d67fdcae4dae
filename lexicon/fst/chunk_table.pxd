# C types for chunk_table.py.
cimport cython

cdef int SPACE, TAB, LINE_FEED, FIELDS, OPEN


@cython.final
cdef class ChunkTable:
    cdef int[::1] slots, rows, block
    cdef unsigned char[::1] pool
    cdef readonly int size
    cdef int mask, room, used, pool_room, length

    @cython.locals(source="const unsigned char[::1]", known=int, start=int, hashed=cython.longlong, at=int, byte=int,
                   row=int, new=list)
    cpdef list read(self, bytes data)

    @cython.locals(slot=int, row=int, own=int, at=int)
    cdef inline int row_of(self, const unsigned char[::1] source, int start, int length, int hashed) except -1

    cdef inline int slot_of(self, long long hashed) noexcept

    @cython.locals(row=int, slot=int)
    cdef void widen(self) except *

    cpdef int add_row(self) except -1

    @cython.locals(at=int)
    cdef int keep(self, const unsigned char[::1] source, int start, int length) except -1

    @cython.locals(row=int, data=bytes, text=str)
    cpdef set_said(self, int first, list texts)

    @cython.locals(found=list, line=int, start=int, is_open=bint, at=int, own=int, rows=list)
    cpdef list open_lines(self)

    @cython.locals(at=int)
    cpdef replace(self, int start, int stop, int row)

    @cython.locals(rows=list, counts=list, at=int, row=int)
    cpdef tuple counted(self)

    @cython.locals(size=int, at=int, written="unsigned char[::1]", line=int, row=int, start=int, length=int, own=int,
                   text=bytearray)
    cpdef str said(self)
