r"""
Fermionic sums and their combinations

The two classes share a file because arithmetic on each gives the other.
"""

from __future__ import annotations

import numbers
import warnings
from math import lcm
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression

from sage_rsos.sums.advice import advice
from sage_rsos.sums.cases import cases_of
from sage_rsos.sums.definition import arguments_of, checked_parameters, read_sum, replaced_arguments, settings_of
from sage_rsos.sums.expand.evaluation import expand
from sage_rsos.sums.forms import combined, is_expression, quadratic_monomials, ring_of, unit_form
from sage_rsos.sums.formula import Formula, expression, has_z, parameter_names
from sage_rsos.sums.limits import limit_of
from sage_rsos.sums.operations import times_monomial
from sage_rsos.sums.ring import RING, merged, parameters_of
from sage_rsos.sums.substitution import Substitution
from sage_rsos.sums.summable import Summable, Unmerged, computable_cases
from sage_rsos.sums.text import combination_text, sum_text
from sage_rsos.util.arguments import integer, integers, optional_precision, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC
from sage_rsos.util.rationals import number

_ONE, _ZERO = QQ.one(), QQ.zero()


class FermionicSum(Summable):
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
    - ``provisos`` -- (default: none) sums that add nothing, but must have a value for this one to have one.
      Giving `z` a value can leave some; see :ref:`provisos`.

    The sum finds its own bounds, and refuses to expand when it cannot prove that finitely many terms lie
    below the precision. Calling it gives values to the parameters, `z` and `q`. Sums form a ring, which holds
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
        provisos: Any = (),
    ) -> None:
        r"""
        Check the arguments; the result of :meth:`formula` may stand for all but the provisos.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]], [1])).run()
        """
        Element.__init__(self, RING)
        self._provisos: tuple[FermionicSum, ...] = ()
        if type(provisos) is not tuple or provisos:
            together = SumCombination([(0, F) for F in sequence(provisos, "the provisos")])
            own = parameter_names(quadratic) if type(quadratic) is Formula else checked_parameters(parameters)
            if not set(parameters_of([together])) <= set(own):
                raise ValueError(f"the provisos may have only the parameters of the sum, not {together.parameters()}")
            self._provisos = tuple(F for _, F in together.all_terms())
        if type(quadratic) is Formula:
            self._formula = quadratic
            return
        self._formula, listed = read_sum(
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
        formula = self._formula
        if factors is not None or formula.inequalities or any(formula.sign):
            for message in advice(formula):
                warnings.warn(message, stacklevel=2)
        if listed and variables is None and isinstance(quadratic, Expression) and len(formula.summed) > 1:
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
        return [(_ONE, self)]

    def all_terms(self) -> list[tuple[Any, FermionicSum]]:
        r"""
        Return the pair (1, ``self``), and then each proviso with the coefficient 0.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [c for c, _ in FermionicSum([[1]], z=[1])(z=0).all_terms()]
            [1, 0]
        """
        return [(_ONE, self), *[(_ZERO, F) for F in self._provisos]]

    def formula(self) -> Formula:
        r"""
        Return the sum as plain data, for the package's own algorithms.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], [1]).formula().exponent
            ((0, 1), (1, 2))
        """
        return self._formula

    written = formula

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).arguments()["factors"]
            (1 / (q)_n,)
        """
        return {**arguments_of(self._formula), **({"provisos": self._provisos} if self._provisos else {})}

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]]).denominator()
            2
        """
        return Integer(self._formula.denominator)

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the summation variables, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).fermionic_sum().variables()
            (p1, p2, p3)
        """
        return tuple(ring_of(self._formula.names).gen(i - 1) for i in self._formula.summed)

    def parameters(self) -> tuple[Any, ...]:
        r"""
        Return the parameters, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], parameters="L").parameters()
            (L,)
        """
        return tuple(ring_of(self._formula.names).gen(i - 1) for i in self._formula.parameters)

    def exponent(self) -> Any:
        r"""
        Return the exponent of `q`, as a polynomial; if it has a floor, as a symbolic expression.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().exponent()
            3/2*p1^2 + 4*p1*p2 + 4*p2^2
        """
        return expression(self._formula, quadratic_monomials(self._formula.exponent))

    def quadratic_form(self) -> Any:
        r"""
        Return the symmetric matrix `A`; a floor counts as its argument.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().quadratic_form()
            [3/2   2]
            [  2   4]
        """
        end = len(self._formula.summed) + 1
        return matrix(QQ, [row[1:end] for row in cases_of(self._formula)[0].exponent[1:end]]) / 2

    def factors(self) -> list[Any]:
        r"""
        Return the Pochhammer symbols, Gaussian binomials and trinomials.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().factors()
            [(-q^(1/2); q)_(p1 + 2*p2), 1 / (q)_(2*p1 + 4*p2), [p1 + 2*p2, p1]]
        """
        return list(settings_of(self._formula)["factors"])

    def term(self, values: Any, prec: Any = None) -> Any:
        r"""
        Return one term of the sum, as a series; it is 0 outside the sum's range.

        INPUT:

        - ``values`` -- a list of integers, one for each of the :meth:`variables`
        - ``prec`` -- (default: ``None``) the precision, as in :meth:`expand`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).term([2], 9)
            q^4 + q^5 + 2*q^6 + 2*q^7 + 3*q^8 + O(q^9)
        """
        values, formula = integers(values, "the values"), self._formula
        if len(values) != len(formula.summed):
            raise ValueError(f"one value is needed for each of {self.variables()}, not {show(values)}")
        units = [unit_form(i, len(formula.sign)) for i in formula.summed]
        formula = formula._replace(
            equations=(*formula.equations, *(combined((1, n), plus=-x) for n, x in zip(units, values)))
        )
        cases = computable_cases([(1, formula), *self._formula_terms()[1:]])
        return expand(cases, formula.denominator, optional_precision(prec), False)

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
        arguments = replaced_arguments(self._formula, changes)
        kept = checked_parameters(arguments.get("parameters", ()))
        provisos = [
            F.replace(parameters=[x for x in F.parameters() if str(x) in kept]) if "parameters" in changes else F
            for F in self._provisos
        ]
        return FermionicSum(**{"provisos": provisos, **arguments})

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
        return FermionicSum(times_monomial(self._formula, factor.formula()), provisos=self._provisos)

    def __call__(self, **values: Any) -> Any:
        r"""
        Return the sum with values for parameters, for `z` and for `q`.

        It keeps its series variable, if that can hold it. A value for `q` changes that variable with it, and may split
        the sum into a combination. :doc:`/growing` says when such a value has a meaning.

        INPUT:

        - ``values`` -- for a parameter, an integer or a linear form with integer coefficients, whose variables
          become parameters, or ``oo`` for the :meth:`limit`, which is taken last; for ``z``, 0 or `\pm q^a z^b` with a
          rational `a` and an integer `b`; for ``q``, `\pm q^a` with a rational `a \neq 0`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: L, n, q, z = polygens(QQ, "L, n, q, z")
            sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L, n)], z=n, parameters=[L])
            sage: F(L=L - 1, z=q*z)
            Sum over n >= 0 of z^n * q^(n^2 + n) * [L - 1, n]
            sage: F(L=2, z=-1).expand()
            1 - q - q^2 + q^4
            sage: F(q=1/q)
            Sum over n >= 0 of z^n * q^(-L*n) * [L, n]
            sage: F(L=oo, z=1, q=q^2)
            Sum over n >= 0 of q^(2*n^2) / (q^2; q^2)_n
        """
        substitution = Substitution(values, parameter_names(self._formula))
        (_, F), *others = terms = _with_values(self, substitution)
        if any(c for c, _ in others):
            F = _checked(SumCombination(terms))
        elif others:
            F = _checked(FermionicSum(F.formula(), provisos=[G for _, G in others]))
        return limit_of(F, *substitution.growing) if substitution.growing else F

    def _repr_(self) -> str:
        r"""
        Return the sum as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]], [1/2], sign=[1])
            Sum over n >= 0 of (-1)^n * q^(1/2*n^2 + 1/2*n) / (q)_n
        """
        return sum_text(self._formula)


class SumCombination(Summable):
    r"""
    A rational linear combination of fermionic sums, as ``F + G``, ``F - G`` and ``2 * F`` give it.

    INPUT:

    - ``terms`` -- a list of pairs (rational number, :class:`~sage_rsos.FermionicSum` or combination); a sum
      whose coefficient is or becomes 0 must still have a value, see :ref:`provisos`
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
        Element.__init__(self, RING)
        self._content: Any
        if type(terms) is Unmerged:
            sums, self._content = list(terms), terms
            if all(type(getattr(F, "_content", None)) is Unmerged for F in sums):
                terms.right.all_terms()  # or doubling a sum again and again would pile up exponentially many terms
        else:
            terms = sequence(terms, "the terms")
            for term in terms:
                if not (isinstance(term, (list, tuple)) and len(term) == 2 and isinstance(term[1], Summable)):
                    raise TypeError(f"a term must be a pair (number, FermionicSum), not {show(term)}")
            terms = [(rational(c, "a coefficient"), F) for c, F in terms]
            sums, self._content = (
                [F for _, F in terms],
                merged([(a * c, G) for a, F in terms for c, G in F.all_terms()]),
            )
        self._parameters = tuple(sorted({*checked_parameters(parameters), *parameters_of(sums)}))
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
        return [(c, F) for c, F in self.all_terms() if c]

    def all_terms(self) -> list[tuple[Any, Any]]:
        r"""
        Return :meth:`terms`, and then each proviso with the coefficient 0.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [c for c, _ in (0 * FermionicSum([[1]]) - FermionicSum([[2]])).all_terms()]
            [-1, 0]
        """
        found, stack = [], [self]
        while stack:
            F = stack.pop()
            content = F._content if isinstance(F, SumCombination) else F.all_terms()  # noqa: SLF001
            if type(content) is Unmerged:
                stack += [content.right, content.left]
            elif F is self:
                return list(content)
            else:
                found += content
        self._content = merged(found)
        return list(self._content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (2 * FermionicSum([[1]])).arguments()
            {'terms': ((2, Sum over n >= 0 of q^(n^2) / (q)_n),)}
        """
        arguments: dict[str, Any] = dict(terms=tuple(self.all_terms()))
        plain = SumCombination(self.all_terms())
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
        return RING.product_of(self, self._power_of_q(power), times_monomial)

    def __call__(self, **values: Any) -> Any:
        r"""
        Return the combination with values for parameters, for `z` and for `q`.

        INPUT:

        - ``values`` -- as for a :class:`~sage_rsos.FermionicSum`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F, z = FermionicSum([[1]], z=[1]), polygen(ZZ, "z")
            sage: (F + z * F)(z=1)
            2 * (Sum over n >= 0 of q^(n^2) / (q)_n)
        """
        substitution = Substitution(values, self._parameters)
        result = SumCombination(_with_values(self, substitution))
        denominator = substitution.denominator(self.denominator())
        # The series variable stays the same even if terms cancel.
        denominator = 1 if result.denominator() == denominator else denominator
        result = _checked(SumCombination(result.all_terms(), denominator, substitution.parameters))
        return limit_of(result, *substitution.growing) if substitution.growing else result

    def _repr_(self) -> str:
        r"""
        Return the combination as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]) - FermionicSum([[1]])
            0
        """
        return combination_text([(c, F.formula()) for c, F in self.terms()])


def _with_values(element: Summable, substitution: Substitution) -> list[tuple[Any, FermionicSum]]:
    r"""
    Return all the terms of an element after a substitution, each followed by the provisos that this leaves.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: len(FermionicSum([[1]], z=[1])(z=0).all_terms())  # indirect doctest
        2
    """
    return [
        (a, FermionicSum(formula))
        for c, F in element.all_terms()
        for a, formulas in zip((c, 0), substitution(F.formula()))
        for formula in formulas
    ]


def _checked(element: Any) -> Any:
    r"""
    Return an element, once those of its provisos are checked that wait for no more values.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: ((1 - polygen(ZZ, "z")) * FermionicSum([[0]], z=[1]))(z=1)  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: terms that cancel, ...
    """
    provisos = [F.formula() for c, F in element.all_terms() if not c]
    computable_cases([(0, formula) for formula in provisos if not formula.parameters and not has_z(formula)])
    return element
