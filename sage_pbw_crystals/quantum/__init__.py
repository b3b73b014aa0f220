r"""
The algebra `U_q^-` and its dual, with their PBW and canonical bases

EXAMPLES::

    sage: from sage_pbw_crystals import LusztigDataCrystal
    sage: LusztigDataCrystal('A2')((1, 1, 1)).canonical_basis_element()
    F[1] F[12] F[2] + (q+q^3)*F[1]^(2) F[2]^(2)
"""
