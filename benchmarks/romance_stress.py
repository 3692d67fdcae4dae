"""Stress in Spanish, Italian and Romanian: Hece and espeak-ng on the model-labelled stress.txt of their tests.

Usage: python benchmarks/romance_stress.py [--differences N]
With --differences, it also lists where the two disagree among wordfreq's N most frequent words.
"""

from __future__ import annotations

import argparse
import re
import subprocess
from pathlib import Path

from hece import Analyzer
from lexicon.languages.romance.respelling import read_table

_TESTS = Path(__file__).parents[1] / "tests" / "lexicon" / "languages"


def consonants_after_stress(ipa: str) -> int:
    """Runs of consonants after the stressed vowel. Unlike a count of syllables, it does not depend on glides."""
    rest = re.sub("^[^aeiouɛɔəɨy]*|[.ˌː]", "", ipa.rpartition("ˈ")[2])
    return len(re.findall("[^aeiouɛɔəɨyɪʊjwʲ\u032f ]+", rest))


def espeak(code: str, words: list[str]) -> list[str]:
    command = ["espeak-ng", "-q", "--ipa", "-v", code]
    text = "".join(f"{word}\n" for word in words)
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout.splitlines()


def score(code: str, analyzer: Analyzer) -> None:
    labels = read_table(_TESTS / code / "stress.txt")
    ours = theirs = guessed = guessed_right = 0
    for (word, [label]), peer in zip(labels.items(), espeak(code, list(labels)), strict=True):
        wanted, reading = consonants_after_stress(analyzer.readings(label)[0].ipa), analyzer.readings(word)[0]
        right = consonants_after_stress(reading.ipa) == wanted
        ours += right
        theirs += consonants_after_stress(peer) == wanted
        guessed += reading.source == "guess"
        guessed_right += right and reading.source == "guess"
    print(f"{code}\t{len(labels)} words\tHece {ours}\tespeak-ng {theirs}\tguesses right {guessed_right} of {guessed}")


def differences(code: str, analyzer: Analyzer, most: int) -> None:
    import wordfreq

    words = [word for word in wordfreq.top_n_list(code, most) if word.isalpha() and analyzer.language.is_readable(word)]
    for word, peer in zip(words, espeak(code, words), strict=True):
        reading = analyzer.readings(word)[0]
        if "ˈ" in peer and consonants_after_stress(peer) != consonants_after_stress(reading.ipa):
            print(code, word, reading.ipa, reading.source, peer, sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--differences", type=int, default=0, metavar="N")
    most = parser.parse_args().differences
    for code in ("es", "it", "ro"):
        analyzer = Analyzer(code)
        score(code, analyzer)
        if most:
            differences(code, analyzer, most)


if __name__ == "__main__":
    main()
