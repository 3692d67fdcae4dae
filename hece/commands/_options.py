"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lexicon.analyzer import Analyzer
from lexicon.language import STYLES

_ANALYZER_OPTIONS = [
    click.option("--lang", default="tr", show_default=True, metavar="CODE|FOLDER",
                 help="tr, en, de, ru, es, it, fr, ro, zh, ja, or a language folder of your own."),
    click.option("--lexicon", "lexicons", multiple=True, metavar="FILE",
                 help="Your own words, which win over Hece's. May be repeated."),
    click.option("--style", type=click.Choice(STYLES), default=STYLES[0], show_default=True,
                 help="Read numbers and symbols as a person would, or sign by sign."),
    click.option("--sandhi", is_flag=True, help="Apply the sound changes between words."),
    click.option("--option", "options", multiple=True, metavar="NAME",
                 help="A dialect choice of the language, such as soft-g-length or seseo. May be repeated."),
    click.option("--encoding", metavar="NAME",
                 help="The encoding of input files, where Hece cannot tell it. repair undoes garbling such as ýþýk."),
]  # fmt: skip


def analyzer_options(function: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that set up an analyzer, and passes `analyzer` and `encoding` in their place."""

    @wraps(function)
    def with_analyzer(*, lang: str, encoding: str | None, **arguments: Any) -> None:
        settings = {name: arguments.pop(name) for name in ("lexicons", "style", "sandhi", "options")}
        function(analyzer=Analyzer(lang, encoding=encoding, **settings), encoding=encoding, **arguments)

    decorated: Callable[..., None] = with_analyzer
    for option in reversed(_ANALYZER_OPTIONS):
        decorated = option(decorated)
    return decorated
