"""
``bracketing_rule`` against the strings in Section 5 of the paper, and its printed text against the operators.
"""

import re
from functools import partial

import pytest
from doctest_environment import CartanType, RootSystem, latex
from support import random_elements

from sage_pbw_crystals import LusztigDataCrystal, simply_braided_words

L = LusztigDataCrystal


def string_of_the_paper(letter, n, i):
    """Return the runs that Section 5 prints for the default word, as triples of root, side and factor."""
    alpha = RootSystem([letter, n]).root_lattice().simple_roots()

    def beta(j, k):
        return sum(alpha[m] for m in range(j, k + 1))

    def gamma(j, k):
        if letter == "D":
            return beta(j, n - 2) + alpha[n] + beta(k, n - 1)
        return beta(j, n) + beta(k, n if letter == "B" else n - 1)

    def blocks(j):
        if letter == "A":
            return [(beta(j, i), 1), (beta(j, i - 1), 1)]
        if i < n:
            return [(beta(j, i), 1), (beta(j, i - 1), 1), (gamma(j, i), 1), (gamma(j, i + 1), 1)]
        if letter == "B":
            return [(beta(j, n), 1), (beta(j, n - 1), 2), (gamma(j, n), 2), (beta(j, n), 1)]
        if letter == "C":
            return [(gamma(j, j), 1), (beta(j, n - 1), 1), (gamma(j, n), 1), (gamma(j, j), 1)]
        return [(gamma(j, n), 1), (beta(j, n - 2), 1), (gamma(j, n - 1), 1), (beta(j, n - 1), 1)]

    rows = range(1, n - 1 if (letter, i) == ("D", n) else i)
    runs = [run for j in rows for run in blocks(j)] + [(alpha[i], 1)]
    return [(root, ")("[k % 2], factor) for k, (root, factor) in enumerate(runs)]


@pytest.mark.parametrize("letter, n", [("A", 5), ("B", 2), ("B", 5), ("C", 2), ("C", 5), ("D", 4), ("D", 5)])
def test_the_general_strings_of_the_paper(letter, n):
    for i in range(1, n + 1):
        assert list(L([letter, n]).bracketing_rule(i).runs()) == string_of_the_paper(letter, n, i)


class Reader:
    """Carries out a rule from its text alone."""

    def __init__(self, text):
        string, lowering, raising = re.split(r"Cancel all pairs.*\n.*\n|e\S+ acts at the rightmost.*\n", text)
        string, *formulas = re.split(r"\n(?=\w+ = )", string)
        rows = re.sub(r"^S\S+:", "", string).splitlines()
        self.runs = [
            (side[0], length)
            for sides, lengths in zip(rows[::2], rows[1::2])
            for side, length in zip(sides.split(), lengths.split(), strict=True)
        ]
        self.formulas = [" ".join(formula.split()) for formula in formulas]
        self.cases = {"(": lowering.splitlines(), ")": raising.splitlines()}

    def uncancelled(self, entries):
        """Return each bracket that remains, with the name of its run."""
        scope = dict(entries)
        exec("\n".join(reversed(self.formulas)), scope)
        remaining = []
        for side, length in self.runs:
            for _ in range(eval(length, scope)):
                if side == ")" and remaining and remaining[-1][0] == "(":
                    remaining.pop()
                else:
                    remaining.append((side, length.split("*")[-1]))
        return remaining

    def acted(self, entries, side):
        """
        Return the entries after f_i (the side is "(") or e_i, or the text of a case that has no changes.
        """
        names = [name for found, name in self.uncancelled(entries) if found == side]
        heading = "if there is none" if not names else f"in {names[0 if side == '(' else -1]}"
        cases = re.findall(rf"^  {heading}(?:, if (.*))?: (.*)", "\n".join(self.cases[side]), re.MULTILINE)
        (changes,) = [
            x for condition, x in cases if eval(condition.replace("=", "==") or "True", dict(entries))
        ]
        if not re.match(r"\w+ [-+]= ", changes):
            return changes
        result = dict(entries)
        exec(changes.replace(",", ";"), {}, result)
        return result


def check_the_printed_rule(B, i, star, count):
    reader = Reader(repr(B.bracketing_rule(i, star)))
    names = list(map(str, B.star_map().variables()))
    suffix = "_star" * star
    for b in random_elements(B, count):
        method = {
            name: partial(getattr(b, name + suffix), i, algorithm="braid_moves")
            for name in ("e", "f", "epsilon")
        }
        entries = dict(zip(names, map(int, b.lusztig_datum())))
        assert sum(side == ")" for side, _ in reader.uncancelled(entries)) == method["epsilon"]()
        for side, image in (("(", method["f"]()), (")", method["e"]())):
            found = reader.acted(entries, side)
            if image is None:
                assert found.endswith("gives None")
            elif isinstance(found, str):  # a block of G2, which leaves the simple root alone
                simple = names.index(reader.runs[-1][1])
                assert "operator_map" in found and image.lusztig_datum()[simple] == b.lusztig_datum()[simple]
            else:
                assert tuple(found.values()) == image.lusztig_datum()


@pytest.mark.parametrize("name", ["B3", "C3", "D4", "G2"])
def test_the_printed_cases_are_what_runs(name, long):
    for word in simply_braided_words(name):
        B = L(name, word)
        for i in B.index_set():
            check_the_printed_rule(B, i, False, 100 if long else 15)
            check_the_printed_rule(L(name, B.convex_order().reversed()), i, True, 100 if long else 15)


@pytest.mark.parametrize(
    "cartan_type", ["E7", "B11", CartanType("C3").relabel({1: "+", 2: "a_b", 3: "a-b"})], ids=str
)
def test_so_they_are_in_high_rank_and_for_other_labels(cartan_type):
    B = L(cartan_type)
    for i in B.index_set():
        check_the_printed_rule(B, i, False, 12)
        assert cartan_type != "E7" or max(map(len, repr(B.bracketing_rule(i)).splitlines())) < 80


def test_the_block_of_g2_has_no_root():
    assert [(run.root, run.factor) for run in L("G2").bracketing_rule(2).runs()[:2]] == [(None, None)] * 2
    assert r"\underbrace{)\cdots)}_{R}" in latex(L("G2").bracketing_rule(2))


def test_a_node_without_brackets_is_refused_as_by_an_element():
    B = L("F4")
    for i, star in ((2, False), (1, True), (7, False)):
        with pytest.raises(ValueError) as of_an_element:
            B.highest_weight_vector().brackets(i, star)
        with pytest.raises(ValueError, match=re.escape(str(of_an_element.value))):
            B.bracketing_rule(i, star)


def test_latex_gives_many_like_cases_by_their_pattern():
    assert r"c_\beta - 1, c_{\beta + \alpha_{1}} + 1" in latex(L("E7").bracketing_rule(1))
    assert r"\beta" not in latex(L("C6").bracketing_rule(6)) + latex(L("A3").bracketing_rule(3))
