r"""
What paths, configurations and strings share
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.display.diagram import Diagram
from sage_rsos.display.picture import Picture
from sage_rsos.gas.element import GasElement
from sage_rsos.gas.sets import GasSet
from sage_rsos.lattice.element import PathElement
from sage_rsos.lattice.ends import End
from sage_rsos.lattice.path_set import checked_end
from sage_rsos.lattice.transfer.configuration_sums import is_affordable
from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.ranking.parent import CheckedParent
from sage_rsos.rsos import formulas, walk_sums
from sage_rsos.rsos.bosonic import bosonic_sum
from sage_rsos.rsos.operators.modes import heights_to_operators
from sage_rsos.rsos.operators.notation import format_operators
from sage_rsos.rsos.particles.fermi_gas import FermiGas
from sage_rsos.rsos.particles.frames import is_steep
from sage_rsos.rsos.particles.locations import insertion_points, locate
from sage_rsos.rsos.particles.sums import finite_sum
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, scaled, unscaled

ALGORITHMS = ("transfer", "enumeration", "fermionic", "bosonic", "schilling", "walks", "modes")


class RSOSElement(PathElement):
    r"""
    A path, a configuration or a string; equality depends on its fusion, but not on its level.

    EXAMPLES::

        sage: from sage_rsos import OperatorString
        sage: from sage_rsos.rsos.families.base import RSOSElement
        sage: isinstance(OperatorString("a*_2 a_1"), RSOSElement)
        True
    """

    __slots__ = ()
    #: Orders the three families in comparisons.
    _family: int
    #: The constraints of a parent that another level could break.
    _level_bound: tuple[str, ...] = ()
    _all_marks = ("weights", "particles", "operators", "ceiling", "insertions")

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._key()
            ('RSOS', 0, 2, (1, 3, 1))
        """
        return "RSOS", self._family, self.parent().path_model().n, self._data

    def _is_marked(self, mark: str) -> bool:
        r"""
        Return whether a picture has this mark by default.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3])._is_marked("particles")
            False
        """
        return super()._is_marked(mark) and (mark != "particles" or self.fusion() <= 2)

    def _picture(self, settings: dict[str, Any]) -> Picture:
        r"""
        Return the picture; the option ``k`` is the level, which places the ceiling.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._picture({"k": 4, "ceiling": True}).lines[-1]
            ('ceiling', [(0, 3.0), (2.4, 3.0)])
        """
        return super(RSOSElement, self.at_level(settings.pop("k", None)))._picture(settings)

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks, as the data from which every picture is made.

        INPUT:

        - ``marks`` -- (default: none) some of the names that :meth:`marks` lists

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).diagram(["operators"]).footnotes
            [(1, 'a_{1}'), (2, 'a_{2}^{*}')]
        """
        diagram = super().diagram(marks)
        powers = dict(heights_to_operators(diagram.heights))
        diagram.dots = [(i, "full" if abs(powers[i]) == diagram.step else "half") for i, _ in diagram.dots]
        if "operators" in marks:
            diagram.footnotes = [(item[0], format_operators((item,), "latex")) for item in powers.items()]
        if "particles" in marks:
            rule = self.parent().path_model()
            for p in locate(diagram.heights, rule):
                is_inner = p.size >= rule.n and p.baseline > 1
                baseline = (p.left, p.right, p.baseline) if is_inner else None
                diagram.add_particle(unscaled(p.size, rule.n), p.centre / 2, p.first, p.right, baseline)
        if "insertions" in marks:
            diagram.dots += [(i, "cross") for i in insertion_points(diagram.heights, self.parent().path_model())]
        return diagram

    def level(self) -> Integer:
        r"""
        Return the level `k` of the parent.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).level()
            1
        """
        return self.parent().level()

    def fusion(self) -> Integer:
        r"""
        Return the fusion `n` of the parent.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).fusion()
            2
        """
        return self.parent().fusion()

    def at_level(self, k: Any) -> Any:
        r"""
        Return the same element at level ``k``; ``None`` keeps the level.

        Equal elements can differ in level, and Sage's caches may hand back any of them.

        INPUT:

        - ``k`` -- a level at which the element exists, or ``None``

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).at_level(4).level()
            4
        """
        if k is None or arguments.level(k) == self.level():
            return self
        return self.parent().replace(k=k, **dict.fromkeys(self._level_bound))(self)


class RSOSGasElement(RSOSElement, GasElement):
    r"""
    A path or a configuration. Its particles can depend on the level, so these methods take an optional ``k``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.rsos.families.base import RSOSGasElement
        sage: isinstance(RSOSPath([1, 3, 1]), RSOSGasElement)
        True
    """

    __slots__ = ()
    _level_bound = ("content",)

    def content(self, k: Any = None) -> dict[Any, Integer]:
        r"""
        Return the dictionary ``{charge: number of particles}``; a charge is a multiple of 1 over the fusion.

        The content of a path that does not end at the height 1 may depend on the level. In the second example,
        the path ends inside an unfinished particle, which has the greatest charge of the level.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(1).from_steps("UHHDUD").content()
            {1/2: 1, 1: 1, 3/2: 1}
            sage: RSOSPath([1, 3, 5]).content(), RSOSPath([1, 3, 5]).content(k=5)
            ({2: 1}, {7/2: 1})
        """
        return GasElement.content(self.at_level(k))

    def displacements(self, k: Any = None) -> dict[Any, list[Integer]]:
        r"""
        Return, for each charge, the displacements of its particles, largest first.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(1).from_steps("UDUHHDUD").displacements()
            {1/2: [0], 1: [1, 0], 3/2: [0]}
            sage: RSOSPath([2, 5, 4, 5, 6, 3, 6, 3], k=3, fusion=3).displacements()
            {1: [2, 0], 2: [0]}
        """
        return GasElement.displacements(self.at_level(k))

    def f(self, index: Any, k: Any = None) -> Any:
        r"""
        Move a particle from displacement `i - 1` to `i`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        INPUT:

        - ``index`` -- a pair ``(charge, i)``, or a triple ``(charge, i, bound)`` that moves the particle only if its
          box has that bound
        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: p = RSOSPaths(1).from_steps("UHDUD")
            sage: p.f((1, 1)).steps(), p.f((1, 2))
            ('UDUHD', None)
        """
        return GasElement.f(self.at_level(k), index)

    def e(self, index: Any, k: Any = None) -> Any:
        r"""
        Move a particle from displacement `i` to `i - 1`, where ``index`` is ``(charge, i)``.

        The result is ``None`` if no particle can make that move.

        INPUT:

        - ``index`` -- a pair ``(charge, i)``, or a triple ``(charge, i, bound)`` that moves the particle only if its
          box has that bound
        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ParticleConfiguration({1: [1], 3/2: [0]}).e((1, 1))
            {1: [0], 3/2: [0]}
        """
        return GasElement.e(self.at_level(k), index)

    def branch(self) -> Integer | None:
        r"""
        Return the charge, 1 or -1, of the last operator if the last edge is not steep, else ``None``.

        Particles move within one branch. A path with such an edge and no operator has the branch 1.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3]).branch(), RSOSPath([1, 3, 5, 3, 3]).branch(), RSOSPath([1, 3]).branch()
            (1, -1, None)
        """
        frame = self._configuration()[1]
        return Integer(frame.cap) if frame.end and not is_steep(self.parent().path_model(), frame.end) else None


class RSOSParent(CheckedParent):
    r"""
    A set of strings of one level and one fusion.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: from sage_rsos.rsos.families.base import RSOSParent
        sage: isinstance(OperatorStrings(3), RSOSParent)
        True
    """

    _model: RSOSRule

    def level(self) -> Integer:
        r"""
        Return the level `k`.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).level()
            3
        """
        return Integer(self._model.k)

    def fusion(self) -> Integer:
        r"""
        Return the fusion `n`.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).fusion()
            2
        """
        return Integer(self._model.n)


class RSOSGasSet(GasSet):
    r"""
    A set of paths or of their configurations.

    EXAMPLES::

        sage: from sage_rsos import ParticleConfigurations
        sage: from sage_rsos.rsos.families.base import RSOSGasSet
        sage: isinstance(ParticleConfigurations(3), RSOSGasSet)
        True
    """

    _known_algorithms = ALGORITHMS
    _model: RSOSRule
    level, fusion = RSOSParent.level, RSOSParent.fusion

    @staticmethod
    def _normalized(
        k: Any, length: Any, start: Any, end: Any, fusion: Any, weight: Any, content: Any
    ) -> dict[str, Any]:
        r"""
        Return the arguments checked, with the weight doubled and the content as pairs.

        EXAMPLES::

            sage: from sage_rsos.rsos.families.base import RSOSGasSet
            sage: RSOSGasSet._normalized(3, QQ(4), 1, [3, 1], 2, 1.5, {2: 1})["content"]
            ((4, 1),)
        """
        rule = RSOSRule(arguments.level(k), arguments.fusion(fusion))
        return dict(
            k=rule.k,
            start=integer(start, "the start", 1, rule.heights()[-1]),
            end=checked_end(rule, end),
            fusion=rule.n,
            length=None if length is None else arguments.length(length),
            weight=None if weight is None else scaled(weight, 2, "the weight"),
            content=None if content is None else FermiGas(rule).parse_content(content),
        )

    def __init__(
        self,
        k: int,
        length: Any = None,
        *,
        start: int = 1,
        end: End = 1,
        fusion: int = 2,
        weight: Any = None,
        content: Any = None,
    ) -> None:
        r"""
        Initialize the set; the class describes the arguments.

        TESTS::

            sage: from sage_rsos import ParticleConfigurations, RSOSPaths
            sage: for P in [RSOSPaths(2, 1), RSOSPaths(1), ParticleConfigurations(2, 6)]:
            ....:     TestSuite(P).run()
        """
        super().__init__(FermiGas(RSOSRule(k, fusion)), length, start, end, weight, content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).arguments()["k"]
            3
        """
        return dict(super().arguments(), k=self._model.k, fusion=self._model.n)

    def fermionic_sum(self) -> Any:
        r"""
        Return a positive formula for the series of a set of one length, to typeset, change or expand.

        It has one sum for each last edge and branch, in the variables of the models' ``fermionic_sum``.

        OUTPUT: a :class:`~sage_rsos.FermionicSum`, or a :class:`~sage_rsos.SumCombination` if it takes several

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations, RSOSPaths
            sage: RSOSPaths(2, 6).fermionic_sum().expand()
            1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
            sage: P = ParticleConfigurations(2, 5, start=2, end=None, fusion=3)
            sage: P.fermionic_sum().expand() == P.generating_series()
            True
        """
        if self._length is None or self._weight is not None or self._content is not None:
            raise ValueError(f"a fermionic sum needs a fixed length, a free weight and a free content, unlike {self}")
        return formulas.added(formulas.finite_sums(self._model, self._length, self._start, self._end), 2)

    def _formulas(self) -> dict[str, Callable[..., Polynomial]]:
        r"""
        Return the configuration sums by name, the default first.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(2, 6)._formulas())
            ['transfer', 'fermionic', 'bosonic', 'schilling', 'walks']
        """
        found = {**super()._formulas(), "fermionic": finite_sum, "bosonic": bosonic_sum}
        steep = {"schilling": formulas.schilling_series} if formulas.has_steep_end(self._model, self._end) else {}
        return {**found, **steep, "walks": walk_sums.finite_walk_sum}

    def _fastest(self, prec: int | None) -> str:
        r"""
        Return the default algorithm: the bosonic form is faster in a strip that is wide for the length.

        The transfer matrix has a polynomial for each edge of the strip, so it slows down as that widens, and the
        bosonic form does not. The latter is also faster below a low power in a tall strip, and takes less memory.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 200)._fastest(None), RSOSPaths(100, 200)._fastest(None)
            ('transfer', 'bosonic')
            sage: RSOSPaths(50, 300)._fastest(None), RSOSPaths(50, 1000)._fastest(None)
            ('transfer', 'bosonic')
            sage: RSOSPaths(50, 300)._fastest(1000), RSOSPaths(3, 300)._fastest(1000)
            ('bosonic', 'transfer')
        """
        k, length = self._model.k, self._length or 0
        if self._model.n > 2 or length < 45 or self._end is None or self._content is not None:
            return super()._fastest(prec)
        # The bounds are about where the two were measured to take the same time.
        needed = prec if self._weight is None else self._weight + 1
        if needed is not None:
            is_in_reach = needed * min(length, needed) ** 2 <= 10**11 and length <= 1000 * k
            is_bosonic = k >= 10 and needed <= 4 * k**2 and is_in_reach
        else:
            is_short = length <= max(4 * k, k**2 // 16)
            is_bosonic = k >= 45 and (is_short or not is_affordable(self._model, length, self._start, self._end, None))
        return "bosonic" if is_bosonic else super()._fastest(prec)
