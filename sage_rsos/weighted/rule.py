r"""
The rule of weighted paths, as plain data
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property
from math import gcd, inf, lcm
from numbers import Number
from typing import Any

from sage_rsos.lattice.ends import End, last_height
from sage_rsos.lattice.graph_model import lengths_within
from sage_rsos.lattice.local_functions import local_value
from sage_rsos.lattice.model import ENDLESS, clipped
from sage_rsos.lattice.path_set import checked_end
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.arguments import integer, integers, show, unscaled
from sage_rsos.util.limits import MAX_PREC, check_cost
from sage_rsos.weighted.steps import Steps

Vertex = tuple[int, int, int]

#: A strip taller than ``_TALL`` is tabulated for ``_NEAR`` heights from the start, or as far as the length needs.
_TALL, _NEAR = 1000, 250


def _value(given: Any, name: str, vertex: Vertex) -> Any:
    r"""
    Return the value at three heights of a function, a dictionary or ``None``.

    EXAMPLES::

        sage: from sage_rsos.weighted.rule import _value
        sage: _value({(0, 1, 0): 5}, "the energy", (0, 1, 0)), _value(None, "the energy", (0, 1, 0))
        (5, 0)
    """
    if given is None:
        return 0
    if isinstance(given, Mapping) and vertex not in given and not hasattr(given, "__missing__"):
        raise ValueError(
            f"{name} has no value at the heights {str(vertex)[1:-1]}; a dictionary needs every vertex as a key, "
            "and replace needs the functions again for new steps or heights"
        )
    return local_value(given if callable(given) else lambda *heights: given[heights], name, vertex)


def _key(key: Any) -> Any:
    r"""
    Return a key of a dictionary of weights as three Python integers.

    EXAMPLES::

        sage: from sage_rsos.weighted.rule import _key
        sage: _key((0, 1))
        Traceback (most recent call last):
        ...
        ValueError: a key of a dictionary of weights must be three successive heights, not (0, 1)
    """
    if not isinstance(key, tuple) or len(key) != 3:
        raise ValueError(f"a key of a dictionary of weights must be three successive heights, not {show(key)}")
    return integers(key, "the heights of a key")


class WeightedRule(TrustedModel):
    r"""
    Any steps, and the weight `ie + c` at the position `i`, with a pair `(e, c)` for each three successive heights.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: WeightedPaths([1, -1], constant=lambda a, b, c: b).path_model().weight((0, 1, 2, 1, 0))
        4
    """

    def __init__(self, steps: Steps, energy: Any, constant: Any, start: Any, end: Any, length: int | None) -> None:
        r"""
        Tabulate the two functions. The boundary and the length only say which part of a tall strip is needed.

        TESTS::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], energy=lambda a, b, c: None)
            Traceback (most recent call last):
            ...
            TypeError: the energy at the heights 0, 1, 0 must be a number, not None
        """
        self.steps, self._strip = steps, steps.strip
        self._members = steps.strip if isinstance(steps.strip, range) else frozenset(steps.strip)
        self._following = None if steps.following is None else dict(zip(steps.strip, steps.following))
        self._preceding: dict[int, list[int]] = {}
        differences = set(steps.differences or ())
        for x, following in (self._following or {}).items():
            for y in following:
                self._preceding.setdefault(y, []).append(x)
                differences.add(y - x)
        self._step, self._jump = gcd(*differences) or 1, max(map(abs, differences), default=0)
        self._fan = max(1, len(steps.differences or ()), *map(len, steps.following or ()))
        #: By vertex, the scaled pair `(e, c)`; ``None`` if no function was given.
        self._table: dict[Vertex, tuple[int, int]] | None = None
        for given, name in [(energy, "the energy"), (constant, "the constant")]:
            if isinstance(given, Number) or not (given is None or callable(given) or isinstance(given, Mapping)):
                raise TypeError(
                    f"{name} must be a function of three successive heights, or a dictionary, not {show(given)}"
                )
        if energy is not None or constant is not None:
            if self._is_tall():
                self._tabulate_near(energy, constant, integer(start, "the start", None), end, length)
            else:
                self._tabulate(energy, constant, self._vertices(self._strip))
        self._pairs = {(0, 0)} if self._table is None else set(self._table.values())
        #: The heights whose vertices are in the table, if some are not.
        self._covered = {y for _, y, _ in self._table} if self._table is not None and self._is_tall() else None
        #: Whether no path has a vertex of negative weight; :meth:`for_paths` decides.
        self._unsigned = False
        self._hash = hash((steps, self.denominator, frozenset((self._table or {}).items())))

    def _is_tall(self) -> bool:
        r"""
        Return whether the strip is too tall to be tabulated whole.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1]).path_model()._is_tall()
            True
        """
        return self._following is None and len(self._strip) > _TALL

    def _vertices(self, heights: Sequence[int]) -> list[Any]:
        r"""
        Return the vertices whose middle height is one of these.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1]).path_model()._vertices([0])
            [(1, 0, 1)]
        """
        check_cost("the table of the weights", memory=1000 * len(heights) * self._fan**2)
        return sorted((x, y, z) for y in heights for x in self.predecessors(y) for z in self.neighbours(y))

    def _tabulate(self, energy: Any, constant: Any, vertices: list[Any]) -> None:
        r"""
        Fill the table, and find the common denominator.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: 1 / (b + 1))
            sage: P.path_model().denominator  # indirect doctest
            6
        """
        values = {
            vertex: [_value(energy, "the energy", vertex), _value(constant, "the constant", vertex)]
            for vertex in vertices
        }
        scale = 1
        for pair in values.values():
            for value in pair:
                if not isinstance(value, int):
                    scale = integer(
                        lcm(scale, int(value.denominator())), "the common denominator of the weights", 1, MAX_PREC
                    )
        self.denominator = scale
        self._table = {vertex: (int(e * scale), int(c * scale)) for vertex, (e, c) in values.items()}

    def _tabulate_near(self, energy: Any, constant: Any, start: int, end: Any, length: int | None) -> None:
        r"""
        Fill the table of a tall strip: the keys of a dictionary, or else the heights near the start.

        Short paths get the table of the long ones, so that they have one variable and are subsets of one set.
        Only if that table cannot be made are they content with the heights that they reach.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, energy=max)  # indirect doctest
            sage: P is WeightedPaths([1, -1], energy=max).subset(length=4)
            True
        """
        for given in (energy, constant):
            if isinstance(given, Mapping) and not hasattr(given, "__missing__"):
                self._tabulate(energy, constant, [_key(key) for key in given])
                return
        needed = self._visited(start, checked_end(self, end), length or 0)
        wide = self.reach(start, -(-_NEAR * self._step // max(self._jump, 1)))
        if not needed or (wide[0] <= needed[0] and needed[-1] <= wide[-1]):
            try:
                self._tabulate(energy, constant, self._vertices(wide))
                return
            except (TypeError, ValueError):
                if length is None:
                    raise
        self._tabulate(energy, constant, self._vertices(needed))

    def _visited(self, start: int, end: End, length: int) -> Sequence[int]:
        r"""
        Return the heights that are near enough to both ends to lie on a path of this length.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1]).path_model()._visited(0, 2, 6)
            range(0, 5)
        """
        heights, last = self.reach(start, length), last_height(end)
        if last is None:
            return heights
        travel = length * self._jump
        return clipped(heights, -((travel - start - last) // 2), (travel + start + last) // 2)

    def for_paths(self, start: int, end: End, length: int | None) -> WeightedRule:
        r"""
        Return the rule, knowing whether the paths of this boundary and length have no vertex of negative weight.

        Only then may a search drop a heavy path. If the paths can leave the table, it drops none, and so comes to an
        error there. For the paths of every length, a table of the usual size is taken to show the signs of all weights.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([1, -1], energy=max).path_model()
            sage: [rule.for_paths(0, 0, length).is_signed() for length in (100, 1000, None)]
            [False, True, False]
        """
        if self._covered is None:
            is_known = True
        elif length is None:
            is_known = start in self._covered and len(self._covered) >= _NEAR
        else:
            is_known = all(y in self._covered for y in self._visited(start, end, length))
        rule = copy(self)
        vars(rule)["_unsigned"] = is_known and all(e >= 0 and e + c >= 0 for e, c in self._pairs)
        return rule

    def reach(self, start: int, steps: int) -> Sequence[int]:
        r"""
        Return the heights within so many steps that differ from ``start`` by a multiple of the steps' divisor.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: list(WeightedPaths([10, -10]).path_model().reach(3, 2))
            [3, 13, 23]
        """
        near = super().reach(start, steps)
        return near[(start - near[0]) % self._step :: self._step] if near and isinstance(near, range) else near

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` has the same steps and the same table.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule == WeightedPaths([2, -1], heights=range(4)).path_model()
            False
        """
        if self is other or not isinstance(other, WeightedRule):
            return self is other
        return self._parameters() == WeightedRule._parameters(other)

    def __hash__(self) -> int:
        r"""
        Return the hash, which was computed once.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: hash(rule) == hash(copy(rule))
            True
        """
        return self._hash

    def _parameters(self) -> dict[str, Any]:
        r"""
        Return the attributes from which the others are derived.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: list(rule._parameters())
            ['steps', 'denominator', 'table', 'unsigned']
        """
        return dict(steps=self.steps, denominator=self.denominator, table=self._table, unsigned=self._unsigned)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the steps, the heights and the two tables, as :class:`~sage_rsos.WeightedPaths` takes them.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.arguments()["energy"][1, 3, 2]
            3/2
        """
        energy, constant = (None, None) if self._table is None else map(dict, self._unscaled_tables)
        if energy is not None and constant is not None:
            # One table of zeros says nothing, and would confine a function that replaces the other.
            if not any(energy.values()):
                energy = None
            elif not any(constant.values()):
                constant = None
        return dict(self.steps.arguments(), energy=energy, constant=constant)

    @cached_property
    def _unscaled_tables(self) -> list[dict[Vertex, Any]]:
        r"""
        The tables of the energy and of the constant, in Sage's numbers, which take long to make.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths({0: [0]}, energy=lambda a, b, c: 1 / 2).path_model()._unscaled_tables
            [{(0, 0, 0): 1/2}, {(0, 0, 0): 0}]
        """
        items = (self._table or {}).items()
        return [{vertex: unscaled(pair[part], self.denominator) for vertex, pair in items} for part in (0, 1)]

    def heights(self) -> Sequence[int]:
        r"""
        Return the heights of the strip.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.heights()
            range(0, 4)
        """
        return self._strip

    def neighbours(self, x: int) -> Sequence[int]:
        r"""
        Return the heights that may follow ``x``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.neighbours(1)
            [0, 3]
        """
        if self._following is not None:
            return self._following[x]
        x = int(x)  # a range finds any other kind of number by going through all its own
        return [x + d for d in self.steps.differences or () if x + d in self._members]

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.predecessors(2)
            [3, 0]
        """
        if self._following is not None:
            return self._preceding.get(y, ())
        return [y - d for d in self.steps.differences or () if int(y) - d in self._members]

    def linear_weight(self, x: int, y: int, z: int) -> tuple[int, int]:
        r"""
        Return the scaled pair `(e, c)` of a vertex, or raise an error if it lies outside the table.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.linear_weight(1, 3, 2)
            (3, 0)
        """
        if self._table is None:
            return 0, 0
        try:
            return self._table[x, y, z]
        except KeyError:
            raise ValueError(
                f"the weight at the heights {x}, {y}, {z} was not tabulated; "
                "a dictionary needs it as a key, and a function must be given together with this length and start"
            ) from None

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the scaled weight of a vertex.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.vertex_weight(5, 1, 3, 2)
            15
        """
        energy, constant = self.linear_weight(x, y, z)
        return i * energy + constant

    def step(self) -> int:
        r"""
        Return the greatest common divisor of the differences, for which the letter ``U`` stands.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.step()
            1
        """
        return self._step

    def spacing(self) -> int:
        r"""
        Return the distance between the heights that one path can have.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.spacing()
            1
        """
        return self._step

    def jump(self) -> int:
        r"""
        Return the greatest difference of the two heights of an edge.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.jump()
            2
        """
        return self._jump

    def fan(self) -> int:
        r"""
        Return a bound on the neighbours of a height.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.fan()
            2
        """
        return self._fan

    def is_signed(self) -> bool:
        r"""
        Return whether some vertex may have a negative weight at some position.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.is_signed()
            False
        """
        return not self._unsigned

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return 0, or ``-inf`` if weights can be negative.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.least_to_come(1, 0, 2, 0)
            0
        """
        return 0 if self._unsigned else -inf

    def heaviest(self, length: int) -> float:
        r"""
        Return 0 if nothing has a weight, else ``inf``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.heaviest(10)
            inf
        """
        return 0 if self._table is None else inf

    def span(self, length: int) -> int:
        r"""
        Return a low guess at the number of coefficients in a sum, so that only hopeless ones are refused on it.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.span(100)
            313
        """
        if self._fan == 1 or len(self._pairs) == 1:
            return 1
        # An eighth of the usual spread of the weights: L^2/4 if the energies differ, and L if only the constants do.
        return length**2 // 32 + 1 if len({e for e, _ in self._pairs}) > 1 else length // 8 + 1

    def steady(self, prec: int) -> int | None:
        r"""
        Return a position from which every vertex with an energy weighs at least ``prec``, unless weights are signed.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.steady(10)
            10
        """
        return None if self.is_signed() else max([1, *(-((c - prec) // e) for e, c in self._pairs if e)])

    def lengths(self, start: int, end: End) -> list[int] | None:
        r"""
        Return the lengths of the paths from ``start`` to ``end``, or ``None`` if there are infinitely many.

        With a list of differences, the steps of a path can be put in an order that strays less than two of the longest
        steps from the heights between its two ends. So a tall strip is searched there only.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.lengths(0, 0), WeightedPaths([-2, -1]).path_model().lengths(4, 0)
            (None, [2, 3, 4])
        """
        strip, differences = self._strip, self.steps.differences
        if differences is None or not isinstance(strip, range):
            return lengths_within(self, strip, start, end)
        goal = end[0] if isinstance(end, tuple) else end
        if goal is None and differences and (differences[0] > 0 or differences[-1] < 0):
            goal = strip[-1] if differences[0] > 0 else strip[0]  # a monotone path goes on to the edge of the strip
            if abs(goal) >= ENDLESS - 1:
                return None
        low, high = sorted((start, start if goal is None else goal))
        window = clipped(strip, low - 2 * self._jump, high + 2 * self._jump)
        check_cost(f"the paths of every length from {start} to {end}", memory=1000 * len(window) * self._fan)
        return lengths_within(self, window, start, end)
