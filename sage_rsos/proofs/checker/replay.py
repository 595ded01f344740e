r"""
Replaying a certificate

The rules are linear relations among sums, over the rational functions of `t`, `x = t^L` and `z`. The replay
solves them one by one, and notes from which `L` on each thing that it does is allowed.

It divides in one place only, :meth:`Replay._solve`, and moves the start past the zeros of that divisor. So each
denominator that arises divides a product of monomials, of numerators of divisors, and of their shifts. None
of those is 0 at `x = t^L` from the start on, so there each identity of rows is an identity of values.
"""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker import rules
from sage_rsos.proofs.checker.regions import convergence, last_nonzero
from sage_rsos.proofs.checker.values import FIELD, RING, T, X, Z, at_parameter, is_finite, state_values, value
from sage_rsos.proofs.terms import Automaton, Certificate, Statement, Term

#: A linear combination of unknowns, with rational functions of (t, x, z) as coefficients.
Row = dict[Any, Any]


def zeros(polynomial: Any) -> list[int]:
    r"""
    Return all the integers `L` for which a nonzero polynomial in `(t, x, z)` is 0 at `x = t^L`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.replay import zeros
        sage: from sage_rsos.proofs.checker.values import RING
        sage: t, x, z = RING.gens()
        sage: zeros((x - t^70) * (1 - t*x) * (1 + x) * (x - z))
        [-1, 70]
    """
    (i0, j0, k0), *others = (tuple(map(int, powers)) for powers in polynomial.exponents())
    # The first monomial must cancel against another.
    candidates = {(i - i0) // (j0 - j) for i, j, k in others if j != j0 and k == k0 and (i - i0) % (j0 - j) == 0}
    return [L for L in sorted(candidates) if not at_parameter(polynomial, L)]


def _add(row: Row, multiple: Any, other: Row) -> None:
    r"""
    Add a multiple of ``other`` to ``row``.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.replay import _add
        sage: row = {"a": 2, "b": 1}
        sage: _add(row, -2, {"a": 1}); row
        {'b': 1}
    """
    for unknown, c in other.items():
        row[unknown] = row[unknown] + multiple * c if unknown in row else multiple * c
        if not row[unknown]:
            del row[unknown]


class Replay:
    r"""
    The check that each side of a statement satisfies the recurrence of a certificate; it raises an error if that fails.

    Afterwards `\sum_i recurrence_i \cdot side(L + i) = 0` is proved for all `L \ge start`, or
    the like in `z`, in each of the ``senses`` of convergence.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.replay import Replay
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget()).recurrence
        [-t*x - 1, 1]
    """

    def __init__(self, statement: Statement, certificate: Certificate, budget: Budget) -> None:
        r"""
        Run the check.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.examples import ABOUT_SCHUR, FOR_WORDS
            sage: Replay(ABOUT_SCHUR, FOR_WORDS, Budget())
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.budget.CertificateError: the certificate's recurrence does not follow from its relations
        """
        self._statement, self._budget = statement, budget
        self._moves, self._empty = dict(certificate.moves), set(certificate.empty)
        self._solved: list[tuple[Any, Row]] = []
        self._position: dict[Any, int] = {}
        self._shifts: dict[Any, Row] = {}
        #: Everything derived holds from this L on, and for the sums that converge in these senses.
        self.start, self.senses = statement.start, {"t", "z"}
        for term, index, variant, pivot in certificate.steps:
            self._solve(self._row(rules.rule(term, index, variant)), (pivot, 0))
        self._induct([({u: RING(dict(c)) for u, c in row}, pivot) for row, pivot in certificate.hypotheses])
        self.recurrence = [RING(dict(c)) for c in certificate.recurrence]
        if not self.recurrence or not self.recurrence[-1]:
            raise CertificateError("the certificate has no recurrence")
        for index in range(len(statement.sides)):
            self._check_recurrence(index)

    def _split(self, term: Term) -> tuple[Any, Term]:
        r"""
        Return the monomial in `t`, `x` and `z` that can be taken out of a term, and what is left.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.checker.values import T, X
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS, SCHUR
            sage: replay = Replay(ABOUT_WORDS, FOR_WORDS, Budget())
            sage: replay._split(SCHUR._replace(linear=(3, 2, 1))) == (T^3 * X^2, SCHUR)
            True
        """
        constant, slope, *linear = term.linear
        power, rest = divmod(slope, term.modulus)
        if rest or (power and self._statement.z_step):
            raise CertificateError("the certificate has a power of t that is no power of x")
        monomial = (-1) ** (term.sign[0] % 2) * T ** (constant - power * term.residue) * X**power * Z ** term.z[0]
        sign = (0, *(c % 2 for c in term.sign[1:]))
        return monomial, term._replace(linear=(0, 0, *linear), sign=sign, z=(0, *term.z[1:]))

    def _row(self, combination: Iterable[tuple[Any, Term]]) -> Row:
        r"""
        Return a combination of terms as a row, after the certificate's moves and without its empty terms.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS, SCHUR
            sage: list(Replay(ABOUT_WORDS, FOR_WORDS, Budget())._row([(2, SCHUR), (3, SCHUR)]).values())
            [5]
        """
        row: Row = {}
        for weight, term in combination:
            monomial, term = self._split(term)
            if term in self._moves:
                more, term = self._split(rules.moved(term, self._moves[term]))
                monomial *= more
            if term in self._empty:
                last = last_nonzero(term)
                if last is Infinity or (self._statement.z_step and last != -Infinity):
                    raise CertificateError("the certificate calls a sum empty that is not")
                self.start = max(self.start, last + 1)
                continue
            self.senses &= convergence(term)
            if not self.senses:
                raise UndecidedError("the sums that the proof needs are not known to converge")
            _add(row, weight, {(term, 0): monomial})
        return row

    def _reduced(self, row: Row) -> Row:
        r"""
        Return a row without the unknowns that have been solved for.

        A solution has only unknowns that were solved for later, so they are replaced in that order.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.checker.values import T, X
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: replay = Replay(ABOUT_WORDS, FOR_WORDS, Budget())
            sage: replay._solve({"a": T, "b": -1}, "a")
            sage: replay._reduced({"a": X})
            {'b': x/t}
        """
        row = dict(row)
        waiting = [self._position[u] for u in row if u in self._position]
        heapify(waiting)
        while waiting:
            self._budget.check("checking the proof")
            unknown, solution = self._solved[heappop(waiting)]
            if unknown in row:
                for other in solution:
                    if other in self._position and other not in row:
                        heappush(waiting, self._position[other])
                _add(row, row.pop(unknown), solution)
        return row

    def _solve(self, relation: Row, unknown: Any) -> None:
        r"""
        Solve a row that is 0 for one unknown, and move the start past the zeros of the divisor.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.checker.values import T, X
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: replay = Replay(ABOUT_WORDS, FOR_WORDS, Budget())
            sage: replay._solve({"a": X - T^9, "b": 1}, "a")
            sage: replay.start
            10
        """
        row = self._reduced(relation)
        if unknown not in row:
            raise CertificateError("the certificate solves a relation for an unknown that it does not have")
        divisor = FIELD(row.pop(unknown))
        self.start = max([self.start, *(L + 1 for L in zeros(divisor.numerator()))])
        self._position[unknown] = len(self._solved)
        self._solved.append((unknown, {other: -c / divisor for other, c in row.items()}))

    def _next(self, unknown: Any) -> Row:
        r"""
        Return the shift of an unknown.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget())._next((0, 0))
            {(0, 0): t*x + 1}
        """
        first, second = unknown
        if not isinstance(first, Term):
            automaton, row = self._statement.sides[first], {second: FIELD.one()}
            for extra in reversed(range(automaton.slope)):  # the last move first
                later, row = row, {}
                for source, target, energy, constant, *count in automaton.moves:
                    if target in later:
                        weight = X ** (automaton.slope * energy) * T ** ((automaton.offset + extra) * energy + constant)
                        _add(row, weight * Z ** sum(count), {source: later[target]})
            return {(first, state): c for state, c in row.items()}
        if self._statement.z_step:
            return self._row([(1, rules.at_scaled_z(first, self._statement.z_step))])
        if second + 1 < first.modulus:
            return {(first, second + 1): FIELD.one()}
        return self._row([(1, rules.at_next_l(first))])

    def _shifted(self, row: Row) -> Row:
        r"""
        Return the shift of a row, reduced. It is called only once all relations are solved.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.checker.values import X
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget())._shifted({(0, 0): X})
            {(0, 0): t^2*x^2 + t*x}
        """
        t, x, z = RING.gens()
        point = (t, x, z * t**self._statement.z_step) if self._statement.z_step else (t, x * t, z)
        result: Row = {}
        for unknown, c in row.items():
            self._budget.check("checking the proof")
            if unknown not in self._shifts:
                self._shifts[unknown] = self._reduced(self._next(unknown))
            _add(result, FIELD(c).numerator()(point) / FIELD(c).denominator()(point), self._shifts[unknown])
        return result

    def _value(self, unknown: Any, L: int) -> Any:
        r"""
        Return an unknown at ``L``.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS, SCHUR
            sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget())._value((SCHUR, 0), 2)
            t + 1
        """
        first, second = unknown
        if isinstance(first, Term):
            return value(((1, first),), L + second, self._budget)
        return state_values(self._statement.sides[first], L, self._budget).get(second, 0)

    def _induct(self, hypotheses: list[tuple[Row, Any]]) -> None:
        r"""
        Prove relations by induction on `L`, and solve them.

        The step is that their shifts reduce to 0 once they are assumed. The base is a value
        of `L` from which on the step is valid, and at which they hold by direct summation.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.checker.values import RING
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget())._induct([({(0, 0): RING.one()}, (0, 0))])
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.budget.CertificateError: the step of the certificate's induction fails
        """
        if not hypotheses:
            return
        if self._statement.z_step:
            raise CertificateError("the certificate has an induction, but no parameter")
        unknowns = {unknown for row, _ in hypotheses for unknown in row}
        automata = [index for index, side in enumerate(self._statement.sides) if isinstance(side, Automaton)]
        if any(not isinstance(first, Term) and first not in automata for first, _ in unknowns):
            raise CertificateError("the certificate names a state of a side that is no set of paths")
        for first, _ in unknowns:
            if isinstance(first, Term) and not is_finite(((1, first),)):
                raise CertificateError("the certificate has an induction on infinite sums")
        for row, pivot in hypotheses:
            self._solve(row, pivot)
        if any(self._shifted(row) for row, _ in hypotheses):
            raise CertificateError("the step of the certificate's induction fails")
        for L in range(self.start, self.start + len(unknowns) + 1):
            values = {unknown: self._value(unknown, L) for unknown in unknowns}
            if not any(sum(at_parameter(c, L) * values[u] for u, c in row.items()) for row, _ in hypotheses):
                self.start = L
                return
        raise CertificateError("the certificate's induction has no base")

    def _check_recurrence(self, index: int) -> None:
        r"""
        Raise an error unless the recurrence, applied to one side, reduces to 0.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.checker.replay import Replay
            sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
            sage: Replay(ABOUT_WORDS, FOR_WORDS, Budget())._check_recurrence(0)
        """
        side, total = self._statement.sides[index], Row()
        if isinstance(side, Automaton):
            row: Row = {}
            for state, energy, constant in side.ends:
                _add(row, X ** (side.slope * energy) * T ** (side.offset * energy + constant), {(index, state): 1})
        else:
            row = self._row(side)
        for i, c in enumerate(self.recurrence):
            row = self._shifted(row) if i else self._reduced(row)
            _add(total, c, row)
        if total:
            raise CertificateError("the certificate's recurrence does not follow from its relations")
