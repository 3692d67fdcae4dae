"""Tells which of a language's phone sets an existing dictionary is in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from lexicon.language import NOISE_PHONE, Language
from lexicon.phonesets import PhoneSet, load_phoneset, phoneset_names

_MARKS = "˥˦˧˨˩012345."
_LEAST_SHARE = 0.9  # of a dictionary's phones


def phones_of(rows: Iterable[str]) -> Counter[str]:
    counts = Counter(" ".join(rows).split())
    return Counter({phone: count for phone, count in counts.items() if phone.lower() not in (NOISE_PHONE, "sil")})


def strangers(phones: Iterable[str], phoneset: PhoneSet) -> list[str]:
    """Those that the set lacks, with or without a mark of stress, tone or syllable."""
    known = phoneset.phones
    return sorted(
        phone
        for phone in phones
        if not any(phone[:size] in known for size in range(max(1, len(phone.rstrip(_MARKS))), len(phone) + 1))
    )


def matching_set(phones: Counter[str], language: Language, usual: str, *, models_only: bool = False) -> str:
    """The set that has most of the phones. `usual` wins a tie, and where none has nearly all."""
    if not phones:
        return usual
    sets = [load_phoneset(language, name) for name in dict.fromkeys([usual, *phoneset_names(language)])]
    missing = {
        phoneset.name: sum(phones[phone] for phone in strangers(phones, phoneset))
        for phoneset in sets
        if phoneset.name == usual or phoneset.table.model or not models_only
    }
    best = min(missing, key=missing.__getitem__)
    return best if missing[best] <= (1 - _LEAST_SHARE) * phones.total() else usual
