"""What the commands that work through many inputs share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import Any

import click

Command = Callable[..., None]

_MOST_WARNINGS = 10
_ROLES = {"text": "transcripts", "audio": "audio files", "speaker": "speakers", "id": "utterance ids",
          "start": "start times", "end": "end times"}  # fmt: skip
_EXECUTOR_OPTIONS = [
    click.option("--jobs", "-j", type=click.IntRange(min=1), metavar="N",
                 help="Processes to use on large input.  [default: one a core]"),
    click.option("--scheduler", metavar="ADDRESS",
                 help="Run on the Dask cluster at this address, or in this scheduler file (.json)."),
]  # fmt: skip


def with_options(options: Iterable[Callable[[Command], Command]], function: Command) -> Command:
    for option in reversed(list(options)):
        function = option(function)
    return function


def executor_options(function: Command) -> Command:
    """Passes `jobs` (None for one a core) and `scheduler`."""
    return with_options(_EXECUTOR_OPTIONS, function)


def corpus_options(function: Command) -> Command:
    """Passes `layout`, `columns` and `text_tiers`."""
    from annot.corpus import LAYOUTS, Columns

    @wraps(function)
    def with_columns(**arguments: Any) -> None:
        columns = Columns(**{role: arguments.pop(f"{role}_column") for role in _ROLES})
        function(columns=columns, **arguments)

    options = [
        click.option("--layout", type=click.Choice(LAYOUTS), metavar="NAME",
                     help=f"The layout of input files, where Hece mistakes it: {', '.join(LAYOUTS)}."),
        *(click.option(f"--{role}-column", metavar="NAME|N", help=f"The column or JSON key of the {what}.")
          for role, what in _ROLES.items()),
        click.option("--text-tier", "text_tiers", multiple=True, metavar="NAME",
                     help="A tier of a TextGrid, ELAN or EXMARaLDA file that holds speech. May be repeated."),
    ]  # fmt: skip
    return with_options(options, with_columns)


def finish(failures: Sequence[str], warnings: Sequence[str] = (), summary: Iterable[str] = ()) -> None:
    """Ends a batch on standard error, with status 1 if any input failed."""
    more = len(warnings) - _MOST_WARNINGS
    lines = [f"Warning: {warning}" for warning in warnings[:_MOST_WARNINGS]]
    lines += [f"… and {more:,} more warnings."] if more > 0 else []
    lines += [f"Failed: {failure}" for failure in failures]
    for line in filter(None, (*lines, *summary)):
        click.echo("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line), err=True)
    if failures:
        raise click.exceptions.Exit(1)
