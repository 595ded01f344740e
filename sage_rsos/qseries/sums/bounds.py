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
from math import gcd, isqrt
from operator import mul
from typing import Any

from sage.arith.functions import lcm
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_rsos.util.limits import check_cost

#: An affine form with the constant first; it is as long as the variables it may use.
Row = tuple[int, ...]

MAX_DIRECTIONS = 14
_MAX_ROWS = 150


def cleared(numbers: Sequence[Any]) -> tuple[Row, int]:
    r"""
    Return the numerators of ``numbers`` over their common denominator, and that denominator.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import cleared
        sage: cleared([1/2, 1/3, 1])
        ((3, 2, 6), 6)
    """
    scale = int(lcm([QQ(c).denominator() for c in numbers]))
    return tuple(int(c * scale) for c in numbers), scale


def _project(rows: list[Row], size: int) -> list[list[Row]]:
    r"""
    Return, for ``i = 0..size``, implied inequalities whose last variable is number ``i``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import _project
        sage: _project([(5, -1, -1)], 2)
        [[], [(5, -1)], [(5, -1, -1)]]
    """
    result = []
    for i in range(size, 0, -1):
        here = [row for row in rows if row[i]]
        result.append(here)
        lower = [row for row in here if row[i] > 0] + [(0,) * i + (1,)]
        implied = set()
        for up in (row for row in here if row[i] < 0):
            for low in lower:
                row = [a * low[i] - b * up[i] for a, b in zip(up[:i], low)]
                if min(row) < 0:
                    divisor = gcd(*row)
                    implied.add(tuple(c // divisor for c in row))
        # Dropping an implied inequality only loosens the bounds.
        kept = sorted(implied, key=lambda row: (sum(map(bool, row)), row))[:_MAX_ROWS]
        rows = [row[:i] for row in rows if not row[i]] + kept
    return [rows, *reversed(result)]


def _lower_bounds(form: list[list[Any]], orthant: bool) -> dict[int, tuple[list[Row], int]]:
    r"""
    Return, by ``i``, a form in `1, n_1, \dots, n_i` below ``form`` whatever the later variables are.

    Each is an integer symmetric matrix with its denominator.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import _lower_bounds
        sage: _lower_bounds([[0, 0, 0], [0, 2, -1], [0, -1, 2]], False)[1]
        ([(0, 0), (0, 3)], 2)
    """
    result = {}
    for i in range(len(form) - 1, 0, -1):
        entries, scale = cleared([c for row in form for c in row])
        result[i] = ([entries[j * (i + 1) : (j + 1) * (i + 1)] for j in range(i + 1)], scale)
        square = QQ(form[i][i])
        cross = [min(c, 0) for c in form[i][:i]] if orthant or square == 0 else form[i][:i]
        if square < 0 or (square == 0 and any(cross)):
            break
        form = [[c - x * y / square if x and y else c for c, y in zip(row, cross)] for row, x in zip(form, cross)]
    return result


def simplex_minimum(gram: Any) -> Any:
    r"""
    Return the least value of `xGx` over the `x \ge 0` whose entries add up to 1.

    A minimum with least support is the only stationary point of its face.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import simplex_minimum
        sage: simplex_minimum(matrix(QQ, [[1, -1], [-1, 2]]))
        1/5
    """
    values = []
    for size in range(1, gram.nrows() + 1):
        for face in combinations(range(gram.nrows()), size):
            system = matrix(QQ, [[*(gram[i, j] for j in face), -1] for i in face] + [[1] * size + [0]])
            if system.det():
                *point, value = system.solve_right(vector(QQ, [0] * size + [1]))
                if min(point) >= 0:
                    values.append(value)
    return min(values)


def _below(a: int, b: int, c: int) -> tuple[int, int | None]:
    r"""
    Return the least and the greatest `x \ge 0` that can have `ax^2 + 2bx + c < 0`.

    ``None`` means that there is no bound.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import _below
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

    Both are written in `1, n_1, n_2, \dots`; ``form`` is a symmetric matrix.
    A region that cannot be shown to be finite raises a ``ValueError``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.bounds import Region
        sage: Region([[0, 0], [0, 1]], [], 10).choices((1,))
        [(0, 0), (1, 1), (2, 4), (3, 9)]
    """

    def __init__(self, form: list[list[Any]], rows: list[Row], limit: Any) -> None:
        r"""
        Find bounds for every variable; with ``limit=None`` only the inequalities can give them.

        TESTS::

            sage: from sage_rsos.qseries.sums.bounds import Region
            sage: Region([[0, 0], [0, -1]], [], 10)
            Traceback (most recent call last):
            ...
            ValueError: cannot bound the sum: its exponent must grow in every direction of summation,
            but the quadratic form falls to -1 on directions of size 1
        """
        self._limit: Any = limit if limit is None else QQ(limit)
        self._size = size = len(form) - 1
        self._rows = _project(rows, size)
        self._chains = [] if limit is None else [_lower_bounds(form, orthant) for orthant in (True, False)]
        if self.is_empty() or all(self._is_bounded(i) for i in range(1, size + 1)):
            return
        total = self._total_bound(form, rows)
        for i in range(1, size + 1):
            self._rows[i].append((total, *[-1] * i))

    def is_empty(self) -> bool:
        r"""
        Return whether the inequalities are known to contradict each other.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [(-1, -1)], 10).is_empty()
            True
        """
        return any(row[0] < 0 for row in self._rows[0])

    def _is_bounded(self, i: int) -> bool:
        r"""
        Return whether variable ``i`` has an upper bound, whatever the earlier ones are.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [], 10)._is_bounded(1)
            True
        """
        for row in (chain[i][0][i] for chain in self._chains if i in chain):
            if row[i] > 0 or (min(row) >= 0 and row[0] > 0):
                return True
        return any(row[i] < 0 for row in self._rows[i])

    def _total_bound(self, form: list[list[Any]], rows: list[Row]) -> int:
        r"""
        Return a bound on the sum of all the variables.

        A point is `v + \sum \lambda_r r`, with `v` in the hull of the vertices
        and rays `r` whose entries add up to 1. The exponent is at least a
        quadratic polynomial in `\sum \lambda_r`.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [], 10)._total_bound([[0, 0], [0, 1]], [])
            6
        """
        orthant = [[int(i == j) for j in range(self._size + 1)] for i in range(1, self._size + 1)]
        region = Polyhedron(ieqs=[*map(list, rows), *orthant], base_ring=QQ)
        vertices = [vector(QQ, [1, *v]) for v in region.vertices_list()]
        rays = [vector(QQ, [0, *r]) / sum(r) for r in region.rays_list()]
        reach = max((int(sum(v)) for v in vertices), default=-1)
        if not rays:
            return reach
        if self._limit is None:
            raise ValueError("the sum has infinitely many terms, so a precision must be given")
        if len(rays) > MAX_DIRECTIONS:
            raise ValueError(
                f"cannot bound the sum: its region has {len(rays)} directions, and the exact test "
                f"of an indefinite form is limited to {MAX_DIRECTIONS}"
            )
        whole, directions = matrix(QQ, form), matrix(QQ, rays)
        a = simplex_minimum(directions * whole * directions.transpose())
        b = min(v * whole * r for v in vertices for r in rays)
        c = min(v * whole * w for v in vertices for w in vertices) - self._limit
        (square, cross, constant), _ = cleared([a, b, c])
        if square < 0 or (square == 0 and cross <= 0):
            raise ValueError(
                "cannot bound the sum: its exponent must grow in every direction of summation, "
                f"but the quadratic form falls to {a} on directions of size 1"
            )
        if square == 0:
            return reach + max(0, -constant // (2 * cross) + 1)
        return reach + max(0, (isqrt(max(0, cross**2 - square * constant)) + 1 - cross) // square + 1)

    def choices(self, point: Row) -> list[tuple[int, Any]]:
        r"""
        Return the values of the next variable after ``point``, which starts with 1.

        Each comes with a lower bound on the exponent of what follows, or ``None``.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.bounds import Region
            sage: Region([[0, 0], [0, 1]], [(-2, 1)], 10).choices((1,))
            [(2, 4), (3, 9)]
        """
        i = len(point)
        low, highs, parabolas = 0, [], []
        for row in self._rows[i]:
            value = sum(map(mul, row, point))
            if row[i] > 0:
                low = max(low, -(value // row[i]))
            else:
                highs.append(value // -row[i])
        for form, scale in (chain[i] for chain in self._chains if i in chain):
            sums = [sum(map(mul, row, point)) for row in form]
            a, b, c = form[i][i], sums[i], sum(map(mul, sums, point))
            parabolas.append((a, b, c, scale))
            least, greatest = _below(a, b, c - int((self._limit * scale).ceil()))
            low = max(low, least)
            if greatest is not None:
                highs.append(greatest)
        check_cost("this sum", memory=1000 * (min(highs) - low))
        return [
            (x, max((QQ((a * x * x + 2 * b * x + c, scale)) for a, b, c, scale in parabolas), default=None))
            for x in range(low, min(highs) + 1)
        ]
