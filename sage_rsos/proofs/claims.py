r"""
The arguments of ``prove`` and ``recurrence``, checked and translated
"""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from math import lcm
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element, RingElement
from sage.symbolic.ring import SR

from sage_rsos.lattice.local_functions import checked_statistic
from sage_rsos.lattice.overrides import own_counting
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.proofs.checker.regions import convergence, first_range, support
from sage_rsos.proofs.checker.values import T, Z, coefficient_of_z, is_finite, is_graded, lowest_power_of_z, value
from sage_rsos.proofs.terms import Automaton, Statement, Term, difference
from sage_rsos.proofs.translation import Translation
from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.rings import root_named
from sage_rsos.storage import is_ours
from sage_rsos.sums.definition import checked_parameters
from sage_rsos.sums.expand.evaluation import lowest_power
from sage_rsos.sums.factors import Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.sums.formula import Formula, has_z, used_columns
from sage_rsos.sums.provisos import about_a_proviso, check_proviso
from sage_rsos.sums.summable import Summable
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import MAX_LENGTH, check_cost

#: How many values, and how many whole powers of q in each, are compared with ``expand``.
_COMPARED_VALUES, _COMPARED_POWERS = 5, 12
#: To how many whole powers of q infinite sums are compared.
_PRECISION = 100
#: The methods by which a sum has a value.
_VALUES = ("expand", "q_expansion", "formulas")
#: A value is not compared if it starts past this power of q, or has a higher one of z.
_HIGHEST_COMPARED = 2000
#: The greatest value of a statistic. Its series keep a word for each power of `z`, and would outlast any budget.
_MAX_STATISTIC = 1000


def _product_as_sum(form: ProductForm) -> FermionicSum:
    r"""
    Return a product form as a sum over no variables: its exact product, or the one in which its period goes on.

    EXAMPLES::

        sage: from sage_rsos import ProductForm
        sage: from sage_rsos.proofs.claims import _product_as_sum
        sage: _product_as_sum(ProductForm([3] + [0, 1]*10, "t"))
        Sum over no variables of 1 / ((q^(1/2); q^(1/2))_1^2 * (q^(1/2); q)_oo)
        sage: _product_as_sum(ProductForm([1, 2, 3], "q"))
        Traceback (most recent call last):
        ...
        ValueError: a product form must have a period to be a side, but ... has none; give product_form more precision
    """
    given, exponents, first = form.arguments(), form.exponents(), form.preperiod()
    if form.period() is None:
        raise ValueError(
            f"a product form must have a period to be a side, but {show(form)} has none; "
            "give product_form more precision"
        )
    root = root_named(given["variable"])
    if root is None or any(a not in ZZ for a in exponents):
        raise ValueError(f"a product form must be in q or a root of it, with integer exponents, not {show(form)}")
    unit, period = QQ((1, root * given.get("denominator", 1))), form.period()
    # The periodic exponents, continued back to the first factor; those before the period differ from them.
    cycle = [0 if given.get("exact") else exponents[first + (i - first) % period] for i in range(period)]
    single = {n: cycle[(n - 1) % period] - a for n, a in enumerate(exponents[:first], 1)}
    factors = [Pochhammer(1, n * unit, n * unit, power=power) for n, power in single.items() if power]
    factors += [Pochhammer(Infinity, n * unit, period * unit, power=-a) for n, a in enumerate(cycle, 1) if a]
    return FermionicSum([], constant=QQ(given["valuation"]) / root, factors=factors, coefficient=given["coefficient"])


def as_sides(sides: Sequence[Any]) -> list[Any]:
    r"""
    Return sums and sets of paths as they are; and as a sum, a product form, or a number or a polynomial beside a sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.claims import as_sides
        sage: as_sides([FermionicSum([[1]]), 2])[1].expand()
        2
    """
    result, sides = [], [_product_as_sum(side) if isinstance(side, ProductForm) else side for side in sides]
    for index, side in enumerate(sides):
        other = sides[index - 1]
        if (
            isinstance(side, (numbers.Real, RingElement))
            and isinstance(other, Summable)
            and not isinstance(side, Summable)
        ):
            with suppress(TypeError, ValueError):
                side = SumCombination([(1, other.parent().operand(side, other))], parameters=other.parameters())
        if not isinstance(side, (Summable, PathSet)):
            raise TypeError(
                f"a side must be a sum, a set of paths, a product form, or beside a sum a polynomial in q and z "
                f"over QQ, not {show(side)}; write a denominator as a Pochhammer symbol"
            )
        for F in [side, *(F for _, F in side.terms())] if isinstance(side, Summable) else ():
            if not is_ours(type(F)) and any(getattr(type(F), name) is not getattr(Summable, name) for name in _VALUES):
                raise TypeError(f"a proof is about a sum's formula, but {type(F).__name__} has an expansion of its own")
        if isinstance(side, PathSet) and "transfer_system" in own_counting(side):
            raise ValueError(
                f"a proof reads the steps and weights from the model, but {show(side)} overrides transfer_system"
            )
        result.append(side)
    return result


def _length(length: Any, names: list[str]) -> tuple[str, int, int]:
    r"""
    Return the name of the parameter, and the slope and offset of the length; ``names`` are the parameters of the sums.

    EXAMPLES::

        sage: from sage_rsos.proofs.claims import _length
        sage: _length(2 * polygen(QQ, "M") + 1, []), _length(None, ["N"])
        (('M', 2, 1), ('N', 1, 0))
        sage: _length(polygen(QQ, "L") / 2, ["L"])
        Traceback (most recent call last):
        ...
        ValueError: the length must be a*L + b with integers a > 0 and b, not 1/2*L
    """
    if length is None:
        return (names or ["L"])[0], 1, 0
    slope = 0
    if isinstance(length, Element):
        with suppress(TypeError, ValueError):
            (variable,) = SR(length).variables()
            offset, slope = map(ZZ, SR(length).polynomial(QQ).list())
    if slope <= 0 or names not in ([], [str(variable)]):
        L = (names or ["L"])[0]
        raise ValueError(f"the length must be a*{L} + b with integers a > 0 and b, not {show(length)}")
    return checked_parameters([variable])[0], integer(slope, "the slope of the length", 1, 1000), int(offset)


def least_power(function: Any, variable: int) -> int:
    r"""
    Return the lowest power of one variable, by its number, in a rational function of `(t, x, z)` that is not 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import T, Z
        sage: from sage_rsos.proofs.claims import least_power
        sage: least_power((T^3 + T^4) / (T + Z*T^2), 0)
        2
    """
    above, below = (min(e[variable] for e in f.exponents()) for f in (function.numerator(), function.denominator()))
    return int(above - below)


def series_in_t(function: Any, prec: int, ring: Any, z: Any) -> Any:
    r"""
    Return a rational function of `t` and `z` as a Laurent series of the ``ring``, at this value of `z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import T, Z
        sage: from sage_rsos.proofs.claims import series_in_t
        sage: series_in_t(1 / (T - Z*T^2), 2, LaurentSeriesRing(QQ, "t"), 3)
        t^-1 + 3 + 9*t + O(t^2)
    """
    size = prec - least_power(function, 0) if function else 0
    if size <= 0:
        return ring.zero().add_bigoh(prec)
    check_cost("the series of a value", memory=1000 * size)
    parts = []
    for f in (function.numerator(), function.denominator()):
        low, terms = min(e[0] for e in f.exponents()), [ring.base_ring().zero()] * size
        for (i, _, k), c in f.dict().items():
            if i - low < size:
                terms[i - low] += c * z**k
        parts.append(ring(ring.power_series_ring()(terms, size)))
    return (parts[0] / parts[1]).shift(prec - size)


def differing_power(left: Any, right: Any) -> Any:
    r"""
    Return the least power of `q` at which two sums differ, or ``None`` if their expansions show none.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.claims import differing_power
        sage: differing_power(FermionicSum([[1]]), FermionicSum([[1]], inequalities=[[-1, 2]]))
        9
    """
    F = SumCombination((left - right).terms())  # the claim has checked the provisos
    try:
        # A sum that starts far below q^0 is expanded only so far.
        low = lowest_power(F.formulas(), int(F.denominator())) or 0
        lift = max(0, QQ(-low - _HIGHEST_COMPARED).floor())
        series = (F.shift(lift) if lift else F).expand(_PRECISION * F.denominator())
    except ValueError:
        return None
    return QQ(series.valuation()) / F.denominator() - lift if series else None


def _expands_in_inverse_z(term: Term) -> bool:
    r"""
    Return whether a term may divide by `1 - zq^k` with `k < 0`, which ``expand`` makes a series in `1/z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.claims import _expands_in_inverse_z
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.terms import Atom
        sage: _expands_in_inverse_z(SCHUR._replace(atoms=(Atom("product", ((-1, 0, 0),), 1, 1, 1, -1),)))
        True
    """
    starts = [atom.forms[0] for atom in term.atoms if atom.z and atom.power < 0]
    negative = [(-1 - form[0], *(-c for c in form[1:])) for form in starts]
    return any(first_range([*support(term.atoms), form], len(term.quadratic)) for form in negative)


def _senses(terms: Iterable[Term], formulas: list[Formula]) -> set[str]:
    r"""
    Return the senses in which some terms all converge, or raise an error if there is none.

    The error may name a variable of the ``formulas``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, prove
        sage: prove(FermionicSum([[-1]]), 0)  # indirect doctest
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: the sums are not known to converge: ...
    """
    senses = {"t", "z"}.intersection(*map(convergence, terms))
    if senses:
        return senses
    # A forgotten parameter is summed over, and nothing bounds it.
    unbounded = sorted(
        {f.names[i - 1] for f in formulas for i in f.summed if not f.exponent[i][i] or f.names[i - 1] == "L"}
    )
    name = next((name for name in unbounded if name[0].isupper()), unbounded[0] if len(unbounded) == 1 else None)
    name = None if any(used_columns(f).intersection(f.parameters) for f in formulas) else name
    raise UndecidedError(
        "the sums are not known to converge: each must have finitely many terms, or the quadratic part of "
        "its exponent must grow in every direction, or in all of them the power of z must"
        + (f". Was {name} meant as a parameter? Then give parameters=[{name}]" if name else "")
    )


def _check_has_values(case: Formula, start: int, budget: Budget) -> None:
    r"""
    Raise an error unless a case that the statement does not show has a value, for each parameter from ``start`` on.

    Either test of convergence will do: that of ``expand``, or that of the checker.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer, prove
        sage: L = polygen(QQ, "L")
        sage: prove(0 * FermionicSum([], factors=[Pochhammer(1, start=L)], parameters=[L]), 0)  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: terms that cancel, ... may divide by zero where the parameter is 0; try a later start...
    """
    try:
        check_proviso(case, start)
    except ValueError:
        if used_columns(case).isdisjoint(case.parameters):
            raise
        with about_a_proviso():
            translation = Translation([[case._replace(coefficient=1)]], 1, start, (1, 0), budget)
        _senses(translation.terms(), [])


def tabulated(sides: Sequence[Any], statistic: Any) -> dict[tuple[int, int, int], int] | None:
    r"""
    Return the values of a statistic, a function or a dictionary, at the vertices of the sides that are paths.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.proofs.claims import tabulated
        sage: tabulated([RSOSPaths(0)], lambda a, b, c: a < b > c)
        {(1, 3, 1): 1, (3, 1, 3): 0}
    """
    if statistic is None:
        return None
    if not any(isinstance(side, PathSet) for side in sides):
        raise ValueError(f"the statistic {show(statistic)} is for a set of paths, and no side is one")
    value_at = checked_statistic((lambda *vertex: statistic[vertex]) if isinstance(statistic, Mapping) else statistic)
    vertices: list[Any] = []

    def noted(*vertex: Any) -> int:
        vertices.append(tuple(map(int, vertex)))
        return 0

    for side in sides:
        if isinstance(side, PathSet):
            side.transfer_system(noted)
    return {
        v: integer(value_at(*v), f"the statistic of the heights {v}", -_MAX_STATISTIC, _MAX_STATISTIC) for v in vertices
    }


class Claim:
    r"""
    One or two ``sides``, their ``statement`` in plain data, and what kind of functions they are.

    They have a ``parameter`` or ``None``, and are series in `q^{1/denominator}`. They are ``finite`` if each value is a
    rational function, and ``graded`` if they have no parameter and each coefficient of a power of `z` is one.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.claims import Claim
        sage: claim = Claim([FermionicSum([[1]], z=[1])], 0, None, Budget())
        sage: claim.parameter, claim.has_z, claim.finite, claim.graded
        (None, True, False, True)
    """

    def __init__(self, sides: Sequence[Any], start: Any, length: Any, budget: Budget, z: Any = None) -> None:
        r"""
        Check the arguments, and that the sums converge; ``z`` is a statistic of the paths.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: Claim([FermionicSum([[1]]), "1"], 0, None, Budget())
            Traceback (most recent call last):
            ...
            TypeError: a side must be a sum, a set of paths, a product form, or beside a sum a polynomial in q and z
            over QQ, not '1'; write a denominator as a Pochhammer symbol
        """
        self.sides = as_sides(sides)
        names = sorted({str(name) for side in self.sides if isinstance(side, Summable) for name in side.parameters()})
        if len(names) > 1:
            raise ValueError(f"there must be at most one parameter, not {', '.join(names)}; give the others values")
        self.start, slope, offset = integer(start, "the start", -MAX_LENGTH, MAX_LENGTH), 1, 0
        if not all(isinstance(side, Summable) for side in self.sides):
            name, slope, offset = _length(length, names)
            names = [name]
            if slope * self.start + offset < 0:
                raise ValueError(f"the length is negative at {name} = {self.start}; give a later start")
        elif length is not None:
            raise ValueError(f"the length {show(length)} is for a set of paths, and no side is one")
        elif self.start and not names:
            raise ValueError(f"the start {self.start} is for a parameter, and no side has one")
        self.parameter, self.length = names[0] if names else None, (slope, offset)
        self.statistic = table = tabulated(self.sides, z)
        self._z = None if table is None else lambda *vertex: table.get(vertex, 0)
        data: list[Any] = [
            side.formulas(names) if isinstance(side, Summable) else side.transfer_system(self._z) for side in self.sides
        ]
        self.denominator = lcm(
            *(int(s.denominator() if isinstance(s, Summable) else d.denominator) for s, d in zip(self.sides, data))
        )
        formulas = [formula for datum in data if isinstance(datum, list) for formula in datum]
        for proviso in (formula for formula in formulas if not formula.coefficient):
            _check_has_values(proviso, self.start, budget)
        data = [[f for f in datum if f.coefficient] if isinstance(datum, list) else datum for datum in data]
        self.translation = Translation(data, self.denominator, self.start, (slope, offset), budget)
        self.statement = self.translation.statement()
        terms = [term for side in self.statement.sides if not isinstance(side, Automaton) for _, term in side]
        self.senses = _senses(terms, formulas)
        # Terms can cancel in the statement too, and the difference of two divergent sums is not 0.
        if not all(map(convergence, set(self.translation.terms()) - set(terms))):
            for formula in formulas:
                _check_has_values(formula, self.start, budget)
        self.has_z = any(has_z(formula) for formula in formulas if formula.coefficient)
        self.finite = all(map(is_finite, self.statement.sides))
        if self.has_z and not self.parameter:
            self.statement = self.statement._replace(z_step=self.statement.scale // self.denominator)
        self.graded = bool(self.statement.z_step) and all(map(is_graded, self.statement.sides))

    def to_prove(self) -> Statement:
        r"""
        Return the statement to find a recurrence for.

        If no values can be compared, it has the difference as its one side, whose recurrence may leave none free.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: Claim([FermionicSum([[1]])] * 2, 0, None, Budget()).to_prove().sides
            ((),)
        """
        left, right = self.statement.sides
        if self.finite or self.graded:
            return self.statement
        if isinstance(left, Automaton) or isinstance(right, Automaton):
            raise UndecidedError("a set of paths can be compared only with finite sums")
        return self.statement._replace(sides=(difference(left, right),))

    def at(self, L: int) -> list[Any]:
        r"""
        Return the sides, with ``L`` for the parameter in the sums.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: n, L = polygens(QQ, "n, L")
            sage: Claim([FermionicSum(n^2 + L*n, parameters=[L])], 0, None, Budget()).at(2)
            [Sum over n >= 0 of q^(n^2 + 2*n) / (q)_n]
        """
        return [
            side(**{str(self.parameter): L}) if isinstance(side, Summable) and side.parameters() else side
            for side in self.sides
        ]

    def cases(self, free: Sequence[int]) -> dict[int, list[Any]]:
        r"""
        Return the sides at those ``free`` places that need a proof of their own, since they are infinite there.

        Those are values of the parameter. For series in `z` with no negative power, the one such place is `z^0`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: Claim([FermionicSum([[1, 0], [0, 1]], z=[1, 0]), 1], 0, None, Budget()).cases([0])[0][1]
            1
        """
        if self.parameter:
            return {} if self.finite else {L: self.at(L) for L in free}
        if not self.has_z or not free or max(free) > 0 or is_graded(difference(*self.statement.sides)):
            return {}
        try:
            return {0: [side(z=0) for side in self.sides]}
        except ValueError as error:
            raise UndecidedError(f"the first coefficients in z are infinite sums, and {error}") from None

    def compare_with_expansions(self, budget: Budget) -> None:
        r"""
        Raise an error if the first values of a translated side are not what the side itself gives.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: Claim([FermionicSum([[1]], z=[1])], 0, None, Budget()).compare_with_expansions(Budget())
        """
        for index, side in enumerate(self.statement.sides):
            if isinstance(side, Automaton):
                self._compare_paths(self.sides[index], side._replace(slope=1, offset=0), budget)
            elif self.finite:
                for L in range(self.start, self.start + (_COMPARED_VALUES if self.parameter else 1)):
                    self._compare(self.at(L)[index], value(side, L, budget), None)
            elif self.graded and not any(_expands_in_inverse_z(term) for _, term in side):
                for k in range(lowest_power_of_z(side), lowest_power_of_z(side) + _COMPARED_VALUES):
                    self._compare(self.sides[index], coefficient_of_z(side, k, budget), k)

    def _compare_paths(self, paths: Any, automaton: Automaton, budget: Budget) -> None:
        r"""
        Raise an error unless an automaton has the series of the shortest paths of a set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: claim = Claim([RSOSPaths(1)], 0, None, Budget())
            sage: claim._compare_paths(RSOSPaths(1), claim.statement.sides[0], Budget())
        """
        bound = "length" if "length" in paths.arguments() else "max_length"
        root = self.statement.scale // paths.transfer_system().denominator
        for length in range(_COMPARED_VALUES + 1):
            subset = paths.subset(**{bound: length})
            series = subset.generating_series() if self._z is None else subset.generating_series(z=self._z)
            coefficients = [c if self._z is None else c(Z) for c in series.coefficients()]
            expected = sum(c * T ** (e * root) for e, c in zip(series.exponents(), coefficients))
            if value(automaton, length, budget) != expected:
                raise UndecidedError(f"the transfer system of {show(paths)} is not its series at the length {length}")

    def _compare(self, F: Any, exact: Any, power_of_z: int | None) -> None:
        r"""
        Raise an error unless a rational function starts as ``F`` does: its coefficient of a power of `z`, or
        its value at `z = 3/7`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.values import T
            sage: from sage_rsos.proofs.claims import Claim
            sage: claim = Claim([FermionicSum([[1]], z=[1])], 0, None, Budget())
            sage: claim._compare(claim.sides[0], T / (1 - T), 1)
            sage: claim._compare(claim.sides[0], T / (1 + T), 1)
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.budget.UndecidedError: the prover and expand() disagree on Sum over n >= 0 of z^n *
            q^(n^2) / (q)_n; please report this as a bug
        """
        ring, z, root = LaurentSeriesRing(QQ, "t"), QQ((3, 7)), self.statement.scale // int(F.denominator())
        low = least_power(exact, 0) if exact else 0
        prec = max(low, 0) // root + _COMPARED_POWERS * F.denominator()
        highest_z = max(abs(power_of_z or 0), exact.numerator().degrees()[2], exact.denominator().degrees()[2])
        highest_z = max([highest_z, *(abs(c) for _, G in F.terms() for c in G.formula().z)])
        if max(prec, -low // root, root, highest_z) > _HIGHEST_COMPARED:
            return
        value_at_z = series_in_t(exact, prec * root, ring, z)
        try:
            series = F.expand(prec)
        except ValueError as error:
            if power_of_z is None:
                raise UndecidedError(f"the first values of {show(F)} cannot be confirmed: {error}") from None
            return  # a series in z need not have an expansion in q
        base, coefficients = series.base_ring(), series.coefficients()
        if power_of_z is None:
            coefficients = [c if base in (ZZ, QQ) else c(z) for c in coefficients]
        elif isinstance(base, FractionField_generic):
            return
        else:
            coefficients = [({0: c} if base in (ZZ, QQ) else c.dict()).get(power_of_z, 0) for c in coefficients]
        known = sum((c * ring.gen() ** (e * root) for e, c in zip(series.exponents(), coefficients)), ring.zero())
        if known != value_at_z:
            raise UndecidedError(f"the prover and expand() disagree on {show(F)}; please report this as a bug")
