"""The ways in which transcripts are kept, one a file."""
