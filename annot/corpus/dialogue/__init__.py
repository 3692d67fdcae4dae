"""What transcribers put around the words: labels, time stamps, marks and remarks."""
