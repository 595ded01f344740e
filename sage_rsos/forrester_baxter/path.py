r"""
A Forrester-Baxter path
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.bressoud.paths import BressoudPaths
from sage_rsos.display import text
from sage_rsos.display.diagram import Diagram
from sage_rsos.forrester_baxter.flattening import FlattenedPath, FlattenedPaths
from sage_rsos.forrester_baxter.rule import BandRule, coprime_pair
from sage_rsos.gas.element import GasElement
from sage_rsos.lattice.heights import Heights, heights_or_steps
from sage_rsos.lattice.path import LatticePath
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos.families.path import RSOSPath, unchecked_path
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import half

# These modules import this one, since the objects refer to each other; they are looked up at first use.
ForresterBaxterPaths = LazyImport("sage_rsos.forrester_baxter.paths", "ForresterBaxterPaths")


def checked_path(heights: Heights, p: int, P: int) -> ForresterBaxterPath:
    r"""
    Return ``heights`` as a path, in the set of its length and boundary.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.path import checked_path
        sage: checked_path((1, 2), 2, 5).parent()
        Forrester-Baxter paths of (2, 5), length 1, from 1 to 2
    """
    BandRule(p, P, 1).check(heights)
    parent = ForresterBaxterPaths(p, P, len(heights) - 1, start=heights[0], end=heights[-1])
    return parent.element_class(parent, heights)


class ForresterBaxterPath(GasElement, LatticePath):
    r"""
    A path with steps of 1 in the strip `1, \dots, P - 1`, weighed as in the model `M(p, P)`.

    The band between the heights `x` and `x + 1` is *dark* if a multiple of `P/p` lies in it. An inner vertex
    *scores* if the path goes straight on into a dark band, or turns and stays in a light one. A scoring vertex
    weighs the number of earlier edges whose direction is not that of the edge just before it.

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPath
        sage: z = ForresterBaxterPath([2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3], 3, 8)
        sage: z.scoring_vertices(), z.weight()
        ([3, 7, 8, 11, 14], 19)
        sage: z.displacements()
        {1: [5], 2: [1, 1]}
        sage: z.pp()
        6 |       /\
        5 | .../\/..\......
        4 |   /      \
        3 |  /        \  /\
        2 | /..........\/..
               *   **  *  *
    """

    _all_marks = ("weights", "bands", "ceiling")
    _marks = ("bands",)

    @staticmethod
    def __classcall_private__(cls: type, heights: Any, p: Any, P: Any) -> ForresterBaxterPath:
        r"""
        Check the heights and find the parent.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 4], 2, 5)
            Traceback (most recent call last):
            ...
            ValueError: the heights 2, 4 at positions 1, 2 are no edge: 2 must be followed by 1 or 3
        """
        return checked_path(heights_or_steps(unwrapped(heights), 1, 1), *coprime_pair(p, P))

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks; the dots are the scoring vertices.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4], 2, 5).diagram(["bands"]).bands
            [2]
        """
        diagram, rule = super().diagram(marks), self.parent().path_model()
        if "weights" in marks:
            diagram.dots = [(int(i), "full") for i in self.scoring_vertices()]
        if "bands" in marks:
            diagram.bands = [x for x in rule.dark_bands() if x < (diagram.ceiling or max(self._data))]
        return diagram

    def _text(self, unicode: bool) -> str:
        r"""
        Return the path in characters: dark bands are dotted, and a star is under each edge after a scoring vertex.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: unicode_art(ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5))  # indirect doctest
            3 │   ╱╲
            2 │ ░╱░░╲
            1 │ ╱
                 * **
        """
        diagram = self.diagram(["weights", "bands"])
        return text.draw(self._data, 1, unicode, diagram.bands, {i: "*" for i, _ in diagram.dots})

    def scoring_vertices(self) -> list[Integer]:
        r"""
        Return the positions of the vertices that score.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5).scoring_vertices()
            [1, 3, 4]
        """
        h, scores = self._data, self.parent().path_model().scores
        return [Integer(i) for i, found in enumerate(map(scores, h, h[1:], h[2:]), 1) if found]

    def original_weight(self) -> Any:
        r"""
        Return the weight of [FB1985]_, which differs from :meth:`weight` by a constant of the boundary and length.

        With `g(x) = \lfloor x(P - p)/P \rfloor`, the vertex `i` weighs `i/2` if it is straight, `i g(h_{i+1})` at a
        valley and `-i g(h_{i+1})` at a peak.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3], 3, 8).original_weight()
            23/2
        """
        h, rule = self._data, self.parent().path_model()
        factors = (1 if x != z else 2 * (z - y) * (z * (rule.P - rule.p) // rule.P) for x, y, z in zip(h, h[1:], h[2:]))
        return half(sum(i * factor for i, factor in enumerate(factors, 1)))

    def dual(self) -> ForresterBaxterPath:
        r"""
        Return the same heights in the model `(P - p, P)`, where the other vertices score.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5).dual().scoring_vertices()
            [2]
        """
        rule = self.parent().path_model()
        return checked_path(self._data, rule.P - rule.p, rule.P)

    def flatten(self) -> FlattenedPath:
        r"""
        Return the path with an H edge for each dark edge; it needs `p \ge 2` and `P \ge 2p - 1`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5).flatten().steps()
            'DHUDH'
        """
        rule = self.parent().path_model()
        parent = FlattenedPaths(rule.p, rule.P, rule.start)
        return parent.element_class(parent, tuple(map(parent.path_model().image, self._data)))

    def to_rsos_path(self) -> RSOSPath:
        r"""
        Return the RSOS path of fusion 1 with these heights, for `P = p + 1`; it has the :meth:`original_weight`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 2], 3, 4).to_rsos_path().weight()
            1/2
        """
        rule = self.parent().path_model()
        if rule.p + 1 != rule.P:
            raise ValueError(f"RSOS paths belong to the unitary models, with P = p + 1, not to ({rule.p}, {rule.P})")
        return unchecked_path(self._data, RSOSRule(rule.p - 2, 1))

    def to_bressoud_path(self) -> BressoudPath:
        r"""
        Return the Bressoud path of the same weight, for `p = 2` and a dark last edge.

        It is the flattened path without its last H edges.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2, 3], 2, 5).to_bressoud_path()
            [1, 0, 0, 1, 0]
        """
        rule = self.parent().path_model()
        if rule.p != 2 or sorted(self._data[-2:]) != [rule.P // 2, rule.P // 2 + 1]:
            raise ValueError(
                f"a Bressoud path needs p = 2 and a dark last edge, not ({rule.p}, {rule.P}) and {self._data[-2:]}"
            )
        return BressoudPaths(rule.P, min(rule.start, rule.P - rule.start))(self.flatten())
