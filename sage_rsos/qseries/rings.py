r"""
The rings of the results

A series in `q^{1/d}` is a power series over `\ZZ` in a variable named ``q``
for `d = 1`, ``t`` for `d = 2`, and ``t3``, ``t4``, ... beyond. A sum's ring grows
only as its result needs: to `\QQ`, to polynomials in `z`, to Laurent series.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import ZERO, Polynomial, shifted
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import check_cost


def variable_name(denominator: int) -> str:
    r"""
    Return the name of `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.rings import variable_name
        sage: variable_name(1), variable_name(2), variable_name(60)
        ('q', 't', 't60')
    """
    return "q" if denominator == 1 else "t" if denominator == 2 else f"t{denominator}"


def root_named(name: str) -> int | None:
    r"""
    Return the `d` for which ``name`` stands for `q^{1/d}`, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.qseries.rings import root_named
        sage: [root_named(name) for name in ("q", "t", "t60", "z")]
        [1, 2, 60, None]
    """
    if not re.fullmatch(r"q|t([1-9]\d*)?", name):
        return None
    return 1 if name == "q" else int(name[1:] or 2)


@lru_cache(maxsize=32)
def _rings(denominator: int) -> tuple[Any, Any]:
    r"""
    Return the series and the polynomials over the integers; Sage takes long to look them up.

    EXAMPLES::

        sage: from sage_rsos.qseries.rings import _rings
        sage: _rings(2)[0]
        Power Series Ring in t over Integer Ring
    """
    return PowerSeriesRing(ZZ, variable_name(denominator)), PolynomialRing(ZZ, variable_name(denominator))


@lru_cache(maxsize=32)
def rings_in_z(denominator: int, is_laurent: bool) -> tuple[Any, Any]:
    r"""
    Return the series and the polynomials whose coefficients are polynomials in `z`, or Laurent polynomials.

    EXAMPLES::

        sage: from sage_rsos.qseries.rings import rings_in_z
        sage: rings_in_z(2, False)[0]
        Power Series Ring in t over Univariate Polynomial Ring in z over Integer Ring
    """
    base = (LaurentPolynomialRing if is_laurent else PolynomialRing)(ZZ, "z")
    return PowerSeriesRing(base, variable_name(denominator)), PolynomialRing(base, variable_name(denominator))


# The first series of a session would otherwise pay for these.
_rings(1), _rings(2)


def power_series(f: Polynomial, prec: int | None, denominator: int = 2) -> PowerSeries:
    r"""
    Return a polynomial, or a list of its coefficients, as a series in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS
        sage: from sage_rsos.qseries.rings import power_series
        sage: power_series(POLYNOMIALS([1, 0, 1]), 5), power_series(POLYNOMIALS([1, 0, 1]), None, 1)
        (1 + t^2 + O(t^5), 1 + q^2)
    """
    ring, polynomials = _rings(denominator)
    if type(f) is list:
        f = polynomials.element_class(polynomials, f[:prec])
    else:
        f = shifted(f, 0, prec)
        f = f if f.parent() is polynomials else polynomials(f.list())
    return ring.element_class(ring, f, Infinity if prec is None else prec, check=False)


@defers_interrupts
def graded_series(
    by_z: dict[int, tuple[int, Polynomial]], scale: int, prec: int | None, denominator: int, counts: bool
) -> Any:
    r"""
    Return a series from its (lowest power, polynomial over it) for each power of `z`, divided by ``scale``.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.qseries.rings import graded_series
        sage: graded_series({-1: (-1, ONE), 2: (0, ONE)}, 2, 3, 1, True)
        (1/2*z^-1)*q^-1 + 1/2*z^2 + O(q^3)
    """
    lowest = min(0, prec or 0, *(low for low, _ in by_z.values()))
    whole = scale == 1 or all(f.content() % scale == 0 for _, f in by_z.values())
    size = max((low + f.degree() + 1 - lowest for low, f in by_z.values()), default=0)
    check_cost("this series", memory=size * (200 if counts else 16))
    if whole and not counts and lowest == 0:
        low, f = by_z.get(0, (0, ZERO))
        return power_series(shifted(f // scale if scale > 1 else f, low), prec, denominator)
    rows: list[dict[int, Any]] = [{} for _ in range(size)]
    for z, (low, f) in by_z.items():
        for i, c in f.dict().items():
            rows[low - lowest + i][z] = c // scale if whole else c / scale
    base = ZZ if whole else QQ
    if counts:
        base = (LaurentPolynomialRing if min(by_z, default=0) < 0 else PolynomialRing)(base, "z")
    ring = PowerSeriesRing(base, variable_name(denominator))
    series = ring(
        [base(row if counts and row else row.get(0, 0)) for row in rows], Infinity if prec is None else prec - lowest
    )
    laurent = LaurentSeriesRing(base, variable_name(denominator))
    return laurent.element_class(laurent, series, lowest) if lowest else series
