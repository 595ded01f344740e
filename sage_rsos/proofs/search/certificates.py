r"""
From a first-order system to a recurrence, and its certificate
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, product
from typing import Any

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.search.guessing import guessed_recurrence
from sage_rsos.proofs.search.system import (
    FUNCTIONS,
    POLYNOMIALS,
    Row,
    System,
    combination,
    primitive,
    shifted_function,
    size,
)
from sage_rsos.proofs.terms import Certificate, Statement


def _dependence(rows: Iterable[dict[Any, Any]], budget: Budget) -> dict[int, Any]:
    r"""
    Return the coefficients, by number, of the first linear relation among rows without end.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.certificates import _dependence
        sage: from sage_rsos.proofs.search.system import FUNCTIONS
        sage: one = FUNCTIONS.one()
        sage: sorted(_dependence([{0: one}, {1: one}, {0: 2 * one}], Budget()).items())
        [(0, -2), (2, 1)]
    """
    echelon: list[tuple[Any, dict[Any, Any], dict[int, Any]]] = []
    for index, row in enumerate(rows):
        weights = {index: FUNCTIONS.one()}
        for pivot, other, others_weights in echelon:
            if pivot in row:
                budget.check("looking for the recurrence")
                multiple = -row[pivot] / other[pivot]
                row = combination((None, row), (multiple, other))
                weights = combination((None, weights), (multiple, others_weights))
        if not row:
            break
        echelon.append((min(row, key=lambda key: size(row[key])), row, weights))
    return weights


def _shifts(system: System) -> Iterator[dict[Any, Any]]:
    r"""
    Iterate over the shifts of all the sides, side by side in one row.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.certificates import _shifts
        sage: from sage_rsos.proofs.search.system import System
        sage: rows = _shifts(System(ABOUT_WORDS, Budget()))
        sage: next(rows), next(rows)
        ({(0, 0): 1}, {(0, 0): t*x + 1})
    """
    rows = system.sides
    while True:
        yield {(index, u): c for index, row in enumerate(rows) for u, c in row.items()}
        rows = [system.shifted(row) for row in rows]


def _in_whole_powers(recurrence: Row, root: int, z_step: int, budget: Budget) -> Row:
    r"""
    Return the left multiple of least order of a recurrence whose coefficients are polynomials in `t^{root}` and
    `x^{root}`.

    It is the first combination of the recurrence's shifts, times monomials, in which the other powers cancel.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.certificates import _in_whole_powers
        sage: from sage_rsos.proofs.search.system import POLYNOMIALS
        sage: t, x, z = POLYNOMIALS.gens()
        sage: sorted(_in_whole_powers({0: -x, 1: POLYNOMIALS.one()}, 2, 0, Budget()).items())
        [(0, -t^6*x^4), (4, 1)]
    """
    multiples = []

    def fractional_parts() -> Iterator[dict[Any, Any]]:
        operator = {i: FUNCTIONS(c) for i, c in recurrence.items()}
        for _ in count():
            for b, a in product(range(1 if z_step else root), range(root)):
                multiples.append(combination((POLYNOMIALS.monomial(a, b, 0), operator)))
                parts: dict[Any, Any] = {}
                for index, c in multiples[-1].items():
                    for (i, j, k), number in POLYNOMIALS(c).dict().items():
                        if i % root or j % root:
                            parts.setdefault((index, i % root, j % root), {})[i - i % root, j - j % root, k] = number
                yield {key: FUNCTIONS(POLYNOMIALS(terms)) for key, terms in parts.items()}
            operator = {index + 1: shifted_function(c, z_step) for index, c in operator.items()}

    weights = _dependence(fractional_parts(), budget)
    return primitive(combination(*((c, multiples[i]) for i, c in weights.items())))


def _plain(polynomial: Any) -> tuple[Any, ...]:
    r"""
    Return a polynomial as a certificate holds it.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.certificates import _plain
        sage: from sage_rsos.proofs.search.system import POLYNOMIALS
        sage: _plain(3 * POLYNOMIALS.gen(1))
        (((0, 1, 0), 3),)
    """
    return tuple(sorted((tuple(map(int, powers)), c) for powers, c in POLYNOMIALS(polynomial).dict().items()))


def find_certificate(statement: Statement, finite: bool, budget: Budget, root: int = 1) -> Certificate:
    r"""
    Return a certificate of a recurrence that all the sides satisfy.

    If they are ``finite`` sums in a parameter, a shorter recurrence is guessed for each, to be proved by induction.
    The coefficients are polynomials in `t^{root}` and `x^{root}`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: from sage_rsos.proofs.search.certificates import find_certificate
        sage: find_certificate(ABOUT_WORDS, True, Budget()) == FOR_WORDS
        True
    """
    system = System(statement, budget)
    for index in range(len(system.sides)) if finite else ():
        row = system.sides[index]
        if row and (guess := guessed_recurrence(system, row)):
            rest: Row = {}
            for i, c in enumerate(guess):
                row = system.shifted(row) if i else row
                rest = combination((None, rest), (c, row))
            system.assume(rest)
    recurrence = primitive(_dependence(_shifts(system), budget))
    if root > 1:
        recurrence = _in_whole_powers(recurrence, root, statement.z_step, budget)
    unknowns = system.unknowns
    return Certificate(
        tuple(system.moves.items()),
        tuple(system.empty),
        tuple(system.steps),
        tuple(
            (tuple((unknowns[u], _plain(c)) for u, c in row.items()), unknowns[pivot])
            for row, pivot in system.hypotheses
        ),
        tuple(_plain(recurrence.get(i, 0)) for i in range(max(recurrence) + 1)),
    )
