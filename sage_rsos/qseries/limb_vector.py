r"""
Many steps of shifts and additions on limbs

Memory is slower than arithmetic. Between two carries the limbs are independent, and since the steps are linear,
so are the *tiles* into which the coefficients can be cut. Each limb of each tile therefore takes those ten or
so steps alone, in the processor's cache. Long sums share the limbs among threads.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate
from math import inf, prod
from typing import Any

import numpy
from numpy import add, copyto

from sage_rsos.qseries.limbs import BITS, from_limbs
from sage_rsos.util.arguments import integer

_SHIFT, _MASK = numpy.uint64(BITS), numpy.uint64(2**BITS - 1)
#: Bounds on a limb: after a carry, and such that an incoming carry still fits.
_CARRIED, _FULL = 2**BITS + 2**16, 2**64 - 2**17
#: The most coefficients in a tile; some ten polynomials of this size fit into the cache.
_TILE = 2**16
#: The limbs of short polynomials are taken together until they make this many words, since each call has a cost.
_SHORT = 2**12
#: Threads pay from this many coefficients on; shorter calls only wait for each other.
_THREADED = 40000
_MAX_THREADS, _MAX_BATCH = 4, 64

#: The name of a sum, its number of coefficients, and its terms as (offset, name).
Recipe = tuple[Hashable, int, list[tuple[int, Hashable]]]
#: By name, the place of a polynomial's first coefficient, and the number of its coefficients.
Slots = dict[Hashable, tuple[int, int]]
#: The buffer of a sum, its size, and its terms as (offset, buffer, size). The first may be in place already.
Sum = tuple[int, int, list[tuple[int, int, int]]]
#: A function and its arguments.
Operation = tuple[Callable[..., Any], tuple[Any, ...]]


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


def _operations(buffers: list[Any], sums: list[Sum]) -> list[Operation]:
    r"""
    Return the calls that make these sums; each buffer has a row for each limb.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limb_vector import _operations
        sage: buffers = [numpy.array([[1, 2]]), numpy.array([[9] * 5])]
        sage: for call, arguments in _operations(buffers, [(1, 5, [(0, 0, 2), (1, 0, 2)])]):
        ....:     _ = call(*arguments)
        sage: buffers[1].tolist()
        [[1, 3, 2, 0, 0]]
    """
    calls: list[Operation] = []
    for number, size, ((_, source, filled), *rest) in sums:
        total, first = buffers[number], buffers[source]
        if source != number and rest and rest[0][0] < filled:
            # Where the first two overlap they are added straight into place, which saves a pass over memory.
            start, other, count = rest.pop(0)
            second, low, high = buffers[other], min(filled, start + count), max(filled, start + count)
            calls.append((add, (first[:, start:low], second[:, : low - start], total[:, start:low])))
            if start:
                calls.append((copyto, (total[:, :start], first[:, :start])))
            if low < high:
                tail = first[:, low:high] if high == filled else second[:, low - start : count]
                calls.append((copyto, (total[:, low:high], tail)))
            filled = high
        elif source != number:
            calls.append((copyto, (total[:, :filled], first[:, :filled])))
        if filled < size:
            calls.append((total[:, filled:size].fill, (0,)))
        for start, other, count in rest:
            part = total[:, start : start + count]
            calls.append((add, (part, buffers[other][:, :count], part)))
    return calls


class _Workspace:
    r"""
    The buffers in which one thread takes some limbs through a batch of steps.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import _Workspace
        sage: len(_Workspace().buffer(3, 10)) >= 10
        True
    """

    def __init__(self) -> None:
        r"""
        Start with no buffer.

        TESTS::

            sage: from sage_rsos.qseries.limb_vector import _Workspace
            sage: _Workspace()._buffers
            {}
        """
        self._buffers: dict[int, Any] = {}

    def buffer(self, number: int, size: int) -> Any:
        r"""
        Return the buffer of this number, with room for ``size`` words. Fresh memory is slow, so it is kept.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import _Workspace
            sage: space = _Workspace()
            sage: space.buffer(0, 10) is space.buffer(0, 5)
            True
        """
        if number not in self._buffers or len(self._buffers[number]) < size:
            self._buffers[number] = numpy.empty(2 * size, numpy.uint64)
        return self._buffers[number]

    def run(self, tile: _Tile, old: Any, new: Any, rows: range, group: int) -> None:
        r"""
        Carry a tile of ``old``, and take it through its steps into ``new``, ``group`` of the ``rows`` at a time.

        In both arrays row `j` holds limb `j - 1`, and row 0 is zero.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("g", 2, [(0, "f"), (1, "f")])]); vector.coefficients("g")  # indirect doctest
            [1, 1]
        """
        buffers: list[Any] = []
        for first in rows[::group]:
            last = min(first + group, rows.stop)
            if not buffers or len(buffers[0]) != last - first:
                shapes = [(last - first, size) for size in tile.capacities]
                buffers = [self.buffer(i, prod(shape))[: prod(shape)].reshape(shape) for i, shape in enumerate(shapes)]
                calls = _operations(buffers, tile.sums)
            for number, at, size in tile.inputs:
                limbs = numpy.bitwise_and(old[first:last, at : at + size], _MASK, out=buffers[number][:, :size])
                limbs += old[first - 1 : last - 1, at : at + size] >> _SHIFT
            for call, arguments in calls:
                call(*arguments)
            for number, at, overlap, size in tile.outputs:
                if overlap:
                    new[first:last, at : at + overlap] += buffers[number][:, :overlap]
                new[first:last, at + overlap : at + size] = buffers[number][:, overlap:size]


class _Tile:
    r"""
    The steps between two carries on the coefficients ``first..last - 1``, with a buffer for each polynomial.

    A sum of one term shares the buffer of that term. A sum whose first term is not needed again is built in
    that term's buffer. Any other takes a free one. So few buffers are in use, and they stay in the cache.

    EXAMPLES::

        sage: from sage_rsos.qseries.limb_vector import _Tile
        sage: steps = [[("h", 2, [(0, "f"), (1, "g")])]]
        sage: _Tile({"f": (0, 1), "g": (1, 1)}, steps, {"h": (0, 2)}, 0, oo, {}).sums
        [(0, 2, [(0, 0, 1), (1, 1, 1)])]
    """

    def __init__(
        self, old: Slots, steps: list[list[Recipe]], new: Slots, first: int, last: Any, written: dict[Hashable, int]
    ) -> None:
        r"""
        Assign the buffers. The shifts spill past ``last``; ``written`` says how far the earlier tiles have come.

        TESTS::

            sage: from sage_rsos.qseries.limb_vector import _Tile
            sage: steps, written = [[("g", 5, [(0, "f"), (1, "f")])]], {}
            sage: [_Tile({"f": (0, 4)}, steps, {"g": (0, 5)}, *ends, written).outputs for ends in [(0, 2), (2, oo)]]
            [[(1, 0, 0, 3)], [(1, 2, 1, 3)]]
        """
        self._first, self._last = first, last
        #: Triples (buffer, place in the array of limbs, size).
        self.inputs = [(i, at + first, max(0, min(size, last) - first)) for i, (at, size) in enumerate(old.values())]
        self.capacities = [size for _, _, size in self.inputs]
        self.sums: list[Sum] = []
        held: Slots = dict(zip(old, enumerate(self.capacities)))
        for recipes in steps:
            held = self._step(held, recipes)
        #: Tuples (buffer, place, the coefficients that earlier tiles have reached too, size).
        self.outputs = []
        for name, (number, size) in held.items():
            reached = written.get(name, 0)
            self.outputs.append((number, new[name][0] + first, max(0, min(reached - first, size)), size))
            written[name] = max(reached, first + size)

    def _step(self, held: Slots, recipes: list[Recipe]) -> Slots:
        r"""
        Note the sums of one step; ``held`` and the result give the buffer and the size of each polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import _Tile
            sage: held = {"f": (0, 3)}
            sage: _Tile(held, [], held, 0, oo, {})._step(held, [("g", 4, [(0, "f"), (1, "f")])])
            {'g': (1, 4)}
        """
        capacities, new = self.capacities, {}
        readers = [0] * len(capacities)
        for _, _, terms in recipes:
            for _, name in terms:
                readers[held[name][0]] += 1
        free = [number for number, count in enumerate(readers) if not count]
        for target, size, terms in recipes:
            sources = [(at, *held[name]) for at, name in sorted(terms)]
            if self._last < inf:
                size = min(size, max(self._last, *[self._first + at + count for at, _, count in sources]))
            size = max(0, size - self._first)
            pieces = [(at, source, min(count, size - at)) for at, source, count in sources if at < size]
            _, number, count = sources[0]
            if len(pieces) > 1 or count < size:
                if readers[number] > 1:
                    if not free:
                        free.append(len(readers))
                        readers.append(0)
                        capacities.append(0)
                    number = free.pop()
                capacities[number] = max(capacities[number], size)
                self.sums.append((number, size, pieces))
            readers[number] += 1  # the new polynomial keeps its buffer to the end of the step
            for _, source, _ in sources:
                readers[source] -= 1
                if not readers[source]:
                    free.append(source)
            new[target] = (number, size)
        return new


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
        #: Row `j` holds limb `j - 1` of every coefficient, not yet carried. The first and the last row are zero.
        self._limbs = numpy.zeros((3, len(self._slots)), numpy.uint64)
        self._limbs[1] = 1
        #: The steps that are not yet taken, and by name a bound on the limbs after them.
        self._steps: list[list[Recipe]] = []
        self._bounds: dict[Hashable, int] = dict.fromkeys(self._slots, 1)
        # The first holds the two arrays of limbs, which serve in turn.
        self._spaces, self._turn = [_Workspace() for _ in range(_MAX_THREADS + 1)], 0

    def _take_steps(self) -> None:
        r"""
        Carry, and take the waiting steps.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("f", 1, [(0, "f"), (0, "f")])])
            sage: vector._take_steps(); vector.coefficients("f")
            [2]
        """
        old, self._turn, recipes = self._limbs, 1 - self._turn, self._steps[-1]
        width = len(old) - 1 if old[-2].max(initial=0) >> _SHIFT else len(old) - 2
        *places, size = accumulate((count for _, count, _ in recipes), initial=0)
        slots = {name: (at, count) for at, (name, count, _) in zip(places, recipes)}
        new = self._spaces[0].buffer(self._turn, (width + 2) * size)[: (width + 2) * size].reshape(width + 2, size)
        new[0] = new[-1] = 0

        longest = max((count for _, count in self._slots.values()), default=1)
        # The tiles have equal lengths, and the last has no end.
        firsts = range(0, longest, -(-longest // -(-longest // _TILE)))
        written: dict[Hashable, int] = {}
        tiles = [_Tile(self._slots, self._steps, slots, *ends, written) for ends in zip(firsts, [*firsts[1:], inf])]
        group = _SHORT // max(tiles[0].capacities, default=1) + 1
        threads = min(width, _cores(), _MAX_THREADS) if longest >= _THREADED else 1

        def job(thread: int) -> None:
            rows = range(1 + thread * width // threads, 1 + (thread + 1) * width // threads)
            for tile in tiles:
                self._spaces[thread + 1].run(tile, old, new, rows, group)

        _in_threads(job, threads)
        self._limbs, self._slots, self._steps = new, slots, []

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
        bounds = {target: sum([self._bounds[name] for _, name in terms]) for target, _, terms in recipes}
        if max(bounds.values(), default=0) > _FULL or len(self._steps) >= _MAX_BATCH:
            self._take_steps()
            integer(
                max([len(terms) for _, _, terms in recipes], default=0), "the number of edges into one height", 0, 2**15
            )
            bounds = {target: len(terms) * _CARRIED for target, _, terms in recipes}
        self._steps.append(recipes)
        self._bounds = bounds

    def coefficients(self, name: Hashable) -> list[int]:
        r"""
        Return the coefficients of one polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limb_vector import LimbVector
            sage: LimbVector("f").coefficients("f")
            [1]
        """
        if self._steps:
            self._take_steps()
            self._bounds = dict.fromkeys(self._slots, _CARRIED)
        at, size = self._slots[name]
        return from_limbs(self._limbs[1:-1, at : at + size].T)
