r"""
Weighted paths, and their sets
"""

from __future__ import annotations

from collections.abc import Collection
from math import gcd
from typing import Any

from sage_rsos.display.diagram import Diagram
from sage_rsos.lattice.boundary import checked_end, checked_height
from sage_rsos.lattice.ends import End
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.storage import class_reduction, reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import scaled, show
from sage_rsos.weighted.rule import WeightedRule
from sage_rsos.weighted.steps import parse_steps


class WeightedPath(LatticePath):
    r"""
    An element of :class:`WeightedPaths`; calling that set makes one.

    Two paths are equal if they have the same heights, and the same weight at each vertex.

    INPUT:

    - ``parent`` -- a set of weighted paths
    - ``heights`` -- a list of integers

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: P = WeightedPaths([1, 0, -1], energy=lambda a, b, c: a < b > c)
        sage: p = P.from_steps("UHUDD"); p
        [0, 1, 1, 2, 1, 0]
        sage: p.weight(), p.vertex_weights()
        (3, [0, 0, 0, 3, 0, 0])
    """

    @staticmethod
    def __classcall_private__(cls: type, parent: Any, heights: Any) -> WeightedPath:
        r"""
        Let the parent check the heights.

        TESTS::

            sage: from sage_rsos import WeightedPath, WeightedPaths
            sage: WeightedPath(WeightedPaths([1, -1]), [0, 0])
            Traceback (most recent call last):
            ...
            ValueError: the heights 0, 0 at positions 0, 1 are no edge: 0 must be followed by 1
        """
        if not isinstance(parent, WeightedPaths):
            raise TypeError(f"the first argument must be a set of weighted paths, not {show(parent)}")
        return parent(heights)

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on: the heights, and the weights of the vertices over their least denominator.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P.last()._key()
            ('WeightedPath', (0, 1, 2, 1, 0), 1, (1, 2, 1))
        """
        rule = self._rule()
        try:
            weights = tuple(rule.vertex_weights(self._data))
        except (TypeError, ValueError):  # with a weight unknown, only the same functions are sure to agree
            return "WeightedPath", self._data, 0, (id(rule.table),)
        common = gcd(rule.denominator, *weights)
        return "WeightedPath", self._data, rule.denominator // common, tuple(weight // common for weight in weights)

    def __hash__(self) -> int:
        r"""
        Return the hash of the heights, which asks for no weight.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: hash(P.last()) == hash(P.replace(length=None)(P.last()))
            True
        """
        return hash(self._data)

    def _rule(self) -> Any:
        r"""
        Return the rule of the parent, with the weights of this path read.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P.last()._rule() is P.path_model()
            True
        """
        return self.parent().path_model().for_path(self._data)

    def __reduce__(self) -> Any:
        r"""
        Return the stored form. A path that climbs past the samples of an endless set is saved in that of its length.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: loads(dumps(P.last())).parent() is P
            True
        """
        parent = self.parent()
        owner = parent if parent.path_model().saves(self._data) else parent.subset(length=self.length())
        return reduction("from_heights", {"heights": self._data}, owner)

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks; an endless strip has no ceiling to draw.

        INPUT:

        - ``marks`` -- (default: none) some of the names that :meth:`marks` lists

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P.last().diagram(["ceiling"]).ceiling is None
            True
        """
        diagram, rule = super().diagram(marks), self.parent().path_model()
        if len(rule.heights()) >= ENDLESS:
            diagram.ceiling = None
        if min(self._data) - rule.heights()[0] > len(self._data) * rule.jump():  # the floor is out of sight
            diagram.floor = min(self._data)
        return diagram


class WeightedPaths(PathSet):
    r"""
    The paths with your own steps and weights.

    A path is a list of heights `h_0, \dots, h_L`. The height `b` at the position `i`, between `a` and `c`,
    weighs ``i * energy(a, b, c) + constant(a, b, c)``. The weight of the path is the sum over `0 < i < L`.

    INPUT:

    - ``steps`` -- a list of the differences `h_{i+1} - h_i` that are allowed; or a dictionary
      ``{height: list of the next heights}``; or a ``Graph`` or ``DiGraph`` whose vertices are integers. Labels
      of edges are ignored, so a double bond of a Dynkin diagram is one edge
    - ``length`` -- (optional) the number of edges; without it the set is graded by length
    - ``heights`` -- (default: `0, 1, 2, \dots`) for a list of differences: a collection of integers, or ``ZZ``
    - ``start`` -- (default: 0) the first height
    - ``end`` -- (default: 0) the last height, the pair of the last two heights, or ``None`` for any
    - ``weight`` -- (optional) a rational number
    - ``energy``, ``constant`` -- (default: 0) functions of three heights whose values are rational numbers of
      either sign, or booleans; or dictionaries with every vertex ``(a, b, c)`` as a key

    The functions are asked about the vertices that the paths can reach, and must not change. The set can be saved and
    sent to other processes even if they are lambdas. The variable of the series is `q^{1/d}`, for the common
    denominator `d` of the weights on those vertices and near the start. With no length in an endless strip, a series
    or a fixed weight assumes that far heights are like those that were sampled; see :doc:`/own_paths`.

    Paths are ranked by length, and then lexicographically.

    EXAMPLES:

    Dyck paths, with the sum of the positions of their peaks::

        sage: from sage_rsos import WeightedPaths
        sage: P = WeightedPaths([1, -1], 6, energy=lambda a, b, c: a < b > c); P
        Weighted paths with steps -1, 1 on the heights 0, 1, 2, ..., length 6, from 0 to 0
        sage: P.generating_series()
        q^3 + q^5 + q^6 + q^7 + q^9
        sage: [p.steps() for p in P.subset(weight=6)]
        ['UUDUDD']

    The paths on the Dynkin diagram `E_6`, and steps that are not symmetric::

        sage: E6 = DynkinDiagram("E6")
        sage: WeightedPaths(E6, 6, start=1, end=1, energy=lambda a, b, c: (a != c) / 2).generating_series()
        1 + t^4 + t^6 + t^8 + 2*t^12
        sage: [WeightedPaths([-1, 0, 1, 2, 3, 4], L).cardinality() for L in range(6)]
        [1, 1, 2, 5, 14, 42]
    """

    Element = WeightedPath
    _model: WeightedRule

    @staticmethod
    def __classcall_private__(
        cls: Any,
        steps: Any,
        length: Any = None,
        *,
        heights: Any = None,
        start: Any = 0,
        end: Any = 0,
        weight: Any = None,
        energy: Any = None,
        constant: Any = None,
    ) -> WeightedPaths:
        r"""
        Tabulate the rule, unless ``steps`` is one already, and check the constraints.

        TESTS::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], constant=lambda a, b, c: b)
            sage: P is WeightedPaths({-1, 1}, constant=lambda x, y, z: y)
            True
        """
        length = None if length is None else arguments.length(length)
        is_rule = isinstance(steps, WeightedRule)
        rule = steps if is_rule else WeightedRule(parse_steps(steps, heights), energy, constant)
        start, end = checked_height(rule, start, "the start"), checked_end(rule, end)
        rule = rule.for_paths(start, end, length, not is_rule)
        weight = None if weight is None else scaled(weight, rule.denominator, "the weight", None)
        return super().__classcall__(cls, rule, length, start, end, weight)

    def __init__(self, rule: WeightedRule, length: int | None, start: int, end: End, weight: int | None) -> None:
        r"""
        Initialize the set; the class describes the arguments.

        TESTS::

            sage: from sage_rsos import WeightedPaths
            sage: TestSuite(WeightedPaths([2, -1], 6, energy=lambda a, b, c: (a - c) / 3)).run()
        """
        super().__init__(rule, length, start, end, weight)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, with the two functions as dictionaries.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P.arguments()["constant"][1, 2, 1]
            2
        """
        return dict(super().arguments(), **self._model.arguments())

    def __reduce__(self) -> Any:
        r"""
        Return the stored form, which has values in place of the functions.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: loads(dumps(P)) is P
            True
        """
        return class_reduction(self._constructor(), {**self.arguments(), **self._model.saved_arguments()})

    def __eq__(self, other: Any) -> bool:
        r"""
        Return whether ``other`` has the same steps and constraints, and is known to have the same weights.

        No sample can show that for an endless strip with no length, so there the functions must be the same.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: Q = WeightedPaths([1, -1], 4, constant=lambda a, b, c: abs(b))
            sage: P == Q, P.replace(length=None) == Q.replace(length=None)
            (True, False)
        """
        if self is other or type(self) is not type(other):
            return self is other
        return PathSet.arguments(self) == PathSet.arguments(other) and self._model.agrees_with(other.path_model())

    def __ne__(self, other: Any) -> bool:
        r"""
        Return the opposite of equality.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P != P.replace(length=6)
            True
        """
        return not self == other

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: hash(P) == hash(P.replace(constant=lambda a, b, c: abs(b)))
            True
        """
        return hash((self._model.steps.differences, self._length, self._start, self._end, self._weight))

    def replace(self, **changes: Any) -> WeightedPaths:
        r"""
        Return the set with some arguments of its constructor changed.

        INPUT:

        - ``changes`` -- arguments of the constructor, by name; ``None`` lifts a constraint

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P.replace(end=2).cardinality()
            3
        """
        constraints = super().arguments()
        if changes.keys() <= constraints.keys():  # the table need not be read again
            return self._constructor()(self._model, **{**constraints, **changes})
        return super().replace(**changes)

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: b)
            sage: P._title()
            'Weighted paths with steps -1, 1 on the heights 0, 1, 2, ...'
        """
        return f"Weighted paths with {self._model.steps.description()}"
