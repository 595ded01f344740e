r"""
Dark bands and scoring vertices

The weight is that of [FLPW2000]_.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd
from typing import Any

from sage_rsos.lattice.ends import End, has_end, last_height
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.arguments import half, integer
from sage_rsos.util.limits import MAX_LEVEL


def coprime_pair(p: Any, P: Any, least: int = 1) -> tuple[int, int]:
    r"""
    Return two coprime numbers, checked, the smaller first; it is at least ``least``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import coprime_pair
        sage: coprime_pair(5, 2)
        (2, 5)
        sage: coprime_pair(4, 6)
        Traceback (most recent call last):
        ...
        ValueError: p and P must be coprime, and 4 and 6 have the common factor 2
    """
    low, high = sorted(integer(x, "each of p and P", least, MAX_LEVEL + 4) for x in (p, P))
    if gcd(low, high) != 1:
        raise ValueError(f"p and P must be coprime, and {low} and {high} have the common factor {gcd(low, high)}")
    return low, integer(high, "the larger of p and P", 3)


def label(p: int, P: int, x: int, y: int) -> int:
    r"""
    Return the label of the edge from ``x`` to ``y``: the dark bands below ``y``, and 1 more if it falls.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import label
        sage: label(2, 5, 2, 3), label(2, 5, 3, 2), label(2, 5, 1, 2)
        (1, 1, 0)
    """
    below = p * y // P
    return below + 1 if x > y else below


@dataclass(frozen=True, order=True)
class BandRule(TrustedModel):
    r"""
    Steps of 1 in the strip `1..P-1`; the weight depends on the ``start``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: BandRule(2, 5, 1).weight((1, 2, 3, 4, 3, 2))
        3
    """

    p: int
    P: int
    start: int

    def heights(self) -> range:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).heights()
            range(1, 5)
        """
        return range(1, self.P)

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).neighbours(4)
            [3]
        """
        return [y for y in (x - 1, x + 1) if 0 < y < self.P]

    def scores(self, x: int, y: int, z: int) -> bool:
        r"""
        Return whether the vertex ``y`` scores: it goes straight into a dark band, or turns into a light one.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).scores(1, 2, 3), BandRule(2, 5, 1).scores(3, 2, 3)
            (True, False)
        """
        return (x == z) == (self.p * y // self.P == self.p * z // self.P)

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the weight of a vertex: if it scores, the number of earlier edges against its left edge.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).vertex_weight(4, 4, 3, 2)
            3
        """
        return max(0, i - (y - x) * (y - self.start)) // 2 if self.scores(x, y, z) else 0

    def linear_weight(self, x: int, y: int, z: int) -> tuple[Any, Any]:
        r"""
        Return `(e, c)` with the weight `ie + c`; a path has `y` only where `i - y + start` is even.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).linear_weight(4, 3, 2)
            (1/2, 1)
        """
        return (half(1), half((x - y) * (y - self.start))) if self.scores(x, y, z) else (0, 0)

    def least_to_come(self, i: int, x: int, y: int, end: End) -> int:
        r"""
        Return a lower bound on the weight from position ``i`` on.

        After a light edge, a path scores unless it goes straight on through light bands to its end. Its first
        scoring vertex then weighs the edges against this one, whose number has not changed.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 11, 1).least_to_come(4, 4, 3, (5, 6)), BandRule(2, 11, 1).least_to_come(4, 4, 3, 1)
            (3, 0)
        """
        last, zone = last_height(end), self.p * y // self.P
        if last is None or self.p * x // self.P != zone:
            return 0
        ahead = (last - y) * (y - x) >= 0 and self.p * last // self.P == zone
        if ahead and (not isinstance(end, tuple) or end[1] - end[0] == y - x):
            return 0
        return (i - (y - x) * (y - self.start)) // 2

    def dark_bands(self) -> list[int]:
        r"""
        Return the lower height of each dark band.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(3, 8, 1).dark_bands()
            [2, 5]
        """
        return [r * self.P // self.p for r in range(1, self.p)]

    def crossing(self, low: int, length: int | None) -> tuple[int, int]:
        r"""
        Return the last edge across the band above ``low``: upwards, unless the length forbids that.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).crossing(2, 8), BandRule(2, 5, 1).crossing(2, 9)
            ((2, 3), (3, 2))
        """
        return (low, low + 1) if length is None or (length + low - self.start) % 2 else (low + 1, low)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).fan()
            2
        """
        return min(2, self.P - 2)

    def heaviest(self, length: int) -> int:
        r"""
        Return a bound on the weight, which the duality gives.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).heaviest(8)
            16
        """
        return length**2 // 4

    def horizon(self, prec: int) -> int:
        r"""
        Return a length from which the paths lighter than ``prec`` only stay longer in a dark band.

        No vertex past `2 prec + P` scores, and a path without scoring vertices meets `P` light edges at most.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).horizon(10)
            32
        """
        return 2 * (prec + self.P + 1)

    def last_edges(self, length: int, end: End) -> list[tuple[int, int]]:
        r"""
        Return the last edges that the paths of a positive length can have.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 5, 1).last_edges(4, 3)
            [(2, 3), (4, 3)]
        """
        before = self.between(self.start, end, length - 1, length)
        edges = ((b, c) for b in before if (length + b - self.start) % 2 for c in self.neighbours(b))
        return [edge for edge in edges if has_end(edge, end)]
