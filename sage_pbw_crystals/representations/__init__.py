r"""
Representations

These are the modules `V(\lambda)`, and the tensor products, subrepresentations and quotients that are built
from them. Each has a basis of weight vectors, on which all divided powers act.

EXAMPLES::

    sage: from sage_pbw_crystals import LusztigDataCrystal
    sage: M = LusztigDataCrystal('A1').highest_weight_crystal([1]).module(q=QQ(1))
    sage: M.tensor(M).maximal_vectors()
    [M[0] # M[0], -M[0] # M[1] + M[1] # M[0]]
"""

from . import subquotients, tensor_product  # noqa: F401 (they register how their pickles are restored)
