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


LANGUAGE = Spanish
