"""
``bracketing_rule`` against the strings in Section 5 of the paper, and its printed text against the operators.
"""

import re
from random import Random

import pytest
from doctest_environment import CartanType, Integer, RootSystem, latex, vector
from support import digits, random_elements
from tex import as_python, equations

from sage_pbw_crystals import LusztigDataCrystal, LusztigDataKRCrystal, simply_braided_words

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
        raising, *new_entries = re.split(r"\n(?=\w+'? = )", raising)
        self.new_entries = [" ".join(formula.split()).replace("'", "_new") for formula in new_entries]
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
        if "becomes c'" in changes:
            scope = entries | {"n": int(changes.split("n = ")[1])}
            exec("\n".join([self.formulas[-1], *reversed(self.new_entries)]), scope)
            return {name: scope.get(f"{name}_new", old) for name, old in entries.items()}
        if not re.match(r"\w+ [-+]= ", changes):
            return changes
        result = dict(entries)
        exec(changes.replace(",", ";"), {}, result)
        return result


class LatexReader(Reader):
    """Carries out a rule from the displays and the sentences of its LaTeX alone."""

    def __init__(self, code, roots, names):
        self.names = {tuple(root.to_vector()): name for root, name in zip(roots, names)}
        self.rank = len(roots[0].parent().index_set())
        code = re.sub(r"\{\[(\d+)\]\}", lambda found: "{" + self.names[digits(found[1])][1:] + "}", code)
        self.runs = [
            (side, as_python(length))
            for side, length in re.findall(r"\\underbrace\{(.)\\cdots.\}_\{(\w+|\d?c_\{\d+\})\}", code)
        ]
        displays = [
            equations(display) for display in re.findall(r"(?s)begin\{align\*\}\n(& [Rc].*?)\\end", code)
        ]
        self.formulas, self.new_entries = displays or ([], [])
        self.alpha = self.vector(re.search(r"S(?:\^\*)?_\{(\d)\}", code)[1])
        text = " ".join(code.split()).replace("~", " ")
        self.passages = dict(
            zip("()", re.split(r"(?=The operator \$e|If the rightmost)", text.split("Cancel")[1]))
        )

    def vector(self, nodes):
        return vector([nodes.count(str(i)) for i in range(1, self.rank + 1)])

    def root(self, code, beta):
        """Return the name of the root that a formula in beta and alpha_i gives."""
        formula = re.sub(r"\\tfrac\{(.*)\}\{2\}", r"(\1)/2", re.sub(r"\\alpha_\{\d\}", "alpha", code))
        formula = re.sub(r"(\d)(?=[ab])", r"\1*", formula.replace("\\", ""))
        return self.names[tuple(eval(formula, {"beta": beta, "alpha": self.alpha}))]

    def exception(self, passage, beta, entries):
        """Return the terms of the row of the cases that holds, or ``None`` if no exception does."""
        passage = passage.replace(r"\text{ and} \\ & \quad", r"\text{ and }")
        rows = re.findall(
            r"c ([-+][^&]*)& \\text\{if \} \\beta \\in (\w)(?:.*?> c_\{(.*?)\} \+ 1)??,", passage
        )
        for result, name, other in rows:
            members = re.findall(r"alpha_\{(\d+)\}", re.search(rf"\${name} = \\\{{(.*?)\\\}}", passage)[1])
            own = entries[self.names[tuple(beta)]]
            if beta in map(self.vector, members) and (not other or own > entries[self.root(other, beta)] + 1):
                return [
                    (int(sign + (n or "1")), part)
                    for sign, n, part in re.findall(r"([-+]) (\d?)\((.*?)\)", result)
                ]
        return None

    def acted(self, entries, side):
        passage = self.passages[side]
        names = [name for found, name in self.uncancelled(entries) if found == side]
        name = names and names[0 if side == "(" else -1]
        if name in ("R", "L"):
            scope = entries | {"n": int(re.search(r"with \$n = (-?1)\$", passage)[1])}
            exec("\n".join([self.formulas[-1], *reversed(self.new_entries)]), scope)
            return {name: scope.get(f"{name}_new", old) for name, old in entries.items()}
        beta = self.vector(name[1:]) if name else None
        if not name:
            if "adds a part" not in passage:
                return "gives None" * ("gives $0$" in passage)
            terms = [(1, "alpha")]
        elif beta == self.alpha:
            terms = [(-1, "alpha")] * ("removes" in passage)
        else:
            usual = re.search(r"uncancelled \$.\$ by \$(.*?)\$", passage)[1]
            terms = self.exception(passage, beta, entries) or [(-1, "beta"), (1, usual)]
        result = dict(entries)
        for n, part in terms:
            result[self.root(part, beta)] += n
        return result


def readers_of(rule, roots, names):
    """Return what carries out the text of a rule, and its LaTeX if the labels are digits."""
    readers = [Reader(repr(rule))]
    if all(str(i).isdigit() and i < 10 for i in roots[0].parent().index_set()):
        readers += [LatexReader(str(rule.latex(width)), roots, names) for width in (None, 100)]
    return readers


def compare(readers, entries, epsilon, images):
    """Require that each reader finds this epsilon, and these data after f and e."""
    for reader in readers:
        assert sum(side == ")" for side, _ in reader.uncancelled(entries)) == epsilon
        for side, image in zip("()", images):
            found = reader.acted(entries, side)
            assert (
                found.endswith("gives None")
                if image is None
                else tuple(found.values()) == image.lusztig_datum()
            )


def check_the_printed_rule(B, i, star, count):
    names = list(map(str, B.star_map().variables()))
    readers = readers_of(B.bracketing_rule(i, star), B.convex_order().roots(), names)
    for b in random_elements(B, count):
        epsilon, *images = (
            getattr(b, name + "_star" * star)(i, algorithm="braid_moves") for name in ("epsilon", "f", "e")
        )
        compare(readers, dict(zip(names, map(int, b.lusztig_datum()))), epsilon, images)


@pytest.mark.parametrize(
    "name, r",
    [
        ("A4~", 2),
        ("B3~", 1),
        ("C3~", 3),
        ("D5~", 4),
        ("E6~", 6),
        ("E7~", 7),
        (["A", 5, 2], 1),
        (["D", 4, 2], 3),
    ],
    ids=str,
)
def test_the_rule_of_a_kirillov_reshetikhin_crystal(name, r):
    K = LusztigDataKRCrystal(name, r, 4)
    names = list(map(str, K.classical_decomposition().ambient().star_map().variables()))[: len(K.roots())]
    rng = Random(0)
    for i in K.index_set()[1:]:
        rule = K.bracketing_rule(i)
        assert {run.root for run in rule.runs()} <= set(K.roots())
        if i == r:
            assert f"+= 1, or None if phi_{r} = 0" in repr(rule) and rf"$\varphi_{{{r}}}(c) = 0$" in " ".join(
                rule.latex().split()
            )
            continue
        readers = readers_of(rule, K.roots(), names)
        x = K[0]
        for step in range(300):
            x = x.f(rng.choice(K.index_set())) or x
            if step % 15 == 0:
                compare(
                    readers, dict(zip(names, map(int, x.lusztig_datum()))), x.epsilon(i), (x.f(i), x.e(i))
                )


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


def test_only_the_exceptions_of_blocks_of_type_b2_are_displayed():
    for name, i in ("D4", 2), ("B3", 3), ("E7", 1), ("C3", 2):
        assert "cases" not in L(name).bracketing_rule(i).latex()
    assert L("C6").bracketing_rule(6).latex().count(r"\begin{cases}") == 2


def test_no_prose_stands_in_an_alignment():
    for name, i in ("D4", 2), ("G2", 2), ("E6", 2), ("C3", 3):
        displays = re.findall(r"(?s)begin\{align\*\}(.*?)\\end", L(name).bracketing_rule(i).latex(15))
        assert displays and not any(r"\text" in display for display in displays)


def test_a_subscript_is_the_shorter_of_the_nodes_and_the_coefficients():
    code = L("E6").bracketing_rule(2).latex()
    assert "c_{[122321]}" in code and "c_{24}" in code and "subscript in brackets" in code
    assert max(map(len, re.findall(r"c_\{(.*?)\}", code))) == 8
    assert "bracket" not in L("D4").bracketing_rule(2).latex()


def test_the_width_and_the_string_alone():
    rule = L("E6").bracketing_rule(2)
    lines = [
        rule.latex(width, string_only=True).count(r"\\") + 1 for width in (1, 20, None, Integer(40), 100)
    ]
    assert lines[0] == len(rule.runs()) > lines[1] > lines[2] > lines[3] > lines[4] == 1
    assert rule.latex().startswith(rule.latex(string_only=True)) and "$" not in rule.latex(string_only=True)
    for width in 0, -3, "20", True, float("nan"):
        with pytest.raises(ValueError, match="width needs a positive number"):
            rule.latex(width)
