"""
The compiled kernel

The *kernel* is the compiled part of the package. It has the inner loops of the crystal operators, the
character formulas, the algebra and the modules. Where it could not be built, the same work is done in Python,
with the same results, and the import warns once. Setting the environment variable
``SAGE_PBW_CRYSTALS_NO_KERNEL=1`` before the import turns off both the kernel and the warning.
"""

from __future__ import annotations

from ._core.compiled import COMPILED


def kernel_in_use() -> bool:
    r"""
    Return whether the compiled kernel is in use.

    EXAMPLES::

        sage: from sage_pbw_crystals import kernel_in_use
        sage: kernel_in_use()  # random
        True
    """
    return COMPILED
