r"""
A series written as a product
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ

from sage_rsos.qseries.euler_transform import polynomial_degree, product_series
from sage_rsos.qseries.puiseux import QExpansionRing
from sage_rsos.qseries.rings import root_named
from sage_rsos.qseries.truncated import DEFAULT_PREC
from sage_rsos.storage import StoredValue
from sage_rsos.typesetting.formulas import fraction, power, typeset
from sage_rsos.typesetting.lines import LINE, aligned, fractions, width
from sage_rsos.util.arguments import integer, precision, rational, sequence, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC
from sage_rsos.util.rationals import number

_SHOWN = 12
#: The points that a factor may take in a line, beside a sign.
_FACTOR = LINE - 18


def _sage(value: Any) -> Any:
    r"""
    Return a number as an ``Integer`` if it is whole, else as a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.qseries.products import _sage
        sage: type(_sage(4/2)).__name__
        'Integer'
    """
    return ZZ(value) if value in ZZ else QQ(value)


class ProductForm(StoredValue):
    r"""
    A series written as `c q^v \prod_{n \ge 1} (1 - x^n)^{-a_n}`, as far as it is known.

    Here `x` is the variable, or a root of it for a Puiseux series. Use :func:`~sage_rsos.product_form` to get one.

    INPUT:

    - ``exponents`` -- the rational numbers `a_1, a_2, \dots`
    - ``variable`` -- the name of the variable
    - ``coefficient``, ``valuation`` -- (default: 1 and 0) the rational numbers `c` and `v`
    - ``denominator`` -- (default: 1) the `d` for which `x` is the `d`-th root of the variable
    - ``exact`` -- (default: ``False``) whether all later exponents are 0
    - ``prec`` -- (default: the power of the first exponent that is not given) a precision
      between that and the power of the last one that is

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
        prec: Any = None,
    ) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import ProductForm
            sage: TestSuite(ProductForm([1, 2], "q")).run()
        """
        self._exponents = tuple(number(a, "an exponent") for a in sequence(exponents, "the exponents"))
        self._variable = PowerSeriesRing(ZZ, variable).variable_name()
        self._coefficient, self._valuation = number(coefficient), number(valuation, "the valuation")
        self._denominator, self._exact = integer(denominator, "the denominator", 1, MAX_PREC), bool(exact)
        last = self._valuation + QQ((len(self._exponents), self._denominator))
        self._full_prec = Infinity if exact else _sage(last + QQ((1, self._denominator)))
        self._prec = self._full_prec if prec is None else _sage(rational(prec, "the precision"))
        if prec is not None and (exact or not last < self._prec <= self._full_prec):
            allowed = "left out of an exact product" if exact else f"above {last} and at most {self._full_prec}"
            raise ValueError(f"the precision must be {allowed}, not {show(prec)}")

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, 2], "q").arguments()
            {'coefficient': 1, 'exponents': (1, 2), 'valuation': 0, 'variable': 'q'}
        """
        given: dict[str, Any] = dict(
            exponents=self._exponents, variable=self._variable, coefficient=self._coefficient, valuation=self._valuation
        )
        if self._denominator > 1:
            given["denominator"] = self._denominator
        if self._exact:
            given["exact"] = True
        if self._prec != self._full_prec:
            given["prec"] = self._prec
        return given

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
        return self._prec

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
        return ZZ(self._pattern[1]) if self._pattern else None

    def preperiod(self) -> Any:
        r"""
        Return how many exponents precede the period, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: q = polygen(ZZ, "q")
            sage: product_form((1 + q) * FermionicSum([[1]]).expand(30)).preperiod()
            2
        """
        return ZZ(self._pattern[0]) if self._pattern else None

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

    @defers_interrupts
    def expand(self, prec: Any = None) -> Any:
        r"""
        Return the product as a series.

        INPUT:

        - ``prec`` -- (default: as far as the product is known) the precision; past what is known the
          period is taken to go on. An exact product that is no polynomial has 20 whole powers by default.

        OUTPUT: a power or Laurent series, or a Puiseux series if the product has a fractional power or
        is known to a fractional precision

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, product_form
            sage: product_form(FermionicSum([[1]]).expand(11)).expand(15)
            1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + 4*q^8 + 5*q^9 + 6*q^10 + 7*q^11 + 9*q^12 +
            10*q^13 + 12*q^14 + O(q^15)
        """
        root, degree = self._denominator, polynomial_degree(self._exponents) if self._exact else None
        if prec is None and degree is not None:
            prec, size = Infinity, precision(degree) + 1
        else:
            if prec is None:
                prec = self._valuation + DEFAULT_PREC if self._exact else self._prec
            prec = rational(prec, "the precision")
            if prec > self._prec and not self._pattern:
                raise ValueError(f"with no period the precision must be at most {self._prec}, not {show(prec)}")
            size = precision(max(0, QQ((prec - self._valuation) * root).ceil()))
        cycle, given = self._cycle(), self._exponents
        later = [cycle[i % len(cycle)] for i in range(len(given), size - 1)]
        series = self._coefficient * product_series([*given, *later], size)
        base = ZZ if series.denominator() == 1 else QQ
        if root > 1 or self._valuation not in ZZ or (not self._exact and self._prec not in ZZ):
            terms = [(self._valuation + QQ((n, root)), c) for n, c in series.dict().items()]
            result = QExpansionRing(base, True).from_terms(terms, prec)
            if self._variable == "q":
                return result
            ring = PuiseuxSeriesRing(base, self._variable)
            return ring(ring.laurent_series_ring()(result.laurent_part()), e=result.ramification_index())
        ring = (LaurentSeriesRing if min(self._valuation, prec) < 0 else PowerSeriesRing)(base, self._variable)
        result = ring(PowerSeriesRing(base, self._variable)(series.list())).shift(self._valuation)
        return result if prec is Infinity else result.add_bigoh(prec.ceil())

    def _power(self, n: Any, use_latex: bool) -> str:
        r"""
        Return `x^n` as text or as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1], "q", denominator=2)._power(3, True)
            'q^{3/2}'
        """
        return power(self._variable, QQ(n) / self._denominator, use_latex)

    def _grouped(self, cycle: list[Any]) -> list[tuple[str, Any]]:
        r"""
        Return the infinite symbols as LaTeX, those of one power in one bracket as far as a line holds them.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([], "q")._grouped([1, 0, 1])
            [('(q, q^{3}; q^{3})_{\\infty}', -1)]
        """
        end, symbols = rf"; {self._power(len(cycle), True)})_{{\infty}}", []
        for a in dict.fromkeys(filter(None, cycle)):
            groups: list[str] = []
            for start in (self._power(n, True) for n, b in enumerate(cycle, 1) if b == a):
                if groups and width(f"({groups[-1]}, {start}{end}^{{{typeset(a, True)}}}") <= _FACTOR:
                    groups[-1] += f", {start}"
                else:
                    groups.append(start)
            symbols += [(f"({group}{end}", -a) for group in groups]
        return symbols

    def _symbols(self, notation: str, use_latex: bool) -> list[tuple[str, Any]]:
        r"""
        Return the factors in one notation, each with its power.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1, -2], "q")._symbols("pochhammer", False)
            [('(1 - q)', -1), ('(1 - q^2)', 2)]
        """
        if notation == "pochhammer":
            cycle, found = self._cycle(), []
            for n, a in enumerate(self._exponents[: self.preperiod()], 1):
                periodic = cycle[(n - 1) % len(cycle)] if cycle else 0
                found.append((f"(1 - {self._power(n, use_latex)})", periodic - a))
            if use_latex:
                return found + self._grouped(cycle)
            step = self._power(len(cycle), False)
            return found + [(f"({self._power(n, False)}; {step})_oo", -a) for n, a in enumerate(cycle, 1)]
        table: Any = self.eta_quotient() if notation == "eta" else self.jacobi_product()
        if table is None:
            raise ValueError(
                f"the product is no {'eta quotient' if notation == 'eta' else 'Jacobi product'}: {show(self)}"
            )
        if notation == "jacobi":
            return [(f"J_{{{a},{m}}}" if use_latex else f"J({a}, {m})", power) for (a, m), power in table.items()]
        eta, times, tau = (r"\eta", "", r"\tau") if use_latex else ("eta", "*", "tau")
        return [(f"{eta}({tau})" if d == 1 else f"{eta}({d}{times}{tau})", power) for d, power in table.items()]

    def formula(self, notation: str = "pochhammer", use_latex: bool = False) -> str:
        r"""
        Return the product as text or as LaTeX.

        INPUT:

        - ``notation`` -- (default: ``"pochhammer"``) that, ``"jacobi"`` (see :meth:`jacobi_product`) or ``"eta"``,
          in Dedekind's `\eta(\tau) = q^{1/24} (q)_\infty`, where `q` is the variable of the series
        - ``use_latex`` -- (default: ``False``) whether to write LaTeX. That groups symbols as
          `(a, b; q)_\infty = (a; q)_\infty (b; q)_\infty`, and breaks a long product into lines with ``amsmath``.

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
        return self._written(notation, use_latex, [])

    def _written(self, notation: str, use_latex: bool, after: list[str]) -> str:
        r"""
        Return the product as text or as LaTeX, and then the words ``after``.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: ProductForm([1], "q", 3)._written("pochhammer", False, ["+ 1"])
            '3 / (1 - q) + 1'
        """
        symbols = [item for item in self._symbols(notation, use_latex) if item[1]]
        shown = symbols if self._pattern or notation != "pochhammer" else symbols[:_SHOWN]
        valuation = self._valuation
        if notation == "eta":
            valuation -= sum(d * power for d, power in (self.eta_quotient() or {}).items()) / QQ(24)
        above = []
        if self._coefficient != 1:
            above.append(typeset(self._coefficient, use_latex))
        if valuation:
            above.append(self._power(valuation * self._denominator, use_latex))
        above += [power(symbol, a, use_latex) for symbol, a in shown if a > 0]
        below = [power(symbol, -a, use_latex) for symbol, a in shown if a < 0]
        if shown != symbols:
            after = [r"\cdots" if use_latex else "* ...", *after]
        if not use_latex:
            return " ".join([fraction(above, below, False), *after])
        boxes, ending = fractions(above or ["1"], below, _FACTOR), " ".join(after)
        lines = [rf"\times {text}" if index else text for index, (text, _) in enumerate(boxes)]
        if after and boxes[-1][1] + width(ending) > _FACTOR:
            lines.append("{}")
        lines[-1] = " ".join([lines[-1], *after])
        return aligned(lines)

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
        if not period:
            seen = "no period seen"
        elif not start:
            seen = f"period {period}"
        elif self._cycle() == [0]:
            seen = "a finite product"
        else:
            seen = f"period {period} after {start} {'exponent' if start == 1 else 'exponents'}"
        order = (
            power(self._variable, self.prec(), False) if self.prec() not in ZZ else f"{self._variable}^{self.prec()}"
        )
        return f"{self.formula(self._notation())}  (a guess to O({order}); {seen})"

    def _latex_(self) -> str:
        r"""
        Return the product as LaTeX, with the order to which it is known; ``t``, ``t3``, ... are roots of `q` there.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: latex(ProductForm([1, 0] * 4, "q"))
            \frac{1}{(q; q^{2})_{\infty}} + O(q^{9})
        """
        if (root := root_named(self._variable) or 1) > 1:  # a paper does not know the names of the roots of q
            in_q = dict(variable="q", valuation=self._valuation / QQ(root), denominator=self._denominator * root)
            return latex(
                ProductForm(**{**self.arguments(), **in_q, "prec": None if self._exact else self._prec / root})
            )
        order = [] if self._exact else [f"+ O({self._power(self._prec * self._denominator, True)})"]
        return self._written(self._notation(), True, order)

    def _repr_latex_(self) -> str:
        r"""
        Return the formula that a notebook shows.

        EXAMPLES::

            sage: from sage_rsos import ProductForm
            sage: print(ProductForm([1, 0, 0, 1, 0] * 2, "q")._repr_latex_())
            $\displaystyle \frac{1}{(q, q^{4}; q^{5})_{\infty}} + O(q^{11})$
        """
        return rf"$\displaystyle {self._latex_()}$"
