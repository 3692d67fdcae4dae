"""Transcript formats, one a file. Each writer is given the utterances in order of id, a batch at a time."""
