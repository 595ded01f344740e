r"""
Sets of paths that have particles
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import inf
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.gas.box_ranking import GasRanker
from sage_rsos.gas.crystal import ParticleCrystal
from sage_rsos.gas.model import (
    Component,
    Configuration,
    Content,
    Displacements,
    Gas,
    component_count,
    component_sum,
    content_in,
    content_of,
    heaviest,
    lightest,
)
from sage_rsos.gas.sampling import random_configuration
from sage_rsos.lattice.ends import End
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show, unscaled
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LENGTH


class GasSet(PathSet):
    r"""
    A set of paths, or of their configurations, whose content can be fixed.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.sets import GasSet
        sage: isinstance(RSOSPaths(3), GasSet)
        True
    """

    _known_algorithms: tuple[str, ...] = ("transfer", "enumeration", "fermionic")
    #: How to pick one of several elements that have the same displacements.
    _tie_breakers = "fix the length and the last two heights, or list a set of that content"

    def __init__(
        self, gas: Gas, length: int | None, start: int, end: End, weight: int | None, content: Content | None
    ) -> None:
        r"""
        Find the components of the content, if there is one.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: TestSuite(RSOSPaths(2, content={1: 1, 2: 1})).run()
        """
        self._gas, self._content = gas, content
        self._components = () if content is None else tuple(gas.components(content, length, start, end))
        integer(max((c.length for c in self._components), default=0), "the length of the content", 0, MAX_LENGTH)
        super().__init__(gas.model, length, start, end, weight)
        self._by_grades = self._infinite or (length is None and content is None)

    def gas(self) -> Gas:
        r"""
        Return the bijection between paths and particles, on plain data.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).gas().charge(3)
            3/2
        """
        return self._gas

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, content={1.5: 1}).arguments()["content"]
            {'3/2': 1}
        """
        return dict(super().arguments(), content=self._gas.stored_content(self._content))

    def _possible_lengths(self) -> list[int] | None:
        r"""
        Return the lengths that can have an element; a content leaves finitely many.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={2: 3})._possible_lengths()
            [12]
        """
        if self._content is None:
            return super()._possible_lengths()
        return sorted({component.length for component in self._components})

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the set is plainly empty.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1/2: 1})._is_hopeless()
            True
        """
        if self._content is None:
            return super()._is_hopeless()
        return not any(self._weight is None or c.weight <= self._weight <= heaviest(c) for c in self._components)

    def _check_constraints(self, x: Any) -> None:
        r"""
        Check the length, the weight and the content of the element ``x``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(3, content={2: 1})._check_constraints(RSOSPath([1, 3, 1]))
            Traceback (most recent call last):
            ...
            ValueError: the content must be {2: 1} in this set, not {1: 1}
        """
        super()._check_constraints(x)
        if self._content is not None:
            arguments.require("content", self._gas.content_dict(self._content), x.content())

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 1, 2: 1})._count()
            3
        """
        return super()._count() if self._content is None else self._ranker().count()

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 1, 2: 1})._ranker().count()
            3
        """
        return super()._ranker() if self._content is None else shared_ranker(GasRanker, self._components, self._weight)

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from heights to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1})._codec()[0]((1, 3, 1))
            (0, -2, 0, -2)
        """
        if self._content is None:
            return super()._codec()
        gas, ranker = self._gas, self._ranker()
        return lambda heights: ranker.encode(gas.encode(heights)), lambda word: gas.decode(ranker.decode(word))

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, content={2: 1})._algorithms()
            ['fermionic', 'enumeration']
        """
        return super()._algorithms() if self._content is None else ["fermionic", "enumeration"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, content={1: 1, 2: 1})._series(None, "fermionic", False)
            t^16 + t^12 + t^8
        """
        if self._content is None:
            return super()._series(prec, algorithm, progress)
        return sum((component_sum(component, prec) for component in self._components), ZERO)

    def _drawn(self, log_t: float) -> Any:
        r"""
        Return an element with probability proportional to `t` to its scaled weight, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(2, content={1: 1, 2: 1})._drawn(1000.0r)
            {1: [2], 2: [0]}
        """
        if self._content is None:
            return super()._drawn(log_t)
        if not self._components:
            return None
        return self.from_plain_configuration(random_configuration(self._components, log_t))

    def _all_components(self) -> Iterable[Component]:
        r"""
        Return the components that can have an element of this finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: [component.weight for component in RSOSPaths(2, 4)._all_components()]
            [8, 4, 0]
        """
        if self._content is not None:
            return self._components
        shapes = ((length, self._start, self._end) for length in self._summed_lengths(None))
        return [component for shape in shapes for component in self._gas.contents(*shape)]

    def _content_counts(self) -> dict[Content, Integer]:
        r"""
        Return the number of elements of each content that occurs.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 5)._content_counts()
            {((1, 2), (3, 1)): 1, ((2, 1), (3, 1)): 2}
        """
        counts: dict[Content, Integer] = {}
        for component in () if self._is_hopeless() else self._all_components():
            if size := component_count(component, self._weight):
                content = content_in(component)
                counts[content] = counts.get(content, 0) + size
        return counts

    @defers_interrupts
    def _counted(self, statistic: str, progress: bool) -> dict[Any, Integer] | None:
        r"""
        Return the distribution of the weight or of the content, which need no listing, else ``None``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 5)._counted("content", False)
            {((1/2, 2), (3/2, 1)): 1, ((1, 1), (3/2, 1)): 2}
        """
        if statistic != "content":
            return super()._counted(statistic, progress)
        named = self._gas.content_dict
        return dict(sorted((tuple(sorted(named(c).items())), size) for c, size in self._content_counts().items()))

    def _table(self, displacements: Any) -> Displacements:
        r"""
        Return a dictionary ``{charge: displacements}`` as plain data; the bounds are not checked.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1)._table({3/2: [0], 1: [0, 1], 1/2: []})
            ((2, (1, 0)), (3, (0,)))
        """
        lists = [(size, integers(parts, "the displacements")) for size, parts in self._gas.by_size(displacements)]
        return tuple((size, tuple(sorted(parts, reverse=True))) for size, parts in lists if parts)

    def _only_fit(self, table: Displacements, components: Iterable[Component], length: int | None) -> Any:
        r"""
        Return the one element of the set that has these displacements in one of the components.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(1, content={1: 1, 3/2: 1})
            sage: P._only_fit(((2, (2,)), (3, (0,))), P.components(), None)
            Traceback (most recent call last):
            ...
            ValueError: a displacement of charge 1 must be an integer from 0 to 1, not 2
        """
        gas, parts = self._gas, dict(table)
        errors, fitting = [], []
        for component in components:
            try:
                arguments.require("length", length, arguments.length(component.length))
                for box in component.boxes:
                    for part in (parts[box.size][0], parts[box.size][-1]):
                        bound = None if box.bound == inf else box.bound
                        integer(part, f"a displacement of charge {gas.charge(box.size)}", 0, bound)
                element = self.from_plain_configuration((table, component.frame))
                self._check_constraints(element)
                fitting.append(element)
            except ValueError as error:
                errors.append(error)
        if len(fitting) > 1:
            raise ValueError(
                f"{len(fitting)} paths have the displacements {show(fitting[0].displacements())}; "
                f"{self._tie_breakers}, as in {fitting[0]}"
            )
        if not fitting:
            content = show(gas.content_dict(content_of(table)))
            raise errors[0] if errors else ValueError(f"no element of {self} has the content {content}")
        return fitting[0]

    def from_displacements(self, displacements: Any) -> Any:
        r"""
        Return the element whose particles have these displacements; this undoes ``displacements``.

        INPUT:

        - ``displacements`` -- a dictionary ``{charge: list of displacements}``; each list may come in any order

        If several elements have them, the error says so. A set of one length and one last edge has fewer.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths, RSOSPaths
            sage: RSOSPaths(1).from_displacements({1: [1], 3/2: [0]})
            [1, 3, 1, 3, 3, 1]
            sage: BressoudPaths(7, 3).from_displacements({1: [0], 2: [1]})
            [0, 1, 0, 0, 1, 2, 1, 0]
        """
        table = self._table(displacements)
        return self._only_fit(
            table, self._gas.components(content_of(table), self._length, self._start, self._end), None
        )

    def from_plain_configuration(self, configuration: Configuration) -> Any:
        r"""
        Return the element of a configuration of :meth:`gas`, which is not checked.

        INPUT:

        - ``configuration`` -- a pair (displacements, frame) of plain data

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(1)
            sage: P.from_plain_configuration(P.gas().encode((1, 3, 3, 1)))
            [1, 3, 3, 1]
        """
        return self.element_class(self, self._gas.decode(configuration))

    def components(self, job: str = "a list of components") -> tuple[Component, ...]:
        r"""
        Return the parts of a fixed content that fill boxes of their own.

        INPUT:

        - ``job`` -- (optional) what an error message says that they were needed for

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 1, 2: 1}).components()[0].boxes
            (Box(size=4, number=1, bound=0, unit=2),
             Box(size=2, number=1, bound=2, unit=4))
            sage: RSOSPaths(3, 4).components()
            Traceback (most recent call last):
            ...
            ValueError: a list of components needs a fixed content and a free weight, which RSOS paths of
            level 3, fusion 2, length 4, from 1 to 1 does not have
        """
        if self._content is None or self._weight is not None:
            raise ValueError(f"{job} needs a fixed content and a free weight, which {self} does not have")
        if not self._components:
            raise ValueError(f"{job} needs an element, and {self} is empty")
        return self._components

    def minimal_weight_element(self) -> Any:
        r"""
        Return the minimal-weight configuration of a fixed content: every displacement is 0.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1/2: 1, 1: 1, 3/2: 1, 5/2: 1}).minimal_weight_element().steps()
            'UUHDDUHHDUD'
        """
        component = min(self.components("a minimal-weight element"), key=lambda c: c.weight)
        return self.from_plain_configuration(lightest(component))

    def minimal_weight(self) -> Any:
        r"""
        Return the least weight of a fixed content; for the paper's vacuum it is `nBn + n_{1/2}/2`.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(4, content={3: 1, 5/2: 1, 2: 2, 3/2: 2, 1: 1, 1/2: 3}).minimal_weight()
            143
        """
        return unscaled(min(c.weight for c in self.components("a minimal weight")), self._denominator)

    def crystal(self) -> ParticleCrystal:
        r"""
        Return the elements of a fixed content as a classical crystal.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: C = RSOSPaths(3, content={3/2: 1, 5/2: 1}).crystal()
            sage: C.index_set()
            ((3/2, 1), (3/2, 2), (3/2, 3), (3/2, 4))
            sage: C.module_generators[0].f((3/2, 1))
            [1, 3, 5, 5, 3, 3, 5, 3, 1]
        """
        if self._content is not None and self._infinite:
            raise ValueError(f"a crystal needs a finite set, and {self} is infinite; give a max_length")
        return ParticleCrystal(self)

    @defers_interrupts
    def contents(self) -> list[dict[Any, Integer]]:
        r"""
        Return the particle contents that the elements have.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, 6).contents()
            [{3/2: 2}, {1/2: 1, 1: 1, 3/2: 1}, {1/2: 3, 3/2: 1}, {1: 3}]
        """
        if self._content is not None:
            return [] if self.is_empty() else [self._gas.content_dict(self._content)]
        self._require_finite("a list of contents")
        if self._weight is not None:
            found = set(self._content_counts())
        else:
            found = set() if self.is_empty() else set(map(content_in, self._all_components()))
        return [self._gas.content_dict(content) for content in sorted(found, key=lambda c: c[::-1], reverse=True)]
