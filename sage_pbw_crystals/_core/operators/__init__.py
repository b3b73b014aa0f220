"""The crystal operators: rank 2 formulas, programs made of them, and the back ends that run those."""
