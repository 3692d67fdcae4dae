"""The accent of a word that is made of several units, by the combination types that UniDic gives each of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from lexicon.languages.ja.kana import Sound, morae
from lexicon.languages.ja.unidic import Unit

OWN, FIRST, BEFORE, FLAT, HOST = "C1", "C2", "C3", "C4", "C5"  # where a compound's accent is, by its last part
HOST_OR_BEFORE = "C6"  # ours: an accented host keeps its accent, as before たち
HONORIFIC = "御"
_HOSTS = {"Verb": "動詞", "Adj": "形容詞"}
_NOUN = "名詞"
_VOWEL_STEM = re.compile("一段|助動詞-レル")
_BARE_VOWEL_STEM = re.compile(f"(?:{_VOWEL_STEM.pattern}).* 連用形")
_TE = re.compile("[たて]|ちゃ|ちま|と[かきくけこい]")  # with its contractions
_LONG = 5  # morae: so long a part keeps its own accent, or its lack of one


def joined(units: Sequence[Unit]) -> Sound:
    first = units[0]
    if len(units) == 1 and first.tag in ("Part", "Aux"):
        return Sound(first.sound.kana, _own_accent(first))
    sound = _inflected(first.sound, first)
    host = _HOSTS.get(first.tag, _NOUN)
    for before, unit in pairwise(units):
        whole = Sound(sound.kana + unit.sound.kana)
        if before.tag == "Prefix":
            sound = _inflected(whole._replace(accent=_after_prefix(sound, before, unit)), unit)
        elif unit.tag == "Verb" and unit.lemma != "為さる":  # a compound verb falls before its last mora
            sound = _inflected(whole._replace(accent=len(morae(sound.kana)) + _as_accented(unit)), unit)
        elif _VOWEL_STEM.search(before.inflection) and _TE.match(unit.text) and unit.lemma not in ("たい", "たがる"):
            sound = whole._replace(accent=_before_te(sound) or _before_ending(sound, unit, host))
        elif unit.joining == BEFORE and not unit.inflection:
            sound = whole.falling_at(len(morae(sound.kana)))
        else:
            sound = _inflected(whole._replace(accent=_before_ending(sound, unit, host)), unit)
        if "形容詞" in unit.inflection or unit.lemma in ("ない", "たい"):
            host = _HOSTS["Adj"]
        elif unit.tag != "Aux" or unit.lemma == "てる":
            host = _HOSTS.get(unit.tag, host)
    if _BARE_VOWEL_STEM.search(units[-1].inflection):
        sound = sound._replace(accent=_before_te(sound))  # タオ'レ, as where it ends a clause
    return sound.settled()


def _own_accent(particle: Unit) -> int:
    """Where a particle falls after an unaccented noun: まで on its first mora, から nowhere."""
    length = len(morae(particle.sound.kana))
    if "意志推量形" in particle.inflection:
        return length - 1  # だろう, でしょう
    match = re.search(rf"{_NOUN}%F[24]@(\d)", particle.joining)
    return min(int(match[1]), length) if match else 0


def _as_accented(verb: Unit) -> int:
    """The accent that the verb's form would have if the verb had one, before `_inflected` moves it."""
    length = len(morae(verb.sound.kana))
    if "一段" in verb.inflection and re.search("未然形|連用形", verb.inflection):
        return length
    return max(1, length - 1 - ("意志推量形" in verb.inflection))


def _before_te(stem: Sound) -> int:
    """食べ'る, but 食'べた and 食'べて."""
    is_last = stem.accent == len(morae(stem.kana)) > 1
    return stem.falling_at(stem.accent - 1).accent if is_last else stem.accent


def _inflected(sound: Sound, unit: Unit) -> Sound:
    """An inflected form's accent."""
    length = len(morae(sound.kana))
    is_whole_adjective = unit.tag == "Adj" and len(morae(unit.sound.kana)) == length
    if is_whole_adjective and 1 < sound.accent < 4 and re.search("形容詞 (連用形|仮定形)", unit.inflection):
        return Sound(sound.kana, sound.accent - 1).settled()  # タカ'イ, but タ'カク
    kind, _, amount = unit.shift.partition("@")
    if not amount.isdigit():
        return sound
    if kind == "M1" or (kind == "M2" and not sound.accent):
        return sound._replace(accent=max(1, length - int(amount)))
    if kind == "M4" and sound.accent > 1:
        return sound._replace(accent=max(1, sound.accent - int(amount)))
    return sound


def _after_prefix(sound: Sound, prefix: Unit, stem: Unit) -> int:
    length, stem_length = len(morae(sound.kana)), len(morae(stem.sound.kana))
    if prefix.lemma == HONORIFIC and prefix.sound.kana == "オ":
        if 1 in stem.accents and not stem.inflection:
            return length + 1  # お箸, お風呂
        return length + 1 if stem.is_sino and stem_length > 2 else 0  # お電話; お金, お願い, お会い
    if prefix.joining == "P6":
        return 0
    if stem.sound.accent in (0, stem_length):
        return 0 if prefix.joining == "P1" or stem_length >= _LONG else length + 1
    return length + stem.sound.accent


def _before_ending(stem: Sound, ending: Unit, host: str) -> int:
    length, own = len(morae(stem.kana)), ending.sound.accent
    if ending.joining in (OWN, FIRST) and len(morae(ending.sound.kana)) >= _LONG:
        return own and length + own
    if ending.joining == OWN and not ending.inflection and own == len(morae(ending.sound.kana)):
        own = 1
    compounds = {
        OWN: length + max(1, own),
        FIRST: length + 1,
        BEFORE: length,
        FLAT: 0,
        HOST: stem.accent,
        HOST_OR_BEFORE: stem.accent or length,
    }
    if ending.joining in compounds:
        return compounds[ending.joining]
    match = re.search(rf"{host}%F(\d)(?:@(-?\d))?(?:,(-?\d))?", ending.joining)
    if not match:
        return stem.accent
    moved, otherwise = (max(1, length + int(offset or 0)) for offset in (match[2], match[3]))
    if ending.lemma == "た" and ending.text in ("た", "だ") and host == _HOSTS["Verb"]:
        moved = 0  # 行った is flat, and falls only before a particle
    # For an unaccented stem, then for an accented one.
    outcomes = {"2": (moved, stem.accent), "3": (0, moved), "4": (moved, moved), "5": (0, 0), "6": (moved, otherwise)}
    if host == _HOSTS["Adj"] and stem.accent and ending.lemma != "そう":
        return stem.accent  # its form has moved the accent already
    return outcomes.get(match[1], (0, stem.accent))[bool(stem.accent)]
