"""From a corpus to align-ready utterances: safe ids, spoken words and checked audio, in Kaldi's order."""
