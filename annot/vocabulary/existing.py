"""The entries of an existing dictionary, to merge or to leave out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from annot.corpus import ReadContext
from annot.corpus.streams import TextFile
from annot.vocabulary.dictionary_files import Row, dictionary_file, dictionary_rows, is_pls
from annot.vocabulary.entries import MERGED, Entry, Variant
from lexicon.errors import HeceError, place
from lexicon.language import NOISE_PHONE
from lexicon.text.cleaning import tidy

_RESERVED = {"<eps>", "<s>", "</s>", "#0"}  # toolkits add these themselves


def existing_heads(paths: Iterable[Path], context: ReadContext) -> tuple[set[str], list[str]]:
    """The heads, and the phones of each line. A bare word list will do."""
    rows = [(word, phones) for path in paths for _, word, phones, _ in _rows(path, context)]
    return {_head(word, context) for word, _ in rows}, [phones for _, phones in rows]


def existing_entries(paths: Iterable[Path], context: ReadContext) -> list[Entry]:
    """In order, with their phones as they are."""
    variants: dict[str, dict[str, Variant]] = {}
    for path in paths:
        for _, word, phones, numbers in _rows(path, context, need_phones=True):
            if word not in _RESERVED:
                phones = NOISE_PHONE if phones == NOISE_PHONE.upper() else phones
                variant = (phones, min(1.0, *numbers[:1], 1.0), "", (), numbers[1:] if len(numbers) == 4 else ())
                variants.setdefault(_head(word, context), {}).setdefault(phones, variant)
    return [(head, 0, MERGED, list(variants[head].values())) for head in sorted(variants)]


def _head(word: str, context: ReadContext) -> str:
    return context.language.lower(tidy(word).text).replace(" ", "_") or "_"


def _rows(path: Path, context: ReadContext, *, need_phones: bool = False) -> Iterator[Row]:
    file = TextFile(dictionary_file(path), context)
    if need_phones and is_pls(file.sample):
        raise HeceError(f"{file.name}: PLS does not part its phones, so it cannot be merged. Use --exclude.")
    for row in dictionary_rows(file.name, file.sample, file.lines()):
        if need_phones and not row.phones:
            raise HeceError(
                f'{place(file.name, row.line)}: "{row.word[:40]}" has no phones. Add them, or use --exclude.'
            )
        yield row._replace(phones="") if is_pls(file.sample) else row
