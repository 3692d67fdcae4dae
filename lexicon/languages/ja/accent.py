"""The accent of a word that is made of several units, by the combination types that UniDic gives each of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from lexicon.languages.ja.kana import Sound, morae
from lexicon.languages.ja.unidic import Unit

_HOSTS = {"Verb": "動詞", "Adj": "形容詞"}
_NOUN = "名詞"


def joined(units: Sequence[Unit]) -> Sound:
    first = units[0]
    sound = _shifted(first.sound, first.shift)
    host = _HOSTS.get(first.tag, _NOUN)
    for before, unit in pairwise(units):
        if before.tag == "Prefix":
            accent = _after_prefix(sound, before.joining, unit.sound)
        elif before is first and "一段" in first.inflection and unit.text[0] in "たて" and unit.lemma != "たい":
            accent = max(1, sound.accent - 1) if sound.accent and not first.shift else sound.accent  # 食べる, 食べた
        else:
            accent = _before_ending(sound, unit, host)
        sound = _shifted(Sound(sound.kana + unit.sound.kana, accent), unit.shift)
        if "形容詞" in unit.inflection or unit.lemma in ("ない", "たい"):
            host = _HOSTS["Adj"]
        elif unit.tag != "Aux":
            host = _HOSTS.get(unit.tag, host)
    if len(units) == 1 and first.tag in ("Part", "Aux"):
        return sound._replace(accent=_own_accent(first))
    return sound.settled()


def _own_accent(particle: Unit) -> int:
    """Where a particle falls after an unaccented noun: まで on its first mora, から nowhere."""
    match = re.search(rf"{_NOUN}%F[24]@(\d)", particle.joining)
    return min(int(match[1]), len(morae(particle.sound.kana))) if match else 0


def _shifted(sound: Sound, shift: str) -> Sound:
    """An inflected form's accent."""
    kind, _, amount = shift.partition("@")
    if not amount.isdigit():
        return sound
    if kind == "M1" or (kind == "M2" and not sound.accent):
        return sound._replace(accent=max(1, len(morae(sound.kana)) - int(amount)))
    if kind == "M4" and sound.accent > 1:
        return sound._replace(accent=max(1, sound.accent - int(amount)))
    return sound


def _after_prefix(prefix: Sound, joining: str, stem: Sound) -> int:
    length = len(morae(prefix.kana))
    if joining == "P6":
        return 0
    if stem.accent in (0, len(morae(stem.kana))):
        return length + 1 if joining == "P4" else 0
    return length + stem.accent


def _before_ending(stem: Sound, ending: Unit, host: str) -> int:
    length = len(morae(stem.kana))
    compounds = {"C1": length + max(1, ending.sound.accent), "C2": length + 1, "C3": length, "C4": 0}
    if ending.joining in compounds:
        return compounds[ending.joining]
    match = re.search(rf"{host}%F(\d)(?:@(-?\d))?(?:,(-?\d))?", ending.joining)
    if not match:
        return stem.accent
    moved, otherwise = (max(1, length + int(offset or 0)) for offset in (match[2], match[3]))
    # For an unaccented stem, then for an accented one.
    outcomes = {"2": (moved, stem.accent), "3": (0, moved), "4": (moved, moved), "5": (0, 0), "6": (moved, otherwise)}
    return outcomes.get(match[1], (0, stem.accent))[bool(stem.accent)]
