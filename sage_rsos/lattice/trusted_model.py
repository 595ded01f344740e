r"""
All that the algorithms ask of a model
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage_rsos.lattice.ends import End
from sage_rsos.lattice.model import PathModel, clipped


class TrustedModel(PathModel):
    r"""
    A model whose heights are sorted Python integers, whose weights are integers, and whose bounds all hold.

    The defaults suit a strip with symmetric steps and no negative weight.

    EXAMPLES::

        sage: from sage_rsos.lattice.trusted_model import TrustedModel
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: isinstance(RSOSRule(3, 2), TrustedModel)
        True
    """

    #: Which edges are forbidden at a position depends on its residue modulo this.
    period: Any = 1

    def predecessors(self, y: int) -> Sequence[int]:
        r"""
        Return the heights that ``y`` may follow; in the package's strips they are its neighbours.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).predecessors(1))
            [3]
        """
        return self.neighbours(y)

    def jump(self) -> int:
        r"""
        Return the greatest difference of the two heights of an edge.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).jump()
            2
        """
        return self.step()

    def heights_at(self, start: int, i: int) -> Sequence[int]:
        r"""
        Return :meth:`reach`, less the heights that the rule forbids at the position ``i``.

        A rule that forbids some must exclude them in :meth:`least_to_come` too.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: list(RSOSRule(3, 2).heights_at(1, 2))
            [1, 3, 5]
        """
        return self.reach(start, i)

    def lengths(self, start: int, end: End) -> list[int] | None:
        r"""
        Return the lengths of the paths from ``start`` to ``end``, or ``None`` if there are infinitely many.

        In the package's strips a path can always go back and forth.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).lengths(1, 5), RSOSRule(3, 2).lengths(1, 2)
            (None, [])
        """
        return None if self.is_reachable(start, end) else []

    def assumptions(self) -> list[str]:
        r"""
        Return, in words, what a proof about the model's paths takes on trust.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).path_model().assumptions()
            []
        """
        return []

    def is_signed(self) -> bool:
        r"""
        Return whether a vertex may have a negative weight.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).is_signed()
            False
        """
        return False

    def least_to_come(self, i: int, x: int, y: int, end: End) -> float:
        r"""
        Return a lower bound on the scaled weight from position ``i`` on, for a path that has come from ``x`` to ``y``.

        A search for light paths drops those that this makes too heavy. The bound ``inf`` forbids the edge.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).least_to_come(1, 1, 3, 1)
            0
        """
        return 0

    def steady(self, prec: int) -> int | None:
        r"""
        Return a position from which each vertex always has one weight, or always at least ``prec``; or ``None``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).steady(10)
            11
        """
        return self.horizon(prec)

    def is_endless(self) -> bool:
        r"""
        Return whether the paths may reach more heights than can be gone through.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).is_endless()
            False
        """
        return False

    def useful_edges(
        self, layer: dict[tuple[int, int], int], end: End, position: int, limit: int
    ) -> set[tuple[int, int]] | None:
        r"""
        Return the edges on which a path can go on to the end below the weight ``limit``, or ``None`` if not known.

        ``layer`` has the edges at a :meth:`steady` position, with the least weight before each. Only an endless
        strip is asked.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: RSOSRule(3, 2).useful_edges({(1, 3): 0}, 1, 9, 5) is None
            True
        """
        return None

    def reach(self, start: int, steps: int) -> Sequence[int]:
        r"""
        Return an increasing sequence that holds every height ``steps`` steps from ``start``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: WeightedPaths({x: [x + 1, x + 2] for x in range(9)}).path_model().reach(1, 2)
            range(0, 6)
        """
        distance = steps * self.jump()
        return clipped(self.heights(), start - distance, start + distance)
