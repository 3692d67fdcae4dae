"""The work of `hece prepare`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain, count, tee
from pathlib import Path

from annot.batch.atomic import write_text
from annot.batch.executor import Executor
from annot.batch.output_folder import OutputFolder
from annot.batch.progress import progress as progress_bar
from annot.corpus import Columns, ReadContext
from annot.corpus.chunks import nothing_to_do, read_chunks
from annot.vocabulary.entries import Pronounced
from annot.vocabulary.existing import existing_entries
from annot.vocabulary.findings import Findings
from annot.vocabulary.prepared import ID, OWN_ID, OWN_SPEAKER, PLACE, SPEAKER, PreparedCorpus
from annot.vocabulary.pronouncing import Heads
from exporters.guesses import lexicon_lines
from exporters.report import format_report
from exporters.transcripts.common import MonoCopies, Setting, Writer
from exporters.transcripts.kaldi import KaldiData
from exporters.transcripts.lhotse import LhotseManifests
from exporters.transcripts.mfa import MfaCorpus
from exporters.transcripts.nemo import NemoManifest
from hece.runs._arguments import StrPath, as_list, corpus_options
from hece.runs._commands import mfa_commands
from hece.runs._dictionary import MFA, DictionaryPlan, Written, chosen_phones, suits_model
from hece.runs._summary import Summary
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.phonesets import IPA, load_phoneset, phoneset_names

TARGETS: dict[str, tuple[type[Writer], str]] = {
    "mfa": (MfaCorpus, "mfa/corpus"),
    "kaldi": (KaldiData, "kaldi/data"),
    "nemo": (NemoManifest, "nemo"),
    "lhotse": (LhotseManifests, "lhotse"),
}
DEFAULT_TARGETS = ("mfa", "kaldi")
_DICTIONARIES = {"mfa": "mfa/dictionary.dict", "kaldi": "kaldi/dict"}
_REPORT, _IDS = "report.html", "ids.tsv"
_USUAL_RATE = 16000


def prepare(
    corpus: StrPath,
    output: StrPath,
    *,
    analyzer: Analyzer | None = None,
    to: str | Iterable[str] = DEFAULT_TARGETS,
    phones: StrPath | None = None,
    stress: bool | None = None,
    syllables: bool | None = None,
    max_variants: int | None = None,
    probabilities: bool = False,
    merge: StrPath | Iterable[StrPath] = (),
    sample_rate: int | None = None,
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Writes a corpus's transcripts and dictionaries, and a report. The arguments are the options of `hece prepare`.

    Inputs that fail are listed in the summary. If nothing can be done, it raises `HeceError` and writes nothing.
    """
    analyzer, source, target, targets = analyzer or Analyzer(), Path(corpus), Path(output), _targets(to)
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers))
    merging = list(map(Path, as_list(merge)))
    merged = existing_entries(merging, context)
    usual, choice = _usual_phones(analyzer, stress, syllables) if MFA in targets else IPA, ""
    if merged and not phones:  # it is in one phone set, so then both dictionaries are
        phones, choice = chosen_phones(context, usual, merged, [], has_marks=False)
    plans = {
        name: DictionaryPlan(
            context, name, phones or (usual if name == MFA else IPA),
            stress=stress, syllables=syllables, max_variants=max_variants, probabilities=probabilities,
            marks_as=MFA if merged and (MFA in targets or (choice and phones == MFA)) else "",
        )
        for name in targets
        if name in _DICTIONARIES
    }  # fmt: skip
    if not phones and MFA in plans:
        choice = _phones_line(plans[MFA].model, analyzer)
    inputs = [source, *merging, *analyzer.lexicons, analyzer.language.folder]
    inputs += (path for plan in plans.values() for path in plan.inputs)
    with OutputFolder(target, inputs) as folder, Executor(jobs, scheduler) as executor:
        for name in (_REPORT, _IDS, *[_DICTIONARIES[MFA]] * (MFA in targets)):
            folder.check_free(name)
        prepared = PreparedCorpus(folder.scratch, context)
        prepared.transcribe(read_chunks([source], context, shown=progress), analyzer, executor, probabilities)
        if not prepared.vocabulary.utterances:
            raise nothing_to_do([source], context)
        targets = _possible_targets(targets, prepared, source, context)
        heads = Heads(prepared.vocabulary, analyzer)
        prepared.vocabulary.warn_of_unreadable(context)

        # The first dictionary is written while the workers pronounce, and the transcripts while they find disputes.
        theirs = {entry[0] for entry in merged}
        *for_plans, batches = tee(_pronounced(heads, executor, context, shown=progress), len(plans) + 1)
        written = None
        for (name, plan), own in zip(reversed(plans.items()), for_plans, strict=True):
            if merged:
                own = ([word for word in batch if word[0] not in theirs] for batch in own)
            written = plan.write(folder.staged / _DICTIONARIES[name], own, heads, merged)
        words = list(chain.from_iterable(batches))
        findings = Findings(words, heads, executor, theirs)
        written = written or Written(len(words), sum(len(word[3]) for word in words), len(findings.guessed))
        rate = sample_rate or _own_rate(prepared) or _USUAL_RATE
        copies = MonoCopies(folder.scratch, context.failures)
        setting = Setting(folder.scratch, prepared.audio, rate, analyzer.language.name, copies, folder.staged, target)
        writers = _write_transcripts(prepared, targets, setting, findings, shown=progress)
        can_align = any(_has_audio(writer, context) for writer in writers if isinstance(writer, MfaCorpus))

        # A list of guesses that the user has begun to correct is theirs.
        lexicon = next(filter(folder.is_free, (f"guessed{f'-{n}' * (n > 1)}.tsv" for n in count(1))))
        write_text(folder.staged / lexicon, "".join(lexicon_lines(findings, analyzer)))
        title = "standard input" if str(source) == "-" else source.resolve().name
        write_text(folder.staged / _REPORT, format_report(title, prepared, findings, context, lexicon))
        folder.publish([*(TARGETS[name][1] for name in targets), *(_DICTIONARIES[name] for name in plans)])
    return Summary(
        target, prepared.vocabulary.utterances, prepared.vocabulary.tokens, *written,
        context.failures.listed(), context.warnings.listed(),
        mfa_commands(target / MFA, plans[MFA].model) if can_align else (), f"{context.read_as()} {choice}".strip(),
    )  # fmt: skip


def _targets(to: str | Iterable[str]) -> list[str]:
    names = {name.strip().lower() for item in as_list(to) for name in item.split(",")} or set(DEFAULT_TARGETS)
    if unknown := sorted(names - {*TARGETS, "all"}):
        raise HeceError(f'"{unknown[0]}" is no toolkit. Choose --to among: {", ".join(TARGETS)}, all.')
    return [name for name in TARGETS if name in names or "all" in names]


def _usual_phones(analyzer: Analyzer, stress: bool | None, syllables: bool | None) -> str:
    """For MFA: its pretrained model's, unless the user asks for marks that only a model of their own can have."""
    language = analyzer.language
    return (
        MFA if MFA in phoneset_names(language) and suits_model(load_phoneset(language, MFA), stress, syllables) else IPA
    )


def _phones_line(model: tuple[str, ...], analyzer: Analyzer) -> str:
    if model:
        return f"MFA's dictionary is in the phones of {model[0]}; --phones ipa gives Hece's own."
    has_set = MFA in phoneset_names(analyzer.language)
    return "MFA's dictionary is in IPA, since no pretrained model takes these marks." if has_set else ""


def _has_audio(corpus: MfaCorpus, context: ReadContext) -> bool:
    if corpus.piped:
        context.warnings.add(
            f"the audio of {corpus.piped:,} MFA transcript(s) comes from a command, which Hece never runs, so MFA"
            " will pass them over. Write that audio to files."
        )
    return bool(corpus.recordings)


def _own_rate(prepared: PreparedCorpus) -> int:
    """That of a corpus which Kaldi reads as it is, or else 0."""
    return min(prepared.audio.plain_rates) if len(prepared.audio.plain_rates) == 1 else 0


def _possible_targets(targets: list[str], prepared: PreparedCorpus, source: Path, context: ReadContext) -> list[str]:
    """Notes what the audio leaves undone."""
    audio = prepared.audio
    if not audio.clips and not audio.broken:
        cause = "no turn has times" if context.account.untimed else "found no audio"
        context.warnings.add(f"{cause}, so there are only transcripts: no wav.scp, and no links beside them.")
    elif silent := prepared.vocabulary.utterances - audio.clips - audio.broken:
        context.warnings.add(f"{silent:,} utterance(s) have no audio, so only the MFA corpus has their transcripts.")
    manifests = [name for name in targets if name not in _DICTIONARIES]
    if manifests and audio.clips == audio.unmeasured:
        context.failures.add(f"{source}: {' and '.join(manifests)} manifests need audio files, and none could be read.")
        if manifests == targets:
            raise nothing_to_do([source], context)
        return [name for name in targets if name in _DICTIONARIES]
    if manifests and audio.unmeasured:
        context.failures.add(
            f"{source}: {audio.unmeasured:,} utterance(s) are missing from the manifests, since their audio comes from"
            " a command or needs ffprobe. Convert it to WAV or FLAC."
        )
    return targets


def _pronounced(heads: Heads, executor: Executor, context: ReadContext, *, shown: bool) -> Iterator[list[Pronounced]]:
    yield from heads.pronounce(executor, shown=shown)
    heads.warn_of_unsaid(context)


def _write_transcripts(
    prepared: PreparedCorpus, targets: list[str], setting: Setting, findings: Findings, *, shown: bool
) -> list[Writer]:
    folder = setting.staged
    with ExitStack() as files:
        advance = files.enter_context(progress_bar("Writing", "lines", prepared.vocabulary.utterances, shown=shown))
        writers = [TARGETS[name][0](folder / TARGETS[name][1], setting, files) for name in targets]
        ids = files.enter_context((folder / _IDS).open("wb"))
        ids.write(b"id\tspeaker\toriginal_id\toriginal_speaker\tplace\n")
        for batch in prepared.batches():
            for writer in writers:
                writer.add(batch)
            ids.write(batch.lines(b"\t", ID, SPEAKER, OWN_ID, OWN_SPEAKER, PLACE))
            findings.find_sentences(batch)
            advance(batch.size)
        for writer in writers:
            writer.finish()
    return writers
