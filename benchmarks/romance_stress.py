"""Stress in Spanish, Italian and Romanian: Hece and espeak-ng on the model-labelled stress.txt of their tests.

It also compares two ways to guess Italian words. Usage: python benchmarks/romance_stress.py
"""

from __future__ import annotations

import re
import subprocess
import zlib
from pathlib import Path

from hece import Analyzer
from lexicon.guesser import Guesser
from lexicon.languages.it.analogy import Analogy, learn_analogies
from lexicon.languages.it.language import Italian
from lexicon.languages.romance.respelling import is_stressed, place_of_stress, read_table
from lexicon.learning.pairing import pair_letters
from lexicon.learning.training import pack_guesser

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


def italian_guessers() -> None:
    """The analogies beside the engine's guesser, both learnt without a tenth of the lexicon's stems."""
    italian = Analyzer("it").language
    assert isinstance(italian, Italian)
    entries = [(word, entries[0]) for word, entries in italian.lexicon.entries.items() if word.isascii()]
    entries = [(word, entry) for word, entry in entries if len(re.findall("[aeiou]+", word)) > 1]
    held_out = {word: entry for word, entry in entries if zlib.crc32(word[:-1].encode()) % 10 == 0}
    rest = [(word, entry) for word, entry in entries if word not in held_out]
    italian.analogy = Analogy(learn_analogies(entry for _, entry in rest))
    guesser = Guesser(pack_guesser(pair_letters([(word, tuple(entry)) for word, entry in rest]), 7))

    def learnt(word: str) -> str:
        ruled = italian.as_simple(word)
        guesses = guesser.guesses(word, lambda letters: sum(map(is_stressed, letters)) == 1)
        return guesses[0][0].replace(" ", "") if guesses and ruled.source == "guess" else ruled.respelling

    for name, guess in ("analogy", lambda word: italian.as_simple(word).respelling), ("learnt guesser", learnt):
        pairs = [(guess(word), entry) for word, entry in held_out.items()]
        stress = sum(place_of_stress(ours) == place_of_stress(entry) for ours, entry in pairs) / len(pairs)
        marks = sum(ours == entry for ours, entry in pairs) / len(pairs)
        print(f"it\t{len(pairs)} held-out words\t{name}\tstress {stress:.1%}\tall marks {marks:.1%}")


def main() -> None:
    for code in ("es", "it", "ro"):
        score(code, Analyzer(code))
    italian_guessers()


if __name__ == "__main__":
    main()
