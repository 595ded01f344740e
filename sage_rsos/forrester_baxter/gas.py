r"""
The particles of Forrester-Baxter paths
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.forrester_baxter.peeling import Boundary, Itinerary, component_of, depth, peel, routes, unpeel
from sage_rsos.forrester_baxter.rule import label
from sage_rsos.forrester_baxter.sums import contents
from sage_rsos.gas.model import Component, Configuration, Content, Gas
from sage_rsos.lattice.ends import End, Heights, has_end
from sage_rsos.util.arguments import integer, rational
from sage_rsos.util.limits import check_cost


@dataclass(frozen=True)
class BandGas(Gas):
    r"""
    The bijection with partitions in boxes; the charge of a particle is the round that removes it.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.gas import BandGas
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: BandGas(BandRule(2, 5, 1)).encode((1, 2, 1, 2, 3))[0]
        ((1, (0,)),)
    """

    def size(self, charge: Any) -> int:
        r"""
        Return a charge, checked.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandGas(BandRule(2, 5, 1)).size(3)
            Traceback (most recent call last):
            ...
            ValueError: a charge of the model (2, 5) must be an integer from 1 to 2, not 3
        """
        p, P = self.model.p, self.model.P
        return integer(rational(charge, "a charge"), f"a charge of the model ({p}, {P})", 1, depth(p, P))

    def charge(self, size: int) -> Integer:
        r"""
        Return the charge of the particles of a round.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandGas(BandRule(2, 5, 1)).charge(2)
            2
        """
        return Integer(size)

    def encode(self, heights: Heights) -> Configuration:
        r"""
        Return the displacements and the frame of a path.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandGas(BandRule(2, 5, 1)).encode((1,))
            ((), Itinerary(last=1, route=()))
        """
        if len(heights) == 1:
            return (), Itinerary(heights[0], ())
        check_cost("the particles of this path", operations=2000 * len(heights) * depth(self.model.p, self.model.P))
        partitions, route = peel(self.model.p, self.model.P, heights)
        displacements = tuple((j, tuple(parts)) for j, parts in enumerate(partitions, 1) if parts)
        return displacements, Itinerary(heights[-1], route)

    def decode(self, configuration: Configuration) -> Heights:
        r"""
        Undo :meth:`encode`.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: G = BandGas(BandRule(2, 5, 1))
            sage: G.decode(G.encode((1, 2, 1, 2, 3)))
            (1, 2, 1, 2, 3)
        """
        table, (last, route) = dict(configuration[0]), configuration[1]
        return (*(unpeel([table.get(j, ()) for j in range(1, len(route))], route) if route else ()), last)

    def component(self, content: Content, frame: Itinerary) -> Component:
        r"""
        Return the boxes of a content in a frame.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: G = BandGas(BandRule(2, 5, 1))
            sage: G.component(((1, 1),), G.encode((1, 2, 3))[1]).length
            4
        """
        return component_of(dict(content), frame)

    def components(self, content: Content, length: int | None, start: int, end: End) -> list[Component]:
        r"""
        Return the components of a content, one for each choice of the ends in each round, by length.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: [c.length for c in BandGas(BandRule(2, 5, 1)).components(((1, 1),), None, 1, (2, 3))]
            [4]
        """
        rule, found = self.model, self._points(start, end) if not content else []
        if length and length <= 100:
            # A short length excludes most of the routes, of which a deep model has very many.
            found += [c for edge in rule.last_edges(length, end) for c in contents(rule, length, edge, content)]
        elif length != 0:
            needed = max((j for j, _ in content), default=0)
            found += [self.component(content, frame) for frame in list(self._frames(end)) if len(frame.route) > needed]
        return sorted(
            (c for c in found if length in (None, c.length)), key=lambda c: (c.length, c.weight, repr(c.frame))
        )

    def _frames(self, end: End) -> Iterator[Itinerary]:
        r"""
        Iterate over the frames of all the paths with this end.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: len(list(BandGas(BandRule(2, 5, 1))._frames((2, 3))))
            1
        """
        rule = self.model
        edges = {edge for size in (2 * rule.P, 2 * rule.P + 1) for edge in rule.last_edges(size, end)}
        for b, c in edges:
            boundary = Boundary(rule.p, rule.P, rule.start, b, label(rule.p, rule.P, b, c))
            yield from (Itinerary(c, route) for route in routes([boundary]))

    def _points(self, start: int, end: End) -> list[Component]:
        r"""
        Return the component of the path with no edge, if it has this end.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: BandGas(BandRule(2, 5, 1))._points(1, 2)
            []
        """
        return [component_of({}, Itinerary(start, ()))] if has_end([start], end) else []

    def contents(self, length: int, start: int, end: End) -> list[Component]:
        r"""
        Return the components of all the paths of a length.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.gas import BandGas
            sage: from sage_rsos.forrester_baxter.rule import BandRule
            sage: len(BandGas(BandRule(2, 5, 1)).contents(6, 1, (2, 3)))
            3
        """
        if length == 0:
            return self._points(start, end)
        return [c for edge in self.model.last_edges(length, end) for c in contents(self.model, length, edge)]
