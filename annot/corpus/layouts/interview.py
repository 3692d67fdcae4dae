"""Interviews, meetings and scripts as they are typed or exported: turns with speaker labels, time stamps or both."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from annot.corpus.dialogue.turn_lines import parse_line, seconds_of, split_at_labels, split_at_stamps, unnumbered
from annot.corpus.dialogue.turn_style import Style, style_of
from annot.corpus.parts import Utterance
from annot.corpus.recordings import audio_beside
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile, plain_stem
from annot.corpus.times import sound_of
from annot.corpus.turns import Turn, utterances_in
from lexicon.errors import place
from lexicon.text.conversation import NOISE_MARK, has_marks

_BRACKETED = re.compile(r"\[[^\[\]]*\]")
_DIRECTION = re.compile(r"[(（][^()（）]*[)）]")  # a line of its own
_SPELLED_TIME = re.compile(r"(?:\d+ ?[^\W\d_]{1,9},? ?(?:[^\W\d_]{1,3} )?){1,3}")  # 1 minute, 3 seconds
_SHORT_NAME = re.compile(r"\((\w+)\)$")  # Interviewer (I), who is I from then on
_LONE_STAMP = re.compile(r"\d\d?(?::\d\d){1,2}\s*")
_FOOTER = re.compile(r"Transcribed (?:by|with) \S+$|.{1,60} (?:started|stopped) transcription$")


def recognises(file: TextFile, *, has_audio: bool) -> bool:
    style = style_of(file.sample, has_audio=has_audio)
    return bool(style.speakers or style.has_stamps)


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    audio = audio_beside(file.path)
    style = style_of(file.sample, has_audio=bool(audio), is_forced=bool(context.options.layout))
    lines = ((number, line) for number, line in file.lines() if line.strip())
    if title := list(islice(lines, style.title_lines)):
        context.warnings.add(
            f'{file.name}: took {len(title)} line(s) before the first turn for a title: "{title[0][1].strip()[:40]}".'
            " If they were said, give them a speaker or a time."
        )
    turns = _turns(_spoken_lines(lines, style, context), style, file.name)
    if not any(map(has_marks, file.sample)):  # in conversation analysis, brackets hold overlapping words
        turns = (_without_remarks(turn, context) for turn in turns)
    first = list(islice(turns, 2))
    if first and (start := first[0].start) and (sound := sound_of(audio)) and start > sound.seconds:
        context.warnings.add(
            f"{file.name}: its first time stamp lies after the end of the recording, so they were taken for times of"
            " day and left out."
        )
        first, turns = [], (turn._replace(start=None, end=None) for turn in chain(first, turns))
    if (audio and not style.has_stamps and len(style.speakers) == 1) or len(first) == 1:
        first += turns
        if len({turn.speaker for turn in first}) == 1 and first[0].start is None:  # all of the recording, then
            text = " ".join(turn.text for turn in first)
            yield Utterance(plain_stem(file.path), text, first[0].speaker, audio, place=first[0].place)
            return
    yield from utterances_in(chain(first, turns), file.path, context, audio)


def _spoken_lines(lines: Iterable[tuple[int, str]], style: Style, context: ReadContext) -> Iterator[tuple[int, str]]:
    """Without stage directions, and the line in which YouTube spells out each stamp for screen readers."""
    above = ""
    for number, line in lines:
        if style.speakers and line.rstrip()[-1] in ")）" and _DIRECTION.fullmatch((parts := parse_line(line)).text):
            context.account.note("without [remarks]")
            yield from [(number, parts.stamp)] * bool(parts.stamp and style.has_stamps)
        elif not (_LONE_STAMP.fullmatch(above) and _SPELLED_TIME.fullmatch(line) and _numbers(above) == _numbers(line)):
            yield from ((number, turn) for turn in split_at_labels(line, style.speakers))
        above = line


def _numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,9}", text) if int(number)]


def _events(text: str, style: Style) -> Iterator[tuple[str, str]]:
    """(kind, its text) of each stamp, speaker and run of words in a line."""
    text = unnumbered(text) if style.is_numbered else text
    line = parse_line(text)
    if line.stamp and not style.has_stamps:
        yield "words", text
        return
    is_speaker = style.is_speaker(line)
    events = [("stamp", line.stamp), *[("speaker", line.label), ("stamp", line.label_stamp)] * is_speaker]
    words = line.rest if is_speaker else line.text
    pieces = split_at_stamps(words) if style.has_stamps else [words]
    events += (("stamp" if at % 2 else "words", piece.strip()) for at, piece in enumerate(pieces))
    for kind, piece in events:
        if (
            piece and seconds_of(piece)
            if kind == "stamp"
            else any(map(str.isalnum, piece)) and not _FOOTER.match(piece)
        ):
            yield kind, piece


def _turns(lines: Iterable[tuple[int, str]], style: Style, name: str) -> Iterator[Turn]:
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
                short = _SHORT_NAME.search(text)
                speaker = short[1] if short and short[1] in style.speakers else text
            elif kind == "stamp":
                start, end = [*seconds_of(text), None][:2]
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
