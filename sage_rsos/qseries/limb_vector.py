r"""
Many steps of shifts and additions on limbs

Memory is slower than arithmetic. Between two carries the limbs are independent, and since the steps are linear,
so are the *tiles* into which the coefficients can be cut. Each limb of each tile therefore takes that *batch* of ten
or so steps alone, in the processor's cache. The coefficients are small at both ends of a polynomial, so the high limbs
are zero there and are left out. Long sums share the limbs among threads.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate
from typing import Any

import numpy
from sage.rings.integer import Integer

from sage_rsos.qseries.additions import Additions, Recipe
from sage_rsos.qseries.limbs import BITS, from_limbs
from sage_rsos.util.arguments import integer

_SHIFT, _MASK = numpy.uint64(BITS), numpy.uint64(2**BITS - 1)
#: Bounds on a limb: after a carry, and such that an incoming carry still fits.
_CARRIED, _FULL = 2**BITS + 2**16, 2**64 - 2**17
#: The most coefficients in a tile; some ten polynomials of this size fit into the cache.
_TILE = 2**16
#: The limbs of short polynomials are taken together, up to this many words, since each call has a cost.
_SHORT = 2**13
#: Zero limbs are left out in blocks of this many coefficients.
_BLOCK = 2**8
#: Threads pay from this many coefficients on, and with two limbs each; shorter calls only wait for each other.
_THREADED = 2**14
#: So many coefficients become integers at a time, so that the memory on the way is used again.
_PIECE = 2**12
_MAX_THREADS, _MAX_BATCH = 4, 64

#: By name, the place of a polynomial's first coefficient, and the number of its coefficients.
Slots = dict[Hashable, tuple[int, int]]


def _cores() -> int:
    r"""
    Return the number of cores on which this process may run.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import _cores
        sage: _cores() >= 1
        True
    """
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_threads(job: Callable[[int], None], threads: int) -> None:
    r"""
    Call ``job(0)``, ..., ``job(threads - 1)`` side by side, the first in this thread.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import _in_threads
        sage: done = set()
        sage: _in_threads(done.add, 3); done
        {0, 1, 2}
    """
    if threads == 1:
        job(0)
        return
    with ThreadPoolExecutor(threads - 1) as pool:
        others = pool.map(job, range(1, threads))
        job(0)
        list(others)


def _bits_in_use(limbs: Any, slots: Slots, bits: Any) -> None:
    r"""
    Set in ``bits`` each bit that some polynomial has in a block of coefficients; both arrays have a row for each limb.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limb_vector import _bits_in_use
        sage: limbs, bits = numpy.zeros((1, 1000), numpy.uint64), numpy.zeros((1, 3), numpy.uint64)
        sage: limbs[0, 300], limbs[0, 900] = 1, 4
        sage: _bits_in_use(limbs, {"f": (0, 600), "g": (600, 400)}, bits); bits.tolist()
        [[0, 5, 0]]
    """
    for at, size in slots.values():
        firsts = numpy.arange(0, size, _BLOCK)
        bits[:, : len(firsts)] |= numpy.bitwise_or.reduceat(limbs[:, at : at + size], firsts, axis=1)


def _occupied(bits: Any, longest: int) -> list[range]:
    r"""
    Return, for each limb, the coefficients outside which it is zero after a carry; there may be one more limb then.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limb_vector import _occupied
        sage: _occupied(numpy.array([[1, 2^50, 1]], numpy.uint64), 600)
        [range(0, 600), range(256, 512)]
    """
    carried = numpy.zeros((len(bits) + 1, bits.shape[1]), numpy.uint64)
    carried[:-1] = bits & _MASK
    carried[1:] |= bits >> _SHIFT
    blocks = (numpy.flatnonzero(row).tolist() for row in carried)
    return [range(b[0] * _BLOCK, min((b[-1] + 1) * _BLOCK, longest)) if b else range(0) for b in blocks]


class _Memory:
    r"""
    An array that is used again and again, since the first touch of a page of memory costs as much as many additions.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import _Memory
        sage: len(_Memory().take(10))
        10
    """

    _words: Any = numpy.empty(0, numpy.uint64)

    def take(self, size: int) -> Any:
        r"""
        Return ``size`` words, with whatever they held.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import _Memory
            sage: memory = _Memory()
            sage: memory.take(10).base is memory.take(5).base
            True
        """
        if len(self._words) < size:
            # Pages that are never touched cost nothing, so there is room to grow; but from 4 MB on they are huge.
            self._words = numpy.empty(3 * size // 2 if size < 2**18 else max(2 * size, 2**22), numpy.uint64)
        return self._words[:size]


class LimbVector:
    r"""
    Named polynomials with non-negative coefficients; at first each is 1.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import LimbVector
        sage: vector = LimbVector(["f"])
        sage: for n in range(1, 101):
        ....:     vector.combine([("f", n + 1, [(0, "f"), (1, "f")])])
        sage: vector.coefficients("f")[50] == binomial(100, 50)
        True
    """

    def __init__(self, names: Iterable[Hashable]) -> None:
        r"""
        Start with the constant 1 under each name.

        TESTS::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: LimbVector("fg").coefficients("g")
            [1]
        """
        self._slots: Slots = {name: (at, 1) for at, name in enumerate(names)}
        #: Row `j` holds limb `j` of every coefficient, not yet carried.
        self._limbs = numpy.ones((1, len(self._slots)), numpy.uint64)
        #: For long polynomials, the bits that each row has in each block of coefficients.
        self._bits: Any = None
        #: The steps that are not yet taken, and by name a bound on the limbs after them.
        self._batch = Additions(dict.fromkeys(self._slots, 1))
        self._bounds: dict[Hashable, int] = dict.fromkeys(self._slots, 1)
        # Two arrays hold the limbs in turn, and each thread has one for its buffers.
        self._stores, self._scratch = [_Memory(), _Memory()], [_Memory() for _ in range(_MAX_THREADS)]

    def _take_tile(self, rows: slice, low: int, high: int, scratch: _Memory) -> dict[Hashable, Any]:
        r"""
        Carry the coefficients ``low..high - 1`` of some rows, and return by name what the batch makes of them.

        The results start at the coefficient ``low``, and lie in ``scratch``.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector, _Memory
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
                    buffer[-1] = 0
                if len(below):
                    buffer = buffer[group - len(below) :]
                    buffer += below[:, part] >> _SHIFT
        batch.run(words, origins, low, high, group)
        return {name: by_limb[:, origins[at] :][:, : batch.room(name, low, high)] for name, at in batch.outputs.items()}

    def _take_rows(self, rows: slice, used: range, new: Any, slots: Slots, scratch: _Memory) -> None:
        r"""
        Take some rows through the batch into ``new``, tile by tile; they are zero outside the coefficients ``used``.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("g", 2, [(0, "f"), (1, "f")])]); vector.coefficients("g")  # indirect doctest
            [1, 1]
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
                        new[:, at + done : at + low] = 0
                    new[:, at + low + overlap : at + low + count] = result[:, overlap:]
                    written[name] = low + count
        for name, (at, size) in slots.items():
            if written[name] < size:
                new[:, at + written[name] : at + size] = 0

    def _take_batch(self) -> None:
        r"""
        Carry, and take the waiting steps.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("f", 1, [(0, "f"), (0, "f")])])
            sage: vector._take_batch(); vector.coefficients("f")
            [2]
        """
        old, sizes = self._limbs, self._batch.sizes
        top = old[-1] if self._bits is None else self._bits[-1]
        width = len(old) + 1 if top.max(initial=0) >> _SHIFT else len(old)
        *places, size = accumulate(sizes.values(), initial=0)
        slots = dict(zip(sizes, zip(places, sizes.values())))
        self._stores.reverse()
        new = self._stores[0].take(width * size).reshape(width, size)

        before, after = max((count for _, count in self._slots.values()), default=0), max(sizes.values(), default=0)
        group = max(1, _SHORT // max(1, before, after))
        used = [range(before)] * width if group > 1 or self._bits is None else _occupied(self._bits, before)
        bits = None if group > 1 else numpy.zeros((width, -(-after // _BLOCK)), numpy.uint64)
        waiting = iter(range(0, width, group))

        def job(thread: int) -> None:
            for first in waiting:
                rows = slice(first, min(first + group, width))
                self._take_rows(rows, used[first], new[rows], slots, self._scratch[thread])
                if bits is not None:  # now, while the row is in the cache
                    _bits_in_use(new[rows], slots, bits[rows])

        _in_threads(job, min((width + 1) // 2, _cores(), _MAX_THREADS) if before >= _THREADED else 1)
        self._limbs, self._bits, self._slots, self._batch = new, bits, slots, Additions(sizes)
        self._bounds = dict.fromkeys(slots, _CARRIED)

    def combine(self, recipes: list[Recipe]) -> None:
        r"""
        Replace the polynomials by sums of their shifts.

        Each sum has fewer than `2^{15}` terms, one of them at offset 0, and is cut to its size.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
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
            integer(most, "the number of edges into one height", 0, 2**15)
            bounds = {target: len(terms) * _CARRIED for target, _, terms in recipes}
        self._batch.append(recipes)
        self._bounds = bounds

    def coefficients(self, name: Hashable) -> list[int]:
        r"""
        Return the coefficients of one polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: LimbVector("f").coefficients("f")
            [1]
        """
        return list(map(int, self.for_flint(name)))

    def for_flint(self, name: Hashable) -> list[Any]:
        r"""
        Return the coefficients as FLINT takes them soonest: the long ones as Sage's integers, the others as Python's.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: LimbVector("f").for_flint("f")
            [1]
        """
        if self._batch.steps:
            self._take_batch()
        at, size = self._slots[name]
        limbs = self._limbs[:, at : at + size].T
        found: list[Any] = []
        for first in range(0, size, _PIECE):
            piece = from_limbs(limbs[first : first + _PIECE])
            found += map(Integer, piece) if piece[len(piece) // 2] >> 63 else piece
        return found
