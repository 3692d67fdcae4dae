"""The entries of gruut's Italian lexicon, as respellings."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from lexicon.languages.romance.respelling import unstressed
from lexicon.packages import Index, cached_index, package_file, package_version

_DISTRIBUTION, _EXTRA = "gruut-lang-it", "it"
_ROWS = 29_000
_ACCENTED = dict(zip("aɛeiɔou", "àèéìòóù", strict=True))
_LETTER_OF = str.maketrans("ɛɔjwàèéìòóù", "eoiuaeeioou")
_VOWEL_LETTERS = re.compile("[aeiouàèéìòóù]")
_VOWEL_SOUNDS = re.compile("ˈ|[aɛeiɔoujw]")
# Where the entries have slips and the suffix leaves no doubt.
_SURE_SUFFIXES = (
    "zióne",
    "zióni",
    "sióne",
    "sióni",
    "aménto",
    "iménto",
    "atóre",
    "ióso",
    "ìstico",
    "ìstica",
    "ànte",
    "ànti",
    "atìvo",
    "atìva",
    "évole",
    "évoli",
    "iàle",
    "iàli",
    "ìre",
)
_STRESSED_GLIDE = re.compile("[ìù][aeo][^aeiou]{2}")
# Entries that stress the glide of a diphthong: scùola, lìeto, lancìare, lampìone.
_MISPLACED_STRESS = [
    (re.compile(slip), meant)
    for slip, meant in (("ùo(?=[^aeiou])", "uò"), ("ìe(?=[^aeiou])", "iè"), ("ìare$", "iàre"), ("ìo(?=n[ei]$)", "ió"))
]
_PREFIX = "r[iì]|pre|a|de|bi|tri|di|anti|auto|contro|semi|sopra|sotto|sovra|ultra|mono|poli|foto|para|extra|idro"
_MAY_BE_SILENT = re.compile("(?:[cg]|gl|gn)i[aeiouàèéìòóù]$")


def sources() -> list[Path | str]:
    return [package_version(_DISTRIBUTION, _EXTRA), Path(__file__)]


def load_lexicon() -> Index:
    return cached_index("it-lexicon", sources(), _rows, _ROWS)


def _rows() -> Iterator[tuple[str, str]]:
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
    if len(pairs) > 1 and (place == len(word) - 1) == (word[-1] in "aeiou"):  # the spelling shows a final stress
        return None
    letters = list(word)
    for at, vowel, _ in pairs:
        if vowel in "iu" and at < place and word[at + 1] in "aeiouàèéìòóù" and _keeps_hiatus(word, at):
            letters[at] = "ï" if vowel == "i" else "ü"
    letters[place] = _ACCENTED[sound] if word[place] in "aeiou" else word[place]
    marked = _mark_consonants("".join(letters), phones.replace("ˈ", "").replace("ˌ", ""))
    for slip, meant in _MISPLACED_STRESS:
        marked = slip.sub(meant, marked)
    for suffix in _SURE_SUFFIXES:
        if word[2:].endswith(unstressed(suffix)):
            return unstressed(marked[: -len(suffix)]) + suffix
    return None if _STRESSED_GLIDE.search(marked) else marked


def _keeps_hiatus(word: str, at: int) -> bool:
    """Entries often write a glide as a vowel. Only a first syllable (viale, riavere) or u (attuale) is believed."""
    if word[at] == "u":
        return word[at - 1 : at] not in ("q", "g", "") and word[at + 1] != "o"
    return word[:at] in ("b", "d", "r", "tr", "v", "pr", "cl", "sp", "ant", "sem") and word[at + 1] != "i"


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
