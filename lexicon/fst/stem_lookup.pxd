# C types for stem_lookup.py.
cimport cython

from lexicon.fst.lookup cimport Cascade, Machine, Trellis
from lexicon.fst.trie cimport Trie


@cython.final
cdef class StemLookup:
    cdef Trie trie
    cdef const int[::1] stems
    cdef int[::1] states
    cdef bytes texts
    cdef Machine affixes

    @cython.locals(trellis=Trellis, found=list, bound=int, offset=int, depth=int, node=int, stem=int,
                   penalty=int, cost=int, goal=int, kind=int, form=str)
    cpdef list parse(self, str word, list penalties, int beam, bint with_tags)

    @cython.locals(found=list, parses=list, at=int, stem=int, is_sure=bint)
    cpdef list pronounce_each(self, list words, list penalties, int beam, Cascade cascade, int doubtful)


@cython.locals(trellis=Trellis, goal=int, found=list)
cpdef list parse_affixes(Machine affixes, int state, str text, int beam, bint with_tags)


@cython.locals(shares=dict, total=double, share=double, parse=tuple, notations=list, is_ambiguous=bint, index=int)
cdef dict _pronunciations(list parses, Cascade cascade)
