"""Prove the bracketing rule, and that the crystal is B(infinity), in many types or in those named."""

import sys
from time import perf_counter

from sage_pbw_crystals import LusztigDataCrystal

TYPES = "A2 A3 A4 A5 A6 A7 A10 B2 B3 B4 C3 C4 D4 D5 G2 F4 E6 E7 E8"
WORDS = {True: "proved", False: "FALSE", None: "OPEN"}

print(f"{'type':6}{'bracketing rule':20}it is B(infinity)")
failures = []
for name in sys.argv[1:] or TYPES.split():
    B, cells = LusztigDataCrystal(name), []
    for prove in (B.prove_bracketing_rule, B.prove_characterization):
        start = perf_counter()
        report = prove()
        cells.append(f"{WORDS[report.proved]:6} {perf_counter() - start:5.1f} s")
        failures += [] if report else [report]
    print(f"{name:6}{cells[0]:20}{cells[1]}", flush=True)
sys.exit("\n".join(map(repr, failures)) or None)
