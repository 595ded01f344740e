import random
from fractions import Fraction
from itertools import islice, product

import numpy
import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, ZZ, Infinity, Integer, TestSuite, binomial, set_random_seed

from sage_rsos import RSOSPath, RSOSPaths
from sage_rsos.ranking import automata
from sage_rsos.ranking.automata import shared_ranker

SMALL = [(0, 1), (0, 2), (0, 3), (1, 1), (3, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3), (2, 4)]


def heights(paths):
    return [tuple(p.heights()) for p in paths]


def test_published_counts():
    assert [RSOSPaths(3, L).cardinality() for L in range(13)] == [1, 0, 1, 1, 3, 6, 14, 31, 70, 157, 353, 793, 1782]
    assert_series(RSOSPaths(2, 6).generating_series(), [1, 0, 0, 0, 1, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 1])


@pytest.mark.parametrize("length", [2, 9, 30, 300])
def test_riordan_numbers(length):
    riordan = sum((-1) ** (length - j) * binomial(length, j) * binomial(2 * j, j) // (j + 1) for j in range(length + 1))
    assert RSOSPaths(length - 2, length).cardinality() == riordan


@pytest.mark.parametrize("k, n", SMALL)
def test_every_boundary_against_brute_force(k, n):
    for length, start, end in product([0, 1, 2, 3, 6], range(1, k + n + 2), oracle.ends(k, n)):
        P = RSOSPaths(k, length, start=start, end=end, fusion=n)
        expected = oracle.paths(k, n, length, start, end)
        assert P.cardinality() == len(expected)
        assert heights(P) == expected
        for rank in range(0, len(expected), 7):
            assert tuple(P.unrank(rank)) == expected[rank]
            assert P.rank(expected[rank]) == rank
            assert P.unrank(rank).weight() == QQ(oracle.weight(expected[rank])) == sum(P.unrank(rank).vertex_weights())
        assert_series(P.generating_series(), oracle.series(expected))
        assert_series(P.generating_series(algorithm="enumeration"), oracle.series(expected))
        for prec in (0, 1, 2, 3, 8):
            assert_series(P.generating_series(prec), oracle.series(expected), prec)


@pytest.mark.parametrize("seed", range(150))
def test_weight_constraint(seed):
    rng = random.Random(seed)
    k, n = rng.choice([*SMALL, (9, 2), (7, 1), (6, 3)])
    length, start = rng.randrange(8 if n < 3 else 6), rng.randint(1, k + n + 1)
    sample = rng.choice(oracle.all_paths(k, n, length, start))
    end = rng.choice([None, sample[-1], sample[-2:] if length else None])
    weight = rng.choice([oracle.weight(sample), Fraction(rng.randrange(8), 2)])
    P = RSOSPaths(k, length, start=start, end=end, fusion=n, weight=weight)
    expected = [p for p in oracle.paths(k, n, length, start, end) if oracle.weight(p) == weight]
    assert heights(P) == expected
    assert P.cardinality() == len(expected)
    assert [P.rank(p) for p in expected] == list(range(len(expected)))
    for algorithm in ("transfer", "enumeration", "walks"):
        assert_series(P.generating_series(algorithm=algorithm), oracle.series(expected))
        assert_series(P.generating_series(4, algorithm), oracle.series(expected), 4)


@pytest.mark.parametrize("k, n", [(30, 2), (30, 1), (12, 5)])
def test_light_paths_of_a_wide_strip(k, n):
    for start, twice in product((1, 9), range(0, 22, 3)):
        P = RSOSPaths(k, 25, start=start, end=None, fusion=n, weight=QQ((twice, 2)))
        listed = list(P)
        assert len(set(listed)) == P.cardinality()
        assert all(2 * oracle.weight(tuple(map(int, p))) == twice for p in listed[:20])


@pytest.mark.parametrize("k, n", SMALL)
def test_all_lengths(k, n):
    for start, end, weight in product((1, 2), oracle.ends(k, n)[::2], (None, 0, 1, Fraction(3, 2))):
        P = RSOSPaths(k, start=start, end=end, fusion=n, weight=weight)
        expected = [
            p for L in range(7) for p in oracle.paths(k, n, L, start, end) if weight in (None, oracle.weight(p))
        ][:40]
        assert P.cardinality() == (Infinity if expected else 0)
        assert heights(islice(P, len(expected))) == expected
        if expected:
            assert P.rank(expected[-1]) == len(expected) - 1
            assert tuple(P.unrank(len(expected) - 1)) == expected[-1]


@pytest.mark.parametrize(
    "options",
    [
        dict(k=3, length=7),
        dict(k=3, length=0),
        dict(k=3, length=1),
        dict(k=3, length=60),
        dict(k=2),
        dict(k=0),
        dict(k=2, end=2),
        dict(k=2, weight=2),
        dict(k=2, length=8, weight=6),
        dict(k=2, length=5, start=2, end=None, fusion=3),
        dict(k=2, start=2, end=None, fusion=3),
        dict(k=2, start=3, end=(3, 3)),
        dict(k=3, content={0.5: 1, 1: 1, 1.5: 1, 2.5: 1}),
        dict(k=3, content={0.5: 1}),
    ],
)
def test_suite(options):
    TestSuite(RSOSPaths(**options)).run(raise_on_failure=True, max_runs=200)


@pytest.mark.parametrize("options", [dict(k=3, length=2000), dict(k=40, length=2000), dict(k=3, length=40, weight=200)])
def test_large_sets_are_ranked(options):
    P = RSOSPaths(**options)
    set_random_seed(5)
    p = P.random_element()
    set_random_seed(5)
    assert P.random_element() == p != P.random_element()
    rank = P.rank(p)
    assert P.unrank(rank) == p and p.heights() in P
    assert list(P.iterator_range(rank, rank + 3)) == [P.unrank(rank + i) for i in range(3)]
    assert P.rank(P.last()) == P.cardinality() - 1
    assert P.unrank(rank) < P.unrank(rank + 1)


def test_checkpointed_tables(monkeypatch):
    monkeypatch.setattr(automata, "TABLE_BYTES", 0)
    shared_ranker.cache_clear()
    assert heights(RSOSPaths(3, 11)) == oracle.paths(3, 2, 11)
    assert heights(RSOSPaths(3, 10, weight=12)) == [p for p in oracle.paths(3, 2, 10) if oracle.weight(p) == 12]
    shared_ranker.cache_clear()


def test_sampling_is_uniform():
    set_random_seed(1)
    P = RSOSPaths(3, 6)
    samples = [P.random_element() for _ in range(2800)]
    assert sum((samples.count(p) - 200) ** 2 / 200 for p in P) < 34.5  # chi-squared, 13 degrees, 0.1%


@pytest.mark.parametrize(
    "k, n, length, start, end", [(3, 2, 110, 1, 1), (8, 2, 60, 3, None), (4, 5, 50, 2, (5, 6)), (2, 1, 230, 2, 2)]
)
def test_coefficients_of_several_limbs(k, n, length, start, end):
    expected = oracle.transfer(k, n, length, start, end)
    assert max(expected.list()).nbits() > 64
    P = RSOSPaths(k, length, start=start, end=end, fusion=n)
    assert_series(P.generating_series(), expected)
    assert sum(expected.list()) == P.cardinality()
    for prec in (length - 3, length, length + 3, expected.degree() // 2):
        assert_series(P.generating_series(prec), expected, prec)


def test_low_precision_at_great_length():
    assert_series(RSOSPaths(3, 10**6).generating_series(20), oracle.transfer(3, 2, 30), 20)


def test_ways_to_write_a_path():
    P, p = RSOSPaths(3), RSOSPath([1, 3, 3, 1])
    for steps in ("UHD", "u h d", ["NE", "H", "SE"], "ne, h, se", [2, 0, -2], "NEHSE"):
        assert P.from_steps(steps) == p
    assert P.from_reduced_heights([0, 1, 1, 0]) == p == RSOSPath(numpy.array([1, 3, 3, 1])) == RSOSPath(p)
    assert hash(P(p)) == hash(p) and P(p).parent() is P
    for k, n in SMALL:
        Q = RSOSPaths(k, 4, start=2, end=None, fusion=n)
        assert all(Q.from_steps(x.steps()) == x == Q.from_reduced_heights(x.reduced_heights()) for x in Q)
    assert RSOSPath([1], fusion=1) != RSOSPath([1])


def test_results_are_sage_numbers():
    p = RSOSPath([1, 3, 3, 1])
    assert p.weight().parent() is QQ and p.length().parent() is ZZ
    assert all(type(x) is Integer for x in [*p.heights(), p.parent().rank(p), p.parent().cardinality()])


def test_parents_are_unique():
    assert RSOSPaths(QQ(4), numpy.int64(6), end=[3, 1]) is RSOSPaths(ZZ(4), 6, end=(ZZ(3), 1))
    assert RSOSPaths(3, 6, weight=1.5) is RSOSPaths(3, 6, weight=QQ("3/2"))


def test_zero_is_a_value():
    assert heights(RSOSPaths(3, 0)) == [(1,)] == heights(RSOSPaths(3, content={}))
    assert heights(RSOSPaths(3, 4, weight=0)) == [(1, 3, 1, 3, 1)]
    assert list(RSOSPaths(3, 4).iterator_range(0, 0)) == []


def test_elements_cannot_be_changed():
    given = [1, 3, 3, 1]
    p, P = RSOSPath(given), RSOSPaths(3, 4)
    given[1] = 5
    p.heights().append(9)
    p.content().clear()
    P.list().clear()
    assert p.heights() == [1, 3, 3, 1] and p.content() == {QQ("3/2"): 1} and len(P.list()) == 3
    with pytest.raises(TypeError):
        p[0] = 3


def test_complexes():
    assert heights(RSOSPath([3, 1, 3, 1, 3, 3]).complexes()) == [(3, 1), (1, 3, 1), (1, 3, 3)]
    assert RSOSPath([1]).complexes() == []


def test_slices():
    P = RSOSPaths(3, 7)
    listed = list(P)
    for key in (slice(3, 9), slice(None, None, 4), slice(-3, None), slice(9, 3), slice(None, None, -5), -1, 4):
        assert P[key] == listed[key]


@pytest.mark.parametrize("length", [2, 3, 4])
def test_a_narrow_boundary_in_a_wide_strip(length):
    P = RSOSPaths(1000, length, fusion=1000)
    listed = [tuple(map(int, p)) for p in P]
    assert len(listed) == P.cardinality() == (1001 if length == 4 else 1)
    assert_series(P.generating_series(), oracle.series(listed))
    assert P.replace(weight=P.last().weight()).list() == [P.last()]
