r"""
A Bressoud path
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import Any

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from sage_rsos import bressoud
from sage_rsos.bressoud.particles import particles_to_partition, path_to_particles
from sage_rsos.bressoud.rule import relative_heights
from sage_rsos.display import text
from sage_rsos.display.diagram import Diagram
from sage_rsos.lattice.heights import heights_or_steps
from sage_rsos.lattice.path import LatticePath
from sage_rsos.util.arguments import integer


class BressoudPath(LatticePath):
    r"""
    A path of a modulus `2k` or `2k + 1`: from the height `k - i` to 0, below `k`, with H edges at 0 only.

    Its weight is the sum of the positions of its peaks. H edges at the end weigh nothing, and are dropped.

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
        heights, k = heights_or_steps(heights, 0, 1), bressoud.BressoudPaths(modulus, 1).modulus() // 2
        return bressoud.BressoudPaths(modulus, k - integer(heights[0] if heights else 0, "the start", 0, k - 1))(
            heights
        )

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks; the label of a peak is its relative height.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 2, 1, 0], 7).diagram(["particles"]).labels
            [(1, '1')]
        """
        diagram = super().diagram(marks)
        if "particles" in marks:
            h, peaks = self._data, relative_heights(self._data)
            diagram.labels = [(i, str(charge)) for i, charge in peaks]
            for owner, (i, charge) in sorted(enumerate(peaks), key=lambda item: -item[1][1]):
                first = next(x for x in range(i, -1, -1) if h[x] == h[i] - charge)
                diagram.stretches.append((first, h.index(h[i] - charge, i), owner))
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

    def content(self) -> dict[Integer, Integer]:
        r"""
        Return ``{relative height: number of peaks}``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).content()
            {1: 1, 2: 1}
        """
        return {charge: Integer(number) for charge, number in sorted(Counter(self.relative_heights().values()).items())}

    def displacements(self) -> dict[Integer, list[Integer]]:
        r"""
        Return, for each relative height, how far its peaks have moved from the lightest path, farthest first.

        A move adds 1 to the weight, but 2 for the relative height `k - 1` of an even modulus.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).displacements()
            {1: [1], 2: [0]}
        """
        found = path_to_particles(self.parent().path_model(), self._data)
        return {Integer(charge): [Integer(x) for x in parts] for charge, parts in found}

    def to_partition(self) -> Any:
        r"""
        Return Burge's partition, whose size is the weight and whose length is the sum of the relative heights.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([0, 1, 2, 1, 2, 1, 0], 7).to_partition()
            [4, 1, 1]
        """
        rule = self.parent().path_model()
        return Partition(particles_to_partition(rule, path_to_particles(rule, self._data)))

    def _test_bijections(self, **options: Any) -> None:
        r"""
        Check the round trip through the partition.

        EXAMPLES::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 2, 1, 0], 7)._test_bijections()
        """
        self._tester(**options).assertEqual(self.parent().from_partition(self.to_partition()), self)
