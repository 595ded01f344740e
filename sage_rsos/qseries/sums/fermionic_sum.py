r"""
Fermionic sums
"""

from __future__ import annotations

from typing import Any

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ

from sage_rsos.qseries.rings import power_series
from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.expansion import Expansion
from sage_rsos.qseries.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.qseries.typesetting import fraction, q_power, typeset
from sage_rsos.storage import StoredValue
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, sequence, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC


class FermionicSum(StoredValue):
    r"""
    A sum of `(-1)^{s(n)} q^{nAn + bn + c}` times factors, over non-negative integers `n_i`.

    A *linear form* below is a polynomial or symbolic expression in the
    variables, or the list of its coefficients, perhaps followed by a constant.

    INPUT:

    - ``quadratic`` -- the rational matrix `A`, or the exponent as a polynomial
    - ``linear``, ``constant`` -- (default: 0) a linear form and a number, added to the exponent
    - ``factors`` -- a list of :class:`~sage_rsos.Pochhammer` symbols and
      :class:`~sage_rsos.GaussianBinomial` coefficients; the default is `1/(q)_{n_i}` for each `i`
    - ``congruences`` -- pairs (linear form, modulus): the form must be 0 modulo the modulus
    - ``equations``, ``inequalities`` -- linear forms that must be 0, and at least 0
    - ``sign`` -- (default: 0) the linear form `s`; a term needs it to be an integer
    - ``variables`` -- their names, in the order of summation
    - ``denominator`` -- the series is in `q^{1/denominator}`; the default is
      the least that holds the exponent at every integer point

    The sum finds its own bounds, and refuses to expand when it cannot prove
    that finitely many terms lie below the precision.

    EXAMPLES:

    The first Rogers-Ramanujan sum, and an Andrews-Gordon sum::

        sage: from sage_rsos import FermionicSum, product_form
        sage: FermionicSum([[1]]).expand(10)
        1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + 4*q^8 + 5*q^9 + O(q^10)
        sage: m, n = polygens(QQ, "m, n")
        sage: F = FermionicSum((m + n)^2 + n^2); F
        Sum over m, n >= 0 of q^(m^2 + 2*m*n + 2*n^2) / ((q)_m * (q)_n)
        sage: product_form(F.expand(40))
        1 / ((q; q^7)_oo * (q^2; q^7)_oo * (q^5; q^7)_oo * (q^6; q^7)_oo)  (a guess to O(q^40);
        period 7)
    """

    def __init__(
        self,
        quadratic: Any,
        linear: Any = 0,
        constant: Any = 0,
        *,
        factors: Any = None,
        congruences: Any = (),
        equations: Any = (),
        inequalities: Any = (),
        sign: Any = 0,
        variables: Any = None,
        denominator: Any = None,
    ) -> None:
        r"""
        Check the arguments and write every form in one ring.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]], [1])).run()
        """
        exponent = forms.quadratic(quadratic, variables)
        self._ring = ring = exponent.parent()
        exponent += forms.polynomial(linear, ring, 1, "the linear term") + arguments.rational(constant, "the constant")
        self._exponent = exponent
        factors = [Pochhammer(x) for x in ring.gens()] if factors is None else sequence(factors, "the factors")
        for factor in factors:
            if not isinstance(factor, (Pochhammer, GaussianBinomial)):
                raise TypeError(f"a factor must be a Pochhammer or a GaussianBinomial, not {show(factor)}")
        self._factors = tuple(factor.over(ring) for factor in factors)
        pairs = sequence(congruences, "the congruences")
        for pair in pairs:
            if not isinstance(pair, (list, tuple)) or len(pair) != 2:
                raise TypeError(f"a congruence must be a pair (linear form, modulus), not {show(pair)}")
        self._congruences = tuple(
            (forms.polynomial(form, ring, 1, "a congruence"), integer(m, "a modulus", 1)) for form, m in pairs
        )
        self._equations, self._inequalities = (
            tuple(forms.polynomial(form, ring, 1, "a condition") for form in sequence(conditions, "the conditions"))
            for conditions in (equations, inequalities)
        )
        self._sign = forms.polynomial(sign, ring, 1, "the sign")
        powers = [power for factor in self._factors for power in factor.exponents()]
        self._given_denominator = denominator is not None
        if denominator is None:
            # These generate the values of the exponent at the integer points.
            gram, (*slopes, offset) = forms.gram_rows(exponent), forms.affine(exponent)
            values = [offset, *(2 * c for row in gram for c in row), *(gram[i][i] + c for i, c in enumerate(slopes))]
            denominator = lcm([value.denominator() for value in values + powers])
        self._denominator = integer(denominator, "the denominator", 1, MAX_PREC)
        for power in powers:
            if (power * self._denominator).denominator() != 1:
                raise ValueError(f"a factor has q^({power}), which the denominator {denominator} must be able to hold")

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._arguments()["factors"]
            (1 / (q)_n,)
        """
        return dict(
            quadratic=self._exponent,
            factors=self._factors,
            congruences=self._congruences,
            equations=self._equations,
            inequalities=self._inequalities,
            sign=self._sign,
            denominator=self._denominator if self._given_denominator else None,
        )

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the summation variables, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).fermionic_sum().variables()
            (p1, p2, p3)
        """
        return tuple(self._ring.gens())

    def exponent(self) -> Any:
        r"""
        Return the exponent of `q`, as a polynomial.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().exponent()
            3/2*p1^2 + 4*p1*p2 + 4*p2^2
        """
        return self._exponent

    def quadratic_form(self) -> Any:
        r"""
        Return the symmetric matrix `A`.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().quadratic_form()
            [3/2   2]
            [  2   4]
        """
        return matrix(QQ, forms.gram_rows(self._exponent))

    def factors(self) -> list[Any]:
        r"""
        Return the Pochhammer symbols and Gaussian binomials.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().factors()
            [(-q^(1/2); q)_(p1 + 2*p2), 1 / (q)_(2*p1 + 4*p2), [p1 + 2*p2, p1]]
        """
        return list(self._factors)

    def replace(self, **changes: Any) -> FermionicSum:
        r"""
        Return the sum with some arguments of the constructor changed.

        Changing one of ``quadratic``, ``linear`` and ``constant`` keeps the other two parts of the exponent.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).replace(linear=[1])
            Sum over n >= 0 of q^(n^2 + n) / (q)_n
        """
        *linear, constant = forms.affine(self._exponent)
        settings = self._arguments()
        settings.update(quadratic=self.quadratic_form(), linear=linear, constant=constant, variables=self.variables())
        return FermionicSum(**{**settings, **changes})

    @defers_interrupts
    def expand(self, prec: Any = None, progress: bool = False) -> PowerSeries:
        r"""
        Return the sum as a power series with precision ``prec``.

        The variable is ``q`` for denominator 1, ``t`` for 2, then ``t3``, ``t4``
        and so on, and ``prec`` counts its powers. With no ``prec`` the sum must be a polynomial.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: FermionicSum([[1/2]]).expand(8)
            1 + t + t^3 + t^4 + t^5 + t^6 + t^7 + O(t^8)
            sage: n = polygen(QQ, "n")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(5 - n, n)]).expand()
            1 + q + q^2 + q^3 + 2*q^4 + q^5 + q^6
            sage: FermionicSum([[1, -2], [-2, 1]]).expand(8)
            Traceback (most recent call last):
            ...
            ValueError: cannot bound the sum: its exponent must grow in every direction of summation,
            but the quadratic form falls to -1/2 on directions of size 1
        """
        prec = arguments.optional_precision(prec)
        inequalities = [*self._inequalities, *self._equations, *(-form for form in self._equations)]
        expansion = Expansion(
            self._exponent, self._factors, self._congruences, inequalities, self._sign, self._denominator, prec
        )
        return power_series(expansion.total(progress), prec, self._denominator)

    @defers_interrupts
    def term(self, values: Any, prec: Any = None) -> PowerSeries:
        r"""
        Return the term at which the variables have these ``values``; it is 0 outside the sum's range.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).term([2], 9)
            q^4 + q^5 + 2*q^6 + 2*q^7 + 3*q^8 + O(q^9)
        """
        values = arguments.integers(values, "the values")
        if len(values) != self._ring.ngens():
            raise ValueError(f"one value is needed for each of {self.variables()}, not {show(values)}")
        fixed = [x - value for x, value in zip(self.variables(), values)]
        return self.replace(equations=[*self._equations, *fixed]).expand(prec)

    def _typeset(self, use_latex: bool) -> tuple[list[str], str]:
        r"""
        Return the conditions of the sum and its general term, as text or as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], congruences=[([1], 2)])._typeset(False)
            (['n >= 0', 'n = 0 mod 2'], 'q^(n^2) / (q)_n')
        """
        at_least, congruent = (r"\geq", r"\equiv 0 \pmod{%d}") if use_latex else (">=", "= 0 mod %d")
        names = ", ".join(typeset(x, use_latex) for x in self.variables())
        conditions = [f"{names} {at_least} 0"] if names else []
        conditions += [f"{typeset(form, use_latex)} {congruent % m}" for form, m in self._congruences]
        for relation, group in (("=", self._equations), (at_least, self._inequalities)):
            for form in group:
                offset = form.constant_coefficient()
                conditions.append(f"{typeset(form - offset, use_latex)} {relation} {typeset(-offset, use_latex)}")
        powers = ((self._sign, "(-1)"), (self._exponent, "q"))
        above = [q_power(form, use_latex, base) for form, base in powers if form]
        below: list[str] = []
        binomials = []
        for factor in self._factors:
            symbol, in_numerator = factor.symbol(use_latex)
            if isinstance(factor, GaussianBinomial):
                binomials.append(symbol)
            else:
                (above if in_numerator else below).append(symbol)
        return conditions, fraction([fraction(above, below, use_latex), *binomials], [], use_latex)

    def _repr_(self) -> str:
        r"""
        Return the sum as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]], [1/2], sign=[1])
            Sum over n >= 0 of (-1)^n * q^(1/2*n^2 + 1/2*n) / (q)_n
        """
        conditions, term = self._typeset(False)
        return f"Sum over {'; '.join(conditions) or 'no variables'} of {term}"

    def _latex_(self) -> str:
        r"""
        Return the sum as LaTeX; it needs ``amsmath``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: latex(FermionicSum([[1]]))
            \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
        """
        conditions, term = self._typeset(True)
        stacked = r" \\ ".join(conditions)
        if len(conditions) > 1:
            stacked = rf"\substack{{{stacked}}}"
        return rf"\sum_{{{stacked}}} {term}" if conditions else term
