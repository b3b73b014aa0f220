"""Timing, peers and tables for the benchmark."""

from random import Random
from time import perf_counter

from doctest_environment import Integer
from sage_models import model, models_for

ROUNDS = 20
SECONDS_PER_TURN = 0.03
SECONDS_PER_ENTRANT = 6
CONTENDER_FACTOR = 4


def once(work):
    start = perf_counter()
    result = work()
    return perf_counter() - start, result


def race(works):
    """
    Return the least time and the result of each work.

    The works take turns, so that a machine whose speed drifts treats them alike. A slow one drops out
    when it has used up its time.
    """
    least, spent, results = dict.fromkeys(works, float("inf")), dict.fromkeys(works, 0.0), {}
    for _ in range(ROUNDS):
        for name, work in works.items():
            turn_ends = min(spent[name] + SECONDS_PER_TURN, SECONDS_PER_ENTRANT)
            while spent[name] < turn_ends:
                seconds, results[name] = once(work)
                least[name] = min(least[name], seconds)
                spent[name] += seconds
    return least, results


def contenders(trials):
    """Name the peers that come near the fastest on a short trial. The others would take hours in full."""
    times = {name: min(once(trial)[0] for _ in range(2)) for name, trial in trials.items()}
    return [name for name, seconds in times.items() if seconds <= CONTENDER_FACTOR * min(times.values())]


def infinity_models(name):
    """Sage's alcove paths overflow the stack in A20."""
    return {m: model(m, name) for m, _ in models_for([name]) if (m, name) != ("AlcovePaths", "A20")}


def random_nodes(crystal, count, seed=0):
    """Return them as Sage's integers, which is what a user types."""
    return list(map(Integer, Random(seed).choices(crystal.index_set(), k=count)))


def require_agreement(ours, theirs, what):
    if ours != theirs:
        raise SystemExit(f"the answers differ: {what}")


def heading(title):
    print(f"\n{title}")
    print(f"{'':24}{'ours, us':>10}  {'fastest peer':22}{'its us':>10}{'ratio':>8}{'to PBW':>9}")


def row(label, times, count=1):
    """Print the times for one of ``count`` units of work, and the ratios."""
    peers = dict(times)
    ours = peers.pop("ours")
    fastest = min(peers, key=peers.get)
    ratio = peers[fastest] / ours
    to_pbw = f"{peers['PBW'] / ours:.0f}" if "PBW" in peers else "-"
    print(
        f"{label:24}{1e6 * ours / count:10.3f}  {fastest:22}{1e6 * peers[fastest] / count:10.2f}"
        f" {ratio:7.1f}{to_pbw:>9}",
        flush=True,
    )
