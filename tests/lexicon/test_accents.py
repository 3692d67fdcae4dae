import pytest

from hece import Analyzer, GrammarError
from lexicon.accents import Accents


@pytest.fixture(scope="module")
def spanish():
    return Analyzer("es")


def table(tmp_path, analyzer, *rows):
    (tmp_path / "accents.tsv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    return Accents(tmp_path / "accents.tsv", analyzer.language)


def test_a_table_serves_any_language_and_stops_at_a_break(tmp_path, spanish):
    accents = table(tmp_path, spanish, "josé\t0\t\tluis\t▁José▁ Luis")
    joined, parted = (accents.apply(list(spanish.analyze(line).tokens)) for line in ("José Luis", "José, Luis"))
    assert (joined[0].words[0].accented, parted[0].words[0].accented) == (False, True)


def test_a_moved_stress_comes_before_the_words_own(tmp_path, spanish):
    accents = table(tmp_path, spanish, "papel\tˈ1\t\t\t▁papel▁")
    readings = accents.apply(list(spanish.analyze("papel").tokens))[0].words[0].readings
    assert [reading.ipa for reading in readings] == ["ˈpa.pel", "pa.ˈpel"]


def test_an_unknown_effect_is_named(tmp_path, spanish):
    with pytest.raises(GrammarError, match=r"accents\.tsv:1: the second cell"):
        table(tmp_path, spanish, "papel\t2\t\t\t▁papel▁")
