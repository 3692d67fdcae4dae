"""Spanish. Its spelling gives the stress, so only loans and acronyms are listed."""

from __future__ import annotations

from lexicon.languages.romance import Form, RomanceLanguage


class Spanish(RomanceLanguage):
    def inflected(self, word: str, verbs_only: bool = False) -> list[Form]:
        """The plural of a listed word: blogs, hackers."""
        singular = word.removesuffix("s")
        if verbs_only or singular == word or len(singular) < 3 or not self.listed(singular):
            return []
        return [self.attach("", form, "s")._replace(analysis=f"{singular}+Noun") for form in self.forms(singular)]


LANGUAGE = Spanish
