"""From a Turkish word to its parses: by the user's roots, by ours, or by a guess."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from math import inf
from pathlib import Path

from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.fst.lookup import SCALE, Cascade
from lexicon.fst.stem_lookup import StemLookup
from lexicon.fst.stems import PACKING_SOURCES, StemTable, pack_stems
from lexicon.grammars import grammar_sources, load_grammar
from lexicon.languages.tr.compounds import compound_parses
from lexicon.languages.tr.forms import lower, unmarked, without_circumflex
from lexicon.languages.tr.guesser import Guesser, Parse
from lexicon.languages.tr.respelling import Respeller
from lexicon.languages.tr.root import Kind, Root, stems_of
from lexicon.records import GUESS, LEXICON, USER, Reading

BEAM = 9 * SCALE
_FOLDER = Path(__file__).parent
_BUILDERS = ("compounds", "forms", "inventory", "listed", "respelling", "root", "stem_index", "zemberek")
_USER_ROOT_COST = 5.0
_RIVAL_MARGIN = 3 * SCALE
_STRETCHED = re.compile(r"(.)\1{2,}")


def _penalties(*costs: float) -> list[int]:
    return [round(cost * SCALE) for cost in costs]


# By Kind: common, name, rare name, acronym, letter name, foreign name. A negative one rules the kind out.
LOWER_CASE = _penalties(0, 3, 12, 5, -1, 9)
CAPITALISED = _penalties(3, 0, 11, 6, -1, 2)
ALL_CAPITALS = _penalties(0, 3, 12, 0, -1, 9)
WITH_APOSTROPHE = _penalties(6, 0, 2, 1, -1, 0)
# Without a capital, a word that only some village's name fits is as likely something else.
_DOUBTFUL = LOWER_CASE[Kind.RARE_NAME]
_LETTER_NAMES_ONLY = _penalties(-1, -1, -1, -1, 0, -1)
_COMMON_ONLY = _penalties(0, -1, -1, -1, -1, -1)


def penalties(written: str) -> list[int]:
    if "'" in written:
        return WITH_APOSTROPHE
    if written.islower():
        return LOWER_CASE
    return ALL_CAPITALS if written.isupper() else CAPITALISED


class Words:
    def __init__(self) -> None:
        self.affixes = load_grammar(_FOLDER / "morphology.grammar")["suffixes"]
        sources = [
            *grammar_sources(_FOLDER / "morphology.grammar"),
            *grammar_sources(_FOLDER / "respelling.grammar"),
            *sorted(_FOLDER.glob("data/roots/*.tsv"), key=lambda path: path.name),
            *(_FOLDER / f"{name}.py" for name in _BUILDERS),
            *PACKING_SOURCES,
        ]
        self.stems = StemTable(cached("tr-stems", sources, self._build))
        self.lookup = self.stems.lookup(self.affixes)
        self.user: tuple[StemTable, StemLookup] | None = None
        self._user_roots: list[Root] = []

    def _build(self) -> Bundle:
        from lexicon.languages.tr.stem_index import build_stem_index

        return build_stem_index(self.respeller, self.affixes)

    @cached_property
    def respeller(self) -> Respeller:
        return Respeller(load_grammar(_FOLDER / "respelling.grammar"))

    @cached_property
    def guesser(self) -> Guesser:
        return Guesser(self.stems, self.affixes, self.respeller)

    def add_roots(self, roots: Sequence[Root]) -> None:
        """Of two entries for one word, the earlier is preferred."""
        for root in roots:
            rank = sum(root.spelling == other.spelling for other in self._user_roots[-8:])
            self._user_roots.append(root._replace(cost=_USER_ROOT_COST + rank))
        table = StemTable(pack_stems(stem for root in self._user_roots for stem in stems_of(root)))
        self.user = table, table.lookup(self.affixes)

    def parses(self, written: str) -> list[tuple[Parse, str]]:
        """Each with its source, cheapest first. Never empty."""
        word = lower(written)
        ours = self._listed(word, penalties(written))
        if self.user and (theirs := _parse(*self.user, word, [0] * len(Kind))):
            return _users_first([parse for parse, _ in theirs], ours)
        if ours and ours[0][1] == LEXICON:
            return ours
        if not ours and (suffix := self.guesser.detached_suffix(written)):
            return [(parse, LEXICON) for parse in suffix]
        if "'" not in word and (joined := compound_parses(word, self._common_parses)):
            return [(parse, GUESS) for parse in joined]
        return ours or [(parse, GUESS) for parse in self.guesser.parses(written)]

    def pronounce_listed(
        self, written: Sequence[str], lowered: list[str], cascade: Cascade
    ) -> list[dict[str, float] | None]:
        """What `parses` and the cascade would give each word, or None where a user's root or a guess has a say."""
        costs = [LOWER_CASE if a == b and "'" not in a else penalties(a) for a, b in zip(written, lowered, strict=True)]
        found = self.lookup.pronounce_each(lowered, costs, BEAM, cascade, _DOUBTFUL)
        if not self.user:
            return found
        is_theirs = self.user[1].parse
        return [None if is_theirs(word, [], 0, False) else shares for word, shares in zip(lowered, found, strict=True)]

    def letter_name(self, written: str) -> list[tuple[Parse, str]]:
        return self._listed(lower(written), _LETTER_NAMES_ONLY)

    def never_voices(self, reading: Reading) -> bool:
        """Whether the word is a bare root whose last stop stays voiceless even before a suffix: saat, saati."""
        if len(reading.morphemes) != 1:
            return False
        lemma, stems = reading.analysis.partition("+")[0], self.stems.spelled(reading.morphemes[0].text)
        return not any("<" in stem.continuation for stem in stems if stem.lemma.startswith(f"{lemma}+"))

    def _common_parses(self, word: str) -> list[Parse]:
        return [parse for parse, _ in _parse(self.stems, self.lookup, word, _COMMON_ONLY)]

    def _listed(self, word: str, costs: list[int]) -> list[tuple[Parse, str]]:
        if found := _parse(self.stems, self.lookup, word, costs):
            return [(parse, GUESS if costs[self.stems.kind(at)] >= _DOUBTFUL else LEXICON) for parse, at in found]
        if (plain := without_circumflex(word)) != word:  # lâzım: the circumflex still chooses among homographs
            listed = self._listed(plain, costs)
            return [pair for pair in listed if re.search("[:;KGL]", pair[0].form)] or listed
        if _STRETCHED.search(word):  # ııı, çoook
            listed = self._listed(_STRETCHED.sub(r"\1\1", word), costs)
            if listed and listed[0][0].lemma.endswith("+Filler"):
                return listed
            return [(parse, GUESS) for parse, _ in self._listed(_STRETCHED.sub(r"\1", word), costs) or listed]
        return []


def _parse(table: StemTable, lookup: StemLookup, word: str, costs: list[int]) -> list[tuple[Parse, int]]:
    parses = lookup.parse(word, costs, BEAM, True)
    return [(Parse(cost, table.lemma(stem), form, tags), stem) for cost, stem, form, tags in parses]


def _users_first(theirs: list[Parse], ours: list[tuple[Parse, str]]) -> list[tuple[Parse, str]]:
    """The user's root takes the place of ours. Only a longer one still competes: kar does not claim karar."""
    longest = max(map(_root_length, theirs))
    replaced = min((parse.cost for parse, _ in ours if _root_length(parse) <= longest), default=inf)
    longer = [
        (parse, source)
        for parse, source in ours
        if source != GUESS and _root_length(parse) > longest and parse.cost < replaced + _RIVAL_MARGIN
    ]
    shift = int(min(replaced, longer[0][0].cost + _RIVAL_MARGIN)) - theirs[0].cost if longer else 0
    users = [(parse._replace(cost=parse.cost + shift), USER) for parse in theirs]
    return sorted(longer + users, key=lambda pair: pair[0].cost)


def _root_length(parse: Parse) -> int:
    """Less the word's length, which all its parses share."""
    return -len(unmarked(parse.form.partition("+")[2]))
