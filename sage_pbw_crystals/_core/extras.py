"""Import an optional package, or say how to install it."""

from __future__ import annotations

import shlex
import site
import sys
import sysconfig
from importlib import import_module
from pathlib import Path
from typing import Any


def _pip_command(package: str) -> str:
    """
    Return a shell command that installs a package for this very Python.

    Sage's own command may have no pip.
    """
    command = [sys.executable, "-m", "pip", "install", "--prefer-binary"]  # or it may compile Z3 on ARM
    if sys.prefix == sys.base_prefix and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists():
        # The system owns this Python (PEP 668), and Sage has its own folder for the user's packages.
        user_folder = f"PYTHONUSERBASE={site.getuserbase()}"
        command = ["env", user_folder, *command, "--user", "--break-system-packages"]
    return shlex.join([*command, package])


def imported(module: str, package: str, job: str) -> Any:
    """Return a module, or raise an ``ImportError`` which says that ``job`` needs this package from PyPI."""
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(f"{job} needs {package}; install it with: {_pip_command(package)}") from error
