"""A user's own paths, against a brute force and against the package's families."""

from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from itertools import product
from multiprocessing import get_context
from operator import methodcaller

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import rules
from sage.all import QQ, ZZ, DiGraph, DynkinDiagram, Graph, Graphics, Infinity, dumps, graphs, loads, q_binomial
from sage.combinat.q_analogues import q_catalan_number, qt_catalan_number

from sage_rsos import BressoudPaths, ForresterBaxterPaths, RSOSPaths, WeightedPaths


def brute_force(following, length, start, end):
    paths = [(start,)]
    for _ in range(length):
        paths = [(*p, y) for p in paths for y in sorted(following(p[-1]))]
    return [p for p in paths if end is None or end == (p[-2:] if isinstance(end, tuple) else p[-1])]


def weight(path, energy, constant):
    return sum(i * energy(*v) + constant(*v) for i, v in enumerate(zip(path, path[1:], path[2:]), 1))


def check(P, paths, energy, constant, prec):
    weights = [QQ(Fraction(weight(p, energy, constant))) for p in paths]
    assert [tuple(p) for p in P] == paths and [p.weight() for p in P] == weights and P.cardinality() == len(paths)
    d = P.path_model().denominator
    for algorithm, cut in product((None, "enumeration"), (None, prec)):
        series = P.generating_series(cut, algorithm)
        assert series.variable() == {1: "q", 2: "t"}.get(d, f"t{d}") and series.base_ring() is ZZ
        assert series.prec() == (Infinity if cut is None else cut)
        expected = Counter(w * d for w in weights if cut is None or w * d < cut)
        assert dict(zip(series.exponents(), series.coefficients())) == expected
    for w in {*weights[:3], min(weights, default=0) - 1}:
        Q, chosen = P.subset(weight=w), [p for p, own in zip(paths, weights) if own == w]
        assert [tuple(p) for p in Q] == chosen and [Q.rank(p) for p in chosen] == list(range(Q.cardinality()))
        assert Q.distribution("weight") == Counter([w] * len(chosen))
        assert Q.generating_series() == len(chosen) * series.parent().gen() ** int(w * d)
    assert loads(dumps(P)) is P


@settings(max_examples=80)
@given(rule=rules(), data=st.data(), length=st.integers(0, 6), prec=st.integers(0, 12))
def test_random_graphs(rule, data, length, prec):
    steps, energy, constant = rule
    edges = [(x, y) for x in steps for y in steps[x]]
    start, end = data.draw(st.sampled_from(list(steps))), data.draw(st.sampled_from([None, *steps, *edges]))
    functions = dict(energy=lambda *v: energy[v], constant=lambda *v: constant[v])
    P = WeightedPaths(steps, length, start=start, end=end, **functions)
    check(P, brute_force(steps.get, length, start, end), *functions.values(), prec)
    assert P is WeightedPaths(DiGraph(steps, loops=True), length, start=start, end=end, **functions)


@settings(max_examples=40)
@given(
    steps=st.sets(st.integers(-3, 3), max_size=3),
    heights=st.sampled_from([None, ZZ, range(4), range(-2, 2000), [0, 1, 3, 4, 6]]),
    start=st.sampled_from([0, 1, 3]),
    end=st.sampled_from([None, 0, 1, 3]),
    length=st.integers(0, 5),
    factors=st.tuples(*[st.integers(-2, 2)] * 3),
)
def test_random_differences(steps, heights, start, end, length, factors):
    def following(x):
        return [x + d for d in steps if (x + d >= 0 if heights is None else x + d in heights)]

    def energy(a, b, c):
        return Fraction(int(factors[0] * abs(a - c) + factors[1] * (a < b > c)), 2)

    def constant(a, b, c):
        return factors[2] * b

    P = WeightedPaths(steps, length, heights=heights, start=start, end=end, energy=energy, constant=constant)
    check(P, brute_force(following, length, start, end), energy, constant, 7)
    # A finite set of all lengths is monotone or trapped; either way it has no path as long as these.
    counts, row = [], {start: 1}
    for _ in range(40):
        counts.append(sum(row.values()) if end is None else row.get(end, 0))
        row = sum((Counter(dict.fromkeys(following(x), n)) for x, n in row.items()), Counter())
    if not (heights == range(-2, 2000) and end is None):
        size = WeightedPaths(steps, heights=heights, start=start, end=end).cardinality()
        assert size == (Infinity if any(counts[20:]) else sum(counts))


def same_series(ours, theirs):
    """The two may be written in different roots of q."""
    ratio = {"q": 1, "t": 2}
    exponents = [[QQ(e) / ratio[f.variable()] for e in f.exponents()] for f in (ours, theirs)]
    return (
        ours.prec() == theirs.prec() and exponents[0] == exponents[1] and ours.coefficients() == theirs.coefficients()
    )


@pytest.mark.parametrize("k, n, length", [(3, 2, 60), (2, 3, 20), (4, 1, 30)])
def test_the_papers_paths(k, n, length):
    R = RSOSPaths(k, length, fusion=n)
    steps = {x: R.path_model().neighbours(x) for x in range(1, k + n + 2)}
    P = WeightedPaths(steps, length, start=1, end=1, energy=lambda a, b, c: abs(a - c) / 4)
    assert same_series(P.generating_series(), R.generating_series(algorithm="bosonic"))
    assert list(P[P.cardinality() // 3]) == list(R[R.cardinality() // 3])


def test_forrester_baxter_and_bressoud_paths():
    def scores(a, b, c):
        return (a == c) == (3 * b // 8 == 3 * c // 8)

    functions = dict(energy=lambda *v: scores(*v) / 2, constant=lambda a, b, c: scores(a, b, c) * (a - b) * (b - 2) / 2)
    P = WeightedPaths([1, -1], 31, heights=range(1, 8), start=2, end=(4, 3), **functions)
    assert same_series(P.generating_series(), ForresterBaxterPaths(3, 8, 31, start=2, end=(4, 3)).generating_series())
    tadpole = Graph([(0, 0), (0, 1), (1, 2)], loops=True)
    series = WeightedPaths(tadpole, 50, start=1, energy=lambda a, b, c: a < b > c).generating_series(40)
    assert series == BressoudPaths(7, 2).generating_series(40, "product") and series.prec() == 40


def test_published_q_analogues():
    dyck = WeightedPaths([1, -1], 16, constant=lambda a, b, c: a if a < b else 0)
    assert dyck.generating_series().polynomial() == qt_catalan_number(8)(t=1)  # Carlitz and Riordan's, by area
    dyck = WeightedPaths([1, -1], 16, energy=lambda a, b, c: a > b < c)
    assert dyck.generating_series().polynomial() == q_catalan_number(8)  # MacMahon's, by the valleys
    words = WeightedPaths([1, 0], 12, end=5, energy=lambda a, b, c: a < b == c)
    assert words.generating_series().polynomial() == q_binomial(12, 5)  # MacMahon's major index


def test_dynkin_diagrams():
    for name in ("A5", "D5", "E6", "E8"):
        diagram = DynkinDiagram(name)
        adjacency = 2 - diagram.cartan_matrix()
        assert WeightedPaths(diagram, 3000, start=1, end=3).cardinality() == (adjacency**3000)[0, 2]
    assert WeightedPaths(graphs.CycleGraph(3), 4).cardinality() == 6


def test_all_lengths_with_a_growing_weight():
    """Dyck paths by the area under them: a continued fraction."""
    P, q = WeightedPaths([1, -1], constant=lambda a, b, c: b), ZZ[["q"]].gen().add_bigoh(30)
    fraction = 1
    for height in range(30, -1, -1):
        fraction = 1 / (1 - q ** (2 * height + 1) * fraction)
    series = P.generating_series(30)
    assert series.prec() == 30 and series == fraction and P.subset(weight=20).cardinality() == fraction[20]


def test_lambdas_go_to_other_processes():
    P = WeightedPaths([1, 0, -1], 4, energy=lambda a, b, c: (a - c) / 3)
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as executor:
        assert P.distribution(methodcaller("weight"), executor) == P.distribution("weight")


def test_pictures():
    P = WeightedPaths([3, -1], 4, heights=ZZ, energy=lambda a, b, c: a < b)
    assert isinstance(P.plot(ceiling=True), Graphics) and P.first().steps() == "-1 -1 -1 +3"
    assert P.from_steps(P.first().steps()) == P.first() and P.first().diagram().floor == -3


def test_a_function_that_fails_far_up():
    def constant(a, b, c):  # it also turns negative
        return b * (5 - b) + 0 / (b - 50)

    P = WeightedPaths([1, -1], 4, constant=constant).replace(length=20)
    assert P.generating_series(5).valuation() == min(p.weight() for p in P[-50:])
    P = P.replace(length=100)
    assert P.cardinality() == ZZ(100).binomial(50) / 51 and P.last() in P
    for job in (P.generating_series, lambda: P.generating_series(5), P.last().weight, lambda: P.random_element(q=2)):
        with pytest.raises(ValueError, match=r"raised ZeroDivisionError.* 49, 50"):
            job()
    with pytest.raises(ValueError, match="needs a length too"):
        P.replace(length=None).generating_series(5)


def test_the_table_does_not_depend_on_a_short_length():
    def constant(a, b, c):
        return b * (5 - b) if b < 40 else b / 2

    P = WeightedPaths([1, -1], 4, constant=constant)
    assert P.replace(length=18) is WeightedPaths([1, -1], 18, constant=constant)
    assert P.replace(length=18).generating_series(5).valuation() == 2 * min(
        p.weight() for p in P.replace(length=18)[-50:]
    )
    assert P.replace(constant=min, length=20) is WeightedPaths([1, -1], 20, constant=min)


def test_functions_need_only_the_heights_that_paths_visit():
    P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: [0, 1, 5][b])
    assert P.distribution("weight") == {2: 1, 7: 1} and P.random_element(q=2) in P
    assert WeightedPaths([1, -1], 4, energy=defaultdict(int, {(0, 1, 0): 1})).distribution("weight") == {0: 1, 4: 1}


def test_long_steps():
    P = WeightedPaths([10**6, -(10**6)], 100, energy=lambda a, b, c: a < b > c)
    assert P.cardinality() == ZZ(100).binomial(50) / 51 and P.last().weight() == 50


@pytest.mark.parametrize(
    "job, error, message",
    [
        (lambda: WeightedPaths([1, -1], 4, energy=lambda a, b, c: 1 / b), ValueError, "at the heights 1, 0, 1"),
        (lambda: WeightedPaths([1, -1], 2, constant=lambda a, b, c: "1"), TypeError, "at the heights 0, 1, 0"),
        (lambda: WeightedPaths([1, -1], 4, constant=lambda a, b, c: b.sqrt()), ValueError, "at the heights 1, 2, 1"),
        (lambda: WeightedPaths([1, -1], 2, energy=lambda a: a), ValueError, "at the heights 0, 1, 0"),
        (
            lambda: WeightedPaths([1, -1], heights=[0, 1], energy={(0, 1, 0): 1}),
            ValueError,
            "no value at the heights 1, 0, 1",
        ),
        (lambda: WeightedPaths([1, -1], energy=3), TypeError, "must be a function"),
        (lambda: WeightedPaths([1, -1], constant=lambda a, b, c: 1 / (b + 1)), ValueError, "common denominator"),
        (lambda: WeightedPaths([1, 1]), ValueError, "must all differ"),
        (lambda: WeightedPaths(Graph([(0, 1), (0, 1)], multiedges=True)), ValueError, "must all differ"),
        (lambda: WeightedPaths(Graph([("a", "b")])), TypeError, "must be an integer"),
        (lambda: WeightedPaths([0.5]), ValueError, "must be an integer"),
        (lambda: WeightedPaths({1: [2]}), ValueError, "the start must be an integer from 1 to 2, not 0"),
        (lambda: WeightedPaths({0: [1]}, heights=[0]), ValueError, "names its own heights"),
        (lambda: WeightedPaths([1], heights=[]), ValueError, "at least one height"),
        (lambda: WeightedPaths([1, -1], end=-1), ValueError, "must be at least 0"),
        (lambda: WeightedPaths([1, -1], 4, weight=0.5), ValueError, "must be an integer"),
        (lambda: WeightedPaths([1, -1], weight=0, constant=lambda a, b, c: -b), ValueError, "needs a length too"),
        (lambda: WeightedPaths([1, -1], 10**6).random_element(q=2), ValueError, "the limit is"),
        (
            lambda: WeightedPaths([1, 0], 50, end=25, energy=lambda *v: v[0] << 40).generating_series(),
            ValueError,
            "limit",
        ),
    ],
)
def test_refusals(job, error, message):
    with pytest.raises(error, match=message):
        job()
