"""Puts first the form of each word that liaison and mute e call for."""

from __future__ import annotations

from collections.abc import Callable
from math import log

from lexicon.contexts import Neighbour
from lexicon.homographs import Homographs
from lexicon.language import with_probabilities
from lexicon.languages.fr.linking import DROPPED_E, FORM_TAGS, LIAISON, Linking, last_tags, tagged
from lexicon.records import Token, Word

_DECIDED = {True: 2.5, False: 5.0}  # the cost of leaving out an obligatory liaison, and of making an impossible one


def neighbours(words: list[Word]) -> list[Neighbour]:
    return [Neighbour(word.word, "+".join(last_tags(word.readings[0].analysis))) for word in words]


def link_words(tokens: list[Token], linking: Linking, phrases: Homographs) -> list[Token]:
    def link(phrase: list[Word]) -> None:
        last_phone, seen = "", neighbours(phrase)
        for at, word in enumerate(phrase):
            first, ending, onset = word.readings[0], "", ""
            analysis = _plain(first.analysis)
            if at + 1 < len(phrase):
                following, after = phrase[at + 1].word, phrase[at + 1].readings[0]
                sounds = "".join(after.pronunciation.phones)
                ending = linking.junction(tagged(word.word, analysis), " ", following, after.analysis, sounds[0])
                onset = linking.onset(following, sounds)
                if linking.may_link(onset) and (ruled := phrases.reading(seen, at, at + 1)):
                    ending = LIAISON if ruled == LIAISON else ending.removesuffix(LIAISON)
            wanted = [analysis + ending]
            if linking.may_drop_e(last_phone, first.ipa, onset):
                wanted.insert(0, analysis + DROPPED_E + ending)
            phrase[at] = _preferring(word, wanted)
            if ending == LIAISON or not linking.may_link(onset):
                phrase[at] = _with_liaison_decided(phrase[at])
            last_phone = phrase[at].readings[0].pronunciation.phones[-1]

    return _by_phrase(tokens, link)


def _preferring(word: Word, analyses: list[str]) -> Word:
    """The word with the first of these analyses that it has in front, with the highest of its probabilities."""
    for analysis in analyses:
        for chosen in word.readings:
            if chosen.analysis == analysis:
                ordered = [chosen, *(reading for reading in word.readings if reading is not chosen)]
                shares = [reading.probability for reading in word.readings]
                readings = (reading._replace(probability=p) for reading, p in zip(ordered, shares, strict=True))
                return word._replace(readings=tuple(readings))
    return word


def _with_liaison_decided(word: Word) -> Word:
    """Where liaison is obligatory or impossible, the forms that differ in it from the first become unlikely."""
    links = [reading.analysis.endswith(LIAISON) for reading in word.readings]
    if len(set(links)) == 1:
        return word
    costs = (
        _DECIDED[links[0]] * (link != links[0]) - log(r.probability)
        for link, r in zip(links, word.readings, strict=True)
    )
    return word._replace(readings=tuple(with_probabilities(zip(costs, word.readings, strict=True))))


def _plain(analysis: str) -> str:
    for tag in reversed(FORM_TAGS):
        analysis = analysis.removesuffix(tag)
    return analysis


def _by_phrase(tokens: list[Token], change: Callable[[list[Word]], None]) -> list[Token]:
    """Lets `change` replace words within each run that no punctuation interrupts."""
    phrases: list[list[Word]] = [[]]
    for token in tokens:
        phrases[-1] += token.words
        if not token.words:
            phrases.append([])
    for phrase in phrases:
        change(phrase)
    words = (word for phrase in phrases for word in phrase)
    return [token._replace(words=tuple(next(words) for _ in token.words)) for token in tokens]
