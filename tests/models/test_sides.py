"""The alternating sums, and the paths of every length, as sides of identities."""

from itertools import islice

import pytest
from sage.all import QQ, SR, dumps, loads, polygen

from sage_rsos import CosetModel, ParafermionModel, SuperMinimalModel, VirasoroMinimalModel, prove

L = polygen(QQ, "L")
MODELS = [
    *(VirasoroMinimalModel(*pair) for pair in [(2, 3), (3, 4), (2, 5), (3, 5), (3, 7)]),
    *(SuperMinimalModel(*pair) for pair in [(2, 4), (3, 5), (4, 6), (2, 8), (3, 7)]),
    *(CosetModel(QQ(k), n) for k, n in [(0, 3), (1, 1), (1, 2), (1, 3), (1, 4), ("-4/3", 2), ("-1/2", 3), ("-4/3", 3)]),
]


def modules(m):
    """Every sector of every pair of labels, and each pair with no sector."""
    triples = CosetModel.labels(m)
    return [*triples, *dict.fromkeys((r, s, None) for r, s, _ in triples)]


def same(f, g):
    return f.parent() is g.parent() and f.prec() == g.prec() and f == g


@pytest.mark.parametrize("m", MODELS, ids=str)
def test_the_alternating_sum_is_the_character_and_the_series_of_the_paths(m):
    for index, (r, s, sector) in enumerate(modules(m)[:: 1 + len(modules(m)) // 8 * 2]):
        assert same(m.bosonic_sum(r, s, sector).expand(16), m.character(r, s, 16, sector=sector)), (r, s, sector)
        B = m.bosonic_sum(r, s, sector, length=L)
        for length in (index % 3, 5, 6):
            if isinstance(m, SuperMinimalModel) and m.is_unitary() and (r, s, sector) == (1, 1, None):
                expected = m.fermionic_sum(length=length).expand()
            else:
                expected = m.paths(length, r, s, sector).generating_series()
            assert same(B(L=length).expand(), expected), (r, s, sector, length)
        assert same(m.bosonic_sum(r, s, sector, length=6).expand(), expected)


@pytest.mark.parametrize("K", [2, 3, 4, 5])
def test_the_alternating_sum_of_the_parafermions(K):
    m = ParafermionModel(K)
    for charge in range(K):
        assert same(m.bosonic_sum(charge).expand(25), m.character(charge, 25, "lepowsky-primc"))


@pytest.mark.parametrize("m", [MODELS[3], MODELS[6], MODELS[12], MODELS[16]], ids=str)
def test_an_alternating_sum_takes_a_linear_form_and_saves(m):
    B = m.bosonic_sum(1, 2, length=2 * SR("M") + 1)
    assert same(loads(dumps(B))(M=3).expand(), m.paths(7, 1, 2).generating_series())
    for B in (m.bosonic_sum(1, 3), m.bosonic_sum(1, 3, length=L)):
        assert loads(dumps(B)) == B
    with pytest.raises(ValueError, match="the label r"):
        m.bosonic_sum(0, 1)


@pytest.mark.parametrize("m", MODELS, ids=str)
def test_the_paths_of_every_length(m):
    for r, s, sector in modules(m)[:: 1 + len(modules(m)) // 2]:
        P, parts = m.paths(r=r, s=s, sector=sector), [m.paths(length, r, s, sector) for length in range(6)]
        if isinstance(m, SuperMinimalModel) and m.is_unitary() and (r, s, sector) == (1, 1, None):
            assert P.subset(length=4).generating_series() == parts[5].generating_series()
            continue
        assert loads(dumps(P)) is P and not P.is_finite()
        assert [P.subset(length=length) for length in range(6)] == parts
        listed = [x for part in parts for x in part]
        assert list(islice(P, len(listed))) == listed
        assert all(P.rank(x) == rank and P.unrank(rank) == x for rank, x in list(enumerate(listed))[::7])
        assert all((x in P) == (x in parts[4]) for x in parts[4].replace(end=None))
        system = P.transfer_system()
        for length in (4, 5):
            assert system.series(length) == parts[length].distribution("weight")


@pytest.mark.parametrize("m, r, s", [(MODELS[2], 1, 1), (MODELS[3], 2, 1), (MODELS[1], 1, 2)], ids=str)
def test_the_three_sides_are_proved_equal(m, r, s):
    P = m.paths(r=r, s=s)
    proof = prove(m.fermionic_sum(r, s, length=L), P, start=1)
    assert proof and loads(dumps(proof))
    assert prove(m.bosonic_sum(r, s, length=L), P, start=1)
    assert not prove(m.bosonic_sum(r, s, length=L + 2), P, start=1)
    assert loads(dumps(P.recurrence(1))) == P.recurrence(1)


def test_a_recurrence_of_paths_whose_end_turns_at_an_even_fusion():
    m = CosetModel(1, 2)
    assert prove(m.fermionic_sum(length=L), m.paths(), start=1)
    assert not prove(m.fermionic_sum(length=L), m.paths().replace(end=(1, 3)), start=1)
