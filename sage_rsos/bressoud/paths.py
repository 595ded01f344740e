r"""
Sets of Bressoud paths
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from sage_rsos.bressoud.particles import boxes, particles_to_path, partition_to_particles, path_to_particles
from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.bressoud.rule import PeakRule, trimmed
from sage_rsos.bressoud.sums import product_side, sum_side, term
from sage_rsos.gas.box_ranking import GasRanker
from sage_rsos.gas.model import Content
from sage_rsos.lattice.heights import Heights, parse_steps
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.rankers import WeightedPathRanker
from sage_rsos.lattice.transfer import configuration_sum
from sage_rsos.qseries.polynomials import POLYNOMIALS, Polynomial
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.ranking.weights import WeightGradedSet
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show
from sage_rsos.util.limits import MAX_LENGTH, MAX_LEVEL, MAX_PREC


class BressoudPaths(WeightGradedSet):
    r"""
    The paths of [Bre1989]_, graded by weight; see :class:`BressoudPath`.

    INPUT:

    - ``modulus`` -- `2k + 1` or `2k`, at least 4. If it is even, a peak of height `k - 1` must stand at a position
      of the parity of `i - 1`
    - ``i`` -- from 1 to `k`; the paths start at the height `k - i`
    - ``weight``, ``content`` -- if given, only the paths of this weight, or with ``{relative height: number}`` peaks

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
    """

    Element = BressoudPath
    _known_algorithms = ("product", "fermionic", "transfer", "enumeration")
    _denominator, _length = 1, None

    @staticmethod
    def __classcall_private__(
        cls: Any, modulus: Any, i: Any, *, weight: Any = None, content: Any = None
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
        if content is not None:
            numbers = ((e, integer(n, "a number of peaks", 0, MAX_LENGTH)) for e, n in cls._by_charge(rule, content))
            content = tuple(item for item in numbers if item[1])
        return super().__classcall__(cls, modulus, rule.i, weight=weight, content=content)

    def __init__(self, modulus: int, i: int, *, weight: int | None = None, content: Content | None = None) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import BressoudPaths
            sage: for B in [BressoudPaths(7, 2), BressoudPaths(6, 3, weight=9), BressoudPaths(6, 1, content={2: 1})]:
            ....:     TestSuite(B).run()
        """
        self._model, self._weight, self._content = PeakRule(modulus, i), weight, content
        self._set_category(weight is None and content != ())

    @staticmethod
    def _by_charge(rule: PeakRule, mapping: Any) -> list[tuple[int, Any]]:
        r"""
        Return the items of a dictionary keyed by relative heights, checked and sorted.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: from sage_rsos.bressoud.rule import PeakRule
            sage: BressoudPaths._by_charge(PeakRule(7, 1), {2: "a", 1: "b"})
            [(1, 'b'), (2, 'a')]
        """
        if not isinstance(mapping, Mapping):
            raise TypeError(f"peaks must be given as a dictionary keyed by relative height, not {show(mapping)}")
        table = {integer(e, "a relative height", 1, rule.modulus // 2 - 1): value for e, value in mapping.items()}
        if len(table) < len(mapping):
            raise ValueError(f"a relative height must be given once, and {show(mapping)} repeats one")
        return sorted(table.items())

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).arguments()["i"]
            2
        """
        content = None if self._content is None else dict(self._content)
        return dict(modulus=self._model.modulus, i=self._model.i, weight=self._weight, content=content)

    def path_model(self) -> PeakRule:
        r"""
        Return the rule of the paths.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).path_model()
            PeakRule(modulus=7, i=2)
        """
        return self._model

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
        return f"Bressoud paths of modulus {self._model.modulus}, i = {self._model.i}{self._constraints()}"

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
        path = self.element_class(self, trimmed(heights))
        arguments.require("weight", self._weight, path.weight())
        if self._content is not None:
            arguments.require("content", dict(self._content), path.content())
        return path.plain_data()

    def from_heights(self, heights: Any) -> BressoudPath:
        r"""
        Return the path with these heights; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2).from_heights([0, 1, 0])
            [0, 1, 0]
        """
        return self(heights)

    def from_steps(self, steps: Any) -> BressoudPath:
        r"""
        Return the path that takes these steps from the start.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 1).from_steps("DHUD")
            [1, 0, 0, 1, 0]
        """
        return self(parse_steps(steps, self._model.start(), 1))

    def from_partition(self, partition: Any) -> BressoudPath:
        r"""
        Return the path of one of Gordon's partitions; this undoes ``to_partition``.

        The part 1 must occur fewer than `i` times, and the parts `e` and `e + 1` together fewer than `k` times. For
        an even modulus, if they occur `k - 1` times their sum must have the parity of `i - 1`.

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

    def from_displacements(self, displacements: Any) -> BressoudPath:
        r"""
        Return the path of ``{relative height: displacements}``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3).from_displacements({1: [0], 2: [1]})
            [0, 1, 0, 0, 1, 2, 1, 0]
        """
        lists = ((e, integers(parts, "the displacements")) for e, parts in self._by_charge(self._model, displacements))
        table = tuple((e, tuple(integer(x, "a displacement") for x in parts)) for e, parts in lists if parts)
        return self(particles_to_path(self._model, table))

    def minimal_weight_element(self) -> BressoudPath:
        r"""
        Return the lightest path of a fixed content.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3, content={1: 1, 2: 1}).minimal_weight_element().steps()
            'UDUUDD'
        """
        if self._content is None or self._weight is not None:
            raise ValueError(
                f"a minimal-weight element needs a fixed content and a free weight, which {self} does not have"
            )
        return self.from_displacements({e: [0] * number for e, number in self._content})

    def fermionic_sum(self, z: str | None = None) -> FermionicSum:
        r"""
        Return the sum side, or its term for the content; ``z`` can count the ``"peaks"`` or the ``"parts"``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 2).fermionic_sum()
            Sum over n1, n2 >= 0 of q^(n1^2 + 2*n1*n2 + 2*n2^2 + n2) / ((q)_n1 * (q)_n2)
        """
        if z not in (None, "peaks", "parts"):
            raise ValueError(f"z must count 'peaks' or 'parts', not {show(z)}")
        if self._weight is not None:
            raise ValueError(f"a sum needs a free weight, which {self} does not have")
        counted = z and (lambda n: sum(n[e] * (e if z == "parts" else 1) for e in n))
        whole = sum_side(self._model, self._model.modulus // 2 - 1, counted)
        if self._content is None:
            return whole
        return whole.replace(equations=[n - dict(self._content).get(e, 0) for e, n in enumerate(whole.variables(), 1)])

    def _grades(self) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the weights, each with its number of paths.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: next(BressoudPaths(5, 2, content={1: 3})._grades())
            (9, 1)
        """
        least = boxes(self._model, self._content or ()).weight
        integer(least, "the least weight of the content", 0, MAX_PREC - 1)
        return islice(super()._grades(), least, None)

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3, weight=9)._count()
            12
        """
        weight = self._weight or 0
        return self._series(weight + 1, self._algorithms()[0], False)[weight]

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set; without a content it ranks the paths padded with H edges.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3, weight=9)._ranker().count()
            12
        """
        rule, weight = self._model, self._weight or 0
        if self._content is None:
            return shared_ranker(WeightedPathRanker, rule, self._padded(weight), rule.start(), 0, weight)
        return shared_ranker(GasRanker, (boxes(rule, self._content, weight),), weight)

    def _padded(self, weight: int) -> int:
        r"""
        Return a length that holds every path up to a weight: the last peak, and the way down from it.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(7, 3)._padded(9)
            11
        """
        return weight + min(self._model.start() + weight, self._model.modulus // 2 - 1)

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from heights to words of the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, weight=3)._codec()[0]((0, 0, 0, 1, 0))
            (0, 0, 0, 1, 0)
        """
        rule, size = self._model, self._padded(self._weight or 0) + 1
        if self._content is None:
            return (lambda heights: heights + (0,) * (size - len(heights))), trimmed
        ranker = self._ranker()
        return (
            lambda heights: ranker.encode((path_to_particles(rule, heights), None)),
            lambda word: particles_to_path(rule, ranker.decode(word)[0]),
        )

    def _element_bytes(self) -> int:
        r"""
        Estimate the memory of one element.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, weight=3)._element_bytes()
            232
        """
        return 200 + 8 * self._padded(self._weight or 0)

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 2, content={1: 1})._algorithms()
            ['fermionic', 'enumeration']
        """
        return list(self._known_algorithms) if self._content is None else ["fermionic", "enumeration"]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(6, 3)._series(6, "transfer", False)
            3*t^5 + 3*t^4 + t^3 + 2*t^2 + t + 1
        """
        rule = self._model
        if prec is None and self._infinite:
            raise ValueError(f"{self} is infinite, so its series needs a precision")
        prec = 1 if prec is None else prec
        if self._content is not None:
            return term(rule, self._content, prec)
        if algorithm == "transfer":
            return configuration_sum(rule, self._padded(prec), rule.start(), 0, prec, progress)
        if algorithm == "fermionic":
            return POLYNOMIALS(sum_side(rule, min(rule.modulus // 2 - 1, prec)).expand(prec, progress).list())
        return product_side(rule, prec)
