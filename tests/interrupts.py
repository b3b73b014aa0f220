"""Interrupt a job again and again. For a process of its own, as that is ended if Sage freezes."""

import faulthandler
from random import Random
from time import monotonic

from cysignals.alarm import AlarmInterrupt, alarm

SHORTEST_DELAY = 0.0001


def interrupt_repeatedly(job, times, longest_delay):
    """Repeat the job until so many alarms have stopped it. Each comes after a random delay, in seconds."""
    rng = Random(0)
    caught = 0
    while caught < times:
        faulthandler.dump_traceback_later(30, exit=True)
        deadline = monotonic() + longest_delay + 5  # Python drops an interrupt that arrives in a finaliser
        try:
            alarm(rng.uniform(SHORTEST_DELAY, longest_delay))
            while monotonic() < deadline:
                job()
        except AlarmInterrupt:
            caught += 1
