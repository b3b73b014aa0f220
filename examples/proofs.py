"""
Prove the bracketing rule, that the crystal is B(infinity), and some theorems on all B(lambda) and on pairs.

This covers many types, or those that are named.
"""

import sys
from time import perf_counter

from statements import THEOREMS

from sage_pbw_crystals import LusztigDataCrystal

TYPES = "A2 A3 A4 A5 A6 A7 A10 B2 B3 B4 C3 C4 D4 D5 G2 F4 E6 E7 E8"
WORDS = {True: "proved", False: "FALSE", None: "OPEN"}
names = sys.argv[1:] or TYPES.split()
failures = []


def cell(prove, *arguments):
    """Run a proof, and return its verdict and its time as text."""
    start = perf_counter()
    report = prove(*arguments)
    if not report:
        failures.append(report)
    return f"{WORDS[report.proved]:6} {perf_counter() - start:5.1f} s"


print(f"{'type':6}{'bracketing rule':20}it is B(infinity)")
for name in names:
    B = LusztigDataCrystal(name)
    print(f"{name:6}{cell(B.prove_bracketing_rule):20}{cell(B.prove_characterization)}", flush=True)
print()
for claim, method, types in THEOREMS:
    for name in filter(names.__contains__, types.split()):
        prove = getattr(LusztigDataCrystal(name), method)
        print(f"{name:6}{claim.__name__.replace('_', ' '):36}{cell(prove, claim, 600)}", flush=True)
sys.exit("\n".join(map(repr, failures)) or None)
