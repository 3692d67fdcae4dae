"""Kaldi's dictionary folder, as utils/prepare_lang.sh takes it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import ExitStack
from itertools import chain
from pathlib import Path

from annot.batch.atomic import open_text
from annot.vocabulary.entries import Entry
from exporters.dictionaries.common import Style, decimal, silence_figures
from lexicon.errors import HeceError
from lexicon.language import NOISE_PHONE

FILES = ("lexicon.txt", "lexiconp.txt", "lexiconp_silprob.txt", "silprob.txt", "silence_phones.txt",
         "optional_silence.txt", "nonsilence_phones.txt", "extra_questions.txt")  # fmt: skip
_SILENCE, _NOISE, _UNKNOWN = "SIL", "SPN", "<unk>"
_SILENCE_PHONES = (_SILENCE, _NOISE, "NSN", "LAU", "sil")  # the last three come only from a merged dictionary
_FORBIDDEN = re.compile(r"<eps>|#.*|.*_[BEIS]")
_EDGES = ("<s>", "</s>_s", "</s>_n", "overall")


def write(entries: Iterable[Entry], style: Style, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    inventory: dict[str, tuple[str, str]] = {}  # each written phone's plain phone and marks
    known, ours = {_NOISE}, {_NOISE}
    unknown: Entry = (_UNKNOWN, 0, "", [(NOISE_PHONE, 1.0, "", (), ())])
    with ExitStack() as stack:
        plain, weighted, *learned = (
            stack.enter_context(open_text(folder / name)) for name in FILES[: 3 if style.silence_at_edges else 2]
        )
        for head, _, _, variants in chain([unknown], (entry for entry in entries if entry[0] != _UNKNOWN)):
            for phones, probability, notation, _, silence in variants:
                phones = _NOISE if phones == NOISE_PHONE else phones
                if not notation:
                    known.update(phones.split())
                elif not ours.issuperset(phones.split()):
                    inventory |= {phone + marks: (phone, marks) for phone, marks in style.writer.inventory(notation)}
                    ours.update(inventory)
                plain.write(f"{head} {phones}\n")
                weighted.write(f"{head} {decimal(probability)} {phones}\n")
                for file in learned:
                    file.write(" ".join([head, decimal(probability), *silence_figures(silence), phones]) + "\n")
    _write_phones({phone: (phone, "") for phone in known} | inventory, folder)
    if style.silence_at_edges:
        figures = zip(_EDGES, style.silence_at_edges, strict=True)
        shares = ((name, value if name.startswith("</s>") else min(value, 0.99)) for name, value in figures)
        _write_rows(folder / "silprob.txt", ([name, decimal(value)] for name, value in shares))


def _write_phones(inventory: dict[str, tuple[str, str]], folder: Path) -> None:
    silences = [phone for phone in _SILENCE_PHONES if phone == _SILENCE or phone in inventory]
    by_phone: dict[str, list[str]] = {}
    by_marks: dict[str, list[str]] = {}
    for written, (phone, marks) in sorted(inventory.items()):
        if _FORBIDDEN.fullmatch(written):
            raise HeceError(
                f'Kaldi reserves the name of the phone "{written}". Rename it in a table given to --phones.'
            )
        if written not in silences:
            by_phone.setdefault(phone, []).append(written)
            by_marks.setdefault(marks, []).append(written)
    _write_rows(folder / "silence_phones.txt", ([phone] for phone in silences))
    _write_rows(folder / "optional_silence.txt", [[_SILENCE]])
    _write_rows(folder / "nonsilence_phones.txt", by_phone.values())
    # The forms of one phone share a tree, so a question has to tell each pair of them apart.
    _write_rows(folder / "extra_questions.txt", [silences, *(by_marks[marks] for marks in sorted(by_marks))])


def _write_rows(path: Path, rows: Iterable[list[str]]) -> None:
    with open_text(path) as file:
        file.writelines(" ".join(row) + "\n" for row in rows)
