r"""
Where the particles of a path sit

Continue the walk `U` to a Dyck path: on the left from the floor, and on the right
down to the floor, by way of the ceiling if the cap rises. Each peak is then a particle,
and its charge comes from its relative height, as in section 3.2 of the paper.
"""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from sage_rsos.lattice.heights import Heights
from sage_rsos.rsos.operators.modes import heights_to_operators
from sage_rsos.rsos.particles.fermi_gas import least_gaps, operators_with_ground
from sage_rsos.rsos.particles.frames import Frame, frame_of, lowest_counters, walks_of
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost


class Location(NamedTuple):
    r"""
    A particle: twice its centre, its size, and the height and the ends of its baseline.

    Its edges are those from ``first`` to ``right`` that no smaller particle has.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import Location
        sage: Location(3, 3, 1, 0, 3, 0).size
        3
    """

    centre: int
    size: int
    baseline: int
    left: int
    right: int
    first: int


def _dips(levels: list[int], stop_at_equal: bool) -> list[int]:
    r"""
    Return, at each point, the lowest level between it and the last higher point.

    Where there is no such point the result is 0.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _dips
        sage: _dips([0, 1, 2, 1, 2, 1, 0], True)
        [0, 0, 0, 1, 1, 1, 0]
    """
    stack: list[tuple[int, int]] = []
    result = []
    for level in levels:
        low, bar = level, level if stop_at_equal else level + 1
        while stack and stack[-1][0] < bar:
            if (passed := stack.pop()[1]) < low:
                low = passed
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


def _large_particles(rule: RSOSRule, frame: Frame, modes: list[int], signs: list[int]) -> list[Location]:
    r"""
    Return the particles of charge above 1; one that the path does not finish may reach past its ends.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame
        sage: from sage_rsos.rsos.particles.locations import _large_particles
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _large_particles(RSOSRule(1, 2), Frame(1, (3, 1), 3, -1), [1, 2], [1, -1])
        [Location(centre=3, size=3, baseline=1, left=0, right=3, first=0)]
    """
    strip, second, steep, _ = walks_of(rule, frame)
    if strip is None:
        return []
    kept, far = len(signs) - (not steep), frame.length + 1
    rise = rule.k - strip.end if strip.after > 0 and strip.end else 0
    check_cost("placing these particles", memory=400 * (strip.start + strip.end + 2 * rise))
    tail = [1] * rise + [-1] * (strip.end + rise)
    # A last step that the strip leaves out keeps its mode, if the continuation starts with it.
    tail_modes = [modes[-1] if i == 0 and not steep and sign == signs[-1] else far for i, sign in enumerate(tail)]
    modes, signs = [-1] * strip.start + modes[:kept] + tail_modes, [1] * strip.start + signs[:kept] + tail
    levels, m = list(accumulate(signs, initial=0)), len(signs)
    # Of two equal peaks the left one is the larger.
    left_dips, right_dips = _dips(levels, True), _dips(levels[::-1], False)
    bases = {s: max(left_dips[s], right_dips[m - s]) for s in range(1, m) if signs[s - 1] > signs[s]}
    if strip.start == rule.k > 0 and (strip.end == rule.k or rise):
        del bases[rule.k]  # between two ends that hang from the ceiling, the first peak is the ground state's
    firsts = _last_visits(levels, bases)
    lasts = _last_visits(levels[::-1], {m - s: base for s, base in bases.items()})
    result = []
    for s, base in bases.items():
        flat_top, flat_base = (rule.n == 2 and (second.start + level - strip.start) % 2 for level in (levels[s], base))
        begin = firsts[s]
        left = first = modes[begin] - 1
        right = modes[m - lasts[m - s] - 1] + 1
        if flat_base and begin and signs[begin - 1] < 0:  # it owns one horizontal edge, on the side of the valley
            right, first = right - 1, modes[begin - 1]
        elif flat_base:
            left = first = left + 1
        # With no operator before it, a peak is at the start, or one edge on if the path starts low.
        mode = modes[s - 1] if s > strip.start else -(second.start == rule.n)
        result.append(
            Location(2 * mode + 2 - flat_top, levels[s] - base + rule.n, base + 1 + flat_base, left, right, first)
        )
    return result


def locate(heights: Heights, rule: RSOSRule) -> list[Location]:
    r"""
    Return the particles of a path of fusion 1 or 2, from left to right.

    In a run of horizontal edges or of equal peaks, the larger particle owns the first.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import locate
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: locate((1, 3, 3, 3, 1, 3, 1), RSOSRule(1, 2))
        [Location(centre=3, size=3, baseline=1, left=0, right=4, first=0),
         Location(centre=5, size=1, baseline=3, left=2, right=3, first=2),
         Location(centre=10, size=2, baseline=1, left=4, right=6, first=4)]
    """
    if rule.n > 2:
        raise ValueError(
            f"particles have places on paths of fusion 1 and 2 only, not of fusion {rule.n}; use displacements"
        )
    length = len(heights) - 1
    if length == 0:
        return []
    modes, signs = operators_with_ground(rule, heights, heights_to_operators(heights))
    frame = frame_of(rule, heights[0], (heights[-2], heights[-1]), length, signs)
    walks = walks_of(rule, frame)
    gaps = least_gaps(rule, frame, signs, [x if mode % 2 else -x for mode, x in zip(modes, signs)])
    result = _large_particles(rule, frame, modes, signs)
    levels = accumulate(signs, initial=lowest_counters(rule, heights[0])[0])
    modes, signs = [0, *modes, walks.mode], [1, *signs, frame.cap]
    for g, (level, least) in enumerate(zip(levels, gaps)):
        mode, following = modes[g], modes[g + 1]
        if following - mode == least:
            continue
        if rule.n == 2 and (walks.second.start + g) % 2:
            result += [Location(2 * x + 1, 1, level + 2, x, x + 1, x) for x in range(mode + least, following)]
            continue
        # The first zig-zag is a particle's own, unless a larger particle has its peak there.
        first = mode + (2 if signs[g] < 0 else 1 if signs[g + 1] > 0 else least + 1 + (g == 0 and heights[0] > rule.n))
        first -= g == 0 and heights[0] > rule.n
        peaks = range(first, first + following - mode - least, 2)
        result += [Location(2 * x, rule.n, level + 1, x - 1, x + 1, x - 1) for x in peaks]
    for i, (centre, size, base, left, right, first) in enumerate(result):
        if left < 0 or right > length or not 0 <= centre <= 2 * length:
            result[i] = Location(
                min(max(centre, 0), 2 * length), size, base, max(left, 0), min(right, length), max(first, 0)
            )
    return sorted(result)


def insertion_points(heights: Heights, rule: RSOSRule) -> list[int]:
    r"""
    Return the vertices at which one more H edge is a particle of charge 1/2: the end of each flat gap.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import insertion_points
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: insertion_points((1, 3, 5, 7, 5, 3, 1, 3, 3, 1), RSOSRule(4, 2))
        [1, 2, 4, 5, 8]
    """
    if rule.n != 2:
        raise ValueError(f"particles of charge 1/2 are inserted at fusion 2 only, not at fusion {rule.n}")
    modes = operators_with_ground(rule, rule.ground_state(heights), heights_to_operators(heights))[0]
    return [*modes, len(heights) - 1][1 - lowest_counters(rule, heights[0])[1] % 2 :: 2]
