"""Whole weight spaces of the canonical basis, beside QuaGroup. Every run has a fresh process."""

import hashlib
import subprocess
import sys

from harness import heading, once, require_agreement, row
from quagroup import QuaGroup, as_vector, gap
from scale import peak_megabytes

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._sage.diagrams import root_data

WEIGHTS = [
    ("D4", (2, 4, 2, 2)),
    ("F4", (1, 2, 3, 2)),
    ("A4", (2, 4, 4, 2)),
    ("A3", (4, 4, 4)),
    ("B3", (4, 6, 4)),
    ("G2", (6, 4)),
]
BEYOND_QUAGROUP = [("A5", (2, 4, 4, 4, 2)), ("E8", (1, 1, 2, 3, 2, 2, 1, 1)), ("A5", (3, 6, 7, 6, 3))]


def whole_weight(name, word, content):
    """Time everything from the Cartan type on. Only the imports come before."""
    return once(
        lambda: [
            b.canonical_basis_element() for b in LusztigDataCrystal(name, word).weight_space(content=content)
        ]
    )


def digest(vectors):
    terms = sorted(sorted((datum, sorted(p.items())) for datum, p in vector.items()) for vector in vectors)
    return hashlib.sha256(repr(terms).encode()).hexdigest()


def ours(name, word, content):
    """The first algebra of a session also pays for Sage's Laurent ring and categories, so time a second."""
    seconds, elements = whole_weight(name, word, content)
    for cached in (LusztigDataCrystal, ConvexOrder):
        cached._clear_cache_()
    root_data.cache_clear()
    later, again = whole_weight(name, word, content)
    require_agreement(again[0].parent() is elements[0].parent(), False, "the algebra was not new")
    print(seconds, digest(map(as_vector, elements)), later)


def theirs(name, word, content):
    """GAP is started and the package is loaded beforehand."""
    gap()
    seconds, (peer, elements) = once(lambda: (Q := QuaGroup(name, word), Q.canonical_basis(content)))
    print(seconds, digest(map(peer.vector, elements)))


def large(name, word, content):
    before = peak_megabytes()
    seconds, elements = whole_weight(name, word, content)
    print(
        f"{name} {content}: {len(elements)} elements, {sum(map(len, elements))} terms, {seconds:.2f} s, "
        f"{peak_megabytes() - before:.0f} MB more"
    )


def in_fresh_process(job, name, word, content):
    command = [
        sys.executable,
        __file__,
        job.__name__,
        name,
        *("".join(map(str, row)) for row in (word, content)),
    ]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def against_quagroup():
    heading("Every canonical basis element of one weight, from a cold start")
    if gap() is None:
        return print("QuaGroup is absent")
    for name, content in WEIGHTS:
        # QuaGroup's own word, since others can take it ten times as long.
        word = gap().LongestWeylWord(gap().RootSystem(name[0], int(name[1:]))).sage()
        *our_runs, their_run = (
            in_fresh_process(job, name, word, content).split() for job in [ours] * 3 + [theirs]
        )
        require_agreement(our_runs[0][1], their_run[1], f"{name} {content}")
        for label, column in ((f"{name} {content}", 0), ("  a later algebra", 2)):
            times = {"ours": min(float(run[column]) for run in our_runs), "QuaGroup": float(their_run[0])}
            row(label, times)


def beyond_quagroup():
    print("\nLarger weights")
    for name, content in BEYOND_QUAGROUP:
        print(in_fresh_process(large, name, ConvexOrder(name).word(), content), flush=True)


if __name__ == "__main__":
    {"ours": ours, "theirs": theirs, "large": large}[sys.argv[1]](
        sys.argv[2], *(tuple(map(int, row)) for row in sys.argv[3:])
    )
