r"""
Counting and ranking paths

Paths are ranked in the lexicographic order of their heights.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice
from math import log2
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_rsos.lattice.ends import End, has_end, last_height
from sage_rsos.lattice.transfer.trellis import Edge, light_layers
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.polynomials import ONE, coefficient, shifted
from sage_rsos.ranking.automata import Move, Ranker, Table
from sage_rsos.util.arguments import unscaled
from sage_rsos.util.interrupts import immediate_interrupts
from sage_rsos.util.limits import check_cost


def _row_bytes(model: TrustedModel, length: int, start: int) -> float:
    r"""
    Estimate the mean size of the counts of all heights at one position.

    EXAMPLES::

        sage: from sage_rsos.lattice.rankers import _row_bytes
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: int(_row_bytes(RSOSRule(3, 2), 2000, 1))
        894
    """
    # A count at the position i has at most i*log2(fan) bits; the mean of i is length/2, and a byte has 8 bits.
    size = len(model.reach(start, length)) * (100 + length * log2(model.fan()) / 16)
    check_cost(f"counting paths of length {length}", size, size * length * model.fan() / 8)
    return size


def _advance(around: Callable[[int], Sequence[int]], row: dict[int, Any]) -> dict[int, Any]:
    r"""
    Return the numbers of paths by last height, one step after those in ``row``.

    EXAMPLES::

        sage: from sage_rsos.lattice.rankers import _advance
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _advance(RSOSRule(3, 2).neighbours, {1: 1, 3: 1})
        {1: 1, 3: 2, 5: 1}
    """
    new: dict[int, Any] = {}
    for x, count in row.items():
        for y in around(x):
            new[y] = new[y] + count if y in new else count
    return new


def counts_by_length(model: TrustedModel, start: int, end: End) -> Iterator[Any]:
    r"""
    Iterate over the numbers of paths of length 0, 1, 2, ...

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.rankers import counts_by_length
        sage: counts = counts_by_length(RSOSRule(3, 2), 1, 1)
        sage: [next(counts) for _ in range(13)]
        [1, 0, 1, 1, 3, 6, 14, 31, 70, 157, 353, 793, 1782]
    """
    row, around = {start: ZZ.one()}, cache(model.neighbours)
    if isinstance(end, tuple):
        yield ZZ.zero()
        end = end[0]
    while True:
        yield sum(row.values()) if end is None else row.get(end, ZZ.zero())
        row = _advance(around, row)


def count_paths(model: TrustedModel, length: int, start: int, end: End) -> Any:
    r"""
    Return the number of paths.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.rankers import count_paths
        sage: count_paths(RSOSRule(3, 2), 12, 1, 1)
        1782
    """
    if model.period > 1:  # the steps depend on the position
        return PathRanker(model, length, start, end).count()
    strip = model.heights()
    size = len(strip)
    if length > 10 * size**2:  # a power of the adjacency matrix is then cheaper
        check_cost(f"counting paths of length {length}", size**2 * length, size**3 * length)
        if isinstance(end, tuple):
            length, end = length - 1, end[0]
        adjacency = matrix(ZZ, size, lambda i, j: int(strip[j] in model.neighbours(strip[i])))
        with immediate_interrupts():
            counts = (adjacency**length)[strip.index(start)]
        return sum(counts) if end is None else counts[strip.index(end)]
    _row_bytes(model, length, start)
    return next(islice(counts_by_length(model, start, end), length, None))


class PathRanker(Ranker):
    r"""
    The paths of one length and boundary. A state is (position, height).

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.rankers import PathRanker
        sage: PathRanker(RSOSRule(3, 2), 5, 1, (3, 1)).count()
        6
    """

    def __init__(self, model: TrustedModel, length: int, start: int, end: End) -> None:
        r"""
        Count the ways to the end from every vertex.

        TESTS::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 0, 1, (3, 1)).count()
            0
        """
        self._model, self._length, self._start, self._end = model, length, start, end
        self._around, self._before = cache(model.neighbours), cache(model.predecessors)
        self.root = (-1, 0)
        size, last = _row_bytes(model, length, start), last_height(end)
        row = {x: ZZ.one() for x in model.heights_at(start, length) if last in (x, None)}
        self._table = Table(row if length or end == last else {}, self._step, length, size)

    def _step(self, i: int, row: dict[int, Any]) -> dict[int, Any]:
        r"""
        Return the counts at position ``i`` from those at ``i + 1``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 4, 1, 1)._step(2, {3: 1})
            {1: 1, 3: 1, 5: 1}
        """
        allowed: Any = self._model.heights_at(self._start, i)
        if i == self._length - 1 and isinstance(self._end, tuple):
            allowed = [self._end[0]] if self._end[0] in allowed else []
        return {x: count for x, count in _advance(self._before, row).items() if x in allowed}

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next heights.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: list(PathRanker(RSOSRule(3, 2), 4, 1, 1).moves((1, 3)))
            [(1, (2, 1), 1), (3, (2, 3), 1), (5, (2, 5), 1)]
        """
        i, x = state
        row = self._table[i + 1]
        for y in self._around(x) if i >= 0 else [self._start]:
            if y in row:
                yield y, (i + 1, y) if i + 1 < self._length else None, row[y]

    def is_short(self, state: Any, count: Any) -> bool:
        r"""
        Return whether ``state`` is near the end and has few endings.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 4, 1, 1).is_short((1, 3), 3)
            True
        """
        return bool(count <= 300 and self._length - state[0] <= 16)


class WeightedPathRanker(Ranker):
    r"""
    The paths of one length, boundary and scaled weight.

    A state is (position, previous height, height, *excess*). The excess is the weight so far,
    less the least weight of a path to that edge; so it is never negative, even if weights are.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.rankers import WeightedPathRanker
        sage: list(WeightedPathRanker(RSOSRule(2, 2), 6, 1, 1, 8).words())
        [(1, 3, 1, 3, 3, 3, 1), (1, 3, 5, 3, 1, 3, 1)]
    """

    def __init__(self, model: TrustedModel, length: int, start: int, end: End, weight: int) -> None:
        r"""
        Count the ways to the end from every edge, as a polynomial whose exponent is the excess.

        TESTS::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import WeightedPathRanker
            sage: WeightedPathRanker(RSOSRule(2, 2), 1, 1, None, 0).count()
            1
        """
        self._length, self._start, self._end, self._weight = length, start, end, weight
        self._around, self._before = cache(model.neighbours), cache(model.predecessors)
        self._weigh, self.root = model.vertex_weight, (-1, 0, 0, 0)
        if length == 0:
            return
        job = f"ranking paths of weight {unscaled(weight, model.denominator)}"
        coefficient_bytes = 8 + model.wander(max(weight, 0) + 1, length) / 8
        if not model.is_signed():  # what one edge alone would cost
            check_cost(job, weight * coefficient_bytes, length * weight * coefficient_bytes)
        self._least = light_layers(model, length, start, end, weight + 1)[0]
        last = {edge: low for edge, low in self._least[-1].items() if has_end(edge, end) and low <= weight}
        degree = weight - min(last.values(), default=weight)
        size = max(map(len, self._least)) * (100 + degree * coefficient_bytes)
        check_cost(job, size)
        row = {edge: shifted(ONE, weight - low) for edge, low in last.items()}
        self._table = Table(row, self._step, length - 1, size)

    def _step(self, index: int, row: dict[Edge, Any]) -> dict[Edge, Any]:
        r"""
        Return the polynomials of the layer of this ``index``, from those of the next.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import WeightedPathRanker
            sage: ranker = WeightedPathRanker(RSOSRule(2, 2), 4, 1, 1, 8)
            sage: ranker._step(2, ranker._table[3])
            {(1, 3): t^8, (3, 3): t^4, (5, 3): 1}
        """
        least, following = self._least[index], self._least[index + 1]
        new: dict[Edge, Any] = {}
        for (y, z), series in row.items():
            for x in self._before(y):
                if (x, y) in least:
                    gained = least[x, y] + self._weigh(index + 1, x, y, z) - following[y, z]
                    if term := shifted(series, -gained):
                        new[x, y] = new[x, y] + term if (x, y) in new else term
        return new

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next heights.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import WeightedPathRanker
            sage: list(WeightedPathRanker(RSOSRule(2, 2), 6, 1, 1, 8).moves((1, 1, 3, 0)))
            [(1, (2, 3, 1, 0), 1), (5, (2, 3, 5, 0), 1)]
        """
        i, x, y, excess = state
        if i < 0:
            if self._length == 0:
                first, total = None, int(self._weight == 0 and has_end([self._start], self._end))
            else:
                first, total = (0, 0, self._start, 0), sum(series[0] for series in self._table[0].values())
            if total:
                yield self._start, first, ZZ(total)
            return
        row, least = self._table[i], self._least[i]
        for z in self._around(y):
            if (y, z) in row:
                weight = self._least[i - 1][x, y] + excess + self._weigh(i, x, y, z) if i else 0
                new_excess = weight - least[y, z]
                if size := coefficient(row[y, z], new_excess):
                    yield z, (i + 1, y, z, new_excess) if i + 1 < self._length else None, size

    def is_short(self, state: Any, count: Any) -> bool:
        r"""
        Return whether ``state`` is near the end and has few endings.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 6, weight=4)._ranker().is_short((3, 1, 3, 4), 1)
            True
        """
        return bool(count <= 64 and self._length - state[0] <= 100)
