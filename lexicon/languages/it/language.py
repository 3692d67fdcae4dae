"""Italian. Stress, open vowels and voiced z come from a lexicon, pass to inflected forms, and are otherwise guessed."""

from __future__ import annotations

import re
from functools import cached_property
from pathlib import Path

from lexicon.languages.it.analogy import Analogy, count_analogies
from lexicon.languages.it.lexicon import load_lexicon, sources
from lexicon.languages.romance import Form, RomanceLanguage
from lexicon.languages.romance.respelling import Table, is_stressed, read_table, unstressed
from lexicon.packages import Index, cached_index
from lexicon.records import GUESS, LEXICON

_SHORTEST_PART, _SHORTEST_COMPOUND = 4, 7


class Italian(RomanceLanguage):
    @cached_property
    def lexicon(self) -> Index:
        return load_lexicon()

    @cached_property
    def analogy(self) -> Analogy:
        lexicon = self.lexicon
        return Analogy(
            cached_index(
                "it-analogy",
                [*sources(), Path(__file__).with_name("analogy.py")],
                lambda: count_analogies(lexicon.get(word)[0] for word in lexicon.keys()),  # noqa: SIM118
            )
        )

    @cached_property
    def elided(self) -> Table:
        return read_table(self.folder / "data" / "elided.txt")

    @cached_property
    def prefixes(self) -> Table:
        return read_table(self.folder / "data" / "prefixes.txt")

    def listed(self, word: str) -> list[str]:
        entries = self.lexicon.get(word)  # first, so that a missing package shows at the first word
        return super().listed(word) or entries

    def joined(self, written: str) -> list[Form]:
        """An elided word is said as the beginning of the next: l'amico, c'è."""
        first, _, rest = written.partition("'")
        before = self.elided.get(self.lower(first))
        if not rest:
            return [Form(unstressed(before[0]), written)] if before else []
        hosts = self.forms(rest)
        if before:
            return [self.attach(unstressed(before[0]), host, "") for host in hosts]
        return [self.attach(self.lower(first), host, "")._replace(source=GUESS) for host in hosts]

    def by_rule(self, word: str) -> Form:
        """A compound is read as its parts are; any other word by its suffix, or else by analogy."""
        whole = self._simple(word)
        for length in range(len(word) - _SHORTEST_PART, 1, -1):
            if (prefix := self.prefixes.get(word[:length])) and (second := self._second_part(word[length:], length)):
                rest = re.sub("^s(?=[aeiouàèéìòóù])", "ṡ", second.respelling)
                return Form(prefix[0] + re.sub("^i", "ï", rest), word, whole.source)
        return whole

    def _second_part(self, word: str, prefix_length: int) -> Form | None:
        forms = self.listed_forms(word) if self.listed(word) else self.inflected(word)
        if forms and forms[0].respelling.isalpha() and len(word) + prefix_length >= _SHORTEST_COMPOUND:
            return forms[0]
        return self._simple(word) if prefix_length > 3 and len(word) > 6 else None

    def _simple(self, word: str) -> Form:
        form = super().by_rule(word)
        respelling = form.respelling if is_stressed(form.respelling) else self.analogy.stress(word)
        source = GUESS if re.search("z(?!ion|[ae]$)|(?<![ae]n)(?<!ez)z[ae]$", word) else form.source
        return Form(self.analogy.voice(respelling), word, source)

    def stress_stem(self, stem: str, lemma: str, ending: str) -> Form | None:
        """As a noun with this stem is stressed (telèfono, telèfonano), or else by analogy."""
        plain = lemma[: len(stem)]
        for noun in (plain + "o", plain + "a", plain + "io", plain + "e"):
            for entry in self.listed(noun):
                if len(entry) == len(noun) and is_stressed(entry[: len(stem)]):
                    return Form(entry[: len(stem)] + ending, lemma)
        guess = self.analogy.stress(lemma[:-3] + "o", before=len(stem))
        respelling = "".join(g if is_stressed(g) else s for g, s in zip(guess, stem, strict=False))
        is_sure = re.findall("[aeiou]", plain) in (["a"], ["i"], ["u"])
        return Form(respelling + ending, lemma, LEXICON if is_sure else GUESS) if is_stressed(respelling) else None


LANGUAGE = Italian
