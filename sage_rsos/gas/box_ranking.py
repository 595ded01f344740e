r"""
Counting and ranking displacements

The configurations of one content are the tuples of partitions in given boxes.
They are ranked lexicographically, so rank 0 has every displacement zero.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_rsos.gas.model import Box, Component, Configuration, heaviest
from sage_rsos.qseries.polynomials import ONE, gaussian, product
from sage_rsos.ranking.automata import Move, Ranker, UnionRanker, Word

_LOWER, _NEXT = -1, -2


class BoxRanker(Ranker):
    r"""
    Tuples of partitions in ``boxes``, of total scaled weight ``weight`` if it is given.

    A word traces the outline of each partition: a letter places a part equal
    to the current bound, lowers the bound, or goes on to the next box. A state
    is (box, parts left, bound, weight left).

    EXAMPLES::

        sage: from sage_rsos.gas.box_ranking import BoxRanker
        sage: from sage_rsos.gas.model import Box
        sage: ranker = BoxRanker([Box(3, 2, 2, 2)], None)
        sage: [ranker.decode(word) for word in ranker.words()]
        [((3, (0, 0)),),
         ((3, (1, 0)),),
         ((3, (1, 1)),),
         ((3, (2, 0)),),
         ((3, (2, 1)),),
         ((3, (2, 2)),)]
    """

    def __init__(self, boxes: Sequence[Box], weight: int | None) -> None:
        r"""
        Count what follows each box.

        TESTS::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.gas.model import Box
            sage: BoxRanker([Box(3, 2, 2, 2)], 4).count(), BoxRanker([], None).count()
            (2, 1)
        """
        self._boxes, self._weight = boxes, weight
        self._known: dict[tuple[int, int, int], Any] = {}
        self._after = [ZZ.one() if weight is None else ONE] * (len(boxes) + 1)
        for index in range(len(boxes) - 1, -1, -1):
            self._after[index] = self._total(index, boxes[index].number, boxes[index].bound)
        self.root = (-1, 0, 0, weight or 0)

    def _total(self, index: int, parts: int, bound: int) -> Any:
        r"""
        Return the number, or with a weight the series, of the endings of a state.

        EXAMPLES::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.gas.model import Box
            sage: BoxRanker([Box(3, 2, 2, 2)], 4)._total(0, 1, 2)
            t^4 + t^2 + 1
        """
        after = self._after[index + 1]
        if parts == 0:
            return after
        if self._weight is None:
            return ZZ(parts + bound).binomial(parts) * after
        key, prec = (index, parts, bound), self._weight + 1
        series = self._known.get(key)
        if series is None:
            if len(self._known) * prec > 2**20:
                self._known.clear()
            series = product(gaussian(parts + bound, parts, prec, self._boxes[index].unit), after, prec)
            self._known[key] = series
        return series

    def moves(self, state: Any, count: Any = None) -> Iterator[Move]:
        r"""
        Iterate over the next steps of the outline.

        EXAMPLES::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.gas.model import Box
            sage: list(BoxRanker([Box(3, 2, 2, 2)], None).moves((0, 2, 2, 0)))
            [(-1, (0, 2, 1, 0), 3), (2, (0, 1, 2, 0), 3)]
        """
        index, parts, bound, weight = state
        if parts == 0:
            size = self._after[index + 1] if self._weight is None else self._after[index + 1][weight]
            if size and index + 1 == len(self._boxes):
                yield _NEXT, None, size
            elif size:
                box = self._boxes[index + 1]
                yield _NEXT, (index + 1, box.number, box.bound, weight), size
            return
        if self._weight is None:
            count = self._total(index, parts, bound) if count is None else count
            lower = count * bound // (parts + bound)
            rest, place = 0, count - lower
        else:
            lower = self._total(index, parts, bound - 1)[weight] if bound else 0
            rest = weight - bound * self._boxes[index].unit
            place = self._total(index, parts - 1, bound)[rest] if rest >= 0 else 0
        if lower:
            yield _LOWER, (index, parts, bound - 1, weight), lower
        if place:
            yield bound, (index, parts - 1, bound, rest), place

    def decode(self, word: Word) -> tuple[tuple[int, tuple[int, ...]], ...]:
        r"""
        Return the displacements that ``word`` describes, by increasing size.

        EXAMPLES::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.gas.model import Box
            sage: ranker = BoxRanker([Box(3, 2, 2, 2)], None)
            sage: ranker.decode(ranker.unrank(4))
            ((3, (2, 1)),)
        """
        parts = (letter for letter in word if letter >= 0)
        return tuple(sorted((box.size, tuple(next(parts) for _ in range(box.number))) for box in self._boxes))

    def encode(self, displacements: Any) -> Word:
        r"""
        Return the word of ``displacements``.

        EXAMPLES::

            sage: from sage_rsos.gas.box_ranking import BoxRanker
            sage: from sage_rsos.gas.model import Box
            sage: ranker = BoxRanker([Box(3, 2, 2, 2)], None)
            sage: ranker.rank(ranker.encode([(3, (2, 1))]))
            4
        """
        word, parts = [_NEXT], dict(displacements)
        for box in self._boxes:
            bound = box.bound
            for part in parts[box.size]:
                word += [_LOWER] * (bound - part) + [part]
                bound = part
            word.append(_NEXT)
        return tuple(word)


class GasRanker(UnionRanker):
    r"""
    The configurations of some components, of the scaled weight ``weight`` if it is given.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.box_ranking import GasRanker
        sage: ranker = GasRanker(RSOSPaths(1, content={1: 1, 3/2: 1}).components(), None)
        sage: [ranker.decode(word)[0] for word in ranker.words()]
        [((2, (0,)), (3, (0,))), ((2, (1,)), (3, (0,)))]
    """

    def __init__(self, components: Sequence[Component], weight: int | None) -> None:
        r"""
        Rank the boxes of each component that can have the weight.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.gas.box_ranking import GasRanker
            sage: GasRanker(RSOSPaths(1, content={1: 1, 3/2: 1}).components(), 7).count()
            1
        """
        kept = [c for c in components if weight is None or c.weight <= weight <= heaviest(c)]
        self._frames = [c.frame for c in kept]
        self._parts = [BoxRanker(c.boxes, None if weight is None else weight - c.weight) for c in kept]
        super().__init__(self._parts)

    def decode(self, word: Word) -> Configuration:
        r"""
        Return the configuration that ``word`` describes.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.gas.box_ranking import GasRanker
            sage: ranker = GasRanker(RSOSPaths(1, content={1: 1, 3/2: 1}).components(), None)
            sage: ranker.decode(ranker.unrank(1))[0]
            ((2, (1,)), (3, (0,)))
        """
        return self._parts[word[0]].decode(word[1:]), self._frames[word[0]]

    def encode(self, configuration: Configuration) -> Word:
        r"""
        Return the word of a configuration.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.gas.box_ranking import GasRanker
            sage: ranker = GasRanker(RSOSPaths(1, content={1: 1, 3/2: 1}).components(), None)
            sage: ranker.rank(ranker.encode(ranker.decode(ranker.unrank(1))))
            1
        """
        index = self._frames.index(configuration[1])
        return (index, *self._parts[index].encode(configuration[0]))
