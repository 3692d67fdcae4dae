"""TextGrids of long recordings: each interval tier is a speaker, and each interval with a label an utterance."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from annot.corpus.recordings import audio_beside
from annot.corpus.records import ReadContext, Utterance
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError
from lexicon.text.decoding import LARGEST_FILE

if TYPE_CHECKING:
    from annot.textgrid import IntervalTier, TextGrid

_OWNER = r"(?:(.+?)\s*-\s+)?"  # as in "Ayşe - words"
_UTTERANCES = re.compile(rf"{_OWNER}(?:utterances?|texts?|sentences?|transcript(?:ion)?s?|metin|cümle)", re.IGNORECASE)
_WORDS = re.compile(rf"{_OWNER}(?:words?|ort(?:-mau)?|kelime(?:ler)?)", re.IGNORECASE)
_NOT_TEXT = re.compile(
    rf"{_OWNER}(?:notes?|comments?|phones?|phonemes?|segments?|syllables?|stress|tones?|mau|kan(?:-mau)?|translation)",
    re.IGNORECASE,
)


def recognises(file: TextFile) -> bool:
    return "ooTextFile" in file.sample[0] or "Praat chronological" in file.sample[0]


def read(path: Path, context: ReadContext) -> Iterator[Utterance]:
    from annot.textgrid import read_textgrid

    context.note_input(path)
    return _utterances(
        read_textgrid(path, context.language, context.options.encoding, context.warnings.add), path, context
    )


def read_text(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    """One that comes packed, by another suffix, or on standard input."""
    from annot.textgrid import parse_textgrid

    data = bytearray()
    for block in file.blocks():
        data += block.encode()
        if len(data) > LARGEST_FILE:
            raise HeceError(f"{file.name}: over {LARGEST_FILE >> 20} MB, the limit for a TextGrid. Split it.")
    return _utterances(parse_textgrid(bytes(data), file.name, None, "utf-8", context.warnings.add), file.path, context)


def _utterances(grid: TextGrid, path: Path, context: ReadContext) -> Iterator[Utterance]:
    audio, recording = audio_beside(path), Path(path.name.removesuffix(".gz")).stem.strip("-") or "textgrid"
    number = 0
    for tier in _text_tiers(grid, path, context.options.tiers):
        generic = _UTTERANCES.fullmatch(tier.name.strip()) or _WORDS.fullmatch(tier.name.strip())
        speaker = (generic[1] or "") if generic else tier.name.strip()
        for start, end, label in tier.intervals:
            if label.strip() and end > 0:
                number += 1
                where, text = f"{path}, {tier.name} at {start:g} s", " ".join(label.split())
                yield Utterance(f"{recording}-{number:05}", text, speaker, audio, max(start, 0), end, where, recording)
    if not number:
        context.warnings.add(f"{path}: no text in it.")


def _text_tiers(grid: TextGrid, path: Path, chosen: tuple[str, ...]) -> list[IntervalTier]:
    tiers = grid.interval_tiers
    if chosen:
        found = [tier for tier in tiers if tier.name in chosen]
    else:
        found = [tier for tier in tiers if not _NOT_TEXT.fullmatch(tier.name.strip())]
        if len(found) < len(tiers) or any(_UTTERANCES.fullmatch(tier.name) for tier in tiers):
            # In an annotated file, words and analyses repeat what the utterances say.
            is_aligned = any(_WORDS.fullmatch(tier.name) for tier in tiers)
            whole = [tier for tier in tiers if _UTTERANCES.fullmatch(tier.name)]
            found = (whole or [tier for tier in tiers if _WORDS.fullmatch(tier.name)]) if is_aligned else found
    if not found:
        names = ", ".join(f'"{tier.name}"' for tier in tiers) or "no interval tiers"
        raise HeceError(f"{path}: no tier of utterances among {names}. Choose one with --text-tier.")
    return found
