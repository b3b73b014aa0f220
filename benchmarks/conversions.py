"""Direct conversions to Sage's models, beside the walk that serves every other model."""

from functools import partial
from random import Random

from harness import once, race, require_agreement
from sage_models import model

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._models.conversions import _state_by_walk
from sage_pbw_crystals._models.walks import walked_image


def of_height(B, height):
    """A seeded element with entries of one size, and just this height."""
    rng, heights = Random(0), [root.height() for root in B.convex_order().roots()]
    shares = [rng.randrange(10**25, 3 * 10**25) for _ in heights]
    whole = sum(n * share for n, share in zip(heights, shares))
    b = B([share * height // whole for share in shares])
    for i in rng.choices(B.index_set(), k=height - b.height()):
        b = b.f(i)
    return b


def both_ways(B, C, heights):
    """The least times, for each direction and height."""
    psi, elements = B.isomorphism(C), {height: of_height(B, height) for height in heights}
    works = {("to", height): partial(psi, b) for height, b in elements.items()}
    works |= {("from", height): partial(B, psi(b)) for height, b in elements.items()}
    times, results = race(works)
    for height, b in elements.items():
        require_agreement(results["from", height], b, f"there and back through {C}")
    return times


def beside_the_walk(B, C, height, times):
    b = of_height(B, height)
    (there, image), (back, state) = (
        once(lambda: walked_image(C, b)),
        once(lambda: _state_by_walk(B, B.isomorphism(C)(b))),
    )
    require_agreement((image, state), (B.isomorphism(C)(b), b._state), f"the walk to {C}")
    return {"to": there / times["to", height], "from": back / times["from", height]}


def growth(name, peer, low, high, walked=None):
    """The walk is timed at the height ``walked``, where it would take minutes at the low one."""
    B, C, walked = LusztigDataCrystal(name), model(peer, name), walked or low
    times = both_ways(B, C, {walked, low, high})
    for way, ratio in beside_the_walk(B, C, walked, times).items():
        print(
            f"{name} {way:4} {peer:22} height {low}: {1e3 * times[way, low]:.2f} ms; "
            f"height {high:.0e} takes {times[way, high] / times[way, low]:.1f} times as long; "
            f"{ratio:.0f} times as fast as the walk at height {walked}",
            flush=True,
        )


def whole_weight_space():
    B, T = LusztigDataCrystal("D4"), model("Tableaux", "D4")
    elements, psi = B.weight_space(content=(3, 5, 3, 3)).list(), B.isomorphism(T)
    tableaux = [walked_image(T, b) for b in elements]
    rows = [t.to_tableau().to_list() for t in tableaux]
    times, results = race(
        {
            "to": lambda: list(map(psi, elements)),
            "from": lambda: list(map(B, tableaux)),
            "walk to": lambda: [walked_image(T, b) for b in elements],
            "walk from": lambda: [_state_by_walk(B, t) for t in tableaux],
            "Sage": lambda: [T(rows=given) for given in rows],
        }
    )
    require_agreement((results["to"], results["from"], results["Sage"]), (tableaux, elements, tableaux), "D4")
    for way in ("to", "from"):
        print(
            f"D4 {way:4} tableaux, all {len(elements)} of content (3,5,3,3): {1e3 * times[way]:.1f} ms, "
            f"{times[f'walk {way}'] / times[way]:.0f} times as fast as the walk, and "
            f"{times[way] / times['Sage']:.1f} times what Sage takes to build them from rows"
        )


def run():
    print("\nConversions")
    for name in ("A4", "D4"):
        growth(name, "Tableaux", 4000, 40_000)
    whole_weight_space()
    growth("E8", "NakajimaMonomials", 1000, 10**20)
    growth("E8", "PolyhedralRealization", 1000, 10**20, walked=100)
