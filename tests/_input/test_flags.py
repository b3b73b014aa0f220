"""A flag keeps Python's reading of any object, and warns unless it is given a truth value."""

import warnings

import numpy
import pytest
from doctest_environment import QQ, Integer

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

B = LusztigDataCrystal("A2")
V = B.highest_weight_crystal((1, 1))
ORDER = B.convex_order()
TOP = B.highest_weight_vector()
F = B.quantum_group(QQ(2)).PBW()

CALLS = {
    "operator_map": lambda flag: B.operator_map(1, flag),
    "epsilon_map": lambda flag: B.epsilon_map(1, flag),
    "epsilon_forms": lambda flag: B.epsilon_forms(1, flag),
    "bracketing_rule": lambda flag: B.bracketing_rule(1, flag),
    "brackets": lambda flag: repr(B((1, 2, 3)).brackets(1, flag)),
    "saito_reflection": lambda flag: TOP.f(2).saito_reflection(1, flag),
    "is_simply_braided": lambda flag: LusztigDataCrystal("D4").convex_order().is_simply_braided(1, flag),
    "rank_two_subsystems": lambda flag: ORDER.rank_two_subsystems(1, flag),
    "obstruction": lambda flag: LusztigDataCrystal("D4").convex_order().obstruction(1, flag),
    "derivation": lambda flag: F[12].derivation(1, flag),
    "q_dimension": lambda flag: V.q_dimension(None, 2, flag),
    "demazure_subcrystal": lambda flag: V.demazure_subcrystal(TOP, [1], flag).index_set(),
    "dual_equivalence_graph": lambda flag: V.dual_equivalence_graph(None, None, flag).is_directed(),
    "to_vector": lambda flag: F[1].to_vector(None, [TOP.f(1)], flag).is_sparse(),
    "echelon_form": lambda flag: F.echelon_form([F[1] + F[2], F[1]], flag),
    "check_isomorphism": lambda flag: check_isomorphism(B, B, 1, 0, prove=flag).proved,
}


@pytest.mark.parametrize("name", CALLS)
def test_another_object_is_read_as_released_with_a_warning(name):
    call = CALLS[name]
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        true = call(True)
        false = call(False)
        assert call(Integer(1)) == call(numpy.True_) == true
        assert call(0) == call(None) == false
    for other, expected in [(Integer(3), true), (-1, true), ("e", true), ("", false)]:
        with pytest.warns(UserWarning, match=f"is read as .*={bool(other)}") as caught:
            assert call(other) == expected
        assert caught[0].filename == __file__
