"""Ties the Japanese tagger, tables and grammars to the analyzer."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice

from lexicon.candidates import HINT, PLAIN_COST, PUNCTUATION, WORD, Candidate
from lexicon.fst.lattice import Lattice
from lexicon.language import with_probabilities
from lexicon.languages.ja.formation import merged
from lexicon.languages.ja.kana import KANA, KANJI, MARK, Sound, katakana, morae
from lexicon.languages.ja.latin import LatinWords
from lexicon.languages.ja.lines import GUESSED, SCRIPT, read_path
from lexicon.languages.ja.phrases import LOW, Member, Phrases, pitch
from lexicon.languages.ja.ruby import is_reading, with_ruby
from lexicon.languages.ja.unidic import Unit
from lexicon.languages.ja.words import WordBuilder
from lexicon.records import GUESS, LEXICON, USER, Pronunciation, Reading, Token, Word
from lexicon.ruby import around_ruby
from lexicon.unspaced import UnspacedLanguage, latin_letters
from lexicon.user_lexicon import UserEntry

_KANA, _ACCENT, _PHRASE = "kana", "accent", "phrase"
_RIVAL_COST = 2.5  # of each reading but the first
_MOST_RIVALS = 2  # beside the reading that the line chose
_MOST_READINGS = 8  # of a word out of context
_TAGS = {"Time": "Noun", "Name": "Noun+Prop", "Place": "Noun+Prop", "Prefix": "Noun+Prefix", "Suffix": "Noun+Suffix"}
_HALF_WIDTH = re.compile("[ｦ-ﾝ][ﾞﾟ]")
_LETTER = re.compile(f"(?![ﾞﾟ]){SCRIPT.pattern}")


class Japanese(UnspacedLanguage):
    script = SCRIPT
    notations = (_KANA, _ACCENT)

    @cached_property
    def _builder(self) -> WordBuilder:
        return WordBuilder(self.folder, self.grammar("counters"), self.homographs)

    @cached_property
    def _phrases(self) -> Phrases:
        return Phrases(self.folder / "data" / "phrases.tsv", self._builder.as_one_word)

    @cached_property
    def _latin(self) -> LatinWords:
        return LatinWords(self._builder.unidic, self.grammar("latin"), self.loans)

    def is_readable(self, word: str) -> bool:
        """Whether a kanji has a reading shows only once the line is tagged."""
        return not SCRIPT.sub("", word) or bool(latin_letters(word)) or self.head(word) in self._user_readings

    # From a line to its spoken words

    def candidates(self, text: str, style: str) -> list[Candidate]:
        builder = self._builder
        if KANJI.fullmatch(text) and text not in self._user_readings and builder.lone_kanji(text):
            return [Candidate(0, 1, (text + HINT,), PLAIN_COST, WORD)]  # nothing says whether it is an affix
        return around_ruby(
            text,
            lambda plain, rubies: with_ruby(plain, self._candidates(plain, style), rubies, builder),
            lambda base, kana: is_reading(base, kana, builder),
        )

    def _candidates(self, text: str, style: str) -> list[Candidate]:
        """The lattice of characters and expansions is searched first; the tagger's own lattice then gives the words."""
        edges = self.candidates_beside_script(text, style, text)
        edges += [Candidate(*one.span(), (one[0],), PLAIN_COST, WORD) for one in _LETTER.finditer(text)]
        edges += [Candidate(*mark.span(), (), PLAIN_COST, PUNCTUATION) for mark in re.finditer("[ﾞﾟ]", text)]
        for pair in _HALF_WIDTH.finditer(text):
            if len(joined := unicodedata.normalize("NFKC", pair[0])) == 1:
                edges.append(Candidate(*pair.span(), (joined,), PLAIN_COST, WORD))
        words = read_path(self._builder, text, self._with_user_words(text, edges), self._user_readings.__contains__)
        spans = {(word.start, word.end): word for word in words if word.kind != WORD and word.words}
        rivals = [
            edge._replace(cost=chosen.cost + edge.cost)
            for edge in edges
            if (chosen := spans.get((edge.start, edge.end)))
            and "".join(edge.words) != "".join(map(self.head, chosen.words))
        ]
        return words + rivals

    def _with_user_words(self, text: str, edges: list[Candidate]) -> list[Candidate]:
        """The best path. A user's word is taken unless it cuts into a longer word of the dictionary."""
        path = Lattice(edges).best_path()
        found = [
            Candidate(*match.span(), (word,), 0.0, WORD)
            for word in self._user_readings
            if len(word) > 1 and word in text and not SCRIPT.sub("", word)
            for match in re.finditer(word, text)
        ]
        if not found:
            return path
        known = list(self._builder.unidic.places(text))
        free = [edge for edge in found if not any(_cuts_into(edge, *place, text) for place in known)]
        return Lattice(edges + free).best_path()

    # From a spoken word to its readings

    def own_readings(self, spoken: str) -> list[Reading]:
        word, *hint = spoken.split(HINT)
        if latin_letters(word):
            choices = _distinct(self._latin.read(word))[: 1 + _MOST_RIVALS]
        elif len(hint) == 1:
            choices = _distinct(self._builder.lone_kanji(word))[:_MOST_READINGS]
        elif len(hint) == 2:
            lemma, _, tag = hint[1].removesuffix(GUESSED).rpartition("+")
            chosen = Unit(word, Sound.from_marked(hint[0]), tag, lemma, not hint[1].endswith(GUESSED))
            others = () if KANA.fullmatch(word) else self._builder.alone(word)
            rivals = [one for one in others if _class(one.tag) == _class(tag) and not one.is_derived]
            choices = _distinct([chosen, *rivals])[: 1 + _MOST_RIVALS]
        else:
            choices = _distinct(self._out_of_context(unicodedata.normalize("NFKC", word)))[:_MOST_READINGS]
        readings = [reading for choice in choices if (reading := self._reading(choice))]
        return with_probabilities((_RIVAL_COST * bool(rank), reading) for rank, reading in enumerate(readings))

    def rare_readings(self, head: str) -> list[Reading]:
        """All that UniDic has, such as the surname ソン for 孫."""
        units = _distinct(list(self._builder.unidic.entries(head)))
        return [reading for unit in units if (reading := self._reading(unit))]

    def _out_of_context(self, word: str) -> list[Unit]:
        if not word or SCRIPT.sub("", word):
            return []
        parts = self._builder.words(self._builder.unidic.units(word))
        guess = [merged(parts)._replace(is_known=False)] if all(part.sound.kana for part in parts) else []
        return [*self._builder.alone(word), *self._builder.after_others(word)] or guess

    def _reading(self, word: Unit) -> Reading | None:
        notation = self.cascade.best(word.sound.marked) if word.sound.kana else None
        if not notation:
            return None
        pronunciation = Pronunciation(notation)
        if word.tag in ("Part", "Aux") and not word.sound.accent:
            pronunciation = _with_pitch(pronunciation, LOW * len(morae(word.sound.kana)))
        notations = ((_KANA, word.sound.kana), (_ACCENT, str(word.sound.accent)))
        analysis = f"{word.lemma}+{_TAGS.get(word.tag, word.tag)}"
        return Reading(analysis, pronunciation, LEXICON if word.is_known else GUESS, notations=notations)

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        for reading in self.readings(spoken):
            if sound := _sound(reading):
                yield _KANA, sound.marked
                yield from self.grammar("pronunciation").trace(sound.marked, self.stages())

    # The accent phrase

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        """Each word has the pitch that its accent phrase gives it."""
        clauses: list[list[tuple[Word, Member]]] = [[]]
        for before, token in zip([None, *tokens], tokens, strict=False):
            follows_space = before is not None and before.end < token.start
            for word in token.words:
                if word.readings and (member := _member(word.word, word.readings[0], follows_space)):
                    clauses[-1].append((word, member))
                else:
                    clauses.append([])
                follows_space = False
            if not token.words:
                clauses.append([])
        said = (word for clause in clauses for word in self._phrased(clause))
        return [
            token._replace(words=tuple(next(said) if w.readings and _sound(w.readings[0]) else w for w in token.words))
            for token in tokens
        ]

    def _phrased(self, clause: list[tuple[Word, Member]]) -> Iterator[Word]:
        words = iter(clause)
        for phrase in self._phrases.divide([member for _, member in clause]):
            marks, notation = pitch(phrase.sound), (_PHRASE, phrase.sound.marked)
            for word, member in islice(words, phrase.size):
                length, best = len(morae(member.sound.kana)), word.readings[0]
                own, marks = marks[:length].ljust(length, LOW), marks[length:]
                best = best._replace(
                    pronunciation=_with_pitch(best.pronunciation, own), notations=(*best.notations, notation)
                )
                yield word._replace(readings=(best, *word.readings[1:]))

    def sandhi_variants(self, spoken: str) -> list[str]:
        return [
            _with_pitch(reading.pronunciation, marks).notation
            for reading in self.readings(spoken)
            if (member := _member(self.head(spoken), reading))
            for marks in self._phrases.pitches(member)
        ]

    # The user's lexicon

    def user_reading(self, entry: UserEntry) -> Reading:
        tag = entry.part_of_speech or "Noun"
        if entry.ipa is not None:
            return self.reading_from_phones(f"{entry.word}+{tag}", self.parse_ipa(entry), USER)
        respelling = unicodedata.normalize("NFKC", entry.pronunciation)
        if KANA.fullmatch(respelling.replace(MARK, "", 1)) and not respelling.startswith(MARK):
            reading = self._reading(Unit(entry.word, Sound.from_marked(katakana(respelling)), tag, entry.word))
        else:
            reading = next(iter(self.own_readings(respelling or entry.word)), None)
        if reading is None:
            advice = "Give kana, with ' after the accented mora, or IPA between slashes."
            raise entry.error(f'cannot read "{respelling or entry.word}". {advice}')
        return reading._replace(analysis=f"{entry.word}+{tag}", source=USER)


def _cuts_into(edge: Candidate, start: int, end: int, text: str) -> bool:
    """Whether the edge lies within a longer unit, or begins after a kanji of it, as 京都 does in 東京都."""
    if start < edge.start < end and not KANA.match(text, edge.start - 1):
        return True
    return start <= edge.start < edge.end <= end and edge.end - edge.start < end - start


def _distinct(words: list[Unit]) -> list[Unit]:
    """The first with each spelling in kana."""
    first: dict[str, Unit] = {}
    for word in words:
        first.setdefault(word.sound.kana, word)
    return list(first.values())


def _sound(reading: Reading) -> Sound | None:
    notations = dict(reading.notations)
    return Sound(notations[_KANA], int(notations[_ACCENT])) if notations.get(_KANA) else None


def _member(text: str, reading: Reading, follows_space: bool = False) -> Member | None:
    lemma, tag, *_ = reading.analysis.split("+")
    sound = _sound(reading)
    return sound and Member(text, lemma, tag, sound, follows_space)


def _class(tag: str) -> str:
    return "Noun" if tag in ("Time", "Pron", "Num") else tag


@lru_cache(maxsize=1 << 13)
def _with_pitch(pronunciation: Pronunciation, marks: str) -> Pronunciation:
    syllables = [one._replace(tone=mark) for one, mark in zip(pronunciation.syllables, marks, strict=True)]
    return Pronunciation.from_syllables(syllables)


LANGUAGE = Japanese
