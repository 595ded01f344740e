r"""
Rigorous bounds for the variables of a sum

The task is to list, one variable at a time, the non-negative integer points
that obey some linear inequalities and have a quadratic exponent below a limit.
All arithmetic is exact, and every bound may only err on the wide side.

- The inequalities are projected by Fourier-Motzkin elimination.
- The exponent is bounded below by eliminating the later variables in two
  ways: over the reals, which suits positive definite forms, and over the
  orthant, dropping positive cross terms, which suits non-negative ones.
- If a variable is still free, the exponent is minimized exactly over the
  directions in which the region is unbounded. That settles every form that is
  strictly positive on those directions.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import gcd, inf, isqrt
from operator import mul
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_rsos.sums.polyhedra import Row, is_contradictory, next_values, projections, vertices_and_rays
from sage_rsos.util.limits import MAX_PREC, check_cost
from sage_rsos.util.rationals import cleared

MAX_DIRECTIONS = 14


class UnboundedSumError(ValueError):
    r"""
    The arguments at hand cannot bound a sum in this order of summation.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import UnboundedSumError
        sage: issubclass(UnboundedSumError, ValueError)
        True
    """


def _is_at_least(row: Row, least: int, rows: Sequence[Row]) -> bool:
    r"""
    Return whether a form is known to be at least ``least`` at the points `n \ge 0` that obey ``rows``.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import _is_at_least
        sage: _is_at_least((-4, 1), 1, [(-5, 1)]), _is_at_least((-4, 1), 1, [(-4, 1)])
        (True, False)
    """
    if row[0] >= least and min(row) >= 0:
        return True
    if not rows:
        return False
    size = len(rows[0]) - 1
    below = (least - 1 - row[0], *(-c for c in row[1:]), *[0] * (size + 1 - len(row)))
    return is_contradictory([below, *rows], size)


def _lower_bounds(
    form: Sequence[Row], orthant: bool, region: Sequence[Row] = ()
) -> dict[int, tuple[Sequence[Row], int]]:
    r"""
    Return, by ``i``, a form in `1, n_1, \dots, n_i` below ``form`` whatever the later variables are.

    Each is an integer symmetric matrix with its denominator. It holds where the inequalities ``region`` do.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import _lower_bounds
        sage: _lower_bounds([(0, 0, 0), (0, 2, -1), (0, -1, 2)], False)[1]
        ([(0, 0), (0, 3)], 2)
    """
    result, scale = {}, 1
    for i in range(len(form) - 1, 0, -1):
        result[i] = (form, scale)
        square = form[i][i]
        cross = [min(c, 0) for c in form[i][:i]] if orthant else form[i][:i]
        if square < 0 or (square == 0 and not _is_at_least(form[i][:i], 0, region)):
            break
        if square == 0 or not any(cross):
            form = [row[:i] for row in form[:i]]
            continue
        rows = [[c * square - x * y for c, y in zip(row, cross)] for row, x in zip(form, cross)]
        divisor = gcd(scale * square, *[gcd(*row) for row in rows])
        form, scale = [tuple([c // divisor for c in row]) for row in rows], scale * square // divisor
    return result


def simplex_minimum(gram: Any) -> Any:
    r"""
    Return the least value of `xGx` over the `x \ge 0` whose entries add up to 1.

    A minimum with least support is the only stationary point of its face.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import simplex_minimum
        sage: simplex_minimum(matrix(QQ, [[1, -1], [-1, 2]]))
        1/5
    """
    values = []
    for size in range(1, gram.nrows() + 1):
        for face in combinations(range(gram.nrows()), size):
            system = matrix(QQ, [[*(gram[i, j] for j in face), -1] for i in face] + [[1] * size + [0]])
            if system.det():
                *point, value = system.inverse().column(size)  # solve_right may call PARI, which needs the main thread
                if min(point) >= 0:
                    values.append(value)
    return min(values)


def _below(a: int, b: int, c: int) -> tuple[int, int | None]:
    r"""
    Return the least and the greatest `x \ge 0` that can have `ax^2 + 2bx + c < 0`.

    ``None`` means that there is no bound.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import _below
        sage: _below(1, 0, -10), _below(0, 1, -7), _below(-1, 0, 0)
        ((0, 3), (0, 3), (0, None))
    """
    if a > 0:
        if b * b - a * c <= 0:
            return 0, -1
        root = isqrt(b * b - a * c - 1)
        return max(0, -((b + root) // a)), (root - b) // a
    return 0, (-c - 1) // (2 * b) if a == 0 and b > 0 else None


class Region:
    r"""
    The points `n \ge 0` that obey ``rows`` and at which ``form`` is below ``limit``.

    Both are written in `1, n_1, n_2, \dots`; ``form`` is a symmetric matrix of integers.
    A region that cannot be shown to be finite raises a ``ValueError``.

    EXAMPLES::

        sage: from sage_rsos.sums.bounds import Region
        sage: Region([(0, 0), (0, 1)], [], 10).choices((1,))
        range(0, 4)
    """

    def __init__(self, form: Sequence[Row], rows: list[Row], limit: int | None) -> None:
        r"""
        Find bounds for every variable; with ``limit=None`` only the inequalities can give them.

        TESTS::

            sage: from sage_rsos.sums.bounds import Region
            sage: Region([[0, 0], [0, -1]], [], 10)
            Traceback (most recent call last):
            ...
            sage_rsos.sums.bounds.UnboundedSumError: cannot bound the sum: its exponent must grow
            in every direction of summation, but its quadratic part is negative in some direction
        """
        self._limit: Any = limit
        self._size = size = len(form) - 1
        self._given = rows
        self._rows = projections(rows, size) if rows else [[] for _ in form]
        # With no negative entry the bound over the orthant is already exact.
        kinds = () if limit is None else (True,) if min(map(min, form)) >= 0 else (True, False)
        self._chains = [_lower_bounds(form, orthant, rows) for orthant in kinds]
        if self.is_empty() or all(self._is_bounded(i) for i in range(1, size + 1)):
            return
        total = self._total_bound(form, rows)
        for i in range(1, size + 1):
            self._rows[i].append((total, *[-1] * i))

    def is_empty(self) -> bool:
        r"""
        Return whether the inequalities are known to contradict each other.

        EXAMPLES::

            sage: from sage_rsos.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [(-1, -1)], 10).is_empty()
            True
        """
        return any(row[0] < 0 for row in self._rows[0])

    def _is_bounded(self, i: int) -> bool:
        r"""
        Return whether variable ``i`` has an upper bound, whatever the earlier ones are.

        EXAMPLES::

            sage: from sage_rsos.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [], 10)._is_bounded(1)
            True
        """
        if any(row[i] < 0 for row in self._rows[i]):
            return True
        for row in (chain[i][0][i] for chain in self._chains if i in chain):
            if row[i] > 0 or (row[i] == 0 and _is_at_least(row[:i], 1, self._given)):
                return True
        return False

    def _total_bound(self, form: Sequence[Row], rows: list[Row]) -> int:
        r"""
        Return a bound on the sum of all the variables.

        A point is `v + \sum \lambda_r r`, with `v` in the hull of the vertices
        and rays `r` whose entries add up to 1. The exponent is at least a
        quadratic polynomial in `\sum \lambda_r`.

        EXAMPLES::

            sage: from sage_rsos.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [], 10)._total_bound([[0, 0], [0, 1]], [])
            6
        """
        corners, directions = vertices_and_rays(rows, self._size)
        vertices = [vector(QQ, [1, *v]) for v in corners]
        rays = [vector(QQ, [0, *r]) / sum(r) for r in directions]
        reach = max((int(sum(v)) for v in vertices), default=-1)
        if not rays:
            return reach
        if self._limit is None:
            raise ValueError("the sum has infinitely many terms, so a precision must be given")
        if len(rays) > MAX_DIRECTIONS:
            raise UnboundedSumError(
                f"cannot bound the sum: its region has {len(rays)} directions, and the exact test "
                f"of an indefinite form is limited to {MAX_DIRECTIONS}"
            )
        # With s for the sum of the multiples of the rays, the form less the limit is at least a s^2 + 2 b s + c.
        whole, cone = matrix(QQ, form), matrix(QQ, rays)
        a = simplex_minimum(cone * whole * cone.transpose())
        b = min(v * whole * r for v in vertices for r in rays)
        c = min(v * whole * w for v in vertices for w in vertices) - self._limit
        (square, cross, constant), _ = cleared([a, b, c])
        if square < 0 or (square == 0 and cross <= 0):
            raise UnboundedSumError(
                "cannot bound the sum: its exponent must grow in every direction of summation, "
                f"but its quadratic part is {'negative' if square < 0 else '0'} in some direction"
            )
        if square == 0:
            return reach + max(0, -constant // (2 * cross) + 1)
        return reach + max(0, (isqrt(max(0, cross**2 - square * constant)) + 1 - cross) // square + 1)

    def choices(self, point: Row) -> range:
        r"""
        Return the values of the next variable after ``point``, which starts with 1.

        EXAMPLES::

            sage: from sage_rsos.sums.bounds import Region
            sage: Region([(0, 0), (0, 1)], [(-2, 1)], 10).choices((1,))
            range(2, 4)
        """
        i = len(point)
        low, high = next_values(self._rows[i], point)
        low = max(low, 0)
        for chain in self._chains:
            if i in chain:
                form, scale = chain[i]
                sums = [sum(map(mul, row, point)) for row in form]
                least, greatest = _below(form[i][i], sums[i], sum(map(mul, sums, point)) - self._limit * scale)
                low = max(low, least)
                if greatest is not None:
                    high = min(high, greatest)
        if high == inf:  # the exponent grows with this variable all over the region, so the point is outside it
            return range(0)
        if high - low > MAX_PREC:
            check_cost("this sum", memory=1000 * (high - low))
        return range(low, high + 1)
