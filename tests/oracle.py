"""Slow, direct computations that share no code with the package."""

from collections import Counter
from fractions import Fraction
from functools import cache

from sage.all import ZZ, Infinity, PowerSeriesRing


def admissible(x, y, k, n):
    return abs(x - y) <= n and (x - y + n) % 2 == 0 and n + 2 <= x + y <= 2 * k + n + 2


@cache
def all_paths(k, n, length, start):
    """Every path from ``start``, in lexicographic order."""
    paths = [(start,)]
    for _ in range(length):
        paths = [(*p, y) for p in paths for y in range(1, k + n + 2) if admissible(p[-1], y, k, n)]
    return paths


def paths(k, n, length, start=1, end=1):
    found = all_paths(k, n, length, start)
    return [p for p in found if end is None or end == (p[-2:] if isinstance(end, tuple) else p[-1])]


def ends(k, n):
    heights = range(1, k + n + 2)
    return [None, *heights, *((x, y) for x in heights for y in heights if admissible(x, y, k, n))]


def weight(p):
    return sum(Fraction(i * abs(p[i - 1] - p[i + 1]), 4) for i in range(1, len(p) - 1))


def series(some_paths):
    return PowerSeriesRing(ZZ, "t")(ZZ["t"](dict(Counter(int(2 * weight(p)) for p in some_paths))))


def transfer(k, n, length, start=1, end=1):
    """The configuration sum by the plainest recurrence, for lengths too long to list."""
    ring = ZZ["t"]
    heights = range(1, k + n + 2)
    sums = {(start, y): ring(1) for y in heights if admissible(start, y, k, n)}
    for i in range(1, length):
        old, sums = sums, {}
        for (x, y), f in old.items():
            for z in heights:
                if admissible(y, z, k, n):
                    sums[y, z] = sums.get((y, z), 0) + f.shift(i * abs(x - z) // 2)
    return PowerSeriesRing(ZZ, "t")(sum(f for edge, f in sums.items() if end in (None, edge, edge[1])))


def assert_series(actual, expected, prec=Infinity):
    """Series compare equal up to the lower precision, so check it and the coefficients apart."""
    assert actual.base_ring() is ZZ
    assert actual.prec() == prec
    if not isinstance(expected, list):
        assert expected.prec() >= prec
        assert actual.parent() is expected.parent()
        expected = expected.list()
    expected = list(expected if prec is Infinity else expected[:prec])
    while expected and not expected[-1]:
        expected.pop()
    assert actual.list() == expected
