r"""
The affine types

:doc:`The manual's page on affine types </affine>` introduces these crystals and their Lusztig data.
"""
