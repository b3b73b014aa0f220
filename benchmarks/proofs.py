"""Proofs, which have no peer. Each is timed once, beside the time that it should keep to."""

from functools import partial
from itertools import permutations

from embedding import Embedding
from harness import once
from statements import THEOREMS, stembridge

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

SMALL, MIDDLE, LARGE = (
    ["A2", "A3", "A4", "A5", "A6", "A7", "B2", "B3", "C3", "D4", "G2"],
    ["A10", "B4", "C4", "D5"],
    ["F4", "E6", "E7", "E8"],
)


def timed(label, work, target=None):
    seconds, report = once(work)
    if not report:
        raise SystemExit(repr(report))
    verdict = "" if target is None else f"{target} s {'met' if seconds <= target else 'MISSED'}"
    print(f"{label:44}{seconds:7.1f} s  {verdict}", flush=True)


def run():
    print("\nProofs")
    for names, target in ((SMALL, 10), (MIDDLE, 60), (LARGE, None)):
        for name in names:
            timed(f"{name} characterisation", LusztigDataCrystal(name).prove_characterization, target)
            timed(f"{name} bracketing rule", LusztigDataCrystal(name).prove_bracketing_rule, 30)
    D, pairs = LusztigDataCrystal("D4"), list(permutations(range(1, 5), 2))
    timed("D4 Stembridge, nodes 1 and 2", partial(D.prove, stembridge), 10)
    timed(
        "D4 Stembridge, all nodes in one claim",
        partial(D.prove, lambda b: all(stembridge(b, *p) for p in pairs)),
        10,
    )
    for (claim, method, names), target in zip(THEOREMS, (15, 10, 15, 2), strict=True):
        for name in names.split():
            prove = getattr(LusztigDataCrystal(name), method)
            timed(f"{name} {claim.__name__.replace('_', ' ')}", partial(prove, claim), target)
    for name, word in (("A2", (1, 2, 1)), ("B2", (1, 2, 1, 2))):
        B, E = LusztigDataCrystal(name), Embedding(name, word)
        timed(f"{name} Kashiwara's embedding", partial(check_isomorphism, B, E, map=E.of, prove=True), 10)
