"""Parts of speech, by the averaged perceptron whose weights denckring-en-pos holds. Its features are Honnibal's."""

from __future__ import annotations

import gzip
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from lexicon.packages import Index, cached_index, package_file, package_version

_PACKAGE, _EXTRA = "denckring-en-pos", "en"
_BEFORE, _AFTER = "<s>", "</s>"
_ALWAYS = "always "  # before a common word that has one tag
_NAMES = {"ADP": "Prep", "CCONJ": "Conj", "SCONJ": "Sub", "PROPN": "Name", "PART": "Particle"}


class Tagger:
    def __init__(self) -> None:
        self._weights = lru_cache(maxsize=1 << 15)(self._read_weights)

    def __call__(self, words: Sequence[str]) -> list[str]:
        """Tags such as `Noun` and `Verb+Fin`, for a sentence's words without its punctuation."""
        if not any(map(str.islower, words)):  # capitals say nothing in a headline
            words = [word.lower() for word in words]
        padded = [_BEFORE, _BEFORE, *map(str.lower, words), _AFTER, _AFTER]
        labels = [_BEFORE, _BEFORE]
        for at, word in enumerate(words):
            scores: dict[str, float] = defaultdict(float)
            is_fixed = self._weights(_ALWAYS + padded[at + 2])
            features = [] if is_fixed else _features(word, padded[at : at + 5], labels[-2], labels[-1])
            for weights in (is_fixed, *map(self._weights, features)):
                for label, weight in weights:
                    scores[label] += weight
            labels.append(max(scores, key=scores.__getitem__))
        return list(map(_tag, labels[2:]))

    @cached_property
    def index(self) -> Index:
        return cached_index("en-tagger", [package_version(_PACKAGE, _EXTRA), Path(__file__)], _rows)

    def _read_weights(self, feature: str) -> list[tuple[str, float]]:
        return [(label, float(weight)) for label, weight in map(str.split, self.index.get(feature))]


def _features(word: str, window: list[str], second_last: str, last: str) -> list[str]:
    far_left, left, lower, right, far_right = window
    return [
        *("bias", f"w {lower}", f"shape {'X' if word[0].isupper() else 'x'}", f"pre1 {lower[0]}"),
        *(f"suf{size} {lower[-size:]}" for size in (1, 2, 3)),
        *(f"t-1 {last}", f"t-2 {second_last}", f"t-1t-2 {last} {second_last}", f"t-1 w {last} {lower}"),
        *(f"w-2 {far_left}", f"w-1 {left}", f"w+1 {right}", f"w+2 {far_right}"),
    ]


def _tag(label: str) -> str:
    part_of_speech, form = label.split("|")
    return _NAMES.get(part_of_speech, part_of_speech.title()) + f"+{form}" * (form != "-")


def _rows() -> Iterator[tuple[str, str]]:
    path = package_file(_PACKAGE, "denckring_en_pos/data/tagger.json.gz", _EXTRA)
    model = json.loads(gzip.decompress(path.read_bytes()))
    yield from ((_ALWAYS + word, f"{label} 1") for word, label in model["tagdict"].items())
    for feature, weights in model["weights"].items():
        yield from ((feature, f"{label} {weight}") for label, weight in weights.items())
