r"""
What a replayed certificate leaves to be compared
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from sage_rsos.proofs.budget import Budget, CertificateError
from sage_rsos.proofs.checker.reading import read_certificate
from sage_rsos.proofs.checker.replay import Replay, zeros
from sage_rsos.proofs.checker.values import RING, at_parameter, coefficient_of_z, is_finite, value
from sage_rsos.proofs.terms import Automaton, Statement, difference

#: A start beyond this is left as it is, since the values there take long.
_LOWERED = 64


class Conclusion(NamedTuple):
    r"""
    A ``recurrence`` that each side satisfies from ``start`` on, and the places that it leaves ``free``.

    Those are values of `L`, or powers of `z`. Two solutions that agree there are equal, and
    two that do not are first unequal at one of them. With ``None`` nothing of the kind is known.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.conclusions import conclusion
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: conclusion(ABOUT_WORDS, FOR_WORDS, Budget()).free
        [0]
    """

    recurrence: list[Any]
    start: int
    free: list[int] | None


def _earliest_start(statement: Statement, replay: Replay, budget: Budget) -> int:
    r"""
    Return the start of the replay, lowered for as long as the values of finite sides satisfy the recurrence.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.conclusions import _earliest_start
        sage: from sage_rsos.proofs.checker.replay import Replay
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: replay = Replay(ABOUT_WORDS, FOR_WORDS, Budget())
        sage: replay.start = 3
        sage: _earliest_start(ABOUT_WORDS, replay, Budget())
        0
    """
    start, values = int(replay.start), cache(lambda side, L: value(side, L, budget))
    while statement.start < start <= _LOWERED and all(map(is_finite, statement.sides)):
        terms = [(at_parameter(c, start - 1), L) for L, c in enumerate(replay.recurrence, start - 1) if c]
        if any(sum(c * values(side, L) for c, L in terms) for side in statement.sides):
            break
        start -= 1
    return start


def _free_powers(recurrence: list[Any], step: int) -> list[int]:
    r"""
    Return the powers of `z` at which a solution of a `q`-difference equation can start.

    If it starts at `z^k`, the lowest terms `c_i(t)` of the coefficients have `\sum_i c_i(t) t^{step \cdot ik} = 0`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.conclusions import _free_powers
        sage: from sage_rsos.proofs.checker.values import RING
        sage: t, x, z = RING.gens()
        sage: _free_powers([t^5 + z, -RING.one()], 1)
        [5]
    """
    terms = [(i, powers, c) for i, polynomial in enumerate(recurrence) for powers, c in polynomial.dict().items()]
    lowest = min(powers[2] for _, powers, _ in terms)
    return zeros(RING({(powers[0], step * i, 0): c for i, powers, c in terms if powers[2] == lowest}))


def conclusion(statement: Statement, certificate: Any, budget: Budget) -> Conclusion:
    r"""
    Check a certificate, and return what it proves.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.conclusions import conclusion
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS, FOR_WORDS
        sage: conclusion(ABOUT_WORDS, FOR_WORDS, Budget())
        Conclusion(recurrence=[-t*x - 1, 1], start=0, free=[0])
    """
    replay = Replay(statement, read_certificate(certificate), budget)
    recurrence, order = replay.recurrence, len(replay.recurrence) - 1
    if not statement.z_step:
        start = _earliest_start(statement, replay, budget)
        regular = max([start, *(L + 1 for L in zeros(recurrence[-1]))])
        return Conclusion(recurrence, start, list(range(statement.start, regular + order)))
    if any(powers[1] for c in recurrence for powers in c.exponents()):
        raise CertificateError("the certificate's equation in z has a power of x")
    known = order == 0 or "z" in replay.senses
    return Conclusion(recurrence, 0, _free_powers(recurrence, statement.z_step) if known else None)


def first_difference(statement: Statement, places: Iterable[int], budget: Budget) -> int | None:
    r"""
    Return the first of some values of `L`, or powers of `z`, at which the two sides differ, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.conclusions import first_difference
        sage: from sage_rsos.proofs.examples import WORDS, schur_term
        sage: from sage_rsos.proofs.terms import Statement
        sage: first_difference(Statement((WORDS, ((1, schur_term(-1)),)), 1, 0), range(9), Budget())
        2
    """
    (left, right), evaluate = statement.sides, coefficient_of_z if statement.z_step else value
    if not isinstance(left, Automaton) and not isinstance(right, Automaton):
        left, right = difference(left, right), ()
    return next((place for place in places if evaluate(left, place, budget) != evaluate(right, place, budget)), None)
