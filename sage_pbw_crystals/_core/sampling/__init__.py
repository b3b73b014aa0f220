"""
Random elements of B(lambda) and of its Demazure crystals.

``choice`` picks ``patterns`` or the ``chain``.
"""
