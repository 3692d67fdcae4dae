"""No text makes a lattice that outgrows it."""

from functools import cache

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hece import Analyzer
from lexicon.languages import language_codes
from lexicon.transcriber import Transcriber

PIECES = ["1", "12", "123", "0", "I", "a", "www", " ", ".", ",", "-", ":", "/", "+", "%", "$", "@", "'"]
analyzer = cache(Analyzer)


@pytest.mark.parametrize("code", language_codes())
@settings(max_examples=8)
@given(unit=st.lists(st.sampled_from(PIECES), min_size=2, max_size=4).map("".join))
@example(unit="1.")
@example(unit="I.")
@example(unit="123 ")
@example(unit="www.a.")
def test_the_lattice_grows_with_the_line(code, unit):
    line = unit * (1500 // len(unit))
    candidates = analyzer(code).language.candidates(line, "spoken")
    assert len(candidates) < 20 * len(line)
    assert sum(len(candidate.words) for candidate in candidates) < 200 * len(line)


@pytest.mark.parametrize("code", ["fr", "ru"])
def test_a_bounded_lattice_loses_no_number_and_transcripts_agree(code):
    line = "7." * 300 + " " + "7 " * 600
    said = analyzer(code).normalize(line)
    assert sum(word.startswith(("sept", "сем", "седьм")) for word in said.split()) == 900
    assert Transcriber(analyzer(code)).transcribe(line).text == said
