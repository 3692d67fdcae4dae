"""Romanian. Stress comes from our own lists, passes to inflected forms, and is otherwise placed by suffix."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from lexicon.languages.romance import Form, InflectingLanguage
from lexicon.languages.romance.inflecting import VERB
from lexicon.languages.romance.respelling import Table
from lexicon.records import GUESS

# The diphthongs ea and oa stand only under the stress, and these endings are those of nouns.
_MAYBE_INFINITIVE = re.compile("(?!.*(?:[eo]a|(?:ur|ăr|ic|en|or|șt|ț)i$|[ei]nța$)).*[aeiouăâ].*[^aeiouăâ](?:a|[uăâ]?i)")
_MAYBE_ADJECTIVE = re.compile("(?:ic|iv|al|ar|an|in|[ae]nt|[aiu]t|rect|plet|scurt|calm|form)$")
_MAYBE_ENGLISH = re.compile("[aeiou][^aeiou]+(?:on|er|en|[aei]s|[aeo][lnr][dts]s?|ah|ett?)$(?<![ae]nt)")
_MAYBE_NAME = re.compile("[aeiou].*[áéíóú][^aeiouăâț]+(?<![aáíú]t)$")  # foreign ones seldom stress the end
_MAYBE_LETTERS = re.compile("[aeiou][^aeiou]{2}")  # USB
_FINAL_I = re.compile(r"(?<=[^aeiouəɨj])i]$")
_SOFTENED = re.compile("[tds][ăe]?$")  # before the i of a plural
_LOAN_ENDINGS = {"ul", "ului", "uri", "urile", "urilor", "i", "ii", "ilor"}
_DIACRITIC = re.compile("[ăâîșțşţ]", re.IGNORECASE)
_ENOUGH_WORDS = 100
_INFINITIVE_COST = 6.0  # only a context brings it forward


class Romanian(InflectingLanguage):
    melting = re.compile(" (?<=tʃ |dʒ )(?:j|e̯)(?= )")  # the glide of ceapă and ciorbă

    @cached_property
    def clitics(self) -> Table:
        return self.table("clitics")

    def lower(self, text: str) -> str:
        return text.lower().replace("ş", "ș").replace("ţ", "ț")  # legacy encodings have only the cedilla

    def plain(self, word: str) -> str:
        """î and â are one sound, and the reform of 1993 moved the line between them."""
        return word.replace("î", "â")

    def advice(self, words: Sequence[str]) -> list[str]:
        if len(words) < _ENOUGH_WORDS or _DIACRITIC.search("".join(words)):
            return []
        return ["The text has no ă, â, î, ș or ț. Hece does not restore them, so many pronunciations will be wrong."]

    def may_inflect(self, lemma: str, ending: str, tag: str) -> bool:
        """Only verbs.txt holds infinitives, and a noun does not claim one by an ending that it cannot have."""
        if tag.startswith(VERB) or (lemma[-1] == "e" and lemma in self.verbs):
            return False
        if ending == "a":
            return lemma + "a" not in self.verbs or _MAYBE_ADJECTIVE.search(lemma) is not None
        return ending != "i" or _SOFTENED.search(lemma) is None

    def with_rivals(self, ruled: Form, written: str) -> list[Form]:
        """An unknown name of several syllables may be English, and an unknown word in -a or -i an infinitive."""
        word = ruled.analysis
        if written.isupper() and _MAYBE_LETTERS.fullmatch(word) and self.loans.is_initialism(written):
            return [self.spelled(word, GUESS)]
        if written[0].isupper():
            is_name = _MAYBE_ENGLISH.search(word) and not self.loans.is_ordinary(word)
            if is_name and (english := self.as_english(word, or_name=True)):
                return english
            if _MAYBE_NAME.search(ruled.respelling):
                return [ruled._replace(source=GUESS)]
        if word[-1] not in "ai" or not _MAYBE_INFINITIVE.fullmatch(word) or not ruled.respelling.endswith(word[-1]):
            return [ruled]
        infinitive = word[:-1] + {"a": "á", "i": "í"}[word[-1]]
        return [ruled, Form(infinitive, f"{word}+{VERB}+Inf", GUESS, _INFINITIVE_COST)]

    def inflect_loan(self, entry: str, ending: str) -> Form | None:
        return self.attach("", Form(entry, ""), ending) if ending in _LOAN_ENDINGS else None

    def attach(self, before: str, host: Form, after: str) -> Form:
        """The i of a loan's plural is whispered too: site-uri."""
        form = super().attach(before, host, after)
        return form._replace(respelling=_FINAL_I.sub("ʲ]", form.respelling)) if after.endswith("i") else form

    def joined(self, written: str) -> list[Form]:
        """Clitics lean on the one part that is none, or else on the last that has a vowel: dă-mi, mi-a, site-ul."""
        parts = written.replace("'", "-").strip("-").split("-")
        keys = [self.plain(self.lower(part)) for part in parts]
        hosts = [at for at, key in enumerate(keys) if key not in self.clitics]
        if len(hosts) > 1:
            return []
        at = hosts[0] if hosts else max(range(len(keys)), key=lambda at: (_sonority(keys[at]), at))
        before, after = ("".join(self.clitics[key][0] for key in side) for side in (keys[:at], keys[at + 1 :]))
        forms = self.forms(parts[at]) if hosts else [Form(self.by_rule(keys[at]).respelling, "")]
        return [self._lean(before, form, after) for form in forms]

    def _lean(self, before: str, host: Form, after: str) -> Form:
        if host.respelling[0] in "/[":
            return self.attach(before, host, after)
        if before.endswith("i") and host.respelling == "ié":
            host = host._replace(respelling="é")
        if before.endswith("i") and host.respelling[0] in "aáeéoóuú" and before[-2:-1] not in ("c", "g", ""):
            before = before[:-1] + "y"
        if before.endswith("e") and host.respelling[0] in "oó":
            return Form(f"[{self.without_stress(self.sounds(before))[:-1]}E{self.sounds(host.respelling + after)}]", "")
        return self.attach(before, host, after)


def _sonority(clitic: str) -> int:
    """2 with a full vowel, 1 with only an i, which may be a glide, and 0 with none."""
    return 2 if re.search("[aeouăâ]", clitic) else int("i" in clitic)


LANGUAGE = Romanian
