r"""
Polyhedra, lattices and their integer points

A polyhedron is given by *rows*: affine forms with integer coefficients that are at least 0 on it. Everything here
is exact. The checker of recurrences has its own code for these jobs, since the search for them uses this.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import gcd, inf
from operator import mul
from typing import Any

import ppl
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import unit_form
from sage_rsos.util.limits import WATCH, check_cost

#: An affine form with the constant first; it is as long as the variables it may use.
Row = tuple[int, ...]

_MAX_ROWS = 150


def _constraint(row: Sequence[int]) -> Any:
    r"""
    Return the inequality of a row, for the Parma Polyhedra Library.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import _constraint
        sage: _constraint((3, -1))
        -x0+3>=0
    """
    return ppl.Linear_Expression(list(row[1:]), row[0]) >= 0


def polyhedron(rows: Iterable[Row], size: int) -> Any:
    r"""
    Return the polyhedron of some rows in ``size`` variables of any sign.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import polyhedron
        sage: polyhedron([(3, -1), (-4, 1)], 1).is_empty()
        True
    """
    result = ppl.C_Polyhedron(size, "universe")
    for row in rows:
        result.add_constraint(_constraint(row))
        if size > 9 and WATCH.get():  # each row can double the vertices, so a budget must see them grow
            check_cost("a polyhedron", operations=100 * size * len(result.minimized_generators()) ** 2)
    return result


def vertices_and_rays(rows: Iterable[Row], size: int) -> tuple[list[list[Any]], list[list[int]]]:
    r"""
    Return the vertices and the rays of the points `n \ge 0` that obey some rows.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import vertices_and_rays
        sage: vertices_and_rays([(-3, 2)], 1)
        ([[3/2]], [[1]])
    """
    vertices, rays = [], []
    orthant = [unit_form(i, size + 1) for i in range(1, size + 1)]
    for generator in polyhedron([*orthant, *rows], size).minimized_generators():
        entries = [int(c) for c in generator.coefficients()]
        if generator.is_point():
            vertices.append([QQ((c, int(generator.divisor()))) for c in entries])
        else:
            rays.append(entries)
    return vertices, rays


def is_satisfiable(rows: Iterable[Row], size: int) -> bool:
    r"""
    Return whether some rational point, of any signs, obeys the rows.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import is_satisfiable
        sage: is_satisfiable([(-1, -1)], 1), is_satisfiable([(-1, -1), (0, 1)], 1)
        (True, False)
    """
    problem = ppl.MIP_Problem(size)
    for row in rows:
        problem.add_constraint(_constraint(row))
    return problem.is_satisfiable()


def best_point(rows: Iterable[Row], aim: Sequence[int]) -> list[Any]:
    r"""
    Return a point that obeys some rows and has the greatest scalar product with ``aim``; there must be one.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import best_point
        sage: best_point([(3, -2)], [1])
        [3/2]
    """
    problem = ppl.MIP_Problem(len(aim))
    for row in rows:
        problem.add_constraint(_constraint(row))
    problem.set_objective_function(ppl.Linear_Expression(list(aim), 0))
    point = problem.optimizing_point()
    entries = [QQ((int(c), int(point.divisor()))) for c in point.coefficients()]
    return entries + [QQ.zero()] * (len(aim) - len(entries))


def projections(rows: list[Row], size: int) -> list[list[Row]]:
    r"""
    Return, for ``i = 0..size``, implied inequalities whose last variable is number ``i``, for `n \ge 0`.

    This is Fourier-Motzkin elimination, which may leave some out and so stays fast in hundreds of variables.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import projections
        sage: projections([(5, -1, -1)], 2)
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


def is_contradictory(rows: Sequence[Row], size: int) -> bool:
    r"""
    Return whether the inequalities are known to have no solution `n \ge 0`.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import is_contradictory
        sage: is_contradictory([(-1, 1), (0, -1)], 1), is_contradictory([(-1, 1)], 1)
        (True, False)
    """
    return any(row[0] < 0 for row in projections(list(rows), size)[0])


def next_values(rows: Iterable[Row], point: Row) -> tuple[Any, Any]:
    r"""
    Return the least and the greatest integer that some rows allow for their last variable; either may be infinite.

    The ``point`` has a 1 and then the values of the earlier variables. No row has 0 as its last entry.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import next_values
        sage: next_values([(0, 1, -2)], (1, 7))
        (-inf, 3)
    """
    low, high = -inf, inf
    for row in rows:
        rest, c = sum(map(mul, row, point)), row[len(point)]  # the row says that rest + c x >= 0
        if c > 0:
            low = max(low, -(rest // c))
        else:
            high = min(high, rest // -c)
    return low, high


def depth_first(roots: Iterable[Row], continuations: Callable[[Row, int], Iterable[Row]], depth: int) -> Iterator[Any]:
    r"""
    Iterate over the points that are ``depth`` steps from a root, with ``None`` for each point on the way to them.

    The points one step further are ``continuations(point, number of that step)``. So a caller can count all the work.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import depth_first
        sage: list(depth_first([(1,)], lambda point, i: [point + (x,) for x in range(2)], 1))
        [None, (1, 0), (1, 1)]
    """
    stack = [iter(roots)]
    while stack:
        point = next(stack[-1], None)
        if point is None:
            stack.pop()
        elif len(stack) > depth:
            yield point
        else:
            check_cost("the search for integer points")
            yield None
            stack.append(iter(continuations(point, len(stack))))


def hermite_form(columns: list[list[int]], rows: int, passive: int = 0) -> list[tuple[int, list[int]]]:
    r"""
    Bring the first ``rows`` entries of the columns to Hermite form, in place; return the pairs (row, its pivot column).

    The first ``passive`` columns are only reduced by the others.

    EXAMPLES::

        sage: from sage_rsos.sums.polyhedra import hermite_form
        sage: hermite_form([[4, 1, 0], [6, 0, 1]], 1)
        [(0, [2, -1, 1])]
    """

    def reduce_by(pivot: list[int], others: list[list[int]], row: int) -> None:
        for column in others:
            if multiple := column[row] // pivot[row]:
                column[:] = [a - multiple * b for a, b in zip(column, pivot)]

    pivots: list[tuple[int, list[int]]] = []
    for row in range(rows):
        first = passive + len(pivots)
        # Euclid's algorithm leaves one column with an entry in this row. Saved proofs depend on its order of steps.
        while any(column[row] for column in columns[first + 1 :]):
            columns[first:] = sorted(columns[first:], key=lambda column: abs(column[row]) or inf)
            reduce_by(columns[first], columns[first + 1 :], row)
        if first < len(columns) and columns[first][row]:
            pivot = columns[first]
            if pivot[row] < 0:
                pivot[:] = [-a for a in pivot]
            reduce_by(pivot, columns[:first], row)
            pivots.append((row, pivot))
    return pivots
