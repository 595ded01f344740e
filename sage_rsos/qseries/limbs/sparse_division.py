r"""
Division by a sparse series

The denominators of the minimal models have about `\sqrt{N}` terms below `x^N`,
each of size 1 or 2. Their recurrence takes additions only. Its
far terms are added a block at a time on arrays of limbs, and its near terms one
coefficient at a time on integers. For `1/(q)_\infty` that draws level with FLINT's division at `N = 10^4`, and is
over twice as fast at `10^5`.
"""

from __future__ import annotations

from operator import itemgetter

import numpy

from sage_rsos.qseries.limbs.digits import from_limbs, to_limbs
from sage_rsos.qseries.polynomials import POLYNOMIALS, Polynomial

_BLOCK = 512


def sparse_quotient(numerator: dict[int, int], denominator: dict[int, int], prec: int) -> Polynomial:
    r"""
    Return a quotient whose coefficients are known to be non-negative, truncated.

    The arguments map exponents to coefficients. The denominator starts at 1,
    and the sizes of its coefficients add up to less than `2^{14}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.sparse_division import sparse_quotient
        sage: sparse_quotient({0: 1}, {0: 1, 1: -1, 2: -1}, 7)
        13*t^6 + 8*t^5 + 5*t^4 + 3*t^3 + 2*t^2 + t + 1
    """
    # For the quotient f = a/d, f_n = a_n - (d_1 f_(n-1) + d_2 f_(n-2) + ...); a term d_k is |d_k| additions.
    terms = [(power, c < 0) for power, c in sorted(denominator.items()) if power for _ in range(abs(c))]
    values = [0] * _BLOCK  # padding, which also gives each getter two harmless items
    added, subtracted = (
        itemgetter(0, 0, *(-power for power, add in terms if power < _BLOCK and add == wanted))
        for wanted in (True, False)
    )
    far = [term for term in terms if term[0] >= _BLOCK]
    limbs = numpy.zeros((prec, 1), numpy.int64)
    for start in range(0, prec, _BLOCK):
        stop = min(start + _BLOCK, prec)
        sums = numpy.zeros((stop - start, limbs.shape[1]), numpy.int64)
        for power, add in far:
            if power >= stop:
                break
            target = sums[max(0, power - start) :]
            (numpy.add if add else numpy.subtract)(target, limbs[max(0, start - power) : stop - power], out=target)
        for power, value in enumerate(from_limbs(sums), start):
            values.append(sum(added(values), value + numerator.get(power, 0)) - sum(subtracted(values)))
        block = to_limbs(values[start + _BLOCK :], limbs.shape[1])
        if block.shape[1] > limbs.shape[1]:
            old, limbs = limbs, numpy.zeros((prec, block.shape[1]), numpy.int64)
            limbs[:start, : old.shape[1]] = old[:start]
        limbs[start:stop] = block
    return POLYNOMIALS(values[_BLOCK:])
