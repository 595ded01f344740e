r"""
The rings of the results

A series in `q^{1/d}` is a power series over `\ZZ` in a variable named ``q``
for `d = 1`, ``t`` for `d = 2`, and ``t3``, ``t4``, ... beyond.
"""

from __future__ import annotations

import re
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing

from sage_rsos.qseries.polynomials import Polynomial, shifted
from sage_rsos.util.arguments import rational, show
from sage_rsos.util.limits import check_cost

_SERIES = PowerSeriesRing(ZZ, "t")


def power_series(f: Polynomial, prec: int | None, denominator: int = 2) -> PowerSeries:
    r"""
    Return the polynomial ``f`` as a series in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS
        sage: from sage_rsos.qseries.rings import power_series
        sage: power_series(POLYNOMIALS([1, 0, 1]), 5), power_series(POLYNOMIALS([1, 0, 1]), None, 1)
        (1 + t^2 + O(t^5), 1 + q^2)
    """
    f = shifted(f, 0, prec)
    if denominator == 2:
        return _SERIES.element_class(_SERIES, f, Infinity if prec is None else prec, check=False)
    ring = PowerSeriesRing(ZZ, "q" if denominator == 1 else f"t{denominator}")
    return ring(f.list(), Infinity if prec is None else prec)


def to_puiseux(f: PowerSeries, shift: Any = 0) -> Any:
    r"""
    Return `q^{shift} f` as a Puiseux series in `q`, as the literature prints it.

    INPUT:

    - ``f`` -- a power series in ``q``, or in ``t`` `= q^{1/2}`
    - ``shift`` -- (default: 0) a rational number

    .. WARNING::

        Compute with power series and convert last. Sage's Puiseux series give
        wrong coefficients at fractional indices, lose fractional shifts and
        round precisions down.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel, to_puiseux
        sage: m = SuperMinimalModel(1)
        sage: to_puiseux(m.character(prec=8))
        1 + q^(3/2) + q^2 + q^(5/2) + q^3 + 2*q^(7/2) + O(q^4)
        sage: to_puiseux(m.character(prec=5), -m.central_charge()/24)
        q^(-7/240) + q^(353/240) + q^(473/240) + O(q^(593/240))
    """
    if not isinstance(f, PowerSeries):
        raise TypeError(f"to_puiseux needs a power series, not {show(f)}")
    name = f.parent().variable_names()
    if len(name) != 1 or not re.fullmatch(r"q|t([1-9]\d*)?", name[0]):
        raise ValueError(f"the variable must be q, or t for q^(1/2), not {', '.join(name)}")
    denominator = 1 if name[0] == "q" else int(name[0][1:] or 2)
    shift = rational(shift, "the shift")
    index = shift.denominator().lcm(denominator)
    step = index // denominator
    check_cost(f"a shift by {shift}", memory=32 * step * (f.degree() + 1))
    # A sparse series would not need the padding, but Sage's Puiseux series are dense inside.
    coefficients = [0] * (step * f.degree() + 1) if f else []
    coefficients[::step] = f.list()
    laurent = LaurentSeriesRing(f.base_ring(), "q")
    series = laurent(laurent.power_series_ring()(coefficients, f.prec() * step)).shift(ZZ(shift * index))
    ring = PuiseuxSeriesRing(f.base_ring(), "q")
    return ring.element_class(ring, series, index)
