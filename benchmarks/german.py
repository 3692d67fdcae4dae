"""The German figures that the scoring tool does not give: words outside the lexicon, and names.

python benchmarks/german.py SHARED_FOLDER [--part dev] [--misses N]
"""

from __future__ import annotations

import argparse
import importlib
import shutil
import sys
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from hece import Analyzer
from lexicon.languages.de.language import German
from lexicon.languages.de.sources import read_glosses

Row = Sequence[str]  # a word, then its right pronunciations
_NAME_KINDS = {
    "German surnames": ("deutschsprachiger Nachname", "deutschsprachiger Familienname", "deutscher Familienname"),
    "places in Germany": (", Deutschland",),
}


class FirstReadings:
    """A system, as the scoring tool expects one."""

    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer

    def ipa(self, _lang: str, words: list[str]) -> list[str]:
        return [" ".join(said.readings[0].ipa for said in self._analyzer.analyze(word).words) for word in words]


def report(label: str, rows: list[Row], systems: dict[str, Any], scorer: Any, misses: int) -> None:
    for name, system in systems.items():
        trials = list(scorer.words(system, "de", rows))
        for metric in ("segments", "stress"):
            results = [(right, miss) for kind, right, miss in trials if kind == metric]
            print(f"{label}\t{name}\t{metric}\t{scorer.percent(results):.1f}\t{len(results)}")
            for miss in [miss for right, miss in results if not right and name == "hece"][:misses]:
                print("   ", miss)


def listed_names(german: German, marks: Sequence[str], part: str) -> Iterator[Row]:
    """Half of Wiktionary's names of one kind. The rules were tuned on the dev half."""
    for name, gloss in read_glosses():
        is_name = name.isalpha() and name.istitle() and any(mark in gloss.partition("|")[0][:70] for mark in marks)
        if is_name and zlib.crc32(name.encode()) % 2 == (part == "test"):
            rows = (row.split("\t") for row in german.lexicon.words.get(name.lower()))
            yield from ([name, *ipa.split("|")] for written, _, _, ipa in rows if written == name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--part", choices=["dev", "test"], default="test", help="dev leaves out espeak-ng")
    parser.add_argument("--misses", type=int, default=0, help="show this many misses; only with --part dev")
    arguments = parser.parse_args()
    sys.path.insert(0, str(arguments.shared / "tools"))
    scorer = importlib.import_module("score")
    is_test = arguments.part == "test"
    misses = 0 if is_test else arguments.misses
    peer = {"espeak-ng": scorer.Espeak()} if is_test and shutil.which("espeak-ng") else {}

    analyzer = Analyzer("de")
    german = analyzer.language
    assert isinstance(german, German)
    lines = (arguments.shared / "gold" / f"de-words.{arguments.part}.tsv").read_text(encoding="utf-8").splitlines()
    gold = [line.split("\t") for line in lines if not line.startswith("# ")]
    for label, is_listed in (("in the lexicon", True), ("outside the lexicon", False)):
        rows: list[Row] = [row for row in gold if (row[0].lower() in german.lexicon.words) == is_listed]
        report(label, rows, {"hece": FirstReadings(analyzer), **peer}, scorer, misses * (not is_listed))
    withholding = FirstReadings(Analyzer("de", options=["withhold-entries"]))
    for label, marks in _NAME_KINDS.items():
        report(label, list(listed_names(german, marks, arguments.part)), {"hece": withholding, **peer}, scorer, misses)


if __name__ == "__main__":
    main()
