from itertools import product

import pytest
from sage.all import QQ, SR, ZZ, CombinatorialFreeModule, Poset, crystals, set_random_seed
from sage.categories.highest_weight_crystals import HighestWeightCrystals

from sage_rsos import ParticleConfigurations, RSOSPaths

CONTENTS = [{}, {2: 1}, {1: 3, 1.5: 1}, {1: 2, 2: 1}, {0.5: 1, 1: 1, 2: 1}, {1: 1, 1.5: 1, 2: 1}]
CRYSTALS = [family(3, content=c).crystal() for family in (RSOSPaths, ParticleConfigurations) for c in CONTENTS]


@pytest.mark.parametrize("C", CRYSTALS, ids=str)
def test_order(C):
    ordered = sorted(C)
    for (i, x), (j, y) in product(enumerate(ordered), repeat=2):
        assert (x < y, x <= y, x > y, x >= y, x == y) == (i < j, i <= j, i > j, i >= j, i == j)
    assert max(C) == ordered[-1] == Poset((C, lambda x, y: x <= y)).top()
    assert CombinatorialFreeModule(ZZ, C).sum_of_monomials(C).leading_support() == ordered[-1]


@pytest.mark.parametrize("C", CRYSTALS, ids=str)
def test_characters_and_the_involution(C):
    assert C.character().degree() == C.cardinality()
    by_listing = HighestWeightCrystals.ParentMethods.q_dimension.f(C)
    assert C.q_dimension(use_product=True) == by_listing == C.q_dimension()
    longest = [(j, i) for j, b in C.factors() for top in range(1, b + 1) for i in range(top, 0, -1)]
    full = C.demazure_character(longest)
    assert full.subs({x: 1 for x in full.variables()}) == C.cardinality() and C.demazure_character([]) != 0
    bounds = dict(C.factors())
    for rank, b in enumerate(C):
        assert C.rank(b) == C.rank(b.value) == rank and C.unrank(rank) == b
        assert b.lusztig_involution().lusztig_involution() == b
        for j, i in C.index_set():
            moved = b.f((j, i))
            assert (moved and moved.lusztig_involution()) == b.lusztig_involution().e((j, bounds[j] + 1 - i))


def test_against_sages_own_crystal():
    C, B = RSOSPaths(2, content={1: 3, 2: 1}).crystal(), crystals.Tableaux("A2", shape=[3])
    assert C.character() == B.character()
    for word in ([1], [2], [2, 1], [1, 2, 1]):
        assert SR(C.demazure_character([(1, i) for i in word]) - B.demazure_character(word)).expand() == 0


def test_a_large_crystal_is_ranked():
    S = RSOSPaths(3, content={0.5: 20, 1.5: 20, 2.5: 10})
    C = S.crystal()
    set_random_seed(0)
    b = C.random_element()
    assert C.unrank(C.rank(b)) == b and C.last().value == S.last() == C.lowest_weight_vectors()[0].value
    assert C[10**20].value == S[10**20] and C.q_dimension()(1) == S.cardinality()
    assert b.epsilon((QQ("3/2"), 1)) == b.value.displacements()[QQ("3/2")].count(1)
    with pytest.raises(ValueError, match="limit"):
        C.list()
