"""From rows and columns to utterances."""
