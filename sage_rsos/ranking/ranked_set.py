r"""
Sets that are ranked by counting
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from math import isqrt
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.categories.sets_with_grading import SetsWithGrading
from sage.misc.abstract_method import abstract_method
from sage.misc.cachefunc import cached_method
from sage.misc.sage_unittest import TestSuite
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from sage_rsos.display.gallery import MAX_SHOWN, Gallery, Slider
from sage_rsos.ranking import laws
from sage_rsos.ranking.graded_set import GradedSet
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show, unscaled
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_PREC, check_cost


class RankedSet(GradedSet):
    r"""
    A set of weighted elements that is ranked by counting.

    A finite set is the words of a ranker. An infinite one is ranked through its graded
    components, which have one weight each unless a subclass grades it otherwise.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.ranked_set import RankedSet
        sage: isinstance(RSOSPaths(3), RankedSet)
        True
    """

    _length: int | None

    @abstract_method
    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=6)._count()
            11
        """

    @abstract_method
    def _ranker(self) -> Any:
        r"""
        Return the ranker of a set that is not ranked through its graded components.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2, length=6)._ranker().count()
            11
        """

    def _set_category(self, infinite: bool, facade: Any = None) -> None:
        r"""
        Initialize the parent; ``facade`` names the parents of the elements, if they are others.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).category()  # indirect doctest
            Category of infinite enumerated sets with grading
        """
        self._infinite = infinite
        # Whether ranks go through the graded components; a subclass may ask that of a finite set too.
        self._by_grades = infinite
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
        settings, keys = self.arguments(), ("length", "max_length", "weight")
        words = [
            f", {key.replace('max_length', 'length at most')} {settings[key]}"
            for key in keys
            if settings.get(key) is not None
        ]
        if settings.get("content") is not None:
            words.append(", content {" + ", ".join(f"{j}: {n}" for j, n in settings["content"].items()) + "}")
        return "".join(words)

    def _grades(self) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the grades, each with its number of elements.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: grades = OperatorStrings(3)._grades()
            sage: [next(grades) for _ in range(5)]
            [(0, 1), (1/2, 0), (1, 0), (3/2, 1), (2, 1)]
        """
        done, prec = 0, 32
        while True:
            found = self._series(prec, self._algorithms()[0], False)
            yield from ((unscaled(power, self._denominator), found[power]) for power in range(done, prec))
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

        INPUT:

        - ``x`` -- an element, or anything that names one

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).rank([1, 3, 5, 3, 1]), RSOSPaths(3).rank([1, 3, 5, 3, 1])
            (2, 5)
        """
        x = self(x)
        if not self._by_grades:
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
        if int(rank).bit_length() <= self._rank_bits():
            for grade, size in self._grades():
                if rank < size:
                    yield self.graded_component(grade), rank
                rank = max(0, rank - size)
        if self._infinite:
            raise ValueError(f"the element of rank {show(wanted)} in {self} is past the limit on length or precision")

    @defers_interrupts
    def unrank(self, rank: Any) -> Any:
        r"""
        Return the element with ``rank`` elements before it, by counting.

        INPUT:

        - ``rank`` -- an integer from 0 to the cardinality less 1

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
        if self._by_grades:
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
        if self._by_grades:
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

        INPUT:

        - ``start`` -- (default: 0) the first rank
        - ``stop`` -- (optional) the rank to stop before
        - ``step`` -- (default: 1) a positive integer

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
            if not self._infinite and -self.cardinality() <= rank < 0:
                rank += self.cardinality()
            return self.unrank(rank)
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

        INPUT:

        - ``x`` -- an element, or anything that names one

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

    def random_element(self, q: Any = None) -> Any:
        r"""
        Return a random element of a finite set; it follows ``set_random_seed``.

        INPUT:

        - ``q`` -- (optional) a positive real number. An element of weight `w` is then drawn with probability
          proportional to `q^w`, in floating point. The time is the length times the number of edges of the
          strip that a path can reach. By default the distribution is uniform, exactly

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2000).random_element().length()
            2000
            sage: RSOSPaths(3, 10).random_element(q=10^-100)
            [1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1]
        """
        log_q = None if q is None else arguments.logarithm(q, "q")
        if self._infinite:
            raise NotImplementedError(f"{self} is infinite, so no element can be drawn from it; take a finite subset")
        if self._weight is not None and not self._by_grades and not self._is_hopeless():
            self._ranker()  # it refuses a hopeless job sooner than the count would end
        if log_q is not None and self._weight is None:
            element = self._drawn(log_q / self._denominator)
        else:
            element = None if self.is_empty() else self.unrank(ZZ.random_element(self.cardinality()))
        if element is None:
            raise EmptySetError(f"{self} is empty")
        return element

    def _drawn(self, log_t: float) -> Any:
        r"""
        Return an element with probability proportional to `t` to its scaled weight, or ``None`` if there is none.

        A set that is graded by weight, and is finite although its weight is free, has at most one element.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(0).operator_basis()._drawn(-1.0)
            1
        """
        return next(iter(self), None)

    def _gallery(self) -> Gallery:
        r"""
        Return the elements as a gallery, or refuse a set that is empty or large.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 12)._gallery()
            Traceback (most recent call last):
            ...
            ValueError: a gallery shows 1 to 100 elements, not 1782; fix a length, a weight or a content
        """
        if not 0 < self.cardinality() <= MAX_SHOWN:
            raise ValueError(
                f"a gallery shows 1 to {MAX_SHOWN} elements, not {show(self.cardinality())}; "
                "fix a length, a weight or a content"
            )
        return Gallery(self)

    def plot(self, **options: Any) -> Any:
        r"""
        Return all the elements side by side.

        INPUT:

        - ``options`` -- as for the ``plot`` of an element

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).plot(particles=True)
            Graphics object consisting of 105 graphics primitives
        """
        return self._gallery().plot(**options)

    def tikz(self, **marks: Any) -> str:
        r"""
        Return the picture of :meth:`plot` as TikZ.

        INPUT:

        - ``marks`` -- as for the ``tikz`` of an element

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 4).tikz().count("w = ")
            2
        """
        return self._gallery().tikz(**marks)

    def slider(self, **marks: Any) -> Slider:
        r"""
        Return the pictures of all the elements under a slider, for a notebook.

        INPUT:

        - ``marks`` -- as for the ``plot`` of an element

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 1, 5/2: 1}).slider(particles=True)
            A slider over 4 pictures, for a notebook
        """
        return self._gallery().slider(**marks)

    def _enumerated(self) -> Iterator[Any]:
        r"""
        Iterate over a finite set by its rankers alone, with no help from ``cardinality``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(2, 3)._enumerated())
            [[1, 3, 3, 1]]
        """
        if self._is_hopeless() or not self._ranker().count():
            return iter(())
        return map(self._maker(), map(self._codec()[1], self._ranker().words()))

    def _test_rank(self, **options: Any) -> None:
        r"""
        Check ranks and hashes on some elements; the category's test overflows on large sets.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 60)._test_rank()
        """
        laws.check_ranks(self, self._tester(**options))

    def _test_agreement(self, **options: Any) -> None:
        r"""
        Check that membership, iteration, the cardinality, the series and the graded components agree.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6)._test_agreement()
        """
        laws.check_agreement(self, self._tester(**options))

    def _test_bijections(self, **options: Any) -> None:
        r"""
        Run the tests of some elements, which include the round trips through other families.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 6)._test_bijections()
        """
        for x in islice(self, 20):
            TestSuite(x).run(raise_on_failure=True)
