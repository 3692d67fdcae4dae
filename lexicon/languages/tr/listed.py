"""Roots from lexicon files: ours in roots/, and the user's, which have the same columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from lexicon.errors import GrammarError, place
from lexicon.languages.tr.forms import ALPHABET, RESPELLING, VOWELS, lower, unmarked, without_circumflex
from lexicon.languages.tr.respelling import Respeller, is_pronounceable
from lexicon.languages.tr.root import ATTRIBUTES, Kind, Root
from lexicon.records import Pronunciation
from lexicon.user_lexicon import UserEntry

ROOTS = Path(__file__).with_name("data") / "roots"
_NAMES = {"Place": "Place", "Foreign": "Foreign", "Name": "Other", "Acronym": "Other"}
_PARTS_OF_SPEECH = ("Noun", "Adj", "Adv", "Verb", "Num", "Pron", "Postp", "Det", "Conj", "Interj", "Dup", *_NAMES)
_DISPUTED = re.compile(r"Disputed=?(\S*)")
_LETTER_OF = {
    "ɯ": "ı", "ø": "ö", "y": "ü", "tʃ": "ç", "dʒ": "c", "k": "q", "c": "K", "ɟ": "G", "β": "v", "ʃ": "ş", "ʒ": "j",
    "ɣ": "ğ", "ŋ": "n", "l": "L", "ɾ": "r", "ɾ̥": "r", "j": "y", "ʔ": "",
}  # fmt: skip


def root_of(entry: UserEntry, respeller: Respeller, ipa: Pronunciation | None = None) -> Root:
    part = entry.part_of_speech or _default_part_of_speech(entry)
    if part not in _PARTS_OF_SPEECH:
        raise entry.error(f'"{part}" is no part of speech. Choose among: {", ".join(_PARTS_OF_SPEECH)}.')
    if unknown := [attribute for attribute in entry.attributes if attribute not in ATTRIBUTES]:
        raise entry.error(f'"{unknown[0]}" is no attribute. Choose among: {", ".join(ATTRIBUTES)}.')
    spelling = entry.word
    if not re.fullmatch(r"[^\W\d_]+('[^\W\d_]+)*", spelling):
        raise entry.error(f'"{spelling}" is not a word of letters. Numbers and symbols are read as words: list those.')
    form = _form_of_ipa(ipa) if ipa else _form_of_respelling(entry, part, respeller)
    if part == "Verb" and re.search("..m[ae]k$", spelling):
        spelling, form = spelling[:-3], re.sub("mˈ?[ae][kKq]$", "", form)
    kind = Kind.ACRONYM if part == "Acronym" else Kind.NAME if part in _NAMES else Kind.COMMON
    tags = {Kind.ACRONYM: "+Noun+Abbr", Kind.NAME: "+Noun+Prop"}.get(kind, "+Num+Card" if part == "Num" else f"+{part}")
    attributes = {*entry.attributes, "NoVoicing"} if part == "Foreign" else entry.attributes
    return Root(spelling, tags, form, frozenset(attributes), kind)


def _default_part_of_speech(entry: UserEntry) -> str:
    if entry.word.isupper():
        return "Acronym"
    if entry.word[0].isupper():
        return "Name" if _letters(entry.pronunciation) in ("", _letters(entry.word)) else "Foreign"
    return "Noun"


def _letters(text: str) -> str:
    return without_circumflex(lower(unmarked(text)))


def _form_of_respelling(entry: UserEntry, part: str, respeller: Respeller) -> str:
    respelling = re.sub("[-. ]", "", entry.pronunciation).replace("ˈ", "'").replace("ː", ":")
    if not respelling:
        spelling = lower(entry.word)
        if not is_pronounceable(spelling) and (part == "Acronym" or not set(spelling) & set(VOWELS)):
            return respeller.letter_by_letter(spelling)
        return respeller.by_rule(spelling, _NAMES.get(part, "Other"))
    if respelling.isupper():
        respelling = lower(respelling)
    elif respelling[0] not in "KGL":
        respelling = lower(respelling[0]) + respelling[1:]
    if (
        not RESPELLING.fullmatch(respelling)
        or respelling.count("'") > 1
        or not re.search("[aeıioöuüâîû][^']*$", respelling)
    ):
        raise entry.error(
            f'"{entry.pronunciation}" is no respelling. Use Turkish letters, : after a long vowel, K G L for palatals, '
            "and ' before the stressed syllable; or put IPA between slashes."
        )
    return respeller.given(respelling, _NAMES.get(part, "Other"))


def _form_of_ipa(pronunciation: Pronunciation) -> str:
    """A stress on the last syllable is the default one, which moves on to suffixes."""
    letters = []
    for number, syllable in enumerate(syllables := pronunciation.syllables, 1):
        for phone in syllable.phones:
            letter = _LETTER_OF.get(phone.rstrip("ː"), phone.rstrip("ː"))
            stress = "ˈ" * (syllable.stressed and number < len(syllables) and letter in VOWELS)
            letters.append(stress + letter + ":" * phone.endswith("ː"))
    return "".join(letters)


def rows(name: str) -> Iterator[tuple[str, list[str]]]:
    """The place and the cells of each line of one of our files."""
    path = ROOTS / f"{name}.tsv"
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if content := line.partition("#")[0].rstrip():
            yield place(path, number), content.split("\t")


def listed_entries(name: str) -> list[UserEntry]:
    """One of our files, checked: sorted, no line twice, and in common.tsv only marks added to the spelling."""
    entries = []
    for where, cells in rows(name):
        if not 2 <= len(cells) <= 4:
            raise GrammarError(f"{where}: expected spelling, respelling, part of speech and attributes, between tabs.")
        word, respelling, part, attributes = [*cells, "", ""][:4]
        if name == "common" and _letters(respelling) != _letters(word):
            raise GrammarError(f'{where}: "{respelling}" has other letters than "{word}". If it should, use loans.tsv.')
        for rival in _DISPUTED.findall(attributes):
            if not RESPELLING.fullmatch(rival) or rival == respelling:
                raise GrammarError(f'{where}: after "Disputed=" expected the respelling that was ruled against.')
        entries.append(UserEntry(word, respelling, part, tuple(_DISPUTED.sub("", attributes).split()), where))
    for before, entry in pairwise(entries):
        if sort_key(entry.word) < sort_key(before.word) or entry[:3] == before[:3]:
            raise GrammarError(f'{entry.place}: "{entry.word}" is repeated, or out of Turkish alphabetical order.')
    return entries


def disputed_roots() -> dict[str, str]:
    """For each root whose labellings disagree, by its lemma, the respelling that was ruled against."""
    return {
        without_circumflex(re.sub("(?<=..)m[ae]k$", "", cells[0]) if cells[2] == "Verb" else cells[0]): match[1]
        for name in ("common", "loans", "places", "people", "foreign", "acronyms")
        for _, cells in rows(name)
        if len(cells) == 4 and (match := _DISPUTED.search(cells[3]))
    }


def sort_key(word: str) -> list[int]:
    return [ALPHABET.find(letter) for letter in without_circumflex(lower(word))]
