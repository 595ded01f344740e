r"""
Sets of particle configurations
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_rsos.gas.model import Configuration, content_of
from sage_rsos.lattice.ends import End
from sage_rsos.lattice.path_set import checked_end
from sage_rsos.rsos.families.base import RSOSElement, RSOSGasSet
from sage_rsos.rsos.families.configuration import ParticleConfiguration
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show


class ParticleConfigurations(RSOSGasSet):
    r"""
    The configurations of particles that the RSOS paths with a given boundary have.

    At fusion `n` a charge is a multiple of `1/n`, at most `k/n + 1`.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``length`` -- (optional) the length of the paths, which for the vacuum at fusion 2 is twice the total
      charge; with no length and no content the set is infinite, and graded by length
    - ``start``, ``end``, ``fusion`` -- (default: 1, 1 and 2) as for :class:`~sage_rsos.RSOSPaths`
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
    _tie_breakers = "give the last two heights, the length or the branch"

    @staticmethod
    def __classcall_private__(
        cls: Any,
        k: Any,
        length: Any = None,
        *,
        start: Any = 1,
        end: Any = 1,
        fusion: Any = 2,
        content: Any = None,
        weight: Any = None,
    ) -> ParticleConfigurations:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, content={1.5: 1}) is ParticleConfigurations(1, content={"3/2": 1, 1: 0})
            True
        """
        return super().__classcall__(cls, **cls._normalized(k, length, start, end, fusion, weight, content))

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(2, 6)
            Particle configurations of level 2, length 6
        """
        if (self._model.n, self._start, self._end) == (2, 1, 1):
            return f"Particle configurations of level {self._model.k}{self._constraints()}"
        return super()._repr_()

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, fusion=1)._title()
            'Particle configurations of level 3, fusion 1'
        """
        return f"Particle configurations of level {self._model.k}, fusion {self._model.n}"

    def _converted(self, x: Any) -> Any:
        r"""
        Return a path, a string or a configuration of another level as a configuration of this one.

        EXAMPLES::

            sage: from sage_rsos import OperatorString, ParticleConfigurations
            sage: ParticleConfigurations(3, 5)._converted(OperatorString("a*_2 a_1"))
            {1: [0], 3/2: [0]}
        """
        if isinstance(x, RSOSElement) and not (isinstance(x, ParticleConfiguration) and x.level() == self.level()):
            return RSOSPaths(**self.arguments())(x).to_particle_configuration()
        return x

    def _parse(self, x: Any) -> Configuration:
        r"""
        Return the data of a configuration or a dictionary, checked.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1)._parse({2: [0]})
            Traceback (most recent call last):
            ...
            ValueError: a charge must be at most k/2 + 1 = 3/2 at level 1, not 2
        """
        if not isinstance(x, ParticleConfiguration):
            return self._found(x, self._end, self._length, None)
        arguments.require("fusion", self._model.n, x.fusion())
        frame = x.plain_data()[1]
        self._check_boundary((frame.start, *frame.end))
        here = self.element_class(
            self, self._found(x.displacements(), frame.end or frame.start, frame.length, x.branch())
        )
        arguments.require("level", self._model.k, self._model.k if here == x else x.level())
        return here.plain_data()

    def _found(self, mapping: Any, end: End, length: int | None, branch: int | None) -> Configuration:
        r"""
        Return the one configuration of the set with these displacements, end, length and branch.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1)._found({1: [2], 3/2: [0]}, 1, None, None)
            Traceback (most recent call last):
            ...
            ValueError: a displacement of charge 1 must be an integer from 0 to 1, not 2
        """
        table = self._table(mapping)
        content = content_of(table)
        found = self._gas.components(content, length if end is None else None, self._start, end)
        found = [c for c in found if branch is None or c.frame.cap == branch]
        if not found:
            message = f"no path from {self._start} to {end} has the content {show(self._gas.content_dict(content))}"
            sizes = dict(table).keys()  # twice the charges, at fusion 2
            if self._model.n == 2 and 1 in sizes and max(sizes) <= 2:
                message += "; a particle of charge 1/2 needs a particle of charge at least 3/2 to sit in"
            raise ValueError(message)
        return self._only_fit(table, found, length).plain_data()

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from configurations to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, 3)._codec()[1]((1, 3, 3, 1))[0]
            ((3, (0,)),)
        """
        if self._content is None:  # the words are the heights of the paths
            return self._gas.decode, self._gas.encode
        return self._ranker().encode, self._ranker().decode

    def from_heights(self, heights: Any) -> ParticleConfiguration:
        r"""
        Return the configuration of the path with these heights.

        INPUT:

        - ``heights`` -- a list of integers

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1).from_heights([1, 3, 1, 3, 3, 1])
            {1: [1], 3/2: [0]}
        """
        return self(RSOSPaths(**self.arguments())(heights))

    def from_plain_configuration(self, configuration: Configuration) -> ParticleConfiguration:
        r"""
        Return the element of a configuration of :meth:`gas`, which is not checked.

        INPUT:

        - ``configuration`` -- a pair (displacements, frame) of plain data

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: C = ParticleConfigurations(1)
            sage: C.from_plain_configuration(C.gas().encode((1, 3, 3, 1)))
            {3/2: [0]}
        """
        return self.element_class(self, configuration)

    def from_displacements(
        self, displacements: Any, *, end: Any = None, length: Any = None, branch: Any = None
    ) -> ParticleConfiguration:
        r"""
        Return the configuration ``{charge: displacements}``.

        Particles of one charge are identical, so their displacements may come in any order. If the set
        has several such configurations, the ``end``, the ``length`` or the ``branch`` picks one.

        INPUT:

        - ``displacements`` -- a dictionary ``{charge: list of displacements}``
        - ``end`` -- (optional) the last height, or the last two
        - ``length`` -- (optional) the length of the path
        - ``branch`` -- (optional) 1 or -1

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1).from_displacements({3/2: [0]})
            {3/2: [0]}
            sage: ParticleConfigurations(3, end=None).from_displacements({5/2: [0]}, end=(3, 3), branch=-1)
            {5/2: [0]} from 1 to (3, 3), length 5, branch -
        """
        if end is None and length is None and branch is None:
            return self(displacements)
        branch = {"+": 1, "-": -1}.get(branch, branch) if isinstance(branch, str) else branch
        if branch not in (None, 1, -1):
            raise ValueError(f"the branch must be 1 or -1, not {show(branch)}")
        end = self._end if end is None else checked_end(self._model, end)
        data = self._found(displacements, end, self._length if length is None else arguments.length(length), branch)
        self._check_boundary((data[1].start, *data[1].end))
        return self.element_class(self, data)
