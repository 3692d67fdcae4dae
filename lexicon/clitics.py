"""Takes the stress from words that lean on a neighbour. Alone, or with a pause on that side, they keep it."""

from __future__ import annotations

from lexicon.language import Language
from lexicon.records import Token, Word


def lean_clitics(tokens: list[Token], language: Language) -> list[Token]:
    """The tokens must have their phrase breaks."""
    if not language.proclitics and not language.enclitics:
        return tokens
    joined = list(tokens)
    for phrase in _phrases(tokens):
        alone = [tokens[at].words[index] for at, index in phrase]
        if len(alone) < 2:
            continue
        said = language.join_clitics(alone, _leaned(alone, language))
        for (at, index), own, word in zip(phrase, alone, said, strict=True):
            if word is not own:
                words = joined[at].words
                joined[at] = joined[at]._replace(words=(*words[:index], word, *words[index + 1 :]))
    return joined


def _leaned(words: list[Word], language: Language) -> list[Word]:
    """The last word that is no enclitic keeps its stress, so that a phrase of clitics has one: ich bin es."""
    proclitics, enclitics = language.proclitics, language.enclitics
    host = len(words) - 1
    while host and words[host].word in enclitics:
        host -= 1
    return [
        language.as_clitic(word)._replace(accented=False)
        if (at < host and word.word in proclitics) or (at and word.word in enclitics)
        else word
        for at, word in enumerate(words)
    ]


def _phrases(tokens: list[Token]) -> list[list[tuple[int, int]]]:
    """(token, word within it) for the words between pauses. A quotation mark is none: el "Titanic"."""
    phrases: list[list[tuple[int, int]]] = [[]]
    for at, token in enumerate(tokens):
        if token.phrase_break and token.text not in '"“”«»':
            phrases.append([])
        phrases[-1] += ((at, index) for index in range(len(token.words)))
    return phrases
