"""The text of a file, a gzip file or standard input, a block of lines at a time."""

from __future__ import annotations

import re
import sys
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import nullcontext, suppress
from itertools import chain
from pathlib import Path
from typing import IO

from annot.corpus.records import ReadContext
from lexicon.errors import HeceError
from lexicon.text.cleaning import ANSI_CODE
from lexicon.text.decoding import LARGEST_FILE, LONGEST_LINE, Decoder, check_encoding

STANDARD_INPUT = Path("-")
UNPACKED_RATIO = 100  # text packs about four to one
UNPACKED_FREELY = 32 << 20
_FIRST_BLOCK, _LARGEST_BLOCK = 1 << 17, 1 << 22
_ONE_LINE = (".json", ".eaf", ".exb", ".trs", ".ttml")  # programs may write these without line ends
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]{1,30})""")
_GZIP = b"\x1f\x8b"
_ARCHIVES = {b"PK\x03\x04": "a zip or Office file", b"\xfd7zXZ": "an xz file", b"\xd0\xcf\x11\xe0": "an Office file",
             b"BZh91AY": "a bzip2 file", b"%PDF-": "a PDF file", b"{\\rtf": "an RTF file"}  # fmt: skip


class TextFile:
    """Read once. Layouts are told from `sample`, which leaves the text in place."""

    def __init__(
        self, path: Path, context: ReadContext, shown: Iterable[str] | None = None, *, kind: str = "", suffix: str = ""
    ) -> None:
        """`shown` is the text of a file of another `kind`, in runs of whole lines, to be read as if it had `suffix`."""
        self.path = path
        self.name = "standard input" if path == STANDARD_INPUT else str(path)
        self.suffix = suffix or plain_suffix(path)
        self.folder = path.parent
        context.guard.note(path)
        if shown is None:
            pieces = _pieces(path, self.name, context)
            start = next(pieces, b"")
            encoding = context.options.encoding or _declared_encoding(start)
            decoder = Decoder(self.name, context.language, encoding, context.warnings.add)
            shown = decoder.blocks(chain([start], pieces), LARGEST_FILE if self.suffix in _ONE_LINE else LONGEST_LINE)
        self._blocks = (ANSI_CODE.sub("", block) if "\x1b" in block else block for block in shown)
        self.start = next(self._blocks, "")
        if len(self.start) < _FIRST_BLOCK // 8:  # a last line without a line end comes by itself
            self.start += next(self._blocks, "")
        self.encoding = kind or decoder.encoding
        lines = self.start[:_FIRST_BLOCK].split("\n")
        self.sample = [line for line in lines[:-1] or [self.start.partition("\n")[0]] if line.strip()][:200]

    def blocks(self) -> Iterator[str]:
        yield self.start
        try:
            yield from self._blocks
        except HeceError as error:
            raise HeceError(f"{error} The file was read only in part.") from None

    def text(self) -> str:
        blocks, size = [], 0
        for block in self.blocks():
            blocks.append(block)
            if (size := size + len(block)) > LARGEST_FILE:
                raise HeceError(
                    f"{self.name}: over {LARGEST_FILE >> 20} MB, the limit for a file of this kind. Split it."
                )
        return "".join(blocks)

    def lines(self) -> Iterator[tuple[int, str]]:
        """(number, line), blank ones too."""
        return enumerate(chain.from_iterable(block.split("\n")[:-1] for block in self.blocks()), 1)


def plain_suffix(path: Path) -> str:
    """In lower case, and without .gz."""
    return Path(path.name.lower().removesuffix(".gz") or "_").suffix


def plain_stem(path: Path) -> str:
    return Path(path.name.removesuffix(".gz") or "_").stem


def encoding_of(path: Path, context: ReadContext) -> str:
    """Of a file that something else has read."""
    decoder = Decoder(str(path), context.language, context.options.encoding, strict=False)
    try:
        with path.open("rb") as file:
            start = file.read(_FIRST_BLOCK)
        next(decoder.blocks([start]), "")
    except (HeceError, OSError):
        return "binary"
    return "binary" if start.startswith(b"ooBinaryFile") else decoder.encoding


def _declared_encoding(start: bytes) -> str | None:
    """The code page that an XML file names."""
    if declared := _DECLARED.match(start):
        with suppress(HeceError):
            return check_encoding(declared[1].decode())
    return None


def _pieces(path: Path, name: str, context: ReadContext) -> Iterator[bytes]:
    try:
        with nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else path.open("rb") as file:
            if file.seekable() and path != STANDARD_INPUT:
                _check_packing(file, name)
            pieces = _read(file, context)
            start = next(pieces, b"")
            if kind := next((kind for magic, kind in _ARCHIVES.items() if start.startswith(magic)), None):
                raise HeceError(f"{name}: {kind}, not text. Unpack it, or save it as text, CSV, .docx or .xlsx.")
            pieces = chain([start], pieces)
            yield from _unpacked(pieces, name) if start.startswith(_GZIP) else pieces
    except OSError as error:
        raise HeceError(f"{name}: {error.strerror}.") from None


def _check_packing(file: IO[bytes], name: str) -> None:
    """Unpacking is far quicker than the work that follows, so a bad gzip file is refused before any is done."""
    is_packed = file.read(len(_GZIP)) == _GZIP
    file.seek(0)
    if is_packed:
        deque(_unpacked(iter(lambda: file.read(_FIRST_BLOCK), b""), name), maxlen=0)
        file.seek(0)


def _read(file: IO[bytes], context: ReadContext) -> Iterator[bytes]:
    """Blocks grow, so that a small corpus makes few chunks of work and a large one few for its size."""
    size = _FIRST_BLOCK
    while piece := file.read(size):
        context.advance(len(piece))
        yield piece
        size = min(2 * size, _LARGEST_BLOCK)


def _unpacked(pieces: Iterable[bytes], name: str) -> Iterator[bytes]:
    unpacker = zlib.decompressobj(wbits=31)
    packed = unpacked = 0
    try:
        for piece in pieces:
            while piece:
                if unpacker.eof:  # gzip files may be joined end to end, and padded
                    if not (piece := piece.lstrip(b"\0")):
                        break
                    unpacker = zlib.decompressobj(wbits=31)
                data = unpacker.decompress(piece, _LARGEST_BLOCK)
                rest = unpacker.unused_data or unpacker.unconsumed_tail
                packed, unpacked, piece = packed + len(piece) - len(rest), unpacked + len(data), rest
                if unpacked > max(UNPACKED_FREELY, UNPACKED_RATIO * packed):
                    raise HeceError(
                        f"{name}: unpacks to over the limit of {UNPACKED_RATIO} times its size."
                        " If it is what you expect, unpack it with gunzip first."
                    )
                if data:
                    yield data
    except zlib.error:
        raise HeceError(f"{name}: a damaged gzip file. Fetch or pack it again.") from None
    if not unpacker.eof:
        raise HeceError(f"{name}: the gzip file is cut short. Fetch or pack it again.")
