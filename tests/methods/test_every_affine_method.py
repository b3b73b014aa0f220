"""Every public method of the affine parents and elements gives a model's value or a named refusal."""

from functools import cache

import pytest
from affine_methods import (
    AffineScene,
    affine_crystal,
    affine_demazure,
    affine_element,
    affine_highest_weight,
    affine_infinity,
    affine_infinity_element,
    affine_isomorphism,
    affine_symmetry,
    any_crystal,
    any_element,
    kirillov_reshetikhin,
    kr_element,
    kr_isomorphism,
    regular,
)
from sage_objects import element, enumerated_set, parent, subset
from slow import with_slow_ones
from test_every_method import check_end, check_outcome, failures, table_for

from sage_pbw_crystals import TooLarge

SET = [parent, enumerated_set]
KINDS = {
    "B": [*SET, any_crystal, affine_crystal, affine_infinity],
    "V": [*SET, any_crystal, affine_crystal, regular, affine_highest_weight],
    "K": [*SET, any_crystal, regular, kirillov_reshetikhin],
    "weights_in_B": [*SET, subset],
    "weights_in_V": [*SET, subset],
    "D": [*SET, subset, affine_demazure],
    "b": [element, any_element, affine_element, affine_infinity_element],
    "v": [element, any_element, affine_element],
    "x": [element, any_element, kr_element],
    "psi": [element, affine_isomorphism],
    "sigma": [element, affine_symmetry],
    "kr_map": [element, kr_isomorphism],
}
LIMITS = ["listing_limit", "string_limit", "character_limit", "step_limit"]
scene = cache(AffineScene)


def require_no_failures(s, kind, folder, check):
    found = failures(getattr(s, kind), table_for(kind, s, folder, KINDS), check)
    if found:
        pytest.fail(found, pytrace=False)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("parameters", [("A", 2, 1, 1, 3), ("D", 3, 2, 2, 2)], ids=str)
def test_every_method_has_its_one_outcome(parameters, kind, tmp_path):
    require_no_failures(scene(*parameters), kind, tmp_path, check_outcome)


@pytest.mark.parametrize("kind", ["K", "x", "kr_map"])
def test_no_method_hangs_at_a_huge_width(kind, tmp_path):
    require_no_failures(scene("D", 3, 2, 2, 10**20), kind, tmp_path, check_end)


@pytest.mark.parametrize("limit", with_slow_ones(LIMITS, *LIMITS[2:]))
def test_a_low_limit_changes_no_answer(limit, options, tmp_path):
    refused = []

    def check(method, name, entry):
        def with_a_low_limit(*arguments, **keywords):
            options[limit] = 1
            try:
                return method(*arguments, **keywords)
            finally:
                options._reset()

        if name == "plot" and limit in ("string_limit", "step_limit"):
            return  # its labels are then descriptions, as the elements print
        try:
            check_outcome(with_a_low_limit, name, entry)
        except TooLarge:
            refused.append(name)

    for kind in KINDS:
        require_no_failures(AffineScene("C", 2, 1, 2, 2), kind, tmp_path, check)
    assert refused
