"""Tells which of a table's columns holds what: by the user's word, by the header, or by the cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

from annot.corpus.account import quoted
from annot.corpus.dialogue.speakers import is_role
from annot.corpus.names import ABOUT_SPEAKERS, COLUMNS, LANGUAGE_NAMES, NOT_SPEECH, SPEECH, fold
from annot.corpus.recordings import is_audio
from annot.corpus.records import Columns
from annot.corpus.times import MILLISECONDS, SECONDS, Unit, is_time, parse_time, time_range
from lexicon.errors import HeceError

_UNIT = re.compile(
    r"(?:[\s_.(\[-]+(?:in[ _])?|(?<=[a-z])(?=[A-Z]))"
    r"(?:(?P<milli>(?i:ms|msecs?|millis|milliseconds?))|(?i:s|secs?|seconds?|sn|saniye))[)\]]?$"
)
_WORD = re.compile(r"[^\W_]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_QUALIFIERS = {
    "segment", "seg", "utterance", "utt", "turn", "sentence", "speech", "clip", "chunk", "word", "audio", "time",
    "timestamp", "timecode", "tc", "at", "in", "s", "sec", "seconds", "ms", "sample", "samples", "label", "code", "tag",
    "t", "no", "adi", "zamani",
}  # fmt: skip
_VAGUE = {"in", "out", "from", "to", "time", "timestamp", "zaman", "zeit", "fin", "fine", "content", "kayit"}
_PHONES = re.compile(r"[\u0250-\u02ff]|^[/\[]|^(?:\S\S? ){3}")
_GENDERS = {"male", "female", "other", "m", "f", "kadın", "erkek"}


def unit_of(name: str) -> Unit | None:
    """That which a heading such as start_ms or "End (s)" names."""
    return (MILLISECONDS if unit["milli"] else SECONDS) if (unit := _UNIT.search(name)) else None


def by_name(header: list[str], chosen: Columns) -> dict[str, int]:
    """The index of each role that the user's choice or a usual name settles."""
    folded = [fold(_UNIT.sub("", cell)) for cell in header]
    roles: dict[str, int] = {}
    for role, name in chosen._asdict().items():
        if name in header:
            roles[role] = header.index(name)
        elif name and name.isdecimal() and 0 < int(name) <= len(header):
            roles[role] = int(name) - 1
        elif name and fold(_UNIT.sub("", name)) in folded:
            roles[role] = folded.index(fold(_UNIT.sub("", name)))
    for role, names in COLUMNS.items():
        free = (at for name in names for at, cell in enumerate(folded) if cell == name)
        if not getattr(chosen, role, None) and (at := next((a for a in free if a not in roles.values()), -1)) >= 0:
            roles[role] = at
    return roles


@lru_cache(maxsize=64)
def role_keys(names: tuple[str, ...], chosen: Columns) -> dict[str, str]:
    """Among a JSON object's keys, that of each role."""
    return {role: names[at] for role, at in by_name(list(names), chosen).items()}


def is_header(row: list[str], chosen: Columns) -> bool:
    """Whether it names columns. A sentence that happens to be "Metin" stands among data, such as 001.wav."""
    if any(is_audio(cell) for cell in row):
        return False
    names = Columns(*(None if name and name.isdecimal() else name for name in chosen))
    roles = by_name(row, names)
    if any(name for role, name in names._asdict().items() if role in roles):
        return True
    if all(fold(row[at]) in _VAGUE for at in roles.values()):
        return False
    return len(roles) > 1 or (not any(c.isdigit() for cell in row for c in cell) and max(map(len, row)) < 30)


def looks_like_header(rows: list[list[str]]) -> bool:
    """For unknown names: under the first row stands a column of file names or numbers, and it has none."""

    def is_data(cell: str) -> bool:
        return is_audio(cell) or (" " not in cell and any(map(str.isdigit, cell)))

    first, *rest = rows
    is_named = all(cell.isidentifier() for cell in first)  # wav, t1, t2
    if is_named and len(first) > 2 and rest and all(any(map(is_audio, row)) for row in rest):
        return True
    below = (all(is_data(row[at]) for row in rest if at < len(row)) for at in range(len(first)))
    languages = sum(fold(cell) in names for cell in first for names in LANGUAGE_NAMES.values())
    return bool(rest) and (any(below) or languages > 1) and not any(map(is_data, first))


class Cells:
    """The first rows of a table, for the roles that only they show."""

    def __init__(self, roles: dict[str, int], rows: list[list[str]], header: list[str]) -> None:
        self.roles, self._rows, self._header = roles, rows, header
        width = len(header) or max(map(len, rows), default=1)
        self._columns = [[row[at] for row in rows if at < len(row) and row[at]] for at in range(width)]

    def complete(self, delimiter: str, where: str) -> None:
        roles = self.roles
        for role, at in list(roles.items()) if self._header else ():
            is_vague = role in ("start", "end", "audio") and fold(self._header[at]) in _VAGUE
            if is_vague and not all(map(is_audio if role == "audio" else _is_stamp, self._columns[at])):
                del roles[role]
        if "audio" not in roles and (found := self._free(is_audio)):
            roles["audio"] = found[0]
        for role, test in (("start", _is_stamp), ("end", _is_stamp), ("speaker", bool)):
            if role not in roles and (found := [at for at in self._free(test) if self._names_role(at, role)]):
                roles[role] = found[0]
        if "start" not in roles and "end" not in roles:
            self._find_times()
        elif {"end", "duration"}.isdisjoint(roles):
            self._find_ends()
        if "speaker" not in roles and not self._header:
            self._find_speaker()
        if "text" not in roles:
            roles["text"] = self._text_column(delimiter, where)
        keys = self._free(lambda cell: len(cell.split()) < 3 and (cell.isdigit() or not is_time(cell)))
        if not self._header and keys[:1] == [0] and ("audio" not in roles or not self._columns[0][0].isdigit()):
            roles.setdefault("id", 0)

    def other_texts(self) -> list[str]:
        """The headings of unused columns that could be the text as well."""
        return [self._header[at] for at in self._free(bool) if self._header and self._names_text(at)]

    def other_times(self) -> list[str]:
        """The headings of unused columns that begin and end something, as start_frame and end_frame do."""
        words = {at: self._words_of(at) - _VAGUE for at in self._free(is_time) if "start" not in self.roles}
        found = [[at for at in words if not words[at].isdisjoint(COLUMNS[role])] for role in ("start", "end")]
        return [self._header[columns[0]] for columns in found] if all(found) and found[0] != found[1] else []

    def rival_texts(self) -> list[str]:
        """Those among them that hold other sentences: not the same ones normalised, translated or in phones."""
        foreign = {name for code, names in LANGUAGE_NAMES.items() for name in (code, *names)}
        return [
            self._header[at]
            for at in self._free(lambda cell: " " in cell and not _PHONES.search(cell))
            if self._header
            and self._names_text(at)
            and self._words_of(at).isdisjoint(foreign)
            and len(set(self._columns[at])) > 0.5 * len(self._rows)
            and not (self._is_same_text([at, self.roles["text"]]) or self._is_same_text([self.roles["text"], at]))
        ]

    def _free(self, test: Callable[[str], object]) -> list[int]:
        unused = (at for at, cells in enumerate(self._columns) if at not in self.roles.values() and cells)
        return [at for at in unused if sum(map(bool, map(test, self._columns[at]))) > 0.8 * len(self._columns[at])]

    def _words_of(self, at: int) -> set[str]:
        return {fold(self._header[at]), *map(fold, _WORD.findall(self._header[at]))} if self._header else set()

    def _names_role(self, at: int, role: str) -> bool:
        """As segment_start and speaker_label do, and speaker_age or start_date do not."""
        words = [fold(word) for word in _WORD.findall(_CAMEL.sub(" ", self._header[at]))] if self._header else []
        others = [word for word in words if word not in COLUMNS[role] or word in _VAGUE]
        return len(others) < len(words) and _QUALIFIERS.issuperset(others)

    def _names_text(self, at: int) -> bool:
        words = self._words_of(at)
        is_about = not words.isdisjoint({"id", "domain", "is", *NOT_SPEECH} - {"normalized", "normalised"})
        return not is_about and not words.isdisjoint({*SPEECH, *COLUMNS["text"]})

    def _find_times(self) -> None:
        """Two neighbours that count up, the second ahead of the first; or one column of clock times."""
        times = self._free(is_time)
        recordings = self._columns[self.roles["audio"]] if "audio" in self.roles else []
        is_cut = len(set(recordings)) < len(recordings) or not (recordings or self._header)
        for first, second in pairwise(times):
            pairs = [(row[first], row[second]) for row in self._rows if second < len(row)]
            spans = [(parse_time(a, ""), parse_time(b, "")) for a, b in pairs if is_time(a) and is_time(b)]
            is_whole = all((a + b).isdigit() for a, b in pairs)
            follow = sum(before[1] <= after[0] for before, after in pairwise(spans)) >= max(1, len(spans) // 2)
            are_spans = second == first + 1 and sum(a < b for a, b in spans) > 0.8 * len(spans)
            is_one_recording = not (recordings or is_whole) and all(a[0] < b[0] for a, b in pairwise(spans))
            if are_spans and (((is_cut or is_one_recording) and follow) or not (is_whole or self._header)):
                self.roles |= {"start": first, "end": second}
                return
        if is_cut and (clocks := self._free(lambda cell: _is_stamp(cell) and (":" in cell or time_range(cell)[1]))):
            self.roles["start"] = clocks[0]

    def _find_ends(self) -> None:
        """Under any heading, the times next to the starts, if they can be ends."""
        at = self.roles["start"]
        if at + 1 in self._free(is_time):
            pairs = [
                row[at : at + 2] for row in self._rows if at + 1 < len(row) and all(map(is_time, row[at : at + 2]))
            ]
            if len(pairs) > 1 and _are_spans([(parse_time(start, ""), parse_time(end, "")) for start, end in pairs]):
                self.roles["end"] = at + 1

    def _find_speaker(self) -> None:
        names = self._free(lambda cell: len(cell.split()) < 3 and (cell.isdigit() or not is_time(cell)))
        texts = self._free(lambda cell: any(map(str.isalpha, cell)))
        for at in names:
            cells = self._columns[at]
            if set(map(str.lower, cells)) <= _GENDERS or not (set(texts) - {at} or "text" in self.roles):
                continue
            is_number = cells[0].isdigit() and (len(cells[0]) > 4 or (at == 0 and "audio" in self.roles))
            repeats = len(set(cells)) <= 0.7 * len(cells) and not is_number
            is_label = all(cell.endswith(":") or (is_role(cell) and at > 0) for cell in cells)
            is_said = any(cell.endswith(tuple(".?!")) for cell in cells)
            is_said |= any(self._columns[other][:3] == cells[:3] for other in texts if other != at)
            if (repeats or is_label) and not is_said:
                self.roles["speaker"] = at
                return

    def _text_column(self, delimiter: str, where: str) -> int:
        keys = self._free(lambda cell: " " not in cell and re.search(r"[\d_]", cell))
        worded = [at for at in self._free(bool) if at not in keys] or ([] if self._header else self._free(bool)[-1:])
        rivals = [at for at in worded if self._names_text(at)] or [at for at in worded if self._may_be_text(at)]
        rivals = rivals or ([] if self._header else worded)
        if len(rivals) == 1:
            return rivals[0]
        if not self._header and len(rivals) > 1 and self._is_same_text(rivals):
            return rivals[1] if delimiter == "|" or len(rivals) == 2 else rivals[0]
        sentences = [at for at in rivals if any(" " in cell or not cell[-1].isalnum() for cell in self._columns[at])]
        names = [at for at in rivals if all(cell.istitle() and cell.isalpha() for cell in self._columns[at])]
        if len(sentences) == 1 and len(names) == len(rivals) - 1 == 1 and "start" in self.roles:
            self.roles.setdefault("speaker", names[0])  # a name, two times and a sentence
            return sentences[0]
        shown = quoted(self._header, 20) or ", ".join(f'{at + 1} ("{self._columns[at][0][:20]}")' for at in rivals)
        raise HeceError(
            f"{where}: cannot tell which column holds the text, among {shown or 'none'}. Choose one with --text-column."
        )

    def _may_be_text(self, at: int) -> bool:
        """Not by its heading, nor a few labels that keep coming back."""
        cells = self._columns[at]
        if not self._words_of(at).isdisjoint(NOT_SPEECH | ABOUT_SPEAKERS) or set(map(str.lower, cells)) <= _GENDERS:
            return False
        has_rival = len(self._free(lambda cell: any(map(str.isalpha, cell)))) > 1
        is_category = len(set(cells)) <= 0.5 * len(cells) and all(len(cell.split()) < 3 for cell in cells)
        return not (is_category and has_rival) and len(cells) > 0.5 * len(self._rows)

    def _is_same_text(self, rivals: list[int]) -> bool:
        """As written, and normalised or spelled out: FLEURS, LibriTTS, LJSpeech."""
        rows = list(zip(*(self._columns[at] for at in rivals), strict=False))
        alike = sum(len(set(map(fold, row))) == 1 or all(_is_spelled_out(row[0], t) for t in row[1:]) for row in rows)
        return alike >= 0.5 * len(rows)


def _are_spans(spans: list[tuple[float, float]]) -> bool:
    """Each ends after its start, and most before the next begins or soon after: no lengths, and no counts."""
    close = sum(a[1] <= b[0] + (b[1] - b[0]) / 2 for a, b in pairwise(spans))
    return all(start < end for start, end in spans) and close >= (len(spans) - 1) / 2


def _is_stamp(cell: str) -> bool:
    return is_time(time_range(cell)[0])


def _is_spelled_out(written: str, spoken: str) -> bool:
    words = {fold(word) for word in written.split() if not any(map(str.isdigit, word))}
    return not any(map(str.isdigit, spoken)) and 2 * len(words - set(map(fold, spoken.split()))) <= len(words)
