r"""
A user's model, with everything derived or checked

The algorithms trust their model: its heights are sorted Python integers, its bounds hold, and its
weights are integers. A set of paths therefore wraps any model that is not the package's own.

Series read ``vertex_weight`` and proofs read ``linear_weight``. The wrapper never gives out both a linear form
and a weight that contradicts it, in whichever order they are asked for.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache, total_ordering
from itertools import islice
from math import inf, lcm
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.lattice.ends import End, Heights
from sage_rsos.lattice.linearity import POSITIONS, objection
from sage_rsos.lattice.model import PathModel, clipped, strip_rule
from sage_rsos.lattice.overrides import depth, overridden
from sage_rsos.lattice.reachability import lengths_within
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.storage import is_ours
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.limits import MAX_LEVEL

Vertex = tuple[int, int, int]

#: The steps are derived from so many heights, or from fewer if the model states its ``fan``.
_HEIGHTS, _FEWER = 10**5, 2000
#: The denominator is derived from so many vertices at each of the first positions.
_VERTICES, _POSITIONS = 2000, 12
#: The methods that say what the paths are and what they weigh.
_DEFINING = ("heights", "neighbours", "vertex_weight", "linear_weight")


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


def trusted(model: PathModel, start: Any) -> TrustedModel:
    r"""
    Return one of the package's own models as it is, and any other wrapped for its paths from ``start``.

    A subclass of one of the package's models is wrapped too, since the bounds that it inherits may no longer hold.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import trusted
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: class Mine(RSOSRule):
        ....:     pass
        sage: type(trusted(RSOSRule(1, 2), 1)).__name__, type(trusted(Mine(1, 2), 1)).__name__
        ('RSOSRule', 'CheckedModel')
    """
    if not isinstance(model, PathModel):
        raise TypeError(f"the rule of a set of paths must be a PathModel, not {show(model)}")
    if isinstance(model, TrustedModel) and is_ours(type(model)):
        return model
    return _first_equal(CheckedModel(model, integer(start, "the start", None)))


@lru_cache(maxsize=16)
def _first_equal(model: CheckedModel) -> CheckedModel:
    r"""
    Return the first of equal wrappers, so that the sets of one model share what was derived.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import CheckedModel, _first_equal
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _first_equal(CheckedModel(RSOSRule(3, 2), 1)) is _first_equal(CheckedModel(RSOSRule(3, 2), 1))
        True
    """
    return model


@total_ordering
class CheckedModel(TrustedModel):
    r"""
    The paths of ``model`` from ``start``; only those bounds are believed that the user's own class states.

    Steps need not be symmetric or sorted, and weights may be any rational numbers.

    EXAMPLES::

        sage: from sage_rsos.lattice.checked_model import CheckedModel
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: CheckedModel(RSOSRule(3, 2), 1).jump()
        2
    """

    def __init__(self, model: PathModel, start: int) -> None:
        r"""
        Check the heights; the rest is derived when it is first needed.

        TESTS::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).denominator
            2
        """
        self._model, self._start, self._strip = model, start, checked_strip(model.heights())
        self._members = self._strip if isinstance(self._strip, range) else set(self._strip)
        #: The methods that a class of the user's own overrides; an attribute of the same name is none.
        names = {name for cls in type(model).__mro__ if not is_ours(cls) for name in vars(cls)}
        self._stated = {name for name in names & vars(PathModel).keys() if callable(getattr(model, name))}
        #: The methods that were put on the model itself, which its own equality may not see.
        self._attached = {name: vars(model)[name] for name in _DEFINING if name in vars(model)}
        # A subclass that only adds `linear_weight` restates the weights, and changes none.
        is_derived = getattr(model.vertex_weight, "__func__", None) is PathModel.vertex_weight
        newest = min(depth(model, name) for name in (_DEFINING if is_derived else _DEFINING[:-1]))
        #: The bounds that were stated for other steps or weights than the model has now.
        self._outdated = {
            name for name in self._stated & {"horizon", "wander", "heaviest"} if depth(model, name) > newest
        }
        self._stated -= self._outdated
        #: By vertex: the pair `(e, c)` that the model states, if any; and why a proof may not use it, if it may not.
        self._pairs: dict[Vertex, tuple[Any, Any]] = {}
        self._objections: dict[Vertex, str | None] = {}
        self._is_linear = depth(model, "linear_weight") <= type(model).__mro__.index(PathModel)

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` wraps an equal model for the same start.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1) == CheckedModel(RSOSRule(3, 1), 1)
            False
        """
        if not isinstance(other, CheckedModel):
            return False
        return (self._start, self._model, self._attached) == (other._start, other._model, other._attached)

    def __lt__(self, other: Any) -> bool:
        r"""
        Compare the models as text, so that paths of different rules can be sorted.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 1), 1) < CheckedModel(RSOSRule(3, 2), 1)
            True
        """
        return repr(self) < repr(other)

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality, even if the user's model has none.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: len({CheckedModel(RSOSRule(3, 2), 1), CheckedModel(RSOSRule(3, 2), 1)})
            1
        """
        return hash((type(self._model), self._strip[0], self._strip[-1]))

    def __repr__(self) -> str:
        r"""
        Return the user's model as text.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)
            RSOSRule(k=3, n=2)
        """
        return repr(self._model)

    def _asked(self, x: int) -> tuple[int, ...]:
        r"""
        Return the neighbours that the user's model gives, checked and sorted.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._asked(3)
            (1, 3, 5)
        """
        following = sorted({integer(y, f"a neighbour of the height {x}", None) for y in self._model.neighbours(x)})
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
            sage: CheckedModel(RSOSRule(3, 2), 1)._weighed(5, 1, 3, 3)
            5
        """
        weight = self._model.vertex_weight(i, x, y, z)
        if isinstance(weight, int):
            return int(weight)
        return rational(weight, f"the weight of the heights {x}, {y}, {z} at position {i}")

    @cached_property
    def _following(self) -> dict[int, tuple[int, ...]]:
        r"""
        The neighbours of every height, or of the lowest ones in a very tall strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._following[3]
            (1, 3, 5)
        """
        return {x: self._asked(x) for x in self._strip[: _FEWER if "fan" in self._stated else _HEIGHTS]}

    @cached_property
    def _preceding(self) -> dict[int, list[int]]:
        r"""
        For each height, those of :attr:`_following` that it may follow.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._preceding[1]
            [3]
        """
        found: dict[int, list[int]] = {}
        for x, following in self._following.items():
            for y in following:
                found.setdefault(y, []).append(x)
        return found

    @cached_property
    def _extent(self) -> tuple[int, int]:
        r"""
        The longest step, and the most neighbours.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._extent
            (2, 3)
        """
        jump = max((abs(x - y) for x, following in self._following.items() for y in following), default=0)
        return jump, max(1, *map(len, self._following.values()))

    @cached_property
    def _first_vertices(self) -> list[list[Vertex]]:
        r"""
        For each of the first positions, the vertices that a path can have there, or the lowest of them.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._first_vertices[0]
            [(1, 3, 1), (1, 3, 3), (1, 3, 5)]
        """
        found, edges = [], [(self._start, y) for y in self.neighbours(self._start)]
        for _ in range(_POSITIONS):
            found.append(list(islice(((x, y, z) for x, y in edges for z in self.neighbours(y)), _VERTICES)))
            edges = sorted({(y, z) for _, y, z in found[-1]})
        return found

    def _samples(self, first: int) -> Iterator[list[Any]]:
        r"""
        Iterate over the first vertices, each as its weights at some positions from ``first`` on, near and far.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: next(CheckedModel(RSOSRule(3, 2), 1)._samples(5))[:2]
            [0, 0]
        """
        for vertex in sorted({vertex for vertices in self._first_vertices for vertex in vertices}):
            weights = []
            for i in POSITIONS:
                with suppress(Exception):  # a job that needs this weight will ask again
                    weights.append(self._weighed(first - 1 + i, *vertex))
            yield weights

    @cached_property
    def _unsigned(self) -> bool:
        r"""
        Whether the model promises that no weight is negative; an inherited promise must also pass a sample.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._unsigned
            False
        """
        promises = {"horizon", "wander"}
        if promises & self._stated:
            return True
        return bool(promises & self._outdated) and all(w >= 0 for weights in self._samples(1) for w in weights)

    @cached_property
    def scale(self) -> int:
        r"""
        The common denominator of the model's own weights, on the first vertices of its paths.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).scale
            1
        """
        scale = 1
        for i, vertices in enumerate(self._first_vertices, 1):
            for vertex in vertices:
                with suppress(Exception):  # a short set needs no weight this far out; a long one will ask again
                    scale = lcm(scale, int(QQ(self._weighed(i, *vertex)).denominator()))
        return scale

    @cached_property
    def denominator(self) -> int:
        r"""
        The denominator that the model states, times :attr:`scale`.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).denominator
            2
        """
        return integer(self._model.denominator, "the denominator", 1) * self.scale

    def heights(self) -> Sequence[int]:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).heights()
            range(1, 7)
        """
        return self._strip

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``. Far up a very tall strip, no step may be longer than those below.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).neighbours(1)
            (3,)
        """
        if x in self._following:
            return self._following[x]
        following, jump = self._asked(x), self.jump()
        for y in following:
            integer(y, f"past the first {len(self._following)} heights, a neighbour of {x}", x - jump, x + jump)
        return following

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).predecessors(5)
            [3, 5]
        """
        if len(self._following) == len(self._strip):
            return self._preceding.get(y, [])
        return [x for x in clipped(self._strip, y - self.jump(), y + self.jump()) if y in self.neighbours(x)]

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the scaled weight, or raise an error if the derived denominator does not make it an integer.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).vertex_weight(5, 1, 3, 3)
            5
        """
        own = self._weighed(i, x, y, z)
        if self._is_linear and not self._objections.get((x, y, z)):
            self._check_linear(i, (x, y, z), own)
        weight = self.scale * own
        if weight != int(weight):
            raise ValueError(
                f"the weight {weight / self.denominator} of the heights {x}, {y}, {z} at position {i} must be a "
                f"multiple of 1/{self.denominator}, as the first weights are; else state the model's denominator"
            )
        if weight < 0 and self._unsigned:
            raise ValueError(
                f"a model with a horizon or a wander must have no negative weight, "
                f"and the heights {x}, {y}, {z} at position {i} have one"
            )
        return int(weight)

    def _pair(self, vertex: Vertex) -> tuple[Any, Any]:
        r"""
        Return the pair `(e, c)` that the user's model states; it is asked once.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._pair((1, 3, 5))
            (2, 0)
        """
        if vertex not in self._pairs:
            name = f"the linear weight of the heights {str(vertex)[1:-1]}"
            energy, constant = (rational(part, name) for part in self._model.linear_weight(*vertex))
            self._pairs.setdefault(vertex, (energy, constant))
        return self._pairs[vertex]

    def _objection(self, vertex: Vertex) -> str | None:
        r"""
        Return why the stated pair of a vertex cannot stand for its weights, or ``None`` if it can.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._objection((1, 3, 5)) is None
            True
        """
        if vertex not in self._objections:
            model = self._model
            is_promised = depth(model, "linear_weight") <= depth(model, "vertex_weight")
            found = objection(lambda i: model.vertex_weight(i, *vertex), self._pair(vertex), is_promised)
            self._objections.setdefault(vertex, found)
        return self._objections[vertex]

    def assumptions(self) -> list[str]:
        r"""
        Return a sentence if a linear weight that was read could only be tested against a user's ``vertex_weight``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).checked_model().assumptions()
            []
        """
        is_own = not depth(self._model, "vertex_weight") or overridden(type(self._model), ["vertex_weight"])
        if not (is_own and self._objections):
            return []
        return [f"the weights of {self} are its linear_weight at every position, which was only tested"]

    def _check_linear(self, i: int, vertex: Vertex, weight: Any) -> None:
        r"""
        Raise an error if a weight contradicts a pair that a proof would use.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1)._check_linear(5, (1, 3, 5), 7)
            Traceback (most recent call last):
            ...
            ValueError: the linear weight of the heights 1, 3, 5 must agree with vertex_weight, and does not
            at position 5; proofs about RSOSRule(k=3, n=2) hold for the linear weight only
        """
        try:
            energy, constant = self._pair(vertex)
        except Exception:  # with no pair there is no proof either
            return
        if weight != i * energy + constant and not self._objection(vertex):
            raise ValueError(
                f"the linear weight of the heights {str(vertex)[1:-1]} must agree with vertex_weight, and does not "
                f"at position {i}; proofs about {self} hold for the linear weight only"
            )

    def linear_weight(self, x: int, y: int, z: int) -> tuple[Any, Any]:
        r"""
        Return the scaled pair that the user's model states, if it can stand for the weights at every position.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).linear_weight(1, 3, 5)
            (2, 0)
        """
        if reason := self._objection((x, y, z)):
            raise ValueError(
                f"the linear weight of the heights {x}, {y}, {z} must agree with vertex_weight, and {reason}"
            )
        energy, constant = self._pair((x, y, z))
        return self.scale * energy, self.scale * constant

    def step(self) -> int:
        r"""
        Return the difference of heights that the letter ``U`` stands for.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).step()
            2
        """
        return integer(self._model.step(), "the step", 1) if callable(self._model.step) else 1

    def spacing(self) -> int:
        r"""
        Return the distance between the heights that a picture names.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).spacing()
            2
        """
        return integer(self._model.spacing(), "the spacing", 1) if callable(self._model.spacing) else 1

    def jump(self) -> int:
        r"""
        Return the greatest difference of the two heights of an edge.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).jump()
            2
        """
        return self._extent[0]

    def fan(self) -> int:
        r"""
        Return the most neighbours that a height has.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).fan()
            3
        """
        return max(self._extent[1], int(self._model.fan()) if "fan" in self._stated else 1)

    def span(self, length: int) -> int:
        r"""
        Return the stated number of coefficients in a sum, or 1; the transfer matrix finds the true one.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).span(10)
            1
        """
        return int(self._model.span(length)) if "span" in self._stated else 1

    def is_signed(self) -> bool:
        r"""
        Return whether a weight may be negative; no sample could show that none is.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).is_signed()
            True
        """
        return not self._unsigned

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return 0 if no weight is negative, and else no bound.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).least_to_come(1, 1, 3, 1)
            -inf
        """
        return 0 if self._unsigned else -inf

    def horizon(self, prec: int) -> int | None:
        r"""
        Return the stated horizon, if any.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).horizon(10) is None
            True
        """
        found = self._model.horizon(-(-prec // self.scale)) if "horizon" in self._stated else None
        return None if found is None else int(found)

    def steady(self, prec: int) -> int | None:
        r"""
        Return the stated horizon; or an inherited one, if each sampled vertex has one weight or is heavy from there on.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).steady(10) is None
            True
        """
        if "horizon" not in self._outdated:
            return self.horizon(prec)
        found = self._model.horizon(-(-prec // self.scale)) if self._unsigned else None
        if found is None:
            return None
        samples = self._samples(max(int(found), 1))
        return int(found) if all(len(set(ws)) <= 1 or self.scale * min(ws) >= prec for ws in samples) else None

    def wander(self, prec: int, length: int) -> int:
        r"""
        Return the stated bound on the climb of a light path, or else the length.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).wander(10, 50)
            50
        """
        return int(self._model.wander(-(-prec // self.scale), length)) if "wander" in self._stated else length

    def heaviest(self, length: int) -> float:
        r"""
        Return the stated bound on the scaled weight, or else ``inf``.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).heaviest(10)
            inf
        """
        return self.scale * self._model.heaviest(length) if "heaviest" in self._stated else inf

    def lengths(self, start: int, end: End) -> list[int] | None:
        r"""
        Return the lengths of the paths from ``start`` to ``end``, or ``None`` if there are infinitely many.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).lengths(1, 2)
            []
        """
        if len(self._following) == len(self._strip):
            return lengths_within(self, self._strip, start, end)
        return None if self._model.is_reachable(start, end) else []

    def check_height(self, x: int, place: str) -> None:
        r"""
        Raise an error unless ``x`` lies in the strip, in the words of the user's model if it has its own.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).check_height(1, "at the end")
        """
        if "check_height" in self._stated:
            self._model.check_height(x, place)
        super().check_height(x, place)

    def check_edge(self, x: int, y: int, place: str) -> None:
        r"""
        Raise an error unless ``y`` may follow ``x``, in the words of the user's model if it has its own.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).check_edge(1, 3, "at the end")
        """
        if "check_edge" in self._stated:
            self._model.check_edge(x, y, place)
        super().check_edge(x, y, place)

    def check(self, heights: Heights) -> None:
        r"""
        Raise an error unless the path is admissible, in the words of the user's model if it has its own.

        EXAMPLES::

            sage: from sage_rsos.lattice.checked_model import CheckedModel
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: CheckedModel(RSOSRule(3, 2), 1).check((1, 3, 1))
        """
        if "check" in self._stated:
            self._model.check(heights)
        super().check(heights)
