"""CSV and TSV tables, among them Common Voice's, and LJSpeech's pipes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from pathlib import Path
from typing import NamedTuple

from annot.corpus import columns
from annot.corpus.recordings import AudioFinder, is_audio, parse_span, stem_of
from annot.corpus.records import Columns, ReadContext, Utterance
from annot.corpus.rows import split_rows
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError, place

SUFFIXES = (".csv", ".tsv", ".psv")
_DELIMITERS = "\t|;,"
_NO_DELIMITER = "\x1f"  # a table of one column
_TITLE_ROWS = 20
_SAMPLE_ROWS = 200
_COMMON_VOICE_SPLITS = ("train.tsv", "dev.tsv", "test.tsv")


class _Shape(NamedTuple):
    delimiter: str
    width: int
    has_header: bool
    title_lines: int  # not blank, and above the header or the first row


def tables_of(folder: Path, names: list[str]) -> list[Path]:
    """Those that make a folder a corpus of Common Voice's or LJSpeech's kind. validated.tsv repeats the splits."""
    for wanted in (("validated.tsv",), _COMMON_VOICE_SPLITS if (folder / "clips").is_dir() else (), ("metadata.csv",)):
        if found := [folder / name for name in names if name.removesuffix(".gz") in wanted]:
            return found
    return []


def recognises(file: TextFile, chosen: Columns) -> bool:
    if file.suffix in SUFFIXES or any(chosen):
        return True
    delimiter, width, has_header, title_lines = _shape(file, chosen)
    if width < 2 or (has_header and delimiter in "\t|"):
        return width > 1
    rows = [line.split(delimiter) for line in file.sample[title_lines:]]
    if has_header:  # "Metin, gel!" is a sentence
        return len(columns.by_name(rows[0], chosen)) > 1 and not any(cell[:1] == " " for cell in rows[0])
    keyed = sum(any(map(_is_key, row if delimiter in "\t|" else row[:1])) and len(row) > 1 for row in rows)
    return keyed > 0.8 * len(rows) and (delimiter in "\t|" or not any(row[0].isdigit() for row in rows))


def _is_key(cell: str) -> bool:
    return is_audio(cell.strip()) or bool(re.fullmatch(r"[\w./\\-]+", cell.strip()) and re.search(r"[\d_]", cell))


def _shape(file: TextFile, chosen: Columns) -> _Shape:
    sample = list(enumerate(file.sample))
    named, plain = [], []
    for rank, delimiter in enumerate(_DELIMITERS):
        if not any(delimiter in line for line in file.sample):
            continue
        rows = list(split_rows(sample, delimiter))
        wide = [(at, row) for at, row in rows if len(row) > 1]
        filled = [(at, row) for at, row in wide if at < _TITLE_ROWS and sum(map(bool, row)) > 1]
        for at, row in filled:
            # Below other rows, one known name is no header: a speaker may have said "ses".
            if columns.is_header(row, chosen) and (
                (known := len(columns.by_name(row, chosen))) > 1 or at == filled[0][0]
            ):
                named.append((-known, at, _Shape(delimiter, len(row), True, at)))
            if any(map(is_audio, row)):
                break  # data has begun
        if wide and len(wide) >= 0.8 * (len(rows) - 3) and (len(wide) > 1 or len(rows) < 3):
            width = Counter(len(row) for _, row in wide).most_common(1)[0][0]
            # In a column of sentences, commas part no cells.
            if delimiter in "\t|" or sum(any(map(_is_key, row)) for _, row in wide) >= len(wide) / 2 or chosen.text:
                title = next((at for at, row in wide if sum(map(bool, row)) > 1), 0)
                plain.append((rank, 0, _Shape(delimiter, width, False, title)))
    if named or plain:
        return min(named or plain)[2]
    for at, row in split_rows(sample[:3], _NO_DELIMITER):
        if columns.is_header(row, chosen) and "text" in columns.by_name(row, chosen):
            return _Shape(_NO_DELIMITER, 1, True, at)
        if " " not in row[0]:  # no title, but a word list
            break
    return _Shape(_NO_DELIMITER, 1, False, 0)


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    shape = _shape(file, context.options.columns)
    titles = iter(range(shape.title_lines))
    lines = dropwhile(lambda numbered: not numbered[1].strip() or next(titles, None) is not None, file.lines())
    rows = split_rows(lines, shape.delimiter, shape.width)
    sample = list(islice(rows, _SAMPLE_ROWS))
    if not sample:
        return
    has_header = shape.has_header or columns.looks_like_header([cells for _, cells in sample])
    header = sample.pop(0)[1] if has_header else []
    if shape.title_lines and not has_header:
        context.warnings.add(f'{file.name}: took "{file.sample[0][:40]}" for a title, as it has no columns.')
    roles = _roles(header, [cells[: shape.width] for _, cells in sample], shape, file.name, context.options.columns)
    finder = AudioFinder(file.folder)
    for number, (line, cells) in enumerate(chain(sample, rows), 1):
        if cells != header:  # tables joined end to end repeat it
            try:
                yield _utterance(_by_role(cells, roles, shape, place(file.name, line)), finder, number)
            except HeceError as error:
                context.failures.add(error)


def _roles(header: list[str], rows: list[list[str]], shape: _Shape, where: str, chosen: Columns) -> dict[str, int]:
    roles = columns.by_name(header or [""] * shape.width, chosen)
    for role, name in chosen._asdict().items():
        if name and role not in roles:
            known = ", ".join(f'"{cell[:30]}"' for cell in header) or f"1 to {shape.width}"
            raise HeceError(f'{where}: no column "{name}" among {known}. Choose one with --{role}-column.')
    columns.complete(roles, rows, header, shape.delimiter, where)
    return roles


def _by_role(cells: list[str], roles: dict[str, int], shape: _Shape, where: str) -> dict[str, str]:
    text_at = roles["text"]
    while len(cells) > shape.width and not cells[-1]:
        cells.pop()
    if len(cells) > shape.width and text_at == shape.width - 1:
        cells[text_at:] = [_rejoined(cells[text_at:], shape.delimiter)]
    if shape.delimiter == "|" and not shape.has_header and text_at == 2 and not any(cells[2:]):
        cells[2:] = cells[1:2]  # LJSpeech's spoken form may be left out
    if not text_at < len(cells) <= shape.width:
        raise HeceError(
            f"{where}: {len(cells)} cells in a table of {shape.width} columns."
            " Put quotes around a cell that holds the separator, or mend the row."
        )
    return {role: cells[at] for role, at in roles.items() if at < len(cells)} | {"place": where}


def _rejoined(cells: list[str], delimiter: str) -> str:
    """Text that was split at its own commas. Between digits, one was a decimal comma."""
    return re.sub(r"(?<=\d), (?=\d)", ",", (", " if delimiter == "," else "; ").join(cells))


def _utterance(row: dict[str, str], finder: AudioFinder, number: int) -> Utterance:
    start, end = parse_span(row.get("start"), row.get("end"), row.get("duration"), row["place"])
    name, file_name = row.get("id", ""), row.get("audio", "")
    audio = finder.named(file_name) or finder.by_id(name)
    if not name:
        name = "-".join(filter(None, [stem_of(file_name), f"{number:08}" * (start is not None or not file_name)]))
    return Utterance(name, row["text"], row.get("speaker", ""), audio, start, end, row["place"])
