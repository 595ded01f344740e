r"""
Sets graded by weight
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.util import arguments
from sage_rsos.util.arguments import scaled, unscaled
from sage_rsos.util.limits import MAX_PREC


class Weights(UniqueRepresentation, Parent):
    r"""
    The non-negative multiples of 1/``denominator``, which grade a set by weight.

    EXAMPLES::

        sage: from sage_rsos.ranking.weights import Weights
        sage: 3/2 in Weights(), 1/3 in Weights()
        (True, False)
    """

    @staticmethod
    def __classcall_private__(cls: Any, denominator: int = 2) -> Weights:
        r"""
        Fill in the default.

        TESTS::

            sage: from sage_rsos.ranking.weights import Weights
            sage: Weights() is Weights(2)
            True
        """
        return super().__classcall__(cls, int(denominator))

    def __init__(self, denominator: int = 2) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos.ranking.weights import Weights
            sage: Weights()
            Non-negative multiples of 1/2
        """
        Parent.__init__(self, facade=QQ, category=InfiniteEnumeratedSets())
        self._denominator = denominator
        self.rename("Non-negative integers" if denominator == 1 else f"Non-negative multiples of 1/{denominator}")

    def __iter__(self) -> Iterator[Any]:
        r"""
        Iterate in increasing order.

        EXAMPLES::

            sage: from sage_rsos.ranking.weights import Weights
            sage: Weights()[:3]
            [0, 1/2, 1]
        """
        return (unscaled(number, self._denominator) for number in count())

    def __contains__(self, x: Any) -> bool:
        r"""
        Return whether ``x`` is a weight.

        EXAMPLES::

            sage: from sage_rsos.ranking.weights import Weights
            sage: None in Weights()
            False
        """
        try:
            return scaled(x, self._denominator, "a weight") >= 0
        except (TypeError, ValueError):
            return False

    def some_elements(self) -> list[Any]:
        r"""
        Return a few small weights.

        EXAMPLES::

            sage: from sage_rsos.ranking.weights import Weights
            sage: Weights().some_elements()
            [0, 1/2, 3/2, 4, 15/2]
        """
        return [unscaled(number, self._denominator) for number in (0, 1, 3, 8, 15)]


class WeightGradedSet(RankedSet):
    r"""
    A ranked set with finitely many elements of each weight, graded by weight when it is infinite.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: from sage_rsos.ranking.weights import WeightGradedSet
        sage: isinstance(OperatorStrings(3), WeightGradedSet)
        True
    """

    def _grades(self) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the weights, each with its number of elements.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: grades = OperatorStrings(3)._grades()
            sage: [next(grades) for _ in range(5)]
            [(0, 1), (1/2, 0), (1, 0), (3/2, 1), (2, 1)]
        """
        done, prec = 0, 32
        while True:
            series = self._series(prec, self._algorithms()[0], False)
            yield from ((unscaled(power, self._denominator), series[power]) for power in range(done, prec))
            done, prec = prec, 2 * prec

    def _rank_bits(self) -> float:
        r"""
        Return a bound on the bits of the rank of an element within the limit on precision.

        The coefficients of a character of central charge below 3 grow more slowly than this.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: int(OperatorStrings(1)._rank_bits())
            5000
        """
        return 5 * MAX_PREC**0.5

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
        components = (self.graded_component(unscaled(power, self._denominator)) for power in reversed(range(prec)))
        return sum(
            (
                part.generating_series(None, "enumeration", progress).polynomial().change_variable_name("t")
                for part in components
            ),
            ZERO,
        )

    def grading_set(self) -> Weights:
        r"""
        Return the set of all weights.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).grading_set()
            Non-negative multiples of 1/2
        """
        return Weights(self._denominator)

    def grading(self, x: Any) -> Any:
        r"""
        Return the weight of ``x``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).grading("a*_2 a_1")
            3/2
        """
        return self(x).weight()

    def graded_component(self, grade: Any) -> Any:
        r"""
        Return the subset of weight ``grade``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).graded_component(7/2).list()
            [a*_6 a_1, a*_4 a_3]
        """
        weight = unscaled(scaled(grade, self._denominator, "the weight"), self._denominator)
        arguments.require("weight", self.arguments()["weight"], weight)
        return self.replace(weight=weight)

    subset = graded_component
