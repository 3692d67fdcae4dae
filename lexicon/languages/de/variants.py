"""Tells a word's real variants from the rest of its Wiktionary page: other forms, dialects, other languages."""

from __future__ import annotations

import re
from difflib import SequenceMatcher

from lexicon.grammars import load_grammar
from lexicon.languages.de.tables import FOLDER

# What standard speakers differ in. Each is applied to Wiktionary's IPA and to the output of letters.grammar alike.
_LETTERS = str.maketrans(
    dict.fromkeys("ˈˌʔ.'ː\u0361\u032f‿ ", "")
    | dict(zip("ɪʊɔʏœɛəæɑʁɹRŋxGjJIYWUg", "iuoyøeeearrrnççiiiiuuɡ", strict=True))
    | {"ʦ": "ts", "ʧ": "tʃ", "ʤ": "dʒ", "P": "pf", "ɐ": "er", "ã": "an", "õ": "on", "\u0303": "n"}
)
_ALTERNATIONS = [
    (re.compile(pattern), result)
    for pattern, result in [
        ("[nm][\u0329\u030d]|m(?=[bpf])", "n"),  # haben with a syllabic m
        ("(?<=o)[uy]|(?<=e)i|\u0329", ""),  # the diphthongs of English
        ("(?<=i)ç|^[çʃ](?=[ei])", "k"),  # König, Chemie
        ("ʃ(?=[pt])", "s"),
        ("t(?=ʃ)|d(?=ʒ)|e(?=.)", ""),  # e is often a schwa, which comes and goes
        ("v", "f"),
        (r"(.)\1", r"\1"),
    ]
]
_FOREIGN = re.compile("[ʌɹðɜɒæw]|[əɑ]ː")
_ENGLISH_DIPHTHONG = re.compile("(?:[oə]ʊ|[aeɛɔ]ɪ)(?!\u032f)")  # copied from an English dictionary
# An ending among the sounds, and the spellings that have it. Old pages of names list their plurals and datives.
_ENDINGS = [
    (re.compile("ə$"), tuple("aeiouyr")),
    (re.compile("(?:ən|n\u0329)$"), ("n", "ne")),
    (re.compile("səs$"), ("es", "us", "is")),
]


def outline(ipa: str) -> str:
    """The sounds without stress, length and the alternations of the standard language."""
    text = ipa.translate(_LETTERS)
    for pattern, result in _ALTERNATIONS:
        text = pattern.sub(result, text)
    return text


def likeness(word: str, ipa: str) -> float:
    """From 0 to 1: how near the sounds are to what the letter rules make of the word."""
    spelled = load_grammar(FOLDER / "letters.grammar").cascade().best(f"{word.lower()}#") or ""
    return SequenceMatcher(None, outline(spelled), outline(ipa)).ratio()


def real_variants(word: str, variants: list[str], is_loan: bool) -> list[str]:
    """The first, and each later one that has the outline of one kept or is nearer to the spelling than the first.

    A loan may be said in more ways, as long as they are in German sounds and add no ending.
    """
    first = variants[0]
    kept, outlines = {_without_trifles(first): first}, [outline(first)]
    for ipa in variants[1:]:
        if (key := _without_trifles(ipa)) in kept or _ENGLISH_DIPHTHONG.search(ipa) or _has_unwritten_ending(word, ipa):
            continue
        shape = outline(ipa)
        if shape in outlines or (not _adds_ending(word, shape, outlines) and _is_other_word(word, ipa, first, is_loan)):
            kept[key] = ipa
            outlines.append(shape)
    return list(kept.values())


def _has_unwritten_ending(word: str, ipa: str) -> bool:
    return any(sounds.search(ipa) and not word.endswith(spellings) for sounds, spellings in _ENDINGS)


def _adds_ending(word: str, shape: str, outlines: list[str]) -> bool:
    return not word.endswith(shape[-1:]) and any(shape.startswith(own.removesuffix("e")) for own in outlines)


def _is_other_word(word: str, ipa: str, first: str, is_loan: bool) -> bool:
    return not _FOREIGN.search(ipa) and (is_loan or likeness(word, ipa) > likeness(word, first))


def _without_trifles(ipa: str) -> str:
    """Variants that differ in no more than this are one. The g of -ig stays, since an aligner can hear it."""
    ipa = ipa.replace("ʔ", "").replace("ˌ", "").replace("əʁ", "ɐ")
    return ipa.replace("m\u0329", "n\u0329").replace("ŋ\u030d", "n\u0329")
