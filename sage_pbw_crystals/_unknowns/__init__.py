"""
The integers and weights whose values are unknown, on which a proof runs a claim.

Arithmetic on an unknown gives another, held as a piecewise linear term (``terms``). A comparison gives a
plain truth value: the one that it has at one ordinary sample. The ``Case`` writes that down as a condition,
so the whole run holds for all arguments that meet the conditions. Any other use of a value would spoil that,
and so it ends the proof (``opaque``).
"""
