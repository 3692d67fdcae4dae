"""A CSV row for each syllable, for R or pandas."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator

from annot.tiers.annotator import Annotation
from annot.tiers.building import written
from annot.tiers.timing import TimedWord

COLUMNS = (
    "file", "speaker", "phrase_number", "word_number", "word", "word_start", "word_end", "syllable", "written",
    "phones", "shape", "start", "end", "duration", "stress", "tone", "position", "syllable_count", "timing",
    "analysis", "source",
)  # fmt: skip
HEADER = ",".join(COLUMNS) + "\n"


def format_rows(annotation: Annotation, file: str, speaker: str = "") -> str:
    """Without the header. `speaker` serves where the tiers name none."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for own, words, _ in annotation.speakers:
        phrase = 1
        for number, word in enumerate(words, 1):
            writer.writerows((file, own.name or speaker, phrase, number, *row) for row in _rows(word))
            phrase += bool(word.spoken.phrase_break)
    return text.getvalue()


def _rows(word: TimedWord) -> Iterator[tuple[object, ...]]:
    spelled = written(word)
    for index, span in enumerate(word.spans):
        start, end = word.times[index] if word.times else (None, None)
        yield (
            word.spoken.word.word,
            _seconds(word.start),
            _seconds(word.end),
            span.label,
            "".join(spelled[source] for source in span.sources),
            " ".join(phone.label for phone in word.phones[span.first // 2 : (span.stop + 1) // 2]),
            span.shape,
            *(("", "", "") if start is None or end is None else map(_seconds, (start, end, end - start))),
            span.stress,
            span.tone,
            index + 1,
            len(word.spans),
            word.timing,
            word.reading.analysis,
            word.reading.source,
        )


def _seconds(time: float) -> str:
    return f"{time:.6f}".rstrip("0").rstrip(".")
