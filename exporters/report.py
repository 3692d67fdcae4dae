"""report.html: one page, with nothing to fetch."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from annot.batch.spreadsheet import on_one_line
from annot.corpus import ReadContext
from annot.vocabulary.findings import MOST_GUESSES, Findings
from annot.vocabulary.prepared import PreparedCorpus
from lexicon.records import GUESS, LEXICON, USER, Pronunciation

_MOST_ROWS = 500
_SOURCES = {LEXICON: "In Hece's lexicon", USER: "In your lexicon", GUESS: "Guessed"}


def format_report(name: str, corpus: PreparedCorpus, findings: Findings, context: ReadContext, lexicon: str) -> str:
    import jinja2

    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {
        "number": "{:,}".format,
        "ipa": lambda notation: Pronunciation(notation).ipa,
        "file_name": lambda path: Path(path).name,
        "visible": lambda line: on_one_line(line.replace("\t", " ⇥ ")),
    }
    tokens, types = Counter[str](), Counter[str]()
    for _, count, source, _ in findings.words:
        tokens[source] += count
        types[source] += 1
    page = environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8")).render(
        name=name,
        language=context.language,
        read_as=context.read_as(),
        examples=corpus.examples,
        utterances=corpus.vocabulary.utterances,
        seconds=round(corpus.audio.seconds),
        tokens=tokens.total(),
        types=types.total(),
        coverage=[(source, label, tokens[source], types[source]) for source, label in _SOURCES.items()],
        phones=sorted(findings.phone_counts().items(), key=lambda pair: (-pair[1], pair[0])),
        findings=findings,
        guessed=findings.guessed[:MOST_GUESSES],
        ambiguous=[(word, findings.heads.analyses(word[0])) for word in findings.ambiguous[:_MOST_ROWS]],
        expansions=corpus.vocabulary.expansions,
        unreadable=corpus.vocabulary.unreadable,
        most_rows=_MOST_ROWS,
        failures=context.failures,
        warnings=context.warnings,
        lexicon=lexicon,
    )
    return page.encode(errors="replace").decode() + "\n"
