"""The letter rules, and what they say of a listed pronunciation."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import lru_cache

from lexicon.language import Language


class Rules:
    def __init__(self, language: Language) -> None:
        self._letters = language.grammar("letters").cascade()
        self._grammar = language.grammar("words")

    def say(self, word: str, analysis: str) -> str:
        return self._letters.best(word + _rule_tag(analysis.partition("+")[2])) or ""

    def revised(self, listed: str, ruled: str) -> list[str]:
        """Sets Lexique's phonemes beside those of the rules, and lets the grammar settle each difference.

        A second result is the word without vowel harmony.
        """
        if listed == ruled:
            return [listed]
        compared = "".join(a if a == b else f"[{a}|{b}]" for a, b in _aligned(listed, ruled))
        both = dict.fromkeys([compared, self._grammar["no-harmony"].best(compared) or compared])
        return list(dict.fromkeys(self._grammar["revision"].best(text) or listed for text in both))

    def agree(self, listed: str, ruled: str) -> bool:
        return listed == ruled or self._grammar["broad"].best(listed) == self._grammar["broad"].best(ruled)


def by_analogy(ruled: str, model_ruled: str, model_listed: str) -> str:
    """What the rules say of a word, with the stem that they give its relative replaced by the listed one."""
    shared = next(at for at in range(len(model_ruled), -1, -1) if ruled.startswith(model_ruled[:at]))
    ending = model_ruled[shared:]
    if not model_listed.endswith(ending):
        return ruled
    return model_listed[: len(model_listed) - len(ending)] + ruled[shared:]


@lru_cache(maxsize=1 << 10)
def _rule_tag(tags: str) -> str:
    if tags.startswith(("Verb", "Aux")):
        return "+Singular" if "Sg" in tags and "3Pl" not in tags else "+Verb"
    return "+Name" if "+Prop" in tags else "+Plural" if "+Pl" in tags else ""


def _aligned(first: str, second: str) -> Iterator[tuple[str, str]]:
    """The two strings in corresponding pieces, of one character each where their lengths agree."""
    if len(first) == len(second):
        yield from zip(first, second, strict=True)
        return
    for _, start, end, low, high in SequenceMatcher(None, first, second, autojunk=False).get_opcodes():
        if end - start == high - low:
            yield from zip(first[start:end], second[low:high], strict=True)
        else:
            yield first[start:end], second[low:high]
