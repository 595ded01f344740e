r"""
The operator basis of the vacuum module
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.rings.power_series_ring_element import PowerSeries

from sage_rsos.gas.box_ranking import GasRanker
from sage_rsos.gas.model import Content
from sage_rsos.lattice.sampling import samplers
from sage_rsos.lattice.transfer.configuration_sums import configuration_sum
from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.qseries.rings import power_series
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.rsos.families.base import ALGORITHMS
from sage_rsos.rsos.families.string import OperatorString
from sage_rsos.rsos.families.words import StringParent
from sage_rsos.rsos.operators import basis
from sage_rsos.rsos.operators.blocks import block_sum
from sage_rsos.rsos.operators.modes import Operators, dyck_signs, gathered, heights_to_operators, least_length
from sage_rsos.rsos.operators.ranking import ModeCounter, ModeRanker
from sage_rsos.rsos.particles.fermi_gas import FermiGas
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util import arguments
from sage_rsos.util.arguments import half, integer, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LENGTH, MAX_PREC, check_cost


class OperatorStrings(StringParent, RankedSet):
    r"""
    The basis of the vacuum module, as strings of operators.

    Membership, counting and enumeration use the rules on modes alone; at
    fusion 2 they are the paper's. The strings are those of the vacuum paths.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``weight`` -- (optional) a multiple of 1/2
    - ``length`` -- (optional) keep the strings of the vacuum paths of exactly this length
    - ``fusion`` -- (default: 2) a positive integer

    With neither constraint the set is graded by weight, and infinite if `k > 0`.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: S = OperatorStrings(2); S
        Operator strings of level 2, fusion 2
        sage: S.graded_component(4).list()
        [a*_3^2 a_1^2, a*_7 a_1, a*_5 a_3]
        sage: S.generating_series(10)
        1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 3*t^8 + 3*t^9 + O(t^10)
        sage: "a*_2 a_1" in S, "a*_3 a_2" in S
        (True, False)
    """

    _denominator = 2
    _balanced = True
    _known_algorithms = ALGORITHMS

    @staticmethod
    def __classcall_private__(
        cls: Any, k: Any, *, weight: Any = None, length: Any = None, fusion: Any = 2
    ) -> OperatorStrings:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, weight=1.5) is OperatorStrings(2, weight=3/2)
            True
        """
        weight = None if weight is None else arguments.scaled(weight, 2, "the weight")
        if length is not None:
            length = arguments.length(length)
        elif weight is not None:
            integer(weight, "twice the weight", 0, MAX_PREC)
        return super().__classcall__(
            cls, arguments.level(k), weight=weight, length=length, fusion=arguments.fusion(fusion)
        )

    def __init__(self, k: int, *, weight: Any = None, length: Any = None, fusion: int = 2) -> None:
        r"""
        Initialize the parent; the weight arrives doubled.

        TESTS::

            sage: from sage_rsos import OperatorStrings
            sage: TestSuite(OperatorStrings(2, weight=6)).run()
        """
        self._model, self._length, self._weight, self._ground = RSOSRule(k, fusion), length, weight, (1, fusion + 1)
        # At level 0 only the empty string is left.
        self._sole_weight = 0 if k == 0 and weight is None else weight
        self._set_category(length is None and self._sole_weight is None)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2).arguments()
            {'fusion': 2, 'k': 2, 'length': None, 'weight': None}
        """
        weight = None if self._weight is None else half(self._weight)
        return dict(k=self._model.k, weight=weight, length=self._length, fusion=self._model.n)

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=6)
            Operator strings of level 2, fusion 2, length 6
        """
        return f"Operator strings of level {self._model.k}, fusion {self._model.n}{self._constraints()}"

    def _checked(self, operators: Operators) -> Operators:
        r"""
        Return ``operators`` if they obey the rules and the constraints.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, weight=2)._checked(((1, 1), (2, -1)))
            Traceback (most recent call last):
            ...
            ValueError: the weight must be 2 in this set, not 3/2
        """
        basis.check_basis(operators, self._model)
        if self._length is not None:
            basis.check_length(operators, self._length, True)
        if self._weight is not None:
            arguments.require("weight", half(self._weight), self.element_class(self, operators).weight())
        return operators

    def path_length(self, operators: Operators, length: Any) -> int:
        r"""
        Return the length of the vacuum path of a string's data, checked; the default is the set's, or the least.

        INPUT:

        - ``operators`` -- the plain data of a string
        - ``length`` -- a length, or ``None``

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2).path_length(((1, 1), (2, -1)), None)
            3
        """
        if length is None:
            return least_length(operators) if self._length is None else self._length
        basis.check_length(operators, arguments.length(length), True)
        return arguments.length(length)

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the weight is too great for the length.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=4, weight=100)._is_hopeless()
            True
        """
        if self._length is None or self._weight is None:
            return False
        return self._weight > self._model.heaviest(self._length)

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3, length=12)._count()
            1782
        """
        weight = self._sole_weight
        if weight is None:
            return ModeCounter(self._model, self._length, None, False).total()
        return 0 if self._is_hopeless() else self._series(weight + 1, "modes", False)[weight]

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3, length=12)._ranker().count()
            1782
        """
        return shared_ranker(ModeRanker, self._model, self._length, self._sole_weight)

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3)._algorithms()
            ['transfer', 'modes', 'enumeration']
        """
        return ["transfer", "modes", "enumeration"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._series(6, "modes", False)
            t^5 + t^4 + t^3 + 1
        """
        if prec is None and self._length is None:
            self._require_finite("a series with no precision")
            prec = 1
        if algorithm == "modes":
            return ModeCounter(self._model, self._length, prec, True).total(progress)
        # A string fits one parity of the length, and every long enough length of that parity.
        lengths = [(prec or 0) + 1, (prec or 0) + 2] if self._length is None else [self._length]
        return sum((configuration_sum(self._model, length, 1, 1, prec, progress) for length in lengths), ZERO)

    def _drawn(self, log_t: float) -> Any:
        r"""
        Return the string of a path that is drawn in proportion to `t^{2w}`, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=4)._drawn(1000.0r)
            a*_3^2 a_1^2
        """
        found = samplers(self._model, (self._length or 0,), 1, 1, log_t)
        return self.element_class(self, heights_to_operators(found[0].draw())) if found else None

    def from_dyck_word(self, word: Any, modes: Any = None) -> OperatorString:
        r"""
        Return the string with the shape ``word`` and these ``modes``, in acting order.

        INPUT:

        - ``word`` -- a ``DyckWord``, or a list of ones and zeros
        - ``modes`` -- (default: those of a lightest string of that shape) a list of positive integers

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: S = OperatorStrings(2)
            sage: S.from_dyck_word(DyckWord([1, 1, 0, 0])), S.from_dyck_word([1, 1, 0, 0], [3, 3, 7, 9])
            (a*_3^2 a_1^2, a*_9 a*_7 a_3^2)
        """
        signs = dyck_signs(word)
        if modes is not None:
            modes = arguments.integers(modes, "the modes")
        elif self._model.n == 2:
            modes = basis.packed_modes(signs)
        else:
            modes = basis.lightest_modes(signs, self._model.n)
        if len(modes) != len(signs):
            raise ValueError(f"the word needs {len(signs)} modes, not {len(modes)}")
        return self.from_plain_data(gathered(zip(modes, signs)))

    def _blocks(self, content: Any) -> Content:
        r"""
        Return the block content ``{j: p_j}`` as sorted pairs, checked.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2)._blocks({2: 1, 1: 3})
            ((1, 3), (2, 1))
        """
        if self._model.n != 2 or self._length is not None or self._weight is not None:
            raise ValueError(f"blocks are mixed in the whole basis of fusion 2, not in {self}")
        if not isinstance(content, Mapping):
            raise TypeError(f"a block content must be a dictionary {{j: number of j-blocks}}, not {show(content)}")
        pairs = [
            (integer(j, "the type of a block", 1, self._model.k), integer(n, "a number of blocks"))
            for j, n in content.items()
        ]
        integer(sum((j + 2) * number for j, number in pairs), "the length of the blocks", 0, MAX_LENGTH)
        return tuple(sorted(pair for pair in pairs if pair[1]))

    def block_mixings(self, content: Any) -> list[OperatorString]:
        r"""
        Return the lightest string of each shape with the block content ``{j: p_j}``.

        They come in the order of the paper's section 4.5: a smaller block starts
        on the left and moves right through a larger one, gaining weight 1 at each step.

        INPUT:

        - ``content`` -- a dictionary ``{j: number of j-blocks}``

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: for s in OperatorStrings(3).block_mixings({1: 1, 3: 1}):
            ....:     print(s.weight(), s)
            14 a*_7 a_6 a*_4^2 a*_3 a_2 a_1^2
            15 a*_7^2 a_5 a*_4 a*_3 a_2 a_1^2
            16 a*_7^2 a*_6 a_5 a*_3 a_2 a_1^2
            17 a*_7^2 a*_6 a_5 a_4 a*_3 a_1^2
            18 a*_7^2 a*_6 a_5 a_4^2 a*_2 a_1
        """
        blocks = self._blocks(content)
        gas = FermiGas(self._model)
        ranker = GasRanker(gas.components(tuple((j + 2, number) for j, number in blocks), None, 1, 1), None)
        size = sum(j * number for j, number in blocks)
        check_cost("the list of mixings", memory=ranker.count() * (200 + 100 * size))
        return [self.element_class(self, gas.decode_string(ranker.decode(word))[1]) for word in ranker.words()]

    @defers_interrupts
    def block_series(self, content: Any, prec: Any = 20) -> PowerSeries:
        r"""
        Return the series in `t` of the strings with the block content ``{j: p_j}``.

        For `k = 2` this is the paper's equation (48) times equation (49).

        INPUT:

        - ``content`` -- a dictionary ``{j: number of j-blocks}``
        - ``prec`` -- (default: 20) the precision in `t`

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2).block_series({1: 1, 2: 1}, 24)
            t^19 + t^20 + 2*t^21 + 3*t^22 + 5*t^23 + O(t^24)
        """
        prec = arguments.precision(prec)
        return power_series(block_sum(self._blocks(content), prec), prec)
