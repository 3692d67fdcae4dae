"""Fits the Turkish context model on treebanks and our own sentences, and calibrates it on a part that it holds out.

python tools/fit_context.py fit A.conllu B.conllu     # writes data/context-weights.tsv
python tools/fit_context.py measure HELD_OUT.conllu tests/lexicon/languages/tr/context.tsv
"""

from __future__ import annotations

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from marked_sentences import marked_samples
from numpy.typing import NDArray
from treebank import Sample, samples

from lexicon.analyzer import Analyzer
from lexicon.candidates import PUNCTUATION
from lexicon.languages.tr.context.facts import Line, near_facts
from lexicon.languages.tr.context.model import PRIOR, WEIGHTS, ContextModel, log_probability
from lexicon.languages.tr.context.shapes import Profile
from lexicon.languages.tr.frequencies import Frequencies
from lexicon.records import Token

SENTENCES = Path(__file__).with_name("context-sentences.tsv")
STEPS, RATE, DECAY = 120, 0.15, 1.0
LEAST_COUNT, LEAST_WEIGHT = 2, 0.04
RUN_ONS = 3  # how often each of our sentences is run together with others
TREEBANK, SOUNDING_ALIKE = 0.5, 0.3  # the weight of a treebank's word against ours, and of one with one pronunciation
BARE_NAME = 0.3  # our sentences have far more names that are spelt like common words than a transcript has
HELD_OUT = 5  # one sentence in so many
_PAUSE = Token(",", 0, 0, (), PUNCTUATION)
Floats = NDArray[np.float64]
Weights = dict[tuple[str, str], float]  # by fact and class


class Example(NamedTuple):
    profile: Profile
    facts: list[str]
    near: list[str]
    allowed: set[int]
    weight: float
    sentence: int  # its versions are held out together


def run_on(parts: list[Sample], shuffler: random.Random, pauses: float) -> list[Token]:
    """Sentences as one transcript, with that share of their punctuation heard as pauses, and a few hesitations."""
    tokens = []
    for token in (token for part in parts for token in part.tokens):
        tokens += [token] * (token.kind != PUNCTUATION)
        tokens += [_PAUSE] * (shuffler.random() < (pauses if token.kind == PUNCTUATION else pauses / 15))
    return tokens


def examples_of(path: Path, analyzer: Analyzer, model: ContextModel) -> Iterator[Example]:
    """Each sentence as written, and as a transcript: alone, and among others."""
    is_ours, shuffler = path.suffix == ".tsv", random.Random(0)
    read = marked_samples if is_ours else samples
    written, bare = (list(read(path, analyzer, as_transcript)) for as_transcript in (False, True))
    numbers: dict[str, int] = {}
    for sample, transcript in zip(written, bare, strict=True):
        number = numbers.setdefault(" ".join(token.text for token in sample.tokens), len(numbers))
        versions = [(sample.tokens, sample.allowed, 0, 1.0)]
        if is_ours:
            versions.append((run_on([transcript], shuffler, 0), transcript.allowed, 0, 0.7))
        for turn in range(RUN_ONS if is_ours else 1):
            before, after = (shuffler.sample(bare, shuffler.random() < share) for share in (0.5, 0.8))
            pauses = 0.7 * (turn == 1 if is_ours else shuffler.random() < 0.25)
            offset = sum(len(other.allowed) for other in before)
            tokens = run_on([*before, transcript, *after], shuffler, pauses)
            versions.append((tokens, transcript.allowed, offset, 0.4 if is_ours else 1.0))
        for tokens, labels, offset, weight in versions:
            line = Line(tokens, model.profile)
            for at, allowed in enumerate(labels, offset):
                profile = line.profiles[at]
                if not profile.is_settled and 0 < len(allowed) < len(profile.shapes):
                    share = weight * (1 if is_ours else TREEBANK) * (1 if profile.is_open else SOUNDING_ALIKE)
                    is_name = all(profile.shapes[choice].group in ("Place", "Prop") for choice in allowed)
                    share *= BARE_NAME if is_ours and is_name and not line.capitals[at] else 1
                    yield Example(profile, model.facts(line, at), near_facts(*line.near(at)), allowed, share, number)


class Problem:
    """Examples as arrays, with a row for each reading."""

    def __init__(self, examples: list[Example], is_near: bool) -> None:
        self.features: dict[tuple[str, str], int] = {}
        rows, columns, priors, allowed, owners = [], [], list[float](), [], []
        for number, example in enumerate(examples):
            shapes = example.profile.shapes
            shared = set.intersection(*(set(shape[:4]) for shape in shapes))
            for choice, (shape, reading) in enumerate(zip(shapes, example.profile.word.readings, strict=True)):
                for fact in example.near if is_near else example.facts:
                    for name in shape[: 4 if fact.endswith("any") else 3]:
                        if name not in shared:
                            rows.append(len(priors))
                            columns.append(self.features.setdefault((fact, name), len(self.features)))
                priors.append(log_probability(reading))
                allowed.append(choice in example.allowed)
                owners.append(number)
        self.rows, self.columns, self.priors, self.allowed, self.owners = map(
            np.array, (rows, columns, priors, allowed, owners)
        )
        self.shares = np.array([example.weight for example in examples])

    def scores(self, weights: Floats) -> Floats:
        return np.asarray(np.bincount(self.rows, weights[self.columns], len(self.priors)) + self.priors)

    def probabilities(self, scores: Floats) -> tuple[Floats, Floats]:
        """Of each reading among all of its word, and of each example's allowed readings together."""
        raised = np.exp(np.clip(scores, -60, 60))
        free = raised / np.bincount(self.owners, raised)[self.owners]
        return free, np.asarray(np.bincount(self.owners, free * self.allowed) + 1e-300, np.float64)

    def fit(self, shares: Floats) -> Floats:
        """Adam on the likelihood of the allowed readings. An example without a share is held out."""
        size = len(self.features)
        is_seen = np.bincount(self.columns, shares[self.owners][self.rows] > 0, size) >= LEAST_COUNT
        weights, mean, square = np.zeros(size), np.zeros(size), np.zeros(size)
        for step in range(1, STEPS + 1):
            free, right = self.probabilities(self.scores(weights))
            errors = (free * self.allowed / right[self.owners] - free) * shares[self.owners]
            gradient = (np.bincount(self.columns, errors[self.rows], size) - DECAY * weights) * is_seen
            mean, square = 0.9 * mean + 0.1 * gradient, 0.99 * square + 0.01 * gradient**2
            weights += RATE * (1 - step / STEPS) * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 0.1)
        return weights * (np.abs(weights) >= LEAST_WEIGHT)


def fit(examples: list[Example], ours: int) -> tuple[Weights, float]:
    """The weights, and the factor on all scores that makes the held-out words likeliest. Ours come first."""
    problem = Problem(examples, is_near=False)
    is_held = np.array([example.sentence % HELD_OUT == 0 for example in examples])
    scores = problem.scores(problem.fit(problem.shares * ~is_held))
    counted = problem.shares * is_held * [example.profile.is_open for example in examples]
    factors = np.arange(0.5, 1.55, 0.05)
    factor = max(factors, key=lambda factor: counted @ np.log(problem.probabilities(factor * scores)[1]))
    right = problem.probabilities(factor * scores)[1] > 0.5
    for name, part in (("our sentences", slice(ours)), ("treebanks", slice(ours, None))):
        print(f"held out of {name}: {counted[part] @ right[part] / counted[part].sum():.1%} right")
    weights = dict(zip(problem.features, factor * problem.fit(problem.shares), strict=True))
    near = Problem(examples, is_near=True)
    is_closed = np.array([not example.profile.is_open for example in examples])
    return weights | dict(zip(near.features, near.fit(near.shares * (1 + 2 * is_closed)), strict=True)), float(factor)


def write(weights: Weights, factor: float, names: str) -> None:
    rows = defaultdict(list)
    for (fact, name), weight in sorted(weights.items()):
        if weight:
            rows[fact].append(f"{name} {weight:.2f}")
    lines = [f"# Written by tools/fit_context.py from {names}.", f"{PRIOR}\t{factor:.2f}"]
    lines += [f"{fact}\t{' '.join(cells)}" for fact, cells in rows.items()]
    WEIGHTS.write_text("\n".join(lines) + "\n", encoding="utf-8")


def measure(path: Path, analyzer: Analyzer, as_transcript: bool) -> str:
    """Among tokens with several pronunciations, of which the annotation rules out some."""
    right: Counter[str] = Counter()
    errors: dict[int, float] = defaultdict(float)  # by tenth of confidence: how far it exceeds what is right
    for sample in (marked_samples if path.suffix == ".tsv" else samples)(path, analyzer, as_transcript):
        tokens = run_on([sample], random.Random(0), 0) if as_transcript else sample.tokens
        alone, ranked = (
            [word for token in own for word in token.words] for own in (tokens, analyzer.language.rank(tokens))
        )
        for word, in_context, allowed in zip(alone, ranked, sample.allowed, strict=True):
            wanted = {word.readings[index].ipa for index in allowed}
            if wanted != {reading.ipa for reading in word.readings}:
                best = in_context.readings[0].ipa
                confidence = sum(reading.probability for reading in in_context.readings if reading.ipa == best)
                right["tokens"] += 1
                right["context"] += best in wanted
                right["frequency"] += word.readings[0].ipa in wanted
                errors[min(9, int(10 * confidence))] += confidence - (best in wanted)
    count = right["tokens"]
    return (
        f"{path.name}, {'as transcripts' if as_transcript else 'as written'}: {count} tokens, in context "
        f"{right['context'] / count:.1%}, most frequent reading {right['frequency'] / count:.1%}, "
        f"calibration error {sum(map(abs, errors.values())) / count:.1%}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=["fit", "measure"])
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    analyzer, model = Analyzer("tr"), ContextModel(Frequencies())
    if arguments.task == "measure":
        print(*(measure(path, analyzer, bare) for path in arguments.files for bare in (False, True)), sep="\n")
        return
    ours = list(examples_of(SENTENCES, analyzer, model))
    examples = ours + [example for path in arguments.files for example in examples_of(path, analyzer, model)]
    write(*fit(examples, len(ours)), ", ".join(path.name for path in (*arguments.files, SENTENCES)))


if __name__ == "__main__":
    main()
