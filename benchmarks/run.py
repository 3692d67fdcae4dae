"""Times Hece beside its peers as whole processes, in one run, and prints ratios.

python benchmarks/run.py --frequencies words-with-counts.txt --sentences sentences.txt --peers /path/to/python
"""

from __future__ import annotations

import argparse
import filecmp
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

import inputs

Command = list[str | Path]
Result = TypeVar("Result")
HECE = Path(sys.executable).with_name("hece")
BASELINES = Path(__file__).with_name("baselines.py")
TOKENS = 11_600_000  # the corpus of Oflazer & Inkelas (2006)
SLOW_PEERS_WORDS, OTHER_LANGUAGES_WORDS = 10_000, 40_000
UNSPACED_WORDS = 100_000
PARTS = ("words", "peers", "start", "context", "corpus", "grids", "languages", "unspaced")
SPACED = ("de", "ru", "es", "it", "ro", "fr", "en")


class Run(NamedTuple):
    seconds: float
    megabytes: float


def apart(write: Callable[..., Result], *arguments: object) -> Result:
    """In another process, since this one's memory would count towards the peak of each command it starts."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(write, *arguments).result()


def reading(path: Path, *command: str | Path) -> Command:
    return ["sh", "-c", 'exec "$@" < "$0"', path, *command]


def espeak(lang: str, path: Path) -> Command:
    return reading(path, "espeak-ng", "-q", "--ipa", "-v", lang)


class Bench:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.arguments, self.folder = arguments, folder
        self.out = folder / "out"

    def compare(self, title: str, **commands: Command) -> None:
        """The commands take turns; each one's best time counts. Ratios are to the first."""
        runs: dict[str, list[Run]] = {name: [] for name in commands}
        for _ in range(self.arguments.repeats):
            for name, command in commands.items():
                runs[name].append(self.run(command))
        print(f"\n{title}")
        base = min(next(iter(runs.values()))).seconds
        for name, (seconds, megabytes) in ((name, min(results)) for name, results in runs.items()):
            print(f"  {name.replace('_', ' '):24}{seconds:8.2f} s{seconds / base:8.2f}×{megabytes:7.0f} MB", flush=True)

    def run(self, command: Command) -> Run:
        shutil.rmtree(self.out, ignore_errors=True)
        self.out.mkdir()
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"Failed: {' '.join(map(str, command))}")
        return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)

    def peer(self, name: str, path: Path) -> Command:
        return [self.arguments.peers, BASELINES, name, path]

    def dictionary(self, path: Path, jobs: int = 1, hece: Path = HECE) -> Command:
        return [hece, "dict", "--jobs", str(jobs), path, "-o", self.out / "dictionary"]

    def words(self) -> None:
        path = self.folder / "words.txt"
        count = apart(inputs.write_words, self.arguments.frequencies, path)
        commands = {"hece_dict": self.dictionary(path), "akana": self.peer("akana", path)}
        if self.arguments.plain:
            commands["hece_dict,_plain_Python"] = self.dictionary(path, hece=self.arguments.plain)
        self.compare(f"{count:,} distinct words", **commands, epitran=self.peer("epitran", path))

    def peers(self) -> None:
        path = self.folder / "sample.txt"
        count = apart(inputs.write_words, self.arguments.frequencies, path, SLOW_PEERS_WORDS)
        self.compare(
            f"{count:,} distinct words",
            hece_dict=self.dictionary(path),
            turkce_vurgu=self.peer("turkce_vurgu", path),
            zemberek=self.peer("zemberek", path),
            espeak_ng=espeak("tr", path),
        )

    def start(self) -> None:
        (path := self.folder / "ev.txt").write_text("ev\n", encoding="utf-8")
        self.compare("One word", akana=self.peer("akana", path), hece_analyze=[HECE, "analyze", "ev"])

    def context(self) -> None:
        path = self.arguments.sentences
        self.compare(
            f"{len(path.read_text(encoding='utf-8').split()):,} words in sentences",
            hece_analyze=reading(path, HECE, "analyze", "--format", "jsonl"),
            espeak_ng=espeak("tr", path),
        )

    def corpus(self) -> None:
        large, small = self.folder / "large.txt", self.folder / "small.txt"
        apart(inputs.write_corpus, self.arguments.frequencies, large, TOKENS)
        apart(inputs.write_corpus, self.arguments.frequencies, small, TOKENS // 10)

        def prepare(path: Path, jobs: int = 1) -> Command:
            return [HECE, "prepare", "--jobs", str(jobs), "--to", "kaldi", path, "-o", self.out]

        self.compare(
            f"{TOKENS:,} tokens",
            bare_loop=[sys.executable, BASELINES, "bare_loop", large, self.out / "copy"],
            hece_dict=self.dictionary(large),
            hece_dict_jobs_2=self.dictionary(large, 2),
            hece_dict_a_tenth=self.dictionary(small),
            hece_prepare=prepare(large),
            hece_prepare_jobs_2=prepare(large, 2),
            hece_prepare_a_tenth=prepare(small),
        )
        if self.arguments.tenfold:
            apart(inputs.write_corpus, self.arguments.frequencies, huge := self.folder / "huge.txt", 10 * TOKENS)
            for name, command in (("dict", self.dictionary(huge)), ("prepare", prepare(huge))):
                print("  hece {}, ten times the input: {:.0f} s, {:.0f} MB".format(name, *self.run(command)))
        self.run(self.dictionary(large))
        serial = (self.out / "dictionary").replace(self.folder / "serial")
        self.run(self.dictionary(large, 2))
        print(f"  same bytes with two jobs: {filecmp.cmp(serial, self.out / 'dictionary', shallow=False)}")

    def grids(self) -> None:
        many, long = self.folder / "many", self.folder / "long"
        apart(inputs.write_grids, self.arguments.sentences, many, 10_000, long, 3600)

        def annotate(folder: Path, jobs: int) -> Command:
            return [HECE, "annotate", "--jobs", str(jobs), folder, "-o", self.out]

        self.compare(
            "10,000 TextGrids",
            praatio=[sys.executable, BASELINES, "praatio", many, self.out],
            hece_annotate=annotate(many, 1),
            hece_annotate_jobs_2=annotate(many, 2),
        )
        self.compare(
            "One TextGrid of an hour",
            praatio=[sys.executable, BASELINES, "praatio", long, self.out],
            hece_annotate=annotate(long, 1),
        )

    def languages(self) -> None:
        for lang in self.arguments.langs:
            apart(inputs.write_common_words, lang, path := self.folder / f"{lang}.txt", OTHER_LANGUAGES_WORDS)
            self.beside(f"{OTHER_LANGUAGES_WORDS:,} distinct words", lang, path, espeak_ng=espeak(lang, path))

    def unspaced(self) -> None:
        for lang, peer in (("zh", "pypinyin"), ("ja", "fugashi")):
            apart(inputs.write_unspaced, lang, path := self.folder / f"{lang}.txt", UNSPACED_WORDS)
            command: Command = [sys.executable, BASELINES, peer, path]
            self.beside(f"{UNSPACED_WORDS:,} words of text", lang, path, **{peer: command})

    def beside(self, title: str, lang: str, path: Path, **peers: Command) -> None:
        """The first use, which indexes the language's lexicon, is timed once."""
        cache = f"HECE_CACHE={self.folder / f'cache-{lang}'}"
        command: Command = ["env", cache, *self.dictionary(path), "--lang", lang]
        first = self.run(command)
        self.compare(f"{title}, --lang {lang}", hece_dict=command, **peers)
        print(f"  first use: {first.seconds:.1f} s, {first.megabytes:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--frequencies", type=Path, required=True, help="Turkish tokens, each with its count")
    parser.add_argument("--sentences", type=Path, required=True, help="Turkish sentences, one a line")
    parser.add_argument("--peers", default=sys.executable, help="a Python that has benchmarks/requirements.txt")
    parser.add_argument("--plain", type=Path, help="a hece command installed with HECE_PURE_PYTHON=1")
    parser.add_argument("--tenfold", action="store_true", help="also run ten times the corpus, for its memory")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--langs", nargs="+", choices=SPACED, default=SPACED, help="for the part languages")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments, Path(folder))
        for part in arguments.only:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
