r"""
A user's model, with everything derived or checked

The algorithms trust their model: its heights are sorted Python integers, its bounds hold, and its
weights are integers. A set of paths therefore wraps any model that is not the package's own.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import total_ordering
from math import inf, lcm
from typing import Any

from sage_rsos.lattice.graph_model import lengths_within
from sage_rsos.lattice.heights import End, Heights
from sage_rsos.lattice.model import PathModel, clipped, strip_rule
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.limits import MAX_LEVEL

#: The steps are derived from so many heights, and the denominator from so many vertices at these positions.
_HEIGHTS, _VERTICES, _POSITIONS = 10**5, 2000, (1, 2, 3, 4, 5, 6)


def checked_strip(heights: Any) -> Sequence[int]:
    r"""
    Return a collection of heights as an increasing sequence of Python integers, a range if possible.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import checked_strip
        sage: checked_strip([3, 1, 2]), checked_strip({-5, 0, 1})
        (range(1, 4), (-5, 0, 1))
    """
    if not (isinstance(heights, range) and heights.step == 1):
        try:
            given = [x for _, x in zip(range(MAX_LEVEL + 1), heights)]
        except TypeError:
            raise TypeError(f"the heights must be a collection of integers, not {show(heights)}") from None
        if len(given) > MAX_LEVEL:
            raise ValueError(f"the heights must be a range, or at most {MAX_LEVEL} integers, not {show(heights)}")
        heights = tuple(sorted({integer(x, "each of the heights", None) for x in given}))
    if not heights:
        raise ValueError("a family of paths needs at least one height, and there is none")
    for x in (heights[0], heights[-1]):
        integer(x, "each of the heights", -(10**18), 10**18)
    return range(heights[0], heights[-1] + 1) if heights[-1] - heights[0] < len(heights) else heights


def trusted(model: PathModel) -> PathModel:
    r"""
    Return one of the package's own models as it is, and any other wrapped.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import trusted
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: class Mine(RSOSRule):
        ....:     pass
        sage: type(trusted(RSOSRule(1, 2))).__name__, type(trusted(Mine(1, 2))).__name__
        ('RSOSRule', 'CheckedModel')
    """
    if not isinstance(model, PathModel):
        raise TypeError(f"the rule of a set of paths must be a PathModel, not {show(model)}")
    return model if type(model).__module__.startswith("sage_rsos.") else CheckedModel(model)


@total_ordering
class CheckedModel(PathModel):
    r"""
    The paths of ``model``, of which only the heights, the neighbours and the weights are believed.

    Steps need not be symmetric or sorted, and weights may be any rational numbers.
    Attributes that this class lacks are those of ``model``.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import CheckedModel
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: CheckedModel(RSOSRule(3, 2)).k
        3
    """

    def __init__(self, model: PathModel) -> None:
        r"""
        Derive the predecessors, the longest step and the denominator.

        TESTS::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).denominator
            2
        """
        self.model, self._strip = model, checked_strip(model.heights())
        self._members = self._strip if isinstance(self._strip, range) else set(self._strip)
        self._following = {x: self._asked(x) for x in self._strip[:_HEIGHTS]}
        self._preceding: dict[int, list[int]] = {x: [] for x in self._following}
        for x, following in self._following.items():
            for y in following:
                self._preceding.setdefault(y, []).append(x)
        self._jump = max((abs(x - y) for x, following in self._following.items() for y in following), default=0)
        self._fan = max(1, *map(len, self._following.values()))
        vertices = ((x, y, z) for x in self._following for y in self.neighbours(x) for z in self.neighbours(y))
        sample = [self._weighed(i, *vertex) for _, vertex in zip(range(_VERTICES), vertices) for i in _POSITIONS]
        #: The model's own weights, which its denominator has already scaled, are multiplied by this.
        self.scale = lcm(*(int(weight.denominator()) for weight in sample if type(weight) is not int))
        self.denominator = integer(model.denominator, "the denominator", 1) * self.scale

    def __getattr__(self, name: str) -> Any:
        r"""
        Return an attribute of the user's model.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).edge(0, 0, 0)
            (1, 3)
        """
        if name == "model" or name.startswith("__"):
            raise AttributeError(name)
        return getattr(self.model, name)

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` is, or wraps, an equal model.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)) == CheckedModel(RSOSRule(3, 1))
            False
        """
        return self.model == (other.model if isinstance(other, CheckedModel) else other)

    def __lt__(self, other: Any) -> bool:
        r"""
        Compare the models as text, so that paths of different rules can be sorted.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 1)) < CheckedModel(RSOSRule(3, 2))
            True
        """
        return repr(self) < repr(other)

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality, even if the user's model has none.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: len({CheckedModel(RSOSRule(3, 2)), CheckedModel(RSOSRule(3, 2))})
            1
        """
        return hash((type(self.model), self._strip[0], self._strip[-1]))

    def __repr__(self) -> str:
        r"""
        Return the user's model as text.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2))
            RSOSRule(k=3, n=2)
        """
        return repr(self.model)

    def _parameters(self) -> dict[str, Any]:
        r"""
        Return the one attribute from which the others are derived.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2))._parameters()
            {'model': RSOSRule(k=3, n=2)}
        """
        return {"model": self.model}

    def _asked(self, x: int) -> tuple[int, ...]:
        r"""
        Return the neighbours that the user's model gives, checked and sorted.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2))._asked(3)
            (1, 3, 5)
        """
        following = sorted({integer(y, f"a neighbour of the height {x}", None) for y in self.model.neighbours(x)})
        for y in following:
            if y not in self._members:
                raise ValueError(f"the neighbour {y} of the height {x} must {strip_rule(self._strip)}")
        return tuple(following)

    def _weighed(self, i: int, x: int, y: int, z: int) -> Any:
        r"""
        Return the weight that the user's model gives, as an ``int`` or a ``Rational``.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2))._weighed(5, 1, 3, 3)
            5
        """
        weight = self.model.vertex_weight(i, x, y, z)
        if isinstance(weight, int):
            return int(weight)
        return rational(weight, f"the weight of the heights {x}, {y}, {z} at position {i}")

    def heights(self) -> Sequence[int]:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).heights()
            range(1, 7)
        """
        return self._strip

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``. Far up a very tall strip, no step may be longer than those below.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).neighbours(1)
            (3,)
        """
        if x in self._following:
            return self._following[x]
        following = self._asked(x)
        for y in following:
            integer(y, f"past the first {_HEIGHTS} heights, a neighbour of {x}", x - self._jump, x + self._jump)
        return following

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).predecessors(5)
            [3, 5]
        """
        if len(self._strip) <= _HEIGHTS:
            return self._preceding[y]
        return [x for x in clipped(self._strip, y - self._jump, y + self._jump) if y in self.neighbours(x)]

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the scaled weight, or raise an error if the derived denominator does not make it an integer.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).vertex_weight(5, 1, 3, 3)
            5
        """
        weight = self.scale * self._weighed(i, x, y, z)
        if weight != int(weight):
            raise ValueError(
                f"the weight {weight / self.denominator} of the heights {x}, {y}, {z} at position {i} must be a "
                f"multiple of 1/{self.denominator}, as the first weights are; else state the model's denominator"
            )
        return int(weight)

    def linear_weight(self, x: int, y: int, z: int) -> tuple[Any, Any]:
        r"""
        Return the scaled pair that the user's model states, after a check at a few positions.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).linear_weight(1, 3, 5)
            (2, 0)
        """
        name = f"the linear weight of the heights {x}, {y}, {z}"
        energy, constant = (self.scale * rational(part, name) for part in self.model.linear_weight(x, y, z))
        for i in _POSITIONS:
            if i * energy + constant != self.vertex_weight(i, x, y, z):
                raise ValueError(f"{name} must agree with vertex_weight, and does not at position {i}")
        return energy, constant

    def step(self) -> int:
        r"""
        Return the difference of heights that the letter ``U`` stands for.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).step()
            2
        """
        return integer(self.model.step(), "the step", 1)

    def jump(self) -> int:
        r"""
        Return the greatest difference of the two heights of an edge.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).jump()
            2
        """
        return self._jump

    def spacing(self) -> int:
        r"""
        Return the distance between the heights that a picture names.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).spacing()
            2
        """
        return integer(self.model.spacing(), "the spacing", 1)

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).fan()
            3
        """
        return self._fan

    def span(self, length: int) -> int:
        r"""
        Return a low guess at the number of coefficients in a sum; the transfer matrix finds the true one.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).span(10)
            1
        """
        return 1

    def is_signed(self) -> bool:
        r"""
        Return ``True``: no sample can show that no weight is negative.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).is_signed()
            True
        """
        return True

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return no bound, unless the model states a ``horizon``: such a model has no negative weight.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).least_to_come(1, 1, 3, 1)
            0
        """
        return -inf if self.model.horizon(1) is None else 0

    def steady(self, prec: int) -> int | None:
        r"""
        Return the horizon that the user's model states, if any; only a set with a weight and no length needs it.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).steady(10)
            11
        """
        return self.model.steady(-(-prec // self.scale))

    def lengths(self, start: int, end: End) -> list[int] | None:
        r"""
        Return the lengths of the paths from ``start`` to ``end``, or ``None`` if there are infinitely many.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).lengths(1, 2)
            []
        """
        if len(self._strip) > _HEIGHTS:
            return self.model.lengths(start, end)
        return lengths_within(self, self._strip, start, end)

    def check(self, heights: Heights) -> None:
        r"""
        Raise an error unless the path is admissible, in the words of the user's model if it has its own.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2)).check((1, 3, 1))
        """
        if type(self.model).check is not PathModel.check:
            self.model.check(heights)
        super().check(heights)
