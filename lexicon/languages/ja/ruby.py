"""Lets a line's ruby decide the readings of the words under it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from lexicon.candidates import HINT, WORD, Candidate
from lexicon.languages.ja.kana import KANA, MARK, Sound, katakana, morae
from lexicon.languages.ja.lines import spoken_form
from lexicon.languages.ja.unidic import Unit
from lexicon.ruby import Ruby

Entries = Callable[[str], Sequence[Unit]]

_O, _U, _E = "オコゴソゾトドノホボポモヨョロ", "ウクグスズツヌフブプムユュル", "エケゲセゼテデネヘベペメレ"
_LONG_VOWEL = re.compile(f"(?<=[{_O}])[ウオ]|(?<=[{_U}])ウ|(?<=[{_E}])[イエ]")
_ALIKE = str.maketrans("ヂヅヲ", "ジズオ")


def with_ruby(text: str, edges: list[Candidate], rubies: list[Ruby], entries: Entries) -> list[Candidate]:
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
            (words, said, _listed(text[words[0].start : words[-1].end], said, entries)) for words, said in choices
        ]
        words, said, unit = min(listed, key=lambda one: (not one[2], abs(len(_kana(one[0])) - len(one[1]))))
        written = text[words[0].start : words[-1].end]
        tag = words[-1].words[0].rpartition("+")[2].rstrip("?")
        unit = unit or Unit(written, Sound(said, max(1, len(morae(said)) - 2)).settled(), tag, written, is_known=False)
        chosen = words[0]._replace(end=words[-1].end, words=(spoken_form(unit),))
        edges = [chosen if edge is words[0] else edge for edge in edges if edge not in words[1:]]
    return edges


def is_reading(base: str, kana: str, entries: Entries) -> bool:
    return any(_listed(base[at:], _as_said(kana), entries) for at in range(len(base)))


def _is_tagged(edge: Candidate) -> bool:
    return edge.kind == WORD and len(edge.words) == 1 and edge.words[0].count(HINT) >= 2


def _as_said(kana: str) -> str:
    return _LONG_VOWEL.sub("ー", katakana(kana).translate(_ALIKE))


def _kana(words: list[Candidate]) -> str:
    return _as_said("".join(edge.words[0].split(HINT)[1].replace(MARK, "") for edge in words))


def _listed(word: str, said: str, entries: Entries) -> Unit | None:
    return next((unit for unit in entries(word) if _as_said(unit.sound.kana) == said), None)
