"""Hece's own aligner: from audio and transcripts to timed words and phones."""
