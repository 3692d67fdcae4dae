"""Reads a grammar file into blocks: a heading at the margin, and the indented lines under it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import GrammarError, place

FORMAT_VERSION = 1
_CODE = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^"#])*')
_ARROW = "→"


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def error(self, message: str) -> GrammarError:
        return GrammarError(f"{place(self.path, self.number)}: {message}")


class Example(NamedTuple):
    line: Line
    given: str
    wanted: str | None  # None: the input is rejected


@dataclass
class Block:
    keyword: str
    heading: Line  # its text is what follows the keyword
    lines: list[Line] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)

    @property
    def name(self) -> str:
        if not self.heading.text:
            raise self.heading.error(f'"{self.keyword}" needs a name after it.')
        return self.heading.text.split()[0]


def read_blocks(path: Path, seen: set[Path] | None = None) -> list[Block]:
    """The blocks of a file, with those of each included file in its place, once."""
    seen = set() if seen is None else seen
    seen.add(path.resolve())
    blocks: list[Block] = []
    current: Block | None = None
    for line, comment, indented in _lines(path):
        if line.text and not indented:
            keyword, *rest = line.text.split(maxsplit=1)
            current = Block(keyword, line._replace(text="".join(rest)))
            if keyword == "include":
                included = path.parent / current.name
                if not included.is_file():
                    raise line.error(f"cannot include {included}: no such file.")
                blocks += [] if included.resolve() in seen else read_blocks(included, seen)
                current = None
            elif keyword == "format":
                if current.heading.text != str(FORMAT_VERSION):
                    raise line.error(f"this Hece reads grammar format {FORMAT_VERSION} only. Upgrade Hece.")
                current = None
            else:
                blocks.append(current)
        elif line.text:
            if current is None:
                raise line.error("an indented line belongs under a heading, such as: rule NAME")
            current.lines.append(line)
        if current and (line.text or indented):
            current.examples += _examples(line, comment)
    return blocks


def _lines(path: Path) -> list[tuple[Line, str, bool]]:
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise Line(path, data.count(b"\n", 0, error.start) + 1, "").error("not UTF-8. Save it as UTF-8.") from None
    lines = []
    for number, raw in enumerate(re.split("\r\n|\r|\n", unicodedata.normalize("NFC", text)), 1):
        code = (_CODE.match(raw) or [""])[0]
        line = Line(path, number, code.strip())
        if raw[len(code) :].startswith('"'):
            raise line.error("a quotation mark is not closed.")
        lines.append((line, raw[len(code) + 1 :], raw[:1].isspace()))
    return lines


def _examples(line: Line, comment: str) -> list[Example]:
    """`a → b, c → d`. A side in quotes may hold ", " or end in a space; `→ REJECTED` expects no output."""
    examples = []
    rest = comment.strip()
    while _ARROW in rest:
        match = re.match(rf'("[^"]*"|[^{_ARROW}]*?)\s*{_ARROW}\s*("[^"]*"|.*?)\s*(?:,\s+|,$|$)', rest)
        if not match:
            raise line.error(f"cannot read this example. Write: input {_ARROW} output")
        given, wanted = (re.sub('^"(.*)"$', r"\1", side) for side in match.groups())
        examples.append(Example(line, given, None if match[2] == "REJECTED" else wanted))
        rest = rest[match.end() :]
    return examples
