"""Japanese: symbols are written out, UniDic's units are joined into words, and each word gets its kana and accent."""

from lexicon.languages.ja.language import Japanese

LANGUAGE = Japanese
