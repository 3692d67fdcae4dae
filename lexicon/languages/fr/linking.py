"""What neighbours do to a word: they choose among its homographs, and among its liaison and mute-e forms."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from math import inf
from operator import itemgetter
from typing import NamedTuple

from lexicon.contexts import Neighbour
from lexicon.homographs import Homographs
from lexicon.language import Language, with_probabilities
from lexicon.records import Pronunciation, Reading

PART_BREAK = "^"  # between the analyses of l'ami or dit-il
DROPPED_E, LIAISON = "+DroppedE", "+Liaison"
FORM_TAGS = (DROPPED_E, LIAISON, "+Short", "+FinalE")
_FULL_FORM_COST = 0.7  # of keeping every inner mute e
_DROPPED_E_COST = 1.2
_ONLY_BEFORE_HYPHEN = 5.0  # a form that costs this much is not worth a line of a dictionary
_OPTIONAL = 3.0  # the cost of a liaison that is only made in careful speech
_MAIN_READING = 1.0  # a costlier entry has no optional liaison: nuit as a verb
_MOST_FORMS = 8
_KEEPS_E = re.compile(r"\+(Prop|English|Spelled)[^^]*$")
_COST = itemgetter(0)

Form = tuple[float, str, str, str]  # cost, analysis, phonemes, source


class Entry(NamedTuple):
    analysis: str
    phonemes: str  # one character each
    cost: float
    source: str

    @property
    def tags(self) -> list[str]:
        return self.analysis.rpartition(PART_BREAK)[2].split("+")[1:]

    @property
    def word_class(self) -> str:
        return next(iter(self.tags), "")


def last_tags(analysis: str) -> list[str]:
    """The tags that homograph rules see."""
    tags = analysis.rpartition(PART_BREAK)[2].split("+")[1:]
    return tags + ["Verb"] * ("Aux" in tags) + ["Finite"] * any(tag[:1] in "123" for tag in tags)


def tagged(word: str, analysis: str) -> str:
    """A word as the grammars see it: its spelling, and the tags of its last part."""
    return f"{word}+{analysis.rpartition(PART_BREAK)[2].partition('+')[2]}"


class Linking:
    def __init__(self, language: Language, homographs: Callable[[], Homographs]) -> None:
        self._grammar = grammar = language.grammar("linking")
        self._inner_e, self._first_e, self._aspirated = grammar["inner-e"], grammar["first-e"], grammar["aspirated"]
        self._endings, self._ending_sounds = grammar["endings"], grammar["ending-sounds"]
        self._homographs = homographs
        self.junction = lru_cache(maxsize=1 << 12)(self._junction)

    def is_aspirated(self, word: str) -> bool:
        return self._aspirated.best(word) is not None

    def likeliest(self, word: str, entries: list[Entry], following: str, entry: Entry) -> Entry:
        """The entry of a clitic or of a compound's first part that best suits what follows."""
        if len(entries) == 1:
            return entries[0]
        readings = with_probabilities((e.cost, Reading(e.analysis, Pronunciation(e.phonemes))) for e in entries)
        words = [Neighbour(word, ""), Neighbour(following, "+".join(last_tags(entry.analysis)))]
        best = self._homographs().ranked(readings, words, 0)[0]
        return next(e for e in entries if (e.analysis, e.phonemes) == (best.analysis, best.pronunciation.notation))

    def forms(self, word: str, entries: list[Entry]) -> list[Form]:
        """Each entry as it is said alone, and the forms that it takes in running speech. Cheapest first, distinct."""
        found = []
        for analysis, full, cost, source in entries:
            changes = self._changes(word, analysis)
            reduced = self._inner_e.best(full) or full
            if not changes and reduced == full and "ə" not in full:  # as for most words
                found.append((cost, analysis, full, source))
                continue
            bound = _ONLY_BEFORE_HYPHEN if cost < _MAIN_READING else _OPTIONAL
            shapes = ((full, cost),) if reduced == full else ((full, cost + _FULL_FORM_COST), (reduced, cost))
            for phonemes, base in shapes:
                ended = (
                    [("", phonemes, 0.0), *self._ended(phonemes, changes, bound)] if changes else [("", phonemes, 0.0)]
                )
                for tag, sounds, more in ended:
                    found.append((base + more, analysis + tag, sounds, source))
                    if "ə" in sounds and (dropped := self._first_e.best(sounds)) and not _KEEPS_E.search(analysis):
                        found.append((base + more + _DROPPED_E_COST, analysis + DROPPED_E + tag, dropped, source))
        if len(found) == 1:
            return found
        distinct: dict[tuple[str, str], Form] = {}
        for form in sorted(found, key=_COST):
            distinct.setdefault(form[1:3], form)
        return list(distinct.values())

    def before_hyphen(self, word: str, entry: Entry, following: str, after: Entry) -> Entry:
        wanted = self.junction(tagged(word, entry.analysis), "-", following, after.analysis, after.phonemes[:1])
        ended = self._ended(entry.phonemes, self._changes(word, entry.analysis), inf) if wanted else []
        fitting = (phonemes for tag, phonemes, _ in ended if tag == wanted)
        return entry._replace(phonemes=next(fitting, entry.phonemes))

    def onset(self, word: str, sounds: str) -> str:
        return "ʔ" if self.is_aspirated(word) else sounds

    def may_link(self, next_onset: str) -> bool:
        return self._grammar["may-link"].best(next_onset) is not None

    def may_drop_e(self, last_phone: str, notation: str, next_onset: str) -> bool:
        return self._grammar["e-may-drop"].best(f"{last_phone[:1]}|{notation}|{next_onset}") is not None

    def _junction(self, left: str, separator: str, word: str, analysis: str, phone: str) -> str:
        """The tag of the form that the tagged word on the left takes before this one; empty for its plain form."""
        right = f"{self.onset(word, phone[:1])}:{tagged(word, analysis)}"
        return self._grammar["junction"].best(f"{left}/{separator}{right}") or ""

    def _changes(self, word: str, analysis: str) -> list[tuple[str, float]]:
        return [] if "+English" in analysis else self._endings.paths(tagged(word, analysis), _MOST_FORMS)

    def _ended(self, phonemes: str, changes: list[tuple[str, float]], bound: float) -> list[tuple[str, str, float]]:
        """(tag, phonemes, cost) for each change under the bound that these phonemes can undergo."""
        found = []
        for output, cost in changes:
            tag, _, change = output.partition("/")
            if cost < bound and (changed := self._ending_sounds.best(f"{phonemes}/{change}")):
                found.append((tag, changed, cost))
        return found
