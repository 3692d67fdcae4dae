"""Dictionary formats, one a file."""
