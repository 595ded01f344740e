r"""
Sets of paths with a given boundary
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count, islice
from math import log2
from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.misc.lazy_import import LazyImport

from sage_rsos.lattice.boundary import checked_end, checked_height
from sage_rsos.lattice.checked_model import CheckedModel, trusted
from sage_rsos.lattice.ends import End, Heights
from sage_rsos.lattice.lengths import Laurent, counts_of_weight, light_lengths, series_by_length
from sage_rsos.lattice.limits import limit_of_paths
from sage_rsos.lattice.local_functions import checked_statistic
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.overrides import LENGTHS, own_counting
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.rankers import PathRanker, WeightedPathRanker, count_paths, counts_by_length
from sage_rsos.lattice.sampling import choose, samplers
from sage_rsos.lattice.series import rows_of, series_in_z, signed_series
from sage_rsos.lattice.step_notation import parse_steps
from sage_rsos.lattice.transfer.automaton import MAX_STATES, TransferSystem, automaton_of
from sage_rsos.lattice.transfer.configuration_sums import (
    Rows,
    Statistic,
    configuration_sum,
    laurent_sum,
    statistic_sums,
)
from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, coefficient, shifted
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.ranking.ranked_set import RankedSet
from sage_rsos.storage import is_ours
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integers, scaled, show, unscaled
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LENGTH, MAX_LISTED, MAX_PREC, check_cost
from sage_rsos.util.progress import tracked

recurrence_of = LazyImport("sage_rsos.proofs.recurrence", "recurrence_of")


class PathSet(RankedSet):
    r"""
    The paths of a model with a given boundary, or a set in bijection with them; graded by length if infinite.

    A subclass normalizes its arguments, and gives ``Element``, ``arguments`` and ``_title``. If its
    elements are not the heights themselves, it gives ``_parse`` and ``_codec`` too.

    EXAMPLES::

        sage: from sage_rsos import ParticleConfigurations
        sage: from sage_rsos.lattice.path_set import PathSet
        sage: isinstance(ParticleConfigurations(3), PathSet)
        True
    """

    _known_algorithms: tuple[str, ...] = ("transfer", "enumeration")
    _graded_by = "length"

    def __init__(self, model: PathModel, length: int | None, start: int, end: End, weight: Any = None) -> None:
        r"""
        Decide whether the set is infinite; the weight arrives multiplied by the model's denominator.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: TestSuite(RSOSPaths(2, 6)).run()
        """
        #: The model as it was given, and as the algorithms see it.
        self._model: Any = model
        self._trusted = checked = trusted(model, start)
        if isinstance(checked, CheckedModel):  # a user's family, whose arguments nobody has checked
            length = None if length is None else arguments.length(length)
            start, end = checked_height(checked, start, "the start"), checked_end(checked, end)
            weight = None if weight is None else scaled(weight, checked.scale, "the weight", None)
        self._denominator = checked.denominator
        self._length, self._start, self._end, self._weight = length, start, end, weight
        #: The lengths that can have an element, or ``None`` if they are infinitely many.
        self._lengths = self._possible_lengths()
        self._set_category(self._lengths is None)
        self._by_grades = length is None

    @abstract_method
    def _title(self) -> Any:
        r"""
        Return the name of the family, with its parameters.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._title()
            'RSOS paths of level 3, fusion 2'
        """

    def _possible_lengths(self) -> list[int] | None:
        r"""
        Return the length, or else the lengths that have a path; ``None`` stands for infinitely many.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, end=(1, 2), weight=2)._possible_lengths()
            [5]
        """
        if self._length is not None:
            return [self._length]
        lengths = self._trusted.lengths(self._start, self._end)
        if self._weight is None:
            return lengths
        if lengths is not None:
            return [length for length in lengths if self._count_at(length)]
        job = f"a set of the weight {show(unscaled(self._weight, self._denominator))}"
        return light_lengths(self._trusted, self._start, self._end, range(self._weight, self._weight + 1), job)

    def _summed_lengths(self, prec: int | None) -> list[int]:
        r"""
        Return the lengths that add to the series below ``prec``, or raise an error if they are infinitely many.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, end=(1, 2))._summed_lengths(3)
            [1, 3, 5]
        """
        if self._lengths is not None:
            return self._lengths
        if prec is None:
            raise ValueError(f"{self} is infinite, so it has no generating series without a precision or a length")
        found: list[int] | None = None
        bound = 8  # a low bound refuses most sets, and at once
        while self._weight is None:
            bound = min(2 * bound, prec)
            found = light_lengths(self._trusted, self._start, self._end, range(bound), f"the series of {self}")
            if found is None or bound == prec:
                break
        if found is None:
            raise ValueError(
                f"{self} has infinitely many elements of one weight, so it has no generating series; "
                "give a length, as in subset(length=20)"
            )
        return found

    def _light_grades(self, prec: int) -> Sequence[Any]:
        r"""
        Return the lengths that have an element below ``prec``.

        EXAMPLES::

            sage: from sage_rsos import ForresterBaxterPaths
            sage: ForresterBaxterPaths(2, 5, end=(1, 2))._light_grades(2)
            [1, 3]
        """
        return self._summed_lengths(prec)

    def path_model(self) -> Any:
        r"""
        Return the rule of the paths: their heights, neighbours and vertex weights, on Python integers.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).path_model()
            RSOSRule(k=3, n=2)
        """
        return self._model

    def checked_model(self) -> Any:
        r"""
        Return :meth:`path_model` with its weights as integers over its ``denominator``, as the elements need it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).checked_model().denominator
            2
        """
        return self._trusted if isinstance(self._trusted, CheckedModel) else self.path_model()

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
        Return the greatest length, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4)._longest()
            4
        """
        return None if self._lengths is None else max(self._lengths, default=0)

    def _first_height(self) -> int:
        r"""
        Return the first height of every element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, start=2, end=2)._first_height()
            2
        """
        return self._start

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
        if self._lengths is None and size > 1000:  # the lengths grow with the rank
            check_cost(job, memory=4 * size * next(self._locate(size - 1))[0].first().length())

    def _is_hopeless(self) -> bool:
        r"""
        Return whether the constraints plainly leave no element, so that no algorithm need run.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, end=2)._is_hopeless(), RSOSPaths(3, weight=1)._is_hopeless()
            (True, False)
        """
        if not self._trusted.is_reachable(self._start, self._end):
            return True
        if self._length is None:
            return False
        too_heavy = self._weight is not None and self._weight > self._trusted.heaviest(self._length)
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
        shape = (self._trusted, length, self._start, self._end)
        if self._weight is None:
            return count_paths(*shape)
        lowest, series = laurent_sum(*shape, self._weight + 1)
        return coefficient(series, self._weight - lowest)

    def _count(self) -> Any:
        r"""
        Return the size of a finite set.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._count()
            11
        """
        if self._is_hopeless():
            return 0
        return sum(size for _, size in self._grades()) if self._length is None else self._count_at(self._length)

    def _grades(self) -> Iterator[tuple[int, Any]]:
        r"""
        Iterate over the lengths, each with its number of paths.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: grades = RSOSPaths(3)._grades()
            sage: [next(grades) for _ in range(5)]
            [(0, 1), (1, 0), (2, 1), (3, 1), (4, 3)]
        """
        shape, longest = (self._trusted, self._start, self._end), self._longest()
        if self._weight is None:
            counts = counts_by_length(*shape)
        elif self._trusted.steady(self._weight + 1) is None:
            counts = map(self._count_at, count())
        else:
            counts = counts_of_weight(*shape, self._weight)
        return zip(range((MAX_LENGTH if longest is None else longest) + 1), counts)

    def _rank_bits(self) -> float:
        r"""
        Return a bound on the bits of the rank of a path within the limit on length.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: int(RSOSPaths(1)._rank_bits())
            1000020
        """
        return MAX_LENGTH * log2(self._trusted.fan()) + MAX_LENGTH.bit_length()

    def _ranker(self) -> Any:
        r"""
        Return the ranker of a set of one length that is not empty.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6)._ranker().count()
            11
        """
        shape = (self._trusted, self._length, self._start, self._end)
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
            sage: from sage_rsos.lattice.path_set import PathSet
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
        lengths = self._summed_lengths(prec)
        if algorithm == "transfer" and self._infinite:  # one pass serves all the lengths
            each = islice(series_by_length(self._trusted, self._start, self._end, prec), max(lengths, default=0) + 1)
            return sum((shifted(f, low) for low, f in tracked(each, progress, "lengths")), ZERO)
        formula = partial(self._formulas()[algorithm], self._trusted if algorithm == "transfer" else self._model)
        terms = [formula(length, self._start, self._end, prec, progress) for length in lengths]
        return sum(terms[1:], terms[0]) if terms else ZERO

    def _enumerated(self) -> Iterator[Any]:
        r"""
        Iterate over a finite set by its rankers alone.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(3, weight=1)._enumerated())
            []
        """
        return iter(self) if self._by_grades else super()._enumerated()

    def _drawn(self, log_t: float) -> Any:
        r"""
        Return an element with probability proportional to `t` to its scaled weight, or ``None`` if there is none.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 4)._drawn(1000.0r)
            [1, 3, 5, 3, 1]
        """
        found = samplers(self._trusted, tuple(self._summed_lengths(None)), self._start, self._end, log_t)
        if not found:
            return None
        return self._element_of(choose(found, [sampler.mass for sampler in found], log_t).draw())

    def _element_of(self, heights: Heights) -> Any:
        r"""
        Return the element of a path of the model, which is not checked.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfigurations
            sage: ParticleConfigurations(1, 3)._element_of((1, 3, 3, 1))
            {3/2: [0]}
        """
        return self.element_class(self, self._codec()[1](heights))

    def _statistic_sums(self, statistic: Statistic, prec: int | None, progress: bool) -> list[Rows]:
        r"""
        Return the parts of the series in two variables by the transfer matrix, without the constraint on the weight.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 3)._statistic_sums(lambda x, y, z: y, None, False)
            [{3: (6, 1, [1])}]
        """
        shapes = ((self._trusted, length, self._start, self._end) for length in self._summed_lengths(prec))
        return [rows for shape in shapes for rows in statistic_sums(*shape, prec, statistic, progress)]

    @defers_interrupts
    def generating_series(
        self, prec: Any = None, algorithm: str | None = None, progress: bool = False, *, z: Any = None
    ) -> Any:
        r"""
        Return the sum of `q^w` over the elements, where `w` is the weight.

        If the weights of the family are multiples of `1/d`, the series is in `q^{1/d}`. That variable is called ``q``,
        ``t``, ``t3``, ``t4``, ... for `d = 1, 2, 3, 4, \dots`; RSOS paths have `d = 2`.

        INPUT:

        - ``prec`` -- (optional) the precision in that variable; without it a finite set gives an exact series.
          It may be negative for a finite set in which a vertex can have a negative weight
        - ``algorithm`` -- (default: the fastest) each is a computation of its own, and an error lists those that apply:

          - ``"transfer"`` -- the transfer matrix
          - ``"fermionic"`` -- a product of Gaussian binomials for each content of particles
          - ``"bosonic"`` -- an alternating sum
          - ``"schilling"`` -- the sum of Baver, Gepner and Schilling, for RSOS paths whose last edge is steep
          - ``"walks"`` -- the positive sum over the two walks of an RSOS path
          - ``"product"`` -- the infinite product, for Bressoud paths
          - ``"enumeration"`` -- element by element

        - ``progress`` -- (default: ``False``) whether to show a progress bar
        - ``z`` -- (optional) a function of three successive heights, whose values are integers or booleans. The power
          of `z` is then its sum over the inner vertices. This needs ``"transfer"`` or ``"enumeration"``;
          with a fixed content, which is not local, only the second applies

        OUTPUT: a power series, or a Laurent series if some element has a negative weight.
        With ``z`` its coefficients are polynomials, or Laurent polynomials if they must be.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).generating_series()
            1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
            sage: RSOSPaths(2, 6, end=3).generating_series(9, "fermionic")
            t + 3*t^3 + 4*t^5 + 5*t^7 + O(t^9)
            sage: RSOSPaths(2, 6).generating_series(9, z=lambda a, b, c: a < b > c)
            z^3 + z*t^4 + t^6 + (z^2 + z)*t^8 + O(t^9)
            sage: RSOSPaths(2, 6, end=3).generating_series(algorithm="schilling")
            Traceback (most recent call last):
            ...
            ValueError: algorithm 'schilling' does not apply to RSOS paths of level 2, fusion 2, length 6,
            from 1 to 3; use one of 'transfer', 'enumeration', 'fermionic', 'bosonic', 'walks'
        """
        lowest_prec = -MAX_PREC if self._trusted.is_signed() and not self._infinite else 0
        prec, weight, denominator = arguments.optional_precision(prec, lowest_prec), self._weight, self._denominator
        if self._infinite and weight is not None:
            self._summed_lengths(prec)  # this refuses the set
        if z is not None:
            statistic = checked_statistic(z)
            usable = [name for name in self._algorithms() if name in ("transfer", "enumeration")]
            if arguments.algorithm(algorithm, usable, self._known_algorithms, f"{self} with z") == "enumeration":
                if "transfer" not in usable and not self._infinite:
                    arguments.integer(self.cardinality(), "z needs to list a fixed content, so its size", 0, MAX_LISTED)
                pairs = ((int(x.weight() * denominator), int(x.vertex_sum(z))) for x in self._listed(prec, progress))
                return series_in_z(rows_of(pairs), prec, denominator)
            if weight is None:
                return series_in_z(self._statistic_sums(statistic, prec, progress), prec, denominator)
            found = [] if self._is_hopeless() else self._statistic_sums(statistic, weight + 1, progress)
            return series_in_z([{weight: rows[weight]} for rows in found if weight in rows], prec, denominator)
        algorithm = self._chosen(algorithm, prec)
        if not self._trusted.is_signed() or algorithm not in ("transfer", "enumeration"):
            return super().generating_series(prec, algorithm, progress)
        if algorithm == "enumeration":
            counts = Counter(int(x.weight() * denominator) for x in self._listed(prec, progress))
        elif weight is not None:
            counts = Counter({weight: self.cardinality()})
        else:
            shapes = ((self._trusted, length, self._start, self._end) for length in self._summed_lengths(prec))
            return signed_series([laurent_sum(*shape, prec, progress) for shape in shapes], prec, denominator)
        lowest = min(counts, default=0)
        check_cost("this series", memory=16 * (max(counts, default=0) - lowest))
        return signed_series([(lowest, POLYNOMIALS({w - lowest: c for w, c in counts.items()}))], prec, denominator)

    def _require_every_length(self, job: str) -> None:
        r"""
        Raise an error unless the set has no constraint but its boundary.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: BressoudPaths(5, 1, weight=4)._require_every_length("a limit")
            Traceback (most recent call last):
            ...
            ValueError: a limit needs the paths of every length, but Bressoud paths of modulus 5, i = 1,
            weight 4 has a fixed weight
        """
        # A user's constructor may fix a constraint that is none of its arguments.
        for given in (self.arguments(), PathSet.arguments(self)):
            for name in ("max_length", "weight", "content", "length"):
                if given.get(name) is not None:
                    raise ValueError(f"{job} needs the paths of every length, but {self} has a fixed {name}")

    def _series_by_length(self, prec: int | None = None) -> Iterator[Laurent]:
        r"""
        Iterate without end over the series of the subsets of the lengths 0, 1, 2, ..., in one pass.

        Each is `(v, f)` for `t^v f` below `t^{prec}`, where `t` is the variable of :meth:`generating_series` and
        `f(0) \neq 0`; or `(0, 0)` if it has no term. For Bressoud paths, the length stands for ``max_length``.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: found = WeightedPaths([1, -1], constant=lambda a, b, c: -b)._series_by_length()
            sage: [next(found) for _ in range(5)]
            [(0, 1), (0, 0), (-1, 1), (0, 0), (-4, t^2 + 1)]
        """
        self._require_every_length("a series for each length")
        for name in own_counting(self):
            raise ValueError(f"the series of every length are read from the model alone, but {self} overrides {name}")
        return series_by_length(self._trusted, self._start, self._end, None if prec is None else int(prec))

    def transfer_system(self, z: Any = None) -> TransferSystem:
        r"""
        Return the set as an automaton of plain data, whose moves weigh a linear function of the position.

        The set must have no constraint but its boundary. For Bressoud paths, the length stands for ``max_length``.
        A set is refused if its series could come from other weights than those of the automaton.

        INPUT:

        - ``z`` -- (optional) a statistic to count too, as in :meth:`generating_series`

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: sorted(RSOSPaths(2).transfer_system().series(4).items())
            [(0, 1), (2, 1), (4, 1)]
        """
        self._require_every_length("a recurrence")
        if len(self._trusted.heights()) > MAX_STATES:
            raise ValueError(f"a recurrence needs at most {MAX_STATES} heights, and {self} has more")
        system = automaton_of(self._trusted, self._start, self._end)
        reasons = [f"overrides {name}" for name in own_counting(self)]
        if not reasons and not is_ours(self._constructor()):
            if next(iter(self._formulas().values())) is not configuration_sum:
                reasons.append("has a default formula of its own; list it after the transfer matrix")
            changed = (length for length in LENGTHS if not self._has_same_paths_at(length, system))
            reasons += [f"has other paths or weights at the length {length}" for length in islice(changed, 1)]
        if reasons:
            name = self._constructor().__name__
            raise ValueError(f"a recurrence reads the steps and weights from the model alone, but {name} {reasons[0]}")
        return system if z is None else self._statistic_system(checked_statistic(z))

    def _statistic_system(self, statistic: Statistic) -> TransferSystem:
        r"""
        Return the automaton whose moves also count a statistic of the vertices.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(0).transfer_system(z=lambda a, b, c: b).moves[1]  # indirect doctest
            (1, 2, 0, 0, 3)
        """
        return automaton_of(self._trusted, self._start, self._end, statistic)

    def _has_same_paths_at(self, length: int, system: TransferSystem) -> bool:
        r"""
        Return whether the subset of a length has the automaton ``system``; a user's constructor could choose another.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2)._has_same_paths_at(100, RSOSPaths(2).transfer_system())
            True
        """
        try:
            part = self.subset(**{"length" if "length" in self.arguments() else "max_length": length})
        except (TypeError, ValueError):  # there is then no series of that length to contradict
            return True
        shape, constraints = (part._trusted, part._start, part._end), (part._length, part._weight)  # noqa: SLF001
        is_same = shape == (self._trusted, self._start, self._end) or automaton_of(*shape) == system
        return is_same and constraints == (length, None)

    def recurrence(self, start: Any = 0, *, budget: Any = 60, progress: bool = False) -> Any:
        r"""
        Return a proved recurrence in the length `L` for the generating series of the paths of length `L`.

        The set must have paths of every length, on finitely many heights. It keeps the end that it prints at every
        length, also where the default end of one length would depend on its parity.
        For Bressoud paths, `L` is ``max_length``: the series counts the paths of length at most `L`.

        INPUT:

        - ``start`` -- (default: 0) the least length to consider
        - ``budget`` -- (default: 60) the seconds of processor time after which to raise an
          :class:`~sage_rsos.UndecidedError`, or ``oo``
        - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

        OUTPUT: a :class:`~sage_rsos.Recurrence`

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).recurrence()
            F(L) = q^(1/2)*F(L-1) + F(L-2) - q^(1/2)*(1 - q^(L-2))*F(L-3)  for L >= 3
        """
        return recurrence_of(self, budget, progress, start)

    @defers_interrupts
    def limit(self, prec: Any, modulus: Any = None, residue: Any = 0) -> Any:
        r"""
        Return the series to which the :meth:`generating_series` of the paths of length `L` tends as `L` grows.

        The set must have paths of every length; for Bressoud paths, `L` is ``max_length``. Below the precision, the
        result is the series of every long enough length, as :doc:`/growing` proves. That needs a finite strip and
        weights which are linear in the position, or else a model that states a ``horizon``.

        A ``ValueError`` says if the weights fall without bound, if a coefficient grows without bound, or if the series
        of the long lengths differ by their residues.

        INPUT:

        - ``prec`` -- the precision, in the variable of :meth:`generating_series`
        - ``modulus``, ``residue`` -- (default: every length) let the length grow through this residue class

        OUTPUT: a power series, or a Laurent series if the limit has negative powers

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths, RSOSPaths, VirasoroMinimalModel, WeightedPaths
            sage: VirasoroMinimalModel(2, 5).paths(r=1, s=2).limit(8)
            1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + O(q^8)
            sage: BressoudPaths(5, 2).limit(8) == _
            True
            sage: RSOSPaths(1).limit(8, 2, 1)
            t^3 + t^5 + 2*t^7 + O(t^8)
            sage: WeightedPaths([-1, 0, 1], heights=range(3), energy=lambda a, b, c: a < b > c).limit(8)
            Traceback (most recent call last):
            ...
            ValueError: cannot take the limit of ...: some coefficient grows without bound, ...
        """
        self._require_every_length("a limit")
        return limit_of_paths(self, self._trusted, prec, modulus, residue)

    def _parse(self, x: Any) -> Any:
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
        self._trusted.check(heights)
        self._check_boundary(heights)
        self._check_constraints(self.element_class(self, heights))
        return heights

    def from_heights(self, heights: Any) -> Any:
        r"""
        Return the element of the path with these heights.

        INPUT:

        - ``heights`` -- a list of integers

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_heights([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self(heights)

    def from_steps(self, steps: Any) -> Any:
        r"""
        Return the element of the path that takes these steps from the start.

        INPUT:

        - ``steps`` -- a string or a list. A step is ``U`` or ``NE``, ``H``, ``D`` or ``SE``, in either case, or a
          difference of heights

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(1)
            sage: P.from_steps("UHD"), P.from_steps("u h d"), P.from_steps(["NE", "H", "SE"])
            ([1, 3, 3, 1], [1, 3, 3, 1], [1, 3, 3, 1])
        """
        heights = parse_steps(steps, self._first_height(), self._trusted.step())
        floor = self.checked_model().heights()[0]
        for i, x in enumerate(heights):
            if x < floor:
                raise ValueError(f"the steps reach the height {x} at position {i}, but it must be at least {floor}")
        return self.from_heights(heights)
