r"""
Light paths in an endless strip

A path may climb for ever and gain no weight, as it does if only peaks weigh. Whether it can come back as light is a
question about all heights. So the heights above a window are merged into one state for each step, and so are those
below. Between those states, two successive steps weigh the least that they do at the sampled heights there.
If even so no light path leaves the window and reaches its end, the window holds all that matter.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from heapq import heappop, heappush
from math import inf
from typing import Any

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.transfer.trellis import Edge, Layer, Weigher
from sage_rsos.weighted.strip import Strip

#: An edge that ends in the window; or (step, `\pm\infty`), for every edge of that step that ends above or below it.
State = tuple[int, Any]
Moves = Callable[[State], Iterable[tuple[State, Any]]]

#: The window is widened until the light paths in it have so many vertices.
_MOST_VERTICES = 3 * 10**4


def _least_weights(sources: dict[State, Any], moves: Moves, limit: int) -> dict[State, Any]:
    r"""
    Return the states that can be reached below the weight ``limit``, with the least weight; this is Dijkstra's search.

    EXAMPLES::

        sage: from sage_rsos.weighted.far_heights import _least_weights
        sage: _least_weights({0: 1}, lambda n: [(n + 1, 2), (n + 2, 3)], 5)
        {0: 1, 1: 3, 2: 4}
    """
    found, waiting = {}, sorted((weight, state) for state, weight in sources.items())
    while waiting:
        weight, state = heappop(waiting)
        if weight < limit and state not in found:
            found[state] = weight
            for target, more in moves(state):
                heappush(waiting, (weight + more, target))
    return found


def _moves(
    strip: Strip, window: range, weigh: Callable[[int, int, int], Any], beyond: Any, state: State
) -> Iterator[tuple[State, Any]]:
    r"""
    Iterate over the states that follow ``state``, each with the weight on the way.

    ``window`` has the heights that a path can take, and ``beyond(height, side)`` gives by two steps their least weight.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: from sage_rsos.weighted.far_heights import _moves
        sage: strip, beyond = WeightedPaths([1, -1]).path_model(), lambda *_: {(1, -1): 9}
        sage: list(_moves(strip, range(5), max, beyond, (3, 4)))
        [((4, 3), 4), ((1, inf), 5)]
        sage: list(_moves(strip, range(5), max, beyond, (1, float("inf"))))
        [((-1, inf), 9), ((5, 4), 9), ((1, inf), 0)]
    """
    x, y = state
    if abs(y) < inf:
        for z in strip.neighbours(y):
            yield ((y, z) if z in window else (z - y, inf if z > y else -inf)), weigh(x, y, z)
        return
    side, border = (1, window[-1]) if y > 0 else (-1, window[0])
    for step in strip.steps.differences or ():
        weight = beyond(border, side).get((x, step), 0)
        yield (step, y), weight
        for height in range(border + side * window.step, border - step + side, side * window.step):
            if step + height in strip.heights() and height in strip.heights():
                yield (height, height + step), weight


def useful_edges(
    strip: Strip, layer: Layer, end: End, position: int, limit: int, weigh: Weigher, beyond: Any
) -> set[Edge] | None:
    r"""
    Return the edges on which a path can go on from ``layer`` to the end below ``limit``; ``None`` if no window has all.

    From ``position`` on, each vertex must have one weight, or always weigh at least ``limit``.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: rule = WeightedPaths([1, -1], energy=lambda a, b, c: a < b > c).path_model()
        sage: sorted(rule.useful_edges({(8, 9): 0, (2, 1): 3}, 0, 9, 7))  # indirect doctest
        [(1, 0), (2, 1)]
    """
    heights = [y for edge in layer for y in edge]
    ends = [] if end is None else list(end) if isinstance(end, tuple) else [end]
    margin, step, beyond = 2 * strip.jump(), strip.step(), cache(beyond)
    while True:
        low, high = min(heights + ends) - margin, max(heights + ends) + margin
        window = range(low - (low - heights[0]) % step, high + 1, step)
        arrivals: dict[State, list[tuple[State, Any]]] = defaultdict(list)

        def onward(state: State, window: range = window, arrivals: Any = arrivals) -> Iterator[tuple[State, Any]]:
            for target, weight in _moves(strip, window, lambda *vertex: weigh(position, *vertex), beyond, state):
                arrivals[target].append((state, weight))
                yield target, weight

        before = _least_weights(layer, onward, limit)
        after = _least_weights({state: 0 for state in before if has_end(state, end)}, arrivals.__getitem__, limit)
        useful = {state for state in after if before[state] + after[state] < limit}
        if all(abs(y) < inf for _, y in useful):
            return useful
        if len(before) * strip.fan() > _MOST_VERTICES:
            return None
        margin = 2 * (high - low)
