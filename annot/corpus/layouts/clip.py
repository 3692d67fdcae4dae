"""One clip's words on the first line, and other things under it: LRS2 and LRS3, and THCHS-30."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.parts import Utterance
from annot.corpus.recordings import audio_beside, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile, plain_stem

_LRS_LABEL = "Text:"
_PINYIN = re.compile(r"(?:[a-z]+[1-5] *)+")
_THCHS_ID = re.compile(r"([A-D]\d+)_\d+")


def recognises(file: TextFile) -> bool:
    first, second, *rest = [*file.sample, ""]
    if first.startswith(_LRS_LABEL):
        return second.startswith("Conf:")
    return file.suffix == ".trn" and len(rest) < 3 and not first.isascii() and bool(_PINYIN.fullmatch(second))


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    name = stem_of(plain_stem(file.path))
    speaker = match[1] if (match := _THCHS_ID.fullmatch(name)) else ""
    for line in file.sample[:1]:
        text = line.removeprefix(_LRS_LABEL).strip()
        yield Utterance(name, text, speaker, audio_beside(file.path), place=file.name)
