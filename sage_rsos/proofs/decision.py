r"""
Deciding an identity

A counterexample is looked for first, as that is quick. The recurrence then decides: the
sides are equal if they agree where it leaves them free, and else they first differ there.
Infinite series in `q` alone have no recurrence, and are turned into products by ``infinite.py``.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any

from sage_rsos.proofs.budget import Budget, UndecidedError, proving
from sage_rsos.proofs.checker.conclusions import conclusion, first_difference
from sage_rsos.proofs.checker.values import is_finite, is_nonzero_at_a_point, lowest_power_of_z, value
from sage_rsos.proofs.claims import Claim, as_sides, differing_power, tabulated
from sage_rsos.proofs.infinite import has_neighbours, infinite_difference, proof_by_products
from sage_rsos.proofs.outcomes import Proof, Refutation, SidesDifferError
from sage_rsos.proofs.recurrence import certified
from sage_rsos.proofs.search.modular_values import Samples
from sage_rsos.proofs.terms import Automaton, Statement, difference
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LENGTH

#: A term that starts, or an inequality that first matters, this many values after the start is late.
_LATE = 20
#: How many values are tried where a counterexample is likely.
_TRIED = 10


def _early_counterexample(statement: Statement, budget: Budget) -> int | None:
    r"""
    Return the least counterexample if one of the first values is one; they are tried modulo a prime.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.decision import _early_counterexample
        sage: from sage_rsos.proofs.examples import WORDS, schur_term
        sage: from sage_rsos.proofs.terms import Statement
        sage: _early_counterexample(Statement((WORDS, ((QQ(1), schur_term(-1r)),)), 1r, 0r), Budget())
        2
    """
    samples, (left, right) = Samples(1, 1, budget), statement.sides
    # The more summation variables there are, the longer the search will take, and the more terms are worth trying.
    terms = [term for side in statement.sides if not isinstance(side, Automaton) for _, term in side]
    worth = 300 * 2 ** max((len(term.quadratic) - 1 for term in terms), default=0)
    for L in range(statement.start, statement.start + worth):
        if samples.side(left, L) != samples.side(right, L):
            return first_difference(statement, range(statement.start, L + 1), budget)
        if samples.visited > worth:
            break
    return None


def _late_counterexample(claim: Claim, budget: Budget) -> int | None:
    r"""
    Return the least counterexample if it comes soon after a term first appears, or an inequality first matters.

    Before that the sides are simpler ones. If those are equal for every `L`, no earlier value needs to be computed.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.claims import Claim
        sage: from sage_rsos.proofs.decision import _late_counterexample
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: _late_counterexample(Claim([F, F.replace(inequalities=[100 - n])], 0, None, Budget()), Budget())
        202
    """
    low, high = claim.start + _LATE, claim.start + 1000 * MAX_LENGTH
    early = claim.translation.statement(low)
    if early == claim.translation.statement(high) or not all(map(is_finite, early.sides)):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if claim.translation.statement(middle) == early else (low, middle)
    free = certified(early, True, budget, partial(conclusion, early, budget=budget)).free
    first = first_difference(early, free, budget)
    if first is not None:
        return first if first < low else None
    # The early identity holds for every L, so from `low` on the sides differ by what it leaves out.
    left, right = (
        () if isinstance(side, Automaton) else difference(side, simpler)
        for side, simpler in zip(claim.statement.sides, early.sides)
    )
    change = difference(left, right)
    for L in range(low, low + _TRIED):
        if is_nonzero_at_a_point(change, L, budget) or value(change, L, budget):
            return L
    return None


def _infinite_proof(claim: Claim, budget: Budget) -> Proof:
    r"""
    Return the proof of an identity in a parameter whose values are infinite sums; each first value needs its own.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.claims import Claim
        sage: from sage_rsos.proofs.decision import _infinite_proof
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2 + L*n, parameters=[L])
        sage: _infinite_proof(Claim([F, F(L=2*L)], 0, None, Budget()), Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at L = 1
    """
    name, start, statement = str(claim.parameter), claim.start, claim.to_prove()
    false = next((L for L in range(start, start + _TRIED) if differing_power(*claim.at(L)) is not None), None)
    if false is None:
        certificate, values = certified(statement, False, budget, lambda c: (c, conclusion(statement, c, budget).free))
    else:
        values = list(range(start, false))
    cases = []
    for L in values:
        try:
            cases.append(_proof(claim.at(L), 0, None, budget))
        except SidesDifferError:
            raise SidesDifferError(name, L) from None
        except UndecidedError as error:
            known = (
                "" if false is None else f"the sides differ at {name} = {false}, but that may not be the least value: "
            )
            raise UndecidedError(f"{known}at {name} = {L}, {error}") from None
    if false is not None:
        raise SidesDifferError(name, false)
    return Proof(claim.sides[0], claim.sides[1], start, None, certificate, cases, budget=budget)


def _proof(sides: list[Any], start: Any, length: Any, budget: Budget, z: Any = None) -> Proof:
    r"""
    Return a proof, or raise an error with the least counterexample, or one that says that neither was found.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.decision import _proof
        sage: _proof([FermionicSum([[1]]), FermionicSum([])], 0, None, Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at the power 1 of q
    """
    by_recurrence = partial(_proof_by_recurrence, sides, start, length, budget, z)
    cases = infinite_difference(sides, budget) if start == 0 and length is None else None
    if cases is None:
        return by_recurrence()
    if (power := differing_power(*sides)) is not None:
        raise SidesDifferError("q", power)
    if neighbours := has_neighbours(cases):
        with suppress(UndecidedError):
            return by_recurrence()
    try:
        return proof_by_products(sides, lambda pair: _proof_by_recurrence(pair, 0, None, budget), budget)
    except UndecidedError:
        with suppress(UndecidedError):
            if not neighbours:
                return by_recurrence()
        raise


def _proof_by_recurrence(sides: list[Any], start: Any, length: Any, budget: Budget, z: Any = None) -> Proof:
    r"""
    Return what :func:`_proof` does, if a recurrence or an equation in `z` decides it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.decision import _proof_by_recurrence
        sage: _proof_by_recurrence([FermionicSum([[1]]), 1], 0, None, Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.outcomes.SidesDifferError: the two sides differ, first at the power 1 of q
    """
    claim, (left, right) = Claim(sides, start, length, budget, z), sides
    claim.compare_with_expansions(budget)
    statement = claim.to_prove()
    if claim.finite and not claim.parameter:
        return Proof(left, right, budget=budget)
    if claim.parameter and not claim.finite:
        return _infinite_proof(claim, budget)
    if claim.parameter:
        first = _early_counterexample(statement, budget)
        if first is not None or (first := _late_counterexample(claim, budget)) is not None:
            raise SidesDifferError(claim.parameter, first)
    elif claim.graded:
        low = min(map(lowest_power_of_z, statement.sides))
        if (first := first_difference(statement, range(low, low + 6), budget)) is not None:
            raise SidesDifferError("z", first)
    elif (power := differing_power(*claim.sides)) is not None:
        raise SidesDifferError("q", power)
    elif claim.has_z:
        certificate, free = certified(statement, False, budget, lambda c: (c, conclusion(statement, c, budget).free))
        try:
            cases = [_proof(at_zero, 0, None, budget) for at_zero in claim.cases(free).values()]
        except SidesDifferError:
            raise SidesDifferError("z", 0) from None
        except UndecidedError as error:
            raise UndecidedError(f"at z = 0, {error}") from None
        return Proof(left, right, start, length, certificate, cases, budget=budget)
    return certified(statement, claim.finite, budget, partial(Proof, left, right, start, length, budget=budget, z=z))


@defers_interrupts
def prove(
    left: Any,
    right: Any,
    start: Any = 0,
    length: Any = None,
    *,
    z: Any = None,
    budget: Any = 60,
    progress: bool = False,
) -> Proof | Refutation:
    r"""
    Prove or refute an identity: for every value of one parameter, of series in `z`, or of series in `q` alone.

    INPUT:

    - ``left``, ``right`` -- each a :class:`~sage_rsos.FermionicSum`, a combination of them, a set of paths of
      every length, or a result of :func:`~sage_rsos.product_form`, which stands for its periodic or exact product.
      Beside a sum, a number or a polynomial in ``q`` and ``z`` will do.
      Together they have at most one parameter; `z` is left free.
    - ``start`` -- (default: 0) the least value of the parameter
    - ``length`` -- (default: the parameter) the length of the paths, as `aL + b` with integers `a > 0` and `b`
    - ``z`` -- (optional) a statistic of the paths, as in their ``generating_series``: a function of three successive
      heights. The power of `z` is then its sum over the inner vertices
    - ``budget`` -- (default: 60) the seconds of processor time that the search and the check may take, or ``oo``
    - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

    OUTPUT: a :class:`~sage_rsos.Proof`, which is true, or a :class:`~sage_rsos.Refutation`, which is false. If neither
    is found, the function raises an :class:`~sage_rsos.UndecidedError`.

    A set of paths keeps the end that it prints at every length. So ``ForresterBaxterPaths(p, P)`` is
    empty at one parity, though with a length its default end is chosen so that it is not. For
    Bressoud paths, the length is ``max_length``.

    ALGORITHM:

    Both sides are shown to satisfy one recurrence, by elimination among the sums that the
    recurrences of the factors connect them with. Their first values are then compared exactly.

    In `q` alone, each sum is turned into products by a Bailey pair, which is guessed and then proved in that way.
    The valence formula decides the identity of products that is left; see :doc:`/infinite`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial, prove
        sage: j, n, L = polygens(QQ, "j, n, L")
        sage: fermionic = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: bosonic = FermionicSum(j*(5*j + 1)/2, sign=j, bilateral=True, parameters=[L],
        ....:                        factors=[GaussianBinomial(L, floor(SR(L - 5*j)/2))])
        sage: prove(fermionic, bosonic)
        Proved. The two sides agree for every L >= 0. Both satisfy
            F(L) = F(L-1) + q^(L-1)*F(L-2)
        for L >= 2, and they agree at L = 0, 1.
        sage: prove(fermionic, bosonic.replace(inequalities=[j + 20]))
        Refuted. The two sides first differ at L = 104.
        There the coefficient of q^1092 is 870869647189623996 on the left and 870869647189623997 on the
        right.

    The first Rogers-Ramanujan identity::

        sage: from sage_rsos import product_form
        sage: F = FermionicSum(n^2)
        sage: bool(prove(F, product_form(F)))
        True
    """
    allowance, sides = Budget(budget, progress), as_sides([left, right])
    try:
        with proving(allowance):
            z = tabulated(sides, z)
            return _proof(sides, start, length, allowance, z)
    except SidesDifferError as error:
        return Refutation(sides[0], sides[1], error.variable, error.place, start, length, z=z)
