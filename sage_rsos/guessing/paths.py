r"""
Guessing the Fermi gas of a set of paths
"""

from __future__ import annotations

from itertools import count
from math import gcd

from sage.rings.rational_field import QQ

from sage_rsos.guessing.gas_search import GasSearch, Polynomials
from sage_rsos.guessing.guessed_sum import GuessedSum
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.sums.fermionic_sum import FermionicSum

#: The least number of steps in length that the search sees, and the number of further ones that test its result.
_SEARCHED, _TESTED = 16, 8


def _polynomials(paths: PathSet, steps: int, budget: Budget) -> tuple[list[dict[int, int]], range]:
    r"""
    Return the polynomials of the lengths 0, 1, ..., and a progression of ``steps`` steps that has all that are not 0.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.guessing.paths import _polynomials
        sage: from sage_rsos.proofs.budget import Budget
        sage: _polynomials(RSOSPaths(2, fusion=1), 2, Budget())
        ([{0: 1}, {}, {0: 1}, {}, {0: 1, 4: 1}], range(0, 5, 2))
    """
    sweep = paths._series_by_length()  # noqa: SLF001
    if paths.is_finite():
        raise ValueError(f"a gas has paths of infinitely many lengths, but {paths} is finite")
    found: list[dict[int, int]] = []
    first, step = None, 0
    while first is None or not step or len(found) <= first + steps * step:
        budget.check(f"counting the paths of length {len(found)}")
        low, f = next(sweep)
        if f:
            first = len(found) if first is None else first
            step = gcd(step, len(found) - first)
        found.append({int(low) + int(power): int(c) for power, c in f.dict().items()})
    return found, range(first, len(found), step)


def _holds_from(F: FermionicSum, polynomials: list[dict[int, int]], denominator: int, budget: Budget) -> int:
    r"""
    Return the least length from which a sum expands to the polynomials, which are in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos.guessing.gas import example
        sage: from sage_rsos.guessing.paths import _holds_from
        sage: from sage_rsos.proofs.budget import Budget
        sage: _holds_from(example().formula(range(9), 1, 1), [{}, {0: 1}, {0: 1, 2: 1}], 2, Budget())
        1
    """
    scale = QQ(denominator) / F.denominator()
    for length in reversed(range(len(polynomials))):
        budget.check(f"testing a gas at the length {length}")
        f = F(L=length).expand()
        if {power * scale: c for power, c in zip(f.exponents(), f.coefficients())} != polynomials[length]:
            return length + 1
    return 0


def gas_of(paths: PathSet, rank: int, budget: Budget) -> GuessedSum:
    r"""
    Return a gas, or a sum of gases, of at most ``rank`` variables that has the polynomials of a set of paths.

    Four searches take turns: for a plain gas and for any, with and without the shortest paths, which are often
    an exception. Once a gas has passed the test they go on for a while, for one with fewer variables
    or with no exception.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.guessing.paths import gas_of
        sage: from sage_rsos.proofs.budget import Budget
        sage: gas_of(RSOSPaths(2, fusion=1), 3, Budget()).sizes()
        (2, 4, 6)
    """
    steps = max(_SEARCHED, 2 * rank)
    polynomials, lengths = _polynomials(paths, steps + 1 + _TESTED, budget)
    denominator, seen = int(paths.checked_model().denominator), lengths[steps + 1]
    shortest, second = [sum(f.values()) for f in polynomials if f][:2]
    if shortest > rank and second > 1:
        raise ValueError(
            f"each shortest path starts a gas of its own, so the {shortest} of them need more than {rank} variables; "
            "raise rank="
        )
    searches = []
    for skipped, gases in ((0, shortest + 1), (1, 1)):
        data = Polynomials([polynomials[length] for length in lengths[skipped : skipped + steps + 1]])
        searches += [(skipped, GasSearch(data, rank + 1, gases, plain)) for plain in (True, False)]
    searched = (
        f"a sum of up to {shortest + 1} gases, with up to {rank} variables and particles of sizes up to "
        f"{steps // 2 * lengths.step}, for the lengths up to {seen}"
    )
    if len(paths.checked_model().heights()) >= ENDLESS:
        searched += " (paths with no ceiling may have infinitely many species)"
    best, last_turn = None, None
    try:
        for turn in count():
            if turn == last_turn or all(search.is_over() for _, search in searches):
                break
            for skipped, search in searches:
                for gas in search.turn():
                    budget.check(f"looking for {searched}")
                    if gas is None:
                        continue
                    F = gas.formula(lengths[skipped:], QQ((1, denominator)), QQ((search.data.step, denominator)))
                    if (start := _holds_from(F, polynomials, denominator, budget)) <= lengths[skipped]:
                        sizes = sorted(gas.sizes[i] * lengths.step for i in gas.species())
                        best = GuessedSum(F, start=start, sizes=sizes, searched=seen, tested=len(polynomials) - 1)
                        last_turn = last_turn or turn + turn // 2 + 100
                        for exceptions, other in searches:
                            other.most = len(gas.sizes) - (exceptions >= skipped)
    except UndecidedError:
        if best is None:
            raise
    if best is None:
        raise UndecidedError(f"the search did not find {searched}; raise rank=, which past 8 raises the sizes too")
    return best
