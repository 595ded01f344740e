r"""
Sets of Bressoud paths
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import inf
from typing import Any

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from sage_rsos.bressoud.gas import PeakGas, least_weight
from sage_rsos.bressoud.particles import particles_to_path, partition_to_particles
from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.bressoud.rule import FINISHED, MarkedPeakRule, PeakRule, trimmed, unpadded
from sage_rsos.bressoud.sums import product_side, sum_side
from sage_rsos.gas.model import Component, component_sum
from sage_rsos.gas.sets import GasSet
from sage_rsos.lattice.ends import Heights
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.transfer.automaton import TransferSystem, automaton_of
from sage_rsos.lattice.transfer.configuration_sums import Rows, Statistic, configuration_sum, statistic_sums
from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.lengths import at_length
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show
from sage_rsos.util.limits import MAX_LENGTH, MAX_LEVEL, MAX_PREC
from sage_rsos.util.progress import tracked


def _padded(rule: PeakRule, weight: int) -> int:
    r"""
    Return a length that holds every path up to a weight: the last peak, and the way down from it.

    EXAMPLES::

        sage: from sage_rsos.bressoud.paths import _padded
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: _padded(PeakRule(7, 3), 9)
        11
    """
    return weight + min(rule.start() + weight, rule.modulus // 2 - 1)


class BressoudPaths(GasSet):
    r"""
    The paths of [Bre1989]_, graded by weight; see :class:`BressoudPath`.

    INPUT:

    - ``modulus`` -- `2k + 1` or `2k`, at least 4. If it is even, a peak of height `k - 1` must stand at a position
      of the parity of `i - 1`
    - ``i`` -- from 1 to `k`; the paths start at the height `k - i`
    - ``weight`` -- (optional) a non-negative integer
    - ``content`` -- (optional) a dictionary ``{relative height: number of peaks}``
    - ``max_length`` -- (optional) the most edges that a path may have. This makes the set finite, and with
      a content a crystal

    The series has the algorithms ``"product"``, ``"fermionic"`` (the sum side), ``"transfer"`` and ``"enumeration"``.

    EXAMPLES::

        sage: from sage_rsos import BressoudPaths
        sage: B = BressoudPaths(5, 2); B
        Bressoud paths of modulus 5, i = 2
        sage: B.generating_series(8)
        1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + O(q^8)
        sage: B.fermionic_sum()
        Sum over n1 >= 0 of q^(n1^2) / (q)_n1
        sage: [x.to_partition() for x in B.graded_component(6)]
        [[6], [4, 2], [5, 1]]
        sage: B.subset(max_length=6).generating_series()
        1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 2*q^6 + q^7 + q^8 + q^9
        sage: B.subset(max_length=6, content={1: 2}).crystal().character()
        A2(2,0,0)
    """

    Element = BressoudPath
    _known_algorithms = ("product", "fermionic", "transfer", "enumeration")
    _graded_by = "weight"
    _model: PeakRule
    # The ranks of an infinite set follow the weight, as for any ranked set, and not the length.
    _check_list, _light_grades, _rank_bits = RankedSet._check_list, RankedSet._light_grades, RankedSet._rank_bits  # noqa: SLF001

    @staticmethod
    def __classcall_private__(
        cls: Any, modulus: Any, i: Any, *, weight: Any = None, content: Any = None, max_length: Any = None
    ) -> BressoudPaths:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 4)
            Traceback (most recent call last):
            ...
            ValueError: i, for the modulus 7, must be an integer from 1 to 3, not 4
        """
        modulus = integer(modulus, "the modulus", 4, MAX_LEVEL)
        rule = PeakRule(modulus, integer(i, f"i, for the modulus {modulus},", 1, modulus // 2))
        weight = None if weight is None else integer(weight, "the weight", 0, MAX_PREC - 1)
        max_length = None if max_length is None else arguments.length(max_length)
        if content is not None:
            content = PeakGas(rule, None).parse_content(content)
            integer(sum(number for _, number in content), "a number of peaks", 0, MAX_LENGTH)
        return super().__classcall__(cls, modulus, rule.i, weight=weight, content=content, max_length=max_length)

    def __init__(
        self, modulus: int, i: int, *, weight: int | None = None, content: Any = None, max_length: int | None = None
    ) -> None:
        r"""
        Find a length to which H edges can pad all the paths, if there is one; they are counted in that form.

        TESTS::

            sage: from sage_rsos import BressoudPaths
            sage: TestSuite(BressoudPaths(6, 3, weight=9)).run()
            sage: TestSuite(BressoudPaths(6, 1, content={2: 1})).run(max_runs=50)
        """
        rule, self._max_length = PeakRule(modulus, i), max_length
        heaviest = 0 if weight is None and content == () else weight
        bounds = [max_length, None if heaviest is None else min(_padded(rule, heaviest), MAX_LENGTH)]
        length = min((bound for bound in bounds if bound is not None), default=None)
        super().__init__(PeakGas(rule, max_length), length, rule.start(), 0, weight, content)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).arguments()["i"]
            2
        """
        content = None if self._content is None else dict(self._content)
        return dict(
            modulus=self._model.modulus,
            i=self._model.i,
            weight=self._weight,
            content=content,
            max_length=self._max_length,
        )

    def modulus(self) -> Integer:
        r"""
        Return the modulus of the product side.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).modulus()
            7
        """
        return Integer(self._model.modulus)

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2, weight=5, content={1: 1})
            Bressoud paths of modulus 7, i = 2, weight 5, content {1: 1}
        """
        return f"{self._title()}{self._constraints()}"

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2)._title()
            'Bressoud paths of modulus 7, i = 2'
        """
        return f"Bressoud paths of modulus {self._model.modulus}, i = {self._model.i}"

    def _possible_lengths(self) -> list[int] | None:
        r"""
        Return the padded length, or ``None`` if the set is infinite.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3, weight=9)._possible_lengths()
            [11]
        """
        return None if self._length is None else [self._length]

    def _summed_lengths(self, prec: int | None) -> list[int]:
        r"""
        Return one padded length that holds all the paths below ``prec``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3)._summed_lengths(9)
            [11]
        """
        if self._length is not None:
            return [self._length]
        if prec is None:
            raise ValueError(f"{self} is infinite, so its series needs a precision")
        return [_padded(self._model, prec)]

    def _check_constraints(self, x: Any) -> None:
        r"""
        Check the length, the weight and the content of the path ``x``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, max_length=2)([0, 0, 1, 0])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the length must be an integer from 0 to 2, not 3
        """
        integer(x.length(), "the length", 0, self._max_length)
        arguments.require("weight", self._weight, x.weight())
        if self._content is not None:
            arguments.require("content", dict(self._content), x.content())

    def _converted(self, x: Any) -> Any:
        r"""
        Return the path of a ``Partition``, and anything else as it is.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2)(Partition([3, 1]))  # indirect doctest
            [0, 1, 0, 1, 0]
        """
        return self.from_partition(x) if isinstance(x, Partition) else x

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights, checked, without H edges at the end.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2)._parse([0, 1, 0, 0])
            (0, 1, 0)
        """
        heights = x.plain_data() if isinstance(x, LatticePath) else integers(x, "the heights")
        self._model.check(heights)
        self._check_constraints(self.element_class(self, trimmed(heights)))
        return trimmed(heights)

    def from_partition(self, partition: Any) -> BressoudPath:
        r"""
        Return the path of one of Gordon's partitions; this undoes ``to_partition``.

        The part 1 must occur fewer than `i` times, and the parts `e` and `e + 1` together fewer than `k` times. For
        an even modulus, if they occur `k - 1` times their sum must have the parity of `i - 1`.

        INPUT:

        - ``partition`` -- a ``Partition``, or a list of positive integers

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3).from_partition([7, 5, 4, 2, 1]).steps()
            'HUUDUDDHHUUDD'
            sage: BressoudPaths(5, 2).from_partition([3, 2])
            Traceback (most recent call last):
            ...
            ValueError: the parts 2 and 3 must together occur fewer than 2 times, not 2
        """
        parts = [integer(x, "a part", 1) for x in integers(partition, "the parts")]
        return self(particles_to_path(self._model, partition_to_particles(self._model, parts)))

    def fermionic_sum(self, z: str | None = None, *, length: Any = None) -> FermionicSum:
        r"""
        Return the sum side, or its term for the content; with a ``max_length`` it is a polynomial.

        INPUT:

        - ``z`` -- (optional) ``"peaks"`` or ``"parts"``, for a variable `z` that counts them
        - ``length`` -- (optional) the ``max_length``, for a set that has none: a number, a variable or a linear form.
          The variables become parameters of the sum, which is then right for every length from 0 on

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).fermionic_sum()
            Sum over n1, n2 >= 0 of q^(n1^2 + 2*n1*n2 + 2*n2^2 + n2) / ((q)_n1 * (q)_n2)
            sage: BressoudPaths(5, 2).fermionic_sum(length=polygen(QQ, "L"))
            Sum over n1 >= 0 of q^(n1^2) * [-n1 + L, n1]
        """
        if z not in (None, "peaks", "parts"):
            raise ValueError(f"z must count 'peaks' or 'parts', not {show(z)}")
        if self._weight is not None:
            raise ValueError(f"a sum needs a free weight, which {self} does not have")
        if length is not None and self._max_length is not None:
            raise ValueError(f"the length {show(length)} is for a set with no max_length, unlike {self}")
        length, top = self._max_length if length is None else length, self._model.modulus // 2 - 1
        return at_length(length, lambda length, _: sum_side(self._model, top, z, length, self._content))

    def _grades(self) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the weights, each with its number of paths.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: next(BressoudPaths(5, 2, content={1: 3})._grades())
            (9, 1)
        """
        least = least_weight(self._model, self._content or ())
        integer(least, "the least weight of the content", 0, MAX_PREC - 1)
        return islice(RankedSet._grades(self), least, None)  # noqa: SLF001

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3, weight=9)._count()
            12
        """
        if self._weight is None or self._is_hopeless():
            return super()._count()
        return self._series(self._weight + 1, self._algorithms()[0], False)[self._weight]

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from heights to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, weight=3)._codec()[0]((0, 0, 0, 1, 0))
            (0, 0, 0, 1, 0)
        """
        if self._content is not None:
            return super()._codec()
        size = (self._length or 0) + 1
        return (lambda heights: heights + (0,) * (size - len(heights))), trimmed

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, content={1: 1})._algorithms()
            ['fermionic', 'enumeration']
        """
        if self._content is not None:
            return ["fermionic", "enumeration"]
        return list(self._known_algorithms) if self._max_length is None else ["transfer", "fermionic", "enumeration"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(6, 3)._series(6, "transfer", False)
            3*t^5 + 3*t^4 + t^3 + 2*t^2 + t + 1
        """
        rule, [length] = self._model, self._summed_lengths(prec)
        if self._content is not None:
            return super()._series(prec, algorithm, progress)
        if algorithm == "transfer":
            return configuration_sum(rule, length, self._start, 0, prec, progress)
        if algorithm == "product":
            return product_side(rule, prec or 0)
        if prec is None or self._max_length is not None:
            found = self._all_components(inf if prec is None else prec - 1)
            return sum((component_sum(c, prec) for c in tracked(found, progress, "contents")), ZERO)
        # A peak weighs at least its relative height.
        return POLYNOMIALS(sum_side(rule, min(rule.modulus // 2 - 1, prec)).expand(prec, progress).list())

    def _all_components(self, weight: float = inf) -> Iterable[Component]:
        r"""
        Return the components that can have an element, of at most ``weight``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: len(list(BressoudPaths(7, 3, weight=4)._all_components()))
            4
        """
        if self._content is not None:
            return self._components
        heaviest = weight if self._weight is None else min(weight, self._weight)
        return PeakGas(self._model, None).contents(self._length or 0, self._start, 0, heaviest)

    def _statistic_system(self, statistic: Statistic) -> TransferSystem:
        r"""
        Return the automaton that counts a statistic, which sees no padding.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: system = BressoudPaths(5, 2).transfer_system(z=lambda a, b, c: 1)  # indirect doctest
            sage: system.series(3) == {0: 1, 1: 1, 2: 1}
            True
        """
        rule = MarkedPeakRule(self._model.modulus, self._model.i)
        system = automaton_of(rule, self._start, FINISHED, unpadded(statistic))
        if self._start:
            return system
        # The path with no edge never comes down from 1, so it gets a state of its own.
        starts, moves, ends, denominator = system
        idle = 1 + max(move[1] for move in moves)
        return TransferSystem((*starts, idle), (*moves, (idle, idle, 0, 0, 0)), (*ends, (idle, 0, 0)), denominator)

    def _statistic_sums(self, statistic: Statistic, prec: int | None, progress: bool) -> list[Rows]:
        r"""
        Return the parts of the series in two variables; the statistic sees no padding.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2).generating_series(4, z=lambda a, b, c: b == c)  # indirect doctest
            1 + q + q^2 + z*q^3 + O(q^4)
        """
        rule, [length] = MarkedPeakRule(self._model.modulus, self._model.i), self._summed_lengths(prec)
        found = statistic_sums(rule, length, self._start, FINISHED, prec, unpadded(statistic), progress)
        # The path with no edge never comes down from 1.
        return [*found, {0: (0, 1, [1])}] if self._start == 0 else found
