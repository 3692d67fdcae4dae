"""The `hece` command. Each subcommand is the `command` of a module in hece.commands, imported only when it runs."""

from __future__ import annotations

import importlib
import io
import os
import sys
from pathlib import Path
from typing import Any

import click

from hece.version import __version__
from lexicon.errors import HeceError


class _Failure(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(path.stem for path in Path(__file__).with_name("commands").glob("[a-z]*.py"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"hece.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except HeceError as error:
            raise _Failure(str(error)) from None
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except OSError as error:
            raise _Failure(f"{error.filename}: {error.strerror}." if error.filename else str(error)) from None


def _print_version(ctx: click.Context, _option: click.Parameter, wanted: bool) -> None:
    if wanted:
        from lexicon.fst.lookup import COMPILED

        click.echo(f"hece {__version__} ({'compiled' if COMPILED else 'plain Python'} look-up)")
        ctx.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.option(
    "--version", is_flag=True, is_eager=True, expose_value=False, callback=_print_version,
    help="Show the version, and whether the look-up loop is compiled.",
)  # fmt: skip
def main() -> None:
    """Pronunciation dictionaries, align-ready transcripts and syllable tiers for speech corpora.

    Start with `hece align`. With another aligner, the round is `hece prepare`, the aligner, `hece annotate`.

    Exit status: 0 done; 1 some inputs failed and the rest were written; 2 bad usage, or nothing could be done.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
