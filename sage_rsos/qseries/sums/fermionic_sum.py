r"""
Fermionic sums
"""

from __future__ import annotations

import numbers
import warnings
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.advice import advice
from sage_rsos.qseries.sums.combination import Summable
from sage_rsos.qseries.sums.factors import plain_factor, product_text, public_factor
from sage_rsos.qseries.sums.forms import Affine, Names, Quadratic, as_polynomial, combined
from sage_rsos.qseries.sums.plain import Formula, Symbol, least_denominator, mentioned, powers_of, selected
from sage_rsos.qseries.typesetting import q_power, typeset
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC


def _as_polynomial(form: Quadratic, ring: Any) -> Any:
    r"""
    Return a quadratic form as an element of ``ring``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.fermionic_sum import _as_polynomial
        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: _as_polynomial(((0, 1), (1, 2)), ring_of("n"))
        n^2 + n
    """
    return sum(x * as_polynomial(row, ring) for x, row in zip((1, *ring.gens()), form)) / 2


def _conditions(read: Callable[[Any, str], Affine], congruences: Any, *others: Any) -> tuple[tuple[Any, ...], ...]:
    r"""
    Return the congruences, the equations and the inequalities, checked.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.fermionic_sum import _conditions
        sage: from sage_rsos.qseries.sums.forms import affine
        sage: _conditions(lambda form, name: affine(form, ("n",), name), [([1], 2)], [], [[-1, 5]])
        ((((0, 1), 2),), (), ((5, -1),))
    """
    if all(type(group) is tuple and not group for group in (congruences, *others)):
        return (), (), ()
    pairs = sequence(congruences, "the congruences")
    for pair in pairs:
        if not isinstance(pair, (list, tuple)) or len(pair) != 2:
            raise TypeError(f"a congruence must be a pair (linear form, modulus), not {show(pair)}")
    rest = (tuple(read(form, "a condition") for form in sequence(group, "the conditions")) for group in others)
    return tuple((read(form, "a congruence"), integer(m, "a modulus", 1)) for form, m in pairs), *rest


def _numbers(variables: Any, names: Names) -> tuple[int, ...]:
    r"""
    Return the numbers of the bilateral variables.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.fermionic_sum import _numbers
        sage: _numbers("n", ("m", "n"))
        (2,)
    """
    chosen = forms.names_of([variables] if forms.is_expression(variables) else variables)
    if not set(chosen) <= set(names):
        raise ValueError(f"the bilateral variables must be among ({', '.join(names)}), not {show(variables)}")
    return tuple(sorted(names.index(name) + 1 for name in chosen))


@lru_cache(maxsize=64)
def _default_factors(size: int, summed: tuple[int, ...], bilateral: tuple[int, ...]) -> tuple[Symbol, ...]:
    r"""
    Return `1/(q)_n` for each variable that starts at 0.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.fermionic_sum import _default_factors
        sage: [factor.length for factor in _default_factors(2, (1, 2), (1,))]
        [(0, 0, 1)]
    """
    units = [tuple(int(i == j) for j in range(size + 1)) for i in range(size + 1)]
    return tuple(Symbol(units[i], units[0], 1, 1, -1) for i in summed if i not in bilateral)


class FermionicSum(Summable):
    r"""
    A sum of `(-1)^{s(n)} z^{u(n)} q^{nAn + bn + c}` times factors, over integers `n_i \ge 0`.

    A *linear form* below is a polynomial or symbolic expression in the
    variables, or the list of its coefficients, perhaps followed by a constant.

    INPUT:

    - ``quadratic`` -- the rational matrix `A`, a ``QuadraticForm``, or the exponent as a
      polynomial. The matrix means `nAn`, with no factor 1/2; see :meth:`nahm`.
    - ``linear``, ``constant`` -- (default: 0) a linear form and a number, added to the exponent
    - ``factors`` -- a list of :class:`~sage_rsos.Pochhammer` symbols and
      :class:`~sage_rsos.GaussianBinomial` coefficients; the default is `1/(q)_{n_i}` for each
      variable that is not bilateral
    - ``congruences`` -- pairs (linear form, modulus): the form must be 0 modulo the modulus
    - ``equations``, ``inequalities`` -- linear forms that must be 0, and at least 0
    - ``sign`` -- (default: 0) the linear form `s`; a term needs it to be an integer
    - ``variables`` -- their names, in the order that lists follow. By default a
      polynomial gives those of its ring that the sum mentions.
    - ``denominator`` -- the series is in `q^{1/denominator}`; the default is
      the least that holds the exponent at every integer point
    - ``bilateral`` -- (default: ``False``) ``True``, or a list of the variables that run over all integers
    - ``z`` -- (default: 0) the linear form `u`, the power of a counting variable `z`

    The sum finds its own bounds, and refuses to expand when it cannot prove
    that finitely many terms lie below the precision. Sums can be added, and
    multiplied by rational numbers and by polynomials in ``q``.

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
        bilateral: Any = False,
        z: Any = 0,
    ) -> None:
        r"""
        Check the arguments and write every form in one ring.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]], [1])).run()
        """
        names, form = forms.quadratic(quadratic, variables)
        self._names, self._summed = names, tuple(range(1, len(names) + 1))
        self._implicit = variables is None and type(quadratic) is not list and forms.is_expression(quadratic)
        self._default_factors, self._given_denominator = factors is None, denominator is not None
        listed: list[str] = []
        zero = (0,) * len(form)

        def read(value: Any, name: str) -> Affine:
            if type(value) is int and not value:
                return zero
            if isinstance(value, forms.LISTS):
                listed.append(name)
            return forms.affine(value, names, name)

        for i, c in enumerate(read(linear, "the linear term")):
            form[0][i] += c
            form[i][0] += c
        form[0][0] += 2 * forms.number(constant, "the constant")
        self._congruences, self._equations, self._inequalities = _conditions(read, congruences, equations, inequalities)
        self._formula = formula = Formula(
            tuple(map(tuple, form)),
            () if factors is None else tuple(plain_factor(factor, read) for factor in sequence(factors, "the factors")),
            tuple([combined((QQ((1, m)), row)) for row, m in self._congruences]),
            (*self._inequalities, *self._equations, *[combined((-1, row)) for row in self._equations]),
            read(sign, "the sign"),
            read(z, "the power of z"),
            () if isinstance(bilateral, bool) else _numbers(bilateral, names),
        )
        if self._implicit:
            self._summed = mentioned(formula)
        if bilateral is True:
            formula = formula._replace(bilateral=self._summed)
        if factors is None:
            formula = Formula(
                formula.exponent, _default_factors(len(names), self._summed, formula.bilateral), *formula[2:]
            )
        self._formula = formula
        self._denominator = integer(
            least_denominator(formula) if denominator is None else denominator, "the denominator", 1, MAX_PREC
        )
        for power in powers_of(formula) if self._given_denominator else ():
            if power * self._denominator not in ZZ:
                raise ValueError(f"a factor has q^({power}), which the denominator {denominator} must be able to hold")
        if factors is not None or self._inequalities or any(formula.sign):
            for message in advice(formula, self._inequalities, self._ring):
                warnings.warn(message, stacklevel=2)
        if listed and self._implicit and len(names) > 1 and isinstance(quadratic, Expression):
            warnings.warn(
                f"symbolic variables are sorted by name, so the list for {listed[0]} follows ({', '.join(names)}); "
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
        - other options go to the constructor

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum.nahm(2, 1, 11/60)
            Sum over n >= 0 of q^(n^2 + n + 11/60) / (q)_n
            sage: FermionicSum.nahm([[4, 2], [2, 2]]).expand(8)
            1 + q + 2*q^2 + 2*q^3 + 3*q^4 + 4*q^5 + 6*q^6 + 7*q^7 + O(q^8)
        """
        if forms.is_expression(A):
            raise TypeError(
                f"the A of a Nahm sum must be a matrix, not {show(A)}; FermionicSum itself takes a polynomial"
            )
        if not hasattr(A, "Gram_matrix_rational"):
            rows = [[A]] if isinstance(A, numbers.Number) else sequence(A, "the rows of the matrix")
            A = [[QQ(forms.number(c)) / 2 for c in sequence(row, "a row of the matrix")] for row in rows]
        return FermionicSum(A, [B] if isinstance(B, numbers.Number) and B else B, C, **options)

    def _ring(self) -> Any:
        r"""
        Return the ring of the forms, which may have variables that are not summed over.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._ring()
            Multivariate Polynomial Ring in n over Rational Field
        """
        return forms.ring_of(self._names)

    def _settings(self, ring: Any) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor but for the exponent, with the forms in ``ring``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: FermionicSum([[1]])._settings(ring_of("k"))["factors"]
            (1 / (q)_k,)
        """
        formula, gens, form = self._formula, ring.gens(), partial(as_polynomial, ring=ring)
        settings = dict(
            factors=tuple(public_factor(factor, ring) for factor in formula.factors),
            congruences=tuple((form(row), m) for row, m in self._congruences),
            equations=tuple(map(form, self._equations)),
            inequalities=tuple(map(form, self._inequalities)),
            sign=form(formula.sign),
            denominator=self._denominator if self._given_denominator else None,
        )
        # What is not used is not stored, so that equal sums keep one stored form.
        if formula.bilateral:
            settings["bilateral"] = tuple(str(gens[i - 1]) for i in formula.bilateral)
        if any(formula.z):
            settings["z"] = form(formula.z)
        return settings

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).arguments()["factors"]
            (1 / (q)_n,)
        """
        named = {} if self._summed == mentioned(self._formula) else {"variables": self._names}
        return dict(quadratic=self.exponent(), **self._settings(self._ring()), **named)

    def formula(self) -> Formula:
        r"""
        Return the sum as plain data, in its summation variables.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], [1]).formula().exponent
            ((0, 1), (1, 2))
        """
        return self._formula if len(self._summed) == len(self._names) else selected(self._formula, self._summed)

    def terms(self) -> list[tuple[Any, FermionicSum]]:
        r"""
        Return the sum as a combination of one term, the pair (1, ``self``); :meth:`term` gives a summand.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).terms()
            [(1, Sum over n >= 0 of q^(n^2) / (q)_n)]
        """
        return [(QQ.one(), self)]

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]]).denominator()
            2
        """
        return Integer(self._denominator)

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the summation variables, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).fermionic_sum().variables()
            (p1, p2, p3)
        """
        gens = self._ring().gens()
        return tuple(gens[i - 1] for i in self._summed)

    def exponent(self) -> Any:
        r"""
        Return the exponent of `q`, as a polynomial.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().exponent()
            3/2*p1^2 + 4*p1*p2 + 4*p2^2
        """
        return _as_polynomial(self._formula.exponent, self._ring())

    def quadratic_form(self) -> Any:
        r"""
        Return the symmetric matrix `A`.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().quadratic_form()
            [3/2   2]
            [  2   4]
        """
        return matrix(QQ, [row[1:] for row in self.formula().exponent[1:]]) / 2

    def factors(self) -> list[Any]:
        r"""
        Return the Pochhammer symbols and Gaussian binomials.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().factors()
            [(-q^(1/2); q)_(p1 + 2*p2), 1 / (q)_(2*p1 + 4*p2), [p1 + 2*p2, p1]]
        """
        return [public_factor(factor, self._ring()) for factor in self._formula.factors]

    def replace(self, **changes: Any) -> FermionicSum:
        r"""
        Return the sum with some arguments of the constructor changed.

        Changing one of ``quadratic``, ``linear`` and ``constant`` keeps the other two parts of the exponent.
        New ``variables`` reorder the old ones if they include them, and otherwise rename them in order.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).replace(linear=[1])
            Sum over n >= 0 of q^(n^2 + n) / (q)_n
            sage: FermionicSum([[1]]).replace(variables="k")
            Sum over k >= 0 of q^(k^2) / (q)_k
        """
        names, old = [*self._names], [self._names[i - 1] for i in self._summed]
        if changes.get("variables") is not None and not set(old) <= set(new := forms.names_of(changes["variables"])):
            if len(new) != len(old):
                raise ValueError(
                    f"the variables must include or rename ({', '.join(old)}), not {show(changes['variables'])}"
                )
            renamed = dict(zip(old, new))
            names = [renamed.get(name, f"{name}_unused" if name in new else name) for name in names]
        ring = forms.ring_of(names)
        (constant, *linear), exponent = self._formula.exponent[0], _as_polynomial(self._formula.exponent, ring)
        linear_part, constant = as_polynomial((0, *linear), ring), QQ(constant) / 2
        settings = dict(
            self._settings(ring), quadratic=exponent - linear_part - constant, linear=linear_part, constant=constant
        )
        if not self._implicit or getattr(changes.get("quadratic", exponent), "parent", tuple)() is not ring:
            settings["variables"] = names
        if self._default_factors:
            settings["factors"] = None
        return FermionicSum(**{**settings, **changes})

    def shift(self, power: Any) -> FermionicSum:
        r"""
        Return `q^{power}` times the sum.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).shift(1/2)
            Sum over n >= 0 of q^(n^2 + 1/2) / (q)_n
        """
        power = rational(power, "the power")
        if not power:
            return self
        kept = {"denominator": power.denominator().lcm(self._denominator)} if self._given_denominator else {}
        return self._quietly(constant=self.exponent().constant_coefficient() + power, **kept)

    def _quietly(self, **changes: Any) -> FermionicSum:
        r"""
        Return :meth:`replace`, without the warnings that ``self`` has given already.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]])._quietly(constant=1)
            Sum over n >= 0 of q^(n^2 + 1) / (q)_n
        """
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return self.replace(**changes)

    def expand(self, prec: Any = None, progress: bool = False) -> Any:
        r"""
        Return the sum as a series with precision ``prec``.

        The variable is ``q`` for denominator 1, ``t`` for 2, then ``t3``, ``t4`` and so on, and ``prec``
        counts its powers. With no ``prec`` the sum must have finitely many terms and be a polynomial.

        The result is a power series over `\ZZ`, unless it needs more: rational coefficients,
        polynomials or Laurent polynomials in `z`, or negative powers, which make it a Laurent series.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: FermionicSum([[1/2]]).expand(8)
            1 + t + t^3 + t^4 + t^5 + t^6 + t^7 + O(t^8)
            sage: n = polygen(QQ, "n")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(5 - n, n)]).expand()
            1 + q + q^2 + q^3 + 2*q^4 + q^5 + q^6
            sage: FermionicSum(n^2 - 2*n, bilateral=True, z=n).expand(4)
            z*q^-1 + (1 + z^2) + (z^-1 + z^3)*q^3 + O(q^4)
            sage: FermionicSum([[1, -2], [-2, 1]]).expand(8)
            Traceback (most recent call last):
            ...
            ValueError: cannot bound the sum: its exponent must grow in every direction of summation, but
            the quadratic form falls to -1/2 on directions of size 1
        """
        return self._expand([self.formula()], self._denominator, arguments.optional_precision(prec), progress)

    def term(self, values: Any, prec: Any = None) -> Any:
        r"""
        Return the term at which the variables have these ``values``; it is 0 outside the sum's range.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).term([2], 9)
            q^4 + q^5 + 2*q^6 + 2*q^7 + 3*q^8 + O(q^9)
        """
        values, variables = arguments.integers(values, "the values"), self.variables()
        if len(values) != len(variables):
            raise ValueError(f"one value is needed for each of {variables}, not {show(values)}")
        formula = self.formula()
        fixed = [(-value, *(int(i == j) for j in range(len(values)))) for i, value in enumerate(values)]
        formula = formula._replace(
            inequalities=(*formula.inequalities, *fixed, *(combined((-1, row)) for row in fixed))
        )
        return self._expand([formula], self._denominator, arguments.optional_precision(prec), False)

    def _typeset(self, use_latex: bool) -> tuple[list[str], str]:
        r"""
        Return the conditions of the sum and its general term, as text or as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], congruences=[([1], 2)])._typeset(False)
            (['n >= 0', 'n = 0 mod 2'], 'q^(n^2) / (q)_n')
        """
        at_least, congruent = (r"\geq", r"\equiv 0 \pmod{%d}") if use_latex else (">=", "= 0 mod %d")
        settings, conditions = self._settings(self._ring()), []
        for relation, bilateral in ((f"{at_least} 0", False), (r"\in \mathbb{Z}" if use_latex else "in ZZ", True)):
            chosen = [x for x in self.variables() if (str(x) in settings.get("bilateral", ())) == bilateral]
            conditions += [f"{', '.join(typeset(x, use_latex) for x in chosen)} {relation}"] if chosen else []
        conditions += [f"{typeset(form, use_latex)} {congruent % m}" for form, m in settings["congruences"]]
        for relation, group in (("=", "equations"), (at_least, "inequalities")):
            for form in settings[group]:
                offset = form.constant_coefficient()
                conditions.append(f"{typeset(form - offset, use_latex)} {relation} {typeset(-offset, use_latex)}")
        powers = ((settings["sign"], "(-1)"), (settings.get("z"), "z"), (self.exponent(), "q"))
        return conditions, product_text(
            settings["factors"], [q_power(f, use_latex, x) for f, x in powers if f], use_latex
        )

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
