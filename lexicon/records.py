"""The small immutable records that the analyzer returns."""

from __future__ import annotations

from typing import Any, NamedTuple

STRESS, SECONDARY, SYLLABLE_BREAK, TONE = "ˈ", "ˌ", ".", "^"
STRESSES = (STRESS, SECONDARY)
_MARKS = frozenset((*STRESSES, SYLLABLE_BREAK))
LEXICON, USER, GUESS = "lexicon", "user", "guess"


def unstressed(notation: str) -> str:
    return notation.replace("ˈ ", "").replace("ˌ ", "")


class Syllable(NamedTuple):
    phones: tuple[str, ...]
    stressed: bool = False
    tone: str = ""  # a lexical tone or pitch, in the languages that have one
    secondary: bool = False  # a lesser stress; `stressed` is the main one


class Pronunciation(NamedTuple):
    """IPA phones between spaces, with `.` between syllables and `ˈ` before the stressed one: `k a . ˈ ɾ ɯ n`.

    `ˌ` marks a secondary stress. A syllable's tone is its last item, after a caret: `m a ^3`.
    """

    notation: str

    @classmethod
    def from_syllables(cls, syllables: list[Syllable] | tuple[Syllable, ...]) -> Pronunciation:
        written = (
            [STRESS] * s.stressed + [SECONDARY] * s.secondary + list(s.phones) + [TONE + s.tone] * bool(s.tone)
            for s in syllables
        )
        return cls(f" {SYLLABLE_BREAK} ".join(map(" ".join, written)))

    @property
    def syllables(self) -> tuple[Syllable, ...]:
        syllables = []
        for part in self.notation.split(f" {SYLLABLE_BREAK} "):
            items = part.split()
            tone = items.pop()[1:] if items and items[-1].startswith(TONE) else ""
            phones = tuple(item for item in items if item not in STRESSES)
            syllables.append(Syllable(phones, STRESS in items, tone, SECONDARY in items))
        return tuple(syllables)

    @property
    def phones(self) -> tuple[str, ...]:
        return tuple(item for item in self.notation.split() if item not in _MARKS and item[0] != TONE)

    @property
    def ipa(self) -> str:
        return self.notation.replace(" ", "").replace(TONE, "")


class Morpheme(NamedTuple):
    text: str
    tags: str


class Reading(NamedTuple):
    """One analysis paired with one pronunciation."""

    analysis: str
    pronunciation: Pronunciation
    source: str = LEXICON  # or USER, or GUESS
    probability: float = 1.0  # among the readings of its word
    morphemes: tuple[Morpheme, ...] = ()
    notations: tuple[tuple[str, str], ...] = ()  # the language's own, such as ("pinyin", "lv4 se4")

    @property
    def ipa(self) -> str:
        return self.pronunciation.ipa

    def to_dict(self) -> dict[str, Any]:
        return {
            "analysis": self.analysis,
            "ipa": self.ipa,
            **dict(self.notations),
            "source": self.source,
            "probability": float(f"{self.probability:.4g}"),
            "phones": self.pronunciation.notation,
            "morphemes": [morpheme.text for morpheme in self.morphemes],
        }


class Variants(NamedTuple):
    """What a dictionary needs of a word, without its analyses."""

    source: str  # of the best reading
    probabilities: dict[str, float]  # by `Pronunciation.notation`, best first


class Word(NamedTuple):
    word: str  # as in transcripts and dictionaries: lower-cased by the language's rules
    readings: tuple[Reading, ...]  # best first
    accented: bool = True  # false for a function word

    def to_dict(self) -> dict[str, Any]:
        return {
            "word": self.word,
            "accented": self.accented,
            "readings": [reading.to_dict() for reading in self.readings],
        }


class Token(NamedTuple):
    """A piece of the line as given, and the words said for it. Punctuation and unreadable text have none."""

    text: str
    start: int
    end: int
    words: tuple[Word, ...]
    kind: str  # word, punctuation, unreadable, or that of the pattern which expanded it
    alternatives: tuple[str, ...] = ()  # other ways to say it
    phrase_break: str = ""  # minor or major, for punctuation that makes a pause

    def to_dict(self) -> dict[str, Any]:
        return {**self._asdict(), "words": [word.to_dict() for word in self.words]}


class Sentence(NamedTuple):
    text: str
    tokens: tuple[Token, ...]

    @property
    def words(self) -> list[Word]:
        return [word for token in self.tokens for word in token.words]

    def to_dict(self) -> dict[str, Any]:
        return {"text": self.text, "tokens": [token.to_dict() for token in self.tokens]}
