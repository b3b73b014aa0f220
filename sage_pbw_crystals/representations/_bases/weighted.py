"""What a representation is: a basis of weight vectors, with the action of the divided powers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar, cast

from ..._core.characters import character_ring, formulas
from ..._core.characters.formulas import Character
from ..._core.characters.root_table import root_table
from ..._core.lazy import cached_property
from ..._core.limits import past_limit
from ..._core.modules.sizes import NEIGHBOUR, require_room
from ..._core.progress import Progress
from ..._core.roots.weights import Content, Weight
from ..._core.sparse import Scalar, summed
from ..._core.subsets.highest_weight import HighestWeightSet
from ..._linear.specialisation import Scalars
from ..._sage.access import CrystalHolder, engine_of
from ..._sage.characters import character_limit
from ..._sage.lattices import content_below

Key = Any  # the index of a basis vector
Terms = dict[Key, Scalar]
Operator = Callable[[Key], Iterable[tuple[Key, Scalar]]]
Entries = dict[tuple[int, int], Scalar]
_Value = TypeVar("_Value")

RAISING, LOWERING = 1, -1


def applied(operator: Operator, terms: Terms) -> Terms:
    """Return the image of a vector under an operator, which takes a key to the terms of its column."""
    return summed((c, p * entry) for b, p in terms.items() for c, entry in operator(b))


def from_the_top(
    content: Content,
    known: dict[Content, _Value],
    needs: Callable[[Content], Iterable[Content]],
    compute: Callable[[Content], _Value],
    job: str,
) -> _Value:
    """
    Return ``known[content]``, having computed it and each missing value that it ``needs``, from the top down.

    This is a recursion with its own stack, since strings of weights can be longer than Python's limit.
    """
    stack, progress = [content], Progress(job)
    while stack:
        if stack[-1] in known:
            stack.pop()
        elif lacking := [above for above in needs(stack[-1]) if above not in known]:
            stack += lacking
        else:
            known[stack[-1]] = compute(stack[-1])
            progress.report(f"{len(known)} weights so far")
    return known[content]


class WeightedBasis(ABC):
    """
    A basis of weight vectors of a representation, each known by a *key*.

    All weights are among those of V(top), the *hull*, and each is known by its content below ``top``. A
    representation is a subquotient of its *cover*, a tensor product of modules V(lambda). The cover exists
    for any q, so what needs a division is worked out there.
    """

    def __init__(self, crystal: CrystalHolder, scalars: Scalars, top: Weight) -> None:
        self.crystal, self.scalars, self.top = crystal, scalars, top
        self.data, self.hull = engine_of(crystal).data, HighestWeightSet(engine_of(crystal), top)

    @abstractmethod
    def content(self, key: Key) -> Content: ...

    @abstractmethod
    def keys(self, content: Content) -> Sequence[Key]:
        """Return the keys of one weight, which need not occur."""

    @abstractmethod
    def listed(self) -> Iterator[Key]:
        """Yield all keys, in the order of vectors and matrices."""

    @abstractmethod
    def plain(self, key: Key) -> Any:
        """Return a key as integers and tuples, for pickles and for the order in which pivots are chosen."""

    @abstractmethod
    def operator(self, sign: int, i: int, n: int) -> Operator:
        """Return E_i^(n), or for the sign -1 F_i^(n), for n > 0."""

    @property
    @abstractmethod
    def weyl_character(self) -> Character:
        """The character, as a combination of Weyl's."""

    @abstractmethod
    def cover(self, scalars: Scalars) -> WeightedBasis: ...

    @abstractmethod
    def to_cover(self, key: Key) -> Iterable[tuple[Key, Scalar]]: ...

    @abstractmethod
    def from_cover(self, key: Key) -> Iterable[tuple[Key, Scalar]]:
        """Return the image of a key of the cover under a linear map that undoes ``to_cover``."""

    def prepare(self, content: Content) -> None:  # noqa: B027
        """Take the hint that all weights down to this one will be needed."""

    def limit(self) -> int:
        return int(self.crystal.options["module_limit"])

    def require_vectors(self, count: int) -> None:
        """Refuse a job that holds so many basis vectors, if that passes ``module_limit``."""
        if count > self.limit():
            raise past_limit(f"it needs more than {self.limit()} basis vectors", "module_limit", count)

    def pairing(self, key: Key, i: int) -> int:
        """Return the pairing of a key's weight with the coroot of node i."""
        return self.top[i] - self.data.pairing(i, self.content(key))

    def may_have(self, content: Content) -> bool:
        """Return whether this weight may occur. If not, it surely does not."""
        return self.hull.dominant_conjugate(content) is not None

    def contents_down_to(self, box: Content) -> list[Content]:
        """Return the contents in the box that may occur."""
        require_room(self.hull, box, self.limit(), NEIGHBOUR)
        return self.hull.contents(box)

    def content_below(self, weight: Weight) -> Content:
        """Return the content of a weight that lies below the top."""
        return cast(Content, content_below(self.top, weight, self.data))

    def by_weight(self, terms: Terms) -> dict[Content, Terms]:
        """Return the homogeneous parts of a vector, under their contents."""
        parts: dict[Content, Terms] = {}
        for key, p in terms.items():
            parts.setdefault(self.content(key), {})[key] = p
        return parts

    @cached_property
    def dimension(self) -> int:
        return character_ring.total_dimension(self.data, self.weyl_character)

    def weyl_multiplicities(self, highest: Weight) -> Character:
        """Return the multiplicities of the dominant weights of V(highest)."""
        return formulas.dominant_multiplicities(self.data, highest, character_limit(self.crystal))

    def multiplicities(self, weyl_character: Character) -> Character:
        """Return the multiplicities of the dominant weights of a character in Weyl's basis."""
        return character_ring.multiplicities_of(self.data, weyl_character, character_limit(self.crystal))

    def entries(self, operator: Operator) -> Entries:
        """Return the entries of an operator's matrix on the whole basis."""
        self.require_vectors(self.dimension)
        position = {key: k for k, key in enumerate(self.listed())}
        columns = Progress("matrix").counting(position.items(), "columns", len(position))
        return {(position[c], k): entry for b, k in columns for c, entry in operator(b)}

    def power_entries(self, sign: int, i: int, n: int) -> Entries:
        """Return the entries of the matrix of a divided power, for any n >= 0."""
        return self.entries(self.operator(sign, i, n) if n else lambda b: [(b, self.scalars.ring.one())])

    def _longest_strings(self, weight: Iterable[int]) -> dict[int, int]:
        """
        Return, for each length of a root, the largest pairing of this weight with the coroot of such a root.
        """
        table = root_table(self.data)
        return dict(sorted(zip(table.lengths, table.coroot_pairings(list(weight)))))

    @cached_property
    def longest_strings(self) -> list[int]:
        """For each node, the highest divided power that may act as other than zero."""
        return list(map(self._longest_strings(self.top).__getitem__, self.data.lengths))

    @cached_property
    def generating_powers(self) -> list[list[int]]:
        """For each node, the divided powers whose products give all others. This needs a field."""
        found, p = [], int(self.scalars.ring.characteristic())
        for d, longest in zip(self.data.lengths, self.longest_strings):
            found.append([1])
            n = self.scalars.first_zero_integer(d, longest)
            while n and n <= longest:
                found[-1].append(n)
                n *= p
        return found

    @cached_property
    def is_semisimple(self) -> bool:
        """
        Whether the Weyl modules up to the hull are clearly simple. This needs a field.

        The determinants of the form are products of [n] in q_alpha, for n below <lambda + rho, alpha^vee>. So
        it is enough that none of those vanishes.
        """
        longest = self._longest_strings(n + 1 for n in self.top)
        return not any(self.scalars.first_zero_integer(d, n - 1) for d, n in longest.items())
