"""A machine in OpenFst's format, with its symbol tables."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from annot.batch.atomic import atomic_path, write_text

if TYPE_CHECKING:
    from lexicon.lextools.export.symbols import Exported


def write_machine(exported: Exported, stem: Path) -> Path:
    from lexicon.lextools.export.symbols import table_text

    path = Path(f"{stem}.fst")
    with atomic_path(path) as partial_path:
        partial_path.write_bytes(exported.to_bytes())
    write_text(Path(f"{stem}.isyms"), table_text(exported.inputs))
    write_text(Path(f"{stem}.osyms"), table_text(exported.outputs))
    return path
