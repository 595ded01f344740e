r"""
The ring of fermionic sums

Its elements are formulas, and are equal if the laws of a commutative ring turn one into the other.
"""

from __future__ import annotations

import numbers
import operator
import warnings
from collections.abc import Callable, Iterable
from typing import Any

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.misc.lazy_import import LazyImport
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.rings.ring import CommutativeRing
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import Expression
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.qseries.puiseux import SERIES
from sage_rsos.qseries.rings import root_named
from sage_rsos.storage import reduction
from sage_rsos.sums.advice import advice
from sage_rsos.sums.definition import read_monomial
from sage_rsos.sums.forms import UNIT
from sage_rsos.sums.formula import Formula, is_monomial
from sage_rsos.sums.lattice_points import has_whole_sign
from sage_rsos.sums.operands import Monomial, monomials
from sage_rsos.sums.operations import product, times_monomial
from sage_rsos.sums.provisos import as_proviso
from sage_rsos.sums.summable import Summable
from sage_rsos.util.arguments import show
from sage_rsos.util.limits import check_cost

FermionicSum = LazyImport("sage_rsos.sums.fermionic_sum", "FermionicSum")
SumCombination = LazyImport("sage_rsos.sums.fermionic_sum", "SumCombination")

#: The formula of the sum 1, as a number brings it.
_UNIT = read_monomial(Monomial(1, {}))


def merged(terms: list[tuple[Any, Any]]) -> tuple[tuple[Any, Any], ...]:
    r"""
    Return the pairs (coefficient, sum), with sums that are written alike together; equal ones that cancel come last.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.ring import merged
        sage: F, G = FermionicSum([[1]]), FermionicSum([[1]], variables="m")
        sage: [[c for c, _ in merged(terms)] for terms in ([(1, F), (2, G), (3, F)], [(1, F), (-1, G)])]
        [[4, 2], [0]]
    """
    equal: dict[Any, Any] = {}
    alike: dict[tuple[Any, Formula], Any] = {}
    for c, F in terms:
        key = F, F.formula()._replace(defaults=frozenset())
        equal[F], alike[key] = equal.get(F, 0) + c, alike.get(key, 0) + c
    kept, gone = [], dict[Any, None]()
    for (F, formula), c in alike.items():
        if c and equal[F]:
            kept.append((c, F))
        elif not is_monomial(formula) or formula.z[0] < 0 or any(formula.z[1:]):
            gone[FermionicSum(as_proviso(F.formula()))] = None
    # One that is equal to a term which stays is checked with that term.
    return (*kept, *((QQ.zero(), F) for F in gone if not equal.get(F)))


def parameters_of(sums: Iterable[Summable]) -> list[str]:
    r"""
    Return the names of the parameters of some sums, each once.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.ring import parameters_of
        sage: parameters_of([FermionicSum([[1]], parameters="L")] * 2)
        ['L']
    """
    return sorted({str(x) for F in sums for x in F.parameters()})


def _variables(ring: Any) -> set[str] | None:
    r"""
    Return the variables of a ring of rational polynomials, if each of its elements is a sum; otherwise ``None``.

    EXAMPLES::

        sage: from sage_rsos.sums.ring import _variables
        sage: sorted(_variables(ZZ["z"]["q"])), _variables(QQ), _variables(GF(5)["q"])
        (['q', 'z'], set(), None)
    """
    names: set[str] = set()
    while ring is not ZZ and ring is not QQ:
        if isinstance(ring, LaurentPolynomialRing_generic):
            if not all(name == "z" or root_named(name) for name in ring.variable_names()):
                return None  # a parameter has no inverse
        elif not (isinstance(ring, CommutativeRing) and isinstance(ring.one(), (Polynomial, MPolynomial))):
            return None
        names.update(ring.variable_names())
        ring = ring.base_ring()
    return names


def _is_read_by_name(ring: Any) -> bool:
    r"""
    Return whether a ring has polynomials in more than `q` and `z`, or more than polynomials, but no sums.

    EXAMPLES::

        sage: from sage_rsos.sums.ring import _is_read_by_name
        sage: [_is_read_by_name(ring) for ring in (ZZ["q"], QQ["L, q"], SR, ZZ[["q"]], MatrixSpace(QQ, 1))]
        [False, True, True, True, False]
    """
    if ring not in CommutativeRings() or ring is RING or ring.base_ring() is RING:
        return False
    if (names := _variables(ring)) is not None:
        return not names <= {"q", "z"}
    return isinstance(ring.one(), (numbers.Real, Expression, FractionFieldElement, MPolynomial, *SERIES))


class _ByName(Action):
    r"""
    An operation between a sum and something whose meaning depends on that sum, so that no coercion can give it.

    A variable other than `q` and `z` must be a parameter of the sum or a root of `q`, and must not be summed over.
    Of the symbolic expressions and of the series, only some are polynomials.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: n, L = polygens(QQ, "n, L")
        sage: L * FermionicSum(n^2 + L*n, parameters=[L])  # indirect doctest
        (Sum over n >= 0 of L * q^(n^2 + n*L) / (q)_n)
    """

    def _act_(self, value: Any, F: Summable) -> Any:
        r"""
        Return the result of the operation.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: (FermionicSum([[1]], 0, 1/2) * SR("q^(1/2)")).denominator()  # indirect doctest
            1
        """
        other, operation = RING.operand(value, F), self.operation()
        if operation is operator.mul:
            return RING.product_of(F, other, times_monomial)
        return operation(other, F) if self.is_left() else operation(F, other)


def _may_be_empty(terms: list[tuple[Any, Any]]) -> bool:
    r"""
    Return whether, for all that its form shows, each of the sums in these terms could be without a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.ring import _may_be_empty
        sage: [_may_be_empty([(1, FermionicSum([], equations=e))]) for e in ([], [1])]
        [False, True]
    """
    formulas = (F.formula() for _, F in terms)
    return all(f.factors or f.congruences or f.equations or f.inequalities or not has_whole_sign(f) for f in formulas)


class FermionicSumRing(UniqueRepresentation, CommutativeRing):
    r"""
    The commutative ring of fermionic sums and of their rational combinations; ``F.parent()`` returns it.

    The rational numbers coerce into it, and so do the Laurent polynomials in ``q`` and ``z``. If a polynomial ring
    has ``q`` or ``z`` and other variables, those become parameters. Any other exact polynomial can be converted, as
    ``R(L)``; then ``t``, ``t3``, ... are roots of `q`.

    INPUT: none

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: S, q = FermionicSum([[1]]), polygen(ZZ, "q")
        sage: R = S.parent(); R
        Ring of fermionic sums
        sage: matrix([[S, S], [S, 2*S]]).det() == S^2
        True
        sage: R(1 - q)
        1 - q
    """

    def __init__(self) -> None:
        r"""
        Make the ring.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: TestSuite(FermionicSum([[1]]).parent()).run()
        """
        CommutativeRing.__init__(self, QQ, category=CommutativeRings().Infinite())

    def _repr_(self) -> str:
        r"""
        Return the name of the ring.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent()
            Ring of fermionic sums
        """
        return "Ring of fermionic sums"

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: R = FermionicSum([]).parent()
            sage: loads(dumps(R)) is R
            True
        """
        return reduction("parent", {}, FermionicSum([]))

    def _element_constructor_(self, value: Any = 0) -> Any:
        r"""
        Return a number or an exact polynomial as a sum; its variables but `z` and the roots of `q` are parameters.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent()(SR("L * q^L")).parameters()
            (L,)
        """
        found = monomials(value, None)
        if found is None:
            raise TypeError(f"a sum can be made of a number or an exact polynomial, not of {show(value)}")
        return self.of_monomials(found, None)

    def _coerce_map_from_(self, ring: Any) -> bool:
        r"""
        Return whether a ring is that of the integers or rationals, or of polynomials over them with `q` or `z`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: [FermionicSum([]).parent().has_coerce_map_from(R) for R in (ZZ, QQ["L, q"], QQ["x"], RR)]
            [True, True, False, False]
        """
        if isinstance(ring, type):
            return issubclass(ring, numbers.Rational)
        names = _variables(ring)
        if names is None or any(root_named(name) for name in names - {"q"}):
            return False  # t^2 and q are series in different variables, and so unequal as sums
        return not names or bool(names & {"q", "z"})

    def _get_action_(self, ring: Any, operation: Any, self_on_left: bool) -> Action | None:
        r"""
        Return the operation with numbers, polynomials, expressions and series that have more than `q` and `z`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]) * SR("q^n")  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: n is summed over, so it cannot occur outside the sum; change the sum with replace
        """
        if operation in (operator.add, operator.sub, operator.mul) and _is_read_by_name(ring):
            return _ByName(ring, self, not self_on_left, operation)
        return None

    def _pushout_(self, ring: Any) -> None:
        r"""
        Keep Sage from taking sums as the coefficients of a polynomial or a series that they are multiplied by.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).expand(3) * FermionicSum([[1]])  # indirect doctest
            Traceback (most recent call last):
            ...
            TypeError: a sum mixes with exact polynomials in q, z and its parameters, ...
        """
        if _is_read_by_name(ring) and not self.has_coerce_map_from(ring):
            raise CoercionException(f"{ring} and {self} have no common parent")

    def operand(self, value: Any, partner: Summable) -> Any:
        r"""
        Return a number, a polynomial, an expression or an exact series as a sum, to be combined with ``partner``.

        INPUT:

        - ``value`` -- what is to be converted
        - ``partner`` -- the sum whose parameters ``value`` may have

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: F = FermionicSum([[1]])
            sage: F.parent().operand(1 - polygen(ZZ, "t"), F)
            1 - q^(1/2)
        """
        found = monomials(value, parameters_of([partner]), partner.summed_names)
        if found is None:
            raise TypeError(
                f"a sum mixes with exact polynomials in q, z and its parameters, not with {show(value)}; "
                "expand the sum to meet a series, and give other polynomials as its coefficient"
            )
        return self.of_monomials(found, partner)

    def of_monomials(self, found: list[Monomial], partner: Summable | None) -> Any:
        r"""
        Return monomials as a combination of sums over no variables.

        INPUT:

        - ``found`` -- the monomials
        - ``partner`` -- a sum that they are to be combined with, or ``None``

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.operands import Monomial
            sage: FermionicSum([]).parent().of_monomials([Monomial(3, {"z": 2})], None)
            3 * z^2
        """
        formulas = [read_monomial(monomial) if monomial.powers else _UNIT for monomial in found]
        result = SumCombination([(monomial.coefficient, FermionicSum(f)) for monomial, f in zip(found, formulas)])
        if partner is not None:
            for name in set(parameters_of([result])) - set(parameters_of([partner])):
                if name in partner.summed_names():
                    raise ValueError(
                        f"{name} is summed over, so it cannot occur outside the sum; change the sum with replace"
                    )
        for message in (message for formula in formulas if any(formula.sign) for message in advice(formula)):
            warnings.warn(message, stacklevel=4)
        return result

    def product_of(
        self, left: Summable, right: Summable, times: Callable[[Formula, Formula], Formula] = product
    ) -> Any:
        r"""
        Return ``left * right``: each term of one times each term of the other.

        INPUT:

        - ``left``, ``right`` -- elements of the ring
        - ``times`` -- (default: their product) a function of two formulas

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: len(((FermionicSum([[1]]) + FermionicSum([[2]]))^3).terms())  # indirect doctest
            4
        """
        # With no term, 0 must still pass the other's terms on as provisos.
        first, second = (F.all_terms() or [(0, FermionicSum(_UNIT))] for F in (left, right))
        check_cost("this product of sums", memory=10**4 * len(first) * len(second))
        # A factor that may have no term would leave nothing of the other's provisos, so those also stay as they are.
        kept = [F for own, other in ((first, second), (second, first)) if _may_be_empty(other) for c, F in own if not c]
        if isinstance(left, FermionicSum) and isinstance(right, FermionicSum):
            F, *provisos = (times(F.formula(), G.formula()) for _, G in second for _, F in first)
            return FermionicSum(F, provisos=[*map(FermionicSum, provisos), *kept])
        if times is product and all(is_monomial(F.formula()) for _, F in first):
            first, second = second, first  # a sum keeps the order of its variables
        terms, written = [], dict[Any, Any]()
        for b, G in second:
            for a, F in first:
                H = F if G.formula() is _UNIT else FermionicSum(times(F.formula(), G.formula()))
                # Products that differ only in the order of their factors are written alike, or a power would grow.
                terms.append((a * b, written.setdefault(H, H) if H.formula().polynomial == UNIT else H))
        return SumCombination(terms + [(0, F) for F in kept], parameters=parameters_of([left, right]))

    def _an_element_(self) -> Any:
        r"""
        Return the first Rogers-Ramanujan sum.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent().an_element()
            Sum over n >= 0 of q^(n^2) / (q)_n
        """
        return FermionicSum([[1]])

    def some_elements(self) -> list[Any]:
        r"""
        Return elements of several kinds, for Sage's tests of the laws of a ring.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: len(FermionicSum([]).parent().some_elements())
            6
        """
        F, G = self.an_element(), FermionicSum([[2]], z=[1], sign=[1], bilateral=True, parameters="L")
        return [self.zero(), self.one(), F, G, 2 * F - G, F.shift(1) + 1]

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: a sum has no inverse as a formula, unless it is a monomial.

        INPUT:

        - ``proof`` -- ignored

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent().is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: two sums whose conditions on a parameter exclude each other have a product with no term.

        INPUT:

        - ``proof`` -- ignored

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent().is_integral_domain()
            False
        """
        return False

    def gens(self) -> Any:
        r"""
        Refuse: the ring is not finitely generated.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent().gens()
            Traceback (most recent call last):
            ...
            NotImplementedError: the ring of fermionic sums is not finitely generated
        """
        raise NotImplementedError("the ring of fermionic sums is not finitely generated")

    ngens = gens

    def characteristic(self) -> Any:
        r"""
        Return 0.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([]).parent().characteristic()
            0
        """
        return ZZ.zero()


RING = FermionicSumRing()
