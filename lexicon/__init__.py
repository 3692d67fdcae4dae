"""The analyzer: text in, readings out. It knows nothing of corpora or file formats."""
