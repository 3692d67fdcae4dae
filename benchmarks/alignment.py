"""`hece align` beside its draft, its flat start and viter: boundary error, wrong transcripts flagged, and CPU time.

python benchmarks/alignment.py ../shared --viter peers/bin/viter
"""

from __future__ import annotations

import argparse
import csv
import runpy
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from speech import Clip, joined, noisy, read_clips, repeated, with_gaps, write_clips

from annot.textgrid import Interval, read_textgrid

HECE = sys.executable, "-m", "hece"
WITHOUT_POCKETSPHINX = "import sys; sys.modules['pocketsphinx'] = None; from hece.cli import main; main()"
METHODS = {
    "trained": (*HECE, "align"),
    "draft": (*HECE, "align", "--draft"),
    "flat": (sys.executable, "-c", WITHOUT_POCKETSPHINX, "align"),
}
# A child's peak memory starts from its parent's, so a small process stands between.
METER = (
    "import os, subprocess, sys; _, status, used = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0);"
    "print('', os.waitstatus_to_exitcode(status), used.ru_utime + used.ru_stime, used.ru_maxrss)"
)
TUNED_ON = ("dr1", "dr5")  # TIMIT's dialect regions; the other speakers only check


class Case(NamedTuple):
    folder: str
    language: str
    change: Callable[[list[Clip]], Sequence[Clip]] = list
    methods: Sequence[str] = (*METHODS, "viter")


CASES = {
    "timit": Case("timit", "en"),
    "minute": Case("timit", "en", lambda clips: clips[:20]),
    "noisy": Case("timit", "en", noisy),
    "joined": Case("timit", "en", joined, [*METHODS]),
    "gaps": Case("timit", "en", lambda clips: joined(with_gaps(clips)), [*METHODS]),
    "espeak": Case("espeak-tr", "tr"),
    "tenfold": Case("timit", "en", lambda clips: repeated(clips, 10), ["trained"]),
    "hour": Case("timit", "en", lambda clips: joined(with_gaps(repeated(clips, 17))), ["trained"]),
}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(*command: str | Path) -> Cost:
    """Exit status 1 means that some utterances failed, which the scores show."""
    done = subprocess.run([sys.executable, "-c", METER, *command], capture_output=True, encoding="utf-8", check=True)
    status, seconds, kilobytes = done.stdout.split()[-3:]
    if status not in ("0", "1"):
        print(done.stderr[-500:], file=sys.stderr)
    return Cost(float(seconds), int(kilobytes) / 1024)


def words_nearby(reference: Sequence[Interval], path: Path) -> dict[str, float]:
    """For a recording too long to pair by edit distance: each word with the same one within half a second."""
    found = defaultdict(list)
    for word in read_textgrid(path).interval_tiers[0].intervals:
        found[word.label].append(word)
    errors = [
        min((abs(word.start - own.start) + abs(word.end - own.end) for own in found[word.label]), default=1.0) / 2
        for word in reference
    ]
    near = [error for error in errors if error < 0.5]
    return {"mean": 1000 * sum(near) / len(near), "paired": 100 * len(near) / len(errors)}


def run_viter(viter: str, folder: Path, language: str) -> Cost:
    """With Hece's dictionary, and monophones only: on four minutes its later stages are worse, and cost ten times."""
    run(*HECE, "prepare", folder / "corpus", "-o", folder / "ready", "--lang", language, "--to", "mfa",
        "--phones", "ipa", "--no-stress")  # fmt: skip
    ready = folder / "ready" / "mfa"
    return run(viter, "train", ready / "corpus", "--dict", ready / "dictionary.dict", "--cpu", "--no-tri",
               "-o", folder / "model.viter", "--out-textgrids", folder / "viter")  # fmt: skip


def boundaries(name: str, arguments: argparse.Namespace, scratch: Path) -> None:
    def is_wanted(speaker: str) -> bool:
        half = "tuning" if speaker.startswith(TUNED_ON) else "checking"
        return arguments.speakers in ("all", half) or not speaker.startswith("dr")

    case, measure = CASES[name], runpy.run_path(arguments.shared / "tools" / "boundaries.py")["measure"]
    clips = case.change(read_clips(arguments.shared / "speech" / case.folder, is_wanted))
    folder, minutes = write_clips(clips, scratch / name), sum(clip.seconds for clip in clips) / 60
    for method in arguments.methods:
        if method not in case.methods:
            continue
        if method == "viter":
            cost = run_viter(arguments.viter, folder, case.language)
        else:
            cost = run(*METHODS[method], folder / "corpus", "-o", folder / method, "--lang", case.language, "-j", "1")
        if clips[0].seconds > 600:
            words, phones = words_nearby(clips[0].tiers["words"], next((folder / method).rglob("*.TextGrid"))), {}
        else:
            words, phones = (measure(folder / "gold", folder / method, tier) for tier in ("words", "phones"))
        figures = (*map(phones.get, ("mean", "within-20", "bias")), *map(words.get, ("mean", "paired")))
        cells = ["–" if figure is None else f"{figure:.1f}" for figure in (*figures, cost.seconds / minutes)]
        print(f"| {name}, {minutes:.1f} min | {method} | {' | '.join(cells)} | {cost.megabytes:.0f} |", flush=True)


def swapped(arguments: argparse.Namespace, scratch: Path) -> None:
    """In each of five rounds, another fifth of the clips pass their transcripts on among themselves."""
    source = (arguments.shared / "speech" / "common-voice").resolve()
    with (source / "validated.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    for method in (method for method in arguments.methods if method != "viter"):
        flags: dict[bool, list[bool]] = {True: [], False: []}
        for first in range(5):
            wrong = range(first, len(rows), 5)
            texts = {at: rows[other]["sentence"] for at, other in zip(wrong, [*wrong[1:], first], strict=True)}
            lines = [
                f"{source / 'clips' / row['path']}\t{row['client_id']}\t{texts.get(at, row['sentence'])}\n"
                for at, row in enumerate(rows)
            ]
            (table := scratch / "swapped.tsv").write_text("audio\tspeaker\ttext\n" + "".join(lines), encoding="utf-8")
            run(*METHODS[method], table, "-o", out := scratch / f"swapped-{method}-{first}", "-j", "1", "--force")
            with (out / "quality.tsv").open(encoding="utf-8") as file:
                verdicts = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                suspect = {Path(row["audio"]).name: row["suspect"] == "1" for row in verdicts}
            for at, row in enumerate(rows):
                flags[at in wrong].append(suspect[row["path"]])
        shares = (f"{sum(own)} of {len(own)}" for own in flags.values())
        print(f"| {method} | {' | '.join(shares)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--cases", nargs="+", choices=[*CASES, "swapped"], default=[*CASES, "swapped"])
    parser.add_argument("--methods", nargs="+", choices=[*METHODS, "viter"], default=[*METHODS, "viter"])
    parser.add_argument("--speakers", choices=["tuning", "checking", "all"], default="all")
    parser.add_argument("--viter", default="viter")
    parser.add_argument("--keep", type=Path, help="a folder for the corpora and the results")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        (scratch := arguments.keep or Path(temporary)).mkdir(exist_ok=True)
        print("| Corpus | Method | Phones, ms | Within 20 ms, % | Bias, ms | Words, ms | Words paired, %"
              " | CPU s a minute | MB |\n" + "|---" * 9 + "|")  # fmt: skip
        for name in arguments.cases:
            if name in CASES:
                boundaries(name, arguments, scratch)
        if "swapped" in arguments.cases:
            print("\n| Method | Wrong transcripts flagged | Right ones flagged |\n|---|---|---|")
            swapped(arguments, scratch)


if __name__ == "__main__":
    main()
