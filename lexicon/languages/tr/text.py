"""From a line of Turkish to its spoken words."""

from __future__ import annotations

from lexicon.language import Language


class TurkishText(Language):
    def lower(self, text: str) -> str:
        """I is the capital of ı, and İ that of i. A dot left on an i by another program's lower-casing goes."""
        if text.islower() and "\u0307" not in text:
            return text
        return text.replace("I", "ı").replace("İ", "i").lower().replace("i\u0307", "i")
