"""The entries of gruut's Italian lexicon, as respellings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.languages.it.analogy import Weights, learn_analogies
from lexicon.languages.romance.respelling import Table, place_of_stress, read_table, unstressed
from lexicon.packages import package_file, package_version, progress

_DISTRIBUTION, _EXTRA = "gruut-lang-it", "it"
_OWN_WORDS = Path(__file__).with_name("data") / "words.txt"
_ROWS = 29_000
_PLURAL = {"o": "i", "e": "i", "a": "e"}
_ACCENTED = dict(zip("aɛeiɔou", "àèéìòóù", strict=True))
_LETTER_OF = str.maketrans("ɛɔjwàèéìòóù", "eoiuaeeioou")
_VOWEL_LETTERS = re.compile("[aeiouàèéìòóù]")
_VOWEL_SOUNDS = re.compile("ˈ|[aɛeiɔoujw]")
# Where the entries have slips and the suffix leaves no doubt.
_SURE_SUFFIXES = {
    unstressed(stem + ending): stem + ending
    for stems, endings in (
        ("zión sión atór évol iàl ànt", "ei"),
        ("amént imént", "oi"),
        ("iós atìv", "oaie"),
        ("ìstic", "oai"),
        ("ìstich ìr", "e"),
    )
    for stem in stems.split()
    for ending in endings
}
_SURE_SUFFIX = re.compile(f"(?<=..)(?:{'|'.join(_SURE_SUFFIXES)})$")
_STRESSED_GLIDE = re.compile("[ìù][aeo][^aeiou]{2}")
# Entries that stress the glide of a diphthong: scùola, lìeto, lancìare, lampìone.
_MISPLACED_STRESS = [
    (re.compile(slip), meant)
    for slip, meant in (("ùo(?=[^aeiou])", "uò"), ("ìe(?=[^aeiou])", "iè"), ("ìare$", "iàre"), ("ìo(?=n[ei]$)", "ió"))
]
_PREFIX = "r[iì]|pre|a|de|bi|tri|di|anti|auto|contro|semi|sopra|sotto|sovra|ultra|mono|poli|foto|para|extra|idro"
_MAY_BE_SILENT = re.compile("(?:[cg]|gl|gn)i[aeiouàèéìòóù]$")


class Lexicon(NamedTuple):
    entries: Table
    analogies: Weights


def load_lexicon() -> Lexicon:
    sources: list[Path | str] = [package_version(_DISTRIBUTION, _EXTRA), _OWN_WORDS]
    bundle = cached("it-lexicon", [*sources, Path(__file__), Path(__file__).with_name("analogy.py")], _build)
    words, entries = (str(bundle.sections[name], "utf-8").split("\n") for name in ("words", "entries"))
    return Lexicon(dict(zip(words, map(str.split, entries), strict=True)), bundle.meta["analogies"])


def _build() -> Bundle:
    table: Table = {}
    for word, respelling in progress(_rows(), "it-lexicon", _ROWS):
        earlier = table.setdefault(word, [])
        # A second entry counts only if it moves the stress. The others are regional vowels, or slips.
        if place_of_stress(respelling) not in map(place_of_stress, earlier):
            earlier.append(respelling)
    own = read_table(_OWN_WORDS)
    table = _with_our_vowels(table, own)
    best = {word: entries[0] for word, entries in (table | own).items()}
    analogies = learn_analogies(entry for word, entry in best.items() if entry.isalpha() and len(entry) == len(word))
    sections = {"words": "\n".join(table), "entries": "\n".join(map(" ".join, table.values()))}
    return Bundle({"analogies": analogies}, {name: text.encode() for name, text in sections.items()})


def _with_our_vowels(table: Table, own: Table) -> Table:
    """Without the plurals that contradict a singular of words.txt, which then inflects: tésti beside tèsto."""
    plurals = {
        word[:-1] + _PLURAL[word[-1]]: entries[0][:-1] + _PLURAL[word[-1]]
        for word, entries in own.items()
        if word[-1] in _PLURAL and len(entries) == 1
    }
    return {
        word: entries
        for word, entries in table.items()
        if plurals.get(word, entries[0]) == entries[0] or place_of_stress(plurals[word]) != place_of_stress(entries[0])
    }


def _rows() -> Iterator[tuple[str, str]]:
    import sqlite3

    path = package_file(_DISTRIBUTION, "gruut_lang_it/lexicon.db", _EXTRA)
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as database:
        for word, phones in database.execute("SELECT word, phonemes FROM word_phonemes ORDER BY word, pron_order"):
            if respelling := respell(word, phones):
                yield word, respelling


def respell(word: str, phones: str) -> str | None:
    """The word with the marks that its phones call for; None if they lack a stress or do not fit its letters."""
    if not re.fullmatch("[a-il-vz]+[aeiouàèéìòóù]", word):
        return None
    pairs = _pair_vowels(word, phones)
    stressed = [(at, sound) for at, sound, has_stress in pairs if has_stress]
    stressed = stressed or [(at, sound) for at, sound, _ in pairs if sound in "ɛɔ"]
    if not stressed:
        return None
    place, sound = stressed[-1]
    if len(re.findall("[aeiou]+", word[place:])) > 3 and not word.endswith("no"):  # only verbs reach further back
        return None
    if len(re.findall("[aeiou]+|[àèéìòóù]", word)) > 1 and (place == len(word) - 1) == (
        word[-1] in "aeiou"
    ):  # the spelling shows a final stress
        return None
    letters = list(word)
    for at, vowel, _ in pairs:
        if vowel == "i" and at < place and word[at + 1] in "aeiouàèéìòóù" and _keeps_hiatus(word, at):
            letters[at] = "ï"
    letters[place] = _ACCENTED[sound] if word[place] in "aeiou" else word[place]
    marked = _mark_consonants("".join(letters), phones.replace("ˈ", "").replace("ˌ", ""))
    for slip, meant in _MISPLACED_STRESS:
        marked = slip.sub(meant, marked)
    if suffix := _SURE_SUFFIX.search(word):
        return unstressed(marked[: suffix.start()]) + _SURE_SUFFIXES[suffix[0]]
    return None if _STRESSED_GLIDE.search(marked) else marked


def _keeps_hiatus(word: str, at: int) -> bool:
    """Entries often write a glide as a vowel, so only an i in a first syllable is believed: viale, diario."""
    return word[: at + 1] in ("bi", "di", "vi", "spi", "anti", "semi") and word[at + 1] != "i"


def _pair_vowels(word: str, phones: str) -> list[tuple[int, str, bool]]:
    """(offset of a vowel letter, its sound, whether it is stressed); empty if the two do not match."""
    sounds: list[tuple[str, bool]] = []
    pending = False
    for sound in _VOWEL_SOUNDS.findall(phones):
        if sound == "ˈ":
            pending = True
        else:
            sounds.append((sound, pending and sound not in "jw"))
            pending = pending and sound in "jw"
    pairs = []
    for match in _VOWEL_LETTERS.finditer(word):
        if sounds and sounds[0][0].translate(_LETTER_OF) == match[0].translate(_LETTER_OF):
            pairs.append((match.start(), *sounds.pop(0)))
        elif not _MAY_BE_SILENT.search(word[: match.end() + 1]):
            return []
    return [] if sounds else pairs


def _mark_consonants(word: str, phones: str) -> str:
    voicings = iter(re.findall("(?:([td])͡[sz] ?)+", phones))
    word = re.sub("z+", lambda match: "ż" * len(match[0]) if next(voicings, "t") == "d" else match[0], word)
    if "ʎ" not in phones:
        word = re.sub("g(?=l[iì])", "ġ", word)
    # Between vowels most speakers voice an s, except where it begins the second part of a word.
    if "z" not in phones.split():
        word = re.sub(f"^({_PREFIX})s(?=[aeiouàèéìòóù])", r"\1ṡ", word)
    return word
