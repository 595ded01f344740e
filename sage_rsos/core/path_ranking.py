r"""
Counting and ranking paths

Paths are ranked in the lexicographic order of their heights.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isqrt, log2
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_rsos.core.arguments import check_cost
from sage_rsos.core.heights import End, has_end, neighbours
from sage_rsos.core.interrupts import immediate_interrupts
from sage_rsos.core.polynomials import POLYNOMIALS, shifted
from sage_rsos.core.ranking import Move, Ranker, Table


def reach(k: int, n: int, start: int, steps: int) -> range:
    r"""
    Return a range that holds every height ``steps`` steps from ``start``.

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import reach
        sage: list(reach(9, 2, 1, 3))
        [1, 3, 5, 7]
    """
    if k == 0:
        only = n + 2 - start if steps % 2 else start
        return range(only, only + 1)
    low = start - n * steps
    return range(max(low, 2 - low % 2), min(start + n * steps, k + n + 1) + 1, 2)


def _row_bytes(k: int, n: int, length: int) -> float:
    r"""
    Estimate the mean size of the counts of all heights at one position.

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import _row_bytes
        sage: int(_row_bytes(3, 2, 2000))
        894
    """
    heights = min(k + n, n * length) // 2 + 1 if k else 1
    size = heights * (100 + length * log2(min(k, n) + 1) / 16)
    check_cost(f"counting paths of length {length} at level {k}", size, size * length * (min(k, n) + 1) / 8)
    return size


def _advance(k: int, n: int, row: dict[int, Any]) -> dict[int, Any]:
    r"""
    Return the numbers of paths by last height, one step after those in ``row``.

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import _advance
        sage: _advance(3, 2, {1: 1, 3: 1})
        {1: 1, 3: 2, 5: 1}
    """
    new: dict[int, Any] = {}
    for x, count in row.items():
        for y in neighbours(x, k, n):
            new[y] = new[y] + count if y in new else count
    return new


def counts_by_length(k: int, n: int, start: int, end: End) -> Iterator[Any]:
    r"""
    Iterate over the numbers of paths of length 0, 1, 2, ...

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import counts_by_length
        sage: counts = counts_by_length(3, 2, 1, 1)
        sage: [next(counts) for _ in range(13)]
        [1, 0, 1, 1, 3, 6, 14, 31, 70, 157, 353, 793, 1782]
    """
    row = {start: ZZ.one()}
    if isinstance(end, tuple):
        yield ZZ.zero()
        end = end[0]
    while True:
        yield sum(row.values()) if end is None else row.get(end, ZZ.zero())
        row = _advance(k, n, row)


def count_paths(k: int, n: int, length: int, start: int, end: End) -> Any:
    r"""
    Return the number of paths.

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import count_paths
        sage: count_paths(3, 2, 12, 1, 1)
        1782
    """
    size = k + n + 1
    if length > 10 * size**2:  # a power of the adjacency matrix is then cheaper
        check_cost(f"counting paths of length {length} at level {k}", size**2 * length, size**3 * length)
        if isinstance(end, tuple):
            length, end = length - 1, end[0]
        adjacency = matrix(ZZ, size, lambda i, j: int(j + 1 in neighbours(i + 1, k, n)))
        with immediate_interrupts():
            counts = (adjacency**length)[start - 1]
        return sum(counts) if end is None else counts[end - 1]
    _row_bytes(k, n, length)
    for _, count in zip(range(length + 1), counts_by_length(k, n, start, end)):
        last = count
    return last


class PathRanker(Ranker):
    r"""
    The paths of one length and boundary. A state is (position, height).

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import PathRanker
        sage: PathRanker(3, 2, 5, 1, (3, 1)).count()
        6
    """

    def __init__(self, k: int, n: int, length: int, start: int, end: End) -> None:
        r"""
        Count the ways to the end from every vertex.

        TESTS::

            sage: from sage_rsos.core.path_ranking import PathRanker
            sage: PathRanker(3, 2, 0, 1, (3, 1)).count()
            0
        """
        self._k, self._n, self._length, self._start, self._end = k, n, length, start, end
        self.root = (-1, 0)
        size = _row_bytes(k, n, length)
        last = end[1] if isinstance(end, tuple) else end
        row = {x: ZZ.one() for x in reach(k, n, start, length) if last in (x, None)}
        self._table = Table(row if length or end == last else {}, self._step, length, size)

    def _step(self, i: int, row: dict[int, Any]) -> dict[int, Any]:
        r"""
        Return the counts at position ``i`` from those at ``i + 1``.

        EXAMPLES::

            sage: from sage_rsos.core.path_ranking import PathRanker
            sage: PathRanker(3, 2, 4, 1, 1)._step(2, {3: 1})
            {1: 1, 3: 1, 5: 1}
        """
        allowed: Any = reach(self._k, self._n, self._start, i)
        if i == self._length - 1 and isinstance(self._end, tuple):
            allowed = [self._end[0]] if self._end[0] in allowed else []
        return {x: count for x, count in _advance(self._k, self._n, row).items() if x in allowed}

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next heights.

        EXAMPLES::

            sage: from sage_rsos.core.path_ranking import PathRanker
            sage: list(PathRanker(3, 2, 4, 1, 1).moves((1, 3)))
            [(1, (2, 1), 1), (3, (2, 3), 1), (5, (2, 5), 1)]
        """
        i, x = state
        row = self._table[i + 1]
        for y in neighbours(x, self._k, self._n) if i >= 0 else [self._start]:
            if y in row:
                yield y, (i + 1, y) if i + 1 < self._length else None, row[y]

    def is_short(self, state: Any, count: Any) -> bool:
        r"""
        Return whether ``state`` is near the end and has few endings.

        EXAMPLES::

            sage: from sage_rsos.core.path_ranking import PathRanker
            sage: PathRanker(3, 2, 4, 1, 1).is_short((1, 3), 3)
            True
        """
        return bool(count <= 300 and self._length - state[0] <= 16)


class WeightedPathRanker(Ranker):
    r"""
    The paths of one length, boundary and doubled weight.

    A state is (position, previous height, height, weight still to come).

    EXAMPLES::

        sage: from sage_rsos.core.path_ranking import WeightedPathRanker
        sage: list(WeightedPathRanker(2, 2, 6, 1, 1, 8).words())
        [(1, 3, 1, 3, 3, 3, 1), (1, 3, 5, 3, 1, 3, 1)]
    """

    def __init__(self, k: int, n: int, length: int, start: int, end: End, weight: int) -> None:
        r"""
        Compute, for every edge, the generating function of the ways to the end.

        TESTS::

            sage: from sage_rsos.core.path_ranking import WeightedPathRanker
            sage: WeightedPathRanker(2, 2, 1, 1, None, 0).count()
            1
        """
        self._k, self._n, self._length, self._start, self._end = k, n, length, start, end
        self._weight = weight
        self.root = (-1, 0, 0, weight)
        # Each unit of climb takes an operator, and at most n of them share a mode.
        self._steps = isqrt(2 * weight) + 3
        edges = (min(k + n, n * min(length, self._steps)) + 1) * (min(k, n) + 1)
        size = edges * (100 + weight * (8 + min(length, self._steps) / 8))
        check_cost(f"ranking paths of weight {weight}/2", size)
        self._table = Table(self._step(length, None), self._step, length, size)

    def _step(self, i: int, row: Any) -> dict[tuple[int, int], Any]:
        r"""
        Return the series of the edges that end at position ``i``; ``row`` holds the next ones.

        EXAMPLES::

            sage: from sage_rsos.core.path_ranking import WeightedPathRanker
            sage: WeightedPathRanker(2, 2, 6, 1, 1, 8)._step(6, None)
            {(3, 1): 1}
        """
        k, n = self._k, self._n
        steps = min(i, self._steps + (i - self._steps) % 2)
        heights = reach(k, n, self._start, steps)
        if row is None:
            edges = ((x, y) for y in heights for x in neighbours(y, k, n))
            return {edge: POLYNOMIALS.one() for edge in edges if has_end(edge, self._end)}
        new: dict[tuple[int, int], Any] = {}
        for (y, z), series in row.items():
            for x in neighbours(y, k, n) if y in heights else ():
                term = shifted(series, i * abs(x - z) // 2, self._weight + 1)
                if term:
                    new[x, y] = new[x, y] + term if (x, y) in new else term
        return new

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next heights.

        EXAMPLES::

            sage: from sage_rsos.core.path_ranking import WeightedPathRanker
            sage: list(WeightedPathRanker(2, 2, 6, 1, 1, 8).moves((1, 1, 3, 8)))
            [(1, (2, 3, 1, 8), 1), (5, (2, 3, 5, 6), 1)]
        """
        i, x, y, weight = state
        if i < 0:
            first = (0, 0, self._start, weight) if self._length else None
            total = sum(m[2] for m in self.moves(first)) if first else not weight and has_end([self._start], self._end)
            if total:
                yield self._start, first, ZZ(total)
            return
        row = self._table[i + 1]
        for z in neighbours(y, self._k, self._n):
            rest = weight - i * abs(x - z) // 2
            if rest >= 0 and (y, z) in row and (size := row[y, z][rest]):
                yield z, (i + 1, y, z, rest) if i + 1 < self._length else None, size
