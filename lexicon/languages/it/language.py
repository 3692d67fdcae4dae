"""Italian. Stress, open vowels and voiced z come from a lexicon, pass to inflected forms, and are otherwise guessed."""

from __future__ import annotations

import re
from functools import cached_property

from lexicon.languages.it.analogy import Analogy
from lexicon.languages.it.lexicon import Lexicon, load_lexicon
from lexicon.languages.romance import Form, InflectingLanguage
from lexicon.languages.romance.language import DOUBT
from lexicon.languages.romance.respelling import Table, is_stressed, unstressed
from lexicon.records import GUESS, LEXICON

_FIRST_SOUND = re.compile("^(?:s(?=[aeiouàèéìòóù])|i)")
_UNSURE_Z = re.compile("z(?!z?(?:az)?ion|[ae]$)|(?<![ae]n)(?<!ez)z[ae]$")
_DOUBLE = re.compile(r"([bdfglmnprst])\1(?=[aeiouyl])")
_GRAVE = str.maketrans("aeiou", "àèìòù")
_LAST_VOWEL = re.compile("[aeiou](?=[^aeiou]*$)")


class Italian(InflectingLanguage):
    @cached_property
    def lexicon(self) -> Lexicon:
        return load_lexicon()

    @cached_property
    def analogy(self) -> Analogy:
        return Analogy(self.lexicon.analogies)

    @cached_property
    def entries(self) -> Table:
        return self.lexicon.entries | self.words

    @cached_property
    def elided(self) -> Table:
        return self.table("elided")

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

    def after_prefix(self, respelling: str) -> str:
        return _FIRST_SOUND.sub(lambda first: "ṡ" if first[0] == "s" else "ï", respelling)

    def as_simple(self, word: str) -> Form:
        """By its suffix, or else by analogy."""
        respelling = self._stress.best(word) or word + DOUBT
        source = GUESS if respelling[-1] == DOUBT else LEXICON
        if source == GUESS:
            respelling = self.analogy.stress(word) if respelling[:-1] == word else respelling[:-1]
        if "z" not in word:
            return Form(respelling, word, source)
        return Form(self.analogy.voice(respelling), word, GUESS if _UNSURE_Z.search(word) else source)

    def with_rivals(self, ruled: Form, written: str) -> list[Form]:
        """An English word with a silent e looks Italian: drive, village."""
        word = ruled.analysis
        return (ruled.source == GUESS and word[-1] == "e" and self.as_english(word)) or [ruled]

    def by_spelling(self, word: str, sounds: str) -> str:
        """A double letter is long: killer, hobby."""
        for letter in _DOUBLE.findall(word):
            sounds = re.sub(f"(?<=[aɛeiɔou]){letter}(?=ˈ?[aɛeiɔou])", letter * 2, sounds, count=1)
        return sounds

    def accented(self, word: str, at: int) -> str:
        """The stressed e and o of a foreign word are open."""
        return word[:at] + word[at].translate(_GRAVE) + word[at + 1 :]

    def weakened(self, stem: str) -> str:
        """An i that some forms stress is no glide in the others: invìo, invïàre."""
        return unstressed(stem[:-1] + "ï" if stem[-1] == "ì" else stem)

    def stress_stem(self, stem: str, lemma: str, ending: str) -> Form | None:
        """As a noun with this stem is stressed (telèfono, telèfonano), or else by analogy."""
        if not lemma.endswith(("are", "ere", "ire")):  # a word like qua, which is stressed on its end, has no forms
            return None
        plain = lemma[: len(stem)]
        for noun in (plain + "o", plain + "a", plain + "io", plain + "e"):
            for entry in self.entries.get(noun, ()):
                if len(entry) == len(noun) and is_stressed(entry[: len(stem)]):
                    return Form(entry[: len(stem)] + ending, lemma)
        guess = self.analogy.stress(lemma[:-3] + "o")[: len(stem)]
        if not is_stressed(guess) and (vowel := _LAST_VOWEL.search(plain.removesuffix("i"))):
            guess = self.analogy.accent(plain + "o", vowel.start())
        respelling = "".join(g if is_stressed(g) else s for g, s in zip(guess, stem, strict=False))
        is_sure = re.findall("[aeiou]", plain) in (["a"], ["i"], ["u"])
        return Form(respelling + ending, lemma, LEXICON if is_sure else GUESS) if is_stressed(respelling) else None


LANGUAGE = Italian
