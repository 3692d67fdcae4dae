"""guessed.tsv: the words that Hece guessed, for the user to correct."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from annot.batch.spreadsheet import as_text
from annot.vocabulary.findings import Findings
from lexicon.analyzer import Analyzer
from lexicon.candidates import HINT
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS
from lexicon.user_lexicon import HEADER


def lexicon_lines(findings: Findings, analyzer: Analyzer) -> Iterator[str]:
    """The guesses as a user lexicon. Renault'nun is listed as Renault, so that one correction mends every form."""
    yield f"{HEADER}\n"
    yield "# Hece guessed these words. Correct them, as a respelling or as IPA between slashes, delete those that\n"
    yield "# you have not checked, and pass the file back with --lexicon.\n"
    yield "# word\tpronunciation\tpart of speech\tattributes\n"
    rows: dict[str, tuple[str, str, str]] = {}
    counts: Counter[str] = Counter()
    for head, count, _, shares in findings.guessed:
        word, notation = findings.written(head), next(iter(shares))
        if notation == NOISE_PHONE or findings.heads.forms(head)[0].endswith(f"{HINT}cut"):
            continue
        root = word.partition("'")[0]
        if root != word and len(root) > 2 and (own := analyzer.variants(root)).source == GUESS:
            word, notation = root, next(iter(own.probabilities), notation)
        key = analyzer.language.head(word)
        rows.setdefault(key, (word, notation, findings.sentences.get(head, "")))
        counts[key] += count
    for key, count in counts.most_common():
        word, notation, sentence = rows[key]
        yield f"{as_text(word)}\t/{notation}/\t\t\t# {count}× {sentence}".rstrip() + "\n"
