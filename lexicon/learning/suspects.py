"""A dictionary's entries that look like errors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from lexicon.learning.pairing import Entry, Pairing

_RARE_PAIR, _COMMON_LETTER, _LEAST_ODDITY = 2, 40, 5.0
_FEWEST_ENTRIES = 300  # among which a phone's being alone tells anything


def find_suspects(entries: Sequence[Entry], pairing: Pairing) -> list[tuple[int, str]]:
    """An entry's number and what is odd in it, the oddest first."""
    return [(number, cause) for _, number, cause in sorted(_scored(entries, pairing), key=lambda own: -own[0])]


def _scored(entries: Sequence[Entry], pairing: Pairing) -> Iterator[tuple[float, int, str]]:
    """Entries that say a common letter as hardly any other does, or have a phone that no other has."""
    uses = np.bincount(pairing.rows, minlength=len(pairing.pairs)).tolist()
    letters: Counter[str] = Counter()
    for (letter, _), count in zip(pairing.pairs, uses, strict=True):
        letters[letter] += count
    oddity = {
        pair: float(np.log(letters[letter] / count))
        for pair, ((letter, _), count) in enumerate(zip(pairing.pairs, uses, strict=True))
        if 0 < count <= max(_RARE_PAIR, letters[letter] // 4000) and letters[letter] >= _COMMON_LETTER
    }
    phones = Counter(phone for _, own in entries for phone in own)
    rows, end = pairing.rows.tolist(), 0
    for number, length in enumerate(pairing.lengths.tolist()):
        end += length
        odd = [pair for pair in rows[end - length : end] if pair in oddity]
        lone = [phone for phone in entries[number][1] if phones[phone] == 1 and len(entries) >= _FEWEST_ENTRIES]
        if not length:
            yield _LEAST_ODDITY, number, "too long, or too many phones for its letters"
        elif (score := sum(map(oddity.__getitem__, odd)) + _LEAST_ODDITY * len(lone)) >= _LEAST_ODDITY:
            causes = [f"{letter} as {said or 'silent'}" for letter, said in map(pairing.pairs.__getitem__, odd)]
            yield score, number, f"the only {lone[0]}" if lone else ", ".join(causes)
