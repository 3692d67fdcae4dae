"""What neighbours do to a word: they choose among its homographs, and among its liaison and mute-e forms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.language import Language

PART_BREAK = "^"  # between the analyses of l'ami or dit-il
DROPPED_E = "+DroppedE"
FORM_TAGS = (DROPPED_E, "+Liaison", "+Short", "+FinalE")
PAUSE = "‖"
_FULL_FORM_COST = 0.7  # of keeping every inner mute e
_DROPPED_E_COST = 1.2
_ONLY_BEFORE_HYPHEN = 5.0  # a form that costs this much is not worth a line of a dictionary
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


def tagged(word: str, analysis: str) -> str:
    """A word as the grammars see it: its spelling, and the tags of its last part."""
    return f"{word}+{analysis.rpartition(PART_BREAK)[2].partition('+')[2]}"


class Linking:
    def __init__(self, language: Language) -> None:
        self._grammar = language.grammar("linking")
        self._cues = language.grammar("homographs")["cues"]
        self.junction = lru_cache(maxsize=1 << 12)(self._junction)

    def is_aspirated(self, word: str) -> bool:
        return self._grammar["aspirated"].best(word) is not None

    def context_cost(self, before: list[str], word: str, after: str) -> float:
        """How badly a tagged word suits the two before it and the one after; the lower, the better."""
        second, first = [PAUSE, PAUSE, *before][-2:]
        return min((cost for _, cost in self._cues.advance(0, f"{second} {first} {word} {after}", True)), default=0.0)

    def likeliest(self, word: str, entries: list[Entry], following: str, entry: Entry) -> Entry:
        """The entry of a clitic or of a compound's first part that best suits what follows."""
        after = tagged(following, entry.analysis)
        return min(entries, key=lambda e: e.cost + self.context_cost([], tagged(word, e.analysis), after))

    def forms(self, word: str, entry: Entry) -> Iterator[Entry]:
        """The entry as it is said alone, and each form that it takes in running speech."""
        reduced = self._grammar["inner-e"].best(entry.phonemes) or entry.phonemes
        for phonemes, cost in ({entry.phonemes: _FULL_FORM_COST} | {reduced: 0.0}).items():
            for tag, ended, more in self._endings(word, entry._replace(phonemes=phonemes)):
                if more >= _ONLY_BEFORE_HYPHEN:
                    continue
                total = entry.cost + cost + more
                yield Entry(entry.analysis + tag, ended, total, entry.source)
                if "Prop" not in entry.tags and (dropped := self._grammar["first-e"].best(ended)):
                    yield Entry(entry.analysis + DROPPED_E + tag, dropped, total + _DROPPED_E_COST, entry.source)

    def before_hyphen(self, word: str, entry: Entry, following: str, after: Entry) -> Entry:
        wanted = self.junction(tagged(word, entry.analysis), "-", following, after.analysis, after.phonemes[:1])
        fitting = (phonemes for tag, phonemes, _ in self._endings(word, entry) if tag == wanted)
        return entry._replace(phonemes=next(fitting, entry.phonemes))

    def onset(self, word: str, phone: str) -> str:
        return "ʔ" if self.is_aspirated(word) else phone[:1]

    def may_drop_e(self, last_phone: str, notation: str, next_onset: str) -> bool:
        return self._grammar["e-may-drop"].best(f"{last_phone[:1]}|{notation}|{next_onset}") is not None

    def _junction(self, left: str, separator: str, word: str, analysis: str, phone: str) -> str:
        """The tag of the form that the tagged word on the left takes before this one; empty for its plain form."""
        right = f"{self.onset(word, phone)}:{tagged(word, analysis)}"
        return self._grammar["junction"].best(f"{left}/{separator}{right}") or ""

    def _endings(self, word: str, entry: Entry) -> Iterator[tuple[str, str, float]]:
        yield "", entry.phonemes, 0.0
        key = tagged(word, entry.analysis)
        for output, cost in self._grammar["liaison"].paths(key) + self._grammar["other-endings"].paths(
            key, _MOST_FORMS
        ):
            tag, _, change = output.partition("/")
            if changed := self._grammar["ending-sounds"].best(f"{entry.phonemes}/{change}"):
                yield tag, changed, cost
