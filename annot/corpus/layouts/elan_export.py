"""ELAN's tab-delimited export, with a row for each annotation or a column for each tier; and Praat's."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import dropwhile, takewhile

from annot.corpus.parts import Utterance
from annot.corpus.recordings import audio_beside, is_audio
from annot.corpus.records import Columns, ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tables.columns import by_name
from annot.corpus.tables.rows import split_rows
from annot.corpus.tiers import Tier, speech_turns
from annot.corpus.times import MILLISECONDS, SECONDS, is_time, parse_time
from annot.corpus.turns import linked_audio, utterances_in
from lexicon.errors import HeceError, place

_TIME_HEADING = re.compile(r"[^\t]+ - (?:hh:mm:ss\.ms|ss\.msec|msec|PAL|NTSC|hh:mm:ss:ff)\b.*")
_MEDIA = re.compile(r'"?#?(file:.*?) -- ')  # a header line
_NOT_TIERS = ("File", "File Path")
_TITLE_ROWS = 10
_Spans = dict[tuple[str, str, str], list[tuple[float | None, float | None, str]]]  # by file, tier and participant


def recognises(file: TextFile) -> bool:
    if len(file.sample) == 1 and not any(map(str.isdigit, file.sample[0])):
        return False
    if not (delimiter := _delimiter(file)):
        return False
    rows = [cells for _, cells in _rows(enumerate(file.sample), delimiter)]
    if not rows:
        return False
    if _TIME_HEADING.fullmatch(rows[0][0]) or _roles(rows[0]):
        return True
    shape = _shape(rows)
    if not shape or is_audio(rows[0][0]):
        return False
    # Other tables have a name and two times too. ELAN's has a participant, which is often empty, or a duration.
    first, formats, width = shape
    is_paired = first == 2 and (any(row[1] in row[0] for row in rows) or bool(audio_beside(file.path)))
    return (is_paired and delimiter == "\t") or width > 2 or formats > 1


def _delimiter(file: TextFile) -> str:
    """A spreadsheet may have saved it again."""
    return next(
        (mark for mark in "\t;," if 2 * sum(line.count(mark) > 1 for line in file.sample) >= len(file.sample)), ""
    )


def _rows(lines: Iterable[tuple[int, str]], delimiter: str) -> list[tuple[int, list[str]]]:
    """Without the titles above them."""
    rows = list(split_rows(((at, line) for at, line in lines if not _MEDIA.match(line)), delimiter))
    header = next((at for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if _roles(cells)), 0)
    return list(dropwhile(lambda row: sum(map(bool, row[1])) < 3, rows[header:]))


def _roles(header: list[str]) -> dict[str, int]:
    """Of a table with a column of tiers' names, such as Praat's "Down to Table" makes."""
    tiers = [at for at, name in enumerate(header) if name.lower().replace("_", " ") in ("tier", "tier name")]
    roles = by_name(header, Columns()) | {"tier": tiers[0]} if tiers else {}
    return roles if roles.keys() >= {"text", "start", "end"} else {}


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    media = [match[1] for line in file.sample if (match := _MEDIA.match(line))]
    rows = _rows(file.lines(), _delimiter(file) or "\t") or [(1, [""])]
    spans: _Spans = {}
    is_praat = "tmin" in map(str.lower, rows[0][1])
    annotations = (
        _by_heading if _roles(rows[0][1]) else _by_column if _TIME_HEADING.fullmatch(rows[0][1][0]) else _by_row
    )
    for number, key, start, end, text in annotations(rows, file):
        try:
            where = place(file.name, number)
            unit = MILLISECONDS if (start + end).isdigit() and not is_praat else SECONDS
            spans.setdefault(key, []).append((parse_time(start, where, unit), parse_time(end, where, unit), text))
        except HeceError as error:
            context.failures.add(error)
    for source in dict.fromkeys(key[0] for key in spans):  # one export may hold several files
        tiers = [Tier(name, own, speaker) for (of, name, speaker), own in spans.items() if of == source]
        path = file.path.with_name(re.split(r"[/\\]", source)[-1]) if source else file.path
        audio = linked_audio(media, path, context) or audio_beside(file.path) * (len({key[0] for key in spans}) == 1)
        turns = sorted(speech_turns(tiers, file.name, context), key=lambda turn: turn.start or 0)
        yield from utterances_in(turns, path, context, audio)


def _shape(rows: list[list[str]]) -> tuple[int, int, int] | None:
    """The first column of times, the number of forms that each time is written in, and the number of such columns."""
    first = 1 if is_time(rows[0][1]) else 2
    width = min(len(list(takewhile(is_time, row[first:-1] if row[-1:] != [""] else row[first:]))) for row in rows[:1])
    forms = [(cell.count(":"), "." in cell or "," in cell) for cell in rows[0][first : first + width]]
    formats = next((n for n in range(1, 5) if width in (2 * n, 3 * n) and forms[:n] == forms[n : 2 * n]), 0)
    if not formats or is_time(rows[0][0]) or not all(len(row) >= first + width for row in rows[:-1]):
        return None
    times = [[parse_time(cell, "") for cell in row[first : first + width : formats] if is_time(cell)] for row in rows]
    fitting = sum(len(t) > 1 and t[0] <= t[1] and (len(t) < 3 or abs(t[1] - t[0] - t[2]) < 0.05) for t in times)
    return (first, formats, width) if fitting >= 0.8 * len(rows) else None


def _by_row(
    rows: list[tuple[int, list[str]]], file: TextFile
) -> Iterator[tuple[int, tuple[str, str, str], str, str, str]]:
    if len(rows[0][1]) < 4 or not (shape := _shape([cells for _, cells in rows[:200]])):
        raise HeceError(f"{file.name}: expected a tier, begin and end times and text. Export it from ELAN with those.")
    first, formats, width = shape
    for number, cells in rows:
        text, *rest = cells[first + width :] or [""]
        if text:
            source = next((cell for cell in rest if cell.lower().endswith(".eaf")), "")
            yield number, (source, cells[0], cells[1] * (first == 2)), cells[first], cells[first + formats], text


def _by_heading(
    rows: list[tuple[int, list[str]]], _file: TextFile
) -> Iterator[tuple[int, tuple[str, str, str], str, str, str]]:
    roles = _roles(rows[0][1])
    for number, cells in rows[1:]:
        row = defaultdict(str, {role: cells[at] for role, at in roles.items() if at < len(cells)})
        if row["text"] not in ("", "?") and row["start"] != row["end"]:  # not empty, nor a point
            yield number, (row["audio"], row["tier"], row["speaker"]), row["start"], row["end"], row["text"]


def _by_column(
    rows: list[tuple[int, list[str]]], file: TextFile
) -> Iterator[tuple[int, tuple[str, str, str], str, str, str]]:
    header = rows[0][1]
    times = [name.rpartition(" - ") for name in takewhile(_TIME_HEADING.fullmatch, header)]
    end = next((at for at, (name, _, form) in enumerate(times) if name != times[0][0] and form == times[0][2]), None)
    if end is None:
        raise HeceError(f"{file.name}: it needs both begin and end times. Export it from ELAN with them.")
    for number, cells in rows[1:]:
        row = dict(zip(header[len(times) :], cells[len(times) :], strict=False))
        for name, text in row.items():
            if text and name not in _NOT_TIERS:
                yield number, (row.get("File", ""), name, ""), cells[0], cells[end], text
