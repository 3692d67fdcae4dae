import pytest

from hece import GrammarError
from lexicon.languages.tr import listed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mavi\tma:vi\nifade\tifa:de\n", "alphabetical order"),
        ("ifade\tifa:de\nmavi\tma:vu\n", "other letters"),
        ("ifade\tifa:de\nmavi ma:vi\n", "between tabs"),
    ],
)
def test_a_mistake_in_a_root_list_stops_the_build(tmp_path, monkeypatch, text, cause):
    (tmp_path / "common.tsv").write_text(text, encoding="utf-8")
    monkeypatch.setattr(listed, "ROOTS", tmp_path)
    with pytest.raises(GrammarError, match=rf"common\.tsv:2: .*{cause}"):
        listed.listed_entries("common")
