r"""
A Forrester-Baxter path
"""

from __future__ import annotations

from collections.abc import Collection
from functools import cache
from typing import Any

from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.bressoud.paths import BressoudPaths
from sage_rsos.display import text
from sage_rsos.display.diagram import Diagram
from sage_rsos.forrester_baxter import splitting
from sage_rsos.forrester_baxter.flattening import FlattenedPath, FlattenedPaths
from sage_rsos.forrester_baxter.rule import BandRule, fused_pair
from sage_rsos.gas.element import GasElement
from sage_rsos.lattice.ends import Heights
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.step_notation import heights_or_steps
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos.families.path import RSOSPath, unchecked_path
from sage_rsos.util import arguments
from sage_rsos.util.arguments import unscaled
from sage_rsos.util.limits import MAX_LENGTH

# These modules import this one, since the objects refer to each other; they are looked up at first use.
ForresterBaxterPaths = LazyImport("sage_rsos.forrester_baxter.paths", "ForresterBaxterPaths")


def checked_path(heights: Heights, p: int, P: int, fusion: int = 1) -> ForresterBaxterPath:
    r"""
    Return ``heights`` as a path, in the set of its length and boundary.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.path import checked_path
        sage: checked_path((1, 2), 2, 5).parent()
        Forrester-Baxter paths of (2, 5), length 1, from 1 to 2
    """
    BandRule(p, P, 1, fusion).check(heights)
    parent = ForresterBaxterPaths(p, P, len(heights) - 1, start=heights[0], end=heights[-1], fusion=fusion)
    return parent.element_class(parent, heights)


class ForresterBaxterPath(GasElement, LatticePath):
    r"""
    A path in the strip `1, \dots, P - 1`, weighed as in the model of the pair `(p, P)`.

    At fusion 1 the steps are `\pm 1`, and the model is `M(p, P)`.
    The band between the heights `x` and `x + 1` is *dark* if a multiple of `P/p` lies in it. An inner vertex
    *scores* if the path goes straight on into a dark band, or turns and stays in a light one. A scoring vertex
    weighs the number of earlier edges whose direction is not that of the edge just before it.

    At a higher fusion `n` the edges are those of an :class:`~sage_rsos.RSOSPath`, a dark band is `n` high, and the
    weight is a multiple of `1/n`. Fusion 2 belongs to `SM(p, P)`. See :doc:`/beyond/fused`.

    INPUT:

    - ``heights`` -- a list of integers, or a word of steps from the height 1
    - ``p``, ``P`` -- the pair, as for :class:`~sage_rsos.ForresterBaxterPaths`
    - ``fusion`` -- (default: 1) a positive integer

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
        sage: ForresterBaxterPath("UUDHHUUDHDUDU", 2, 8, fusion=2).weight()
        47/2
    """

    _all_marks = ("weights", "bands", "ceiling")
    _marks = ("bands",)

    @staticmethod
    def __classcall_private__(cls: type, heights: Any, p: Any, P: Any, *, fusion: Any = 1) -> ForresterBaxterPath:
        r"""
        Check the heights and find the parent.

        TESTS::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 4], 2, 5)
            Traceback (most recent call last):
            ...
            ValueError: the heights 2, 4 at positions 1, 2 are no edge: 2 must be followed by 1 or 3
        """
        n = arguments.fusion(fusion)
        return checked_path(heights_or_steps(unwrapped(heights), 1, n), *fused_pair(p, P, n), n)

    def _unfused_rule(self, subject: str) -> Any:
        r"""
        Return the rule of the path, or raise an error unless its fusion is 1.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 3], 2, 8, fusion=2).dual()  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: a dual needs the fusion 1, not 2; split() gives two paths of fusion 1
        """
        if self.fusion() != 1:
            raise ValueError(f"{subject} needs the fusion 1, not {self.fusion()}; split() gives two paths of fusion 1")
        return self.parent().path_model()

    def fusion(self) -> Integer:
        r"""
        Return the fusion, which is the height of the steepest edges.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 3, 3], 2, 8, fusion=2).fusion()
            2
        """
        return Integer(self.parent().path_model().step())

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks; the dots are the scoring vertices.

        INPUT:

        - ``marks`` -- (default: none) some of ``"weights"``, ``"bands"`` and ``"ceiling"``

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4], 2, 5).diagram(["bands"]).bands
            [2]
        """
        diagram, rule = super().diagram(marks), self.parent().path_model()
        if "weights" in marks:
            diagram.dots = [(int(i), "full") for i in self.scoring_vertices()]
        if "bands" in marks:
            top = diagram.ceiling or max(self._data)
            dark = {x for low in rule.dark_bands() if low < top for x in range(low, min(low + rule.step(), top))}
            diagram.bands = sorted(dark)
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
        shaded = set(diagram.bands)
        if diagram.step > 2:  # a row is then a height, and not the band above it
            shaded.update(x + 1 for x in diagram.bands)
        return text.draw(self._data, diagram.step, unicode, shaded, {i: "*" for i, _ in diagram.dots})

    def scoring_vertices(self) -> list[Integer]:
        r"""
        Return the positions of the vertices that score: those whose weight would grow with the position.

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
        valley and `-i g(h_{i+1})` at a peak. For a higher fusion, see :doc:`/beyond/fused`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3], 3, 8).original_weight()
            23/2
            sage: ForresterBaxterPath("UUDHHUUDHDUDU", 2, 8, fusion=2).original_weight()
            71/2
        """
        h, energy = self._data, cache(self.parent().path_model().energy)
        return unscaled(sum(i * four_times for i, four_times in enumerate(map(energy, h, h[1:], h[2:]), 1)), 4)

    def dual(self) -> ForresterBaxterPath:
        r"""
        Return the same heights in the model `(P - p, P)`, where the other vertices score; the fusion must be 1.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5).dual().scoring_vertices()
            [2]
        """
        rule = self._unfused_rule("a dual")
        return checked_path(self._data, rule.P - rule.p, rule.P)

    def split(self) -> tuple[ForresterBaxterPath, ForresterBaxterPath]:
        r"""
        Return the two paths of fusion 1 that :meth:`~sage_rsos.ForresterBaxterPaths.fuse` makes into this one.

        With `P = p + nd`, the first is a path of `(p, p + d)`. The second is one of `(n + 1, n + 2)`, and has an inner
        vertex for each scoring vertex of the first. The time is linear in the length. See :doc:`/beyond/fused`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: x = ForresterBaxterPath([1, 3, 5, 3, 3, 3, 5], 2, 8, fusion=2)
            sage: h, v = x.split(); h, v
            ([1, 2, 3, 2, 1, 2, 1, 2, 3], [2, 1, 2, 3, 2, 1, 2])
            sage: x.parent().fuse(h, v) == x
            True
        """
        rule = self.parent().path_model()
        if len(self._data) == 1:
            raise ValueError(f"a path needs an edge to be split, and {self} has none")
        h, v = splitting.split(rule, self._data)
        arguments.integer(max(len(h), len(v)) - 1, "the length of each half of the path", 1, MAX_LENGTH)
        return checked_path(h, rule.p, rule.p + rule.d), checked_path(v, rule.n + 1, rule.n + 2)

    def flatten(self) -> FlattenedPath:
        r"""
        Return the path with an H edge for each dark edge; it needs the fusion 1, `p \ge 2` and `P \ge 2p - 1`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2], 2, 5).flatten().steps()
            'DHUDH'
        """
        rule = self._unfused_rule("flattening")
        parent = FlattenedPaths(rule.p, rule.P, rule.start)
        return parent.element_class(parent, tuple(map(parent.path_model().image, self._data)))

    def to_rsos_path(self) -> RSOSPath:
        r"""
        Return the RSOS path with these heights, for `P = p + n` at the fusion `n`.

        It has the :meth:`original_weight`.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 2], 3, 4).to_rsos_path().weight()
            1/2
        """
        rule = self.parent().path_model()
        if rule.d != 1:
            raise ValueError(
                f"RSOS paths belong to the unitary models, with P = p + {rule.n}, not to ({rule.p}, {rule.P})"
            )
        return unchecked_path(self._data, rule.strip)

    def to_bressoud_path(self) -> BressoudPath:
        r"""
        Return the Bressoud path of the same weight, for the fusion 1, `p = 2` and a dark last edge.

        It is the flattened path without its last H edges.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPath
            sage: ForresterBaxterPath([1, 2, 3, 4, 3, 2, 3], 2, 5).to_bressoud_path()
            [1, 0, 0, 1, 0]
        """
        rule = self._unfused_rule("a Bressoud path")
        if rule.p != 2 or sorted(self._data[-2:]) != [rule.P // 2, rule.P // 2 + 1]:
            raise ValueError(
                f"a Bressoud path needs p = 2 and a dark last edge, not ({rule.p}, {rule.P}) and {self._data[-2:]}"
            )
        return BressoudPaths(rule.P, min(rule.start, rule.P - rule.start))(self.flatten())
