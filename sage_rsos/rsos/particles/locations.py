r"""
Where the particles of a path sit
"""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from sage_rsos.lattice.heights import Heights
from sage_rsos.rsos.operators.basis import least_gap
from sage_rsos.rsos.operators.modes import heights_to_operators, letters


class Location(NamedTuple):
    r"""
    A particle: its doubled centre and charge, and its baseline's reduced height and ends.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import Location
        sage: Location(3, 3, 0, 0, 3).size
        3
    """

    centre: int
    size: int
    baseline: int
    left: int
    right: int


def _dips(levels: list[int], stop_at_equal: bool) -> list[int]:
    r"""
    Return, at each point, the lowest level between it and the last higher point.

    Where there is no such point the result is 0.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _dips
        sage: _dips([0, 1, 2, 1, 2, 1, 0], True)
        [0, 0, 0, 1, 1, 1, 0]
    """
    stack: list[tuple[int, int]] = []  # a level, and the lowest one since the entry below it
    result = []
    for level in levels:
        low = level
        while stack and stack[-1][0] < level + (not stop_at_equal):
            low = min(low, stack.pop()[1])
        result.append(low if stack else 0)
        stack.append((level, low))
    return result


def _last_visits(levels: list[int], wanted: dict[int, int]) -> dict[int, int]:
    r"""
    Return, for each point in ``wanted``, the last earlier point at the level wanted.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _last_visits
        sage: _last_visits([0, 1, 2, 1, 2], {4: 1})
        {4: 3}
    """
    seen, result = {}, {}
    for s, level in enumerate(levels):
        seen[level] = s
        if s in wanted:
            result[s] = seen[wanted[s]]
    return result


def _large_particles(modes: list[int], signs: list[int], levels: list[int]) -> list[Location]:
    r"""
    Return the particles of charge at least 3/2, one for each peak of the shape.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _large_particles
        sage: _large_particles([1, 2], [1, -1], [0, 1, 0])
        [Location(centre=3, size=3, baseline=0, left=0, right=3)]
    """
    m = len(signs)
    # Of two equal peaks the left one is the larger.
    left_dips, right_dips = _dips(levels, True), _dips(levels[::-1], False)
    bases = {s: max(left_dips[s], right_dips[m - s]) for s in range(1, m) if signs[s - 1] > signs[s]}
    firsts = _last_visits(levels, bases)
    lasts = _last_visits(levels[::-1], {m - s: base for s, base in bases.items()})
    result = []
    for s, base in bases.items():
        first = firsts[s]
        left, right = modes[first] - 1, modes[m - lasts[m - s] - 1] + 1
        if base % 2:  # a deformed particle owns one horizontal edge, on the side of the valley
            left, right = (left, right - 1) if signs[first - 1] < 0 else (left + 1, right)
        centre = 2 * modes[s - 1] + least_gap(s, 1, -1)
        result.append(Location(centre, levels[s] - base + 2, (base + 1) // 2, left, right))
    return result


def locate(heights: Heights) -> list[Location]:
    r"""
    Return the particles of a vacuum path of fusion 2, from left to right.

    In a run of horizontal edges or of equal peaks, the larger particle owns the first.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import locate
        sage: locate((1, 3, 3, 3, 1, 3, 1))
        [Location(centre=3, size=3, baseline=0, left=0, right=4),
         Location(centre=5, size=1, baseline=1, left=2, right=3),
         Location(centre=10, size=2, baseline=0, left=4, right=6)]
    """
    modes, signs = letters(heights_to_operators(heights))
    levels = list(accumulate(signs, initial=0))
    result = _large_particles(modes, signs, levels)
    # The two ends act as an `a` at mode 0 and an `a` one past the last vertex.
    modes, signs = [0, *modes, len(heights)], [1, *signs, 1]
    for s, level in enumerate(levels):
        mode, following = modes[s], modes[s + 1]
        if s % 2:
            for x in range(mode + (signs[s] != signs[s + 1]), following):
                result.append(Location(2 * x + 1, 1, (level + 1) // 2, x, x + 1))
        else:
            first = mode + (2 if signs[s] < 0 else 1 if signs[s + 1] > 0 else 3)
            result += [Location(2 * x, 2, level // 2, x - 1, x + 1) for x in range(first, following, 2)]
    return sorted(result)
