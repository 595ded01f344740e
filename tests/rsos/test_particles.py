import random
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, product

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, ClassicalCrystals, TestSuite, set_random_seed

from sage_rsos import ParticleConfiguration, ParticleConfigurations, RSOSPath, RSOSPaths

HALF = QQ("1/2")


def bound(content, j):
    """The largest displacement, by the paper's equations m1 and mi."""
    pairs = sum(2 * (c - 1) * n for c, n in content.items() if c > 1)
    return pairs - 1 if j == HALF else pairs if j == 1 else sum(4 * (c - j) * n for c, n in content.items() if c > j)


def configurations(content):
    boxes = [combinations_with_replacement(range(bound(content, j) + 1), n) for j, n in content.items()]
    return [ParticleConfiguration(dict(zip(content, choice))) for choice in product(*boxes)]


def check_round_trips(p):
    c, s, weight = p.to_particle_configuration(), p.to_operator_string(), QQ(oracle.weight(tuple(map(int, p))))
    assert c.weight() == s.weight() == weight
    assert c.to_path() == p == s.to_path(p.length())
    assert c.to_operator_string() == s and s.to_particle_configuration(p.length()) == c
    assert Counter(x.charge for x in p.particles()) == c.content()
    assert {QQ(j) / 2 + 1: n for j, n in s.block_content().items()} == {j: n for j, n in c.content().items() if j > 1}
    return c


@pytest.mark.parametrize("k", range(6))
def test_every_short_path(k):
    for length in range(13):
        images = [check_round_trips(RSOSPath(p, k)) for p in oracle.paths(k, 2, length)]
        C = ParticleConfigurations(k, length)
        built = [c for content in C.contents() for c in configurations(content)]
        assert Counter(images) == Counter(built) and len(set(images)) == len(images)
        assert list(C) == images


@pytest.mark.parametrize("seed", range(12))
def test_long_random_paths(seed):
    set_random_seed(seed)
    p = RSOSPaths([1, 2, 7, 40][seed % 4], 700 + seed).random_element()
    c = check_round_trips(p)
    assert ParticleConfiguration(c.displacements()) == c
    P = RSOSPaths(p.level(), content=c.content())
    assert P.unrank(P.rank(p)) == p
    assert P.random_element().content() == c.content()


def test_one_tall_peak():
    p = RSOSPaths(19998).from_steps("U" * 10000 + "D" * 10000)
    assert check_round_trips(p).content() == {10000: 1}


@pytest.mark.parametrize("content", ParticleConfigurations(4, 11).contents(), ids=str)
def test_fixed_content(content):
    expected = [p for p in oracle.paths(4, 2, 11) if RSOSPath(p).content() == content]
    P, C = RSOSPaths(4, content=content), ParticleConfigurations(4, content=content)
    assert sorted(map(tuple, P)) == expected and [c.to_path() for c in C] == list(P)
    assert [C.rank(c) for c in C] == list(range(C.cardinality())) == [P.rank(p) for p in P]
    for S in (P, C):
        assert_series(S.generating_series(), oracle.series(expected))
        assert_series(S.generating_series(40), oracle.series(expected), 40)
        assert S.minimal_weight_element().weight() == S.minimal_weight() == QQ(min(map(oracle.weight, expected)))
    for weight in [P.minimal_weight() + extra for extra in (-1, 0, HALF, 3, 4, 10**9)]:
        W = RSOSPaths(4, content=content, weight=weight)
        assert list(W) == [p for p in P if p.weight() == weight]
        assert [W.rank(p) for p in W] == list(range(W.cardinality()))
    assert RSOSPaths(4, 11, content=content).cardinality() == len(expected)
    assert RSOSPaths(4, 12, content=content).cardinality() == 0


def test_by_weight():
    C = ParticleConfigurations(3, 10, weight=12)
    expected = [RSOSPath(p) for p in oracle.paths(3, 2, 10) if oracle.weight(p) == 12]
    assert [c.to_path() for c in C] == expected
    assert {str(c) for c in C.contents()} == {str(p.content()) for p in expected}
    assert_series(C.generating_series(), [0] * 24 + [len(expected)])


@pytest.mark.parametrize(
    "options", [dict(length=2000), dict(length=40, weight=200), dict(content={1: 9, 1.5: 4, 2: 5}, weight=400)]
)
def test_large_sets_are_ranked(options):
    C = ParticleConfigurations(3, **options)
    rank = random.Random(1).randrange(C.cardinality())
    assert C.rank(C.unrank(rank)) == rank


@pytest.mark.parametrize(
    "options",
    [
        dict(),
        dict(length=7),
        dict(length=1),
        dict(weight=3),
        dict(content={1: 2, 2: 1}),
        dict(content={}),
        dict(length=8, weight=6),
    ],
)
def test_suite(options):
    TestSuite(ParticleConfigurations(2, **options)).run(raise_on_failure=True, max_runs=200)


def test_ways_to_write_a_charge():
    made = {
        ParticleConfiguration({j: [0]}, k) for j in (QQ("3/2"), 1.5, Fraction(3, 2), "3/2", "1.5") for k in (None, 4)
    }
    assert len(made) == 1
    given = {1: [1, 0], 1.5: [0], 2: []}
    c = ParticleConfiguration(given)
    given[1].append(0)
    c.displacements()[1].append(0)
    assert c.displacements() == {1: [1, 0], QQ("3/2"): [0]}


@pytest.mark.parametrize("family", [RSOSPaths, ParticleConfigurations])
@pytest.mark.parametrize(
    "content",
    [
        {},
        {1: 3},
        {2: 1},
        {0.5: 2, 1.5: 1},
        {1: 2, 2: 1},
        {0.5: 1, 1: 1, 2: 1},
        {0.5: 1, 1.5: 2, 2: 1},
        {1.5: 1, 2.5: 1},
    ],
    ids=str,
)
def test_crystal(family, content):
    S = family(3, content=content)
    C = S.crystal()
    assert C in ClassicalCrystals()
    TestSuite(C).run(raise_on_failure=True)
    top = C(S.minimal_weight_element())
    assert list(C.highest_weight_vectors()) == [top]
    graph = C.digraph()
    assert graph.order() == S.cardinality() and graph.is_connected()
    assert set(C.index_set()) == {(j, i + 1) for j in S.contents()[0] for i in range(bound(S.contents()[0], j))}
    for b in C:
        assert b.to_highest_weight()[0] == top
        for j, i in C.index_set():
            held = b.value.displacements()[j]
            assert (b.epsilon((j, i)), b.phi((j, i))) == (held.count(i), held.count(i - 1))
            if b.f((j, i)) is not None:
                assert b.f((j, i)).value.weight() == b.value.weight() + (2 if j == 1 else 1)


def test_crystal_operators_commute_with_the_bijections():
    for p, size, i in product(RSOSPaths(3, 9), range(1, 6), range(1, 7)):
        c = p.to_particle_configuration()
        for name in "ef":
            x, y = (getattr(z, name)((size * HALF, i)) for z in (p, c))
            assert x == (y and y.to_path())
            assert x is None or getattr(x, "e" if name == "f" else "f")((size * HALF, i)) == p


def test_crystal_operators_leave_a_set_of_fixed_weight():
    p = RSOSPaths(1, 5, weight=1.5).first().f((1, 1))
    assert p in p.parent() and p.weight() == QQ("7/2")
