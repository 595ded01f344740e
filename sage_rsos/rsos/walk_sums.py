r"""
Positive sums over two walks

A turn of either walk with `r` steps left adds `r` to the sum of the least
modes and 1 to the last of them. So once the number `m` of steps, the first
steps and the numbers of turns are fixed, the two walks are summed separately.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from math import isqrt

from sage_rsos.lattice.ends import End, has_end, last_height
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, gaussian, over_binomial, product, remaining, shifted
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: By (start, first step), then by number of turns: the series of the walks.
Walks = dict[tuple[int, int], dict[int, Polynomial]]


def _walks_to(end: int, top: int, max_turns: int | None, prec: int | None) -> Iterator[Walks]:
    r"""
    Iterate over the sums of the walks on ``0..top`` of 1, 2, ... steps to ``end``.

    With ``max_turns=None`` turns are not counted. The iteration stops when no walk is left.

    EXAMPLES::

        sage: from sage_rsos.rsos.walk_sums import _walks_to
        sage: walks = _walks_to(0, 2, 5, None)
        sage: next(walks), next(walks)
        ({(1, -1): {0: 1}}, {(0, 1): {1: t}, (2, -1): {0: 1}})
    """
    walks: Walks = {(end - step, step): {0: ONE} for step in (1, -1) if 0 <= end - step <= top}
    for steps in count(1):
        if not walks:
            return
        yield walks
        old, walks = walks, {}
        for (position, step), by_turns in old.items():
            for first in (1, -1):
                if not 0 <= position - first <= top:
                    continue
                turn = 0 if first == step else 1
                for turns, series in by_turns.items():
                    term = shifted(series, steps * turn, prec)
                    key = 0 if max_turns is None else turns + turn
                    if term and key <= (max_turns or 0):
                        sums = walks.setdefault((position - first, first), {})
                        sums[key] = sums.get(key, ZERO) + term


def _packed_sums(
    starts: list[tuple[int, int]], first: Walks, second: Walks, m: int, length: int | None, prec: int | None
) -> dict[int, Polynomial]:
    r"""
    Return the sum of `t^{\sum i_s}` over the least modes of pairs of walks, by the last mode.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE, POLYNOMIALS
        sage: from sage_rsos.rsos.walk_sums import _packed_sums
        sage: _packed_sums([(0, 0)], {(0, 1): {1: POLYNOMIALS([0, 1])}}, {(0, 1): {0: ONE}}, 2, 5, None)
        {2: t^3}
    """
    sums: dict[int, Polynomial] = {}
    for u, v in starts:
        for x, y in ((1, 1), (-1, -1), (1, -1), (-1, 1)):
            mode = 1 if x == y else 2  # of the first operator
            room = remaining(prec, m * mode)
            for a, f in first.get((u, x), {}).items():
                for b, g in second.get((v, y), {}).items():
                    if length is None or mode + a + b < length:
                        term = shifted(product(f, g, room), m * mode)
                        sums[mode + a + b] = sums.get(mode + a + b, ZERO) + term
    return sums


def finite_walk_sum(
    rule: RSOSRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the configuration sum, a sum over pairs of walks of a power times a Gaussian binomial.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.walk_sums import finite_walk_sum
        sage: finite_walk_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
    """
    k, n = rule.k, rule.n
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    size = min(k, n) * length**2 // 2 if prec is None else min(prec, min(k, n) * length**2 // 2)
    turns = min(length, isqrt(2 * size) + 1)
    check_cost(
        f"the sum over walks of length {length}",
        memory=(min(k, n * turns) + min(n, k * turns)) * turns * size * (8 + turns / 8),
        operations=min(k, n) * turns**3 * size * (10 + turns),
    )
    starts = [rule.counters(start, y, 0) for y in rule.neighbours(start)]
    heights = rule.reach(start, length)
    last = last_height(end)
    finals: Sequence[int] = heights
    if last is not None:
        finals = [last] if last in heights else []
    edges = [(x, y) for y in finals for x in rule.neighbours(y) if has_end((x, y), end)]
    total = ZERO
    for x, y in edges:
        u, v = rule.counters(x, y, length - 1)
        if (u, v) in starts:  # the path with no operator
            total += ONE
        walks = zip(_walks_to(u, k, length - 2, prec), _walks_to(v, n, length - 2, prec))
        for m, (first, second) in enumerate(tracked(walks, progress, "operators"), 1):
            for mode, series in _packed_sums(starts, first, second, m, length, prec).items():
                if series:
                    total += product(series, gaussian(m + (length - 1 - mode) // 2, m, prec, 2), prec)
    return shifted(total, 0, prec)


def limit_walk_sum(rule: RSOSRule, start: int, u: int, v: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return the sum over the paths of infinite length whose counters end at ``u`` and ``v``.

    The Gaussian binomial becomes `1/(q)_m`, and turns need not be counted.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.walk_sums import limit_walk_sum
        sage: limit_walk_sum(RSOSRule(1, 2), 1, 0, 0, 9)
        2*t^8 + t^6 + t^4 + 1
    """
    k, n = rule.k, rule.n
    steps = isqrt(2 * min(k, n) * prec) + min(k, n)
    states = min(k, steps) + min(n, steps)
    check_cost(f"the sum over walks to precision {prec}", (states + steps) * prec * (8 + prec**0.5 / 8) / 2)
    starts = [rule.counters(start, y, 0) for y in rule.neighbours(start)]
    walks = zip(_walks_to(u, k, None, prec), _walks_to(v, n, None, prec))
    terms = [
        sum(_packed_sums(starts, first, second, m, None, prec).values(), ZERO)
        for m, (first, second) in enumerate(tracked(walks, progress, "operators"), 1)
    ]
    total = ZERO
    while terms:
        power = 2 * len(terms)
        total = over_binomial(total + terms.pop(), power, prec)
    if (u, v) in starts:  # the path with no operator
        total += ONE
    return shifted(total, 0, prec)
