r"""
Bressoud's strip and relative heights

See [Bre1989]_.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

from sage_rsos.lattice.heights import Heights
from sage_rsos.lattice.model import PathModel
from sage_rsos.util import arguments

#: The weight of a peak that an even modulus forbids. No series reaches it, so the transfer matrix drops such paths.
_FORBIDDEN = 2**40


@dataclass(frozen=True, order=True)
class PeakRule(PathModel):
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
        if not x < y > z:
            return 0
        return _FORBIDDEN if 2 * y + 2 == self.modulus and (i - self.i) % 2 == 0 else i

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
        for position, weight in enumerate(self.vertex_weights(heights), 1):
            if weight == _FORBIDDEN:
                raise ValueError(
                    f"for the modulus {self.modulus} and i = {self.i}, a peak of height {heights[position]} must be "
                    f"at an {('odd', 'even')[self.i % 2]} position, not at {position}"
                )


def trimmed(heights: Sequence[int]) -> Heights:
    r"""
    Return a path that ends at 0 without its last H edges.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import trimmed
        sage: trimmed((1, 0, 0, 0)), trimmed((0, 0))
        ((1, 0), (0,))
    """
    return tuple(heights[: next(compress(range(len(heights), 0, -1), reversed(heights)), 0) + 1])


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
