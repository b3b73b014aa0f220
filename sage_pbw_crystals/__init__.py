r"""
The crystal `B(\infty)` on Lusztig data, for every finite or affine type and every convex order

EXAMPLES::

    sage: from sage_pbw_crystals import LusztigDataCrystal
    sage: b = LusztigDataCrystal('A3')((2, 3, 1, 3, 3, 2))
    sage: print(b.brackets(2))
    )))(()))
    sage: b.f(2)
    (2, 3, 1, 4, 3, 2)
"""

from . import _sage  # noqa: F401 (loads Sage in the right order)

# isort: split
from . import display  # noqa: F401 (a public module, which nothing else imports)
from ._input.cartan_types import MAX_RANK
from .affine.convex_order import AffineConvexOrder
from .affine.crystal import AffineLusztigDataCrystal
from .affine.kirillov_reshetikhin import LusztigDataKRCrystal
from .big_brackets import BigAndSmallBrackets
from .check import check_isomorphism
from .convex_order import ConvexOrder
from .crystal import LusztigDataCrystal
from .enumerations import braidless_nodes, enumeration_factors, good_enumerations, is_good_enumeration
from .errors import TooLarge
from .simply_braided import commutation_classes, find_simply_braided_word, simply_braided_words
from .speed import kernel_in_use

__version__ = "0.8.0"

__all__ = [
    "MAX_RANK",
    "AffineConvexOrder",
    "AffineLusztigDataCrystal",
    "BigAndSmallBrackets",
    "ConvexOrder",
    "LusztigDataCrystal",
    "LusztigDataKRCrystal",
    "TooLarge",
    "braidless_nodes",
    "check_isomorphism",
    "commutation_classes",
    "enumeration_factors",
    "find_simply_braided_word",
    "good_enumerations",
    "is_good_enumeration",
    "kernel_in_use",
    "simply_braided_words",
]
