"""Tells the encoding of bytes that are not UTF-8, by which reading looks most like the language."""

from __future__ import annotations

import codecs
import re
import unicodedata

from lexicon.errors import HeceError
from lexicon.text.alphabet import Alphabet

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL_BYTES = re.compile(rb"[\x00-\x08]")
_TYPOGRAPHY = frozenset("\xa0\xad«»‘’“”„–—…•·°´€£₺§©®±×²³½¼¾¿¡ºª№")
_SAMPLE = 1 << 14
_MOST_ODD = 0.2  # of the characters outside ASCII; names and loans account for some


def wide_encoding(start: bytes, where: str, language: Alphabet | None) -> str | None:
    """UTF-16 or UTF-32, with a byte-order mark or without, or ISO-2022-JP. None for any other encoding."""
    if marked := next((name for mark, name in _MARKS.items() if start.startswith(mark)), None):
        return marked
    if b"\x1b$B" in start or b"\x1b$@" in start:  # seven bits, so it would pass for UTF-8
        return "iso2022_jp_ext"
    sample = start[:_SAMPLE]
    controls = len(_CONTROL_BYTES.findall(sample))
    if not controls:
        return None
    scores = {}
    for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        text = sample.decode(name, "replace")
        plain = sum(" " <= character <= "~" or character in "\t\r\n" for character in text)
        known = sum(not character.isascii() and _is_usual(character, language, loosely=True) for character in text)
        if plain + known >= 0.8 * len(text):
            scores[name] = (plain, known)
    if scores:
        return max(scores, key=scores.__getitem__)
    if controls <= 1 + len(sample) // 100 and len(sample) > 4 * controls:
        return None
    raise HeceError(f"{where}: not a text file. Save it as plain text or CSV, in UTF-8.")


def legacy_encoding(data: bytes, where: str, language: Alphabet | None) -> str:
    """The one of the language's code pages that the bytes are in. Refuses to guess between two that read well."""
    sample = b"\n".join(line for line in data.split(b"\n") if not line.isascii())[:_SAMPLE]
    readings: dict[str, tuple[float, str]] = {}
    for name in language.encodings if language else ():
        try:
            text = codecs.getincrementaldecoder(name)().decode(sample, final=len(sample) < _SAMPLE)
        except UnicodeDecodeError:
            continue
        readings.setdefault(_without_marks(text), (_oddness(text, language), name))
    least = min((oddness for oddness, _ in readings.values()), default=1.0)
    best = [name for oddness, name in readings.values() if oddness <= min(least + 0.02, _MOST_ODD)]
    if len(best) > 1:
        best = _most_coherent(sample, best)
    if len(best) == 1:
        return best[0]
    if best:
        shown = " or ".join(f'{name} ("{sample.decode(name, "replace")[:24].splitlines()[0]}")' for name in best)
        raise HeceError(f"{where}: not UTF-8, and it could be {shown}. Name its encoding with --encoding.")
    usual = f", nor {language.name} in {' or '.join(language.encodings)}" if language and language.encodings else ""
    raise HeceError(f"{where}: not UTF-8{usual}. Name its encoding with --encoding, or its language with --lang.")


def _is_usual(character: str, language: Alphabet | None, *, loosely: bool = False) -> bool:
    if character in _TYPOGRAPHY or "\u3000" <= character <= "\u303f" or "\uff01" <= character <= "\uff5e":
        return True
    if loosely and (unicodedata.combining(character) or "\u2000" <= character <= "\u206f"):
        return True
    if language is None:
        return character.isalpha() and character < "\u0500"
    if loosely or "\u3040" <= character <= "\u9fff":  # no list of letters holds all of Han
        return character.isalpha() and language.is_readable(character)
    lowered = language.lower(character)
    return lowered in language.letters or lowered.translate({0x15F: "ș", 0x163: "ț"}) in language.letters


def _oddness(text: str, language: Alphabet | None) -> float:
    """The share of characters beyond ASCII that the language does not use, or not in that place."""
    odd = total = foreign_letters = 0
    for before, character, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if not character.isascii():
            total += 1
            if not _is_usual(character, language):
                # A Western letter among plain ones is a loan, as in café.
                is_loan = character in "áàäåãéèêëíïóôøñúß" and (before + after).isascii()
                foreign_letters += is_loan
                odd += not is_loan
            elif character.isupper():
                odd += before.islower()
            elif character in _TYPOGRAPHY and character not in "\xa0\xad’‘´–—…·":
                odd += before.isalpha() and after.isalpha()
    return (odd + max(0, foreign_letters - 2) / 2) / max(total, 1)


def _without_marks(text: str) -> str:
    """Code pages that differ only as ş and ș do are no real choice."""
    return unicodedata.normalize("NFD", text).replace("\u0326", "\u0327")


def _most_coherent(sample: bytes, names: list[str]) -> list[str]:
    from charset_normalizer import from_bytes

    scores = {}
    for name in names:
        match = from_bytes(sample, cp_isolation=[name], enable_fallback=False).best()
        scores[name] = match.coherence - match.chaos if match else -1.0
    return [name for name in names if scores[name] >= max(scores.values()) - 0.1]
