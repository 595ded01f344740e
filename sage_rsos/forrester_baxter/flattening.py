r"""
Paths with H edges at any height

Flattening shrinks each dark band to a line, and folds the heights below the first band upwards. The idea is that of
[JM2009]_; these rules are a reconstruction, which the tests check.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sage.misc.lazy_import import LazyImport

from sage_rsos.forrester_baxter.rule import fused_pair
from sage_rsos.gas.element import GasElement
from sage_rsos.lattice.ends import End, Heights
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.path_set import PathSet, checked_end
from sage_rsos.lattice.step_notation import heights_or_steps
from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.lattice.transfer.configuration_sums import Rows, Statistic
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show
from sage_rsos.util.limits import MAX_LENGTH

# These modules import this one, since the objects refer to each other; they are looked up at first use.
checked_path = LazyImport("sage_rsos.forrester_baxter.path", "checked_path")


@dataclass(frozen=True, order=True)
class FlatRule(TrustedModel):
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

    def neighbours(self, x: int) -> list[int]:
        r"""
        Return the heights that can follow ``x`` in some path; which ones can depends on the earlier H edges.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.flattening import FlatRule
            sage: FlatRule(3, 8, 2).neighbours(2)
            [1, 2, 3]
        """
        sources = [a for a in range(1, self.P) if self.image(a) == x]
        return sorted({self.image(b) for a in sources for b in (a - 1, a + 1) if 0 < b < self.P})

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return twice the weight: `i` at a peak, and half of that at a vertex UH or HD.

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


@dataclass(frozen=True, order=True)
class UnflattenedRule(TrustedModel):
    r"""
    The Forrester-Baxter paths with the weights of their images. Flattened paths are counted through them.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.flattening import FlatRule, UnflattenedRule
        sage: UnflattenedRule(FlatRule(3, 8, 2)).weight((2, 3, 4, 5, 4, 5, 6, 7, 6, 5, 6, 5))
        25
    """

    flat: FlatRule
    denominator = 2

    def heights(self) -> range:
        r"""
        Return the heights before flattening.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.heights()
            range(1, 5)
        """
        return range(1, self.flat.P)

    def neighbours(self, x: int) -> list[int]:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.neighbours(4)
            [3]
        """
        return [y for y in (x - 1, x + 1) if 0 < y < self.flat.P]

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return twice the weight of the flattened vertex.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.vertex_weight(3, 3, 4, 3)
            6
        """
        return self.flat.vertex_weight(i, *map(self.flat.image, (x, y, z)))

    def linear_weight(self, x: int, y: int, z: int) -> tuple[int, int]:
        r"""
        Return twice the weight per unit of position, and the constant 0.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.linear_weight(3, 4, 3)
            (2, 0)
        """
        return self.vertex_weight(1, x, y, z), 0

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.fan()
            2
        """
        return 2

    def steady(self, prec: int) -> int:
        r"""
        Return a position from which a vertex weighs nothing, or at least ``prec``.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._model.steady(10)
            10
        """
        return prec


class FlattenedPath(LatticePath):
    r"""
    The image of a Forrester-Baxter path, in which the edges of the dark bands are horizontal.

    A peak weighs its position, and each vertex UH or HD half of that. If the last edge is dark, this is
    the weight of the original path and a constant of its boundary.

    INPUT:

    - ``heights`` -- a list of integers, or a word of steps
    - ``p``, ``P`` -- the model; ``P`` is optional only in the form ``FlattenedPath(parent, heights)``
    - ``start`` -- (default: the least that fits) the first height before flattening

    EXAMPLES::

        sage: from sage_rsos import ForresterBaxterPath
        sage: y = ForresterBaxterPath([2, 3, 4, 5, 4, 5, 6, 7, 6, 5, 6, 5], 3, 8).flatten(); y
        [0, 0, 1, 2, 1, 2, 2, 3, 2, 2, 2, 2]
        sage: y.steps(), y.weight()
        ('HUUDUHUDHHH', 25/2)
        sage: from sage_rsos import FlattenedPath
        sage: FlattenedPath([1, 0], 2, 5).unflatten(), FlattenedPath([1, 0], 2, 5, start=4).unflatten()
        ([1, 2], [4, 3])
    """

    @staticmethod
    def __classcall_private__(cls: type, heights: Any, p: Any, P: Any = None, start: Any = None) -> FlattenedPath:
        r"""
        Check the heights and find the parent. As for Sage's elements, a parent and the heights serve too.

        TESTS::

            sage: from sage_rsos import FlattenedPath, FlattenedPaths
            sage: FlattenedPath(FlattenedPaths(2, 5), [7, 9])
            Traceback (most recent call last):
            ...
            ValueError: the first height must be 1 in this set, not 7
        """
        if isinstance(heights, FlattenedPaths):
            return heights(p)
        rule = FlattenedPaths(p, P, 1 if start is None else start).path_model()
        heights = heights_or_steps(heights, rule.image(rule.start), 1)
        starts = [x for x in range(1, rule.P) if heights[:1] == (rule.image(x),)] if start is None else []
        errors = []
        for candidate in starts or [rule.start]:
            try:
                return FlattenedPaths(p, P, candidate)(heights)
            except ValueError as error:
                errors.append(error)
        raise errors[0]

    def unflatten(self) -> Any:
        r"""
        Return the Forrester-Baxter path of which this is the image.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2)([0, 0, 1]).unflatten()
            [2, 3, 4]
        """
        rule = self.parent().path_model()
        return checked_path(rule.unflatten(self._data), rule.p, rule.P)


class FlattenedPaths(PathSet):
    r"""
    The images of the Forrester-Baxter paths of `(p, P)` from the height ``start``; `p \ge 2` and `P \ge 2p - 1`.

    They are ranked by length, and then as the paths of which they are the images.

    INPUT:

    - ``p``, ``P`` -- two coprime numbers, in either order
    - ``start`` -- (default: 1) the first height before flattening
    - ``length`` -- (optional) the number of edges; this and the next two are given by name
    - ``end`` -- (default: ``None``, for any) the last height or the last two, before flattening
    - ``weight`` -- (optional) a multiple of 1/2

    EXAMPLES::

        sage: from sage_rsos import FlattenedPaths
        sage: F = FlattenedPaths(3, 8, 2); F
        Flattened Forrester-Baxter paths of (3, 8), from 2
        sage: [0, 0, 1, 2, 2] in F, [0, 1, 2] in F
        (True, False)
        sage: F.subset(length=4, weight=3).list()
        [[0, 0, 0, 1, 0], [0, 0, 1, 2, 1]]
    """

    Element = FlattenedPath

    @staticmethod
    def __classcall_private__(
        cls: Any, p: Any, P: Any, start: Any = 1, *, length: Any = None, end: Any = None, weight: Any = None
    ) -> FlattenedPaths:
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
        p, P = fused_pair(p, P, 1)
        if p < 2 or 2 * p - 1 > P:
            raise ValueError(
                f"flattening needs a dark band and no two side by side: p >= 2 and P >= 2p - 1, not ({p}, {P})"
            )
        rule = FlatRule(p, P, integer(start, "the start", 1, P - 1))
        return super().__classcall__(
            cls,
            p,
            P,
            rule.start,
            length=None if length is None else arguments.length(length),
            end=checked_end(UnflattenedRule(rule), end),
            weight=None if weight is None else arguments.scaled(weight, 2, "the weight"),
        )

    def __init__(
        self, p: int, P: int, start: int = 1, *, length: Any = None, end: End = None, weight: Any = None
    ) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import FlattenedPaths
            sage: TestSuite(FlattenedPaths(3, 8, 2)).run()
        """
        self._flat = FlatRule(p, P, start)
        super().__init__(UnflattenedRule(self._flat), length, start, end, weight)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2).arguments()["start"]
            2
        """
        return dict(super().arguments(), p=self._flat.p, P=self._flat.P)

    def path_model(self) -> FlatRule:
        r"""
        Return the rule of the paths.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(3, 8, 2).path_model()
            FlatRule(p=3, P=8, start=2)
        """
        return self._flat

    def _repr_(self) -> str:
        r"""
        Return the set in words.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)
            Flattened Forrester-Baxter paths of (2, 5), from 1
        """
        return (
            super()._repr_() if self._end is not None else f"{self._title()}{self._constraints()}, from {self._start}"
        )

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights, checked.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5)._parse([1, 0, 0])
            (1, 0, 0)
        """
        heights = x.plain_data() if isinstance(x, LatticePath) else integers(x, "the heights")
        self._check_boundary(self._flat.unflatten(heights))
        self._check_constraints(self.element_class(self, heights))
        return heights

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5, length=2)._title()
            'Flattened Forrester-Baxter paths of (2, 5)'
        """
        return f"Flattened Forrester-Baxter paths of ({self._flat.p}, {self._flat.P})"

    def _first_height(self) -> int:
        r"""
        Return the image of the start.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5, length=2)._first_height()
            1
        """
        return self._flat.image(self._start)

    def _converted(self, x: Any) -> Any:
        r"""
        Return the image of a Forrester-Baxter path, and anything else as it is.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5, length=2)._converted(FlattenedPaths(2, 5)[1].unflatten())
            [1, 0]
        """
        return x.flatten() if isinstance(x, GasElement) and hasattr(x, "flatten") else x

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from flattened heights to those before flattening, and back.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5, length=2)._codec()[1]((1, 2, 3))
            (1, 0, 0)
        """
        return self._flat.unflatten, lambda heights: tuple(map(self._flat.image, heights))

    def _statistic_system(self, statistic: Statistic) -> TransferSystem:
        r"""
        Return the automaton that counts a statistic of the flattened heights.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: system = FlattenedPaths(2, 5).transfer_system(z=lambda a, b, c: b)  # indirect doctest
            sage: sorted({move[4] for move in system.moves})
            [0, 1]
        """
        return super()._statistic_system(lambda *vertex: statistic(*map(self._flat.image, vertex)))

    def _statistic_sums(self, statistic: Statistic, prec: int | None, progress: bool) -> list[Rows]:
        r"""
        Return the parts of the series in two variables; the statistic sees the flattened heights.

        EXAMPLES::

            sage: from sage_rsos import FlattenedPaths
            sage: FlattenedPaths(2, 5, length=2)._statistic_sums(lambda x, y, z: z, None, False)
            [{0: (0, 1, [1])}, {0: (0, 1, [0, 1])}]
        """
        image = self._flat.image
        return super()._statistic_sums(lambda x, y, z: statistic(image(x), image(y), image(z)), prec, progress)
