r"""
Pochhammer symbols as truncated polynomials
"""

from __future__ import annotations

from itertools import accumulate
from math import isqrt
from typing import Any

from sage_rsos.qseries.polynomials import ONE, Polynomial, over_binomial, product, quotient, shifted
from sage_rsos.sums.expand.piece import Factor
from sage_rsos.util.limits import check_cost


def _times(f: Polynomial, exponent: int, sign: int, power: int, prec: int | None) -> Polynomial:
    r"""
    Return `f (1 - sign \cdot t^{exponent})^{power}`, truncated.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.sums.expand.pochhammer import _times
        sage: _times(ONE, 2, -1, -1, 7)
        -t^6 + t^4 - t^2 + 1
    """
    for _ in range(abs(power)):
        if power > 0:
            f = f - shifted(f, exponent, prec) if sign > 0 else f + shifted(f, exponent, prec)
        elif sign > 0:
            f = over_binomial(f, exponent, prec or 0)
        else:
            f = over_binomial(f - shifted(f, exponent, prec), 2 * exponent, prec or 0)
    return f


def _infinite(factor: Factor, prec: int) -> Polynomial:
    r"""
    Return a symbol of infinite length, by Euler's sum, which has only `O(\sqrt{prec})` terms.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.piece import Factor
        sage: from sage_rsos.sums.expand.pochhammer import _infinite
        sage: _infinite(Factor((), 1, 1, 1, 1), 8)
        t^7 + t^5 - t^2 - t + 1
    """
    start, step, total = factor.start, factor.step, ONE
    for j in range(isqrt(2 * prec // step) + 1, 0, -1):
        term = over_binomial(shifted(total, start + (j - 1) * step, prec), j * step, prec)
        total = ONE - term if factor.sign > 0 else ONE + term
    base, result = quotient(ONE, total, prec) if factor.power < 0 else total, ONE
    for bit in bin(abs(factor.power))[2:]:
        result = product(product(result, result, prec), base if bit == "1" else ONE, prec)
    return result


def symbol_table(factor: Factor, rooms: dict[int | None, Any]) -> dict[int | None, Polynomial]:
    r"""
    Return a symbol at each length in ``rooms``, to the precision given there; each grows from the one before.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.piece import Factor
        sage: from sage_rsos.sums.expand.pochhammer import symbol_table
        sage: symbol_table(Factor((), 1, 1, 1, -1), {1: 3, 2: 4, None: 6})
        {None: 7*t^5 + 5*t^4 + 3*t^3 + 2*t^2 + t + 1,
         1: t^3 + t^2 + t + 1,
         2: 2*t^3 + 2*t^2 + t + 1}
    """
    exact, table = None in rooms.values(), dict[Any, Polynomial]()
    start, step, power = factor.start, factor.step, factor.power
    if exact:
        longest = max(length or 0 for length in rooms)
        degree = power * longest * (2 * start + step * longest) // 2
        check_cost("this Pochhammer symbol", memory=len(rooms) * degree * (32 + power * longest / 8) / 2)
    else:
        check_cost(
            "the Pochhammer symbols of this sum",
            memory=sum(r * (8 + (abs(power) * r) ** 0.5 / 2) for r in rooms.values()),
        )
    finite = sorted(
        length for length in rooms if length is not None and (exact or start + step * length < rooms[length])
    )
    needed = list(accumulate((rooms[length] or 0 for length in reversed(finite)), max))
    value, done = ONE, 0
    for length in finite:
        prec = None if exact else needed.pop()
        for i in range(done, length):
            value = _times(value, start + i * step, factor.sign, power, prec)
        table[length], done = value, length
    # A symbol that reaches past the precision is as good as infinite.
    rest = [length for length in rooms if length not in table]
    return {**table, **dict.fromkeys(rest, _infinite(factor, max(rooms[length] for length in rest)) if rest else ONE)}
