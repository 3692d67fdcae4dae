"""XML files: which format one is, and its tree."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from annot.corpus.streams import TextFile
from lexicon.errors import HeceError, place

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_PROLOG = re.compile(r"\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)", re.DOTALL)
_ROOT = re.compile(r"\s*<(?:\w+:)?([\w.-]+)[\s>]")


def root_name(file: TextFile) -> str:
    """That of its first element, or nothing if it does not begin with one."""
    if not file.sample[0].lstrip().startswith("<"):
        return ""
    start, at = "\n".join(file.sample)[: 1 << 14], 0
    while prolog := _PROLOG.match(start, at):
        at = prolog.end()
    return root[1] if (root := _ROOT.match(start, at)) else ""


def parse_xml(text: str | bytes, where: str) -> Element:
    from xml.etree.ElementTree import ParseError, fromstring

    if b"<!ENTITY" in (text.encode(errors="replace") if isinstance(text, str) else text.replace(b"\0", b"")):
        raise HeceError(f"{where}: it declares XML entities, which Hece does not expand. Save it again without them.")
    try:
        return fromstring(text.lstrip())
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise HeceError(f"{place(where, error.position[0])}: broken XML ({cause}). Save it again.") from None
    except (ValueError, LookupError) as error:
        raise HeceError(f"{where}: broken XML ({error}). Save it again.") from None
