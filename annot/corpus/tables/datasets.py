"""Parquet and Arrow files, as Hugging Face keeps its data sets: a table, often with the audio inside it."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from annot.batch.atomic import atomic_path
from annot.corpus.ids import safe_name
from annot.corpus.names import COLUMNS, fold
from annot.corpus.recordings import is_audio, stem_of
from annot.corpus.records import ReadContext
from lexicon.errors import HeceError, missing_extra
from lexicon.fst.cache import cache_folder
from lexicon.text.cells import cell_text

SUFFIXES = (".parquet", ".arrow")
_BATCH = 64  # rows, each of which may hold a recording
_AUDIO_MAGIC = {b"fLaC": ".flac", b"OggS": ".ogg", b"ID3": ".mp3", b"\xff": ".mp3", b"FORM": ".aiff"}


def dataset_blocks(path: Path, context: ReadContext) -> Iterator[str]:
    """Its rows as tab-separated lines, under a header."""
    try:
        import pyarrow
    except ImportError:
        raise missing_extra(f"{path}: reading Parquet", "parquet") from None
    try:
        with path.open("rb") as file:
            schema, batches = _open(file, path)
            has_audio = {field.name for field in schema if _has_bytes(field.type)}
            names = [f.name for f in schema if f.name in has_audio or not pyarrow.types.is_nested(f.type)]
            names = [name for name in names if name in has_audio or "binary" not in str(schema.field(name).type)]
            if has_audio:  # a column of paths then only tells where the files once were
                names = [name for name in names if name in has_audio or fold(name) not in COLUMNS["audio"]]
            header = ["audio_filepath" if name in has_audio else name for name in names]
            lines = ["\t".join(header) + "\n"]
            for batch in batches(names):
                for row in batch.to_pylist():
                    cells = (_audio(row[n], path, context) if n in has_audio else cell_text(row[n]) for n in names)
                    lines.append("\t".join(cells) + "\n")
                if len(lines) > 4 * _BATCH:
                    yield "".join(lines)
                    lines = []
            yield "".join(lines)
    except pyarrow.ArrowException as error:
        raise HeceError(f"{path}: not a Parquet or Arrow file, or damaged ({error}). Fetch it again.") from None


def _has_bytes(kind: Any) -> bool:
    return hasattr(kind, "get_field_index") and kind.get_field_index("bytes") >= 0


def _open(file: Any, path: Path) -> tuple[Any, Any]:
    import pyarrow.ipc
    import pyarrow.parquet

    if path.suffix.lower() == ".parquet":
        table = pyarrow.parquet.ParquetFile(file)
        return table.schema_arrow, lambda names: table.iter_batches(_BATCH, columns=names, use_threads=False)
    stream = pyarrow.ipc.open_stream(file)
    return stream.schema, lambda _names: stream


def _audio(cell: dict[str, Any] | None, path: Path, context: ReadContext) -> str:
    """Toolkits need files, so audio inside the table is unpacked into the cache, under a digest of its content."""
    name, data = cell_text((cell or {}).get("path")), (cell or {}).get("bytes")
    if not data or context.text_only:
        return name
    digest = hashlib.sha1(data, usedforsecurity=False).hexdigest()[:16]
    suffix = next((suffix for magic, suffix in _AUDIO_MAGIC.items() if data.startswith(magic)), "")
    suffix = suffix or (Path(name).suffix.lower() if is_audio(name) and not data.startswith(b"RIFF") else ".wav")
    folder = cache_folder().absolute() / "audio"
    target = folder / digest / (safe_name(stem_of(name) or digest) + suffix)
    if not target.is_file() or target.stat().st_size != len(data):
        target.parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(target) as partial:
            partial.write_bytes(data)
    context.warnings.add_first(
        f"the audio inside the table is unpacked into {folder}, and the output points there."
        " Keep that folder while you use it, or choose another place with HECE_CACHE."
    )
    return str(target)
