r"""
Vectors of the modules `V(\lambda)`, which are those of any representation
"""

from ..representations.vector import ModuleVector

__all__ = ["ModuleVector"]
