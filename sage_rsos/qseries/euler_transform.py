r"""
From the exponents of a product to its series, and back

If `f = \prod (1 - x^n)^{-a_n}`, then `x f'/f = \sum s_n x^n`, where `s_n` is the sum of `d a_d` over the divisors
`d` of `n`. The size of the numbers is not known beforehand. So both directions double
the precision step by step, and estimate the memory of a step from the numbers of the last.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import ONE, POLYNOMIALS, Polynomial, product, quotient, shifted
from sage_rsos.util.limits import MAX_BYTES, check_cost
from sage_rsos.util.rationals import cleared


def _bits(numbers: Sequence[Any]) -> int:
    r"""
    Return the number of bits of the largest of some integers.

    EXAMPLES::

        sage: from sage_rsos.qseries.euler_transform import _bits
        sage: _bits([3, -8])
        4
    """
    return int(max(map(abs, numbers), default=0)).bit_length()


def product_series(exponents: Sequence[Any], size: int) -> Polynomial:
    r"""
    Return the product with the exponents `a_1, a_2, \dots` to ``size`` terms.

    EXAMPLES::

        sage: from sage_rsos.qseries.euler_transform import product_series
        sage: product_series([1r] * 5, 6), product_series([1/2], 3)
        (7*t^5 + 5*t^4 + 3*t^3 + 2*t^2 + t + 1, 3/8*t^2 + 1/2*t + 1)
    """
    job, sums = f"a product to {size} terms", [0] * size
    for n, a in enumerate(exponents[:size], 1):
        if a:
            for multiple in range(n, size, n):
                sums[multiple] += n * a
    if size and any(type(total) is not int for total in sums):
        check_cost(job, memory=size**2)
        return PolynomialRing(QQ, "t")([0, *(QQ(sums[n]) / n for n in range(1, size))])._exp_series(size)
    # Newton's method: if f is right below x^m, the product is f (1 + h) below x^2m, where x h' = s - x f'/f.
    # It stays in the integers, and so beats the exponential above: twice at 1000 terms, and five times at 4000.
    f, done = shifted(ONE, 0, size), 1
    while done < size:
        done = min(2 * done, size)
        check_cost(job, memory=done * (100 + 2 * _bits(f.list())))
        error = POLYNOMIALS(sums[:done]) - quotient(shifted(f.derivative(), 1), f, done)
        f += product(f, POLYNOMIALS({n: c // n for n, c in error.dict().items()}), done)
    return f


def product_exponents(coefficients: list[Any], size: int) -> list[Any]:
    r"""
    Return `a_1, \dots, a_{size-1}` for a series that starts at 1.

    EXAMPLES::

        sage: from sage_rsos.qseries.euler_transform import product_exponents
        sage: product_exponents([1, 1/2], 4)
        [1/2, -3/8, -1/8]
    """
    # With x scaled by the common denominator, FLINT works over the integers.
    job, scale = f"a product form to precision {size}", cleared(coefficients)[1]
    check_cost(job, memory=size * (100 + size * (scale.bit_length() - 1) / 8))
    g = POLYNOMIALS([int(c * scale**n) for n, c in enumerate(coefficients[:size])])
    # The sums of a series that is no product grow exponentially, by at most about the size of a coefficient a step.
    done = size if size**2 * _bits(g.list()) < MAX_BYTES else min(size, 64)
    while True:
        sums = [int(c) for c in quotient(shifted(g.derivative(), 1, done), shifted(g, 0, done), done).padded_list(done)]
        if done == size:
            break
        done = min(2 * done, size)
        check_cost(job, memory=size * _bits(sums) / 8 + done * _bits(sums))
    if scale > 1:
        sums = [QQ((total, scale**n)) for n, total in enumerate(sums)]
    for n in range(1, size):
        if sums[n]:
            for multiple in range(2 * n, size, n):
                sums[multiple] -= sums[n]
    return [total // n if scale == 1 else total / n for n, total in enumerate(sums) if n]


def polynomial_degree(exponents: Sequence[Any]) -> int | None:
    r"""
    Return the degree of a finite product, or ``None`` if it is no polynomial.

    The order of its zero at a primitive `d`-th root of unity is minus the sum of `a_n` over the multiples of `d`.

    EXAMPLES::

        sage: from sage_rsos.qseries.euler_transform import polynomial_degree
        sage: polynomial_degree([1, -1]), polynomial_degree([-2, 1])
        (1, None)
    """
    orders = (-sum(exponents[d - 1 :: d]) for d in range(1, len(exponents) + 1))
    if any(order < 0 or order != int(order) for order in orders):
        return None
    return -int(sum(n * a for n, a in enumerate(exponents, 1)))


def finite_product_exponents(coefficients: list[Any]) -> list[Any] | None:
    r"""
    Return all the exponents of a polynomial that starts at 1, or ``None`` if it is no finite product.

    EXAMPLES::

        sage: from sage_rsos.qseries.euler_transform import finite_product_exponents
        sage: finite_product_exponents([1r, 1r]), finite_product_exponents([1r, 3r, 1r])
        ([1, -1], None)
    """
    degree, last = len(coefficients) - 1, coefficients[-1]
    if any(type(c) is not int for c in coefficients) or coefficients[::-1] != [last * c for c in coefficients]:
        return None
    # All its zeros are roots of unity, so no exponent exceeds the degree; and one of order n gives a degree above n/7.
    for size in (degree + 2, 2 * degree + 2, 7 * degree + 2):
        exponents = product_exponents(coefficients, size)
        if any(abs(a) > degree for a in exponents):
            return None
        while exponents and not exponents[-1]:
            exponents.pop()
        if polynomial_degree(exponents) == degree:  # two polynomials of one degree, which agree beyond it
            return exponents
    return None
