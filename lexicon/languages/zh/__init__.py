"""Mandarin: the cheapest path through a line's possible words, then each word's pinyin in its context."""
