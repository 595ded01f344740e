r"""
The generating series of a ranked set, and the choice of its algorithm

The public functions are methods of :class:`~sage_rsos.ranking.ranked_set.RankedSet`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from sage.rings.power_series_ring_element import PowerSeries

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, coefficient, shifted
from sage_rsos.qseries.rings import power_series
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LISTED
from sage_rsos.util.progress import tracked


def chosen_algorithm(self: Any, algorithm: str | None, prec: int | None) -> str:
    r"""
    Return the algorithm that was named, checked, or else the fastest.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(3, 4)._chosen(None, 10), RSOSPaths(3, 4)._chosen("walks", 10)  # indirect doctest
        ('transfer', 'walks')
    """
    algorithm = self._fastest(prec) if algorithm is None else algorithm
    return arguments.algorithm(algorithm, self._algorithms(), self._known_algorithms, self)


def listed_elements(self: Any, prec: int | None, progress: bool) -> Iterator[Any]:
    r"""
    Iterate over all the elements below ``prec``, and perhaps more, for the algorithm ``"enumeration"``.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: list(OperatorStrings(1)._listed(5, False))  # indirect doctest
        [a*_3 a_1, a*_2 a_1, 1]
    """
    if self._infinite and prec is not None:
        # The largest component goes first, so that a refusal comes at once.
        parts = (self.graded_component(grade) for grade in self._light_grades(prec)[::-1])
        elements = (x for part in parts for x in listed_elements(part, None, False))
        return tracked(elements, progress, "elements")
    self._require_finite("enumeration")
    size = integer(self.cardinality(), "the size of a set to enumerate", 0, MAX_LISTED)
    return tracked(self._enumerated(), progress, "elements", size)


def _enumerated_series(self: Any, prec: int | None, progress: bool) -> Polynomial:
    r"""
    Return the generating series, element by element.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.series import _enumerated_series
        sage: _enumerated_series(RSOSPaths(2, 4), None, False)
        t^8 + t^4 + 1
    """
    counts = Counter(x.weight() for x in self._listed(prec, progress))
    return POLYNOMIALS({int(weight * self._denominator): count for weight, count in counts.items()})


@defers_interrupts
def generating_series(self: Any, prec: Any = None, algorithm: str | None = None, progress: bool = False) -> PowerSeries:
    r"""
    Return the sum of `q^w` over the elements, where `w` is the weight.

    For operator strings the series is in `t = q^{1/2}`.

    INPUT:

    - ``prec`` -- (optional) the precision in that variable; without it a finite set gives an exact series
    - ``algorithm`` -- (default: the fastest) each is a computation of its own:

      - ``"transfer"`` -- the transfer matrix of the paths
      - ``"modes"`` -- the rules on the modes of operator strings
      - ``"enumeration"`` -- element by element

    - ``progress`` -- (default: ``False``) whether to show a progress bar

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: OperatorStrings(2).generating_series(9, "modes")
        1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 3*t^8 + O(t^9)
    """
    prec = arguments.optional_precision(prec)
    algorithm = self._chosen(algorithm, prec)
    if algorithm == "enumeration":
        return power_series(_enumerated_series(self, prec, progress), prec, self._denominator)
    if self._weight is None:
        return power_series(self._series(prec, algorithm, progress), prec, self._denominator)
    if (prec is not None and prec <= self._weight) or self._is_hopeless():
        return power_series(ZERO, prec, self._denominator)
    count = coefficient(self._series(self._weight + 1, algorithm, progress), self._weight)
    return power_series(shifted(POLYNOMIALS(count), self._weight), prec, self._denominator)
