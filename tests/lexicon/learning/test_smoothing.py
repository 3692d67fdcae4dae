from math import exp

import numpy as np
import pytest

from lexicon.fst.ngrams import ARRAYS, Ngrams
from lexicon.learning.pairing import pair_letters
from lexicon.learning.smoothing import pack_ngrams


def test_the_probabilities_of_all_rows_add_up_to_one():
    rows = [[0, 1], [0], [1], [1, 0], [0], [], [], [0, 0, 1], [1], []]
    stored = pack_ngrams(np.array([label for row in rows for label in row]), np.array(list(map(len, rows))), 2, 3)
    ngrams = Ngrams([memoryview(stored[name]).cast(kind) for name, kind in ARRAYS.items()])
    found = [path for length in range(11) for path in ngrams.search([(0, 2)] * length, 1 << length, 10**6)]
    assert len(found) == 2**11 - 1
    assert sum(exp(-cost / 1000) for cost, _ in found) == pytest.approx(0.995, abs=0.008)
    assert min(path for path in found if len(path[1]) == 3)[1] == [1, 0, 0]  # from its last label


def test_a_letter_gets_two_phones_or_none():
    said = {"ax": "a k s", "xa": "k s a", "ta": "t a", "hat": "a t", "taxa": "t a k s a", "aht": "a t", "t": "t e e"}
    pairing = pair_letters([(word, phones.split()) for word, phones in said.items()])
    assert set(pairing.pairs) == {("a", "a"), ("h", ""), ("t", "t"), ("x", "k s")}
    assert pairing.lengths.tolist() == [2, 2, 2, 3, 4, 3, 0]
