# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""
The classical formulas and rules: the compiled twin of ``exact`` and ``row_by_row``.

Multiplicities have as many 32-bit digits as they need. Weights have machine integers as coefficients, and a
highest weight that is too large for that raises ``OverflowError``.
"""

from itertools import accumulate

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t as i64
from libc.stdint cimport uint32_t as u32

include "../kernel_arrays.pxi"
include "kernel_diagram.pxi"
include "kernel_order.pxi"
include "kernel_freudenthal.pxi"
include "kernel_klimyk.pxi"
include "kernel_rows.pxi"
include "kernel_tableaux.pxi"
