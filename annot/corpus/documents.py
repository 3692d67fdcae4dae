"""The text of a Word or OpenDocument file: a line for each paragraph, and for each row of a table."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from annot.corpus.markup import parse_xml
from lexicon.errors import HeceError
from lexicon.text.cells import check_unpacked_size
from lexicon.text.decoding import read_bytes

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

SUFFIXES = (".docx", ".odt")
_BODIES = ("word/document.xml", "word/document2.xml", "content.xml")
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "line-break": "\n", "s": " ", "noBreakHyphen": "-"}
# Deleted text, comments, footnotes, ruby, field codes, pictures and settings. Tracked insertions are read.
_UNSEEN = {"del", "moveFrom", "tracked-changes", "annotation", "note", "rt", "ruby-text", "instrText", "drawing",
           "pict", "AlternateContent", "frame", "pPr", "rPr", "automatic-styles"}  # fmt: skip


def document_text(path: Path) -> str:
    import zipfile
    import zlib

    data = read_bytes(path)
    check_unpacked_size(data, path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            body = archive.read(next((name for name in _BODIES if name in archive.namelist()), _BODIES[0]))
        return "".join(_pieces(parse_xml(body, str(path))))
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, NotImplementedError):
        raise HeceError(
            f"{path}: not a document that Hece reads. Save it again, without a password, or as text."
        ) from None


def _pieces(element: Element) -> Iterator[str]:
    space, _, name = element.tag.rpartition("}")
    if name in _UNSEEN:
        return
    if name in ("tr", "table-row"):
        cells = (
            " ".join("".join(_pieces(cell)).split()) for cell in element if cell.tag.endswith(("}tc", "table-cell"))
        )
        yield "\t".join(cells) + "\n"
        return
    is_mixed = "opendocument:xmlns:text" in space  # Word has text only in <t>
    yield _CHARACTERS.get(name) or (element.text or "") * (is_mixed or name == "t")
    for child in element:
        yield from _pieces(child)
        yield (child.tail or "") * is_mixed
    yield "\n" * (name in ("p", "h"))
