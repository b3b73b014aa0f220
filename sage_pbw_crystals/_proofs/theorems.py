"""
The claims that prove the bracketing rule, and that a crystal is B(infinity).

The second is Proposition 1.4 of [TW2012]_, a form of the characterisation in [KS1997]_. Its conditions are
stated for the operators by braid moves, and the bracketing rule then carries them over to the default
operators.

In high rank the solver cannot decide them in one word. But by a theorem of Tits [Tit1981]_, two paths of
braid moves between the same words differ only by moves that are undone, moves that do not overlap, and loops
within a subsystem of rank 3. Once those do nothing to a datum, all words give one crystal. Each condition can
then be proved in a word that suits its nodes. For that, every program of braid moves is replayed on its word.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, permutations
from typing import Any

from .._core.operators.programs import Move
from .._core.roots.cartan_data import Node
from .._core.roots.diagrams import classify, connected_parts
from .._core.roots.root_data import RootData
from .._core.words.reduced_words import Letters, Word, default_letters, letters_between, letters_with_blocks
from .._sage.access import CrystalHolder, crystal_for, crystal_of_type, engine_of, state_of
from .claims import CannotProve, Claim
from .domains import Elements
from .replay import require_legal_program

_BY_MOVES = "braid_moves"


def _operators(b: Any, i: Node, star: str, algorithm: str = _BY_MOVES) -> list[Callable[..., Any]]:
    """Return the methods e, f and epsilon of an element for one node. ``star`` is ``''`` or ``'_star'``."""
    return [partial(getattr(b, name + star), i, algorithm=algorithm) for name in ("e", "f", "epsilon")]


def _algorithms_agree(i: Node, star: str, which: int, b: Any) -> bool:
    return bool(_operators(b, i, star)[which]() == _operators(b, i, star, "bracketing")[which]())


def nodes_with_brackets(crystal: CrystalHolder, labels: Sequence[Node], starred: bool) -> tuple[Node, ...]:
    engine = engine_of(crystal)
    return tuple(i for i in labels if engine.algorithms(engine.data.number(i), starred).bracketing)


def bracketing_claims(crystal: CrystalHolder, labels: Sequence[Node]) -> Iterator[Claim]:
    """Yield that both algorithms give the same e_i, f_i and epsilon_i, wherever these nodes have brackets."""
    for star in ("", "_star"):
        for i in nodes_with_brackets(crystal, labels, bool(star)):
            for which, name in enumerate(("e", "f", "epsilon")):
                text = f"the bracketing rule for {name}{star}({i!r})"
                yield Claim(text, Elements(crystal), partial(_algorithms_agree, i, star, which))


def _is_datum(entries: Sequence[Any]) -> bool:
    return all(entry >= 0 for entry in entries)


def _is_a_crystal(i: Node, star: str, b: Any) -> bool:
    """Return whether e_i and f_i undo each other at b, and move the weight and epsilon_i as they must."""
    e, f, epsilon = _operators(b, i, star)
    above = e()
    below = f()
    e_below, _, epsilon_below = _operators(below, i, star)
    step = tuple(n + (j == i) for j, n in zip(b.index_set(), b.content()))
    return bool(
        _is_datum([epsilon(), *below.lusztig_datum()])
        and (e_below(), epsilon_below(), below.content()) == (b, epsilon() + 1, step)
        and (above is None) == (epsilon() == 0)
        and (above is None or _is_datum(above.lusztig_datum()) and _operators(above, i, star)[1]() == b)
    )


def _only_the_top_is_killed(star: str, b: Any) -> bool:
    """Return whether some epsilon_i is positive unless the datum is zero. Each first entry makes a case."""
    datum = b.lusztig_datum()
    if not any(reversed(datum) if star else datum):
        return True
    return sum(_operators(b, i, star)[2]() for i in b.index_set()) > 0


def _conditions_on_one_node(i: Node, b: Any) -> bool:
    """Return whether b meets the conditions 3 to 6 of Proposition 2.2 of the paper."""
    _, f, epsilon = _operators(b, i, "")
    _, f_star, epsilon_star = _operators(b, i, "_star")
    jump = b.phi(i, _BY_MOVES) + epsilon_star()
    if jump <= 0:
        return bool(jump == 0 and f() == f_star())
    keeps = f().epsilon_star(i, _BY_MOVES) == epsilon_star() and f_star().epsilon(i, _BY_MOVES) == epsilon()
    return bool(keeps and (jump == 1 or _commute(i, i, b)))


def _commute(i: Node, j: Node, b: Any) -> bool:
    return bool(b.f(j, 1, _BY_MOVES).f_star(i, 1, _BY_MOVES) == b.f_star(i, 1, _BY_MOVES).f(j, 1, _BY_MOVES))


def _replayed(crystal: CrystalHolder, plain: Iterable[int], starred: Iterable[int]) -> Elements:
    """Return the elements of a crystal, having replayed its programs for these plain and starred nodes."""
    for i in plain:
        require_legal_program(engine_of(crystal), i, starred=False)
    for i in starred:
        require_legal_program(engine_of(crystal), i, starred=True)
    return Elements(crystal)


def characterization_claims(crystal: CrystalHolder, in_suited_words: bool) -> Iterator[Claim]:
    """
    Yield the claims that make the crystal B(infinity).

    With ``in_suited_words``, most are about other words, and the first ones show that this does no harm.
    """
    if crystal.Element.__module__ != "sage_pbw_crystals.infinity_element":
        raise CannotProve("this proof is about the package's own elements, and these belong to a subclass")
    data = engine_of(crystal).data
    nodes = range(data.rank)

    def suited(letters: Letters, plain: Iterable[int], starred: Iterable[int]) -> Elements:
        if in_suited_words:
            return _replayed(crystal_for(crystal, letters), plain, starred)
        return Elements(crystal)

    if in_suited_words:
        _replayed(crystal, nodes, nodes)
        yield from _claims_on_paths(crystal)
    for k, i in enumerate(data.labels):
        elements = suited(letters_with_blocks(data, k), [k], [k])
        for star in ("", "_star"):
            text = f"the claim that e{star}({i!r}) and f{star}({i!r}) meet the axioms"
            yield Claim(text, elements, partial(_is_a_crystal, i, star))
        text = f"the claim of the conditions 3 to 6 for the node {i!r}"
        yield Claim(text, elements, partial(_conditions_on_one_node, i))
    for (k, i), (m, j) in permutations(enumerate(data.labels), 2):
        elements = suited(letters_between(data, m, k), [m], [k])
        yield Claim(f"the claim that f_star({i!r}) commutes with f({j!r})", elements, partial(_commute, i, j))
    default = Word(data, default_letters(data))
    text = "the claim that every e{} kills only the zero datum"
    elements = suited(default.letters, nodes, [])
    yield Claim(text.format(""), elements, partial(_only_the_top_is_killed, ""))
    elements = suited(default.reversed_letters(), [], nodes)
    yield Claim(text.format("_star"), elements, partial(_only_the_top_is_killed, "_star"))
    yield from bracketing_claims(crystal, data.labels)


def _after(b: Any, moves: Sequence[Move]) -> tuple[Any, ...]:
    """Return the entries of an element, root by root, after these moves."""
    engine = engine_of(b.parent())
    return engine.layout.unpack(engine.transition(list(moves)).forward(state_of(b)))


def _is_a_sound_move(b: Any) -> bool:
    """Return whether the braid move of rank 2 gives a datum of the same weight, and undoes itself."""
    (move,) = engine_of(b.parent()).star_moves
    datum = b.lusztig_datum()
    image = _after(b, [move])
    # Both ends of a move of type A2 are long, so a program may list its places in either direction.
    is_symmetric = len(move) > 3 or _after(b, [move[::-1]]) == image
    is_sound = _is_datum(image) and b.parent()(image).content() == b.content()
    return is_sound and is_symmetric and _after(b, [move, move]) == datum


def _loop_does_nothing(b: Any) -> bool:
    """
    Return whether the two ways from a word of rank 3 to its reverse give the same datum.

    The commutation classes form one circle. Half way round it each plane is flipped once, and the other half
    flips the planes in the opposite order.
    """
    moves = engine_of(b.parent()).star_moves
    return _after(b, moves) == _after(b, moves[::-1])


def _small_subdiagrams(data: RootData) -> list[str]:
    """Return the types of the connected subdiagrams with two or three nodes."""
    found = set()
    for middle, neighbours in enumerate(data.links):
        for others in (*combinations(neighbours, 1), *combinations(neighbours, 2)):
            nodes = {middle, *others}
            links = [{j: a for j, a in row.items() if j in nodes} for row in data.links]
            letter = classify(links, connected_parts(links, nodes)[0]).letter
            name = f"{letter}{len(nodes)}"
            found.add({"C2": "B2", "D3": "A3"}.get(name, name))
    return sorted(found, key=lambda name: name[::-1])


def _claims_on_paths(crystal: CrystalHolder) -> Iterator[Claim]:
    """Yield the claims by which a transition map does not depend on its path of braid moves."""
    for name in _small_subdiagrams(engine_of(crystal).data):
        small = Elements(crystal_of_type(crystal, name))
        if name[1] == "2":
            yield Claim(f"the claim that the braid move of {name} undoes itself", small, _is_a_sound_move)
        else:
            yield Claim(
                f"the claim that the loop of braid moves of {name} does nothing", small, _loop_does_nothing
            )
