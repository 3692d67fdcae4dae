"""What each command does, one file a command: read, analyse, write."""
