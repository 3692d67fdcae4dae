import shutil
from pathlib import Path

import pytest


@pytest.fixture
def work(tmp_path, monkeypatch, pytestconfig, write):
    shutil.copytree(pytestconfig.rootpath / "examples/corpus/deniz", tmp_path / "corpus")
    shutil.copy(pytestconfig.rootpath / "examples/aligned/deniz/kar.TextGrid", tmp_path)
    shutil.copy(tmp_path / "corpus/kar.wav", tmp_path / "take1")
    write("l.tsv", "Renault\treno\n")
    write("guessed.tsv", "# hece-lexicon 1\nRenault\treno\n")
    write("phones.tsv", "ʃ\tSH\n")
    write("other.TextGrid", (tmp_path / "kar.TextGrid").read_text(encoding="utf-8"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("annotate kar.TextGrid -o new.TextGrid --lexicon l.tsv --table l.tsv", "is an input"),
        ("annotate kar.TextGrid -o l.tsv --lexicon l.tsv", "is an input"),
        ("annotate kar.TextGrid -o new.TextGrid --phones phones.tsv --table phones.tsv", "is an input"),
        ("annotate kar.TextGrid -o new.TextGrid --transcripts corpus --table corpus/kar.txt", "is an input"),
        ("annotate kar.TextGrid -o corpus/kar.wav", "a recording"),
        ("annotate kar.TextGrid -o new.TextGrid --table other.TextGrid", "an annotation"),
        ("annotate kar.TextGrid -o new.TextGrid --table ./new.TextGrid", "two outputs"),
        ("align corpus -o out --lexicon l.tsv --table l.tsv", "is an input"),
        ("align corpus -o out --table corpus/ordu.txt", "is an input"),
        ("dict corpus -o take1", "is a recording"),
        ("dict corpus -o guessed.tsv", "is a lexicon"),
        ("dict corpus -o corpus/kar.txt", "is an input"),
        ("plot kar.TextGrid -o take1", "is a recording"),
    ],
)
def test_no_output_replaces_what_the_user_keeps(command, cause, hece, work, snapshot):
    before = snapshot(work)
    result = hece(*command.split())
    assert (result.exit_code, cause in result.stderr, snapshot(work) == before) == (2, True, True), result.stderr


def test_an_earlier_table_is_replaced(hece, work):
    Path("table.csv").write_text("earlier")
    assert hece("annotate", "kar.TextGrid", "-o", "new.TextGrid", "--table", "table.csv").exit_code == 0
    assert "syllable" in Path("table.csv").read_text(encoding="utf-8")
