r"""
Paths with H edges at any height

Flattening shrinks each dark band to a line, and folds the heights below the first band upwards. The idea is that of
[JM2009]_; these rules are a reconstruction, which the tests check.
"""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from sage.categories.sets_cat import Sets
from sage.structure.parent import Parent

from sage_rsos import forrester_baxter
from sage_rsos.forrester_baxter.rule import coprime_pair
from sage_rsos.lattice.heights import Heights, parse_steps
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.path import LatticePath
from sage_rsos.ranking.parent import CheckedParent
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show
from sage_rsos.util.limits import MAX_LENGTH


@dataclass(frozen=True, order=True)
class FlatRule(PathModel):
    r"""
    The flattened strip of the paths of `(p, P)` from ``start``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.flattening import FlatRule
        sage: FlatRule(3, 8, 2).heights()
        range(0, 4)
    """

    p: int
    P: int
    start: int
    denominator = 2

    def image(self, x: int) -> int:
        r"""
        Return the flattened height.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.flattening import FlatRule
            sage: [FlatRule(3, 8, 2).image(x) for x in range(1, 8)]
            [1, 0, 0, 1, 2, 2, 3]
        """
        fold = self.P // self.p
        return fold - x if x <= fold else x - fold - self.p * x // self.P

    def heights(self) -> range:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.flattening import FlatRule
            sage: FlatRule(2, 7, 1).heights()
            range(0, 3)
        """
        return range(max(self.image(1), self.image(self.P - 1)) + 1)

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return twice the weight: `i` at a peak, and half of that at either end of a plateau.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.flattening import FlatRule
            sage: FlatRule(3, 8, 2).vertex_weight(3, 1, 2, 2)
            3
        """
        return i * (2 * y - x - z) if x <= y >= z else 0

    def unflatten(self, heights: Heights) -> Heights:
        r"""
        Return the path whose image is ``heights``, or raise an error that names the edge with no source.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.flattening import FlatRule
            sage: FlatRule(3, 8, 2).unflatten((0, 0, 1, 2, 2))
            (2, 3, 4, 5, 6)
        """
        integer(len(heights), "the number of heights", 1, MAX_LENGTH + 1)
        arguments.require("first height", self.image(self.start), heights[0])
        path = [self.start]
        for i, y in enumerate(heights[1:]):
            options = {self.image(x): x for x in (path[-1] - 1, path[-1] + 1) if 0 < x < self.P}
            if y not in options:
                allowed = " or ".join(map(str, sorted(options)))
                raise ValueError(
                    f"the height {heights[i]} at position {i} must be followed by {allowed}, "
                    f"not {show(y)}: an H edge crosses a dark band, and nothing else does"
                )
            path.append(options[y])
        return tuple(path)


class FlattenedPath(LatticePath):
    r"""
    The image of a Forrester-Baxter path, in which the edges of the dark bands are horizontal.

    A peak weighs its position, and each end of a plateau half of that. If the last edge is dark, this is
    the weight of the original path and a constant of its boundary.

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPath
        sage: y = ForresterBaxterPath([2, 3, 4, 5, 4, 5, 6, 7, 6, 5, 6, 5], 3, 8).flatten(); y
        [0, 0, 1, 2, 1, 2, 2, 3, 2, 2, 2, 2]
        sage: y.steps(), y.weight()
        ('HUUDUHUDHHH', 25/2)
    """

    def unflatten(self) -> Any:
        r"""
        Return the Forrester-Baxter path of which this is the image.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2)([0, 0, 1]).unflatten()
            [2, 3, 4]
        """
        rule = self.parent().path_model()
        return forrester_baxter.checked_path(rule.unflatten(self._data), rule.p, rule.P)


class FlattenedPaths(CheckedParent):
    r"""
    The images of the Forrester-Baxter paths of `(p, P)` from the height ``start``; `p \ge 2` and `P \ge 2p - 1`.

    To count, list or sample them, flatten the elements of a :class:`~sage_rsos.ForresterBaxterPaths`.

    EXAMPLES::

        sage: from sage_rsos import FlattenedPaths
        sage: F = FlattenedPaths(3, 8, 2); F
        Flattened Forrester-Baxter paths of (3, 8), from 2
        sage: [0, 0, 1, 2, 2] in F, [0, 1, 2] in F
        (True, False)
    """

    Element = FlattenedPath

    @staticmethod
    def __classcall_private__(cls: Any, p: Any, P: Any, start: Any = 1) -> FlattenedPaths:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(4, 5)
            Traceback (most recent call last):
            ...
            ValueError: flattening needs a dark band and no two side by side: p >= 2 and P >= 2p - 1, not
            (4, 5)
        """
        p, P = coprime_pair(p, P)
        if p < 2 or 2 * p - 1 > P:
            raise ValueError(
                f"flattening needs a dark band and no two side by side: p >= 2 and P >= 2p - 1, not ({p}, {P})"
            )
        return super().__classcall__(cls, p, P, integer(start, "the start", 1, P - 1))

    def __init__(self, p: int, P: int, start: int) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import FlattenedPaths
            sage: TestSuite(FlattenedPaths(3, 8, 2)).run()
        """
        self._model = FlatRule(p, P, start)
        Parent.__init__(self, category=Sets().Infinite())

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2).arguments()["start"]
            2
        """
        return asdict(self._model)

    def path_model(self) -> FlatRule:
        r"""
        Return the rule of the paths.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2).path_model()
            FlatRule(p=3, P=8, start=2)
        """
        return self._model

    def _repr_(self) -> str:
        r"""
        Return the set in words.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)
            Flattened Forrester-Baxter paths of (2, 5), from 1
        """
        return "Flattened Forrester-Baxter paths of ({p}, {P}), from {start}".format(**self.arguments())

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights, checked.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._parse([1, 0, 0])
            (1, 0, 0)
        """
        heights = integers(x.plain_data() if isinstance(x, LatticePath) else x, "the heights")
        self._model.unflatten(heights)
        return heights

    def from_heights(self, heights: Any) -> FlattenedPath:
        r"""
        Return the path with these heights; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5).from_heights([1, 0, 0])
            [1, 0, 0]
        """
        return self(heights)

    def from_steps(self, steps: Any) -> FlattenedPath:
        r"""
        Return the path that takes these steps.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5).from_steps("DHU")
            [1, 0, 0, 1]
        """
        return self(parse_steps(steps, self._model.image(self._model.start), 1))

    def _an_element_(self) -> FlattenedPath:
        r"""
        Return a path of one edge.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5).an_element()
            [1, 0]
        """
        start = self._model.start
        return self([self._model.image(x) for x in (start, start - 1 or 2)])
