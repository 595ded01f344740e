r"""
Choosing the moves that turn sums into products

The search guesses Bailey pairs, and the checker says what each move needs. This module asks the one for what the
other needs. ``checker/infinite/reduction.py`` defines the words.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker.infinite.reduction import TAG, Reduction, check_values, steps_of
from sage_rsos.proofs.checker.infinite.summands import bounds_of, has_finitely_many_terms
from sage_rsos.proofs.checker.infinite.summations import first_value
from sage_rsos.proofs.infinite_claims import JOIN, NEGATE, difference_of, finite_sides, is_in_q_alone, opened
from sage_rsos.proofs.outcomes import Proof
from sage_rsos.proofs.search.bailey_pairs import guesses
from sage_rsos.sums.formula import Formula, Symbol, support

#: No move is sought for a block with more variables. Each one that is summed over is a level of recursion.
_RANK = 12
#: How many guesses are tried for one size.
_TRIED = 3


def _is_infinite_symbol(factor: Any) -> bool:
    r"""
    Return whether a factor is a Pochhammer symbol of infinite length.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite import _is_infinite_symbol
        sage: from sage_rsos.sums.formula import Symbol
        sage: _is_infinite_symbol(Symbol(None, (1,), 1, 1, 1))
        True
    """
    return isinstance(factor, Symbol) and factor.length is None


def infinite_difference(sides: Sequence[Any], budget: Budget) -> list[Formula] | None:
    r"""
    Return the cases of the difference of two sums in `q` alone that are infinite and have values; else ``None``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite import infinite_difference
        sage: [infinite_difference([FermionicSum([[a]]), FermionicSum([])], Budget()) is None for a in (1, -1)]
        [False, True]
    """
    with suppress(UndecidedError, ValueError):  # the claim says what is wrong
        given = difference_of(sides) if is_in_q_alone(sides) else []
        cases = [case for case in given if case.coefficient]
        # Infinite sums that cancel may be past the test of convergence that a recurrence needs.
        if any(any(map(_is_infinite_symbol, case.factors)) or not has_finitely_many_terms(case) for case in given):
            check_values(given, budget)
            return cases
    return None


def has_neighbours(cases: Sequence[Formula]) -> bool:
    r"""
    Return whether no sum is left, or two are so alike that the recurrences of their factors may connect them.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite import has_neighbours
        sage: has_neighbours((FermionicSum([[1]]) - FermionicSum([[1]], [1])).formulas())
        True
    """
    shapes = [
        (len(case.summed), sum(case.exponent[i][i] for i in case.summed), frozenset(f.step for f in case.factors))
        for case in cases
        if case.summed and not all(map(_is_infinite_symbol, case.factors))
    ]
    return not cases or len(set(shapes)) < len(shapes)


def _other_starts(block: Formula) -> list[Any]:
    r"""
    Return moves that let a sum in one variable start earlier, as far as its factors allow, or that shift it to 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite import _other_starts
        sage: n = polygen(QQ, "n")
        sage: _other_starts(FermionicSum(n^2, inequalities=[n - 1]).formula())
        [('from', 0), ('from', 1)]
    """
    if len(block.summed) != 1 or (first := first_value(bounds_of(block))) is None:
        return []
    least = first_value(row for f in block.factors for row in support(f))
    least = min(first, 0) if least is None else least
    starts = {k for k in (least, least + 1, 0) if least <= k < first} | ({first} if first else set())
    return [("from", k) for k in sorted(starts)]


class _Adviser:
    r"""
    The search for a move for each block; ``prove`` returns a proof for two sums in `L`, or raises an error.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, prove
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite import _Adviser
        sage: _Adviser(lambda sides: prove(*sides), Budget()).move(FermionicSum([[1]]).formula())
        ('pairs', (0, 2), (((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, 1/2, 0),)), None))
    """

    def __init__(self, prove: Callable[[list[Any]], Proof], budget: Budget) -> None:
        r"""
        Start with no move known.

        TESTS::

            sage: from sage_rsos.proofs.infinite import _Adviser
            sage: _Adviser(None, None).proofs
            {}
        """
        self._prove, self._budget, self._moves = prove, budget, dict[Formula, Any]()
        #: The proof of each Bailey pair, by its two sides.
        self.proofs: dict[tuple[Any, ...], Proof] = {}

    def move(self, block: Formula) -> Any:
        r"""
        Return a move after which the block becomes products, or else the move that keeps it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.infinite import _Adviser
            sage: _Adviser(None, Budget()).move(FermionicSum([[3]]).formula())
            ('keep',)
        """
        if block not in self._moves:
            # A variable with a linear exponent is part of no index, and one alone has a closed form at once.
            first = [x for x in block.summed if len(block.summed) == 1 or not block.exponent[x][x]]
            later = [("sum", x) for x in block.summed if x not in first] + _other_starts(block)
            # A tail that leads to no products is still made whole, so that it can cancel.
            whole = self._useful(block, _other_starts(block) if block.inequalities else [], may_keep=True)
            searches = (
                self._useful(block, [("sum", x) for x in first]),
                self._pairs(block),
                self._useful(block, later),
                whole,
            )
            found = (move for search in searches for move in search) if block.factors else ()
            self._moves[block] = next(iter(found if len(block.summed) <= _RANK else ()), ("keep",))
        return self._moves[block]

    def _useful(self, block: Formula, moves: Sequence[Any], may_keep: bool = False) -> Iterator[Any]:
        r"""
        Iterate over those ``moves`` that apply, and leave sums that become products unless we ``may_keep`` some.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.infinite import _Adviser
            sage: list(_Adviser(None, Budget())._useful(FermionicSum([[0]], [1]).formula(), [("sum", 1)]))
            [('sum', 1)]
        """
        for move in moves:
            try:
                (step,) = steps_of(block, move, self._budget)
                rest = Reduction(step.result, self.move, self._budget)
            except (CertificateError, UndecidedError):
                self._budget.check("rewriting the sums")
                continue
            if may_keep or not any(kept.factors for kept in rest.kept.values()):
                yield move

    def _is_proved(self, block: Formula, size: Any, pairs: Sequence[Any]) -> bool:
        r"""
        Return whether the identities of some guessed pairs are proved.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.infinite import _Adviser
            sage: _Adviser(None, Budget())._is_proved(FermionicSum([[1]]).formula(), (0, 2), [None, None])
            False
        """
        try:
            for step in steps_of(block, ("pairs", size, tuple(pairs)), self._budget):
                if (sides := finite_sides(step)) not in self.proofs:
                    self.proofs[sides] = self._prove(list(sides))
        except (ValueError, UndecidedError):  # a guess may be false, or past a limit
            self._budget.check("proving a Bailey pair")
            return False
        return True

    def _pairs(self, block: Formula) -> Iterator[Any]:
        r"""
        Iterate over the moves whose Bailey pairs are guessed and then proved.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.infinite import _Adviser
            sage: list(_Adviser(None, Budget())._pairs(FermionicSum([[3]]).formula()))
            []
        """
        with suppress(ValueError):  # the terms may be past a limit of their expansion
            for size, (even, odd) in guesses(block, partial(has_finitely_many_terms, block), self._budget):
                for pairs in islice(zip(even, odd), _TRIED):
                    if self._is_proved(block, size, pairs):
                        yield "pairs", size, pairs


def proof_by_products(sides: Sequence[Any], prove: Callable[[list[Any]], Proof], budget: Budget) -> Proof:
    r"""
    Return a proof that two sums in `q` alone are equal, or raise an error; ``prove`` proves an identity in `L`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.infinite import proof_by_products
        sage: sides = FermionicSum([[0]], [1]), FermionicSum([], factors=[Pochhammer(oo)])
        sage: proof_by_products(sides, None, Budget()).arguments()["certificate"]
        ('products', (('sum', 1),))
    """
    adviser = _Adviser(prove, budget)

    def attempt(opening: tuple[Any, ...]) -> Proof:
        """The proof that starts with this opening."""
        reduction = Reduction(opened(sides, opening, budget)[0], adviser.move, budget)
        cases = [adviser.proofs[finite_sides(step)] for step in reduction.steps if step.pair]
        return Proof(sides[0], sides[1], 0, None, (TAG, (*opening, *reduction.moves.values())), cases, budget=budget)

    try:
        return attempt(())
    except UndecidedError:
        # These are the traces that q -> -q leaves in a sum.
        is_negated = any(
            case.congruences or any(isinstance(f, Symbol) and f.base_sign < 0 for f in case.factors)
            for case in difference_of(sides)
        )
        with suppress(UndecidedError, CertificateError):
            if opened(sides, JOIN, budget)[1]:
                return attempt(JOIN)
        with suppress(UndecidedError, CertificateError):
            if is_negated:
                return attempt(NEGATE)
        budget.check("looking for a Bailey pair")
        raise
