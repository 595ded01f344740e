r"""
The two walks of a boundary

Operators of mode 0 lead from the lowest first edge to the path's own, and a
virtual last operator, the *cap*, closes the path. That fixes the strips of the
walks `U` and `V`, whose particles are those of the path.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from sage_rsos.lattice.ends import End, last_height
from sage_rsos.rsos.particles.peeling import Strip, Survey, survey
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost


class Frame(NamedTuple):
    r"""
    What a configuration holds besides its displacements; a path of length 0 has no ``end`` and no ``cap``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: RSOSPath([1, 3, 3, 1]).component().frame
        Frame(start=1, end=(3, 1), length=3, cap=-1)
    """

    start: int
    #: The last two heights.
    end: tuple[int, ...]
    length: int
    #: The sign of the cap: that of a steep last edge, and otherwise the branch.
    cap: int


class Strips(NamedTuple):
    r"""
    The strips of `U` and `V` in a frame, and the mode of the cap.

    If the end is not ``steep``, the strip of `U` leaves out its last step; it is ``None`` if there is none.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: strips_of(RSOSRule(3, 2), Frame(1, (3, 1), 6, -1))
        Strips(first=Strip(top=3, start=0, end=0, before=1, after=-1), second=Strip(top=2, start=0, end=0,
        before=-1, after=1), steep=True, mode=6)
    """

    first: Strip | None
    second: Strip
    steep: bool
    mode: int

    def left_out(self) -> int:
        r"""
        Return the number of steps that the strip of `U` leaves out, which is also the length less the cap's mode.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: strips_of(RSOSRule(3, 2), Frame(1, (3, 3), 6, -1)).left_out()
            1
        """
        return 0 if self.steep else 1


def lowest_counters(rule: RSOSRule, start: int) -> tuple[int, int]:
    r"""
    Return the counters of the lowest edge from ``start``, where the walks begin.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import lowest_counters
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: lowest_counters(RSOSRule(3, 2), 5)
        (2, 2)
    """
    u = max(0, start - 1 - rule.n)
    return u, start - 1 - u


def is_steep(rule: RSOSRule, edge: Sequence[int]) -> bool:
    r"""
    Return whether an edge rises or falls as far as it can.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import is_steep
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: is_steep(RSOSRule(3, 2), (3, 1)), is_steep(RSOSRule(3, 2), (3, 3))
        (True, False)
    """
    return abs(edge[1] - edge[0]) == rule.n


@lru_cache(maxsize=256)
def strips_of(rule: RSOSRule, frame: Frame) -> Strips:
    r"""
    Return the strips of a frame with an edge; only the parity of its length matters to them.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: strips_of(RSOSRule(3, 2), Frame(2, (4, 4), 5, 1)).first
        Strip(top=3, start=0, end=1, before=1, after=1)
    """
    (u0, v0), steep, cap = lowest_counters(rule, frame.start), is_steep(rule, frame.end), frame.cap
    u, v = rule.counters(frame.end[0], frame.end[1], frame.length - 1)
    mode, end = (frame.length, u) if steep else (frame.length - 1, u - cap)
    first = Strip(rule.k, u0, end, 1, cap) if end >= 0 else None
    return Strips(first, Strip(rule.n, v0, v, -1, cap if mode % 2 else -cap), steep, mode)


def large_survey(rule: RSOSRule, strips: Strips, numbers: Mapping[int, int]) -> Survey | None:
    r"""
    Return the survey of the whole walk `U`, with the last step that a flat end leaves out of its strip.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, large_survey, strips_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(3, 2)
        sage: large_survey(rule, strips_of(rule, Frame(1, (3, 3), 2, 1)), {})
        Survey(steps=1, turns=0, weight=0, bounds={})
    """
    if strips.first is None:
        return None if numbers else Survey(0, -2 if rule.k == 0 else 0, 0, {})
    found = survey(strips.first, numbers)
    if found is None or strips.steep:
        return found
    return found._replace(steps=found.steps + 1, weight=found.weight + found.turns)


def last_edges(rule: RSOSRule, length: int | None, start: int, end: End) -> list[tuple[int, int]]:
    r"""
    Return the edges that can end a path with this boundary and length.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import last_edges
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: last_edges(RSOSRule(3, 2), 6, 1, 3)
        [(1, 3), (3, 3), (5, 3)]
    """
    last = last_height(end)
    heights = rule.heights() if length is None else rule.reach(start, length)
    finals: Sequence[int] = heights
    if last is not None:
        finals = [last] if last in heights else []
    check_cost("the list of last edges", memory=10**4 * len(finals) * (1 if isinstance(end, tuple) else rule.fan()))
    edges = [end] if isinstance(end, tuple) and finals else [(x, y) for y in finals for x in rule.neighbours(y)]
    return [edge for edge in edges if rule.is_reachable(start, edge)]


def frames(rule: RSOSRule, length: int, start: int, edges: Iterable[tuple[int, int]]) -> Iterator[Frame]:
    r"""
    Iterate over the frames of one length whose walks exist.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import frames
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: [frame.cap for frame in frames(RSOSRule(3, 2), 6, 2, [(4, 4)])]
        [1, -1]
    """
    for x, y in edges:
        caps = [1 if y > x else -1] if is_steep(rule, (x, y)) else [1, -1]
        for cap in caps:
            frame = Frame(start, (x, y), length, cap)
            first, second, steep, _ = strips_of(rule, frame)
            if first is None:  # the path has no operator
                exists = lowest_counters(rule, start) == (0, second.end)
            else:
                # The two walks have equally many steps, of which the strip of U may leave out the last.
                rise = first.end - first.start if steep else first.end + cap - first.start
                exists = first.end <= rule.k and (rise + second.end - second.start) % 2 == 0
            if exists:
                yield frame


def depends_on_level(rule: RSOSRule, frame: Frame) -> bool:
    r"""
    Return whether the particles of a frame can change with the level: the walk `U` is then tied to the ceiling.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import Frame, depends_on_level
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: depends_on_level(RSOSRule(3, 2), Frame(1, (3, 5), 6, 1))
        True
    """
    first = strips_of(rule, frame).first if frame.length else None
    return frame.cap > 0 or (first is not None and first.start == first.end == rule.k > 0)


def frame_of(rule: RSOSRule, start: int, edge: tuple[int, int], length: int, signs: Sequence[int]) -> Frame:
    r"""
    Return the frame of a path with this last edge, whose operators have these signs.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.frames import frame_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: frame_of(RSOSRule(3, 2), 1, (3, 3), 4, [1, 1, -1]).cap
        -1
    """
    if is_steep(rule, edge):
        return Frame(start, edge, length, 1 if edge[1] > edge[0] else -1)
    return Frame(start, edge, length, signs[-1] if signs else 1)
