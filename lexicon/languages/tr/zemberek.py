"""Reads Zemberek's lexicon, as the zeyrek package ships it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from lexicon.languages.tr.forms import lower, without_circumflex
from lexicon.languages.tr.root import Kind, Root
from lexicon.packages import package_file

_COMMON = ("master-dictionary", "non-tdk", "tdk-obsolete", "informal")
_LINE = re.compile(r"([^\W\d_]+(?:'[^\W\d_]+)?)\s*(?:\[(.*)\])?")


class Entry(NamedTuple):
    root: Root
    origin: str  # Place or Other: what the rules of respelling.grammar take a name for
    respelling: str


def entries() -> Iterator[Entry]:
    for name in _COMMON:
        yield from _read(name, Kind.NAME, "Other")
    yield from _read("proper", Kind.NAME, "Other")
    yield from _read("person-names", Kind.NAME, "Other")
    yield from _read("locations-tr", Kind.RARE_NAME, "Place")
    yield from _read("proper-from-corpus", Kind.RARE_NAME, "")


def _read(name: str, name_kind: Kind, origin: str) -> Iterator[Entry]:
    path = package_file("zeyrek", f"zeyrek/resources/tr/{name}.dict", "grammar")
    for line in path.read_text(encoding="utf-8").splitlines():
        if match := _LINE.fullmatch(line.strip()):
            fields: dict[str, list[str]] = {}
            for key, _, values in (field.partition(":") for field in (match[2] or "").split(";")):
                fields.setdefault(key.strip(), []).extend(re.findall(r"[^\s,]+", values))
            if root := _root(match[1], fields, name_kind):
                is_language = root.kind != Kind.COMMON and re.search("[cç][ae]$", root.spelling) and name == "proper"
                yield Entry(root, "Language" if is_language else origin, "".join(fields.get("Pr", [])))


def _root(spelling: str, fields: dict[str, list[str]], name_kind: Kind) -> Root | None:
    """None for the closed classes and fillers, which roots/closed.tsv has."""
    attributes = set(fields.get("A", []))
    parts = fields.get("P") or ["Verb" if re.fullmatch("[^A-ZÇĞİÖŞÜ]+m[ae]k", spelling) else "Noun"]
    if (
        parts[0] in ("Pron", "Ques", "Punc")
        or spelling in ("değil", "imek", "yada")
        or re.search(r"(.)\1\1|^.?([aeo])\2$", spelling)
        or {"ImplicitP1sg", "ImplicitP2sg"} & attributes
    ):
        return None
    if parts[0] == "Conj" and spelling in ("da", "de", "ki"):
        return None
    if "NounConsInsert_n" in attributes or (spelling[:-1] in fields.get("Ref", []) and spelling[-1] == spelling[-2]):
        attributes.add("CompoundP3sg")
    members = tuple(lower("".join(fields.get("Roots", []))).split("-"))
    if len(members) < 2 or not without_circumflex("".join(members)).startswith(
        without_circumflex(lower(spelling))[:-4]
    ):
        members = ()
    if spelling[0].isupper():
        attributes.discard("NoVoicing")  # of a name, it says only that the spelling stays
        tags = "+Adj" if parts[0] == "Adj" else "+Noun+Prop"
        return Root(spelling, tags, "", frozenset(attributes), name_kind, members=members)
    if parts[0] == "Verb":
        spelling = spelling[:-3]
    if parts == ["Num"]:
        parts.append("Card")
    return Root(spelling, "+" + "+".join(parts), "", frozenset(attributes), members=members)
