"""
What B(infinity), B(lambda) and their elements share in every type, finite or affine.

These classes are written against ``BaseEngine``, and know nothing of words or data.
"""
