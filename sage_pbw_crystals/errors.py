r"""
The error that a limit raises

This module imports nothing of the package, so that every layer can raise it.
"""


class TooLarge(ValueError):
    r"""
    The error of a job that is past one of :doc:`the limits </limits>`.

    It means that the question was not answered. So ``in``, ``==`` and the other predicates raise it too, and
    never take it for "no".

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, TooLarge
        sage: V = LusztigDataCrystal('A2').highest_weight_crystal((1000, 1000))
        sage: try:
        ....:     V.list()
        ....: except TooLarge as refusal:
        ....:     print(refusal)
        this job is too large: it must go through more than 10000000 elements; raise
        LusztigDataCrystal.options.listing_limit to 1003003001 to try it anyway
    """
