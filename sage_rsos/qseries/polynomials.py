r"""
Truncated polynomials

All series are computed as FLINT polynomials. A precision of ``None`` means
that nothing is truncated. The name of the variable is immaterial here.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from functools import lru_cache
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_rsos.util.interrupts import immediate_interrupts
from sage_rsos.util.limits import MAX_PREC, check_cost

Polynomial = Any
POLYNOMIALS = PolynomialRing(ZZ, "t")
ONE, ZERO = POLYNOMIALS.one(), POLYNOMIALS.zero()

#: Gaussian binomials up to this row come from Pascal's triangle.
PASCAL_ROWS = 64
#: From this degree on, a product can take too long for Ctrl-C to wait for it.
_LONG = 50000


def remaining(prec: int | None, used: int, step: int = 1) -> int | None:
    r"""
    Return the precision that `f` needs for `t^{used} f(t^{step})` to have precision ``prec``.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import remaining
        sage: remaining(10, 3, 2), remaining(10, 12), remaining(None, 3)
        (4, 0, None)
    """
    return None if prec is None else max(0, -((used - prec) // step))


def coefficient(f: Polynomial, power: int) -> Any:
    r"""
    Return the coefficient of `t^{power}`; Sage's own indexing overflows at a power past a machine word.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS, coefficient
        sage: [coefficient(POLYNOMIALS([1, 2]), power) for power in (1, 10^20, -10^20)]
        [2, 0, 0]
    """
    return f[power] if 0 <= power <= f.degree() else ZZ.zero()


def shifted(f: Polynomial, shift: int, prec: int | None = None) -> Polynomial:
    r"""
    Return `t^{shift} f`, truncated, without its negative powers.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS, shifted
        sage: shifted(POLYNOMIALS([1, 2, 3]), 2, 4)
        2*t^3 + t^2
    """
    degree = f.degree()
    top = degree if prec is None else min(degree, prec - 1 - shift)
    if top < 0 or top + shift < 0:
        return ZERO
    if shift > MAX_PREC:
        check_cost(f"a polynomial of degree {top + shift}", memory=16 * shift)
    # Sage's `shift` and `truncate` go through Python lists; `reverse` stays in FLINT.
    return f.reverse(top).reverse(top + shift) if shift or top < degree else f


def product(f: Polynomial, g: Polynomial, prec: int | None) -> Polynomial:
    r"""
    Return `fg`, truncated.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS, product
        sage: product(POLYNOMIALS([1, 1]), POLYNOMIALS([1, 1]), 2)
        2*t + 1
    """
    if prec is not None and prec <= _LONG:
        return f._mul_trunc_(g, prec) if prec > 0 else ZERO
    with immediate_interrupts() if f.degree() + g.degree() > _LONG else nullcontext():
        return f * g if prec is None else f._mul_trunc_(g, prec)


def spread(coefficients: Sequence[Any], step: int, shift: int = 0) -> Polynomial:
    r"""
    Return the polynomial with these coefficients at the powers ``shift``, ``shift + step``, ...

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import spread
        sage: spread([1, 2, 3], 2, 1)
        3*t^5 + 2*t^3 + t
    """
    size = step * (len(coefficients) - 1) + 1
    if size > MAX_PREC:
        check_cost(f"a polynomial of degree {size - 1}", memory=64 * size)
    # A few more zeros cost less than a shift of long coefficients.
    first = shift if 0 < shift < size else 0
    padded = [ZZ.zero()] * (first + size)
    padded[first::step] = coefficients
    return shifted(POLYNOMIALS.element_class(POLYNOMIALS, padded), shift - first)


def inflated(f: Polynomial, step: int) -> Polynomial:
    r"""
    Return `f(t^{step})`.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import POLYNOMIALS, inflated
        sage: inflated(POLYNOMIALS([1, 1]), 3)
        t^3 + 1
    """
    return f if step == 1 or f.degree() < 1 else spread(f.list(), step)


def over_binomial(f: Polynomial, power: int, prec: int) -> Polynomial:
    r"""
    Return `f / (1 - t^{power})`, truncated.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE, over_binomial
        sage: over_binomial(ONE, 2, 7)
        t^6 + t^4 + t^2 + 1
    """
    f = shifted(f, 0, prec)
    while power < prec:
        f += shifted(f, power, prec)
        power *= 2
    return f


def quotient(f: Polynomial, g: Polynomial, prec: int) -> Polynomial:
    r"""
    Return `f/g`, truncated, where `g(0) = 1`.

    This is Karp and Markstein's division: it inverts `g` to half the precision only.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE, POLYNOMIALS, quotient
        sage: quotient(ONE, POLYNOMIALS([1, -1, -1]), 7)
        13*t^6 + 8*t^5 + 5*t^4 + 3*t^3 + 2*t^2 + t + 1
    """
    if prec == 0:
        return ZERO
    middle = (prec + 1) // 2
    with immediate_interrupts() if prec > _LONG else nullcontext():
        inverse = g.inverse_series_trunc(middle)
    low = product(f, inverse, middle)
    error = shifted(f - product(g, low, prec), -middle, prec - middle)
    return low + shifted(product(inverse, error, prec - middle), middle)


@lru_cache(maxsize=PASCAL_ROWS + 1)
def _pascal_row(a: int) -> tuple[Polynomial, ...]:
    r"""
    Return the first half of row ``a`` of the Gaussian triangle.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import _pascal_row
        sage: _pascal_row(4)
        (1, t^3 + t^2 + t + 1, t^4 + t^3 + 2*t^2 + t + 1)
    """
    if a < 2:
        return (ONE,)
    above = _pascal_row(a - 1)  # the depth is at most PASCAL_ROWS
    return (ONE, *(above[b - 1] + shifted(above[min(b, a - 1 - b)], b) for b in range(1, a // 2 + 1)))


def gaussian(a: int, b: int, prec: int | None = None, step: int = 1) -> Polynomial:
    r"""
    Return the Gaussian binomial `[a, b]` in `t^{step}`, truncated.

    As in the paper, `[-1, 0] = 1`, and any other binomial outside `0 \le b \le a` is zero.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import gaussian
        sage: gaussian(4, 2), gaussian(-1, 0), gaussian(-1, 1), gaussian(4, 2, 5, step=2)
        (t^4 + t^3 + 2*t^2 + t + 1, 1, 0, 2*t^4 + t^2 + 1)
    """
    if prec == 0 or not (0 <= b <= a or (a, b) == (-1, 0)):
        return ZERO
    b = min(b, a - b)
    if b <= 0:
        return ONE
    size = remaining(prec, 0, step)
    if a <= PASCAL_ROWS:
        return inflated(shifted(_pascal_row(a)[b], 0, size), step)
    size = b * (a - b) + 1 if size is None else min(size, b * (a - b) + 1)
    check_cost(f"the Gaussian binomial [{a}, {b}]", size * (8 * step + min(a, 4 * size**0.5)))
    top = bottom = ONE
    for i in range(1, min(b, size) + 1):
        top -= shifted(top, a - b + i, size)
        bottom -= shifted(bottom, i, size)
    return inflated(quotient(top, bottom, size), step)
