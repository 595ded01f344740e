r"""
Series in `z` and `q` as lists of parts

An expansion comes in *parts*, each a polynomial over the integers times a coefficient and powers of
`z` and of the series variable. The two powers may be fractions, as long as those cancel in a product.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, product, shifted
from sage_rsos.qseries.rings import graded_series, variable_name
from sage_rsos.util.arguments import integer
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import check_cost
from sage_rsos.util.rationals import cleared, number


class Part(NamedTuple):
    r"""
    The series `coefficient \cdot z^z t^{power} \cdot series(t)`; the coefficient is a rational function of `z`.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part
        sage: Part(0, -1, 1/2, ONE).power
        -1
    """

    z: Any
    power: Any
    coefficient: Any
    series: Polynomial


def _room(prec: int | None, power: Any) -> int | None:
    r"""
    Return how many of the powers ``power``, ``power + 1``, ... are below ``prec``.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.series_in_z import _room
        sage: _room(3, -1/2), _room(3, 5), _room(None, 0)
        (4, 0, None)
    """
    return None if prec is None else max(0, prec - int(QQ(power).floor()))


def _with_rational_coefficients(parts: list[Part]) -> tuple[list[Part], Any]:
    r"""
    Return parts whose coefficients are numbers, and the polynomial in `z`, or 1, by which to divide them.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part, _with_rational_coefficients
        sage: z = polygen(QQ, "z")
        sage: _with_rational_coefficients([Part(0, 0, 2*z/(1 + z), ONE)])
        ([Part(z=1, power=0, coefficient=2, series=1)], z + 1)
    """
    if all(parent(part.coefficient) in (int, ZZ, QQ) for part in parts):
        return parts, 1
    ring = PolynomialRing(QQ, "z")
    coefficients = {part.coefficient: ring.fraction_field()(part.coefficient) for part in parts}
    divisor = ring.one()
    for c in coefficients.values():
        divisor = divisor.lcm(c.denominator())
    numerators = {key: ring(c * divisor).dict() for key, c in coefficients.items()}
    return [
        Part(part.z + e, part.power, c, part.series) for part in parts for e, c in numerators[part.coefficient].items()
    ], divisor


@defers_interrupts
def added(parts: list[Part], prec: int | None) -> list[Part]:
    r"""
    Return the sum of parts below ``prec``, in as few parts as can be.

    They have one coefficient, with numerator 1, and each series has a constant term.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part, added
        sage: added([Part(0, -1, 1/2, ONE), Part(0, 1, 1, ONE)], None)
        [Part(z=0, power=-1, coefficient=1/2, series=2*t^2 + 1)]
    """
    parts, divisor = _with_rational_coefficients(parts)
    numerators, scale = cleared([part.coefficient for part in parts])
    sums: dict[Any, tuple[Any, Polynomial]] = {}
    for part, c in zip(parts, numerators):
        key = part.z, part.power - QQ(part.power).floor()
        low, total = sums.get(key, (part.power, ZERO))
        least = min(low, part.power)
        term = shifted(c * part.series, int(part.power - least), _room(prec, least))
        sums[key] = least, shifted(total, int(low - least)) + term
    coefficient = QQ((1, scale)) / divisor
    return [
        Part(z, number(low + f.valuation()), coefficient, shifted(f, -int(f.valuation())))
        for (z, _), (low, f) in sums.items()
        if f
    ]


@defers_interrupts
def multiplied(left: list[Part], right: list[Part], prec: int) -> list[Part]:
    r"""
    Return the product of two sums of parts, below ``prec``.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part, multiplied
        sage: multiplied([Part(1, 1/2, 1, ONE)], [Part(2, 3/2, 1, ONE)], 5)
        [Part(z=3, power=2, coefficient=1, series=1)]
    """
    total: list[Part] = []
    for a in left:
        for b in right:
            room = _room(prec, a.power + b.power)
            if room:
                series = product(a.series, b.series, room)
                total.append(Part(a.z + b.z, a.power + b.power, a.coefficient * b.coefficient, series))
        if len(total) > 8 * (len(left) + len(right)):  # all the products at once could fill the memory
            total = added(total, prec)
    return added(total, prec)


@defers_interrupts
def _series_over_z(parts: list[Part], denominator: int, prec: int | None) -> Any:
    r"""
    Return added parts whose coefficient is no number, as a series over the least ring that holds it.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part, _series_over_z
        sage: z = polygen(QQ, "z")
        sage: _series_over_z([Part(0, 0, 1/(1 + z), ONE), Part(1, 0, 1/(1 + z), ONE)], 1, 3).parent()
        Power Series Ring in q over Univariate Polynomial Ring in z over Integer Ring
    """
    ring, lowest = PolynomialRing(QQ, "z"), min(0, *(part.power for part in parts))
    check_cost("this series", memory=200 * sum(part.series.degree() + 1 for part in parts))
    lowest_z, rows = int(min(part.z for part in parts)), dict[int, dict[int, Any]]()
    for part in parts:
        for i, c in part.series.dict().items():
            rows.setdefault(part.power + i, {})[int(part.z) - lowest_z] = c
    numerators, divisor = {power: ring(row) for power, row in rows.items()}, ring(1 / parts[0].coefficient)
    # The divisor may have a power of z, which a Laurent polynomial can take.
    lowest_z, divisor = lowest_z - int(divisor.valuation()), divisor.shift(-divisor.valuation())
    if not any(numerator % divisor for numerator in numerators.values()):
        by_z: dict[int, dict[int, Any]] = {}
        for power, numerator in numerators.items():
            for e, c in (numerator // divisor).dict().items():
                by_z.setdefault(e + lowest_z, {})[power - lowest] = c
        columns = {z: ring(column) for z, column in by_z.items()}
        parts = [
            Part(z, lowest, 1 / QQ(f.denominator()), POLYNOMIALS(f.numerator().list())) for z, f in columns.items()
        ]
        return series_of(parts, denominator, prec, True)
    common = ring.fraction_field().gen() ** lowest_z / divisor
    values = {power: common * numerator for power, numerator in numerators.items()}
    laurent = LaurentSeriesRing(ring.fraction_field(), variable_name(denominator))
    dense = [values.get(power, 0) for power in range(lowest, max(values) + 1)]
    series = laurent.power_series_ring()(dense, Infinity if prec is None else prec - lowest)
    return laurent.element_class(laurent, series, lowest) if lowest else series


def series_of(parts: list[Part], denominator: int, prec: int | None, counts: bool) -> Any:
    r"""
    Return the sum of parts as a series in `q^{1/denominator}`, with `z` if it ``counts``.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.series_in_z import Part, series_of
        sage: series_of([Part(0, -1, 1, ONE), Part(2, 1, 1, ONE)], 2, 3, True)
        t^-1 + z^2*t + O(t^3)
    """
    for part in parts:
        if part.power not in ZZ:
            raise ValueError(
                f"a term has q^({part.power / denominator}), but a power must be a multiple of "
                f"{QQ((1, denominator))}; change the constant or the denominator"
            )
        integer(part.z, "the power of z in a term", None)
    parts = added(parts, prec)
    if counts and parts:  # a polynomial in z keeps every power from its lowest on
        lowest_z = min(0, *(part.z for part in parts))
        check_cost("this series", memory=16 * sum(part.z - lowest_z for part in parts))
    if parts and parent(parts[0].coefficient) is not QQ:
        return _series_over_z(parts, denominator, prec)
    scale = int(parts[0].coefficient.denominator()) if parts else 1
    return graded_series({int(part.z): (part.power, part.series) for part in parts}, scale, prec, denominator, counts)
