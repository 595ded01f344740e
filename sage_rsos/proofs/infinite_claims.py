r"""
Between two sums in `q` alone and the plain data of their checker
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import reduce
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring import polygen

from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker.infinite.reduction import TAG, Reduction, Step, check_values, replayed, with_sums_joined
from sage_rsos.proofs.checker.infinite.summands import ONE
from sage_rsos.proofs.checker.infinite.valence import Verdict
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.sums.forms import UNIT, monomials_of, multiplied
from sage_rsos.sums.formula import Formula, has_z, least_denominator
from sage_rsos.sums.summable import Summable

#: What may stand before the moves of a certificate.
JOIN, NEGATE = (("join",),), (("negate",),)
OPENINGS = ((), JOIN, NEGATE)


def as_sum(cases: Iterable[Formula]) -> Any:
    r"""
    Return some cases as an element of the ring of sums.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: n = polygen(QQ, "n")
        sage: as_sum(FermionicSum(n^2, coefficient=3*n).formulas())
        3 * (Sum over n >= 0 of n * q^(n^2) / (q)_n)
    """
    terms = []
    for case in cases:
        formula = case._replace(
            polynomial=reduce(multiplied, map(monomials_of, case.multipliers), UNIT),
            coefficient=1,
            multipliers=(),
            denominator=least_denominator(case),
            defaults=frozenset(["denominator"]),
        )
        terms.append((case.coefficient, FermionicSum(formula)))
    return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else SumCombination(terms)


def is_in_q_alone(sides: Sequence[Any]) -> bool:
    r"""
    Return whether the sides are sums with no parameter and no `z`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import is_in_q_alone
        sage: is_in_q_alone([FermionicSum([[1]])]), is_in_q_alone([FermionicSum([[1]], z=[1])])
        (True, False)
    """
    return all(
        isinstance(side, Summable) and not side.parameters() and not any(has_z(F.formula()) for _, F in side.terms())
        for side in sides
    )


def is_for_products(certificate: Any) -> bool:
    r"""
    Return whether a certificate is of the kind that :func:`verified` reads.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite_claims import is_for_products
        sage: is_for_products(("products", ())), is_for_products(None)
        (True, False)
    """
    return isinstance(certificate, tuple) and len(certificate) == 2 and certificate[0] == TAG


def difference_of(sides: Sequence[Any]) -> list[Formula]:
    r"""
    Return cases that add up to the left side less the right; one that cancels is a proviso, with the coefficient 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import difference_of
        sage: F = FermionicSum([[1]])
        sage: [case.coefficient for case in difference_of([F + F.shift(1), 3*F + F.shift(1)])]
        [-2, 0]
    """
    if not is_in_q_alone(sides):
        raise CertificateError("the certificate is for two sums with no parameter and no z")
    return list((sides[0] - sides[1]).formulas())


def finite_sides(step: Step) -> tuple[Any, ...]:
    r"""
    Return the two sums in `L` that must be equal for a step with a Bailey pair to hold.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.summands import ONE
        sage: from sage_rsos.proofs.checker.infinite.reduction import Step
        sage: from sage_rsos.proofs.infinite_claims import finite_sides
        sage: finite_sides(Step("pairs", ONE, [], sides=([ONE, ONE], [])))
        (2, 0)
    """
    return tuple(map(as_sum, step.sides))


def opened(sides: Sequence[Any], opening: tuple[Any, ...], budget: Budget) -> tuple[list[Formula], list[Step]]:
    r"""
    Return the cases of the difference after an ``opening``, which is one of ``OPENINGS``, and the steps to them.

    Their sum is 0 if and only if the sides are equal, and else starts at the power of `q` at which those first differ.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import NEGATE, as_sum, opened
        sage: F = FermionicSum([[0]], [1])
        sage: as_sum(opened([2*F, F], NEGATE, Budget())[0])
        Sum over n >= 0 of (-1)^n * q^n / (-q; -q)_n
    """
    cases = difference_of(sides)
    if not opening:
        return cases, []
    check_values(cases, budget)
    if opening == JOIN:
        return with_sums_joined(cases, budget)
    try:
        negated = [side(q=-polygen(ZZ, "q")) for side in sides]
    except ValueError as error:
        raise CertificateError(f"the certificate has a move that does not apply: {error}") from None
    return difference_of(negated), [Step("negate", ONE, [], sides=negated)]


def _source(sides: Sequence[Any], block: Formula, reduction: Reduction, budget: Budget) -> Any:
    r"""
    Return the first term of the sides, as it was given, that leads to a kept block; or else the block itself.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, prove
        sage: F = FermionicSum([[3]], constant=200)
        sage: prove(F, 0)  # indirect doctest
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: no Bailey pair ... this sum: Sum over n >= 0 of q^(3*n^2 + 200) / (q)_n
    """
    for _, F in (term for side in sides for term in side.terms()):
        with suppress(UndecidedError):
            if block in Reduction(F.formulas(), lambda b: reduction.moves.get(b, ("keep",)), budget).kept.values():
                return F
    return as_sum([block])


def verified(
    sides: Sequence[Any], certificate: Any, proved: Sequence[Any], budget: Budget
) -> tuple[Reduction, list[Verdict]]:
    r"""
    Return the difference of two sides as products, by the moves of a certificate, and the verdicts on those.

    The list ``proved`` has, for each Bailey pair in turn, two sums that are known to be equal for all `L \ge 0`.
    The sides are equal if the last verdict is 0. Otherwise it has the power of `q` at which they first differ.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import verified
        sage: F, pair = FermionicSum([[1]]), ((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),))
        sage: verified([F, 2*F], ("products", (("pairs", (0, 2), (pair, None)),)), [], Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: each Bailey pair needs a proof of its own, for all L >= 0
    """
    moves = certificate[1]
    if not isinstance(moves, tuple):
        raise CertificateError("the certificate is not well formed")
    opening = moves[:1] if moves[:1] in OPENINGS else ()
    cases, steps = opened(sides, opening, budget)
    reduction = replayed(cases, moves[len(opening) :], budget)
    reduction.steps[:0] = steps
    if [finite_sides(step) for step in reduction.steps if step.pair] != list(proved):
        raise CertificateError("each Bailey pair needs a proof of its own, for all L >= 0")
    verdicts = reduction.verdicts()
    for kept, verdict in verdicts:
        if kept and not verdict.is_zero:
            source = _source(sides, kept[0], reduction, budget)
            raise UndecidedError(f"no Bailey pair or closed form was found for this sum: {source}")
        if not verdict.is_zero and verdict.lowest is None:
            raise UndecidedError(
                "the sides are sums of products that agree as far as they were expanded, "
                "but the valence formula does not show that they are equal"
            )
    return reduction, [verdict for _, verdict in verdicts]
