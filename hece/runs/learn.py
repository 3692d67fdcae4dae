"""The work of `hece learn`."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from threadpoolctl import threadpool_limits

from annot.batch.atomic import write_text
from annot.batch.output_folder import OutputFolder
from annot.batch.progress import progress as progress_bar
from annot.vocabulary.teaching import read_lessons
from exporters import language_folder as files
from hece.runs._arguments import StrPath
from lexicon.learner import STEPS, learn_guesser
from lexicon.learning.inventory import infer_inventory
from lexicon.records import STRESSES
from lexicon.syllables import Syllabifier
from lexicon.text.decoding import check_encoding


class LearnSummary(NamedTuple):
    output: Path
    words: int
    pronunciations: int
    vowels: tuple[str, ...]
    consonants: tuple[str, ...]
    held_out: int  # words that the guesser was measured on before it learnt them
    right: int  # of those, at the first guess
    among_guesses: int
    suspects: tuple[str, ...]  # entries that look like errors, the oddest first
    warnings: tuple[str, ...]

    def __str__(self) -> str:
        return (
            f"Wrote {self.output}: {self.words:,} words with {self.pronunciations:,} pronunciations,"
            f" in {len(self.vowels)} vowels and {len(self.consonants)} consonants.\n"
            f"Of {self.held_out:,} held-out words, the first guess is right for {self.right / self.held_out:.1%},"
            f" and some guess for {self.among_guesses / self.held_out:.1%}."
        )


def learn(
    dictionary: StrPath,
    output: StrPath,
    *,
    name: str | None = None,
    encoding: str | None = None,
    progress: bool = False,
) -> LearnSummary:
    """Makes a language folder from a pronunciation dictionary. The arguments are the options of `hece learn`."""
    source, target = Path(dictionary), Path(output)
    warnings: list[str] = []
    rows = read_lessons(source, check_encoding(encoding), warnings)
    inventory = infer_inventory([(row.word, row.phones.split()) for row in rows])
    marks = {"primary": inventory.primary, "secondary": inventory.secondary}
    syllabifier = Syllabifier(inventory.vowels, inventory.vowels | inventory.consonants, marks)
    entries = [(row.word, syllabifier.for_learning(row.phones)) for row in rows]
    one_stress = sum(syllabifier.has_one_stress(" ".join(phones)) for _, phones in entries) > 0.9 * len(entries)
    vowels = inventory.vowels.union(mark + vowel for mark in STRESSES for vowel in inventory.vowels)
    with OutputFolder(target, [source]) as folder:
        for own in (files.MANIFEST, files.LEXICON, files.GUESSER, files.SUSPECTS):
            folder.check_free(own)
        # One thread is quickest for such small matrices, and gives the same bytes on any number of cores.
        with progress_bar("Learning", "steps", STEPS, shown=progress) as advance, threadpool_limits(1):
            learnt = learn_guesser(entries, vowels, syllabifier.has_one_stress if one_stress else None, advance)
        suspects = [(rows[number], cause) for number, cause in learnt.suspects]
        manifest = files.format_manifest(name or target.resolve().name, inventory, one_stress=one_stress)
        write_text(folder.staged / files.MANIFEST, manifest)
        write_text(folder.staged / files.LEXICON, "".join(files.lexicon_lines(rows)))
        write_text(folder.staged / files.SUSPECTS, "".join(files.suspect_lines(suspects)))
        learnt.guesser.save(folder.staged / files.GUESSER)
        folder.publish()
    return LearnSummary(
        target, len({row.word for row in rows}), len(rows),
        tuple(sorted(inventory.vowels)), tuple(sorted(inventory.consonants)),
        learnt.held_out, learnt.right, learnt.among_guesses,
        tuple(f"{row.word}: {row.phones} (line {row.line}: {cause})" for row, cause in suspects), tuple(warnings),
    )  # fmt: skip
