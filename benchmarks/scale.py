"""High rank, long walks and many words. Run in a process of its own, as it reads peak memory."""

import re
import resource
from functools import partial
from pathlib import Path

from harness import once, race, random_nodes
from steps import descend

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal


def peak_megabytes():
    """Linux hands ``ru_maxrss`` down from the parent process, so there the peak is read from /proc."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def many_words():
    B = LusztigDataCrystal("E6")
    b = B(range(36))
    words = list(dict.fromkeys(ConvexOrder.random("E6", seed).word() for seed in range(10_000)))
    peaks = []
    for part in (words[:1000], words[1000:]):
        for word in part:
            b.lusztig_datum(word)
        peaks.append(peak_megabytes())
    print(f"E6, {len(words)} words: peak memory grew {peaks[1] - peaks[0]:.1f} MB after the first 1000")


def high_rank():
    def build(name):
        B = LusztigDataCrystal(name)
        return descend(B.highest_weight_vector(), B.index_set())

    print("\nScale")
    before = peak_megabytes()
    for name in ("A100", "A200", "B256"):
        seconds, b = once(lambda name=name: build(name))
        grown = peak_megabytes() - before
        print(f"{name}, built and every f_i applied: {seconds:.2f} s, {grown:.0f} MB more")
        if name == "A100":
            print(f"A100, the first star(): {once(b.star)[0]:.2f} s")


def long_walks():
    B = LusztigDataCrystal("E8")
    u = B.highest_weight_vector()
    times, _ = race({k: partial(descend, u, random_nodes(B, 10**k)) for k in (4, 5, 6)})
    short, middle, long = times.values()
    print(f"E8, 10^4 to 10^5 to 10^6 steps: time grows {middle / short:.1f} and {long / middle:.1f} times")
