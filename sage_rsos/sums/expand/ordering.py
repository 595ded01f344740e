r"""
Choosing the order of summation

Partial terms merge when the rest of the sum cannot tell them apart. What the
rest sees of the variables summed so far is a few linear forms, and the work
grows exponentially with their rank. The order changes the speed only, so
floating-point ranks are good enough.
"""

from __future__ import annotations

from typing import Any

import numpy

from sage_rsos.sums.formula import Formula, forms_of

#: How many variables are tried for each place.
_TRIED = 24


def _clipped(rows: list[Any]) -> Any:
    r"""
    Return rows in floating point, with a large number in place of a huge one.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.ordering import _clipped
        sage: _clipped([[1/2, -10^400]]).tolist()
        [[0.5, -1000000000.0]]
    """
    return numpy.array([[max(-(10**9), min(c, 10**9)) for c in row] for row in rows], float)


def _rank(cross: Any, rows: Any, chosen: list[int]) -> int:
    r"""
    Return the rank of what the rest of the sum sees of the ``chosen`` variables.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.ordering import _rank
        sage: import numpy
        sage: _rank(numpy.array([[2., 1], [1, 2]]), numpy.zeros((0, 2, 2)), [0])
        1
    """
    later = numpy.ones(len(cross), bool)
    later[chosen] = False
    seen = (
        numpy.vstack([cross[later], *rows[rows[:, :, later].any(axis=(1, 2))]])[:, chosen]
        if rows.size
        else cross[later][:, chosen]
    )
    return int(numpy.linalg.matrix_rank(seen)) if seen.any() else 0


def best_order(formula: Formula) -> list[int]:
    r"""
    Return the numbers of the variables of a plain sum in a good order.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.ordering import best_order
        sage: a, b, c, d = polygens(QQ, "a, b, c, d")
        sage: best_order(FermionicSum((a - c)^2 + (c - b)^2 + (b - d)^2 + a^2 + 9*d^2).formula())
        [4, 2, 3, 1]
    """
    size = len(formula.sign) - 1
    cross = _clipped([row[1:] for row in formula.exponent[1:]])
    groups = [*(forms_of(f)[:2] for f in formula.factors), *((row,) for row in formula.nonnegative)]
    rows = _clipped([row[1:] for group in groups if group for row in (group[0], group[-1])]).reshape(-1, 2, size)
    used = rows.any(axis=1).astype(int)
    links = (cross != 0) | (used.T @ used > 0)
    # Heavy variables have few values, so they go first.
    heavy = sorted(range(size), key=lambda i: -cross[i, i])
    given = [*range(size)]
    candidates = [(sum(8 ** _rank(cross, rows, given[: i + 1]) for i in given), 1, given)]
    for first in {heavy[0], min(heavy, key=lambda i: links[i].sum())}:
        order = [first]
        ranks = [_rank(cross, rows, order)]
        while len(order) < size:
            rest = sorted((i for i in heavy if i not in order), key=lambda i: not links[i, order].any())
            tried: list[tuple[int, int, int]] = []
            for i in rest[:_TRIED]:
                tried.append((_rank(cross, rows, [*order, i]), len(tried), i))
                if tried[-1][0] <= ranks[-1]:
                    break
            ranks.append(min(tried)[0])
            order.append(min(tried)[2])
        candidates.append((sum(8**rank for rank in ranks), 0 if first == heavy[0] else 2, order))
    return [i + 1 for i in min(candidates)[2]]
