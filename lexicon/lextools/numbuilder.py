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
_ENTRY_COST = 0.002  # so that the row with the fewest entries is the best
_CUT = "\x1f"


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
    rows = entry + (pynini.cross(literal(_CUT), literal(" ", _ENTRY_COST)) + entry).star
    return pynini.compose(_cuts(entry), rows).optimize()


def _cuts(entry: pynini.Fst) -> pynini.Fst:
    """Cuts its input into entries, but never through one that could stand whole: 1[1]2 is not ten and two."""
    key = pynini.arcmap(pynini.project(entry, "input"), map_type="rmweight").optimize()
    labels = {arc.ilabel for state in key.states() for arc in key.arcs(state)}
    letter, cut = union(literal(chr(label)) for label in labels if label), literal(_CUT)
    anything, cutting = (letter | cut).star, (letter | pynini.cross("", cut)).star
    cut_key = pynini.compose(pynini.compose(key, cutting), anything + cut + anything).project("output")
    needless = (anything + cut).ques + cut_key + (cut + anything).ques
    return pynini.compose(cutting, pynini.difference((key + (cut + key).star).optimize(), needless.optimize()))
