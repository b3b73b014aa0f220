"""Whole weight spaces of the canonical basis, beside QuaGroup."""

import subprocess
import sys

from harness import heading, once, require_agreement, row
from quagroup import QuaGroup, as_vector, gap
from scale import peak_megabytes

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._sage.cartan_types import root_data

WEIGHTS = [
    ("D4", (2, 4, 2, 2), 30),
    ("F4", (1, 2, 3, 2), 30),
    ("A4", (2, 4, 4, 2), 50),
    ("A3", (4, 4, 4), 100),
    ("B3", (4, 6, 4), 1000),
    ("G2", (6, 4), 3000),
]
BEYOND_QUAGROUP = [("A5", (2, 4, 4, 4, 2)), ("E8", (1, 1, 2, 3, 2, 2, 1, 1)), ("A5", (3, 6, 6, 6, 3))]


def whole_weight(name, content):
    """Time everything from the Cartan type on. Only Sage's and our modules are loaded beforehand."""
    for cached in (LusztigDataCrystal, ConvexOrder):
        cached._clear_cache_()
    root_data.cache_clear()
    return once(
        lambda: [b.canonical_basis_element() for b in LusztigDataCrystal(name).weight_space(content=content)]
    )


def against_quagroup():
    heading("Every canonical basis element of one weight, from a cold start")
    if gap() is None:
        return print("QuaGroup is absent")
    for name, content, target in WEIGHTS:
        runs = [whole_weight(name, content) for _ in range(3)]
        require_agreement(len({elements[0].parent() for _, elements in runs}), 3, "the algebras were not new")
        word = ConvexOrder(name).word()
        seconds, (peer, theirs) = once(lambda: (Q := QuaGroup(name, word), Q.canonical_basis(content)))  # noqa: B023
        ours = sorted(map(as_vector, runs[0][1]), key=min)
        require_agreement(ours, sorted(map(peer.vector, theirs), key=min), f"{name} {content}")
        row(f"{name} {content}", {"ours": min(time for time, _ in runs), "QuaGroup": seconds}, target)


def beyond_quagroup():
    print("\nLarger weights, each in a process of its own", flush=True)
    for name, content in BEYOND_QUAGROUP:
        subprocess.run([sys.executable, __file__, name, *map(str, content)], check=True)


if __name__ == "__main__":
    name, content, before = sys.argv[1], tuple(map(int, sys.argv[2:])), peak_megabytes()
    seconds, elements = whole_weight(name, content)
    print(
        f"{name} {content}: {len(elements)} elements, {sum(map(len, elements))} terms, {seconds:.2f} s, "
        f"{peak_megabytes() - before:.0f} MB more"
    )
