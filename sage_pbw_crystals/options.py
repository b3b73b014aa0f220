r"""
The options

They choose the display style, switch reports of progress, and set the limits on the size of a job. They hold
for every crystal in the process. This module imports nothing of the package, so that every layer can read it.
"""

from __future__ import annotations

import numbers

from sage.structure.global_options import GlobalOptions


def _is_positive(limit: object) -> bool:
    return isinstance(limit, numbers.Integral) and int(limit) > 0


class Options(GlobalOptions):
    r"""
    Set and show the options, which ``LusztigDataCrystal.options`` holds for all crystals of Lusztig data.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal.options.display
        lusztig_datum
    """

    NAME = "LusztigDataCrystal"
    module = "sage_pbw_crystals.crystal"
    display = {
        "default": "lusztig_datum",
        "description": "How elements of finite type are shown",
        "values": {
            "lusztig_datum": "as the tuple of multiplicities",
            "kostant_partition": "as a sum of positive roots",
            "pbw_monomial": "as a product of divided powers of root vectors",
        },
        "alias": {"datum": "lusztig_datum", "partition": "kostant_partition", "monomial": "pbw_monomial"},
        "case_sensitive": False,
    }
    progress = {
        "default": True,
        "description": "Whether long jobs report to standard error",
        "checker": lambda value: isinstance(value, bool),
    }
    listing_limit = {
        "default": 10**7,
        "description": "The most elements that a method may go through",
        "checker": _is_positive,
    }
    character_limit = {
        "default": 10**8,
        "description": "The most work that a counting formula may do, in units of about 30 bytes",
        "checker": _is_positive,
    }
    form_limit = {
        "default": 25_000,
        "description": "The most linear forms that one epsilon, or the formulas of one map, may have",
        "checker": _is_positive,
    }
    vertex_limit = {
        "default": 100_000,
        "description": "The most vertices that a polyhedron may be expected to have",
        "checker": _is_positive,
    }
    module_limit = {
        "default": 10**6,
        "description": "The most basis vectors of a module that one call may need",
        "checker": _is_positive,
    }
    algebra_limit = {
        "default": 50_000,
        "description": "The most PBW monomials that one job in the algebra may involve",
        "checker": _is_positive,
    }
    string_limit = {
        "default": 100_000,
        "description": "The longest string that a star or a conversion of an affine datum may go through",
        "checker": _is_positive,
    }
    step_limit = {
        "default": 10**7,
        "description": "The most reflections that one conversion of an affine datum may make",
        "checker": _is_positive,
    }
