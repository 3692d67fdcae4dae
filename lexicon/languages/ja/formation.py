"""Which units make one word: a stem with its affixes and endings, and the parts of a compound."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

from lexicon.languages.ja import accent
from lexicon.languages.ja.kana import KANA, KANJI, KATAKANA, Sound, morae, voiced
from lexicon.languages.ja.numerals import OUTSIDE
from lexicon.languages.ja.unidic import Unit

LEANING = re.compile("[ぁぃぅぇぉゃゅょゎァィゥェォャュョヮー].*|[っッ]+")
_JOININGS = {"host": accent.HOST, "host_or_before": accent.HOST_OR_BEFORE, "flat": accent.FLAT, "before": accent.BEFORE}
_NOUNS = ("Noun", "Place", "Name")
_LONGEST_COMPOUND = 12  # morae, after which only a short part is added
_SHORT = 2  # morae


class Formation:
    def __init__(self, path: Path, is_compound: Callable[[str], bool]) -> None:
        self._is_compound = is_compound
        table = tomllib.loads(path.read_text(encoding="utf-8"))
        accents = table.pop("accents")
        self._joinings = {lemma: _JOININGS[kind] for kind, lemmas in accents.items() for lemma in lemmas.split()}
        self.classes = {name: frozenset[str](members.split()) for name, members in table.items()}
        self._endings = tuple(self.classes["always_last"])

    def groups(self, units: Sequence[Unit]) -> list[list[Unit]]:
        """The units of each word."""
        groups: list[list[Unit]] = []
        for unit in units:
            if groups and self._joins(groups[-1], unit):
                groups[-1].append(unit)
            elif unit.tag == "Prefix" and unit.lemma in self.classes["free_prefixes"]:
                groups.append([unit._replace(sound=Sound(unit.sound.kana, 1))])
            else:
                groups.append([unit])
        return groups

    def bound(self, word: Sequence[Unit]) -> list[Unit]:
        """The units in the forms that they have within the word."""
        return [word[0], *(self._as_later_part(before, unit) for before, unit in pairwise(word))]

    def _joins(self, word: list[Unit], unit: Unit) -> bool:
        last = word[-1]
        if unit.follows_space or not (unit.sound.kana and last.sound.kana) or OUTSIDE in (last.tag, unit.tag):
            return False
        if LEANING.fullmatch(unit.text):
            return True
        if unit.tag == "Aux":
            return bool(last.inflection) and unit.lemma not in self.classes["free_auxiliaries"]
        if unit.tag == "Part":
            return bool(last.inflection) and unit.lemma in self.classes["ending_particles"]
        if last.tag == "Part":
            return False
        if last.tag == "Prefix":
            return last.lemma not in self.classes["free_prefixes"] and unit.tag in (*_NOUNS, "Time", "Verb", "Adj")
        if unit.tag == "Suffix":
            if last.tag == "Aux":
                return "連用形-一般" in last.inflection and bool(unit.inflection)  # 見られやすい
            return last.tag != "Part"
        if unit.is_mutated and unit.tag == "Adj" and last.tag == "Noun":
            return True  # 興味深い
        if (
            last.tag in ("Verb", "Adj", "Time", "Noun")
            and unit.tag in (*_NOUNS, "Time", "Num")
            and KANJI.match(unit.text)
        ):
            is_stem = not last.inflection or "連用形-一般" in last.inflection
            if is_stem and self._is_compound("".join(one.text for one in (*word, unit))):
                return True  # 波打ち際, 東日本
        if last.inflection:
            return self._follows_stem(last, unit)
        return self._makes_compound(word, unit)

    def _follows_stem(self, stem: Unit, unit: Unit) -> bool:
        """走り続ける, 書きなさい, 降りそう, 高すぎる."""
        if not re.search("連用形-一般|語幹", stem.inflection) or stem.lemma in self.classes["free_auxiliaries"]:
            return False
        if "語幹" not in stem.inflection and stem.inflection.startswith(
            ("形容詞", "助動詞-ナイ", "助動詞-タイ", "助動詞-ヌ")
        ):
            return False
        if unit.tag == "Verb":
            return unit.lemma not in self.classes["free_verbs"] and (stem.lemma != "為る" or "非自立" in unit.subclass)
        return unit.lemma == "そう"

    def _makes_compound(self, word: list[Unit], unit: Unit) -> bool:
        last = word[-1]
        is_short = len(morae(unit.sound.kana)) <= _SHORT or len(unit.text) == 1
        if unit.lemma in self.classes["never_last"] or (len(word) == 1 and last.lemma in self.classes["never_first"]):
            return False
        if sum(len(morae(one.sound.kana)) for one in word) > _LONGEST_COMPOUND and not is_short:
            return False
        if unit.tag not in _NOUNS:
            return unit.tag == "Time" and len(unit.text) == 1 and unit.is_sino and last.tag in ("Noun", "Num")
        if len(word) > 1 and "人名" in word[0].subclass:
            return False
        if last.text.endswith(self._endings) or unit.text in self.classes["adverbials"]:
            return False
        if last.text in self.classes["adverbials"] or (
            last.tag == "Suffix" and last.text in self.classes["adverbial_ends"]
        ):
            return unit.text in self.classes["after_adverbials"]
        if last.tag == "Suffix":
            is_title = self._joinings.get(last.lemma) in (accent.HOST, accent.HOST_OR_BEFORE)
            return unit.tag == "Noun" and not is_title and "名詞的" in last.subclass and "副詞可能" not in last.subclass
        if "人名" in last.subclass or "人名" in unit.subclass:
            is_foreign = all(KATAKANA.fullmatch(one.text) for one in (last, unit))
            is_prefix = unit.text in self.classes["free_prefixes"]  # 田中 元 首相
            return is_foreign or (unit.tag == "Noun" and len(unit.text) == 1 and not is_prefix)
        if unit.tag == "Place" and not KATAKANA.fullmatch(unit.text):
            return False  # 東京都 港区
        if last.tag == "Adj":
            return "形状詞 一般" in last.subclass and not "ぁ" <= last.text[-1] <= "ゖ"
        if last.tag in ("Time", "Num"):
            return len(unit.text) == 1 and unit.is_sino and last.tag == "Time"
        return last.tag in _NOUNS

    def _as_later_part(self, before: Unit, unit: Unit) -> Unit:
        if unit.inflection or unit.tag in ("Part", "Aux"):
            return unit
        if unit.lemma == "そう":
            return unit._replace(joining="動詞%F3@1,形容詞%F3@1")
        if unit.tag == "Noun" and before.tag != "Prefix" and self._is_voiced(unit):
            unit = unit._replace(sound=unit.sound._replace(kana=voiced(unit.sound.kana)), is_known=False)
        if joining := self._joinings.get(unit.lemma):
            return unit._replace(joining=joining)
        is_short = len(morae(unit.sound.kana)) <= _SHORT
        if unit.tag != "Suffix" and (not unit.joining or KATAKANA.fullmatch(unit.text)):
            return unit._replace(joining=accent.BEFORE if is_short and unit.text[-1] in "ンー" else accent.OWN)
        return unit

    def _is_voiced(self, unit: Unit) -> bool:
        """Kana would show the voicing."""
        return (
            unit.can_voice
            and not (unit.is_attested or KANA.match(unit.text))
            and unit.lemma not in self.classes["never_voiced"]
        )


def merged(units: Sequence[Unit]) -> Unit:
    """The units as one word, named after its stem."""
    if len(units) == 1:
        text, _, tag, lemma, is_known, *_ = units[0]
        return Unit(text, accent.joined(units), tag, lemma, is_known or bool(LEANING.fullmatch(text)))
    stems = [unit for unit in units if unit.tag != "Prefix"] or units
    stem, text = stems[0], "".join(unit.text for unit in units)
    is_derived = any(unit.tag not in ("Part", "Aux") for unit in units[1:])
    is_inflected = stem.tag in ("Verb", "Adj", "Aux") and stem.inflection
    is_noun = is_derived and stem.tag in ("Verb", "Adj", "Time", "Suffix") and stems[-1].tag in ("Noun", "Time")
    return Unit(
        text,
        accent.joined(units),
        "Noun" if is_noun else stem.tag,
        stem.lemma if is_inflected and not is_noun else text,
        is_known=all(unit.is_known or LEANING.fullmatch(unit.text) for unit in units),
        is_derived=is_derived,
    )
