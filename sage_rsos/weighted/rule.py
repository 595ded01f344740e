r"""
The rule of weighted paths

A small strip is tabulated whole. In any other, the rule of a set reads the vertices that its paths can reach.
Only if those are endless does it rest on samples: for the signs of the weights, and in ``far_heights.py``.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import cached_property
from itertools import islice
from math import inf, lcm
from time import thread_time
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.lattice.ends import End, Heights
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.lattice.transfer.trellis import Edge, Layer
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import MAX_BYTES, MAX_LENGTH, MAX_PREC, check_cost
from sage_rsos.weighted.far_heights import useful_edges
from sage_rsos.weighted.steps import Steps
from sage_rsos.weighted.strip import VERTEX_BYTES, Strip
from sage_rsos.weighted.table import Pairs, Vertex, WeightTable

#: A list of differences is tabulated whole on so many heights, if they have at most so many vertices. In any larger
#: strip the trellis keeps to the heights that are near enough to the end, so it asks for no other vertex.
_SMALL_HEIGHTS, _SMALL_VERTICES = 1000, 10**5
#: So many heights each way from the start choose the variable of the series, and so many are all sampled.
_NEAR, _DENSE = 250, 2000
#: With many steps, those two are cut to the nearest vertices.
_MOST_VERTICES = 2 * 10**4


def _denominator(pairs: Pairs, known: int = 1, most: int | None = MAX_PREC) -> int:
    r"""
    Return the least multiple of ``known`` that makes all the values integers.

    EXAMPLES::

        sage: from sage_rsos.weighted.rule import _denominator
        sage: _denominator({(0, 1, 0): (1/2, 5/3)}, 4)
        12
    """
    for d in {int(value.denominator()) for pair in pairs.values() for value in pair if not isinstance(value, int)}:
        known = integer(lcm(known, d), "the common denominator of the weights", 1, most)
    return known


def _is_negative(energy: Any, constant: Any) -> bool:
    r"""
    Return whether `ie + c` is negative at some position `i \ge 1`.

    EXAMPLES::

        sage: from sage_rsos.weighted.rule import _is_negative
        sage: _is_negative(1, -1), _is_negative(-1, 100)
        (False, True)
    """
    return bool(energy < 0 or energy + constant < 0)


class WeightedRule(Strip):
    r"""
    Any steps, and the weight `ie + c` at the position `i`, with a pair `(e, c)` for each three successive heights.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: WeightedPaths([1, -1], constant=lambda a, b, c: b).path_model().weight((0, 1, 2, 1, 0))
        4
    """

    def __init__(self, steps: Steps, energy: Any, constant: Any) -> None:
        r"""
        Tabulate a small strip; in any other, :meth:`for_paths` reads what a set needs.

        TESTS::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], energy=lambda a, b, c: None)
            Traceback (most recent call last):
            ...
            TypeError: the energy at the heights 1, 0, 1 must be a number, not None
        """
        super().__init__(steps)
        self._size = len(self._strip) * self._fan**2
        self._is_small = self._following is not None or (
            len(self._strip) <= _SMALL_HEIGHTS and self._size <= _SMALL_VERTICES
        )
        #: ``None`` if nothing has a weight.
        self.table: WeightTable | None = None
        #: The start, the end and the length of the set, if the rule depends on them.
        self._paths: Any = None
        #: By vertex, the pair `(e, c)` times the denominator.
        self._scaled: dict[Vertex, tuple[int, int]] = {}
        if energy is None and constant is None:
            return
        table = WeightTable(energy, constant)
        if self._is_small:
            check_cost("the table of the weights", memory=VERTEX_BYTES * self._size)
            self.table = table.closed(steps, sorted(self.vertices_at(self._strip)))
            self._scale(self.table.values, _denominator(self.table.values))
        else:
            self.table = table.shared(steps)

    def _scale(self, pairs: Pairs, denominator: int) -> None:
        r"""
        Take this denominator, and hold these pairs as integers.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: 1 / (b + 1))
            sage: P.path_model().linear_weight(0, 1, 0)  # indirect doctest
            (0, 3)
        """
        self.denominator = denominator
        self._scaled = {vertex: (int(e * denominator), int(c * denominator)) for vertex, (e, c) in pairs.items()}

    def _read(self, vertices: Any, skip: bool = False) -> Pairs:
        r"""
        Return the pairs of these vertices from the table, if there is one.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], energy=max).path_model()._read([(7, 8, 9)])
            {(7, 8, 9): (9, 0)}
        """
        return dict.fromkeys(vertices, (0, 0)) if self.table is None else self.table.read(vertices, skip)

    def _around(self, height: int, count: int) -> Iterator[Vertex]:
        r"""
        Iterate over the vertices of so many heights each way from ``height``, the nearest first, up to a limit.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: [y for _, y, _ in WeightedPaths([2], heights=ZZ).path_model()._around(1, 2)]
            [1, 3, -1, 5, -3]
        """
        heights = (height + sign * n * self._step for n in range(count + 1) for sign in ((1, -1) if n else (1,)))
        return islice(self.vertices_at(heights), _MOST_VERTICES)

    def _near(self) -> Pairs:
        r"""
        Return the pairs near the start, or raise an error if they have none, or no common denominator.

        They choose the variable, so that the series of all lengths share it.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: max(WeightedPaths([1, -1], 4, energy=max).path_model()._near())
            (251, 250, 251)
        """
        longest = max(self._jump // self._step, 1)
        found = self._read(self._around(self._paths[0], min(-(-_NEAR // longest) * longest, _MOST_VERTICES)))
        _denominator(found)
        return found

    @cached_property
    def _longest(self) -> float | None:
        r"""
        A bound on the length of the set's paths, or ``inf``; ``None`` if they reach more vertices than a table holds.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: [WeightedPaths(steps, end=6, energy=max).path_model()._longest for steps in ([2, 3], [1, -1])]
            [3, None]
        """
        start, end, length = self._paths
        if length is not None:
            return int(length)
        if VERTEX_BYTES * self._size <= MAX_BYTES:
            return inf
        lengths = self.lengths(start, end)
        return None if lengths is None else max(lengths, default=0)

    def _reached(self, skip: bool = False) -> Pairs:
        r"""
        Return the pairs of all the vertices that the set's paths may have, if those are finitely many.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], 2, energy=max).path_model()._reached()
            {(0, 1, 0): (1, 0)}
        """
        start, end, _ = self._paths
        return {} if self._longest is None else self._read(self.vertices_within(start, end, self._longest), skip)

    def _sampled(self) -> Pairs:
        r"""
        Return the pairs that stand for an endless strip: all up to some height, and a few at each doubling of it.

        A function that fails at a height says nothing about it. The sampling ends early where the values become huge,
        or where they become slow at heights that no path within the limits can reach.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: max(WeightedPaths([1, -1], energy=max).path_model()._sampled())[1] > 10^6
            True
        """
        table, start = self.table, self._paths[0]
        if table is None or table.is_closed:
            return {} if table is None else dict(table.values)
        if start not in table.samples:
            found = table.read(self._around(start, _DENSE), skip=True)
            for side in (1, -1):
                distance = _DENSE
                while abs(height := start + side * distance * self._step) <= 10**18:
                    began = thread_time()
                    pairs = table.read(islice(self._around(height, 3), 1000), skip=True)
                    found.update(pairs)
                    is_slow = distance > MAX_LENGTH and thread_time() - began > 0.05
                    if is_slow or any(abs(value) > 2**1000 for pair in pairs.values() for value in pair):
                        break
                    distance *= 2
            table.samples[start] = found
        return table.samples[start]

    def for_paths(self, start: int, end: End, length: int | None, is_new: bool) -> WeightedRule:
        r"""
        Return the rule for the paths of this boundary and length, with a denominator for the vertices that they reach.

        A function that fails there is an error now if it ``is_new``, and else when a job needs the weight.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([1, -1], constant=lambda a, b, c: 1 if b < 300 else -1/2).path_model()
            sage: rules = [rule.for_paths(0, 0, length, False) for length in (100, 1000, None)]
            sage: [(rule.denominator, rule.is_signed()) for rule in rules]
            [(1, False), (2, True), (1, True)]
        """
        if self.table is None or self._is_small:
            return self
        rule = copy(self)
        for name in ("_longest", "_judged", "_unsigned"):
            vars(rule).pop(name, None)
        rule._paths = (start, end, length)  # noqa: SLF001
        rule._tabulate(is_new and not self.table.is_closed)  # noqa: SLF001
        return rule

    def _tabulate(self, is_strict: bool) -> None:
        r"""
        Read the vertices near the start and those that the paths reach, and find their denominator.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: P = WeightedPaths([1, -1], 4, constant=lambda a, b, c: 1 / (b + 1))
            sage: P.path_model().denominator  # indirect doctest
            6
        """
        # A very tall finite strip is read only when a job on all its lengths comes.
        is_deferred = self._longest == inf and self._size > 4 * _SMALL_VERTICES
        pairs: Pairs = {}
        is_complete = not is_deferred and self._longest is not None
        try:
            reached = {} if is_deferred else self._reached()
            _denominator(reached)
            pairs = reached
        except (TypeError, ValueError):
            if is_strict:
                raise
            is_complete = False
        if is_complete:
            vars(self)["_judged"] = set(pairs.values())
        try:
            wider = {**self._near(), **pairs}
            self._scale(wider, _denominator(wider))
        except (TypeError, ValueError):
            if is_strict and not is_complete:
                raise
            if self.table is not None and self.table.is_closed and self.table.name is None:  # the user's dictionary
                pairs = self.table.values
            self._scale(pairs, _denominator(pairs))
        if self._longest is None:
            self.is_signed()  # this takes the samples, before a variable that the functions read can change

    def for_path(self, heights: Heights) -> WeightedRule:
        r"""
        Return the rule, or a copy that can weigh this path even if it has a sign or a denominator that no sample had.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([1, -1], constant=lambda a, b, c: 1 if b < 300 else 1/2).path_model()
            sage: rule.for_path((0, 1, 0)) is rule, rule.for_path((299, 300, 299)).denominator
            (True, 2)
        """
        if self._paths is None or (vertices := set(zip(heights, heights[1:], heights[2:]))) <= self._scaled.keys():
            return self
        try:
            pairs = self._read(vertices)
        except (TypeError, ValueError):  # the path can still be printed; its weight will raise this again
            return self
        rule = copy(self)
        rule._scale(pairs, _denominator(pairs, self.denominator, None))  # noqa: SLF001
        return rule

    @cached_property
    def _judged(self) -> set[tuple[Any, Any]] | None:
        r"""
        The pairs `(e, c)` that the set's paths may have, or their samples; ``None`` if some cannot be had.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: sorted(WeightedPaths([1, -1], 4, energy=min).path_model()._judged)
            [(0, 0), (1, 0)]
        """
        if self._paths is None:
            return {(0, 0)} if self.table is None else set(self.table.values.values())
        if self._longest is None and len(self._strip) < ENDLESS:
            return None  # a finite strip is read whole or not at all
        try:
            pairs = {**self._near(), **self._sampled()} if self._longest is None else self._reached()
        except (TypeError, ValueError):
            return None
        return set(pairs.values())

    @cached_property
    def _unsigned(self) -> bool:
        r"""
        Whether no vertex of the set's paths has a negative weight; only then may a search drop a heavy path.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], constant=lambda a, b, c: b * (400 - b)).path_model()._unsigned
            False
        """
        return self._judged is not None and not any(_is_negative(*pair) for pair in self._judged)

    def _parameters(self) -> dict[str, Any]:
        r"""
        Return the attributes on which equality depends; equal tables are one object.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: list(rule._parameters())
            ['steps', 'denominator', 'table', 'paths']
        """
        return dict(steps=self.steps, denominator=self.denominator, table=self.table, paths=self._paths)

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` has the same steps and the same table, and has read the same part of it.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule == WeightedPaths([2, -1], heights=range(4)).path_model()
            False
        """
        return isinstance(other, WeightedRule) and self._parameters() == WeightedRule._parameters(other)

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: hash(rule) == hash(copy(rule))
            True
        """
        return hash((self.steps.differences, len(self._strip), self.table, self._paths))

    def agrees_with(self, other: WeightedRule) -> bool:
        r"""
        Return whether a rule for the same paths is known to have the same weights: on those, and near the start.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: f, g = (lambda a, b, c: b), (lambda a, b, c: min(b, 300))
            sage: [WeightedPaths([1, -1], L, constant=f).path_model().agrees_with(
            ....:     WeightedPaths([1, -1], L, constant=g).path_model()) for L in (600, 602, None)]
            [True, False, False]
        """
        if self == other:
            return True
        if self._paths is None or self._longest is None or (self.steps, self._paths) != (other.steps, other._paths):
            return False
        try:
            is_same_near = self.denominator == other.denominator and self._near_or_none() == other._near_or_none()
            return is_same_near and self._reached() == other._reached()
        except (TypeError, ValueError):
            return False

    def _near_or_none(self) -> Pairs | None:
        r"""
        Return :meth:`_near`, or ``None`` in place of its error.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], 2, energy=lambda a, b, c: 1 / b).path_model()._near_or_none() is None
            True
        """
        try:
            return self._near()
        except (TypeError, ValueError):
            return None

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the steps, the heights and the two functions, as :class:`~sage_rsos.WeightedPaths` takes them.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.arguments()["energy"][1, 3, 2]
            3/2
        """
        table = self.table
        if table is not None and table.is_closed:
            columns = self._columns if self._is_small else table.columns(table.values)
            return dict(self.steps.arguments(), **{name: copy(column) for name, column in columns.items()})
        energy, constant = (None, None) if table is None else table.functions
        return dict(self.steps.arguments(), energy=energy, constant=constant)

    @cached_property
    def _columns(self) -> dict[str, Any]:
        r"""
        The energy and the constant of a small strip, in Sage's numbers, which take long to make.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths({0: [0]}, energy=lambda a, b, c: 1 / 2).path_model()._columns
            {'constant': None, 'energy': {(0, 0, 0): 1/2}}
        """
        return {} if self.table is None else self.table.columns(self.table.values)

    def saved_arguments(self) -> dict[str, Any]:
        r"""
        Return :meth:`arguments` as plain data: the values that the set can need, or if it is endless all known ones.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths([1, -1], 6000, energy=max).path_model().saved_arguments()["energy"][2999, 3000, 2999]
            3000
        """
        table = self.table
        if table is None:
            return self.arguments()
        pairs = table.values
        if not table.is_closed and self._longest is not None:
            pairs = dict(self._near_or_none() or {})
            # A negative sample warns a loaded set whose length is lifted. What a function no longer gives is left out.
            with suppress(ValueError):
                pairs.update(islice((item for item in self._sampled().items() if _is_negative(*item[1])), 1))
            with suppress(ValueError):
                pairs.update(self._reached(skip=True))
        return dict(self.steps.arguments(), **table.columns(pairs, named=True))

    def saves(self, heights: Heights) -> bool:
        r"""
        Return whether :meth:`saved_arguments` is sure to have the weights of this path of the set.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([1, -1], energy=max).path_model()
            sage: rule.saves((0, 1, 0)), rule.saves((2999, 3000, 2999))
            (True, False)
        """
        if self.table is None or self.table.is_closed or self._longest is not None:
            return True
        return set(zip(heights, heights[1:], heights[2:])) <= self.table.samples.get(self._paths[0], {}).keys()

    def linear_weight(self, x: int, y: int, z: int) -> tuple[int, int]:
        r"""
        Return the scaled pair `(e, c)` of a vertex, or raise an error if it contradicts what the samples showed.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.linear_weight(1, 3, 2)
            (3, 0)
        """
        if self.table is None:
            return 0, 0
        if (x, y, z) not in self._scaled:
            # The job will want the next heights too, and each new reading checks the functions.
            if self.is_endless() and (x, y, z) not in self.table.values:
                self.table.read(islice(self._around(y, 16), 128), skip=True)
            [pair] = self.table.read([(int(x), int(y), int(z))]).values()
            energy, constant = (value * self.denominator for value in pair)
            place = f"the energy and the constant {show(pair)} at the heights {x}, {y}, {z}"
            if (energy, constant) != (int(energy), int(constant)):
                raise ValueError(
                    f"{place} must be multiples of 1/{self.denominator} like those near the start; give a length"
                )
            if _is_negative(*pair) and self._paths and self._longest is None and self._unsigned:
                raise ValueError(f"{place} give a negative weight, which no sampled height does; give a length")
            self._scaled[x, y, z] = int(energy), int(constant)
        return self._scaled[x, y, z]

    def vertex_weight(self, i: int, x: int, y: int, z: int) -> int:
        r"""
        Return the scaled weight of a vertex.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.vertex_weight(5, 1, 3, 2)
            15
        """
        energy, constant = self._scaled.get((x, y, z)) or self.linear_weight(x, y, z)
        return i * energy + constant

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
        Return 0, or ``-inf`` if weights can be negative; or ``inf`` if a monotone path has passed its end.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.least_to_come(1, 0, 2, 0)
            0
        """
        if self._paths is not None and self._least * self._greatest >= 0 and self._fewest_steps(y, end) == inf:
            return inf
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
        return 0 if self.table is None else inf

    def span(self, length: int) -> int:
        r"""
        Return a low guess at the number of coefficients in a sum, so that only hopeless ones are refused on it.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.span(100)
            313
        """
        pairs = self._judged or {(0, 0)}
        if self._fan == 1 or len(pairs) == 1:
            return 1
        # An eighth of the usual spread of the weights: L^2/4 if the energies differ, and L if only the constants do.
        return length**2 // 32 + 1 if len({e for e, _ in pairs}) > 1 else length // 8 + 1

    def steady(self, prec: int) -> int | None:
        r"""
        Return a position from which every vertex with an energy weighs at least ``prec``, unless weights are signed.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([2, -1], heights=range(4), energy=lambda a, b, c: b / 2).path_model()
            sage: rule.steady(10)
            10
        """
        if self.is_signed():
            return None
        # A scaled weight `ie + c` is at least `prec` from `i = (prec - c)/e` on.
        scaled = [(e * self.denominator, c * self.denominator) for e, c in self._judged or () if e]
        found = max([1, *(int((QQ(prec - c) / e).ceil()) for e, c in scaled)])
        # At a height that was not sampled, `e >= 1` and `e + c >= 0` still give `ie + c >= i - 1`.
        is_unknown = self.is_endless() and self.table is not None and self.table.given[0] is not None
        return max(found, prec + 1) if is_unknown else found

    def is_endless(self) -> bool:
        r"""
        Return whether the paths may reach more heights than can be gone through.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: [WeightedPaths([1, -1], L, energy=max).path_model().is_endless() for L in (10, None)]
            [False, True]
        """
        return VERTEX_BYTES * self._size > MAX_BYTES if self._paths is None else self._longest is None

    def useful_edges(self, layer: Layer, end: End, position: int, limit: int) -> set[Edge] | None:
        r"""
        Return the edges on which a path can go on from ``layer`` to the end below ``limit``, or ``None`` if not known.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: rule = WeightedPaths([1, -1], constant=lambda a, b, c: b > c).path_model()
            sage: sorted(rule.useful_edges({(0, 1): 0}, 0, 1, 2))
            [(0, 1), (1, 0)]
        """

        def beyond(border: int, side: int) -> dict[tuple[int, int], Any]:
            pairs = {**self._sampled(), **self._read(self._around(border, _NEAR), skip=True)}
            least: dict[tuple[int, int], Any] = {}
            for (x, y, z), (e, c) in pairs.items():
                if (y - border) * side > 0:
                    weight = max((position * e + c) * self.denominator, 0)
                    least[y - x, z - y] = min(weight, least.get((y - x, z - y), weight))
            return least

        return (
            None if self.table is None else useful_edges(self, layer, end, position, limit, self.vertex_weight, beyond)
        )
