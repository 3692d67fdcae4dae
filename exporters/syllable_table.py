"""A CSV row for each syllable, for R or pandas."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator

from annot.batch.spreadsheet import as_text
from annot.tiers.annotator import Annotation
from annot.tiers.building import written
from annot.tiers.speakers import Confidences
from annot.tiers.timing import TimedWord

COLUMNS = (
    "file", "speaker", "phrase_number", "word_number", "word", "word_start", "word_end", "syllable", "written",
    "phones", "shape", "start", "end", "duration", "stress", "tone", "position", "syllable_count", "timing",
    "analysis", "source", "accent", "confidence",
)  # fmt: skip
HEADER = ",".join(COLUMNS) + "\n"


def format_rows(annotation: Annotation, file: str, speaker: str = "") -> str:
    """Without the header. `speaker` serves where the tiers name none."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for own, words, _ in annotation.speakers:
        names = _cell(file), _cell(own.name or speaker)
        confidences = Confidences(annotation.grid, own)
        phrase = 1
        for number, word in enumerate(words, 1):
            confidence = confidences.of(word.start, word.end)
            writer.writerows((*names, phrase, number, *row, confidence) for row in _rows(word))
            phrase += bool(word.spoken.phrase_break)
    return text.getvalue()


def _rows(word: TimedWord) -> Iterator[tuple[object, ...]]:
    spelled = written(word)
    for index, span in enumerate(word.spans):
        start, end = word.times[index] if word.times else (None, None)
        yield (
            _cell(word.spoken.word.word),
            _seconds(word.start),
            _seconds(word.end),
            _cell(span.label),
            _cell("".join(spelled[source] for source in span.sources)),
            _cell(" ".join(phone.label for phone in word.phones[span.first // 2 : (span.stop + 1) // 2])),
            span.shape,
            *(("", "", "") if start is None or end is None else map(_seconds, (start, end, end - start))),
            span.stress,
            span.tone,
            index + 1,
            len(word.spans),
            word.timing,
            _cell(word.reading.analysis),
            word.reading.source,
            int(word.spoken.word.accented),
        )


def _cell(text: str) -> str:
    """Text that no spreadsheet takes for a formula. A quotation mark is safe here, since the writer quotes it."""
    return text if text[:1].isalpha() or text.startswith('"') else as_text(text)


def _seconds(time: float) -> str:
    return f"{time:.6f}".rstrip("0").rstrip(".")
