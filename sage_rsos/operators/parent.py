r"""
The operator basis of the vacuum module
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.base.parent import Family, shared_ranker
from sage_rsos.core import arguments, basis, contents
from sage_rsos.core.arguments import half, integer, show
from sage_rsos.core.box_ranking import BoxRanker
from sage_rsos.core.contents import Content
from sage_rsos.core.fermi_gas import displacements_to_operators
from sage_rsos.core.interrupts import defers_interrupts
from sage_rsos.core.mode_ranking import ModeCounter, ModeRanker
from sage_rsos.core.modes import Operators, dyck_signs, gathered
from sage_rsos.core.polynomials import ZERO, Polynomial
from sage_rsos.operators.element import OperatorString
from sage_rsos.operators.words import StringContainer
from sage_rsos.series.rings import power_series
from sage_rsos.series.vacuum import block_sum


class Weights(UniqueRepresentation, Parent):
    r"""
    The non-negative multiples of 1/2, which grade the operator basis.

    EXAMPLES::

        sage: from sage_rsos.operators.parent import Weights
        sage: 3/2 in Weights(), 1/3 in Weights()
        (True, False)
    """

    def __init__(self) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos.operators.parent import Weights
            sage: Weights()
            Non-negative multiples of 1/2
        """
        Parent.__init__(self, facade=QQ, category=InfiniteEnumeratedSets())
        self.rename("Non-negative multiples of 1/2")

    def __iter__(self) -> Iterator[Any]:
        r"""
        Iterate in increasing order.

        EXAMPLES::

            sage: from sage_rsos.operators.parent import Weights
            sage: Weights()[:3]
            [0, 1/2, 1]
        """
        return map(half, count())

    def __contains__(self, x: Any) -> bool:
        r"""
        Return whether ``x`` is a weight.

        EXAMPLES::

            sage: from sage_rsos.operators.parent import Weights
            sage: None in Weights()
            False
        """
        try:
            return arguments.doubled(x, "a weight") >= 0
        except (TypeError, ValueError):
            return False

    def some_elements(self) -> list[Any]:
        r"""
        Return a few small weights.

        EXAMPLES::

            sage: from sage_rsos.operators.parent import Weights
            sage: Weights().some_elements()
            [0, 1/2, 3/2, 4, 15/2]
        """
        return [half(twice) for twice in (0, 1, 3, 8, 15)]


class OperatorStrings(StringContainer, Family):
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

    _name = "OperatorStrings"
    _is_basis = True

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
        weight = None if weight is None else arguments.doubled(weight, "the weight")
        if length is not None:
            length = arguments.length(length)
        elif weight is not None:
            integer(weight, "twice the weight", 0, arguments.MAX_PREC)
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
        self._k, self._n, self._length, self._weight, self._ground = k, fusion, length, weight, (1, fusion + 1)
        # At level 0 only the empty string is left.
        self._sole_weight = 0 if k == 0 and weight is None else weight
        self._set_category(length is None and self._sole_weight is None)

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2)._arguments()
            {'fusion': 2, 'k': 2, 'length': None, 'weight': None}
        """
        weight = None if self._weight is None else half(self._weight)
        return dict(k=self._k, weight=weight, length=self._length, fusion=self._n)

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=6)
            Operator strings of level 2, fusion 2, length 6
        """
        return f"Operator strings of level {self._k}, fusion {self._n}{self._constraints()}"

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
        basis.check_basis(operators, self._k, self._n)
        if self._length is not None:
            basis.check_length(operators, self._length, True)
        if self._weight is not None:
            self._require("weight", half(self._weight), self.element_class(self, operators).weight())
        return operators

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
            return ModeCounter(self._k, self._n, self._length, None, False).total()
        if self._length is not None and 2 * weight > min(self._k, self._n) * self._length**2:
            return 0
        return self._series(weight + 1, "modes", False)[weight]

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3, length=12)._ranker().count()
            1782
        """
        return shared_ranker(ModeRanker, self._k, self._n, self._length, self._sole_weight)

    def _grades(self) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the weights, each with its number of strings.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: grades = OperatorStrings(3)._grades()
            sage: [next(grades) for _ in range(5)]
            [(0, 1), (1/2, 0), (1, 0), (3/2, 1), (2, 1)]
        """
        done, prec = 0, 32
        while True:
            series = self._series(prec, "modes", False)
            yield from ((half(twice), series[twice]) for twice in range(done, prec))
            done, prec = prec, 2 * prec

    def _rank_bits(self) -> float:
        r"""
        Return a bound on the bits of the rank of a string within the limit on precision.

        The coefficients of a character of central charge below 3 grow more slowly than this.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: int(OperatorStrings(1)._rank_bits())
            5000
        """
        return 5 * arguments.MAX_PREC**0.5

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3)._algorithms()
            ['modes', 'enumeration']
        """
        return ["modes", "enumeration"]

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
        return ModeCounter(self._k, self._n, self._length, prec, True).total(progress)

    def _enumerated_series(self, prec: int | None, progress: bool) -> Polynomial:
        r"""
        Return the generating series, element by element.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._enumerated_series(6, False)
            t^5 + t^4 + t^3 + 1
        """
        if not self._infinite or prec is None:
            return super()._enumerated_series(prec, progress)
        # The largest component goes first, so that a refusal comes at once.
        components = (self.graded_component(half(twice)) for twice in reversed(range(prec)))
        return sum((component._enumerated_series(None, progress) for component in components), ZERO)

    def grading_set(self) -> Weights:
        r"""
        Return the set of all weights.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).grading_set()
            Non-negative multiples of 1/2
        """
        return Weights()

    def grading(self, x: Any) -> Any:
        r"""
        Return the weight of ``x``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).grading("a*_2 a_1")
            3/2
        """
        return self(x).weight()

    def graded_component(self, grade: Any) -> OperatorStrings:
        r"""
        Return the subset of weight ``grade``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).graded_component(7/2).list()
            [a*_6 a_1, a*_4 a_3]
        """
        weight = half(arguments.doubled(grade, "the weight"))
        self._require("weight", self._arguments()["weight"], weight)
        return self._with(weight=weight)

    subset = graded_component

    def from_dyck_word(self, word: Any, modes: Any = None) -> OperatorString:
        r"""
        Return the string with the shape ``word`` and these ``modes``, in acting order.

        The default modes give a lightest string of that shape.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: S = OperatorStrings(2)
            sage: S.from_dyck_word(DyckWord([1, 1, 0, 0])), S.from_dyck_word([1, 1, 0, 0], [3, 3, 7, 9])
            (a*_3^2 a_1^2, a*_9 a*_7 a_3^2)
        """
        signs = dyck_signs(word)
        if modes is not None:
            modes = arguments.integers(modes, "the modes")
        elif self._n == 2:
            modes = basis.packed_modes(signs)
        else:
            modes = basis.lightest_modes(signs, self._n)
        if len(modes) != len(signs):
            raise ValueError(f"the word needs {len(signs)} modes, not {len(modes)}")
        return self.element_class(self, self._checked(gathered(zip(modes, signs))))

    def _blocks(self, content: Any) -> Content:
        r"""
        Return the block content ``{j: p_j}`` as sorted pairs, checked.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2)._blocks({2: 1, 1: 3})
            ((1, 3), (2, 1))
        """
        if self._n != 2 or self._length is not None or self._weight is not None:
            raise ValueError(f"blocks are mixed in the whole basis of fusion 2, not in {self}")
        if not isinstance(content, Mapping):
            raise TypeError(f"a block content must be a dictionary {{j: number of j-blocks}}, not {show(content)}")
        pairs = [
            (integer(j, "the type of a block", 1, self._k), integer(n, "a number of blocks"))
            for j, n in content.items()
        ]
        integer(sum((j + 2) * number for j, number in pairs), "the length of the blocks", 0, arguments.MAX_LENGTH)
        return tuple(sorted(pair for pair in pairs if pair[1]))

    def block_mixings(self, content: Any) -> list[OperatorString]:
        r"""
        Return the lightest string of each shape with the block content ``{j: p_j}``.

        They come in the order of the paper's section 4.5: a smaller block starts
        on the left and moves right through a larger one, gaining weight 1 at each step.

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
        ranker = BoxRanker(contents.boxes(tuple((j + 2, number) for j, number in blocks)), None)
        size = sum(j * number for j, number in blocks)
        arguments.check_cost("the list of mixings", memory=ranker.count() * (200 + 100 * size))
        return [self.element_class(self, displacements_to_operators(ranker.decode(word))) for word in ranker.words()]

    @defers_interrupts
    def block_series(self, content: Any, prec: Any = 20) -> PowerSeries:
        r"""
        Return the series in `t` of the strings with the block content ``{j: p_j}``.

        For `k = 2` this is the paper's ``coma`` times ``comb``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2).block_series({1: 1, 2: 1}, 24)
            t^19 + t^20 + 2*t^21 + 3*t^22 + 5*t^23 + O(t^24)
        """
        prec = arguments.precision(prec)
        return power_series(block_sum(self._blocks(content), prec), prec)
