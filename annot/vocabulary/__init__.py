"""A corpus's spoken words: their counts, their transcripts and their dictionary entries."""
