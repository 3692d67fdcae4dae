import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.text.cleaning import clean, is_clean


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("((öksürür)) ço:k gü[zel ol]muş (0.4) değil mi=", "çok güzel olmuş değil mi"),
        ("<<lachend> na ja> (.) geht_s dir (also/alo) GUT °hh", "na ja geht's dir also GUT"),
        (".hhh I don't kno:w >really< °sorry° wha(h)t (maybe) (   ) ↑no", "I don't know really sorry what maybe no"),
        ("e:!XAC!to (--) [sü]per um 14:30 [noise]", "eXACto süper um 14:30 [noise]"),
        ("\x1b[1;31mkır\x1b[0mmızı\x1b(B\x1b[m ev", "kırmızı ev"),
        ("12,13,14 ve 1.5,2.5,3.5 ve 101,102,103", "12, 13, 14 ve 1.5, 2.5, 3.5 ve 101, 102, 103"),
    ],
)
def test_marks_go_and_words_stay(written, said):
    assert clean(written).text.split() == said.split()


@pytest.mark.parametrize(
    "prose",
    [
        "Oran (1.2) idi, yani 3,5 = x + y [kaynak].",
        "Not:bugün gel. Dedi ki: (bence) olmaz (...)",
        "Jede:r Lehrer:in weiß es (1).",
        "Rh (-) ve (+) kutup, f((x+1)*2), a[i]",
        "1,234,567.89 or 1,00,000 or 12,345,678 or 2,000,000",
        "[T]he man sa[id] so at 25 °C <<alıntı>>",
        "std::vector ve http://a.b/c",
    ],
)
def test_prose_is_left_alone(prose):
    assert is_clean(prose) and clean(prose).text == prose


def test_offsets_are_those_of_the_line_as_given(turkish):
    line = "\x1b[32mçok\x1b[0m (.) gü:[zel] 1,2,3"
    tokens = [token for token in turkish.analyze(line).tokens if token.words]
    assert [line[token.start : token.end] for token in tokens] == ["çok", "gü:[zel", "1", "2", "3"]
    assert [token.words[0].word for token in tokens] == ["çok", "güzel", "bir", "iki", "üç"]


@given(st.lists(st.sampled_from(["ço", "k", ":", " ", "(", ")", ".", "[", "]", "1", ",", "\x1b[0m", "=", "’"])))
def test_every_character_has_its_place(pieces):
    line = "".join(pieces)
    text, starts, ends = clean(line)
    assert len(text) == len(starts) == len(ends) and list(starts) == sorted(starts)
    assert all(0 <= start < end <= len(line) for start, end in zip(starts, ends, strict=True))
    assert is_clean(line) == (text == line)
