r"""
What paths and particle configurations share
"""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.sets.non_negative_integers import NonNegativeIntegers

from sage_rsos.base.element import Member
from sage_rsos.base.parent import Family
from sage_rsos.core import arguments, contents
from sage_rsos.core.arguments import half, show
from sage_rsos.core.contents import Content
from sage_rsos.core.interrupts import defers_interrupts
from sage_rsos.crystals.particle_crystal import ParticleCrystal
from sage_rsos.series.vacuum import content_sum


def content_dict(content: Content) -> dict[Any, Integer]:
    r"""
    Return a content as a dictionary ``{charge: number}``.

    EXAMPLES::

        sage: from sage_rsos.base.gas import content_dict
        sage: content_dict(((1, 2), (3, 1)))
        {1/2: 2, 3/2: 1}
    """
    return {half(size): Integer(number) for size, number in content}


class GasMember(Member):
    r"""
    An element that is a gas of charged particles.

    A subclass gives ``_displacements``, and its parent ``_from_displacements``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.base.gas import GasMember
        sage: isinstance(RSOSPath([1, 3, 1]), GasMember)
        True
    """

    def content(self) -> dict[Any, Integer]:
        r"""
        Return the dictionary ``{charge: number of particles}``.

        Particles are defined for vacuum paths of fusion 2.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_steps("UHHDUD").content()
            {1/2: 1, 1: 1, 3/2: 1}
        """
        return content_dict(contents.content_of(self._displacements()))

    def displacements(self) -> dict[Any, list[Integer]]:
        r"""
        Return, for each charge, the displacements of its particles, largest first.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_steps("UDUHHDUD").displacements()
            {1/2: [0], 1: [1, 0], 3/2: [0]}
        """
        return {half(size): [Integer(part) for part in parts] for size, parts in self._displacements()}

    def _moved(self, index: Any, lowering: bool) -> Any:
        r"""
        Apply `f` or `e`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1, 3, 1])._moved((1, 1), True)
            [1, 3, 1, 3, 3, 1]
        """
        displacements = self._displacements()
        if not isinstance(index, (tuple, list)) or len(index) != 2:
            raise TypeError(f"a crystal index must be a pair (charge, i), not {show(index)}")
        size = contents.particle_size(index[0], self.parent()._k)
        i = arguments.integer(index[1], "the i of a crystal index (charge, i)", 1)
        result = contents.moved(displacements, size, *((i - 1, i) if lowering else (i, i - 1)))
        if result is None:
            return None
        parent = self.parent() if self.parent()._weight is None else self.parent()._with(weight=None)
        return parent._from_displacements(result)

    def f(self, index: Any) -> Any:
        r"""
        Move a particle from displacement `i - 1` to `i`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: p = RSOSPaths(1).from_steps("UHDUD")
            sage: p.f((1, 1)).steps(), p.f((1, 2))
            ('UDUHD', None)
        """
        return self._moved(index, True)

    def e(self, index: Any) -> Any:
        r"""
        Move a particle from displacement `i` to `i - 1`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1], 3/2: [0]}).e((1, 1))
            {1: [0], 3/2: [0]}
        """
        return self._moved(index, False)


class GasFamily(Family):
    r"""
    A set of paths or configurations, graded by length when it is infinite.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.base.gas import GasFamily
        sage: isinstance(RSOSPaths(3), GasFamily)
        True
    """

    _content: Content | None

    @staticmethod
    def _normalized(k: int, length: Any, weight: Any, content: Any) -> tuple[int | None, int | None, Content | None]:
        r"""
        Return the length, the doubled weight and the content, checked.

        EXAMPLES::

            sage: from sage_rsos.base.gas import GasFamily
            sage: GasFamily._normalized(3, QQ(4), 1.5, {2: 1})
            (4, 3, ((4, 1),))
        """
        return (
            None if length is None else arguments.length(length),
            None if weight is None else arguments.doubled(weight, "the weight"),
            None if content is None else contents.parse_content(content, k),
        )

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, content={1.5: 1})._arguments()["content"]
            {'3/2': 1}
        """
        weight = None if self._weight is None else half(self._weight)
        content = None if self._content is None else {str(half(size)): n for size, n in self._content}
        return dict(k=self._k, length=self._length, weight=weight, content=content)

    def _check_constraints(self, x: Any) -> None:
        r"""
        Check the length, the weight and the content of ``x``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(3, weight=1)._check_constraints(RSOSPath([1, 3, 1]))
            Traceback (most recent call last):
            ...
            ValueError: the weight must be 1 in this set, not 0
        """
        self._require("length", self._length, x.length())
        if self._weight is not None:
            self._require("weight", half(self._weight), x.weight())
        if self._content is not None:
            self._require("content", content_dict(self._content), x.content())

    def grading_set(self) -> Any:
        r"""
        Return the set of all lengths.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).grading_set()
            Non negative integers
        """
        return NonNegativeIntegers()

    def grading(self, x: Any) -> Integer:
        r"""
        Return the length of ``x``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).grading([1, 3, 1])
            2
        """
        return self(x).length()

    def graded_component(self, grade: Any) -> Any:
        r"""
        Return the subset of length ``grade``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).graded_component(4)
            RSOS paths of level 3, fusion 2, length 4, from 1 to 1
        """
        length = arguments.length(grade)
        self._require("length", self._length, length)
        return self._with(length=length)

    subset = graded_component

    def _require_content(self, job: str) -> Content:
        r"""
        Return the content, which must be fixed and be the only constraint that bites.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._require_content("a crystal")
            Traceback (most recent call last):
            ...
            ValueError: a crystal needs a fixed content and a free weight, which RSOS paths of level 3,
            fusion 2, length 4, from 1 to 1 does not have
        """
        if self._content is None or self._weight is not None:
            raise ValueError(f"{job} needs a fixed content and a free weight, which {self} does not have")
        if self.is_empty():
            raise ValueError(f"{job} needs an element, and {self} is empty")
        return self._content

    def minimal_weight_element(self) -> Any:
        r"""
        Return the minimal-weight configuration of a fixed content: every displacement is 0.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1/2: 1, 1: 1, 3/2: 1, 5/2: 1}).minimal_weight_element().steps()
            'UUHDDUHHDUD'
        """
        content = self._require_content("a minimal-weight element")
        return self._from_displacements(tuple((size, (0,) * number) for size, number in content))

    def minimal_weight(self) -> Any:
        r"""
        Return the weight `nBn + n_{1/2}/2` of the minimal-weight configuration of a fixed content.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(4, content={3: 1, 5/2: 1, 2: 2, 3/2: 2, 1: 1, 1/2: 3}).minimal_weight()
            143
        """
        return half(contents.minimal_weight(self._require_content("a minimal weight")))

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
        self._require_content("a crystal")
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
        self._require_particles()
        if self.is_empty():
            return []
        if self._content is not None:
            return [content_dict(self._content)]
        weight, found = self._weight, contents.contents(self._k, self._length or 0)
        return [content_dict(c) for c in found if weight is None or content_sum(c, weight + 1)[weight]]
