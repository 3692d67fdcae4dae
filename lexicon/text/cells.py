"""Small tables as people save them: text with any separator, or a spreadsheet."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lexicon.errors import HeceError
from lexicon.text.alphabet import Alphabet
from lexicon.text.decoding import LARGEST_FILE, read_bytes, read_text

SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
Rows = list[tuple[int, list[str]]]  # each with its line number
_LINE_END = re.compile(r"\r\n?|\n")


def read_cells(path: Path, encoding: str | None = None, language: Alphabet | None = None) -> Rows:
    """Of a spreadsheet, the first sheet that holds anything."""
    if path.suffix.lower() in SHEET_SUFFIXES:
        return next((rows for _, rows in read_sheets(path)), [])
    return split_cells(read_text(path, encoding, language))


def split_cells(text: str) -> Rows:
    """The separator is the first of tab, semicolon, arrow and comma that is found outside a # comment."""
    lines = _LINE_END.split(text)
    entries = "\n".join(line.partition("#")[0] for line in lines)
    delimiter = next((delimiter for delimiter in "\t;→," if delimiter in entries), "\t")
    return [(number, _cells(line, delimiter)) for number, line in enumerate(lines, 1)]


def _cells(line: str, delimiter: str) -> list[str]:
    if '"' in line:
        import csv

        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=delimiter, strict=True, skipinitialspace=True))
    return line.split(delimiter)


def read_sheets(path: Path) -> Iterator[tuple[str, Rows]]:
    """(name, rows) of each sheet that is visible and holds anything."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    data = read_bytes(path)
    check_unpacked_size(data, path)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in book.sheets_metadata:
            if about.visible == SheetVisibleEnum.Visible:
                sheet = book.get_sheet_by_name(about.name)
                first = sheet.start[0] + 1 if sheet.start else 1
                rows = [(at, list(map(cell_text, row))) for at, row in enumerate(sheet.to_python(), first)]
                if rows := [(at, row) for at, row in rows if any(row)]:
                    yield about.name, rows
    except CalamineError as error:
        raise HeceError(f"{path}: not a spreadsheet that Hece reads ({error}). Save it again, or as CSV.") from None


def check_unpacked_size(data: bytes, path: Path) -> None:
    """Office files are zip archives, and are unpacked in memory."""
    import zipfile

    with suppress(zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(item.file_size for item in archive.infolist()) > LARGEST_FILE:
            raise HeceError(f"{path}: unpacks to over {LARGEST_FILE >> 20} MB, the limit. Save it as text or CSV.")


def cell_text(value: object) -> str:
    """As the spreadsheet shows it: 12, not 12.0."""
    if isinstance(value, float):
        return "" if value != value else f"{value:.15g}"
    return "" if value is None else " ".join(str(value).split())
