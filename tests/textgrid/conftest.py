from pathlib import Path

import pytest

from annot.annotation.annotator import Options, annotate_grid
from annot.textgrid import Interval, IntervalTier, TextGrid, read_textgrid
from exporters.textgrid import format_textgrid


def _grid(spec, names=("words", "phones")):
    """From `word=phone phone|word=…`. Every phone lasts a second; `=_` is a pause."""
    words, phones = [], []
    for item in spec.split("|"):
        word, _, labels = item.partition("=")
        start = len(phones)
        for label in labels.split():
            phones.append(Interval(len(phones), len(phones) + 1, "" if label == "_" else label))
        words.append(Interval(start, len(phones), word))
    tiers = [IntervalTier(name, 0, len(phones), own) for name, own in zip(names, (words, phones), strict=False)]
    return TextGrid(0, len(phones), tiers)


@pytest.fixture
def grid():
    return _grid


@pytest.fixture
def save(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        is_text = isinstance(content, str)
        path.write_text(content if is_text else format_textgrid(content), encoding="utf-8", newline="")
        return path

    return write


@pytest.fixture
def tiers():
    """The labelled intervals of a grid or a file, by tier."""

    def labelled(grid):
        grid = read_textgrid(grid) if isinstance(grid, Path) else grid
        return {tier.name: [tuple(i) for i in tier.intervals if i.label] for tier in grid.interval_tiers}

    return labelled


@pytest.fixture
def labels(tiers):
    return lambda grid, name: [label for _, _, label in tiers(grid)[name]]


@pytest.fixture
def annotated(turkish):
    def run(spec, transcript="", analyzer=turkish, **options):
        source = _grid(spec) if isinstance(spec, str) else spec
        return annotate_grid(source, "x", analyzer, Options(**options), [("", transcript)] if transcript else ())

    return run


@pytest.fixture
def examples():
    return Path(__file__).parents[2] / "examples"
