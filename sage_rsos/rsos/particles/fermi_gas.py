r"""
Paths and particle configurations

The walk `U` holds the particles of charge above 1. The room between successive
modes, beyond their least gap, holds those of charge 1. Smaller charges come
from the walk `V`, except at fusion 2, where the paper has particles of charge 1/2
in the gaps that lie on horizontal edges. A *size* is the fusion times a charge.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from operator import add, ne
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.gas.model import Box, Component, Configuration, Content, Gas
from sage_rsos.lattice.ends import End, Heights, has_end
from sage_rsos.rsos.operators.modes import Operators, gathered, heights_to_operators, letters, operators_to_heights
from sage_rsos.rsos.particles.frames import (
    Frame,
    Strips,
    frame_of,
    frames,
    large_survey,
    last_edges,
    lowest_counters,
    strips_of,
)
from sage_rsos.rsos.particles.peeling import Strip, particle_numbers, peel, survey, unpeel
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import scaled, show, unscaled
from sage_rsos.util.limits import MAX_LENGTH, check_cost


def least_gaps(rule: RSOSRule, frame: Frame, signs: Sequence[int], moves: Sequence[int]) -> list[int]:
    r"""
    Return the least length of each gap between 0, the modes and the cap; ``moves`` are the steps of `V`.

    The moves do not matter at fusion 2.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import least_gaps
        sage: from sage_rsos.rsos.particles.frames import Frame
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: least_gaps(RSOSRule(2, 2), Frame(1, (3, 1), 4, -1), [1, 1, -1, -1], [])
        [1, 0, 2, 0, 1]
    """
    first, second, _, _ = strips_of(rule, frame)
    gaps = list(map(int, map(ne, [1, *signs], [*signs, frame.cap])))
    if rule.n == 2:
        for g in range(2 if second.start == 2 else second.start, len(gaps), 2):  # those that are not flat
            gaps[g] += 1
    else:
        gaps = list(map(add, gaps, map(ne, [-1, *moves], [*moves, second.after])))
    if not signs and (rule.k == 0 or (first and first.reversals() == (1, 1))):
        gaps[0] -= 2
    return gaps


def sloped_gaps(steps: int, second_start: int, steep: bool) -> tuple[int, int, int]:
    r"""
    Return the number of gaps that are not flat, at fusion 2, and the least length and doubled weight that they add.

    From the right the gaps are in turn flat and sloped, and the last is sloped if the end is ``steep``. A sloped gap
    has one unit more than `U` asks for, except for the first if `V` starts at 2. A unit weighs the operators after it.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import sloped_gaps
        sage: sloped_gaps(6, 0, True), sloped_gaps(6, 2, True)
        ((4, 4, 12), (4, 3, 6))
    """
    number = steps // 2 + 1 if steep else (steps + 1) // 2
    weight = number * (number - 1) if steep else number**2  # 0 + 2 + 4 + ..., or 1 + 3 + 5 + ...
    return (number, number - 1, weight - steps) if second_start == 2 else (number, number, weight)


def operators_with_ground(rule: RSOSRule, ground: Sequence[int], operators: Operators) -> tuple[list[int], list[int]]:
    r"""
    Return the modes and the signs of a string, after the operators of mode 0 that make its ground state.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import operators_with_ground
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: operators_with_ground(RSOSRule(3, 2), (3, 5), ((2, -1),))
        ([0, 0, 2], [1, 1, -1])
    """
    lifted = rule.counters(ground[0], ground[1], 0)[0] - lowest_counters(rule, ground[0])[0]
    return letters(((0, lifted), *operators))


def _small_boxes(strips: Strips, steps: int, numbers: Mapping[int, int]) -> tuple[list[Box], int, int]:
    r"""
    Return the boxes of the charges 1 and 1/2 at fusion 2, with the least length and weight that they add.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import _small_boxes
        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _small_boxes(strips_of(RSOSRule(3, 2), Frame(1, (3, 1), 0, -1)), 2, {1: 3})
        ([Box(size=2, number=0, bound=1, unit=4),
          Box(size=1, number=3, bound=0, unit=2)],
         5,
         5)
    """
    sloped, length, weight = sloped_gaps(steps, strips.second.start, strips.steep)
    halves, ones = numbers.get(1, 0), numbers.get(2, 0)
    boxes = [Box(2, ones, sloped - 1, 4), Box(1, halves, steps - sloped, 2)]
    # At the displacement 0, one of the two kinds still has an operator after it.
    return boxes, length + halves + 2 * ones, weight + (halves if strips.steep else 2 * ones)


class FermiGas(Gas):
    r"""
    The particles of the RSOS paths of one level and fusion, for every boundary.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: FermiGas(RSOSRule(3, 1)).encode((3, 2, 3, 4, 5, 4, 3, 4, 3, 2, 1, 2))[0]
        ((1, (5, 2)), (4, (0,)))
    """

    def charge(self, size: int) -> Any:
        r"""
        Return the charge of a size.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 3)).charge(4)
            4/3
        """
        return unscaled(size, self.model.n)

    def size(self, charge: Any) -> int:
        r"""
        Return the size of a charge, which must be allowed at this level and fusion.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).size("3/2")
            3
            sage: FermiGas(RSOSRule(1, 2)).size(2)
            Traceback (most recent call last):
            ...
            ValueError: a charge must be at most k/2 + 1 = 3/2 at level 1, not 2
        """
        k, n = self.model.k, self.model.n
        size = scaled(charge, n, "a charge", 1)
        if size > k + n:
            raise ValueError(
                f"a charge must be at most k/{n} + 1 = {self.charge(k + n)} at level {k}, not {show(charge)}"
            )
        return size

    def encode_string(self, ground: Sequence[int], operators: Operators, length: int) -> Configuration:
        r"""
        Return the configuration of a string on a ground state, in a path of the given length.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).encode_string((1, 3), ((3, 1), (5, -1)), 8)[0]
            ((1, (0,)), (2, (1, 0)), (3, (0,)))
        """
        rule, n = self.model, self.model.n
        if length == 0:
            return (), Frame(ground[0], (), 0, 0)
        modes, signs = operators_with_ground(rule, ground, operators)
        moves = [x if mode % 2 else -x for mode, x in zip(modes, signs)]
        u, v = lowest_counters(rule, ground[0])
        frame = frame_of(rule, ground[0], rule.edge(u + sum(signs), v + sum(moves), length - 1), length, signs)
        first, second, steep, mode = strips_of(rule, frame)
        table: dict[int, Any] = {1: [], n: []}
        gaps = zip([0, *modes], [*modes, mode], least_gaps(rule, frame, signs, moves))
        for right, (low, high, least) in zip(range(len(modes), -1, -1), gaps):
            if excess := high - low - least:
                if n != 2:
                    table[n] += [right] * (excess // 2)
                elif right % 2 == (1 if steep else 0):  # a flat gap
                    table[1] += [right // 2] * excess
                else:
                    table[2] += [right // 2] * (excess // 2)
        if n != 2:
            table.update({n - j: parts for j, parts in peel(second, moves).items() if j < n})
        if first:
            table.update({n + j: parts for j, parts in peel(first, signs if steep else signs[:-1]).items()})
        return tuple((size, tuple(parts)) for size, parts in sorted(table.items()) if parts), frame

    def decode_string(self, configuration: Configuration) -> tuple[tuple[int, int], Operators]:
        r"""
        Return the ground state and the string of a configuration.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.particles.frames import Frame
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).decode_string((((2, (1, 0)), (3, (0,))), Frame(1, (3, 1), 7, -1)))
            ((1, 3), ((3, 1), (4, -1)))
        """
        (displacements, frame), rule, n = configuration, self.model, self.model.n
        if frame.length == 0:
            return rule.ground_state((frame.start,)), ()
        table, (first, second, steep, _) = dict(displacements), strips_of(rule, frame)
        large = {size - n: parts for size, parts in displacements if size > n}
        signs: list[int] = []
        if first:
            signs = unpeel(first, large) if steep else [*unpeel(first, large), frame.cap]
        moves: list[int] = []
        if n != 2:
            small = {n - size: parts for size, parts in displacements if size < n}
            last = self._last_round(second, len(signs), {j: len(parts) for j, parts in small.items()})
            moves = unpeel(second, {**small, n: (0,) * int(last)} if last else small)
        gaps = least_gaps(rule, frame, signs, moves)
        if n == 2:  # a displacement counts the gaps of one kind, from the last
            last_sloped, last_flat = (-1, -2) if steep else (-2, -1)
            for part in table.get(2, ()):
                gaps[last_sloped - 2 * part] += 2
            for part in table.get(1, ()):
                gaps[last_flat - 2 * part] += 1
        else:
            for part in table.get(n, ()):
                gaps[-1 - part] += 2
        modes = list(accumulate(gaps[:-1]))
        lifted, (u, v) = bisect_right(modes, 0), lowest_counters(rule, frame.start)
        return rule.edge(u + lifted, v - lifted, 0), gathered(zip(modes[lifted:], signs[lifted:]))

    def encode(self, heights: Heights) -> Configuration:
        r"""
        Return the configuration of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).encode((1, 3, 1, 3, 3, 1))
            (((2, (1,)), (3, (0,))), Frame(start=1, end=(3, 1), length=5, cap=-1))
        """
        return self.encode_string(self.model.ground_state(heights), heights_to_operators(heights), len(heights) - 1)

    def decode(self, configuration: Configuration) -> Heights:
        r"""
        Return the path of a configuration.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.particles.frames import Frame
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).decode((((2, (1,)), (3, (0,))), Frame(1, (3, 1), 5, -1)))
            (1, 3, 1, 3, 3, 1)
        """
        ground, operators = self.decode_string(configuration)
        return operators_to_heights(operators, ground, configuration[1].length)

    def _last_round(self, strip: Strip, steps: int, numbers: Mapping[int, int]) -> Any:
        r"""
        Return how many particles the last round of `V` must have; they have charge 0, and no room to move.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.particles.peeling import Strip
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 3))._last_round(Strip(3, 0, 0, -1, 1), 8, {1: 1})
            1
        """
        return QQ((steps - strip.offset(0)[0] - 2 * sum(j * number for j, number in numbers.items()), 2 * strip.top))

    def component(self, content: Content, frame: Frame) -> Component | None:
        r"""
        Return the boxes of a content, or ``None`` if it does not occur.

        The content fixes the length, so only the parity of the frame's own is used, and at fusion 2 not even that.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.particles.frames import Frame
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(3, 2)).component(((2, 1), (3, 1)), Frame(1, (3, 1), 0, -1))
            Component(frame=Frame(start=1, end=(3, 1), length=5, cap=-1), boxes=(Box(size=3, number=1,
            bound=0, unit=2), Box(size=2, number=1, bound=1, unit=4)), weight=3, length=5)
        """
        rule, n, numbers = self.model, self.model.n, dict(content)
        if not frame.end:
            return None if content else Component(frame, (), 0, 0)
        strips = strips_of(rule, frame)
        large = {size - n: number for size, number in content if size > n}
        found = large_survey(rule, strips, large)
        if found is None:
            return None
        steps, length, weight, bounds = found
        boxes = [Box(n + j, large[j], bound, 2) for j, bound in bounds.items()]
        if n == 2:
            more, longer, heavier = _small_boxes(strips, steps, numbers)
        else:
            small = {n - size: number for size, number in content if size < n}
            last = self._last_round(strips.second, steps, small)
            other = survey(strips.second, {**small, n: int(last)}) if last in ZZ and last >= 0 else None
            if other is None:
                return None
            more = [
                Box(n, numbers.get(n, 0), steps, 2),
                *(Box(n - j, small[j], other.bounds[j], 2) for j in sorted(small)),
            ]
            longer, heavier = other.turns + 2 * numbers.get(n, 0), other.weight
        boxes, length = boxes + [box for box in more if box.number], length + longer + strips.left_out()
        if length < 1 or any(box.bound < 0 for box in boxes):
            return None
        return Component(frame._replace(length=length), tuple(boxes), weight + heavier, length)

    def components(self, content: Content, length: int | None, start: int, end: End) -> list[Component]:
        r"""
        Return the components of a content, the shortest first.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: [c.frame for c in FermiGas(RSOSRule(3, 2)).components(((5, 2),), None, 2, (4, 4))]
            [Frame(start=2, end=(4, 4), length=7, cap=1),
             Frame(start=2, end=(4, 4), length=9, cap=-1)]
        """
        edges = last_edges(self.model, length, start, end)
        tried = [Frame(start, (), 0, 0)] if has_end((start,), end) else []
        tried += [
            frame
            for parity in ((0, 1) if length is None else (length,))
            for frame in frames(self.model, parity, start, edges)
        ]
        found = {c for frame in tried if (c := self.component(content, frame)) and length in (None, c.length)}
        return sorted(found, key=lambda c: (c.length, c.frame))

    def contents(self, length: int, start: int, end: End) -> Iterator[Component]:
        r"""
        Iterate over the components of one length.

        EXAMPLES::

            sage: from sage_rsos.gas.model import content_in
            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: [content_in(c) for c in FermiGas(RSOSRule(1, 2)).contents(6, 1, 1)]
            [((3, 2),), ((1, 1), (2, 1), (3, 1)), ((1, 3), (3, 1)), ((2, 3),)]
        """
        rule, n = self.model, self.model.n
        _check_contents(rule, length)
        if length == 0:
            yield from self.components((), 0, start, end)
            return
        for frame in frames(rule, length, start, last_edges(rule, length, start, end)):
            first, second, _, _ = strips_of(rule, frame)
            larges = [
                tuple((n + j, x[j]) for j in sorted(x))
                for x in (particle_numbers(first, n, length + 2) if first else [{}])
            ]
            smalls = [] if n == 2 else particle_numbers(second, max(rule.k, 1), length + 2)
            for content in self._completed(larges, smalls, frame):
                if (found := self.component(content, frame)) and found.length == length:
                    yield found

    def _completed(self, larges: list[Content], smalls: Iterable[dict[int, int]], frame: Frame) -> Iterator[Content]:
        r"""
        Iterate over contents that join these large charges and rounds of `V`, filled up to the frame's length.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.particles.frames import Frame
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(FermiGas(RSOSRule(1, 2))._completed([((3, 1),)], [], Frame(1, (3, 1), 6, -1)))
            [((1, 1), (2, 1), (3, 1)), ((1, 3), (3, 1))]
        """
        n, strips = self.model.n, strips_of(self.model, frame)
        by_steps: dict[int, list[tuple[int, Content]]] = {}
        for numbers in smalls:
            if other := survey(strips.second, numbers):
                small = tuple((n - j, numbers[j]) for j in sorted(numbers, reverse=True) if j < n)
                by_steps.setdefault(other.steps, []).append((other.turns, small))
        for large in larges:
            found = large_survey(self.model, strips, {size - n: number for size, number in large})
            if found is None:
                continue
            steps, room = found.steps, strips.mode - found.turns
            choices = by_steps.get(steps, [])
            if n == 2:
                room -= _small_boxes(strips, steps, {})[1]
                choices = [(halves, ((1, halves),) if halves else ()) for halves in range(room % 2, room + 1, 2)]
            for used, small in choices:
                ones = (room - used) // 2  # the particles of charge 1 fill what is left
                if ones >= 0:
                    yield (*small, (n, ones), *large) if ones else (*small, *large)


def _check_contents(rule: RSOSRule, length: int) -> None:
    r"""
    Refuse a list of contents that would not fit.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import _check_contents
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _check_contents(RSOSRule(9, 2), 1000)
        Traceback (most recent call last):
        ...
        ValueError: the contents of length 1000 would need about 3e+9 GiB; the limit is 8 GiB
    """
    n = rule.n
    counts = [1] + [0] * min(n * length // 2, MAX_LENGTH)  # roughly their number, from the charges nearest to 1
    for size in range(max(1, n - 9), n + min(rule.k, 18) + 1 if rule.k else 0):
        for room in range(size, len(counts)):
            counts[room] += counts[room - size]
    check_cost(f"the contents of length {length}", memory=400 * counts[-1] // (1 if n <= 2 else len(counts)))
