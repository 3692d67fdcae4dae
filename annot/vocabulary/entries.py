"""A dictionary's entries: each word's pronunciations in the phones that will be written."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import exp
from operator import itemgetter

from annot.vocabulary.marks import PhoneWriter
from annot.vocabulary.pronouncing import Pronounced
from lexicon.language import NOISE_PHONE

# Plain tuples, since there is one for every line of a dictionary.
# Phones as written; probability, with 1 for the word's best; notation in the phone set; notations in our own phones;
# and, if learned, the probability of silence after it and the corrections for silence and for none before it.
Variant = tuple[str, float, str, Sequence[str], Sequence[float]]
Entry = tuple[str, int, str, list[Variant]]  # head, count, source, variants with the best first
Learn = Callable[[str, dict[str, float]], Mapping[str, Sequence[float]]]

MERGED = "merged"  # the source of an entry from an existing dictionary


def entries_of(
    words: Iterable[Pronounced], writer: PhoneWriter, most_variants: int | None = None, learn: Learn | None = None
) -> Iterator[Entry]:
    write, convert, is_identity = writer.write, writer.phoneset.convert, writer.phoneset.is_identity
    is_one_for_one = learn is None and not writer.phoneset.has_variants
    for head, count, source, shares in words:
        if is_one_for_one and len(shares) == 1:
            (ours,) = shares
            if notation := ours if is_identity or ours == NOISE_PHONE else convert(ours):
                yield head, count, source, [(write(notation), 1.0, notation, (ours,), ())]
                continue
        learned = learn(head, shares) if learn else {}
        yield head, count, source, _variants(shares, learned, writer)[:most_variants]


def _variants(shares: dict[str, float], learned: Mapping[str, Sequence[float]], writer: PhoneWriter) -> list[Variant]:
    """Pronunciations that are written alike become one."""
    if learned:
        shares = dict(sorted(((ours, learned[ours][0]) for ours in shares), key=itemgetter(1), reverse=True))
    phoneset = writer.phoneset
    found: dict[str, Variant] = {}
    for ours, share in shares.items():
        forms = [(ours, 0.0)] if phoneset.is_identity or ours == NOISE_PHONE else phoneset.variants(ours)
        for notation, cost in forms:
            phones = writer.write(notation)
            first = found.get(phones) or (phones, 0.0, notation, (), tuple(learned[ours][1:]) if learned else ())
            found[phones] = (phones, first[1] + share * exp(-cost), first[2], (*first[3], ours), first[4])
    found.pop("", None)  # a phone set may drop every phone of a word
    if not found:
        return [(NOISE_PHONE, 1.0, NOISE_PHONE, (), ())]
    ordered = sorted(found.values(), key=itemgetter(1), reverse=True)
    best = ordered[0][1]
    return [(phones, share / best if best else 1.0, *rest) for phones, share, *rest in ordered]  # type: ignore[misc]
