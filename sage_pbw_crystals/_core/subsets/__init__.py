"""
Subsets of B(infinity), counted and listed: B(lambda), Demazure crystals, and the elements of one weight.
"""
