r"""
Path models

A model says which heights may follow each other, and what a vertex weighs.
Counting, ranking, sampling, the transfer matrix and pictures follow from that.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count
from math import inf
from typing import ClassVar

from sage_rsos.lattice.heights import End, Heights, last_height
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show


@dataclass(frozen=True, order=True)
class PathModel:
    r"""
    The rule of a family of paths; a subclass is a frozen dataclass of its parameters.

    It gives :meth:`heights`, :meth:`neighbours` and :meth:`vertex_weight`. The other
    methods have defaults, which it may sharpen for speed or for better messages.

    EXAMPLES::

        sage: from sage_rsos.lattice.model import PathModel
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: model = RSOSRule(3, 2)
        sage: isinstance(model, PathModel), model.weight((1, 3, 3, 1))
        (True, 3)
    """

    #: Weights are held as integers, multiplied by this.
    denominator: ClassVar[int] = 1
    #: Two paths with the same start, length and last edge differ in weight by a multiple of this.
    stride: ClassVar[int] = 1

    def heights(self) -> range:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().heights()
            Traceback (most recent call last):
            ...
            NotImplementedError: a subclass gives the heights
        """
        raise NotImplementedError("a subclass gives the heights")

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``, in increasing order; the relation is symmetric.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().neighbours(1)
            Traceback (most recent call last):
            ...
            NotImplementedError: a subclass gives the neighbours
        """
        raise NotImplementedError("a subclass gives the neighbours")

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the scaled weight, at least 0, of the height ``y`` at position ``i`` between ``x`` and ``z``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().vertex_weight(1, 1, 2, 3)
            Traceback (most recent call last):
            ...
            NotImplementedError: a subclass gives the weight
        """
        raise NotImplementedError("a subclass gives the weight")

    def vertex_weights(self, heights: Heights) -> Iterator[int]:
        r"""
        Iterate over the scaled weights of the inner vertices of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).vertex_weights((1, 3, 5, 5, 3, 1)))
            [2, 2, 3, 8]
        """
        return map(self.vertex_weight, count(1), heights, heights[1:], heights[2:])

    def weight(self, heights: Heights) -> int:
        r"""
        Return the scaled weight of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).weight((1, 3, 3, 1))
            3
        """
        return sum(self.vertex_weights(heights))

    def step(self) -> int:
        r"""
        Return the difference of heights that the letter ``U`` stands for.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().step()
            1
        """
        return 1

    def spacing(self) -> int:
        r"""
        Return 2 if all the heights of a path have one parity, else 1.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().spacing(), RSOSRule(3, 2).spacing()
            (1, 2)
        """
        return 1

    def check_height(self, x: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``x`` lies in the strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.check_height(RSOSRule(3, 2), 9, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the height 9 at the end must lie in the strip 1..6
        """
        strip = self.heights()
        if x not in strip:
            raise ValueError(f"the height {show(x)} {place} must lie in the strip {strip[0]}..{strip[-1]}")

    def check_edge(self, x: int, y: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``y`` may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.check_edge(RSOSRule(3, 2), 1, 1, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the heights 1, 1 at the end are no edge: 1 must be followed by 3
        """
        if y not in self.neighbours(x):
            allowed = " or ".join(map(str, self.neighbours(x)))
            raise ValueError(f"the heights {x}, {y} {place} are no edge: {x} must be followed by {allowed}")

    def check(self, heights: Heights) -> None:
        r"""
        Raise an error that names the position and the rule, unless the path is admissible.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(1, 2).check((1, 3, 5, 3))
            Traceback (most recent call last):
            ...
            ValueError: the height 5 at position 2 must be at most 4 at level 1
        """
        if not heights:
            raise ValueError("a path needs at least one height, and [] has none")
        arguments.length(len(heights) - 1)
        strip, around = self.heights(), cache(self.neighbours)
        for i, x in enumerate(heights):
            if x not in strip:
                self.check_height(x, f"at position {i}")
            if i and x not in around(heights[i - 1]):
                self.check_edge(heights[i - 1], x, f"at positions {i - 1}, {i}")

    def is_reachable(self, start: int, end: End) -> bool:
        r"""
        Return whether a path of some length joins ``start`` to ``end``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().is_reachable(1, 5)
            True
        """
        return True

    def reach(self, start: int, steps: int) -> range:
        r"""
        Return a range that holds every height ``steps`` steps from ``start``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.reach(RSOSRule(9, 2), 1, 3)
            range(1, 8)
        """
        strip, distance = self.heights(), steps * self.step()
        return range(max(strip[0], start - distance), min(strip[-1], start + distance) + 1)

    def between(self, start: int, end: End, i: int, length: int) -> range:
        r"""
        Return a range that holds every height at position ``i`` of the paths with this boundary.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(1000, 1000).between(1, 1, 1, 2)
            range(1001, 1003, 2)
        """
        ends = [(start, i)]
        if isinstance(end, tuple) and i < length:
            ends.append((end[0], length - 1 - i))
        elif end is not None:
            ends.append((last_height(end) or 0, length - i))
        found = [self.reach(*pair) for pair in ends]
        low, high = max(r.start for r in found), min(r.stop for r in found)
        return found[0][bisect_left(found[0], low) : bisect_left(found[0], high)]

    def breadth(self, start: int, end: End, length: int) -> int:
        r"""
        Estimate the most edges at one position of the paths with this boundary.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).breadth(1, 1, 100), RSOSRule(1000, 1000).breadth(1, 1, 2)
            (9, 1)
        """
        places = {0, 1, length // 2, (length + 1) // 2, length - 1, length}
        sizes = {
            i: len(self.between(start, end, i, length)) for i in places | {i + 1 for i in places} if 0 <= i <= length
        }
        pairs = [sorted((sizes[i], sizes[i + 1])) for i in places if 0 <= i < length]
        return max((many * min(few, self.fan()) for few, many in pairs), default=1)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.fan(RSOSRule(3, 2))
            3
        """
        return max(len(self.neighbours(x)) for x in self.heights())

    def heaviest(self, length: int) -> float:
        r"""
        Return a bound on the scaled weight of a path of this length.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().heaviest(10)
            inf
        """
        return inf

    def span(self, length: int) -> int:
        r"""
        Estimate the number of coefficients in the sum over the paths of this length.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().span(10)
            26
        """
        return length**2 // 4 + 1

    def horizon(self, prec: int) -> int | None:
        r"""
        Return a length from which the paths lighter than ``prec`` only repeat an edge more often, if there is one.

        Two more edges then change nothing below ``prec``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().horizon(10), RSOSRule(3, 2).horizon(10)
            (None, 11)
        """
        return None

    def wander(self, prec: int, length: int) -> int:
        r"""
        Return a number of steps that reaches every height of the paths lighter than ``prec``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().wander(10, 50), RSOSRule(3, 2).wander(10, 50)
            (50, 7)
        """
        return length
