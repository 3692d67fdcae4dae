"""From the bytes of a text file to its text, however it was saved."""

from __future__ import annotations

import codecs
import os
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from lexicon.errors import HeceError, place
from lexicon.text.alphabet import Alphabet
from lexicon.text.charsets import legacy_encoding, wide_encoding

REPAIR = "repair"  # in place of an encoding's name: undo garbling
LONGEST_LINE = 1_000_000  # characters
LARGEST_FILE = 256 << 20  # bytes, of a file that is read whole
_GARBLED_SHARE = 0.05  # of lines; a few garbled words are found in any text from the web
_STRAY_LINES = 100


def read_text(path: Path, encoding: str | None = None, language: Alphabet | None = None) -> str:
    return decode(read_bytes(path), path, language, encoding)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = file.read(size or LARGEST_FILE + 1) if size <= LARGEST_FILE else b""
    except OSError as error:
        raise HeceError(f"{path}: {error.strerror}.") from None
    if max(size, len(data)) > LARGEST_FILE:
        raise HeceError(f"{path}: over {LARGEST_FILE >> 20} MB, the limit for a file of this kind. Split it.")
    return data


def decode(
    data: bytes, where: str | os.PathLike[str], language: Alphabet | None = None, encoding: str | None = None
) -> str:
    """The text, without a byte-order mark and with its line ends as they are.

    Unicode is recognised, and so are the language's code pages. `encoding` names that of all other text.
    """
    return "".join(Decoder(os.fspath(where), language, encoding).decode([data]))


def check_encoding(encoding: str | None) -> str | None:
    """Python's own name for the encoding."""
    if encoding is None or encoding == REPAIR:
        return encoding
    try:
        b"text".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise HeceError(f'"{encoding}" is no encoding. Give --encoding a name such as utf-8 or cp1254.') from None
    return codecs.lookup(encoding).name.removesuffix("-sig")


class Decoder:
    """Decodes one stream. Garbled text is refused if `strict`; a stray garbled line is only passed to `warn`."""

    def __init__(
        self,
        where: str,
        language: Alphabet | None,
        encoding: str | None,
        warn: Callable[[str], None] | None = None,
        *,
        strict: bool = True,
    ) -> None:
        self._where, self._language, self._warn, self._strict = where, language, warn, strict
        self._option = check_encoding(encoding)
        self._named = None if self._option == REPAIR else self._option
        self._legacy = None if not self._named or self._named.startswith("utf") else self._named
        self._line = 1
        self._saw_unicode = False
        self.encoding = "UTF-8"  # as far as the text has been read

    def blocks(self, pieces: Iterable[bytes], longest_line: int = LONGEST_LINE) -> Iterator[str]:
        """Runs of whole lines, each line ending in one line feed, as soon as their bytes have come."""
        for text in self.decode(pieces, longest_line):
            if "\r" in text:
                text = text.replace("\r\n", "\n") if "\n" in text else text.replace("\r", "\n")
            text = text.removesuffix("\x1a")  # the end-of-file mark of DOS
            if text:
                yield text if text.endswith("\n") else text + "\n"

    def decode(self, pieces: Iterable[bytes], longest_line: int | None = None) -> Iterator[str]:
        pieces = iter(pieces)
        start = next(pieces, b"")
        pieces = chain([start], pieces)
        if self._named and self._named.startswith(("utf-16-", "utf-32-", "iso2022", "hz")):
            wide: str | None = self._named
        else:
            wide = wide_encoding(start, self._where, self._language)
            if not wide and self._named in ("utf-16", "utf-32"):
                wide = f"{self._named}-le"
        self.encoding = wide.upper() if wide else self.encoding
        for data in self._whole_lines(self._as_utf8(pieces, wide) if wide else pieces, longest_line):
            text = self._decode_lines(data.removeprefix(codecs.BOM_UTF8))
            if longest_line and len(text) > longest_line:
                self._check_lengths(text, longest_line)
            yield self._without_garbling(text)
            self._line += data.count(b"\n") or data.count(b"\r")

    def _as_utf8(self, pieces: Iterable[bytes], encoding: str) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            for piece in pieces:
                yield decoder.decode(piece).encode()
            decoder.decode(b"", final=True)
        except UnicodeError:
            raise HeceError(
                f"{self._where}: broken {encoding.upper()}, perhaps cut short."
                " Save it again, or name its encoding with --encoding."
            ) from None

    def _whole_lines(self, pieces: Iterable[bytes], longest_line: int | None) -> Iterator[bytes]:
        rest = b""
        for piece in pieces:
            data = rest + piece
            end = data.rfind(b"\n") + 1 or data.rfind(b"\r", 0, -1) + 1 if longest_line else len(data)
            if end:
                yield data[:end]
            rest = data[end:]
            if longest_line and len(rest) > 4 * longest_line:
                raise self._too_long(0, longest_line)
        if rest:
            yield rest

    def _check_lengths(self, text: str, longest_line: int) -> None:
        start, line_end = 0, "\n" if "\n" in text else "\r"
        while len(text) - start > longest_line:
            end = text.rfind(line_end, start, start + longest_line + 1)
            if end < 0:
                raise self._too_long(text.count(line_end, 0, start), longest_line)
            start = end + 1

    def _too_long(self, offset: int, longest_line: int) -> HeceError:
        where = place(self._where, self._line + offset)
        return HeceError(f"{where}: the line is over the limit of {longest_line:,} characters. Break it up.")

    def _decode_lines(self, data: bytes) -> str:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            return self._decode_legacy(data, self._place(data, error.start))
        self._saw_unicode = self._saw_unicode or not text.isascii()
        return text

    def _decode_legacy(self, data: bytes, where: str) -> str:
        lines = data.splitlines(keepends=True)
        marked = [_is_utf8(line) for line in lines if not line.isascii()]
        is_mixed = sum(marked) > len(marked) / 10  # fewer are chance, in the code pages of Chinese and Japanese
        if not self._legacy:
            if self._named:
                raise HeceError(f"{where}: not UTF-8. Leave out --encoding, or name the right one.")
            if is_mixed or self._saw_unicode or _is_damaged_utf8(data):
                usual = next(iter(self._language.encodings if self._language else ()), "NAME")
                raise HeceError(
                    f"{where}: this line is not UTF-8, though the rest is."
                    f" Mend it, or name the encoding of such lines: --encoding {usual}."
                )
            self._legacy = legacy_encoding(data, where, self._language)
        self.encoding = f"UTF-8 and {self._legacy}" if is_mixed else self._legacy
        try:
            if is_mixed:
                return "".join(line.decode("utf-8" if _is_utf8(line) else self._legacy) for line in lines)
            return data.decode(self._legacy)
        except UnicodeDecodeError as error:
            where = self._place(data, data.find(error.object) + error.start)
            raise HeceError(f"{where}: not {self._legacy}. Name its encoding with --encoding.") from None

    def _place(self, data: bytes, offset: int) -> str:
        return place(self._where, self._line + data.count(b"\n", 0, offset))

    def _without_garbling(self, text: str) -> str:
        if self._language is None or self._named or text.isascii():
            return text
        from lexicon.text.garbling import garbling_of

        garbling = garbling_of(self._language)
        if self._option == REPAIR:
            return garbling.repair(text)
        found = [f"{place(self._where, self._line + at)}: {garbled}" for at, garbled in garbling.find_all(text)]
        if found and self._strict:
            exposed = sum(not line.isascii() for line in text.split("\n"))
            if len(found) >= _GARBLED_SHARE * exposed and (self._line == 1 or len(found) > _STRAY_LINES):
                raise HeceError(found[0])
        if self._warn:
            for message in found:
                self._warn(message)
        return text


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_damaged_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken
