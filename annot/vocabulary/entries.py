"""A batch of spoken words' pronunciations, gathered by head, and then as entries in the phones that will be written.

These loops run for every word of every language, so Cython compiles them with the C types of entries.pxd.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from math import exp
from operator import itemgetter
from typing import TYPE_CHECKING

from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS

if TYPE_CHECKING:
    from annot.vocabulary.marks import PhoneWriter

# Plain tuples, since there is one for every line of a dictionary.
Pronounced = tuple[str, int, str, dict[str, float]]  # head, count, source, each notation's probability, best first
# Phones as written; probability, with 1 for the word's best; notation in the phone set; notations in our own phones;
# and, if learned, the probability of silence after it and the corrections for silence and for none before it.
Variant = tuple[str, float, str, Sequence[str], Sequence[float]]
Entry = tuple[str, int, str, list[Variant]]  # head, count, source, variants with the best first
Learn = Callable[[str, dict[str, float]], Mapping[str, Sequence[float]]]
Heard = dict[str, dict[str, float]]  # for an ambiguous word, how often context chose each notation
_Form = tuple[int, str, str, dict[str, float]]  # negated count, spoken word, source, probabilities

MERGED = "merged"  # the source of an entry from an existing dictionary
_SHARE = itemgetter(1)


def by_head(
    heads: list[str], spoken: list[str], counts: list[int], found: list[tuple[str, dict[str, float]]], heard: Heard,
    unsaid: list[str],
) -> list[Pronounced]:  # fmt: skip
    """From four columns in order of head. The heads without phones go in `unsaid`."""
    if not len(heads) == len(spoken) == len(counts) == len(found):
        raise ValueError(f"{len(found)} results for {len(spoken)} words")
    words: list[Pronounced] = []
    alike: list[_Form] = []
    for at in range(len(found)):
        head, word, count = heads[at], spoken[at], counts[at]
        source, shares = found[at]
        if not shares:  # spoken noise, so that a dictionary lacks no word of its transcripts
            source, shares = GUESS, {NOISE_PHONE: 1.0}
            unsaid.append(head)
        is_last = at + 1 == len(found) or heads[at + 1] != head
        if is_last and not alike and not (heard and word in heard):
            words.append((head, count, source, shares))
            continue
        alike.append((-count, word, source, shares))
        if is_last:
            alike.sort()
            words.append(_merged(head, alike, heard))
            alike = []
    return words


def _merged(head: str, forms: list[_Form], heard: Heard) -> Pronounced:
    """Each form weighs as often as it occurs. Its probabilities out of context count as one more occurrence."""
    _, _, source, first = forms[0]
    total, is_plain = 0, len(first) == 1
    for negated_count, _, _, prior in forms:
        total, is_plain = total - negated_count, is_plain and prior == first
    if is_plain:
        return head, total, source, first
    shares: dict[str, float] = {}
    for negated_count, word, _, weights in forms:
        if word in heard:
            weights = {notation: share + heard[word].get(notation, 0.0) for notation, share in weights.items()}
        scale = -negated_count / (sum(weights.values()) or 1.0)
        for notation, weight in weights.items():
            shares[notation] = shares.get(notation, 0.0) + weight * scale
    ordered = sorted(shares.items(), key=_SHARE, reverse=True)
    return head, total, source, {notation: share / total for notation, share in ordered}


def entries_of(
    words: list[Pronounced], writer: PhoneWriter, most_variants: int | None, learn: Learn | None
) -> list[Entry]:
    phoneset = writer.phoneset
    is_identity, has_variants = phoneset.is_identity, phoneset.has_variants
    rows = []  # the word's number, our notation, its probability, and what was learned
    notations = []  # of each row, in the phone set
    for number in range(len(words)):
        head, _, _, shares = words[number]
        learned = learn(head, shares) if learn else None
        if learned:
            shares = dict(sorted([(ours, own[0]) for ours, own in learned.items()], key=_SHARE, reverse=True))
        for ours, share in shares.items():
            silence = tuple(learned[ours][1:]) if learned else ()
            is_kept = is_identity or ours == NOISE_PHONE
            if is_kept or not has_variants:
                rows.append((number, ours, share, silence))
                notations.append(ours if is_kept else phoneset.convert(ours))
                continue
            for notation, cost in phoneset.variants(ours):
                rows.append((number, ours, share * exp(-cost), silence))
                notations.append(notation)
    written = writer.write_each(notations)
    entries: list[Entry] = []
    at = 0
    for number in range(len(words)):
        head, count, source, _ = words[number]
        start = at
        while at < len(rows) and rows[at][0] == number:
            at += 1
        if at == start + 1 and written[start]:
            _, ours, _, silence = rows[start]
            variants: list[Variant] = [(written[start], 1.0, notations[start], (ours,), silence)]
        else:
            variants = _variants(rows[start:at], notations[start:at], written[start:at])[:most_variants]
        entries.append((head, count, source, variants))
    return entries


def _variants(
    rows: list[tuple[int, str, float, tuple[float, ...]]], notations: list[str], written: list[str]
) -> list[Variant]:
    """Pronunciations that are written alike become one."""
    found: dict[str, Variant] = {}
    for at in range(len(rows)):
        (_, ours, share, silence), phones = rows[at], written[at]
        if phones:  # a phone set may drop every phone of a word
            first = found.get(phones) or (phones, 0.0, notations[at], (), silence)
            found[phones] = (phones, first[1] + share, first[2], (*first[3], ours), first[4])
    if not found:
        return [(NOISE_PHONE, 1.0, NOISE_PHONE, (), ())]
    ordered = sorted(found.values(), key=_SHARE, reverse=True)
    best = ordered[0][1]
    return [(first[0], first[1] / best if best else 1.0, first[2], first[3], first[4]) for first in ordered]
