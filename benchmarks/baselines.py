"""What Hece is timed against, each as a whole process: python baselines.py NAME INPUT [OUTPUT]."""

import sys
from collections.abc import Callable
from importlib import import_module


def _each_word(function: Callable[[str], object], path: str) -> None:
    with open(path, encoding="utf-8") as lines:  # noqa: PTH123 (pathlib would add to the peer's start)
        for line in lines:
            function(line.strip())


def akana(path: str) -> None:
    _each_word(import_module("akana").Morphology().analyze, path)


def epitran(path: str) -> None:
    _each_word(import_module("epitran").Epitran("tur-Latn").transliterate, path)


def turkce_vurgu(path: str) -> None:
    g2p = import_module("turkce_vurgu").g2p
    _each_word(lambda word: g2p(word, vurgu=True), path)


def zemberek(path: str) -> None:
    _each_word(import_module("zemberek").TurkishMorphology.create_with_defaults().analyze, path)


def pypinyin(path: str) -> None:
    _each_word(import_module("pypinyin").pinyin, path)


def fugashi(path: str) -> None:
    tagger = import_module("fugashi").Tagger()
    _each_word(lambda line: [word.feature.pron for word in tagger(line)], path)


def bare_loop(path: str, output: str) -> None:
    """Reads, splits, counts and rewrites."""
    from collections import Counter

    counts: Counter[str] = Counter()
    with open(path, encoding="utf-8") as lines, open(output, "w", encoding="utf-8") as out:  # noqa: PTH123
        for line in lines:
            words = line.split()
            counts.update(words)
            out.write(" ".join(words) + "\n")


def praatio(folder: str, output: str) -> None:
    """Reads and saves."""
    from pathlib import Path

    textgrid = import_module("praatio.textgrid")
    Path(output).mkdir(exist_ok=True)
    for path in Path(folder).glob("*.TextGrid"):
        textgrid.openTextgrid(str(path), True).save(str(Path(output, path.name)), "long_textgrid", True)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
