"""`hece learn` beside Phonetisaurus: words right on a tenth held out from each dictionary, and CPU time to train.

python benchmarks/learning.py --phonetisaurus peers/bin/phonetisaurus DICTIONARY…
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import zlib
from collections import defaultdict
from pathlib import Path

from annot.vocabulary.teaching import read_lessons
from hece import Analyzer


def cpu_seconds(*command: str | Path) -> float:
    before = os.times()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def compare(dictionary: Path, peer: str, scratch: Path) -> str:
    held_out: dict[str, set[str]] = defaultdict(set)
    lines = []
    for row in read_lessons(dictionary, None, []):
        if zlib.crc32(row.word.encode()) % 10:
            lines.append(f"{row.word}\t{row.phones}\n")
        else:
            held_out[row.word].add(row.phones)
    (rest := scratch / "rest.dict").write_text("".join(lines), encoding="utf-8")

    our_time = cpu_seconds(sys.executable, "-m", "hece", "learn", rest, "-o", scratch / "language")
    analyzer = Analyzer(scratch / "language")
    guesses = ((analyzer.readings(word), own) for word, own in held_out.items())
    ours = sum(" ".join(readings[0].pronunciation.phones) in own for readings, own in guesses if readings)

    their_time = cpu_seconds(peer, "train", "--model", scratch / "model.fst", rest)
    command = [peer, "predict", "--model", str(scratch / "model.fst")]
    said = subprocess.run(command, input="\n".join(held_out), capture_output=True, encoding="utf-8", check=True).stdout
    theirs = sum(phones in held_out[word] for word, _, phones in (line.partition(" ") for line in said.splitlines()))

    words = len(held_out)
    return (
        f"| {dictionary.name} | {len(lines):,} | {ours / words:.1%} | {theirs / words:.1%}"
        f" | {(theirs - ours) / (words - theirs):+.0%} | {our_time / their_time:.2f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dictionaries", nargs="+", type=Path)
    parser.add_argument("--phonetisaurus", default="phonetisaurus")
    arguments = parser.parse_args()
    print("| Dictionary | Entries | Hece | Phonetisaurus | Errors | Training time |\n|---|---|---|---|---|---|")
    for dictionary in arguments.dictionaries:
        with tempfile.TemporaryDirectory() as scratch:
            print(compare(dictionary, arguments.phonetisaurus, Path(scratch)), flush=True)


if __name__ == "__main__":
    main()
