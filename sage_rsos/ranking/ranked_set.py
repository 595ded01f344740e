r"""
Sets that are ranked by counting
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from math import isqrt
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.categories.sets_with_grading import SetsWithGrading
from sage.misc.cachefunc import cached_method
from sage.misc.sage_unittest import TestSuite
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.parent import Parent

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, shifted
from sage_rsos.qseries.rings import power_series
from sage_rsos.ranking.distribution import tally
from sage_rsos.ranking.exhibited import Exhibited
from sage_rsos.ranking.parent import CheckedParent
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LISTED, check_cost
from sage_rsos.util.progress import tracked


class RankedSet(Exhibited, CheckedParent):
    r"""
    A set that is ranked by counting: finite, or infinite and graded.

    A finite set gives ``_count``, ``_ranker`` and ``_series``. An infinite one
    gives ``_grades``, the grades with their sizes, ``_rank_bits`` and ``graded_component``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.ranked_set import RankedSet
        sage: isinstance(RSOSPaths(3), RankedSet)
        True
    """

    _length: int | None
    #: The weight times ``_denominator``, if it is fixed.
    _weight: int | None
    _denominator: int
    #: The algorithms that some set of this kind has.
    _known_algorithms: tuple[str, ...]

    def _set_category(self, infinite: bool, facade: Any = None) -> None:
        r"""
        Initialize the parent; ``facade`` names the parents of the elements, if they are others.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).category()  # indirect doctest
            Category of infinite enumerated sets with grading
        """
        self._infinite = infinite
        category = InfiniteEnumeratedSets() & SetsWithGrading() if infinite else FiniteEnumeratedSets()
        Parent.__init__(self, category=category, facade=facade)

    def _constraints(self) -> str:
        r"""
        Return the constraints on length, content and weight in words.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6, weight=2)._constraints()
            ', length 6, weight 2'
        """
        settings = self.arguments()
        words = [f", {key} {settings[key]}" for key in ("length", "weight") if settings.get(key) is not None]
        if settings.get("content") is not None:
            words.append(", content {" + ", ".join(f"{j}: {n}" for j, n in settings["content"].items()) + "}")
        return "".join(words)

    def _require_finite(self, job: str) -> None:
        r"""
        Raise an error if the set is infinite.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._require_finite("a list")
            Traceback (most recent call last):
            ...
            ValueError: a list needs a finite set, and RSOS paths of level 3, fusion 2, from 1 to 1 is
            infinite; take a graded_component
        """
        if self._infinite:
            raise ValueError(f"{job} needs a finite set, and {self} is infinite; take a graded_component")

    @cached_method
    @defers_interrupts
    def cardinality(self) -> Any:
        r"""
        Return the number of elements, by counting.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: [RSOSPaths(3, L).cardinality() for L in range(13)]
            [1, 0, 1, 1, 3, 6, 14, 31, 70, 157, 353, 793, 1782]
            sage: RSOSPaths(3).cardinality()
            +Infinity
        """
        return Infinity if self._infinite else Integer(self._count())

    def is_empty(self) -> bool:
        r"""
        Return whether there is no element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 1).is_empty()
            True
        """
        return bool(self.cardinality() == 0)

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from the data of an element to its word in the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1, length=3)._codec()[0](((1, 1), (2, -1)))
            ((1, 1), (2, -1), (0, 0))
        """
        return self._ranker().encode, self._ranker().decode

    @defers_interrupts
    def rank(self, x: Any) -> Integer:
        r"""
        Return the number of elements before ``x``, by counting.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).rank([1, 3, 5, 3, 1]), RSOSPaths(3).rank([1, 3, 5, 3, 1])
            (2, 5)
        """
        x = self(x)
        if not self._infinite:
            return Integer(self._ranker().rank(self._codec()[0](self._data_of(x))))
        own, before = self.grading(x), ZZ.zero()
        for grade, size in self._grades():
            if grade == own:
                break
            before += size
        return before + self.graded_component(own).rank(x)

    def _locate(self, wanted: int) -> Iterator[tuple[Any, int]]:
        r"""
        Iterate over the graded components from the one that holds rank ``wanted``, each with the rank to start at.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: next(RSOSPaths(3)._locate(5))
            (RSOS paths of level 3, fusion 2, length 4, from 1 to 1, 2)
        """
        rank = wanted
        for grade, size in self._grades() if int(rank).bit_length() <= self._rank_bits() else ():
            if rank < size:
                yield self.graded_component(grade), rank
            rank = max(0, rank - size)
        raise ValueError(f"the element of rank {show(wanted)} in {self} is past the limit on length or precision")

    @defers_interrupts
    def unrank(self, rank: Any) -> Any:
        r"""
        Return the element with ``rank`` elements before it, by counting.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).unrank(2)
            [1, 3, 5, 3, 1]
            sage: RSOSPaths(3, 4).unrank(3)
            Traceback (most recent call last):
            ...
            ValueError: the rank must be an integer from 0 to 2, not 3
        """
        if self.is_empty():
            raise ValueError(f"there is no rank {show(rank)}, as {self} is empty")
        rank = integer(rank, "the rank", 0, None if self._infinite else self.cardinality() - 1)
        if self._infinite:
            component, rank = next(self._locate(rank))
            return self._maker()(self._data_of(component.unrank(rank)))
        return self._maker()(self._codec()[1](self._ranker().unrank(Integer(rank))))

    def _data_from(self, rank: int) -> Iterator[Any]:
        r"""
        Iterate over the data of the elements from ``rank`` on.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: next(RSOSPaths(3)._data_from(1))
            (1, 3, 1)
        """
        if self._infinite:
            return (
                self._data_of(x) for component, first in self._locate(rank) for x in component.iterator_range(first)
            )
        if rank >= self.cardinality():
            return iter(())
        return map(self._codec()[1], self._ranker().words(Integer(rank)))

    def __iter__(self) -> Iterator[Any]:
        r"""
        Iterate lazily, in the order of the ranks.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: [p.steps() for p in RSOSPaths(3, 4)]
            ['UDUD', 'UHHD', 'UUDD']
        """
        return map(self._maker(), self._data_from(0))

    def iterator_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Iterator[Any]:
        r"""
        Iterate over the elements whose ranks are in ``range(start, stop, step)``.

        It starts at once at any rank. As in a slice, ``stop`` may lie past the end.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: [p.steps() for p in RSOSPaths(3, 30).iterator_range(10^9, 10^9 + 2)]
            ['UHDUUDHUDDUDUHDUHUHDUHDHUDHHHD', 'UHDUUDHUDDUDUHDUHUHDUHDHUDHUDD']
        """
        start = 0 if start is None else integer(start, "the first rank")
        step = 1 if step is None else integer(step, "the step", 1, 2**62)
        elements = map(self._maker(), self._data_from(start))
        if stop is not None:
            # Unlike islice, range takes bounds of any size.
            elements = (x for _, x in zip(range(start, integer(stop, "the rank to stop at")), elements))  # type: ignore[assignment]
        return islice(elements, 0, None, step)

    def _element_bytes(self) -> int:
        r"""
        Estimate the memory of one element.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3, length=100)._element_bytes()
            1000
        """
        return 200 + (60 * isqrt(self._weight or 0) if self._length is None else 8 * self._length)

    def _check_list(self, job: str, size: int) -> None:
        r"""
        Refuse a list of ``size`` elements that would not fit.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 10^4)._check_list("this slice", 10^6)
            Traceback (most recent call last):
            ...
            ValueError: this slice would need about 74 GiB; the limit is 8 GiB
        """
        check_cost(job, memory=size * self._element_bytes())

    def __getitem__(self, key: Any) -> Any:
        r"""
        Return the element of a rank, or the list of a slice; negative ranks count from the end.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)[-1], RSOSPaths(3)[:2]
            ([1, 3, 5, 3, 1], [[1], [1, 3, 1]])
        """
        if not isinstance(key, slice):
            rank = integer(key, "the rank", None)
            return self.unrank(
                rank + self.cardinality() if not self._infinite and -self.cardinality() <= rank < 0 else rank
            )
        if self._infinite:
            if key.stop is None:
                self._require_finite("an open slice")
            ranks = range(integer(key.start or 0, "the first rank"), integer(key.stop, "the rank to stop at"))
            ranks = ranks[:: integer(1 if key.step is None else key.step, "the step", 1)]
        else:
            ranks = range(self.cardinality())[key]
        self._check_list("this slice", -((ranks.start - ranks.stop) // ranks.step))
        if ranks.step != 1:
            return [self.unrank(rank) for rank in ranks]
        return list(self.iterator_range(ranks.start, ranks.stop))

    def list(self) -> Any:
        r"""
        Return a new list of all the elements.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).list()
            [[1, 3, 1, 3, 1], [1, 3, 3, 3, 1], [1, 3, 5, 3, 1]]
        """
        if self._infinite:
            raise NotImplementedError("cannot list an infinite set")
        self._check_list(f"a list of {self}", self.cardinality())
        return [*iter(self)]

    def first(self) -> Any:
        r"""
        Return the element of rank 0.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).first()
            [1, 3, 1, 3, 1]
        """
        return self.unrank(0)

    def last(self) -> Any:
        r"""
        Return the element of the highest rank.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6).last()
            [1, 3, 5, 5, 5, 3, 1]
        """
        self._require_finite("a last element")
        return self[-1]

    def next(self, x: Any) -> Any:
        r"""
        Return the element after ``x``, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).next([1, 3, 1, 3, 1])
            [1, 3, 3, 3, 1]
        """
        return next(self.iterator_range(self.rank(x) + 1), None)

    def _an_element_(self) -> Any:
        r"""
        Return an element, from the middle of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6).an_element()
            [1, 3, 3, 5, 3, 3, 1]
        """
        if self.is_empty():
            raise EmptySetError(f"{self} is empty")
        return self.unrank(2 if self._infinite else self.cardinality() // 2)

    def random_element(self) -> Any:
        r"""
        Return a uniformly random element; it follows ``set_random_seed``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2000).random_element().length()
            2000
        """
        if self._infinite:
            raise NotImplementedError(f"{self} is infinite, so it has no uniform distribution; take a graded_component")
        if self.is_empty():
            raise EmptySetError(f"{self} is empty")
        return self.unrank(ZZ.random_element(self.cardinality()))

    def distribution(self, statistic: Any, executor: Any = None, progress: bool = False) -> dict[Any, Integer]:
        r"""
        Return ``{value: count}`` for the values of ``statistic`` on all the elements.

        INPUT:

        - ``statistic`` -- a function of an element, or the name of a method; a
          value that is a list is tallied as a tuple, and a dictionary as the tuple of its items
        - ``executor`` -- (optional) a :class:`concurrent.futures.Executor` or a Dask ``Client``,
          to run ranges of ranks on
        - ``progress`` -- (default: ``False``) whether to show a progress bar

        Memory does not grow with the set. If the executor breaks, the ranges
        left are tallied in this process, with a warning. An exception in the
        statistic comes back as a :class:`~sage_rsos.StatisticError`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).distribution("weight")
            {0: 1, 2: 1, 3: 1, 4: 2, 5: 1, 6: 3, 7: 1, 8: 1}
            sage: RSOSPaths(3, 8).distribution(lambda p: len(p.complexes()))
            {1: 32, 2: 28, 3: 9, 4: 1}
        """
        self._require_finite("a distribution")
        return tally(self, statistic, executor, progress)

    def _fastest(self, prec: int | None) -> str:
        r"""
        Return the algorithm to use when none is named.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, 200)._fastest(None)
            'transfer'
        """
        return self._algorithms()[0]

    @defers_interrupts
    def generating_series(self, prec: Any = None, algorithm: str | None = None, progress: bool = False) -> PowerSeries:
        r"""
        Return the sum of `q^w` over the elements, where `w` is the weight.

        The series is in `t = q^{1/2}` for RSOS paths, configurations and strings, and in `q` for the other families.

        INPUT:

        - ``prec`` -- the precision in that variable; without it a finite set gives an exact series
        - ``algorithm`` -- by default the fastest; each is a computation of its own:

          - ``"transfer"`` -- the transfer matrix
          - ``"fermionic"`` -- a product of Gaussian binomials for each content of particles
          - ``"bosonic"`` -- an alternating sum
          - ``"schilling"`` -- the sum of Baver, Gepner and Schilling, for RSOS paths whose last edge is steep
          - ``"walks"`` -- the positive sum over the two walks of an RSOS path
          - ``"modes"`` -- the rules on the modes of operator strings
          - ``"enumeration"`` -- element by element

        - ``progress`` -- (default: ``False``) whether to show a progress bar

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).generating_series()
            1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
            sage: RSOSPaths(2, 6, end=3).generating_series(9, "fermionic")
            t + 3*t^3 + 4*t^5 + 5*t^7 + O(t^9)
            sage: RSOSPaths(2, 6, end=3).generating_series(algorithm="schilling")
            Traceback (most recent call last):
            ...
            ValueError: algorithm 'schilling' does not apply to RSOS paths of level 2, fusion 2, length 6,
            from 1 to 3; use one of 'transfer', 'enumeration', 'fermionic', 'bosonic', 'walks'
        """
        prec = arguments.optional_precision(prec)
        algorithm = self._fastest(prec) if algorithm is None else algorithm
        algorithm = arguments.algorithm(algorithm, self._algorithms(), self._known_algorithms, self)
        if algorithm == "enumeration":
            return power_series(self._enumerated_series(prec, progress), prec, self._denominator)
        if self._weight is None:
            return power_series(self._series(prec, algorithm, progress), prec, self._denominator)
        if (prec is not None and prec <= self._weight) or self._is_hopeless():
            return power_series(ZERO, prec, self._denominator)
        count = self._series(self._weight + 1, algorithm, progress)[self._weight]
        return power_series(shifted(POLYNOMIALS(count), self._weight), prec, self._denominator)

    def _enumerated(self) -> Iterator[Any]:
        r"""
        Iterate over a finite set by its ranker alone, with no help from ``cardinality``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(2, 3)._enumerated())
            [[1, 3, 3, 1]]
        """
        if self._is_hopeless() or not self._ranker().count():
            return iter(())
        return map(self._maker(), map(self._codec()[1], self._ranker().words()))

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the constraints plainly leave no element, so that no algorithm need run.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4, weight=100)._is_hopeless()
            True
        """
        return False

    def _enumerated_series(self, prec: int | None, progress: bool) -> Polynomial:
        r"""
        Return the generating series, element by element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4)._enumerated_series(None, False)
            t^8 + t^4 + 1
        """
        self._require_finite("enumeration")
        integer(self.cardinality(), "the size of a set to enumerate", 0, MAX_LISTED)
        counts = Counter(x.weight() for x in tracked(self._enumerated(), progress, "elements", int(self.cardinality())))
        return POLYNOMIALS({int(weight * self._denominator): count for weight, count in counts.items()})

    def _test_rank(self, **options: Any) -> None:
        r"""
        Check ranks and hashes on some elements; the category's test overflows on large sets.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 60)._test_rank()
        """
        tester = self._tester(**options)
        for _ in range(0 if self._infinite else min(10, self.cardinality())):
            rank = ZZ.random_element(self.cardinality())
            tester.assertEqual(self.rank(self.unrank(rank)), rank)
        for rank, x in enumerate(islice(self, 50)):
            tester.assertEqual(self.rank(x), rank)
            tester.assertEqual(self.unrank(rank), x)
            tester.assertEqual(hash(self.unrank(rank)), hash(x))

    def _test_bijections(self, **options: Any) -> None:
        r"""
        Run the tests of some elements, which include the round trips through other families.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6)._test_bijections()
        """
        for x in islice(self, 20):
            TestSuite(x).run(raise_on_failure=True)
