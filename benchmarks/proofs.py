"""Proofs, which have no peer. Each is timed once."""

from functools import partial
from itertools import permutations

from embedding import Embedding
from harness import once
from statements import THEOREMS, stembridge

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

TYPES = ["A2", "A3", "A4", "A5", "A6", "A7", "B2", "B3", "C3", "D4", "G2"]
TYPES += ["A10", "B4", "C4", "D5", "F4", "E6", "E7", "E8"]


def timed(label, work):
    seconds, report = once(work)
    if not report:
        raise SystemExit(repr(report))
    print(f"{label:44}{seconds:7.1f} s", flush=True)


def run():
    print("\nProofs")
    for name in TYPES:
        timed(f"{name} characterisation", LusztigDataCrystal(name).prove_characterization)
        timed(f"{name} bracketing rule", LusztigDataCrystal(name).prove_bracketing_rule)
    D = LusztigDataCrystal("D4")
    pairs = list(permutations(range(1, 5), 2))
    timed("D4 Stembridge, nodes 1 and 2", partial(D.prove, stembridge))
    timed(
        "D4 Stembridge, all nodes in one claim",
        partial(D.prove, lambda b: all(stembridge(b, *p) for p in pairs)),
    )
    for claim, method, names in THEOREMS:
        for name in names.split():
            prove = getattr(LusztigDataCrystal(name), method)
            timed(f"{name} {claim.__name__.replace('_', ' ')}", partial(prove, claim))
    for name, word in (("A2", (1, 2, 1)), ("B2", (1, 2, 1, 2))):
        B = LusztigDataCrystal(name)
        E = Embedding(name, word)
        timed(f"{name} Kashiwara's embedding", partial(check_isomorphism, B, E, map=E.of, prove=True))
