"""Prints wordfreq's German list as the counts of a corpus, from which `hece productivity` derives the affix costs."""

from wordfreq import get_frequency_dict

TOKENS = 6_000_000  # few enough that the list reaches below one occurrence, so there are hapaxes

if __name__ == "__main__":
    for word, frequency in get_frequency_dict("de", "large").items():
        if word.isalpha() and (count := round(frequency * TOKENS)):
            print(f"{word}\t{count}")
