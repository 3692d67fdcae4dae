"""The file that of anything compiled: a JSON header, named sections that are memory-mapped, and a checksum."""

from __future__ import annotations

import json
import mmap
import os
import zlib
from array import array
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

_MAGIC, _MAGIC_WITHOUT_CHECKSUM = b"HECEBIN2", b"HECEBIN1"
_BLOCK = 1 << 18


def pack_ints(values: Iterable[int]) -> bytes:
    return array("i", values).tobytes()


class Bundle(NamedTuple):
    meta: dict[str, Any]
    sections: Mapping[str, bytes | memoryview]

    def ints(self, name: str) -> memoryview:
        return memoryview(self.sections[name]).cast("i")

    def save(self, path: Path) -> None:
        """Atomic, so that processes which build the same bundle at once do no harm."""
        sizes = {name: len(data) for name, data in self.sections.items()}
        header = json.dumps({"meta": self.meta, "sizes": sizes}).encode()
        partial = path.with_name(f".{path.name}.{os.urandom(6).hex()}")
        try:
            with partial.open("wb") as file:
                checksum = 0
                for data in (_MAGIC + len(header).to_bytes(8, "little"), header, *self.sections.values()):
                    for piece in (data, bytes(-len(data) % 8)):
                        file.write(piece)
                        checksum = zlib.crc32(piece, checksum)
                file.write(checksum.to_bytes(4, "little"))
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    @classmethod
    def open(cls, path: Path, *, unchecked: bool = False) -> Bundle | None:
        """None if the file is absent, damaged or not a bundle. `unchecked` takes Hece 0.1's, which have no checksum."""
        try:
            with path.open("rb") as file:
                data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
                if data[:8] == _MAGIC and _checksum(file, len(data) - 4) == data[-4:]:
                    data = data[:-4]
                elif not (unchecked and data[:8] == _MAGIC_WITHOUT_CHECKSUM):
                    return None
            at = 16 + int.from_bytes(data[8:16], "little")
            header = json.loads(bytes(data[16:at]))
            sections = {}
            for name, size in header["sizes"].items():
                at += -at % 8
                sections[name] = data[at : at + size]
                at += size
        except (OSError, ValueError, KeyError):
            return None
        return cls(header["meta"], sections) if at + -at % 8 == len(data) else None


def _checksum(file: BinaryIO, size: int) -> bytes:
    """Read in blocks: going through the map would keep every page in memory."""
    checksum = 0
    for start in range(0, size, _BLOCK):
        checksum = zlib.crc32(file.read(min(_BLOCK, size - start)), checksum)
    return checksum.to_bytes(4, "little")
