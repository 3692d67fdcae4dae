"""A start, an end and a label on each line: Audacity's label tracks, HTK's label files and MLFs, TIMIT's sentences."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from annot.corpus.parts import Utterance
from annot.corpus.recordings import AudioFinder, audio_beside, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile, plain_stem
from annot.corpus.times import SECONDS, likely_unit, parse_time, sound_of
from annot.corpus.turns import Turn, utterances_in
from lexicon.errors import HeceError, place

MLF = "#!MLF!#"
_LABEL = re.compile(r"\s*(\d{1,15}(?:[.,]\d{1,20})?)[ \t]+(\d{1,15}(?:[.,]\d{1,20})?)(?:[ \t]+(.*)|\s*)")
_NO_LABEL = ("\\", "# ")  # Audacity's second line for a label with a spectral selection; the LDC's comments
_SILENCES = {
    "sil",
    "sp",
    "pau",
    "silb",
    "sile",
    "h#",
    "<s>",
    "</s>",
    "<sil>",
    "!enter",
    "!exit",
    "sent-start",
    "sent-end",
}
_SCORE = re.compile(r"\s+-?\d+\.\d+$")
_PAUSE = 0.5  # seconds between two words that end an utterance
_PHONE_SECONDS, _PHONE_LETTERS = 0.15, 2


def recognises(file: TextFile) -> bool:
    lines = [line for line in file.sample if not line.startswith(_NO_LABEL)]
    if not lines or not _LABEL.fullmatch(lines[0]):
        return file.sample[0].strip() == MLF
    rows = [match for match in map(_LABEL.fullmatch, lines) if match]
    times = [(parse_time(row[1], ""), parse_time(row[2], "")) for row in rows]
    if len(rows) < 0.9 * len(lines) or any(end < start for start, end in times):
        return False
    if any("\t" in (row[3] or "").strip() for row in rows) or not any(
        c.isalpha() for row in rows for c in row[3] or ""
    ):
        return file.suffix == ".lab" and len(rows) > 1 and times[0][1] == times[1][0]
    has_fractions = all(not row[2].isdigit() for row in rows[:3])
    if "\t" in lines[0] and (has_fractions or (all(a[1] <= b[0] for a, b in pairwise(times)) and times[0][1] > 100)):
        return True
    if len(rows) > 1:  # not "1914 1918 savaş", and then "1939 1945 savaş"
        is_in_order = all(before[0] <= after[0] for before, after in pairwise(times))
        return is_in_order and (has_fractions or times[0][0] == 0 or times[0][1] == times[1][0] or times[0][1] > 99999)
    if times[0][1] > 99999 and rows[0][2].endswith("0000") and file.suffix == ".lab":
        return True
    sound = sound_of(audio := audio_beside(file.path))
    unit = likely_unit([(*times[0], rows[0][3])], audio)
    return bool(
        sound and (has_fractions or unit != SECONDS) and 0.5 < times[0][1] * unit.seconds / sound.seconds < 1.05
    )


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    if file.sample and file.sample[0].strip() == MLF:
        return _master_file(file, context)
    return _labels(file.lines(), file, file.path, audio_beside(file.path), context)


def _master_file(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    finder, name = AudioFinder(file.folder), ""
    lines: list[tuple[int, str]] = []
    for number, line in file.lines():
        if not name and line.startswith('"'):
            name, lines = plain_stem(Path(stem_of(line.strip().strip('"')) or "_")), []
        elif name and line.strip() != ".":
            lines.append((number, line))
        elif name:
            if all(_LABEL.fullmatch(label) for _, label in lines):
                yield from _labels(lines, file, file.folder / f"{name}.lab", finder.by_id(name), context)
            else:
                words = " ".join(label.strip() for _, label in lines if label.strip().lower() not in _SILENCES)
                yield Utterance(name, words, audio=finder.by_id(name), place=place(file.name, lines[0][0]))
            name = ""
    if name:
        raise HeceError(f'{file.name}: the labels of "{name}" do not end with a full stop. The file may be cut short.')


def _labels(
    lines: Iterable[tuple[int, str]], file: TextFile, path: Path, audio: str, context: ReadContext
) -> Iterator[Utterance]:
    rows, is_htk = [], True
    for number, line in lines:
        if match := _LABEL.fullmatch(line):
            is_htk &= "\t" not in line.strip() or file.suffix == ".lab"
            text = _SCORE.sub("", match[3] or "") if is_htk and match[2].isdigit() else match[3] or ""
            rows.append((parse_time(match[1], ""), parse_time(match[2], ""), text.strip(), place(file.name, number)))
        elif line.strip() and not line.startswith(_NO_LABEL):
            context.failures.add(f"{place(file.name, number)}: expected a start, an end and a label.")
    said = [row for row in rows if row[2].lower() not in _SILENCES]
    if (unit := likely_unit([row[:3] for row in said], audio)) != SECONDS:
        context.account.note(f"times in {unit.name}")
    turns = [Turn(text, "", round(a * unit.seconds, 7), round(b * unit.seconds, 7), at) for a, b, text, at in said]
    # A point label lasts until the next.
    following = [turn.start for turn in turns[1:]] + [None]
    turns = [
        t._replace(end=after) if t.start == t.end else t for t, after in zip(turns, following, strict=False) if t.text
    ]
    phones = sum(_is_phone(turn) for turn in turns)
    if phones > 0.7 * len(turns) > 2:
        raise HeceError(f"{file.name}: its labels are phones, not words. Give a transcript, or labels of words.")
    if is_htk and not any(" " in turn.text for turn in turns):
        context.account.note("words joined between pauses")
        turns = _joined(turns)
    return utterances_in(turns, path, context, audio)


def _is_phone(turn: Turn) -> bool:
    is_short = len(turn.text) <= _PHONE_LETTERS and turn.text.isascii()
    return (is_short and (turn.end or 0) - (turn.start or 0) < _PHONE_SECONDS) or bool(re.search(r"-\w+\+", turn.text))


def _joined(words: list[Turn]) -> list[Turn]:
    runs: list[list[Turn]] = []
    for word in words:
        if not runs or (word.start or 0) - (runs[-1][-1].end or 0) >= _PAUSE:
            runs.append([])
        runs[-1].append(word)
    return [run[0]._replace(text=" ".join(word.text for word in run), end=run[-1].end) for run in runs]
