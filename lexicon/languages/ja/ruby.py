"""Lets a line's ruby decide the readings of the words under it."""

from __future__ import annotations

import re

from lexicon.candidates import HINT, WORD, Candidate
from lexicon.languages.ja.kana import KANA, MARK, Sound, katakana, morae
from lexicon.languages.ja.lines import spoken_form
from lexicon.languages.ja.unidic import Unit
from lexicon.languages.ja.words import WordBuilder
from lexicon.ruby import Ruby

_O, _U, _E = "オコゴソゾトドノホボポモヨョロ", "ウクグスズツヌフブプムユュル", "エケゲセゼテデネヘベペメレ"
_LONG_VOWEL = re.compile(f"(?<=[{_O}])[ウオ]|(?<=[{_U}])ウ|(?<=[{_E}])[イエ]")
_ALIKE = str.maketrans("ヂヅヲ", "ジズオ")


def with_ruby(text: str, edges: list[Candidate], rubies: list[Ruby], builder: WordBuilder) -> list[Candidate]:
    for ruby in rubies:
        under = [edge for edge in edges if edge.start < ruby.end and ruby.start < edge.end]
        if not KANA.fullmatch(ruby.reading) or not under or not all(map(_is_tagged, under)):
            continue
        kana = ruby.reading + text[ruby.end : under[-1].end]  # 行(い)く
        before = text[under[0].start : ruby.start]  # お茶(ちゃ)
        if before and not KANA.fullmatch(before):
            continue
        # Where the form does not say, the ruby may be of the last words only: 毎日京都(きょうと).
        choices = [
            (under[at:], _as_said(before * (at == 0) + kana)) for at in range(1 if ruby.is_exact else len(under))
        ]
        if any(_kana(words) == said for words, said in choices):
            continue
        listed = [
            (words, said, _listed(text[words[0].start : words[-1].end], said, builder)) for words, said in choices
        ]
        words, said, unit = min(listed, key=lambda one: (not one[2], abs(len(_kana(one[0])) - len(one[1]))))
        written = text[words[0].start : words[-1].end]
        tag = words[-1].words[0].rpartition("+")[2].rstrip("?")
        if not unit and not ruby.is_exact:
            if _kana(words).endswith(said) and len(said) > 1:
                continue  # 国際空港(くうこう)
            said = _before_last_part(written, said, builder) + said
        unit = unit or Unit(written, Sound(said, max(1, len(morae(said)) - 2)).settled(), tag, written, is_known=False)
        chosen = words[0]._replace(end=words[-1].end, words=(spoken_form(unit),))
        edges = [chosen if edge is words[0] else edge for edge in edges if edge not in words[1:]]
    return edges


def is_reading(base: str, kana: str, builder: WordBuilder) -> bool:
    """The last kanji alone may fit by chance: 森林地帯(タイ)."""
    return any(_listed(base[at:], _as_said(kana), builder) for at in range(max(1, len(base) - 1)))


def _before_last_part(compound: str, said: str, builder: WordBuilder) -> str:
    """The kana of the rest, if the ruby is of the compound's last part only."""
    for at in range(1, len(compound)):
        if _listed(compound[at:], said, builder) and (rest := builder.as_one_word(compound[:at])):
            return rest.kana
    return ""


def _is_tagged(edge: Candidate) -> bool:
    return edge.kind == WORD and len(edge.words) == 1 and edge.words[0].count(HINT) >= 2


def _as_said(kana: str) -> str:
    return _LONG_VOWEL.sub("ー", katakana(kana).translate(_ALIKE))


def _kana(words: list[Candidate]) -> str:
    return _as_said("".join(edge.words[0].split(HINT)[1].replace(MARK, "") for edge in words))


def _listed(word: str, said: str, builder: WordBuilder) -> Unit | None:
    return next((unit for unit in builder.unidic.entries(word) if _as_said(unit.sound.kana) == said), None)
