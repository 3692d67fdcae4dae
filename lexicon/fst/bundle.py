"""The file that holds anything compiled: a JSON header, then named sections that are memory-mapped."""

from __future__ import annotations

import json
import mmap
import os
from array import array
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

_MAGIC = b"HECEBIN1"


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
                file.write(_MAGIC + len(header).to_bytes(8, "little"))
                for data in (header, *self.sections.values()):
                    file.write(data)
                    file.write(bytes(-len(data) % 8))
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    @classmethod
    def open(cls, path: Path) -> Bundle | None:
        """None if the file is absent, cut short or not a bundle."""
        try:
            with path.open("rb") as file:
                data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
            at = 16 + int.from_bytes(data[8:16], "little")
            header = json.loads(bytes(data[16:at]))
            sections = {}
            for name, size in header["sizes"].items():
                at += -at % 8
                sections[name] = data[at : at + size]
                at += size
        except (OSError, ValueError, KeyError):
            return None
        return cls(header["meta"], sections) if data[:8] == _MAGIC and at + -at % 8 == len(data) else None
