r"""
Sets of RSOS paths
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import log2
from typing import Any

from sage_rsos.base.gas import GasFamily
from sage_rsos.base.parent import shared_ranker
from sage_rsos.core import arguments, basis, contents, fermi_gas, path_ranking, walks
from sage_rsos.core.arguments import MAX_LENGTH, integer, integers, show
from sage_rsos.core.box_ranking import BoxRanker
from sage_rsos.core.contents import Displacements
from sage_rsos.core.heights import (
    End,
    Heights,
    check_edge,
    check_heights,
    has_end,
    is_reachable,
    neighbours,
    parse_steps,
)
from sage_rsos.core.modes import dyck_signs, least_length, operators_to_heights
from sage_rsos.core.notation import parse_operators
from sage_rsos.core.polynomials import ZERO, Polynomial
from sage_rsos.crystals import kirillov_reshetikhin
from sage_rsos.operators.element import OperatorString
from sage_rsos.paths.element import RSOSPath
from sage_rsos.series import formulas, transfer, vacuum, walk_sums


class RSOSPaths(GasFamily):
    r"""
    The RSOS paths of level ``k`` with given boundary.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``length`` -- the number of edges; with no length and no content the set
      is infinite, and graded by length
    - ``start`` -- (default: 1) the first height
    - ``end`` -- (default: 1) the last height, the pair of the last two heights, or ``None`` for any
    - ``fusion`` -- (default: 2) a positive integer
    - ``weight`` -- (optional) a multiple of 1/2
    - ``content`` -- (optional) a dictionary ``{charge: number}``, for the vacuum at fusion 2

    Paths are ranked by length and then lexicographically by heights. With a
    content they are ranked by displacements, the minimal-weight path first.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: P = RSOSPaths(2, 6); P
        RSOS paths of level 2, fusion 2, length 6, from 1 to 1
        sage: P.cardinality(), P.generating_series()
        (11, 1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16)
        sage: [p.steps() for p in RSOSPaths(2, 6, weight=6)]
        ['UHDUHD', 'UHUDHD', 'UUDUDD']
        sage: RSOSPaths(1, 3, start=2, end=None, fusion=1).list()
        [[2, 1, 2, 1], [2, 1, 2, 3], [2, 3, 2, 1], [2, 3, 2, 3]]
    """

    Element = RSOSPath
    _name = "RSOSPaths"

    @staticmethod
    def __classcall_private__(
        cls: Any,
        k: Any,
        length: Any = None,
        *,
        start: Any = 1,
        end: Any = 1,
        fusion: Any = 2,
        weight: Any = None,
        content: Any = None,
    ) -> RSOSPaths:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(QQ(3), int(4), end=[3, 1]) is RSOSPaths(3, 4, end=(3, 1))
            True
        """
        k, n = arguments.level(k), arguments.fusion(fusion)
        start = integer(start, "the start", 1, k + n + 1)
        if isinstance(end, (tuple, list)):
            if len(end) != 2:
                raise ValueError(f"the end must be a height, a pair of heights or None, not {show(end)}")
            end = tuple(integer(x, "a height of the end", 1, k + n + 1) for x in end)
            check_edge(end[0], end[1], k, n, "at the end")
        elif end is not None:
            end = integer(end, "the end", 1, k + n + 1)
        length, weight, content = cls._normalized(k, length, weight, content)
        return super().__classcall__(cls, k, length, start=start, end=end, fusion=n, weight=weight, content=content)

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
        Decide whether the set is infinite; the weight arrives doubled, and the content as pairs.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: for P in [RSOSPaths(2, 6), RSOSPaths(2, 1), RSOSPaths(1)]:
            ....:     TestSuite(P).run()
        """
        self._k, self._n, self._start, self._end = k, fusion, start, end
        self._length, self._weight, self._content = length, weight, content
        # The length, also where only the content fixes it.
        self._size = length
        if content is not None:
            self._require_particles()
            self._size = contents.content_length(content)
        self._void = self._is_void()
        self._set_category(self._size is None and not self._void)

    def _is_void(self) -> bool:
        r"""
        Return whether the set is plainly empty; with no length, whether it is empty.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=2)._is_void(), RSOSPaths(3, weight=1)._is_void()
            (True, True)
        """
        if not is_reachable(self._k, self._n, self._start, self._end):
            return True
        if self._size is None:
            # A zig-zag lengthens a path at no cost, so the two parities of one long length decide.
            weight = None if self._weight is None else integer(self._weight, "twice the weight", 0, MAX_LENGTH - 2)
            return weight is not None and not any(self._count_at(weight + extra) for extra in (1, 2))
        if self._content is not None:
            if self._length not in (None, self._size) or any(box.bound < 0 for box in contents.boxes(self._content)):
                return True
            if self._weight is not None and not 0 <= self._excess() <= sum(
                b.number * b.bound * b.unit for b in self._boxes()
            ):
                return True
        too_heavy = self._weight is not None and 2 * self._weight > min(self._k, self._n) * self._size**2
        return too_heavy or (self._size == 0 and isinstance(self._end, tuple))

    def _boxes(self) -> tuple[contents.Box, ...]:
        r"""
        Return the boxes of the fixed content.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1})._boxes()
            (Box(size=3, number=1, bound=0, unit=2),
             Box(size=2, number=1, bound=1, unit=4))
        """
        return tuple(contents.boxes(self._content or ()))

    def _excess(self) -> Any:
        r"""
        Return twice the weight above the least of the fixed content, or ``None`` if it is free.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, content={1: 1, 3/2: 1}, weight=7/2)._excess()
            4
        """
        return None if self._weight is None else self._weight - contents.minimal_weight(self._content or ())

    def _has_particles(self) -> bool:
        r"""
        Return whether these are vacuum paths of fusion 2.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=(3, 1))._has_particles()
            True
        """
        return self._n == 2 and self._start == 1 and self._end in (1, (3, 1))

    def _require_particles(self) -> None:
        r"""
        Raise an error unless these are vacuum paths of fusion 2.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=3)._require_particles()
            Traceback (most recent call last):
            ...
            ValueError: particles are defined only for paths of fusion 2 from height 1 to height 1, not
            for fusion=2, start=1, end=3
        """
        if not self._has_particles():
            raise ValueError(
                "particles are defined only for paths of fusion 2 from height 1 to height 1, "
                f"not for fusion={self._n}, start={self._start}, end={self._end}"
            )

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._arguments()["end"]
            1
        """
        return dict(super()._arguments(), start=self._start, end=self._end, fusion=self._n)

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=None, fusion=1, weight=1/2)
            RSOS paths of level 3, fusion 1, weight 1/2, from 1 to any height
        """
        end = "any height" if self._end is None else self._end
        return f"RSOS paths of level {self._k}, fusion {self._n}{self._constraints()}, from {self._start} to {end}"

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights of a path or a list, checked.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2)._parse([1, 3, 3])
            Traceback (most recent call last):
            ...
            ValueError: the end must be 1 in this set, not 3
        """
        if isinstance(x, RSOSPath):
            self._require("fusion", self._n, x.parent()._n)
        heights = x._data if isinstance(x, RSOSPath) else integers(x, "the heights")
        check_heights(heights, self._k, self._n)
        self._require("start", self._start, heights[0])
        self._require("end", self._end, heights[-2:] if isinstance(self._end, tuple) else heights[-1])
        self._check_constraints(self.element_class(self, heights))
        return heights

    def _count_at(self, length: int) -> Any:
        r"""
        Return the number of paths of a length that have the boundary and the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, weight=6)._count_at(6)
            3
        """
        shape = (self._k, self._n, length, self._start, self._end)
        if self._weight is None:
            return path_ranking.count_paths(*shape)
        return transfer.configuration_sum(*shape, self._weight + 1)[self._weight]

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._count()
            11
        """
        if self._void:
            return 0
        return self._count_at(self._size or 0) if self._content is None else self._ranker().count()

    def _grades(self) -> Iterator[tuple[int, Any]]:
        r"""
        Iterate over the lengths, each with its number of paths.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: grades = RSOSPaths(3)._grades()
            sage: [next(grades) for _ in range(5)]
            [(0, 1), (1, 0), (2, 1), (3, 1), (4, 3)]
        """
        if self._weight is None:
            yield from zip(
                range(MAX_LENGTH + 1), path_ranking.counts_by_length(self._k, self._n, self._start, self._end)
            )
            return
        sizes: list[Any] = []
        for length in range(MAX_LENGTH + 1):
            sizes.append(self._count_at(length) if length <= self._weight + 2 else sizes[-2])
            yield length, sizes[-1]

    def _rank_bits(self) -> float:
        r"""
        Return a bound on the bits of the rank of a path within the limit on length.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: int(RSOSPaths(1)._rank_bits())
            1000020
        """
        return (MAX_LENGTH * log2(min(self._k, self._n) + 1)) + MAX_LENGTH.bit_length()

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set that is not empty.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._ranker().count()
            11
        """
        if self._content is not None:
            return shared_ranker(BoxRanker, self._boxes(), self._excess())
        shape = (self._k, self._n, self._size, self._start, self._end)
        if self._weight is None:
            return shared_ranker(path_ranking.PathRanker, *shape)
        return shared_ranker(path_ranking.WeightedPathRanker, *shape, self._weight)

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from heights to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 2)._codec()[0]((1, 3, 1))
            (1, 3, 1)
        """
        if self._content is None:
            return tuple, tuple
        encode, decode = super()._codec()
        return (
            lambda heights: encode(fermi_gas.heights_to_displacements(heights)),
            lambda word: fermi_gas.displacements_to_heights(decode(word)),
        )

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._algorithms()
            ['transfer', 'enumeration', 'fermionic', 'schilling', 'walks']
        """
        if self._infinite:
            raise ValueError(
                f"{self} has infinitely many elements of one weight, so it has no generating series; "
                "give a length, or take the character of a model"
            )
        if self._content is not None:
            return ["fermionic", "enumeration"]
        return ["transfer", "enumeration", *["fermionic", "schilling"] * self._has_particles(), "walks"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4)._series(None, "walks", False)
            t^8 + t^4 + 1
        """
        if self._void:
            return ZERO
        k, length = self._k, self._size or 0
        if self._content is not None:
            return vacuum.content_sum(self._content, prec)
        if algorithm == "fermionic":
            return vacuum.finite_sum(k, length, prec, progress)
        if algorithm == "schilling":
            return formulas.schilling_series(k, length, prec, progress)
        method = transfer.configuration_sum if algorithm == "transfer" else walk_sums.finite_walk_sum
        return method(k, self._n, length, self._start, self._end, prec, progress)

    def _from_displacements(self, displacements: Displacements) -> RSOSPath:
        r"""
        Return the path of a configuration that is known to be in the set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1)._from_displacements(((3, (0,)),))
            [1, 3, 3, 1]
        """
        return self.element_class(self, fermi_gas.displacements_to_heights(displacements))

    def from_heights(self, heights: Any) -> RSOSPath:
        r"""
        Return the path with these heights; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_heights([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self(heights)

    def from_reduced_heights(self, heights: Any) -> RSOSPath:
        r"""
        Return the path with these reduced heights `(l - 1)/2`, as the figures draw them.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_reduced_heights([0, 1, 1, 0])
            [1, 3, 3, 1]
        """
        reduced = arguments.sequence(heights, "the reduced heights")
        return self([arguments.doubled(x, f"the reduced height at position {i}") + 1 for i, x in enumerate(reduced)])

    def from_steps(self, steps: Any) -> RSOSPath:
        r"""
        Return the path that takes these steps from the start.

        A step is ``U`` or ``NE``, ``H``, ``D`` or ``SE``, in either case, or a
        difference of heights. The steps come as a string or as a list.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(1)
            sage: P.from_steps("UHD"), P.from_steps("u h d"), P.from_steps(["NE", "H", "SE"])
            ([1, 3, 3, 1], [1, 3, 3, 1], [1, 3, 3, 1])
        """
        heights = parse_steps(steps, self._start, self._n)
        for i, x in enumerate(heights):
            if x < 1:
                raise ValueError(f"the steps reach the height {x} at position {i}, but it must be at least 1")
        return self(heights)

    def from_dyck_word(self, word: Any) -> RSOSPath:
        r"""
        Return the path of fusion 1 that a Dyck word draws.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, fusion=1).from_dyck_word(DyckWord([1, 1, 0, 0]))
            [1, 2, 3, 2, 1]
        """
        if self._n != 1:
            raise ValueError(f"a Dyck word is a path of fusion 1, not of fusion {self._n}")
        return self.from_steps(dyck_signs(word))

    def from_operator_string(self, string: Any, length: Any = None) -> RSOSPath:
        r"""
        Return the path of the set that has this string of operators.

        INPUT:

        - ``string`` -- an :class:`~sage_rsos.OperatorString`, which knows its
          ground state, or text, if the boundary leaves only one ground state
        - ``length`` -- for a set with all lengths; the default is the least that fits

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 12).from_operator_string("a*_9 a*_7 a_3^2").steps()
            'UDUUDUDHHDUD'
            sage: RSOSPaths(2, 6, end=None).from_operator_string("a_3").steps()
            'UDUHHH'
        """
        k, n = self._k, self._n
        if isinstance(string, OperatorString):
            self._require("fusion", n, string.parent()._n)
            operators, grounds = string._data, [string.parent()._ground]
        elif isinstance(string, str):
            operators, grounds = parse_operators(string), [(self._start, y) for y in neighbours(self._start, k, n)]
        else:
            raise TypeError(f"the string must be an OperatorString or text, not {show(string)}")
        basis.check_order(operators, n)
        least = least_length(operators)
        size = self._size if length is None else arguments.length(length)
        if size is not None:
            basis.check_length(operators, size, False)
        errors = []
        for candidate in range(least, least + 3) if size is None else [size]:
            paths = set()
            for ground in grounds:
                try:
                    paths.add(self(operators_to_heights(operators, ground, candidate)))
                except ValueError as error:
                    errors.append(error)
            # With no edge a path has a ground state by convention only.
            paths = {p for p in paths if walks.ground_state(p._data, k, n) in grounds}
            if len(paths) > 1:
                raise ValueError(
                    f"{len(paths)} paths of this set have the string {show(string)}; "
                    "name the first two heights with OperatorString(text, ground_state=...)"
                )
            if paths:
                return paths.pop()
        raise ValueError(f"no path of this set has the string {show(string)}" + (f": {errors[0]}" if errors else ""))

    def from_walks(self, first: Any, second: Any, partition: Any, length: Any = None) -> RSOSPath:
        r"""
        Return the path of two walks and a partition; this undoes :meth:`~sage_rsos.RSOSPath.to_walks`.

        For a set with all lengths, ``length`` defaults to the least that fits.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 7).from_walks([0, 1, 0], [0, 1, 2], [1, 1])
            [1, 3, 1, 3, 3, 1, 3, 1]
        """
        triple = (
            integers(first, "the positions of U"),
            integers(second, "the positions of V"),
            integers(partition, "the parts"),
        )
        size = self._size if length is None else arguments.length(length)
        heights = walks.walks_to_heights(*triple, self._k, self._n, size)
        if size is None:  # the least length with the right end
            options = [heights, (*heights, heights[-2])]
            if heights == walks.ground_state(heights[:1], self._k, self._n):
                options.insert(0, heights[:1])
            heights = next((h for h in options if has_end(h, self._end)), heights)
        return self(heights)

    def from_tensor_product_of_kirillov_reshetikhin_tableaux(self, tableaux: Any) -> RSOSPath:
        r"""
        Return the path whose edges, from last to first, are these rows of type `A_1^{(1)}`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: T = crystals.TensorProductOfKirillovReshetikhinTableaux(["A", 1, 1], [[1, 2]] * 3)
            sage: b = T(pathlist=[[2, 2], [2, 1], [1, 1]])
            sage: RSOSPaths(1).from_tensor_product_of_kirillov_reshetikhin_tableaux(b)
            [1, 3, 3, 1]
        """
        return self(kirillov_reshetikhin.tableaux_to_heights(tableaux, self._k, self._n, self._start))

    def from_rigged_configuration(self, configuration: Any) -> RSOSPath:
        r"""
        Return the path of a rigged configuration of type `A_1^{(1)}`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: rc = RiggedConfigurations(["A", 1, 1], [[1, 2]] * 3)(partition_list=[[3]], rigging_list=[[0]])
            sage: RSOSPaths(1).from_rigged_configuration(rc)
            [1, 3, 3, 1]
        """
        return self.from_tensor_product_of_kirillov_reshetikhin_tableaux(
            kirillov_reshetikhin.tableaux_of(configuration)
        )
