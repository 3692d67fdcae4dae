"""Reads a dictionary: MFA's, Kaldi's, Sphinx's, HTK's, CMUdict, WikiPron's, or Hece's own TSV, JSONL and PLS."""

from __future__ import annotations

import csv
import html
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import dropwhile, zip_longest
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place

Lines = Iterable[tuple[int, str]]

_DECIMAL = re.compile(r"\d*\.\d+(?:e-\d+)?|\de-\d+")
_NUMBER = re.compile(r"[\d.e-]*\d")
_PHONES = re.compile(r" *\S{1,5}(?: +\S{1,5})+ *")
_WORD = re.compile(r".*[^\W\d_].*")
_TITLE = re.compile(r"(?:\S+ +)+[^\W\d_]{5,}.*")
_MOST = 0.8
_NUMBERS = re.compile(r"(?: +(?:[\d.e-]+|\[\S*\]))+")  # or an output symbol
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
_OUTPUT_SYMBOL = re.compile(r"\[\S*\]")
_COMMENT = (";;", "##", "# ")
_TRAILING_COMMENT = re.compile(r" # [a-z]{3}.*")
_PLS_ELEMENT = re.compile(r"<(lexeme|grapheme|phoneme)\b[^<>]*>([^<>]*)")
_HEADER = re.compile(
    r"(words?|spelling|orthography|graphemes?|form|headword)\W+(pronunciations?|phones|phonemes?|ipa|transcription)\b",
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
        delimiter = _spreadsheet_delimiter(sample)
        tidied = partial(_as_word_and_phones, delimiter, _columns(name, [_cells(line, delimiter) for line in sample]))
        # A bare 1 is a probability where every line has one; otherwise it is SAMPA's ı.
        seconds = [fields[1] for fields in map(str.split, map(tidied, sample)) if len(fields) > 2]
        has_numbers = len(seconds) > 1 and all(field == "1" or _DECIMAL.fullmatch(field) for field in seconds)
        is_table = sum("\t" in tidied(line) for line in sample) > _MOST * len(sample)
        entries = ((number, tidied(line)) for number, line in lines)
        for number, line in dropwhile(lambda pair: _is_heading(pair[1], is_table), entries):
            if line:
                yield _plain_row(number, line, has_numbers)


def _spreadsheet_delimiter(sample: list[str]) -> str:
    """Empty where a quotation mark is no more than SAMPA's stress."""
    for delimiter, shape in ((";", r"[^\s;]+;[^\t]*"), (",", r"[^\s,]+,[^\t]*"), ("\t", r'"[^\t]+"\t"[^\t]+".*')):
        if sum(bool(re.fullmatch(shape, line)) for line in sample) > _MOST * len(sample):
            return delimiter
    return ""


def _cells(line: str, delimiter: str) -> list[str]:
    with suppress(csv.Error):
        if delimiter:
            return next(csv.reader([line], delimiter=delimiter), [])
    return line.strip().split("\t")


def _columns(name: str, rows: list[list[str]]) -> list[int]:
    """Those of the word, its figures and its phones, in a table that has other columns too, or another order."""

    def holding(shape: re.Pattern[str]) -> list[int]:
        columns = enumerate(zip_longest(*rows, fillvalue=""))
        return [at for at, cells in columns if sum(bool(shape.fullmatch(cell)) for cell in cells) > len(rows) / 2]

    phones, figures = holding(_PHONES), holding(_DECIMAL)
    if len(phones) > 1:
        raise HeceError(f"{name}: columns {phones[0] + 1} and {phones[1] + 1} both hold phones. Keep one of them.")
    words = [at for at in holding(_WORD) if at not in phones + figures]
    if not (phones and words):
        return []
    between = [at for at in holding(_NUMBER) if words[0] < at < phones[0]]
    return [words[0], *(between or figures[:1]), phones[0]]


def _as_word_and_phones(delimiter: str, columns: list[int], line: str) -> str:
    cells = _cells(line, delimiter)
    # MFA gives only some lines their figures, so the phones may stand further on.
    is_full = columns and len(cells) > max(columns) and not _DECIMAL.fullmatch(cells[columns[-1]])
    return "\t".join([cells[at] for at in columns] if is_full else cells).strip()


def _is_heading(line: str, is_table: bool) -> bool:
    """A title, or the names of the columns."""
    return not line or bool(_HEADER.match(line)) or (is_table and "\t" not in line and bool(_TITLE.fullmatch(line)))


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
