"""The casual variants of a form, by the habits of casual.grammar."""

from __future__ import annotations

from lexicon.fst.grammar import Grammar

# In the order in which they apply, each with its odds against leaving it out. They are estimates, not counts, and are
# below one so that the careful form stays the first reading.
_ODDS = {
    "short-persons": 0.15,
    "lost-r": 0.8,
    "contracted-future": 0.8,
    "clipped-future": 0.3,
    "raised-before-y": 0.25,
    "soft-g-swallows": 0.3,
    "soft-g": 0.9,
    "lost-h": 0.25,
    "lost-vowel": 0.5,
    "inserted-vowel": 0.6,
}
_MOST_VARIANTS = 5


class Casual:
    def __init__(self, grammar: Grammar) -> None:
        self._habits = [(grammar[name], odds) for name, odds in _ODDS.items()]

    def variants(self, form: str) -> list[tuple[str, float]]:
        """The form itself and its likeliest variants, with their shares."""
        found = {form: 1.0}
        for habit, odds in self._habits:
            for earlier, weight in list(found.items()):
                found.setdefault(habit.best(earlier) or earlier, weight * odds)
        kept = sorted(found.items(), key=lambda pair: -pair[1])[:_MOST_VARIANTS]
        total = sum(weight for _, weight in kept)
        return [(variant, weight / total) for variant, weight in kept]
