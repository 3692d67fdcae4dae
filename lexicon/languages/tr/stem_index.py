"""Builds the table of Turkish stems, each weighted by its root's frequency."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from math import exp, inf, log
from typing import NamedTuple

from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import SCALE, Machine
from lexicon.fst.stems import Stem, StemTable, pack_stems
from lexicon.languages.tr.forms import without_circumflex
from lexicon.languages.tr.frequencies import letterless, listed_words
from lexicon.languages.tr.inventory import all_roots
from lexicon.languages.tr.respelling import Respeller
from lexicon.languages.tr.root import Kind, stems_of

_UNSEEN = 1e-7  # a little below the rarest word of the frequency list
_ROUNDS = 4
_TYPED_SHARE = 0.03  # of a word's tokens lack their Turkish letters
_NAME_TO_APOSTROPHE = 10  # at most so many tokens of a name for each that has an apostrophe
_RARELY_TYPED, _BY_CHANCE = 1.5, 5.0  # so much dearer than the word are its typed form, and that form's parse
_NAMES_SHARE, _PLACES_SHARE = 0.3, 0.01
# The list is in lower case, so only an apostrophe tells a name from a common word.
_PENALTIES = {False: [0, 3 * SCALE, 9 * SCALE, 4 * SCALE, -1, 9 * SCALE], True: [4 * SCALE, 0, 2 * SCALE, 0, -1, 0]}


class _Key(NamedTuple):
    lemma: str
    is_common: bool


def build_stem_index(respeller: Respeller, affixes: Machine) -> Bundle:
    cheapest: dict[tuple[str, ...], Stem] = {}
    for root in all_roots(respeller, affixes):
        for stem in stems_of(root):
            if stem[:4] not in cheapest or (stem.kind, stem.cost) < (cheapest[stem[:4]].kind, cheapest[stem[:4]].cost):
                cheapest[stem[:4]] = stem
    frequencies = _root_frequencies(StemTable(pack_stems(cheapest.values())), affixes)
    _share_with_names(list(cheapest.values()), frequencies)
    bundle = pack_stems(
        stem._replace(cost=stem.cost - log(frequencies.get(_key(stem), 0.0) + _UNSEEN)) for stem in cheapest.values()
    )
    bundle.meta["misleading"] = " ".join(_misleading(StemTable(bundle), affixes))
    return bundle


def _misleading(table: StemTable, affixes: Machine) -> Iterator[str]:
    """Frequent words that, without their Turkish letters, have a parse by chance: şimdi as sim+di, böyle as Boyle."""
    lookup, listed = table.lookup(affixes), listed_words()
    for word, cost in listed.items():
        typed = letterless(word)
        if typed == word or listed.get(typed, inf) < cost + _RARELY_TYPED:
            continue
        parses = lookup.parse(typed, _PENALTIES["'" in word], 0, False)
        stem = table.stem(parses[0][1]) if parses else None
        if stem and parses[0][0] / SCALE > cost + _BY_CHANCE and (stem.kind != Kind.COMMON or "+" in parses[0][2]):
            yield typed


def _key(stem: Stem) -> _Key:
    return _Key(without_circumflex(stem.lemma), stem.kind == Kind.COMMON)


def _share_with_names(stems: list[Stem], frequencies: dict[_Key, float]) -> None:
    """A list in lower case credits Ali's count to the adjective âli, so such a name gets a part of its twin's."""
    common: dict[str, float] = defaultdict(float)
    for stem in stems:
        if stem.kind == Kind.COMMON and "+Verb" not in stem.lemma:
            common[stem.spelling] = max(common[stem.spelling], frequencies.get(_key(stem), 0.0))
    for stem in stems:
        if stem.kind == Kind.NAME:
            share = _PLACES_SHARE if "ˈ" in stem.form else _NAMES_SHARE
            frequencies[_key(stem)] = max(frequencies.get(_key(stem), 0.0), share * common[stem.spelling])


def _root_frequencies(table: StemTable, affixes: Machine) -> dict[_Key, float]:
    """Shares each word's frequency among its parses, by expectation maximisation.

    A root claims a suffixed word on the strength of its other words alone, or the rare kısaç would live on kısaca. A
    name claims a word on the strength of its forms with an apostrophe, or the surname Ünlü would live on ünlü.
    """
    import wordfreq

    lookup = table.lookup(affixes)
    words = []
    counted = wordfreq.get_frequency_dict("tr")
    # The list has cok beside çok, and its chance parses must not count.
    typed = {letterless(word): frequency for word, frequency in reversed(counted.items()) if not word.isascii()}
    for word, frequency in counted.items():
        frequency = max(frequency - _TYPED_SHARE * typed.get(word, 0.0), frequency / 100)
        weights: dict[_Key, float] = defaultdict(float)
        for cost, index, _, _ in lookup.parse(word, _PENALTIES["'" in word], 12 * SCALE, False):
            weights[_key(table.stem(index))] += exp(-cost / SCALE)
        bare = set(map(_key, table.spelled(word)))
        words.append((frequency, "'" in word, weights, {key: 0.0 for key in weights if key not in bare}))

    frequencies: dict[_Key, float] = {}
    with_apostrophe: dict[_Key, float] = {}
    for _ in range(_ROUNDS):
        strengths = {
            key: min(total, _NAME_TO_APOSTROPHE * with_apostrophe[key]) if "+Prop" in key.lemma else total
            for key, total in frequencies.items()
        }
        frequencies, with_apostrophe = defaultdict(float), defaultdict(float)
        for frequency, has_apostrophe, weights, claimed in words:
            shares = {
                key: weight * (strengths.get(key, 0.0) - claimed.get(key, 0.0) * key.is_common + _UNSEEN)
                for key, weight in weights.items()
            }
            total = sum(shares.values())
            for key, share in shares.items():
                frequencies[key] += (part := frequency * share / total)
                with_apostrophe[key] += part * has_apostrophe
                if key in claimed:
                    claimed[key] = part
    return frequencies
