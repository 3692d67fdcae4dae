"""Corpora and utterances: reading them, batch runs, building tiers."""
