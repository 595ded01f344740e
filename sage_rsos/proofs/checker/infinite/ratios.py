r"""
Pochhammer symbols in one variable, by the ratio of two successive values

The ratio shows what cancels between symbols that are written differently, as in `(-q; q)_n / (q^2; q^2)_n = 1/(q)_n`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.proofs.checker.infinite.products import factors_of, product_of
from sage_rsos.proofs.checker.infinite.summands import constant, times
from sage_rsos.sums.forms import combined, unit_form
from sage_rsos.sums.formula import Formula, Symbol, mapped_factor
from sage_rsos.util.rationals import number

#: The most factors that a symbol may gain in one step.
_SLOPE = 100


def _is_simple(f: Any, x: int) -> bool:
    r"""
    Return whether a factor is a finite symbol in which the length or the start grows with the variable ``x`` alone.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.ratios import _is_simple
        sage: from sage_rsos.sums.formula import Symbol
        sage: f = Symbol((1r, 2r, 0r), (1, 0, 0), 1, 1, -1)
        sage: _is_simple(f, 1), _is_simple(f, 2)
        (True, False)
    """
    if not isinstance(f, Symbol) or f.length is None or f.base_sign < 0 or any(type(c) is not int for c in f.length):
        return False
    if any(c for row in (f.length, f.start) for i, c in enumerate(row) if i not in (0, x)):
        return False
    if f.start[x]:
        return f.start[x] > 0 and not f.length[x] and 0 <= f.length[0] < _SLOPE
    return 0 < f.length[x] < _SLOPE


def ratio(factors: Sequence[Any], x: int, low: int = 0) -> dict[tuple[Any, Any], int] | None:
    r"""
    Return by what some symbols are multiplied when the variable ``x`` goes from ``low`` `+ n` to the next value.

    The result has the power of each factor `1 - q^{a + dn}`, by `(a, d)`. It is ``None`` unless the symbols are simple,
    and none of them is 0 or has a negative length for any `n \ge 0`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.ratios import ratio
        sage: from sage_rsos.sums.formula import Symbol
        sage: ratio([Symbol((0r, 1r), (1, 0), 1, -1, 1), Symbol((0r, 1r), (2, 0), 2, 1, -1)], 1)
        {(1, 1): -1}
    """
    powers: Counter[Any] = Counter()
    for f in factors:
        if not _is_simple(f, x):
            return None
        start, length = (row[0] + low * row[x] for row in (f.start, f.length))
        if length < 0 or (start <= 0 and f.sign > 0):
            return None
        if d := f.start[x]:  # every factor moves
            changes = [(start + i * f.step + d * new, d, 2 * new - 1) for i in range(length) for new in (0, 1)]
        else:
            changes = [(start + (length + i) * f.step, f.length[x] * f.step, 1) for i in range(f.length[x])]
        for a, d, e in changes:
            powers[a, d] += f.sign * e * f.power
            if f.sign < 0:  # 1 + y = (1 - y^2)/(1 - y)
                powers[2 * a, 2 * d] += e * f.power
    return {key: power for key, power in powers.items() if power}


def cancelled(case: Formula, x: int) -> Formula:
    r"""
    Return the case with fewer symbols in the variable ``x``, which is at least 0, if their ratio shows a way.

    They are replaced by their first value times symbols that have the same ratio. The time that the search for a
    recurrence takes grows exponentially with their number.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.checker.infinite.ratios import cancelled
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: n = polygen(QQ, "n")
        sage: F = FermionicSum(n^2, factors=[Pochhammer(2*n, power=1), Pochhammer(n, step=2)])
        sage: as_sum([cancelled(F.formula(), 1)])
        Sum over n >= 0 of q^(n^2) * (q; q^2)_n
    """
    own = [f for f in case.factors if _is_simple(f, x) and not f.extended]
    low = max([0, *(-(f.length[0] // f.length[x]) for f in own if f.length[x])])
    if (given := ratio(own, x, low)) is None:
        return case
    powers, n = Counter(given), combined((1, unit_form(x, len(case.sign))), plus=-low)
    symbols = []
    for a, d in sorted(powers, key=lambda key: (-key[1], key[0])):
        # Two factors are joined where they make 1 + y, or the even and the odd factors of one symbol.
        half, e = QQ(d) / 2, powers[a, d]
        for other, sign, joined in (
            ((QQ(a) / 2, half), -1, Symbol(n, constant(QQ(a) / 2, case), number(half), -1, e)),
            ((a + half, d), 1, Symbol(combined((2, n)), constant(a, case), number(half), 1, e)),
        ):
            if e and powers[other] == sign * e:
                symbols.append(joined)
                e = powers[other] = 0
        symbols += [Symbol(n, constant(a, case), number(d), 1, e)] if e else []
    if ratio(symbols, x, low) != given or sum(abs(f.power) for f in symbols) >= sum(abs(f.power) for f in own):
        return case
    values = [mapped_factor(f, lambda row: (row[0] + low * row[x],)) for f in own]
    first, one = product_of(factor for f in values for factor in factors_of(f)), constant(1, case)
    symbols += [Symbol(one, constant(a, case), 1, 1, e) for a, e in first.finite]
    rest = case._replace(factors=tuple(f for f in case.factors if f not in own))
    return times(rest.where(n) if low else rest, *symbols, c=first.coefficient, power=[(first.power, one, one)])
