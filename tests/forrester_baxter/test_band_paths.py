"""Forrester-Baxter paths against a brute force that shares no code with the package."""

import random
from collections import Counter
from math import gcd

import pytest
from oracle import assert_series
from sage.all import QQ, TestSuite, set_random_seed

from sage_rsos import (
    BressoudPaths,
    FlattenedPaths,
    ForresterBaxterPath,
    ForresterBaxterPaths,
    RSOSPaths,
    VirasoroMinimalModel,
)

PAIRS = [(p, P) for P in range(3, 12) for p in range(1, P) if gcd(p, P) == 1]
Z = [2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3]


def walks(P, start, length):
    found = [(start,)]
    for _ in range(length):
        found = [(*h, h[-1] + d) for h in found for d in (-1, 1) if 0 < h[-1] + d < P]
    return found


def weight(p, P, h):
    """By coordinates: a scoring vertex counts the earlier edges of the other direction."""
    total, steps = 0, [y - x for x, y in zip(h, h[1:])]
    for i in range(1, len(steps)):
        dark = any(p * min(h[i : i + 2]) < r * P < p * max(h[i : i + 2]) for r in range(1, p))
        total += steps[:i].count(-steps[i - 1]) if dark == (steps[i - 1] == steps[i]) else 0
    return total


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_every_series_and_every_box(p, P):
    for start in range(1, P):
        for length in (0, 1, 2, 5, 8):
            groups = {}
            for h in walks(P, start, length):
                groups.setdefault(h[-2:] if length else h[-1], []).append(h)
            for end, group in groups.items():
                paths = ForresterBaxterPaths(p, P, length, start=start, end=end)
                assert [tuple(x) for x in paths] == group
                wanted = Counter(weight(p, P, h) for h in group)
                for algorithm in ("transfer", "bosonic", "fermionic"):
                    counts = [wanted[w] for w in range(max(wanted) + 1)]
                    assert_series(paths.generating_series(algorithm=algorithm), counts)
                    assert_series(paths.generating_series(3, algorithm), counts, 3)
                sizes = Counter()
                for x in paths:
                    box, moves = x.component(), sum(map(sum, x.displacements().values()))
                    assert x.weight() == weight(p, P, tuple(x)) == box.weight + moves and box.length == length
                    assert paths.gas().decode(paths.gas().encode(x.plain_data())) == x.plain_data()
                    sizes[tuple(x.content().items())] += 1
                assert {tuple(c.items()): paths.replace(content=c).cardinality() for c in paths.contents()} == sizes


@pytest.mark.parametrize(
    ("p", "P", "start", "end", "length", "values"),
    [
        (2, 5, 1, (2, 3), 8, "1 0 1 1 1 1 2 1 2 1 1 0 1"),
        (3, 5, 1, (1, 2), 9, "1 0 1 1 2 1 2 1 1 1 1 0 1"),
        (3, 8, 2, (4, 3), 9, "1 1 2 3 3 4 5 5 5 5 4 3 3 2 1 1"),
    ],
)
@pytest.mark.parametrize("algorithm", [None, "transfer", "enumeration", "bosonic", "fermionic"])
def test_tabulated_sums(p, P, start, end, length, values, algorithm):
    series = ForresterBaxterPaths(p, P, length, start=start, end=end).generating_series(algorithm=algorithm)
    assert_series(series, [int(x) for x in values.split()])
    assert str(series.parent().gen()) == "q"


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_the_automaton_that_saved_proofs_name(p, P):
    """Its states come in the order of a search from the start, and only a scoring vertex has a weight."""
    for start in range(1, P):
        states, moves = [(start,)], []
        for source, (*before, y) in enumerate(states):
            for z in (z for z in (y - 1, y + 1) if 0 < z < P):
                if (y, z) not in states:
                    states.append((y, z))
                scores = before and (before[0] == z) == (p * y // P == p * z // P)
                line = (QQ((1, 2)), QQ(((before[0] - y) * (y - start), 2))) if scores else (0, 0)
                moves.append((source, states.index((y, z)), *line))
        assert ForresterBaxterPaths(p, P, start=start).transfer_system().moves == tuple(moves)


def test_one_path_in_full():
    z = ForresterBaxterPath(Z, 3, 8)
    assert (z.scoring_vertices(), z.weight(), z.original_weight()) == ([3, 7, 8, 11, 14], 19, QQ("23/2"))
    assert z.dual().weight() == 29 and z.dual() != z and z.dual().dual() == z
    assert z.displacements() == {1: [5], 2: [1, 1]} and z.component().weight == 12
    assert [(box.number, box.bound) for box in z.component().boxes] == [(2, 2), (1, 9)]


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_long_paths(p, P):
    set_random_seed(P * p)
    paths = ForresterBaxterPaths(p, P, 301, start=random.Random(p).randrange(1, P), end=None)
    x = paths.random_element()
    a, (b, c), size = x[0], x[-2:], 300
    assert paths.unrank(paths.rank(x)) == x and x.weight() == weight(p, P, list(x))
    assert x.weight() + x.dual().weight() == (size**2 - (a - b) ** 2) / 4
    assert x.original_weight() == x.weight() + (a - b) * (a - c) / 4 + c * (P - p) // P * ((c - b) * size + a - b) / 2
    for charge, parts in x.displacements().items():
        index = (charge, parts[-1] + 1)
        y = x.f(index)
        assert y is None or (y.weight(), y.content(), y.e(index)) == (x.weight() + 1, x.content(), x)
    short = paths.replace(length=40)
    assert_series(short.generating_series(12, "fermionic"), short.generating_series(), 12)


def test_no_recursion_with_the_length():
    set_random_seed(1)
    x = ForresterBaxterPaths(3, 8, 20000).random_element()
    assert x.parent().from_plain_configuration(x.parent().gas().encode(x.plain_data())) == x


@pytest.mark.parametrize("p", [2, 3, 4, 5])
def test_unitary_paths(p):
    paths = ForresterBaxterPaths(p, p + 1, 7, start=2, end=None)
    assert [x.to_rsos_path() for x in paths] == list(RSOSPaths(p - 2, 7, start=2, end=None, fusion=1))
    for x in paths:
        assert x.to_rsos_path().weight() == x.original_weight() and paths.from_rsos_path(x.to_rsos_path()) == x


@pytest.mark.parametrize(("p", "P"), [(p, P) for p, P in PAIRS if 2 <= p <= (P + 1) / 2])
def test_flattening(p, P):
    for start in range(1, P):
        paths, offsets = ForresterBaxterPaths(p, P, 8, start=start, end=None), {}
        for x in paths:
            y = x.flatten()
            assert y.unflatten() == x == paths(y) and FlattenedPaths(p, P, start).from_steps(y.steps()) == y
            if y.steps().endswith("H"):
                assert offsets.setdefault(min(x[-2:]), y.weight() - x.weight()) == y.weight() - x.weight()
        assert offsets
    y = ForresterBaxterPath([2, 3, 4, 5, 4, 5, 6, 7, 6, 5, 6, 5], 3, 8).flatten()
    assert (list(y), y.weight()) == ([0, 0, 1, 2, 1, 2, 2, 3, 2, 2, 2, 2], QQ("25/2"))


@pytest.mark.parametrize(("k", "i"), [(k, i) for k in range(2, 6) for i in range(1, k + 1)])
def test_bressoud_paths_are_those_of_p_2(k, i):
    paths = VirasoroMinimalModel(2, 2 * k + 1).paths(12, 1, i)
    images = [x.to_bressoud_path() for x in paths]
    assert [(paths.from_bressoud_path(y), y.weight()) for y in images] == [(x, x.weight()) for x in paths]
    light = {y for w in range(9) for y in BressoudPaths(2 * k + 1, i, weight=w) if y.length() < 12}
    assert light == {y for y in images if y.weight() < 9}
    assert all(ForresterBaxterPaths(2, 2 * k + 1, start=i)(y).to_bressoud_path() == y for y in light)


def test_sets_and_crystals():
    paths = ForresterBaxterPaths(3, 8, 14, start=2, end=None)
    for P in (paths, paths.replace(weight=9), paths.replace(length=None), paths.replace(length=None, weight=5)):
        TestSuite(P).run(raise_on_failure=True)
    assert paths.distribution(lambda x: x.weight()) == paths.generating_series().dict()
    assert list(paths.replace(weight=9)) == [x for x in paths if x.weight() == 9]
    for length in (12, None):
        crystal = ForresterBaxterPaths(3, 8, length, content={1: 1, 2: 1}).crystal()
        TestSuite(crystal).run(raise_on_failure=True)
        assert len(list(crystal.subcrystal())) == crystal.cardinality()


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: ForresterBaxterPaths(4, 6), "coprime.*4 and 6"),
        (lambda: ForresterBaxterPaths(1, 2), "3, not 2"),
        (lambda: ForresterBaxterPaths(2, 5, start=5), "start.*not 5"),
        (lambda: ForresterBaxterPaths(2, 5, end=(1, 3)), "no edge"),
        (lambda: ForresterBaxterPaths(2, 5, content={0.5: 1}), "charge"),
        (lambda: ForresterBaxterPaths(2, 5, end=None).from_steps("UUUU"), "strip 1..4"),
        (lambda: ForresterBaxterPath(Z, 5, 8).flatten(), "P >= 2p - 1"),
        (lambda: ForresterBaxterPath(Z, 3, 8).to_rsos_path(), "unitary"),
        (lambda: ForresterBaxterPath(Z, 3, 8).to_bressoud_path(), "p = 2"),
        (lambda: ForresterBaxterPaths(3, 8, 10**5).generating_series(), "limit"),
        (lambda: ForresterBaxterPaths(3, 8, 10**5).generating_series(algorithm="bosonic"), "limit"),
        (lambda: ForresterBaxterPaths(3, 8, 2000).generating_series(algorithm="bosonic"), "limit"),
        (lambda: ForresterBaxterPaths(3, 8, 10**4).generating_series(algorithm="fermionic"), "limit"),
    ],
)
def test_refusals(job, message):
    with pytest.raises(ValueError, match=message):
        job()


@pytest.mark.parametrize("seed", range(60))
def test_truncated_sums_in_wide_strips(seed):
    rng = random.Random(seed)
    P = rng.randrange(5, 40)
    p = rng.choice([p for p in range(1, P) if gcd(p, P) == 1])
    paths = ForresterBaxterPaths(p, P, rng.randrange(10, 40), start=rng.randrange(1, P), end=None)
    prec = rng.randrange(1, 25)
    wanted = paths.generating_series(algorithm="transfer")
    for name in ("fermionic", "bosonic", "transfer"):
        assert_series(paths.generating_series(prec, name), wanted, prec)


@pytest.mark.parametrize(("p", "P"), [(2, 7), (3, 8), (5, 7), (1, 6)])
def test_a_content_with_a_free_length(p, P):
    free = ForresterBaxterPaths(p, P, start=3, end=None, content={1: 1, 2: 1})
    fixed = [x for length in range(40) for x in free.replace(length=length)]
    assert fixed and sorted(fixed) == sorted(x for x in free if x.length() < 40)


def test_a_content_in_a_deep_model():
    paths = ForresterBaxterPaths(1, 60, 10, start=30, end=30)
    assert sum(paths.replace(content=c).cardinality() for c in paths.contents()) == 252
    with pytest.raises(ValueError, match="too many components"):
        paths.replace(length=None, content={1: 1})
