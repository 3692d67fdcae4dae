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

    @cython.locals(trellis=Trellis)
    cpdef list parse(self, str word, list penalties, int beam, bint with_tags)

    @cython.locals(found=list, trellis=Trellis, sounding=Trellis, at=int, bound=int, stem=int, is_sure=bint)
    cpdef list pronounce_each(self, list words, list penalties, int beam, Cascade cascade, int doubtful)

    @cython.locals(bound=int, offset=int, depth=int, node=int, stem=int, penalty=int, cost=int, goal=int, kind=int)
    cdef int search(self, Trellis trellis, str word, list penalties, int beam, bint with_tags) except? -1

    cdef str form(self, int stem)

    @cython.locals(found=list, row=int, stem=int)
    cdef list as_tuples(self, Trellis trellis, int bound)

    @cython.locals(notations=list, stem=int, stem_form=str, is_ambiguous=bint, row=int, start=int, size=int, at=int,
                   character=Py_UCS4, parses=list)
    cdef dict pronunciations(self, Trellis trellis, int bound, Cascade cascade, Trellis sounding)


@cython.locals(trellis=Trellis, goal=int, found=list, row=int)
cpdef list parse_affixes(Machine affixes, int state, str text, int beam, bint with_tags)

cdef str _form(Trellis trellis, int row)

cdef str _tags(Trellis trellis, int row)

@cython.locals(least=int, best=int, row=int, cost=int, stem=int)
cdef int _best_stem(Trellis trellis) noexcept

@cython.locals(shares=dict, total=double, share=double)
cdef dict _shares(list parses)
