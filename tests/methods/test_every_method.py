"""
Every public method of every parent and element, inherited ones too, gives a model's value or a named refusal.

Reflection finds the methods, and the functions in ``KINDS`` say what each must do.
"""

import os
import re
import signal
import warnings
from functools import cache
from itertools import product

import pytest
from crystal_methods import (
    crystal,
    crystal_element,
    demazure,
    highest_weight,
    highest_weight_element,
    infinity,
    infinity_element,
    isomorphism,
    symmetry,
    weight_space,
)
from linear_methods import (
    algebra,
    algebra_element,
    basis,
    combination,
    free_module,
    highest_weight_module,
    linear,
    representation,
    ring,
    subquotient,
    tensor_element,
    tensor_of_algebra_elements,
    tensor_of_algebras,
    tensor_product,
    vector_of_a_representation,
)
from sage_objects import element, enumerated_set, parent, sage_object, subset
from scene import Scene
from slow import with_slow_ones
from table import Table

from sage_pbw_crystals import TooLarge, kernel_in_use

pytestmark = pytest.mark.filterwarnings("ignore:this is a linear span")

SUBSET, MODULE = [parent, enumerated_set, subset], [parent, linear, free_module]
VECTOR = [element, combination, vector_of_a_representation]
KINDS = {
    "B": [parent, enumerated_set, crystal, infinity],
    "V": [parent, enumerated_set, crystal, highest_weight],
    "zero_weight": [*SUBSET, weight_space],
    "partitions": [*SUBSET, weight_space],
    "D": [*SUBSET, demazure],
    "infinite_D": [*SUBSET, demazure],
    "b": [element, crystal_element, infinity_element],
    "v": [element, crystal_element, highest_weight_element],
    "psi": [element, isomorphism],
    "sigma": [element, symmetry],
    "folding": [element, symmetry],
    "U": [parent, linear, ring, algebra],
    "F": [*MODULE, ring, basis],
    "G": [*MODULE, ring, basis],
    "FF": [*MODULE, ring, tensor_product, tensor_of_algebras],
    "pbw_sum": [element, combination, algebra_element],
    "canonical_sum": [element, combination, algebra_element],
    "tensor_of_FF": [element, combination, tensor_element, tensor_of_algebra_elements],
    "M": [*MODULE, representation, highest_weight_module],
    "M_over_Q": [*MODULE, representation, highest_weight_module],
    "T": [*MODULE, representation, tensor_product],
    "S": [*MODULE, representation, subquotient],
    "Q": [*MODULE, representation, subquotient],
    "vector_of_M": VECTOR,
    "vector_of_T": [*VECTOR, tensor_element],
    "vector_of_S": VECTOR,
    "vector_of_Q": VECTOR,
}
NOT_METHODS = {"CartesianProduct", "Element", "Tensor", "element_class", "module_generators", "options"}
REFUSALS = (ArithmeticError, AssertionError, RuntimeError, TypeError, ValueError)
SECONDS_OF_A_HANG = 60 if kernel_in_use() else 300
WORDS = {"A2": "212", "G2": "212121"}
scene = cache(Scene)


def public_methods(o):
    """Sage lists some names that it then cannot find."""
    return sorted(name for name in dir(o) if name[0] != "_" and name not in NOT_METHODS and hasattr(o, name))


def is_new_in_sage(o, name):
    """A later Sage may add methods. Its users are told, and only CI fails."""
    is_ours = any(name in vars(cls) and cls.__module__.startswith("sage_pbw") for cls in type(o).__mro__)
    if is_ours or os.environ.get("CI"):
        return False
    warnings.warn(f"this Sage has a method {name} that is not checked", stacklevel=1)
    return True


def table_for(kind, s, folder, kinds=KINDS):
    table = Table()
    for add_entries in [sage_object, *kinds[kind]]:
        add_entries(table, s, getattr(s, kind), str(folder / "file.sobj"))
    return table


def hangs(*_):
    raise TimeoutError("it hangs")


def failures(o, table, check):
    found = []
    signal.signal(signal.SIGPROF, hangs)
    for name in public_methods(o):
        signal.setitimer(signal.ITIMER_PROF, SECONDS_OF_A_HANG)
        try:
            if name in table:
                check(getattr(o, name), name, table[name])
            else:
                assert is_new_in_sage(o, name), "it has no entry"
        except Exception as error:
            found.append(f"{name}: {type(error).__name__}: {error}"[:200])
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    return "\n".join(found)


def require_the_named_refusal(error, entry):
    assert entry.cause and re.search(entry.cause, str(error)), f"it raises {error!r}"


def check_outcome(method, name, entry):
    try:
        result = method(*entry.arguments, **entry.options)
    except TooLarge:
        raise
    except REFUSALS as error:
        require_the_named_refusal(error, entry)
    else:
        assert entry.cause is None, f"it gives {result!r}, and should be refused"
        found, expected = entry.view(result), entry.expected(name)
        assert found == expected, f"it gives {found!r}, and not {expected!r}"


def check_end(method, name, entry):
    try:
        result = method(*entry.arguments, **entry.options)
    except TooLarge:
        pass
    except REFUSALS as error:
        require_the_named_refusal(error, entry)
    else:
        assert entry.cause is None, "it should be refused"
        if name == "set_order":
            entry.view(result)  # which undoes it


@pytest.mark.parametrize("case", with_slow_ones(list(product(WORDS, KINDS)), ("G2", "B")), ids="-".join)
def test_every_method_has_its_one_outcome(case, tmp_path):
    name, kind = case
    s = scene(name, WORDS[name])
    if found := failures(getattr(s, kind), table_for(kind, s, tmp_path), check_outcome):
        pytest.fail(found, pytrace=False)


@pytest.mark.parametrize(
    "kind", with_slow_ones([kind for kind in KINDS if kind not in ("S", "vector_of_S")], "B")
)
def test_no_method_hangs_at_the_rho_of_e8(kind, tmp_path):
    """No model reaches here, so this asks only for an end. Such a subrepresentation has no vector to give."""

    s = scene("E8", None)
    if found := failures(getattr(s, kind), table_for(kind, s, tmp_path), check_end):
        pytest.fail(found, pytrace=False)


def test_a_method_that_sage_adds_fails_only_in_ci(monkeypatch, tmp_path):
    s = scene("A2", "212")
    from_sage = next(cls for cls in type(s.D).__mro__ if cls.__qualname__ == "Sets.parent_class")
    monkeypatch.setattr(from_sage, "novelty", lambda self: 0, raising=False)
    monkeypatch.delenv("CI", raising=False)
    with pytest.warns(UserWarning, match="novelty"):
        assert failures(s.D, table_for("D", s, tmp_path), check_outcome) == ""
    monkeypatch.setenv("CI", "true")
    assert "novelty" in failures(s.D, table_for("D", s, tmp_path), check_outcome)
    monkeypatch.delenv("CI")
    monkeypatch.setattr(type(s.D).__base__, "novelty", lambda self: 0, raising=False)
    assert "novelty" in failures(s.D, table_for("D", s, tmp_path), check_outcome)
