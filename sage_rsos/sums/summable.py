r"""
What a sum and a combination of sums can tell: their series, and whether they are equal
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from math import lcm
from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.misc.lazy_import import LazyImport
from sage.rings.rational_field import QQ

from sage_rsos.qseries.puiseux import QExpansion, q_expansion
from sage_rsos.storage import StoredValue, is_ours
from sage_rsos.sums.definition import read_sum
from sage_rsos.sums.expand.evaluation import expand
from sage_rsos.sums.expand.growth import effective_central_charge
from sage_rsos.sums.expand.rewriting import without_trinomials
from sage_rsos.sums.forms import ring_of
from sage_rsos.sums.formula import Formula, least_denominator
from sage_rsos.sums.latex import sum_latex
from sage_rsos.sums.normal_form import normal_form
from sage_rsos.sums.reading import listed_names
from sage_rsos.sums.written import Written, formulas_of, parameter_names
from sage_rsos.util.arguments import optional_precision, precision, show
from sage_rsos.util.rationals import number

recurrence_of = LazyImport("sage_rsos.proofs.recurrence", "recurrence_of")

#: The key of the sum 1.
(_ONE,) = normal_form(read_sum([])[0])


def numeric_formulas(terms: list[tuple[Any, Written]]) -> list[Formula]:
    r"""
    Return the formulas of the pairs (coefficient, sum), which must have no parameter.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.summable import numeric_formulas
        sage: numeric_formulas([(1, FermionicSum([[1]], parameters="L").written())])
        Traceback (most recent call last):
        ...
        ValueError: the sum has parameters, so give their values first, as in F(L=8)
    """
    formulas = []
    for c, written in terms:
        if written.parameters:
            call = ", ".join(f"{name}=8" for name in parameter_names(written))
            raise ValueError(f"the sum has parameters, so give their values first, as in F({call})")
        for formula in formulas_of(written, ()):
            formulas.append(formula if c == 1 else formula._replace(coefficient=c * formula.coefficient))
    return formulas


class Summable(StoredValue):
    r"""
    The base of :class:`~sage_rsos.FermionicSum` and :class:`~sage_rsos.SumCombination`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.summable import Summable
        sage: isinstance(FermionicSum([[1]]), Summable)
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

    def _written_terms(self) -> list[tuple[Any, Written]]:
        r"""
        Return :meth:`terms`, with each sum as plain data.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [(c, written.names) for c, written in (2 * FermionicSum([[1]]))._written_terms()]
            [(2, ('n',))]
        """
        return [(c, F.written()) for c, F in self.terms()]

    def formulas(self, parameters: Any = None) -> list[Formula]:
        r"""
        Return plain data for other algorithms: formulas that add up to the sum.

        Their factors are Pochhammer symbols and binomials. A trinomial is written out with one more
        variable, and there is a formula for each residue class of a floor and each monomial of a coefficient.

        INPUT:

        - ``parameters`` -- (default: those of the sum) the names for the last columns of each form;
          they must include those of the sum

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: L, n = polygens(QQ, "L, n")
            sage: [formula] = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).formulas()
            sage: formula.factors, formula.parameters
            ((Binomial(top=(0, -1, 1), bottom=(0, 1, 0), step=1, extended=False),), 1)
        """
        own = tuple(map(str, self.parameters()))
        names = own if parameters is None else listed_names(parameters)
        if not set(own) <= set(names):
            raise ValueError(f"the parameters must include {show(ring_of(own).gens())}, not {show(parameters)}")
        return [
            without_trinomials(formula)._replace(coefficient=c * formula.coefficient)
            for c, written in self._written_terms()
            for formula in formulas_of(written, names)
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
        formulas = numeric_formulas(self._written_terms())
        return expand(formulas, int(self.denominator()), optional_precision(prec), progress)

    def q_expansion(self, prec: Any = 20, progress: bool = False) -> QExpansion:
        r"""
        Return the series in `q` with its prefactor `q^C`, where `C` is the constant of the exponent.

        For a combination, `C` is the least constant.

        INPUT:

        - ``prec`` -- (default: 20) the number of whole powers past `q^C`, or ``None`` for a polynomial
        - ``progress`` -- (default: ``False``) whether to show progress bars

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum.nahm([[2]], 0, -1/60).q_expansion(5)
            q^(-1/60)*(1 + q + q^2 + q^3 + 2*q^4 + O(q^5))
        """
        prec, terms = optional_precision(prec), self._written_terms()
        twice = min((written.formula.exponent[0][0] for _, written in terms), default=0)
        for i, (c, written) in enumerate(terms):
            (constant, *linear), *rows = written.formula.exponent
            exponent = ((number(constant - twice), *linear), *rows)
            terms[i] = c, written._replace(formula=written.formula._replace(exponent=exponent))
        denominator = lcm(*(least_denominator(written.formula) for _, written in terms))
        size = None if prec is None else precision(prec * denominator)
        return q_expansion(expand(numeric_formulas(terms), denominator, size, progress), QQ(twice) / 2)

    def recurrence(self, start: Any = 0, *, budget: Any = 60, progress: bool = False) -> Any:
        r"""
        Return a proved recurrence in the one parameter, or with no parameter a `q`-difference equation in `z`.

        INPUT:

        - ``start`` -- (default: 0) the least value of the parameter to consider
        - ``budget`` -- (default: 60) the seconds of processor time after which to raise an
          :class:`~sage_rsos.UndecidedError`, or ``oo``
        - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

        OUTPUT: a :class:`~sage_rsos.Recurrence`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: n, L = polygens(QQ, "n, L")
            sage: FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).recurrence()
            F(L) = F(L-1) + q^(L-1)*F(L-2)  for L >= 2
            sage: FermionicSum(n^2, z=n).recurrence()
            F(z) = F(q*z) + z*q*F(q^2*z)
        """
        return recurrence_of(self, budget, progress, start)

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
        return effective_central_charge(numeric_formulas(self._written_terms()))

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
            pairs = normal_form(F.written()).items() if F is self else F._normal_form  # noqa: SLF001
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

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether the laws of a commutative ring turn one formula into the other.

        The names of the summation variables do not matter. The denominators must agree, unless both sums are
        numbers. So equal sums expand alike, but two sums with the same series need not be equal.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F, G = FermionicSum([[1]]), FermionicSum([[2]], variables="m")
            sage: F * G == G * F, F == G
            (True, False)
        """
        if not isinstance(other, Summable) or self._normal_form != other._normal_form:
            return False
        return self._is_number() or bool(self.denominator() == other.denominator())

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
        Return whether the sum is unequal to 0, as a formula.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: bool(FermionicSum([[1]]) - FermionicSum([[1]]))
            False
        """
        return bool(self._normal_form)

    def _latex_(self) -> str:
        r"""
        Return the formula as LaTeX, in lines that fit an ``article``; it needs ``amsmath`` and ``amssymb``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: latex(2 * FermionicSum([[1]]))
            2 \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
        """
        return sum_latex(self._written_terms())

    def _repr_latex_(self) -> str:
        r"""
        Return the formula for a notebook, which typesets it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: print(FermionicSum([[1]])._repr_latex_())
            $\displaystyle \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}$
        """
        return rf"$\displaystyle {self._latex_()}$"
