"""Particles, boxes and sums for every boundary and fusion."""

from collections import Counter, defaultdict
from itertools import product
from math import comb, prod

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, TestSuite, dumps, loads, set_random_seed

from sage_rsos import ParticleConfiguration, ParticleConfigurations, RSOSPath, RSOSPaths

LEVELS = list(product(range(5), range(1, 5)))
LONGEST = {1: 9, 2: 6, 3: 5, 4: 4}


def peel_as_defined(steps, a, b, top, e, f):
    """The rounds of a walk, one by one and letter by letter."""
    rounds = {}
    for j, K in enumerate(range(top, 0, -1), 1):
        e, f = (-e if not 0 <= a - e <= K else e), (-f if not 0 <= b + f <= K else f)
        word, gaps, steps = [e, *steps, f], [0], []
        for x, y in zip(word, word[1:]):
            gaps[-1] += x != y
            if x == y:
                steps.append(x)
                gaps.append(0)
        a, b = a - (e > 0), b - (f < 0)
        rounds[j] = [len(steps) - g for g, turns in enumerate(gaps) for _ in range(turns // 2)]
        if not steps and K > 1 and not 0 <= a - e < K and not 0 <= b + f < K:
            rounds[j].append(0)
    return rounds


def displacements_as_defined(p, k, n):
    length, u0 = len(p) - 1, max(0, p[0] - 1 - n)
    v0 = p[0] - 1 - u0
    operators = [(0, 1)] * ((p[0] + p[1] - n - 2) // 2 - u0)
    operators += [(i, 1 if z > x else -1) for i, (x, z) in enumerate(zip(p, p[2:]), 1) for _ in range(abs(z - x) // 2)]
    steep, m = abs(p[-1] - p[-2]) == n, len(operators)
    cap = (length, 1 if p[-1] > p[-2] else -1) if steep else (length - 1, operators[-1][1] if m else 1)
    modes, xs = zip((0, 1), *operators, cap)
    ys = [x if i % 2 else -x for i, x in zip(modes, xs)]
    table = defaultdict(list)
    if steep or m:
        walk = list(xs[1 : -1 if steep else -2])
        for j, parts in peel_as_defined(walk, u0, u0 + sum(walk), k, 1, cap[1]).items():
            table[1 + QQ((j, n))] = parts
    for g in range(m + 1):
        gap = modes[g + 1] - modes[g] - (xs[g] != xs[g + 1]) + 2 * (m == 0 and u0 == 0 and not 0 <= cap[1] <= k)
        if n != 2:
            table[1] += [m - g] * ((gap - (ys[g] != ys[g + 1])) // 2)
        elif (v0 + g) % 2:
            table[QQ("1/2")] += [(m - g) // 2] * gap
        else:
            table[1] += [(m - g) // 2] * ((gap - (g > 0 or p[0] < 3)) // 2)
    for j, parts in peel_as_defined(ys[1:-1], v0, v0 + sum(ys[1:-1]), n, -1, ys[-1]).items():
        if n != 2 and j < n:
            table[1 - QQ((j, n))] = parts
    return {charge: parts for charge, parts in table.items() if parts}


@pytest.mark.parametrize("k, n", LEVELS)
def test_the_paths_of_each_content_fill_their_boxes(k, n):
    for length, start in product(range(1, LONGEST[n] + 1), range(1, k + n + 2)):
        P, groups = RSOSPaths(k, length, start=start, end=None, fusion=n), defaultdict(list)
        for heights in oracle.all_paths(k, n, length, start):
            p = P(heights)
            assert p.displacements() == displacements_as_defined(heights, k, n)
            assert P.gas().decode(P.gas().encode(heights)) == heights
            groups[p.component()].append((heights, p.displacements()))
        assert set(P.gas().contents(length, start, None)) == set(groups)
        for component, members in groups.items():
            assert len(members) == prod(comb(box.number + box.bound, box.number) for box in component.boxes)
            for heights, held in members:
                assert all(max(held[QQ((box.size, n))]) <= box.bound for box in component.boxes)
                moved = sum((2 if n == 2 and j == 1 else 1) * sum(parts) for j, parts in held.items())
                assert 2 * QQ(oracle.weight(heights)) == component.weight + 2 * moved


@pytest.mark.parametrize(
    "n, heights, weight, displacements, branch",
    [
        (2, "2 4 4 6 4 4 2 2 4 6 4", "41/2", {"1/2": [3, 2], "5/2": [0, 0]}, None),
        (2, "4 4 6 4 2 4 4 6 4 4", 13, {"1/2": [3, 1], 2: [0], "5/2": [0]}, -1),
        (3, "2 5 4 5 6 3 6 3", 4, {1: [2, 0], 2: [0]}, None),
        (1, "3 2 3 4 5 4 3 4 3 2 1 2", "27/2", {1: [5, 2], 4: [0]}, None),
    ],
)
def test_known_values(n, heights, weight, displacements, branch):
    p = RSOSPath(list(map(int, heights.split())), 3, n)
    assert (p.weight(), p.branch()) == (QQ(weight), branch)
    assert p.displacements() == {QQ(j): parts for j, parts in displacements.items()}
    c = ParticleConfiguration(displacements, 3, start=p[0], end=p[-2:], fusion=n, branch=branch)
    assert c.to_path() == p and c.weight() == p.weight() and c.to_operator_string() == p.to_operator_string()


@pytest.mark.parametrize("k, n", [(0, 2), (1, 1), (3, 1), (2, 2), (3, 2), (2, 3), (1, 4), (2, 4)])
def test_sets_of_a_content(k, n):
    length = LONGEST[n]
    for start, end in product(range(1, k + n + 2), oracle.ends(k, n)[::3]):
        P = RSOSPaths(k, length, start=start, end=end, fusion=n)
        C = ParticleConfigurations(**P.arguments())
        assert [c.to_path() for c in C] == list(P)
        assert sorted(map(str, P.contents())) == sorted({str(p.content()) for p in P})
        for content in P.contents()[::2]:
            expected = [p for p in P if p.content() == content]
            Q, D = P.replace(content=content), C.replace(content=content)
            assert sorted(Q) == expected and [D(p) for p in Q] == list(D)
            assert [Q.rank(p) for p in Q] == [D.rank(c) for c in D] == list(range(len(expected)))
            assert Q.minimal_weight_element().weight() == Q.minimal_weight() == min(p.weight() for p in expected)
            assert_series(D.generating_series(), oracle.series(tuple(map(int, p)) for p in expected))
            every_length = Q.replace(length=None)
            assert [p for p in every_length if p.length() == length] == list(Q)
            assert every_length.last().content() == content and loads(dumps(D.last())) == D.last()


def test_a_content_with_two_branches():
    S = RSOSPaths(3, start=2, end=(4, 4), content={0.5: 1, 1.5: 1, 2.5: 2})
    C = S.crystal()
    TestSuite(C).run(raise_on_failure=True)
    assert sorted(top.value.branch() for top in C.highest_weight_vectors()) == [-1, 1]
    assert C.digraph().connected_components_number() == 2 and C.character().degree() == S.cardinality()
    assert all(b.f(i) is None or b.f(i).value.branch() == b.value.branch() for b in C for i in C.index_set())
    with pytest.raises(ValueError, match="2 paths have the displacements"):
        ParticleConfiguration({2.5: [0, 0]}, start=2, end=(4, 4))


@pytest.mark.parametrize(
    "options",
    [dict(length=5, start=2, end=None, fusion=3), dict(start=3, end=(3, 3)), dict(content={1: 1, 2: 1}, end=None)],
)
def test_suite(options):
    TestSuite(ParticleConfigurations(2, **options)).run(raise_on_failure=True, max_runs=100)


def test_the_level_is_part_of_a_configuration_only_where_it_matters():
    low, high = (RSOSPath([1, 3, 5], k).to_particle_configuration() for k in (2, 3))
    assert low != high and low.at_level(3) == high and low not in high.parent() and low.to_path() == high.to_path()
    assert RSOSPath([3, 5, 3], 2).to_particle_configuration() == RSOSPath([3, 5, 3], 9).to_particle_configuration()
    assert RSOSPath([1, 3, 5], 10**6).content() == {QQ((10**6 + 2, 2)): 1}


@pytest.mark.parametrize("seed", range(24))
def test_long_paths(seed):
    set_random_seed(seed)
    k, n = [1, 3, 9, 30][seed % 4], 1 + seed // 4
    p = RSOSPaths(k, 300 + seed, start=1 + seed % (k + n + 1), end=None, fusion=n).random_element()
    c = p.to_particle_configuration()
    assert c.displacements() == displacements_as_defined(tuple(map(int, p)), k, n)
    assert (
        c.to_path() == p
        and c.weight() == p.weight()
        and p.to_operator_string().to_particle_configuration(p.length()) == c
    )
    D = c.parent().replace(content=c.content())
    sample = D.random_element()
    assert D.unrank(D.rank(c)) == c and sample.to_path().to_particle_configuration() == sample


@pytest.mark.parametrize("k, n", list(product(range(5), (1, 2))))
def test_particles_have_places(k, n):
    for length, start in product(range(LONGEST[n] + 1), range(1, k + n + 2)):
        for p in RSOSPaths(k, length, start=start, end=None, fusion=n):
            found = p.particles()
            assert Counter(x.charge for x in found) == p.content()
            for x in found:
                if 1 <= x.centre <= length - 1 and x.centre.is_integer():  # a peak
                    assert p[x.centre - 1] < p[x.centre] > p[x.centre + 1]
                elif 1 <= x.centre <= length - 1:  # a horizontal edge
                    assert p[x.centre.floor()] == p[x.centre.ceil()]


@pytest.mark.parametrize("k, n", LEVELS)
def test_both_sides_of_the_polynomial_identities(k, n):
    for length, start, end in product((0, 1, 2, LONGEST[n]), range(1, k + n + 2), oracle.ends(k, n)):
        P = RSOSPaths(k, length, start=start, end=end, fusion=n)
        expected = oracle.series(oracle.paths(k, n, length, start, end))
        for algorithm in ("fermionic", "bosonic"):
            assert_series(P.generating_series(algorithm=algorithm), expected)
            assert_series(P.generating_series(7, algorithm), expected, 7)
        if isinstance(end, tuple) and abs(end[0] - end[1]) == n and length != 1:
            assert_series(P.generating_series(algorithm="schilling"), expected)


@pytest.mark.parametrize(
    "k, n, length, start, end",
    [(3, 2, 70, 2, 4), (40, 2, 61, 1, 1), (4, 1, 130, 2, 4), (2, 3, 24, 3, None), (3, 5, 12, 2, (5, 6))],
)
def test_longer_identities(k, n, length, start, end):
    P, expected = RSOSPaths(k, length, start=start, end=end, fusion=n), oracle.transfer(k, n, length, start, end)
    for algorithm in ("fermionic", "bosonic", None):
        assert_series(P.generating_series(algorithm=algorithm), expected)
        assert_series(P.generating_series(200, algorithm), expected, 200)
        far = P.replace(length=10**5 + length % 2)
        assert_series(far.generating_series(length - 2, algorithm), expected, length - 2)
