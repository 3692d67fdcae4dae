"""Picks the tiers that hold speech, and not its glosses, translations or analyses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from annot.corpus.account import quoted
from annot.corpus.names import LANGUAGE_NAMES, NOT_SPEECH, SPEECH, WORDS, fold
from annot.corpus.records import ReadContext
from annot.corpus.turns import Turn
from lexicon.errors import HeceError
from lexicon.languages.identification import wrong_language

_OWNER = re.compile(r"(.+?)\s*-\s+(\S+)(?: \(\w+\))?")  # as in "Ayşe - words (estimated)"
_NAME_PART = re.compile(r"[^\W_]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NO_WORDS = re.compile(r"\S*\d\S*")  # a number or a reference, such as story.012
_GLOSS = re.compile(r"[a-z][-.=][123]?[A-Z]{2,4}\b")  # house-DAT
_SAME_TIME = 0.05  # seconds
_SPEECH, _UNNAMED, _WORDS, _OTHER = range(4)


class Tier(NamedTuple):
    name: str
    spans: Sequence[tuple[float | None, float | None, str]]  # those with a label
    speaker: str = ""  # where the file names one
    kind: str = ""  # the file's name for what it holds
    root: str = ""  # the independent tier that it hangs on, if any
    depth: int = 0
    is_annotation: bool = False  # the file says so


def speech_tiers(tiers: Sequence[Tier], where: str, context: ReadContext) -> list[Tier]:
    """Where the choice is not clear, the user is asked."""
    filled = [tier for tier in tiers if tier.spans]
    if context.options.tiers:
        chosen = [tier for tier in tiers if tier.name in context.options.tiers]
    else:
        chosen = _without_parallels(_best_of_each_speaker(filled, context), where, context)
        chosen = _without_translations(chosen, where, context)
    if not chosen and (filled or context.options.tiers or not tiers):
        names = quoted([tier.name for tier in tiers], 20) or "no tiers"
        raise HeceError(f"{where}: no tier of utterances among {names}. Choose one with --text-tier.")
    return chosen


def speech_turns(tiers: Sequence[Tier], where: str, context: ReadContext) -> list[Turn]:
    """Tier by tier. The choice of tiers is noted."""
    chosen = speech_tiers(tiers, where, context)
    others = [tier.name for tier in tiers if tier.spans and tier not in chosen]
    context.account.note(f"tiers {quoted([tier.name for tier in chosen])}" + f", not {quoted(others)}" * bool(others))
    turns = [
        Turn(text, _speaker(tier), start, end, f"{where}, {tier.name} at {start or 0:g} s")
        for tier in chosen
        for start, end, text in tier.spans
    ]
    context.account.show(f"{turn.place.removeprefix(f'{where}, ')}: {turn.text}" for turn in turns)
    return turns


def _rank(tier: Tier, context: ReadContext) -> int:
    if tier.is_annotation or all(_NO_WORDS.fullmatch(text) for *_, text in tier.spans) > _is_named_speech(tier):
        return _OTHER
    foreign = [names for code, names in LANGUAGE_NAMES.items() if code != context.language.code]
    for name in (tier.name, tier.kind.replace("default", "")):
        parts = _parts(name)
        if not NOT_SPEECH.isdisjoint(parts) or (tier.depth and any(not names.isdisjoint(parts) for names in foreign)):
            return _OTHER
        if not WORDS.isdisjoint(parts):
            return _WORDS
        if not SPEECH.isdisjoint(parts):
            return _SPEECH if name is tier.name or tier.depth == 0 else _UNNAMED
    return _UNNAMED


def _is_named_speech(tier: Tier) -> bool:
    """Spoken digits are speech too, where the tier's name says so or they are not its only content."""
    return not (SPEECH | WORDS).isdisjoint(_parts(tier.name)) or not (tier.speaker or tier.kind or tier.root)


def _parts(name: str) -> list[str]:
    """The words of a tier's name, without its speaker."""
    name = owned[2] if (owned := _OWNER.fullmatch(name.strip())) else name.partition("@")[0]
    parts = _NAME_PART.findall(_CAMEL.sub(" ", name))
    return [
        fold(part.rstrip("0123456789")) for part in parts if not (part.istitle() and len(part) < 4)
    ]  # Kan is a name


def _speaker(tier: Tier) -> str:
    name = (tier.root or tier.name).strip()
    if tier.speaker or "@" in name:
        return tier.speaker or name.partition("@")[2]
    if (owned := _OWNER.fullmatch(name)) and not (SPEECH | WORDS | NOT_SPEECH).isdisjoint(_parts(name)):
        return owned[1]
    parts = _NAME_PART.findall(name)
    own = [part for part in parts if fold(part) not in SPEECH | WORDS | NOT_SPEECH]
    return name if own == parts or not _parts(name) or (own and own[0].isdigit()) else " ".join(own)


def _best_of_each_speaker(tiers: list[Tier], context: ReadContext) -> list[Tier]:
    ranks = [_rank(tier, context) for tier in tiers]
    candidates = [(rank, tier) for rank, tier in zip(ranks, tiers, strict=True) if rank != _OTHER]
    # In an aligned file, words and tiers of unknown names repeat what the utterances say.
    is_aligned = any(rank == _WORDS and not tier.root for rank, tier in candidates)
    if is_aligned and any(rank == _SPEECH for rank in ranks):
        candidates = [
            (rank, tier) for rank, tier in candidates if rank == _SPEECH or (rank == _UNNAMED and tier.speaker)
        ]
    elif (
        is_aligned and _OTHER in ranks and not any(rank == _UNNAMED and _is_running(tier) for rank, tier in candidates)
    ):
        candidates = [(rank, tier) for rank, tier in candidates if rank == _WORDS]
    elif is_aligned:
        running = [tier for rank, tier in candidates if rank == _UNNAMED and _is_running(tier)]
        candidates = [(rank, tier) for rank, tier in candidates if rank != _WORDS or not _lies_within(tier, running)]
    families: dict[tuple[str, str], list[tuple[int, Tier]]] = {}
    for at, (rank, tier) in enumerate(candidates):
        has_family = bool(tier.root) or any(other.root == tier.name for other in tiers)
        families.setdefault((tier.root or tier.name, tier.speaker) if has_family else ("", str(at)), []).append(
            (rank, tier)
        )
    chosen = []
    for family in families.values():
        best = min((rank, tier.depth) for rank, tier in family)
        chosen += [tier for rank, tier in family if (rank, tier.depth) == best]
    return chosen


def _is_running(tier: Tier) -> bool:
    return any(" " in text for *_, text in tier.spans)


def _lies_within(tier: Tier, others: list[Tier], share: float = 1.0) -> bool:
    middles = [(start + end) / 2 for start, end, _ in tier.spans[:20] if start is not None and end is not None]
    spans = [(start or 0, end or 0) for other in others for start, end, _ in other.spans]
    return sum(any(start <= middle <= end for start, end in spans) for middle in middles) >= share * len(middles)


def _without_parallels(tiers: list[Tier], where: str, context: ReadContext) -> list[Tier]:
    """Two people do not keep starting and stopping together: one of two such tiers is about the other."""
    starts = [{round(start / _SAME_TIME) for start, _, _ in tier.spans if start is not None} for tier in tiers]
    ends = [{round(end / _SAME_TIME) for _, end, _ in tier.spans if end is not None} for tier in tiers]
    dropped: set[int] = set()
    for a, b in combinations(range(len(tiers)), 2):
        shared = min(len(starts[a] & starts[b]), len(ends[a] & ends[b]))
        fewest = 1 if _speaker(tiers[a]) == _speaker(tiers[b]) else 2
        if dropped & {a, b} or shared < max(fewest, 0.8 * min(len(starts[a]), len(starts[b]))):
            continue
        if fewest > 1 and _OWNER.fullmatch(tiers[a].name) and _parts(tiers[a].name) == _parts(tiers[b].name):
            continue  # "A - words" and "B - words"
        merits = [_merit(tiers[at], context) for at in (a, b)]
        if merits[0] == merits[1]:
            raise HeceError(
                f"{where}: the tiers {quoted([tiers[a].name, tiers[b].name])} have the same times, so one may be a"
                " translation. Name each tier of speech with --text-tier."
            )
        dropped.add(a if merits[0] < merits[1] else b)
    return [tier for at, tier in enumerate(tiers) if at not in dropped]


def _without_translations(tiers: list[Tier], where: str, context: ReadContext) -> list[Tier]:
    """Those with times of their own: in another language or in glosses, and mostly while another tier speaks."""
    foreign = [tier for tier in tiers if _is_foreign(tier, context)] if len(tiers) > 1 else []
    own = [tier for tier in tiers if tier not in foreign]
    dropped = [tier for tier in foreign if _lies_within(tier, own, 0.5)] if own else []
    if dropped:
        context.warnings.add(
            f"{where}: took {quoted([tier.name for tier in dropped])} for a translation or glosses."
            " If it is speech, name each tier of speech with --text-tier."
        )
    return [tier for tier in tiers if tier not in dropped]


def _is_foreign(tier: Tier, context: ReadContext) -> bool:
    texts = [text for *_, text in tier.spans[:50]]
    names = (names for code, names in LANGUAGE_NAMES.items() if code != context.language.code)
    return (
        any(not language.isdisjoint(_parts(tier.name)) for language in names)
        or sum(bool(_GLOSS.search(text)) for text in texts) > 0.5 * len(texts)
        or bool(wrong_language(" ".join(texts).split(), context.language))
    )


def _merit(tier: Tier, context: ReadContext) -> tuple[bool, ...]:
    words = [word for *_, text in tier.spans[:200] for word in text.split()]
    parts = {fold(part) for part in _NAME_PART.findall(tier.name)}
    foreign = [{code, *names} for code, names in LANGUAGE_NAMES.items() if code != context.language.code]
    is_foreign = any(not parts.isdisjoint(names - {"tr"}) for names in foreign)  # tr may be "transcription"
    return not wrong_language(words, context.language), not is_foreign, _rank(tier, context) == _SPEECH
