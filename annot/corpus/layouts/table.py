"""Tables: CSV, TSV and pipes, and the sheets of a workbook."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from pathlib import Path
from typing import NamedTuple

from annot.corpus.account import quoted
from annot.corpus.dialogue.subtitle_text import without_sounds
from annot.corpus.names import COLUMNS
from annot.corpus.parts import Utterance
from annot.corpus.published import corpus_of
from annot.corpus.recordings import AudioFinder, is_audio
from annot.corpus.records import Columns, ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tables import columns
from annot.corpus.tables.row_reader import Row, RowReader
from annot.corpus.tables.rows import split_rows
from annot.corpus.times import is_time
from lexicon.errors import HeceError, place
from lexicon.text.cells import read_sheets

SUFFIXES = (".csv", ".tsv", ".psv")
_DELIMITERS = "\t|;,"
_NO_DELIMITER = "\x1f"  # a table of one column
_TITLE_ROWS = 20
_SAMPLE_ROWS = 200
_MISSING = {"NA", "NaN", "<NA>", "#N/A"}  # an empty cell, as R, pandas and Excel write it
_WHISPER_HEADERS = (["start", "end", "text"], ["start", "end", "speaker", "text"])
_DATE = re.compile(r"\d{1,4}[./-]\d\d?[./-]\d{1,4}")


class _Shape(NamedTuple):
    delimiter: str
    width: int
    has_header: bool
    title_lines: int  # not blank, and above the header or the first row


def recognises(file: TextFile, chosen: Columns, *, needs_times: bool = False) -> bool:
    """Of a file whose suffix does not say so."""
    delimiter, width, has_header, title_lines = _shape(file, chosen)
    if width < 2:
        return False
    rows = [line.split(delimiter) for line in file.sample[title_lines:]]
    if has_header and (delimiter in "\t|" or not any(cell[:1] == " " for cell in rows[0])):  # not "Metin, gel!"
        return delimiter in "\t|" or len(columns.by_name(rows[0], chosen)) > 1 or _are_even(rows, width)
    timed = sum(any(is_time(cell.strip(" []")) and not cell.strip().isdigit() for cell in row) for row in rows)
    if delimiter == "\t":
        filled = sum(sum(map(bool, map(str.strip, row))) > 1 for row in rows)
        is_wide = filled > max(1, 0.8 * len(rows)) or (filled == len(rows) and any(map(_is_key, rows[0])))
        return is_wide and (not needs_times or timed > 0.8 * len(rows) or has_cells(file, chosen))
    if delimiter == "|":
        return not needs_times and sum(any(map(_is_key, row)) and len(row) > 1 for row in rows) > 0.8 * len(rows)
    are_spans = sum(len(row) > 2 and all(map(is_time, row[:2])) and "." in row[0] + row[1] for row in rows)
    keyed = sum(_is_keyed(row) and any(map(str.isalpha, row[0])) for row in rows)
    return max(are_spans, 0 if needs_times else keyed) > 0.8 * len(rows)


def _are_even(rows: list[list[str]], width: int) -> bool:
    return len(rows) > 1 and all(len(row) >= width and not row[1].startswith(" ") for row in rows)


def has_cells(file: TextFile, chosen: Columns) -> bool:
    """More than a label, or a stamp, and then its words."""
    shape = _shape(file, chosen)
    has_labels = any(cell.strip().endswith(":") for line in file.sample[:20] for cell in line.split("\t")[:-1])
    return shape.has_header or (shape.width > 2 and not has_labels)


def sheets_of(path: Path, context: ReadContext) -> Iterator[TextFile]:
    """Those with a heading for the text, or else the first."""
    sheets = dict(read_sheets(path))
    chosen = context.options.columns
    headed = [
        name
        for name, rows in sheets.items()
        if any(
            columns.is_header(row, chosen) and "text" in columns.by_name(row, chosen) for _, row in rows[:_TITLE_ROWS]
        )
    ]
    names = headed or [name for name, rows in sheets.items() if rows[0][1] == next(iter(sheets.values()))[0][1]]
    if others := [name for name in sheets if name not in names]:
        context.warnings.add(
            f"{path}: read the sheet {quoted(names)}, not {quoted(others)}. Save another by itself to read it."
        )
    for name in names:
        rows = dict(sheets[name])
        lines = ("\t".join(rows.get(number, ())) + "\n" for number in range(1, max(rows) + 1))
        file = TextFile(path, context, ["".join(lines)], kind="spreadsheet", suffix=".tsv")
        file.name += f" [{name}]" * (len(sheets) > 1)
        yield file


def _is_key(cell: str) -> bool:
    cell = cell.strip()
    return is_audio(cell) or bool(re.fullmatch(r"[\w./\\:-]+", cell) and re.search(r"[\d_]", cell))


def _is_keyed(row: list[str], cells: int = 1) -> bool:
    """For commas, which prose has too: "12.05.2020, Ankara" and "F-16, uçtu" are not rows."""
    if len(row) < 2 or row[1].startswith(" "):
        return len(row) > 1 and any(is_audio(cell) or (_is_key(cell) and "_" in cell) for cell in row[:cells])
    return any(_is_key(cell) and not _DATE.fullmatch(cell) for cell in row[:cells])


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
            widths = Counter(len(row) for _, row in wide)
            width = widths.most_common(1)[0][0]
            if delimiter == "," and (fewer := [n for n in widths if 1 < n < width and widths[n] >= len(wide) / 10]):
                width = min(fewer)  # the other rows have commas in their text
            # In a column of sentences, commas part no cells.
            raw = [line.split(delimiter) for line in file.sample]
            is_tight = file.suffix in SUFFIXES and all(len(row) == width and row[-1][:1] != " " for row in raw)
            is_keyed = sum(_is_keyed(row, len(row)) for row in raw) >= len(wide) / 2
            is_quoted = all(line.startswith('"') or line.endswith('"') for line in file.sample)
            is_decimal = all(re.match(r"[^,]*\d,\d+ [^,]*$", line) for line in file.sample)  # 3,5 kilo
            if delimiter in "\t|" or chosen.text or ((is_keyed or is_tight or is_quoted) and not is_decimal):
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
    if not sample:
        context.empty_inputs.append(f"{file.name}: a header ({quoted(header)}) and no rows under it.")
        return
    if shape.title_lines and not has_header:
        context.warnings.add(f'{file.name}: took "{file.sample[0][:40]}" for a title, as it has no columns.')
    elif header and not shape.has_header:
        context.account.note("the first row as a header")
    corpus = None if header or any(context.options.columns) else corpus_of(file.path)
    roles = dict(corpus.columns) if corpus and corpus.columns and shape.width == corpus.width else {}
    roles = roles or _roles(header, [cells[: shape.width] for _, cells in sample], shape, file.name, context)
    if "audio" not in roles and not context.options.columns.id and not context.text_only:
        roles |= _id_of_audio(roles, [cells for _, cells in sample[:2]], file)
    headings = {role: header[at] if at < len(header) else "" for role, at in roles.items()}
    named = (
        f'{role} "{name[:30]}"' if name else f"{role} in column {roles[role] + 1}"
        for role, name in sorted(headings.items(), key=lambda pair: list(COLUMNS).index(pair[0]))
    )
    context.account.note(", ".join(named))
    first = [{role: cells[at] for role, at in roles.items() if at < len(cells)} for _, cells in sample]
    untranscribed = []
    # Whisper's and whisper.cpp's, which describe sounds as subtitles do.
    is_whisper = header in _WHISPER_HEADERS and all(row.get("start", "").isdigit() for row in first)

    def by_role() -> Iterator[Row]:
        for line, cells in chain(sample, rows):
            try:
                if cells == header:  # tables joined end to end repeat it
                    continue
                row = _by_role(cells, roles, shape, place(file.name, line))
                if is_whisper:
                    yield from [row | {"text": said}] if (said := without_sounds(row["text"]).strip()) else []
                elif row["text"] or "prompt_id" not in header:
                    yield row
                else:  # Common Voice Spontaneous Speech lists its clips before they are transcribed
                    untranscribed.append(line)
            except HeceError as error:
                context.failures.add(error)

    yield from RowReader(file, context, headings, first).utterances(by_role())
    if untranscribed:
        context.warnings.add(
            f"{place(file.name, untranscribed[0])}: left out {len(untranscribed):,} clip(s) without a transcription."
        )


def _roles(header: list[str], rows: list[list[str]], shape: _Shape, where: str, context: ReadContext) -> dict[str, int]:
    chosen = context.options.columns
    roles = columns.by_name(header or [""] * shape.width, chosen)
    for role, name in chosen._asdict().items():
        if name and role not in roles:
            known = ", ".join(f'"{cell[:30]}"' for cell in header) or f"1 to {shape.width}"
            raise HeceError(f'{where}: no column "{name}" among {known}. Choose one with --{role}-column.')
    is_guessed = "text" not in roles
    cells = columns.Cells(roles, rows, header)
    cells.complete(shape.delimiter, where)
    if not chosen.text and (rivals := cells.rival_texts()):
        names = quoted([header[roles["text"]], *rivals])
        raise HeceError(f"{where}: the columns {names} could each be the text. Choose one with --text-column.")
    unused = [name for at, name in enumerate(header) if name and at not in roles.values()]
    if not chosen.text and (rivals := unused if is_guessed else cells.other_texts()):
        context.warnings.add(
            f'{where}: took "{header[roles["text"]][:30]}" for the text, not {quoted(rivals)}. --text-column chooses.'
        )
    if not context.text_only and (times := cells.other_times()):
        context.warnings.add(
            f"{where}: did not take {quoted(times)} for times. If they are, name them with --start-column and"
            " --end-column."
        )
    return roles


def _id_of_audio(roles: dict[str, int], rows: list[list[str]], file: TextFile) -> dict[str, int]:
    """Of several columns of ids, the one that names audio files, whatever its heading."""
    taken = {at for role, at in roles.items() if role != "id"}
    for at in sorted({*range(min(map(len, rows)))} - taken, key=lambda at: at != roles.get("id")):
        if all(map(AudioFinder(file.folder).by_id, names := {row[at] for row in rows})) and len(names) == len(rows):
            return {"id": at}
    return {}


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
    if shape.has_header and shape.width > 1 and not _MISSING.isdisjoint(cells):
        cells = ["" if cell in _MISSING else cell for cell in cells]
    return {role: cells[at] for role, at in roles.items() if at < len(cells)} | {"place": where}


def _rejoined(cells: list[str], delimiter: str) -> str:
    """Text that was split at its own commas. Between digits, one was a decimal comma."""
    return re.sub(r"(?<=\d), (?=\d)", ",", (", " if delimiter == "," else "; ").join(cells))
