"""Learns from a dictionary: a guesser, and the facts of language.toml. Running the result needs none of this."""
