r"""
The generating series of a set of paths

Beyond what any ranked set does, it may have negative powers and a second variable.
The last function is a method of :class:`~sage_rsos.lattice.path_set.PathSet`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_rsos.lattice.local_functions import checked_statistic
from sage_rsos.lattice.transfer.configuration_sums import Rows, laurent_sum
from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, shifted
from sage_rsos.qseries.rings import power_series, rings_in_z
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.util import arguments
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LISTED, MAX_PREC, check_cost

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


@defers_interrupts
def generating_series(
    self: Any, prec: Any = None, algorithm: str | None = None, progress: bool = False, *, z: Any = None
) -> Any:
    r"""
    Return the sum of `q^w` over the elements, where `w` is the weight.

    If the weights of the family are multiples of `1/d`, the series is in `q^{1/d}`. That variable is called ``q``,
    ``t``, ``t3``, ``t4``, ... for `d = 1, 2, 3, 4, \dots`; RSOS paths have `d = 2`.

    INPUT:

    - ``prec`` -- (optional) the precision in that variable; without it a finite set gives an exact series.
      It may be negative for a finite set in which a vertex can have a negative weight
    - ``algorithm`` -- (default: the fastest) each is a computation of its own, and an error lists those that apply:

      - ``"transfer"`` -- the transfer matrix
      - ``"fermionic"`` -- a product of Gaussian binomials for each content of particles
      - ``"bosonic"`` -- an alternating sum
      - ``"schilling"`` -- the sum of Baver, Gepner and Schilling, for RSOS paths whose last edge is steep
      - ``"walks"`` -- the positive sum over the two walks of an RSOS path
      - ``"product"`` -- the infinite product, for Bressoud paths
      - ``"enumeration"`` -- element by element

    - ``progress`` -- (default: ``False``) whether to show a progress bar
    - ``z`` -- (optional) a function of three successive heights, whose values are integers or booleans. The power
      of `z` is then its sum over the inner vertices. This needs ``"transfer"`` or ``"enumeration"``;
      with a fixed content, which is not local, only the second applies

    OUTPUT: a power series, or a Laurent series if some element has a negative weight.
    With ``z`` its coefficients are polynomials, or Laurent polynomials if they must be.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(2, 6).generating_series()
        1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
        sage: RSOSPaths(2, 6, end=3).generating_series(9, "fermionic")
        t + 3*t^3 + 4*t^5 + 5*t^7 + O(t^9)
        sage: RSOSPaths(2, 6).generating_series(9, z=lambda a, b, c: a < b > c)
        z^3 + z*t^4 + t^6 + (z^2 + z)*t^8 + O(t^9)
        sage: RSOSPaths(2, 6, end=3).generating_series(algorithm="schilling")
        Traceback (most recent call last):
        ...
        ValueError: algorithm 'schilling' does not apply to RSOS paths of level 2, fusion 2, length 6,
        from 1 to 3; use one of 'transfer', 'enumeration', 'fermionic', 'bosonic', 'walks'
    """
    lowest_prec = -MAX_PREC if self._trusted.is_signed() and not self._infinite else 0
    prec, weight, denominator = arguments.optional_precision(prec, lowest_prec), self._weight, self._denominator
    if self._infinite and weight is not None:
        self._summed_lengths(prec)  # this refuses the set
    if z is not None:
        statistic = checked_statistic(z)
        usable = [name for name in self._algorithms() if name in ("transfer", "enumeration")]
        if arguments.algorithm(algorithm, usable, self._known_algorithms, f"{self} with z") == "enumeration":
            if "transfer" not in usable and not self._infinite:
                arguments.integer(self.cardinality(), "z needs to list a fixed content, so its size", 0, MAX_LISTED)
            pairs = ((int(x.weight() * denominator), int(x.vertex_sum(z))) for x in self._listed(prec, progress))
            return series_in_z(rows_of(pairs), prec, denominator)
        if weight is None:
            return series_in_z(self._statistic_sums(statistic, prec, progress), prec, denominator)
        found = [] if self._is_hopeless() else self._statistic_sums(statistic, weight + 1, progress)
        return series_in_z([{weight: rows[weight]} for rows in found if weight in rows], prec, denominator)
    algorithm = self._chosen(algorithm, prec)
    if not self._trusted.is_signed() or algorithm not in ("transfer", "enumeration"):
        return RankedSet.generating_series(self, prec, algorithm, progress)
    if algorithm == "enumeration":
        counts = Counter(int(x.weight() * denominator) for x in self._listed(prec, progress))
    elif weight is not None:
        counts = Counter({weight: self.cardinality()})
    else:
        shapes = ((self._trusted, length, self._start, self._end) for length in self._summed_lengths(prec))
        return signed_series([laurent_sum(*shape, prec, progress) for shape in shapes], prec, denominator)
    lowest = min(counts, default=0)
    check_cost("this series", memory=16 * (max(counts, default=0) - lowest))
    return signed_series([(lowest, POLYNOMIALS({w - lowest: c for w, c in counts.items()}))], prec, denominator)
