"""Listing B(lambda), transition maps, and set-up."""

from collections import Counter
from functools import partial
from itertools import islice

from doctest_environment import CartanType, crystals
from harness import (
    contenders,
    heading,
    once,
    race,
    random_nodes,
    require_agreement,
    row,
)

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._sage.diagrams import root_data
from sage_pbw_crystals._sage.lattices import coroot_pairings

WEIGHTS = {"A4": (2, 1, 1, 2), "D4": (1, 1, 1, 1), "E6": (1, 1, 0, 0, 0, 1), "E8": (1, 0, 0, 0, 0, 0, 0, 0)}
FINITE_MODELS = ["Tableaux", "TypeE", "NakajimaMonomials", "RiggedConfigurations", "LSPaths", "AlcovePaths"]


def finite_models(name, coefficients):
    lattice = CartanType(name).root_system().weight_lattice()
    weight = lattice.sum(c * lattice.fundamental_weight(i) for i, c in enumerate(coefficients, 1))
    missing = {"E6": {"Tableaux"}, "E8": {"Tableaux", "TypeE"}}.get(name, {"TypeE"})
    return {
        model: crystals.HighestWeight(weight, model=model) for model in FINITE_MODELS if model not in missing
    }


def weights(elements):
    return Counter(tuple(coroot_pairings(b.weight(), b.index_set())) for b in elements)


def first(crystal, count=None):
    """List elements by iterating, since ``list()`` may return a list that Sage has kept."""
    return list(islice(crystal, count))


def listing():
    heading("Listing B(lambda), per element")
    for name, coefficients in WEIGHTS.items():
        V = LusztigDataCrystal(name).highest_weight_crystal(coefficients)
        models = finite_models(name, coefficients)
        names = contenders({model: partial(first, C, 300) for model, C in models.items()})
        times, results = race({"ours": partial(first, V), **{m: partial(first, models[m]) for m in names}})
        for model in names:
            require_agreement(weights(results["ours"]), weights(results[model]), f"{name}, {model}")
        row(f"{name} {''.join(map(str, coefficients))}", times, len(results["ours"]))


def transitions():
    heading("Transition maps, used before")
    B, P = LusztigDataCrystal("E8"), crystals.infinity.PBW("E8")
    b = B.highest_weight_vector().f_string(random_nodes(B, 1000))
    p, word = P(b.lusztig_datum(), B.long_word()), ConvexOrder.random("E8", seed=1).word()
    # Sage's star() only relabels the datum, so it is timed both alone and up to a datum in the same word.
    for label, work, read in (
        ("E8 star()", lambda x: x.star(), B),
        ("E8 star() and its datum", lambda x: x.star().lusztig_datum(B.long_word()), tuple),
        ("E8 lusztig_datum(word)", lambda x: x.lusztig_datum(word), tuple),
    ):
        work(b), work(p)
        times, results = race({"ours": partial(work, b), "PBW": partial(work, p)})
        require_agreement(*map(read, results.values()), label)
        row(label, times)
    engine = B._engine
    print(f"Our star() runs {len(engine.moves_to(engine.word.roots[::-1]))} rank 2 moves")


def set_up():
    """Each run starts from emptied caches, but with Sage's root system and GAP already loaded."""
    heading("Set-up: a new parent and one f for each node")

    def fresh(make, name):
        for cached in (LusztigDataCrystal, ConvexOrder, crystals.infinity.PBW):
            cached._clear_cache_()
        root_data.cache_clear()

        def work():
            u = make(name).module_generators[0]
            return [u.f(i) for i in u.index_set()]

        return once(work)

    for name in ("A4", "D8", "E8"):
        ours, theirs = (
            [fresh(make, name) for _ in range(5)] for make in (LusztigDataCrystal, crystals.infinity.PBW)
        )
        B = ours[0][1][0].parent()
        require_agreement(len({run[1][0].parent() for run in ours}), 5, "the parents were not new")
        require_agreement(ours[0][1], [B(p) for p in theirs[0][1]], f"set-up in {name}")
        row(name, {"ours": min(time for time, _ in ours), "PBW": min(time for time, _ in theirs)})
