"""Bressoud paths against a brute force, and against Burge's sweeps."""

from collections import Counter

import pytest
from oracle import assert_series
from sage.all import ZZ, Partitions, PowerSeriesRing, TestSuite, prod, set_random_seed

from sage_rsos import BressoudPath, BressoudPaths

CASES = [(modulus, i) for modulus in range(4, 12) for i in range(1, modulus // 2 + 1)]


def is_gordon(modulus, i, parts):
    k, f = modulus // 2, Counter(parts)
    pairs = [(f[e] + f[e + 1], e * f[e] + (e + 1) * f[e + 1]) for e in range(1, max(parts, default=0) + 1)]
    return f[1] < i and all(n < k and (modulus % 2 or n < k - 1 or (size - i) % 2) for n, size in pairs)


def swept(modulus, i, parts):
    f, heights = Counter(parts), [modulus // 2 - i]
    while +f or heights[-1]:
        e = max(+f, default=0)
        while e > 0:
            if f[e]:
                f[e], f[e - 1], e = f[e] - 1, f[e - 1] + 1, e - 1
            e -= 1
        heights.append(heights[-1] + 1 if f.pop(0, 0) else max(0, heights[-1] - 1))
    return heights


def relative(h):
    peaks = [x for x in range(1, len(h) - 1) if h[x - 1] < h[x] > h[x + 1]]
    left = {x: max((y for y in peaks if y < x and h[y] >= h[x]), default=0) for x in peaks}
    right = {x: min((y for y in peaks if y > x and h[y] > h[x]), default=len(h)) for x in peaks}
    return {x: h[x] - max(min(h[left[x] : x]), min(h[x : right[x]])) for x in peaks}


@pytest.mark.parametrize(("modulus", "i"), CASES)
def test_all_light_paths(modulus, i):
    for weight in range(17):
        paths = BressoudPaths(modulus, i, weight=weight)
        wanted = {tuple(swept(modulus, i, x)): x for x in Partitions(weight) if is_gordon(modulus, i, x)}
        assert [tuple(x) for x in paths] == sorted(wanted) and paths.cardinality() == len(wanted)
        groups = {}
        for x in paths:
            assert x.relative_heights() == relative(list(x)) and sum(x.relative_heights()) == x.weight() == weight
            assert x.to_partition() == wanted[tuple(x)] and paths.from_partition(wanted[tuple(x)]) == x
            assert {e: len(parts) for e, parts in x.displacements().items()} == x.content()
            groups.setdefault(tuple(x.content().items()), set()).add(x)
        for content, group in groups.items():
            part = paths.replace(content=dict(content))
            assert set(part) == group and [part.rank(x) for x in part] == list(range(part.cardinality()))
            if weight == 16:
                assert part.replace(weight=None).fermionic_sum().expand(17)[16] == len(group)
    for parts in Partitions(9):
        if not is_gordon(modulus, i, parts):
            with pytest.raises(ValueError, match="parts"):
                BressoudPaths(modulus, i).from_partition(parts)


@pytest.mark.parametrize(("modulus", "i"), CASES)
def test_the_identities(modulus, i):
    q = PowerSeriesRing(ZZ, "q", default_prec=60).gen()
    triple = prod((1 - q**e).add_bigoh(60) for first in (i, modulus - i, modulus) for e in range(first, 60, modulus))
    wanted = triple / prod((1 - q**e).add_bigoh(60) for e in range(1, 60))
    paths = BressoudPaths(modulus, i)
    for algorithm in ("product", "fermionic", "transfer"):
        series = paths.generating_series(60, algorithm)
        assert series.list() == wanted.list() and series.prec() == 60
    assert_series(paths.generating_series(12, "enumeration"), wanted.list(), 12)


@pytest.mark.parametrize(("modulus", "i"), CASES)
def test_heavy_paths(modulus, i):
    set_random_seed(modulus + i)
    paths = BressoudPaths(modulus, i, weight=300)
    for x in (paths.random_element() for _ in range(5)):
        assert list(x) == swept(modulus, i, x.to_partition()) and paths.from_partition(x.to_partition()) == x
        assert paths.unrank(paths.rank(x)) == x == paths.from_displacements(x.displacements())


def test_tabulated_values():
    assert_series(BressoudPaths(7, 3).generating_series(10), [1, 1, 2, 2, 3, 4, 6, 7, 10, 12], 10)
    assert_series(BressoudPaths(6, 3).generating_series(10), [1, 1, 2, 1, 3, 3, 5, 5, 8, 8], 10)
    x = BressoudPaths(7, 3).from_partition([7, 5, 4, 2, 1])
    assert list(x) == [0, 0, 1, 2, 1, 2, 1, 0, 0, 0, 1, 2, 1, 0] and x.relative_heights() == {3: 2, 5: 1, 11: 2}


def test_a_long_path():
    x = BressoudPath([0, 1, 2, 1, 2, 1, 0, 0, 1] * 10000 + [0], 7)
    assert x.to_partition().size() == x.weight() and x.parent().from_partition(x.to_partition()) == x


def test_sets():
    B = BressoudPaths(8, 2)
    for P in (
        B,
        B.replace(weight=11),
        B.replace(content={1: 2, 3: 1}),
        B.replace(content={}),
        B.replace(i=1, weight=1),
    ):
        TestSuite(P).run(raise_on_failure=True)
    assert B.graded_component(12).distribution(lambda x: len(x.to_partition())) == {
        n: c for n, c in enumerate(B.fermionic_sum("parts").expand(13)[12].list()) if c
    }


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: BressoudPaths(3, 1), "modulus.*not 3"),
        (lambda: BressoudPaths(7, 4), "1 to 3, not 4"),
        (lambda: BressoudPaths(7, 1, content={3: 1}), "relative height.*not 3"),
        (lambda: BressoudPaths(7, 1).generating_series(), "precision"),
        (lambda: BressoudPath([1, 1, 0], 7), "no edge"),
        (lambda: BressoudPath([0, 1], 7), "end"),
        (lambda: BressoudPath([0, 1, 2, 3, 2, 1, 0], 7), "strip"),
        (lambda: BressoudPath([0, 0, 1, 0], 4), "odd position"),
        (lambda: BressoudPaths(5, 2).from_partition([10**12]), "length"),
        (lambda: BressoudPaths(5, 2).from_displacements({1: [10**12]}), "length"),
        (lambda: BressoudPaths(7, 2, weight=500000).random_element(), "limit"),
    ],
)
def test_refusals(job, message):
    with pytest.raises(ValueError, match=message):
        job()
