"""Interviews, meetings and scripts as they are typed or exported: turns with speaker labels, time stamps or both."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import NamedTuple

from annot.corpus.parts import Utterance
from annot.corpus.recordings import audio_beside
from annot.corpus.records import ReadContext
from annot.corpus.speakers import NAME, is_heading, is_numbered_role, is_role, may_be_name, sure_speakers
from annot.corpus.streams import TextFile, plain_stem
from annot.corpus.times import parse_time
from annot.corpus.turns import Turn, utterances_in
from lexicon.errors import place
from lexicon.text.conversation import NOISE_MARK, has_marks

_TIME = r"\d{1,3}:\d\d?(?::\d\d?){1,2}(?:[.,]\d{1,7}|-\d(?![\d:]))?|\d{1,3}:[0-5]\d(?:[.,]\d{1,3})?"
_SECONDS = r"\d{1,6}[.,]\d{1,3}s?"
_TO = r"\s*(?:-+>|[-–—~→]|\t)\s*"
_RANGE = rf"(?:{_TIME})(?:{_TO}(?:{_TIME}))?"
_WRAPPED = rf"[\[({{<#]\s*(?:{_RANGE}|{_SECONDS}{_TO}{_SECONDS})\s*[\])}}>#]"
_STAMP = rf"{_WRAPPED}|{_RANGE}(?=\s|$|:\s)"
_LINE = re.compile(
    rf"""\s*(?:(?P<stamp>{_STAMP})\s*(?:[-–—|:]\s+)?)?
    (?: (?:\*\*)?(?:\[(?P<boxed>(?-x:{NAME}))\]\s*(?P<mark>[:：](?!\d))?|(?P<name>(?-x:{NAME}))(?:\*\*)?
        \s*(?:[-–|,]\s*)?(?P<inner>{_WRAPPED}|(?<=\s){_RANGE}(?=\s*$|:\s|:$))?
        \s*(?:(?P<colon>[:：](?!\d|//|:)(?:\*\*)?)|$|(?<=[\])]))) )?
    \s*(?P<rest>.*)""",
    re.VERBOSE,
)
_INLINE = re.compile(rf"((?!\(\d+:\d\d\)(?!$)){_WRAPPED}|^(?:{_RANGE})$)")  # within a sentence, (14:30) is prose
_NUMBERS = re.compile(rf"{_TIME}|\d+[.,]\d+")
_LINE_NUMBER = re.compile(r"\s*\d{1,4}[.)]?(?:\s+|$)(?:(?:→|=>|->)\s*)?")
_BRACKETED = re.compile(r"\[[^\[\]]*\]")
_FOOTER = re.compile(r"Transcribed (?:by|with) \S+$|.{1,60} (?:started|stopped) transcription$")
_SENTENCE_ENDS = tuple(".?!…。？！")
_TITLE_LINES = 12


class _Line(NamedTuple):
    text: str  # all but its first stamp
    stamp: str = ""
    label: str = ""
    is_alone: bool = False  # the label has no colon, and no words follow it
    inner: str = ""  # a stamp within the label
    rest: str = ""


class _Style(NamedTuple):
    speakers: frozenset[str]  # those that the first lines make sure of
    has_lone_labels: bool
    has_stamps: bool
    is_numbered: bool
    title_lines: int


def recognises(file: TextFile) -> bool:
    style = _style(file, is_forced=False)
    return bool(style.speakers or style.has_stamps)


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    style = _style(file, is_forced=True)
    lines = ((number, line) for number, line in file.lines() if line.strip())
    if title := list(islice(lines, style.title_lines)):
        context.warnings.add(
            f'{file.name}: took {len(title)} line(s) before the first turn for a title: "{title[0][1].strip()[:40]}".'
            " If they were said, give them a speaker or a time."
        )
    turns = _turns(lines, style, file.name)
    if not any(map(has_marks, file.sample)):  # in conversation analysis, brackets hold overlapping words
        turns = (_without_remarks(turn, context) for turn in turns)
    audio, first = audio_beside(file.path), list(islice(turns, 2))
    if len(first) == 1 and first[0].start is None:
        yield Utterance(plain_stem(file.path), first[0].text, first[0].speaker, audio, place=first[0].place)
        return
    turns = chain(first, turns)
    if audio and not style.has_stamps and len(style.speakers) == 1:
        turns = iter(whole := list(turns))
        if len({turn.speaker for turn in whole}) == 1:  # all of the recording, then
            text = " ".join(turn.text for turn in whole)
            yield Utterance(plain_stem(file.path), text, whole[0].speaker, audio, place=whole[0].place)
            return
    yield from utterances_in(turns, file.path, context, audio)


def labelled_share(sample: list[str]) -> float:
    """Of lines that begin with what could be a speaker, had it come twice."""
    lines = map(_parse, sample)
    return sum(bool(line.label and line.rest and may_be_name(line.label)) for line in lines) / len(sample)


def _parse(text: str) -> _Line:
    text = text.strip().replace("\xa0", " ")
    match = _LINE.match(text, 0, 200)
    if not match:
        return _Line(text)
    stamp, rest = match["stamp"] or "", text[match.start("rest") :]
    after_stamp = text[match.end("stamp") :].lstrip(" \t-–—|:") if stamp else text
    label, is_marked = match["name"] or match["boxed"] or "", bool(match["colon"] or match["mark"] or match["inner"])
    if match["boxed"] and not is_marked and (label.islower() or NOISE_MARK.match(f"[{label}]")):
        label = ""
    if label and rest and not (is_marked or match["boxed"]):
        label = ""
    return _Line(after_stamp, stamp, label, not (is_marked or rest), match["inner"] or "", rest)


def _style(file: TextFile, *, is_forced: bool) -> _Style:
    sample = file.sample
    numbers = [int(match[0].strip(" \t.)→=->")) for line in sample if (match := _LINE_NUMBER.match(line))]
    is_numbered = len(numbers) > max(1, 0.6 * len(sample)) and all(b == a + 1 for a, b in pairwise(numbers[:10]))
    lines = [_parse(_unnumbered(line) if is_numbered else line) for line in sample]
    speakers = _labelled_speakers(lines, is_forced)
    lone = set() if speakers else _lone_speakers(lines)
    has_stamps = _has_stamps(lines, speakers | lone, is_forced) or (
        sum(bool(line.stamp) for line in lines) > max(1, 0.6 * len(lines)) and bool(audio_beside(file.path))
    )
    if has_stamps and not speakers and not lone:  # with a stamp, a name is a speaker even if it comes once
        named = [line for line in lines if line.label and (line.inner or (line.stamp and not line.is_alone))]
        if len(named) >= 0.8 * sum(bool(line.stamp or line.inner) for line in lines):
            speakers = {line.label for line in named if may_be_name(line.label)}
    title = _title_lines(lines, speakers | lone, has_stamps)
    return _Style(frozenset(speakers | lone), bool(lone), has_stamps, is_numbered and bool(speakers), title)


def _unnumbered(line: str) -> str:
    return line[match.end() :] if (match := _LINE_NUMBER.match(line)) else line


def _labelled_speakers(lines: list[_Line], is_forced: bool) -> set[str]:
    labels = [line.label for line in lines if line.label and not line.is_alone]
    sure = sure_speakers(labels)
    counts = Counter(label for label in labels if label in sure)
    # A letter that comes once may head an item of a list, and a single line may be any sentence.
    is_sure = any(count > 1 or len(label) > 1 for label, count in counts.items()) or set(counts) in (
        {"A", "B"},
        {"Q", "A"},
    )
    is_sure &= len(lines) > 1 or any(map(is_numbered_role, labels))
    takes_turns = len(counts) > 1 and counts.total() >= max(0.15 * len(lines), 0.3 * len(labels))
    if is_sure and (
        takes_turns or sum(map(may_be_name, labels)) > 0.6 * len(lines) or counts.total() > 0.6 * len(lines)
    ):
        return sure
    return {label for label in labels if not is_heading(label)} if is_forced and not _lone_speakers(lines) else set()


def _lone_speakers(lines: list[_Line]) -> set[str]:
    """Labels on lines of their own, each with words under it."""
    alone = [line.label for line in lines if line.label and line.is_alone and not line.text.endswith(_SENTENCE_ENDS)]
    sure = {label for label in sure_speakers(alone) if not label.islower() and len(label) > 1}
    places = [at for at, line in enumerate(lines) if line.label in sure and line.is_alone]
    below = [lines[at + 1].text for at in places if at + 1 < len(lines)]
    if len(below) < 2 or places[0] > _TITLE_LINES or any(after == before + 1 for before, after in pairwise(places)):
        return set()
    sentences = sum(text.endswith(_SENTENCE_ENDS) or " " in text for text in below) / len(below)
    is_marked = all(label.isupper() or is_role(label) for label in sure) or any(line.stamp for line in lines)
    if any(map(is_numbered_role, sure)) or (
        len(sure) > 1 and sentences > 0.6 and len(places) > (0.15 if is_marked else 0.35) * len(lines)
    ):
        return sure
    return set()


def _has_stamps(lines: list[_Line], speakers: set[str], is_forced: bool) -> bool:
    stamped = [
        stamps for line in lines if (stamps := [*filter(None, [line.stamp, line.inner, *_INLINE.findall(line.rest)])])
    ]
    if not stamped:
        return False
    first = stamped[0][0]
    is_clock = first.count(":") == 1 and int(re.findall(r"\d+", first)[0]) > 0  # 14:30 may be the time of day
    is_range = len(_NUMBERS.findall(first)) > 1
    is_clock |= (
        is_range
        and all(time.count(":") == 1 and len(time) < 6 for time in _NUMBERS.findall(first))
        and "0:" not in first[:4]
    )
    if speakers or is_forced:
        return len(stamped) > 1 or not is_clock or bool(lines[0].stamp)
    stands_alone = any(line.stamp and not line.text for line in lines)
    if is_clock and not (first[0] in "[#{<" or stands_alone):
        return False
    is_wrapped = not first[0].isdigit()
    is_in_order = all(_seconds(a[0])[0] <= _seconds(b[0])[0] for a, b in pairwise(stamped))
    if len(stamped) == 1:
        return is_wrapped and bool(lines[0].stamp) and not is_clock
    return len(stamped) >= (0.1 if is_wrapped or stands_alone else 0.4) * len(lines) and (is_in_order or is_wrapped)


def _title_lines(lines: list[_Line], speakers: set[str], has_stamps: bool) -> int:
    def begins_turn(line: _Line) -> bool:
        has_name = line.label in speakers or (speakers and line.label and not line.is_alone and may_be_name(line.label))
        return bool(has_name or (has_stamps and (line.stamp or (not speakers and _INLINE.search(line.rest)))))

    first = next((at for at, line in enumerate(lines) if begins_turn(line)), 0)
    # A block of facts may name the interviewer too: "Interviewer: Jane Doe", then "Date: 5 May".
    for at, line in enumerate(lines[:_TITLE_LINES]):
        if at >= first and (line.stamp or not line.label or line.text.endswith(_SENTENCE_ENDS) or not line.rest):
            break
        if at >= first and is_heading(line.label):
            first = next((after for after in range(at + 1, len(lines)) if begins_turn(lines[after])), first)
    return first if speakers or (lines and lines[first].stamp) else 0


def _seconds(stamp: str) -> list[float]:
    return [parse_time(time.replace("-", "."), "") for time in _NUMBERS.findall(stamp)]


def _events(text: str, style: _Style) -> Iterator[tuple[str, str]]:
    """(kind, its text) of each stamp, speaker and run of words in a line."""
    text = _unnumbered(text) if style.is_numbered else text
    line = _parse(text)
    if line.is_alone:
        is_speaker = style.has_lone_labels and (is_numbered_role(line.label) or _is_like_speakers(line.label, style))
    else:
        is_speaker = bool(style.speakers and line.label) and may_be_name(line.label)
    is_speaker |= line.label in style.speakers and (style.has_lone_labels or not line.is_alone)
    if line.stamp and not style.has_stamps:
        yield "words", text
        return
    yield from [("stamp", line.stamp)] * bool(line.stamp)
    yield from [("speaker", line.label), *[("stamp", line.inner)] * bool(line.inner)] * is_speaker
    words = line.rest if is_speaker else line.text
    if is_speaker and style.has_stamps and (stamp := re.match(r"\(\d+:\d\d\)", words)):
        yield "stamp", stamp[0]
        words = words[stamp.end() :]
    for at, piece in enumerate(_INLINE.split(words) if style.has_stamps else [words]):
        if at % 2 or (any(map(str.isalnum, piece)) and not _FOOTER.match(piece)):
            yield "stamp" if at % 2 else "words", piece.strip()


def _is_like_speakers(label: str, style: _Style) -> bool:
    """One who first speaks far down a script."""
    return label.isupper() and not label.endswith(".") and all(map(str.isupper, style.speakers)) and may_be_name(label)


def _turns(lines: Iterable[tuple[int, str]], style: _Style, name: str) -> Iterator[Turn]:
    """A turn has times if a stamp stands on either side of it. The last runs to the end of the recording."""
    speaker, where, is_first = "", name, True
    words: list[str] = []
    start: float | None = None
    end: float | None = None  # from a range
    waiting: Turn | None = None  # it is over, and a stamp may yet say when

    def closed(turn: Turn, at: float | None) -> Turn:
        turn = turn if turn.end is not None else turn._replace(end=at)
        is_timed = turn.start is not None and turn.end is not None and turn.start < turn.end
        return turn if is_timed else turn._replace(start=None, end=None)

    for number, line in lines:
        for kind, text in _events(line, style):
            if words and (kind != "words" or not (style.speakers or style.has_stamps)):
                waiting = Turn(" ".join(words), speaker, 0.0 if is_first and start is None else start, end, where)
                words, start, end, is_first = [], None, None, False
            if kind == "speaker":
                speaker = text
            elif kind == "stamp":
                start, end = [*_seconds(text), None][:2]  # type: ignore[assignment]
            if waiting and kind != "speaker":
                yield closed(waiting, start)
                waiting = None
            if kind == "words":
                where = where if words else place(name, number)
                words.append(text)
    if waiting:
        yield closed(waiting, None)
    if words:
        yield Turn(" ".join(words), speaker, start, end, where)


def _without_remarks(turn: Turn, context: ReadContext) -> Turn:
    """Square brackets hold what the transcriber adds. [laughter] and its like stay, to be aligned as noise."""
    if "[" not in turn.text:
        return turn
    text = _BRACKETED.sub(lambda remark: remark[0] if NOISE_MARK.fullmatch(remark[0]) else " ", turn.text)
    if text != turn.text:
        context.account.note("without [remarks]")
    return turn._replace(text=text if any(map(str.isalnum, text)) else "")
