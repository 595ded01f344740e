r"""
Many steps of shifts and additions on limbs

A polynomial is held as rows of 48-bit *limbs* in 64-bit words. So a shift is an offset, an addition has no carries,
and rows are added as the coefficients grow.

Memory is slower than arithmetic. Between two carries the limbs are independent, and since the steps are linear,
so are the *tiles* into which the coefficients can be cut. Each limb of each tile therefore takes that *batch* of ten
or so steps alone, in the processor's cache. The coefficients are small at both ends of a polynomial, so the high limbs
are zero there and are left out. Long sums share the limbs among threads.

Limbs have signs. A carry leaves each within about `2^{47}` of 0, so the high limbs of a small negative number are 0
too. Between two batches the limb `x` is stored as the unsigned word `x + 2^{63} + 2^{47}`. Its low 48 bits `l` and
its high 16 bits `h` then give both the remainder and the carry: `x = (l - 2^{47}) + 2^{48} (h - 2^{15})`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import accumulate
from typing import Any

import numpy

from sage_rsos.qseries.limbs.additions import Additions, Recipe
from sage_rsos.qseries.limbs.digits import BITS, from_limbs
from sage_rsos.util.arguments import integer
from sage_rsos.util.threads import allowed_threads, share

_SHIFT, _MASK = numpy.uint64(BITS), numpy.uint64(2**BITS - 1)
#: The stored word of the limb 0, its low and its high bits, and the sum of those two.
_NIL, _NIL_LOW, _NIL_HIGH, _NIL_PARTS = map(numpy.uint64, (2**63 + 2**47, 2**47, 2**15, 2**47 + 2**15))
#: Bounds on the absolute value of a limb: after a carry, and such that it can be stored.
_CARRIED, _FULL = 2**47 + 2**15, 2**63 - 2**48
#: The most coefficients in a tile; some ten polynomials of this size fit into the cache. Tiles save about a tenth of
#: the time at level 3 and the lengths 700 to 1000, and nothing at 400.
_TILE = 2**16
#: The limbs of short polynomials are taken together, up to this many words, since each call has a cost.
_SHORT = 2**13
#: Zero limbs are left out in blocks of this many coefficients.
_BLOCK = 2**8
#: Threads pay from this many coefficients on, and with two limbs each; shorter calls only wait for each other.
_THREADED = 2**14
_MAX_THREADS, _MAX_BATCH = 4, 64
#: So many carried limbs can be added without another carry.
MAX_TERMS = 2**15

#: By name, the place of a polynomial's first coefficient, and the number of its coefficients.
Slots = dict[Hashable, tuple[int, int]]


def _note_extremes(limbs: Any, slots: Slots, least: Any, greatest: Any) -> None:
    r"""
    Widen ``least`` and ``greatest`` to the words of every polynomial in each block of coefficients, row by row.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs.vector import _note_extremes
        sage: limbs, least, greatest = numpy.full((1, 1000), 5), numpy.full((1, 3), 5), numpy.full((1, 3), 5)
        sage: limbs[0, 300], limbs[0, 900] = 1, 8
        sage: _note_extremes(limbs, {"f": (0, 600), "g": (600, 400)}, least, greatest)
        sage: least.tolist(), greatest.tolist()
        ([[5, 1, 5]], [[5, 8, 5]])
    """
    for at, size in slots.values():
        firsts = numpy.arange(0, size, _BLOCK)
        for extreme, known in (numpy.minimum, least[:, : len(firsts)]), (numpy.maximum, greatest[:, : len(firsts)]):
            extreme(known, extreme.reduceat(limbs[:, at : at + size], firsts, axis=1), out=known)


def _occupied(least: Any, greatest: Any, longest: int) -> list[range]:
    r"""
    Return, for each limb that there is after a carry, the coefficients outside which it is then zero.

    The arrays hold the extremes of the stored words, with a row for each limb and a column for each block.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs.vector import _NIL, _occupied
        sage: least, greatest = numpy.array([[[0, 0, 0]], [[1, 2^50, 1]]], numpy.uint64) + _NIL
        sage: _occupied(least, greatest, 600)
        [range(0, 600), range(256, 512)]
    """
    carries = (least >> _SHIFT != _NIL_HIGH) | (greatest >> _SHIFT != _NIL_HIGH)
    is_used = numpy.zeros((len(least) + 1, least.shape[1]), bool)
    is_used[:-1] = (least != _NIL) | (greatest != _NIL)
    is_used[1:] |= carries
    blocks = [row.nonzero()[0] for row in (is_used if carries[-1].any() else is_used[:-1])]
    return [range(int(b[0]) * _BLOCK, min(int(b[-1] + 1) * _BLOCK, longest)) if len(b) else range(0) for b in blocks]


class _Memory:
    r"""
    An array that is used again and again, since the first touch of a page of memory costs as much as many additions.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.vector import _Memory
        sage: len(_Memory().take(10))
        10
    """

    _words: Any = numpy.empty(0, numpy.uint64)

    def take(self, size: int) -> Any:
        r"""
        Return ``size`` words, with whatever they held.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import _Memory
            sage: memory = _Memory()
            sage: memory.take(10).base is memory.take(5).base
            True
        """
        if len(self._words) < size:
            # Pages that are never touched cost nothing, so there is room to grow. A small array stays below
            # 4 MB, from which NumPy asks for huge pages, since one of those costs more than a small sum.
            self._words = numpy.empty(3 * size // 2 if size < 2**18 else max(2 * size, 2**22), numpy.uint64)
        return self._words[:size]


class LimbVector:
    r"""
    Named polynomials with integer coefficients.

    INPUT:

    - ``names`` -- the names of the first polynomials
    - ``start`` -- (default: the polynomial 1) the coefficients that each has, of absolute value at most `2^{47}`

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.vector import LimbVector
        sage: vector = LimbVector(["f"])
        sage: for n in range(1, 101):
        ....:     vector.combine([("f", n + 1, [(0, "f"), (1, "f")])])
        sage: vector.coefficients("f")[50] == binomial(100, 50)
        True
    """

    def __init__(self, names: Iterable[Hashable], start: Sequence[int] = (1,)) -> None:
        r"""
        Start with the same polynomial under each name.

        TESTS::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: LimbVector("fg").coefficients("g")
            [1]
            sage: LimbVector("f", [1, -2^63])
            Traceback (most recent call last):
            ...
            ValueError: the absolute value of a first coefficient must be an integer from 0 to
            140737488355328, not 9223372036854775808
        """
        largest = integer(max(map(abs, start)), "the absolute value of a first coefficient", 0, 2**47)
        self._slots: Slots = dict.fromkeys(names, (0, len(start)))
        #: Row `j` holds the stored words of limb `j`, not yet carried.
        self._limbs = numpy.array([start], numpy.int64).view(numpy.uint64) + _NIL
        #: For long polynomials, the least and the greatest word of each row in each block of coefficients.
        self._extremes: Any = None
        #: The steps that are not yet taken, and by name a bound on the limbs after them.
        self._batch = Additions(dict.fromkeys(self._slots, len(start)))
        self._bounds: dict[Hashable, int] = dict.fromkeys(self._slots, largest)
        # Two arrays hold the limbs in turn, and each thread has one for its buffers.
        self._stores, self._scratch = [_Memory(), _Memory()], [_Memory() for _ in range(_MAX_THREADS)]

    def _take_tile(self, rows: slice, low: int, high: int, scratch: _Memory) -> dict[Hashable, Any]:
        r"""
        Carry the coefficients ``low..high - 1`` of some rows, and return by name what the batch makes of them.

        The results are limbs modulo `2^{64}`. They start at the coefficient ``low``, and lie in ``scratch``.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector, _Memory
            sage: vector = LimbVector("f")
            sage: vector.combine([("g", 3, [(0, "f"), (2, "f")])])
            sage: vector._take_tile(slice(0, 1), 0, 1, _Memory())["g"].tolist()
            [[1, 0, 1]]
        """
        batch, group = self._batch, rows.stop - rows.start
        # A new highest limb has no row of its own yet, and the lowest has none below it.
        own, below = self._limbs[rows], self._limbs[max(0, rows.start - 1) : rows.stop - 1]
        origins, size = batch.layout(high - low)
        words = scratch.take(size * group)
        batch.clear(words, origins, low, high, group)
        by_limb = words.reshape(size, group).T
        for name, (at, count) in self._slots.items():
            if low < count:
                part = slice(at + low, at + min(count, high))
                buffer = by_limb[:, origins[batch.inputs[name]] :][:, : part.stop - part.start]
                numpy.bitwise_and(own[:, part], _MASK, out=buffer[: len(own)])
                if len(own) < group:
                    buffer[-1] = _NIL_LOW
                if len(below):
                    buffer[group - len(below) :] += below[:, part] >> _SHIFT
                    buffer[group - len(below) :] -= _NIL_PARTS
                if len(below) < group:
                    buffer[0] -= _NIL_LOW
        batch.run(words, origins, low, high, group)
        return {name: by_limb[:, origins[at] :][:, : batch.room(name, low, high)] for name, at in batch.outputs.items()}

    def _take_rows(self, rows: slice, used: range, new: Any, slots: Slots, scratch: _Memory) -> None:
        r"""
        Take some rows through the batch into ``new``, tile by tile; they are zero outside the coefficients ``used``.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: vector = LimbVector("f", [1] * 10^5)  # two tiles, which overlap at the power 50000
            sage: vector.combine([("g", 10^5 + 1, [(0, "f"), (1, "f")])])
            sage: vector.coefficients("g") == [1] + [2] * 99999 + [1]  # indirect doctest
            True
        """
        # The shifts spill over the end of a tile, where the work is done twice; so a tile is longer than they are.
        tiles = -(-len(used) // max(_TILE, 2 * self._batch.reach))
        written = dict.fromkeys(slots, 0)
        for tile in range(tiles):
            low, high = (used.start + len(used) * j // tiles for j in (tile, tile + 1))
            for name, result in self._take_tile(rows, low, high, scratch).items():
                at, count, done = slots[name][0], result.shape[1], written[name]
                if count:
                    overlap = max(0, done - low)
                    if overlap:
                        new[:, at + low : at + done] += result[:, :overlap]
                    elif done < low:
                        new[:, at + done : at + low] = _NIL
                    numpy.add(result[:, overlap:], _NIL, out=new[:, at + low + overlap : at + low + count])
                    written[name] = low + count
        for name, (at, size) in slots.items():
            if written[name] < size:
                new[:, at + written[name] : at + size] = _NIL

    def _take_batch(self) -> None:
        r"""
        Carry, and take the waiting steps.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("f", 1, [(0, "f"), (0, "f")])])
            sage: vector._take_batch(); vector.coefficients("f")
            [2]
        """
        old, sizes = self._limbs, self._batch.sizes
        before, after = max((count for _, count in self._slots.values()), default=0), max(sizes.values(), default=0)
        group = max(1, _SHORT // max(1, before, after))
        if group == 1 and self._extremes is not None:
            used = _occupied(self._extremes[0], self._extremes[1], before)
        else:
            has_carry = (old[-1] >> _SHIFT != _NIL_HIGH).any()
            used = [range(before)] * (len(old) + 1 if has_carry else len(old))

        *places, size = accumulate(sizes.values(), initial=0)
        width, slots = len(used), dict(zip(sizes, zip(places, sizes.values())))
        self._stores.reverse()
        new = self._stores[0].take(width * size).reshape(width, size)
        extremes = None if group > 1 else numpy.full((2, width, -(-after // _BLOCK)), _NIL)

        def job(first: int, thread: int) -> None:
            rows = slice(first, min(first + group, width))
            self._take_rows(rows, used[first], new[rows], slots, self._scratch[thread])
            if extremes is not None:  # now, while the row is in the cache
                _note_extremes(new[rows], slots, *extremes[:, rows])

        threads = min((width + 1) // 2, allowed_threads(), _MAX_THREADS) if before >= _THREADED else 1
        share(job, range(0, width, group), threads)
        self._limbs, self._extremes, self._slots, self._batch = new, extremes, slots, Additions(sizes)
        self._bounds = dict.fromkeys(slots, _CARRIED)

    def combine(self, recipes: list[Recipe]) -> None:
        r"""
        Replace the polynomials by sums of their shifts.

        Each sum has at most `2^{15}` terms, one of them at offset 0, and is cut to its size.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: vector = LimbVector("fg")
            sage: vector.combine([("h", 3, [(0, "f"), (2, "g"), (5, "g")])])
            sage: vector.coefficients("h")
            [1, 0, 1]
        """
        old, bounds = self._bounds, {}
        for target, _, terms in recipes:
            bound = 0
            for _, name in terms:
                bound += old[name]
            bounds[target] = bound
        if max(bounds.values(), default=0) > _FULL or self._batch.steps >= _MAX_BATCH:
            self._take_batch()
            most = max([len(terms) for _, _, terms in recipes], default=0)
            integer(most, "the number of edges into one height", 0, MAX_TERMS)
            bounds = {target: len(terms) * _CARRIED for target, _, terms in recipes}
        self._batch.append(recipes)
        self._bounds = bounds

    def coefficients(self, name: Hashable) -> list[int]:
        r"""
        Return the coefficients of one polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: LimbVector("f").coefficients("f")
            [1]
        """
        return from_limbs(self.limbs(name).T)

    def limbs(self, name: Hashable) -> Any:
        r"""
        Return one polynomial as a new array with a row for each limb; they are signed, and not carried.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.vector import LimbVector
            sage: LimbVector("f", [1, -2]).limbs("f").tolist()
            [[1, -2]]
        """
        if self._batch.steps:
            self._take_batch()
        at, size = self._slots[name]
        return (self._limbs[:, at : at + size] - _NIL).view(numpy.int64)
