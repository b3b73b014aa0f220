"""The worked examples and closed formulas of Salisbury, Schultze and Tingley."""

from itertools import product

import pytest
from doctest_environment import ascii_art
from sage_models import model
from support import digits, random_elements

from sage_pbw_crystals import BigAndSmallBrackets, ConvexOrder, LusztigDataCrystal

EXAMPLES = [
    ("A4", "1321324321", "1153234011", 2, "1144334011", 8, None),
    ("A4", "1234121321", "1215231411", 3, "1215141411", 2, ")(()))(()"),
    ("A3", "123121", "231332", 2, "231432", 4, ")))(()))"),
    ("D4", "123421234234", "214213312120", 4, "213223312120", 2, "))()(((()((()(("),
    ("B3", "123212323", "413210512", 2, "323210512", 1, ")(((()(("),
    ("B3", "123212323", "413210512", 3, "413210422", 9, ")))(())))((()))))))((((())"),
    ("C3", "123212323", "413200512", 3, "413200432", 7, ")))())((())))))((((())"),
]


@pytest.mark.parametrize("cartan_type, word, datum, i, image, epsilon, string", EXAMPLES)
def test_examples(cartan_type, word, datum, i, image, epsilon, string):
    b = LusztigDataCrystal(cartan_type, digits(word))(digits(datum))
    for algorithm in [None, "braid_moves", "bracketing"][: 3 if string else 2]:
        assert b.f(i, algorithm=algorithm).lusztig_datum() == digits(image)
        assert b.f(i).e(i, algorithm=algorithm) == b
        assert b.epsilon(i, algorithm=algorithm) == epsilon
    if string:
        assert str(b.brackets(i)) == string
    else:
        for call in (lambda: b.brackets(i), lambda: b.f(i, algorithm="bracketing")):
            with pytest.raises(ValueError, match="not simply braided for node 2"):
                call()


def closed_form(letter, n, i, c):
    """Section 5's string, with ``c`` giving the multiplicity of a root in the standard coordinates."""

    def beta(j, k):
        return c({j: 1} if (letter, k) == ("B", n) else {j: 1, k + 1: -1})

    def gamma(j, k):
        return c({j: 2} if j == k else {j: 1, k: 1})

    if letter == "A":
        runs, last = [(beta(j, i), beta(j, i - 1)) for j in range(1, i)], beta(i, i)
    elif i < n:
        runs = [(beta(j, i), beta(j, i - 1), gamma(j, i), gamma(j, i + 1)) for j in range(1, i)]
        last = beta(i, i)
    elif letter == "B":
        runs = [(beta(j, n), 2 * beta(j, n - 1), 2 * gamma(j, n), beta(j, n)) for j in range(1, n)]
        last = beta(n, n)
    elif letter == "C":
        runs, last = (
            [(gamma(j, j), beta(j, n - 1), gamma(j, n), gamma(j, j)) for j in range(1, n)],
            gamma(n, n),
        )
    else:
        runs = [(gamma(j, n), beta(j, n - 2), gamma(j, n - 1), beta(j, n - 1)) for j in range(1, n - 1)]
        last = gamma(n - 1, n)
    return "".join(side * count for run in runs for side, count in zip(")()(", run)) + ")" * last


@pytest.mark.parametrize("letter, n", [(x, n) for x in "ABCD" for n in range({"A": 1, "D": 3}.get(x, 2), 7)])
def test_closed_form_bracket_strings(letter, n):
    B = LusztigDataCrystal([letter, n])
    ambient = B.cartan_type().root_system().ambient_space()
    for b in random_elements(B, 10):
        parts = {ambient(root): count for root, count in b.kostant_partition().items()}

        def c(coordinates, parts=parts):
            return parts.get(ambient.sum(x * ambient.monomial(j - 1) for j, x in coordinates.items()), 0)

        for i in B.index_set():
            assert str(b.brackets(i)) == closed_form(letter, n, i, c)


def test_rows_of_the_braid_computation():
    b = LusztigDataCrystal("A4", digits("1321324321"))(digits("1153234011"))
    rows = [
        " ".join("".join(map(str, sorted(root.support()))) + f":{count}" for root, count in row[:6])
        for row in b.explain(2).rows()
    ]
    assert rows[:7] == [
        "1:1 3:1 123:5 23:3 12:2 2:3",
        "3:1 1:1 123:5 23:3 12:2 2:3",
        "3:1 23:7 123:1 1:5 12:2 2:3",
        "3:1 23:7 123:1 2:2 12:3 1:4",
        "3:1 23:7 2:2 123:1 12:3 1:4",
        "2:8 23:1 3:7 123:1 12:3 1:4",
        "2:9 23:1 3:7 123:1 12:3 1:4",
    ]
    assert rows[-1] == "1:1 3:1 123:4 23:4 12:3 2:3"
    assert "[23^(7)] [123^(1)] [1^(5)]" in " ".join(str(b.explain(2)).split())


@pytest.mark.parametrize(
    "cartan_type, nodes, order",
    [
        ("D4", "1234", "1 12 124 123 1234 12234 2 24 23 234 3 4"),
        ("D4", "1324", "1 12 124 123 1234 12234 3 23 234 2 24 4"),
        ("D4", "1243", "1 12 123 124 1234 12234 2 23 24 234 4 3"),
        ("D5", "42315", "4 34 345 234 2345 1234 12345 23345 123345 1223345 2 12 23 235 123 1235 3 35 1 5"),
    ],
)
def test_orders_of_enumerations(cartan_type, nodes, order):
    roots = ConvexOrder.from_enumeration(cartan_type, digits(nodes)).roots()
    assert ["".join(str(i) * count for i, count in sorted(root)) for root in roots] == order.split()


@pytest.mark.parametrize(
    "cartan_type, root, rows",
    [
        ("A3", (1, 1, 1), ["3", "2", "1"]),
        ("D4", (1, 2, 1, 1), ["2", "3 4", "2", "1"]),
        ("D4", (0, 1, 0, 1), ["4", "2"]),
        ("B3", (1, 2, 2), ["2", "3 3", "2", "1"]),
        ("B3", (1, 1, 1), ["3", "2", "1"]),
        ("C3", (2, 2, 1), ["3", "2 2", "1 1"]),
        ("C3", (1, 2, 1), ["2", "3", "2", "1"]),
    ],
)
def test_stacks(cartan_type, root, rows):
    B = LusztigDataCrystal(cartan_type)
    try:
        B.options(display="kostant_partition")
        assert [line.strip() for line in str(ascii_art(B({root: 1}))).splitlines()] == rows
    finally:
        B.options._reset()


def test_big_and_small_brackets_give_the_berenstein_zelevinsky_map():
    P = model("PBW", "B2")
    B = LusztigDataCrystal("B2")
    for a, b, c, d in product(range(6), repeat=4):
        p, q = min(a + b, a + d, c + d), min(2 * a + b, 2 * a + d, 2 * c + d)
        expected = (a + b + c - p, 2 * p - q, q - p, b + 2 * c + d - q)
        assert BigAndSmallBrackets((a, b, c, d)).result() == expected
        assert B((a, b, c, d)).lusztig_datum((2, 1, 2, 1)) == expected[::-1]
        assert P((a, b, c, d), (1, 2, 1, 2)).lusztig_datum((2, 1, 2, 1)) == expected[::-1]
