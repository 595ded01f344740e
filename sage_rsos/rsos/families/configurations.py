r"""
Sets of particle configurations
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_rsos.gas.model import Configuration, Displacements
from sage_rsos.rsos import families
from sage_rsos.rsos.families.base import RSOSGasSet
from sage_rsos.rsos.families.configuration import ParticleConfiguration
from sage_rsos.rsos.particles import contents, fermi_gas


class ParticleConfigurations(RSOSGasSet):
    r"""
    The configurations of particles of charge at most `k/2 + 1`.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``length`` -- twice the total charge; with no length and no content the
      set is infinite, and graded by length
    - ``content`` -- (optional) a dictionary ``{charge: number}``
    - ``weight`` -- (optional) a multiple of 1/2

    A configuration has the rank that its path has under the same constraints.

    EXAMPLES::

        sage: from sage_rsos import ParticleConfigurations
        sage: C = ParticleConfigurations(3, content={1: 1, 5/2: 1}); C
        Particle configurations of level 3, content {1: 1, 5/2: 1}
        sage: C.list()
        [{1: [0], 5/2: [0]},
         {1: [1], 5/2: [0]},
         {1: [2], 5/2: [0]},
         {1: [3], 5/2: [0]}]
        sage: C.generating_series()
        t^15 + t^19 + t^23 + t^27
    """

    Element = ParticleConfiguration

    @staticmethod
    def __classcall_private__(
        cls: Any, k: Any, length: Any = None, *, content: Any = None, weight: Any = None
    ) -> ParticleConfigurations:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1.5: 1}) is ParticleConfigurations(1, content={"3/2": 1, 1: 0})
            True
        """
        return super().__classcall__(cls, **cls._normalized(k, length, 1, 1, 2, weight, content))

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(2, 6)
            Particle configurations of level 2, length 6
        """
        return f"Particle configurations of level {self._model.k}{self._constraints()}"

    def _converted(self, x: Any) -> Any:
        r"""
        Return a path or a string as a configuration.

        EXAMPLES::

            sage: from sage_rsos import OperatorString, ParticleConfigurations
            sage: ParticleConfigurations(3, 5)._converted(OperatorString("a*_2 a_1"))
            {1: [0], 3/2: [0]}
        """
        if isinstance(x, (families.RSOSPath, families.OperatorString)):
            return families.RSOSPaths(**self.arguments())(x).to_particle_configuration()
        return x

    def _parse(self, x: Any) -> Displacements:
        r"""
        Return the data of a configuration or a dictionary, checked.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1)._parse({2: [0]})
            Traceback (most recent call last):
            ...
            ValueError: a charge must be at most k/2 + 1 = 3/2 at level 1, not 2
        """
        data = contents.parse_displacements(x.displacements() if isinstance(x, ParticleConfiguration) else x, self._gas)
        self._check_constraints(self.element_class(self, data))
        return data

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from displacements to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, 3)._codec()[1]((1, 3, 3, 1))
            ((3, (0,)),)
        """
        if self._content is not None:
            ranker = self._ranker()
            return lambda data: ranker.encode((data, None)), lambda word: ranker.decode(word)[0]
        return fermi_gas.displacements_to_heights, fermi_gas.heights_to_displacements

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, 3)._algorithms()
            ['fermionic', 'transfer', 'enumeration', 'schilling', 'walks']
        """
        return sorted(super()._algorithms(), key=lambda name: name != "fermionic")

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, 4).arguments()["k"]
            3
        """
        return {key: value for key, value in super().arguments().items() if key not in ("start", "end", "fusion")}

    def from_plain_configuration(self, configuration: Configuration) -> ParticleConfiguration:
        r"""
        Return the element of a configuration of :meth:`gas`, which is not checked.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: C = ParticleConfigurations(1)
            sage: C.from_plain_configuration(C.gas().encode((1, 3, 3, 1)))
            {3/2: [0]}
        """
        return self.element_class(self, configuration[0])

    def from_displacements(self, displacements: Any) -> ParticleConfiguration:
        r"""
        Return the configuration ``{charge: displacements}``; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1).from_displacements({3/2: [0]})
            {3/2: [0]}
        """
        return self(displacements)
