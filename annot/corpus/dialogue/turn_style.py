"""Decides from a file's first lines whether it marks turns, and how. Prose has colons and times of day too."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from annot.corpus.dialogue.speakers import is_heading, is_numbered_role, is_role, may_be_name, sure_speakers
from annot.corpus.dialogue.turn_lines import (
    ALONE,
    BOXED,
    COLON,
    DASH,
    SENTENCE_ENDS,
    STAMPED,
    Line,
    line_number,
    parse_line,
    seconds_of,
    split_at_labels,
    unnumbered,
)

_TITLE_LINES = 12
_FIELDS = {"text", "id", "path"}  # of YAML and its like


class Style(NamedTuple):
    speakers: frozenset[str]  # those of the first lines
    forms: frozenset[str]  # of their labels
    has_stamps: bool
    is_numbered: bool  # its lines are
    title_lines: int = 0

    def is_speaker(self, line: Line) -> bool:
        if line.label in self.speakers:
            return line.form in self.forms or line.form in (COLON, STAMPED)
        if line.form not in self.forms:
            return False
        if line.form in (COLON, STAMPED) or is_numbered_role(line.label):
            return may_be_name(line.label)
        return all(map(str.isupper, [line.label, *self.speakers])) and may_be_name(line.label)


def style_of(sample: list[str], *, has_audio: bool, is_forced: bool = False) -> Style:
    numbers = [number for line in sample if (number := line_number(line)) is not None]
    is_numbered = len(numbers) > max(1, 0.6 * len(sample)) and all(b == a + 1 for a, b in pairwise(numbers[:10]))
    sample = [turn for line in sample for turn in split_at_labels(line)]
    lines = [parse_line(unnumbered(line) if is_numbered else line) for line in sample]
    if is_numbered and len(labels := {line.label for line in lines}) == 1 and all(labels):  # 1. Konuşmacı, 2. Konuşmacı
        lines, is_numbered = list(map(parse_line, sample)), False
    speakers = _labelled(lines, has_audio or is_forced) or _with_stamps(lines) or _alone(lines) or _dashed(lines)
    if is_forced and not speakers:
        speakers = [line for line in lines if line.form in (COLON, BOXED, DASH) and not is_heading(line.label)]
    if is_numbered and not speakers:
        lines = list(map(parse_line, sample))
    style = Style(
        frozenset(line.label for line in speakers),
        frozenset(line.form for line in speakers),
        _has_stamps(lines, bool(speakers) or is_forced, has_audio),
        is_numbered and bool(speakers),
    )
    return style._replace(title_lines=_title_lines(lines, style))


def labelled_lines(sample: list[str]) -> list[str]:
    """Those with what could be a speaker had it come twice, if they are most."""
    lines = [line for line in map(parse_line, sample) if line.label and may_be_name(line.label)]
    found = [line for line in lines if line.form == COLON and line.rest]
    capitals = [line for line in lines if line.form == ALONE and line.label.isupper()]
    if len(found) > max(1, 0.6 * len(sample)):
        return [line.text for line in found]
    return [line.text for line in capitals] if len(capitals) > 1 and 0.4 < len(capitals) / len(sample) <= 0.5 else []


def _labelled(lines: list[Line], is_expected: bool) -> list[Line]:
    """The lines that begin with a speaker's label and a colon."""
    lines = [line for line in lines if line.text]
    labelled = [line for line in lines if line.form in (COLON, BOXED)]
    sure = sure_speakers(line.label for line in labelled)
    cased = str.capitalize if sure and all(map(str.islower, sure)) else str  # ali: …
    named = [line for line in labelled if line.label in sure or may_be_name(cased(line.label))]
    if not named or not _FIELDS.isdisjoint(sure) or (len(lines) == 1 and not is_numbered_role(named[0].label)):
        return []
    counts = Counter(line.label for line in named if line.label in sure)
    share = sum(1 if line.rest else 2 for line in named) / len(lines)
    if not any(map(is_role, sure)) and not is_expected and _are_headlines(lines):
        return []
    # A letter that comes once may head an item of a list, and "K1" an entry of a key.
    if any(count > 1 or len(label) > 3 for label, count in counts.items()) or len(counts) == len(named) == 2:
        takes_turns = len(counts) > 1 and counts.total() >= max(0.15 * len(lines), 0.3 * len(labelled))
        is_led = len({line.label for line in named}) > 1 and share >= 0.5 and counts.total() >= 0.2 * len(named)
        return named if takes_turns or is_led or counts.total() > 0.6 * len(lines) else []
    # Each name comes once. They are speakers if they have a recording, or ask and answer in whole sentences.
    if len(named) < len(lines) or not 1 < len(named) < 8 or all(map(_has_number, named)):
        return []  # such as "Madde 1" and "Madde 2"
    are_sentences = all(not line.rest[:1].islower() and line.rest.endswith(SENTENCE_ENDS) for line in named)
    is_dialogue = any(line.rest.endswith(("?", "？")) for line in named[:-1]) or all(
        line.label.isupper() for line in named
    )
    return named if is_expected or (are_sentences and is_dialogue) else []


def _has_number(line: Line) -> bool:
    return line.label[0].isdigit() or line.label[-1].isdigit()


def _are_headlines(lines: list[Line]) -> bool:
    """They quote people as "Name: words" too. But the lines between begin anew, and none ends a sentence."""
    others = [line for line in lines if line.form != COLON]
    is_open = sum(line.text.endswith(".") for line in lines) < 0.1 * len(lines) and all(
        line.rest and not line.stamps() for line in lines if line.form == COLON
    )
    return is_open and sum(line.text[0].isupper() for line in others) > max(1, 0.3 * len(lines))


def _with_stamps(lines: list[Line]) -> list[Line]:
    """Where nearly every stamp has a name beside it or under it, a name need not come twice."""
    named = []
    for before, line, after in zip([None, *lines], lines, [*lines[1:], None], strict=False):
        is_under = before and before.stamp and not before.text and after and after.text and not after.stamp
        has_words_below = after and after.text and not (after.stamp or after.label_stamp)
        if line.form == ALONE:
            is_named = bool(is_under or (line.stamp and has_words_below))
        elif line.form == STAMPED:
            is_named = bool(line.label_stamp.startswith(("[", "00:", "01:")) if line.rest else has_words_below)
        else:
            is_named = bool(line.label_stamp or (line.stamp and line.form in (COLON, BOXED)))
        named += [line] * bool(is_named and may_be_name(line.label))
    stamps = sum(bool(line.stamp or line.label_stamp) for line in lines)
    is_clock = bool(named) and _may_be_time_of_day(named[0].stamps() or [line.stamp for line in lines if line.stamp])
    is_clock &= len({line.label for line in named}) == len(named)
    return named if len(named) >= max(2, 0.8 * stamps) and not is_clock else []


def _alone(lines: list[Line]) -> list[Line]:
    """Labels on lines of their own, each with words under it."""
    alone = [(at, line) for at, line in enumerate(lines) if line.form == ALONE and may_be_name(line.label)]
    sure = sure_speakers(line.label for _, line in alone if len(line.label) > 1)
    has_numbers, has_capitals = any(map(is_numbered_role, sure)), bool(sure) and all(map(str.isupper, sure))
    below = {at: lines[at + 1].text for at, _ in alone if at + 1 < len(lines)}
    alternate = len(alone) >= 0.45 * len(lines) and not has_numbers
    named = [
        (at, line) for at, line in alone if line.label in sure or (has_capitals and line.label.isupper()) or alternate
    ]
    places = [at for at, _ in named]
    if not sure or len(places) < 2 or places[0] > _TITLE_LINES or any(b == a + 1 for a, b in pairwise(places)):
        return []
    sentences = sum(" " in below.get(at, "") or below.get(at, "").endswith(SENTENCE_ENDS) for at in places)
    least = 0.15 if has_capitals or all(map(is_role, sure)) else 0.35
    takes_turns = len({line.label for _, line in named}) > 1 and sentences > 0.6 * len(places) > 0.6 * least * len(
        lines
    )
    return [line for _, line in named] if has_numbers or takes_turns else []


def _dashed(lines: list[Line]) -> list[Line]:
    named = [line for line in lines if line.form == DASH and may_be_name(line.label)]
    labels = {line.label for line in named}
    has_capitals = all(label.partition("(")[0].isupper() for label in labels)
    takes_turns = len(labels) <= (0.9 if has_capitals else 0.7) * len(named) or all(map(is_numbered_role, labels))
    definitions = sum(line.rest[:1].islower() and line.rest.endswith(".") for line in named)  # Москва — столица.
    is_prose = definitions > 0.5 * len(named) and not any(map(is_role, labels))
    return named if len(labels) > 1 and takes_turns and len(named) > 0.6 * len(lines) and not is_prose else []


def _may_be_time_of_day(stamps: list[str]) -> bool:
    """As 14:30 may, and 0:03 or 00:14:30 may not."""
    first = "".join(stamps[:1])
    times = seconds_of(first)
    return bool(times) and first.count(":") == len(times) and 60 <= times[0] < 25 * 60 and first[0] not in "[#{<"


def _has_stamps(lines: list[Line], has_turns: bool, has_audio: bool) -> bool:
    stamped = [stamps for line in lines if (stamps := line.stamps()) and seconds_of(stamps[0])]
    if not stamped:
        return False
    is_clock, is_wrapped = _may_be_time_of_day(stamped[0]), not stamped[0][0][0].isdigit()
    if has_turns:
        return len(stamped) > 1 or not is_clock
    is_bare = not is_wrapped and ":" not in stamped[0][0] and ";" not in stamped[0][0]
    if is_bare and sum(line.text[:1].islower() and line.text.endswith(".") for line in lines) > 0.5 * len(lines):
        return False  # 2.5-3.5 kilo geldi.
    stands_alone = any(line.stamp and not line.text for line in lines)
    if len(stamped) == 1:
        return is_wrapped and bool(lines[0].stamp) and not is_clock
    is_in_order = all(seconds_of(before[0]) <= seconds_of(after[0]) for before, after in pairwise(stamped))
    if (is_clock and not stands_alone and not has_audio) or not (is_in_order or is_wrapped):
        return False
    return len(stamped) >= (0.1 if is_wrapped or stands_alone else 0.4) * len(lines)


def _is_named_once(line: Line, counts: Counter[str]) -> bool:
    return counts[line.label] == 1 and line.rest[0].isupper() and sum(count > 1 for count in counts.values()) > 1


def _title_lines(lines: list[Line], style: Style) -> int:
    def begins_turn(line: Line) -> bool:
        return style.is_speaker(line) or (style.has_stamps and bool(line.stamp if style.speakers else line.stamps()))

    turns = [at for at, line in enumerate(lines) if begins_turn(line)]
    if not turns or not (style.speakers or lines[turns[0]].stamp):
        return 0
    # A block of facts may name the interviewer too: "Interviewer: Jane Doe", then "Date: 5 May".
    first, has_facts = turns[0], any(is_heading(line.label) for line in lines[: turns[0]])
    counts = Counter(lines[at].label for at in turns)
    for at, line in enumerate(lines[:_TITLE_LINES][first:], first):
        if line.stamps() or not line.rest or line.text.endswith(SENTENCE_ENDS):
            break
        has_facts |= is_heading(line.label)
        if is_heading(line.label) or (has_facts and is_role(line.label) and _is_named_once(line, counts)):
            first = next((turn for turn in turns if turn > at), first)
    return first
