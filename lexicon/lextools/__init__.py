"""Compilers from grammar files to transducers, after Sproat (1996). The only importer of pynini."""
