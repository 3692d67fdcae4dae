"""From a line of Turkish to its spoken words. What is said for numbers and signs is in expansions.grammar."""

from __future__ import annotations

import unicodedata

from lexicon.language import Language


class TurkishText(Language):
    def lower(self, text: str) -> str:
        """I is the capital of ı, and İ that of i. A dot left on an i by another program's lower-casing goes."""
        if text.islower() and "\u0307" not in text:
            return text
        lowered = text.replace("I", "ı").replace("İ", "i").lower().replace("i\u0307", "i")
        return unicodedata.normalize("NFC", lowered)
