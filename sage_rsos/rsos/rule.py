r"""
The rule of the RSOS paths

Edge `e` of a path, from height `x` to `y`, has two counters: its height
`u = (x + y - n - 2)/2` and its slope `v = (n + (-1)^e (x - y))/2`. It is
admissible exactly when `u` lies in `0..k` and `v` in `0..n`.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import isqrt

from sage_rsos.lattice.ends import End, Heights, last_height
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.arguments import show


@dataclass(frozen=True, order=True)
class RSOSRule(TrustedModel):
    r"""
    The path model of level ``k`` and fusion ``n``; its weights are doubled, so they are powers of `t`.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: RSOSRule(3, 2)
        RSOSRule(k=3, n=2)
    """

    k: int
    n: int
    denominator = 2
    stride = 2

    def heights(self) -> range:
        r"""
        Return the heights `1..k+n+1`.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).heights()
            range(1, 7)
        """
        return range(1, self.k + self.n + 2)

    def neighbours(self, x: int) -> range:
        r"""
        Return the heights that may follow ``x``, in increasing order.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).neighbours(1)), list(RSOSRule(3, 2).neighbours(3))
            ([3], [1, 3, 5])
        """
        n = self.n
        return range(max(x - n, n + 2 - x), min(x + n, 2 * self.k + n + 2 - x) + 1, 2)

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return twice the weight `i|x - z|/4`.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).vertex_weight(5, 1, 3, 3)
            5
        """
        return i * abs(x - z) // 2

    def linear_weight(self, x: int, y: int, z: int) -> tuple[int, int]:
        r"""
        Return twice the weight per unit of position, and the constant 0.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).linear_weight(1, 3, 5)
            (2, 0)
        """
        return abs(x - z) // 2, 0

    def step(self) -> int:
        r"""
        Return the fusion.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).step()
            2
        """
        return self.n

    def spacing(self) -> int:
        r"""
        Return 2 for an even fusion, else 1.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).spacing()
            2
        """
        return 2 - self.n % 2

    def check_height(self, x: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``x`` lies in the strip.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(1, 2).check_height(5, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the height 5 at the end must be at most 4 at level 1
        """
        if x < 1:
            hint = "; for heights counted from 0, as in the figures, use from_reduced_heights"
            raise ValueError(f"the height {show(x)} {place} must be at least 1{hint if x == 0 else ''}")
        if x not in self.heights():
            raise ValueError(f"the height {show(x)} {place} must be at most {self.heights()[-1]} at level {self.k}")

    def check_edge(self, x: int, y: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``y`` may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).check_edge(1, 1, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the heights 1, 1 at the end must add up to at least 4
        """
        k, n = self.k, self.n
        if abs(x - y) > n or (x - y - n) % 2:
            steps = ", ".join(map(str, range(-n, n + 1, 2))) if n < 5 else f"{-n}, {2 - n}, ..., {n}"
            rule = f"differ by one of {steps}"
        elif x + y < n + 2:
            rule = f"add up to at least {n + 2}"
        elif x + y > 2 * k + n + 2:
            rule = f"add up to at most {2 * k + n + 2} at level {k}"
        else:
            return
        raise ValueError(f"the heights {x}, {y} {place} must {rule}")

    def is_reachable(self, start: int, end: End) -> bool:
        r"""
        Return whether a path of some length joins ``start`` to ``end``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).is_reachable(1, 5), RSOSRule(3, 2).is_reachable(1, 2)
            (True, False)
        """
        last = last_height(end)
        if last is None:
            return True
        if self.k == 0:  # the strip only has room for a zig-zag
            return last in (start, self.n + 2 - start)
        return (last - start) % self.spacing() == 0

    def reach(self, start: int, steps: int) -> range:
        r"""
        Return a range that holds every height ``steps`` steps from ``start``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(9, 2).reach(1, 3))
            [1, 3, 5, 7]
        """
        if self.k == 0:
            only = self.n + 2 - start if steps % 2 else start
            return range(only, only + 1)
        if steps == 1:
            return self.neighbours(start)
        low = start - self.n * steps
        return range(max(low, 2 - low % 2), min(start + self.n * steps, self.k + self.n + 1) + 1, 2)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has; one less is the most operators that share a mode.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).fan()
            3
        """
        return min(self.k, self.n) + 1

    def heaviest(self, length: int) -> int:
        r"""
        Return a bound on twice the weight of a path of this length.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).heaviest(10)
            100
        """
        return (self.fan() - 1) * length**2 // 2

    def span(self, length: int) -> int:
        r"""
        Estimate the number of powers of `q` in the sum over the paths of this length.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).span(10)
            31
        """
        return self.k * self.n * length**2 // (4 * (self.k + self.n)) + 1

    def horizon(self, prec: int) -> int:
        r"""
        Return a length past ``prec``: a vertex that far out must weigh nothing, so the rest is a zig-zag.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).horizon(10)
            11
        """
        return prec + 1 if self.k else 1

    def wander(self, prec: int, length: int) -> int:
        r"""
        Return a bound on the climb in full steps; each takes operators at a mode of its own.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).wander(10, 50)
            7
        """
        return min(length, isqrt(2 * prec) + 3)

    def counters(self, x: int, y: int, e: int) -> tuple[int, int]:
        r"""
        Return the counters of edge number ``e``, from ``x`` to ``y``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).counters(1, 3, 0), RSOSRule(3, 2).counters(3, 3, 1)
            ((0, 0), (1, 1))
        """
        return (x + y - self.n - 2) // 2, (self.n + (y - x if e % 2 else x - y)) // 2

    def edge(self, u: int, v: int, e: int) -> tuple[int, int]:
        r"""
        Return the heights of edge number ``e``, whose counters are ``u`` and ``v``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).edge(0, 0, 0), RSOSRule(3, 2).edge(0, 0, 1)
            ((1, 3), (3, 1))
        """
        x, y = u + v + 1, u + self.n - v + 1
        return (y, x) if e % 2 else (x, y)

    def ground_state(self, heights: Heights) -> tuple[int, int]:
        r"""
        Return the first edge; for a path with none, the lowest edge that could follow.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).ground_state((3, 5, 3)), RSOSRule(3, 2).ground_state((3,))
            ((3, 5), (3, 1))
        """
        return heights[0], heights[1] if len(heights) > 1 else self.neighbours(heights[0])[0]


def least_level(heights: Heights, n: int) -> int:
    r"""
    Return the least level whose strip holds the path.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import least_level
        sage: least_level((1, 3, 5, 5, 3, 1), 2)
        3
    """
    edges = [(x + y - n - 1) // 2 for x, y in zip(heights, heights[1:])]
    return max(0, max(heights, default=0) - n - 1, max(edges, default=0))


def require_vacuum(heights: tuple[int, ...], n: int, subject: str, fusion: int = 2) -> None:
    r"""
    Raise an error unless the path is a vacuum path of the given fusion.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import require_vacuum
        sage: require_vacuum((1, 3), 2, "shapes")
        Traceback (most recent call last):
        ...
        ValueError: shapes are defined only for paths of fusion 2 from height 1 to height 1, not
        for a path of fusion 2 from 1 to 3
    """
    if (n, heights[0], heights[-1]) != (fusion, 1, 1):
        raise ValueError(
            f"{subject} are defined only for paths of fusion {fusion} from height 1 to height 1, "
            f"not for a path of fusion {n} from {heights[0]} to {heights[-1]}"
        )
