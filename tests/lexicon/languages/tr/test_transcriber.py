from collections import Counter
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexicon.fst.reach
import lexicon.transcriber
from hece import Analyzer
from lexicon.blocks import BlockTranscriber
from lexicon.text.cleaning import clean
from lexicon.transcriber import Transcriber, Transcript

blocks_of = cache(BlockTranscriber)


def from_the_lattice(analyzer, line):
    path, text, head = analyzer.choose(line), clean(line).text, analyzer.language.head
    return Transcript(
        tuple(word for chosen in path for word in chosen.words),
        analyzer.normalize(line),
        tuple((text[c.start : c.end], " ".join(map(head, c.words))) for c in path if c.words and c.kind != "word"),
        tuple(text[chosen.start : chosen.end] for chosen in path if chosen.kind == "unreadable"),
    )


def assert_agrees(transcriber, analyzer, lines):
    wanted = [from_the_lattice(analyzer, line) for line in lines]
    blocks = blocks_of(transcriber)
    counts = blocks.read("\n".join(line.replace("\n", " ") for line in lines))
    assert blocks.texts() == ([transcript.text for transcript in wanted] or [""])
    assert counts.expansions == Counter(pair for transcript in wanted for pair in transcript.expansions)
    assert dict(counts.words) == Counter(word for transcript in wanted for word in transcript.words)
    assert dict(counts.unreadable) == Counter(piece for transcript in wanted for piece in transcript.unreadable)
    assert list(map(transcriber.transcribe, lines)) == wanted


@pytest.fixture(scope="module")
def transcriber(each_style):
    """One for all examples, so that what it remembers of one line is tried on the others."""
    return Transcriber(each_style)


@given(st.data())
@settings(max_examples=120)
def test_it_gives_what_the_lattice_gives(each_style, transcriber, tricky_lines, data):
    assert_agrees(transcriber, each_style, data.draw(st.lists(tricky_lines | st.text(max_size=12), max_size=5)))


def test_one_chunk_in_many_contexts(each_style, transcriber):
    lines = [
        "5 m",
        "m",
        "ev m",
        "5 m\n",
        "2. ev",
        "2.",
        "Bu 2. ev 2. Ev",
        "saat 9.05",
        "9.05",
        "5  m",
        "5\u200b m",
        "1 " * 300,
    ]
    assert_agrees(transcriber, each_style, lines * 2)


def test_a_transcript(turkish):
    assert Transcriber(turkish).transcribe("Işık 4’e 😀 çıktı.") == Transcript(
        ("Işık", "dörde|num", "çıktı"), "ışık dörde çıktı", (("4'e", "dörde"),), ("😀",)
    )


def test_full_caches_are_emptied_and_change_nothing(monkeypatch):
    for limit in ("_MOST_CHUNKS", "_MOST_STRETCHES"):
        monkeypatch.setattr(lexicon.transcriber, limit, 3)
    monkeypatch.setattr("lexicon.blocks._MOST_ROWS", 3)
    monkeypatch.setattr(lexicon.fst.reach, "_MOST_ARCS", 200)
    analyzer = Analyzer("tr")
    transcriber = Transcriber(analyzer)
    for first in (1, 10):
        assert_agrees(transcriber, analyzer, [f"{'ev' * n}, {n} kg ve {n}. kat" for n in range(first, 30)])
    assert max(map(len, [transcriber._settled, transcriber._open, transcriber._stretches])) <= 3


def test_a_language_that_chooses_for_itself_gets_whole_lines():
    analyzer = Analyzer("tr")

    class LastOnly(type(analyzer.language)):
        def choose(self, lattice):
            return lattice.best_path()[-1:]

    analyzer.language = LastOnly(analyzer.language.folder)
    transcriber = Transcriber(analyzer)
    assert transcriber.transcribe("bir ev").text == "ev"
    assert blocks_of(transcriber).read("bir ev\nev bir\nbir ev").words == {"ev": 2, "bir": 1}
