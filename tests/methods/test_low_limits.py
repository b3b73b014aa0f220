"""With any one limit lowered, every method and predicate gives its usual answer or raises ``TooLarge``."""

import ast
import re

import pytest
from doctest_environment import QQ, tensor
from scene import Scene
from slow import with_slow_ones
from support import ROOT
from test_every_method import KINDS, check_outcome, failures, table_for

from sage_pbw_crystals import LusztigDataCrystal, TooLarge, check_isomorphism, simply_braided_words
from sage_pbw_crystals._core import cache

pytestmark = pytest.mark.filterwarnings("ignore:this is a linear span")

LIMITS = ["listing_limit", "character_limit", "algebra_limit", "module_limit", "form_limit", "vertex_limit"]


def test_these_are_all_the_limits(options):
    assert set(re.findall(r"\w+_limit", repr(options))) == {*LIMITS, "string_limit", "step_limit"}


@pytest.mark.parametrize("limit", with_slow_ones(LIMITS, *LIMITS[1:]))
def test_every_method(limit, options, tmp_path):
    """Only the call itself has the low limit, so that the models can still be worked out."""
    s, refused = Scene("A2", "212"), []

    def check(method, name, entry):
        def with_a_low_limit(*arguments, **keywords):
            cache.clear()
            options[limit] = 1
            try:
                return method(*arguments, **keywords)
            finally:
                options._reset()

        try:
            check_outcome(with_a_low_limit, name, entry)
        except TooLarge:
            refused.append(name)

    found = [failures(getattr(s, kind), table_for(kind, s, tmp_path), check) for kind in KINDS]
    assert {kind: text for kind, text in zip(KINDS, found) if text} == {}
    assert refused


def true_statements():
    B, other = LusztigDataCrystal("B2"), LusztigDataCrystal("B2", "2121")
    (F, G), M = B.quantum_group(QQ(2)).realizations(), B.highest_weight_crystal((2, 1)).module(QQ(2))
    x, v = G[2, 2, 1, 1], M.highest_weight_vector()
    y, z, deep = F(x), other.quantum_group(QQ(2)).PBW()(x), v.F(1).F(2).F(2).F(1)
    span, line, S = F.submodule([y]), M.submodule([deep]), M.subrepresentation([v])
    inside, Q, V = S(deep), M.quotient_representation([]), M.crystal()
    tableau, key = V[-1].tableau(), deep.leading_support()
    rows = M.echelon_form([whole := M.sum(M.basis()), whole.E(1)])
    return [
        lambda: x == y and y == x and not x != y,  # noqa: SIM202
        lambda: z == y and y == z,
        lambda: x in [y],
        lambda: x - y == 0 and y - x == 0,
        lambda: x in span and z in span,
        lambda: deep in line and inside in line,
        lambda: deep in S,
        lambda: M.echelon_form([whole, whole.E(1)]) == rows,
        lambda: v in M.subrepresentation([v]),
        lambda: inside == deep and deep == inside and inside in M,
        lambda: tensor([x, x]) == tensor([y, y]),
        lambda: key in Q.basis().keys(),  # noqa: SIM118
        lambda: deep in M.weight_space(deep.weight()),
        lambda: V(tableau) == V[-1],
        lambda: check_isomorphism(V, tableau.parent(), 9, map=lambda b: b.tableau()),
    ]


@pytest.mark.parametrize("limit", LIMITS[:4])
def test_a_true_statement_never_becomes_false(limit, options):
    false = []
    for k, statement in enumerate(true_statements()):
        cache.clear()
        options[limit] = 1
        try:
            false += [] if statement() else [k]
        except TooLarge as refusal:
            assert limit in str(refusal)
        options._reset()
        assert statement()
    assert false == []


def test_the_top_of_a_large_module_is_not_said_to_lie_outside_what_it_generates():
    M = LusztigDataCrystal("A2").highest_weight_crystal((100, 100)).module(QQ(1))
    v = M.highest_weight_vector()
    with pytest.raises(TooLarge, match="module_limit"):
        assert v in M.subrepresentation([v])


@pytest.mark.parametrize(
    "job",
    [
        lambda: LusztigDataCrystal("A257"),
        lambda: simply_braided_words("D40"),
        lambda: list(simply_braided_words("E8", patience=5)),
        lambda: LusztigDataCrystal("A2")((10**8, 0, 0)).multisegment(),
        lambda: len(LusztigDataCrystal("E8").highest_weight_crystal([1] * 8).module().basis().keys()),
        lambda: LusztigDataCrystal("A1").highest_weight_crystal([10**30]).module()[0].K(1),
    ],
)
def test_the_fixed_limits_raise_it_too(job):
    with pytest.raises(TooLarge):
        job()


def test_no_new_handler_takes_a_refusal_for_an_answer():
    """The functions listed catch a ``ValueError`` where no job runs, or raise it again."""

    def swallows(node):
        if isinstance(node, ast.Try):
            caught = " ".join(ast.unparse(handler.type) for handler in node.handlers)
        else:
            caught = ast.unparse(node) if isinstance(node, ast.Call) else ""
            caught *= caught.startswith("suppress(")
        return "ValueError" in caught and "TooLarge" not in caught

    found = {
        function.name
        for path in ROOT.glob("sage_pbw_crystals/**/*.py")
        for function in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(function, ast.FunctionDef) and any(map(swallows, ast.walk(function)))
    }
    readers = {"__missing__", "_named", "_parse", "read_colour", "read_weight", "root_as_index"}
    readers |= {"_lists_entries", "string_inequalities"}
    assert found == readers | {"same_diagram", "_size_of", "report", "_numbers_of_arguments"}
