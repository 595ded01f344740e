r"""
The paths of a module, of every length

They end on one edge, and cross it upwards at the lengths of one parity and downwards at the others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage_rsos.lattice.ends import Heights
from sage_rsos.lattice.lengths import Laurent
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.lattice.transfer.residues import by_residue
from sage_rsos.storage import reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integers, show


def _in_turn(even: Iterator[Any], odd: Iterator[Any]) -> Iterator[Any]:
    r"""
    Iterate over the items 0, 2, ... of one sequence and 1, 3, ... of another.

    EXAMPLES::

        sage: from sage_rsos.models.alternating_paths import _in_turn
        sage: "".join(_in_turn("abcd", "ABCD"))
        'aBcD'
    """
    return (pair[length % 2] for length, pair in enumerate(zip(even, odd)))


class AlternatingPaths(PathSet):
    r"""
    The paths of a module whose end follows the parity of their length; a model's ``paths`` returns them.

    The subset of one length is an ordinary set of :class:`~sage_rsos.RSOSPaths` or
    :class:`~sage_rsos.ForresterBaxterPaths`. Any other constraint needs a length too.

    INPUT:

    - ``model``, ``r``, ``s``, ``sector`` -- a :class:`~sage_rsos.CosetModel` and the labels of its module

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: P = VirasoroMinimalModel(2, 5).paths(r=1, s=2); P
        Forrester-Baxter paths of (2, 5), from 2 to (3, 2) at an even length and to (2, 3) at an odd one
        sage: P[:4]
        [[2, 3], [2, 3, 2], [2, 1, 2, 3], [2, 3, 2, 3]]
        sage: TestSuite(P).run()
    """

    Element = LatticePath

    def __init__(self, model: Any, r: int, s: int, sector: int | None) -> None:
        r"""
        Find the two sets that have the ends of the even and of the odd lengths at every length.

        TESTS::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths() is CosetModel(1, 2).paths(None, 1, 1)
            True
        """
        self._owner, self._labels = model, dict(r=r, s=s, sector=sector)
        self._parts = [model.paths(parity, r, s, sector).replace(length=None) for parity in (0, 1)]
        super().__init__(self._parts[0].path_model(), None, s, None)

    def __reduce__(self) -> Any:
        r"""
        Return the stored form, a call of the model's method.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: P = CosetModel(1, 2).paths()
            sage: loads(dumps(P)) is P
            True
        """
        return reduction("paths", self._labels, self._owner)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the constraints that :meth:`subset` and :meth:`replace` can add.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths().arguments()
            {'content': None, 'length': None, 'weight': None}
        """
        return dict(length=None, weight=None, content=None)

    def replace(self, **changes: Any) -> Any:
        r"""
        Return the set of one length or of one end, with other arguments of its constructor changed.

        INPUT:

        - ``changes`` -- arguments by name, among which ``length`` or ``end``

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: P = CosetModel(1, 2).paths()
            sage: P.replace(length=6, weight=2)
            RSOS paths of level 1, fusion 2, length 6, weight 2, from 1 to (3, 1)
            sage: P.replace(weight=2)
            Traceback (most recent call last):
            ...
            ValueError: the end of these paths follows their length, so weight=2 needs a length too
        """
        if changes.get("length") is not None or "end" in changes:
            return self._parts[arguments.length(changes.get("length") or 0) % 2].replace(**changes)
        for name, value in changes.items():
            if value is not None or name not in self.arguments():
                raise ValueError(
                    f"the end of these paths follows their length, so {name}={show(value)} needs a length too"
                )
        return self

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths()._title()
            'RSOS paths of level 1, fusion 2'
        """
        return self._parts[0]._title()  # noqa: SLF001

    def _repr_(self) -> str:
        r"""
        Return the boundary in words.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths()
            RSOS paths of level 1, fusion 2, from 1 to (3, 1) at an even length and to (1, 3) at an odd one
        """
        even, odd = (part.arguments()["end"] for part in self._parts)
        return f"{self._title()}, from {self._start} to {even} at an even length and to {odd} at an odd one"

    def _part(self, x: Any) -> Any:
        r"""
        Return the set that has the end which the length of a path, or of a list of heights, asks for.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths()._part([1, 3])
            RSOS paths of level 1, fusion 2, from 1 to (1, 3)
        """
        heights = x.plain_data() if isinstance(x, LatticePath) else integers(x, "the heights")
        return self._parts[(len(heights) - 1) % 2]

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights of a path or a list, checked.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: P = CosetModel(1, 2).paths()
            sage: [1, 3, 3, 1, 3] in P, [1, 3, 3, 3, 1, 3] in P  # indirect doctest
            (False, True)
        """
        return self._part(x)._parse(x)  # noqa: SLF001

    def _maker(self) -> Callable[[Any], Any]:
        r"""
        Return the map from checked heights to a path of the family.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths()._maker()((1, 3, 1)).content()
            {1: 1}
        """
        makers = [part._maker() for part in self._parts]  # noqa: SLF001
        return lambda heights: makers[(len(heights) - 1) % 2](heights)

    def _grades(self) -> Iterator[tuple[int, Any]]:
        r"""
        Iterate over the lengths, each with its number of paths.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: grades = VirasoroMinimalModel(2, 5).paths(r=1, s=2)._grades()
            sage: [next(grades)[1] for _ in range(8)]
            [0, 1, 1, 2, 3, 5, 8, 13]
        """
        return _in_turn(*(part._grades() for part in self._parts))  # noqa: SLF001

    def _summed_lengths(self, prec: int | None) -> list[int]:
        r"""
        Refuse a series: a path can turn back along its last edge for ever, at no cost.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2).paths().generating_series(5)  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: ... has infinitely many elements of one weight, so it has no generating series; ...
        """
        raise ValueError(
            f"{self} has infinitely many elements of one weight, so it has no generating series; "
            "give a length, as in subset(length=20), or let it grow with limit"
        )

    def _series_by_length(self, prec: int | None = None) -> Iterator[Laurent]:
        r"""
        Iterate over the series of the subsets of the lengths 0, 1, 2, ...

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: each = VirasoroMinimalModel(2, 5).paths(r=1, s=2)._series_by_length()
            sage: [next(each)[1] for _ in range(5)]
            [0, 1, 1, t + 1, t^2 + t + 1]
        """
        return _in_turn(*(part._series_by_length(prec) for part in self._parts))  # noqa: SLF001

    def transfer_system(self, z: Any = None) -> TransferSystem:
        r"""
        Return the set as an automaton of plain data, whose states also hold the parity of the length.

        INPUT:

        - ``z`` -- (optional) a statistic to count too, as in :meth:`generating_series`

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: sorted(VirasoroMinimalModel(2, 5).paths(r=1, s=2).transfer_system().series(4).items())
            [(0, 1), (1, 1), (2, 1)]
        """
        even, odd = (part.transfer_system(z) for part in self._parts)  # these differ in their ends alone
        return by_residue(even, [even.ends, odd.ends])
