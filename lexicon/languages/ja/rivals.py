"""Which of UniDic's readings of a spelling people use. It has all that any text of any age was given."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from lexicon.languages.ja.compounds import Compounds
from lexicon.languages.ja.kana import KANJI
from lexicon.languages.ja.unidic import PROPER, Unidic, Unit

_AFFIXES = ("Prefix", "Suffix")
# How much rarer than a spelling's commonest reading another may be, in UniDic's costs.
_CLOSE = 1.0  # so close that the tagger's choice is a guess
_SINO = 1.5  # for the Sino-Japanese reading of one kanji, which is mostly a part of other words
_LONE = 4.2  # for its native ones, of which many are old
_SINO_WORD = 2.85  # for those of several kanji, of which many are Buddhist or learned
_USUAL = 4.25
_INFLECTED = 6.0
_BOUND = 5.0  # for a suffix or a voiced form


class Rivals:
    def __init__(self, unidic: Unidic, compounds: Compounds, with_rare_rivals: frozenset[str]) -> None:
        self._unidic, self._compounds, self._with_rare_rivals = unidic, compounds, with_rare_rivals
        self.usual = lru_cache(maxsize=1 << 13)(self._usual)

    def bound_forms(self, text: str) -> list[Unit]:
        entries = [one for one in self._unidic.entries(text) if not one.is_odd and one.tag not in PROPER]
        bound = (one for one in entries if one.is_mutated or one.tag in _AFFIXES)
        return [one for one in bound if one.cost - entries[0].cost <= _BOUND]

    def leave_doubt(self, word: Sequence[Unit]) -> bool:
        """Whether the reading of a word with these units is a guess."""
        return any(self._is_doubtful(word, unit) for unit in word if not unit.is_attested and KANJI.search(unit.text))

    def in_use(self, unit: Unit) -> Unit:
        """The tagger's choice, unless it is an old verb with a modern one's spelling, as アリカ is for 歩か."""
        if not unit.inflection or not KANJI.match(unit.text):
            return unit
        usual = self.usual(unit.text)
        if any(one.sound.kana == unit.sound.kana for one in usual) or unit.is_mutated:
            return unit
        return next((one for one in usual if (one.tag, form(one)) == (unit.tag, form(unit))), unit)

    def _usual(self, text: str) -> list[Unit]:
        """Commonest first."""
        entries = [one for one in self._unidic.entries(text) if not (one.is_mutated or one.is_odd)]
        free = [one for one in entries if one.tag not in _AFFIXES and "記号" not in one.subclass] or entries
        return free[:1] + [one for one in free[1:] if self._is_usual(one, free[0])]

    def _is_usual(self, unit: Unit, commonest: Unit) -> bool:
        kana, rarity = unit.sound.kana, unit.cost - commonest.cost
        if kana == commonest.sound.kana:
            return True
        if unit.tag in PROPER:  # a clan's name is also listed with its の
            return commonest.tag in PROPER and rarity <= _USUAL and not kana.endswith("ノ")
        if kana == commonest.sound.kana + "ノ" or (kana.endswith("ー") and unit.tag == "Adj" and _is_slurred(unit)):
            return False
        if unit.text in self._with_rare_rivals:
            return rarity <= _INFLECTED and (bool(unit.inflection) or not self._compounds.denies(unit))
        if (not unit.inflection or rarity > _SINO_WORD) and self._compounds.denies(unit):
            return False
        if set(KANJI.findall(unit.text)).isdisjoint(unit.lemma):  # another word that was once written so
            return rarity <= _CLOSE
        if len(unit.text) == 1:
            return rarity <= (_SINO if unit.is_sino else _LONE)
        return rarity <= (_INFLECTED if unit.inflection else _SINO_WORD if unit.is_sino else _USUAL)

    def _is_doubtful(self, word: Sequence[Unit], unit: Unit) -> bool:
        if unit.tag not in ("Noun", *PROPER) or "助数詞" in unit.subclass:
            return False
        rivals = [one for one in self.usual(unit.text) if one.sound.kana != unit.sound.kana]
        if unit.tag == "Name":
            return len(unit.text) == 1 or any(one.tag == "Name" for one in rivals)
        if all(one is unit or one.tag in _AFFIXES for one in word) and (len(word) == 1 or unit.tag == "Noun"):
            close = (one for one in rivals if one.tag == unit.tag and one.cost - unit.cost <= _CLOSE)
            return any(unit.is_sino or not one.is_sino or len(one.text) > 1 for one in close)
        # One kanji in a compound that no dictionary lists, unless it ends it as Sino-Japanese suffixes do.
        is_lone = len(unit.text) == 1 and not (unit.is_sino and unit is word[-1])
        return is_lone and len({one.sound.kana for one in self._unidic.entries(unit.text)}) > 1


def form(unit: Unit) -> str:
    return unit.inflection.partition(" ")[2]


def _is_slurred(adjective: Unit) -> bool:
    """ワリー for 悪い, but not タノシー or イー."""
    kana = adjective.sound.kana
    return adjective.text.endswith("い") and len(kana) > 2 and not adjective.text.endswith(("しい", "きい", "いい"))
