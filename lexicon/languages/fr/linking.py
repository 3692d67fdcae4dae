"""What neighbours do to a word: they choose among its homographs, and among its liaison and mute-e forms."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache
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
        self._grammar = language.grammar("linking")
        self._homographs = homographs
        self.junction = lru_cache(maxsize=1 << 12)(self._junction)

    def is_aspirated(self, word: str) -> bool:
        return self._grammar["aspirated"].best(word) is not None

    def likeliest(self, word: str, entries: list[Entry], following: str, entry: Entry) -> Entry:
        """The entry of a clitic or of a compound's first part that best suits what follows."""
        if len(entries) == 1:
            return entries[0]
        readings = with_probabilities((e.cost, Reading(e.analysis, Pronunciation(e.phonemes))) for e in entries)
        words = [Neighbour(word, ""), Neighbour(following, "+".join(last_tags(entry.analysis)))]
        best = self._homographs().ranked(readings, words, 0)[0]
        return next(e for e in entries if (e.analysis, e.phonemes) == (best.analysis, best.pronunciation.notation))

    def forms(self, word: str, entry: Entry) -> Iterator[Entry]:
        """The entry as it is said alone, and each form that it takes in running speech."""
        reduced = self._grammar["inner-e"].best(entry.phonemes) or entry.phonemes
        for phonemes, cost in ({entry.phonemes: _FULL_FORM_COST} | {reduced: 0.0}).items():
            for tag, ended, more in self._endings(word, entry._replace(phonemes=phonemes)):
                if more >= (_ONLY_BEFORE_HYPHEN if entry.cost < _MAIN_READING else _OPTIONAL):
                    continue
                total = entry.cost + cost + more
                yield Entry(entry.analysis + tag, ended, total, entry.source)
                if not {"Prop", "English", "Spelled"}.intersection(entry.tags) and (
                    dropped := self._grammar["first-e"].best(ended)
                ):
                    yield Entry(entry.analysis + DROPPED_E + tag, dropped, total + _DROPPED_E_COST, entry.source)

    def before_hyphen(self, word: str, entry: Entry, following: str, after: Entry) -> Entry:
        wanted = self.junction(tagged(word, entry.analysis), "-", following, after.analysis, after.phonemes[:1])
        fitting = (phonemes for tag, phonemes, _ in self._endings(word, entry) if tag == wanted)
        return entry._replace(phonemes=next(fitting, entry.phonemes))

    def onset(self, word: str, sounds: str) -> str:
        return "ʔ" if self.is_aspirated(word) else sounds

    def may_drop_e(self, last_phone: str, notation: str, next_onset: str) -> bool:
        return self._grammar["e-may-drop"].best(f"{last_phone[:1]}|{notation}|{next_onset}") is not None

    def _junction(self, left: str, separator: str, word: str, analysis: str, phone: str) -> str:
        """The tag of the form that the tagged word on the left takes before this one; empty for its plain form."""
        right = f"{self.onset(word, phone[:1])}:{tagged(word, analysis)}"
        return self._grammar["junction"].best(f"{left}/{separator}{right}") or ""

    def _endings(self, word: str, entry: Entry) -> Iterator[tuple[str, str, float]]:
        yield "", entry.phonemes, 0.0
        if entry.analysis.endswith("+English"):
            return
        key = tagged(word, entry.analysis)
        for output, cost in self._grammar["liaison"].paths(key) + self._grammar["other-endings"].paths(
            key, _MOST_FORMS
        ):
            tag, _, change = output.partition("/")
            if changed := self._grammar["ending-sounds"].best(f"{entry.phonemes}/{change}"):
                yield tag, changed, cost
