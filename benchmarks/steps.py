"""Single operators and strings along 1,000 random nodes."""

from functools import partial

from doctest_environment import Integer
from harness import contenders, heading, infinity_models, race, random_nodes, require_agreement, row

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, kernel_in_use

STEPS = 1000
TRIAL_STEPS = 30
TYPES = ["G2", "A4", "B4", "C4", "D4", "F4", "D8", "E6", "E7", "E8", "A20"]


def descend(b, nodes):
    for i in nodes:
        b = b.f(i)
    return b


def ascend(b, nodes):
    for i in nodes:
        b = b.e(i)
    return b


def workloads(crystal, nodes):
    """Building the path also warms the model's caches."""
    path = [crystal.module_generators[0]]
    for i in nodes:
        path.append(path[-1].f(i))
    backwards, asked = nodes[::-1], list(zip(path[1:], random_nodes(crystal, len(nodes), seed=1)))
    return {
        "f": lambda: descend(path[0], nodes),
        "e": lambda: ascend(path[-1], backwards),
        "epsilon": lambda: [b.epsilon(i) for b, i in asked],
        "f_string": lambda: path[0].f_string(nodes),
    }


def compare(label, B, works, with_pbw=True):
    models = infinity_models(label.split()[0])
    nodes = random_nodes(B, STEPS)
    trials = {}
    for name, C in models.items():
        try:
            trials[name] = workloads(C, nodes[:TRIAL_STEPS])
        except RecursionError:
            print(f"{label}: {name} overflows the stack, and is left out")
    ours = workloads(B, nodes)
    theirs = {}
    for work in works:
        names = contenders({name: trial[work] for name, trial in trials.items()})
        names = dict.fromkeys(names + ["PBW"] * (with_pbw and "PBW" in trials))
        theirs.update({name: workloads(models[name], nodes) for name in names if name not in theirs})
        times, results = race({"ours": ours[work], **{name: theirs[name][work] for name in names}})
        for name in names:
            result = results[name] if work == "epsilon" else B(results[name])
            require_agreement(results["ours"], result, f"{label} {work}, {name}")
        row(f"{label} {work}", times, STEPS)


def against_peers():
    heading("Steps, with warm caches")
    for name in TYPES:
        compare(name, LusztigDataCrystal(name), ["f", "e", "epsilon", "f_string"])
    order = ConvexOrder.random("E8", seed=0)
    require_agreement(order.is_simply_braided(), False, "the random word is simply braided")
    compare("E8 random word", LusztigDataCrystal("E8", order), ["f"])


def kinds_of_integers():
    """What Sage's integers and a power cost, beside a plain step with one of Python's."""
    B = LusztigDataCrystal("E8")
    nodes = random_nodes(B, STEPS)
    b = B.highest_weight_vector().f_string(4 * nodes)
    v = B.highest_weight_crystal([10**4] * 8)(b)
    three = Integer(3)
    print("\nIn E8, the time with Sage's integers, and with the power 3 too, over that with Python's")
    for name, x in [("f", b), ("e", b), ("f_star", b), ("e_star", b), ("epsilon", b), ("f", v), ("phi", v)]:
        method = getattr(x, name)
        plain = list(map(int, nodes))
        works = {"plain": partial(call_at, method, plain), "Sage's": partial(call_at, method, nodes)}
        if name not in ("epsilon", "phi"):
            works["power"] = partial(call_with_power, method, nodes, three)
        times, _ = race(works)
        ratios = [f"{kind} {seconds / times['plain']:.2f}" for kind, seconds in list(times.items())[1:]]
        print(f"{'B(lambda)' if x is v else 'B(infinity)':12}{name:8}{'  '.join(ratios)}")


def call_at(method, nodes):
    for i in nodes:
        method(i)


def call_with_power(method, nodes, power):
    for i in nodes:
        method(i, power)


def empty_call():
    """The floor under every row: the loop of the epsilon rows, around a method that does nothing."""
    B = LusztigDataCrystal("E8")
    asked = [(B.an_element(), i) for i in random_nodes(B, STEPS)]
    times, _ = race({"empty": lambda: [b.parent() for b, _ in asked]})
    print(f"\nThe same loop around b.parent(): {1e6 * times['empty'] / STEPS:.3f} us")


def algorithms():
    print("\nBracketing against braid moves, us per step of f_string")
    for name in ("G2", "A4", "B4", "D8", "E7", "A20"):
        B = LusztigDataCrystal(name)
        u, nodes = B.highest_weight_vector(), random_nodes(B, STEPS)
        seconds, results = race({a: partial(u.f_string, nodes, a) for a in ("bracketing", "braid_moves")})
        require_agreement(*results.values(), f"the two algorithms in {name}")
        brackets, moves = seconds.values()
        times = f"bracketing {1e6 * brackets / STEPS:.3f}  braid moves {1e6 * moves / STEPS:.3f}"
        print(f"{name:5}{times}  ratio {moves / brackets:.2f}")


def uncompiled():
    require_agreement(kernel_in_use(), False, "the kernel is still in use")
    heading("Steps without the kernel")
    for name in ("G2", "A4", "D8", "E8", "A20"):
        compare(name, LusztigDataCrystal(name), ["f"], with_pbw=False)
