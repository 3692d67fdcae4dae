"""Number names in two steps (Sproat 1996): digits become a sum of powers of ten, and a lexicon names its terms.

The rules that stand between the two steps in a machine are the filter.
"""

from __future__ import annotations

import re
from functools import cache

import pynini

from lexicon.lextools.expressions import Scope, literal, union
from lexicon.lextools.lexicons import compile_words
from lexicon.lextools.source import Block

FACTOR_ALPHABET = "0123456789[] "
_ENTRY_COST = 0.002  # so that one entry for 1[1]2 beats the two for 1[1] and 2


def compile_factorization(block: Block) -> pynini.Fst:
    """`factorize 1 2 3 6 digits 9` writes 20340 as 2[1][3]3[2]4[1]; with `keep-zeros`, as 2[1]0[3]3[2]4[1]0."""
    match = re.fullmatch(r"((?:\d+\s+)+)digits\s+(\d+)(\s+keep-zeros)?", block.heading.text)
    powers = sorted(map(int, match[1].split())) if match else []
    if not match or powers[0] != 1 or not 1 <= int(match[2]) <= 30:
        raise block.heading.error("list the named powers of ten from 1, then the limit: factorize 1 2 3 6 digits 9")
    nonzero_digit = union(map(literal, "123456789"))
    zero = literal("0") if match[3] else pynini.cross(literal("0"), "")

    @cache
    def nonzero(length: int) -> pynini.Fst:
        """So many digits, not all zero."""
        if length == 1:
            return nonzero_digit
        power = max(power for power in powers if power < length)
        multiple = nonzero(length - power) + pynini.cross("", literal(f"[{power}]"))
        return (multiple + (nonzero(power) | zero**power) | zero ** (length - power) + nonzero(power)).optimize()

    numbers = union(nonzero(length) for length in range(1, int(match[2]) + 1))
    unpadded = nonzero_digit + (nonzero_digit | literal("0")).star
    return (pynini.compose(unpadded, numbers) | literal("0")).optimize()


def compile_lexicon(block: Block, scope: Scope) -> pynini.Fst:
    """Rewrites the whole input as a row of entries, as few as possible, with spaces between their outputs."""
    entry = compile_words(block, scope)
    return (entry + (pynini.cross("", literal(" ", _ENTRY_COST)) + entry).star).optimize()
