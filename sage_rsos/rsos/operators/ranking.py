r"""
Counting and ranking the operator strings of a module

The count runs over modes with the rules of :mod:`sage_rsos.rsos.operators.basis`, so it
is independent of the count of paths. Strings are ordered lexicographically
by their (mode, operator) pairs in acting order, `a` before `a^*`.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isqrt, log2
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ

from sage_rsos.qseries.polynomials import ONE, ZERO, shifted
from sage_rsos.ranking.automata import Move, Ranker, Table, Word
from sage_rsos.rsos.operators.basis import State, gap_step, successors
from sage_rsos.rsos.operators.modes import Operators, gathered, letters
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

_STOP = (0, 0)


class Module(NamedTuple):
    r"""
    The strings of a module: the counters ``u`` and ``v`` before the operators of mode 0, and where they end.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.ranking import Module
        sage: Module(0, 0, 0, (0, 2)).sectors
        (0, 2)
    """

    u: int
    v: int
    end: int
    sectors: tuple[int, ...]


class ModeCounter:
    r"""
    The recurrence that counts the basis strings, one mode at a time.

    With ``weighted``, counts are series in `t` below ``prec``. Row `i` has three
    dictionaries that count, by state, the endings whose next operator reaches
    that state at mode `i`, at `i` or later, and at `i + 1` or later.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.operators.ranking import ModeCounter
        sage: ModeCounter(RSOSRule(3, 2), 12, None, False).total()
        1782
    """

    def __init__(
        self, rule: RSOSRule, length: int | None, prec: int | None, weighted: bool, module: Module | None = None
    ) -> None:
        r"""
        List the states; ``length`` and ``prec`` are not both ``None``, and the default module is the vacuum.

        TESTS::

            sage: from sage_rsos.rsos.operators.ranking import ModeCounter
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: ModeCounter(RSOSRule(3, 2), None, 10, True).last
            10
        """
        k, n = rule.k, rule.n
        self.paper, self.module = n == 2 and module is None, module or Module(0, 0, 0, (0, n))
        self.length, self.prec, self.weighted = length, prec, weighted
        self.start: State = (self.module.u, self.module.v, 1, -1)
        self.last = max(1, min(bound for bound in (length, prec) if bound is not None))
        # With d different modes a string weighs at least t^(d^2/2), so this bounds their number.
        steps = self.last if prec is None else min(self.last, isqrt(2 * prec) + 1)
        # At one mode, no counter moves by more than the other's range; and the first must come back to its end.
        top_u = min(k, max(self.module.u + self.module.v, self.module.end) + n * steps // 2 + 1)
        top_v = 0 if self.paper else min(n, self.module.v + k * steps)
        # The size of a row, roughly: four states for each pair of counters, each a series with coefficients of `bits`.
        if weighted:
            degree = min(k, n) * self.last**2 // 2 if prec is None else prec
            bits = min(self.last * log2(min(k, n) + 1), 4 * degree**0.5)
        else:
            degree, bits = 0, self.last * log2(min(k, n) + 1)
        self.row_bytes = 4 * (top_u + 1) * (top_v + 1) * (100 + (degree + 1) * (8 + bits / 16))
        check_cost("counting these strings", 2 * self.row_bytes, self.row_bytes * self.last / 8)
        found: dict[State, list[tuple[State, int]]] = {}
        stack, low = [self.start], RSOSRule(top_u, n)
        while stack:
            if (state := stack.pop()) not in found:
                found[state] = [move for move in successors(state, low, self.paper) if move[0][1] <= top_v]
                stack += [following for following, _ in found[state]]
        # A gap of zero continues in the same direction, so the far states come first.
        self.successors = dict(sorted(found.items(), key=lambda item: -item[0][0] * item[0][2]))

    def may_stop(self, state: State, mode: int) -> bool:
        r"""
        Return whether a string may end in ``state`` with an operator at ``mode`` (0 for none).

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeCounter
            sage: ModeCounter(RSOSRule(3, 2), 3, None, False).may_stop((0, 0, -1, -1), 2)
            True
        """
        if state[0] != self.module.end or state[1] not in self.module.sectors:
            return False
        least_length = mode + 1 if mode else 0  # the path can grow from this only by zig-zags
        return self.length is None or (self.length - least_length) % 2 == 0

    def step(self, mode: int, row: Any) -> Any:
        r"""
        Return the row of ``mode`` from the next one.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeCounter
            sage: ModeCounter(RSOSRule(1, 2), 3, None, False).step(2, ({}, {}, {}))
            ({(0, 0, -1, -1): 1, (1, 0, 1, -1): 0},
             {(0, 0, -1, -1): 1, (1, 0, 1, -1): 0},
             {})
        """
        one, zero = (ONE, ZERO) if self.weighted else (ZZ.one(), ZZ.zero())
        here: dict[State, Any] = {}
        onwards: tuple[dict[State, Any], ...] = ({}, row[1], row[2])
        for state, moves in self.successors.items():
            if state == self.start and mode:
                continue
            count = one if self.may_stop(state, mode) else zero
            for following, gap in moves:
                count += onwards[gap].get(following, zero)
            here[state] = shifted(count, mode, self.prec) if self.weighted else count
            onwards[0][state] = here[state] + onwards[gap_step(state, self.paper)].get(state, zero)
        return here, onwards[0], onwards[1]

    def total(self, progress: bool = False) -> Any:
        r"""
        Return the number or the series of all the strings, keeping one row at a time.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeCounter
            sage: ModeCounter(RSOSRule(1, 2), None, 8, True).total()
            2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
        """
        row: Any = ({}, {}, {})
        for mode in tracked(range(self.last - 1, -1, -1), progress, "modes"):
            row = self.step(mode, row)
        return row[0][self.start]


class ModeRanker(Ranker):
    r"""
    The basis strings of a length, a doubled weight, or both.

    A state is (state of the rules, last mode, weight left).

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.rsos.operators.ranking import ModeRanker
        sage: ranker = ModeRanker(RSOSRule(2, 2), None, 8)
        sage: [ranker.decode(word) for word in ranker.words()]
        [((1, 2), (3, -2)), ((1, 1), (7, -1)), ((3, 1), (5, -1))]
    """

    def __init__(self, rule: RSOSRule, length: int | None, weight: int | None, module: Module | None = None) -> None:
        r"""
        Tabulate the counts.

        TESTS::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeRanker
            sage: ModeRanker(RSOSRule(3, 2), 12, None).count()
            1782
        """
        counter = ModeCounter(rule, length, None if weight is None else weight + 1, weight is not None, module)
        self._counter = counter
        self._table = Table(({}, {}, {}), counter.step, counter.last, counter.row_bytes)
        self.root = (counter.start, 0, weight or 0)

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next operators, after the move that ends the string.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeRanker
            sage: ranker = ModeRanker(RSOSRule(2, 2), None, 8)
            sage: list(ranker.moves(ranker.root))
            [((1, 1), ((1, 0, 1, -1), 1, 7), 2), ((3, 1), ((1, 0, 1, -1), 3, 5), 1)]
        """
        current, last, weight = state
        counter = self._counter
        if not weight and counter.may_stop(current, last):
            yield _STOP, None, ZZ.one()
        for mode in range(last, min(counter.last, weight + 1) if counter.weighted else counter.last):
            for following, gap in counter.successors[current]:
                if mode >= last + gap and (mode - last - gap) % gap_step(following, counter.paper) == 0:
                    size, rest = self._table[mode][0][following], weight
                    if counter.weighted:
                        size, rest = size[weight], weight - mode
                    if size:
                        yield (mode, following[2]), (following, mode, rest), size

    def decode(self, word: Word) -> Operators:
        r"""
        Return the string that ``word`` spells.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeRanker
            sage: ranker = ModeRanker(RSOSRule(2, 2), 4, None)
            sage: ranker.decode(ranker.unrank(1))
            ((1, 2), (3, -2))
        """
        return gathered(word[:-1])

    def encode(self, operators: Operators) -> Word:
        r"""
        Return the word of a string.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.rsos.operators.ranking import ModeRanker
            sage: ModeRanker(RSOSRule(2, 2), 4, None).encode(((1, 2), (3, -2)))
            ((1, 1), (1, 1), (3, -1), (3, -1), (0, 0))
        """
        return (*zip(*letters(operators)), _STOP)
