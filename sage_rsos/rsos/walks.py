r"""
Paths and pairs of walks

An operator moves each of the two counters of :mod:`sage_rsos.rsos.rule` by one
step, so a path is two walks together with a partition that spaces out the modes.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from sage_rsos.lattice.ends import Heights
from sage_rsos.rsos.operators.modes import gathered, heights_to_operators, letters, operators_to_heights
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import MAX_LENGTH


def _least_modes(first: Sequence[int], second: Sequence[int]) -> list[int]:
    r"""
    Return the least modes of operators that make these steps of the two walks.

    Each walk that turns between two operators adds 1 to their least gap.

    EXAMPLES::

        sage: from sage_rsos.rsos.walks import _least_modes
        sage: _least_modes([1, -1], [1, 1])
        [1, 2]
    """
    if not first:
        return []
    modes = [1 if first[0] == second[0] else 2]  # the steps agree at an odd mode
    for g in range(1, len(first)):
        turning = [steps for steps in (first, second) if steps[g] != steps[g - 1]]
        modes.append(modes[-1] + len(turning))
    return modes


def heights_to_walks(heights: Heights, rule: RSOSRule) -> tuple[list[int], list[int], list[int]]:
    r"""
    Return the positions of the two walks, and the partition.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.walks import heights_to_walks
        sage: heights_to_walks((1, 3, 1, 3, 3, 1), RSOSRule(1, 2))
        ([0, 1, 0], [0, 1, 2], [1, 1])
    """
    modes, first = letters(heights_to_operators(heights))
    second = [x if mode % 2 else -x for mode, x in zip(modes, first)]
    u, v = rule.counters(*rule.ground_state(heights), 0)
    parts = [(mode - least) // 2 for mode, least in zip(modes, _least_modes(first, second)) if mode > least]
    return list(accumulate(first, initial=u)), list(accumulate(second, initial=v)), parts[::-1]


def _steps(walk: Sequence[int], top: int, name: str) -> list[int]:
    r"""
    Return the steps of a walk on ``0..top``, checked.

    EXAMPLES::

        sage: from sage_rsos.rsos.walks import _steps
        sage: _steps([0, 1, 0], 1, "U")
        [1, -1]
    """
    for position in (min(walk), max(walk)):
        integer(position, f"a position of the walk {name}", 0, top)
    steps = [b - a for a, b in zip(walk, walk[1:])]
    for s, step in enumerate(steps):
        if abs(step) != 1:
            raise ValueError(f"a walk moves by 1 or -1, but step {s} of {name} is {step}")
    return steps


def walks_to_heights(
    first: Sequence[int], second: Sequence[int], partition: Sequence[int], rule: RSOSRule, length: int | None
) -> Heights:
    r"""
    Return the path of two walks and a partition; ``length`` defaults to the least with an edge.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.walks import walks_to_heights
        sage: walks_to_heights([0, 1, 0], [0, 1, 2], [1, 1], RSOSRule(1, 2), 5)
        (1, 3, 1, 3, 3, 1)
    """
    k, n = rule.k, rule.n
    if not first or len(first) != len(second):
        raise ValueError(f"the walks need equally many positions, at least one, not {len(first)} and {len(second)}")
    signs = _steps(first, k, "U")
    modes = _least_modes(signs, _steps(second, n, "V"))
    parts = [*partition, 0]
    if any(a < b for a, b in zip(parts, parts[1:])) or any(parts[len(modes) :]):
        raise ValueError(f"{show(list(partition))} must be a partition with at most {len(modes)} parts")
    for s, part in enumerate(parts[: len(modes)], 1):
        modes[-s] += 2 * part
    least = modes[-1] + 1 if modes else 1
    if length is None:
        length = integer(least, "the length", 0, MAX_LENGTH)
    elif modes and length < least:
        raise ValueError(f"these walks and this partition need a length of at least {least}, not {length}")
    return operators_to_heights(gathered(zip(modes, signs)), rule.edge(first[0], second[0], 0), length)


def level_dual(heights: Heights, rule: RSOSRule) -> Heights:
    r"""
    Return the path with the two counters exchanged, and so the level and the fusion.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.walks import level_dual
        sage: level_dual((1, 3, 3, 1), RSOSRule(1, 2))
        (1, 2, 3, 4)
    """
    result, dual = [heights[0]], RSOSRule(rule.n, rule.k)
    for e, (x, y) in enumerate(zip(heights, heights[1:])):
        u, v = rule.counters(x, y, e)
        result.append(dual.edge(v, u, e)[1])
    return tuple(result)
