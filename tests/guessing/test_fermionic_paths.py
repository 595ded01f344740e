"""Gases guessed from paths. ``prove`` judges them, or else polynomials that are computed here term by term."""

import os
import random
import signal
from functools import cache
from itertools import count, islice, product
from math import comb
from types import SimpleNamespace

import pytest
from sage.all import QQ, ZZ, Graph, dumps, loads, polygens, prod, q_binomial

from sage_rsos import (
    BressoudPaths,
    FermionicSum,
    ForresterBaxterPaths,
    GaussianBinomial,
    RSOSPaths,
    SuperMinimalModel,
    UndecidedError,
    WeightedPaths,
    fermionic_form,
    prove,
)
from sage_rsos.guessing.gas_search import GasSearch
from sage_rsos.guessing.paths import gas_of
from sage_rsos.proofs.budget import Budget

q = ZZ["q"].gen()


def peaks(a, b, c):
    return a < b > c


def tops(a, b, c):
    return QQ(2 * b - a - c) / 2 if a <= b >= c else 0


def fork(ways):
    """Dyck paths of height 2, reached in several ways, each of its own weight."""
    steps = {-99: list(range(-ways, 0)), **{-way: [0] for way in range(1, ways + 1)}, 0: [1], 1: [0, 2], 2: [1]}
    return WeightedPaths(steps, start=-99, end=0, energy=peaks, constant=lambda a, b, c: max(-b, 0) ** 2)


def two_heights(end, energy):
    return WeightedPaths([-1, 0, 1], heights=[0, 1], end=end, energy=energy)


def cycle(size, **options):
    """A cycle with a loop at 0, whose short paths all stay there."""
    steps = {0: [0, 1], **{x: [(x + 1) % size] for x in range(1, size)}}
    return WeightedPaths(steps, energy=lambda a, b, c: a < b, **options)


#: The paths, the sizes of their particles, and the number of gases.
FAMILIES = {
    "Warnaar": (RSOSPaths(3, fusion=1), (2, 4, 6, 8), 1),
    "(2, 5)": (ForresterBaxterPaths(2, 5), (2, 2), 1),
    "(3, 7)": (ForresterBaxterPaths(3, 7), (2, 2, 6), 1),
    "(3, 5), whose shortest path is an exception": (ForresterBaxterPaths(3, 5), (2, 2), 1),
    "(2, 7), where a larger particle moves": (ForresterBaxterPaths(2, 7), (2, 2, 4), 1),
    "Dyck": (WeightedPaths([1, -1], heights=range(4), energy=peaks), (2, 4, 6), 1),
    "Dyck with negative weights": (WeightedPaths([1, -1], heights=range(3), energy=lambda *v: -peaks(*v)), (2, 4), 1),
    "tadpole": (WeightedPaths(Graph([(0, 0), (0, 1), (1, 2)], loops=True), energy=peaks), (1, 2, 4), 1),
    "Motzkin": (WeightedPaths([-1, 0, 1], heights=range(3), start=1, energy=tops), (1, 2, 4), 1),
    "Bressoud": (BressoudPaths(7, 1), (1, 2, 4), 1),
    "two gases": (RSOSPaths(2, start=2, end=4), (1, 2), 2),
    "two gases and a hidden particle": (RSOSPaths(1, start=2, end=2), (1, 2, 3), 2),
    "a species that two gases would split by parity": (BressoudPaths(6, 3), (1, 2, 2, 4), 1),
    "twice a gas": (two_heights(None, lambda a, b, c: a > b), (1, 1, 2), 1),
    "three shortest paths": (fork(3), (2, 4), 3),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_families(name):
    P, sizes, gases = FAMILIES[name]
    F = fermionic_form(P)
    assert F.sizes() == sizes and len(F.variables()) == len(sizes) + gases - 1
    assert prove(P, F, start=F.start())
    assert F.start() == 0 or not prove(P, F, start=F.start() - 1)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_equation_25_with_its_hidden_particle(k):
    F = fermionic_form(RSOSPaths(k))
    assert SuperMinimalModel(k).fermionic_sum(length=QQ["L"].gen()) == F and F.start() == 0


@pytest.mark.parametrize("end, rank", [(0, 3), (0, 8), (1, 3), (1, 8)])
def test_a_hidden_particle_as_large_as_another(end, rank):
    a, b, k, L = polygens(QQ, "a, b, k, L")
    factors = [GaussianBinomial(a + k, a), GaussianBinomial(b + k - 1, b, extended=True)]
    F = fermionic_form(two_heights(end, lambda a, b, c: a < b), rank)
    assert FermionicSum(k**2, factors=factors, equations=[a + b + 2 * k - L], parameters=[L]) == F
    assert (F.sizes(), F.start()) == ((1, 1, 2), end)


def test_the_text_tells_of_an_extended_binomial():
    assert "[-1, 0] = 1" in repr(fermionic_form(RSOSPaths(1)))
    assert "[-1, 0]" not in repr(fermionic_form(RSOSPaths(1, fusion=1)))


def test_a_gas_is_tested_until_every_edge_is_used():
    # A path that enters the tail never returns, so its edges count only if the end is free.
    tail = {0: [0, 1], **{x: [x + 1] for x in range(1, 40)}, 40: []}
    assert fermionic_form(WeightedPaths(tail, end=0, energy=peaks), 2).evidence()["tested"] == 25
    with pytest.raises(UndecidedError, match="fails at the length 41"):
        fermionic_form(WeightedPaths(tail, end=None), 2)
    assert fermionic_form(WeightedPaths({**tail, 40: [40]}, end=None), 2).evidence()["tested"] > 41


def test_a_guess_is_a_sum():
    a, b, L = polygens(QQ, "a, b, L")
    G = FermionicSum(2 * b**2, factors=[GaussianBinomial(a + 2 * b, a)], equations=[2 * a + 4 * b - L], parameters=[L])
    F = fermionic_form(RSOSPaths(1, fusion=1), progress=True)
    assert F == G and F - G == 0 and type(F(L=8)) is FermionicSum and F(L=8) == G(L=8)
    assert F.evidence() == {"start": 0, "sizes": (2, 4), "searched": 34, "tested": 50}
    assert repr(loads(dumps(F))) == repr(F)


def stand_in(polynomial):
    """A set of paths of which nothing exists but the polynomial of each length."""
    pairs = ((f.valuation(), f >> f.valuation()) if f else (0, f) for f in map(polynomial, count()))
    model = SimpleNamespace(denominator=1, heights=lambda: [0], neighbours=lambda x: [0])
    methods = dict(_series_by_length=lambda: pairs, is_finite=lambda: False, checked_model=lambda: model)
    return SimpleNamespace(_start=0, _end=0, **methods)


def random_gas(rng, rank, gases=1, hidden=False):
    """The polynomials of a sum of gases in which the earlier species move through the later ones."""
    species = range(rank)
    sizes = sorted(rng.randint(1 + hidden, 4) for _ in species)
    bases = [rng.choice([1, 1, 2]) for _ in species]
    a = {(i, j): rng.randint(0, 4) for i in species for j in species if i <= j}
    v = {(i, j): rng.randint(hidden and i == 0, 3) for i in species for j in species if i < j}
    grounds = [
        (g * rng.randint(0, 2), rng.randint(0, 3), [(rng.randint(0, 4), rng.choice([0, 0, 1])) for _ in species])
        for g in range(gases)
    ]
    if hidden:
        sizes[0], grounds[0][2][0] = 1, (rng.randint(0, 2), -1)
        a.update({(0, j): 0 for j in species})

    @cache
    def box(p, n, d):
        return q**0 if n == 0 else 0 * q if p < 0 else q.parent()(q_binomial(p + n, n))(q**d)

    def polynomial(L):
        total = 0 * q
        for shortest, c, alone in grounds:
            for rest in product(*(range(L // size + 1) for size in sizes[1:])):
                first, extra = divmod(L - shortest - sum(s * x for s, x in zip(sizes[1:], rest)), sizes[0])
                if first >= 0 and not extra:
                    n = (first, *rest)
                    weight = c + sum(e * x for (e, _), x in zip(alone, n))
                    weight += sum(value * (comb(n[i], 2) if i == j else n[i] * n[j]) for (i, j), value in a.items())
                    rooms = [alone[i][1] + sum(v[i, j] * n[j] for j in species if j > i) for i in species]
                    total += q**weight * prod(map(box, rooms, n, bases))
        return total

    return polynomial


def assert_round_trip(polynomial, budget=60):
    F = gas_of(stand_in(polynomial), 8, Budget(budget))
    later = (L for L in count(F.evidence()["tested"] + 1) if polynomial(L))
    for L in [*range(F.start(), 8), *islice(later, 2)]:
        assert F(L=L).expand().list() == polynomial(L).list()
    return F


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", [(2, 1, False), (3, 1, False), (3, 1, True), (2, 2, False)])
def test_round_trip(shape, seed):
    assert_round_trip(random_gas(random.Random(seed), *shape))


@pytest.mark.parametrize("seed", range(3))
def test_a_multiple_of_a_gas(seed):
    polynomial = random_gas(random.Random(seed), 2)
    assert len(assert_round_trip(lambda L: (10 + seed) * polynomial(L)).variables()) <= 2


@pytest.mark.parametrize("seed", range(3))
def test_nothing_is_found_in_random_data(seed):
    rng = random.Random(seed)
    with pytest.raises(UndecidedError, match=r"did not find .* up to 3 variables.* raise rank="):
        gas_of(stand_in(lambda L: 1 + q * q.parent()([rng.randint(0, L) for _ in range(L)])), 3, Budget())


@pytest.mark.parametrize("length", [18, 25])
def test_a_gas_is_tested_on_lengths_that_the_search_did_not_see(length):
    def polynomial(L):
        return q.parent()(sum(q ** (n * n) * q_binomial(L - n, n) for n in range(L // 2 + 1)))

    evidence = gas_of(stand_in(polynomial), 2, Budget()).evidence()
    assert evidence["searched"] < length <= evidence["tested"]
    with pytest.raises(UndecidedError, match="did not find"):
        gas_of(stand_in(lambda L: polynomial(L) + (length == L) * q**20), 2, Budget())


@pytest.mark.parametrize(
    "P, options, error, message",
    [
        (RSOSPaths(1, 6), {}, ValueError, "fixed length"),
        (RSOSPaths(1, content={1: 2}), {}, ValueError, "fixed content"),
        (WeightedPaths([1], heights=range(4), end=3), {}, ValueError, "is finite"),
        (RSOSPaths(1, start=1, end=2), {}, ValueError, "is empty"),
        (cycle(30), {}, UndecidedError, r"fails at the length 30\); no rank allows sizes past 20$"),
        (cycle(19), {"rank": 2}, UndecidedError, r"fails at the length 19\); raise rank="),
        (fork(21), {}, ValueError, "the rank is at most 20"),
        (fork(5), {"rank": 4}, ValueError, "the 5 of them need more than 4 variables"),
        (RSOSPaths(3, fusion=1), {"rank": 2}, UndecidedError, "up to 2 variables.* raise rank="),
        (WeightedPaths([1, -1], energy=peaks), {"budget": 0.3}, UndecidedError, "no ceiling .* with budget="),
    ],
)
def test_refusals(P, options, error, message):
    with pytest.raises(error, match=message):
        fermionic_form(P, **options)


def test_ctrl_c_stops_the_search(monkeypatch):
    turn, turns = GasSearch.turn, count()

    def interrupted(self):
        if next(turns) == 20:
            os.kill(os.getpid(), signal.SIGINT)
        return turn(self)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(GasSearch, "turn", interrupted)
        fermionic_form(RSOSPaths(1))
    assert fermionic_form(RSOSPaths(1)).sizes() == (1, 2, 3)
