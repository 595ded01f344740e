r"""
Sets of paths with a given boundary
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from math import log2
from typing import Any

from sage.rings.integer import Integer
from sage.sets.non_negative_integers import NonNegativeIntegers

from sage_rsos.lattice.heights import End, Heights, parse_steps
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.rankers import PathRanker, WeightedPathRanker, count_paths, counts_by_length
from sage_rsos.lattice.transfer import configuration_sum
from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, integers, show, unscaled
from sage_rsos.util.limits import MAX_LENGTH, check_cost


def checked_end(model: PathModel, end: Any) -> End:
    r"""
    Return ``end`` as a height, an edge or ``None``.

    EXAMPLES::

        sage: from sage_rsos.lattice.paths import checked_end
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: checked_end(RSOSRule(3, 2), [3, 1]), checked_end(RSOSRule(3, 2), QQ(5))
        ((3, 1), 5)
    """
    low, high = model.heights()[0], model.heights()[-1]
    if not isinstance(end, (tuple, list)):
        return None if end is None else integer(end, "the end", low, high)
    if len(end) != 2:
        raise ValueError(f"the end must be a height, a pair of heights or None, not {show(end)}")
    x, y = (integer(height, "a height of the end", low, high) for height in end)
    model.check_edge(x, y, "at the end")
    return x, y


class PathSet(RankedSet):
    r"""
    The paths of a model with a given boundary, or a set in bijection with them; graded by length if infinite.

    A subclass normalizes its arguments, and gives ``Element``, ``arguments`` and ``_title``.

    EXAMPLES::

        sage: from sage_rsos import ParticleConfigurations
        sage: from sage_rsos.lattice.paths import PathSet
        sage: isinstance(ParticleConfigurations(3), PathSet)
        True
    """

    _known_algorithms: tuple[str, ...] = ("transfer", "enumeration")

    def __init__(self, model: PathModel, length: int | None, start: int, end: End, weight: int | None) -> None:
        r"""
        Decide whether the set is infinite; the weight arrives scaled.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: TestSuite(RSOSPaths(2, 6)).run()
        """
        self._model, self._denominator = model, model.denominator
        self._length, self._start, self._end, self._weight = length, start, end, weight
        self._void = self._is_hopeless()
        if not self._void and self._longest() is None and weight is not None:
            self._void = not any(map(self._count_at, self._deciding_lengths()))
        self._set_category(self._longest() is None and not self._void)

    def path_model(self) -> Any:
        r"""
        Return the rule of the paths: their heights, neighbours and vertex weights, on Python integers.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).path_model()
            RSOSRule(k=3, n=2)
        """
        return self._model

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).arguments()["end"]
            1
        """
        weight = None if self._weight is None else unscaled(self._weight, self._denominator)
        return dict(length=self._length, start=self._start, end=self._end, weight=weight)

    def _repr_(self) -> str:
        r"""
        Return the constraints in words.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=None, fusion=1, weight=1/2)
            RSOS paths of level 3, fusion 1, weight 1/2, from 1 to any height
        """
        end = "any height" if self._end is None else self._end
        return f"{self._title()}{self._constraints()}, from {self._start} to {end}"

    def _longest(self) -> int | None:
        r"""
        Return the greatest length, or ``None`` if the constraints leave it free.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._longest()
            4
        """
        return self._length

    def _settled(self) -> int:
        r"""
        Return a length from which the number of paths of the fixed weight has period 2.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, weight=2)._settled()
            6
        """
        horizon = self._model.horizon((self._weight or 0) + 1)
        if horizon is None or horizon >= MAX_LENGTH:
            raise ValueError(f"a set of the weight {show(self.arguments()['weight'])} needs a length too")
        return horizon

    def _element_bytes(self) -> int:
        r"""
        Estimate the memory of one element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={2: 25})._element_bytes()
            1000
        """
        return 200 + 8 * (self._longest() or 0)

    def _check_list(self, job: str, size: int) -> None:
        r"""
        Refuse a list of ``size`` elements that would not fit.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(0)._check_list("this slice", 10^5)
            Traceback (most recent call last):
            ...
            ValueError: this slice would need about 74 GiB; the limit is 8 GiB
        """
        super()._check_list(job, size)
        if self._infinite and size > 1000:  # the lengths grow with the rank
            check_cost(job, memory=4 * size * next(self._locate(size - 1))[0].first().length())

    def _deciding_lengths(self) -> list[int]:
        r"""
        Return the length, or else two lengths that have a path of the fixed weight if any length has.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._deciding_lengths(), RSOSPaths(3, weight=1)._deciding_lengths()
            ([4], [4, 5])
        """
        return [self._settled(), self._settled() + 1] if self._length is None else [self._length]

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the constraints plainly leave no element, so that no algorithm need run.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=2)._is_hopeless(), RSOSPaths(3, weight=1)._is_hopeless()
            (True, False)
        """
        if not self._model.is_reachable(self._start, self._end):
            return True
        if self._length is None:
            return False
        too_heavy = self._weight is not None and self._weight > self._model.heaviest(self._length)
        return too_heavy or (self._length == 0 and isinstance(self._end, tuple))

    def _check_boundary(self, heights: Heights) -> None:
        r"""
        Check the start and the end of a path.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2)._check_boundary((1, 3, 3))
            Traceback (most recent call last):
            ...
            ValueError: the end must be 1 in this set, not 3
        """
        arguments.require("start", self._start, heights[0])
        arguments.require("end", self._end, heights[-2:] if isinstance(self._end, tuple) else heights[-1])

    def _check_constraints(self, x: Any) -> None:
        r"""
        Check the length and the weight of the element ``x``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(3, weight=1)._check_constraints(RSOSPath([1, 3, 1]))
            Traceback (most recent call last):
            ...
            ValueError: the weight must be 1 in this set, not 0
        """
        arguments.require("length", self._length, x.length())
        if self._weight is not None:
            arguments.require("weight", unscaled(self._weight, self._denominator), x.weight())

    def _count_at(self, length: int) -> Any:
        r"""
        Return the number of paths of a length that have the boundary and the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, weight=6)._count_at(6)
            3
        """
        shape = (self._model, length, self._start, self._end)
        if self._weight is None:
            return count_paths(*shape)
        return configuration_sum(*shape, self._weight + 1)[self._weight]

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._count()
            11
        """
        return 0 if self._void else self._count_at(self._length or 0)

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
            yield from zip(range(MAX_LENGTH + 1), counts_by_length(self._model, self._start, self._end))
            return
        sizes: list[Any] = []
        for length in range(MAX_LENGTH + 1):
            sizes.append(self._count_at(length) if length <= self._settled() + 1 else sizes[-2])
            yield length, sizes[-1]

    def _rank_bits(self) -> float:
        r"""
        Return a bound on the bits of the rank of a path within the limit on length.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: int(RSOSPaths(1)._rank_bits())
            1000020
        """
        return MAX_LENGTH * log2(self._model.fan()) + MAX_LENGTH.bit_length()

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a finite set that is not empty.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._ranker().count()
            11
        """
        shape = (self._model, self._length, self._start, self._end)
        if self._weight is None:
            return shared_ranker(PathRanker, *shape)
        return shared_ranker(WeightedPathRanker, *shape, self._weight)

    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        r"""
        Return the maps from the data of an element to its word in the ranker, and back.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 2)._codec()[0]((1, 3, 1))
            (1, 3, 1)
        """
        return tuple, tuple

    def _formulas(self) -> dict[str, Callable[..., Polynomial]]:
        r"""
        Return the configuration sums by name, the default first; they take the arguments of the transfer matrix.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.lattice.paths import PathSet
            sage: list(PathSet._formulas(RSOSPaths(2, 6)))
            ['transfer']
        """
        return {"transfer": configuration_sum}

    def _algorithms(self) -> list[str]:
        r"""
        Return the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._algorithms()
            ['transfer', 'enumeration', 'fermionic', 'bosonic', 'schilling', 'walks']
        """
        if self._infinite:
            raise ValueError(
                f"{self} has infinitely many elements of one weight, so it has no generating series; "
                "give a length, or take the character of a model"
            )
        default, *others = self._formulas()
        return [default, "enumeration", *others]

    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Polynomial:
        r"""
        Return the series of the set without its constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4)._series(None, "walks", False)
            t^8 + t^4 + 1
        """
        if self._is_hopeless():
            return ZERO
        formula = partial(self._formulas()[algorithm], self._model)
        return sum((formula(size, self._start, self._end, prec, progress) for size in self._deciding_lengths()), ZERO)

    def _enumerated(self) -> Iterator[Any]:
        r"""
        Iterate over a finite set by its ranker alone.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(3, weight=1)._enumerated())
            []
        """
        if self._longest() is not None or self._is_hopeless():
            return super()._enumerated()
        shapes = ((self._model, size, self._start, self._end, self._weight) for size in self._deciding_lengths())
        rankers = (shared_ranker(WeightedPathRanker, *shape) for shape in shapes)
        return (self.element_class(self, self._codec()[1](word)) for r in rankers if r.count() for word in r.words())

    def grading_set(self) -> Any:
        r"""
        Return the set of all lengths.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).grading_set()
            Non negative integers
        """
        return NonNegativeIntegers()

    def grading(self, x: Any) -> Integer:
        r"""
        Return the length of ``x``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).grading([1, 3, 1])
            2
        """
        return self(x).length()

    def graded_component(self, grade: Any) -> Any:
        r"""
        Return the subset of length ``grade``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).graded_component(4)
            RSOS paths of level 3, fusion 2, length 4, from 1 to 1
        """
        length = arguments.length(grade)
        arguments.require("length", self._length, length)
        return self.replace(length=length)

    subset = graded_component


class LatticePaths(PathSet):
    r"""
    A set whose elements are the paths themselves.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.lattice.paths import LatticePaths
        sage: isinstance(RSOSPaths(3), LatticePaths)
        True
    """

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
        heights = x.plain_data() if isinstance(x, LatticePath) else integers(x, "the heights")
        self._model.check(heights)
        self._check_boundary(heights)
        self._check_constraints(self.element_class(self, heights))
        return heights

    def from_heights(self, heights: Any) -> LatticePath:
        r"""
        Return the path with these heights; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_heights([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self(heights)

    def from_steps(self, steps: Any) -> LatticePath:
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
        heights = parse_steps(steps, self._start, self._model.step())
        floor = self._model.heights()[0]
        for i, x in enumerate(heights):
            if x < floor:
                raise ValueError(f"the steps reach the height {x} at position {i}, but it must be at least {floor}")
        return self(heights)
