import pytest

from hece import GrammarError, prepare
from lexicon.languages.tr import listed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mavi\tma:vi\nifade\tifa:de\n", "alphabetical order"),
        ("ifade\tifa:de\nmavi\tma:vu\n", "other letters"),
        ("ifade\tifa:de\nmavi ma:vi\n", "between tabs"),
        ("ifade\tifa:de\nmavi\tma:vi\t\tDisputed=ma:vi\n", "ruled against"),
    ],
)
def test_a_mistake_in_a_root_list_stops_the_build(tmp_path, monkeypatch, text, cause):
    (tmp_path / "common.tsv").write_text(text, encoding="utf-8")
    monkeypatch.setattr(listed, "ROOTS", tmp_path)
    with pytest.raises(GrammarError, match=rf"common\.tsv:2: .*{cause}"):
        listed.listed_entries("common")


def test_an_inflected_word_names_its_disputed_root(turkish):
    assert turkish.language.dispute("zararını") == ("zarar", "zarar")
    assert turkish.language.dispute("kitabını") is None


def test_the_report_lists_words_with_a_disputed_root(tmp_path):
    (tmp_path / "corpus.txt").write_text("dosyaları kitapla getir\n", encoding="utf-8")
    prepare(tmp_path / "corpus.txt", tmp_path / "out")
    listing = (tmp_path / "out" / "report.html").read_text(encoding="utf-8").partition("Words to check")[2]
    assert "dosyaları" in listing
    assert "kitapla" not in listing.partition("Ambiguous words")[0]
