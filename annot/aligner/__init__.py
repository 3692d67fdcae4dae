"""Draft forced alignment with pocketsphinx's English model, for those who have no aligner of their language."""
