r"""
Ranking by counting

A finite set is described as the words of an acyclic automaton that knows how
many words lie behind each move. Ranking, unranking and iteration from any
rank follow from that alone. Iteration lists the short endings of words once, and then reuses them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import isqrt
from typing import Any

from sage.misc.abstract_method import abstract_method

from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import check_cost

Word = tuple[Any, ...]
Move = tuple[Any, Any, Any]

#: A table larger than this keeps only checkpoints.
TABLE_BYTES = 2**26


class Table:
    r"""
    Rows ``0..last``, each computed from the next by ``step(i, row)``.

    A large table keeps one row in `\sqrt{last}` and recomputes a block when it
    is asked for. Reading it in order then costs one more pass.

    EXAMPLES::

        sage: from sage_rsos.ranking.automata import Table
        sage: table = Table(1, lambda i, row: 2 * row, 10, 2^25)
        sage: table[0], table[7]
        (1024, 8)
    """

    def __init__(self, row: Any, step: Callable[[int, Any], Any], last: int, row_bytes: float) -> None:
        r"""
        Compute the table from its last row.

        TESTS::

            sage: from sage_rsos.ranking.automata import Table
            sage: Table(1, lambda i, row: 2 * row, 10^6, 2^40)
            Traceback (most recent call last):
            ...
            ValueError: the table of counts would need about 3073024 GiB; the limit is 8 GiB
        """
        self._stride = 1 if last * row_bytes <= TABLE_BYTES else isqrt(last) + 1
        check_cost(
            "the table of counts",
            memory=(last // self._stride + 2 * self._stride) * row_bytes,
            operations=last * row_bytes,
        )
        self._step, self._last = step, last
        self._rows = {last: row}
        self._block: dict[int, Any] = {}
        for i in range(last - 1, -1, -1):
            row = step(i, row)
            if i % self._stride == 0:
                self._rows[i] = row

    def __getitem__(self, i: int) -> Any:
        r"""
        Return row ``i``.

        EXAMPLES::

            sage: from sage_rsos.ranking.automata import Table
            sage: Table(0, lambda i, row: row + i, 4, 1)[0]
            6
        """
        if i in self._rows:
            return self._rows[i]
        block = self._block
        if i not in block:
            low = i - i % self._stride
            top = min(low + self._stride, self._last)
            block = {top: self._rows[top]}
            for j in range(top - 1, low, -1):
                block[j] = self._step(j, block[j + 1])
            self._block = block  # only once it is whole, in case of an interrupt
        return block[i]


class Ranker:
    r"""
    The words of a counted automaton, in the order of its moves.

    A subclass sets ``root`` and implements :meth:`moves`.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.rankers import PathRanker
        sage: from sage_rsos.ranking.automata import Ranker
        sage: ranker = PathRanker(RSOSRule(3, 2), 4, 1, 1)
        sage: isinstance(ranker, Ranker), ranker.count()
        (True, 3)
    """

    root: Any

    @abstract_method
    def moves(self, state: Any, count: Any = None) -> Any:
        r"""
        Iterate over the triples (letter, next state, number of words) that leave ``state``.

        Moves that lead to no word are left out, and a word ends in the state
        ``None``. The caller passes the ``count`` of ``state`` if it has it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: list(RSOSPaths(1, 3)._ranker().moves((1, 3)))
            [(3, (2, 3), 1)]
        """

    def is_short(self, state: Any, count: Any) -> bool:
        r"""
        Return whether the endings of ``state`` are few, short and worth keeping.

        EXAMPLES::

            sage: from sage_rsos.ranking.automata import Ranker
            sage: Ranker().is_short(0, 1)
            False
        """
        return False

    def count(self) -> Any:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 12, 1, 1).count()
            1782
        """
        return sum(count for _, _, count in self.moves(self.root))

    def rank(self, word: Word) -> Any:
        r"""
        Return the number of words before ``word``.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 4, 1, 1).rank((1, 3, 5, 3, 1))
            2
        """
        state, count, rank = self.root, None, 0
        for wanted in word:
            for letter, following, size in self.moves(state, count):
                if letter == wanted:
                    state, count = following, size
                    break
                rank += size
        return rank

    def _choose(self, state: Any, count: Any, rank: Any) -> tuple[int, Move, Any]:
        r"""
        Return the index of the move that holds ``rank``, the move, and the rank within it.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 4, 1, 1)._choose((1, 3), None, 1)
            (1, (3, (2, 3), 1), 0)
        """
        for index, move in enumerate(self.moves(state, count)):
            if rank < move[2]:
                return index, move, rank
            rank -= move[2]
        raise ValueError("the rank must be less than the number of words")

    def unrank(self, rank: Any) -> Word:
        r"""
        Return the word with ``rank`` words before it.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: PathRanker(RSOSRule(3, 2), 4, 1, 1).unrank(2)
            (1, 3, 5, 3, 1)
        """
        word = []
        state, count = self.root, None
        while state is not None:
            _, (letter, state, count), rank = self._choose(state, count, rank)
            word.append(letter)
        return tuple(word)

    def _endings(self, state: Any, known: dict[Any, list[Word]]) -> list[Word]:
        r"""
        Return all the endings of a short state; ``known`` keeps those of the states on the way.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 3)._ranker()._endings((1, 3), {})
            [(3, 1)]
        """
        known[None] = [()]
        stack: list[tuple[Any, Any]] = [(state, None)]
        while stack:
            top, moves = stack.pop()
            if moves is not None:
                known[top] = [word for letter, new, _ in moves for word in map((letter,).__add__, known[new])]
            elif top not in known:
                moves = list(self.moves(top))
                stack += [(top, moves), *[(new, None) for _, new, _ in moves]]
        return known[state]

    def words(self, rank: Any = 0) -> Iterator[Word]:
        r"""
        Iterate over the words from ``rank`` on.

        EXAMPLES::

            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: from sage_rsos.lattice.rankers import PathRanker
            sage: list(PathRanker(RSOSRule(3, 2), 4, 1, 1).words(1))
            [(1, 3, 3, 3, 1), (1, 3, 5, 3, 1)]
        """
        word: list[Any] = []
        trail: list[tuple[Any, int]] = []  # holds no counts: they are long integers
        endings: dict[Any, list[Word]] = {}
        state, count = self.root, self.count()
        while True:
            while state is not None and not self.is_short(state, count):
                index, move, rank = self._choose(state, count, rank)
                trail.append((state, index))
                letter, state, count = move
                word.append(letter)
            if state not in endings:
                if len(endings) > 2**13:
                    endings.clear()
                self._endings(state, endings)
            yield from map(tuple(word).__add__, endings[state][rank:])
            rank, sibling = 0, None
            while sibling is None:
                if not trail:
                    return
                state, index = trail.pop()
                word.pop()
                sibling = next(islice(self.moves(state), index + 1, None), None)
            trail.append((state, index + 1))
            letter, state, count = sibling
            word.append(letter)


class UnionRanker(Ranker):
    r"""
    The words of several rankers in turn; the first letter says which.

    EXAMPLES::

        sage: from sage_rsos.gas.box_ranking import BoxRanker
        sage: from sage_rsos.gas.model import Box
        sage: from sage_rsos.ranking.automata import UnionRanker
        sage: ranker = UnionRanker([BoxRanker([Box(3, 1, 1, 2)], None), BoxRanker([], None)])
        sage: [word[0] for word in ranker.words()]
        [0, 0, 1]
    """

    def __init__(self, rankers: Sequence[Ranker]) -> None:
        r"""
        Count the words of each part.

        TESTS::

            sage: from sage_rsos.ranking.automata import UnionRanker
            sage: UnionRanker([]).count()
            0
        """
        self._rankers, self._counts = rankers, [ranker.count() for ranker in rankers]
        self.root = (-1, None)

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the parts, or over the moves within one.

        EXAMPLES::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.ranking.automata import UnionRanker
            sage: list(UnionRanker([BoxRanker([], None)]).moves((-1, None)))
            [(0, (0, (-1, 0, 0, 0)), 1)]
        """
        index, inner = state
        if index < 0:
            return ((i, (i, self._rankers[i].root), size) for i, size in enumerate(self._counts) if size)
        moves = self._rankers[index].moves(inner, count)
        return ((letter, None if new is None else (index, new), size) for letter, new, size in moves)


@lru_cache(maxsize=8)
@defers_interrupts
def shared_ranker(kind: type[Ranker], *parameters: Any) -> Any:
    r"""
    Return a ranker from a small cache, so that idle parents hold no tables.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.ranking.automata import shared_ranker
        sage: from sage_rsos.lattice.rankers import PathRanker
        sage: shared_ranker(PathRanker, RSOSRule(3, 2), 4, 1, 1).count()
        3
    """
    return kind(*parameters)
