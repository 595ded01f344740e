r"""
Fermionic sums, and the ring of their combinations

The two classes share a file because arithmetic on each gives the other.
"""

from __future__ import annotations

import numbers
import warnings
from collections import Counter
from collections.abc import Iterable
from math import lcm
from typing import Any, NamedTuple

from sage.arith.power import generic_power
from sage.rings.integer import Integer
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from sage_rsos.sums.advice import advice
from sage_rsos.sums.definition import (
    checked_parameters,
    read_monomial,
    read_sum,
    replaced_arguments,
)
from sage_rsos.sums.forms import MAX_VARIABLES, is_expression, ring_of
from sage_rsos.sums.operands import Monomial, monomials, quotient
from sage_rsos.sums.single_sum import SingleSum
from sage_rsos.sums.substitution import Substitution, check_finite
from sage_rsos.sums.summable import Summable
from sage_rsos.sums.text import combination_text
from sage_rsos.sums.written import Written, parameter_names, product, times_monomial
from sage_rsos.util.arguments import integer, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC, check_cost
from sage_rsos.util.rationals import number


class SumArithmetic(Summable):
    r"""
    The operations of the ring of sums.

    The other operand is a sum, a rational number, or an exact Laurent polynomial in ``q`` and ``z`` and a
    polynomial in the parameters. If it is symbolic, a power of ``q``, ``z`` or -1 may depend on parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: F, q = FermionicSum([[1]]), polygen(ZZ, "q")
        sage: (F + q)^2 - F^2 == q * (2*F + q)
        True
    """

    def _summed_names(self) -> set[str]:
        r"""
        Return the names of the summation variables.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 + FermionicSum([[1]]))._summed_names()
            {'n'}
        """
        return {written.names[i - 1] for _, written in self._written_terms() for i in written.summed}

    def _of_monomials(self, found: list[Monomial]) -> SumCombination:
        r"""
        Return monomials as a combination of sums over no variables.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]) * SR("q^n")  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: n is summed over, so it cannot occur outside the sum; change the sum with replace
        """
        result = SumCombination([(monomial.coefficient, FermionicSum(read_monomial(monomial))) for monomial in found])
        for name in set(_parameter_names([result])) - set(_parameter_names([self])):
            if name in self._summed_names():
                raise ValueError(
                    f"{name} is summed over, so it cannot occur outside the sum; change the sum with replace"
                )
        for _, F in result.terms():
            for message in advice(F.written()):
                warnings.warn(message, stacklevel=4)
        return result

    def _power_of_q(self, power: Any) -> SumCombination:
        r"""
        Return `q^{power}` as a combination.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._power_of_q(SR("L - 1"))
            q^(L - 1)
        """
        return self._of_monomials([Monomial(1, {"q": power if is_expression(power) else rational(power, "the power")})])

    def _times_monomials(self, other: Summable) -> SumCombination:
        r"""
        Return the product with a combination of monomials.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]], 0, 1/2) * SR("q^(1/2)")).denominator()  # indirect doctest
            1
        """
        terms = [
            (a * b, FermionicSum(times_monomial(F.written(), G.written())))
            for b, G in other.terms()
            for a, F in self.terms()
        ]
        return SumCombination(terms, parameters=_parameter_names([self, other]))

    def _operand(self, other: Any) -> Summable | None:
        r"""
        Return the other operand as a sum, or ``None`` if it is none.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._operand(1 - polygen(ZZ, "q")).terms()
            [(1, Sum over no variables of 1), (-1, Sum over no variables of q)]
        """
        if isinstance(other, Summable):
            return other
        found = monomials(other, _parameter_names([self]), self._summed_names)
        if found is None and (is_expression(other) or isinstance(other, (PowerSeries, LaurentSeries, PuiseuxSeries))):
            raise TypeError(
                f"a sum mixes with exact polynomials in q, z and its parameters, not with {show(other)}; "
                "expand the sum to meet a series, and give other polynomials as its coefficient"
            )
        return None if found is None else self._of_monomials(found)

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether the laws of a commutative ring turn the sum into ``other``, which may be a polynomial.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([[1]])
            sage: F - F == 0, F == 0, F == "F"
            (True, False, False)
        """
        try:
            return super().__eq__(self._operand(other))
        except (TypeError, ValueError):
            return False

    __hash__ = Summable.__hash__

    def __add__(self, other: Any) -> Any:
        r"""
        Return the sum of the two.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 + FermionicSum([[1]]) + FermionicSum([[2]])).expand(5)
            3 + q + 2*q^2 + 2*q^3 + 3*q^4 + O(q^5)
        """
        other = self._operand(other)
        return NotImplemented if other is None else SumCombination(_Unmerged(self, other))

    def __radd__(self, other: Any) -> Any:
        r"""
        Return the sum of the two, with ``other`` first.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: sum(FermionicSum([[a]]) for a in (1, 2))
            (Sum over n >= 0 of q^(n^2) / (q)_n) + (Sum over n >= 0 of q^(2*n^2) / (q)_n)
        """
        other = self._operand(other)
        return NotImplemented if other is None else SumCombination(_Unmerged(other, self))

    def __neg__(self) -> SumCombination:
        r"""
        Return the negative.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: -FermionicSum([[1]])
            - (Sum over n >= 0 of q^(n^2) / (q)_n)
        """
        return SumCombination([(-1, self)])

    def __sub__(self, other: Any) -> Any:
        r"""
        Return the difference.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) - FermionicSum([[1]], [1])).expand(6)
            q + q^4 + q^5 + O(q^6)
        """
        other = self._operand(other)
        return NotImplemented if other is None else self + -other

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
        Return the product. That of two single sums is one sum, over the variables of both.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([[1]])
            sage: 2 * F, F * polygen(ZZ, "q")^2
            (2 * (Sum over n >= 0 of q^(n^2) / (q)_n),
             (Sum over n >= 0 of q^(n^2 + 2) / (q)_n))
            sage: F * FermionicSum([[1]], [1])
            Sum over n, n2 >= 0 of q^(n^2 + n2^2 + n2) / ((q)_n * (q)_n2)
        """
        if isinstance(other, numbers.Real):
            return SumCombination([(other, self)])
        if not isinstance(other, Summable):
            other = self._operand(other)
            return NotImplemented if other is None else self._times_monomials(other)
        if isinstance(self, FermionicSum) and isinstance(other, FermionicSum):
            return FermionicSum(product(self.written(), other.written()))
        check_cost("this product of sums", memory=10**4 * len(self.terms()) * len(other.terms()))
        # Products that differ only in the order of their factors are merged, or a power would have too many.
        total: dict[Any, Any] = {}
        for b, G in other.terms():
            for a, F in self.terms():
                H = F * G
                total[H] = total.get(H, 0) + a * b
        return SumCombination([(c, H) for H, c in total.items()], parameters=_parameter_names([self, other]))

    __rmul__ = __mul__

    def __pow__(self, power: Any) -> Any:
        r"""
        Return a power, whose exponent is a natural number.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]], bilateral=True)^4).expand(6)
            1 + 8*q + 24*q^2 + 32*q^3 + 24*q^4 + 48*q^5 + O(q^6)
        """
        power = integer(power, "the power of a sum", 0, MAX_VARIABLES)
        return generic_power(self, power) if power else 0 * self + 1

    def __truediv__(self, other: Any) -> SumCombination:
        r"""
        Return the quotient by a rational number times powers of ``q`` and ``z``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) / (2 * polygen(ZZ, "q"))).expand(2)
            1/2*q^-1 + 1/2 + 1/2*q + O(q^2)
        """
        found = monomials(rational(other, "the divisor") if isinstance(other, str) else other, (), self._summed_names)
        if found == []:
            raise ZeroDivisionError("a sum cannot be divided by zero")
        if found is None or len(found) > 1:
            raise TypeError(
                f"the divisor must be a number times powers of q and z, not {show(other)}; "
                "for 1 - q^k, multiply by FermionicSum([], factors=[Pochhammer(1, start=k)])"
            )
        return self._times_monomials(self._of_monomials([quotient(Monomial(1, {}), found[0])]))


class FermionicSum(SumArithmetic, SingleSum):
    r"""
    A sum of `p(n) (-1)^{s(n)} z^{u(n)} q^{nAn + bn + c}` times factors, over integers `n_i \ge 0`.

    A *linear form* below is a polynomial or symbolic expression in the variables and the parameters, in
    which Sage's ``floor`` and ``ceil`` of such forms may occur. It may also be the list of the
    coefficients of the variables, perhaps followed by a constant, which may depend on the parameters.

    INPUT:

    - ``quadratic`` -- the rational matrix `A`, a ``QuadraticForm``, or the exponent as a
      polynomial. The matrix means `nAn`, with no factor 1/2; see :meth:`nahm`.
    - ``linear``, ``constant`` -- (default: 0) a linear form and a number, added to the exponent; with
      parameters, each may have the total degree 2
    - ``factors`` -- a list of :class:`~sage_rsos.Pochhammer` symbols, :class:`~sage_rsos.GaussianBinomial`
      and :class:`~sage_rsos.Trinomial` coefficients; the default is `1/(q)_{n_i}` for each
      variable that is not bilateral
    - ``congruences`` -- (default: none) pairs (linear form, modulus): the form must be 0 modulo the modulus
    - ``equations``, ``inequalities`` -- (default: none) linear forms that must be 0, and at least 0
    - ``sign`` -- (default: 0) the linear form `s`; a term needs it to be an integer
    - ``variables`` -- their names, in the order that lists follow. By default a
      polynomial gives those of its ring that the sum mentions.
    - ``denominator`` -- the series is in `q^{1/denominator}`; the default is
      the least that holds the exponent at every integer point
    - ``bilateral`` -- (default: ``False``) ``True``, or a list of the variables that run over all integers
    - ``z`` -- (default: 0) the linear form `u`, the power of a counting variable `z`
    - ``parameters`` -- (default: none) variables, or their names, that stand for integers and are not summed over
    - ``coefficient`` -- (default: 1) the rational polynomial `p`, in the variables and the parameters

    The sum finds its own bounds, and refuses to expand when it cannot prove that finitely many terms lie
    below the precision. Calling it gives values to the parameters and to `z`. Sums form a ring, which holds
    the Laurent polynomials in ``q`` and ``z``; ``==`` compares formulas by the laws of that ring, and expands nothing.

    EXAMPLES:

    The first Rogers-Ramanujan sum, and an Andrews-Gordon sum::

        sage: from sage_rsos import FermionicSum, GaussianBinomial, product_form
        sage: FermionicSum([[1]]).expand(10)
        1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + 4*q^8 + 5*q^9 + O(q^10)
        sage: L, m, n = polygens(QQ, "L, m, n")
        sage: F = FermionicSum((m + n)^2 + n^2); F
        Sum over m, n >= 0 of q^(m^2 + 2*m*n + 2*n^2) / ((q)_m * (q)_n)
        sage: product_form(F.expand(40))
        1 / ((q; q^7)_oo * (q^2; q^7)_oo * (q^5; q^7)_oo * (q^6; q^7)_oo)  (a guess to O(q^40);
        period 7)

    Schur's polynomials, with a parameter::

        sage: S = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: S(L=5).expand()
        1 + q + q^2 + q^3 + 2*q^4 + q^5 + q^6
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
        bilateral: Any = False,
        z: Any = 0,
        parameters: Any = (),
        coefficient: Any = 1,
    ) -> None:
        r"""
        Check the arguments; the result of :meth:`written` may stand for them all.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]], [1])).run()
        """
        if type(quadratic) is Written:
            self._written = quadratic
            return
        self._written, listed = read_sum(
            quadratic,
            linear,
            constant,
            factors=factors,
            congruences=congruences,
            equations=equations,
            inequalities=inequalities,
            sign=sign,
            variables=variables,
            denominator=denominator,
            bilateral=bilateral,
            z=z,
            parameters=parameters,
            coefficient=coefficient,
        )
        written = self._written
        if factors is not None or written.inequalities or any(written.formula.sign):
            for message in advice(written):
                warnings.warn(message, stacklevel=2)
        if listed and variables is None and isinstance(quadratic, Expression) and len(written.summed) > 1:
            warnings.warn(
                f"symbolic variables are sorted by name, so the list for {listed[0]} follows {self.variables()}; "
                "give variables= in your own order, or write an expression",
                stacklevel=2,
            )

    @staticmethod
    def nahm(A: Any, B: Any = 0, C: Any = 0, **options: Any) -> FermionicSum:
        r"""
        Return the Nahm sum of `q^{nAn/2 + Bn + C} / \prod (q)_{n_i}`, as Nahm and Zagier write it.

        INPUT:

        - ``A`` -- a matrix, or a number for one variable; a ``QuadraticForm`` stands for its values
        - ``B``, ``C`` -- (default: 0) a vector, or a number for one variable; a number
        - ``options`` -- further arguments of the constructor

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum.nahm(2, 1, 11/60)
            Sum over n >= 0 of q^(n^2 + n + 11/60) / (q)_n
            sage: FermionicSum.nahm([[4, 2], [2, 2]]).expand(8)
            1 + q + 2*q^2 + 2*q^3 + 3*q^4 + 4*q^5 + 6*q^6 + 7*q^7 + O(q^8)
        """
        if is_expression(A):
            raise TypeError(
                f"the A of a Nahm sum must be a matrix, not {show(A)}; FermionicSum itself takes a polynomial"
            )
        if not hasattr(A, "Gram_matrix_rational"):
            rows = [[A]] if isinstance(A, numbers.Number) else sequence(A, "the rows of the matrix")
            A = [[QQ(number(c)) / 2 for c in sequence(row, "a row of the matrix")] for row in rows]
        return FermionicSum(A, [B] if isinstance(B, numbers.Number) and B else B, C, **options)

    def terms(self) -> list[tuple[Any, FermionicSum]]:
        r"""
        Return the sum as a combination of one term, the pair (1, ``self``); :meth:`term` gives a summand.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).terms()
            [(1, Sum over n >= 0 of q^(n^2) / (q)_n)]
        """
        return [(QQ.one(), self)]

    def replace(self, **changes: Any) -> FermionicSum:
        r"""
        Return the sum with some arguments of the constructor changed.

        INPUT:

        - ``changes`` -- arguments of the constructor. Changing one of ``quadratic``, ``linear`` and ``constant``
          keeps the other two parts of the exponent. New ``variables`` reorder the old ones if they include
          them, and otherwise rename them in order.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).replace(linear=[1])
            Sum over n >= 0 of q^(n^2 + n) / (q)_n
            sage: FermionicSum([[1]]).replace(variables="k")
            Sum over k >= 0 of q^(k^2) / (q)_k
        """
        return FermionicSum(**replaced_arguments(self._written, changes))

    def shift(self, power: Any) -> FermionicSum:
        r"""
        Return `q^{power}` times the sum.

        INPUT:

        - ``power`` -- a rational number, or a polynomial of degree at most 2 in parameters

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).shift(1/2)
            Sum over n >= 0 of q^(n^2 + 1/2) / (q)_n
        """
        [(_, factor)] = self._power_of_q(power).terms()
        return FermionicSum(times_monomial(self._written, factor.written()))

    def __call__(self, **values: Any) -> FermionicSum:
        r"""
        Return the sum with values for parameters and for `z`. It keeps its series variable, if that can hold it.

        INPUT:

        - ``values`` -- for a parameter, an integer or a linear form with integer coefficients, whose variables
          become parameters; for ``z``, 0 or `\pm q^a z^b` with a rational `a` and an integer `b`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: L, n, q, z = polygens(QQ, "L, n, q, z")
            sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L, n)], z=n, parameters=[L])
            sage: F(L=L - 1, z=q*z)
            Sum over n >= 0 of z^n * q^(n^2 + n) * [L - 1, n]
            sage: F(L=2, z=-1).expand()
            1 - q - q^2 + q^4
        """
        return FermionicSum(Substitution(values, parameter_names(self._written))(self._written))


class _Unmerged(NamedTuple):
    r"""
    Two sums that were added. Their terms are merged when they are first needed, so adding up takes linear time.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.fermionic_sum import _Unmerged
        sage: F = FermionicSum([[1]])
        sage: isinstance((F + F)._content, _Unmerged)
        True
    """

    left: Any
    right: Any


class SumCombination(SumArithmetic):
    r"""
    A rational linear combination of fermionic sums, as ``F + G``, ``F - G`` and ``2 * F`` give it.

    INPUT:

    - ``terms`` -- a list of pairs (rational number, :class:`~sage_rsos.FermionicSum` or combination)
    - ``denominator`` -- (default: 1) the denominator is the least multiple of this and of those of the sums
    - ``parameters`` -- (default: none) parameters to have besides those of the sums

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: n = polygen(QQ, "n")
        sage: theta = 2 * FermionicSum(n^2, factors=[]) - 1; theta
        2 * (Sum over n >= 0 of q^(n^2)) - 1
        sage: theta.expand(10)
        1 + 2*q + 2*q^4 + 2*q^9 + O(q^10)
    """

    def __init__(self, terms: Any, denominator: Any = 1, parameters: Any = ()) -> None:
        r"""
        Check the terms, and merge those that are written alike.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]]) - FermionicSum([[2]])).run()
        """
        self._content: Any
        if type(terms) is _Unmerged:
            sums, self._content = list(terms), terms
            if all(type(getattr(F, "_content", None)) is _Unmerged for F in sums):
                terms.right.terms()  # or doubling a sum again and again would pile up exponentially many terms
        else:
            terms = sequence(terms, "the terms")
            for term in terms:
                if not (isinstance(term, (list, tuple)) and len(term) == 2 and isinstance(term[1], Summable)):
                    raise TypeError(f"a term must be a pair (number, FermionicSum), not {show(term)}")
            terms = [(rational(c, "a coefficient"), F) for c, F in terms]
            sums, self._content = [F for _, F in terms], _merged([(a * c, G) for a, F in terms for c, G in F.terms()])
        self._parameters = tuple(sorted({*checked_parameters(parameters), *_parameter_names(sums)}))
        self._given_denominator = lcm(
            integer(denominator, "the denominator", 1, MAX_PREC), *(getattr(F, "_given_denominator", 1) for F in sums)
        )

    def terms(self) -> list[tuple[Any, Any]]:
        r"""
        Return the pairs (coefficient, sum).

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [c for c, _ in (FermionicSum([[1]]) - FermionicSum([[2]])).terms()]
            [1, -1]
        """
        found, stack = [], [self]
        while stack:
            F = stack.pop()
            content = F._content if isinstance(F, SumCombination) else F.terms()  # noqa: SLF001
            if type(content) is _Unmerged:
                stack += [content.right, content.left]
            elif F is self:
                return list(content)
            else:
                found += content
        self._content = _merged(found)
        return list(self._content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (2 * FermionicSum([[1]])).arguments()
            {'terms': ((2, Sum over n >= 0 of q^(n^2) / (q)_n),)}
        """
        arguments: dict[str, Any] = dict(terms=tuple(self.terms()))
        plain = SumCombination(self.terms())
        if plain.denominator() != self.denominator():
            arguments["denominator"] = self.denominator()
        if len(plain.parameters()) != len(self._parameters):
            arguments["parameters"] = self._parameters
        return arguments

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1/2]]) + FermionicSum([[1/3]])).denominator()
            6
        """
        return Integer(lcm(self._given_denominator, *(F.denominator() for _, F in self.terms())))

    def parameters(self) -> tuple[Any, ...]:
        r"""
        Return the parameters in the order of their names, as polynomials.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]], parameters="M") + FermionicSum([[2]], parameters="L")).parameters()
            (L, M)
        """
        return tuple(ring_of(self._parameters).gens()) if self._parameters else ()

    def shift(self, power: Any) -> SumCombination:
        r"""
        Return `q^{power}` times the combination.

        INPUT:

        - ``power`` -- a rational number, or a polynomial of degree at most 2 in parameters

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) - 1).shift(-1).expand(4)
            1 + q + q^2 + 2*q^3 + O(q^4)
        """
        return self._times_monomials(self._power_of_q(power))

    def __call__(self, **values: Any) -> SumCombination:
        r"""
        Return the combination with values for parameters and for `z`.

        INPUT:

        - ``values`` -- as for a :class:`~sage_rsos.FermionicSum`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F, z = FermionicSum([[1]], z=[1]), polygen(ZZ, "z")
            sage: (F + z * F)(z=1)
            2 * (Sum over n >= 0 of q^(n^2) / (q)_n)
        """
        substitution = Substitution(values, self._parameters)
        terms = [(c, FermionicSum(substitution(written))) for c, written in self._written_terms()]
        # Infinite terms must not cancel, as those of (1 - z)/(1 - z) would at z = 1.
        for F, count in Counter(F for _, F in terms).items() if "z" in values else ():
            if count > 1:
                check_finite(F.written())
        result, denominator = SumCombination(terms), lcm(self.denominator(), substitution.denominator)
        # The series variable stays the same even if terms cancel.
        return SumCombination(terms, 1 if result.denominator() == denominator else denominator, substitution.parameters)

    def _repr_(self) -> str:
        r"""
        Return the combination as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]) - FermionicSum([[1]])
            0
        """
        return combination_text(self._written_terms())


def _parameter_names(sums: Iterable[Summable]) -> list[str]:
    r"""
    Return the names of the parameters of some sums, each once.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.fermionic_sum import _parameter_names
        sage: _parameter_names([FermionicSum([[1]], parameters="L")] * 2)
        ['L']
    """
    return sorted({str(x) for F in sums for x in F.parameters()})


def _merged(terms: list[tuple[Any, FermionicSum]]) -> tuple[tuple[Any, FermionicSum], ...]:
    r"""
    Return the pairs (coefficient, sum), with sums that are written alike together, less equal ones that cancel.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.fermionic_sum import _merged
        sage: F, G = FermionicSum([[1]]), FermionicSum([[1]], variables="m")
        sage: [c for c, _ in _merged([(1, F), (2, G), (3, F)])], _merged([(1, F), (-1, G)])
        ([4, 2], ())
    """
    equal: dict[FermionicSum, Any] = {}
    alike: dict[tuple[FermionicSum, Written], Any] = {}
    for c, F in terms:
        key = F, F.written()._replace(defaults=frozenset())
        equal[F], alike[key] = equal.get(F, 0) + c, alike.get(key, 0) + c
    return tuple((c, F) for (F, _), c in alike.items() if c and equal[F])
