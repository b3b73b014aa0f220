r"""
The compiled kernel

Operators run in a small Cython kernel if it could be built, and in Python otherwise. The results are the
same. An import that finds no kernel warns once. Setting the environment variable
``SAGE_PBW_CRYSTALS_NO_KERNEL=1`` before import turns off the kernel and the warning.
"""

from __future__ import annotations

from ._core.compiled import COMPILED


def kernel_in_use() -> bool:
    r"""
    Return whether operators run in the compiled kernel.

    EXAMPLES::

        sage: from sage_pbw_crystals import kernel_in_use
        sage: kernel_in_use()  # random
        True
    """
    return COMPILED
