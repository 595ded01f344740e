r"""
Where paths with given steps can go
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import gcd, inf

from sage_rsos.lattice.ends import End, last_height
from sage_rsos.lattice.model import ENDLESS, clipped
from sage_rsos.lattice.reachability import lengths_within
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.limits import check_cost
from sage_rsos.weighted.steps import Steps
from sage_rsos.weighted.table import Vertex

#: The memory that one vertex takes in the tables of a set, with room to spare.
VERTEX_BYTES = 1000


class Strip(TrustedModel):
    r"""
    The heights and steps of weighted paths, without their weights.

    EXAMPLES::

        sage: from sage_rsos.weighted.steps import parse_steps
        sage: from sage_rsos.weighted.strip import Strip
        sage: Strip(parse_steps([2, -1], None)).neighbours(1)
        [0, 3]
    """

    def __init__(self, steps: Steps) -> None:
        r"""
        Derive the longest step, the most neighbours, and the predecessors in a graph.

        TESTS::

            sage: from sage_rsos.weighted.steps import parse_steps
            sage: from sage_rsos.weighted.strip import Strip
            sage: Strip(parse_steps({0: [4], 1: [4]}, None)).predecessors(4)
            [0, 1]
        """
        self.steps, self._strip = steps, steps.strip
        self._members = steps.strip if isinstance(steps.strip, range) else frozenset(steps.strip)
        self._following = None if steps.following is None else dict(zip(steps.strip, steps.following))
        self._preceding: dict[int, list[int]] = {}
        differences = set(steps.differences or ())
        for x, following in (self._following or {}).items():
            for y in following:
                self._preceding.setdefault(y, []).append(x)
                differences.add(y - x)
        self._least, self._greatest = min(differences, default=0), max(differences, default=0)
        self._step, self._jump = gcd(*differences) or 1, max(self._greatest, -self._least)
        #: All the steps are congruent modulo this.
        self._modulus = gcd(*(d - self._least for d in differences)) or 1
        self._fan = max(1, len(steps.differences or ()), *map(len, steps.following or ()))

    def heights(self) -> Sequence[int]:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.heights()
            range(0, 4)
        """
        return self._strip

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.neighbours(1)
            [0, 3]
        """
        if self._following is not None:
            return self._following[x]
        x = int(x)  # a range finds any other kind of number by going through all its own
        return [x + d for d in self.steps.differences or () if x + d in self._members]

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.predecessors(2)
            [3, 0]
        """
        if self._following is not None:
            return self._preceding.get(y, ())
        return [y - d for d in self.steps.differences or () if int(y) - d in self._members]

    def step(self) -> int:
        r"""
        Return the greatest common divisor of the differences, for which the letter ``U`` stands.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.step()
            1
        """
        return self._step

    def spacing(self) -> int:
        r"""
        Return the distance between the heights that one path can have.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.spacing()
            1
        """
        return self._step

    def jump(self) -> int:
        r"""
        Return the greatest difference of the two heights of an edge.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.jump()
            2
        """
        return self._jump

    def fan(self) -> int:
        r"""
        Return a bound on the neighbours of a height.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.fan()
            2
        """
        return self._fan

    def reach(self, start: int, steps: int) -> Sequence[int]:
        r"""
        Return the heights within so many steps that differ from ``start`` by a multiple of the steps' divisor.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: list(WeightedPaths([10, -10]).path_model().reach(3, 2))
            [3, 13, 23]
        """
        near = super().reach(start, steps)
        return near[(start - near[0]) % self._step :: self._step] if near and isinstance(near, range) else near

    def lengths(self, start: int, end: End) -> list[int] | None:
        r"""
        Return the lengths of the paths from ``start`` to ``end``, or ``None`` if there are infinitely many.

        With a list of differences, the steps of a path can be put in an order that strays less than two of the longest
        steps from the heights between its two ends. So a tall strip is searched there only.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4)).path_model()
            sage: rule.lengths(0, 0), WeightedPaths([-2, -1]).path_model().lengths(4, 0)
            (None, [2, 3, 4])
        """
        strip, differences = self._strip, self.steps.differences
        if differences is None or not isinstance(strip, range):
            return lengths_within(self, strip, start, end)
        goal = end[0] if isinstance(end, tuple) else end
        if goal is None and differences and (differences[0] > 0 or differences[-1] < 0):
            goal = strip[-1] if differences[0] > 0 else strip[0]  # a monotone path goes on to the edge of the strip
            if abs(goal) >= ENDLESS - 1:
                return None
        low, high = sorted((start, start if goal is None else goal))
        window = clipped(strip, low - 2 * self._jump, high + 2 * self._jump)
        check_cost(f"the paths of every length from {start} to {end}", memory=1000 * len(window) * self._fan)
        return lengths_within(self, window, start, end)

    def between(self, start: int, end: End, i: int, length: int) -> Sequence[int]:
        r"""
        Return a sequence that holds every height at position ``i`` of the paths with this boundary.

        With steps from `a` to `b`, the height is from `ia` to `ib` above the start, and the end from `(L - i)a` to
        `(L - i)b` above the height. It is also `ia` above the start modulo the differences of the steps.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: list(WeightedPaths([300, -1]).path_model().between(0, 0, 5, 602))
            [296, 597]
        """
        lowest = start + i * self._least
        low, high, last = lowest, start + i * self._greatest, last_height(end)
        if last is not None:
            low, high = max(low, last - (length - i) * self._greatest), min(high, last - (length - i) * self._least)
        found = clipped(self._strip, low, high)
        return (
            found[(lowest - found[0]) % self._modulus :: self._modulus] if found and isinstance(found, range) else found
        )

    def _fewest_steps(self, y: int, end: End) -> float:
        r"""
        Return a lower bound on the number of steps from the height ``y`` to the end, or ``inf``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([3, 1]).path_model()
            sage: rule._fewest_steps(0, 7), rule._fewest_steps(8, 7)
            (3, inf)
        """
        last = last_height(end)
        if last is None or last == y:
            return 0
        longest = self._greatest if last > y else -self._least
        return -(-abs(last - y) // longest) if longest > 0 else inf

    def vertices_at(self, heights: Iterable[int]) -> Iterator[Vertex]:
        r"""
        Iterate over the vertices whose middle height is one of these; those outside the strip have none.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: list(WeightedPaths([1, -1]).path_model().vertices_at([-1, 0]))
            [(1, 0, 1)]
        """
        for y in filter(self._members.__contains__, map(int, heights)):
            following = self.neighbours(y)
            yield from ((x, y, z) for x in sorted(self.predecessors(y)) for z in following)

    def vertices_within(self, start: int, end: End, length: float) -> list[Vertex]:
        r"""
        Return the vertices that are near enough to both ends to lie on a path of at most this length.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1]).path_model().vertices_within(0, 0, 4)
            [(0, 1, 0), (0, 1, 2), (1, 0, 1), (1, 2, 1), (2, 1, 0)]
        """
        # The search is by breadth, so each height is found at its first position.
        first, heights, following, edges = {start: 0}, [start], {}, 0
        for y in heights:
            following[y] = [
                z
                for z in self.neighbours(y)
                if (rest := self._fewest_steps(z, end)) < inf and first[y] + 1 + rest <= length
            ]
            for z in following[y]:
                if z not in first:
                    first[z] = first[y] + 1
                    heights.append(z)
            edges += len(following[y])
            # Each edge goes on in about as many ways as the mean height has.
            check_cost("the table of the weights", memory=VERTEX_BYTES * edges**2 // len(heights))
        return [
            (x, y, z)
            for x in heights
            for y in following[x]
            for z in following[y]
            if first[x] + 2 + self._fewest_steps(z, end) <= length
        ]
