"""
Kill all the processes that a claim has started, even those that have left its process group.

Sage starts GAP and its other interfaces in sessions of their own, where a signal to the group misses them.
"""

from __future__ import annotations

import os
import signal
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


class _Process(NamedTuple):
    number: int
    parent: int
    group: int


def _processes() -> Iterator[_Process]:
    """Yield the processes of this system, from ``/proc`` where it has that, and otherwise from ``ps``."""
    if Path("/proc/self/stat").exists():
        for status in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):  # it may have ended since
                # The name of the program stands in parentheses, and may hold any character.
                _, parent, group, *_ = status.read_bytes().rpartition(b")")[2].split()
                yield _Process(int(status.parent.name), int(parent), int(group))
        return
    with suppress(OSError):
        command = ["ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid="]
        table = subprocess.run(command, capture_output=True, start_new_session=True).stdout
        yield from (_Process(*map(int, row.split())) for row in table.splitlines())


def _send(number: int, sent: signal.Signals) -> None:
    with suppress(OSError):
        os.kill(number, sent)


def kill_offspring(group: int) -> None:
    """Kill the members of a process group other than its leader, and all that descend from them."""
    found: set[int] = set()
    try:
        while True:
            new = (
                {
                    process.number
                    for process in _processes()
                    if process.group == group or process.parent in found
                }
                - found
                - {group}
            )
            if not new:
                return
            found |= new
            for number in new:  # a stopped process starts no other, and its children keep it as their parent
                _send(number, signal.SIGSTOP)
    finally:
        for number in found:
            _send(number, signal.SIGKILL)
