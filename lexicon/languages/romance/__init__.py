"""What Spanish, Italian and Romanian share: a word is respelled until its spelling says all, and then read by rule."""

from lexicon.languages.romance.inflecting import InflectingLanguage
from lexicon.languages.romance.language import RomanceLanguage
from lexicon.languages.romance.respelling import Form

__all__ = ["Form", "InflectingLanguage", "RomanceLanguage"]
