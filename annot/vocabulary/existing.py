"""Reads an existing dictionary: MFA's, Kaldi's, Sphinx's or HTK's, or the TSV, JSONL or PLS that Hece writes."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from annot.corpus import ReadContext
from annot.corpus.streams import TextFile
from annot.vocabulary.entries import MERGED, Entry, Variant
from lexicon.errors import HeceError, place
from lexicon.language import NOISE_PHONE
from lexicon.text.cleaning import tidy

_Row = tuple[int, str, str, list[float]]  # line, word, phones, numbers

_DECIMAL = re.compile(r"\d*\.\d+(?:e-\d+)?|\de-\d+")
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
_OUTPUT_SYMBOL = re.compile(r"\[\S*\]")
_COMMENT = (";;", "##", "# ")
_RESERVED = {"<eps>", "<s>", "</s>", "#0"}  # toolkits add these themselves
_PLS_ELEMENT = re.compile(r"<(grapheme|phoneme)\b[^<>]*>([^<>]*)<")


def existing_heads(paths: Iterable[Path], context: ReadContext) -> tuple[set[str], list[str]]:
    """The heads, and the phones of each line. A bare word list will do."""
    rows = [(word, phones) for path in paths for _, word, phones, _ in _rows(_opened(path, context))]
    return {_head(word, context) for word, _ in rows}, [phones for _, phones in rows]


def existing_entries(paths: Iterable[Path], context: ReadContext) -> list[Entry]:
    """In order, with their phones as they are."""
    variants: dict[str, dict[str, Variant]] = {}
    for path in paths:
        file = _opened(path, context)
        if _is_pls(file):
            raise HeceError(f"{file.name}: PLS does not part its phones, so it cannot be merged. Use --exclude.")
        for line, word, phones, numbers in _rows(file):
            if not phones:
                raise HeceError(f'{place(file.name, line)}: "{word[:40]}" has no phones. Add them, or use --exclude.')
            if word not in _RESERVED:
                phones = NOISE_PHONE if phones == NOISE_PHONE.upper() else phones
                variant = (phones, min(1.0, *numbers[:1], 1.0), "", (), numbers[1:] if len(numbers) == 4 else ())
                variants.setdefault(_head(word, context), {}).setdefault(phones, variant)
    return [(head, 0, MERGED, list(variants[head].values())) for head in sorted(variants)]


def _head(word: str, context: ReadContext) -> str:
    return context.language.lower(tidy(word).text).replace(" ", "_") or "_"


def _opened(path: Path, context: ReadContext) -> TextFile:
    if path.is_dir():
        path = path / ("lexiconp.txt" if (path / "lexiconp.txt").is_file() else "lexicon.txt")
    return TextFile(path, context)


def _is_pls(file: TextFile) -> bool:
    return bool(file.sample) and file.sample[0].lstrip().startswith(("<?xml", "<lexicon"))


def _rows(file: TextFile) -> Iterator[_Row]:
    first = file.sample[0] if file.sample else ""
    lines = ((number, line.strip()) for number, line in file.lines() if line.strip() and not line.startswith(_COMMENT))
    if _is_pls(file):
        for number, line in lines:
            graphemes = (text for name, text in _PLS_ELEMENT.findall(line) if name == "grapheme")
            yield from ((number, html.unescape(text).strip(), "", []) for text in graphemes)
    elif first.startswith(('{"', "word\t")) and "phones" in first:
        yield from _own_rows(lines, file.name, None if first.startswith("{") else next(lines)[1].split("\t"))
    else:
        # A bare 1 is a probability where every line has one; otherwise it is SAMPA's ı.
        seconds = [fields[1] for fields in map(str.split, file.sample) if len(fields) > 2]
        has_numbers = len(seconds) > 1 and all(field == "1" or _DECIMAL.fullmatch(field) for field in seconds)
        yield from (_plain_row(number, line, has_numbers) for number, line in lines)


def _plain_row(number: int, line: str, has_numbers: bool) -> _Row:
    word, *fields = line.split()
    if len(fields) > 1 and _OUTPUT_SYMBOL.fullmatch(fields[0]):
        del fields[0]
    numbers: list[float] = []
    columns = line.count("\t") - 1 or has_numbers
    while len(fields) > 1 and len(numbers) < 4:
        if not (_DECIMAL.fullmatch(fields[0]) or (fields[0] == "1" and len(numbers) < max(columns, has_numbers))):
            break
        numbers.append(float(fields.pop(0)))
    return number, _VARIANT_NUMBER.sub("", word).removeprefix("\\"), " ".join(fields), numbers


def _own_rows(lines: Iterator[tuple[int, str]], name: str, header: list[str] | None) -> Iterator[_Row]:
    for number, line in lines:
        try:
            item = dict(zip(header, line.split("\t"), strict=False)) if header else json.loads(line)
            for variant in item.get("pronunciations", [item]):
                phones = variant["phones"] if header else " ".join(variant["phones"])
                yield number, str(item["word"]), phones, [float(variant.get("probability", 1))]
        except (ValueError, LookupError, TypeError, AttributeError):
            raise HeceError(f"{place(name, number)}: not an entry as `hece dict` writes it. Mend the line.") from None
