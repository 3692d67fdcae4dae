from math import log

import pytest

from lexicon.languages.de.tables import read_affixes
from lexicon.productivity import affix_cost

COUNTS = {"Freiheit": 150, "Freiheiten": 48, "Schönheit": 1, "Dunkelheit": 1, "Bein": 9, "lesbar": 1}


def table(result):
    assert result.exit_code == 0, result.stderr
    header, *rows = (line.split("\t") for line in result.stdout.splitlines())
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows}


@pytest.fixture
def measured(german, hece, tmp_path):
    path = tmp_path / "counts.tsv"
    path.write_text("".join(f"{word}\t{count}\n" for word, count in COUNTS.items()), encoding="utf-8")
    return table(hece("productivity", "--lang", "de", "--format", "tsv", path))


def test_counts_lemmas_as_types(measured):
    row = measured["-heit"]
    assert (row["N"], row["types"], row["hapaxes"], row["P"], row["note"]) == ("200", "3", "2", "0.0100", "")
    assert float(row["cost"]) == pytest.approx(-log(2.5 / 1200), abs=0.005)


def test_flags_the_one_token_artefact_and_does_not_make_it_cheap(measured):
    assert (measured["-bar"]["P"], measured["-bar"]["note"]) == ("1.0000", "one-token artefact")
    assert float(measured["-bar"]["cost"]) > float(measured["-heit"]["cost"])


def test_finds_no_affix_in_a_simple_word(measured):
    assert "be-" not in measured


def test_a_corpus_gives_what_its_frequency_list_gives(measured, hece):
    text = "".join(f"{word}, 3!\n" * count for word, count in COUNTS.items())
    assert (
        table(hece("productivity", "--lang", "de", "--format", "tsv", "--layout", "lines", "-", stdin=text)) == measured
    )


def test_the_word_model_uses_the_measured_costs():
    costs = {affix.lemma: affix.cost for affix in read_affixes()}
    assert costs["-ung"] < costs["-sam"] < affix_cost(0, 0)


def test_joins_the_allomorphs_of_a_turkish_suffix(hece):
    row = table(hece("productivity", "--format", "tsv", "-", stdin="Evlerde, evlerde ve kitaplarda.\n"))["-ler"]
    assert (row["class"], row["N"], row["types"], row["hapaxes"]) == ("A3pl", "3", "2", "1")


@pytest.mark.parametrize(("text", "message"), [("…\n", "no German words"), ("und oder\n", "no German affix")])
def test_says_when_there_is_nothing_to_count(german, hece, text, message):
    result = hece("productivity", "--lang", "de", "-", stdin=text)
    assert result.exit_code == 2
    assert message in result.stderr
