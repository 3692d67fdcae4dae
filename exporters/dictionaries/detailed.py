"""TSV and JSON lines: each pronunciation with its syllables, stress, analyses and source."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from annot.batch.spreadsheet import as_text
from annot.vocabulary.entries import Entry
from exporters.dictionaries.common import Style
from exporters.json_lines import json_line
from lexicon.records import Pronunciation

_COLUMNS = ("word", "phones", "ipa", "syllables", "stress", "probability", "count", "source", "analyses")


def tsv_lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    yield "\t".join(_COLUMNS) + "\n"
    for word in _described(entries, style):
        for variant in word["pronunciations"]:
            row = word | variant
            row["phones"], row["analyses"] = " ".join(row["phones"]), " ".join(row["analyses"])
            row["syllables"] = " . ".join(map(" ".join, row["syllables"]))
            yield "\t".join(as_text("" if row[name] is None else str(row[name])) for name in _COLUMNS) + "\n"


def json_lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    return map(json_line, _described(entries, style))


def _described(entries: Iterable[Entry], style: Style) -> Iterator[dict[str, Any]]:
    for head, count, source, variants in entries:
        analyses = style.analyses(head) if variants[0][3] else {}
        pronunciations = []
        for phones, probability, notation, ours, _ in variants:
            syllables = Pronunciation(notation).syllables if notation else ()
            stressed = (number for number, syllable in enumerate(syllables, 1) if syllable.stressed)
            pronunciations.append(
                {
                    "phones": phones.split(),
                    "ipa": Pronunciation(ours[0]).ipa if ours else None,
                    "syllables": [syllable.phones for syllable in syllables],
                    "stress": next(stressed, 0 if notation else None),
                    "probability": float(f"{max(probability, 0.0001):.4f}"),
                    "analyses": list(dict.fromkeys(found for own in ours for found in analyses.get(own, ()))),
                }
            )
        yield {"word": head, "count": count, "source": source, "pronunciations": pronunciations}
