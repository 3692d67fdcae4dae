"""One dictionary to write: its options, checked before any work is done."""

from __future__ import annotations

import heapq
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain, islice
from operator import countOf, itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from annot.batch.atomic import atomic_text
from annot.corpus import ReadContext
from annot.vocabulary.entries import Entry, Pronounced, entries_of
from annot.vocabulary.marks import PhoneWriter
from annot.vocabulary.phone_choice import matching_set, phones_of, strangers
from annot.vocabulary.pronouncing import Heads
from exporters.dictionaries import kaldi
from exporters.dictionaries.common import Style
from exporters.dictionaries.formats import FORMATS
from hece.runs._arguments import StrPath
from lexicon.errors import HeceError
from lexicon.phonesets import PhoneSet, load_phoneset, phoneset_names
from lexicon.records import GUESS

if TYPE_CHECKING:
    from annot.vocabulary.probabilities import Learned

MFA = "mfa"
STANDARD_OUTPUT = Path("-")
Item = TypeVar("Item")

_BATCH = 256


class Written(NamedTuple):
    words: int
    pronunciations: int
    guessed: int


class DictionaryPlan:
    def __init__(
        self,
        context: ReadContext,
        format_name: str,
        phones: StrPath,
        *,
        stress: bool | None,
        syllables: bool | None,
        max_variants: int | None,
        probabilities: bool,
        marks_as: str = "",
    ) -> None:
        """`marks_as` is a format whose usual stress marks take the place of this one's."""
        if format_name not in FORMATS:
            raise HeceError(f'"{format_name}" is no dictionary format. Choose among: {", ".join(FORMATS)}.')
        if max_variants is not None and max_variants < 1:
            raise HeceError(f"--max-variants must be 1 or more, not {max_variants}.")
        self._context, self._format = context, FORMATS[format_name]
        self._max_variants, self._probabilities = max_variants, probabilities
        phoneset = load_phoneset(context.language, phones, context.options.encoding)
        self.inputs = [] if os.fspath(phones) in phoneset_names(context.language) else [Path(phones)]
        is_suited = suits_model(phoneset, stress, syllables)
        self.model = phoneset.table.model if format_name == MFA and is_suited else ()
        if format_name == phoneset.name == MFA and not is_suited:
            raise HeceError(
                "MFA's pretrained models know no stress or syllable marks, and drop a pronunciation that has one."
                " Leave out --stress and --syllables, or train a model of your own with --phones ipa."
                if stress or syllables
                else "MFA's pretrained model needs its tones. Leave out --no-stress, or train one with --phones ipa."
            )
        self._writer = PhoneWriter(
            phoneset,
            FORMATS[marks_as or format_name].marks_stress or None if stress is None else stress,
            self._format.marks_syllables if syllables is None else syllables,
        )
        self.is_folder = self._format.lines is None

    def write(
        self,
        path: Path,
        batches: Iterable[list[Pronounced]],
        heads: Heads,
        merged: list[Entry] | None = None,
        learned: Learned | None = None,
    ) -> Written:
        learn, tally = learned.of if learned else None, [0, 0, 0]
        entries: Iterable[Entry] = chain.from_iterable(
            _counted(entries_of(words, self._writer, self._max_variants, learn), tally) for words in batches
        )
        if merged:
            entries = heapq.merge(_counted(merged, tally), entries, key=itemgetter(0))
        style = Style(
            self._writer,
            self._context.language.code,
            self._probabilities or learned is not None or any(v[1] < 1 for entry in merged or () for v in entry[3]),
            heads.analyses,
            learned.edges if learned else (),
        )
        if self._format.lines:
            with nullcontext(sys.stdout) if path == STANDARD_OUTPUT else atomic_text(path) as file:
                file.writelines(map("".join, _batches(self._format.lines(entries, style))))
        else:
            kaldi.write(entries, style, path)
        if merged:
            self._warn_of_strangers(merged)
        return Written(*tally)

    def _warn_of_strangers(self, merged: list[Entry]) -> None:
        phoneset = self._writer.phoneset
        if foreign := strangers(phones_of(variant[0] for entry in merged for variant in entry[3]), phoneset):
            self._context.warnings.add(
                f"the merged dictionary has {len(foreign)} phone(s) that Hece's {phoneset.name} entries never use:"
                f" {' '.join(foreign[:12])}. If it is in another phone set, choose that with --phones."
            )


def chosen_phones(
    context: ReadContext, usual: str, merged: list[Entry], excluded: list[str], *, has_marks: bool
) -> tuple[str, str]:
    """Where the user names no phone set: that of the dictionary which they extend, and a line that says so.

    `has_marks` is for options that a pretrained model's dictionary cannot have.
    """
    rows = [variant[0] for entry in merged for variant in entry[3]]
    if not rows and has_marks:
        return usual, ""
    name = matching_set(phones_of(rows or excluded), context.language, usual, models_only=not rows)
    if name == usual:
        return usual, ""
    which = "merged" if rows else "excluded"
    return name, f"The phones are those of --phones {name}, as in the {which} dictionary."


def suits_model(phoneset: PhoneSet, stress: bool | None, syllables: bool | None) -> bool:
    """Whether a pretrained model takes its phones with these marks: none added, and none of its own dropped."""
    if phoneset.has_stress_digits:
        return stress is not False and not syllables
    return not (stress or syllables or (stress is False and phoneset.tones))


def _counted(entries: list[Entry], tally: list[int]) -> list[Entry]:
    tally[0] += len(entries)
    tally[1] += sum(map(len, map(itemgetter(3), entries)))
    tally[2] += countOf(map(itemgetter(2), entries), GUESS)
    return entries


def _batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, _BATCH)), [])
