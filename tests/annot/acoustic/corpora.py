"""Corpora made from the synthetic speech of examples/corpus and of speech/."""

import csv
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from annot.textgrid import read_textgrid

RATE = 16_000
EXAMPLES = Path(__file__).parents[3] / "examples" / "corpus"
CLIPS = Path(__file__).with_name("speech")


class Clip(NamedTuple):
    text: str
    samples: np.ndarray

    @property
    def seconds(self):
        return len(self.samples) / RATE


def examples():
    """By SPEAKER/NAME."""
    return {
        f"{path.parent.name}/{path.stem}": Clip(
            path.read_text("utf-8").strip(), soundfile.read(path.with_suffix(".wav"))[0]
        )
        for path in sorted(EXAMPLES.glob("*/*.txt"))
    }


def said(name, text=""):
    return Clip(text, soundfile.read(CLIPS / f"{name}.ogg")[0])


def silence(seconds, text=""):
    return Clip(text, np.zeros(round(RATE * seconds)))


def joined(*clips):
    return Clip(" ".join(clip.text for clip in clips if clip.text), np.concatenate([clip.samples for clip in clips]))


def write_corpus(folder, clips):
    for name, clip in clips.items():
        (path := folder / f"{name}.txt").parent.mkdir(parents=True, exist_ok=True)
        path.write_text(clip.text, encoding="utf-8")
        soundfile.write(path.with_suffix(".wav"), clip.samples, RATE)
    return folder


def verdicts(folder):
    """The rows of quality.tsv."""
    with (folder / "quality.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def suspects(folder):
    return {Path(row["audio"]).stem for row in verdicts(folder) if row["suspect"] == "1"}


def tier(folder, name, role="words"):
    """The labelled intervals in the TextGrid of this name, wherever it is in the folder."""
    (path,) = folder.rglob(f"{name}.TextGrid")
    (found,) = (own for own in read_textgrid(path).interval_tiers if own.name == role)
    return [interval for interval in found.intervals if interval.label]


def phones_by_word(folder, name):
    phones = tier(folder, name, "phones")
    return {
        word.label: " ".join(phone.label for phone in phones if word.start <= phone.start < word.end)
        for word in tier(folder, name)
    }
