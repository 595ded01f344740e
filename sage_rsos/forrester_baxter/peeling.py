r"""
Forrester-Baxter paths of fusion 1 as partitions in boxes

Here a path is `h_0, \dots, h_K` together with a last label `r`, which stands for the edge after `h_K`. Its *size* is
`K`, one less than its length. Vertex `i` has the label `R_i` of the edge that leaves it, and scores if `R_i \ne
R_{i-1}`. The edge into a scoring vertex changes the label by its own direction. Call the other vertices *quiet*.

A path is taken apart in rounds, by the B- and D-transforms of [FLPW2000]_. A round

1. drops the last vertex, if its label belongs to no edge there;
2. passes to the dual model, if `P < 2p`: the labels become `h_i - R_i`, and the quiet vertices become the scoring ones;
3. removes the scoring vertices, which leaves a path of `(p, P - p)`. Pairs of them are the particles of this round.

What the rounds note of the two ends, the *route*, is the same for all the paths that fill one set of boxes.
The manual's chapter on the non-unitary models has the proof.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.rational_field import QQ

from sage_rsos.gas.model import Box
from sage_rsos.lattice.ends import Heights

#: The most choices of the ends that a content or a length may have.
MAX_COMPONENTS = 10**5


def label(p: int, P: int, x: int, y: int) -> int:
    r"""
    Return the label of the edge from ``x`` to ``y``: the dark bands below ``y``, and 1 more if it falls.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import label
        sage: label(2, 5, 2, 3), label(2, 5, 3, 2), label(2, 5, 1, 2)
        (1, 1, 0)
    """
    below = p * y // P
    return below + 1 if x > y else below


def opposite_pairs(number: Any, rise: int) -> Any:
    r"""
    Return the number of pairs of an up and a down step, among ``number`` steps that add up to ``rise``.

    The number may be a polynomial.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import opposite_pairs
        sage: opposite_pairs(5, 1), opposite_pairs(2 * polygens(QQ, "x, y")[0] + 1, 1)
        (6, x^2 + x)
    """
    four_times = number**2 - rise**2
    return four_times / 4 if isinstance(four_times, MPolynomial) else four_times // 4


class Boundary(NamedTuple):
    r"""
    The paths of the model `(p, P)` from the height ``a`` to the height ``b``, with the last label ``r``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: Boundary(2, 5, 1, 2, 1)
        Boundary(p=2, P=5, a=1, b=2, r=1, last_scores=None)
    """

    p: int
    P: int
    a: int
    b: int
    r: int
    #: Unless this is ``None``, only the paths whose last vertex scores, or does not; the first round then drops it.
    last_scores: bool | None = None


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

    def first_label(self) -> int:
        r"""
        Return the first label; a path of size 0 has only its last one.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: [way.first_label() for way in rounds(1, 2, 1, 1, 1)]
            [1]
        """
        return self.r if self.first is None else self.first

    def dropped(self) -> int:
        r"""
        Return the number of vertices that step 1 drops.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 1, 2, 1)[0].dropped(), rounds(2, 5, 1, 1, 1)[1].dropped()
            (0, 1)
        """
        return 1 if self.x else 0

    def scores(self) -> int:
        r"""
        Return the number of scoring vertices that step 1 drops.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 1, 2, 1)[0].scores(), rounds(2, 5, 2, 2, 1, True)[0].scores()
            (0, 1)
        """
        return abs(label(self.p, self.P, self.x, self.b) - self.r) if self.x else 0

    def dropped_weight(self, size: Any) -> Any:
        r"""
        Return the weight of what step 1 drops from a path of this size, which may be a polynomial.

        A scoring vertex weighs the number of edges whose direction is not that of the edge into it.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 2, 2, 1, True)[0].dropped_weight(6)
            3
        """
        if not self.scores():
            return 0
        twice = size - (self.b - self.x) * (self.b - self.a)
        return twice / 2 if isinstance(twice, MPolynomial) else twice // 2

    def flips(self) -> bool:
        r"""
        Return whether step 2 passes to the dual model.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(3, 5, 1, 1, 1)[0].flips()
            True
        """
        return 2 * self.p > self.P

    def inner(self) -> tuple[int, int, int, int]:
        r"""
        Return `p`, the first label, the last height and the last label of the path that step 3 receives.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(3, 5, 1, 1, 1)[0].inner()
            (2, 0, 1, 0)
        """
        b, r = (self.x, label(self.p, self.P, self.x, self.b)) if self.x else (self.b, self.r)
        first = self.first_label()
        return (self.P - self.p, self.a - first, b, b - r) if self.flips() else (self.p, first, b, r)

    def following(self) -> Boundary:
        r"""
        Return the model and the boundary of the next round.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.peeling import rounds
            sage: rounds(2, 5, 1, 2, 1)[0].following()
            Boundary(p=2, P=3, a=1, b=1, r=1, last_scores=None)
        """
        p, first, b, r = self.inner()
        return Boundary(p, self.P - p, self.a - first, b - r, r)


#: The rounds of a path. The last one finds nothing left to peel.
Route = tuple[Round, ...]


def is_dropped(p: int, P: int, b: int, r: int) -> bool:
    r"""
    Return whether no edge from the height ``b`` has the label ``r``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import is_dropped
        sage: is_dropped(2, 5, 2, 1), is_dropped(2, 5, 1, 2)
        (False, True)
    """
    return abs(p * b - P * r) >= max(p, P - p)


def rounds(p: int, P: int, a: int, b: int, r: int, last_scores: bool | None = None) -> list[Round]:
    r"""
    Return the ways in which a round can go on the paths of a :class:`Boundary`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import rounds
        sage: [way.first for way in rounds(2, 9, 2, 4, 1)]
        [0, 1]
    """
    if not (0 < a < P and 0 < b < P):
        return []
    firsts = sorted({label(p, P, a, y) for y in (a - 1, a + 1)})
    if last_scores is None and not is_dropped(p, P, b, r):
        return [Round(p, P, a, b, r, 0, first) for first in firsts]
    ways = [Round(p, P, a, b, r, x, first) for x in (b - 1, b + 1) if 0 < x < P for first in firsts]
    if a == b:
        ways.insert(0, Round(p, P, a, b, r, 0, None))  # the path of size 0
    return [way for way in ways if last_scores in (None, way.scores() == 1)]


def routes(boundaries: Iterable[Boundary]) -> Iterator[Route]:
    r"""
    Iterate over the routes of all the paths with one of these boundaries.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary, routes
        sage: [len(route) for route in routes([Boundary(2, 7, 2, 3, 1)])]
        [4, 4]
    """
    stack: list[tuple[Route, Boundary]] = [((), boundary) for boundary in boundaries]
    work = 0
    while stack:
        route, boundary = stack.pop()
        work += 10 + len(route)
        if work > 50 * MAX_COMPONENTS:
            raise ValueError(f"a content of ({route[0].p}, {route[0].P}) has too many components; give a short length")
        for way in rounds(*boundary):
            if way.first is None:
                yield (*route, way)
            else:
                stack.append(((*route, way), way.following()))


def peel(p: int, P: int, heights: Heights, drop_last: bool = False) -> tuple[list[list[int]], Route]:
    r"""
    Return the partition of each round, and the route, for a path with an edge.

    With ``drop_last`` the first round drops the last vertex whether it must or not.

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
        if is_dropped(p, P, path[-1], r) or (drop_last and not route):
            if len(path) == 1:
                return partitions, (*route, way)
            path.pop()
            way, r = way._replace(x=path[-1]), label(p, P, path[-1], way.b)
        route.append(way._replace(first=label(p, P, *path[:2]) if len(path) > 1 else r))
        if way.flips():
            p, r, dual = P - p, path[-1] - r, not dual
        labels = [label(p, P, x, y) for x, y in zip(path, path[1:])] + [r]
        kept, parts, unpaired = [path[0] - labels[0]], [], False
        for x, left, right in zip(path[1:], labels, labels[1:]):
            if left == right:
                kept.append(x - right)
            elif unpaired:
                parts.append(len(kept) - 1)
            unpaired = left != right and not unpaired
        # After an odd number of dualities a part lowers the weight, so it is counted from the other end.
        partitions.append([len(kept) - 1 - part for part in parts] if dual else parts[::-1])
        path, P = kept, P - p


def unpeel(partitions: Sequence[Sequence[int]], route: Route) -> list[int]:
    r"""
    Return the heights but the last; this undoes :func:`peel`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import peel, unpeel
        sage: unpeel(*peel(2, 5, (1, 2, 3, 4, 3, 2)))
        [1, 2, 3, 4, 3]
    """
    path, dual = [route[-1].b], sum(way.flips() for way in route[:-1]) % 2 == 1
    for way, parts in zip(route[-2::-1], partitions[::-1]):
        (p, rho, _, r), P = way.inner(), way.P
        pairs = Counter(len(path) - 1 - part if dual else part for part in parts)
        labels = [label(p, P - p, x, y) for x, y in zip(path, path[1:])] + [r]
        grown = []
        for u, (x, wanted) in enumerate(zip(path, labels)):
            grown.append(x + rho)
            # The scoring vertices here switch between two labels, and must leave the one that is wanted.
            for _ in range(2 * pairs[u] + abs(wanted - rho)):
                rho += 1 if p * grown[-1] > P * rho else -1
                grown.append(x + rho)
        if way.dropped():
            grown.append(way.b)
        path, dual = grown, dual != way.flips()
    return path


class Measures(NamedTuple):
    r"""
    What the paths of one route and content share: size, number of scoring vertices, least weight and boxes.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import measures, peel
        sage: measures({1: 1}, peel(2, 5, (1, 2, 3))[1])
        Measures(size=3, scoring=3, weight=2, boxes=(Box(size=1, number=1, bound=0, unit=1),))
    """

    size: int
    scoring: int
    weight: int
    #: From the last round to the first.
    boxes: tuple[Box, ...]


def measures(numbers: Mapping[int, int], route: Route) -> Measures:
    r"""
    Return the measures of the paths with ``numbers[j]`` particles in each round `j`, by undoing the rounds.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import measures, peel
        sage: route = peel(3, 8, (2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3))[1]
        sage: measures({1: 1, 2: 2}, route)[:3]
        (14, 5, 12)
    """
    size = scoring = weight = 0
    area = 0  # of the boxes so far: the heaviest path weighs this much more than the lightest
    boxes = []
    for j in range(len(route) - 1, 0, -1):
        way, number = route[j - 1], numbers.get(j, 0)
        _, first, b, r = way.inner()
        if number:
            boxes.append(Box(j, number, size, 1))
        area += number * size
        # Step 3 removed a vertex for each change of label along the next path, and two for each particle.
        scoring += abs(first - route[j].first_label()) + 2 * number
        size += scoring
        weight += opposite_pairs(scoring, r - first)
        if way.flips():  # the lightest path is the heaviest of the dual
            scoring, weight = size - scoring, opposite_pairs(size, b - way.a) - weight - area
        size += way.dropped()
        scoring += way.scores()
        weight += way.dropped_weight(size)
    return Measures(size, scoring, weight, tuple(boxes))


def depth(p: int, P: int) -> int:
    r"""
    Return the most rounds that a path has: 2 less than the sum of the continued fraction of `P/p`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import depth
        sage: depth(2, 5), depth(3, 8)
        (2, 3)
    """
    return int(sum(QQ((P, p)).continued_fraction_list())) - 2
