r"""
A Bressoud path
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from sage.combinat.partition import Partition
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.bressoud.particles import particles_to_partition
from sage_rsos.bressoud.rule import relative_heights
from sage_rsos.display import text
from sage_rsos.display.diagram import Diagram
from sage_rsos.gas.element import GasElement
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.step_notation import heights_or_steps
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.util.arguments import integer

# These modules import this one, since the objects refer to each other; they are looked up at first use.
BressoudPaths = LazyImport("sage_rsos.bressoud.paths", "BressoudPaths")


class BressoudPath(GasElement, LatticePath):
    r"""
    A path of a modulus `2k` or `2k + 1`: from the height `k - i` to 0, below `k`, with H edges at 0 only.

    Its weight is the sum of the positions of its peaks. H edges at the end weigh nothing, and are dropped.

    Each peak is a particle, whose charge is its relative height. Its displacement is the number of moves from
    the lightest path. A move adds 1 to the weight, but 2 for the relative height `k - 1` of an even modulus.

    INPUT:

    - ``heights`` -- a list of integers, or a word of steps from the height 0
    - ``modulus`` -- an integer, at least 4

    EXAMPLES::

        sage: from sage_rsos import BressoudPath
        sage: x = BressoudPath([0, 0, 1, 2, 1, 2, 1, 0, 0, 0, 1, 2, 1, 0], 7)
        sage: x.weight(), x.relative_heights(), x.to_partition()
        (19, {3: 2, 5: 1, 11: 2}, [7, 5, 4, 2, 1])
        sage: x.pp()
        1 |   /\/\    /\
        0 | _/    \__/  \
               2 1     2
    """

    _all_marks = ("weights", "particles", "ceiling")
    _marks = ("particles",)

    @staticmethod
    def __classcall_private__(cls: type, heights: Any, modulus: Any) -> BressoudPath:
        r"""
        Check the heights and find the parent; the first height gives `i`.

        TESTS::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 0], 7).parent()
            Bressoud paths of modulus 7, i = 2
        """
        heights, k = heights_or_steps(unwrapped(heights), 0, 1), BressoudPaths(modulus, 1).modulus() // 2
        start = integer(heights[0] if heights else 0, "the start", 0, k - 1)
        return BressoudPaths(modulus, k - start)(heights)

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks; the label of a peak is its relative height.

        INPUT:

        - ``marks`` -- (default: none) some of the names that :meth:`marks` lists

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 2, 1, 0], 7).diagram(["particles"]).labels
            [(1, '1')]
        """
        diagram = super().diagram(marks)
        if "particles" in marks:
            h = self._data
            for i, charge in relative_heights(h):
                first = next(x for x in range(i, -1, -1) if h[x] == h[i] - charge)
                diagram.add_particle(charge, i, first, h.index(h[i] - charge, i))
        return diagram

    def _text(self, unicode: bool) -> str:
        r"""
        Return the path in characters, with the relative height under the edge after each peak.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: unicode_art(BressoudPath([1, 2, 1, 0], 7))  # indirect doctest
            1 │ ╱╲
            0 │   ╲
                 1
        """
        return text.draw(self._data, 1, unicode, (), {i: str(charge) for i, charge in relative_heights(self._data)})

    def relative_heights(self) -> dict[Integer, Integer]:
        r"""
        Return ``{position: relative height}`` for the peaks.

        From a peak go left to the nearest peak that is at least as high, or to the start, and right to the nearest
        higher one, or to the end. The relative height is measured from the higher of the two lowest points passed.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).relative_heights()
            {2: 2, 4: 1}
        """
        return {Integer(i): Integer(charge) for i, charge in relative_heights(self._data)}

    def to_partition(self) -> Any:
        r"""
        Return Burge's partition, whose size is the weight and whose length is the sum of the relative heights.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).to_partition()
            [4, 1, 1]
        """
        rule = self.parent().path_model()
        return Partition(particles_to_partition(rule, self._configuration()[0]))

    def _test_round_trips(self, **options: Any) -> None:
        r"""
        Check the round trip through the partition.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 2, 1, 0], 7)._test_round_trips()
        """
        self._tester(**options).assertEqual(self.parent().from_partition(self.to_partition()), self)
