r"""
The first-order system of the sides of a statement, in exact arithmetic
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from typing import Any

from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.search.families import (
    Family,
    Monomial,
    Vector,
    bare,
    boundary,
    in_normal_coordinates,
    shape_and_vector,
)
from sage_rsos.proofs.search.modular import Instance, masters_and_rules
from sage_rsos.proofs.terms import Automaton, Statement, Term

POLYNOMIALS = PolynomialRing(QQ, "t, x, z")
FUNCTIONS = POLYNOMIALS.fraction_field()
Row = dict[int, Any]


def function(monomial: Monomial) -> Any:
    r"""
    Return a monomial as a rational function.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import function
        sage: function((-1, 2, -1, 0))
        (-t^2)/x
    """
    sign, *powers = monomial
    above, below = (POLYNOMIALS.monomial(*(max(0, side * power) for power in powers)) for side in (1, -1))
    return FUNCTIONS(sign * above, below)


def combination(*pairs: tuple[Any, dict[Any, Any]]) -> dict[Any, Any]:
    r"""
    Return the sum of the pairs (multiple, row); the multiple ``None`` is 1.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import combination
        sage: combination((None, {0: 2, 1: 1}), (-2, {0: 1}))
        {1: 1}
    """
    total: dict[Any, Any] = {}
    for multiple, row in pairs:
        for key, c in row.items():
            c = c if multiple is None else multiple * c
            total[key] = total[key] + c if key in total else c
    return {key: c for key, c in total.items() if c}


def size(c: Any) -> int:
    r"""
    Return a measure of a rational function, which is 1 for a monomial.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import function, size
        sage: size(function((1, 2, -1, 0))), size(1 + function((1, 2, -1, 0)))
        (1, 2)
    """
    return c.numerator().number_of_terms() + c.denominator().number_of_terms() - 1


class System:
    r"""
    The ``sides`` of a statement, and the ``shifts`` of the masters, as rows in the masters.

    The families are closed one by one, each before those of its boundary terms.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_SCHUR
        sage: from sage_rsos.proofs.search.system import System
        sage: system = System(ABOUT_SCHUR, Budget())
        sage: len(system.masters(system.sides))
        2
    """

    def __init__(self, statement: Statement, budget: Budget) -> None:
        r"""
        Find the system.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System
            sage: System(ABOUT_WORDS, Budget()).shifts
            {0: {0: t*x + 1}}
        """
        self.statement, self.budget = statement, budget
        #: The unknowns by their numbers: pairs (term, advance) and (side, state).
        self.unknowns: list[Any] = []
        self._numbers: dict[Any, int] = {}
        self._families: dict[Term, Family] = {}
        self._homes: dict[int, tuple[Family, Vector]] = {}
        #: What the certificate needs.
        self.moves: dict[Term, Any] = {}
        self.empty: dict[Term, float] = {}
        self.steps: list[Any] = []
        self.hypotheses: list[tuple[dict[int, Any], int]] = []
        self.divisors: list[Any] = []
        #: The unknowns that are solved for, in order, and the shift of each master.
        self._solutions: dict[int, Row] = {}
        self.shifts: dict[int, Row] = {}
        self.sides = [self._side(index) for index in range(len(statement.sides))]
        while open_ones := {u for row in (*self.sides, *self.shifts.values()) for u in row if u not in self.shifts}:
            family = max((self._homes[u][0] for u in sorted(open_ones)), key=lambda f: f.level)
            self._close(family, [self._homes[u][1] for u in sorted(open_ones) if self._homes[u][0] is family])

    def _number(self, unknown: Any) -> int:
        r"""
        Return the number of an unknown.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System
            sage: System(ABOUT_WORDS, Budget())._number((0, 0))
            0
        """
        if unknown not in self._numbers:
            self._numbers[unknown] = len(self.unknowns)
            self.unknowns.append(unknown)
        return self._numbers[unknown]

    def _row(self, term: Term) -> Row:
        r"""
        Return a term as a multiple of its normal form, and note the move that leads there.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_SCHUR, SCHUR
            sage: from sage_rsos.proofs.search.system import System
            sage: System(ABOUT_SCHUR, Budget())._row(SCHUR._replace(linear=(3, 0, 1)))
            {0: t^3}
        """
        first, term = bare(term)
        normal, origin, basis, kept = in_normal_coordinates(term)
        second, normal = bare(normal)
        shape, vector = shape_and_vector(normal)
        if shape not in self._families:
            self._families[shape] = Family(shape)
        family = self._families[shape]
        for index, amount in zip(kept[1:], family.reduced(vector)[1]):
            origin = [a + amount * b for a, b in zip(origin, basis[index])]
        third, vector = family.located(vector)
        result = family.term(vector)
        if result != term or any(origin):
            self.moves[term] = tuple(zip(origin, *basis))[1:]
        if family.zero_from(vector) != float("inf"):
            self.empty[result] = family.zero_from(vector)
            return {}
        number = self._number((result, 0))
        self._homes[number] = family, vector
        return {number: function(first) * function(second) * function(third)}

    def _side(self, index: int) -> Row:
        r"""
        Return a side as a row. The shifts of the states of an automaton are its transfer matrix.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System
            sage: System(ABOUT_WORDS, Budget())._side(0)
            {0: 1}
        """
        side = self.statement.sides[index]
        if not isinstance(side, Automaton):
            return combination(*((weight, self._row(term)) for weight, term in side))

        def weight(extra: int, energy: int, constant: int, count: int = 0) -> Any:
            return function((1, (side.offset + extra) * energy + constant, side.slope * energy, count))

        states = sorted({*side.starts, *(state for move in side.moves for state in move[:2])})
        rows = first = {state: {self._number((index, state)): FUNCTIONS.one()} for state in states}
        for extra in range(side.slope):
            self.budget.check("multiplying transfer matrices")
            arriving = defaultdict(list)
            for source, target, energy, constant, *count in side.moves:
                arriving[target].append((weight(extra, energy, constant, *count), rows[source]))
            rows = {state: combination(*arriving[state]) for state in states}
        self.shifts.update({self._number((index, state)): row for state, row in rows.items()})
        return combination(*((weight(0, energy, constant), first[state]) for state, energy, constant in side.ends))

    def _relation(self, family: Family, instance: Instance) -> Row:
        r"""
        Return a rule as a row that is 0, with its boundary term.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_SCHUR
            sage: from sage_rsos.proofs.search.system import System
            sage: system = System(ABOUT_SCHUR, Budget())
            sage: len(system._relation(*[system._homes[0][0], ((0, 0, 1), (0, 0))]))
            3
        """
        vector, key = instance
        pairs = [
            (function(family.monomial(part, vector)), self._row(family.term([a + b for a, b in zip(vector, change)])))
            for part, change in family.rules[key]
        ]
        if corner := boundary(family.term(vector), key[0]):
            pairs.append((-1, self._row(corner)))
        return combination(*pairs)

    def _eliminate(self, family: Family, instances: list[Instance], masters: set[int]) -> None:
        r"""
        Solve the rules for sums of the family that are no masters, in an order that keeps the rows short.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_SCHUR
            sage: from sage_rsos.proofs.search.system import System
            sage: len(System(ABOUT_SCHUR, Budget()).steps)  # indirect doctest
            1
        """
        rows = {instance: self._relation(family, instance) for instance in instances}
        # For each unknown to eliminate: the rules that have it, with the size of its coefficient.
        places: dict[int, dict[Instance, int]] = defaultdict(dict)
        for instance, row in rows.items():
            for u in row:
                if self._homes[u][0] is family and u not in masters:
                    places[u][instance] = size(row[u])
        weights = {instance: sum(map(size, row.values())) for instance, row in rows.items()}
        for _ in range(len(rows)):
            # Markowitz's choice, weighted by the number of terms.
            _, pivot, chosen = min(
                ((len(there) - 1) * (weights[instance] - terms) * terms**2 + terms, u, instance)
                for u, there in places.items()
                for instance, terms in there.items()
            )
            row = rows.pop(chosen)
            for u in row.keys() & places.keys():
                del places[u][chosen]
            solution = self._solved(row, pivot)
            self.steps.append((family.term(chosen[0]), *chosen[1], self.unknowns[pivot][0]))
            for instance in places.pop(pivot):
                self.budget.check("solving the relations")
                other = rows[instance]
                other = rows[instance] = combination((other.pop(pivot), solution), (None, other))
                weights[instance] = sum(map(size, other.values()))
                for u in solution.keys() & places.keys():
                    if u in other:
                        places[u][instance] = size(other[u])
                    else:
                        del places[u][instance]

    def _solved(self, row: Row, pivot: int) -> Row:
        r"""
        Solve a reduced row for one unknown, and return the solution.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System, function
            sage: System(ABOUT_WORDS, Budget())._solved({7: function((1, 1, 0, 0)), 0: -1}, 7)
            {0: 1/t}
        """
        self.divisors.append(row[pivot].numerator())
        self._solutions[pivot] = combination((-1 / row[pivot], {u: c for u, c in row.items() if u != pivot}))
        return self._solutions[pivot]

    def reduced(self, row: Row) -> Row:
        r"""
        Return a row without the unknowns that have been solved for.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System, function
            sage: system = System(ABOUT_WORDS, Budget())
            sage: _ = system._solved({7: function((1, 1, 0, 0)), 0: -1}, 7)
            sage: system.reduced({7: 2})
            {0: 2/t}
        """
        row = dict(row)
        for u, solution in self._solutions.items():
            if u in row:
                self.budget.check("solving the relations")
                row = combination((row.pop(u), solution), (None, row))
        return row

    def _close(self, family: Family, targets: list[Vector]) -> None:
        r"""
        Choose the masters of a family, and find their shifts. A term of modulus `M` comes with its next `M - 1` shifts.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_ROGERS
            sage: from sage_rsos.proofs.search.system import System
            sage: len(System(ABOUT_ROGERS, Budget()).shifts)  # indirect doctest
            2
        """
        vectors, instances = masters_and_rules(family, targets, self.statement.z_step, self.budget)
        masters = [next(iter(self._row(family.term(vector)))) for vector in vectors]
        self._eliminate(family, instances, set(masters))
        for number, vector in zip(masters, vectors):
            for advance in range(1, family.shape.modulus):
                later = self._number((family.term(vector), advance))
                self.shifts[number], number = {later: FUNCTIONS.one()}, later
            self.shifts[number] = self._row(family.unreduced_shift(vector, self.statement.z_step))
        self._substitute()

    def _substitute(self) -> None:
        r"""
        Reduce the sides and the shifts.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System, function
            sage: system = System(ABOUT_WORDS, Budget())
            sage: _ = system._solved({0: function((1, 0, 0, 0))}, 0)
            sage: system._substitute(); system.sides
            [{}]
        """
        self.sides = [self.reduced(row) for row in self.sides]
        self.shifts = {u: self.reduced(row) for u, row in self.shifts.items()}

    def shifted(self, row: Row) -> Row:
        r"""
        Return the shift of a row in the masters.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System, function
            sage: System(ABOUT_WORDS, Budget()).shifted({0: function((1, 0, 1, 0))})
            {0: t^2*x^2 + t*x}
        """
        self.budget.check("looking for the recurrence")
        return combination(*((shifted_function(c, self.statement.z_step), self.shifts[u]) for u, c in row.items()))

    def masters(self, rows: Iterable[Row]) -> list[int]:
        r"""
        Return the masters that the rows and all their shifts need.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System
            sage: System(ABOUT_WORDS, Budget()).masters([{0: 1}])
            [0]
        """
        found = {u for row in rows for u in row}
        while more := {v for u in found for v in self.shifts[u]} - found:
            found |= more
        return sorted(found)

    def assume(self, row: Row) -> None:
        r"""
        Take a row and all its shifts to be 0, as hypotheses for the checker to prove by induction.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS
            sage: from sage_rsos.proofs.search.system import System, function
            sage: system = System(ABOUT_WORDS, Budget())
            sage: system.assume({0: function((1, 1, 0, 0))}); system.hypotheses
            [({0: t}, 0)]
        """
        while row := self.reduced(row):
            pivot = min(row, key=lambda u: (size(row[u]), -u))
            # The common factor stays in the hypothesis, which may fail at its zeros once it is divided out.
            self.hypotheses.append((_without_denominators(row), pivot))
            row = {u: FUNCTIONS(c) for u, c in primitive(row).items()}
            self._solved(row, pivot)
            row = self.shifted(row)
        self._substitute()


def _without_denominators(row: Row) -> Row:
    r"""
    Return a row times the least common multiple of its denominators.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import _without_denominators, function
        sage: _without_denominators({0: function((1, -1, 1, 0)), 1: function((1, 0, 1, 0))})
        {0: x, 1: t*x}
    """
    denominator = reduce(lambda a, b: a * (b // a.gcd(b)), (c.denominator() for c in row.values()))
    return {key: c.numerator() * (denominator // c.denominator()) for key, c in row.items()}


def primitive(row: dict[int, Any]) -> dict[int, Any]:
    r"""
    Return the multiple of a row whose entries are integer polynomials with no common factor.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import function, primitive
        sage: primitive({0: function((1, -1, 0, 0)) / 2, 1: function((1, 0, 1, 0))})
        {0: 1, 1: 2*t*x}
    """
    polynomials = _without_denominators(row)
    divisor = gcd(list(polynomials.values()))
    polynomials = {key: p // divisor for key, p in polynomials.items()}
    content = QQ(gcd([c for p in polynomials.values() for c in p.coefficients()]))
    content *= polynomials[max(row)].coefficients()[-1].sign()
    return {key: p / content for key, p in polynomials.items()}


def shifted_function(c: Any, z_step: int) -> Any:
    r"""
    Return a rational function at `tx`, or at `t^{z\_step} z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.system import function, shifted_function
        sage: shifted_function(function((1, 0, 2, 1)), 0), shifted_function(function((1, 0, 0, 1)), 3)
        (t^2*x^2*z, t^3*z)
    """
    t, x, z = POLYNOMIALS.gens()
    images = (t, x, t**z_step * z) if z_step else (t, t * x, z)
    return FUNCTIONS(c.numerator()(images), c.denominator()(images))
