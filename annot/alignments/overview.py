"""Says in one line how a run reads its alignments, and notices the wrong language."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from annot.alignments.jobs import Job, parse_job
from annot.alignments.sources import Source
from annot.corpus import ReadContext
from annot.corpus.account import quoted, some
from annot.tiers.annotator import Options, read_phones
from annot.tiers.speakers import find_speakers
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

_MOST_FILES, _ENOUGH_WORDS = 40, 2000
_FORMS = {".json": "MFA's JSON", ".csv": "MFA's CSV", ".eaf": "ELAN"}


def overview(sources: Sequence[Source], context: ReadContext, analyzer: Analyzer, options: Options) -> str:
    """From the first few. What fails here is reported when its turn comes."""
    words: list[str] = []
    tiers: dict[str, None] = {}
    sets: list[list[str]] = []
    for source in sources[:_MOST_FILES]:
        with suppress(HeceError):
            if source.tracks is None and not source.path.is_file():  # a pipe can be read only once
                continue
            job = Job(source.where, source.content(), (), context.options.encoding)
            grid, own = parse_job(job, analyzer, options, None)
            speakers = find_speakers(grid, source.where, own.words_tiers, own.phones_tiers)
            for speaker in speakers:
                tiers |= dict.fromkeys(tier.name for tier in (speaker.words, speaker.phones) if tier)
                words += (word for _, _, label in speaker.words.intervals for word in label.split())
            phones, convention = read_phones(speakers, source.where, analyzer, options)
            if any(phones):
                sets.append([alphabet.name for alphabet in convention.alphabets])
        if len(words) >= _ENOUGH_WORDS:
            break
    context.advise([word for word in words[:_ENOUGH_WORDS] if word[0] not in "<[{"])
    forms = Counter("CTM" if one.tracks else _FORMS.get(one.path.suffix.lower(), "TextGrid") for one in sources)
    parts = [f"Read {some(len(sources), 'alignment')} as {' and '.join(forms)}"]
    parts += [f"tiers {quoted(list(tiers))}"] * bool(tiers)
    if sets:  # a short file may fit several sets, of which the others leave fewer
        shared = [name for name in sets[0] if all(name in names for names in sets)]
        parts.append(f"phones in {', '.join(shared[:1] or dict.fromkeys(names[0] for names in sets))}")
    return "; ".join(parts) + "."
