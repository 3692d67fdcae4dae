"""Ties the Japanese tagger, tables and grammars to the analyzer."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property

from lexicon.candidates import HINT, PLAIN_COST, PUNCTUATION, WORD, Candidate
from lexicon.fst.lattice import Lattice
from lexicon.language import with_probabilities
from lexicon.languages.ja.kana import KANA, MARK, Sound, katakana, morae
from lexicon.languages.ja.lines import GUESSED, SCRIPT, read_path
from lexicon.languages.ja.unidic import Unit
from lexicon.languages.ja.words import WordBuilder, merged
from lexicon.records import GUESS, LEXICON, USER, Pronunciation, Reading, Token, Word
from lexicon.unspaced import UnspacedLanguage, latin_letters
from lexicon.user_lexicon import UserEntry

_KANA, _ACCENT = "kana", "accent"
_HIGH, _LOW = "˥", "˩"
_RIVAL_COST = 2.5  # of each reading but the first
_MOST_RIVALS = 2  # beside the reading that the line chose
_MOST_READINGS = 8  # of a word out of context
_TAGS = {"Time": "Noun", "Name": "Noun+Prop", "Place": "Noun+Prop", "Prefix": "Noun+Prefix", "Suffix": "Noun+Suffix"}
_HALF_WIDTH = re.compile("[ｦ-ﾝ][ﾞﾟ]")
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_LONGEST_ACRONYM = 4


class Japanese(UnspacedLanguage):
    script = SCRIPT
    notations = (_KANA, _ACCENT)

    @cached_property
    def _builder(self) -> WordBuilder:
        return WordBuilder(self.folder, self.grammar("counters"))

    def is_readable(self, word: str) -> bool:
        """Whether a kanji has a reading shows only once the line is tagged."""
        return not SCRIPT.sub("", word) or bool(latin_letters(word)) or self.head(word) in self._user_readings

    # From a line to its spoken words

    def candidates(self, text: str, style: str) -> list[Candidate]:
        """The lattice of characters and expansions is searched first; the tagger's own lattice then gives the words."""
        edges = [edge for edge in self.character_candidates(text, style, text) if edge.words not in (("ﾞ",), ("ﾟ",))]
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
        words = read_path(self._builder, text, path, lambda _: False)
        known = [word for word in words if self._builder.unidic.entries(text[word.start : word.end])]
        free = [edge for edge in found if not any(_cuts_into(edge, word, text) for word in known)]
        return Lattice(edges + free).best_path()

    # From a spoken word to its readings

    def own_readings(self, spoken: str) -> list[Reading]:
        word, *hint = spoken.split(HINT)
        if latin_letters(word):
            choices = self._latin(word)
        elif len(hint) == 2:
            lemma, _, tag = hint[1].removesuffix(GUESSED).rpartition("+")
            chosen = Unit(word, Sound.from_marked(hint[0]), tag, lemma, not hint[1].endswith(GUESSED))
            rivals = [
                one for one in self._builder.alone(word) if one.tag == tag and not (one.is_mutated or one.is_derived)
            ]
            choices = _distinct([chosen, *([] if KANA.fullmatch(word) else rivals)])[: 1 + _MOST_RIVALS]
        else:
            choices = _distinct(self._out_of_context(unicodedata.normalize("NFKC", word)))[:_MOST_READINGS]
        readings = [reading for choice in choices if (reading := self._reading(choice))]
        return with_probabilities((_RIVAL_COST * bool(rank), reading) for rank, reading in enumerate(readings))

    def _out_of_context(self, word: str) -> list[Unit]:
        if not word or SCRIPT.sub("", word):
            return []
        parts = self._builder.words(self._builder.unidic.units(word))
        guess = [merged(parts)._replace(is_known=False)] if all(part.sound.kana for part in parts) else []
        choices = self._builder.alone(word)
        return [one for one in choices if one is choices[0] or not one.is_derived] or guess

    def _latin(self, word: str) -> list[Unit]:
        """From UniDic's own entries or its loans, else as romaji or letter by letter. Case is no evidence."""
        letters, unidic, latin = latin_letters(word), self._builder.unidic, self.grammar("latin")
        spelled = Sound.from_marked(latin["spelled"].best(letters) or "")
        if len(letters) == 1:
            return [Unit(letters, spelled, lemma=letters)]
        spellings = (form.translate(_FULL_WIDTH) for form in (letters.upper(), letters.title(), letters))
        listed = [unit for form in spellings for unit in unidic.entries(form) if unit.is_known]
        said = unidic.loans.get(letters)[:_MOST_RIVALS] or self._sounded_out(letters)
        sounds = [unidic.entries(kana)[0].sound if unidic.entries(kana) else Sound.from_spelling(kana) for kana in said]
        if len(letters) <= _LONGEST_ACRONYM or not sounds:
            sounds.insert(len(sounds) if unidic.loans.get(letters) else 0, spelled)
        guesses = [Unit(letters, sound, lemma=letters, is_known=False) for sound in sounds]
        return _distinct([unit._replace(lemma=letters) for unit in listed] or guesses)

    def _sounded_out(self, letters: str) -> list[str]:
        latin = self.grammar("latin")
        kana = latin["romaji"].best(letters) or latin.cascade(["english", "romaji"]).best(letters)
        return [kana] if kana and re.search("[aiueoy]", letters) else []

    def _reading(self, word: Unit) -> Reading | None:
        notation = self.cascade.best(word.sound.marked) if word.sound.kana else None
        if not notation:
            return None
        pronunciation = Pronunciation(notation)
        if word.tag in ("Part", "Aux") and not word.sound.accent:
            pronunciation = _with_pitch(pronunciation, 0)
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
        """A particle or auxiliary goes on at the pitch that its host has reached."""
        changed, is_high = [], None
        for token in tokens:
            words = []
            for word in token.words:
                sound = _sound(word.readings[0]) if word.readings else None
                if sound and is_high is not None and _leans(word.readings[0]):
                    word = _leaning(word, sound, is_high)
                    is_high = is_high and not sound.accent
                else:
                    is_high = not sound.accent if sound else None
                words.append(word)
            changed.append(token._replace(words=tuple(words)))
            is_high = is_high if words else None
        return changed

    def sandhi_variants(self, spoken: str) -> list[str]:
        return [
            _with_pitch(reading.pronunciation, high).notation
            for reading in self.readings(spoken)
            if (sound := _sound(reading)) and _leans(reading)
            for high in (0, sound.accent or len(morae(sound.kana)))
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


def _cuts_into(edge: Candidate, word: Candidate, text: str) -> bool:
    """Whether the edge lies within a longer word, or begins after a kanji of it, as 京都 does in 東京都."""
    if word.start < edge.start < word.end and not KANA.match(text, edge.start - 1):
        return True
    return word.start <= edge.start < edge.end <= word.end and edge.end - edge.start < word.end - word.start


def _distinct(words: list[Unit]) -> list[Unit]:
    """The first with each spelling in kana."""
    first: dict[str, Unit] = {}
    for word in words:
        first.setdefault(word.sound.kana, word)
    return list(first.values())


def _sound(reading: Reading) -> Sound | None:
    notations = dict(reading.notations)
    return Sound(notations[_KANA], int(notations[_ACCENT])) if notations.get(_KANA) else None


def _leans(reading: Reading) -> bool:
    return reading.analysis.endswith(("+Part", "+Aux"))


def _leaning(word: Word, sound: Sound, is_high: bool) -> Word:
    best, high = word.readings[0], (sound.accent or len(morae(sound.kana))) if is_high else 0
    best = best._replace(pronunciation=_with_pitch(best.pronunciation, high))
    return word._replace(readings=(best, *word.readings[1:]))


def _with_pitch(pronunciation: Pronunciation, high: int) -> Pronunciation:
    """So many high morae, and the rest low."""
    syllables = [one._replace(tone=_HIGH if at < high else _LOW) for at, one in enumerate(pronunciation.syllables)]
    return Pronunciation.from_syllables(syllables)


LANGUAGE = Japanese
