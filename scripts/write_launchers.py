"""
Run inside a Sage, this writes the programs ``python``, ``doctest`` and ``install`` that the Makefile calls.

Upstream's ``sage`` command has no ``-python``, ``-t`` or ``-pip``, and other Sages need the environment that
theirs sets up. Standard input has the output of ``env``, so that only what ``sage`` changed is written down.
"""

import os
import shlex
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path


def exports(outer):
    for name, value in sorted(os.environ.items()):
        if name.isidentifier() and name != "_" and f"\n{name}={value}\n" not in f"\n{outer}":
            callers = '"${PYTHONPATH:+$PYTHONPATH:}"' if name == "PYTHONPATH" else ""
            yield f"export {name}={callers}{shlex.quote(value)}"


def belongs_to_the_system():
    """Then pip installs only for the user, and only when told to (PEP 668)."""
    marker = Path(sysconfig.get_path("stdlib")) / "EXTERNALLY-MANAGED"
    return sys.prefix == sys.base_prefix and marker.exists()


def write(folder):
    python, environment = sys.executable, list(exports(sys.stdin.read()))
    for_the_user = ["--user", "--break-system-packages"] if belongs_to_the_system() else []
    has_module = find_spec("sage.doctest.__main__") is not None
    commands = {
        "python": [python],
        "doctest": [python, "-m", "sage.doctest"] if has_module else ["sage-runtests"],
        "install": [python, "-m", "pip", "install", *for_the_user],
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, command in commands.items():
        draft = folder / f"{name}.{os.getpid()}"  # another make may be running the old one
        draft.write_text("\n".join(["#!/bin/sh", *environment, f'exec {shlex.join(command)} "$@"', ""]))
        draft.chmod(0o755)
        draft.replace(folder / name)


write(Path(os.environ.pop("LAUNCHERS")))
