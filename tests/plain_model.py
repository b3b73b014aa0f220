"""Representations as nothing but Sage's matrices, for comparison. Weights are tuples of pairings."""

from collections import Counter
from functools import cache
from itertools import product

from doctest_environment import VectorSpace, diagonal_matrix, identity_matrix, matrix
from support import pairings


def lengths(cartan_type):
    """d_i, from Sage's symmetrizer, with 1 for the short roots of each component."""
    d, diagram = cartan_type.symmetrizer(), cartan_type.dynkin_diagram().to_undirected()
    return {
        i: int(d[i] / min(d[j] for j in part))
        for part in diagram.connected_components(sort=False)
        for i in part
    }


def quantum_integer(n, t):
    return sum(t ** (abs(n) - 1 - 2 * k) for k in range(abs(n))) * (1 if n > 0 else -1)


class Plain:
    def __init__(self, cartan_type, q, weights, power):
        """``power(name, i, n)`` is the matrix of E or F."""
        self.cartan_type, self.q, self.weights, self.power = cartan_type, q, weights, cache(power)
        self.ring, self.nodes, self.d = q.parent(), cartan_type.index_set(), lengths(cartan_type)
        self.longest = max((abs(n) for weight in weights for n in weight), default=0)

    @staticmethod
    def of(R):
        """What a representation says of itself."""
        weights = [pairings(v.weight()) for v in R.basis()]
        return Plain(R.cartan_type(), R.q(), weights, lambda X, i, n: getattr(R, f"{X}_matrix")(i, n))

    def K(self, i, n=1):
        entries = [self.q ** (n * self.d[i] * weight[self.nodes.index(i)]) for weight in self.weights]
        return diagonal_matrix(self.ring, len(entries), entries, sparse=True)

    def powers(self, names="EF"):
        return list(product(names, self.nodes, range(1, self.longest + 1)))

    def tensor(self, other):
        def kronecker(A, B):
            entries = {
                (i * B.nrows() + k, j * B.ncols() + m): a * b
                for (i, j), a in A.dict().items()
                for (k, m), b in B.dict().items()
            }
            return matrix(self.ring, A.nrows() * B.nrows(), A.ncols() * B.ncols(), entries, sparse=True)

        def term(X, i, a, b):
            t, left, right = self.q ** self.d[i], self.power(X, i, a), other.power(X, i, b)
            if X == "F":
                return t ** (a * b) * kronecker(left, other.K(i, a) * right)
            return t ** (-a * b) * kronecker(left * self.K(i, -b), right)

        weights = [tuple(map(sum, zip(x, y))) for x, y in product(self.weights, other.weights)]
        return Plain(
            self.cartan_type, self.q, weights, lambda X, i, n: sum(term(X, i, a, n - a) for a in range(n + 1))
        )

    def generated(self, vectors):
        """Apply every divided power and every projection to a weight, until the span stops growing."""
        whole = VectorSpace(self.ring, len(self.weights))
        parts = (
            [c * (w == mu) for c, w in zip(v, self.weights)] for v in vectors for mu in set(self.weights)
        )
        span = whole.subspace([whole(part) for part in parts])
        while True:
            images = [
                row for name in self.powers() for row in span.basis_matrix() * self.power(*name).T if row
            ]
            larger = whole.subspace([*span.basis(), *map(whole, images)])
            if larger.dimension() == span.dimension():
                return span
            span = larger

    def maximal(self):
        rows = [list(row) for name in self.powers("E") for row in self.power(*name) if row]
        return matrix(self.ring, len(rows), len(self.weights), rows).right_kernel()

    def monomial(self, factors):
        """The matrix of a product of divided powers F_i^(n)."""
        result = identity_matrix(self.ring, len(self.weights), sparse=True)
        for i, n in factors:
            result *= self.power("F", i, n)
        return result

    def character(self):
        return Counter(self.weights)

    def check_relations(self):
        diagram, size = self.cartan_type.dynkin_diagram(), len(self.weights)
        for i, j in product(self.nodes, repeat=2):
            t, E, F = self.q ** self.d[i], self.power("E", i, 1), self.power("F", j, 1)
            brackets = [quantum_integer(weight[self.nodes.index(i)], t) * (i == j) for weight in self.weights]
            assert diagonal_matrix(self.ring, size, brackets, sparse=True) == E * F - F * E
            for X, sign in (("E", 1), ("F", -1)):
                A = self.power(X, j, 1)
                assert self.K(i) * A == t ** (sign * diagram[i, j]) * A * self.K(i)
                if i == j:
                    for n in range(1, self.longest + 1):
                        assert A * self.power(X, i, n) == quantum_integer(n + 1, t) * self.power(X, i, n + 1)
                else:
                    n = 1 - diagram[i, j]
                    terms = (
                        (-1) ** r * self.power(X, i, r) * A * self.power(X, i, n - r) for r in range(n + 1)
                    )
                    assert sum(terms) == 0


def plain_ranks(M):
    """The simple character of a Weyl module over a field, from the form on every dominant weight."""
    forms = {mu: M.gram_matrix(mu) for mu in M.crystal().dominant_weight_multiplicities()}
    return {mu: rank for mu, form in forms.items() if (rank := form.rank())}
