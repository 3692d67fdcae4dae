"""Ties the Mandarin segmenter, dictionary and grammars to the analyzer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby

from lexicon.candidates import HINT, WORD, Candidate, plain_candidate
from lexicon.contexts import Neighbour
from lexicon.fst.lattice import Lattice
from lexicon.fst.lookup import Cascade
from lexicon.language import with_probabilities
from lexicon.languages.zh import sources, typed
from lexicon.languages.zh.pinyin import numbered
from lexicon.languages.zh.readings import Dictionary
from lexicon.languages.zh.sandhi import Toned, in_any_clause, in_clause
from lexicon.languages.zh.segmentation import PROPER, Segmenter, cheapest_path
from lexicon.languages.zh.sources import HAN
from lexicon.packages import Index
from lexicon.records import GUESS, LEXICON, USER, Pronunciation, Reading, Token, Word
from lexicon.ruby import around_ruby
from lexicon.unspaced import IDEOGRAPHS, UnspacedLanguage, latin_letters, read_rows
from lexicon.user_lexicon import UserEntry

_PINYIN = "pinyin"
_JOINER, _OR, _GUESSED = "-", ",", "?"  # in a hint: 东西|dong1-xi5,dong1-xi1 and 长|chang2,zhang3?
_PINYIN_COST = 1.0  # less than any pattern that reads its digits
_CODE = re.compile(r"[A-Za-z]\d|[A-Z]+\d")
_PINYIN_LOOK = re.compile("zh|[xq][iu]|ao|u[ao]|[aeo]ng|^[cz][eiu]", re.IGNORECASE)
_LONGEST_INITIALISM = 4
_RIVAL_COST = 2.5  # of each reading but the first
_FIGURES = ("date", "digits", "telephone", "ordinal")
_TAGS = dict.fromkeys(PROPER, "Noun+Prop") | {"Measure": "Noun+Measure", "Idiom": "Noun+Idiom", "Phrase": "Noun"}


class Mandarin(UnspacedLanguage):
    script = re.compile(f"[〇{IDEOGRAPHS}]")
    notations = (_PINYIN,)

    @cached_property
    def _index(self) -> Index:
        return sources.reading_index()

    @cached_property
    def _segmenter(self) -> Segmenter:
        return Segmenter(self.folder, self._index)

    @cached_property
    def _dictionary(self) -> Dictionary:
        return Dictionary(self.folder, self._index, self._segmenter, self.homographs)

    @cached_property
    def _letter_names(self) -> dict[str, str]:
        return {row[0]: row[1] for row in read_rows(self.folder / "data" / "letters.tsv", 2)}

    @cached_property
    def _sandhi(self) -> Cascade:
        return self.grammar("sandhi").cascade()

    @cached_property
    def _syllables(self) -> frozenset[str]:
        return frozenset(sources.syllable_index().keys())

    @cached_property
    def _toneless(self) -> Index:
        return sources.toneless_index()

    def is_readable(self, word: str) -> bool:
        if HAN.fullmatch(word):
            return all(map(self._dictionary.has_reading, word)) or word in self._user_readings
        return bool(latin_letters(word)) or self.head(word) in self._user_readings

    # From a line to its spoken words

    def candidates(self, text: str, style: str) -> list[Candidate]:
        return around_ruby(text, lambda plain, _: self._candidates(plain, style))

    def _candidates(self, text: str, style: str) -> list[Candidate]:
        folded = _simplified(text)
        others = self.candidates_beside_script(text, style, folded)
        found = [edge if edge.kind == WORD else self._written_out(edge) for edge in others]
        contested = {at for edge in others for at in range(edge.start, edge.end)}
        for run in HAN.finditer(text):
            at, is_readable = run.start(), self.is_readable(run[0])
            spans = self._segmenter.spans(folded[at : run.end()], text[at - 1 : at].isdigit())
            if is_readable and contested.isdisjoint(range(*run.span())):  # the line's lattice has nothing to add
                spans = cheapest_path(spans, len(run[0]))
            words = [Candidate(at + i, at + j, (text[at + i : at + j],), cost, WORD) for i, j, cost in spans]
            if not is_readable:
                words = [word for word in words if self.is_readable(word.words[0])]
                words += [plain_candidate(text, one, one + 1, lambda _: False) for one in range(*run.span())]
            found += words
        return found + list(self._pinyin_words(text))

    def _pinyin_words(self, text: str) -> Iterator[Candidate]:
        """Words with tones, and beside them words without, such as the ma of nǐ hǎo ma."""
        parsed = [(run, typed.parse(run[0], self._syllables)) for run in typed.RUN.finditer(text)]
        toned = [run[0] for run, word in parsed if word and word.has_tone]
        # Among characters A4, O2 and MI5 are codes.
        is_pinyin = sum(not _CODE.fullmatch(word) for word in toned) > 1
        is_pinyin |= not HAN.search(text) and not all(len(word) == 2 and word.isupper() for word in toned)
        for run, word in parsed if toned else ():
            if word and (is_pinyin or (word.has_tone and not _CODE.fullmatch(run[0]))):
                yield Candidate(*run.span(), (_hinted(run[0], word.pinyin),), _PINYIN_COST, WORD)

    def _written_out(self, edge: Candidate) -> Candidate:
        """An expansion, divided as the same characters would be in a text."""
        if not edge.words:
            return edge
        words = []
        for said in edge.words:
            if not HAN.fullmatch(said):
                words.append(said)
                continue
            for word in self._segmenter.words(said):
                traditional = "traditional" in self.options and self.grammar("expansions")["traditional"].best(word)
                words.append(traditional or word)
        return edge._replace(words=tuple(words))

    def choose(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        path: list[Candidate] = []
        for edge in lattice.best_path():
            word = edge.words[0] if edge.kind == WORD else ""
            parts = self._segmenter.parts(_simplified(word)) if len(word) > 1 and HAN.fullmatch(word) else ()
            path += self._divided(edge, parts) if len(parts) > 1 else (edge,)
        neighbour, rules = self._dictionary.neighbour, self.homographs.rules
        neighbours = [neighbour(word.partition(HINT)[0]) for edge in path for word in edge.words or ("",)]
        at = 0
        for number, edge in enumerate(path):
            if len(edge.words) > 1 or neighbours[at].text in rules:
                hinted = [self._in_context(word, neighbours, place) for place, word in enumerate(edge.words, at)]
                path[number] = edge._replace(words=tuple(hinted))
            at += len(edge.words) or 1
        return path

    def _divided(self, edge: Candidate, parts: Sequence[str]) -> Iterator[Candidate]:
        """A long entry's words. They keep the reading that the dictionary gives the whole."""
        word = edge.words[0]
        whole = self._dictionary.choices(word).readings if self._dictionary.is_listed(word) else ()
        start = 0
        for part in parts:
            end = start + len(part)
            own = dict.fromkeys(" ".join(reading.split()[start:end]) for reading in whole)
            is_plain = not own or (len(part) > 1 and tuple(own) == self._dictionary.choices(part).readings[: len(own)])
            spoken = word[start:end] if is_plain else _hinted(word[start:end], *own)
            yield Candidate(edge.start + start, edge.start + end, (spoken,), edge.cost / len(parts), WORD)
            start = end

    def _in_context(self, word: str, neighbours: list[Neighbour], at: int) -> str:
        """A word that has rules is told its readings here, so that it does not offer those of other contexts."""
        if HINT in word or neighbours[at].text not in self.homographs.rules:
            return word
        usual = self._dictionary.choices(word)
        is_alone = len(neighbours) == 1  # an entry of a word list, which the rules for a clause's edge would misread
        first, is_guess = usual if is_alone else self._dictionary.in_context(neighbours, at) or usual
        return _hinted(word, *dict.fromkeys([*first, *usual.readings])) + _GUESSED * is_guess

    # From a spoken word to its readings

    def own_readings(self, spoken: str) -> list[Reading]:
        written, _, hint = spoken.partition(HINT)
        word, told = self.head(written), hint.removesuffix(_GUESSED).replace(_JOINER, " ").split(_OR)
        if not HAN.fullmatch(word):
            return self._readings(f"{word}+Pinyin", told, LEXICON) if hint else self._latin(written)
        tag = self._segmenter.tag(_simplified(word))
        choices, is_guess = (told, hint.endswith(_GUESSED)) if hint else self._dictionary.choices(word)
        everywhere = choices if hint else list(dict.fromkeys([*choices, *self._dictionary.by_rules(word)]))
        return self._readings(f"{word}+{_TAGS.get(tag, tag)}", everywhere, GUESS if is_guess else LEXICON)

    def _latin(self, written: str) -> list[Reading]:
        """Pinyin with tones, an initialism, an English word, pinyin without tones, or a guess at English."""
        word, letters = self.head(written), latin_letters(written)
        pinyin = typed.parse(written, self._syllables)
        if pinyin and pinyin.has_tone:
            return self._readings(f"{word}+Pinyin", [pinyin.pinyin], LEXICON)
        spelled = " ".join(self._letter_names[letter] for letter in letters)
        if len(letters) < 2:
            return self._readings(f"{word}+Noun+Abbr", [spelled], LEXICON)
        is_short_capitals = written.isupper() and len(letters) <= _LONGEST_INITIALISM
        if not is_short_capitals and not self.loans.is_initialism(written):
            if pinyin and (toned := self._with_tones(written, pinyin.pinyin)):
                return self._readings(f"{word}+Pinyin", [toned], GUESS)
            if found := self._readings(f"{word}+English", [self.loans.native(written) or ""], GUESS):
                return found
        if self.loans.is_initialism(written) or not self.loans.is_listed(written):
            return self._readings(f"{word}+Noun+Abbr", [spelled], GUESS)
        as_word = self.loans.native(written) or ""  # APP and NASA are said both ways
        choices = [as_word, spelled] if len(letters) == _LONGEST_INITIALISM else [spelled, as_word]
        return self._readings(f"{word}+Noun+Abbr", choices, GUESS)

    def _with_tones(self, written: str, toneless: str) -> str | None:
        """Those of the commonest word with these syllables, or else level ones. None if the word is English."""
        pinyin, tag = self._toneless.get(toneless.replace("5", "")) or (re.sub("(?<! r)5", "1", toneless), "")
        if " " not in pinyin:
            return None if self.loans.is_ordinary(written) else pinyin
        is_name = self.loans.is_listed(written) and not _PINYIN_LOOK.search(written)  # George, but not Xiaoping
        is_english = is_name or self.loans.is_ordinary(written) or re.search("[a-z][A-Z]", written)
        return None if is_english and tag != "Place" else pinyin

    def _readings(self, analysis: str, choices: Sequence[str], source: str) -> list[Reading]:
        said = [(pinyin, notation) for pinyin in choices if pinyin and (notation := self._notation(pinyin))]
        return with_probabilities(
            (_RIVAL_COST * bool(rank), Reading(analysis, Pronunciation(notation), source, 1, (), ((_PINYIN, pinyin),)))
            for rank, (pinyin, notation) in enumerate(said)
        )

    def _notation(self, pinyin: str) -> str | None:
        # An 儿 that has lost its word is a syllable again.
        return self.cascade.best(re.sub("^r5", "er5", pinyin))

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        for reading in self.readings(spoken):
            if pinyin := dict(reading.notations).get(_PINYIN):
                yield _PINYIN, pinyin
                yield from self.grammar("pronunciation").trace(pinyin, self.stages())

    # Tone sandhi

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        changed = []
        for _, group in groupby(tokens, lambda token: bool(token.words) and all(map(_pinyin, token.words))):
            clause = list(group)
            toned = [
                self._toned(word.word, _pinyin(word))._replace(is_figure=_is_figure(token, word))
                for token in clause
                for word in token.words
            ]
            if toned and all(word.pinyin for word in toned):
                said = iter(in_clause(self._sandhi, toned))
                clause = [t._replace(words=tuple(self._said(w, next(said)) for w in t.words)) for t in clause]
            changed += clause
        return changed

    def _toned(self, word: str, pinyin: str) -> Toned:
        key = _simplified(word) if HAN.fullmatch(word) else ""
        return Toned(key, pinyin, branches_right=self._segmenter.branches_right(key))

    def _said(self, word: Word, pinyin: str) -> Word:
        best = word.readings[0]
        pronunciation = Pronunciation(self._notation(pinyin) or best.pronunciation.notation)
        best = best._replace(pronunciation=pronunciation, notations=(*best.notations, ("sandhi_pinyin", pinyin)))
        return word._replace(readings=(best, *word.readings[1:]))

    def sandhi_variants(self, spoken: str) -> list[str]:
        word = self.head(spoken)
        cited = [pinyin for reading in self.readings(spoken) if (pinyin := dict(reading.notations).get(_PINYIN))]
        said = [form for pinyin in cited for form in in_any_clause(self._sandhi, self._toned(word, pinyin))]
        return [notation for pinyin in said if (notation := self._notation(pinyin))]

    # The user's lexicon

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        super().add_entries(entries)
        self._segmenter.add_words(_simplified(entry.word) for entry in entries)

    def user_reading(self, entry: UserEntry) -> Reading:
        analysis = f"{entry.word}+{entry.part_of_speech or 'Noun'}"
        if entry.ipa is not None:
            return self.reading_from_phones(analysis, self.parse_ipa(entry), USER)
        respelling = entry.pronunciation or entry.word
        if entry.pronunciation and not HAN.fullmatch(respelling):
            syllables = re.findall(r"[^\s\d'-]+\d?", respelling)
            readings = self._readings(analysis, [" ".join(map(numbered, syllables))], USER)
        else:
            readings = self.own_readings(respelling)
        if not readings:
            raise entry.error(f'cannot read "{respelling}". Give pinyin such as "lv4 se4", or IPA between slashes.')
        return readings[0]._replace(analysis=analysis, source=USER)


def _hinted(word: str, *readings: str) -> str:
    return word + HINT + _OR.join(readings).replace(" ", _JOINER)


def _simplified(text: str) -> str:
    return text.translate(sources.simplified_forms())


def _pinyin(word: Word) -> str:
    return dict(word.readings[0].notations).get(_PINYIN, "") if word.readings else ""


def _is_figure(token: Token, word: Word) -> bool:
    """Whether a 一 in the word names a digit or a rank, and counts nothing."""
    is_decimal = "." in token.text and word.word == "一"
    return token.kind in _FIGURES or is_decimal or (token.kind == "time" and word is not token.words[0])


LANGUAGE = Mandarin
