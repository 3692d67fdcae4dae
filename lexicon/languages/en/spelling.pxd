# C types for spelling.py.
cimport cython

cdef int _SILENT_LETTER, _UNSPELLED_VOWEL, _UNSPELLED_CONSONANT, _MISMATCH


@cython.locals(costs=list, found=list, is_vowel=bint, is_schwa=bint, fitting=str, missing=int, blank=str,
               diagonal_cost=int, diagonal=str, cost=int, letters=str, at=int, letter=Py_UCS4, matched=int)
cdef str _spellings(str word, list phones, vowels)
