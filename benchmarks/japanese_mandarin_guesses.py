"""Whether `guess` predicts errors in Mandarin and Japanese: the share of wrong words, by source.

python benchmarks/japanese_mandarin_guesses.py zh ../shared/gold/zh-polyphones.dev.tsv
python benchmarks/japanese_mandarin_guesses.py ja ../shared/gold/ja-pitch.dev.tsv
"""

from __future__ import annotations

import argparse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from hece import Analyzer

Trials = Iterator[tuple[str, bool]]  # a word's source, and whether it is right


def polyphones(rows: list[list[str]]) -> Trials:
    """A row is a sentence with one character between ▁ marks, and its pinyin."""
    analyzer = Analyzer("zh")
    for marked, gold in rows:
        at = marked.index("▁")
        for token in analyzer.analyze(marked.replace("▁", "")).tokens:
            if token.start <= at < token.end and token.words:
                readings = [word.readings[0] for word in token.words]
                said = " ".join(dict(reading.notations)["pinyin"] for reading in readings).split()
                yield readings[0].source, said[at - token.start :][:1] == [gold]


def pitches(rows: list[list[str]]) -> Trials:
    """A row is a sentence, and H or L for each mora. A word's first mora is left out, since phrasing decides it."""
    analyzer = Analyzer("ja", sandhi=True)
    for text, gold in rows:
        readings = [word.readings[0] for word in analyzer.analyze(text).words]
        marks = ["".join("H" if one.tone == "˥" else "L" for one in r.pronunciation.syllables) for r in readings]
        at = 0
        for reading, own in zip(readings, marks, strict=True) if len("".join(marks)) == len(gold) else ():
            if len(own) > 1:
                yield reading.source, own[1:] == gold[at + 1 : at + len(own)]
            at += len(own)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lang", choices=["zh", "ja"])
    parser.add_argument("gold", type=Path)
    args = parser.parse_args()
    lines = args.gold.read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("# ")]
    results: dict[str, list[bool]] = defaultdict(list)
    for source, is_right in (polyphones if args.lang == "zh" else pitches)(rows):
        results[source].append(is_right)
    for source, rights in sorted(results.items()):
        print(f"{source}\t{rights.count(False)} wrong of {len(rights)}\t{rights.count(False) / len(rights):.1%}")


if __name__ == "__main__":
    main()
