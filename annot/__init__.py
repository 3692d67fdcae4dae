"""Corpora and recordings."""
