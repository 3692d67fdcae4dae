"""Ids that are safe as file names and in Kaldi's files, and that sort as Kaldi needs."""

from __future__ import annotations

import re
import unicodedata
import zlib

UNKNOWN_SPEAKER = "unknown"
REPEAT = "+"  # sorts before every character of a safe name, so a repeat stays beside its first
_UNSAFE = re.compile(r"[^\w.-]+|^[.-]+|\.+$|\.{2,}")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # no file can have these names on Windows
_LONGEST = 160  # bytes


def safe_name(text: str) -> str:
    """Letters, digits and `_ . -`, and never hidden, a parent folder or an option."""
    name = _UNSAFE.sub("_", unicodedata.normalize("NFC", text.strip())) or "_"
    if len(encoded := name.encode()) > _LONGEST:
        return f"{encoded[: _LONGEST - 9].decode(errors='ignore')}_{zlib.crc32(encoded):08x}"
    return f"_{name}" if _DEVICE.fullmatch(name) else name


class Names:
    """Gives each speaker or recording one safe name of its own, also where case is ignored.

    A name has no hyphen: that parts speaker from utterance, and "a-z" would sort after "a-b-c".
    """

    def __init__(self) -> None:
        self._names: dict[object, str] = {}
        self._taken: dict[str, int] = {}

    def get(self, key: object, wanted: str) -> str:
        if key not in self._names:
            name = base = safe_name(wanted).replace("-", "_")
            while name.casefold() in self._taken:
                self._taken[base.casefold()] += 1
                name = f"{base}_{self._taken[base.casefold()]}"
            self._names[key], self._taken[name.casefold()] = name, 1
        return self._names[key]
