"""
Find the linear forms that a minimum needs, and the cones on which several minima are linear.

A form is needed exactly if it is a vertex of the convex hull of all the forms. The last resort for deciding
that is a linear program, which the caller supplies as ``has_interior``: it says whether some point makes all
the given forms positive.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from math import prod
from operator import mul, sub
from random import Random
from struct import unpack

from ..limits import past_limit
from ..progress import Progress

Form = tuple[int, ...]
HasInterior = Callable[[Sequence[Form]], bool]

# A region becomes a polyhedron and a matrix. It counts as so many vertices against vertex_limit, and as one
# more for each so many entries of a square matrix.
_VERTICES_PER_REGION = 10
_ENTRIES_PER_VERTEX = 200
_POINTS_PER_ROUND = 200


def differences(forms: Iterable[Form], chosen: Form) -> list[Form]:
    """Return the forms that are all positive exactly where ``chosen`` is less than the other forms."""
    return [tuple(map(sub, form, chosen)) for form in forms if form != chosen]


def without_midpoints(forms: Sequence[Form]) -> list[Form]:
    """Return the forms that are not the mean of two others. Their entries must be below 2^13 in size."""
    packed = [sum(entry << 16 * k for k, entry in enumerate(form) if entry) for form in forms]
    present = set(packed)
    return [
        form
        for form, point in zip(forms, packed)
        if not any(2 * point - other in present for other in packed if other != point)
    ]


def _on_the_same_face(forms: list[Form], chosen: Form) -> list[Form]:
    """Return the forms on a face that holds ``chosen``: where its entry is extreme, only equal ones stay."""
    is_narrowing = True
    while is_narrowing and len(forms) > 1:
        is_narrowing = False
        for k, entry in enumerate(chosen):
            column = {form[k] for form in forms}
            if len(column) > 1 and entry in (min(column), max(column)):
                forms = [form for form in forms if form[k] == entry]
                is_narrowing = True
    return forms


def vertices(forms: Sequence[Form], has_interior: HasInterior, progress: Progress) -> tuple[Form, ...]:
    """Return the vertices of the convex hull of some different forms, in decreasing order."""
    candidates = without_midpoints(forms)
    found = []
    for form in progress.counting(candidates, "forms of a minimum tested", len(candidates)):
        face = _on_the_same_face(candidates, form)
        if len(face) < 3 or has_interior(differences(face, form)):
            found.append(form)
    return tuple(sorted(found, reverse=True))


def _cones_met_at_random(minima: Sequence[Sequence[Form]], size: int, enough: int) -> int:
    """
    Return how many different cones of ``common_cones`` some random points lie in. That is a lower bound.

    The search ends when they are ``enough``, or when new ones have become rare.
    """
    forms = [form for minimum in minima for form in minimum]
    # One integer holds a column of coefficients, with 64 bits for each form. The offset keeps each sum >= 0.
    columns = [sum(entry << 64 * k for k, entry in enumerate(column) if entry) for column in zip(*forms)]
    offset = sum(1 << 64 * k + 62 for k in range(len(forms)))
    stretches = list(pairwise(accumulate(map(len, minima), initial=0)))
    rng = Random(0)
    met: set[tuple[int, ...]] = set()
    while len(met) < enough:
        before = len(met)
        for _ in range(_POINTS_PER_ROUND):
            point = [rng.getrandbits(40) - 2**39 for _ in range(size)]
            packed = sum(map(mul, point, columns), offset)
            values = unpack(f"<{len(forms)}Q", packed.to_bytes(8 * len(forms), "little"))
            parts = [values[start:stop] for start, stop in stretches]
            if all(part.count(min(part)) == 1 for part in parts):
                met.add(tuple(part.index(min(part)) for part in parts))
        if len(met) - before < _POINTS_PER_ROUND // 20:
            break
    return len(met)


def common_cones(
    minima: Sequence[Sequence[Form]], has_interior: HasInterior, size: int, limit: int
) -> list[tuple[Form, ...]]:
    """
    Return each choice of one form from every minimum such that all of them are least on an open cone.

    These are the vertices of the Minkowski sum of the convex hulls. The forms have ``size`` variables, and
    ``limit`` is ``vertex_limit``.
    """
    cost = _VERTICES_PER_REGION + size**2 // _ENTRIES_PER_VERTEX

    def require_room(regions: int) -> None:
        if cost * regions > limit:
            what = f"there are more than {limit // cost} regions"
            raise past_limit(what, "vertex_limit", cost * regions, is_sure=False)

    require_room(max(map(len, minima), default=1))
    if cost * prod(map(len, minima)) > limit:  # random points are far cheaper than linear programs
        require_room(_cones_met_at_random(minima, size, limit // cost + 1))
    progress = Progress("regions")
    choices: list[tuple[Form, ...]] = [()]
    for number, forms in enumerate(minima, 1):
        finer: list[tuple[Form, ...]] = []
        for choice in choices:
            progress.report(f"minimum {number} of {len(minima)}, {len(finer)} regions")
            walls = {wall for earlier in zip(minima, choice) for wall in differences(*earlier)}
            for form in forms:
                if has_interior(list(walls.union(differences(forms, form)))):
                    finer.append((*choice, form))
            require_room(len(finer))
        choices = finer
    return choices
