r"""
Sums over the particles

The walks of a strip are summed round by round, from the last, since all that the
earlier rounds need to know is the number of steps and of turns. That is a product
of Gaussian binomials for each content. All results are polynomials in `t = q^{1/2}`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import count
from math import isqrt
from typing import Any

from sage_rsos.lattice.ends import End, has_end, last_height
from sage_rsos.qseries.polynomials import (
    ONE,
    ZERO,
    Polynomial,
    gaussian,
    inflated,
    over_binomial,
    product,
    remaining,
    shifted,
)
from sage_rsos.rsos.particles.fermi_gas import sloped_gaps
from sage_rsos.rsos.particles.frames import Strips, frames, last_edges, lowest_counters, strips_of
from sage_rsos.rsos.particles.peeling import Strip
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.sums.expand.graph_walks import LayeredSum
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: By steps and turns: the lowest power of `t`, and the series over it, in `q`.
Sums = dict[tuple[int, int], tuple[int, Polynomial]]


def check_sum_cost(rule: RSOSRule, length: int | None, prec: int | None) -> None:
    r"""
    Refuse a fermionic sum whose partial sums, about one for each power of `t`, would not fit.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import check_sum_cost
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: check_sum_cost(RSOSRule(3, 2), None, 10^6)
        Traceback (most recent call last):
        ...
        ValueError: a fermionic sum to t^1000000 would need about 7334 GiB; the limit is 8 GiB
    """
    size = min(bound for bound in (prec, None if length is None else rule.heaviest(length)) if bound is not None)
    sums = size if rule.k > 1 or rule.n > 2 or (rule.k and length is not None) else rule.k * size**0.5
    check_cost(f"a fermionic sum to t^{size}", sums * size * (1 + size**0.5 / 8) / 16)


def _crowding(steps: int, top: int) -> int:
    r"""
    Return a bound below the weight of a walk on ``0..top``, which must turn every ``top`` steps.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import _crowding
        sage: _crowding(6, 2)
        6
    """
    if steps <= 0:
        return 0
    run = top or 1
    count = steps // run
    return count * steps - run * count * (count + 1) // 2


def _graph(strip: Strip, other: int, length: int | None, prec: int | None) -> list[list[Any]]:
    r"""
    Return, by round from the last, the moves (state, next state, added weight, box).

    A state is (steps, turns), and a box is (particles, bound).
    The other walk, on ``0..other``, and the length bound what is tried.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip
        sage: from sage_rsos.rsos.particles.sums import _graph
        sage: _graph(Strip(1, 0, 0, 1, -1), 2, 3, None)
        [[((0, 1), (0, -1), 0, (0, 0)), ((0, 1), (2, 1), 1, (1, 0)), ((0, 1), (4, 3), 6, (2, 0))]]
    """
    first, second = strip.reversals()
    states, levels = {(0, strip.last_turns())}, []
    check_cost("this fermionic sum", operations=10**8 * strip.top)
    for j in range(strip.top, 0, -1):
        reversed_here, moves = (first, second).count(j), []
        # With no further particle, the whole walk has this many more steps and turns.
        (base_steps, base_turns), (all_steps, all_turns) = strip.offset(j - 1), strip.offset(0)
        for steps, turns in states:
            for number in count():
                new_turns = turns + 2 * number
                new = (steps + new_turns - 1, new_turns - reversed_here)
                final_turns = new[1] - base_turns + all_turns
                final_steps = new[0] - base_steps + all_steps + (j - 1) * (new[1] - base_turns)
                if length is not None and other * final_turns + final_steps > other * (length + 2):
                    break
                if prec is not None:
                    own = max(_crowding(final_steps, strip.top), max(final_turns, 0) * (final_turns - 1) // 2)
                    if (
                        max(own, (final_steps - abs(strip.end - strip.start)) // 2) + _crowding(final_steps, other)
                        >= prec
                    ):
                        break
                if new[0] >= 0:
                    # A turn weighs the turns after it; one that a reversal made at the start is not the walk's own.
                    weight = new_turns * (new_turns - 1) // 2 - (new[0] if first == j else 0)
                    moves.append(((steps, turns), new, weight, (number, steps)))
        states = {move[1] for move in moves}
        levels.append(moves)
    return levels


def strip_sums(
    strip: Strip, other: int, length: int | None, prec: int | None, rest: Callable[[int], int], progress: bool
) -> Sums:
    r"""
    Return the sums of the walks of a strip; a walk of `m` steps will be multiplied by `t^{rest(m)}` at least.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip
        sage: from sage_rsos.rsos.particles.sums import strip_sums
        sage: strip_sums(Strip(2, 0, 0, 1, -1), 2, 2, None, lambda m: 0, False)
        {(0, -1): (0, 1), (2, 1): (1, 1), (4, 1): (2, 1)}
    """
    if strip.top == 0:
        return {strip.offset(0): (0, ONE)}

    def times(series: Polynomial, box: tuple[int, int], room: int | None) -> Polynomial:
        number, bound = box
        return product(series, gaussian(number + bound, number, room), room) if number and bound else series

    graph = LayeredSum(_graph(strip, other, length, prec), 2, prec, lambda state: rest(state[0]))
    return graph.total(times, progress, "round")


def _added(total: tuple[int, Polynomial] | None, term: tuple[int, Polynomial]) -> tuple[int, Polynomial]:
    r"""
    Return the sum of two series in `q` times powers of `t` of one parity.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.rsos.particles.sums import _added
        sage: _added((3, ONE), (7, ONE))
        (3, t^2 + 1)
    """
    if total is None:
        return term
    (low, light), (high, heavy) = (total, term) if total[0] <= term[0] else (term, total)
    return low, light + shifted(heavy, (high - low) // 2)


def _by_steps(sums: Sums) -> dict[int, tuple[int, Polynomial]]:
    r"""
    Return the sums with the turns forgotten.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.rsos.particles.sums import _by_steps
        sage: _by_steps({(4, 1): (2, ONE), (4, 3): (6, ONE)})
        {4: (2, t^2 + 1)}
    """
    result: dict[int, Any] = {}
    for (steps, _), term in sums.items():
        result[steps] = _added(result.get(steps), term)
    return result


def _sloped_weight(steps: int, second_start: int, steep: bool) -> int:
    r"""
    Return what the least lengths of the gaps that are not flat weigh, at fusion 2.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import _sloped_weight
        sage: _sloped_weight(6, 0, True)
        12
    """
    return sloped_gaps(steps, second_start, steep)[2]


def _large_sums(rule: RSOSRule, strips: Strips, prec: int | None, rest: Callable[[int], int], progress: bool) -> Sums:
    r"""
    Return the sums of the whole walk `U` of a frame.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.sums import _large_sums
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _large_sums(rule, strips_of(rule, Frame(1, (3, 1), 3, -1)), None, lambda m: 0, False)
        {(0, -1): (0, 1), (2, 1): (1, 1), (4, 3): (6, 1)}
    """
    if strips.first is None:
        return {(0, -2 if rule.k == 0 else 0): (0, ONE)}
    extra = strips.left_out()
    found = strip_sums(strips.first, rule.n, strips.mode, prec, lambda m: rest(m + extra), progress)
    return {(steps + extra, turns): (low + extra * turns, f) for (steps, turns), (low, f) in found.items()}


def _paper_sum(rule: RSOSRule, strips: Strips, prec: int | None, progress: bool) -> Polynomial:
    r"""
    Return the sum over the contents of one frame at fusion 2; for the vacuum it is the paper's (25).

    The charges 1/2 and 1 come from Pascal's rule, one gap at a time, and need no product of their own. For a whole
    polynomial of length 100 or more that is at least twice as fast as :func:`_general_sum`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.sums import _paper_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _paper_sum(rule, strips_of(rule, Frame(1, (3, 1), 5, -1)), None, False)
        t^7 + t^5 + t^3
    """
    flat_end, start = strips.left_out(), strips.second.start
    sloped = partial(_sloped_weight, second_start=start, steep=strips.steep)
    terms: dict[int, list[tuple[int, int, Polynomial]]] = {}
    for (steps, turns), (low, series) in _large_sums(rule, strips, prec, sloped, progress).items():
        rest = strips.mode - turns - sloped_gaps(steps, start, strips.steep)[1]
        if prec is not None and rest > prec + 2:  # more particles in the last gap change nothing below the precision
            rest = prec + 2 - (rest - prec) % 2
        if rest >= 0:
            terms.setdefault(steps, []).append((rest, low + sloped(steps), series))
    longest = max((term[0] for group in terms.values() for term in group), default=0)
    if prec is not None:  # the table can then outweigh the partial sums
        check_cost("this fermionic sum", longest * min(prec, strips.mode**2) * (32 + min(prec**0.5, strips.mode) / 4))
    # By the length left to the charges 1/2 and 1, the sum of their factors over the gaps so far.
    small, total = [ONE] + [ZERO] * longest, ZERO
    for gap in tracked(range(max(terms, default=-1) + 1), progress, "charges 1/2 and 1"):
        wanted = [term for steps, group in terms.items() if steps >= gap for term in group]
        room = remaining(prec, min(term[1] for term in wanted))
        del small[max(term[0] for term in wanted) + 1 :]
        size = 2 - (gap + flat_end) % 2
        for rest in range(size, len(small)):  # Pascal's rule
            small[rest] += shifted(small[rest - size], size * gap, room)
        for rest, low, series in terms.get(gap, ()):
            total += shifted(product(inflated(series, 2), small[rest], remaining(prec, low)), low)
    return total


def _general_sum(rule: RSOSRule, strips: Strips, prec: int | None, progress: bool) -> Polynomial:
    r"""
    Return the sum over the contents of one frame, with the small charges from the walk `V`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.sums import _general_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(2, 1)
        sage: _general_sum(rule, strips_of(rule, Frame(1, (2, 1), 6, -1)), None, False)
        t^12 + t^8 + t^6 + t^4 + 1
    """
    large = _large_sums(rule, strips, prec, partial(_crowding, top=rule.n), progress)
    small: dict[int, list[Any]] = {}
    found = strip_sums(strips.second, max(rule.k, 1), strips.mode, prec, partial(_crowding, top=rule.k), progress)
    for (steps, turns), term in found.items():
        small.setdefault(steps, []).append((turns, *term))
    both: Sums = {}
    for (steps, turns), (low, f) in large.items():
        for more, other_low, g in small.get(steps, ()):
            ones, room = (strips.mode - turns - more) // 2, remaining(prec, low + other_low, 2)
            if ones >= 0 and room != 0:
                both[steps, ones] = _added(both.get((steps, ones)), (low + other_low, product(f, g, room)))
    total = ZERO
    for (steps, ones), (low, series) in tracked(both.items(), progress, "charge 1"):
        room = remaining(prec, low, 2)
        total += shifted(inflated(product(series, gaussian(steps + ones, steps, room), room), 2), low)
    return total


def within_reach(rule: RSOSRule, length: int, start: int, end: End, prec: int | None) -> RSOSRule:
    r"""
    Return the rule of the least level that has all the same paths below the precision.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import within_reach
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: within_reach(RSOSRule(10^6, 2), 4, 1, 1, None)
        RSOSRule(k=11, n=2)
    """
    highest = rule.reach(start, length if prec is None else rule.wander(prec, length))[-1] + rule.n
    return RSOSRule(min(rule.k, max(highest, last_height(end) or 0)), rule.n)


def finite_sum(
    rule: RSOSRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the configuration sum, as the sum over the contents of their products of binomials.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import finite_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: finite_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
    """
    if length == 0:
        return ONE if has_end([start], end) else ZERO
    rule = within_reach(rule, length, start, end, prec)
    check_sum_cost(rule, length, prec)
    method = _paper_sum if rule.n == 2 else _general_sum
    found = frames(rule, length, start, last_edges(rule, length, start, end))
    return shifted(sum((method(rule, strips_of(rule, frame), prec, progress) for frame in found), ZERO), 0, prec)


def limit_strip(rule: RSOSRule, start: int, u: int, prec: int) -> Strip:
    r"""
    Return the strip of `U` for the endless paths whose counter ends at ``u``, no higher than they can reach.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import limit_strip
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: limit_strip(RSOSRule(10^6, 2), 1, 0, 20)
        Strip(top=9, start=0, end=0, before=1, after=-1)
    """
    check_sum_cost(rule, None, prec)
    first = lowest_counters(rule, start)[0]
    return Strip(min(rule.k, max(first, u) + isqrt(rule.n * prec) + rule.n + 1), first, u, 1, -1)


def paper_character(rule: RSOSRule, start: int, u: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return the paper's form of a superconformal character, both sectors together, by Horner's rule.

    For the vacuum this is the paper's (29). The large charges are summed first, from the largest down, which leaves
    one series `U_m` for each number `m` of operators. The character is `\sum U_m / (f_1 \cdots f_m)`, where `f_g` is
    `1 - t^g` for a flat gap `g` and `1 - t^{2g}` for a sloped one. So each `m` costs one division by a binomial.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import paper_character
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: paper_character(RSOSRule(1, 2), 1, 0, 8)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    strip, v = limit_strip(rule, start, u, prec), lowest_counters(rule, start)[1]
    flat_end = (v + u - strip.start) % 2
    sloped = partial(_sloped_weight, second_start=v, steep=flat_end == 0)
    terms = {
        m: (low + sloped(m), f) for m, (low, f) in _by_steps(strip_sums(strip, 2, None, prec, sloped, progress)).items()
    }
    total, lowest = ZERO, prec  # the terms from `gap` on, over t^lowest
    for gap in tracked(range(max(terms, default=-1), -1, -1), progress, "Horner's rule"):
        if gap in terms:
            low, series = terms[gap]
            least = min(low, lowest)
            total, lowest = shifted(total, lowest - least) + shifted(inflated(series, 2), low - least), least
        if gap:
            total = over_binomial(total, gap * (2 - (gap + flat_end) % 2), prec - lowest)
    return shifted(total, lowest, prec)


def general_character(rule: RSOSRule, start: int, u: int, v: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return the limit of the sum over the paths whose counters end at ``u`` and ``v``, as `\sum U_m V_m/(q)_m`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import general_character
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: general_character(RSOSRule(1, 1), 1, 0, 0, 9)
        2*t^8 + t^6 + t^4 + 1
    """
    first, second = limit_strip(rule, start, u, prec), Strip(rule.n, lowest_counters(rule, start)[1], v, -1, 1)
    large = _by_steps(strip_sums(first, rule.n, None, prec, partial(_crowding, top=rule.n), progress))
    small = _by_steps(strip_sums(second, max(rule.k, 1), None, prec, lambda m: large.get(m, (prec,))[0], progress))
    total: Any = None
    for m in tracked(range(max(large, default=-1), -1, -1), progress, "Horner's rule"):
        if m in large and m in small and (low := large[m][0] + small[m][0]) < prec:
            total = _added(total, (low, product(large[m][1], small[m][1], remaining(prec, low, 2))))
        if m and total:
            total = total[0], over_binomial(total[1], m, remaining(prec, total[0], 2) or 0)
    return shifted(inflated(total[1], 2), total[0], prec) if total else ZERO
