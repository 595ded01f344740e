r"""
Differences of coefficients, which are much shorter than the coefficients

A coefficient of a polynomial `f` is at most the greatest value of `|f|` on the unit circle. A sum over long paths is
greatest at `q = 1`, where it counts them, and next at `q = -1`; it falls steeply away from those points. So
`(1 - q^2)^m f` has far shorter coefficients: at level 3 and length 400, with `m = 32`, they have at most 211 bits in
place of 453. A linear computation can start from `(1 - q^2)^m` in place of 1, and divide by it at the end.
That is exact whatever `f` is, but it only pays if the coefficients of `f` are long and vary slowly.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import comb
from typing import Any

import numpy

from sage_rsos.qseries.limbs.digits import BITS

#: The greatest order whose binomial coefficients are below `2^{47}`, and the most coefficients to divide.
MAX_ORDER, MAX_SIZE = 50, 2**26
#: The least number of terms in a run, and the most runs. With ``MAX_SIZE``, a run has at most `2^{13}` terms too.
_RUN, _MAX_RUNS = 16, 2**13
_MASK = 2**BITS - 1


def difference_polynomial(order: int, distance: int) -> list[int]:
    r"""
    Return the coefficients of `(1 - x^{distance})^{order}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.differences import difference_polynomial
        sage: difference_polynomial(3, 2)
        [1, 0, -3, 0, 3, 0, -1]
    """
    coefficients = [0] * (order * distance + 1)
    coefficients[::distance] = [(-1) ** j * comb(order, j) for j in range(order + 1)]
    return coefficients


def _carried(limbs: list[Any]) -> Iterator[Any]:
    r"""
    Carry signed limbs in place, from the lowest up, and yield each while it is in the cache.

    The highest keeps its sign and is not cut. It is kept below `2^{32}`, if need be by one more limb.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs.differences import _carried
        sage: [limb.tolist() for limb in _carried([numpy.array([2^48 + 5, -1])])]
        [[5, 281474976710655], [1, -1]]
    """
    # Unlike `limbs.carry`, this touches one limb at a time and makes no new array, which is about a tenth faster.
    excess = numpy.zeros_like(limbs[0])
    for limb in limbs:
        limb += excess
        if limb is limbs[-1] and max(limb.max(), -limb.min()) >= 2**32:
            limbs.append(numpy.zeros_like(limb))
        if limb is not limbs[-1]:
            numpy.right_shift(limb, BITS, out=excess)
            limb &= _MASK
        yield limb


def summed(series: Any, order: int, distance: int) -> Any:
    r"""
    Return a series over `(1 - x^{distance})^{order}`; both have a row for each limb, and a column for each power.

    Each division takes partial sums. NumPy is slow at those and fast at adding rows. So the terms are cut into
    *runs*, which are summed side by side, and each run then gets the total of the runs before it.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs.differences import summed
        sage: summed(numpy.array([[1, 0, 0, 0, 0, -1]]), 2, 1).tolist()
        [[1, 2, 3, 4, 5, 5]]
    """
    size = series.shape[1]
    assert size <= MAX_SIZE
    run = max(_RUN, -(-size // (distance * _MAX_RUNS)))
    runs = -(-size // (distance * run))
    padding = numpy.zeros(runs * run * distance - size, numpy.int64)
    # The axes of a limb are the place in a run, the run, and the power modulo the distance.
    limbs = [numpy.concatenate([row, padding]).reshape(runs, run, distance).swapaxes(0, 1).copy() for row in series]
    for _ in range(order):
        excess = 0
        for limb in _carried(limbs):
            previous, *rows = limb
            for row in rows:
                previous = numpy.add(row, previous, out=row)
            # The totals are carried too, or their sum would not fit into a word.
            totals = previous + excess
            if limb is not limbs[-1]:
                totals, excess = totals & _MASK, totals >> BITS
            limb += totals.cumsum(axis=0) - totals
    return numpy.array([limb.swapaxes(0, 1) for limb in limbs]).reshape(len(limbs), -1)[:, :size]
