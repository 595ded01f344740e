r"""
Sets of paths that have particles
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.gas.box_ranking import GasRanker
from sage_rsos.gas.crystal import ParticleCrystal
from sage_rsos.gas.model import Component, Configuration, Content, Gas, component_sum, content_in, heaviest, lightest
from sage_rsos.lattice.heights import End
from sage_rsos.lattice.paths import PathSet
from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, unscaled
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

    def _longest(self) -> int | None:
        r"""
        Return the greatest length, or ``None`` if the constraints leave it free.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={2: 3})._longest()
            12
        """
        return self._length if self._content is None else max((c.length for c in self._components), default=0)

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

    def from_plain_configuration(self, configuration: Configuration) -> Any:
        r"""
        Return the element of a configuration of :meth:`gas`, which is not checked.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(1)
            sage: P.from_plain_configuration(P.gas().encode((1, 3, 3, 1)))
            [1, 3, 3, 1]
        """
        return self.element_class(self, self._gas.decode(configuration))

    def components(self, job: str = "a list of components") -> tuple[Component, ...]:
        r"""
        Return the parts of a fixed content that fill boxes of their own; ``job`` is for the error message.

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
        Return the weight `nBn + n_{1/2}/2` of the minimal-weight configuration of a fixed content.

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
        self._require_finite("a list of contents")
        if self.is_empty():
            return []
        if self._content is not None:
            return [self._gas.content_dict(self._content)]
        weight, found = self._weight, self._gas.contents(self._length, self._start, self._end)
        kept = {content_in(c) for c in found if weight is None or component_sum(c, weight + 1)[weight]}
        return [self._gas.content_dict(content) for content in sorted(kept, key=lambda c: c[::-1], reverse=True)]
