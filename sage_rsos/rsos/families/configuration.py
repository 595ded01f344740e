r"""
Particle configurations
"""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.misc.latex import latex
from sage.rings.integer import Integer

from sage_rsos.gas.element import GasElement
from sage_rsos.gas.model import Configuration, content_of
from sage_rsos.lattice.heights import Heights
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos import families
from sage_rsos.rsos.families.base import RSOSElement
from sage_rsos.rsos.particles import contents, fermi_gas
from sage_rsos.rsos.particles.fermi_gas import FermiGas
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.storage import reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import half
from sage_rsos.util.limits import MAX_LEVEL


class ParticleConfiguration(RSOSElement, GasElement):
    r"""
    Charged particles, each displaced from its place in the minimal-weight configuration.

    With `M` and `m_j` as in the paper, a displacement lies in `0..M-1` for
    charge 1/2, in `0..M` for charge 1 and in `0..m_j` for a charge `j \ge 3/2`.
    Each unit weighs 1, but 2 for charge 1.

    INPUT:

    - ``displacements`` -- a dictionary ``{charge: list of displacements}``; a
      charge may be written ``3/2``, ``1.5``, ``Fraction(3, 2)`` or ``"3/2"``
    - ``k`` -- the level; the default is the least that fits

    EXAMPLES::

        sage: from sage_rsos import ParticleConfiguration
        sage: c = ParticleConfiguration({3/2: [1], 5/2: [0]}); c
        {3/2: [1], 5/2: [0]}
        sage: c.weight(), c.to_path().steps(), c.to_operator_string()
        (15, 'UUHDHUDD', a*_7^2 a_5 a*_4 a*_3 a_2 a_1^2)
        sage: ParticleConfiguration({3/2: [5], 5/2: [0]})
        Traceback (most recent call last):
        ...
        ValueError: a displacement of charge 3/2 must be an integer from 0 to 4, not 5
    """

    _family = 1
    _marks = ("particles",)

    @staticmethod
    def __classcall_private__(cls: type, displacements: Any, k: Any = None) -> ParticleConfiguration:
        r"""
        Check the displacements and find the parent.

        TESTS::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]}).parent()
            Particle configurations of level 2, length 4
        """
        displacements = unwrapped(displacements)
        if isinstance(displacements, ParticleConfiguration):
            return displacements.at_level(k)
        if isinstance(displacements, RSOSElement):
            return displacements.at_level(k).to_particle_configuration()
        data = contents.parse_displacements(
            displacements, FermiGas(RSOSRule(MAX_LEVEL if k is None else arguments.level(k), 2))
        )
        if k is None:
            k = max(0, data[-1][0] - 2) if data else 0
        length = contents.content_length(content_of(data))
        return families.ParticleConfigurations(k, length).from_plain_configuration((data, None))

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import ParticleConfiguration
            sage: loads(dumps(ParticleConfiguration({2: [0]})))
            {2: [0]}
        """
        table = {str(half(size)): parts for size, parts in self._data}
        return reduction("from_displacements", {"displacements": table}, self.parent())

    def _heights(self) -> Heights:
        r"""
        Return the heights of the path.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._heights()
            (1, 3, 5, 3, 1)
        """
        return fermi_gas.displacements_to_heights(self._data)

    def _scaled_weight(self) -> int:
        r"""
        Return twice the weight, from the content and the displacements.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._scaled_weight()
            8
        """
        component, table = self.component(), dict(self._configuration()[0])
        return component.weight + sum(box.unit * sum(table[box.size]) for box in component.boxes)

    def _configuration(self) -> Configuration:
        r"""
        Return the displacements and the frame, as plain data.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._configuration()[0]
            ((4, (0,)),)
        """
        return self._data, None

    def _line(self, unicode: bool) -> str:
        r"""
        Return the displacements as a dictionary.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._line(False)
            '{2: [0]}'
        """
        return str(self.displacements())

    def _formula(self) -> str:
        r"""
        Return the displacements as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._formula()
            '\\left\\{2 : \\left[0\\right]\\right\\}'
        """
        return str(latex(self.displacements()))

    def length(self) -> Integer:
        r"""
        Return the length `2 \sum_j j n_j` of the path.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [0, 0], 3/2: [0]}).length()
            7
        """
        return Integer(contents.content_length(content_of(self._data)))

    @combinatorial_map(name="to RSOS path")
    def to_path(self) -> Any:
        r"""
        Return the vacuum path with these particles.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1], 3/2: [0]}).to_path()
            [1, 3, 1, 3, 3, 1]
        """
        return families.RSOSPaths(self.level(), self.length()).from_plain_configuration((self._data, None))

    @combinatorial_map(name="to operator string")
    def to_operator_string(self) -> Any:
        r"""
        Return the string of operators; it does not see particles of charge 1 and displacement 0.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1, 0], 3/2: [0]}).to_operator_string()
            a*_4 a_3
        """
        parent = families.OperatorStrings(self.level())
        return parent.element_class(parent, fermi_gas.displacements_to_operators(self._data))

    def _test_round_trips(self, **options: Any) -> None:
        r"""
        Check that the bijections keep the weight and are undone by their inverses.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1, 0], 3/2: [0]})._test_round_trips()
        """
        tester, path, string = self._tester(**options), self.to_path(), self.to_operator_string()
        tester.assertEqual((path.weight(), string.weight()), (self.weight(), self.weight()))
        tester.assertEqual(path.to_particle_configuration(), self)
        tester.assertEqual(string.to_particle_configuration(self.length()), self)
        tester.assertEqual(path.to_operator_string(), string)
