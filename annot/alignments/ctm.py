"""CTM: `id channel start duration token`, for any number of utterances. Words and phones come in a file each."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, median

from annot.alignments.ctm_files import nemo_words
from annot.alignments.mfa import grid_of, parse_seconds
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.textgrid import Interval, TextGrid
from annot.textgrid.mending import Warn
from annot.tiers.alphabets import POSITION_MARK, is_silence
from annot.tiers.conventions import conventions_of
from annot.tiers.speakers import PHONES, WORDS
from annot.tiers.spelling import is_unspaced
from lexicon.errors import HeceError, place
from lexicon.language import Language

Tracks = dict[tuple[str, str], list[Interval]]  # of one utterance, by (channel or speaker, role)
_ROUNDING = 0.011  # starts and durations are each rounded to a hundredth
_NEMO_FIELDS = 8  # NeMo adds a confidence, a type and a speaker
_PIECE = re.compile(r"^[▁Ġ]|^##.|.@@$|^<b>$|^<blank>$|<space>|^\|$")
_CONFIDENCE = re.compile(r"[-+]?[\d.,]+(?:e[-+]?\d+)?|<?NA>?|nan|-?inf|None|[-*]|[;#].*", re.IGNORECASE)
_JUDGED, _MOSTLY = 5000, 0.9
_LONGEST_PHONE, _SHORTEST_WORD = 0.25, 0.13  # seconds, as medians


def read_ctm(path: Path, phones_path: Path | None, context: ReadContext) -> dict[str, Tracks]:
    """A lone file may be one of phones."""
    utterances: dict[str, Tracks] = {}
    rows = _rows(path, context)
    role = _role(path, [row[2] for row in rows], context.language)
    files = [(WORDS if phones_path else role, rows)]
    if phones_path:
        files.append((PHONES, phone_rows := _rows(phones_path, context)))
        if not {row[0] for row in rows} & {row[0] for row in phone_rows}:
            raise HeceError(
                f"{phones_path}: it shares no utterance id with {path}. Name its partner with --phones-ctm."
            )
        if role == PHONES and len(rows) > len(phone_rows):
            raise HeceError(f"{path}: it holds phones. Give the words' CTM as the input and this one as --phones-ctm.")
    for role, entries in files:
        for name, track, interval in entries:
            utterances.setdefault(name, {}).setdefault((track, role), []).append(interval)
    return {name: _paired(tracks) for name, tracks in utterances.items()}


def ctm_grid(tracks: Tracks, where: str, words: Sequence[str], warn: Warn | None) -> TextGrid:
    """Where there are only phones, `words` of the transcript label the groups that their marks make, or else all."""
    if all(role == PHONES for _, role in tracks):
        (track, _), phones = next(iter(tracks.items()))
        spans = _word_spans(phones)
        if len(tracks) > 1 or not words:
            raise HeceError(
                f"{where}: it has phones and no words. Give the words' CTM as the input and this one as --phones-ctm,"
                " or the text with --transcripts."
            )
        if not spans:
            spans, words = [(min(phones).start, max(phones).end)], [" ".join(words)]
        if len(spans) != len(words):
            raise HeceError(
                f"{where}: its phones make {len(spans)} words and its transcript has {len(words)}."
                " Give --transcripts the text that was aligned."
            )
        tracks = {(track, WORDS): [Interval(*span, word) for span, word in zip(spans, words, strict=True)], **tracks}
    return grid_of(tracks, where, warn, _ROUNDING)


def _role(path: Path, entries: Sequence[Interval], language: Language) -> str:
    """Whether the file holds words or phones. Raises for the pieces of words that a neural model aligns."""
    labels = [entry.label for entry in entries]
    if 2 * sum(bool(POSITION_MARK.search(label)) for label in labels) > len(labels):
        return PHONES
    if (folder := nemo_words(path)) or 10 * sum(bool(_PIECE.search(label)) for label in labels) > len(labels):
        way_out = f"Those are in {folder}." if folder else "Give the aligner's CTM of words, such as NeMo's ctm/words."
        raise HeceError(f"{path}: it holds a model's tokens or segments, not words. {way_out}")
    conventions = conventions_of(language, None)
    spoken = [entry for entry in entries[:_JUDGED] if conventions.is_speech(entry.label)]
    labels = [entry.label for entry in spoken]
    if len(labels) < 2 or any(is_unspaced(label[0]) for label in labels):
        return WORDS
    seconds = median(entry.end - entry.start for entry in spoken)
    if conventions.share_of_phones(labels) >= _MOSTLY:
        is_spelling = seconds > _LONGEST_PHONE and all(label.lower() in set(language.letters) for label in labels)
        return WORDS if is_spelling else PHONES
    return PHONES if len(labels) > 4 and seconds < _SHORTEST_WORD and mean(map(len, labels)) < 1.6 else WORDS


def _paired(tracks: Tracks) -> Tracks:
    """Kaldi writes channel 1 for phones whatever it writes for words."""
    if sorted(role for _, role in tracks) == [PHONES, WORDS]:
        return {("", role): intervals for (_, role), intervals in tracks.items()}
    return tracks


def _word_spans(phones: Sequence[Interval]) -> list[tuple[float, float]]:
    spans: list[tuple[float, float]] = []
    for start, end, label in sorted(phones):
        if (mark := POSITION_MARK.search(label)) and not is_silence(label):
            spans.append((spans.pop()[0] if mark[1] in "IE" and spans else start, end))
    return spans


def _rows(path: Path, context: ReadContext) -> list[tuple[str, str, Interval]]:
    rows = []
    for number, line in TextFile(path, context).lines():
        cells = [cell.strip() for cell in line.strip("\x1a").split("\t") if cell.strip()]
        fields = cells if len(cells) >= 5 else line.strip("\x1a").split()  # between tabs, a token may have spaces
        if not fields or fields[0].startswith((";;", "#")):
            continue
        where = place(path, number)
        if len(fields) < 5:
            raise HeceError(f"{where}: expected an id, a channel, a start, a duration and a token. Mend the line.")
        if len(fields) > 5 and not _CONFIDENCE.fullmatch(fields[5]):
            context.warnings.add(
                f"{where}: what follows the token is no confidence, and is left out. For a token with spaces, put tabs"
                " between the fields."
            )
        start, duration = parse_seconds(fields[2], where), parse_seconds(fields[3], where)
        track = fields[7] if len(fields) == _NEMO_FIELDS and fields[7] != "NA" else fields[1]
        rows.append((fields[0], track, Interval(start, round(start + duration, 9), fields[4])))
    if not rows:
        raise HeceError(f"{path}: it has no lines of an alignment. Align again.")
    if len(rows) > 1 and all(row[2].label.isdigit() for row in rows):
        raise HeceError(f"{path}: its tokens are numbers. Turn them into names with Kaldi's utils/int2sym.pl -f 5.")
    return rows
