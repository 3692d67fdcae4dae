# C types for entries.py.
cimport cython


@cython.locals(words=list, alike=list, at=int, head=str, is_last=bint)
cpdef list by_head(list heads, list spoken, list counts, list found, dict heard, list unsaid)

@cython.locals(is_plain=bint, shares=dict)
cdef tuple _merged(str head, list forms, dict heard)

@cython.locals(is_identity=bint, has_variants=bint, is_kept=bint, rows=list, notations=list, written=list,
               entries=list, number=int, at=int, start=int)
cpdef list entries_of(list words, writer, most_variants, learn)

@cython.locals(found=dict, at=int, first=tuple, ordered=list)
cdef list _variants(list rows, list notations, list written)
