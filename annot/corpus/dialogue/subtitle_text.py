"""From the lines of subtitles to what is said in them, and by whom."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from annot.corpus.dialogue.speakers import NAME, is_heading, is_numbered_role, is_role, may_be_name, sure_speakers
from annot.corpus.names import REMARK
from annot.corpus.turns import Turn
from lexicon.text.cleaning import composed

_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s+([^<>]+)>")
_TAGS = re.compile(r"<r[tp]>[^<]*(?:</r[tp]>)?|</?[a-zA-Z\d][^<>]*>|\{\\[^{}]*\}")  # furigana, tags, SubStation styles
_WORD_TIME = re.compile(r"<\d[\d:.]+>|<u>[^\s<]+</u>")  # or Whisper's cue for each word, underlined
_DASH = re.compile(r"\s*(?:>>+|[-–—‐](?![\d-]))\s*")
_LABEL = re.compile(
    rf"\[({NAME})\]\s*:?\s*|[(（]({NAME})[)）]\s*:?\s*|({NAME})\s*(?:[\[(][^\[\]()]*[\])]\s*)?[:：](?!\d|//)\s*"
)
_ALONE = re.compile(rf"{NAME}(?<![.?!])")
_NUMBERED = re.compile(r"\(?([^\W\d]+ ?\d{1,3})(?:\)| [-–—|>]+|(?<=_\d\d)) +")
# Round brackets within a sentence are prose. Those that open a line, or hold capitals, describe a sound.
_SOUNDS = re.compile(
    r"\[[^\[\]]*\]|^\s*[(（][^()（）]*[)）]|\([^a-z\d()]{3,}\)(?<=[A-ZÀ-ÞĞİŞА-Я]\))|^\s*\*[^*]+\*\s*$|[♪♫♬]"
    r"|(?<!\S)#(?!\S)|<\|[\w.]+\|>"  # teletext's sign for song; Whisper's own tokens
)
_FLASH = 0.05  # seconds: a cue that only scrolls the lines up
_GAP = 0.25


class Cue(NamedTuple):
    start: float
    end: float
    lines: list[str]
    place: str
    speaker: str = ""


def without_sounds(text: str) -> str:
    return _SOUNDS.sub(" ", text)


def turns_of(cues: Sequence[Cue], notes: list[str]) -> Iterator[Turn]:
    """`notes` gets what was made of them."""
    has_word_times = any(_WORD_TIME.search(line) for cue in cues[:50] for line in cue.lines)
    cues = _with_named_voices([_plain(cue) for cue in cues])
    if _rolls(cues, has_word_times):
        notes.append("rolling captions, each word once")
        cues = _unrolled(cues)
    overlaps = sum(after.start < before.end and not after.speaker for before, after in pairwise(cues))
    if overlaps > max(1, 0.6 * len(cues)):
        notes.append("each caption ends where the next begins")  # it only stays on the screen
        cues = [a._replace(end=min(a.end, b.start)) if b.start > a.start else a for a, b in pairwise([*cues, cues[-1]])]
    speakers = _speakers([_DASH.sub("", line, 1) if _DASH.match(line) else line for cue in cues for line in cue.lines])
    for cue in cues:
        voices, said = [cue.speaker], list[str]()
        for line in cue.lines:
            if dash := _DASH.match(line):
                line = line[dash.end() :]
                voices += [""] * bool(said)
            if not ((label := _LABEL.match(line)) and _name(label) in speakers):
                line = without_sounds(line).strip()
                label = _LABEL.match(line)
            if label and _name(label) in speakers:
                voices[len(voices) - bool(dash or not said) :] = [_name(label)]
                line = without_sounds(line[label.end() :])
            said += [line] * any(map(str.isalnum, line))
        # Two voices in one cue have no times of their own, so the cue is neither's.
        text = without_sounds(" ".join(said))
        yield Turn(text, voices[0] if len(set(voices)) == 1 else "", cue.start, cue.end, cue.place)


def _plain(cue: Cue) -> Cue:
    voices = {html.unescape(voice.strip()) for line in cue.lines for voice in _VOICE.findall(line)}
    lines = [" ".join(html.unescape(_TAGS.sub("", _VOICE.sub(" ", composed(line)))).split()) for line in cue.lines]
    return cue._replace(lines=list(filter(None, lines)), speaker=voices.pop() if len(voices) == 1 else cue.speaker)


def _with_named_voices(cues: list[Cue]) -> list[Cue]:
    """A name on the first line of a cue, or one with no colon: "Speaker 1 - …", "(speaker 0) …"."""
    above = [cue.lines[0] for cue in cues if len(cue.lines) > 1 and _ALONE.fullmatch(cue.lines[0])]
    names = set(filter(is_numbered_role, above))
    if len(above) > 0.9 * len(cues) and len(set(above)) < len(above) and all(map(may_be_name, above)):
        names.update(above)
    named = []
    for cue in cues:
        first, *rest = cue.lines or [""]
        if first in names:
            cue = cue._replace(lines=rest, speaker=first)
        elif (label := _NUMBERED.match(first)) and is_numbered_role(label[1]):
            cue = cue._replace(lines=[first[label.end() :], *rest], speaker=label[1])
        named.append(cue)
    return named


def _name(label: re.Match[str]) -> str:
    return (label[1] or label[2] or label[3]).partition(" (")[0]  # AYŞE (whispers)


def _speakers(lines: list[str]) -> set[str]:
    """Subtitles put a speaker in capitals, or else name one often."""
    labels = [label for line in lines if (label := _LABEL.match(line) or _LABEL.match(without_sounds(line).strip()))]
    # In brackets may stand a sound as well, which has no words after it.
    labels = [label for label in labels if label[3] or ":" in label[0] or label.string[label.end() :].strip()]
    names = [_name(label) for label in labels if label[3] or ":" in label[0]]
    found = sure_speakers(names)
    if (found and len(names) > len(lines) / 5) or len(names) > max(1, len(lines) / 2):
        found.update(filter(may_be_name, names))
    if len(names) > max(2, 0.9 * len(lines)) and len(set(names)) < len(names):  # a meeting's, as people typed them
        found.update(name for name in names if not is_heading(name))
    if not all(map(str.isupper, lines)):
        found.update(name for name in names if name.isupper() and not is_heading(name))
    # Japanese subtitles put every speaker in brackets. Elsewhere, one name that keeps coming may be [Music].
    bracketed = [_name(label) for label in labels if not label[3] and not _name(label).islower()]
    named = {name for name in bracketed if not re.match(REMARK, name, re.VERBOSE | re.IGNORECASE)}
    found |= set(filter(is_role, named)) | (sure_speakers(bracketed) & named if len(named) > 1 else set())
    return found | {label[2] for label in labels if label[0][0] == "（" and label[2] in named}


def _repeated(before: Cue, after: Cue) -> int:
    """How many words at the start of a cue were on the screen already: whole lines, or all of a line that grows."""
    if after.start - before.end > _GAP:
        return 0
    words = " ".join(after.lines).split()
    tails = (" ".join(before.lines[at:]).split() for at in range(len(before.lines)))
    return next((len(tail) for tail in tails if words[: len(tail)] == tail), 0)


def _rolls(cues: Sequence[Cue], has_word_times: bool) -> bool:
    """People repeat themselves too, but not in most cues, nor with more each time."""
    pairs = [(before, after) for before, after in pairwise(cues) if before.lines and after.lines]
    repeats = [(before, after, count) for before, after in pairs if (count := _repeated(before, after))]
    if has_word_times:
        return bool(repeats)
    scrolls = any(
        before.lines != after.lines and (len(after.lines) > 1 or len(repeats) > 1) for before, after, _ in repeats
    )
    return len(repeats) >= 0.5 * len(pairs) and (scrolls or sum(count > 1 for *_, count in repeats) > 2)


def _unrolled(cues: Sequence[Cue]) -> list[Cue]:
    unrolled: list[Cue] = []
    for before, cue in pairwise([cues[0]._replace(lines=[]), *cues]):
        lines, count = [line.split() for line in cue.lines], _repeated(before, cue)
        while lines and count >= len(lines[0]):
            count -= len(lines.pop(0))
        new = [" ".join(line[count * (at == 0) :]) for at, line in enumerate(lines)]
        if unrolled and cue.lines and (count or (not new and cue.end - cue.start > _FLASH)):  # the last line goes on
            unrolled[-1] = unrolled[-1]._replace(end=cue.end, lines=unrolled[-1].lines + new)
        elif new:
            unrolled.append(cue._replace(lines=new))
    return unrolled
