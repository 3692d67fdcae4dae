"""SRT, WebVTT and SBV; and through pysubs2, SubStation (ASS, SSA), TTML, SAMI and MicroDVD."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.dialogue.subtitle_text import Cue, turns_of
from annot.corpus.markup import root_name
from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.times import parse_span
from annot.corpus.turns import utterances_in
from lexicon.errors import HeceError, place
from lexicon.languages.identification import wrong_language

SUFFIXES = (".srt", ".vtt", ".sbv", ".ass", ".ssa", ".ttml", ".dfxp", ".smi")
_TIMING = re.compile(r"\s*([\d:.,]+)\s*--+>\s*([\d:.,]+)")
_SBV_TIMING = re.compile(r"(\d+:\d\d:\d\d\.\d+),(\d+:\d\d:\d\d\.\d+)\s*$")
_VTT_BLOCK = re.compile(r"(?:NOTE|STYLE|REGION)(?!\S)")
_MICRODVD = re.compile(r"\{\d+\}\{\d+\}")
_ON_SCREEN = re.compile(r"signs?|titles?|typeset\w*|screen|notes?|credits?", re.IGNORECASE)  # styles of text not said
_SAMPLE = 200  # cues
_LONGEST_CUE = 1000  # lines


def recognises(file: TextFile) -> bool:
    if file.suffix in SUFFIXES or file.sample[0].startswith("WEBVTT") or _other_format(file):
        return True
    # A meeting's transcript may have arrows too, but no numbers above them, nor commas in its times.
    pairs = zip(["", *file.sample], file.sample[:3], strict=False)
    timings = [(above, timing[0]) for above, line in pairs if (timing := _TIMING.match(line)) and ":" in timing[0]]
    return any(above.strip().isdigit() or "," in times for above, times in timings) or bool(
        _SBV_TIMING.match(file.sample[0])
    )


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    name = _other_format(file) if file.sample else ""
    cues = list(_library_cues(file, name, context) if name else _timed(file, context))
    if not cues and file.sample and not (name or context.failures.count or file.sample[0].startswith("WEBVTT")):
        raise HeceError(f"{file.name}: no subtitles in it. For plain text, use --layout lines.")
    cues = _in_one_language(cues, file.name, context)
    return utterances_in(turns_of(cues, context.account.file.notes), file.path, context)


def _in_one_language(cues: list[Cue], name: str, context: ReadContext) -> list[Cue]:
    """Bilingual subtitles have a translation above or below each line."""
    pairs = [cue.lines for cue in cues[:_SAMPLE] if len(cue.lines) == 2]
    if len(pairs) < max(2, 0.8 * len(cues[:_SAMPLE])):
        return cues
    sides = (re.sub("<[^<>]*>", "", " ".join(side)).split() for side in zip(*pairs, strict=True))
    is_foreign = [bool(wrong_language(words, context.language)) for words in sides]
    if sum(is_foreign) != 1 or len({pair[is_foreign.index(True)] for pair in pairs}) < 0.8 * len(pairs):  # or names
        return cues
    own = is_foreign.index(False)
    context.warnings.add(
        f"{name}: took the {('second', 'first')[own]} line of each subtitle for a translation, as in"
        f' "{pairs[0][1 - own][:40]}", and left it out. If that is what was said, give its --lang.'
    )
    return [cue._replace(lines=[cue.lines[own]]) if len(cue.lines) == 2 else cue for cue in cues]


def _other_format(file: TextFile) -> str:
    if file.sample[0].strip().lower() == "[script info]" or file.suffix in (".ass", ".ssa"):
        return "ssa" if "[v4 styles]" in file.start.lower() else "ass"
    return (
        "microdvd"
        if _MICRODVD.match(file.sample[0])
        else {"tt": "ttml", "sami": "sami"}.get(root_name(file).lower(), "")
    )


def _library_cues(file: TextFile, format_name: str, context: ReadContext) -> Iterator[Cue]:
    import warnings

    import pysubs2

    text = file.text()
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles that it cannot parse
            events = pysubs2.SSAFile.from_string(text, format_name)
    except Exception as error:  # its parsers raise all kinds
        raise HeceError(f"{file.name}: broken subtitles ({error or type(error).__name__}). Save them as SRT.") from None
    said = [(number, event) for number, event in enumerate(events, 1) if event.is_text]
    if styles := sorted({event.style for _, event in said if _ON_SCREEN.fullmatch(event.style)}):
        context.account.note(f"not the styles {', '.join(styles)}")
    context.account.show(f"{event.start / 1000:g}–{event.end / 1000:g} {event.name} {event.text}" for _, event in said)
    seen = set()  # one line may be drawn in several layers
    for number, event in sorted(said, key=lambda pair: pair[1].start):
        if event.style not in styles and (key := (event.start, event.end, event.plaintext)) not in seen:
            seen.add(key)
            where = f"{file.name}, item {number}"
            yield Cue(event.start / 1000, event.end / 1000, event.plaintext.split("\n"), where, event.name.strip())


def _timed(file: TextFile, context: ReadContext) -> Iterator[Cue]:
    for line, timing, rows in _blocks(file):
        where = place(file.name, line)
        try:
            if not (times := _TIMING.match(timing) or _SBV_TIMING.match(timing)):
                raise HeceError(f"{where}: expected times such as 00:00:01,000 --> 00:00:02,500.")
            if rows:
                start, end = parse_span(times[1], times[2], None, where)
                yield Cue(start or 0.0, end or 0.0, rows, where)
        except HeceError as error:
            context.failures.add(error)


def _blocks(file: TextFile) -> Iterator[tuple[int, str, list[str]]]:
    """(line, timing, text lines). A cue ends at an empty line, or at the next timing where that is missing."""
    is_vtt = file.suffix == ".vtt" or "".join(file.sample[:1]).startswith("WEBVTT")
    cue: tuple[int, str, list[str]] | None = None
    blocks: list[list[str]] = [[]]  # of lines, since the last timing
    for number, line in [*file.lines(), (0, ""), (0, "0 -->")]:
        if ("-->" in line and line.lstrip()[:1].isdigit()) or _SBV_TIMING.match(line):
            last = blocks[-1]
            if last and (last[-1].isdigit() or (is_vtt and len(blocks) > 1)):
                last.pop()  # the number or the name of this cue
            if cue:
                # After an empty line SRT has only a number, so other text is the cue's. WebVTT has notes there.
                own = (
                    [block for block in blocks[1:] if block and not _VTT_BLOCK.match(block[0])]
                    if is_vtt
                    else blocks[1:]
                )
                rows = blocks[0] + [row for block in own[: 0 if is_vtt and blocks[0] else None] for row in block]
                yield cue[0], cue[1], rows[:_LONGEST_CUE]
            cue, blocks = (number, line, []), [[]]
        elif line.strip():
            blocks[-1].append(line.strip())
        elif not line or blocks[-1]:  # YouTube begins a cue with a line of one space
            blocks.append([])
