r"""
Theta series, by Jacobi's triple product

Each function returns cases that add up to the given one, or ``None`` if it does not apply.
"""

from __future__ import annotations

from itertools import product
from math import prod
from operator import mul
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.checker.infinite.summands import ONE, bounds_of, constant, in_variables, times
from sage_rsos.sums.forms import Affine, combined
from sage_rsos.sums.formula import MAX_CASES, Formula, Symbol, conditions_of, pairing
from sage_rsos.sums.lattice_points import solutions
from sage_rsos.util.rationals import cleared, number


def multiplied_out(case: Formula, budget: Budget) -> list[Formula] | None:
    r"""
    Return cases with no factor, if all the factors are symbols above the line with few factors `1 \pm q^a` in all.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.thetas import multiplied_out
        sage: n = polygen(QQ, "n")
        sage: as_sum(multiplied_out(FermionicSum(n^2, factors=[Pochhammer(1, n, power=1)]).formula(), Budget()))
        (Sum over n >= 0 of q^(n^2)) - (Sum over n >= 0 of q^(n^2 + n))
    """
    for f in case.factors:
        if not isinstance(f, Symbol) or f.power < 0 or f.length not in [constant(i, case) for i in range(9)]:
            return None
    if not case.factors or sum(f.length[0] * f.power for f in case.factors) > 8:
        return None
    cases, one = [case._replace(factors=())], constant(1, case)
    for f in case.factors:
        for i in list(range(f.length[0])) * f.power:
            budget.check("multiplying out the factors")
            power = [(1, one, combined((1, f.start), plus=i * f.step))]
            cases += [times(old, c=-f.sign * f.base_sign**i, power=power) for old in cases]
    return cases


def diagonalized(case: Formula, budget: Budget) -> list[Formula] | None:
    r"""
    Return a theta series of a lattice as products of theta series in one variable.

    There is one for each coset of a sublattice that has an orthogonal basis.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.thetas import diagonalized
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: m, n = polygens(QQ, "m, n")
        sage: as_sum(diagonalized(FermionicSum(m^2 + m*n + n^2, bilateral=True).formula(), Budget()))
        (Sum over m, n in ZZ of q^(m^2 + 3*n^2)) + (Sum over m, n in ZZ of q^(m^2 + 3*n^2 + m + 3*n + 1))
    """
    if case.factors or case.multipliers or case.inequalities or not 1 < len(case.summed) == len(case.bilateral):
        return None
    lattice = solutions(*conditions_of(case), len(case.sign))
    if lattice is None:
        return []
    origin, *basis = (lattice[i] for i in sorted(lattice))
    # Gram and Schmidt. The new vector i is d_i times the old one plus earlier ones, so the cosets fill a box.
    orthogonal: list[Affine] = []
    box = []
    for vector in basis:
        multiples, d = cleared([-pairing(case, vector, v) / pairing(case, v, v) for v in orthogonal])
        orthogonal.append(combined((d, vector), *zip(multiples, orthogonal)))
        box.append(d)
        if pairing(case, orthogonal[-1], orthogonal[-1]) <= 0 or prod(box) > MAX_CASES:
            return None
    cases, names = [], case.names[: len(basis)]
    for coset in product(*map(range, box)):
        budget.check("splitting a theta series")
        images = list(zip(combined((1, origin), *zip(coset, basis)), *orthogonal))[1:]
        cases.append(in_variables(case, images, names, names)._replace(congruences=(), equations=()))
    return cases


def _triple_product(w: int, A: Any, B: Any) -> Formula:
    r"""
    Return `(-wq^{A+B}, -wq^{A-B}, q^{2A}; q^{2A})_\infty`, which is `\sum_{k \in \ZZ} w^k q^{Ak^2 + Bk}` for `A > 0`.

    That holds for every `B`: a start may be negative, and a factor may be 2 or 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.thetas import _triple_product
        sage: as_sum([_triple_product(-1, 3/2, 1/2)]).expand(8)
        1 - q - q^2 + q^5 + q^7 + O(q^8)
    """
    starts = [(A - abs(B), -w), (A + abs(B), -w), (2 * A, 1)]
    return times(ONE, *(Symbol(None, (number(a),), number(2 * A), sign, 1) for a, sign in starts))


def _half_series(name: str, w: int, A: Any, B: Any) -> list[Formula]:
    r"""
    Return `H(B) = \sum_{k \ge 0} w^k q^{Ak^2 + Bk}` for `-A < B \le A`, by products and by such a sum with `B > 0`.

    The whole theta series is `H(B) + H(-B) - 1`. For `B = A` and `w = 1` it is also `2H(A)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.thetas import _half_series
        sage: as_sum(_half_series("k", 1, 1, 0)).expand(10)
        1 + q + q^4 + q^9 + O(q^10)
    """
    whole, half, k = _triple_product(w, A, B), QQ((1, 2)), (0, 1)
    if B == 0 or (B == A and w > 0):
        return [times(whole, c=half)] if B else [times(whole, c=half), times(ONE, c=half)]
    series = times(in_variables(ONE, [], [name]), sign=(0, int(w < 0)), power=[(1, k, (abs(B), A))])
    return [series] if B > 0 else [whole, ONE, times(series, c=-1)]


def by_triple_product(case: Formula, budget: Budget) -> list[Formula] | None:
    r"""
    Return a sum with one variable, no factor and infinitely many terms as products, but for a partial theta series.

    That one is written in a normal form, so that it cancels if its other half is there. It is then left as it is.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.thetas import by_triple_product
        sage: n = polygen(QQ, "n")
        sage: as_sum(by_triple_product(FermionicSum(n*(5*n + 1)/2, sign=n, bilateral=True).formula(), Budget()))
        Sum over no variables of (q^2; q^5)_oo * (q^3; q^5)_oo * (q^5; q^5)_oo
    """
    if case.factors or case.multipliers or len(case.summed) != 1:
        return None
    lattice, bounds = solutions(*conditions_of(case), 2), [row for row in bounds_of(case) if row[1]]
    if lattice is None or len({row[1] > 0 for row in bounds}) > 1 or any(a < 0 for a, b in bounds_of(case) if not b):
        return None
    # The variable is first + k * step, where k runs over all integers, or from 0 on if there is a bound.
    first, step = lattice[0][1], lattice[1][1] * (-1 if bounds and bounds[0][1] < 0 else 1)
    first += step * max((-((a + b * first) // (b * step)) for a, b in bounds), default=0)
    w = (-1) ** (int(case.sign[1] * step) % 2)
    A, B = pairing(case, (0, step), (0, step)) / 2, pairing(case, (1, first), (0, step))

    def term(k: int, factor: Formula = ONE) -> Formula:
        """The term `k`, times a sum."""
        point, one = (1, first + k * step), constant(1, factor)
        sign = (-1) ** (int(sum(map(mul, case.sign, point))) % 2)
        return times(factor, c=sign * case.coefficient, power=[(pairing(case, point, point) / 2, one, one)])

    if A == 0 and B > 0 and bounds:  # the geometric series
        return [term(0, times(ONE, Symbol((1,), (number(B),), 1, w, -1)))]
    if A <= 0:
        return None
    # From the term `centre` on, the exponent grows as A k^2 + B' k with -A < B' <= A.
    centre = int(((A - B) / (2 * A)).floor())
    if not bounds:
        return [term(centre, _triple_product(w, A, B + 2 * A * centre))]
    cases = [term(centre, part) for part in _half_series(case.names[0], w, A, B + 2 * A * centre)]
    for k in range(min(centre, 0), max(centre, 0)):
        budget.check("summing a theta series")
        cases.append(times(term(k), c=1 if centre > 0 else -1))
    return None if cases == [case] else cases
