r"""
Linear combinations of fermionic sums
"""

from __future__ import annotations

import numbers
from math import lcm
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_rsos.qseries.puiseux import QExpansion, q_expansion
from sage_rsos.qseries.sums.evaluation import expand
from sage_rsos.qseries.sums.plain import Formula, least_denominator
from sage_rsos.qseries.sums.rewriting import plain_formulas
from sage_rsos.qseries.typesetting import typeset
from sage_rsos.storage import StoredValue
from sage_rsos.util import arguments
from sage_rsos.util.arguments import rational, sequence, show


class Summable(StoredValue):
    r"""
    What a sum and a combination of sums share: arithmetic and expansion.

    A subclass gives ``terms``, the pairs (rational coefficient, ``FermionicSum``).

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.combination import Summable
        sage: isinstance(FermionicSum([[1]]), Summable)
        True
    """

    terms: Any

    def _operand(self, other: Any) -> list[tuple[Any, Any]] | None:
        r"""
        Return the terms of a sum, a number or a polynomial in ``q``, or ``None`` for anything else.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._operand(1 - polygen(ZZ, "q"))
            [(1, Sum over no variables of 1), (-1, Sum over no variables of q)]
        """
        from sage_rsos.qseries.sums import fermionic_sum  # it builds on this module

        if isinstance(other, Summable):
            return other.terms()
        monomials = _monomials(other)
        return None if monomials is None else [(c, fermionic_sum.FermionicSum([], 0, power)) for power, c in monomials]

    def __add__(self, other: Any) -> Any:
        r"""
        Return the sum with another sum, a rational number or a polynomial in ``q``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 + FermionicSum([[1]]) + FermionicSum([[2]])).expand(5)
            3 + q + 2*q^2 + 2*q^3 + 3*q^4 + O(q^5)
        """
        terms = self._operand(other)
        return NotImplemented if terms is None else SumCombination([*self.terms(), *terms])

    def __radd__(self, other: Any) -> Any:
        r"""
        Return the sum, with ``other`` first.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: sum(FermionicSum([[a]]) for a in (1, 2))
            (Sum over n >= 0 of q^(n^2) / (q)_n) + (Sum over n >= 0 of q^(2*n^2) / (q)_n)
        """
        terms = self._operand(other)
        return NotImplemented if terms is None else SumCombination([*terms, *self.terms()])

    def __neg__(self) -> SumCombination:
        r"""
        Return the negative.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: -FermionicSum([[1]])
            - (Sum over n >= 0 of q^(n^2) / (q)_n)
        """
        return self * -1

    def __sub__(self, other: Any) -> Any:
        r"""
        Return the difference.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) - FermionicSum([[1]], [1])).expand(6)
            q + q^4 + q^5 + O(q^6)
        """
        return NotImplemented if self._operand(other) is None else self + -other

    def __rsub__(self, other: Any) -> Any:
        r"""
        Return the difference, with ``other`` first.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 - FermionicSum([[1]])).expand(3)
            -q - q^2 + O(q^3)
        """
        return (-self).__radd__(other)

    def __mul__(self, other: Any) -> Any:
        r"""
        Return the multiple by a rational number or a polynomial in ``q``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: 2 * FermionicSum([[1]]), FermionicSum([[1]]) * polygen(ZZ, "q")^2
            (2 * (Sum over n >= 0 of q^(n^2) / (q)_n),
             (Sum over n >= 0 of q^(n^2 + 2) / (q)_n))
        """
        monomials = _monomials(other)
        if monomials is None:
            return NotImplemented
        return SumCombination([(a * c, F.shift(power)) for power, c in monomials for a, F in self.terms()])

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> SumCombination:
        r"""
        Return the quotient by a rational number.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) / 2).expand(3)
            1/2 + 1/2*q + 1/2*q^2 + O(q^3)
        """
        return self * (1 / rational(other, "the divisor"))

    def _expand(self, formulas: list[Formula], denominator: int, prec: int | None, progress: bool) -> Any:
        r"""
        Return the series of formulas, which are not yet rewritten.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([[1]])
            sage: F._expand([F.formula()], 2, 5, False)
            1 + t^2 + t^4 + O(t^5)
        """
        plain: list[Formula] = []
        counts = False
        for formula in formulas:
            counts = counts or any(formula.z) or any([getattr(factor, "z", 0) for factor in formula.factors])
            plain += plain_formulas(formula)
        return expand(plain, denominator, prec, counts, progress)

    def q_expansion(self, prec: Any = 20, progress: bool = False) -> QExpansion:
        r"""
        Return the series in `q` with its prefactor `q^C`, where `C` is the constant of the exponent.

        The precision is ``prec`` whole powers past `q^C`. For a combination, `C` is the least constant.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum.nahm([[2]], 0, -1/60).q_expansion(5)
            q^(-1/60)*(1 + q + q^2 + q^3 + 2*q^4 + O(q^5))
        """
        prec, terms = arguments.optional_precision(prec), self.terms()
        shift = min((F.exponent().constant_coefficient() for _, F in terms), default=QQ.zero())
        formulas = [F.shift(-shift).formula()._replace(coefficient=c) for c, F in terms]
        denominator = lcm(*map(least_denominator, formulas))
        size = None if prec is None else arguments.precision(prec * denominator)
        return q_expansion(self._expand(formulas, denominator, size, progress), shift)


def _monomials(value: Any) -> list[tuple[Any, Any]] | None:
    r"""
    Return the pairs (power, coefficient) of a number or an exact polynomial in ``q``, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.combination import _monomials
        sage: _monomials(1/2), _monomials(polygen(ZZ, "q") - 2), _monomials("q")
        ([(0, 1/2)], [(0, -2), (1, 1)], None)
    """
    if isinstance(value, numbers.Real):
        return [(0, rational(value, "a coefficient"))] if value else []
    try:
        exact = value.parent().variable_names() == ("q",) and getattr(value, "prec", lambda: Infinity)() is Infinity
        return [*zip(value.exponents(), map(QQ, value.coefficients()))] if exact else None
    except (AttributeError, TypeError, ValueError):
        return None


class SumCombination(Summable):
    r"""
    A rational linear combination of fermionic sums, as ``F + G``, ``F - G`` and ``2 * F`` give it.

    INPUT:

    - ``terms`` -- a list of pairs (rational number, :class:`~sage_rsos.FermionicSum`)

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: n = polygen(QQ, "n")
        sage: theta = 2 * FermionicSum(n^2, factors=[]) - 1; theta
        2 * (Sum over n >= 0 of q^(n^2)) - 1
        sage: theta.expand(10)
        1 + 2*q + 2*q^4 + 2*q^9 + O(q^10)
    """

    def __init__(self, terms: Any) -> None:
        r"""
        Check the terms, and merge those that have the same sum.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]]) - FermionicSum([[2]])).run()
        """
        merged: dict[Any, Any] = {}
        for term in sequence(terms, "the terms"):
            if not (isinstance(term, (list, tuple)) and len(term) == 2 and isinstance(term[1], Summable)):
                raise TypeError(f"a term must be a pair (number, FermionicSum), not {show(term)}")
            for c, F in term[1].terms():
                merged[F] = merged.get(F, 0) + c * rational(term[0], "a coefficient")
        self._terms = tuple((c, F) for F, c in merged.items() if c)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (2 * FermionicSum([[1]])).arguments()
            {'terms': ((2, Sum over n >= 0 of q^(n^2) / (q)_n),)}
        """
        return dict(terms=self._terms)

    def terms(self) -> list[tuple[Any, Any]]:
        r"""
        Return the pairs (coefficient, sum).

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.util.interrupts import F
            sage: [c for c, F in (FermionicSum([[1]]) - FermionicSum([[2]])).terms()]
            [1, -1]
        """
        return list(self._terms)

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1/2]]) + FermionicSum([[1/3]])).denominator()
            6
        """
        return Integer(lcm(*(F.denominator() for _, F in self._terms)))

    def expand(self, prec: Any = None, progress: bool = False) -> Any:
        r"""
        Return the series, as :meth:`FermionicSum.expand <sage_rsos.FermionicSum.expand>` does.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1/2]]) - FermionicSum([[1]])).expand(6)
            t - t^2 + t^3 + t^5 + O(t^6)
        """
        formulas = [F.formula()._replace(coefficient=c) for c, F in self._terms]
        return self._expand(formulas, int(self.denominator()), arguments.optional_precision(prec), progress)

    def _typeset(self, use_latex: bool) -> str:
        r"""
        Return the combination as text or as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 - FermionicSum([[1]]) / 2)._typeset(True)
            '1 - \\frac{1}{2} \\sum_{n \\geq 0} \\frac{q^{n^{2}}}{(q)_{n}}'
        """
        words = []
        for c, F in self._terms:
            size, text = typeset(abs(c), use_latex), typeset(F, use_latex)
            if not use_latex:
                text = f"({text})" if F.variables() else text.removeprefix("Sum over no variables of ")
            text = size if text == "1" else text if size == "1" else size + (" " if use_latex else " * ") + text
            words.append(f"{'-' if c < 0 else '+'} {text}")
        return " ".join(words).removeprefix("+ ") or "0"

    def _repr_(self) -> str:
        r"""
        Return the combination as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]) - FermionicSum([[1]])
            0
        """
        return self._typeset(False)

    def _latex_(self) -> str:
        r"""
        Return the combination as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: latex(2 * FermionicSum([[1]]))
            2 \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
        """
        return self._typeset(True)
