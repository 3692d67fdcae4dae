import pytest

from lexicon.errors import HeceError
from lexicon.packages import cached_index, package_file, package_version

ROWS = [("дом", "b"), ("до", ""), ("дом", "a"), ("дом", "b"), ("домик", "ж")]


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HECE_CACHE", str(tmp_path))


def test_an_index_keeps_distinct_values_in_order():
    index = cached_index("words", ["1"], lambda: ROWS)
    assert [index.get(key) for key in ("дом", "до", "д", "домик")] == [["b", "a"], [""], [], ["ж"]]
    assert index.prefixes("домой") == ["до", "дом"]
    assert sorted(index.keys("дом")) == ["дом", "домик"]
    assert (len(index), "дом" in index, "д" in index) == (3, True, False)


def test_an_index_is_built_again_only_when_its_sources_change():
    cached_index("words", ["1"], lambda: ROWS)
    assert len(cached_index("words", ["1"], list)) == 3
    assert len(cached_index("words", ["2"], list)) == 0


def test_a_package_is_found():
    assert "def command" in package_file("click", "click/decorators.py", "ru").read_text(encoding="utf-8")
    assert package_version("click", "ru")[0].isdigit()


@pytest.mark.parametrize(
    "find",
    [
        lambda: package_file("not-installed", "data.db", "ru"),
        lambda: package_file("click", "click/data.db", "ru"),
        lambda: package_version("not-installed", "ru"),
    ],
)
def test_missing_data_gives_the_install_command(find):
    with pytest.raises(HeceError, match=r'pip install "\.\[ru\]"'):
        find()
