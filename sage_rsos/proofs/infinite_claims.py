r"""
Between two sums in `q` alone and the plain data of their checker
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker.infinite.reduction import TAG, Reduction, Step, replayed
from sage_rsos.proofs.checker.infinite.valence import Verdict
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.sums.forms import UNIT, monomials_of, multiplied
from sage_rsos.sums.formula import Formula, has_z, least_denominator
from sage_rsos.sums.summable import Summable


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

        sage: from sage_rsos.proofs.checker.infinite.cases import ONE
        sage: from sage_rsos.proofs.checker.infinite.reduction import Step
        sage: from sage_rsos.proofs.infinite_claims import finite_sides
        sage: finite_sides(Step("pairs", ONE, [], sides=([ONE, ONE], [])))
        (2, 0)
    """
    return tuple(map(as_sum, step.sides))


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
    reduction = replayed(difference_of(sides), certificate[1], budget)
    if [finite_sides(step) for step in reduction.steps if step.pair] != list(proved):
        raise CertificateError("each Bailey pair needs a proof of its own, for all L >= 0")
    verdicts = reduction.verdicts()
    for kept, verdict in verdicts:
        if kept and not verdict.is_zero:
            raise UndecidedError(f"no Bailey pair or closed form was found for this sum: {as_sum(kept[:1])}")
        if not verdict.is_zero and verdict.lowest is None:
            raise UndecidedError(
                "the sides are sums of products that agree as far as they were expanded, "
                "but the valence formula does not show that they are equal"
            )
    return reduction, [verdict for _, verdict in verdicts]
