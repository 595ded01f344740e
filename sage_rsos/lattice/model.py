r"""
Path models

A model says which heights may follow each other, and what a vertex weighs.
Counting, ranking, sampling, the transfer matrix and pictures follow from that.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import count
from math import inf
from numbers import Integral
from reprlib import recursive_repr
from types import MemberDescriptorType
from typing import Any

from sage.misc.abstract_method import abstract_method

from sage_rsos.lattice.ends import End, Heights
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show

#: The bounds of a strip that has no floor or no ceiling; no path within the limits comes near them.
ENDLESS = 2**61


def strip_rule(strip: Sequence[int]) -> str:
    r"""
    Return what a height of the strip must do, for a message.

    EXAMPLES::

        sage: from sage_rsos.lattice.model import ENDLESS, strip_rule
        sage: strip_rule(range(1, 5)), strip_rule((1, 4)), strip_rule(range(ENDLESS))
        ('lie in the strip 1..4', 'be one of [1, 4]', 'be at least 0')
    """
    if strip[-1] - strip[0] >= len(strip):
        return f"be one of {show(list(strip[:100]))}"
    return f"be at least {strip[0]}" if len(strip) == ENDLESS else f"lie in the strip {strip[0]}..{strip[-1]}"


def clipped(strip: Sequence[int], low: int, high: int) -> Sequence[int]:
    r"""
    Return the heights of ``strip`` from ``low`` to ``high``.

    EXAMPLES::

        sage: from sage_rsos.lattice.model import clipped
        sage: clipped(range(1, 9, 2), 2, 5), clipped((1, 4, 9), 0, 4)
        (range(3, 7, 2), (1, 4))
    """
    if isinstance(strip, range) and strip.step == 1:
        return range(max(strip.start, low), min(strip.stop, high + 1))
    return strip[bisect_left(strip, low) : bisect_right(strip, high)]


class PathModel:
    r"""
    The rule of a family of paths.

    A subclass gives :meth:`heights`, :meth:`neighbours`, and :meth:`linear_weight` or :meth:`vertex_weight`. Two rules
    are equal if they have the same class and attributes, which must not change. The other methods are bounds and
    messages. A set believes those that a subclass overrides, and derives the rest. It does not believe a bound
    that is inherited from a class with other steps or weights.

    EXAMPLES::

        sage: from sage_rsos.lattice.model import PathModel
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: model = RSOSRule(3, 2)
        sage: isinstance(model, PathModel), model.weight((1, 3, 3, 1))
        (True, 3)
    """

    #: Weights are held as integers, multiplied by this.
    denominator: Any = 1
    #: Two paths with the same start, length and last edge differ in weight by a multiple of this.
    stride: Any = 1

    def __init_subclass__(cls) -> None:
        r"""
        Compare a class that has a constructor of its own by all its attributes, not by the fields of a base.

        TESTS::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: class Tilted(RSOSRule):
            ....:     def __init__(self, tilt):
            ....:         super().__init__(3, 2)
            ....:         self.tilt = tilt
            sage: Tilted(1) == Tilted(1), Tilted(1) == Tilted(2)
            (True, False)
        """
        if "__init__" in vars(cls) and "__eq__" not in vars(cls):
            cls.__eq__, cls.__hash__ = PathModel.__eq__, PathModel.__hash__  # type: ignore[method-assign]

    def _parameters(self) -> dict[str, Any]:
        r"""
        Return the attributes by name, without those that are only cached.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2)._parameters()
            {'k': 3, 'n': 2}
        """
        kind = type(self)
        slots = [name for name in dir(kind) if isinstance(getattr(kind, name, None), MemberDescriptorType)]
        names = [name for name in [*vars(self), *slots] if not isinstance(getattr(kind, name, None), cached_property)]
        return {name: getattr(self, name, None) for name in sorted(names)}

    def __eq__(self, other: Any) -> bool:
        r"""
        Return whether ``other`` has the same class and attributes.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.__eq__(RSOSRule(3, 2), RSOSRule(3, 1))
            False
        """
        return self is other or (type(self) is type(other) and self._parameters() == PathModel._parameters(other))

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality; only the integers among the attributes take part.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.__hash__(RSOSRule(3, 2)) == PathModel.__hash__(RSOSRule(int(3), 2))
            True
        """
        return hash((type(self), *(value for value in self._parameters().values() if isinstance(value, Integral))))

    @recursive_repr()
    def __repr__(self) -> str:
        r"""
        Return the class and the attributes.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel()
            PathModel()
        """
        return (
            f"{type(self).__name__}({', '.join(f'{key}={show(value)}' for key, value in self._parameters().items())})"
        )

    @abstract_method
    def heights(self) -> Any:
        r"""
        Return the heights of the strip, as an increasing sequence of integers.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).heights()
            range(1, 7)
        """

    @abstract_method
    def neighbours(self, x: int) -> Any:
        r"""
        Return the heights that may follow the height ``x``, in increasing order.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).neighbours(3))
            [1, 3, 5]
        """

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> Any:
        r"""
        Return ``denominator`` times the weight of the height ``y`` at position ``i`` between ``x`` and ``z``.

        By default it follows from :meth:`linear_weight`.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).vertex_weight(5, 1, 3, 3)
            5
        """
        if getattr(self.linear_weight, "__func__", None) is PathModel.linear_weight:
            raise NotImplementedError(f"{self} must give vertex_weight or linear_weight")
        energy, constant = self.linear_weight(x, y, z)
        return i * energy + constant

    def linear_weight(self, x: int, y: int, z: int) -> tuple[Any, Any]:
        r"""
        Return `(e, c)` such that :meth:`vertex_weight` is `ie + c` at every position `i` where a path has the vertex.

        A recurrence needs this. No sample of weights could prove it, so there is no default. If a model gives both
        methods, they are compared, and a proof is refused unless they agree.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().linear_weight(0, 1, 0)
            Traceback (most recent call last):
            ...
            ValueError: PathModel() must give linear_weight, to say that its weights are linear in the position
        """
        raise ValueError(f"{self} must give linear_weight, to say that its weights are linear in the position")

    def vertex_weights(self, heights: Heights) -> Iterator[int]:
        r"""
        Iterate over the scaled weights of the inner vertices of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).vertex_weights((1, 3, 5, 5, 3, 1)))
            [2, 2, 3, 8]
        """
        return map(self.vertex_weight, count(1), heights, heights[1:], heights[2:])

    def weight(self, heights: Heights) -> int:
        r"""
        Return the scaled weight of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).weight((1, 3, 3, 1))
            3
        """
        return sum(self.vertex_weights(heights))

    def step(self) -> int:
        r"""
        Return the difference of heights that the letter ``U`` stands for.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().step()
            1
        """
        return 1

    def spacing(self) -> int:
        r"""
        Return 2 if all the heights of a path have one parity, else 1.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().spacing(), RSOSRule(3, 2).spacing()
            (1, 2)
        """
        return 1

    def check_height(self, x: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``x`` lies in the strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.check_height(RSOSRule(3, 2), 9, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the height 9 at the end must lie in the strip 1..6
        """
        strip = self.heights()
        if x not in strip:
            raise ValueError(f"the height {show(x)} {place} must {strip_rule(strip)}")

    def check_edge(self, x: int, y: int, place: str) -> None:
        r"""
        Raise an error that names the rule, unless ``y`` may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.check_edge(RSOSRule(3, 2), 1, 1, "at the end")
            Traceback (most recent call last):
            ...
            ValueError: the heights 1, 1 at the end are no edge: 1 must be followed by 3
        """
        if y not in self.neighbours(x):
            allowed = " or ".join(map(str, self.neighbours(x))) or "nothing"
            raise ValueError(f"the heights {x}, {y} {place} are no edge: {x} must be followed by {allowed}")

    def check(self, heights: Heights) -> None:
        r"""
        Raise an error that names the position and the rule, unless the path is admissible.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(1, 2).check((1, 3, 5, 3))
            Traceback (most recent call last):
            ...
            ValueError: the height 5 at position 2 must be at most 4 at level 1
        """
        if not heights:
            raise ValueError("a path needs at least one height, and [] has none")
        arguments.length(len(heights) - 1)
        strip, around = self.heights(), cache(self.neighbours)
        for i, x in enumerate(map(int, heights)):  # a range is slow to find any other kind of number
            if x not in strip:
                self.check_height(x, f"at position {i}")
            if i and x not in around(heights[i - 1]):
                self.check_edge(heights[i - 1], x, f"at positions {i - 1}, {i}")

    def is_reachable(self, start: int, end: End) -> bool:
        r"""
        Return whether a path of some length joins ``start`` to ``end``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().is_reachable(1, 5)
            True
        """
        return True

    def reach(self, start: int, steps: int) -> Sequence[int]:
        r"""
        Return an increasing sequence that holds every height ``steps`` steps from ``start``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.reach(RSOSRule(9, 2), 1, 3)
            range(1, 8)
        """
        distance = steps * self.step()
        return clipped(self.heights(), start - distance, start + distance)

    def between(self, start: int, end: End, i: int, length: int) -> Sequence[int]:
        r"""
        Return a sequence that holds every height at position ``i`` of the paths with this boundary.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(1000, 1000).between(1, 1, 1, 2)
            range(1001, 1003, 2)
        """
        from_start = self.reach(start, i)
        if end is None:
            return from_start
        if isinstance(end, tuple):
            from_end = self.reach(end[0], length - 1 - i) if i < length else end[1:]
        else:
            from_end = self.reach(end, length - i)
        return clipped(from_start, from_end[0], from_end[-1]) if from_end else ()

    def breadth(self, start: int, end: End, length: int) -> int:
        r"""
        Estimate the most edges at one position of the paths with this boundary.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).breadth(1, 1, 100), RSOSRule(1000, 1000).breadth(1, 1, 2)
            (9, 1)
        """
        places = {0, 1, length // 2, (length + 1) // 2, length - 1, length}
        sizes = {
            i: len(self.between(start, end, i, length)) for i in places | {i + 1 for i in places} if 0 <= i <= length
        }
        pairs = [sorted((sizes[i], sizes[i + 1])) for i in places if 0 <= i < length]
        return max((many * min(few, self.fan()) for few, many in pairs), default=1)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel.fan(RSOSRule(3, 2))
            3
        """
        return max(len(self.neighbours(x)) for x in self.heights())

    def heaviest(self, length: int) -> float:
        r"""
        Return a bound on the scaled weight of a path of this length.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().heaviest(10)
            inf
        """
        return inf

    def span(self, length: int) -> int:
        r"""
        Estimate the number of coefficients in the sum over the paths of this length.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: PathModel().span(10)
            26
        """
        return length**2 // 4 + 1

    def horizon(self, prec: int) -> int | None:
        r"""
        Return a length from which two more edges change no configuration sum below ``prec``, if there is one.

        A model that overrides this or :meth:`wander` promises that no weight is negative.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().horizon(10), RSOSRule(3, 2).horizon(10)
            (None, 11)
        """
        return None

    def wander(self, prec: int, length: int) -> int:
        r"""
        Return a number of steps that reaches every height of the paths lighter than ``prec``.

        EXAMPLES::

            sage: from sage_rsos.lattice.model import PathModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathModel().wander(10, 50), RSOSRule(3, 2).wander(10, 50)
            (50, 7)
        """
        return length
