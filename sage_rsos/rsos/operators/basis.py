r"""
The rules on modes

At fusion 2 these are the rules of the paper's equation (57), with the
partial charge allowed up to `k` and the first mode odd. At any other fusion,
and on any other ground state, an operator moves two bounded counters, as
:mod:`sage_rsos.rsos.walks` explains. No path is built here.
"""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from sage_rsos.rsos.operators.modes import Operators, least_length, letters
from sage_rsos.rsos.operators.notation import format_operators
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import MAX_LENGTH, check_cost

#: The partial charge, the second counter, and the last move of each.
State = tuple[int, int, int, int]


def _turn(step: int, next_step: int) -> int:
    r"""
    Return what two successive steps of a walk add to the least gap between their operators: 1 if they differ.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import _turn
        sage: _turn(1, -1), _turn(1, 1)
        (1, 0)
    """
    return 0 if step == next_step else 1


def least_gap(partial_charge: int, sign: int, next_sign: int) -> int:
    r"""
    Return the least difference of two successive modes at fusion 2.

    Only the parity of the partial charge between them matters.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import least_gap
        sage: least_gap(1, 1, -1), least_gap(2, 1, -1), least_gap(1, 1, 1)
        (1, 2, 0)
    """
    # At an even partial charge the second walk is at a wall, where it must turn.
    return _turn(sign, next_sign) + (1 if partial_charge % 2 == 0 else 0)


def packed_modes(signs: list[int]) -> list[int]:
    r"""
    Return the least modes that operators with these signs can have at fusion 2.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import packed_modes
        sage: packed_modes([1, 1, -1, -1, 1, -1])
        [1, 1, 3, 3, 5, 6]
    """
    modes, mode, last = [], 0, 1
    for s, sign in enumerate(signs):
        mode += least_gap(s, last, sign)
        modes.append(mode)
        last = sign
    return modes


def lightest_modes(signs: list[int], n: int) -> list[int]:
    r"""
    Return the modes of a lightest basis string with these signs, at any fusion.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import lightest_modes
        sage: lightest_modes([1, 1, -1, -1], 1), lightest_modes([1, 1, -1, -1], 3)
        ([1, 2, 4, 5], [1, 1, 3, 3])
    """
    check_cost("finding the lightest modes", memory=300 * len(signs) * min(n, len(signs)))
    # By slope counter and its last move: the least weight, and the gaps so far as a linked list.
    best: dict[tuple[int, int], tuple[int, Any]] = {(0, -1): (0, None)}
    for s, sign in enumerate(signs):
        old, best = best, {}
        for (v, last), (weight, gaps) in old.items():
            for move in (1, -1):
                gap = _turn(signs[s - 1] if s else 1, sign) + _turn(last, move)
                # The gap before an operator is part of its mode and of all the later ones.
                key, total = (v + move, move), weight + gap * (len(signs) - s)
                if 0 <= v + move <= n and (key not in best or total < best[key][0]):
                    best[key] = (total, (gap, gaps))
    link = min((entry for (v, _), entry in best.items() if v in (0, n)), key=lambda entry: entry[0])[1]
    backwards = []
    while link:
        gap, link = link
        backwards.append(gap)
    return list(accumulate(reversed(backwards)))


def successors(state: State, rule: RSOSRule, paper: bool) -> list[tuple[State, int]]:
    r"""
    Return the states that one more operator can reach, each with its least gap.

    The ``paper``'s rules, for the vacuum at fusion 2, need no second counter.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.operators.basis import successors
        sage: successors((0, 0, 1, -1), RSOSRule(3, 2), True)
        [((1, 0, 1, -1), 1)]
    """
    k, n = rule.k, rule.n
    u, v, x, y = state
    signs = [sign for sign in (1, -1) if 0 <= u + sign <= k]
    if paper:
        return [((u + sign, 0, sign, -1), least_gap(u, x, sign)) for sign in signs]
    moves = [move for move in (1, -1) if 0 <= v + move <= n]
    return [((u + a, v + b, a, b), _turn(x, a) + _turn(y, b)) for a in signs for b in moves]


def gap_step(state: State, paper: bool) -> int:
    r"""
    Return the amount by which the gap before the operator that reached ``state`` can grow.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import gap_step
        sage: gap_step((1, 0, 1, -1), True), gap_step((2, 0, 1, -1), True)
        (2, 1)
    """
    return 1 if paper and state[0] % 2 == 0 else 2


def check_order(operators: Operators, n: int) -> None:
    r"""
    Check that the modes are positive and ordered, and that no power exceeds ``n``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import check_order
        sage: check_order(((2, -1), (1, 1)), 2)
        Traceback (most recent call last):
        ...
        ValueError: modes must increase from right to left, but 1 stands left of 2; the string is
        written in the opposite order
    """
    for (mode, _), (following, _) in zip(operators, operators[1:]):
        if mode == following:
            raise ValueError(f"a and a* cannot share a mode, as they do at mode {mode}")
        if mode > following:
            backwards = all(a[0] >= b[0] for a, b in zip(operators, operators[1:]))
            raise ValueError(
                f"modes must increase from right to left, but {following} stands left of {mode}"
                + ("; the string is written in the opposite order" if backwards else "")
            )
    for mode, power in operators:
        if not 0 < mode < MAX_LENGTH:
            integer(mode, "a mode", 1, MAX_LENGTH - 1)
        if abs(power) > n:
            raise ValueError(f"{format_operators(((mode, power),))} is zero: at most {n} operators share a mode")
    integer(sum(abs(power) for _, power in operators), "the number of operators", 0, 2 * MAX_LENGTH)


def check_action(operators: Operators, rule: RSOSRule, ground: tuple[int, int]) -> tuple[int, int]:
    r"""
    Check that the string does not annihilate the ground state; return the two counters.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.operators.basis import check_action
        sage: check_action(((3, 2),), RSOSRule(2, 2), (1, 3))
        (2, 2)
        sage: check_action(((2, 1),), RSOSRule(2, 2), (1, 3))
        Traceback (most recent call last):
        ...
        ValueError: a_2 gives zero: it takes the counter of the slope of the edge to -1, which must
        lie in 0..2
    """
    k, n = rule.k, rule.n
    check_order(operators, n)
    u, v = rule.counters(*ground, 0)
    for mode, power in operators:
        u += power
        v += power if mode % 2 else -power
        if not (0 <= u <= k and 0 <= v <= n):
            counter, top, value = ("height of the edge", k, u) if not 0 <= u <= k else ("slope of the edge", n, v)
            raise ValueError(
                f"{format_operators(((mode, power),))} gives zero: it takes the counter of the "
                f"{counter} to {value}, which must lie in 0..{top}"
            )
    return u, v


def check_basis(operators: Operators, rule: RSOSRule) -> None:
    r"""
    Raise an error that names the rule, unless the string is in the vacuum basis.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.operators.basis import check_basis
        sage: check_basis(((1, 1), (2, -1)), RSOSRule(1, 2))
        sage: check_basis(((1, 2), (4, -2)), RSOSRule(2, 2))
        Traceback (most recent call last):
        ...
        ValueError: the modes 1 and 4 must differ by an even number, as the partial charge between
        them is even and the sign changes
    """
    k, n = rule.k, rule.n
    check_order(operators, n)
    charge, last_mode, last_sign = 0, 0, 1
    for mode, sign in zip(*letters(operators)):
        if not 0 <= charge + sign <= k:
            bound = "at least 0" if sign < 0 else f"at most the level {k}"
            raise ValueError(f"a partial charge must be {bound}, but is {charge + sign} after mode {mode}")
        least = least_gap(charge, last_sign, sign)
        if n == 2 and charge % 2 == 0 and (mode - last_mode - least) % 2:
            if not last_mode:
                raise ValueError(f"the first mode must be odd, not {mode}")
            raise ValueError(
                f"the modes {last_mode} and {mode} must differ by an {'odd' if least == 1 else 'even'} number, "
                f"as the partial charge between them is even and the sign {'stays' if least == 1 else 'changes'}"
            )
        charge, last_mode, last_sign = charge + sign, mode, sign
    if charge:
        raise ValueError(f"the total charge must be 0 (as many a as a*), not {charge}")
    if n != 2 and (v := check_action(operators, rule, (1, n + 1))[1]) not in (0, n):
        raise ValueError(f"the counter of the slope must end at 0 or {n}, not {v}")


def check_length(operators: Operators, length: int, vacuum: bool) -> None:
    r"""
    Check that a path of this length, back at height 1 if ``vacuum``, has the string.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.basis import check_length
        sage: check_length(((1, 1), (2, -1)), 4, True)
        Traceback (most recent call last):
        ...
        ValueError: the length for this string must be one of 3, 5, 7, ..., not 4
    """
    least = least_length(operators)
    if length < least or (vacuum and (length - least) % 2):
        allowed = f"one of {least}, {least + 2}, {least + 4}, ..." if vacuum else f"at least {least}"
        raise ValueError(f"the length for this string must be {allowed}, not {length}")
