r"""
Guessing product forms
"""

from __future__ import annotations

from math import lcm
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ

from sage_rsos.guessing.reading import DEFAULT_PREC, expanded, rational_coefficient, series_terms
from sage_rsos.qseries.euler_transform import finite_product_exponents, product_exponents
from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.puiseux import SERIES
from sage_rsos.sums.summable import Summable
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC
from sage_rsos.util.rationals import number


@defers_interrupts
def product_form(f: Any, prec: Any = None) -> ProductForm:
    r"""
    Return the exponents `a_n` in `f = c q^v \prod (1 - x^n)^{-a_n}`, with their period if one shows.

    The result is a guess: it holds to the precision of ``f`` and proves nothing beyond.
    Only a polynomial that is a finite product is known whole.

    INPUT:

    - ``f`` -- a power, Laurent, Puiseux, lazy or PARI series, a polynomial, a list of
      coefficients or a :class:`~sage_rsos.FermionicSum`, with rational coefficients
    - ``prec`` -- (default: that of ``f``, or 100 for a lazy series or a sum) a lower precision to use.
      For a sum it is the ``prec`` of ``expand``. But a sum with a fractional prefactor such as `q^{11/60}`,
      or with no term that low, is written in `q`, and then it is the ``prec`` of ``q_expansion``.

    OUTPUT: a :class:`~sage_rsos.ProductForm`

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
    if isinstance(f, Summable):
        f, prec = expanded(f, DEFAULT_PREC if prec is None else prec), None
    terms, known, variable = series_terms(
        f, prec, "product_form needs a power series in one variable, a polynomial or a list"
    )
    if prec is not None:
        prec = rational(prec, "the precision")
        if prec > min(known, MAX_PREC) or (prec not in ZZ and not isinstance(f, (PuiseuxSeries, ProductForm))):
            raise ValueError(f"the precision must be an integer, at most {min(known, MAX_PREC)}, not {show(prec)}")
        known = prec
    if terms and isinstance(terms[0][1], (*SERIES, FractionFieldElement)):
        names = ", ".join(terms[0][1].parent().variable_names())
        raise TypeError(f"a coefficient must be a number, but these have the variable {names}; give it a value first")
    terms = [(QQ(e), value) for e, c in terms if e < known and (value := rational_coefficient(c))]
    if not terms:
        raise ValueError(f"a product is not zero, but {show(f)} is zero to precision {known}")
    valuation, first = terms[0]
    root = lcm(*(int((e - valuation).denominator()) for e, _ in terms))
    degree = integer((terms[-1][0] - valuation) * root, "the number of coefficients", 0, MAX_PREC)
    coefficients = [0] * (degree + 1)
    for e, c in terms:
        coefficients[int((e - valuation) * root)] = number(c / first)
    if known is not Infinity:
        exponents = product_exponents(coefficients, int(QQ((known - valuation) * root).ceil()))
        return ProductForm(exponents, variable, first, valuation, denominator=root, prec=known)
    finite = finite_product_exponents(coefficients)
    exponents = product_exponents(coefficients, 2 * degree + 20) if finite is None else finite
    return ProductForm(exponents, variable, first, valuation, denominator=root, exact=finite is not None)
