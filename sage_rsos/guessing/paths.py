r"""
Guessing the Fermi gas of a set of paths
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, count, islice
from math import gcd

from sage.rings.rational_field import QQ

from sage_rsos.guessing.gas import PartialGas
from sage_rsos.guessing.gas_search import GasSearch, Polynomials
from sage_rsos.guessing.guessed_sum import GuessedSum
from sage_rsos.guessing.packing import BASES, MAX_RANK
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.sums.fermionic_sum import FermionicSum

#: The least number of steps in length that the search sees, and the number of further ones that test its result.
_SEARCHED, _TESTED = 16, 8
#: The turn at which the searches for rarer gases join the others.
_LATE = 1000

#: The polynomial of one length, as its coefficients by their powers.
Row = dict[int, int]


def _polynomials(paths: PathSet, budget: Budget) -> Iterator[Row]:
    r"""
    Iterate over the polynomials of the lengths 0, 1, ...

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.guessing.paths import _polynomials
        sage: from sage_rsos.proofs.budget import Budget
        sage: sweep = _polynomials(RSOSPaths(2, fusion=1), Budget())
        sage: [next(sweep) for _ in range(5)]
        [{0: 1}, {}, {0: 1}, {}, {0: 1, 4: 1}]
    """
    sweep = paths._series_by_length()  # noqa: SLF001
    if paths.is_finite():
        reason = "empty" if paths.is_empty() else "finite"
        raise ValueError(f"a gas has paths of infinitely many lengths, but {paths} is {reason}")
    for length, (low, f) in enumerate(sweep):
        budget.check(f"counting the paths of length {length}")
        yield {int(low) + int(power): int(c) for power, c in f.dict().items()}


def _distances(sources: Iterable[int], neighbours: Callable[[int], Iterable[int]], budget: Budget) -> dict[int, int]:
    r"""
    Return the least number of steps from one of the ``sources`` to each height that can be reached.

    EXAMPLES::

        sage: from sage_rsos.guessing.paths import _distances
        sage: from sage_rsos.proofs.budget import Budget
        sage: _distances([1], lambda x: [(x + 1) % 3], Budget())
        {0: 2, 1: 0, 2: 1}
    """
    found = dict.fromkeys(sources, 0)
    for x in (reached := list(found)):
        budget.check("finding the length at which the paths have used every edge")
        for y in neighbours(x):
            if y not in found:
                found[y] = found[x] + 1
                reached.append(y)
    return found


def _covering_length(paths: PathSet, budget: Budget) -> int:
    r"""
    Return a length by which the paths have used every edge that any of them uses; or 0 if the strip is endless.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: from sage_rsos.guessing.paths import _covering_length
        sage: from sage_rsos.proofs.budget import Budget
        sage: [_covering_length(WeightedPaths([1, -1], heights=range(6), end=end), Budget()) for end in (0, None)]
        [10, 6]
    """
    model, start, end = paths.checked_model(), paths._start, paths._end  # noqa: SLF001
    if len(model.heights()) >= ENDLESS:
        return 0
    before, sources = _distances([start], model.neighbours, budget), defaultdict(list)
    for x in before:
        for y in model.neighbours(x):
            sources[y].append(x)
    last, extra = (end[0], 1) if isinstance(end, tuple) else (end, 0)  # a last edge is one step more
    after = _distances(before if last is None else [last], sources.__getitem__, budget)
    return extra + max((before[x] + 1 + after[y] for y in after for x in sources[y]), default=0)


def _failures(F: FermionicSum, data: Iterable[tuple[int, Row]], denominator: int, budget: Budget) -> Iterator[int]:
    r"""
    Iterate over the lengths at which a sum is not the given polynomial in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import example
        sage: from sage_rsos.guessing.paths import _failures
        sage: from sage_rsos.proofs.budget import Budget
        sage: list(_failures(example().formula(range(9), 1, 1), enumerate([{}, {0: 1}, {0: 1, 2: 1}]), 2, Budget()))
        [0]
    """
    scale = QQ(denominator) / F.denominator()
    for length, polynomial in data:
        budget.check(f"testing a gas at the length {length}")
        f = F(L=length).expand()
        if {power * scale: c for power, c in zip(f.exponents(), f.coefficients())} != polynomial:
            yield length


def _first_polynomials(paths: PathSet, steps: int, budget: Budget) -> tuple[list[Row], range]:
    r"""
    Return the polynomials of the lengths 0, 1, ..., and a progression of ``steps`` steps that has all that are not 0.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.guessing.paths import _first_polynomials
        sage: from sage_rsos.proofs.budget import Budget
        sage: _first_polynomials(RSOSPaths(2, fusion=1), 2, Budget())
        ([{0: 1}, {}, {0: 1}, {}, {0: 1, 4: 1}], range(0, 5, 2))
    """
    sweep, found, first, step = _polynomials(paths, budget), list[Row](), None, 0
    while first is None or not step or len(found) <= first + steps * step:
        if f := next(sweep):
            first = len(found) if first is None else first
            step = gcd(step, len(found) - first)
        found.append(f)
    return found, range(first, len(found), step)


def _searches(rows: list[Row], rank: int, is_late: bool) -> list[tuple[int, GasSearch]]:
    r"""
    Return searches for a gas with the polynomials ``rows``, each with the number of the row at which it starts.

    The shortest paths are often an exception, so some start at the row 1. The late searches are for rarer gases: those
    with a hidden particle that is as large as the smallest other one, and those that start at the row -1, with a path
    that the set lacks.

    EXAMPLES::

        sage: from sage_rsos.guessing.paths import _searches
        sage: [[first for first, _ in _searches([{0: 1}] * 9, 2, is_late)] for is_late in (False, True)]
        [[0, 0, 1, 1], [0, 0, 1, 1, -1, -1]]
    """
    starts = {0: rows[:-1], 1: rows[1:]}
    if is_late and all(rows[:3]):  # the weight of n particles of one species is quadratic in n
        starts[-1] = [{3 * min(rows[0]) - 3 * min(rows[1]) + min(rows[2]): gcd(*rows[0].values())}, *rows[:-2]]
    searches = []
    for first, some in starts.items():
        data = Polynomials(some)
        gases = 1 if first or is_late else data.whole[0][0] + 1
        searches += [(first, GasSearch(data, rank + 1, gases, plain, is_late)) for plain in (True, False)]
    return searches


def gas_of(paths: PathSet, rank: int, budget: Budget) -> GuessedSum:
    r"""
    Return a gas, or a sum of gases, of at most ``rank`` variables that has the polynomials of a set of paths.

    Several searches take turns. Once a gas has passed the test they go on for a while, for one with fewer variables
    or with no exception. The late ones join if the others fail, are slow, or find a sum of gases that may be one.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.guessing.paths import gas_of
        sage: from sage_rsos.proofs.budget import Budget
        sage: gas_of(RSOSPaths(2, fusion=1), 3, Budget()).sizes()
        (2, 4, 6)
    """
    steps = max(_SEARCHED, 2 * rank)
    polynomials, lengths = _first_polynomials(paths, steps + 1 + _TESTED, budget)
    denominator = int(paths.checked_model().denominator)
    least, step, seen = lengths[0], lengths.step, lengths[steps + 1]
    rows, numbered = polynomials[least : seen + 1 : step], list(enumerate(polynomials))
    searches = _searches(rows, rank, False)
    shortest, second = (next((total for total, _ in searches[i][1].data.whole if total), 0) for i in (0, -1))
    if shortest > rank and second > 1:
        raise ValueError(
            f"each shortest path starts a gas of its own, so the {shortest} of them need more than {rank} variables; "
            + ("raise rank=" if shortest <= MAX_RANK else f"the rank is at most {MAX_RANK}")
        )
    base = QQ((BASES[-1] * searches[0][1].data.step, denominator))
    searched = (
        f"a sum of up to {shortest + 1} gases, with up to {rank} variables, particles of sizes up to "
        f"{steps // 2 * step} and bases q^d up to d = {base}, for the lengths up to {seen}"
    )
    if len(paths.checked_model().heights()) >= ENDLESS:
        searched += " (paths with no ceiling may have infinitely many species)"
    tested = cache(lambda: max(lengths[-1], _covering_length(paths, budget) + _TESTED * step))
    best, last_turn, is_late, is_shifted, refuted = None, None, False, False, 0

    def candidate(gas: PartialGas, first: int, data: Polynomials) -> GuessedSum | None:
        """Return the sum of a gas that starts at the row ``first``, if it passes the test."""
        nonlocal refuted
        units = QQ((1, denominator)), QQ((data.step, denominator))
        F = gas.formula(range(least + first * step, seen, step), *units, data.content)
        start = next(_failures(F, numbered[seen::-1], denominator, budget), -1) + 1
        if start > lengths[max(first, 0)]:
            return None
        # Long polynomials would fill the memory, so those past the usual test are counted anew and not kept.
        further = islice(enumerate(_polynomials(paths, budget)), len(numbered), tested() + 1)
        later = chain(numbered[seen + 1 :], further if tested() >= len(numbered) else ())
        if failure := next(_failures(F, later, denominator, budget), None):
            refuted = max(refuted, failure)
            return None
        sizes = sorted(gas.sizes[i] * step for i in gas.species())
        return GuessedSum(F, start=start, sizes=sizes, searched=seen, tested=tested())

    try:
        for turn in count():
            is_over = turn == last_turn or all(search.is_over() for _, search in searches)
            if not is_late and (is_shifted if best is not None else is_over or turn == _LATE):
                is_late, searches = True, searches + _searches(rows, rank if best is None else len(best.sizes()), True)
            elif is_over:
                break
            for first, search in searches:
                for found in search.turn():
                    budget.check(f"looking for {searched}")
                    for gas in [*found.merged(), found] if found else ():
                        if (guess := candidate(gas, first, search.data)) is not None:
                            best, last_turn = guess, last_turn or turn + turn // 2 + 100
                            # A gas that starts a step earlier looks like two: with a particle of one step, and without.
                            is_shifted = any(gas.sizes[g] + 1 in gas.sizes for g in gas.grounds[1:])
                            for other_first, other in searches:
                                other.most = len(gas.sizes) - (abs(other_first) >= abs(first))
                            break
    except UndecidedError:
        if best is None:
            raise
    if best is not None:
        return best
    if refuted:
        searched += f" (a gas that fits those fails at the length {refuted})"
    if rank == MAX_RANK or refuted > least + MAX_RANK * step:
        raise UndecidedError(f"the search did not find {searched}; no rank allows sizes past {MAX_RANK * step}")
    raise UndecidedError(f"the search did not find {searched}; raise rank=, which past 8 raises the sizes too")
