"""From a grid's words and phones to timed syllables, and from those to tiers."""
