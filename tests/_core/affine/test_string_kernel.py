"""The kernel for strings against its twin in Python, also where its integers run out."""

from random import Random

import pytest
from affine_support import affine_crystal, affine_type

from sage_pbw_crystals._core.affine import exact
from sage_pbw_crystals._core.affine.backend import backend
from sage_pbw_crystals._core.affine.orders import default_period
from sage_pbw_crystals._core.affine.words import InfiniteWord
from sage_pbw_crystals._sage.diagrams import affine_data

NAMES = ["A1~1", "A2~2", "A2~2*", "G2~1", "E8~1"]


@pytest.mark.skipif(backend is exact, reason="there is no kernel")
@pytest.mark.parametrize("name", NAMES)
def test_a_tape_does_what_its_twin_does(name):
    data = affine_data(affine_type(name))
    word = InfiniteWord(data, (), default_period(data))
    rng = Random(0)
    ours = backend.Tape(word)
    twin = exact.Tape(word)
    for _ in range(400):
        i = rng.randrange(data.rank)
        calls = [
            ("shift", i, rng.randrange(-3, 6)),
            ("shift", i, 1),
            ("epsilon", i),
            ("steps", rng.randrange(4)),
        ]
        if twin.position:
            calls.append(("unsteps", 1, rng.randrange(3)))
        method, *arguments = rng.choice(calls)
        assert getattr(ours, method)(*arguments) == getattr(twin, method)(*arguments)
        assert (ours.entries(), ours.position) == (twin.entries(), twin.position)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("bits", [50, 53, 54, 55, 56, 62, 63, 64])
def test_scaling_an_element_commutes_with_all_that_it_does(name, bits):
    """Kashiwara's similarity f_i -> f_i^m gives an exact answer across the bound of the kernel."""
    B = affine_crystal(name)
    small = large = B.highest_weight_vector()
    for i in Random(bits).choices(B.index_set(), k=8):
        small = small.f(i)
        large = large.f(i, 2**bits)
        assert large.phi(i) == 2**bits * small.phi(i) and large.f(i).e(i) == large
        assert hash(large.f(i, 2**56).e(i, 2**56)) == hash(large)
    assert large.star().polyhedral_coordinates() == tuple(
        2**bits * n for n in small.star().polyhedral_coordinates()
    )
    assert large.lusztig_datum().real == {root: 2**bits * n for root, n in small.lusztig_datum().real.items()}
