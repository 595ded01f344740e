r"""
Sequences of heights

Adjacency, weight and steps of a tuple of heights at level `k` and fusion `n`.
Weights are doubled here, which makes them the exponents of `t = q^{1/2}`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Union

from sage_rsos.core import arguments

Heights = tuple[int, ...]
End = Union[int, tuple[int, int], None]

_DIRECTIONS = {"NE": 1, "SE": -1, "U": 1, "D": -1, "H": 0}
_STEP = re.compile(r"([\s,]+)|(NE|SE|[UHD])|([+-]?\d{1,9})|(.)", re.IGNORECASE)


def neighbours(x: int, k: int, n: int) -> range:
    r"""
    Return the heights that may follow ``x``, in increasing order.

    EXAMPLES::

        sage: from sage_rsos.core.heights import neighbours
        sage: list(neighbours(1, 3, 2)), list(neighbours(3, 3, 2))
        ([3], [1, 3, 5])
    """
    return range(max(x - n, n + 2 - x), min(x + n, 2 * k + n + 2 - x) + 1, 2)


def check_edge(x: int, y: int, k: int, n: int, place: str) -> None:
    r"""
    Raise an error that names the rule, unless ``y`` may follow ``x``.

    EXAMPLES::

        sage: from sage_rsos.core.heights import check_edge
        sage: check_edge(1, 1, 3, 2, "at the end")
        Traceback (most recent call last):
        ...
        ValueError: the heights 1, 1 at the end must add up to at least 4
    """
    if abs(x - y) > n or (x - y - n) % 2:
        steps = ", ".join(map(str, range(-n, n + 1, 2))) if n < 5 else f"{-n}, {2 - n}, ..., {n}"
        rule = f"differ by one of {steps}"
    elif x + y < n + 2:
        rule = f"add up to at least {n + 2}"
    elif x + y > 2 * k + n + 2:
        rule = f"add up to at most {2 * k + n + 2} at level {k}"
    else:
        return
    raise ValueError(f"the heights {x}, {y} {place} must {rule}")


def check_heights(heights: Heights, k: int, n: int) -> None:
    r"""
    Raise an error that names the position and the rule, unless the path is admissible.

    EXAMPLES::

        sage: from sage_rsos.core.heights import check_heights
        sage: check_heights((1, 3, 5, 3), 1, 2)
        Traceback (most recent call last):
        ...
        ValueError: the height 5 at position 2 must be at most 4 at level 1
    """
    if not heights:
        raise ValueError("a path needs at least one height, and [] has none")
    arguments.length(len(heights) - 1)
    for i, x in enumerate(heights):
        if x < 1:
            hint = "; for heights counted from 0, as in the figures, use from_reduced_heights"
            raise ValueError(f"the height {x} at position {i} must be at least 1{hint if x == 0 else ''}")
        if x > k + n + 1:
            raise ValueError(f"the height {x} at position {i} must be at most {k + n + 1} at level {k}")
        if i and x not in neighbours(heights[i - 1], k, n):
            check_edge(heights[i - 1], x, k, n, f"at positions {i - 1}, {i}")


def least_level(heights: Heights, n: int) -> int:
    r"""
    Return the least level whose strip holds the path.

    EXAMPLES::

        sage: from sage_rsos.core.heights import least_level
        sage: least_level((1, 3, 5, 5, 3, 1), 2)
        3
    """
    edges = [(x + y - n - 1) // 2 for x, y in zip(heights, heights[1:])]
    return max(0, max(heights, default=0) - n - 1, max(edges, default=0))


def doubled_weight(heights: Heights) -> int:
    r"""
    Return twice the weight of the path.

    EXAMPLES::

        sage: from sage_rsos.core.heights import doubled_weight
        sage: doubled_weight((1, 3, 3, 1))
        3
    """
    return sum(i * abs(x - z) for i, (x, z) in enumerate(zip(heights, heights[2:]), 1)) // 2


def has_end(heights: Sequence[int], end: End) -> bool:
    r"""
    Return whether the path has the given last height or last two heights.

    EXAMPLES::

        sage: from sage_rsos.core.heights import has_end
        sage: has_end((1, 3, 1), (3, 1)), has_end((1,), (3, 1)), has_end((1,), None)
        (True, False, True)
    """
    return end is None or end == (tuple(heights[-2:]) if isinstance(end, tuple) else heights[-1])


def is_reachable(k: int, n: int, start: int, end: End) -> bool:
    r"""
    Return whether a path of some length joins ``start`` to ``end``.

    EXAMPLES::

        sage: from sage_rsos.core.heights import is_reachable
        sage: is_reachable(3, 2, 1, 5), is_reachable(3, 2, 1, 2)
        (True, False)
    """
    if end is None:
        return True
    last = end[1] if isinstance(end, tuple) else end
    if k == 0:  # the strip only has room for a zig-zag
        return last in (start, n + 2 - start)
    return n % 2 == 1 or (last - start) % 2 == 0


def format_steps(heights: Heights, n: int) -> str:
    r"""
    Return the steps as letters, or as signed differences past fusion 2.

    EXAMPLES::

        sage: from sage_rsos.core.heights import format_steps
        sage: format_steps((1, 3, 3, 1), 2), format_steps((1, 4, 3), 3)
        ('UHD', '+3 -1')
    """
    differences = [y - x for x, y in zip(heights, heights[1:])]
    if n > 2:
        return " ".join(f"{d:+d}" if d else "0" for d in differences)
    return "".join("HUD"[d // n] for d in differences)


def parse_steps(steps: Any, start: int, n: int) -> Heights:
    r"""
    Return the heights that ``steps`` visits from ``start``.

    A letter is a step of full size; a number is a difference of heights.

    EXAMPLES::

        sage: from sage_rsos.core.heights import parse_steps
        sage: parse_steps("u h d", 1, 2), parse_steps(["NE", 0, "SE"], 1, 2)
        ((1, 3, 3, 1), (1, 3, 3, 1))
    """
    differences: list[int] = []
    for item in [steps] if isinstance(steps, str) else arguments.sequence(steps, "the steps"):
        if not isinstance(item, str):
            differences.append(arguments.integer(item, "a step", None))
            continue
        for match in _STEP.finditer(item):
            _, letter, number, other = match.groups()
            if other or (len(differences) == arguments.MAX_LENGTH and (letter or number)):
                arguments.length(len(differences) + 1)
                raise ValueError(
                    f"unknown step {other!r} at position {len(differences)}; "
                    "use U or NE, H, D or SE, or a difference of heights"
                )
            if letter or number:
                differences.append(n * _DIRECTIONS[letter.upper()] if letter else int(number))
    return tuple(accumulate(differences, initial=start))
