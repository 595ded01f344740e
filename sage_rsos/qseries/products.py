r"""
Guessing product forms
"""

from __future__ import annotations

from itertools import islice
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.power_series_ring_element import PowerSeries

from sage_rsos.qseries.polynomials import POLYNOMIALS, quotient, shifted
from sage_rsos.qseries.typesetting import fraction, q_power
from sage_rsos.storage import StoredValue
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC, check_cost

_SHOWN = 12


class ProductForm(StoredValue):
    r"""
    A series written as `c x^v \prod_{n \ge 1} (1 - x^n)^{-a_n}`, as far as it is known.

    Use :func:`~sage_rsos.product_form` to get one.

    EXAMPLES::

        sage: from sage_rsos import ProductForm
        sage: ProductForm([1, 0, 1, 0, 1, 0, 1, 0], "q")
        1 / (q; q^2)_oo  (a guess to O(q^9); period 2)
    """

    def __init__(self, exponents: Any, variable: str, coefficient: Any = 1, valuation: Any = 0) -> None:
        r"""
        Store `a_1, a_2, \dots`, the name of `x`, `c` and `v`.

        TESTS::

            sage: from sage_rsos import ProductForm
            sage: TestSuite(ProductForm([1, 2], "q")).run()
        """
        self._exponents = arguments.integers(exponents, "the exponents")
        self._variable = PowerSeriesRing(ZZ, variable).variable_name()
        self._coefficient = arguments.integer(coefficient, "the coefficient", None)
        self._valuation = arguments.precision(valuation)

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, 2], "q")._arguments()
            {'coefficient': 1, 'exponents': (1, 2), 'valuation': 0, 'variable': 'q'}
        """
        return dict(
            exponents=self._exponents, variable=self._variable, coefficient=self._coefficient, valuation=self._valuation
        )

    def exponents(self) -> list[Any]:
        r"""
        Return the list `[a_1, a_2, \dots]` of all the exponents that the series fixes.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).exponents()
            [1, 0, 0, 1, 0, 1, 0, 0, 1, 0]
        """
        return [ZZ(a) for a in self._exponents]

    def prec(self) -> Any:
        r"""
        Return the precision to which the product is known to hold.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).prec()
            11
        """
        return ZZ(self._valuation + len(self._exponents) + 1)

    def period(self) -> Any:
        r"""
        Return the least period of the exponents, or ``None`` if the precision shows none.

        A period counts when it is seen twice in full and at least four exponents repeat.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).period()
            5
            sage: product_form(FermionicSum([[1]]).expand(10)).period() is None
            True
        """
        a = self._exponents
        for period in range(1, min(len(a) // 2, len(a) - 4) + 1):
            if all(a[i] == a[i - period] for i in range(period, len(a))):
                return ZZ(period)
        return None

    def _typeset(self, use_latex: bool) -> str:
        r"""
        Return the product, as Pochhammer symbols if it has a period.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")._typeset(False)
            '(1 - q^2)^2 / (1 - q)'
        """
        x, period = self._variable, self.period()
        above = [str(self._coefficient)] * (self._coefficient != 1)
        above += [q_power(self._valuation, use_latex, x)] * (self._valuation != 0)
        below: list[str] = []
        present = ((n, a) for n, a in enumerate(self._exponents[:period], 1) if a)
        for n, a in present if period else islice(present, _SHOWN):
            power = q_power(n, use_latex, x)
            infinity = r"{\infty}" if use_latex else "oo"
            symbol = f"({power}; {q_power(period, use_latex, x)})_{infinity}" if period else f"(1 - {power})"
            (below if a > 0 else above).append(q_power(abs(a), use_latex, symbol))
        more = "" if next(present, None) is None else r" \cdots" if use_latex else " * ..."
        return fraction(above, below, use_latex) + more

    def _repr_(self) -> str:
        r"""
        Return the product as text.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")
            (1 - q^2)^2 / (1 - q)  (a guess to O(q^3); no period seen)
        """
        period = f"period {self.period()}" if self.period() else "no period seen"
        return f"{self._typeset(False)}  (a guess to O({self._variable}^{self.prec()}); {period})"

    def _latex_(self) -> str:
        r"""
        Return the product as LaTeX, with the order to which it is known.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: latex(ProductForm([1, 0] * 4, "q"))
            \frac{1}{(q; q^{2})_{\infty}} + O(q^{9})
        """
        return f"{self._typeset(True)} + O({q_power(self.prec(), True, self._variable)})"


@defers_interrupts
def product_form(f: Any, prec: Any = None) -> ProductForm:
    r"""
    Return the exponents `a_n` in `f = \prod (1 - x^n)^{-a_n}`, with their period if one shows.

    The result is a guess: it holds to the precision of ``f`` and proves nothing beyond.

    INPUT:

    - ``f`` -- a power series or polynomial with integer coefficients, all
      multiples of the first; that first term is kept as a prefactor
    - ``prec`` -- a lower precision to use; it is needed when ``f`` is exact

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, VirasoroMinimalModel, product_form
        sage: product_form(FermionicSum([[1]], [1]).expand(30))
        1 / ((q^2; q^5)_oo * (q^3; q^5)_oo)  (a guess to O(q^30); period 5)
        sage: product_form(VirasoroMinimalModel(1).character(prec=50)).period()
        16
    """
    if not isinstance(f, (PowerSeries, Polynomial)) or f.parent().ngens() != 1:
        raise TypeError(f"product_form needs a power series in one variable, not {show(f)}")
    known = f.prec() if isinstance(f, PowerSeries) else Infinity
    if prec is None and known is Infinity:
        raise ValueError(f"{show(f)} is exact, so a precision must be given")
    prec = arguments.integer(known if prec is None else prec, "the precision", 0, min(known, MAX_PREC))
    coefficients = arguments.integers(f.list()[:prec], "the coefficients")
    valuation = next((i for i, c in enumerate(coefficients) if c), None)
    if valuation is None:
        raise ValueError(f"a product is not zero, but {show(f)} is zero to precision {prec}")
    first = coefficients[valuation]
    if any(c % first for c in coefficients):
        raise ValueError(f"every coefficient of {show(f)} must be a multiple of the first, {first}")
    size = prec - valuation
    # The exponents of a series that is no product can grow exponentially.
    check_cost(f"a product form to precision {prec}", memory=size**2 / 8)
    g = POLYNOMIALS([c // first for c in coefficients[valuation:]])
    sums = quotient(shifted(g.derivative(), 1), g, size).padded_list(size)  # of d * a_d over the divisors d
    for n in range(1, size):
        for multiple in range(2 * n, size, n):
            sums[multiple] -= sums[n]
    return ProductForm([sums[n] // n for n in range(1, size)], f.parent().variable_name(), first, valuation)
