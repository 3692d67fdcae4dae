"""Takes the stress from words that lean on a neighbour. Alone, or with a pause on that side, they keep it."""

from __future__ import annotations

from lexicon.language import Language
from lexicon.records import Token


def lean_clitics(tokens: list[Token], language: Language) -> list[Token]:
    """The tokens must have their phrase breaks."""
    if not language.proclitics and not language.enclitics:
        return tokens
    leaned = list(tokens)
    for phrase in _phrases(tokens):
        for number, (at, index) in enumerate(phrase):
            words = leaned[at].words
            head = words[index].word
            if (head in language.proclitics and number + 1 < len(phrase)) or (head in language.enclitics and number):
                clitic = language.as_clitic(words[index])._replace(accented=False)
                leaned[at] = leaned[at]._replace(words=(*words[:index], clitic, *words[index + 1 :]))
    return leaned


def _phrases(tokens: list[Token]) -> list[list[tuple[int, int]]]:
    """(token, word within it) for the words between pauses. A quotation mark is none: el "Titanic"."""
    phrases: list[list[tuple[int, int]]] = [[]]
    for at, token in enumerate(tokens):
        if token.phrase_break and token.text not in '"“”«»':
            phrases.append([])
        phrases[-1] += ((at, index) for index in range(len(token.words)))
    return phrases
