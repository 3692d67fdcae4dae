"""Matches a grid's phones to readings, by their features, and builds the syllable and stress tiers."""
