"""From a corpus to the entries of a dictionary: its vocabulary, their pronunciations, and how those are written."""
