import random
import re
import sys

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hece import Analyzer

ONES = "sıfır bir iki üç dört beş altı yedi sekiz dokuz"
TENS = "on yirmi otuz kırk elli altmış yetmiş seksen doksan"
SMALL = {word: value for value, word in enumerate(ONES.split())} | {
    word: 10 * value for value, word in enumerate(TENS.split(), 1)
}
WALKS = 300
SCALES = {"bin": 10**3, "milyon": 10**6, "milyar": 10**9}
# Zeros and ones are where number names go wrong.
INTEGERS = st.integers(0, 10**12 - 1) | st.text("0001", min_size=1, max_size=12).map(int)


def read_back(text):
    total = group = 0
    for word in text.split():
        if word in SCALES:
            total, group = total + (group or 1) * SCALES[word], 0
        else:
            group = (group or 1) * 100 if word == "yüz" else group + SMALL[word]
    return total + group


@given(INTEGERS)
@example(10**12 - 1)
@settings(max_examples=150)
def test_an_integer_reads_back_to_itself(each_style, number):
    said = each_style.normalize(str(number))
    assert read_back(said) == number
    assert not re.search(r"bir yüz|(^|milyon |milyar )bir bin", said)
    assert each_style.normalize(f"{number:,}".replace(",", ".")) == said


@given(st.data())
@settings(max_examples=150)
def test_a_transcript_is_only_words_and_stays_as_it_is(each_style, tricky_lines, data):
    said = each_style.normalize(data.draw(tricky_lines | st.text(max_size=30)))
    assert all(
        re.fullmatch(r"[\[<].+[\]>]", word) or re.sub("['\u0300-\u036f]", "", word).isalpha() for word in said.split()
    )
    assert each_style.normalize(said) == said


@given(st.data())
@settings(max_examples=100)
def test_any_line_is_analysed(turkish, tricky_lines, data):
    line = data.draw(tricky_lines | st.text(st.characters(), max_size=30))
    sentence = turkish.analyze(line)
    assert all(token.text == line[token.start : token.end] for token in sentence.tokens)
    assert all(word.readings for word in sentence.words)


@pytest.mark.parametrize("unit", ["7", "1.", "1 ", "a.", "e\u0301\u0301"])
def test_work_grows_in_step_with_the_line(unit):
    def calls(repeats):
        analyzer, made = Analyzer("tr"), []
        analyzer.choose(unit * repeats)  # so that neither length pays for filling the caches
        sys.setprofile(lambda *_: made.append(None))
        try:
            analyzer.choose(unit * repeats)
        finally:
            sys.setprofile(None)
        return len(made)

    assert calls(800) < 3 * calls(400)


@pytest.mark.parametrize("style", ["spoken", "verbatim"])
def test_no_pattern_leaves_a_digit_or_a_mark(turkish, style):
    """Random walks through the matcher reach the patterns that random text never would."""
    patterns, chance = turkish.language.patterns(style), random.Random(0)
    alphabet = [*"0123456789" * 2, *".,:/- '%$€°²+(@aeudkmKTL"]
    said = set()
    for _ in range(WALKS):
        state, text = patterns.start, ""
        while len(text) < 24 and (following := [character for character in alphabet if state[character].alive]):
            text += chance.choice(following)
            state = state[text[-1]]
        said |= {match.text for match in patterns.matches(text, 0, lambda _: True)}
    assert len(said) > WALKS
    assert [text for text in said if not re.fullmatch(r"[^\W\d_]*( ?[^\W\d_]|\|(num|letter))*", text)] == []
