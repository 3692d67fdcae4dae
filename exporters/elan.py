"""Writes a grid's tiers into an ELAN file (EAF 3.0): a new one, or a copy of the user's with all that it held.

pympi-ling would rebuild the user's file and fails on some that ELAN opens, so the tree is edited in place.
"""

from __future__ import annotations

import mimetypes
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from annot.alignments.elan import interval_tiers
from annot.corpus.layouts.elan import OWN_TYPE, time_origin
from annot.textgrid import Interval, IntervalTier, TextGrid, Tier
from annot.tiers.building import add_tier
from annot.tiers.speakers import SEPARATOR

_SCHEMA = "{http://www.w3.org/2001/XMLSchema-instance}noNamespaceSchemaLocation"
_NO_DATE = "1970-01-01T00:00:00+00:00"  # so that every run gives the same bytes
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_ORDER = ("LICENSE", "HEADER", "TIME_ORDER", "TIER", "LINGUISTIC_TYPE")  # of the schema; all else comes after


def new_document(audio: str, folder: Path) -> Element:
    """`folder` is where the file will be. Both paths are absolute."""
    document = Element("ANNOTATION_DOCUMENT", AUTHOR="", DATE=_NO_DATE, FORMAT="3.0", VERSION="3.0")
    header = SubElement(document, "HEADER", MEDIA_FILE="", TIME_UNITS="milliseconds")
    if audio:
        kind = mimetypes.MimeTypes().guess_type(audio)[0] or "unknown"
        medium = SubElement(header, "MEDIA_DESCRIPTOR", MEDIA_URL=Path(audio).as_uri(), MIME_TYPE=kind)
        _set_relative(medium, "RELATIVE_MEDIA_URL", Path(audio), folder)
    return document


def move_links(document: Element, old_folder: Path, folder: Path) -> None:
    """So that a copy in another folder still finds its recordings."""
    for element in document.iterfind("HEADER/*") if old_folder != folder else ():
        for key in ("RELATIVE_MEDIA_URL", "RELATIVE_LINK_URL"):
            if link := element.get(key):
                _set_relative(element, key, old_folder / unquote(link.removeprefix("file:")), folder)


def format_elan(grid: TextGrid, document: Element, where: str, *, replace: bool) -> tuple[bytes, dict[str, str]]:
    """Also gives the names that tiers got where the document's own took theirs."""
    origin = time_origin(document, where)
    parents = {tier.get("PARENT_REF") for tier in document.iterfind("TIER")}
    before: list[Tier] = [_in_milliseconds(tier, origin) for tier in interval_tiers(document, where)]
    tiers, renamed = list(before), {}
    for tier in grid.tiers:
        new = _in_milliseconds(tier._replace(name=_legal(tier.name) or "tier"), origin)
        is_replaced = replace and new.name not in parents and new.name in {own.name for own in before}
        if (name := add_tier(tiers, new, replace=is_replaced)) != new.name:
            renamed[new.name] = name
    document.attrib.setdefault(_SCHEMA, "http://www.mpi.nl/tools/elan/EAFv3.0.xsd")
    if added := [tier for tier in tiers if isinstance(tier, IntervalTier) and tier not in before]:
        _add(document, added)
    document[:] = sorted(document, key=lambda child: _ORDER.index(child.tag) if child.tag in _ORDER else len(_ORDER))
    indent(document, "    ")
    text = tostring(document, encoding="unicode")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode(errors="replace"), renamed


def _in_milliseconds(tier: Tier, origin: float) -> IntervalTier:
    """ELAN has no points, no empty intervals and no time before its start. Every annotation lasts at least 1 ms."""
    entries = tier.intervals if isinstance(tier, IntervalTier) else [(time, time, text) for time, text in tier.points]
    intervals: list[Interval] = []
    for start, end, label in entries:
        if (label := _legal(label).strip()) and end >= origin:
            first = max(round((start - origin) * 1000), intervals[-1].end if intervals else 0)
            intervals.append(Interval(first, max(round((end - origin) * 1000), first + 1), label))
    return IntervalTier(tier.name, 0, 0, intervals)


def _add(document: Element, tiers: list[IntervalTier]) -> None:
    header, slots = (_child(document, tag) for tag in ("HEADER", "TIME_ORDER"))
    slot_numbers, numbers = _free_numbers(document, "TIME_SLOT_ID"), _free_numbers(document, "ANNOTATION_ID")
    old = {element.get("TIER_ID"): element for element in document.iterfind("TIER")}
    last = None
    for tier in tiers:
        if tier.name in old:
            document.remove(old[tier.name])
        element = SubElement(document, "TIER", LINGUISTIC_TYPE_REF=OWN_TYPE, TIER_ID=tier.name)
        if speaker := tier.name.rpartition(SEPARATOR)[0]:
            element.set("PARTICIPANT", speaker)
        for start, end, label in tier.intervals:
            ids = {"ANNOTATION_ID": f"a{(last := next(numbers))}"}
            for key, time in (("TIME_SLOT_REF1", start), ("TIME_SLOT_REF2", end)):
                ids[key] = f"ts{next(slot_numbers)}"
                SubElement(slots, "TIME_SLOT", TIME_SLOT_ID=ids[key], TIME_VALUE=str(time))
            annotation = SubElement(SubElement(element, "ANNOTATION"), "ALIGNABLE_ANNOTATION", ids)
            SubElement(annotation, "ANNOTATION_VALUE").text = label
    _sort_slots(slots)
    if document.find(f"LINGUISTIC_TYPE[@LINGUISTIC_TYPE_ID='{OWN_TYPE}']") is None:
        SubElement(document, "LINGUISTIC_TYPE", LINGUISTIC_TYPE_ID=OWN_TYPE, TIME_ALIGNABLE="true")
    if last:
        counter = header.find("PROPERTY[@NAME='lastUsedAnnotationId']")
        (SubElement(header, "PROPERTY", NAME="lastUsedAnnotationId") if counter is None else counter).text = str(last)


def _sort_slots(slots: Element) -> None:
    """A slot without a time stays after the one before it."""
    keys, time = {}, 0.0
    for slot in slots:
        with suppress(ValueError):
            time = float(slot.get("TIME_VALUE", ""))
        keys[slot] = time
    slots[:] = sorted(slots, key=keys.__getitem__)


def _free_numbers(document: Element, key: str) -> Iterator[int]:
    digits = (re.search(r"\d{1,15}$", element.get(key, "")) for element in document.iter())
    return count(max((int(found[0]) for found in digits if found), default=0) + 1)


def _child(document: Element, tag: str) -> Element:
    return SubElement(document, tag) if (found := document.find(tag)) is None else found


def _set_relative(element: Element, key: str, path: Path, folder: Path) -> None:
    with suppress(ValueError):  # on another drive
        relative = Path(os.path.relpath(path, folder)).as_posix()
        element.set(key, relative if relative.startswith("../") else f"./{relative}")


def _legal(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)
