r"""
Forrester-Baxter paths as partitions in boxes

A path is taken apart in rounds, by the B- and D-transforms of [FLPW2000]_. A round

1. drops the last vertex, if its label belongs to no edge there;
2. passes to the dual model, if `P < 2p`;
3. removes the scoring vertices, which leaves a path of `(p, P - p)`. Pairs of them are the particles of this round.

What a round notes of the two ends is the same for all the paths that fill one set of boxes.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.rule import label
from sage_rsos.gas.model import Box, Component
from sage_rsos.lattice.heights import Heights

#: The most choices of the ends that a content or a length may have.
MAX_COMPONENTS = 10**5


class Round(NamedTuple):
    r"""
    One round in the model `(p, P)`, on a path from ``a`` to ``b`` with the last label ``r``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import rounds
        sage: rounds(2, 5, 1, 2, 1)[0]
        Round(p=2, P=5, a=1, b=2, r=1, x=0, first=0)
    """

    p: int
    P: int
    a: int
    b: int
    r: int
    #: The height before ``b`` if ``b`` is dropped, else 0.
    x: int
    #: The first label, before the duality; it is ``None`` if nothing is left to peel.
    first: int | None

    def scores(self) -> bool:
        r"""
        Return whether a vertex is dropped that scores.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 1, 2, 1)[0].scores()
            False
        """
        return bool(self.x) and label(self.p, self.P, self.x, self.b) != self.r

    def inner(self) -> tuple[int, int, int, int]:
        r"""
        Return `p`, the first label, the last height and the last label of the path that is peeled.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(3, 5, 1, 1, 1)[0].inner()
            (2, 0, 1, 0)
        """
        b, r = (self.x, label(self.p, self.P, self.x, self.b)) if self.x else (self.b, self.r)
        first = self.first or 0
        return (self.P - self.p, self.a - first, b, b - r) if 2 * self.p > self.P else (self.p, first, b, r)

    def following(self) -> tuple[int, int, int, int, int]:
        r"""
        Return the model and the boundary of the next round.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 1, 2, 1)[0].following()
            (2, 3, 1, 1, 1)
        """
        p, first, b, r = self.inner()
        return p, self.P - p, self.a - first, b - r, r


def is_dropped(p: int, P: int, b: int, r: int) -> bool:
    r"""
    Return whether no edge from the height ``b`` has the label ``r``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import is_dropped
        sage: is_dropped(2, 5, 2, 1), is_dropped(2, 5, 1, 2)
        (False, True)
    """
    return abs(p * b - P * r) >= max(p, P - p)


def rounds(p: int, P: int, a: int, b: int, r: int) -> list[Round]:
    r"""
    Return the ways in which a round can go.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import rounds
        sage: [way.first for way in rounds(2, 9, 2, 4, 1)]
        [0, 1]
    """
    if not (0 < a < P and 0 < b < P):
        return []
    dropped = is_dropped(p, P, b, r)
    firsts = sorted({label(p, P, a, y) for y in (a - 1, a + 1)})
    befores = [x for x in (b - 1, b + 1) if 0 < x < P] if dropped else [0]
    ways = [Round(p, P, a, b, r, x, first) for x in befores for first in firsts]
    return [Round(p, P, a, b, r, 0, None)] * (dropped and a == b) + ways


def peel(p: int, P: int, heights: Heights) -> tuple[list[list[int]], list[Round]]:
    r"""
    Return the partition of each round, and the rounds, for a path with an edge.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import peel
        sage: peel(3, 8, (2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3))[0]
        [[5], [1, 1], []]
    """
    *path, c = heights
    r, dual = label(p, P, path[-1], c), False
    partitions: list[list[int]] = []
    route: list[Round] = []
    while True:
        way = Round(p, P, path[0], path[-1], r, 0, None)
        if is_dropped(p, P, path[-1], r):
            if len(path) == 1:
                return partitions, [*route, way]
            path.pop()
            way, r = way._replace(x=path[-1]), label(p, P, path[-1], way.b)
        route.append(way._replace(first=label(p, P, *path[:2]) if len(path) > 1 else r))
        if 2 * p > P:
            p, r, dual = P - p, path[-1] - r, not dual
        labels = [p * y // P + (x > y) for x, y in zip(path, path[1:])] + [r]
        kept, parts, unpaired = [path[0] - labels[0]], [], False
        for x, left, right in zip(path[1:], labels, labels[1:]):
            if left == right:
                kept.append(x - right)
            elif unpaired:
                parts.append(len(kept) - 1)
            unpaired = left != right and not unpaired
        partitions.append([len(kept) - 1 - part for part in parts] if dual else parts[::-1])
        path, P = kept, P - p


def unpeel(partitions: Sequence[Sequence[int]], route: Sequence[Round]) -> list[int]:
    r"""
    Return the heights but the last; this undoes :func:`peel`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import peel, unpeel
        sage: unpeel(*peel(2, 5, (1, 2, 3, 4, 3, 2)))
        [1, 2, 3, 4, 3]
    """
    path, dual = [route[-1].b], sum(2 * way.p > way.P for way in route[:-1]) % 2
    for way, parts in zip(route[-2::-1], partitions[::-1]):
        (p, rho, _, r), P = way.inner(), way.P
        pairs = Counter(len(path) - 1 - part if dual else part for part in parts)
        labels = [label(p, P - p, x, y) for x, y in zip(path, path[1:])] + [r]
        grown = []
        for u, (x, wanted) in enumerate(zip(path, labels)):
            grown.append(x + rho)
            for _ in range(2 * pairs[u] + (wanted != (labels[u - 1] if u else rho))):
                rho += 1 if p * grown[-1] > P * rho else -1
                grown.append(x + rho)
        path, dual = grown + [way.b] * bool(way.x), dual ^ (2 * way.p > P)
    return path


class Frame(NamedTuple):
    r"""
    What the paths of one set of boxes share: the last height, and the rounds, of which a point has none.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Frame
        sage: Frame(1, ())
        Frame(last=1, route=())
    """

    last: int
    route: tuple[Round, ...]


def component_of(numbers: Mapping[int, int], frame: Frame) -> Component:
    r"""
    Return the boxes of ``numbers[j]`` particles in each round `j`, from the last round to the first.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Frame, component_of, peel
        sage: component_of({1: 1}, Frame(3, tuple(peel(2, 5, (1, 2, 3))[1]))).boxes
        (Box(size=1, number=1, bound=0, unit=1),)
    """
    if not frame.route:
        return Component(frame, (), 0, 0)
    length = scoring = weight = area = 0
    first, boxes = frame.route[-1].r, []
    for j in range(len(frame.route) - 1, 0, -1):
        way, number = frame.route[j - 1], numbers.get(j, 0)
        _, rho, b, r = way.inner()
        boxes += [Box(j, number, length, 1)] * bool(number)
        scoring += abs(rho - first) + 2 * number
        area, length, first = area + number * length, length + scoring, way.first or 0
        weight += (scoring**2 - (r - rho) ** 2) // 4
        if 2 * way.p > way.P:
            scoring, weight = length - scoring, (length**2 - (b - way.a) ** 2) // 4 - weight - area
        length += bool(way.x)
        if way.scores():
            scoring, weight = scoring + 1, weight + (length - (way.b - way.x) * (way.b - way.a)) // 2
    return Component(frame, tuple(boxes), weight, length + 1)


def depth(p: int, P: int) -> int:
    r"""
    Return the most rounds that a path has: 2 less than the sum of the continued fraction of `P/p`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import depth
        sage: depth(2, 5), depth(3, 8)
        (2, 3)
    """
    return int(sum(QQ((P, p)).continued_fraction_list())) - 2
