"""Matches aligned phones, in whatever alphabet, to a pronunciation. It goes by phonetic features, not by language."""
