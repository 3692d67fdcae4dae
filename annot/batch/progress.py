"""Progress bars, on a terminal only."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(
    label: str, unit: str, total: int | None = None, *, shown: bool = True
) -> Iterator[Callable[[int], object]]:
    """Gives the function to call with each amount done."""
    if not (shown and sys.stderr.isatty()):
        yield lambda _amount: None
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread would be alive when workers fork
    with tqdm(desc=label, total=total, unit=f" {unit}", unit_scale=True, leave=False) as bar:
        yield bar.update
