"""The arithmetic under the transfer matrix, against Python's and FLINT's integers."""

from functools import cache
from random import Random

import numpy
import pytest
from sage.all import ZZ, Infinity

import sage_rsos as s
from sage_rsos.lattice.transfer import sweep
from sage_rsos.qseries.limbs import differences
from sage_rsos.qseries.limbs import vector as limb_vector
from sage_rsos.qseries.limbs.digits import for_flint


@pytest.fixture
def dirty_memory(monkeypatch):
    """Fresh memory is mostly zero, which would hide a place that is read before it is written."""
    take = limb_vector._Memory.take

    def dirty(memory, size):
        words = take(memory, size)
        words.fill(12345)
        return words

    monkeypatch.setattr(limb_vector._Memory, "take", dirty)


@cache
def plain_transfer_matrix():
    t = ZZ["t"].gen()
    sums = {(1, 3): t**0}
    for i in range(1, 190):
        old, sums = sums, {}
        for (x, y), f in old.items():
            for z in (y - 2, y, y + 2):
                if 4 <= y + z <= 10:
                    sums[y, z] = sums.get((y, z), 0) + f.reverse().reverse(f.degree() + i * abs(x - z) // 2)
    return sums[3, 1]


@pytest.mark.parametrize("threads, order", [(1, 0), (2, 0), (3, 0), (2, 5), (2, 50)])
def test_limbs_shared_among_threads(threads, order, monkeypatch, dirty_memory):
    monkeypatch.setattr(sweep, "_order", lambda *_: order)
    monkeypatch.setattr(limb_vector, "allowed_threads", lambda: threads)
    for name, size in [("_THREADED", 16), ("_SHORT", 2**9), ("_TILE", 2**9), ("_BLOCK", 16)]:
        monkeypatch.setattr(limb_vector, name, size)
    series = s.RSOSPaths(3, 190).generating_series(algorithm="transfer")
    assert series.polynomial() == plain_transfer_matrix() and series.prec() is Infinity
    assert max(series.list()).nbits() > 4 * 48  # so there are limbs for three threads


@pytest.mark.parametrize("seed", range(40))
def test_random_sums_of_shifts(seed, monkeypatch, dirty_memory):
    random = Random(seed)
    for name, size in [
        ("_THREADED", 20),
        ("_SHORT", random.choice([1, 2**7])),
        ("_TILE", random.choice([7, 30, 2**16])),
        ("_BLOCK", random.choice([1, 4, 2**8])),
    ]:
        monkeypatch.setattr(limb_vector, name, size)
    vector, expected = limb_vector.LimbVector(range(3)), dict.fromkeys(range(3), (1,))
    for _ in range(90):
        old, expected, recipes = expected, {}, []
        for target in range(random.randint(1, 4)):
            offsets = [0, *(random.choice([0, 0, 1, 3, 40]) for _ in range(random.choice([0, 1, 2, 9])))]
            terms, total = [(at, random.choice(list(old))) for at in offsets], [0] * random.randint(1, 90)
            for at, name in terms:
                for i, c in zip(range(at, len(total)), old[name]):
                    total[i] += c
            expected[target] = total
            recipes.append((target, len(total), terms))
        vector.combine(recipes)
        if random.random() < 0.02:
            assert vector.coefficients(0) == expected[0]
    assert {name: vector.coefficients(name) for name in expected} == expected


@pytest.mark.parametrize("seed", range(12))
def test_growing_sums_with_small_ends(seed, monkeypatch, dirty_memory):
    """The high limbs are zero at both ends, and the polynomials are longer than a tile and its spill."""
    random, x = Random(seed), ZZ["x"].gen()
    for name, size in [("_THREADED", 20), ("_SHORT", 2**6), ("_TILE", 50), ("_BLOCK", random.choice([1, 8]))]:
        monkeypatch.setattr(limb_vector, name, size)
    start = random.choice([[1], [-1], [1, -2, 1], [-(2**47), 0, 2**47]])
    vector, expected = limb_vector.LimbVector(range(3), start), dict.fromkeys(range(3), x.parent()(start))
    for _ in range(200):
        old, expected, recipes = expected, {}, []
        for target in range(3):
            offsets = [0, *(random.randint(0, 5) for _ in range(random.choice([0, 1, 2, 4])))]
            terms = [(at, random.randrange(3)) for at in offsets]
            total = sum(x**at * old[name] for at, name in terms)
            size = max(1, total.degree() + 1 + random.choice([0, 0, 0, -3, 4]))
            expected[target] = total.truncate(size)
            recipes.append((target, size, terms))
        vector.combine(recipes)
    assert {name: x.parent()(vector.coefficients(name)) for name in expected} == expected
    assert all(type(c) is int for c in vector.coefficients(0)) and max(map(abs, expected[0])).nbits() > 3 * 48


@pytest.mark.parametrize("short", [1, 2**13])
@pytest.mark.parametrize("start", [2**47, 2**47 - 1, -(2**47), 1, -1])
@pytest.mark.parametrize("terms", [2, 3, 255, limb_vector.MAX_TERMS])
def test_limbs_at_their_bounds(terms, start, short, monkeypatch, dirty_memory):
    """Equal terms make a limb as large as its bound allows, and powers of 2 leave limbs at the edge of a carry."""
    monkeypatch.setattr(limb_vector, "_SHORT", short)
    vector, steps = limb_vector.LimbVector("f", [start, 0, -start]), 200 // terms + 4
    for _ in range(steps):
        vector.combine([("f", 3, [(0, "f")] * terms)])
    assert vector.coefficients("f") == [start * terms**steps, 0, -start * terms**steps]


@pytest.mark.parametrize("seed", range(30))
def test_division_by_differences(seed, monkeypatch):
    random, x = Random(seed), ZZ["x"].gen()
    monkeypatch.setattr(differences, "_MAX_RUNS", random.choice([3, 2**13]))
    width, size, full = random.randint(1, 4), random.choice([1, 2, 17, 500, 5000]), limb_vector._FULL
    values = random.choice([[full], [-full], [-1, 0, 1], [-full, full, 2**47, -(2**48), 12345]])
    rows = [[random.choice(values) for _ in range(size)] for _ in range(width)]
    order, distance = random.randint(1, 20), random.choice([1, 2, 2, 14, 700])
    f = sum(x.parent()(row) * 2 ** (48 * j) for j, row in enumerate(rows))
    quotient = for_flint(differences.summed(numpy.array(rows), order, distance).T)
    assert len(quotient) == size
    assert (x.parent()(quotient) * (1 - x**distance) ** order).truncate(size) == f


@pytest.mark.parametrize("width", [1, 2])
@pytest.mark.parametrize("limb", [2**32 - 1, 2**45, -(2**45), 2**48 - 1])
def test_a_long_division_does_not_overflow(limb, width):
    size, coefficient = 2**19, sum(limb << 48 * j for j in range(width))
    quotient = differences.summed(numpy.full((width, size), limb), 2, 1)
    for n in (1, 2**15, size):
        assert for_flint(quotient[:, n - 1 : n].T) == [coefficient * n * (n + 1) // 2]


def test_too_many_terms_are_refused():
    vector = limb_vector.LimbVector("f", [2**47])
    with pytest.raises(ValueError, match="edges into one height must be an integer from 0 to 32768, not 131072"):
        vector.combine([("f", 1, [(0, "f")] * 2**17)])


def test_the_last_edges_are_joined_a_few_at_a_time(monkeypatch):
    spans = dict.fromkeys("abcde", (0, 4))
    P = s.RSOSPaths(6, 8, end=None)
    monkeypatch.setattr(sweep, "MAX_TERMS", 2)
    assert [len(terms) for _, _, (_, _, terms) in sweep._joined(spans, dict.fromkeys(spans, 0), 2)] == [2, 2, 1]
    assert P.generating_series().list() == P.generating_series(algorithm="enumeration").list()
    assert P.generating_series().prec() is Infinity


def test_few_paths_need_no_differences(monkeypatch):
    monkeypatch.delattr(sweep, "summed")
    P = s.WeightedPaths({0: [0, 1], 1: [1, 2], 2: [2]}, 200, start=0, end=2, energy=lambda a, b, c: b)
    series = P.generating_series()
    assert series.degree() - series.valuation() > 200**2 // 16 and sum(series.list()) == 200 * 199 // 2
    assert series.prec() is Infinity


def test_the_first_polynomial_fits_into_a_limb():
    assert max(differences.difference_polynomial(differences.MAX_ORDER, 1)) <= 2**47


@pytest.mark.parametrize(
    "P, prec",
    [
        (s.RSOSPaths(4, 190, fusion=1, start=2, end=None), None),
        (s.RSOSPaths(2, 160, end=3), 5001),
        (s.ForresterBaxterPaths(3, 8, 180, end=3), None),
    ],
    ids=str,
)
def test_long_sums_against_the_bosonic_form(P, prec, monkeypatch):
    orders, summed = [], sweep.summed
    monkeypatch.setattr(sweep, "summed", lambda *data: orders.append(data[1]) or summed(*data))
    series = P.generating_series(prec, "transfer")
    assert orders and series.list() == P.generating_series(prec, "bosonic").list()
    assert series.prec() == (Infinity if prec is None else prec)
