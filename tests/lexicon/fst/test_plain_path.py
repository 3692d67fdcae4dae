"""The compiled modules and their plain sources give the same results."""

import json
import subprocess
import sys

import pytest

from lexicon.fst.lookup import COMPILED

PLAIN = """
import sys
from importlib.machinery import FileFinder
from importlib.machinery import SourceFileLoader
from pathlib import Path
import lexicon
for name in ("lexicon/fst", "annot/vocabulary"):
    folder = str(Path(lexicon.__file__).parents[1] / name)
    sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
from hece.cli import main
main()
"""


def plainly(*arguments):
    return subprocess.run([sys.executable, "-c", PLAIN, *arguments], capture_output=True, encoding="utf-8").stdout


def test_version_says_which_is_running(hece):
    assert "plain Python look-up" in plainly("--version")
    assert ("compiled look-up" in hece("--version").stdout) == COMPILED


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("tr", "Karın 14.30'da Ordu'ya %19 zorblaklarımızla taşlaştıramıyorduk, TBMM'de 3/4."),
        ("de", "Am 3. Mai kam der Unerfindlichkeitsunterstellungskapitän in die Rimparstraße."),
        ("en", "The blorptastic zyxels unfriended Kowalczykowski."),
    ],
)
def test_both_give_the_same_readings(hece, lang, text):
    arguments = ["analyze", "--lang", lang, "--format", "jsonl", text]
    assert json.loads(plainly(*arguments)) == json.loads(hece(*arguments).stdout)


def test_both_prepare_the_same_files(hece, write, snapshot, tmp_path):
    corpus = write("a.txt", "Ordu ordu okuma, 3 km yürüdü.\n\nZıbırtap'ın karın ağrısı 14.30'da geçti ve Ordu\n")
    plainly("prepare", corpus, "--to", "kaldi", "--probabilities", "-o", tmp_path / "plain")
    hece("prepare", corpus, "--to", "kaldi", "--probabilities", "-o", tmp_path / "compiled")
    assert "zıbırtap'ın" in (tmp_path / "plain/kaldi/data/text").read_text(encoding="utf-8")
    assert snapshot(tmp_path / "plain") == snapshot(tmp_path / "compiled")
