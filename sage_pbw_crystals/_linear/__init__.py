"""
Sage's free modules as the algebra and the representations need them, and the algebra's calls to the core.

Every index and every coefficient that a user gives is checked, in ``free_module`` and ``scalars``. The core
computes over Z[q, 1/q] only, and ``specialisation`` carries its answers to any other value of q.
"""
