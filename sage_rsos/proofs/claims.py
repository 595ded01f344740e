r"""
The arguments of ``prove`` and ``recurrence``, checked and translated
"""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from contextlib import suppress
from math import lcm
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element, RingElement
from sage.symbolic.ring import SR

from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.proofs.checker.regions import convergence, first_range, support
from sage_rsos.proofs.checker.values import T, coefficient_of_z, is_finite, is_graded, lowest_power_of_z, value
from sage_rsos.proofs.terms import Automaton, Statement, Term, difference
from sage_rsos.proofs.translation import Translation
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import MAX_LENGTH

#: How many values, and how many whole powers of q in each, are compared with ``expand``.
_COMPARED_VALUES, _COMPARED_POWERS = 5, 12
#: A value that starts past this power is not compared.
_HIGHEST_COMPARED = 2000


def is_sum(side: Any) -> bool:
    r"""
    Return whether a side is a sum or a combination of sums.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.claims import is_sum
        sage: is_sum(FermionicSum([[1]])), is_sum(1)
        (True, False)
    """
    return hasattr(side, "formulas")


def as_sides(sides: Sequence[Any]) -> list[Any]:
    r"""
    Return sums and sets of paths as they are, and a number or a polynomial beside a sum as a sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.claims import as_sides
        sage: as_sides([FermionicSum([[1]]), 2])[1].expand()
        2
    """
    result = []
    for index, side in enumerate(sides):
        if isinstance(side, (numbers.Real, RingElement)) and is_sum(sides[index - 1]):
            with suppress(TypeError, ValueError):
                side = 0 * sides[index - 1] + side
        if not is_sum(side) and not hasattr(side, "transfer_system"):
            raise TypeError(
                f"a side must be a sum, a set of paths, or beside a sum a polynomial in q and z over QQ, "
                f"not {show(side)}; write a denominator as a Pochhammer symbol"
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
    return str(variable), integer(slope, "the slope of the length", 1, 1000), int(offset)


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

    def __init__(self, sides: Sequence[Any], start: Any, length: Any, budget: Budget) -> None:
        r"""
        Check the arguments, and that the sums converge.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.claims import Claim
            sage: Claim([FermionicSum([[1]]), "1"], 0, None, Budget())
            Traceback (most recent call last):
            ...
            TypeError: a side must be a sum, a set of paths, or beside a sum a polynomial in q and z over QQ,
            not '1'; write a denominator as a Pochhammer symbol
        """
        self.sides = as_sides(sides)
        names = sorted({str(name) for side in self.sides if is_sum(side) for name in side.parameters()})
        if len(names) > 1:
            raise ValueError(f"there must be at most one parameter, not {', '.join(names)}; give the others values")
        self.start, slope, offset = integer(start, "the start", -MAX_LENGTH, MAX_LENGTH), 1, 0
        if not all(map(is_sum, self.sides)):
            name, slope, offset = _length(length, names)
            names = [name]
            if slope * self.start + offset < 0:
                raise ValueError(f"the length is negative at {name} = {self.start}; give a later start")
        elif length is not None:
            raise ValueError(f"the length {show(length)} is for a set of paths, and no side is one")
        elif self.start and not names:
            raise ValueError(f"the start {self.start} is for a parameter, and no side has one")
        self.parameter, self.length = names[0] if names else None, (slope, offset)
        data = [side.formulas(names) if is_sum(side) else side.transfer_system() for side in self.sides]
        self.denominator = lcm(
            *(int(s.denominator() if is_sum(s) else d.denominator) for s, d in zip(self.sides, data))
        )
        self.translation = Translation(data, self.denominator, self.start, (slope, offset), budget)
        self.statement = self.translation.statement()
        terms = [term for side in self.statement.sides if not isinstance(side, Automaton) for _, term in side]
        self.senses = {"t", "z"}.intersection(*map(convergence, terms))
        if not self.senses:
            raise UndecidedError(
                "the sums are not known to converge: each must have finitely many terms, or the quadratic part of "
                "its exponent must grow in every direction, or in all of them the power of z must"
            )
        formulas = [formula for side, datum in zip(self.sides, data) if is_sum(side) for formula in datum]
        self.has_z = any(any(f.z) or any(getattr(factor, "z", 0) for factor in f.factors) for f in formulas)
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
        return [side(**{str(self.parameter): L}) if is_sum(side) and side.parameters() else side for side in self.sides]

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
            series = paths.subset(**{bound: length}).generating_series()
            expected = sum(c * T ** (e * root) for e, c in zip(series.exponents(), series.coefficients()))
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
        ring, z = LaurentSeriesRing(QQ, "t"), QQ((3, 7))
        above, below = (ring(f(ring.polynomial_ring().gen(), 0, z)) for f in (exact.numerator(), exact.denominator()))
        root = self.statement.scale // int(F.denominator())
        low = above.valuation() - below.valuation() if above else 0
        prec = max(low, 0) // root + _COMPARED_POWERS * F.denominator()
        if prec > _HIGHEST_COMPARED:
            return
        try:
            series = F.expand(prec)
        except ValueError:
            if power_of_z is None:
                raise
            return  # a series in z need not have an expansion in q
        base, coefficients = series.base_ring(), series.coefficients()
        if power_of_z is None:
            coefficients = [c if base in (ZZ, QQ) else c(z) for c in coefficients]
        elif isinstance(base, FractionField_generic):
            return
        else:
            coefficients = [({0: c} if base in (ZZ, QQ) else c.dict()).get(power_of_z, 0) for c in coefficients]
        known = sum((c * ring.gen() ** (e * root) for e, c in zip(series.exponents(), coefficients)), ring.zero())
        if known.add_bigoh(series.prec() * root) * below != above:
            raise UndecidedError(f"the prover and expand() disagree on {show(F)}; please report this as a bug")
