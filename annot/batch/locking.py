"""Keeps a second run, and Ctrl-C, away from a folder that is being written."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lexicon.errors import HeceError

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def locked(lock: Path, folder: Path) -> Iterator[None]:
    """The system's own lock, which ends with the process, so that a killed run leaves none."""
    from filelock import FileLock, Timeout

    holder = FileLock(lock, timeout=0)
    try:
        holder.acquire()
    except Timeout:
        raise HeceError(f"{folder}: another run is writing there. Wait for it to end.") from None
    except NotImplementedError:  # some network file systems have no locks
        pass
    try:
        yield
    finally:
        with suppress(OSError):  # Windows removes no open file, but there the release does
            lock.unlink()
        holder.release()


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A signal that comes within the block takes effect after it."""
    received: list[int] = []
    numbers = _SIGNALS if threading.current_thread() is threading.main_thread() else []
    handlers = {number: signal.signal(number, lambda own, _: received.append(own)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler or signal.SIG_DFL)
        for number in received[:1]:
            signal.raise_signal(number)
