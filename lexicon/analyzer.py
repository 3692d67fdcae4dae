"""Text in, readings out."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexicon.candidates import Candidate
from lexicon.clitics import lean_clitics
from lexicon.errors import HeceError
from lexicon.fst.lattice import Lattice
from lexicon.language import STYLES
from lexicon.languages import load_language
from lexicon.prosody import mark_prosody
from lexicon.records import USER, Reading, Sentence, Token, Variants, Word, unstressed
from lexicon.text.cleaning import Cleaned, clean
from lexicon.user_lexicon import UserEntry, read_user_lexicon

LINES_A_BATCH = 512  # for `analyze_each`
_LEAST_VARIANT = 0.003  # of the likeliest
_CACHED_WORDS = 1 << 15


class Settings(NamedTuple):
    """All that decides an analyzer's results; small enough to send to another process or machine."""

    lang: str
    entries: tuple[UserEntry, ...]
    style: str
    sandhi: bool
    options: tuple[str, ...]


class Analyzer:
    """Reads lines of one language.

    `lang` is a language's code or the path of a language folder. `lexicons` are files of the user's own words, read
    in `encoding` if that cannot be told. `options` name the language's dialect choices.
    """

    def __init__(
        self,
        lang: str | os.PathLike[str] = "tr",
        *,
        lexicons: Iterable[str | os.PathLike[str]] = (),
        style: str = "spoken",
        sandhi: bool = False,
        options: Iterable[str] = (),
        encoding: str | None = None,
    ) -> None:
        if style not in STYLES:
            raise HeceError(f'"{style}" is no style. Choose among: {", ".join(STYLES)}.')
        self.language = load_language(os.fspath(lang), options)
        self.lexicons = tuple(map(Path, lexicons))
        entries = [entry for path in self.lexicons for entry in read_user_lexicon(path, encoding, self.language)]
        self.settings = Settings(os.fspath(lang), (), style, sandhi, tuple(sorted(self.language.options)))
        self._add_entries(tuple(entries))
        self._word = lru_cache(maxsize=_CACHED_WORDS)(self._analyze_word)

    @classmethod
    def from_settings(cls, settings: Settings) -> Analyzer:
        analyzer = cls(settings.lang, style=settings.style, sandhi=settings.sandhi, options=settings.options)
        analyzer._add_entries(settings.entries)
        return analyzer

    def with_audio(self) -> Analyzer:
        """For alignments, where the audio chooses: with the variants that the language accepts there by default."""
        wanted = self.language.with_audio
        options = tuple(sorted({*self.settings.options, *wanted.get("options", ())}))
        settings = self.settings._replace(options=options, sandhi=self.settings.sandhi or wanted.get("sandhi", False))
        if settings == self.settings:
            return self
        analyzer = self.from_settings(settings)
        analyzer.lexicons = self.lexicons
        return analyzer

    def analyze(self, line: str) -> Sentence:
        """The line's tokens, the words said for each, and their readings, best first in this context."""
        return self.analyze_each([line])[0]

    def analyze_each(self, lines: Sequence[str]) -> list[Sentence]:
        """As `analyze`, and faster: each stage runs through all the lines while it is in the processor's cache."""
        language, cleaned = self.language, list(map(clean, lines))
        lattices = [self._lattice(line.text) for line in cleaned]
        paths = list(map(language.choose, lattices))
        words = [[tuple(map(self._word, chosen.words)) for chosen in path] for path in paths]
        rows = list(map(self._tokens, lines, cleaned, lattices, paths, words))
        rows = list(map(language.rank, rows))
        rows = [mark_prosody(line, tokens, language) for line, tokens in zip(lines, rows, strict=True)]
        rows = [lean_clitics(tokens, language) for tokens in rows]
        return list(map(Sentence, lines, map(tuple, map(language.sandhi, rows) if self.settings.sandhi else rows)))

    def normalize(self, line: str) -> str:
        """The spoken words, lower-cased by the language's rules."""
        return " ".join(self.language.head(word) for chosen in self.choose(line) for word in chosen.words)

    def choose(self, line: str) -> list[Candidate]:
        """The best path through the line's lattice, without readings. Its offsets are those of the cleaned line."""
        return self.language.choose(self._lattice(clean(line).text))

    def readings(self, word: str) -> tuple[Reading, ...]:
        """The readings of one spoken word, best first, out of context."""
        return self._word(clean(word).text).readings

    def variants(self, spoken: str) -> Variants:
        return Variants(*self.variants_of([spoken])[0])

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        """For a dictionary: each spoken word's source, and its pronunciations with their probabilities.

        Very unlikely phones are left out, since an aligner without probabilities would weigh them like the others.
        """
        found = self.language.variants_of(words)
        least = self.language.manifest.get("least_variant", _LEAST_VARIANT)
        for at, (source, probabilities) in enumerate(found):
            if len(probabilities) > 1 and source != USER:
                found[at] = source, _likely(probabilities, least)
        if self.settings.sandhi:
            return [(source, self._with_sandhi(word, own)) for word, (source, own) in zip(words, found, strict=True)]
        return found

    def trace(self, line: str) -> Iterator[tuple[str, str]]:
        """(stage, its result): the lattice, its best path, then each word's way to its pronunciations."""
        text = clean(line).text
        lattice = self._lattice(text)
        path = self.language.choose(lattice)
        for stage, candidates in (
            ("lattice", lattice.edges),
            ("filtered", self.language.filtered(lattice)),
            ("best path", path),
        ):
            for start, end, words, cost, kind in candidates:
                yield stage, f"{text[start:end]} → {' '.join(words) or '∅'} ({kind}, {cost:g})"
        for word in dict.fromkeys(word for chosen in path for word in chosen.words):
            yield "word", word
            yield from self.language.trace(word)

    def _with_sandhi(self, spoken: str, own: dict[str, float]) -> dict[str, float]:
        if not own:
            return own
        share = min(own.values()) / 2
        extra = {notation: share for notation in self.language.sandhi_variants(spoken) if notation not in own}
        total = 1 + share * len(extra)
        return {notation: probability / total for notation, probability in (own | extra).items()}

    def _add_entries(self, entries: tuple[UserEntry, ...]) -> None:
        if entries:
            self.language.add_entries(entries)
            self.settings = self.settings._replace(entries=entries)

    def _lattice(self, text: str) -> Lattice[Candidate]:
        return Lattice(self.language.candidates(text, self.settings.style))

    def _tokens(
        self, line: str, cleaned: Cleaned, lattice: Lattice[Candidate], path: list[Candidate],
        words: list[tuple[Word, ...]],
    ) -> list[Token]:  # fmt: skip
        rivals: dict[tuple[int, int], list[Candidate]] = defaultdict(list)
        for candidate in lattice.edges if lattice.edges != path else ():
            rivals[candidate.start, candidate.end].append(candidate)
        tokens = []
        for chosen, own in zip(path, words, strict=True):
            start, end = cleaned.starts[chosen.start], cleaned.ends[chosen.end - 1]
            alternatives = self._alternatives(chosen, rivals[chosen.start, chosen.end]) if rivals else ()
            tokens.append(Token(line[start:end], start, end, own, chosen.kind, alternatives))
        return tokens

    def _analyze_word(self, spoken: str) -> Word:
        return Word(self.language.head(spoken), tuple(self.language.readings(spoken)))

    def _alternatives(self, chosen: Candidate, rivals: list[Candidate]) -> tuple[str, ...]:
        if len(rivals) == 1:
            return ()
        ordered = [chosen, *sorted(rivals, key=lambda rival: rival.cost)]
        said = dict.fromkeys(" ".join(map(self.language.head, rival.words)) for rival in ordered)
        return tuple(filter(None, list(said)[1:]))


def _likely(probabilities: dict[str, float], least: float) -> dict[str, float]:
    """A rare place of stress stays if its phones do."""
    bound = max(probabilities.values()) * least
    if min(probabilities.values()) >= bound:
        return probabilities
    likely = {unstressed(notation) for notation, share in probabilities.items() if share >= bound}
    kept = {notation: share for notation, share in probabilities.items() if unstressed(notation) in likely}
    if len(kept) == len(probabilities):
        return probabilities
    total = sum(kept.values())
    return {notation: share / total for notation, share in kept.items()}
