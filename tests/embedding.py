"""A model that a user might write: its elements are tuples, and its operators plain arithmetic."""

from doctest_environment import CartanType, HighestWeightCrystals, Parent
from sage.structure.element_wrapper import ElementWrapper


class Embedding(Parent):
    """
    The image of Kashiwara's embedding along a reduced word, with the rule of Nakashima and Zelevinsky.

    Where the first entry equals ``tie``, its operators break ties the wrong way.
    """

    def __init__(self, name, word, tie=None):
        self._cartan_type, self.word, self.tie = CartanType(name), word, tie
        Parent.__init__(self, category=HighestWeightCrystals())
        self.module_generators = (self.element_class(self, (0,) * len(word)),)

    def of(self, b):
        powers = []
        for i in self.word:
            powers.append(b.epsilon_star(i))
            b = b.e_star(i, powers[-1])
        return self.element_class(self, tuple(powers))

    class Element(ElementWrapper):
        def sums(self, i):
            word, x, matrix = self.parent().word, self.value, self.cartan_type().cartan_matrix()
            later = [matrix[i - 1, j - 1] * n for j, n in zip(word, x)]
            return [(k, x[k] + sum(later[k + 1 :])) for k, j in enumerate(word) if j == i]

        def moved(self, places, step):
            if self.parent().tie is not None and self.value[0] == self.parent().tie:
                places = places[::-1]
            return self.parent().element_class(
                self.parent(), tuple(n + step * (k == places[0]) for k, n in enumerate(self.value))
            )

        def epsilon(self, i):
            return max(total for _, total in self.sums(i))

        def f(self, i):
            return self.moved([k for k, total in self.sums(i) if total == self.epsilon(i)], 1)

        def e(self, i):
            places = [k for k, total in self.sums(i) if total == self.epsilon(i)]
            return self.moved(places[::-1], -1) if self.epsilon(i) > 0 else None

        def weight(self):
            space = self.parent().weight_lattice_realization()
            return -space.sum(n * space.simple_root(i) for i, n in zip(self.parent().word, self.value))

        def phi(self, i):
            return self.epsilon(i) + self.weight().scalar(self.weight().parent().simple_coroot(i))
