r"""
A series written as a product
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_rsos.qseries.puiseux import QExpansionRing
from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.typesetting import fraction, q_power, typeset
from sage_rsos.storage import StoredValue
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC, check_cost

_SHOWN = 12


def _sage(number: Any) -> Any:
    r"""
    Return a number as an ``Integer`` if it is whole, else as a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.qseries.products import _sage
        sage: type(_sage(4/2)).__name__
        'Integer'
    """
    return ZZ(number) if number in ZZ else QQ(number)


class ProductForm(StoredValue):
    r"""
    A series written as `c q^v \prod_{n \ge 1} (1 - x^n)^{-a_n}`, as far as it is known.

    Here `x` is the variable, or a root of it for a Puiseux series. Use :func:`~sage_rsos.product_form` to get one.

    EXAMPLES::

        sage: from sage_rsos import ProductForm
        sage: ProductForm([1, 0, 1, 0, 1, 0, 1, 0], "q")
        1 / (q; q^2)_oo  (a guess to O(q^9); period 2)
    """

    def __init__(
        self,
        exponents: Any,
        variable: str,
        coefficient: Any = 1,
        valuation: Any = 0,
        *,
        denominator: Any = 1,
        exact: bool = False,
    ) -> None:
        r"""
        Store `a_1, a_2, \dots`, the name of the variable, `c` and `v`.

        Here `x` is the ``denominator``-th root of the variable. The later exponents are 0 if the product is ``exact``.

        TESTS::

            sage: from sage_rsos import ProductForm
            sage: TestSuite(ProductForm([1, 2], "q")).run()
        """
        self._exponents = tuple(forms.number(a, "an exponent") for a in sequence(exponents, "the exponents"))
        self._variable = PowerSeriesRing(ZZ, variable).variable_name()
        self._coefficient, self._valuation = forms.number(coefficient), forms.number(valuation, "the valuation")
        self._denominator, self._exact = integer(denominator, "the denominator", 1, MAX_PREC), bool(exact)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, 2], "q").arguments()
            {'coefficient': 1, 'exponents': (1, 2), 'valuation': 0, 'variable': 'q'}
        """
        given = dict(
            exponents=self._exponents, variable=self._variable, coefficient=self._coefficient, valuation=self._valuation
        )
        given.update({"denominator": self._denominator} if self._denominator > 1 else {})
        return {**given, "exact": True} if self._exact else given

    def exponents(self) -> list[Any]:
        r"""
        Return the list `[a_1, a_2, \dots]` of all the exponents that the series fixes.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).exponents()
            [1, 0, 0, 1, 0, 1, 0, 0, 1, 0]
        """
        return [_sage(a) for a in self._exponents]

    def prec(self) -> Any:
        r"""
        Return the precision to which the product is known to hold.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).prec()
            11
        """
        return Infinity if self._exact else _sage(self._valuation + QQ((len(self._exponents) + 1, self._denominator)))

    @cached_property
    def _pattern(self) -> tuple[int, int] | None:
        r"""
        Return how many exponents precede the period, and the period.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([5] + [1, 0] * 6, "q")._pattern
            (1, 2)
        """
        a, size = self._exponents, len(self._exponents)
        if self._exact:
            return max((n for n, power in enumerate(a, 1) if power), default=0), 1
        found = []
        for period in range(1, min(size // 2, size - 4) + 1):
            start = next((i + 1 - period for i in range(size - 1, period - 1, -1) if a[i] != a[i - period]), 0)
            if start == 0:
                return 0, period
            if size - start - period >= max(period, start, 8):
                found.append((start + period, start, period))
                if 2 * (start + period) + 4 <= size // 2:  # a rival from the first exponent on would show in this one
                    break
        return min(found)[1:] if found else None

    def period(self) -> Any:
        r"""
        Return the least period of the exponents, or ``None`` if the precision shows none.

        A period from the first exponent on counts when it is seen twice in full and at least four
        exponents repeat. One that starts late needs eight to repeat, and as many as precede it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).period()
            5
            sage: product_form(FermionicSum([[1]]).expand(10)).period() is None
            True
        """
        return self._pattern and ZZ(self._pattern[1])

    def preperiod(self) -> Any:
        r"""
        Return how many exponents precede the period, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: q = polygen(ZZ, "q")
            sage: product_form((1 + q) * FermionicSum([[1]]).expand(30)).preperiod()
            2
        """
        return self._pattern and ZZ(self._pattern[0])

    def _cycle(self) -> list[Any]:
        r"""
        Return the exponents of one period, continued back to `a_1`.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([5] + [1, 0] * 6, "q")._cycle()
            [0, 1]
        """
        start, period = self._pattern or (0, 0)
        return [0] if self._exact else [self._exponents[start + (i - start) % period] for i in range(period)]

    def eta_quotient(self) -> dict[Any, Any] | None:
        r"""
        Return ``{d: power}`` if the product is one of powers of `(q^d; q^d)_\infty`, else ``None``.

        The prefactor is not looked at. With no period, the greatest `d` must lie in the first half of what is known.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, VirasoroMinimalModel, product_form
            sage: product_form(VirasoroMinimalModel(1).character(1, 2, 30)).eta_quotient()
            {1: -1, 2: 1}
            sage: product_form(FermionicSum([[1]]).expand(30)).eta_quotient() is None
            True
        """
        powers = [0, *(-a for a in (self._cycle() if self.preperiod() == 0 else self._exponents))]
        for d in range(1, len(powers)):
            for multiple in range(2 * d, len(powers), d):
                powers[multiple] -= powers[d]
        used, size = [d for d, power in enumerate(powers) if power], len(powers) - 1
        if self.preperiod() == 0:
            holds = all(size % d == 0 for d in used)
        else:
            holds = not self._pattern and max(used, default=0) <= min(size // 2, size - 8)
        return {_sage(QQ((d, self._denominator))): _sage(powers[d]) for d in used} if holds else None

    def jacobi_product(self) -> dict[tuple[Any, Any], Any] | None:
        r"""
        Return ``{(a, m): power}`` if the product is one of theta functions `J_{a,m}`, else ``None``.

        Here `J_{a,m} = (q^a, q^{m-a}, q^m; q^m)_\infty` and `J_{0,m} = (q^m; q^m)_\infty`, as in Garvan's
        ``qseries``. The power of `J_{m/2,m}` can be half an integer. The prefactor is not looked at.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(30)).jacobi_product()
            {(0, 5): 1, (1, 5): -1}
        """
        cycle = self._cycle()
        if self.preperiod() != 0 or cycle[:-1] != cycle[-2::-1]:
            return None
        m = len(cycle)
        powers = {a: -QQ(cycle[a - 1]) / (2 if 2 * a == m else 1) for a in range(1, m // 2 + 1)}
        powers = {0: -cycle[-1] - sum(powers.values()), **powers}
        root = QQ((1, self._denominator))
        return {(_sage(a * root), _sage(m * root)): _sage(power) for a, power in powers.items() if power}

    def expand(self, prec: Any = None) -> Any:
        r"""
        Return the product as a series, by default as far as it is known.

        Past that precision the period is taken to go on. The result is a power, Laurent or Puiseux series.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).expand(15)
            1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + 4*q^8 + 5*q^9 + 6*q^10 + 7*q^11 + 9*q^12 +
            10*q^13 + 12*q^14 + O(q^15)
        """
        if prec is None and self._exact:
            degree = -sum(n * a for n, a in enumerate(self._exponents, 1))
            series = self._series(int(degree) + 1)
        else:
            prec = self.prec() if prec is None else rational(prec, "the precision")
            if prec > self.prec() and not self._pattern:
                raise ValueError(f"with no period the precision must be at most {self.prec()}, not {show(prec)}")
            series = self._series(arguments.precision(max(0, QQ((prec - self._valuation) * self._denominator).ceil())))
        base = ZZ if series.denominator() == 1 else QQ
        top = Infinity if prec is None else prec
        if self._denominator > 1 or self._valuation not in ZZ:
            terms = [(self._valuation + QQ((n, self._denominator)), base(c)) for n, c in series.dict().items()]
            return QExpansionRing(base, True).from_terms(terms, top)
        ring = (LaurentSeriesRing if self._valuation < 0 else PowerSeriesRing)(base, self._variable)
        result = ring(PowerSeriesRing(base, self._variable)(series.list())).shift(self._valuation)
        return result if prec is None else result.add_bigoh(QQ(prec).ceil())

    def _series(self, size: int) -> Any:
        r"""
        Return the coefficient times the product, to ``size`` terms, as a rational polynomial in `x`.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, 1], "q", 3)._series(3)
            6*x^2 + 3*x + 3
        """
        check_cost(f"a product to {size} terms", memory=size**2)
        cycle, sums = self._cycle(), [0] * size
        for n in range(1, size):
            a = self._exponents[n - 1] if n <= len(self._exponents) else cycle[(n - 1) % len(cycle)]
            for multiple in range(n, size, n) if a else ():
                sums[multiple] += n * a
        logarithm = PolynomialRing(QQ, "x")([QQ(total) / (n or 1) for n, total in enumerate(sums)])
        return self._coefficient * logarithm._exp_series(size) if size else logarithm

    def _symbols(self, notation: str, use_latex: bool) -> list[tuple[str, Any]]:
        r"""
        Return the factors in one notation, each with its power.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")._symbols("pochhammer", False)
            [('(1 - q)', -1), ('(1 - q^2)', 2)]
        """

        def x(n: Any) -> str:
            return q_power(_sage(QQ(n) / self._denominator), use_latex, self._variable)

        infinity = r"{\infty}" if use_latex else "oo"
        if notation == "pochhammer":
            cycle = self._cycle()
            early = self._exponents[: self.preperiod()]
            found = [
                (f"(1 - {x(n)})", (cycle[(n - 1) % len(cycle)] if cycle else 0) - a) for n, a in enumerate(early, 1)
            ]
            return found + [(f"({x(n)}; {x(len(cycle))})_{infinity}", -a) for n, a in enumerate(cycle, 1)]
        table: Any = self.eta_quotient() if notation == "eta" else self.jacobi_product()
        if table is None:
            raise ValueError(
                f"the product is no {'eta quotient' if notation == 'eta' else 'Jacobi product'}: {show(self)}"
            )
        if notation == "jacobi":
            return [(f"J_{{{a},{m}}}" if use_latex else f"J({a}, {m})", power) for (a, m), power in table.items()]
        eta, tau = (r"\eta", r"\tau") if use_latex else ("eta", "tau")
        return [
            (f"{eta}({tau if d == 1 else str(d) + '*' * (not use_latex) + tau})", power) for d, power in table.items()
        ]

    def formula(self, notation: str = "pochhammer", use_latex: bool = False) -> str:
        r"""
        Return the product as text or as LaTeX.

        The ``notation`` is ``"pochhammer"``, ``"jacobi"`` (see :meth:`jacobi_product`) or ``"eta"``, in
        Dedekind's `\eta(\tau) = q^{1/24} (q)_\infty`, where `q` is the variable of the series.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel, product_form
            sage: guess = product_form(VirasoroMinimalModel(1).q_expansion(1, 2, 30))
            sage: guess.formula(), guess.formula("eta"), guess.formula("jacobi")
            ('q^(1/24) / (q; q^2)_oo',
             'eta(2*tau) / eta(tau)',
             'q^(1/24) * J(0, 2)^(1/2) / J(1, 2)^(1/2)')
        """
        if notation not in ("pochhammer", "eta", "jacobi"):
            raise ValueError(f"the notation must be 'pochhammer', 'eta' or 'jacobi', not {show(notation)}")
        symbols = [item for item in self._symbols(notation, use_latex) if item[1]]
        shown = symbols if self._pattern or notation != "pochhammer" else symbols[:_SHOWN]
        valuation = self._valuation
        if notation == "eta":
            valuation -= sum(d * power for d, power in (self.eta_quotient() or {}).items()) / QQ(24)
        above = [typeset(self._coefficient, use_latex)] * (self._coefficient != 1)
        above += [q_power(valuation, use_latex, self._variable)] * (valuation != 0)
        above += [q_power(power, use_latex, symbol) for symbol, power in shown if power > 0]
        below = [q_power(-power, use_latex, symbol) for symbol, power in shown if power < 0]
        return fraction(above, below, use_latex) + ("" if shown == symbols else r" \cdots" if use_latex else " * ...")

    def _notation(self) -> str:
        r"""
        Return the notation to print in: an eta quotient can show before its period does.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")._notation()
            'pochhammer'
        """
        return "eta" if not self._pattern and self.eta_quotient() else "pochhammer"

    def _repr_(self) -> str:
        r"""
        Return the product as text.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")
            (1 - q^2)^2 / (1 - q)  (a guess to O(q^3); no period seen)
        """
        if self._exact:
            return f"{self.formula()}  (exact)"
        start, period = self._pattern or (0, 0)
        late = f" after {start} exponent{'s' * (start > 1)}" if start else ""
        seen = (
            "no period seen"
            if not period
            else "a finite product"
            if start and self._cycle() == [0]
            else f"period {period}{late}"
        )
        order = (
            q_power(self.prec(), False, self._variable) if self.prec() not in ZZ else f"{self._variable}^{self.prec()}"
        )
        return f"{self.formula(self._notation())}  (a guess to O({order}); {seen})"

    def _latex_(self) -> str:
        r"""
        Return the product as LaTeX, with the order to which it is known.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: latex(ProductForm([1, 0] * 4, "q"))
            \frac{1}{(q; q^{2})_{\infty}} + O(q^{9})
        """
        order = "" if self._exact else f" + O({q_power(self.prec(), True, self._variable)})"
        return self.formula(self._notation(), True) + order
