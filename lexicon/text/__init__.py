"""From bytes to clean text: encodings, garbling, cleaning."""
