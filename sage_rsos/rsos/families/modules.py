r"""
The operator basis of any module
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.rsos.families.base import ALGORITHMS, RSOSParent
from sage_rsos.rsos.families.string import OperatorString, operators_of, unchecked_string
from sage_rsos.rsos.operators import basis
from sage_rsos.rsos.operators.modes import Operators
from sage_rsos.rsos.operators.ranking import ModeCounter, ModeRanker, Module
from sage_rsos.rsos.particles.frames import lowest_counters
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util import arguments
from sage_rsos.util.arguments import half, integer, scaled, sequence, show
from sage_rsos.util.limits import MAX_PREC


class OperatorBasis(RSOSParent, RankedSet):
    r"""
    The strings of the endless paths of a module, graded by weight; a model's ``operator_basis`` gives one.

    A string acts on a ground state `(s, y)`. It is in the basis if it keeps the two counters in
    their ranges, and leaves them at `r - 1` and at a sector. No path is built. Since the ground
    state varies, each element belongs to an :class:`~sage_rsos.OperatorWords`.

    INPUT:

    - ``k``, ``fusion`` -- the level and the fusion
    - ``r``, ``s`` -- the labels of the module
    - ``sectors`` -- the values at which the counter of the slope may end
    - ``weight`` -- (optional) a multiple of 1/2

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: B = SuperMinimalModel(1).operator_basis(1, 3); B
        Operator basis of level 1, fusion 2, module (1, 3), sector 0 and 2
        sage: [(x, x.ground_state()) for x in B[:4]]
        [(1, (3, 1)), (a*_1, (3, 3)), (a*_2, (3, 3)), (a*_3, (3, 3))]
        sage: B.generating_series(6)
        1 + t + t^2 + t^3 + t^4 + 2*t^5 + O(t^6)
    """

    Element = OperatorString
    _denominator, _length, _known_algorithms = 2, None, ALGORITHMS

    @staticmethod
    def __classcall_private__(
        cls: Any, k: Any, fusion: Any, r: Any, s: Any, sectors: Any, weight: Any = None
    ) -> OperatorBasis:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import OperatorBasis, SuperMinimalModel
            sage: OperatorBasis(1, 2, 1, 3, [2, 0]) is SuperMinimalModel(1).operator_basis(1, 3)
            True
        """
        k, n = arguments.level(k), arguments.fusion(fusion)
        r, s = integer(r, "the label r", 1, k + 1), integer(s, "the label s", 1, k + n + 1)
        sectors = tuple(sorted({integer(v, "a sector", 0, n) for v in sequence(sectors, "the sectors")}))
        if not sectors or any((r - s + v) % 2 or (k == 0 and v != s - 1) for v in sectors):
            raise ValueError(f"the sectors must be those of modules with the labels ({r}, {s}), not {show(sectors)}")
        if weight is not None:
            weight = integer(scaled(weight, 2, "the weight"), "twice the weight", 0, MAX_PREC)
        return super().__classcall__(cls, k, n, r, s, sectors, weight)

    def __init__(
        self, k: int, fusion: int, r: int, s: int, sectors: tuple[int, ...], weight: int | None = None
    ) -> None:
        r"""
        Initialize the set; the class describes the arguments.

        TESTS::

            sage: from sage_rsos import SuperMinimalModel
            sage: TestSuite(SuperMinimalModel(1).operator_basis(1, 2).graded_component(4)).run()
        """
        self._model, self._start, self._weight = RSOSRule(k, fusion), s, weight
        self._module = Module(*lowest_counters(self._model, s), r - 1, sectors)
        # At level 0 only the empty string is left.
        self._sole_weight = 0 if k == 0 and weight is None else weight
        u, v = self._module.u, self._module.v
        grounds = (self._model.edge(u + x, v - x, 0) for x in range(max(-u, v - fusion), min(k - u, v) + 1))
        parents = {unchecked_string((), ground, self._model).parent(): None for ground in grounds}
        self._set_category(self._sole_weight is None, facade=tuple(parents))

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(1, 2).arguments()["sectors"]
            (1,)
        """
        weight = None if self._weight is None else half(self._weight)
        labels = dict(r=self._module.end + 1, s=self._start, sectors=self._module.sectors)
        return dict(k=self._model.k, fusion=self._model.n, **labels, weight=weight)

    def _repr_(self) -> str:
        r"""
        Return the module in words.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3).operator_basis(2, 2)
            Operator basis of level 2, fusion 3, module (2, 2), sector 0
        """
        module = f"({self._module.end + 1}, {self._start}), sector {' and '.join(map(str, self._module.sectors))}"
        return f"Operator basis of level {self._model.k}, fusion {self._model.n}, module {module}{self._constraints()}"

    def is_parent_of(self, x: Any) -> bool:
        r"""
        Return whether ``x`` is a string of this basis.

        INPUT:

        - ``x`` -- any object

        EXAMPLES::

            sage: from sage_rsos import OperatorString, SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis().is_parent_of(OperatorString("a*_2 a_1"))
            True
        """
        return isinstance(x, OperatorString) and x in self

    def _string(self, operators: Operators) -> OperatorString:
        r"""
        Return the string of data whose operators of mode 0 make the ground state.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(2, 2)._string(((0, 1),)).ground_state()
            (2, 4)
        """
        lifted = operators[0][1] if operators and operators[0][0] == 0 else 0
        ground = self._model.edge(self._module.u + lifted, self._module.v - lifted, 0)
        return unchecked_string(operators[1:] if lifted else operators, ground, self._model)

    def _maker(self) -> Callable[[Any], Any]:
        r"""
        Return the map from checked data to an element.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis()._maker()(())
            1
        """
        return self._string

    def _data_of(self, x: Any) -> Operators:
        r"""
        Return the data of a string, after the operators of mode 0 that make its ground state.

        EXAMPLES::

            sage: from sage_rsos import OperatorString, SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(2, 2)._data_of(OperatorString("1", ground_state=(2, 4)))
            ((0, 1),)
        """
        first, second = x.parent().ground_state()
        lifted = self._model.counters(first, second, 0)[0] - self._module.u
        return ((0, lifted), *x.plain_data()) if lifted else x.plain_data()

    def _parse(self, x: Any) -> Operators:
        r"""
        Return the data of a string, or of text that fits one ground state only, checked.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(1, 3)._parse("a_1")
            Traceback (most recent call last):
            ...
            ValueError: 'a_1' must take a ground state from 3 to the counter r - 1 = 0
        """
        rule, module, operators = self._model, self._module, operators_of(x, fusion=self._model.n)
        grounds = [(self._start, y) for y in rule.neighbours(self._start)]
        if isinstance(x, OperatorString):
            arguments.require("fusion", rule.n, x.fusion())
            grounds = [ground for ground in grounds if ground == x.parent().ground_state()]
        # The total charge leaves at most one ground state.
        charge = sum(power for _, power in operators)
        grounds = [ground for ground in grounds if rule.counters(*ground, 0)[0] + charge == module.end]
        if not grounds:
            raise ValueError(
                f"{show(x)} must take a ground state from {self._start} to the counter r - 1 = {module.end}"
            )
        if (v := basis.check_action(operators, rule, grounds[0])[1]) not in module.sectors:
            raise ValueError(f"the counter of the slope must end at {' or '.join(map(str, module.sectors))}, not {v}")
        string = unchecked_string(operators, grounds[0], rule)
        arguments.require("weight", self.arguments()["weight"], string.weight())
        return self._data_of(string)

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(1, 3).graded_component(5)._count()
            4
        """
        return self._series((self._sole_weight or 0) + 1, "modes", False)[self._sole_weight]

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis(1, 3).graded_component(5)._ranker().count()
            4
        """
        return shared_ranker(ModeRanker, self._model, None, self._sole_weight, self._module)

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first; the model has faster ones.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis()._algorithms()
            ['modes', 'enumeration']
        """
        return ["modes", "enumeration"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).operator_basis()._series(6, "modes", False)
            t^5 + t^4 + t^3 + 1
        """
        if prec is None:
            self._require_finite("a series with no precision")
        return ModeCounter(self._model, None, 1 if prec is None else prec, True, self._module).total(progress)
