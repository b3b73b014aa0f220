"""Decide whether F4 and E8 have a simply braided word, by SAT and by exhaustive search."""

import sys
from itertools import combinations
from time import perf_counter

from sage_pbw_crystals import find_simply_braided_word, simply_braided_words

questions = [(name, None) for name in ("D5", "E6", "E7", "F4", "E8")]
questions += [("E8", nodes) for nodes in combinations(range(1, 9), 7)]
agree = True
for name, nodes in questions:
    start = perf_counter()
    word = find_simply_braided_word(name, nodes)  # checks the solver's word with is_simply_braided
    middle = perf_counter()
    searched = next(simply_braided_words(name, nodes), None)
    agree &= (word is None) == (searched is None)
    print(
        f"{name}, nodes {'all' if nodes is None else ''.join(map(str, nodes)):7}"
        f"  SAT: {'none' if word is None else 'a word':6} ({middle - start:5.1f} s)"
        f"  search: {'none' if searched is None else 'a word':6} ({perf_counter() - middle:4.2f} s)",
        flush=True,
    )
print("The two methods agree." if agree else "The two methods DISAGREE.")
sys.exit(not agree)
