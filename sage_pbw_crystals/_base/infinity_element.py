"""The methods of an element of B(infinity) in any type: f_i, and the star structure."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.rings.integer import Integer

from .._core.roots.cartan_data import Node
from .._input.arguments import natural_number, read_flag
from .._sage.integers import error_about, sage_integer
from .._sage.types import Algorithm, Count
from .element import CrystalElement

if TYPE_CHECKING:
    from typing_extensions import Self


class ElementOfBInfinity(CrystalElement):
    """An element to which every f_i applies, and that has starred operators."""

    def f(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self:
        r"""
        Apply `f_i` to the given ``power``, in time that does not grow with it.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size
        - ``algorithm`` -- ``'bracketing'`` uses the bracketing rule (Theorem 4.5 of the paper), and is
          refused unless the word is simply braided for ``i``; ``'braid_moves'`` brings `\alpha_i` to the
          front and back (Section 3). The default is bracketing where it applies. The result is the same.
          In affine type there is only the default.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((3, 0, 1))
            sage: b.f(2), b.f(2, algorithm='braid_moves')
            ((2, 1, 1), (2, 1, 1))
            sage: b.f(2, power=10^20)
            (1, 2, 99999999999999999999)
        """
        return self._factory.wrap(self._shifted(i, natural_number(power, "the power"), algorithm))

    def star(self) -> Self:
        r"""
        Return the image under Kashiwara's involution [Kas1993]_.

        For the default word of finite type `A`, this is Zelevinsky's involution on :meth:`multisegment`. For
        another word it is not, since the datum is then another multisegment.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).star()
            (2, 0, 3)
        """
        return self._factory.wrap(self._factory.engine.star.forward(self._state))

    def f_star(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self:
        r"""
        Apply `f_i^*` to the given ``power``.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size (default: 1)
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).f_star(1, power=3)
            (2, 3, 0)
        """
        return self._factory.wrap(self._shifted(i, natural_number(power, "the power"), algorithm, True))

    def e_star(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `e_i^*` to the given ``power``. The result is ``None`` if that exceeds `\varepsilon_i^*`.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size (default: 1)
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.e_star(1), b.e_star(2, power=2)
            ((0, 1, 2), None)
        """
        return self._factory.wrap(self._shifted(i, -natural_number(power, "the power"), algorithm, True))

    def epsilon_star(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varepsilon_i^*`, the number of times that `e_i^*` applies.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).epsilon_star(1)
            2
        """
        return sage_integer(self._factory.engine.operator(i, algorithm, True).epsilon(self._state))

    def phi_star(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varphi_i^* = \varepsilon_i^* + \langle \alpha_i^\vee, \mathrm{wt} \rangle`.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).phi_star(1)
            1
        """
        return self.epsilon_star(i, algorithm) + self._pairing(i)

    def jump(self, i: Node) -> Integer:
        r"""
        Return `\varepsilon_i + \varepsilon_i^* + \langle \alpha_i^\vee, \mathrm{wt} \rangle`.

        This *jump* is the number of times that `f_i` must be applied before `f_i` and `f_i^*` agree
        (Proposition 2.2 and Remark 4.4 of the paper).

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.jump(1), b.jump(2), b.f(2) == b.f_star(2)
            (1, 0, True)
        """
        return self.phi(i) + self.epsilon_star(i)

    def saito_reflection(self, i: Node, star: bool = False) -> Self:
        r"""
        Return Saito's reflection [Sai1994]_ of an element with `\varepsilon_i = 0`.

        This is `f_i^{\varphi_i^*} (e_i^*)^{\varepsilon_i^*} b`. It reflects the weight in `\alpha_i`, and
        turns the datum `(0, c_2, \ldots, c_N)` for a word that starts with `i` into `(c_2, \ldots, c_N, 0)`
        for the rotated word.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to take the inverse reflection, of an element with `\varepsilon_i^* = 0`
          (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((0, 5, 2, 1))
            sage: b.saito_reflection(1).lusztig_datum('2121')
            (5, 2, 1, 0)
            sage: b.saito_reflection(1).saito_reflection(1, star=True)
            (0, 5, 2, 1)
        """
        engine = self._factory.engine
        star = read_flag(star, "star")
        found = engine.operator(i, None, star).epsilon(self._state)
        if found:
            name = "epsilon_star" if star else "epsilon"
            raise error_about(
                [found], lambda: f"Saito's reflection needs {name}({i!r}) = 0, and it is {Integer(found)!s}"
            )
        return self._factory.wrap(engine.saito_reflection(self._state, engine.data.number(i), star))
