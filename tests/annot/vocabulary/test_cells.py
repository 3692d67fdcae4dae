import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from annot.vocabulary.cells import Cells

CELL = st.text("ab\x01 ış𝄞", max_size=3)


def as_bytes(rows, between="\t"):
    return "".join(between.join(row) + "\n" for row in rows).encode()


@settings(max_examples=60)
@given(st.lists(st.tuples(CELL, CELL, CELL)))
def test_cells_are_cut_and_sorted_like_strings(rows):
    cells = Cells(as_bytes(rows), 3)
    assert cells.joined([2, 0], b" ", b"\n") == as_bytes([(row[2], row[0]) for row in rows], " ")
    assert cells.runs(1) == [at for at, row in enumerate(rows) if not at or row[1] != rows[at - 1][1]]
    order = cells.order()
    assert sorted(order) == list(range(len(rows)))
    assert [rows[at][0] for at in order] == sorted(row[0] for row in rows)
    assert cells.picked(order[1:]).joined(range(3), b"\t", b"\n") == as_bytes(rows[at] for at in order[1:])


def test_a_lone_column_may_hold_tabs():
    assert Cells(b"a\tb\nc\n", 1).joined([0], b" ", b"|", 0, 1) == b"a\tb|"


def test_cells_outside_the_table_are_refused():
    with pytest.raises(ValueError, match="no rows of 2"):
        Cells(b"a\tb\tc\n", 2)
    cells = Cells(b"a\tb\n", 2)
    for call in (lambda: cells.joined([2], b" ", b" "), lambda: cells.joined([0], b" ", b" ", 0, 2)):
        with pytest.raises(IndexError):
            call()
    with pytest.raises(IndexError):
        cells.picked([1])
