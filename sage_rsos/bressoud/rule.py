r"""
Bressoud's strip and relative heights

See [Bre1989]_.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress
from math import inf

from sage_rsos.lattice.ends import End, Heights
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util import arguments

#: In place of a last height 0 and of all the padding after it.
FINISHED = -1


@dataclass(frozen=True, order=True)
class PeakRule(TrustedModel):
    r"""
    Steps of 1 in the strip `0..k-1`, and H edges at the height 0; a peak weighs its position.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: PeakRule(7, 3).weight((0, 1, 2, 1, 0, 0, 1, 0))
        8
    """

    modulus: int
    i: int

    def heights(self) -> range:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 3).heights()
            range(0, 3)
        """
        return range(self.modulus // 2)

    @property
    def period(self) -> int:
        r"""
        Return 2 for an even modulus, which forbids the greatest height at every other position; else 1.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(6, 3).period
            2
        """
        return 1 if self.modulus % 2 else 2

    def start(self) -> int:
        r"""
        Return the first height, `k - i`.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 1).start()
            2
        """
        return self.modulus // 2 - self.i

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 3).neighbours(0)
            [0, 1]
        """
        return [y for y in (max(x - 1, 0), x + 1) if y < self.modulus // 2]

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 3).fan()
            2
        """
        return 2

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the position of a peak, and 0 elsewhere.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 3).vertex_weight(2, 1, 2, 1)
            2
        """
        return i if x < y > z else 0

    def linear_weight(self, x: int, y: int, z: int) -> tuple[int, int]:
        r"""
        Return the weight per unit of position, and the constant 0.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(7, 3).linear_weight(1, 2, 1)
            (1, 0)
        """
        return self.vertex_weight(1, x, y, z), 0

    def forbids(self, position: int, y: int) -> bool:
        r"""
        Return whether the modulus is `2k`, the height is `k - 1`, and the position has the parity of `i`.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(6, 3).forbids(3, 2), PeakRule(7, 3).forbids(3, 2)
            (True, False)
        """
        return 2 * y + 2 == self.modulus and (position - self.i) % 2 == 0

    def heights_at(self, start: int, i: int) -> Sequence[int]:
        r"""
        Return the heights that a path can have at the position ``i``.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(6, 3).heights_at(0, 3)
            range(0, 2)
        """
        heights = self.reach(start, i)
        return heights[:-1] if self.forbids(i, heights[-1]) else heights

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return ``inf`` for a forbidden height, the weight of the peak that must follow a rising edge, or else 0.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(6, 3).least_to_come(3, 1, 2, 0), PeakRule(6, 3).least_to_come(3, 0, 1, 0)
            (inf, 3)
        """
        if self.forbids(i, y):
            return inf
        return i if x < y else 0

    def check(self, heights: Heights) -> None:
        r"""
        Raise an error that names the rule, unless the path is admissible.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: PeakRule(4, 2).check((0, 0, 1, 0))
            Traceback (most recent call last):
            ...
            ValueError: for the modulus 4 and i = 2, a peak of height 1 must be at an odd position, not at 2
        """
        super().check(heights)
        arguments.require("start", self.start(), heights[0])
        arguments.require("end", 0, heights[-1])
        for position, y in enumerate(heights):
            if self.forbids(position, y):
                raise ValueError(
                    f"for the modulus {self.modulus} and i = {self.i}, a peak of height {heights[position]} must be "
                    f"at an {'even' if self.i % 2 else 'odd'} position, not at {position}"
                )


@dataclass(frozen=True, order=True)
class MarkedPeakRule(PeakRule):
    r"""
    The padded paths with ``FINISHED`` from their true end on, so that a statistic can tell the padding apart.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import MarkedPeakRule
        sage: MarkedPeakRule(7, 3).weight((0, 0, 1, -1, -1))
        2
    """

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``; a path finishes by an edge down from 1.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import MarkedPeakRule
            sage: MarkedPeakRule(7, 3).neighbours(1)
            [-1, 0, 2]
        """
        if x == FINISHED:
            return [FINISHED]
        return [FINISHED, *super().neighbours(x)] if x == 1 else super().neighbours(x)

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import MarkedPeakRule
            sage: MarkedPeakRule(7, 3).predecessors(-1)
            [-1, 1]
        """
        return [FINISHED, 1] if y == FINISHED else super().neighbours(y)

    def between(self, start: int, end: End, i: int, length: int) -> Sequence[int]:
        r"""
        Return the heights of the padded paths at position ``i``, and ``FINISHED``.

        EXAMPLES::

            sage: from sage_rsos.bressoud.rule import MarkedPeakRule
            sage: MarkedPeakRule(7, 3).between(0, -1, 1, 4)
            range(-1, 2)
        """
        padded = super().between(start, 0, i, length)
        return range(FINISHED, padded[-1] + 1) if padded else ()


def unpadded(statistic: Callable[[int, int, int], int]) -> Callable[[int, int, int], int]:
    r"""
    Return a statistic of the true vertices as one of a marked path.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import FINISHED, unpadded
        sage: unpadded(lambda a, b, c: 7)(1, FINISHED, FINISHED)
        0
    """
    return lambda x, y, z: 0 if y == FINISHED else statistic(x, y, max(z, 0))


def trimmed(heights: Sequence[int]) -> Heights:
    r"""
    Return a path that ends at 0 without its last H edges.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import trimmed
        sage: trimmed((1, 0, 0, 0)), trimmed((0, 0))
        ((1, 0), (0,))
    """
    # The number of heights up to the last one that is not 0; one more is kept.
    nonzero = next(compress(range(len(heights), 0, -1), reversed(heights)), 0)
    return tuple(heights[: nonzero + 1])


def relative_heights(heights: Heights) -> list[tuple[int, int]]:
    r"""
    Return the position and the relative height of each peak, from left to right.

    Where two peaks are equally high, the left one is taken to be the higher.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import relative_heights
        sage: relative_heights((0, 0, 1, 2, 1, 2, 1, 0, 0, 0, 1, 2, 1, 0))
        [(3, 2), (5, 1), (11, 2)]
    """
    found: dict[int, int] = {}
    # The peaks that no later one tops so far, each with the least height between it and the one before.
    stack: list[tuple[int, int]] = []
    low = heights[0]
    for i, y in enumerate(heights):
        low = min(low, y)
        last = i == len(heights) - 1
        if last or (i and heights[i - 1] < y > heights[i + 1]):
            while stack and (last or heights[stack[-1][0]] < y):
                peak, left = stack.pop()
                found[peak], low = heights[peak] - max(left, low), min(left, low)
            if not last:
                found[i] = 0
                stack.append((i, low))
            low = y
    return list(found.items())
