"""
B(infinity) in the affine types, on plain integers.

An element is held as a *string*, which does not depend on any order (``exact``, ``engine``). A convex order
is given by two infinite words (``words``, ``orders``). The Lusztig datum for an order is read off the string
by Saito's reflections (``reflections``, ``imaginary``, ``conversion``).
"""
