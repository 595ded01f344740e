r"""
Where the particles of a path sit

Continue the walk `U` to a Dyck path: on the left from the floor, and on the right
down to the floor, by way of the ceiling if the cap rises. Each peak is then a particle,
and its charge comes from its relative height, as in section 3.2 of the paper.

An operator of mode `i` acts at the vertex `i`, so it shapes the two edges from `i - 1` to `i + 1`. In the *gap*
between two operators, where `U` stands at some level `u`, the path zig-zags between the heights `u + 1` and
`u + 1 + n`. Only at fusion 2 can a gap be *flat* instead: if `V` stands at 1, the path runs along H edges
at the height `u + 2`.
"""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from sage_rsos.lattice.ends import Heights
from sage_rsos.rsos.operators.modes import heights_to_operators
from sage_rsos.rsos.particles.fermi_gas import least_gaps, operators_with_ground
from sage_rsos.rsos.particles.frames import Frame, Strips, frame_of, lowest_counters, strips_of
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost


class Location(NamedTuple):
    r"""
    A particle: twice its centre, its size, and the height and the ends of its baseline.

    The baseline goes from the position ``left`` to ``right``. The particle's edges are those
    from ``first`` to ``right`` that no smaller particle has.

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

    With ``stop_at_equal``, a point of the same level counts as higher. Where there is no such point the result is 0.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _dips
        sage: _dips([0, 1, 2, 1, 2, 1, 0], True)
        [0, 0, 0, 1, 1, 1, 0]
    """
    # The points that no later one hides, each as its level and its own result.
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


def _is_flat(rule: RSOSRule, strips: Strips, steps: int) -> bool:
    r"""
    Return whether the gap after this many operators is flat; each of them moves `V` by 1.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.locations import _is_flat
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: strips = strips_of(RSOSRule(1, 2), Frame(1, (3, 1), 3, -1))
        sage: [_is_flat(RSOSRule(1, 2), strips, steps) for steps in range(3)]
        [False, True, False]
    """
    return rule.n == 2 and (strips.second.start + steps) % 2 == 1


def _dyck_path(strips: Strips, modes: list[int], signs: list[int]) -> tuple[list[int], list[int]]:
    r"""
    Return the modes and the signs of the walk `U`, continued to the floor at both ends.

    A step that is added on the left has the mode -1, and one on the right a mode past the end of the path.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.locations import _dyck_path
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _dyck_path(strips_of(RSOSRule(3, 2), Frame(4, (5, 3), 3, -1)), [1], [1])
        ([-1, 1, 4, 4], [1, 1, -1, -1])
    """
    strip = strips.first
    assert strip is not None
    rise = strip.top - strip.end if strip.after > 0 and strip.end > 0 else 0
    check_cost("placing these particles", memory=400 * (strip.start + strip.end + 2 * rise))
    tail = [1] * rise + [-1] * (strip.end + rise)
    length = strips.mode + strips.left_out()
    tail_modes = [length + 1] * len(tail)
    if not strips.steep:
        # The strip leaves out the last operator. If the continuation starts with the same step, that is the operator.
        if tail[:1] == signs[-1:]:
            tail_modes[0] = modes[-1]
        modes, signs = modes[:-1], signs[:-1]
    return [-1] * strip.start + modes + tail_modes, [1] * strip.start + signs + tail


def _bases(levels: list[int]) -> dict[int, int]:
    r"""
    Return, for each peak of a Dyck path, the level from which its relative height is measured.

    That is the higher of the lowest levels on the ways to the nearest larger peaks. Of two equal peaks the left one
    is the larger.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import _bases
        sage: _bases([0, 1, 2, 1, 2, 1, 0])
        {2: 0, 4: 1}
    """
    left, right = _dips(levels, True), _dips(levels[::-1], False)[::-1]
    peaks = (s for s in range(1, len(levels) - 1) if levels[s - 1] < levels[s] > levels[s + 1])
    return {s: max(left[s], right[s]) for s in peaks}


def _large_particles(rule: RSOSRule, strips: Strips, modes: list[int], signs: list[int]) -> list[Location]:
    r"""
    Return the particles of charge above 1; one that the path does not finish may reach past its ends.

    A peak of the relative height `c` has the size `n + c`. It *opens* with the last step up from its base,
    and *closes* with the first step down to it. The point `s` of the Dyck path lies just before the step `s`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.particles.locations import _large_particles
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _large_particles(rule, strips_of(rule, Frame(1, (3, 1), 3, -1)), [1, 2], [1, -1])
        [Location(centre=3, size=3, baseline=1, left=0, right=3, first=0)]
    """
    strip = strips.first
    if strip is None:
        return []
    modes, signs = _dyck_path(strips, modes, signs)
    levels, m = list(accumulate(signs, initial=0)), len(signs)
    bases = _bases(levels)
    ends_at_ceiling = strip.end == rule.k or (strip.after > 0 and strip.end > 0)
    if strip.start == rule.k > 0 and ends_at_ceiling:
        del bases[rule.k]  # between two ends that hang from the ceiling, the first peak is the ground state's
    openings = _last_visits(levels, bases)
    from_the_right = _last_visits(levels[::-1], {m - s: base for s, base in bases.items()})
    result = []
    for s, base in bases.items():
        opening, closing = openings[s], m - 1 - from_the_right[m - s]
        baseline, left, right = base + 1, modes[opening] - 1, modes[closing] + 1
        first = left
        if _is_flat(rule, strips, opening - strip.start):
            # There is an H edge on either side, and the particle owns one: the left one if that lies in a valley.
            baseline = base + 2
            if opening > 0 and signs[opening - 1] < 0:
                right, first = right - 1, modes[opening - 1]
            else:
                left = first = left + 1
        # The top is the vertex after the last rising operator, or in a flat gap the edge after it.
        if s > strip.start:
            top = modes[s - 1] + 1
        elif strips.second.start == rule.n:  # no operator comes before it, and the first edge falls
            top = 0
        else:
            top = 1
        centre = 2 * top - 1 if _is_flat(rule, strips, s - strip.start) else 2 * top
        result.append(Location(centre, rule.n + levels[s] - base, baseline, left, right, first))
    return result


def _small_particles(rule: RSOSRule, frame: Frame, modes: list[int], signs: list[int]) -> list[Location]:
    r"""
    Return the particles of charge 1/2 and 1, which fill what the gaps have beyond their least lengths.

    Each such edge of a flat gap has the charge 1/2, and each such peak of a zig-zag the charge 1.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame
        sage: from sage_rsos.rsos.particles.locations import _small_particles
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _small_particles(RSOSRule(1, 2), Frame(1, (3, 1), 4, -1), [1, 3], [1, -1])
        [Location(centre=5, size=1, baseline=3, left=2, right=3, first=2)]
    """
    strips = strips_of(rule, frame)
    least_lengths = least_gaps(rule, frame, signs, [x if mode % 2 else -x for mode, x in zip(modes, signs)])
    levels = accumulate(signs, initial=lowest_counters(rule, frame.start)[0])
    modes, signs = [0, *modes, strips.mode], [1, *signs, frame.cap]  # the gap g lies between the entries g and g + 1
    result = []
    for g, (level, least) in enumerate(zip(levels, least_lengths)):
        excess = modes[g + 1] - modes[g] - least
        if excess == 0:
            continue
        if _is_flat(rule, strips, g):
            edges = range(modes[g] + least, modes[g + 1])
            result += [Location(2 * x + 1, 1, level + 2, x, x + 1, x) for x in edges]
            continue
        if signs[g] < 0:  # the path falls into the gap
            first_peak = modes[g] + 2
        elif signs[g + 1] < 0:  # `U` has a peak here, whose particle comes first
            first_peak = modes[g] + least + 1
        elif g == 0 and frame.start > rule.n:  # the path starts at the top of the zig-zag
            first_peak = 0
        else:
            first_peak = modes[g] + 1
        peaks = range(first_peak, first_peak + excess, 2)
        result += [Location(2 * x, rule.n, level + 1, x - 1, x + 1, x - 1) for x in peaks]
    return result


def _clipped(location: Location, length: int) -> Location:
    r"""
    Return the part of a location that lies on a path of this length.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.locations import Location, _clipped
        sage: _clipped(Location(0, 2, 1, -1, 1, -1), 5)
        Location(centre=0, size=2, baseline=1, left=0, right=1, first=0)
    """
    centre, size, baseline, left, right, first = location
    if left >= 0 and right <= length and 0 <= centre <= 2 * length:
        return location
    return Location(min(max(centre, 0), 2 * length), size, baseline, max(left, 0), min(right, length), max(first, 0))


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
    found = _large_particles(rule, strips_of(rule, frame), modes, signs) + _small_particles(rule, frame, modes, signs)
    return sorted(_clipped(location, length) for location in found)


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
    gap_ends = [*modes, len(heights) - 1]
    first_is_flat = lowest_counters(rule, heights[0])[1] == 1
    return gap_ends[::2] if first_is_flat else gap_ends[1::2]
