"""Finds each speaker's words, phones and utterances among a grid's tiers."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from annot.textgrid import IntervalTier, TextGrid
from lexicon.errors import HeceError

WORDS, PHONES, UTTERANCES = "words", "phones", "utterances"
CONFIDENCE = "confidence"  # a tier of `hece align`, with a number over each word
SEPARATOR = " - "  # MFA's, between a speaker and a tier's role
_NUMBER = re.compile(r"-?\d*\.?\d+(?:e[-+]?\d+)?")
_USUAL_NAMES = {
    WORDS: "words?|ort-mau|ort|wrd|tokensalign|kelime(?:ler)?|sözcük(?:ler)?|wort|wörter|mots?|palabras?|parol[ae]"
    "|cuvinte|слов[ао]|词|単語",
    PHONES: "phones?|phonemes?|phons?|phonalign|mau|phn|segments?|ses(?:ler)?|fonem(?:ler|as|i|e)?|phonèmes?|laute"
    "|фонемы|звуки|音素",
    UTTERANCES: "utterances?|sentences?|text|transcript(?:ion)?|phrase|trn|ortho|cümle(?:ler)?",
}


class Speaker(NamedTuple):
    name: str  # empty if the tiers name none
    words: IntervalTier  # a label may be a whole utterance
    phones: IntervalTier | None
    utterances: IntervalTier | None

    def tier_name(self, role: str) -> str:
        return self.name + SEPARATOR + role if self.name else role


class Confidences:
    """The numbers of a speaker's confidence tier, if the grid has one."""

    def __init__(self, grid: TextGrid, speaker: Speaker) -> None:
        name = speaker.tier_name(CONFIDENCE)
        self._intervals = next((tier.intervals for tier in grid.interval_tiers if tier.name == name), ())

    def of(self, start: float, end: float) -> str:
        """As written, or nothing."""
        middle = (start + end) / 2
        at = bisect_right(self._intervals, middle, key=lambda interval: interval.start) - 1
        label = self._intervals[at].label.strip() if at >= 0 and middle < self._intervals[at].end else ""
        return label if _NUMBER.fullmatch(label) else ""


def find_speakers(
    grid: TextGrid, where: str, words_tiers: Sequence[str] = (), phones_tiers: Sequence[str] = ()
) -> list[Speaker]:
    usual: dict[str, list[tuple[str, IntervalTier]]] = {role: [] for role in _USUAL_NAMES}
    for tier in grid.interval_tiers:
        if parsed := parse_name(tier.name):
            usual[parsed[0]].append((parsed[1], tier))
    phones = _chosen(grid, where, phones_tiers, PHONES) or usual[PHONES]
    words = _chosen(grid, where, words_tiers, WORDS) or _of_speakers(usual[WORDS], phones) or usual[UTTERANCES]
    if not words:
        raise HeceError(f"{where}: no words tier among {_listed(grid)}. Choose one with --words-tier.")
    in_order = len(phones) == len(words) and (
        len(words) == 1 or bool(phones_tiers) or len({name for name, _ in words}) == 1
    )
    by_name = dict(reversed(phones))
    if by_name.keys() == {name for name, _ in words} and len(by_name) == len(words):
        in_order = False
    utterances = dict(reversed(usual[UTTERANCES]))
    speakers = []
    for index, (name, tier) in enumerate(words):
        own = phones[index][1] if in_order else by_name.get(name)
        if own is None and len(words) == 1 and phones_tiers:
            raise HeceError(f'{where}: --phones-tier fits several tiers for the words of "{tier.name}". Name one.')
        has_phones = own is not None and (_has_labels(own) or not _has_labels(tier))
        text = utterances.get(name)
        speakers.append(Speaker(name, tier, own if has_phones else None, None if text is tier else text))
    return _named_apart(speakers)


@lru_cache(maxsize=1 << 10)
def parse_name(name: str) -> tuple[str, str] | None:
    """(role, speaker) of a name such as `words`, `Ali - words` or `words@Ali`."""
    for form in ("(?:{})()", r"(.+?)\s*[-_:/]\s*(?:{})", r"(?:{})\s*[-_:@/]\s*(.+)"):
        for role, names in _USUAL_NAMES.items():
            if match := re.fullmatch(form.format(names), name.strip(' "'), re.IGNORECASE):
                return role, match[1]
    return None


def _of_speakers(
    words: list[tuple[str, IntervalTier]], phones: list[tuple[str, IntervalTier]]
) -> list[tuple[str, IntervalTier]]:
    """Beside a plain `words`, a tier such as `target_words` is no second speaker."""
    if all(name for name, _ in words):
        return words
    names = {"", *(name for name, _ in phones)}
    return [(name, tier) for name, tier in words if name in names or tier.name.startswith(name + SEPARATOR)]


def _chosen(grid: TextGrid, where: str, wanted: Sequence[str], role: str) -> list[tuple[str, IntervalTier]]:
    """The tiers that an option names: in full, by what follows the speaker's name, or by number."""
    chosen: dict[int, tuple[str, IntervalTier]] = {}
    tiers = [(number, tier) for number, tier in enumerate(grid.tiers, 1) if isinstance(tier, IntervalTier)]
    for name in wanted:
        found = (
            [(number, tier) for number, tier in tiers if tier.name == name]
            or [(number, tier) for number, tier in tiers if tier.name.endswith(SEPARATOR + name)]
            or [(number, tier) for number, tier in tiers if name in (str(number), tier.name.strip(' "'))]
        )
        for number, tier in found:
            parsed = parse_name(tier.name)
            chosen[number] = (parsed[1] if parsed else tier.name.rpartition(SEPARATOR)[0], tier)
    if wanted and not chosen:
        names = " or ".join(f'"{name}"' for name in wanted)
        raise HeceError(f"{where}: no interval tier {names} among {_listed(grid)}. Choose one with --{role}-tier.")
    return list(chosen.values())


def _named_apart(speakers: list[Speaker]) -> list[Speaker]:
    if len({speaker.name for speaker in speakers}) == len(speakers):
        return speakers
    names = [speaker.name or speaker.words.name for speaker in speakers]
    totals, seen = Counter(names), Counter[str]()
    renamed = []
    for name, speaker in zip(names, speakers, strict=True):
        seen[name] += 1
        renamed.append(speaker._replace(name=f"{name} {seen[name]}".strip() if totals[name] > 1 else name))
    return renamed


def _has_labels(tier: IntervalTier) -> bool:
    return any(interval.label.strip() for interval in tier.intervals)


def _listed(grid: TextGrid) -> str:
    names = (f'"{tier.name}"' + ("" if isinstance(tier, IntervalTier) else " (points)") for tier in grid.tiers)
    return ", ".join(names) or "its 0 tiers"
