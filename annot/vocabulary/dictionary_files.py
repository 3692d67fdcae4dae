"""Reads a dictionary: MFA's, Kaldi's, Sphinx's, HTK's, CMUdict, WikiPron's, or Hece's own TSV, JSONL and PLS."""

from __future__ import annotations

import csv
import html
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place

Lines = Iterable[tuple[int, str]]

_DECIMAL = re.compile(r"\d*\.\d+(?:e-\d+)?|\de-\d+")
_NUMBERS = re.compile(r"(?: +(?:[\d.e-]+|\[\S*\]))+")  # or an output symbol
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
_OUTPUT_SYMBOL = re.compile(r"\[\S*\]")
_COMMENT = (";;", "##", "# ")
_TRAILING_COMMENT = re.compile(r" # [a-z]{3}.*")
_PLS_ELEMENT = re.compile(r"<(lexeme|grapheme|phoneme)\b[^<>]*>([^<>]*)")
_HEADER = re.compile(
    r"(words?|spelling|orthography|graphemes?|form|headword)\W+(pronunciations?|phones|phonemes?|ipa|transcription)\W*",
    re.IGNORECASE,
)


class Row(NamedTuple):
    line: int
    word: str  # as it is written
    phones: str  # between spaces, except in PLS; empty in a bare word list
    numbers: list[float]  # its probability, then those of silence


def dictionary_file(path: Path) -> Path:
    """A folder is Kaldi's."""
    if path.is_dir():
        return path / ("lexiconp.txt" if (path / "lexiconp.txt").is_file() else "lexicon.txt")
    return path


def is_pls(sample: list[str]) -> bool:
    return bool(sample) and sample[0].lstrip().startswith(("<?xml", "<lexicon"))


def dictionary_rows(name: str, sample: list[str], numbered: Lines) -> Iterator[Row]:
    """`sample` holds the file's first lines that are not blank."""
    first = sample[0] if sample else ""
    lines = ((number, line.strip()) for number, line in numbered if line.strip() and not line.startswith(_COMMENT))
    if is_pls(sample):
        yield from _pls_rows(lines)
    elif first.startswith(('{"', "word\t")) and "phones" in first:
        yield from _own_rows(lines, name, None if first.startswith("{") else next(lines)[1].split("\t"))
    else:
        # A bare 1 is a probability where every line has one; otherwise it is SAMPA's ı.
        seconds = [fields[1] for fields in map(str.split, sample) if len(fields) > 2]
        has_numbers = len(seconds) > 1 and all(field == "1" or _DECIMAL.fullmatch(field) for field in seconds)
        delimiter = _spreadsheet_delimiter(sample)
        for at, (number, line) in enumerate(lines):
            line = _with_tabs(line, delimiter) if delimiter else line
            if line and (at or not _HEADER.fullmatch(line)):
                yield _plain_row(number, line, has_numbers)


def _spreadsheet_delimiter(sample: list[str]) -> str:
    for delimiter in ";,":
        parted = re.compile(rf"[^\s{delimiter}]+{delimiter}[^\t]*").fullmatch
        if sum(map(bool, map(parted, sample))) > 0.8 * len(sample):
            return delimiter
    return ""


def _with_tabs(line: str, delimiter: str) -> str:
    with suppress(csv.Error):
        return "\t".join(next(csv.reader([line], delimiter=delimiter))).strip()
    return line


def _plain_row(number: int, line: str, has_numbers: bool) -> Row:
    line = _TRAILING_COMMENT.sub("", line)
    word, *fields = line.split()
    head, tab, rest = line.partition("\t")
    if tab and " " in head.strip() and not _NUMBERS.fullmatch(head.strip()[len(word) :]):
        word, fields = " ".join(head.split()), rest.split()
    if len(fields) > 1 and _OUTPUT_SYMBOL.fullmatch(fields[0]):
        del fields[0]
    numbers: list[float] = []
    columns = line.count("\t") - 1 or has_numbers
    while len(fields) > 1 and len(numbers) < 4:
        if not (_DECIMAL.fullmatch(fields[0]) or (fields[0] == "1" and len(numbers) < max(columns, has_numbers))):
            break
        numbers.append(float(fields.pop(0)))
    return Row(number, _VARIANT_NUMBER.sub("", word).removeprefix("\\"), " ".join(fields), numbers)


def _pls_rows(lines: Lines) -> Iterator[Row]:
    lexemes: list[dict[str, list[tuple[int, str]]]] = []
    for number, line in lines:
        for element, text in _PLS_ELEMENT.findall(line):
            if element == "lexeme" or not lexemes:
                lexemes.append({"lexeme": [], "grapheme": [], "phoneme": []})
            lexemes[-1][element].append((number, html.unescape(text).strip()))
    for lexeme in lexemes:
        for number, word in lexeme["grapheme"]:
            yield from (Row(number, word, phones, []) for _, phones in lexeme["phoneme"] or [(number, "")])


def _own_rows(lines: Lines, name: str, header: list[str] | None) -> Iterator[Row]:
    for number, line in lines:
        try:
            item = dict(zip(header, line.split("\t"), strict=False)) if header else json.loads(line)
            for variant in item.get("pronunciations", [item]):
                phones = variant["phones"] if header else " ".join(variant["phones"])
                yield Row(number, str(item["word"]), phones, [float(variant.get("probability", 1))])
        except (ValueError, LookupError, TypeError, AttributeError):
            raise HeceError(f"{place(name, number)}: not an entry as `hece dict` writes it. Mend the line.") from None
