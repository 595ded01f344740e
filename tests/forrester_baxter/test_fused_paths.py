"""Fused Forrester-Baxter paths against a brute force that shares no code with the package.

The brute force follows the manual's chapter on fused paths word for word.
"""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import gcd

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, TestSuite, ascii_art, dumps, loads, set_random_seed

from sage_rsos import ForresterBaxterPath, ForresterBaxterPaths, RSOSPaths
from sage_rsos.forrester_baxter.rule import BandRule

MODELS = [
    (p, p + n * d, n)
    for n, most in ((2, 14), (3, 14), (4, 17), (5, 17))
    for p in range(1, most)
    for d in range(1, (most - p) // n + 1)
    if gcd(p, d) == 1 and p + d > 2
]
X = [1, 3, 5, 3, 3, 3, 5, 7, 5, 5, 3, 5, 3, 5]


def window(n, x, y):
    return range((x + y - n) // 2, (x + y + n) // 2 + 1)


def zone(p, P, n, x):
    return (P - p) // n * x // P


def label(p, P, n, b, c):
    d, z, heights = (P - p) // n, zone(p, P, n, b), window(n, b, c)
    if zone(p, P, n, heights[0]) < z:
        return z * p // d + 1
    return (z + 1) * p // d if zone(p, P, n, heights[-1]) > z else heights[0] - n * z


def original_weight(p, P, n, path):
    total = 0
    for i, (a, b, c) in enumerate(zip(path, path[1:], path[2:]), 1):
        shared = set(window(n, a, b)) & set(window(n, b, c))
        total += i * (Fraction(abs(a - c), 4) + sum(((y > b) - (y < b)) * zone(p, P, n, y) for y in shared))
    return total


def weight(p, P, n, path):
    s, b, c, L = path[0], path[-2], path[-1], len(path) - 2
    z = zone(p, P, n, b)
    C = 2 * (label(p, P, n, b, c) + n * z) + n - b
    gauge = Fraction((b - s) * (C - s), 4 * n) + Fraction(z * ((c - b) * L + s - b), 2) + Fraction(L * abs(c - C), 4)
    return original_weight(p, P, n, path) - gauge


def fused(p, P, n, h, v):
    """The heights of the kept vertices, the last offset, and the term D of the weight."""
    d = (P - p) // n
    labels = [p * y // (p + d) + (x > y) for x, y in zip(h, h[1:])]
    offsets = [x - 1 if y > x else n + 1 - x for x, y in zip(v, v[1:])]
    heights, j, S = [], 0, 0
    for i, R in enumerate(labels):
        if i and labels[i - 1] != R:
            j += 1
            if v[j - 1] != v[j + 1]:
                S += 1
                continue
        Q = h[i] - R
        heights.append(R + n * Q + (-offsets[j] if p * Q > d * R else offsets[j]))
    assert j == len(v) - 2 and v[-1] > v[-2]
    r, x, fall = labels[-1], labels[-1] + n * (h[0] - labels[0]) - heights[0], v[0] - v[-2]
    D = Fraction(-j * S, 2) + Fraction((r - labels[0]) ** 2 + offsets[0] + fall * (fall - 1), 4)
    return heights, D - Fraction(x**2 + offsets[-1] * (n - offsets[-1]), 4 * n)


def random_path(rng, P, n, length):
    path = [rng.randrange(1, P)]
    for _ in range(length):
        path.append(rng.choice([y for y in range(1, P) if oracle.admissible(path[-1], y, P - n - 2, n)]))
    return path


@pytest.mark.parametrize(("p", "P", "n"), MODELS)
def test_every_series_of_a_random_boundary(p, P, n):
    rng = random.Random(f"{p} {P} {n}")
    for length in (rng.choice([1, 2]), 7 - n):
        *_, b, c = sample = random_path(rng, P, n, length)
        end = rng.choice([(b, c), (b, c), c])
        group = oracle.paths(P - n - 2, n, length, sample[0], end)
        paths = ForresterBaxterPaths(p, P, length, start=sample[0], end=end, fusion=n)
        assert [tuple(x) for x in paths] == group and paths.cardinality() == len(group)
        wanted = Counter(n * weight(p, P, n, x) for x in group)
        counts = [wanted[w] for w in range(int(max(wanted)) + 1)]
        assert sum(counts) == len(group)
        for algorithm in ("transfer", "enumeration", "bosonic", "fermionic"):
            assert_series(paths.generating_series(algorithm=algorithm), counts)
            assert_series(paths.generating_series(2 * n + 1, algorithm), counts, 2 * n + 1)
        if p + n < 8:  # deeper models need hundreds of sums
            assert_series(paths.fermionic_sum().expand(), counts)
        sizes = Counter(tuple(x.content().items()) for x in paths)
        assert {tuple(c.items()): paths.replace(content=c).cardinality() for c in paths.contents()} == sizes


@pytest.mark.parametrize(("p", "P", "n"), [*MODELS, (2, 5, 1), (5, 7, 1), (1, 3, 1)])
def test_splitting_a_random_path(p, P, n):
    rng = random.Random(f"{p} {P} {n}")
    for length in (1, 2, 3, 9, 40):
        heights = random_path(rng, P, n, length)
        x = ForresterBaxterPath(heights, p, P, fusion=n)
        assert x.weight() == QQ(weight(p, P, n, heights))
        assert x.original_weight() == QQ(original_weight(p, P, n, heights))
        h, v = x.split()
        kept, D = fused(p, P, n, list(map(int, h)), list(map(int, v)))
        assert kept == heights[:-1] and x.weight() == h.weight() + v.weight() + QQ(D)
        assert x.parent().fuse(h, v) == x and (n > 1 or h == x)
        gas, box = x.parent().gas(), x.component()
        assert gas.decode(gas.encode(x.plain_data())) == x.plain_data() and box.length == length
        assert x.weight() == QQ((box.weight, n)) + sum(map(sum, x.displacements().values()))
        for charge, parts in x.displacements().items():
            y = x.f((charge, parts[-1] + 1))
            if y is not None:
                assert QQ(weight(p, P, n, list(map(int, y)))) == x.weight() + 1
                assert (y.content(), y[0], y[-2:], y.e((charge, parts[-1] + 1))) == (x.content(), x[0], x[-2:], x)


@pytest.mark.parametrize(("p", "P", "n"), [(2, 8, 2), (5, 9, 2), (2, 11, 3), (3, 6, 3)])
def test_every_pair_is_fused_once_or_refused(p, P, n):
    d, found = (P - p) // n, 0
    for a, size in ((a, size) for a in range(1, p + d) for size in range(1, 5)):
        for h in ForresterBaxterPaths(p, p + d, size, start=a, end=None):
            scoring = h.scoring_vertices()
            for v in (v for v0 in range(1, n + 2) for v in oracle.all_paths(n - 1, 1, len(scoring) + 1, v0)):
                if v[-1] < v[-2] or (size - 1 in scoring and v[-3] != v[-1]):
                    with pytest.raises(ValueError, match=r"must end by rising|must turn"):
                        ForresterBaxterPaths(p, P, end=None, fusion=n).fuse(h, v)
                    continue
                kept = fused(p, P, n, list(map(int, h)), v)[0]
                paths = ForresterBaxterPaths(p, P, start=kept[0], end=None, fusion=n)
                for c in paths.path_model().neighbours(kept[-1]):
                    first, second = paths([*kept, c]).split()
                    if (first[:-1], first.scoring_vertices(), tuple(second)) == (h[:-1], scoring, v) and size > 1:
                        assert paths.fuse(h, v, c) == paths([*kept, c])
                        found += 1
    assert found > 20


@pytest.mark.parametrize(("p", "P", "n"), [(2, 8, 2), (5, 9, 2), (1, 7, 2), (2, 11, 3), (3, 6, 3), (3, 8, 1)])
def test_a_frame_and_a_content_fill_their_boxes(p, P, n):
    """The manual's theorem on particles, at every start and end, from the lengths at which a half has the size 0."""
    groups = {}
    for start, length in product(range(1, P), range(1, 7 - n)):
        for x in ForresterBaxterPaths(p, P, length, start=start, end=None, fusion=n):
            groups.setdefault((x[-2], x.component().frame, tuple(x.content().items())), []).append(x)
    for group in groups.values():
        boxes = group[0].component().boxes
        fillings = product(*(combinations_with_replacement(range(b.bound, -1, -1), b.number) for b in boxes))
        assert sorted(tuple(tuple(x.displacements()[b.size]) for b in boxes) for x in group) == sorted(fillings)
        assert len({(x[0], x.length()) for x in group}) == 1


@pytest.mark.parametrize(("p", "P", "n"), MODELS)
def test_the_bounds_of_the_rule(p, P, n):
    """The horizon rests on these: a vertex that does not score is free, and one that does is heavy far out."""
    for s in (1, P // 2, P - 1):
        rule = ForresterBaxterPaths(p, P, start=s, fusion=n).path_model()
        for b in rule.heights():
            for a, c in ((a, c) for a in rule.neighbours(b) for c in rule.neighbours(b)):
                slope, constant = rule.linear_weight(a, b, c)
                assert (slope, constant) == (0, 0) or (2 * slope >= n and slope * P + constant >= 0)


@pytest.mark.parametrize("seed", range(12))
def test_long_truncated_sums(seed):
    rng = random.Random(seed)
    p, P, n = rng.choice([model for model in MODELS if model[2] < 5])
    *_, b, c = sample = random_path(rng, P, n, 60)
    paths = ForresterBaxterPaths(p, P, 60, start=sample[0], end=(b, c), fusion=n)
    prec = rng.randrange(1, 6 * n)
    wanted = paths.generating_series(40 * n, "transfer")  # its horizon is past the length
    for algorithm in ("transfer", "bosonic", "fermionic"):
        assert_series(paths.generating_series(prec, algorithm), wanted, prec)


@pytest.mark.parametrize("seed", range(12))
def test_the_bound_on_the_weight_to_come(seed):
    rng = random.Random(seed)
    p, P, n = rng.choice([(2, 40, 2), (3, 47, 2), (2, 59, 3), (1, 30, 1), (1, 33, 4)])
    path = random_path(rng, P, n, 80)
    rule = BandRule(p, P, path[0], n)
    for last in range(34, 81):
        weights = list(rule.vertex_weights(path[: last + 1]))
        assert all(
            rule.least_to_come(i, *path[i - 1 : i + 1], path[last]) <= sum(weights[i - 1 :]) for i in range(32, last)
        )
    # No weight is negative before it is clamped.
    lines = [rule.linear_weight(*vertex) for vertex in zip(path, path[1:], path[2:])]
    assert [i * slope + constant for i, (slope, constant) in enumerate(lines, 1)] == weights


def test_light_paths_in_a_wide_strip():
    x = ForresterBaxterPaths(2, 2000, weight=2, fusion=2).an_element()
    assert x.weight() == 2 and x[-2:] == [999, 1001]


@pytest.mark.parametrize(
    ("model", "start", "end", "L", "values"),
    [
        ((2, 8, 2), 3, (3, 5), 4, [1, 1, 2, 2, 3, 2, 2, 1, 1]),
        ((2, 8, 2), 4, (4, 4), 4, [1, 2, 2, 4, 4, 2, 2]),
        ((3, 7, 2), 2, (2, 2), 5, [1, 1, 2, 3, 3, 2, 3, 2, 1, 1, 1]),
        ((2, 11, 3), 2, (5, 6), 3, [1, 1, 2, 1, 1, 1]),
    ],
)
@pytest.mark.parametrize("algorithm", ["transfer", "enumeration", "bosonic", "fermionic"])
def test_tabulated_sums(model, start, end, L, values, algorithm):
    p, P, n = model
    series = ForresterBaxterPaths(p, P, L + 1, start=start, end=end, fusion=n).generating_series(algorithm=algorithm)
    assert series.list()[::n] == values and sum(series.list()) == sum(values)
    assert str(series.parent().gen()) == {2: "t", 3: "t3"}[n]


def test_one_path_in_full():
    x = ForresterBaxterPath(X, 2, 8, fusion=2)
    assert (x.original_weight(), x.weight()) == (QQ("71/2"), QQ("47/2"))
    h, v = x.split()
    assert h[:-1] == [1, 2, 3, 2, 1, 2, 1, 2, 3, 4, 3, 4, 3, 2, 3, 2] and v[:-1] == [2, 3, 2, 1, 2, 3, 2, 3, 2, 1]
    assert x.displacements() == {1: [3, 3, 2, 2], 2: [0, 0, 0], -1: [1], -2: [0]}
    boxes = {box.size: (box.number, box.bound) for box in x.component().boxes}
    assert boxes == {1: (4, 6), 2: (3, 0), -1: (1, 3), -2: (1, 0)} and x.component().weight == 25
    assert x.diagram(["bands"]).bands == [3, 4] and x.parent().dark_bands() == [(3, 5)] and "." in str(ascii_art(x))
    assert loads(dumps(x)) == x != ForresterBaxterPath(X, 6, 8, fusion=2)


@pytest.mark.parametrize(("p", "n"), [(2, 2), (3, 2), (5, 2), (3, 3), (4, 4)])
def test_unitary_paths(p, n):
    paths = ForresterBaxterPaths(p, p + n, 4, start=2, end=None, fusion=n)
    assert [x.to_rsos_path() for x in paths] == list(RSOSPaths(p - 2, 4, start=2, end=None, fusion=n))
    for x in paths:
        assert x.to_rsos_path().weight() == x.original_weight() and paths.from_rsos_path(x.to_rsos_path()) == x


def test_sets_and_crystals():
    set_random_seed(0)
    paths = ForresterBaxterPaths(3, 7, 5, start=2, end=None, fusion=2)
    for P in (paths, paths.replace(weight=QQ("7/2")), paths.replace(length=None), paths.replace(length=None, weight=2)):
        TestSuite(P).run(raise_on_failure=True, max_runs=30)
    assert list(paths.replace(weight=4)) == [x for x in paths if x.weight() == 4] != []
    for x in (paths.random_element() for _ in range(3)):
        free = paths.replace(length=None, content=x.content())
        assert x in free and sorted(free) == sorted(y for L in range(12) for y in free.replace(length=L))
        assert len(list(free.crystal().subcrystal())) == free.cardinality()
    TestSuite(free.crystal()).run(raise_on_failure=True, max_runs=30)
    long = ForresterBaxterPaths(2, 11, 3000, fusion=3)
    x = long.random_element()
    assert long.unrank(long.rank(x)) == x == long.fuse(*x.split())
    assert x in long.replace(content=x.content())


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: ForresterBaxterPaths(2, 5, fusion=2), "P - p must be even"),
        (lambda: ForresterBaxterPaths(2, 6, fusion=2), r"\(P - p\)/2 coprime"),
        (lambda: ForresterBaxterPaths(2, 9, fusion=3), "multiple of 3"),
        (lambda: ForresterBaxterPaths(1, 3, fusion=2), ">= 4, not 3"),
        (lambda: ForresterBaxterPaths(2, 8, fusion=0), "fusion"),
        (lambda: ForresterBaxterPaths(2, 8, end=8, fusion=2), "not 8"),
        (lambda: ForresterBaxterPaths(2, 8, end=(7, 7), fusion=2), "at most 2P - n - 2 = 12"),
        (lambda: ForresterBaxterPaths(2, 8, end=(1, 1), fusion=2), "at least 4"),
        (lambda: ForresterBaxterPaths(2, 8, end=(2, 3), fusion=2), "differ by"),
        (lambda: ForresterBaxterPaths(2, 8, weight=QQ("1/3"), fusion=2), "multiple of 1/2"),
        (lambda: ForresterBaxterPaths(2, 8, content={3: 1}, fusion=2), "from -2 to 2"),
        (lambda: ForresterBaxterPath([3], 2, 8, fusion=2).split(), "needs an edge"),
        (lambda: ForresterBaxterPath(X, 2, 8, fusion=2).flatten(), "fusion 1"),
        (lambda: ForresterBaxterPath(X, 2, 8, fusion=2).to_bressoud_path(), "fusion 1"),
        (lambda: ForresterBaxterPath(X, 2, 8, fusion=2).to_rsos_path(), r"P = p \+ 2"),
        (lambda: ForresterBaxterPaths(2, 8, fusion=2).fuse([1, 2, 3], [1, 2]), "needs the length 2"),
        (lambda: ForresterBaxterPaths(2, 8, fusion=2).fuse([1, 2, 3], [2, 1, 2], 7), "one of"),
        (lambda: ForresterBaxterPaths(2, 8, 10**5, fusion=2).generating_series(), "limit"),
        (lambda: ForresterBaxterPaths(2, 8, 10**5, fusion=2).generating_series(algorithm="bosonic"), "limit"),
        (lambda: ForresterBaxterPaths(2, 8, 10**4, fusion=2).generating_series(algorithm="fermionic"), "limit"),
    ],
)
def test_refusals(job, message):
    with pytest.raises(ValueError, match=message):
        job()
