r"""
Paths and operator strings

A string is stored as the pairs (mode, power) in the order in which they act,
a negative power standing for `a^*`. It acts on a *ground state*, the zig-zag
that repeats the first two heights of the path.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from sage_rsos.lattice.ends import Heights
from sage_rsos.util.arguments import integers, show

Operators = tuple[tuple[int, int], ...]


def heights_to_operators(heights: Heights) -> Operators:
    r"""
    Return the string of a path.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import heights_to_operators
        sage: heights_to_operators((1, 3, 5, 3, 3, 1))
        ((1, 2), (3, -1), (4, -1))
    """
    return tuple((i, (z - x) // 2) for i, (x, z) in enumerate(zip(heights, heights[2:]), 1) if x != z)


def operators_to_heights(operators: Operators, ground: tuple[int, int], length: int) -> Heights:
    r"""
    Return the path of a string, whose modes must be less than ``length``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import operators_to_heights
        sage: operators_to_heights(((1, 2), (3, -1), (4, -1)), (1, 3), 5)
        (1, 3, 5, 3, 3, 1)
    """
    rises = [0] * length  # at each vertex i, l_{i+1} - l_{i-1}
    for mode, power in operators:
        rises[mode] = 2 * power
    heights = list(ground[: length + 1])
    for i in range(1, length):
        heights.append(heights[i - 1] + rises[i])
    return tuple(heights)


def letters(operators: Operators) -> tuple[list[int], list[int]]:
    r"""
    Return the modes and the signs of the single operators, in acting order.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import letters
        sage: letters(((1, 2), (3, -1), (4, -1)))
        ([1, 1, 3, 4], [1, 1, -1, -1])
    """
    modes: list[int] = []
    signs: list[int] = []
    for mode, power in operators:
        modes += [mode] * abs(power)
        signs += [1 if power > 0 else -1] * abs(power)
    return modes, signs


def gathered(pairs: Iterable[tuple[int, int]]) -> Operators:
    r"""
    Merge the neighbouring pairs (mode, power) that have one mode and one sign.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import gathered
        sage: gathered([(1, 1), (1, 1), (3, -1), (4, -1)])
        ((1, 2), (3, -1), (4, -1))
    """
    result: list[tuple[int, int]] = []
    last_mode = last_power = 0
    for mode, power in pairs:
        if mode == last_mode and power * last_power > 0:
            last_power += power
            result[-1] = (mode, last_power)
        else:
            last_mode, last_power = mode, power
            result.append((mode, power))
    return tuple(result)


def least_length(operators: Operators) -> int:
    r"""
    Return the least length that has a vertex for every operator.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import least_length
        sage: least_length(((1, 1), (2, -1))), least_length(())
        (3, 0)
    """
    return operators[-1][0] + 1 if operators else 0


def dyck_signs(word: Any) -> list[int]:
    r"""
    Return the steps 1 and -1 of a complete Dyck word, given by its letters 1 and 0.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.modes import dyck_signs
        sage: dyck_signs(DyckWord([1, 1, 0, 0]))
        [1, 1, -1, -1]
    """
    bits = integers(word, "the letters of a Dyck word")
    signs = [1 if bit else -1 for bit in bits]
    if not set(bits) <= {0, 1} or sum(signs) != 0 or min(accumulate(signs, initial=0)) < 0:
        raise ValueError(f"{show(word)} must be a complete Dyck word in the letters 1 and 0")
    return signs
