r"""
What every element of the ring of sums can do

An element is a list of terms, each a rational number times one formula. Terms with the coefficient 0 are its
provisos; ``provisos.py`` says why they are kept.
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

from sage.arith.power import generic_power
from sage.misc.abstract_method import abstract_method
from sage.misc.lazy_import import LazyImport
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import CommutativeRingElement
from sage.structure.richcmp import op_EQ, op_NE

from sage_rsos.qseries.puiseux import QExpansion, q_expansion
from sage_rsos.storage import StoredValue, is_ours
from sage_rsos.sums.cases import cases_of
from sage_rsos.sums.definition import read_sum
from sage_rsos.sums.expand.evaluation import expand, lowest_power
from sage_rsos.sums.expand.growth import effective_central_charge
from sage_rsos.sums.expand.rewriting import without_trinomials
from sage_rsos.sums.forms import MAX_VARIABLES, UNIT, combined, is_expression, plus_product, ring_of, unit_form
from sage_rsos.sums.formula import Formula, is_monomial, least_denominator, parameter_names
from sage_rsos.sums.latex import sum_latex
from sage_rsos.sums.limits import limit_of
from sage_rsos.sums.normal_form import normal_form
from sage_rsos.sums.operands import Monomial, monomials, quotient
from sage_rsos.sums.operations import times_monomial
from sage_rsos.sums.provisos import behind_zeros, check_proviso
from sage_rsos.sums.reading import listed_names
from sage_rsos.util.arguments import integer, optional_precision, precision, rational, show
from sage_rsos.util.rationals import denominator_of

FermionicSum = LazyImport("sage_rsos.sums.fermionic_sum", "FermionicSum")
SumCombination = LazyImport("sage_rsos.sums.fermionic_sum", "SumCombination")
recurrence_of = LazyImport("sage_rsos.proofs.recurrence", "recurrence_of")

#: The key of the sum 1.
(_ONE,) = normal_form(read_sum([])[0])


class Unmerged(NamedTuple):
    r"""
    Two sums that were added. Their terms are merged when they are first needed, so adding up takes linear time.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.summable import Unmerged
        sage: F = FermionicSum([[1]])
        sage: isinstance((F + F)._content, Unmerged)
        True
    """

    left: Any
    right: Any


def _has_values(formula: Formula) -> bool:
    r"""
    Return whether a sum is known to have a value, whatever its parameters are.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.summable import _has_values
        sage: [_has_values(FermionicSum([[a]], [SR("L")], parameters="L").formula()) for a in (0, 1)]
        [False, True]
    """
    try:
        for case in cases_of(formula):
            for proviso in (case, *behind_zeros(case)):
                check_proviso(proviso)
    except ValueError:
        return False
    return True


def computable_cases(terms: list[tuple[Any, Formula]]) -> list[Formula]:
    r"""
    Return the cases of the pairs (coefficient, formula), which must have no parameter, once the provisos are checked.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.summable import computable_cases
        sage: computable_cases([(1, FermionicSum([[1]], parameters="L").formula())])
        Traceback (most recent call last):
        ...
        ValueError: the sum has parameters, so give their values first, as in F(L=8)
    """
    cases = []
    for c, formula in terms:
        if formula.parameters and (c or not _has_values(formula)):
            call = ", ".join(f"{name}=8" for name in parameter_names(formula))
            raise ValueError(f"the sum has parameters, so give their values first, as in F({call})")
        for case in () if formula.parameters else cases_of(formula):
            for proviso in behind_zeros(case):
                check_proviso(proviso)
            if c and case.coefficient:
                cases.append(case if c == 1 else case._replace(coefficient=c * case.coefficient))
            else:
                check_proviso(case)
    return cases


class Summable(StoredValue, CommutativeRingElement):
    r"""
    The base of :class:`~sage_rsos.FermionicSum` and :class:`~sage_rsos.SumCombination`.

    In arithmetic the other operand is a sum, a rational number, or an exact Laurent polynomial in ``q`` and ``z`` and
    a polynomial in the parameters. If it is symbolic, a power of ``q``, ``z`` or -1 may depend on parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: F, q = FermionicSum([[1]]), polygen(ZZ, "q")
        sage: (F + q)^2 - F^2 == q * (2*F + q)
        True
    """

    @abstract_method
    def terms(self) -> Any:
        r"""
        Return the pairs (rational coefficient, ``FermionicSum``).

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: len((FermionicSum([[1]]) + 1).terms())
            2
        """

    @abstract_method
    def denominator(self) -> Any:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/3]]).denominator()
            3
        """

    @abstract_method
    def parameters(self) -> Any:
        r"""
        Return the parameters, as polynomials.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).parameters()
            ()
        """

    @abstract_method
    def all_terms(self) -> Any:
        r"""
        Return :meth:`terms`, and then each proviso with the coefficient 0.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) - FermionicSum([[1]])).all_terms()
            [(0, Sum over n >= 0 of q^(n^2) / (q)_n)]
        """

    def _formula_terms(self) -> list[tuple[Any, Formula]]:
        r"""
        Return :meth:`all_terms`, with each sum as its formula.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [(c, formula.names) for c, formula in (2 * FermionicSum([[1]]))._formula_terms()]
            [(2, ('n',))]
        """
        return [(c, F.formula()) for c, F in self.all_terms()]

    def formulas(self, parameters: Any = None) -> list[Formula]:
        r"""
        Return plain data for other algorithms: formulas that add up to the sum.

        Their factors are Pochhammer symbols and binomials. A trinomial is written out with one more
        variable, and there is a formula for each residue class of a floor and each monomial of a coefficient.
        One with the coefficient 0 is a proviso.

        INPUT:

        - ``parameters`` -- (default: those of the sum) the names for the last columns of each form;
          they must include those of the sum

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: L, n = polygens(QQ, "L, n")
            sage: [formula] = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).formulas()
            sage: formula.factors, formula.names
            ((Binomial(top=(0, -1, 1), bottom=(0, 1, 0), step=1, extended=False),), ('n', 'L'))
        """
        own = tuple(map(str, self.parameters()))
        names = own if parameters is None else listed_names(parameters)
        if not set(own) <= set(names):
            raise ValueError(f"the parameters must include {show(ring_of(own).gens())}, not {show(parameters)}")
        return [
            without_trinomials(part)._replace(coefficient=c * part.coefficient)
            for c, formula in self._formula_terms()
            for case in cases_of(formula, names)
            for part in (case, *behind_zeros(case))
        ]

    def expand(self, prec: Any = None, progress: bool = False) -> Any:
        r"""
        Return the sum as a series with precision ``prec``.

        INPUT:

        - ``prec`` -- (default: ``None``) the number of powers of the series variable; with none, the sum must
          have finitely many terms and be a polynomial
        - ``progress`` -- (default: ``False``) whether to show progress bars

        OUTPUT:

        A series whose variable is ``q`` for :meth:`denominator` 1, ``t`` for 2, then ``t3``, ``t4`` and so on.
        It is a power series over `\ZZ`, unless it needs more: rational coefficients, negative powers, which make
        it a Laurent series, or coefficients that are polynomials, Laurent polynomials or rational functions in `z`.

        To give `z` a value, call the sum first, as in ``F(z=1).expand(5)``. Sage's ``subs`` on the series
        ignores `z` in silence.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: FermionicSum([[1/2]]).expand(8)
            1 + t + t^3 + t^4 + t^5 + t^6 + t^7 + O(t^8)
            sage: (FermionicSum([[1/2]]) - FermionicSum([[1]])).expand(6)
            t - t^2 + t^3 + t^5 + O(t^6)
            sage: n = polygen(QQ, "n")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(5 - n, n)]).expand()
            1 + q + q^2 + q^3 + 2*q^4 + q^5 + q^6
            sage: FermionicSum(n^2 - 2*n, bilateral=True, z=n).expand(4)
            z*q^-1 + (1 + z^2) + (z^-1 + z^3)*q^3 + O(q^4)
            sage: FermionicSum([[1, -2], [-2, 1]]).expand(8)
            Traceback (most recent call last):
            ...
            ValueError: cannot bound the sum: its exponent must grow in every direction of summation, but
            its quadratic part is negative in some direction
        """
        cases = computable_cases(self._formula_terms())
        return expand(cases, int(self.denominator()), optional_precision(prec), progress)

    def q_expansion(self, prec: Any = 20, progress: bool = False) -> QExpansion:
        r"""
        Return the series in `q`, with a fractional power in front if it needs one.

        INPUT:

        - ``prec`` -- (default: 20) the number of whole powers of `q`, or ``None`` for a polynomial. They are counted
          from the lowest power at which a term of the sum starts. If that is negative, they are counted from the
          constant of the exponent, unless this is lower still
        - ``progress`` -- (default: ``False``) whether to show progress bars

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum.nahm([[2]], 0, -1/60).q_expansion(5)
            q^(-1/60)*(1 + q + q^2 + q^3 + 2*q^4 + O(q^5))
            sage: FermionicSum([[1]], [8], -9, inequalities=[[1, -1]]).q_expansion(3)
            1 + q + q^2 + O(q^3)
        """

        def lowered(formula: Formula, power: Any) -> Formula:
            one = unit_form(0, len(formula.sign))
            return formula._replace(exponent=plus_product(formula.exponent, -power, one, one))

        prec, cases = optional_precision(prec), computable_cases(self._formula_terms())
        formulas = [F.formula() for _, F in self.terms()]
        # Without the least constant of an exponent, the series variable can be a much lower root of q.
        low = QQ(min((formula.exponent[0][0] for formula in formulas), default=0)) / 2
        denominator = lcm(*(least_denominator(lowered(formula, low)) for formula in formulas))
        size = None if prec is None else precision(prec * denominator)
        first = None if size is None else lowest_power(cases, denominator)
        if first is not None and first >= min(low, 0):
            low = first
        return q_expansion(expand([lowered(case, low) for case in cases], denominator, size, progress), low)

    def recurrence(self, start: Any = 0, *, budget: Any = 60, progress: bool = False) -> Any:
        r"""
        Return a proved recurrence in the one parameter, or with no parameter a `q`-difference equation in `z`.

        INPUT:

        - ``start`` -- (default: 0) the least value of the parameter to consider
        - ``budget`` -- (default: 60) the seconds of processor time after which to raise an
          :class:`~sage_rsos.UndecidedError`, or ``oo``
        - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

        OUTPUT: a :class:`~sage_rsos.Recurrence`. In its ``coefficients()``, ``x`` stands for `q^L`; for an
        equation in `z` it stands for `z`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: n, L = polygens(QQ, "n, L")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).recurrence()
            F(L) = F(L-1) + q^(L-1)*F(L-2)  for L >= 2
            sage: FermionicSum(n^2, z=n).recurrence()
            F(z) = F(q*z) + z*q*F(q^2*z)
        """
        return recurrence_of(self, budget, progress, start)

    def limit(self, modulus: Any = None, residue: Any = 0) -> Any:
        r"""
        Return the sum to which this one tends, coefficient by coefficient, as its one parameter grows.

        The result is a theorem, which :doc:`/growing` states and proves. If a hypothesis fails, or if the limit depends
        on the residue of the parameter, a ``ValueError`` says so. With several parameters, write ``F(L=oo)``.

        INPUT:

        - ``modulus``, ``residue`` -- (default: every value) let the parameter grow through this residue class

        OUTPUT: a sum or a combination, with the same series variable if that can hold it

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: n, L = polygens(QQ, "n, L")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).limit()
            Sum over n >= 0 of q^(n^2) / (q)_n
            sage: F = FermionicSum((L - 2*n)^2, factors=[GaussianBinomial(L, 2*n)], parameters=[L])
            sage: F.limit()
            Traceback (most recent call last):
            ...
            ValueError: the limit depends on the residue of L modulo 2; choose one class, as in limit(2, 0)
            sage: F.limit(2, 1)
            Sum over n >= 0; n + 1 = 0 mod 2 of q^(n^2) / (q)_n
        """
        names = [str(x) for x in self.parameters()]
        if len(names) != 1:
            found = f"has {', '.join(names)}; name one, as in F({names[0]}=oo)" if names else "has none"
            raise ValueError(f"a limit needs one parameter to grow, and this sum {found}")
        return limit_of(self, names[0], modulus, residue)

    def effective_central_charge(self) -> Any:
        r"""
        Return the number `c` for which the sum grows as `e^{\pi^2 c / (6\epsilon)}` at `q = e^{-\epsilon} \to 1`.

        The coefficients up to `q^N` then grow as `e^{2\pi\sqrt{cN/6}}`. For a character, `c` is the central charge
        less 24 times the least conformal weight. :doc:`/sums` has the formula, which is maximized in floating point.

        The terms must have positive coefficients, and the sum no `z` and no parameter. A combination may
        subtract sums that grow more slowly than the rest. Anything else raises a ``ValueError``.

        OUTPUT: a real number of 36 bits, so that ``QQ`` turns it into a simple fraction if it is one

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, SuperMinimalModel
            sage: FermionicSum([[1]]).effective_central_charge()
            0.4000000000
            sage: QQ(SuperMinimalModel(3).fermionic_sum().effective_central_charge())
            81/70
            sage: FermionicSum([[1]], sign=[1]).effective_central_charge()
            Traceback (most recent call last):
            ...
            ValueError: the effective central charge needs a sum with positive terms, but some of its largest
            terms, or monomials of its coefficient, may be negative
        """
        return effective_central_charge(computable_cases(self._formula_terms()))

    @cached_property
    def _normal_form(self) -> frozenset[tuple[Hashable, Any]]:
        r"""
        The pairs (key, coefficient) that equality compares.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [c for key, c in (FermionicSum([[1]]) + FermionicSum([[1]], coefficient=2))._normal_form]
            [3]
        """
        if not is_ours(type(self)):  # a user's subclass may mean something else by the same formula
            return frozenset([((type(self), repr(self.arguments())), 1)])
        total: dict[Hashable, Any] = {}
        for a, F in self.terms():
            pairs = normal_form(F.formula()).items() if F is self else F._normal_form  # noqa: SLF001
            for key, c in pairs:
                total[key] = total.get(key, 0) + a * c
        return frozenset((key, c) for key, c in total.items() if c)

    def _is_number(self) -> bool:
        r"""
        Return whether the formula is a rational number.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([])._is_number(), FermionicSum([[1]])._is_number()
            (True, False)
        """
        return all(key == _ONE for key, _ in self._normal_form)

    def _richcmp_(self, other: Summable, op: int) -> Any:
        r"""
        Return whether the laws of a commutative ring turn one formula into the other, or do not.

        The names of the summation variables do not matter. The denominators must agree, unless both sums are
        numbers. So equal sums expand alike, but two sums with the same series need not be equal.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F, G = FermionicSum([[1]]), FermionicSum([[2]], variables="m")
            sage: F * G == G * F, F == G, 0 != F
            (True, False, True)
        """
        if op not in (op_EQ, op_NE):
            raise TypeError(f"sums have no order, so {show(self)} cannot be compared in size")
        alike = self._normal_form == other._normal_form
        return bool(alike and (self._is_number() or self.denominator() == other.denominator())) == (op == op_EQ)

    def __eq__(self, other: object) -> bool:
        r"""
        Compare the sum with anything that can be added to it; Sage alone would leave out symbolic expressions.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([], 0, 2)
            sage: F == SR("q^2"), F == "F"
            (True, False)
        """
        try:
            return self._richcmp_(other if isinstance(other, Summable) else self.parent().operand(other, self), op_EQ)
        except (TypeError, ValueError):
            return False

    def __ne__(self, other: object) -> bool:
        r"""
        Return the opposite of ``==``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([], 0, 2) != SR("q^2")
            False
        """
        return not self == other

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality, among sums and numbers.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([[1]])
            sage: hash(1 * F) == hash(F), hash(F - F + 2) == hash(2)
            (True, True)
        """
        if self._is_number():
            return hash(sum(c for _, c in self._normal_form))
        return hash(self._normal_form)

    def __bool__(self) -> bool:
        r"""
        Return whether the sum is unequal to 0 as a formula, or has a proviso that may fail.

        Sage's polynomials and sparse matrices drop an entry that is false, and its provisos would go with it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: bool(FermionicSum([[1]]) - FermionicSum([[1]]))
            False
        """
        return bool(self._normal_form) or not all(_has_values(F.formula()) for _, F in self.all_terms())

    def _add_(self, other: Summable) -> Any:
        r"""
        Return the sum of the two.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 + FermionicSum([[1]]) - FermionicSum([[2]])).expand(5)
            1 + q + q^4 + O(q^5)
        """
        return SumCombination(Unmerged(self, other))

    def _neg_(self) -> Any:
        r"""
        Return the negative.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: -FermionicSum([[1]])
            - (Sum over n >= 0 of q^(n^2) / (q)_n)
        """
        return SumCombination([(-1, self)])

    def _mul_(self, other: Summable) -> Any:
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
        return self.parent().product_of(self, other)

    def __pow__(self, power: Any) -> Any:
        r"""
        Return a power, whose exponent is a natural number, or for a monomial any integer.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]], bilateral=True)^4).expand(6)
            1 + 8*q + 24*q^2 + 32*q^3 + 24*q^4 + 48*q^5 + O(q^6)
        """
        is_inverse = power in ZZ and power < 0 and self.is_unit()
        power = integer(power, "the power of a sum", -MAX_VARIABLES if is_inverse else 0, MAX_VARIABLES)
        return generic_power(self if power > 0 else ~self, abs(power)) if power else 0 * self + 1

    def __truediv__(self, other: Any) -> Any:
        r"""
        Return the quotient by a rational number times powers of ``q`` and ``z``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]]) / (2 * polygen(ZZ, "q"))).expand(2)
            1/2*q^-1 + 1/2 + 1/2*q + O(q^2)
        """
        if isinstance(other, Summable):
            return self * ~other
        found = monomials(rational(other, "the divisor") if isinstance(other, str) else other, (), self.summed_names)
        if found == []:
            raise ZeroDivisionError("a sum cannot be divided by zero")
        if found is None or len(found) > 1:
            raise TypeError(
                f"the divisor must be a number times powers of q and z, not {show(other)}; "
                "for 1 - q^k, multiply by FermionicSum([], factors=[Pochhammer(1, start=k)])"
            )
        ring = self.parent()
        return ring.product_of(self, ring.of_monomials([quotient(Monomial(1, {}), found[0])], self), times_monomial)

    _div_ = __truediv__

    def __invert__(self) -> Any:
        r"""
        Return the inverse of a rational number times powers of `q` and `z`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: ~(2 * FermionicSum([], 0, 3))
            1/2 * q^(-3)
        """
        if not self._normal_form:
            raise ZeroDivisionError("a sum cannot be divided by zero")
        (c, F), *others = self._formula_terms()
        conditions = F.congruences or F.equations or F.inequalities or denominator_of(F.sign) > 1
        if others or conditions or not is_monomial(F) or any(indices for indices, _ in F.polynomial):
            raise TypeError(f"the divisor must be a number times powers of q and z, not {show(self)}")
        exponent = tuple(combined((-1, row)) for row in F.exponent)
        inverse = F._replace(exponent=exponent, z=combined((-1, F.z)), polynomial=UNIT)
        return SumCombination([(1 / QQ(c * F.polynomial[0][1]), FermionicSum(inverse))])

    inverse_of_unit = __invert__

    def summed_names(self) -> set[str]:
        r"""
        Return the names of the summation variables.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (1 + FermionicSum([[1]])).summed_names()
            {'n'}
        """
        return {F.formula().names[i - 1] for _, F in self.terms() for i in F.formula().summed}

    def _power_of_q(self, power: Any) -> Any:
        r"""
        Return `q^{power}` as a combination.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._power_of_q(SR("L - 1"))
            q^(L - 1)
        """
        power = power if is_expression(power) else rational(power, "the power")
        return self.parent().of_monomials([Monomial(1, {"q": power})], self)

    def subs(self, in_dict: Any = None, **values: Any) -> Any:
        r"""
        Return the sum with values for parameters, for `z` and for `q`, as calling it does.

        INPUT:

        - ``in_dict`` -- (optional) a dictionary of values, by variable
        - ``values`` -- more values, by name

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: n, z = polygens(QQ, "n, z")
            sage: F = FermionicSum(n^2, z=n)
            sage: F.subs({z: -1}), matrix([[F]]).subs(z=1)
            (Sum over n >= 0 of (-1)^n * q^(n^2) / (q)_n,
             [Sum over n >= 0 of q^(n^2) / (q)_n])
        """
        if not isinstance(in_dict or {}, dict):
            raise TypeError(f"the values must be given by name or as a dictionary, not as {show(in_dict)}")
        return self(**{**{str(name): value for name, value in (in_dict or {}).items()}, **values})

    def is_square(self, *others: Any) -> Any:
        r"""
        Refuse a question about ring elements that a formula does not answer.

        INPUT:

        - ``others`` -- ignored

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).is_square()
            Traceback (most recent call last):
            ...
            NotImplementedError: sums are added and multiplied as formulas; for anything else, expand them first
        """
        raise NotImplementedError("sums are added and multiplied as formulas; for anything else, expand them first")

    abs = additive_order = base_extend = inverse_mod = is_nilpotent = is_prime = is_square
    mod = multiplicative_order = order = sqrt = is_square

    def is_unit(self) -> bool:
        r"""
        Return whether the sum has an inverse as a formula, which only a monomial has.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (2 * FermionicSum([])).is_unit()
            True
        """
        try:
            return ~self is not None
        except (TypeError, ZeroDivisionError):
            return False

    def _test_category(self, **options: Any) -> None:
        r"""
        Check that the methods of the category reach the sum.

        Sage's own test asks for a class made at run time. Sums are made by their own two classes, and get those
        methods as Sage's compiled elements do, so this is its test for such elements.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._test_category()
        """
        tester = self._tester(**options)
        tester.assertTrue(hasattr(self, "_dummy_attribute"))

    def _latex_(self) -> str:
        r"""
        Return the formula as LaTeX, in lines that fit an ``article``; it needs ``amsmath`` and ``amssymb``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: latex(2 * FermionicSum([[1]]))
            2 \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
        """
        return sum_latex([(c, F.formula()) for c, F in self.terms()])

    def _repr_latex_(self) -> str:
        r"""
        Return the formula for a notebook, which typesets it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: print(FermionicSum([[1]])._repr_latex_())
            $\displaystyle \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}$
        """
        return rf"$\displaystyle {self._latex_()}$"
