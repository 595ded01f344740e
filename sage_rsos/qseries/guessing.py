r"""
Guessing product forms
"""

from __future__ import annotations

from math import lcm
from typing import Any

from cypari2.gen import Gen
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, quotient, shifted
from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.combination import Summable
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC, check_cost

#: The precision for a lazy series or a sum, which has none of its own.
_DEFAULT_PREC = 100


def _terms(f: Any, prec: Any) -> tuple[list[tuple[Any, Any]], Any, str]:
    r"""
    Return the terms (exponent, coefficient) of any kind of series, its precision and its variable.

    EXAMPLES::

        sage: from sage_rsos.qseries.guessing import _terms
        sage: _terms([0, 2], None), _terms(pari("1/x + 3 + O(x^2)"), None)
        (([(0, 0), (1, 2)], 2, 'q'), ([(-1, 1), (0, 3), (1, 0)], 2, 'x'))
    """
    size = _DEFAULT_PREC if prec is None else prec
    if isinstance(f, (Summable, ProductForm)):
        f = f.expand(size)
    if isinstance(f, forms.LISTS):
        return list(enumerate(f)), len(f), "q"
    if isinstance(f, Gen) and f.type() in ("t_SER", "t_POL"):
        x, exact = f.variable(), f.type() == "t_POL"
        low = 0 if exact else int(f.valuation(x))
        values = [str(c) if c.type() not in ("t_INT", "t_FRAC") else QQ(c) for c in (f.Vecrev() if exact else f.Vec())]
        return list(enumerate(values, low)), Infinity if exact else int(f.serprec(x)), str(x)
    names: Any = f.parent().variable_names() if isinstance(f, Element) and "Lazy" in type(f.parent()).__name__ else ()
    if len(names) == 1:
        low = min(0, f.valuation()) if "Laurent" in type(f.parent()).__name__ else 0
        size = integer(size, "the precision", None, MAX_PREC)
        return [(n, f.coefficient(n)) for n in range(low, size)], size, names[0]
    kinds = (PowerSeries, Polynomial, LaurentSeries, LaurentPolynomial, PuiseuxSeries)
    if not isinstance(f, kinds) or f.parent().ngens() != 1:
        raise TypeError(f"product_form needs a power series in one variable, a polynomial or a list, not {show(f)}")
    return (
        list(zip(f.exponents(), f.coefficients())),
        getattr(f, "prec", lambda: Infinity)(),
        f.parent().variable_name(),
    )


def _exponents(coefficients: list[Any], size: int) -> list[Any]:
    r"""
    Return `a_1, \dots, a_{size-1}` for a series that starts at 1.

    EXAMPLES::

        sage: from sage_rsos.qseries.guessing import _exponents
        sage: _exponents([1, 1/2], 4)
        [1/2, -3/8, -1/8]
    """
    # With x scaled by the common denominator, FLINT works over the integers.
    scale = forms.cleared(coefficients)[1]
    # The exponents of a series that is no product can grow exponentially.
    check_cost(f"a product form to precision {size}", memory=size**2 * scale.bit_length() / 8)
    g = POLYNOMIALS([int(c * scale**n) for n, c in enumerate(coefficients[:size])])
    sums = [int(c) for c in quotient(shifted(g.derivative(), 1), g, size).padded_list(size)]
    if scale > 1:
        sums = [QQ((total, scale**n)) for n, total in enumerate(sums)]
    for n in range(1, size):  # so far each is the sum of d * a_d over the divisors d
        for multiple in range(2 * n, size, n):
            sums[multiple] -= sums[n]
    return [total // n if scale == 1 else total / n for n, total in enumerate(sums) if n]


@defers_interrupts
def product_form(f: Any, prec: Any = None) -> ProductForm:
    r"""
    Return the exponents `a_n` in `f = c q^v \prod (1 - x^n)^{-a_n}`, with their period if one shows.

    The result is a guess: it holds to the precision of ``f`` and proves nothing beyond.
    Only a polynomial that is a finite product is known whole.

    INPUT:

    - ``f`` -- a power, Laurent, Puiseux, lazy or PARI series, a polynomial, a list of
      coefficients or a :class:`~sage_rsos.FermionicSum`, with rational coefficients
    - ``prec`` -- a lower precision to use; the default for a lazy series or a sum is 100

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, product_form
        sage: product_form(FermionicSum([[1]], [1]).expand(30))
        1 / ((q^2; q^5)_oo * (q^3; q^5)_oo)  (a guess to O(q^30); period 5)
        sage: q = polygen(ZZ, "q")
        sage: product_form((1 + q) * FermionicSum([[1]]).expand(30))
        (1 - q^2) / ((1 - q) * (q; q^5)_oo * (q^4; q^5)_oo)  (a guess to O(q^30); period 5 after 2 exponents)
        sage: product_form(2*q - 2*q^3 + 2*q^5)
        2 * q * (1 - q^2) * (1 - q^12) / ((1 - q^4) * (1 - q^6))  (exact)
    """
    terms, known, variable = _terms(f, prec)
    if prec is not None:
        prec = rational(prec, "the precision")
        if prec > min(known, MAX_PREC) or (prec not in ZZ and not isinstance(f, PuiseuxSeries)):
            raise ValueError(f"the precision must be an integer, at most {min(known, MAX_PREC)}, not {show(prec)}")
        known = prec
    terms = [(QQ(e), value) for e, c in terms if e < known and (value := rational(c, "a coefficient"))]
    if not terms:
        raise ValueError(f"a product is not zero, but {show(f)} is zero to precision {known}")
    valuation, first = terms[0]
    root = lcm(*(int((e - valuation).denominator()) for e, _ in terms))
    degree = integer((terms[-1][0] - valuation) * root, "the number of coefficients", 0, MAX_PREC)
    coefficients = [0] * (degree + 1)
    for e, c in terms:
        coefficients[int((e - valuation) * root)] = forms.number(c / first)
    exact = False
    if known is Infinity:
        whole = all(type(c) is int for c in coefficients)
        monic = POLYNOMIALS(coefficients) * coefficients[-1] if whole else ZERO
        exact = whole and monic.is_monic() and (degree == 0 or monic.is_cyclotomic_product())
        # A cyclotomic factor of order n has a degree above n/7.
        size = 7 * degree + 1 if exact else 2 * degree + 20
    else:
        size = int(QQ((known - valuation) * root).ceil())
    exponents = _exponents(coefficients, size)
    while exact and exponents and not exponents[-1]:
        exponents.pop()
    return ProductForm(exponents, variable, first, valuation, denominator=root, exact=exact)
