r"""
Sage's series from the sums over paths, which may have negative powers and a second variable
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_rsos.lattice.transfer.configuration_sums import Rows
from sage_rsos.qseries.polynomials import ZERO, Polynomial, shifted
from sage_rsos.qseries.rings import power_series, rings_in_z
from sage_rsos.util import arguments
from sage_rsos.util.limits import check_cost

_IN_Z = PolynomialRing(ZZ, "z")
#: Sage keeps the lowest power of a Laurent series or polynomial in a machine word.
_LEAST_POWER = -(2**62)


def _over(series: Any, lowest: int) -> Any:
    r"""
    Return ``series`` times the power ``lowest`` of its variable: a Laurent series, unless that power is 0.

    EXAMPLES::

        sage: from sage_rsos.lattice.series import _over
        sage: q = ZZ[["q"]].gen()
        sage: _over(1 + q + O(q^3), -1)
        q^-1 + 1 + O(q^2)
    """
    if lowest == 0:
        return series
    ring = LaurentSeriesRing(series.base_ring(), series.variable())
    return ring.element_class(ring, series, arguments.integer(lowest, "the lowest power of a series", _LEAST_POWER))


def signed_series(parts: Iterable[tuple[int, Polynomial]], prec: int | None, denominator: int) -> Any:
    r"""
    Return the sum of `t^v f` over the parts `(v, f)`, as a series in `t = q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.lattice.series import signed_series
        sage: from sage_rsos.qseries.polynomials import ONE
        sage: signed_series([(-2, ONE), (1, ONE)], 5, 1)
        q^-2 + q + O(q^5)
    """
    kept = [(low, f) for low, f in parts if f]
    lowest = min([0, prec or 0, *(low for low, _ in kept)])
    total = sum((shifted(f, low - lowest) for low, f in kept), ZERO)
    return _over(power_series(total, None if prec is None else prec - lowest, denominator), lowest)


def rows_of(pairs: Iterable[tuple[int, int]]) -> list[Rows]:
    r"""
    Return the pairs (power of the variable, power of `z`), counted, in the form that the transfer matrix gives.

    EXAMPLES::

        sage: from sage_rsos.lattice.series import rows_of
        sage: rows_of([(3, 1), (3, 1), (0, 2)])
        [{3: (1, 1, [2])}, {0: (2, 1, [1])}]
    """
    return [{weight: (value, 1, [count])} for (weight, value), count in Counter(pairs).items()]


def series_in_z(parts: Iterable[Rows], prec: int | None, denominator: int) -> Any:
    r"""
    Return the sum of the parts as a series whose coefficients are polynomials in `z`, Laurent only if they must be.

    EXAMPLES::

        sage: from sage_rsos.lattice.series import series_in_z
        sage: series_in_z([{0: (1, 3, [2, 1])}, {0: (0, 1, [1]), 2: (0, 1, [5])}], 4, 1)
        z^4 + 2*z + 1 + 5*q^2 + O(q^4)
    """
    rows = [(w, *row) for part in parts for w, row in part.items() if prec is None or w < prec]
    weights = [w for w, _, _, _ in rows]
    lowest = min([0, prec or 0, *weights])
    size = max(weights, default=lowest - 1) + 1 - lowest
    firsts = [low + step * next(j for j, c in enumerate(row) if c) for _, low, step, row in rows if low < 0]
    lowest_z = arguments.integer(min([0, *firsts]), "the lowest power of z", _LEAST_POWER)
    # FLINT keeps a word for every power of z up to the highest.
    words = sum([low - lowest_z + step * (len(row) - 1) + 4 * len(row) for _, low, step, row in rows])
    check_cost("this series", memory=200 * size + 16 * words)
    zero, polynomial_in_z = _IN_Z.zero(), _IN_Z.element_class
    coefficients = [zero] * size
    for w, low, step, row in rows:
        if low == lowest_z and step == 1:
            term = polynomial_in_z(_IN_Z, row)
        else:
            term = polynomial_in_z(_IN_Z, {low - lowest_z + step * j: c for j, c in enumerate(row) if c})
        known = coefficients[w - lowest]
        coefficients[w - lowest] = term if known is zero else known + term
    ring, polynomials = rings_in_z(denominator, lowest_z < 0)
    if lowest_z:
        coefficients = [ring.base_ring()(f).shift(lowest_z) for f in coefficients]
    polynomial = polynomials.element_class(polynomials, coefficients, check=False)
    return _over(ring.element_class(ring, polynomial, Infinity if prec is None else prec - lowest, check=False), lowest)
