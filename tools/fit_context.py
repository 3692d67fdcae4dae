"""Fits the Turkish context model, a conditional random field over readings, on treebanks and our own sentences.

python tools/fit_context.py fit A.conllu B.conllu     # writes data/context-weights.tsv
python tools/fit_context.py measure HELD_OUT.conllu tests/lexicon/languages/tr/context.tsv
"""

from __future__ import annotations

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp, log, sqrt
from pathlib import Path
from typing import NamedTuple

from marked_sentences import marked_samples
from treebank import Sample, samples

from lexicon.analyzer import Analyzer
from lexicon.chain import Scores, path_scores
from lexicon.languages.tr.context.features import features, pair_features, slots_of
from lexicon.languages.tr.context.model import WEIGHTS, ContextModel

EPOCHS, RATE, DECAY = 4, 0.25, 0.01
LEAST_COUNT, LEAST_WEIGHT = 10, 0.2
SENTENCES, SENTENCE_REPEATS = Path(__file__).with_name("context-sentences.tsv"), 3
_RULED_OUT = -50.0


class Example(NamedTuple):
    fixed: Scores
    alone: list[list[list[str]]]  # features by position and reading
    beside: list[list[list[tuple[str, ...]]]]  # by position, the reading before, and reading
    allowed: list[set[int]]


def example_of(sample: Sample, model: ContextModel) -> Example:
    slots = sample.slots
    shapes = [slot.shapes for slot in slots]
    beside = [
        [[() if slot.before else pair_features(before, shape) for shape in shapes[at]] for before in shapes[at - 1]]
        for at, slot in enumerate(slots)
    ]
    alone: list[list[list[str]]] = [
        list(features(slots, at)) if len(shapes[at]) > 1 else [[]] for at in range(len(slots))
    ]
    return Example([model.fixed_scores(slots, at) for at in range(len(slots))], alone, beside, sample.allowed)


def log_sum(scores: Sequence[float]) -> float:
    best = max(scores)
    return best + log(sum(exp(score - best) for score in scores))


def expectations(example: Example, weights: dict[str, float], alone: Scores) -> Iterator[tuple[Sequence[str], float]]:
    """Each group of features with the probability that a path has it."""

    def beside(at: int, before: int, choice: int) -> float:
        return sum(weights.get(name, 0.0) for name in example.beside[at][before][choice])

    forward, backward = path_scores(alone, beside, log_sum)
    total = log_sum(forward[-1])
    for at, scores in enumerate(alone):
        for choice, score in enumerate(scores):
            yield example.alone[at][choice], exp(forward[at][choice] + backward[at][choice] - total)
            for before in range(len(alone[at - 1]) if at else 0):
                through = forward[at - 1][before] + beside(at, before, choice) + score + backward[at][choice]
                yield example.beside[at][before][choice], exp(through - total)


def fit(examples: list[Example]) -> dict[str, float]:
    """AdaGrad on the likelihood of the paths that the annotation allows."""
    counts = Counter(name for example in examples for word in example.alone for names in word for name in names)
    counts.update(name for e in examples for word in e.beside[1:] for row in word for names in row for name in names)
    weights = {name: 0.0 for name, count in counts.items() if count >= LEAST_COUNT}
    squares = dict.fromkeys(weights, 1.0)
    shuffler = random.Random(0)
    for _ in range(EPOCHS):
        shuffler.shuffle(examples)
        for example in examples:
            free = [
                [
                    score + sum(weights.get(name, 0.0) for name in names)
                    for score, names in zip(scores, word, strict=True)
                ]
                for scores, word in zip(example.fixed, example.alone, strict=True)
            ]
            bound = [
                [score + _RULED_OUT * (choice not in allowed) for choice, score in enumerate(scores)]
                for scores, allowed in zip(free, example.allowed, strict=True)
            ]
            gradient: dict[str, float] = defaultdict(float)
            for sign, scores in ((1, bound), (-1, free)):
                for names, probability in expectations(example, weights, scores):
                    for name in names:
                        gradient[name] += sign * probability
            for name in gradient.keys() & weights.keys():
                step = gradient[name] - DECAY * weights[name]
                squares[name] += step * step
                weights[name] += RATE * step / sqrt(squares[name])
    return {name: weight for name, weight in weights.items() if abs(weight) >= LEAST_WEIGHT}


def measure(path: Path, analyzer: Analyzer, as_transcript: bool) -> str:
    """Among tokens with several pronunciations, of which the annotation rules out some."""
    right: Counter[str] = Counter()
    for tokens, sample in (marked_samples if path.suffix == ".tsv" else samples)(path, analyzer, as_transcript):
        for slot, ranked, allowed in zip(
            sample.slots, slots_of(analyzer.language.rank(tokens)), sample.allowed, strict=True
        ):
            readings = slot.word.readings
            wanted = {readings[index].ipa for index in allowed}
            if wanted != {reading.ipa for reading in readings}:
                right["tokens"] += 1
                right["context"] += ranked.word.readings[0].ipa in wanted
                right["frequency"] += readings[0].ipa in wanted
    return (
        f"{path.name}, {'as transcripts' if as_transcript else 'as written'}: {right['tokens']} tokens, in context "
        f"{right['context'] / right['tokens']:.1%}, most frequent reading {right['frequency'] / right['tokens']:.1%}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=["fit", "measure"])
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    analyzer, model = Analyzer("tr"), ContextModel()
    versions = [(path, as_transcript) for path in arguments.files for as_transcript in (False, True)]
    if arguments.task == "measure":
        print(*(measure(path, analyzer, as_transcript) for path, as_transcript in versions), sep="\n")
        return
    examples = [example_of(sample, model) for path, bare in versions for _, sample in samples(path, analyzer, bare)]
    own = [
        example_of(sample, model) for bare in (False, True) for _, sample in marked_samples(SENTENCES, analyzer, bare)
    ]
    weights = fit(examples + own * SENTENCE_REPEATS)
    names = ", ".join(path.name for path in (*arguments.files, SENTENCES))
    header = f"# Written by tools/fit_context.py from {names}.\n"
    WEIGHTS.write_text(header + "".join(f"{name}\t{weights[name]:.2f}\n" for name in sorted(weights)), encoding="utf-8")


if __name__ == "__main__":
    main()
