"""Statements of the manual's pages on the models, each implemented as it is written there."""

import random
from collections import Counter
from itertools import product
from math import gcd

import pytest
from oracle import assert_series
from sage.all import QQ, ZZ, Partitions, PowerSeriesRing, prod
from sage.combinat.q_analogues import q_binomial

from sage_rsos import (
    BressoudPaths,
    CosetModel,
    ForresterBaxterPath,
    ForresterBaxterPaths,
    ParafermionModel,
    RSOSPaths,
    SuperMinimalModel,
    VirasoroMinimalModel,
)

PAIRS = [(p, P) for P in range(3, 12) for p in range(1, P) if gcd(p, P) == 1]


def label(p, P, x, y):
    return p * y // P + (x > y)


def pi(number, rise):
    return QQ((number**2 - rise**2, 4))


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_the_three_facts_on_labels(p, P):
    for x, R in product(range(1, P), range(-1, p + 2)):
        delta = p * x - P * R
        assert delta and all((label(p, P, x - step, x) == R) == (0 < step * delta < P) for step in (1, -1))
        assert any(label(p, P, x, y) == R for y in (x - 1, x + 1) if 0 < y < P) == (abs(delta) < max(p, P - p))
    for x in ForresterBaxterPaths(p, P, 5, start=P // 2, end=None):
        labels = [label(p, P, a, b) for a, b in zip(x, x[1:])]
        assert x.scoring_vertices() == [i for i in range(1, 5) if labels[i] != labels[i - 1]]


def peeled(p, P, h, r):
    """The route, the displacements and bounds by round, and the weight, by the three steps of a round."""
    if p == P - p:
        return (), (), 0
    route, weight, dual = [], 0, False
    if abs(p * h[-1] - P * r) >= max(p, P - p):
        if len(h) == 1:
            return (), (), 0
        route.append(h[-2])
        if label(p, P, *h[-2:]) != r:
            weight = sum(b - a != h[-1] - h[-2] for a, b in zip(h, h[1:]))
        h, r = h[:-1], label(p, P, *h[-2:])
    labels = [*(label(p, P, a, b) for a, b in zip(h, h[1:])), r]
    if P - p < p:
        p, labels, dual = P - p, [x - R for x, R in zip(h, labels)], True
    following, removed = [h[0] - labels[0]], Counter()
    for x, before, R in zip(h[1:], labels, labels[1:]):
        if before == R:
            following.append(x - R)
        else:
            removed[len(following) - 1] += 1
    places = [u for u, e in removed.items() for _ in range(e // 2)]
    more, boxes, inner = peeled(p, P - p, following, labels[-1])
    own = pi(sum(removed.values()), labels[-1] - labels[0]) + inner + sum(places)
    boxes = ((places, len(following) - 1), *boxes)
    if dual:
        own, boxes = pi(len(h) - 1, h[-1] - h[0]) - own, tuple(([m - u for u in us], m) for us, m in boxes)
    return (*route, labels[0], *more), boxes, weight + own


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_the_theorem_on_peeling(p, P):
    rng = random.Random(p * P)
    groups = {}
    for x in ForresterBaxterPaths(p, P, 9, start=rng.randrange(1, P), end=None):
        h = list(map(int, x))
        route, boxes, weight = peeled(p, P, h[:-1], label(p, P, *h[-2:]))
        found = {j: sorted(us, reverse=True) for j, (us, _) in enumerate(boxes, 1) if us}
        assert weight == x.weight() and found == x.displacements()
        key = tuple(h[-2:]), route, tuple((len(us), m) for us, m in boxes)
        groups.setdefault(key, []).append((str(found), weight - sum(map(sum, found.values()))))
    for (_, _, boxes), members in groups.items():
        assert len(set(members)) == len(members) == prod(ZZ(n + m).binomial(n) for n, m in boxes)
        assert len({constant for _, constant in members}) == 1


@pytest.mark.parametrize(("p", "P"), [(p, P) for p, P in PAIRS if p > 1])
def test_the_bound_on_the_length(p, P):
    m = VirasoroMinimalModel(p, P)
    for r, s in m.kac_table():
        for j in range(-3, 4):
            assert j * (j * p * P + r * P - s * p) >= abs(j) * P and (j * p + r) * (j * P + s) >= abs(j * P + s)
        b = r * P // p
        paths = ForresterBaxterPaths(p, P, abs(s - b) + 2 * (3 - 1) + 1, start=s, end=(b, b + 1))
        assert_series(paths.generating_series(3, "transfer"), m.character(r, s, 3), 3)


@pytest.mark.parametrize(("p", "P"), [(2, 5), (3, 8), (4, 11), (3, 5)])
def test_the_weight_of_a_flattened_path(p, P):
    for x in ForresterBaxterPaths(p, P, 7, start=P // 2, end=None):
        steps, shares = x.flatten().steps(), {"UD": 1, "UH": QQ("1/2"), "HD": QQ("1/2")}
        assert x.flatten().weight() == sum(i * shares.get(steps[i - 1 : i + 1], 0) for i in range(1, 7))


@pytest.mark.parametrize(("modulus", "i"), [(m, i) for m in range(4, 9) for i in range(1, m // 2 + 1)])
def test_gordons_conditions(modulus, i):
    k = modulus // 2

    def obeys(parts):
        pairs = [[x for x in parts if x in (e, e + 1)] for e in range(1, 13)]
        parity = modulus % 2 or all(sum(pair) % 2 == (i - 1) % 2 for pair in pairs if len(pair) == k - 1)
        return list(parts).count(1) < i and all(len(pair) < k for pair in pairs) and parity

    images = sorted(x.to_partition() for x in BressoudPaths(modulus, i, weight=12))
    assert images == sorted(filter(obeys, Partitions(12)))


@pytest.mark.parametrize("k", [2, 3, 4])
def test_only_the_neveu_schwarz_characters_are_goellnitz_gordon_products(k):
    t = PowerSeriesRing(ZZ, "t").gen()
    for s in range(1, 2 * k + 1):
        allowed = [e for e in range(1, 30) if e % 4 != 2 and e % (4 * k) not in (0, s, 4 * k - s)]
        product_side = 1 / prod((1 - t**e).add_bigoh(30) for e in allowed)
        assert (SuperMinimalModel(2, 4 * k).character(1, s, 30) == product_side) == (s % 2 == 1)


@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_ramond_products(k):
    t = PowerSeriesRing(ZZ, "t").gen()
    for i in range(1, k + 1):
        triple = prod(1 - t ** (2 * e) for first in (i, 2 * k - i, 2 * k) for e in range(first, 30, 2 * k))
        product_side = triple * prod((1 + t ** (2 * e)) / (1 - t ** (2 * e)).add_bigoh(60) for e in range(1, 30))
        character = SuperMinimalModel(2, 4 * k).character(1, 2 * i, 60)
        assert character == product_side and character.prec() == product_side.prec() == 60


@pytest.mark.parametrize(("k", "n"), [(1, 1), (2, 1), (1, 2), (1, 3), (2, 2)])
def test_the_sum_of_a_coset_over_its_range(k, n):
    """To t^6, in powers of q^(1/4); no larger variable adds to that."""
    ring = PowerSeriesRing(ZZ, "x")
    q, model = ring.gen() ** 4, CosetModel(k, n)
    for r, s, ell in model.labels():
        total = ring(0, 12)
        for inner in product(range(7), repeat=k + n - 1):
            m = [0, *inner, 0]
            large = all((m[i] + max(s - 1 - i, 0) + max(n + r - 1 - i, 0)) % 2 == 0 for i in range(n, k + n))
            small = all((m[i] + max(i - s + 1, 0) + max(i - ell, 0)) % 2 == 0 for i in range(1, n))
            power = sum((a - b) ** 2 for a, b in zip(m, m[1:])) - 2 * m[s - 1]
            tops = {i: (m[i - 1] + m[i + 1] + [s - 1, n + r - 1, ell].count(i)) // 2 for i in range(1, k + n) if i != n}
            if large and small and power < 12 and all(top >= m[i] for i, top in tops.items()):
                term = ring.gen() ** power * prod(q_binomial(top, m[i])(q) for i, top in tops.items())
                total += term / prod((1 - q**j for j in range(1, m[n] + 1)), ring(1, 12))
        paths = model.paths(9, r, s, ell).generating_series(6)
        assert total.prec() == 12 and total.padded_list() == [c for x in paths.padded_list() for c in (x, 0)]


@pytest.mark.parametrize(("k", "L"), [(1, 7), (1, 12), (2, 9), (2, 12), (3, 11)])
def test_the_dual_bound(k, L):
    """Under q -> 1/q and times q^(kL^2/2K), the finite character is q^h times the parafermion's, below q^(L/K)."""
    K, model = k + 2, ParafermionModel(k + 2)
    dual = {QQ((k * L**2, 2 * K)) - QQ((e, 2)): c for e, c in RSOSPaths(k, L).generating_series().dict().items()}
    limit = {model.conformal_weight(L % K) + e: c for e, c in model.character(L % K, L).dict().items()}
    below = [{e: c for e, c in series.items() if e < QQ((L, K))} for series in (dual, limit)]
    assert below[0] == below[1] != {}


def test_the_default_end_depends_on_the_parity_of_the_length():
    assert [ForresterBaxterPaths(2, 5, L).arguments()["end"] for L in (8, 9)] == [(2, 3), (3, 2)]
    assert [ForresterBaxterPaths(2, 11, L, fusion=3).arguments()["end"] for L in (8, 9)] == [(4, 7), (7, 4)]
    assert [ForresterBaxterPaths(2, 8, 9, start=s, fusion=2).arguments()["end"] for s in (1, 2)] == [(3, 5), (4, 4)]
    assert ForresterBaxterPath([1, 3, 1, 3], 2, 8, fusion=2).weight() > 0  # so (1, 3) is not dark


def test_the_named_models():
    charges = [VirasoroMinimalModel(*pair).central_charge() for pair in ((3, 4), (2, 5), (4, 5))]
    assert charges == [QQ("1/2"), QQ("-22/5"), QQ("7/10")] and SuperMinimalModel(3, 5).central_charge() == QQ("7/10")
    assert ParafermionModel(3).central_charge() == QQ("4/5")
