"""Romanian. Stress comes from our own lists, passes to inflected forms, and is otherwise placed by suffix."""

from __future__ import annotations

import re
from functools import cached_property
from math import log

from lexicon.language import with_probabilities
from lexicon.languages.romance import Form, RomanceLanguage
from lexicon.languages.romance.respelling import Table, unstressed
from lexicon.records import GUESS, USER, Pronunciation, Reading

_GLIDE_AFTER_AFFRICATE = re.compile("(?<=tʃ|dʒ) (?:j|e̯)(?= )")
_MELTED_COST = 0.1
_COMMA_BELOW = str.maketrans("şţŞŢ", "șțȘȚ")  # legacy encodings have only the cedilla


class Romanian(RomanceLanguage):
    @cached_property
    def clitics(self) -> Table:
        return self._table(self.folder / "data" / "clitics.txt")

    def lower(self, text: str) -> str:
        return text.lower().translate(_COMMA_BELOW)

    def plain(self, word: str) -> str:
        """î and â are one sound, and the reform of 1993 moved the line between them."""
        return word.replace("î", "â")

    def own_readings(self, spoken: str) -> list[Reading]:
        """The glide of ceapă and ciorbă mostly melts into the consonant, so a reading without it follows."""
        readings = super().own_readings(spoken)
        weighted = [(-log(reading.probability), reading) for reading in readings]
        for cost, reading in weighted[:]:
            melted = _GLIDE_AFTER_AFFRICATE.sub("", reading.pronunciation.notation)
            if melted != reading.pronunciation.notation:
                weighted.append((cost + _MELTED_COST, reading._replace(pronunciation=Pronunciation(melted))))
        return with_probabilities(weighted) if len(weighted) > len(readings) else readings

    def inflected(self, word: str, verbs_only: bool = False) -> list[Form]:
        """Only verbs.txt holds infinitives. A listed word and -a may be one that it lacks: transfér, transferá."""
        forms = []
        for form in super().inflected(word, verbs_only):
            lemma, _, tag = form.analysis.partition("+")
            if tag != "Verb" or lemma in self.verbs:
                forms.append(form._replace(source=GUESS) if word == lemma + "a" and form.source != USER else form)
        return forms

    def inflect_loan(self, entry: str, ending: str) -> Form | None:
        return self.attach("", Form(entry, ""), ending) if ending == unstressed(ending) else None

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
