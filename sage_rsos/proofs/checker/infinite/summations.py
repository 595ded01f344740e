r"""
Summing over one variable by Euler's series and the `q`-binomial theorem, and other rewritings of a sum

Each public function returns cases that add up to the given one, or ``None`` if it does not apply. The given one must
converge. So its terms may be added in any order, and each inner series converges wherever its other factors are not 0.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.checker.infinite.ratios import ratio
from sage_rsos.proofs.checker.infinite.summands import bounds_of, constant, has_finitely_many_terms, in_variables, times
from sage_rsos.proofs.checker.regions import points
from sage_rsos.sums.forms import Affine, combined, unit_form
from sage_rsos.sums.formula import MAX_CASES, Binomial, Formula, Symbol, all_forms_of, forms_of, selected, support
from sage_rsos.util.rationals import denominator_of, number


def term_by_term(case: Formula, budget: Budget) -> list[Formula] | None:
    r"""
    Return the terms of a finite sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import term_by_term
        sage: n = polygen(QQ, "n")
        sage: as_sum(term_by_term(FermionicSum(n^2, factors=[], inequalities=[2 - n]).formula(), Budget())).expand()
        1 + q + q^4
    """
    if not has_finitely_many_terms(case):
        return None
    terms = []
    for _, *point in points([(row[0], 0, *row[1:]) for row in bounds_of(case)], len(case.sign), 0):
        budget.check("adding up a finite sum")
        terms.append(in_variables(case, [(x,) for x in point], ()))
    return terms


def first_value(bounds: Iterable[Affine]) -> int | None:
    r"""
    Return `n_0` if some forms in one variable are all at least 0 just for the integers `n \ge n_0`; else ``None``.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.summations import first_value
        sage: first_value([(-3, 2), (0, 1)]), first_value([(0, 1), (5, -1)]), first_value([])
        (2, None, None)
    """
    rows = [(a, b) for a, b in bounds if b or a < 0]
    return max(int((-QQ(a) / b).ceil()) for a, b in rows) if rows and all(b > 0 for _, b in rows) else None


def started_at(case: Formula, k: int) -> list[Formula] | None:
    r"""
    Return a sum over `n \ge n_0` as the sum over `n \ge k`, with `n + k` for `n`, less the terms before `n_0`.

    The terms that are added may divide by zero, so the caller must check that the results have values.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import started_at
        sage: n = polygen(QQ, "n")
        sage: as_sum(started_at(FermionicSum(n^2, inequalities=[n - 2]).formula(), 0))
        (Sum over n >= 0 of q^(n^2) / (q)_n) - (Sum over n >= 0; -n >= -1 of q^(n^2) / (q)_n)
    """
    first = first_value(bounds_of(case)) if len(case.summed) == 1 else None
    if first is None or k > first:
        return None
    whole = in_variables(case._replace(inequalities=(), equations=()), [(k, 1)], case.names)
    return [whole] if k == first else [whole, times(whole.where((first - k - 1, -1)), c=-1)]


def joined(first: Formula, second: Formula) -> Formula | None:
    r"""
    Return two sums as one with a factor `1 \pm q^a`, if their terms differ by `\pm q^a` for a form `a` that varies.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import joined
        sage: as_sum([joined(*(FermionicSum([[1]]) - FermionicSum([[1]], [2], 1)).formulas())])
        Sum over n >= 0 of q^(n^2) * (1 - q^(2*n + 1)) / (q)_n
    """
    if (
        len(first.sign) != len(second.sign)
        or not first.coefficient
        or abs(first.coefficient) != abs(second.coefficient)
    ):
        return None
    # The first row of the exponent has twice its constant, and then its linear part.
    doubled, *linear = combined((1, second.exponent[0]), (-1, first.exponent[0]))
    a, sign = (number(QQ(doubled) / 2), *linear), 1 if first.coefficient == second.coefficient else -1
    other = times(first, c=sign, power=[(1, constant(1, first), a)])
    if (
        not any(linear)
        or min(a) < 0
        or other != second._replace(denominator=first.denominator, defaults=first.defaults)
    ):
        return None
    both = times(first, Symbol(constant(1, first), a, 1, -sign, 1))
    return both._replace(denominator=lcm(first.denominator, second.denominator))


def with_low_starts(case: Formula, budget: Budget) -> list[Formula] | None:
    r"""
    Return cases in which one more symbol starts at a constant power `0 < a \le d`, where `q^d` is its base.

    It uses `(cq^{a + ud}; q^d)_\ell = (cq^a; q^d)_{u + \ell} / (cq^a; q^d)_u`, for an infinite symbol whose start
    varies, or a finite one whose start is a number above `d`. Then constant factors can be taken out of the sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import with_low_starts
        sage: n = polygen(QQ, "n")
        sage: as_sum(with_low_starts(FermionicSum(n^2, factors=[Pochhammer(oo, n + 1, power=1)]).formula(), Budget()))
        Sum over n >= 0 of q^(n^2) * (q)_oo / (q)_n
    """
    for index, f in enumerate(case.factors):
        if not isinstance(f, Symbol):
            continue
        rest = case._replace(factors=case.factors[:index] + case.factors[index + 1 :])
        if f.length is None and f.base_sign < 0:
            even = f._replace(step=2 * f.step, base_sign=1)
            return [times(rest, even, even._replace(start=combined((1, f.start), plus=f.step), sign=-f.sign))]
        is_high = f.base_sign > 0 and f.start[0] > f.step and not any(f.start[1:])
        # At each point, u is an integer for just one of these values of a.
        count = denominator_of([QQ(c) / f.step for c in f.start[1:]])
        if (f.length is not None and not is_high) or count > MAX_CASES:
            continue
        cases = []
        for i in range(count):
            budget.check("rewriting the sums")
            steps = QQ(f.start[0]) / f.step + QQ((i, count))
            a = f.step * (steps + 1 - steps.ceil())
            u = combined((1 / QQ(f.step), f.start), plus=-a / f.step)
            low = f._replace(
                start=constant(a, case), length=None if f.length is None else combined((1, u), (1, f.length))
            )
            # 1/(q)_u is 0 at a negative u, with either meaning of a negative length.
            is_plain = (min(u) >= 0 and not case.bilateral) or (a == f.step and f.sign > 0 and f.power > 0)
            divisor = low._replace(length=u, power=-f.power, extended=not is_plain)
            cases.append(times(rest.where(*support(f), wholes=[*forms_of(f), u]), low, divisor))
        return cases
    return None


def _without_congruences(case: Formula, x: int) -> list[Formula] | None:
    r"""
    Return cases whose congruences do not depend on the variable number ``x``, if they depend only on its parity.

    Where `2w` is an integer, `(1 + (-1)^{2w})/2` is 1 if `w` is one, and otherwise 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import _without_congruences
        sage: n = polygen(QQ, "n")
        sage: as_sum(_without_congruences(FermionicSum(n, congruences=[(n, 2)]).formula(), 1))
        1/2 * (Sum over n >= 0 of q^n / (q)_n) + 1/2 * (Sum over n >= 0 of (-1)^n * q^n / (q)_n)
    """
    cases = [case._replace(congruences=())]
    for w in case.wholes:
        if 2 * w[x] not in ZZ or 2 * len(cases) > MAX_CASES:
            return None
        if w[x] not in ZZ:
            w = combined((2, w))
            cases = [times(old, c=QQ((1, 2)), sign=sign) for old in cases for sign in (None, w)]
        cases = [old.where(wholes=[(*w[:x], 0, *w[x + 1 :])]) for old in cases]
    return cases


def _closed_form(case: Formula, x: int) -> list[Symbol] | None:
    r"""
    Return symbols whose product is the sum over the variable ``x``, divided by its first term.

    With `Q = q^d` and a monomial `y` in the other variables, the theorems are

    .. MATH::

        \sum_x \frac{y^x Q^{x(x-1)/2}}{(Q; Q)_x} = (-y; Q)_\infty, \quad
        \sum_x \frac{y^x (c; Q)_x}{(Q; Q)_x} = \frac{(cy; Q)_\infty}{(y; Q)_\infty},

    where `c` may be 0, and `\sum_x y^x Q^{x(x-1)/2} [\ell, x] = (-y; Q)_\ell` and
    `\sum_x y^x [\ell + x - 1, x] = 1/(y; Q)_\ell`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summations import _closed_form
        sage: _closed_form(FermionicSum([[1/2]], [1/2]).formula(), 1)[0][:5]
        (None, (1, 0), 1, -1, 1)
    """
    own = [f for f in case.factors if any(row[x] for row in all_forms_of(f))]
    unit, square, sign = unit_form(x, len(case.sign)), case.exponent[x][x], (-1) ** (int(case.sign[x]) % 2)
    y = combined((1, case.exponent[x]), (-square, unit), plus=QQ(square) / 2)

    def symbol(length: Affine | None, d: Any) -> Symbol:
        return Symbol(length, y, number(d), -sign, 1) if square else Symbol(length, y, number(d), sign, -1)

    if len(own) == 1 and isinstance(f := own[0], Binomial):
        if f.bottom != unit and (f.extended or combined((1, f.top), (-1, f.bottom)) != unit):
            return None
        if (square, f.top[x], f.extended) == (f.step, 0, False):
            return [symbol(f.top, f.step)]
        return [symbol(combined((1, f.top), (-1, unit), plus=1), f.step)] if (square, f.top[x]) == (0, 1) else None
    given = ratio(own, x) or {}
    for a, d in given:
        below = Symbol(unit, constant(d, case), d, 1, -1)
        if square in (0, d) and given == ratio([below], x):
            return [symbol(None, d)]
        for c in (1, -1):
            if not square and given == ratio([below, Symbol(unit, constant(a, case), d, c, 1)], x):
                return [symbol(None, d), Symbol(None, combined((1, y), plus=a), number(d), c * sign, 1)]
    return None


def summed_over(case: Formula, x: int) -> list[Formula] | None:
    r"""
    Return the case with the sum over the variable number ``x`` done, by a theorem of :func:`_closed_form`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: from sage_rsos.proofs.checker.infinite.summations import summed_over
        sage: m, n = polygens(QQ, "m, n")
        sage: as_sum(summed_over(FermionicSum(m^2 + m*n + n).formula(), 2))
        Sum over m >= 0 of q^(m^2) / ((q)_m * (q)_0 * (q^(m + 1); q)_oo)
    """
    if x not in case.summed or x in case.bilateral or case.sign[x] not in ZZ:
        return None
    parts = None if any(row[x] for row in (*case.nonnegative, *case.multipliers)) else _without_congruences(case, x)
    if parts is None:
        return None
    cases = []
    for part in parts:
        if (symbols := _closed_form(part, x)) is None:
            return None
        # Leaving out the column sets x to 0. That first term has the conditions on the other variables.
        cases.append(selected(times(part, *symbols), [i for i in case.summed if i != x]))
    return cases
