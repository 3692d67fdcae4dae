# C types for viterbi.py.
cimport cython


@cython.locals(frame=Py_ssize_t, state=Py_ssize_t, row=Py_ssize_t, rank=Py_ssize_t, score=double)
cpdef void advance(
    const float[:, ::1] scores, const int[::1] columns, const double[::1] steps, const int[::1] joins,
    const int[:, ::1] sources, const double[:, ::1] weights, double[::1] best, double[::1] new,
    unsigned char[:, ::1] moves,
)
