# C types for endings.py.
cimport cython

cdef int _SHORTEST_STEM


@cython.final
cdef class Endings:
    cdef object _longest, _inflection
    cdef dict _known

    @cython.locals(found=list, cut=int, length=int, stem=str, of_lemma=str, lemma=str)
    cpdef list splits(self, str word, dict entries, dict verbs)
