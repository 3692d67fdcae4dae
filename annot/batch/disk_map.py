"""A mapping kept on disk, for joining files in any order and in flat memory."""

from __future__ import annotations

from collections.abc import Iterable


class DiskMap:
    def __init__(self, pairs: Iterable[tuple[str, str]] = ()) -> None:
        """Of a repeated key, the first value stays."""
        import sqlite3

        self._database = sqlite3.connect("")  # a temporary one, which spills to a file when it outgrows its cache
        self._database.execute("CREATE TABLE map (key BLOB PRIMARY KEY, value BLOB) WITHOUT ROWID")
        rows = ((_packed(key), _packed(value)) for key, value in pairs)
        self._database.executemany("INSERT OR IGNORE INTO map VALUES (?, ?)", rows)

    def get(self, key: str) -> str | None:
        row = self._database.execute("SELECT value FROM map WHERE key = ?", (_packed(key),)).fetchone()
        return row[0].decode(errors="surrogatepass") if row else None

    def close(self) -> None:
        self._database.close()


def _packed(text: str) -> bytes:
    return text.encode(errors="surrogatepass")
