"""The run time: loading machines, look-up, lattices and best paths, without pynini."""
