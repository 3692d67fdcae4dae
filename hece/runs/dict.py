"""The work of `hece dict`."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from annot.batch.executor import Executor, share_analyzer
from annot.batch.guard import Guard
from annot.batch.output_folder import OutputFolder
from annot.corpus import Columns, ReadContext
from annot.corpus.chunks import nothing_to_do, read_chunks
from annot.vocabulary.counting import Vocabulary, count_words
from annot.vocabulary.existing import existing_entries, existing_heads
from annot.vocabulary.pronouncing import Heads
from exporters.dictionaries import kaldi
from hece.runs._arguments import StrPath, as_list, corpus_options
from hece.runs._dictionary import MFA, DictionaryPlan, chosen_phones
from hece.runs._summary import Summary
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.phonesets import IPA


def make_dictionary(
    inputs: StrPath | Iterable[StrPath],
    output: StrPath,
    *,
    analyzer: Analyzer | None = None,
    format: str = "mfa",
    phones: StrPath | None = None,
    stress: bool | None = None,
    syllables: bool | None = None,
    max_variants: int | None = None,
    probabilities: bool = False,
    alignments: StrPath | Iterable[StrPath] = (),
    exclude: StrPath | Iterable[StrPath] = (),
    merge: StrPath | Iterable[StrPath] = (),
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Writes the pronunciation dictionary of corpora or word lists. The arguments are the options of `hece dict`.

    Inputs that fail are listed in the summary. If nothing can be done, it raises `HeceError` and writes nothing.
    """
    analyzer, target = analyzer or Analyzer(), Path(output)
    paths, aligned, excluded, merging = (list(map(Path, as_list(p))) for p in (inputs, alignments, exclude, merge))
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers), text_only=True)
    context.guard = Guard([target], [*paths, *aligned, *excluded, *merging, phones], analyzer)
    merged = existing_entries(merging, context)
    left_out, their_phones = existing_heads(excluded, context)
    choice = ""
    if phones is None:
        has_marks = bool(syllables) or stress is not None
        phones, choice = chosen_phones(context, IPA, merged, their_phones, has_marks=has_marks)
    plan = DictionaryPlan(
        context, format, phones,
        stress=stress, syllables=syllables, max_variants=max_variants, probabilities=probabilities,
        marks_as=MFA if merged and choice and phones == MFA else "",
    )  # fmt: skip
    sources = [*paths, *aligned, *excluded, *merging, *analyzer.lexicons, *plan.inputs]
    if not plan.is_folder and target.is_dir():
        raise HeceError(f"{target}: is a folder, and a dictionary in {format} format is one file. Name it with -o.")
    merged = [entry for entry in merged if entry[0] not in left_out]
    with ExitStack() as stack:
        folder = stack.enter_context(OutputFolder(target, sources)) if plan.is_folder else None
        executor = stack.enter_context(Executor(jobs, scheduler))
        vocabulary = Vocabulary()
        count = partial(count_words, share_analyzer(analyzer), probabilities)
        for counted in executor.map(count, read_chunks(paths, context, shown=progress)):
            vocabulary.absorb(counted, context)
        if not vocabulary.tokens:
            raise nothing_to_do(paths, context)
        vocabulary.warn_of_unreadable(context)
        learned = None
        if aligned:
            from annot.vocabulary.probabilities import learn_probabilities

            learned = learn_probabilities(aligned, analyzer, context)
        context.guard.check()
        heads = Heads(vocabulary, analyzer, left_out.union(entry[0] for entry in merged))
        words = heads.pronounce(executor, shown=progress)
        written = plan.write(folder.staged if folder else target, words, heads, merged, learned)
        heads.warn_of_unsaid(context)
        if folder:
            folder.publish(kaldi.FILES)
    return Summary(
        target, vocabulary.utterances, vocabulary.tokens, *written,
        context.failures.listed(), context.warnings.listed(), read_as=f"{context.read_as()} {choice}".strip(),
    )  # fmt: skip
