r"""
Guessing a sum of the type of Andrews and Gordon for a series

.. MATH::

    \sum_{n \ge 0} \frac{z^{l \cdot n} q^{E(n)}}{\prod_i (q^{d_i}; q^{d_i})_{n_i}}, \qquad
    E(n) = \sum_i e_i n_i + \sum_i a_{ii} \binom{n_i}{2} + \sum_{i<j} a_{ij} n_i n_j, \qquad e_i > 0, \; a_{ij} \ge 0.

No term has a negative coefficient. If an unknown `d` or `a` is taken as infinite, the sum therefore stays below
the series, and each unknown first shows as one missing monomial, its *event*: a variable at `z^{l_i} q^{e_i}`, its
base at `z^{l_i} q^{e_i + d_i}`, and a pair at `z^{l_i + l_j} q^{e_i + e_j + a_{ij}}`. The search explains the lowest
missing coefficient by events in every possible way, and backs up when a coefficient is exceeded.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.guessing.coefficients import Coefficients
from sage_rsos.guessing.gas import numbered
from sage_rsos.guessing.guessed_sum import GuessedSum
from sage_rsos.guessing.packing import BASES, MAX_RANK, Packing
from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.sums.factors import Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum

#: The greatest `a_{ij}`, and the rank up to which the sums are so few that neither they nor the bases need a bound.
_ENERGY, _UNBOUNDED = 20, 2
#: The fewest coefficients that must confirm a guess, and the most that the search reads; the others test its result.
_CONFIRMING, _SEARCHED = 10, 300


class PartialSum(NamedTuple):
    r"""
    The pairs `(e_i, l_i)` of the variables, the known numbers, and the power of the last event.

    ``known`` has `d_i` under the key `(i,)`, and `a_{ij}` under `(i, j)` with `i \le j`.

    EXAMPLES::

        sage: from sage_rsos.guessing.series import PartialSum
        sage: PartialSum(((1, 0),), {(0,): 1, (0, 0): 2}, 4).formula(0, 0, 1, 1)
        Sum over n >= 0 of q^(n^2) / (q)_n
    """

    variables: tuple[tuple[int, int], ...]
    known: dict[tuple[int, ...], int]
    last: int

    def unknowns(self) -> list[tuple[tuple[int, ...], int, int]]:
        r"""
        Return the key of each unknown, with the powers of `q` and `z` at which it would show if it were 0.

        EXAMPLES::

            sage: from sage_rsos.guessing.series import PartialSum
            sage: PartialSum(((3, 1),), {}, 3).unknowns()
            [((0,), 3, 1), ((0, 0), 6, 2)]
        """
        keys = (key for r in (1, 2) for key in combinations_with_replacement(range(len(self.variables)), r))
        return [
            (key, sum(self.variables[i][0] for i in key), sum(self.variables[i][1] for i in key))
            for key in keys
            if key not in self.known
        ]

    def explanations(self, power: int, z: int, missing: int, rank: int) -> Iterator[PartialSum]:
        r"""
        Iterate over the sums of at most ``rank`` variables that have ``missing`` more events at one monomial.

        EXAMPLES::

            sage: from sage_rsos.guessing.series import PartialSum
            sage: [(F.variables, F.known) for F in PartialSum(((1, 0),), {}, 1).explanations(2, 0, 1, 2)]
            [(((1, 0),), {(0,): 1}), (((1, 0),), {(0, 0): 0}), (((1, 0), (2, 0)), {})]
        """
        events = [(key, power - low) for key, low, at in self.unknowns() if at == z and power - low >= 2 - len(key)]
        for new in range(max(0, missing - len(events)), min(missing, rank - len(self.variables)) + 1):
            for chosen in combinations(events, missing - new):
                yield PartialSum(self.variables + ((power, z),) * new, {**self.known, **dict(chosen)}, power)

    def formula(self, power: Any, z: int, coefficient: Any, step: Any) -> FermionicSum:
        r"""
        Return the sum in `q^{step}`, times the monomial with this ``power`` of `q` and of `z`.

        EXAMPLES::

            sage: from sage_rsos.guessing.series import PartialSum
            sage: PartialSum(((1, 1),), {(0,): 2, (0, 0): 2}, 4).formula(3, 0, 1, 1/2)
            Sum over n >= 0 of z^n * q^(1/2*n^2 + 3) / (q)_n
        """
        names = numbered("n", len(self.variables))
        n = PolynomialRing(QQ, len(names), names).gens()
        exponent = sum(
            e * x + self.known[i, i] * x * (x - 1) / 2 for i, (x, (e, _)) in enumerate(zip(n, self.variables))
        )
        exponent += sum(self.known[i, j] * n[i] * n[j] for i, j in combinations(range(len(n)), 2))
        bases = [step * self.known[i,] for i in range(len(n))]
        return FermionicSum(
            step * exponent if n else [],
            constant=power,
            factors=[Pochhammer(x, start=d, step=d) for x, d in zip(n, bases)],
            z=z + sum(counted * x for x, (_, counted) in zip(n, self.variables)),
            variables=names,
            coefficient=coefficient,
        )


class SeriesSearch:
    r"""
    The search for the sums that have the first coefficients of ``series``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.guessing.coefficients import Coefficients
        sage: from sage_rsos.guessing.series import SeriesSearch
        sage: search = SeriesSearch(Coefficients(FermionicSum([[1]])))
        sage: [F for F in search.sums(1) if F]
        [PartialSum(variables=((1, 0),), known={(0,): 1, (0, 0): 2}, last=4)]
    """

    def __init__(self, series: Coefficients) -> None:
        r"""
        Pack the coefficient of each power of `z`.

        TESTS::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import SeriesSearch
            sage: SeriesSearch(Coefficients([1, 1, 2])).bounds
            {1: 4, 2: 20}
        """
        self._size = min(series.size, _SEARCHED)
        #: The greatest base and the greatest `a`, by the length of their keys, in steps of the series.
        self.bounds = {length: int(bound / min(series.step, QQ(1))) for length, bound in ((1, BASES[-1]), (2, _ENERGY))}
        terms = {key: c for key, c in series.terms.items() if key[0] < self._size}
        # The spare bits hold the coefficients of a wrong sum, which pass those of the series.
        self._packing = Packing(max(terms.values()) << 16, self._size)
        self._data: dict[int, int] = defaultdict(int)
        for (power, z), c in terms.items():
            self._data[z] += c << self._packing.width * power
        self._partitions = cache(self._over_pochhammer)
        #: Whether the last search had a branch that a further variable could have continued.
        self.needs_rank = False

    def due(self, F: PartialSum) -> int:
        r"""
        Return the power by which some unknown of a sum must show, if it is within the bounds.

        EXAMPLES::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import PartialSum, SeriesSearch
            sage: SeriesSearch(Coefficients([1, 1, 2])).due(PartialSum(((1, 0),), {(0,): 1}, 2))
            22
        """
        return min((low + self.bounds[len(key)] for key, low, _ in F.unknowns()), default=self._size)

    def _over_pochhammer(self, d: int, n: int, size: int) -> int:
        r"""
        Return `1/(q^d; q^d)_n` below `q^{size}`, packed.

        EXAMPLES::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import SeriesSearch
            sage: hex(SeriesSearch(Coefficients([1, 4]))._over_pochhammer(1, 2, 3))
            '0x20000100001'
        """
        coefficients = [1] + [0] * (size - 1)
        for part in range(d, min(d * n + 1, size), d):
            for power in range(part, size):
                coefficients[power] += coefficients[power - part]
        return self._packing.packed(coefficients)

    def _expansion(self, F: PartialSum, size: int) -> dict[int, int]:
        r"""
        Return the known terms below `q^{size}`, packed for each power of `z`.

        EXAMPLES::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import PartialSum, SeriesSearch
            sage: found = SeriesSearch(Coefficients([1, 4]))._expansion(PartialSum(((1, 1),), {(0,): 1}, 2), 3)
            sage: {z: hex(f) for z, f in found.items()}
            {0: '0x1', 1: '0x10000100000'}
        """
        width = self._packing.width
        # A term is its weight, its power of z, its denominator, and the price of raising each variable by 1.
        terms = [(0, 0, 1, [e for e, _ in F.variables])]
        for i, (_, counted) in enumerate(F.variables):
            base, row = F.known.get((i,), size), [F.known.get((i, j), size) for j in range(len(F.variables))]
            for weight, z, f, prices in terms.copy():
                n = 1
                while (weight := weight + prices[i]) < size:
                    below, prices = (1 << width * (size - weight)) - 1, [old + a for old, a in zip(prices, row)]
                    g = (f & below) * (self._partitions(base, n, size) & below) & below
                    terms.append((weight, z + n * counted, g, prices))
                    n += 1
        total: dict[int, int] = defaultdict(int)
        for weight, z, f, _ in terms:
            total[z] += f << width * weight
        return total

    def _missing(self, F: PartialSum, size: int) -> list[tuple[int, int, int]] | None:
        r"""
        Return for each power of `z` the lowest missing term below `q^{size}`, or ``None`` if the series is exceeded.

        A term is its power of `q`, its power of `z` and its coefficient.

        EXAMPLES::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import PartialSum, SeriesSearch
            sage: SeriesSearch(Coefficients([1, 1, 3]))._missing(PartialSum(((1, 0),), {(0,): 1}, 2), 3)
            [(2, 0, 2)]
        """
        known, below, found = self._expansion(F, size), (1 << self._packing.width * size) - 1, []
        for z in {*known, *self._data}:
            left = self._packing.minus(self._data.get(z, 0) & below, known.get(z, 0))
            if left is None:
                return None
            if left:
                power, coefficient = self._packing.lowest(left)
                found.append((power, z, coefficient))
        return found

    def sums(self, rank: int, bounded: bool = True) -> Iterator[PartialSum | None]:
        r"""
        Iterate over the sums of at most ``rank`` variables that are tried; one that does not fit is ``None``.

        A sum that fits still has unknowns if the series ends before they would have to show. Unless the search is
        ``bounded``, they never have to.

        EXAMPLES::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: from sage_rsos.guessing.series import SeriesSearch
            sage: [F.known for F in SeriesSearch(Coefficients([1, 1, 1, 1])).sums(1) if F]
            [{(0,): 1}, {(0, 0): 0}]
        """
        branches, self.needs_rank = [iter([PartialSum((), {}, 0)])], False
        while branches:
            if (F := next(branches[-1], None)) is None:
                branches.pop()
                continue
            due = self.due(F) if bounded else self._size
            # Most sums fail soon after their last event, and a short expansion shows it.
            for size in sorted(
                {min(bound, due + 1, self._size) for bound in (F.last + 8, 2 * F.last + 24, self._size)}
            ):
                if (missing := self._missing(F, size)) != []:
                    break
            yield F if missing == [] and due >= self._size else None
            if missing:
                power, z, coefficient = min(missing)
                self.needs_rank |= len(F.variables) + coefficient > rank
                branches.append(F.explanations(power, z, coefficient, rank))


def _fitting(sums: Iterator[PartialSum | None], budget: Budget, task: str) -> list[PartialSum]:
    r"""
    Return some of the ``sums`` that fit, those with the least bases first.

    After the first that has no unknown, the search goes on for a while, since many series have several sums.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.guessing.coefficients import Coefficients
        sage: from sage_rsos.guessing.series import SeriesSearch, _fitting
        sage: from sage_rsos.proofs.budget import Budget
        sage: search = SeriesSearch(Coefficients(FermionicSum([[1, 1], [1, 2]], [0, 1])))
        sage: [(F.known[0,], F.known[1,]) for F in _fitting(search.sums(2), Budget(), "")]
        [(1, 1), (1, 2)]
    """
    found, last_step = [], None
    try:
        for step, F in enumerate(sums):
            budget.check(task)
            if F is not None:
                found.append(F)
                last_step = last_step or (None if F.unknowns() else step + step // 2 + 2000)
            if step == last_step:
                break
    except UndecidedError:
        if last_step is None:
            raise
    return sorted(found, key=lambda F: (sum(d for key, d in F.known.items() if len(key) == 1), F.last))


def sum_of(series: Coefficients, rank: int, budget: Budget) -> GuessedSum:
    r"""
    Return a sum of the least rank, at most ``rank``, that has the coefficients of a series.

    EXAMPLES::

        sage: from sage_rsos.guessing.coefficients import Coefficients
        sage: from sage_rsos.guessing.series import sum_of
        sage: from sage_rsos.proofs.budget import Budget
        sage: sum_of(Coefficients([Partitions(n).cardinality() for n in range(20)]), 1, Budget())
        Sum over n >= 0 of q^n / (q)_n
        (a guess to O(q^20); 3 coefficients fixed it, and 17 more confirm it)
    """
    needed = f"at least {_CONFIRMING} must confirm a guess beyond those that fix it; give more terms"
    if series.size <= _CONFIRMING:
        raise ValueError(f"too few coefficients: the series has {series.size}, and {needed}")
    search = SeriesSearch(series)
    base, energy = (search.bounds[length] * series.step for length in (1, 2))
    size, limits, unfixed = min(series.size, _SEARCHED), "", ""
    # At the last rank with no bounds, the usual sums come first, since they are found sooner.
    passes = [(r, True) for r in range(_UNBOUNDED, rank + 1)]
    passes += [(r, False) for r in range(min(rank, _UNBOUNDED) + 1)]
    for variables, bounded in sorted(passes, key=lambda one: (one[0], not one[1])):
        if variables > _UNBOUNDED:
            limits = f" (past rank {_UNBOUNDED}, only bases up to q^{base} and a_ij up to {energy} are searched)"
        task = f"searching the sums of rank {variables}{limits}; none of a lower rank was found{unfixed}"
        confirming = []
        for F in _fitting(search.sums(variables, bounded), budget, task):
            confirmed = 0 if F.unknowns() else series.size - F.last - 1
            if confirmed >= _CONFIRMING:
                found = F.formula(*series.first, series.step)
                if series.is_expansion_of(found):
                    return GuessedSum(found, prec=series.prec, fixing=F.last + 1, confirming=confirmed)
            elif search.due(F) < size:  # as for 1/(1 - q); a sum of a higher rank may still be fixed
                unfixed = unfixed or (
                    f"; one of rank {variables} fits {size} coefficients, "
                    "but only with a base or an a_ij that is infinite, or that only more terms can show"
                )
            elif series.size <= _SEARCHED:
                confirming.append(confirmed)
        if confirming:
            raise ValueError(
                f"too few coefficients: a sum of rank {variables} fits all {series.size}, "
                f"but {max(confirming)} confirm it, and {needed}"
            )
        if not search.needs_rank and (variables, bounded) != (_UNBOUNDED, True):
            break
    ranks = f"rank up to {rank}" if search.needs_rank else "any rank"
    advice = "; raise rank=" if search.needs_rank and rank < MAX_RANK else "; no argument widens the search"
    raise UndecidedError(
        f"no sum of {ranks} is fixed by the first {size} coefficients and fits the series{limits}{unfixed or advice}"
    )
