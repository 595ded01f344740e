"""A job inside the limits runs, in any thread; one outside them is refused."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import FREE, WITH_PARTICLES, finite
from sage.all import ZZ, Infinity

import sage_rsos as s
from sage_rsos.qseries import limb_vector
from sage_rsos.ranking.automata import shared_ranker


def jobs(P, name):
    shared_ranker.cache_clear()
    found = [P.list(), P.distribution("weight"), P.generating_series(z=max)]
    found += [P.generating_series(9, algorithm) for algorithm in P._algorithms()]
    if not P.is_empty():
        found += [P.rank(P.last()), P.random_element(q=2) in P]
    if name in WITH_PARTICLES and not P.is_empty():
        crystal = P.replace(weight=None, content=P.contents()[0]).crystal()
        found += [[b.weight() for b in crystal[:5]], crystal.q_dimension()]
    return found


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=6)
@given(data=st.data())
def test_a_thread_gives_the_same(name, data):
    P = data.draw(finite(name))
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(jobs, P, name).result() == jobs(P, name)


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


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_limbs_shared_among_threads(threads, monkeypatch, dirty_memory):
    monkeypatch.setattr(limb_vector, "_cores", lambda: threads)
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
        ("_PIECE", random.choice([5, 2**12])),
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
    vector, expected = limb_vector.LimbVector(range(3)), dict.fromkeys(range(3), x**0)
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
    assert all(type(c) is int for c in vector.coefficients(0)) and max(expected[0]).nbits() > 3 * 48


def test_light_paths_in_a_tall_strip():
    P = s.ForresterBaxterPaths(2, 2001, weight=2)
    assert P.cardinality() is Infinity and P.first().weight() == 2
    piece = P.graded_component(1200)
    assert piece.cardinality() == len(piece.list()) == piece.generating_series(algorithm="bosonic")[2] == 1
    assert s.ForresterBaxterPaths(2, 10001, weight=2).cardinality() is Infinity
    assert s.RSOSPaths(3, weight=10**4).cardinality() is Infinity


@pytest.mark.parametrize(
    "job",
    [
        lambda: s.RSOSPaths(3, 1000).generating_series(z=max),
        lambda: s.RSOSPaths(1000, 10**5).generating_series(10**5, "transfer"),
        lambda: s.RSOSPaths(10**4, 10**6).random_element(q=0.5),
        lambda: s.RSOSPaths(3, 10**6, weight=10**6 // 2)._ranker(),
        lambda: s.WeightedPaths([1, 0, -1], 5000, heights=range(4), energy=max).generating_series(),
        lambda: s.WeightedPaths(range(-500, 500), 100, energy=max),
    ],
)
def test_refusals(job):
    with pytest.raises(ValueError, match="the limit is"):
        job()
