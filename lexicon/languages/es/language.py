"""Spanish. Its spelling gives the stress, so only loans and acronyms are listed."""

from __future__ import annotations

from lexicon.languages.romance import Form, RomanceLanguage


class Spanish(RomanceLanguage):
    def inflected(self, word: str) -> list[Form]:
        """The plural of a listed word: blogs, hackers."""
        singular = word[:-1]
        if word[-1] != "s" or len(singular) < 3 or singular not in self.entries:
            return []
        return [self.attach("", form, "s")._replace(analysis=f"{singular}+Noun") for form in self.forms(singular)]

    def by_spelling(self, word: str, sounds: str) -> str:
        """A z is read as the Spanish letter: zombies, quiz."""
        if word[0] == "z" and sounds[0] == "s":
            sounds = "θ" + sounds[1:]
        return sounds[:-1] + "θ" if word[-1] == "z" and sounds[-1] == "s" else sounds


LANGUAGE = Spanish
