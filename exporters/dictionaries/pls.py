"""The W3C's Pronunciation Lexicon Specification."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from html import escape

from annot.vocabulary.entries import Entry
from annot.vocabulary.marks import PhoneWriter
from exporters.dictionaries.common import Style
from lexicon.language import NOISE_PHONE
from lexicon.phonesets import IPA
from lexicon.records import SECONDARY, STRESS, SYLLABLE_BREAK, TONE

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_A_NAME = re.compile(r"[^A-Za-z0-9]+")


def lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    name = style.writer.phoneset.name
    is_ipa = name in (IPA, "mfa")
    alphabet = IPA if is_ipa else f"x-hece-{_NOT_A_NAME.sub('-', name)}"
    language = style.language_code if re.fullmatch("[a-zA-Z]{2,3}(-[a-zA-Z0-9]+)*", style.language_code) else "und"
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon"'
    yield f' alphabet="{alphabet}" xml:lang="{language}">\n'
    for head, _, _, variants in entries:
        sounds = dict.fromkeys(
            _ipa(notation or phones, style.writer) if is_ipa else phones
            for phones, _, notation, _, _ in variants
            if phones != NOISE_PHONE
        )
        if sounds:
            yield f"  <lexeme>\n    <grapheme>{_text(head)}</grapheme>\n"
            for number, sound in enumerate(sounds):
                preference = ' prefer="true"' if number == 0 and len(sounds) > 1 else ""
                yield f"    <phoneme{preference}>{_text(sound)}</phoneme>\n"
            yield "  </lexeme>\n"
    yield "</lexicon>\n"


def _ipa(notation: str, writer: PhoneWriter) -> str:
    is_kept = {STRESS: writer.stress, SECONDARY: writer.stress, SYLLABLE_BREAK: writer.syllables, TONE: writer.tones}
    return "".join(item.removeprefix(TONE) for item in notation.split() if is_kept.get(item[0], True))


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text), quote=False)
