r"""
The particles of Forrester-Baxter paths

They are those of the halves `h` and `v`. The round `j` of `h` gives the charge `j`, and that of `v` the charge `-j`.
Unless `v` ends at the floor, the first round drops the last vertex of each half. The two routes then show whether the
pair can be fused, so that the particles move freely in their boxes.

At fusion 1 the path is its own half `h`. Its `v` is the zig-zag of `(2, 3)`, which weighs nothing and cannot move,
so it is given no particles and an empty route.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from sage_rsos.forrester_baxter.configuration_sums import branches, pairings
from sage_rsos.forrester_baxter.contents import Stage, fillings
from sage_rsos.forrester_baxter.peeling import MAX_COMPONENTS, Boundary, Route, depth, measures, peel, routes, unpeel
from sage_rsos.forrester_baxter.splitting import (
    Site,
    coupling,
    fuse,
    last_site,
    next_height,
    second_starts,
    split,
    starts,
)
from sage_rsos.gas.model import Component, Configuration, Content, Gas
from sage_rsos.lattice.ends import End, Heights, has_end
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.limits import check_cost


class TwoRoutes(NamedTuple):
    r"""
    What the paths of one set of boxes share: the last height, and the routes of the two halves; a point has none.

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPath
        sage: ForresterBaxterPath([3], 2, 8, fusion=2).component().frame
        TwoRoutes(last=3, first=(), second=())
    """

    last: int
    first: Route
    second: Route = ()

    @property
    def route(self) -> Route:
        r"""
        The route of `h`, which at fusion 1 is that of the path.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: [(way.p, way.P) for way in ForresterBaxterPath([1, 2, 3], 2, 5).component().frame.route]
            [(2, 5), (2, 3), (1, 2)]
        """
        return self.first


def _by_round(content: Content) -> tuple[dict[int, Any], dict[int, Any]]:
    r"""
    Return what belongs to `h` and what belongs to `v`, each by round, from pairs (charge, value).

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.gas import _by_round
        sage: _by_round(((-2, 5), (1, 7)))
        ({1: 7}, {2: 5})
    """
    return {j: value for j, value in content if j > 0}, {-j: value for j, value in content if j < 0}


@dataclass(frozen=True)
class BandGas(Gas):
    r"""
    The bijection of Forrester-Baxter paths with partitions in boxes.

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPaths
        sage: gas = ForresterBaxterPaths(2, 8, fusion=2).gas()
        sage: gas.encode((1, 3, 5, 3, 3, 3, 5, 7, 5, 5, 3, 5, 3, 5))[0]
        ((-2, (0,)), (-1, (1,)), (1, (3, 3, 2, 2)), (2, (0, 0, 0)))
    """

    def size(self, charge: Any) -> int:
        r"""
        Return a charge, checked.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 8, fusion=2).gas().size(0)
            Traceback (most recent call last):
            ...
            ValueError: a charge of the model (2, 8) of fusion 2 must be an integer from -2 to 2 other than 0, not 0
        """
        rule, number = self.model, rational(charge, "a charge")
        most = depth(rule.p, rule.p + rule.d)
        if rule.n == 1:
            return integer(number, f"a charge of the model ({rule.p}, {rule.P})", 1, most)
        if number.denominator() != 1 or number == 0 or not -rule.n <= number <= most:
            raise ValueError(
                f"a charge of the model ({rule.p}, {rule.P}) of fusion {rule.n} must be an integer "
                f"from {-rule.n} to {most} other than 0, not {show(charge)}"
            )
        return int(number)

    def charge(self, size: int) -> Integer:
        r"""
        Return the charge of a size, which is the same number.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 8, fusion=2).gas().charge(-1)
            -1
        """
        return Integer(size)

    def encode(self, heights: Heights) -> Configuration:
        r"""
        Return the displacements and the frame of a path.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 8, fusion=2).gas().encode((1, 3, 1, 3, 5))[0]
            ((-1, (0,)), (1, (0,)))
        """
        rule, n = self.model, self.model.n
        if len(heights) == 1:
            return (), TwoRoutes(heights[0], (), ())
        most = depth(rule.p, rule.p + rule.d) + (n if n > 1 else 0)
        check_cost("the particles of this path", operations=2000 * n * len(heights) * most)
        h, v = split(rule, heights) if n > 1 else (heights, ())
        drop_last = n > 1 and v[-2] > 1
        h_parts, h_route = peel(rule.p, rule.p + rule.d, h, drop_last)
        v_parts, v_route = peel(n + 1, n + 2, v, drop_last) if n > 1 else ([], ())
        table = [*enumerate(h_parts, 1), *((-j, parts) for j, parts in enumerate(v_parts, 1))]
        displacements = tuple((size, tuple(parts)) for size, parts in sorted(table) if parts)
        return displacements, TwoRoutes(heights[-1], h_route, v_route)

    def decode(self, configuration: Configuration) -> Heights:
        r"""
        Undo :meth:`encode`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: gas = ForresterBaxterPaths(2, 8, fusion=2).gas()
            sage: gas.decode(gas.encode((1, 3, 3, 5, 5)))
            (1, 3, 3, 5, 5)
        """
        displacements, (last, h_route, v_route) = configuration
        if not h_route:
            return (last,)
        h_table, v_table = _by_round(displacements)  # type: ignore[arg-type]
        h = unpeel([h_table.get(j, ()) for j in range(1, len(h_route))], h_route)
        if self.model.n == 1:
            return (*h, last)
        v = unpeel([v_table.get(j, ()) for j in range(1, len(v_route))], v_route)
        ahead = next_height(self.model, h[-1], h_route[0].r, 1)
        return (*fuse(self.model, (*h, ahead), (*v, v[-1] + 1))[0], last)

    def component(self, content: Content, frame: TwoRoutes) -> Component | None:
        r"""
        Return the boxes of a content in a frame, or ``None`` if the sizes of the two halves do not fit.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: x = ForresterBaxterPath([1, 3, 5, 3, 3, 3, 5, 7, 5, 5, 3, 5, 3, 5], 2, 8, fusion=2)
            sage: [(box.number, box.bound) for box in x.component().boxes], x.component().weight / 2  # indirect doctest
            ([(3, 0), (4, 6), (1, 3), (1, 0)], 25/2)
        """
        if not frame.first:
            return None if content else Component(frame, (), 0, 0)
        n, (h_numbers, v_numbers) = self.model.n, _by_round(content)
        if any(j >= len(frame.first) for j in h_numbers) or any(j >= len(frame.second) for j in v_numbers):
            return None
        h = measures(h_numbers, frame.first)
        if n == 1:
            return Component(frame, h.boxes, h.weight, h.size + 1)
        v = measures(v_numbers, frame.second)
        if v.size != h.scoring:
            return None
        h_ends, v_ends = frame.first[0], frame.second[0]
        offset = v_ends.a - 1 if v_ends.first_label() == v_ends.a else n + 1 - v_ends.a
        first, last = Site(h_ends.a, h_ends.first_label(), offset), Site(h_ends.b, h_ends.r, v_ends.b - 1)
        weight = n * (h.weight + v.weight) + coupling(self.model, first, last, v_ends.a, v.size, v.scoring) // 4
        boxes = [box._replace(unit=n) for box in h.boxes]
        boxes += [box._replace(size=-box.size, unit=n) for box in reversed(v.boxes)]
        return Component(frame, tuple(boxes), weight, h.size - v.scoring + 1)

    def components(self, content: Content, length: int | None, start: int, end: End) -> list[Component]:
        r"""
        Return the components of a content, by length.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: gas = ForresterBaxterPaths(2, 8, fusion=2).gas()
            sage: [c.length for c in gas.components(((-1, 1), (1, 1)), None, 1, (3, 5))]
            [4]
        """
        # A short length excludes most of the routes, of which a deep model has very many.
        if length is not None and length <= (100 if self.model.n == 1 else 24):
            found = self._of_length(length, end, content)
        else:
            points = [TwoRoutes(start, (), ())] if has_end([start], end) else []
            tried = (self.component(content, frame) for frame in [*points, *self._frames(end)])
            found = [c for c in tried if c is not None and length in (None, c.length)]
        return sorted(found, key=lambda c: (c.length, c.weight, repr(c.frame)))

    def _frames(self, end: End) -> Iterator[TwoRoutes]:
        r"""
        Iterate over the frames that the paths with an edge and this end might have.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: len(list(ForresterBaxterPaths(2, 8, fusion=2).gas()._frames((3, 5))))
            2
        """
        rule, n, number = self.model, self.model.n, 0
        for b, c in {edge for length in (2 * rule.P, 2 * rule.P + 1) for edge in rule.last_edges(length, end)}:
            last = last_site(rule, b, c)
            for first in starts(rule):
                for h_scores, v_scores in branches(last, by_last_vertex=True):
                    h_ends = Boundary(rule.p, rule.p + rule.d, first.height, last.height, last.label, h_scores)
                    h_routes = [route for route in routes([h_ends]) if route[0].first_label() == first.label]
                    if n == 1:
                        yield from (TwoRoutes(c, h) for h in h_routes)
                        continue
                    for v0, label in second_starts(n, first.offset):
                        v_ends = Boundary(n + 1, n + 2, v0, last.offset + 1, last.offset + 1, v_scores)
                        v_routes = [route for route in routes([v_ends]) if route[0].first_label() == label]
                        number += len(h_routes) * len(v_routes)
                        if number > MAX_COMPONENTS:
                            raise ValueError(
                                f"a content of ({rule.p}, {rule.P}) has too many components; give a short length"
                            )
                        yield from (TwoRoutes(c, h, v) for h in h_routes for v in v_routes)

    def _of_length(self, length: int, end: End, content: Content | None) -> list[Component]:
        r"""
        Return the components of the paths of a length, or only those of one content.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: [c.weight for c in ForresterBaxterPaths(2, 8, fusion=2).gas()._of_length(4, (3, 5), None)]
            [0, 4, 8]
        """
        rule = self.model
        if length == 0:
            exists = has_end([rule.start], end) and not content
            return [Component(TwoRoutes(rule.start, (), ()), (), 0, 0)] if exists else []
        integer(length, "the length of paths whose contents are listed", 0, 1000 if rule.n == 1 else 400 // rule.n)
        h_wanted, v_wanted = (None, None) if content is None else _by_round(content)
        found: list[Any] = []
        for edge in rule.last_edges(length, end):
            pairs = list(pairings(rule, length, edge, None, by_last_vertex=True))
            stages = [pair.second for pair in pairs]
            seconds: dict[Stage, Any] = fillings(stages, v_wanted) if rule.n > 1 else {v: [((), {})] for v in stages}
            firsts = fillings((pair.first for pair in pairs if pair.second in seconds), h_wanted)
            halves = [(firsts.get(pair.first, []), seconds.get(pair.second, [])) for pair in pairs]
            number = len(found) + sum(len(hs) * len(vs) for hs, vs in halves)
            integer(number, "the number of contents to list", 0, 10 * MAX_COMPONENTS)
            for hs, vs in halves:
                for h_route, h_numbers in hs:
                    for v_route, v_numbers in vs:
                        both = (*((-j, number) for j, number in v_numbers.items()), *h_numbers.items())
                        found.append(self.component(both, TwoRoutes(edge[1], h_route, v_route)))
        return found

    def contents(self, length: int, start: int, end: End) -> list[Component]:
        r"""
        Return the components of all the paths of a length.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: len(ForresterBaxterPaths(2, 8, fusion=2).gas().contents(4, 1, (3, 5)))
            3
        """
        return self._of_length(length, end, None)
