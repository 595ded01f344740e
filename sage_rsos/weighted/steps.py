r"""
Which height may follow which

The steps are a list of differences on a strip, which may be endless, or the arrows of a finite graph.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from sage.graphs.generic_graph import GenericGraph
from sage.rings.integer_ring import ZZ
from sage.rings.semirings.non_negative_integer_semiring import NN
from sage.sets.non_negative_integers import NonNegativeIntegers
from sage.sets.set import Set_object_enumerated

from sage_rsos.lattice.checked_model import checked_strip
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.util.arguments import integer, integers, show
from sage_rsos.util.limits import MAX_LEVEL

NATURALS, INTEGERS = range(ENDLESS), range(-ENDLESS, ENDLESS)


class Steps(NamedTuple):
    r"""
    The heights, and either the ``differences`` or, for each height in turn, the heights ``following`` it.

    EXAMPLES::

        sage: from sage_rsos.weighted.steps import parse_steps
        sage: parse_steps({1: [2], 2: [2, 1]}, None)
        Steps(strip=range(1, 3), differences=None, following=((2,), (1, 2)))
    """

    strip: Sequence[int]
    differences: tuple[int, ...] | None
    following: tuple[tuple[int, ...], ...] | None

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of :func:`parse_steps`, as plain data.

        EXAMPLES::

            sage: from sage_rsos.weighted.steps import parse_steps
            sage: steps = parse_steps([1, -1], None)
            sage: steps.arguments()
            {'heights': None, 'steps': (-1, 1)}
        """
        if self.following is not None:
            return dict(steps=dict(zip(self.strip, self.following)), heights=None)
        return dict(steps=self.differences, heights=_PLAIN_STRIPS.get(self.strip, self.strip))

    def description(self) -> str:
        r"""
        Return the steps and the heights in words.

        EXAMPLES::

            sage: from sage_rsos.weighted.steps import parse_steps
            sage: steps = parse_steps([1, -1], None)
            sage: steps.description()
            'steps -1, 1 on the heights 0, 1, 2, ...'
        """
        if self.following is not None:
            return f"steps {show({x: list(ys) for x, ys in zip(self.strip, self.following)})}"
        if self.strip in (NATURALS, INTEGERS):
            strip = "the heights 0, 1, 2, ..." if self.strip == NATURALS else "all the integers"
        elif isinstance(self.strip, range):
            strip = f"the heights {self.strip[0]}..{self.strip[-1]}"
        else:
            strip = f"the heights {show(list(self.strip))}"
        return f"steps {show(list(self.differences or ()))[1:-1] or 'none'} on {strip}"


_PLAIN_STRIPS: dict[Any, Any] = {NATURALS: None, INTEGERS: "ZZ"}


def _collection(values: Any, name: str) -> tuple[int, ...]:
    r"""
    Return a list or a set of integers, sorted; none may be repeated, since a path is only its heights.

    EXAMPLES::

        sage: from sage_rsos.weighted.steps import _collection
        sage: _collection([1, 0, 0], "the steps")
        Traceback (most recent call last):
        ...
        ValueError: the steps must all differ, since a path is a list of heights, not [1, 0, 0]
    """
    found = integers(list(values) if isinstance(values, (Set, Set_object_enumerated)) else values, name)
    if len(set(found)) < len(found):
        raise ValueError(f"{name} must all differ, since a path is a list of heights, not {show(list(found))}")
    return tuple(sorted(found))


def _arrows(graph: Any) -> Iterator[tuple[Any, list[Any]]]:
    r"""
    Iterate over the vertices of a graph, each with the far end of every edge that leaves it.

    EXAMPLES::

        sage: from sage_rsos.weighted.steps import _arrows
        sage: sorted((x, sorted(ys)) for x, ys in _arrows(Graph([(1, 1), (1, 2)], loops=True)))
        [(1, [1, 2]), (2, [1])]
    """
    for x in graph:
        edges = graph.outgoing_edges(x, labels=False) if graph.is_directed() else graph.edges_incident(x, labels=False)
        yield x, [b if a == x else a for a, b in edges]


def parse_steps(steps: Any, heights: Any) -> Steps:
    r"""
    Return the arguments ``steps`` and ``heights`` of :class:`~sage_rsos.WeightedPaths`, checked.

    EXAMPLES::

        sage: from sage_rsos.weighted.steps import parse_steps
        sage: parse_steps([2, -1], [0, 1, 2])
        Steps(strip=range(0, 3), differences=(-1, 2), following=None)
    """
    if isinstance(steps, (Mapping, GenericGraph)):
        if heights is not None:
            raise ValueError(
                f"a dictionary or a graph names its own heights, so heights must be None, not {show(heights)}"
            )
        table = {
            integer(x, "each of the heights", None): _collection(ys, f"the heights after {show(x)}")
            for x, ys in (steps.items() if isinstance(steps, Mapping) else _arrows(steps))
        }
        strip = checked_strip({*table, *(y for ys in table.values() for y in ys)})
        return Steps(strip, None, tuple(table.get(x, ()) for x in strip))
    differences = _collection(steps, "the steps")
    for difference in differences:
        integer(difference, "a step", -MAX_LEVEL, MAX_LEVEL)
    if heights is None or heights is NN or isinstance(heights, NonNegativeIntegers):
        return Steps(NATURALS, differences, None)
    is_all = heights is ZZ or (isinstance(heights, str) and heights == "ZZ")
    return Steps(INTEGERS if is_all else checked_strip(heights), differences, None)
