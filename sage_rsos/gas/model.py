r"""
What a model supplies to have particles

The paths of one *content*, the numbers of particles of each charge, fall into
*components*. Those of one component are the tuples of partitions in given
boxes, and a *frame* holds whatever else is needed to rebuild a path.

A charge is named here by an integer, its *size*. A content is a sorted tuple of
pairs (size, number), and displacements a sorted tuple of pairs (size, parts).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

from sage.misc.abstract_method import abstract_method
from sage.rings.integer import Integer

from sage_rsos.qseries.polynomials import ONE, Polynomial, gaussian, product, remaining, shifted
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import check_cost

Content = tuple[tuple[int, int], ...]
Displacements = tuple[tuple[int, tuple[int, ...]], ...]
#: The displacements and the frame.
Configuration = tuple[Displacements, Any]


class Box(NamedTuple):
    r"""
    The room of ``number`` particles of one ``size``.

    Their displacements lie in ``0..bound``, and each step adds ``unit`` to the scaled weight.
    If nothing limits the length of the path, the bound is the float ``inf``.

    EXAMPLES::

        sage: from sage_rsos.gas.model import Box
        sage: Box(3, 1, 4, 2).bound
        4
    """

    size: int
    number: int
    bound: Any
    unit: int


class Component(NamedTuple):
    r"""
    The paths of one content and frame: their boxes, from the largest size down, least scaled weight and length.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(1, content={3/2: 1}).components()[0].boxes
        (Box(size=3, number=1, bound=0, unit=2),)
    """

    frame: Any
    boxes: tuple[Box, ...]
    weight: int
    length: int


@dataclass(frozen=True)
class Gas:
    r"""
    The bijection between the paths of a model and partitions in boxes.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(1).gas().encode((1, 3, 1, 3, 3, 1))[0]
        ((2, (1,)), (3, (0,)))
    """

    model: Any

    @abstract_method
    def size(self, charge: Any) -> Any:
        r"""
        Return the size of a charge, or raise an error if the model has no such charge.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: gas.size(3/2)
            3
        """

    @abstract_method
    def charge(self, size: int) -> Any:
        r"""
        Return the charge of a size.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: gas.charge(3)
            3/2
        """

    @abstract_method
    def encode(self, heights: tuple[int, ...]) -> Any:
        r"""
        Return the configuration of a path.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: gas.encode((1, 3, 3, 1))[0]
            ((3, (0,)),)
        """

    @abstract_method
    def decode(self, configuration: Configuration) -> Any:
        r"""
        Return the heights of a configuration.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: gas.decode(gas.encode((1, 3, 3, 1)))
            (1, 3, 3, 1)
        """

    @abstract_method
    def component(self, content: Content, frame: Any) -> Any:
        r"""
        Return the component of a content in a frame.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: gas.component(((3, 1),), gas.encode((1, 3, 3, 1))[1]).weight
            3
        """

    @abstract_method
    def components(self, content: Content, length: int | None, start: int, end: Any) -> Any:
        r"""
        Return the components of a content that have this boundary, of one length or of all.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: [component.length for component in gas.components(((3, 1),), None, 1, 1)]
            [3]
        """

    @abstract_method
    def contents(self, length: int, start: int, end: Any) -> Any:
        r"""
        Return the components of every content that have this length and boundary.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: gas = RSOSPaths(1).gas()
            sage: len(list(gas.contents(6, 1, 1)))
            4
        """

    def by_size(self, mapping: Any) -> list[tuple[int, Any]]:
        r"""
        Return the items of a dictionary keyed by charges, keyed and sorted by size.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).gas().by_size({1.5: "a", 1: "b"})
            [(2, 'b'), (3, 'a')]
        """
        if not isinstance(mapping, Mapping):
            raise TypeError(f"particles must be given as a dictionary keyed by charge, not {show(mapping)}")
        items: dict[int, Any] = {}
        for charge, value in mapping.items():
            size = self.size(charge)
            if size in items:
                raise ValueError(f"a charge must be given once, and {self.charge(size)} is given twice")
            items[size] = value
        return sorted(items.items())

    def parse_content(self, mapping: Any) -> Content:
        r"""
        Return the content of a dictionary ``{charge: number}``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).gas().parse_content({3/2: 2, 1: 0, "1/2": 1})
            ((1, 1), (3, 2))
        """
        numbers = [(size, integer(number, "a number of particles")) for size, number in self.by_size(mapping)]
        return tuple(item for item in numbers if item[1])

    def content_dict(self, content: Content) -> dict[Any, Integer]:
        r"""
        Return a content as a dictionary ``{charge: number}``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).gas().content_dict(((1, 2), (3, 1)))
            {1/2: 2, 3/2: 1}
        """
        return {self.charge(size): Integer(number) for size, number in content}

    def stored_content(self, content: Content | None) -> dict[str, int] | None:
        r"""
        Return a content with its charges as text, which every constructor reads back.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).gas().stored_content(((1, 2), (3, 1)))
            {'1/2': 2, '3/2': 1}
        """
        return None if content is None else {str(self.charge(size)): number for size, number in content}


def content_of(displacements: Displacements) -> Content:
    r"""
    Return the content of a configuration.

    EXAMPLES::

        sage: from sage_rsos.gas.model import content_of
        sage: content_of(((2, (1, 0)), (3, (0,))))
        ((2, 2), (3, 1))
    """
    return tuple((size, len(parts)) for size, parts in displacements)


def content_in(component: Component) -> Content:
    r"""
    Return the content of a component.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.model import content_in
        sage: content_in(RSOSPaths(1, content={1: 2, 3/2: 1}).components()[0])
        ((2, 2), (3, 1))
    """
    return tuple((box.size, box.number) for box in reversed(component.boxes))


def lightest(component: Component) -> Configuration:
    r"""
    Return the configuration of a component whose displacements are all 0.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.model import lightest
        sage: lightest(RSOSPaths(1, content={1: 2, 3/2: 1}).components()[0])[0]
        ((2, (0, 0)), (3, (0,)))
    """
    return tuple((size, (0,) * number) for size, number in content_in(component)), component.frame


def heaviest(component: Component) -> int:
    r"""
    Return the greatest scaled weight in a component.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.model import heaviest
        sage: heaviest(RSOSPaths(1, content={1: 2, 3/2: 1}).components()[0])
        11
    """
    return component.weight + sum(box.number * box.bound * box.unit for box in component.boxes)


def component_sum(component: Component, prec: int | None) -> Polynomial:
    r"""
    Return the series of a component, a power times a Gaussian binomial for each box.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.model import component_sum
        sage: component_sum(RSOSPaths(3, content={1: 1, 5/2: 1}).components()[0], None)
        t^27 + t^23 + t^19 + t^15
    """
    size = heaviest(component) if prec is None else min(heaviest(component), prec)
    check_cost("the series of this content", size * (16 + size**0.5))
    rest, series = remaining(prec, component.weight), ONE
    for box in component.boxes:
        bound = box.bound if rest is None else min(box.bound, rest // box.unit)  # a larger part is too heavy
        series = product(series, gaussian(box.number + bound, box.number, rest, box.unit), rest)
    return shifted(series, component.weight, prec)


def component_count(component: Component, weight: int | None) -> Integer:
    r"""
    Return the number of paths in a component, or of those that have a scaled ``weight``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.model import component_count
        sage: component = RSOSPaths(3, content={1: 1, 5/2: 1}).components()[0]
        sage: component_count(component, None), component_count(component, 19)
        (4, 1)
    """
    if weight is None:
        return Integer(prod(Integer(box.number + box.bound).binomial(box.number) for box in component.boxes))
    if not component.weight <= weight <= heaviest(component):
        return Integer(0)
    excess = weight - component.weight
    return component_sum(component._replace(weight=0), excess + 1)[excess]
