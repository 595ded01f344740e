r"""
The weights, as a grading set
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.util.arguments import scaled, unscaled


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
