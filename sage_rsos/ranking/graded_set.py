r"""
Sets that are graded by length or weight: their subsets, series and distributions
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.rings.integer import Integer
from sage.rings.power_series_ring_element import PowerSeries
from sage.sets.non_negative_integers import NonNegativeIntegers

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, coefficient, shifted
from sage_rsos.qseries.rings import power_series
from sage_rsos.ranking.distribution import checked_executor, tally
from sage_rsos.ranking.parent import CheckedParent
from sage_rsos.ranking.weights import Weights
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show, unscaled
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LISTED
from sage_rsos.util.progress import tracked


def _check_narrowing(name: str, old: Any, new: Any) -> None:
    r"""
    Raise an error unless the constraint ``new`` implies ``old``.

    EXAMPLES::

        sage: from sage_rsos.ranking.graded_set import _check_narrowing
        sage: _check_narrowing("end", 1, (3, 1))
        sage: _check_narrowing("end", 3, (3, 1))
        Traceback (most recent call last):
        ...
        ValueError: the end must be 3 in this set, not (3, 1)
    """
    shorter = name == "max_length" and old is not None and new <= old
    same_last_height = name == "end" and isinstance(new, tuple) and new[1] == old
    if not shorter and not same_last_height:
        arguments.require(name, old, new)


class GradedSet(CheckedParent):
    r"""
    A set of weighted elements, with its subsets and its generating series.

    Its subclass :class:`~sage_rsos.ranking.ranked_set.RankedSet` counts and lists the elements.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.graded_set import GradedSet
        sage: isinstance(RSOSPaths(3), GradedSet)
        True
    """

    _infinite: bool
    #: The weight times ``_denominator``, if it is fixed.
    _weight: int | None
    _denominator: int
    #: The algorithms that some set of this kind has.
    _known_algorithms: tuple[str, ...]
    #: The argument of the constructor that a graded component fixes, and the method of an element that gives it.
    _graded_by = "weight"

    def grading_set(self) -> Any:
        r"""
        Return the set of all grades: the lengths, or for Bressoud paths and for strings the weights.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings, RSOSPaths
            sage: RSOSPaths(3).grading_set(), OperatorStrings(3).grading_set()
            (Non negative integers, Non-negative multiples of 1/2)
        """
        return Weights(self._denominator) if self._graded_by == "weight" else NonNegativeIntegers()

    def grading(self, x: Any) -> Any:
        r"""
        Return the length of ``x``, or its weight if that grades the set.

        INPUT:

        - ``x`` -- an element, or anything that names one

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings, RSOSPaths
            sage: RSOSPaths(3).grading([1, 3, 1]), OperatorStrings(3).grading("a*_2 a_1")
            (2, 3/2)
        """
        return getattr(self(x), self._graded_by)()

    def graded_component(self, grade: Any) -> Any:
        r"""
        Return the subset of one grade.

        INPUT:

        - ``grade`` -- a length, or for Bressoud paths and for strings a weight

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings, RSOSPaths
            sage: RSOSPaths(3).graded_component(4)
            RSOS paths of level 3, fusion 2, length 4, from 1 to 1
            sage: OperatorStrings(3).graded_component(7/2).list()
            [a*_6 a_1, a*_4 a_3]
        """
        if grade is None:
            raise TypeError(f"the {self._graded_by} must be a number, not None")
        return self.subset(grade)

    def subset(self, grade: Any = None, **constraints: Any) -> Any:
        r"""
        Return the subset of the elements that meet more constraints.

        INPUT:

        - ``grade`` -- (optional) as for :meth:`graded_component`
        - ``constraints`` -- ``length``, ``max_length``, ``weight``, ``content`` or ``end``, where the constructor
          takes it. None may contradict a constraint of the set; to change one, use :meth:`replace`

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).subset(weight=3).list()
            [[1, 3, 3, 3, 3, 3, 1]]
            sage: RSOSPaths(2, 6).subset(length=4)
            Traceback (most recent call last):
            ...
            ValueError: the length must be 6 in this set, not 4
        """
        if grade is not None:
            return self.subset(**{self._graded_by: grade}).subset(**constraints)
        constraints = {name: value for name, value in constraints.items() if value is not None}
        if not constraints:
            return self
        own = self.arguments()
        known = [name for name in ("length", "max_length", "weight", "content", "end") if name in own]
        for name in constraints:
            if name not in known:
                hint = f"; to change that, use replace({name}={show(constraints[name])})" if name in own else ""
                raise TypeError(f"a subset of {self} is given by {', '.join(known)}, not by {name}{hint}")
        narrowed = self.replace(**constraints)
        for name in constraints:
            _check_narrowing(name, own[name], narrowed.arguments()[name])
        return narrowed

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

    @abstract_method
    def _algorithms(self) -> Any:
        r"""
        Return the names of the algorithms for the series, the default first.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2)._algorithms()[0]
            'transfer'
        """

    def _fastest(self, prec: int | None) -> str:
        r"""
        Return the algorithm to use when none is named.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(3, 200)._fastest(None)
            'transfer'
        """
        return self._algorithms()[0]

    @abstract_method
    def _series(self, prec: int | None, algorithm: str, progress: bool) -> Any:
        r"""
        Return the series of the set without its constraint on the weight, as a polynomial.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1, weight=2)._series(5, "modes", False)
            t^4 + t^3 + 1
        """

    def _light_grades(self, prec: int) -> Sequence[Any]:
        r"""
        Return the grades, in increasing order, that can have an element below ``prec``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._light_grades(3)
            [0, 1/2, 1]
        """
        return [unscaled(power, self._denominator) for power in range(prec)]

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the constraints plainly leave no element, so that no algorithm need run.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4, weight=100)._is_hopeless()
            True
        """
        return False

    def _chosen(self, algorithm: str | None, prec: int | None) -> str:
        r"""
        Return the algorithm that was named, checked, or else the fastest.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._chosen(None, 10), RSOSPaths(3, 4)._chosen("walks", 10)
            ('transfer', 'walks')
        """
        algorithm = self._fastest(prec) if algorithm is None else algorithm
        return arguments.algorithm(algorithm, self._algorithms(), self._known_algorithms, self)

    def _listed(self, prec: int | None, progress: bool) -> Iterator[Any]:
        r"""
        Iterate over all the elements below ``prec``, and perhaps more, for the algorithm ``"enumeration"``.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: list(OperatorStrings(1)._listed(5, False))
            [a*_3 a_1, a*_2 a_1, 1]
        """
        if self._infinite and prec is not None:
            # The largest component goes first, so that a refusal comes at once.
            parts = (self.graded_component(grade) for grade in self._light_grades(prec)[::-1])
            elements = (x for part in parts for x in part._listed(None, False))  # noqa: SLF001
            return tracked(elements, progress, "elements")
        self._require_finite("enumeration")
        size = integer(self.cardinality(), "the size of a set to enumerate", 0, MAX_LISTED)
        return tracked(self._enumerated(), progress, "elements", size)

    @defers_interrupts
    def generating_series(self, prec: Any = None, algorithm: str | None = None, progress: bool = False) -> PowerSeries:
        r"""
        Return the sum of `q^w` over the elements, where `w` is the weight.

        For operator strings the series is in `t = q^{1/2}`.

        INPUT:

        - ``prec`` -- (optional) the precision in that variable; without it a finite set gives an exact series
        - ``algorithm`` -- (default: the fastest) each is a computation of its own:

          - ``"transfer"`` -- the transfer matrix of the paths
          - ``"modes"`` -- the rules on the modes of operator strings
          - ``"enumeration"`` -- element by element

        - ``progress`` -- (default: ``False``) whether to show a progress bar

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(2).generating_series(9, "modes")
            1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 3*t^8 + O(t^9)
        """
        prec = arguments.optional_precision(prec)
        algorithm = self._chosen(algorithm, prec)
        if algorithm == "enumeration":
            counts = Counter(int(x.weight() * self._denominator) for x in self._listed(prec, progress))
            return power_series(POLYNOMIALS(dict(counts)), prec, self._denominator)
        if self._weight is None:
            return power_series(self._series(prec, algorithm, progress), prec, self._denominator)
        if (prec is not None and prec <= self._weight) or self._is_hopeless():
            return power_series(ZERO, prec, self._denominator)
        count = coefficient(self._series(self._weight + 1, algorithm, progress), self._weight)
        return power_series(shifted(POLYNOMIALS(count), self._weight), prec, self._denominator)

    def _counted(self, statistic: str, progress: bool) -> dict[Any, Integer] | None:
        r"""
        Return the distribution of a named statistic if it can be had without listing, else ``None``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4)._counted("weight", False), RSOSPaths(2, 4)._counted("steps", False)
            ({0: 1, 2: 1, 4: 1}, None)
        """
        if statistic != "weight":
            return None
        if self._weight is not None:
            return {} if self.is_empty() else {unscaled(self._weight, self._denominator): self.cardinality()}
        try:
            found = self.generating_series(progress=progress)
        except ValueError:  # a few weights may lie too far apart for a series
            if self.cardinality() > MAX_LISTED:
                raise
            return None
        return {unscaled(int(e), self._denominator): c for e, c in zip(found.exponents(), found.coefficients())}

    def distribution(self, statistic: Any, executor: Any = None, progress: bool = False) -> dict[Any, Integer]:
        r"""
        Return ``{value: count}`` for the values of ``statistic`` on all the elements.

        INPUT:

        - ``statistic`` -- a function of an element, or the name of a method; a
          value that is a list is tallied as a tuple, and a dictionary as the tuple of its items
        - ``executor`` -- (optional) a :class:`concurrent.futures.Executor` or a Dask ``Client``,
          to run ranges of ranks on
        - ``progress`` -- (default: ``False``) whether to show a progress bar

        The statistic ``"weight"`` is counted, and so is ``"content"`` where there are particles; no element is made.
        For any other, memory does not grow with the set. If the executor breaks, the ranges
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
        executor = checked_executor(executor)
        counted = self._counted(statistic, progress) if isinstance(statistic, str) else None
        return tally(self, statistic, executor, progress) if counted is None else counted
