"""What users stored with a release still opens. The first release made or read all that is in stored/."""

import shutil
import sys
from pathlib import Path

import pytest

from hece import Analyzer, annotate, make_dictionary, prepare


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name("stored"), tmp_path / "stored")
    monkeypatch.chdir(tmp_path / "stored")


def test_a_lexicon_and_a_phone_table_give_the_same_dictionary():
    make_dictionary("corpus.txt", "now.dict", analyzer=Analyzer(lexicons=["lexicon.tsv"]), phones="phones.tsv")
    assert Path("now.dict").read_bytes() == Path("own-phones.dict").read_bytes()


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_a_compiled_language_folder_runs_without_the_compiler(line_end, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "lexicon.lextools.compiler", None)
    monkeypatch.setenv("HECE_CACHE", str(tmp_path / "cache"))
    for path in (*Path("eo").rglob("*.grammar"), Path("eo/language.toml")):
        path.write_bytes(path.read_bytes().replace(b"\n", line_end))
    assert [word.readings[0].ipa for word in Analyzer("eo").analyze("ĉambro 21").words] == [
        "ˈtʃam.bro",
        "ˈdu.dek",
        "ˈu.nu",
    ]


def test_an_output_folder_is_known_for_heces_own():
    Path("prepared/notes.txt").write_text("mine")
    Path("other.txt").write_text("Eve geldi.\n")
    assert not prepare("other.txt", "prepared").failures
    assert [path.read_text() for path in Path("prepared/mfa/corpus").rglob("*.lab")] == ["eve geldi\n"]
    assert Path("prepared/notes.txt").read_text() == "mine"


def test_a_journal_tells_a_corrected_grid_from_an_untouched_one():
    corrected = Path("annotated/kar.TextGrid").read_bytes().replace(b'"stress"', b'"vurgu"')
    Path("annotated/kar.TextGrid").write_bytes(corrected)
    summary = annotate("aligned", "annotated", tiers="shape")
    assert (summary.written, summary.failures) == (2, ())
    assert [path.read_bytes() for path in Path("annotated").glob("*.bak")] == [corrected]
