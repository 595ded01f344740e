r"""
Particle configurations
"""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.misc.latex import latex
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.gas.model import Configuration
from sage_rsos.lattice.ends import Heights, last_height
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos.families.base import RSOSElement, RSOSGasElement
from sage_rsos.rsos.families.path import unchecked_path
from sage_rsos.rsos.particles.frames import depends_on_level
from sage_rsos.rsos.rule import RSOSRule, least_level
from sage_rsos.storage import reduction
from sage_rsos.util.arguments import integers
from sage_rsos.util.limits import MAX_LEVEL

# These modules import this one, since the objects refer to each other; they are looked up at first use.
ParticleConfigurations = LazyImport("sage_rsos.rsos.families.configurations", "ParticleConfigurations")
unchecked_string = LazyImport("sage_rsos.rsos.families.string", "unchecked_string")


def unchecked_configuration(configuration: Configuration, rule: RSOSRule) -> ParticleConfiguration:
    r"""
    Return plain data as a configuration, in the set of its length and boundary.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.rsos.families.configuration import unchecked_configuration
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: unchecked_configuration(RSOSPaths(1).gas().encode((1, 3, 3)), RSOSRule(1, 2)).parent()
        Particle configurations of level 1, fusion 2, length 2, from 1 to 3
    """
    start, end, length, _ = configuration[1]
    parent = ParticleConfigurations(rule.k, length, start=start, end=end[1] if end else start, fusion=rule.n)
    return parent.element_class(parent, configuration)


class ParticleConfiguration(RSOSGasElement):
    r"""
    Charged particles, each displaced from its place in the minimal-weight configuration.

    For a vacuum path of fusion 2, with `M` and `m_j` as in the paper, a displacement
    lies in `0..M-1` for charge 1/2, in `0..M` for charge 1 and in `0..m_j` for a charge
    `j \ge 3/2`. Each unit weighs 1, but 2 for charge 1 at fusion 2. A configuration
    carries its boundary, on which those ranges depend.

    INPUT:

    - ``displacements`` -- a dictionary ``{charge: list of displacements}``; a
      charge may be written ``3/2``, ``1.5``, ``Fraction(3, 2)`` or ``"3/2"``.
      A configuration, a path or a string keeps its level, fusion and boundary.
    - ``k`` -- the level; the default is the least that fits
    - ``start``, ``end``, ``fusion`` -- (default: 1, 1 and 2) as for :class:`~sage_rsos.RSOSPaths`
    - ``length``, ``branch`` -- (optional) the length, and 1 or -1; needed only if several paths have these
      displacements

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
    def __classcall_private__(
        cls: type,
        displacements: Any,
        k: Any = None,
        *,
        start: Any = 1,
        end: Any = 1,
        fusion: Any = 2,
        length: Any = None,
        branch: Any = None,
    ) -> ParticleConfiguration:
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
            return displacements.to_particle_configuration(k=k)
        if k is None:
            widest = ParticleConfigurations(MAX_LEVEL, 0, start=start, end=end, fusion=fusion)
            given, n = widest.arguments(), widest.path_model().n
            # The least level that has the start, the end, and the largest charge 1 + k/n.
            ends = given["end"] if isinstance(given["end"], tuple) else (given["end"] or 1,)
            kept = {
                size: parts
                for size, parts in widest.gas().by_size(displacements)
                if integers(parts, "the displacements")
            }
            displacements = {widest.gas().charge(size): parts for size, parts in kept.items()}
            sizes = [size - n for size in kept]
            k = max(least_level((given["start"],), n), least_level(ends, n), *sizes)
        parent = ParticleConfigurations(k, start=start, end=end, fusion=fusion)
        found = parent.from_displacements(displacements, length=length, branch=branch)
        return unchecked_configuration(found.plain_data(), parent.path_model())

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import ParticleConfiguration
            sage: loads(dumps(ParticleConfiguration({2: [0]})))
            {2: [0]}
        """
        displacements, frame = self._data
        stored: dict[str, Any] = {
            "displacements": {str(self.parent().gas().charge(size)): parts for size, parts in displacements}
        }
        if not self._is_papers():
            stored.update(end=frame.end or None, length=frame.length, branch=self.branch())
        return reduction("from_displacements", stored, self.parent())

    def _is_papers(self) -> bool:
        r"""
        Return whether the set holds vacuum paths of fusion 2 only, which the displacements alone name.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._is_papers()
            True
        """
        given = self.parent().arguments()
        return (given["fusion"], given["start"], last_height(given["end"])) == (2, 1, 1)

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on; that includes the level where it changes the path.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]}) == ParticleConfiguration({2: [0]}, k=7)  # indirect doctest
            True
        """
        rule = self.parent().path_model()
        return *super()._key(), rule.k if depends_on_level(rule, self._data[1]) else 0

    def _heights(self) -> Heights:
        r"""
        Return the heights of the path.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._heights()
            (1, 3, 5, 3, 1)
        """
        return self.parent().gas().decode(self._data)

    def _boundary(self) -> str:
        r"""
        Return the boundary in words; that of a vacuum path of fusion 2 goes without saying.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]}, end=(3, 3), branch=-1)._boundary()
            ' from 1 to (3, 3), length 4, branch -'
        """
        start, end, length, _ = self._data[1]
        last = end[1] if end else start
        if (self.fusion(), start, last) == (2, 1, 1):
            return ""
        branch = {None: "", 1: ", branch +", -1: ", branch -"}[self.branch()]
        return f" from {start} to {end or start}, length {length}{branch}"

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
        return self._data

    def _line(self, unicode: bool) -> str:
        r"""
        Return the displacements as a dictionary, and the boundary.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._line(False)
            '{2: [0]}'
        """
        return f"{self.displacements()}{self._boundary()}"

    def _formula(self) -> str:
        r"""
        Return the displacements as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({2: [0]})._formula()
            '\\left\\{2 : \\left[0\\right]\\right\\}'
        """
        return str(latex(self.displacements())) + (rf"\text{{{self._boundary()}}}" if self._boundary() else "")

    def length(self) -> Integer:
        r"""
        Return the length of the path; for the vacuum at fusion 2 it is twice the total charge.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [0, 0], 3/2: [0]}).length()
            7
        """
        return Integer(self._data[1].length)

    @combinatorial_map(name="to RSOS path")
    def to_path(self) -> Any:
        r"""
        Return the path with these particles.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1], 3/2: [0]}).to_path()
            [1, 3, 1, 3, 3, 1]
        """
        return unchecked_path(self._heights(), self.parent().path_model())

    @combinatorial_map(name="to operator string")
    def to_operator_string(self) -> Any:
        r"""
        Return the string of operators; it does not see the particles past the last operator.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1, 0], 3/2: [0]}).to_operator_string()
            a*_4 a_3
        """
        (ground, operators), frame = self.parent().gas().decode_string(self._data), self._data[1]
        vacuum = frame.start == (frame.end[1] if frame.end else 1) == 1
        return unchecked_string(operators, None if vacuum else ground, self.parent().path_model())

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
