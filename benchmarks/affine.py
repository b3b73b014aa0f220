"""The affine crystals, beside the fastest of Sage's models."""

from functools import partial
from itertools import accumulate, islice

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from doctest_environment import (
    CartanType,
    Integer,
    IntegrableRepresentation,
    KleshchevPartitions,
    crystals,
    set_random_seed,
)
from harness import contenders, heading, once, race, random_nodes, require_agreement, row
from steps import STEPS, descend

from sage_pbw_crystals import LusztigDataCrystal, LusztigDataKRCrystal

TYPES = [CartanType(name) for name in (["A", 2, 1], ["D", 4, 1], ["E", 8, 1])]
STARRED_STEPS = 10
SECONDS_FOR_STAR = 15
LISTED = 10**5
KR_CRYSTALS = [(["A", 6, 1], 3, 3), (["D", 6, 1], 6, 3), (["E", 6, 1], 1, 3), (["C", 4, 1], 4, 3)]


def name_of(cartan_type):
    return cartan_type._repr_(compact=True)


def infinity():
    print()
    LusztigDataCrystal("A1~")  # Sage's categories are made once in a process, which is not to count
    for name in "E8~", "A20~":
        seconds, _ = once(partial(LusztigDataCrystal, name))
        print(f"Making the crystal of {name}: {1e3 * seconds:.1f} ms")
    heading("Affine B(infinity)")
    for cartan_type in TYPES:
        B = LusztigDataCrystal(cartan_type)
        top = B.highest_weight_vector()
        R = crystals.infinity.RiggedConfigurations(cartan_type)
        nodes = random_nodes(B, STEPS)
        times, results = race(
            {
                "ours": partial(descend, top, nodes),
                "datum": lambda top=top, nodes=nodes: top.f_string(nodes).lusztig_datum(),
                "RiggedConfigurations": partial(descend, R.module_generators[0], nodes),
            }
        )
        require_agreement(results["ours"], B(results["RiggedConfigurations"]), f"f in {cartan_type}")
        with_datum = times.pop("datum")
        row(f"{name_of(cartan_type)} f", times, STEPS)
        row(f"{name_of(cartan_type)} f_string, datum", times | {"ours": with_datum}, STEPS)
        stars(B, R, nodes[:STARRED_STEPS])
    print("\nThe datum of a uniform element, and the way back: the median of five, in ms")
    for cartan_type in TYPES:
        for height in 10**4, 10**5:
            there, back = data(LusztigDataCrystal(cartan_type), Integer(height))
            print(
                f"{name_of(cartan_type):6}height {height:<8}{1e3 * there:8.1f}{1e3 * back:8.1f}", flush=True
            )


def stars(B, R, path):
    """Sage's Star wraps an element, and its operators are the starred ones. Each of its results is new."""
    starred = crystals.infinity.Star(R)
    b = B.highest_weight_vector().f_string(path)
    x = R.module_generators[0].f_string(path)
    node = path[-1]
    theirs = {
        "star": lambda: starred.module_generators[0].f_string(path).value,
        "f_star": lambda: starred(x).f(node).value,
    }
    times, results = race({"star": b.star, "f_star": partial(b.f_star, node)})
    for work, call in theirs.items():
        alarm(SECONDS_FOR_STAR)
        try:
            seconds, result = once(call)
        except AlarmInterrupt:
            peer = {"Star, stopped": SECONDS_FOR_STAR}
        else:
            cancel_alarm()
            require_agreement(results[work], B(result), f"{work} in {B.cartan_type()}")
            peer = {"Star": seconds}
        row(f"{name_of(B.cartan_type())} {work}", {"ours": times[work], **peer})


def data(B, height):
    set_random_seed(0)
    runs = []
    for _ in range(5):
        b = B.random_element(height)
        there, datum = once(b.lusztig_datum)
        back, again = once(partial(B, datum))
        require_agreement(again, b, "the way back")
        runs.append((there, back))
    return [sorted(column)[2] for column in zip(*runs)]


def models_of(V):
    la = V.highest_weight()
    cartan_type = V.cartan_type()
    models = {
        "RiggedConfigurations": crystals.RiggedConfigurations(la),
        "NakajimaMonomials": crystals.NakajimaMonomials(la),
        "LSPaths": crystals.LSPaths(cartan_type.root_system().weight_space(extended=True)(la)),
    }
    if cartan_type.type() == "A":
        charges = [i for i in cartan_type.index_set() for _ in range(la[i])]
        models["KleshchevPartitions"] = KleshchevPartitions(cartan_type.rank(), charges)
    return {name: C.module_generators[0] for name, C in models.items()}


def down_to(top, depth):
    """Return the number of elements down to a depth, which the operators list level by level."""
    nodes = top.parent().index_set()
    level = [top]
    count = 1
    for _ in range(depth):
        level = {b.f(i) for b in level for i in nodes} - {None}
        count += len(level)
    return count


def highest_weight():
    heading("Affine B(Lambda_0 + Lambda_1)")
    for cartan_type in TYPES:
        V = LusztigDataCrystal(cartan_type).highest_weight_crystal([1, 1] + [0] * (cartan_type.rank() - 2))
        tops = models_of(V)
        v = V.highest_weight_vector()
        nodes = []
        for i in random_nodes(V, 20 * STEPS):
            if len(nodes) < STEPS and v.phi(i):
                v = v.f(i)
                nodes.append(i)
        names = contenders({name: partial(descend, top, nodes[:100]) for name, top in tops.items()})
        works = {name: partial(descend, tops[name], nodes) for name in names}
        times, results = race({"ours": partial(descend, V.highest_weight_vector(), nodes), **works})
        require_agreement({V(x) for x in results.values()}, {v}, f"f in {V}")
        row(f"{name_of(cartan_type)} f", times, len(nodes))

        sizes = list(accumulate(V.q_dimension(prec=200).list()))
        depth = next(k for k, size in enumerate(sizes) if size >= LISTED)
        names = contenders({name: partial(down_to, top, depth // 2) for name, top in tops.items()})
        runs = {name: once(partial(down_to, tops[name], depth)) for name in names}
        require_agreement({count for _, count in runs.values()}, {sizes[depth]}, f"the size of {V}")
        times, _ = race({"ours": lambda V=V, size=sizes[depth]: list(islice(V, size))})
        row(
            f"{name_of(cartan_type)} list", times | {name: run[0] for name, run in runs.items()}, sizes[depth]
        )


def multiplicities():
    heading("The multiplicity of Lambda_0 - n delta")
    for name, n in ("A1~", 100), ("D4~", 10), ("E8~", 3):
        B = LusztigDataCrystal(name)
        space = B.weight_lattice_realization()
        la = space.fundamental_weight(0)
        content = tuple(Integer(n) * mark for mark in B.cartan_type().a())

        def ours(V=B.highest_weight_crystal(la), content=content):  # noqa: B008
            weight_space = V.weight_space(content=content)
            weight_space.cardinality.clear_cache()
            return weight_space.cardinality()

        times, results = race({"ours": ours})
        seconds, theirs = once(partial(IntegrableRepresentation(la).m, content))  # it remembers its work
        require_agreement(results["ours"], theirs, f"the multiplicity in {name}")
        row(f"{name} n = {n}", times | {"IntegrableRepresentation": seconds})


def all_arrows(K):
    nodes = tuple(map(Integer, K.index_set()))
    return sum(x.f(i) is not None for x in K for i in nodes)


def kirillov_reshetikhin():
    heading("Kirillov-Reshetikhin crystals: all elements with all their arrows")
    for cartan_type, r, s in KR_CRYSTALS:
        K = LusztigDataKRCrystal(cartan_type, r, s)
        C = crystals.KirillovReshetikhin(cartan_type, r, s)
        first, _ = once(partial(all_arrows, C))
        times, results = race({"ours": partial(all_arrows, K), "Sage, again": partial(all_arrows, C)})
        require_agreement(*results.values(), f"the arrows of {K}")
        label = f"{name_of(K.cartan_type())} B({r},{s})"
        row(label, {"ours": times["ours"], "Sage, the first time": first})
        row("", times)
    seconds, count = once(partial(all_arrows, LusztigDataKRCrystal(["E", 7, 1], 7, 3)))
    print(f"E7~ B(7,3), with {count} arrows: {seconds:.2f} s")
