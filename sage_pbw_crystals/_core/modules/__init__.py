"""The modules V(lambda) in their canonical bases, from the crystal alone."""
