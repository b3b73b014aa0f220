"""One object of each kind, all at the weight rho, and Sage's own models of them."""

from collections import Counter
from itertools import islice

from doctest_environment import QQ, CombinatorialFreeModule, WeylCharacterRing, crystals, tensor
from sage.version import version
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.lazy import cached_property

IS_OLD_SAGE = version.startswith("9.")


def members(parent):
    return list(islice(parent, 200))


def by_pairings(counts):
    return {pairings(mu): count for mu, count in dict(counts).items() if count}


def along_the_path(model, b):
    return b and model.module_generators[0].f_string(b.to_highest_weight()[1][::-1])


class Scene:
    def __init__(self, name, word):
        self.name, self.is_type_a = name, name[0] == "A"
        self.B = B = LusztigDataCrystal(name, word)
        self.word, self.rank, self.U = B.long_word(), len(B.index_set()), B.quantum_group()
        self.la, (self.F, self.G), self.q = (1,) * self.rank, self.U.realizations(), self.U.q()
        self.V = V = B.highest_weight_crystal(self.la)
        self.zero_weight, self.v = V.weight_space(0), V.weight_space(0).an_element()
        self.partitions, self.b = B.weight_space(content=self.v.content()), self.v.lift()
        self.D, self.infinite_D, self.psi = (
            V.demazure_crystal([1, 2]),
            B.demazure_crystal([1, 2]),
            B.isomorphism(B),
        )
        self.swap = {1: 2, 2: 1} if self.is_type_a else {}
        self.sigma, self.folding = B.automorphism(self.swap), B.virtualization()
        self.pbw_sum = self.F[2] * self.F[1] + 2 * self.F[1] * self.F[2]
        self.canonical_sum, self.FF = self.G(self.pbw_sum), self.F.tensor_square()
        self.tensor_of_FF = tensor([self.pbw_sum, self.F[1]])
        self.M, self.M_over_Q = V.module(), V.module(QQ(1))
        small = B.highest_weight_crystal([1] + [0] * (self.rank - 1)).module(QQ(2))
        self.T = (small if self.rank == 2 else V.module(QQ(2))).tensor(small)
        self.generators = self.T.maximal_vectors(self.top(self.T).F(1).weight())
        self.S, self.Q = (
            self.T.subrepresentation(self.generators),
            self.T.quotient_representation(self.generators),
        )

    def top(self, R):
        return R.retract(self.top(self.T)) if R is vars(self).get("Q") else R[next(iter(R.basis().keys()))]

    def two_steps_down(self, R):
        """A homogeneous vector, with two terms where the weight has room."""
        top = self.top(R)
        return top.F(1).F(2) + 3 * top.F(2).F(1) or top.F(1) or top.F(2)

    def __getattr__(self, name):
        if not name.startswith("vector_of_"):
            raise AttributeError(name)
        return vars(self).setdefault(
            name, self.two_steps_down(getattr(self, name.removeprefix("vector_of_")))
        )

    @cached_property
    def paths(self):
        return crystals.LSPaths(self.V.cartan_type().root_system().weight_space()(self.V.highest_weight()))

    def model(self, crystal):
        return self.paths if crystal.is_finite() else crystals.infinity.RiggedConfigurations(self.name)

    def in_sage(self, b):
        return b and along_the_path(self.model(b.parent()), b)

    def pbw(self, b):
        return along_the_path(crystals.infinity.PBW(self.name), b)

    @cached_property
    def weights(self):
        return Counter(pairings(path.weight()) for path in self.paths)

    @cached_property
    def character(self):
        return WeylCharacterRing(self.name, style="coroots")(*self.la)

    def free_module(self, R):
        """Sage's, with the same indices."""
        return CombinatorialFreeModule(R.base_ring(), R.indices())
