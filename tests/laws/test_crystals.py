"""The axioms of a crystal, on the crystals of random contents and on what Sage builds from them."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from instances import WITH_PARTICLES, finite
from sage.all import crystals, tensor

import sage_rsos as s

TWO_BOUNDS = [
    s.RSOSPaths(3, 6, start=3, end=None, content={1: 1, 2.5: 1}),
    s.RSOSPaths(3, start=2, end=(4, 4), content={0.5: 1, 2.5: 2}),
    s.ForresterBaxterPaths(3, 8, 7, start=2, end=None, content={1: 1, 2: 1}),
]


def check_axioms(C):
    lattice = C.weight_lattice_realization()
    for b in C.list()[:25]:
        assert b.weight() == b.Phi() - b.Epsilon()
        for i in C.index_set():
            if (lower := b.f(i)) is not None:
                assert lower in C and lower.e(i) == b and lower.weight() == b.weight() - lattice.simple_root(i)
                assert (lower.phi(i), lower.epsilon(i)) == (b.phi(i) - 1, b.epsilon(i) + 1)
            assert (lower is None) == (b.phi(i) == 0) and (b.e(i) is None) == (b.epsilon(i) == 0)


@pytest.mark.parametrize("name", WITH_PARTICLES)
@settings(max_examples=25)
@given(data=st.data())
def test_random_contents(name, data):
    P = data.draw(finite(name, 7)).replace(weight=None, content=None)
    assume(not P.is_empty())
    C = P.subset(content=data.draw(st.sampled_from(P.contents()))).crystal()
    check_axioms(C)
    assert {b for b in C if b.is_highest_weight()} == set(C.module_generators)


@pytest.mark.parametrize("P", TWO_BOUNDS, ids=str)
def test_a_charge_with_two_bounds(P):
    C = P.crystal()
    assert any(len(i) == 3 for i in C.index_set())
    check_axioms(C)


@pytest.mark.parametrize(
    "P",
    [
        TWO_BOUNDS[0],
        s.RSOSPaths(2, content={2: 1}),
        s.ParticleConfigurations(2, content={1: 2, 2: 1}),
        s.BressoudPaths(7, 3, content={1: 1, 2: 1}, max_length=7),
    ],
    ids=str,
)
def test_characters_multiply_and_add(P):
    C = P.crystal()
    character = C.character()
    assert character.degree() == C.cardinality()
    for T in (C.tensor(C), tensor([C, C]), crystals.TensorProduct(C, C)):
        assert T.character() == character**2
    check_axioms(T)
    assert crystals.DirectSum([C, C], keepkey=True).character() == 2 * character
    top = crystals.TensorProduct(C, C, generators=[[C.module_generators[0]] * 2])
    assert top.character().degree() == top.cardinality()
    check_axioms(top)
