"""
Compare, in each type up to rank 8, the simply braided commutation classes with those of good enumerations.

A reducible type needs no search, as a word is simply braided exactly if its part in each component is.
"""

import sys

from sage_pbw_crystals import ConvexOrder, good_enumerations, simply_braided_words

RANKS = {"A": (1, 8), "B": (2, 8), "C": (3, 8), "D": (4, 8), "E": (6, 8), "F": (4, 4), "G": (2, 2)}
TYPES = [f"{letter}{n}" for letter, (low, high) in RANKS.items() for n in range(low, high + 1)]

print("type  simply braided  from good enumerations  with starred brackets too")
agree = True
for name in sys.argv[1:] or TYPES:
    found = set(simply_braided_words(name, patience=None))
    good = {
        ConvexOrder.from_enumeration(name, nodes).normal_form().word() for nodes in good_enumerations(name)
    }
    both = {word for word in found if ConvexOrder(name, word).is_simply_braided(star=True)}
    agree &= found == good and both == set(simply_braided_words(name, patience=None, star_nodes=None))
    print(f"{name:6}{len(found):14}{len(good):24}{len(both):27}", flush=True)
print("In each type they are the same classes." if agree else "The classes DIFFER.")
sys.exit(not agree)
