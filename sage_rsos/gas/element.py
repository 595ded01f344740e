r"""
Elements that are a gas of particles
"""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_rsos.gas.model import Component, Configuration, content_of
from sage_rsos.lattice.element import PathElement
from sage_rsos.util.arguments import integer, show


class GasElement(PathElement):
    r"""
    An element that is a gas of charged particles.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.gas.element import GasElement
        sage: isinstance(RSOSPath([1, 3, 1]), GasElement)
        True
    """

    def _configuration(self) -> Configuration:
        r"""
        Return the displacements and the frame, as plain data.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._configuration()[0]
            ((3, (0,)),)
        """
        return self.parent().gas().encode(self._heights())

    def component(self) -> Component:
        r"""
        Return the boxes in which the particles move, with the frame that they keep.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_steps("UHDUD").component().boxes
            (Box(size=3, number=1, bound=0, unit=2),
             Box(size=2, number=1, bound=1, unit=4))
        """
        displacements, frame = self._configuration()
        return self.parent().gas().component(content_of(displacements), frame)

    def content(self) -> dict[Any, Integer]:
        r"""
        Return the dictionary ``{charge: number of particles}``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).content()
            {1: 1, 2: 1}
        """
        return self.parent().gas().content_dict(content_of(self._configuration()[0]))

    def displacements(self) -> dict[Any, list[Integer]]:
        r"""
        Return, for each charge, the displacements of its particles, largest first.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).displacements()
            {1: [1], 2: [0]}
        """
        gas = self.parent().gas()
        return {gas.charge(size): [Integer(part) for part in parts] for size, parts in self._configuration()[0]}

    def _moved(self, index: Any, lowering: bool) -> Any:
        r"""
        Apply `f` or `e`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1, 3, 1])._moved((1, 1), True)
            [1, 3, 1, 3, 3, 1]
        """
        parent, gas = self.parent(), self.parent().gas()
        displacements, frame = self._configuration()
        if not isinstance(index, (tuple, list)) or len(index) not in (2, 3):
            raise TypeError(f"a crystal index must be a pair (charge, i) or (charge, i, bound), not {show(index)}")
        size, i = gas.size(index[0]), integer(index[1], "the i of a crystal index (charge, i)", 1)
        old, new = (i - 1, i) if lowering else (i, i - 1)
        table = dict(displacements)
        parts = list(table.get(size, ()))
        if old not in parts:
            return None
        bound = next(box.bound for box in gas.component(content_of(displacements), frame).boxes if box.size == size)
        if new > bound or (len(index) == 3 and index[2] != bound):
            return None
        parts[parts.index(old)] = new
        table[size] = tuple(sorted(parts, reverse=True))
        return parent.replace(weight=None).from_plain_configuration((tuple(table.items()), frame))

    def f(self, index: Any) -> Any:
        r"""
        Move a particle from displacement `i - 1` to `i`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        INPUT:

        - ``index`` -- a pair ``(charge, i)``, or a triple ``(charge, i, bound)`` that moves the particle only if its
          box has that bound

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 0, 1, 2, 1, 0], 7).f((1, 1))
            [0, 1, 2, 1, 2, 1, 0]
        """
        return self._moved(index, True)

    def e(self, index: Any) -> Any:
        r"""
        Move a particle from displacement `i` to `i - 1`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        INPUT:

        - ``index`` -- a pair ``(charge, i)``, or a triple ``(charge, i, bound)`` that moves the particle only if its
          box has that bound

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).e((1, 1))
            [0, 1, 0, 1, 2, 1, 0]
        """
        return self._moved(index, False)

    def _test_particles(self, **options: Any) -> None:
        r"""
        Check that the particles give back the element, and give its weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1, 3, 3, 1])._test_particles()
        """
        tester, configuration, component = self._tester(**options), self._configuration(), self.component()
        tester.assertEqual(self.parent().from_plain_configuration(configuration), self)
        moves = sum(box.unit * sum(dict(configuration[0])[box.size]) for box in component.boxes)
        tester.assertEqual(component.weight + moves, self._rule().weight(self._heights()))
