"""From a Turkish word to its parses: by the user's roots, by ours, or by a guess."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import product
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
from lexicon.languages.tr.frequencies import Frequencies, letterless
from lexicon.languages.tr.guesser import Guesser, Parse
from lexicon.languages.tr.respelling import Respeller
from lexicon.languages.tr.root import Kind, Root, stems_of
from lexicon.records import GUESS, LEXICON, USER, Reading

BEAM = 9 * SCALE
_FOLDER = Path(__file__).parent
_BUILDERS = (
    "compounds",
    "forms",
    "frequencies",
    "inventory",
    "listed",
    "origins",
    "respelling",
    "root",
    "stem_index",
    "zemberek",
)
_USER_ROOT_COST = 5.0
_RIVAL_MARGIN = 3 * SCALE
_REPEATED = re.compile(r"(.)\1+")
_MOST_RUNS = 4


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
        bundle = cached("tr-stems", sources, self._build)
        self.stems = StemTable(bundle)
        self.bundles = [bundle]  # of our stems, then the user's
        self._misleading = frozenset[str](bundle.meta["misleading"].split())
        self.frequencies = Frequencies()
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
        self.bundles[1:] = [pack_stems(stem for root in self._user_roots for stem in stems_of(root))]
        table = StemTable(self.bundles[1])
        self.user = table, table.lookup(self.affixes)

    def known(self, written: str) -> list[tuple[Parse, str]]:
        """The parses by the user's roots and by ours, each with its source, cheapest first."""
        word = lower(written)
        ours = self._listed(word, penalties(written))
        if self.user and (theirs := _parse(*self.user, word, [0] * len(Kind))):
            return _users_first([parse for parse, _ in theirs], ours)
        return ours

    def with_letters(self, written: str) -> str:
        """The frequent word that this one is without its Turkish letters, unless it is likely as it stands."""
        word = lower(written)
        if not written.isascii() or (word not in self._misleading and self._is_listed(written)):
            return ""
        found = next(iter(self.frequencies.spellings(letterless(word))), word)
        return found if found != word else ""

    def _is_listed(self, written: str) -> bool:
        return any(source != GUESS for _, source in self.known(written)[:1])

    def parses(self, written: str) -> list[tuple[Parse, str]]:
        """Each with its source, cheapest first. Never empty."""
        word, ours = lower(written), self.known(written)
        if self.user and any(source == USER for _, source in ours):
            return ours
        is_sure = bool(ours) and ours[0][1] == LEXICON
        if is_sure and word not in self._misleading:
            return ours
        if (restored := self.with_letters(written)) and (meant := self._listed(restored, penalties(written))):
            return [(parse, GUESS) for parse, _ in meant]
        if is_sure:
            return ours
        if not ours and (suffix := self.guesser.detached_suffix(written)):
            return [(parse, LEXICON) for parse in suffix]
        if stretched := self._unstretched(word):
            return stretched
        # Two short words side by side are chance in a foreign name: Pisari is not pis and ari.
        if (
            "'" not in word
            and (written.islower() or not word.isascii())
            and (joined := compound_parses(word, self._common_parses))
        ):
            return [(parse, GUESS) for parse in joined]
        return ours or [(parse, GUESS) for parse in self.guesser.parses(written)]

    def pronounce_listed(
        self, written: Sequence[str], lowered: list[str], cascade: Cascade
    ) -> list[dict[str, float] | None]:
        """What `parses` and the cascade would give each word, or None where a user's root or a guess has a say."""
        costs = [LOWER_CASE if a == b and "'" not in a else penalties(a) for a, b in zip(written, lowered, strict=True)]
        found = self.lookup.pronounce_each(lowered, costs, BEAM, cascade, _DOUBTFUL)
        if not self._misleading.isdisjoint(lowered):
            found = [None if word in self._misleading else shares for word, shares in zip(lowered, found, strict=True)]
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
        return []

    def _unstretched(self, word: str) -> list[tuple[Parse, str]]:
        """çoook, lütfeen, annneee. A letter that is only doubled may be English: book, bill."""
        runs = list(_REPEATED.finditer(word))
        if not 0 < len(runs) <= _MOST_RUNS or "'" in word:
            return []
        if all(len(run[0]) == 2 for run in runs) and self.respeller.origins.is_english(word):
            return []
        found = []
        for lengths in product((2, 1), repeat=len(runs)):
            shortened = _REPEATED.sub("{}", word).format(*(run[1] * n for run, n in zip(runs, lengths, strict=True)))
            parses = self._common_parses(shortened)
            if parses and "+Interj" in parses[0].lemma:
                return [(parse, LEXICON) for parse in parses]
            found += [parses] * bool(parses)
        return [(parse, GUESS) for parse in min(found, default=[])]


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
