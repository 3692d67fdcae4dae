import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def lines_of(name):
    lines = (Path(__file__).parent / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


@pytest.mark.parametrize(("line", "spoken"), [line.split("\t") for line in lines_of("expansions.tsv")])
def test_a_line_is_spoken_with_words_of_the_lexicon(russian, line, spoken):
    words = russian.analyze(line).words
    assert " ".join(word.word for word in words) == spoken
    assert [word.word for word in words if word.readings[0].source != "lexicon"] == []


@pytest.mark.parametrize("sentence", lines_of("numerals.txt"))
def test_a_numeral_agrees_with_its_sentence(russian, sentence):
    numeral = re.compile(r"\{(\d+) ([^}]+)\}")
    assert russian.normalize(numeral.sub(r"\1", sentence)) == russian.normalize(numeral.sub(r"\2", sentence))


def test_the_lattice_holds_every_case(russian):
    (token,) = russian.analyze("200").tokens
    assert {"двухсот", "двумстам", "двумястами", "двухстах", "двухсотый"} <= set(token.alternatives)


def test_a_trace_shows_the_lattice_before_and_after_the_model(russian):
    stages = {"lattice": set(), "filtered": set(), "best path": set()}
    for stage, result in russian.trace("с 5% скидкой"):
        if stage in stages:
            stages[stage].add(re.search(r"→ ([^ |]+)", result)[1])
    assert stages["best path"] == {"с", "пятипроцентной", "скидкой"}
    assert stages["best path"] < stages["filtered"]
    assert {"пятипроцентная", "процента"} <= stages["lattice"] - stages["filtered"]


@pytest.mark.parametrize(
    ("line", "ipa"),
    [("2 года", "ˈɡo.də"), ("в 1995 г.", "ɡɐ.ˈdu"), ("с 7", "sʲɪ.ˈmʲju"), ("около 40", "sə.rɐ.ˈka"), ("40", "ˈso.rək")],
)
def test_an_expansion_has_the_stress_of_its_form(russian, line, ipa):
    assert russian.analyze(line).words[-1].readings[0].ipa == ipa


PIECES = [*"0159 .,:-/%$№°'\u0301", "00", "12", "2020", "г", "кг", "в", "ъ", "Ё", "по", "то", "XX", "і", "книг", " "]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_line_gives_pronounced_words_and_a_stable_transcript(russian, line):
    spoken = russian.normalize(line)
    assert re.fullmatch("[а-яёx' -]*", spoken)
    assert russian.normalize(spoken) == spoken
    for word in russian.analyze(line).words:
        assert word.readings
        for reading in word.readings:
            assert reading.pronunciation.phones
            assert set(reading.pronunciation.phones) <= russian.language.phones


@pytest.mark.parametrize("line", ["12 книги", "11 книга", "19-й", "114000", "XIX век"])
def test_a_teen_is_never_ten_and_a_unit(russian, line):
    token = russian.analyze(line).tokens[0]
    said = [" ".join(word.word for word in token.words), *token.alternatives]
    assert not [words for words in said if re.search(r"\bдесят", words)]
