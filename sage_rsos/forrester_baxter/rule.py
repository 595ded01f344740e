r"""
The weight of Forrester-Baxter paths

A model has a fusion `n` and a pair `P = p + nd`, with `p` and `d` coprime. Its paths are the RSOS paths of that fusion
in the strip `1..P-1`, and only their weight is new. The *window* of an edge `(x, y)` is the `n + 1` heights from
`u = (x + y - n)/2` on. The *zone* of a height is `g(x) = \lfloor dx/P \rfloor`, and a window is *dark* if it lies in
one zone. The original weight is `W = \sum i H(l_{i-1}, l_i, l_{i+1})`, where

.. MATH:: H(a, b, c) = |a - c|/4 + \sum \operatorname{sign}(y - b) \, g(y),

over the heights `y` in both windows. For a path from `s` whose last edge `(b, c)` leaves the position `K`,
the weight is

.. MATH:: W - (b - s)(C - s)/4n - z \big((c - b) K + s - b\big)/2 - K |c - C|/4.

Here `z = g(b)` and `C = 2(r + nz) + n - b`, with the label `r` of the edge. What is subtracted depends only on the
boundary and the length. It makes a zig-zag in a dark window free, and no vertex negative.
At `n = 1` the original weight is that of [FB1985]_, and the weight that of [FLPW2000]_.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import gcd, inf
from typing import Any

from sage_rsos.lattice.ends import End, has_end, last_height
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import integer, unscaled
from sage_rsos.util.limits import MAX_LEVEL


def fused_pair(p: Any, P: Any, n: int, least: int = 1) -> tuple[int, int]:
    r"""
    Return a pair that fits the fusion ``n``, checked, the smaller first; it is at least ``least``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import fused_pair
        sage: fused_pair(8, 2, 2)
        (2, 8)
        sage: fused_pair(4, 6, 1)
        Traceback (most recent call last):
        ...
        ValueError: p and P must be coprime, and 4 and 6 have the common factor 2
        sage: fused_pair(2, 9, 3)
        Traceback (most recent call last):
        ...
        ValueError: at fusion 3, P - p must be a multiple of 3, and p and (P - p)/3 coprime, which fails for (2, 9)
    """
    low, high = sorted(integer(x, "each of p and P", least, MAX_LEVEL + 4) for x in (p, P))
    if n == 1 and gcd(low, high) != 1:
        raise ValueError(f"p and P must be coprime, and {low} and {high} have the common factor {gcd(low, high)}")
    if n > 1 and low == high:
        raise ValueError(f"p and P must differ, with p and (P - p)/{n} coprime, but both are {low}")
    if (high - low) % n or gcd(low, (high - low) // n) != 1:
        multiple = "even" if n == 2 else f"a multiple of {n}"
        raise ValueError(
            f"at fusion {n}, P - p must be {multiple}, and p and (P - p)/{n} coprime, which fails for ({low}, {high})"
        )
    return low, integer(high, f"at fusion {n}, the larger of p and P", n + 2)


@dataclass(frozen=True, order=True)
class BandRule(TrustedModel):
    r"""
    The paths of the pair `(p, P)` and the fusion ``n``; a weight is held times `n`, and depends on the ``start``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: BandRule(2, 8, 1, 2).weight((1, 3, 5, 3, 3, 3, 5, 7, 5, 5, 3, 5, 3, 5))
        47
        sage: BandRule(2, 5, 1).weight((1, 2, 3, 4, 3, 2))
        3
    """

    p: int
    P: int
    start: int
    n: int = 1

    @property
    def denominator(self) -> int:
        r"""
        The number by which weights are multiplied; paths of one boundary differ by whole powers of `q`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 11, 1, 3).denominator, BandRule(2, 11, 1, 3).stride
            (3, 3)
        """
        return self.n

    stride = denominator

    @cached_property
    def d(self) -> int:
        r"""
        The denominator of the level, `(P - p)/n`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).d
            3
        """
        return (self.P - self.p) // self.n

    @cached_property
    def strip(self) -> RSOSRule:
        r"""
        The RSOS rule that has the same paths.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).strip
            RSOSRule(k=4, n=2)
        """
        return RSOSRule(self.P - self.n - 2, self.n)

    def heights(self) -> range:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).heights()
            range(1, 8)
        """
        return range(1, self.P)

    def neighbours(self, x: int) -> range:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: list(BandRule(2, 8, 1, 2).neighbours(6))
            [4, 6]
        """
        return self.strip.neighbours(x)

    def check_edge(self, x: int, y: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``y`` may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).check_edge(7, 7, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the heights 7, 7 at the end must add up to at most 2P - n - 2 = 12
        """
        if self.n == 1:  # with two neighbours, the plainest message lists them
            super().check_edge(x, y, place)
        if x + y > (most := 2 * self.P - self.n - 2):
            raise ValueError(f"the heights {x}, {y} {place} must add up to at most 2P - n - 2 = {most}")
        self.strip.check_edge(x, y, place)

    def zone(self, x: int) -> int:
        r"""
        Return `g(x)`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: [BandRule(2, 8, 1, 2).zone(x) for x in range(1, 8)]
            [0, 0, 1, 1, 1, 2, 2]
        """
        return self.d * x // self.P

    def label(self, b: int, c: int) -> int:
        r"""
        Return the label of the edge from ``b`` to ``c``, in `0..p`; in the dark window number `r` it is `r`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: rule = BandRule(2, 8, 1, 2)
            sage: rule.label(1, 3), rule.label(3, 1), rule.label(3, 5), rule.label(7, 5)
            (0, 1, 1, 2)
        """
        z, u = self.zone(b), (b + c - self.n) // 2
        if self.zone(u) < z:
            return z * self.p // self.d + 1
        if self.zone(u + self.n) > z:
            return (z + 1) * self.p // self.d
        return u - self.n * z

    def energy(self, a: int, b: int, c: int) -> int:
        r"""
        Return `4H(a, b, c)`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).energy(1, 3, 5), BandRule(2, 8, 1, 2).energy(3, 5, 3)
            (4, -8)
        """
        low, high = (b + max(a, c) - self.n) // 2, (b + min(a, c) + self.n) // 2  # the heights in both windows
        z = self.zone(b)
        # A zone has n heights at least, so g(y) is z, z - 1 below the zone or z + 1 above it. Hence the sum in H
        # is z times the sum of the signs, which is low + high - 2b, plus the number of heights outside the zone.
        bottom, above = -(-z * self.P // self.d), -(-(z + 1) * self.P // self.d)
        outside = max(0, bottom - low) + max(0, high + 1 - above)
        return abs(a - c) + 4 * (z * (low + high - 2 * b) + outside)

    def _subtracted(self, b: int, c: int) -> tuple[int, int]:
        r"""
        Return the slope in `K` and the constant of `4n` times what is subtracted from `W`, for the last edge `(b, c)`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2)._subtracted(3, 5)
            (8, 0)
        """
        n, s, z = self.n, self.start, self.zone(b)
        C = 2 * (self.label(b, c) + n * z) + n - b
        # Four n times the three terms: (b - s)(C - s) + 2nz((c - b)K + s - b) + nL|c - C|.
        return n * (2 * z * (c - b) + abs(c - C)), (b - s) * (C - s - 2 * n * z)

    @cached_property
    def _lines(self) -> dict[tuple[int, int, int], tuple[int, int]]:
        r"""
        The results of :meth:`_line` so far, since a long path has few kinds of vertex.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2)._lines
            {}
        """
        return {}

    def _line(self, a: int, b: int, c: int) -> tuple[int, int]:
        r"""
        Return the slope in `i` and the constant of `4n` times what the vertex `i` adds to the weight.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2)._line(1, 3, 5)
            (4, -4)
        """
        line = self._lines.get((a, b, c))
        if line is None:
            old_slope, old_constant = self._subtracted(a, b)  # at K = i - 1
            new_slope, new_constant = self._subtracted(b, c)  # at K = i
            line = self.n * self.energy(a, b, c) + old_slope - new_slope, old_constant - old_slope - new_constant
            if len(self._lines) < 2**16:
                self._lines[a, b, c] = line
        return line

    def linear_weight(self, x: int, y: int, z: int) -> tuple[Any, Any]:
        r"""
        Return `(e, c)` such that :meth:`vertex_weight` is `ie + c` wherever a path has the vertex.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).linear_weight(1, 3, 5)
            (1, -1)
        """
        slope, constant = self._line(x, y, z)
        return unscaled(slope, 4), unscaled(constant, 4)

    def scores(self, x: int, y: int, z: int) -> bool:
        r"""
        Return whether the vertex ``y`` scores: its weight grows with its position.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).scores(1, 3, 1), BandRule(2, 8, 1, 2).scores(3, 5, 3)
            (True, False)
        """
        return self._line(x, y, z)[0] > 0

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return `n` times what the vertex ``y`` at the position ``i`` adds to the weight.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).vertex_weight(5, 1, 3, 5)
            4
        """
        slope, constant = self._lines.get((x, y, z)) or self._line(x, y, z)  # the inner loop of every search
        four_times = i * slope + constant
        return four_times // 4 if four_times > 0 else 0  # the rankers also ask where no path from the start can be

    @cached_property
    def _tolls(self) -> dict[tuple[int, int], float]:
        r"""
        The results of :meth:`_toll` so far.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2)._tolls
            {}
        """
        return {}

    def _choices(self, a: int, b: int) -> tuple[float, list[int]]:
        r"""
        Return the least constant of a dear vertex's :meth:`_line` after an edge, and where the cheap ones lead.

        A vertex is *dear* if the slope of its line is `2n` or more.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 20, 1, 2)._choices(7, 5)
            (8, [3, 5])
        """
        lines = {c: self._line(a, b, c) for c in self.neighbours(b)}
        least = min((constant for slope, constant in lines.values() if slope >= 2 * self.n), default=inf)
        return least, [c for c, (slope, _) in lines.items() if slope < 2 * self.n]

    def _toll(self, x: int, y: int) -> float:
        r"""
        Return a `c` such that a path with this sloped edge into its vertex `i` gains `(2ni + c)/4` if it comes back.

        The weight is scaled. The path may go on through cheap vertices, and each puts off the first dear one by a
        position. If it can take two cheap steps of which the first makes no headway, the result is ``-inf``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 20, 1, 2)._toll(7, 5), BandRule(2, 20, 1, 2)._toll(11, 9)
            (0, -inf)
        """
        tolls, stack = self._tolls, [(x, y)]
        while (x, y) not in tolls:
            a, b = stack[-1]
            toll, cheap = self._choices(a, b)
            onward = [c for c in cheap if (c - b) * (y - x) > 0]
            if unknown := [(b, c) for c in onward if (b, c) not in tolls]:
                stack += unknown
                continue
            for c in cheap:
                later, more = (tolls[b, c], []) if c in onward else self._choices(b, c)
                toll = -inf if more else min(toll, later + 2 * self.n)
            tolls[stack.pop()] = toll
        return tolls[x, y]

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return a lower bound on the scaled weight from the position ``i`` on: a path that leaves its end must turn back.

        At fusion 1 the bound has a closed form, which halves the time of a search in a wide strip. After a light edge,
        a path scores unless it goes straight on through light bands to its end. Its first scoring vertex then weighs
        the edges against this one, whose number has not changed.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 20, 1, 2).least_to_come(40, 7, 5, (9, 11))
            40
            sage: BandRule(2, 11, 1).least_to_come(4, 4, 3, (5, 6)), BandRule(2, 11, 1).least_to_come(4, 4, 3, 1)
            (3, 0)
        """
        last = last_height(end)
        if last is None:
            return 0
        if self.n == 1:
            p, P = self.p, self.P
            bands_below = p * y // P
            is_ahead = (last - y) * (y - x) >= 0 and p * last // P == bands_below
            is_free = is_ahead and (not isinstance(end, tuple) or end[1] - end[0] == y - x)
            return 0 if is_free or p * x // P != bands_below else (i - (y - x) * (y - self.start)) // 2
        if i < 32:  # a short path is not worth a walk along the strip
            return 0
        if (y - last) * (y - x) <= 0 or abs(y - last) <= self.n:  # one step back might reach the end
            return 0
        return int(max(0, 2 * self.n * i + self._toll(x, y))) // 4

    def window(self, r: int) -> int:
        r"""
        Return the lowest height of the dark window number ``r``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).window(1)
            3
        """
        return r + self.n * (r * self.d // self.p)

    def dark_bands(self) -> list[int]:
        r"""
        Return the lowest height of each dark window.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(3, 7, 1, 2).dark_bands()
            [1, 4]
        """
        return [self.window(r) for r in range(1, self.p)]

    def crossing(self, low: int, length: int | None) -> tuple[int, int]:
        r"""
        Return the last edge in the window above ``low``: the steepest rise, unless the start and the length forbid it.

        At an odd fusion it is then the steepest fall, and at an even one the next steepest rise.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).crossing(3, 8), BandRule(2, 8, 2, 2).crossing(3, 8)
            ((3, 5), (4, 4))
        """
        n = self.n
        if n % 2 == 0:
            return (low, low + n) if (low - self.start) % 2 == 0 else (low + 1, low + n - 1)
        return (low, low + n) if length is None or (length + low - self.start) % 2 else (low + n, low)

    def last_edges(self, length: int, end: End) -> list[tuple[int, int]]:
        r"""
        Return the last edges that the paths of a positive length can have.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).last_edges(4, 3)
            [(1, 3), (3, 3), (5, 3)]
        """
        before = self.between(self.start, end, length - 1, length)
        return [(b, c) for b in before for c in self.neighbours(b) if has_end((b, c), end)]

    def step(self) -> int:
        r"""
        Return the fusion.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).step()
            2
        """
        return self.n

    def spacing(self) -> int:
        r"""
        Return 2 for an even fusion, else 1.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).spacing()
            2
        """
        return self.strip.spacing()

    def is_reachable(self, start: int, end: End) -> bool:
        r"""
        Return whether a path of some length joins ``start`` to ``end``.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).is_reachable(1, 4)
            False
        """
        return self.strip.is_reachable(start, end)

    def reach(self, start: int, steps: int) -> range:
        r"""
        Return a range that holds every height ``steps`` steps from ``start``, and none of the other parity.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: list(BandRule(2, 8, 1, 2).reach(1, 2))
            [1, 3, 5]
        """
        return self.strip.reach(start, steps)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).fan()
            3
        """
        return self.strip.fan()

    def heaviest(self, length: int) -> int:
        r"""
        Return a bound on `n` times the weight; a path splits into two of at most `nL` edges.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).heaviest(10)
            800
        """
        if (self.p, self.d) == (2, 1):  # the strip only has room for a zig-zag, which is dark
            return 0
        if self.n == 1:  # the weights of a path and of its dual add up to at most this
            return length**2 // 4
        return self.n * (self.n * length) ** 2

    def span(self, length: int) -> int:
        r"""
        Estimate the number of powers of `q` in the sum over the paths of this length.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).span(10)
            51
        """
        return self.n * length**2 // 4 + 1

    def horizon(self, prec: int) -> int:
        r"""
        Return a length from which the paths lighter than ``prec`` only stay longer in a dark window.

        A scoring vertex at the position `i` weighs at least `(i - P)/2`, and a path
        without scoring vertices meets `P` edges at most that are not dark.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandRule(2, 8, 1, 2).horizon(10)
            30
        """
        return 2 * (prec // self.n + self.P + 2)
