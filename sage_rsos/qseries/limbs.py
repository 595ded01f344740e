r"""
Polynomials as arrays of machine words

The transfer matrix only shifts and adds polynomials with long non-negative
coefficients. Here a coefficient is a row of 48-bit limbs in 64-bit words, so
a shift is an offset, an addition is one NumPy call with no carries, and the
spare bits put off carrying for many steps.

Between two carries the limbs are independent. So each limb takes those ten or so
steps alone, in the processor's cache, and long sums share the limbs among threads.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate, repeat
from typing import Any

import numpy

from sage_rsos.util.arguments import integer

BITS = 48
_CARRIED = 2**48 + 2**16
_FULL = 2**64 - 2**17  # leaves room for an incoming carry
#: The words that one call handles at a time, so that they stay in the cache.
_CHUNK = 2**15
#: A polynomial's limbs are taken together until they make this many words, since each call has a cost.
_SHORT = 2**12
#: Threads pay from this many coefficients in one polynomial on.
_THREADED = 2**14
_MAX_THREADS, _MAX_BATCH = 4, 64

#: The name of a sum, its number of coefficients, and its terms as (offset, name).
Recipe = tuple[Hashable, int, list[tuple[int, Hashable]]]
#: A function and its arguments.
Operation = tuple[Callable[..., Any], tuple[Any, ...]]


def _rows(array: Any, size: int) -> Any:
    r"""
    Return a view of the first ``size`` bytes of each row as one item, which NumPy copies much faster.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _rows, to_limbs
        sage: _rows(to_limbs([1, 2], 1), 2).tobytes()
        b'\x01\x00\x02\x00'
    """
    return numpy.ndarray(len(array), f"V{size}", array, strides=array.strides[:1])


def carry(limbs: Any, above: Any) -> None:
    r"""
    Cut ``limbs`` to 48 bits in place, and add what was cut off to the limbs ``above`` them.

    The two arrays may overlap, and may be signed.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs import carry
        sage: words = numpy.array([2^49 + 5, -1, 7], numpy.int64)
        sage: carry(words[:-1], words[1:]); words.tolist()
        [5, 281474976710657, 6]
    """
    word = limbs.dtype.type
    excess = limbs >> word(BITS)
    limbs &= word(2**BITS - 1)
    above += excess


def from_limbs(rows: Any) -> list[int]:
    r"""
    Return the integers whose limbs, signed or not and perhaps not carried, are these rows.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import from_limbs, to_limbs
        sage: from_limbs(to_limbs([5, 2^100], 1) - to_limbs([7, 1], 3))
        [-2, 1267650600228229401496703205375]
    """
    size, width = rows.shape
    words = numpy.zeros((width + 1, size), rows.dtype.newbyteorder("<"))
    words[:width] = rows.T
    for j in range(width):
        carry(words[j], words[j + 1])
    word = words.dtype.type
    if not words[2:].any() and not (words[1] >> word(63 - BITS)).any():  # each fits into one word
        return (words[0] + (words[1] << word(BITS))).tolist()
    # The six low bytes of each word, row by row, are the digits of the integer.
    digits = _rows(numpy.ascontiguousarray(words.T).reshape(-1, 1), 6).copy()
    items = digits.view(f"V{6 * (width + 1)}").tolist()
    if (words[width] < 0).any():
        return [int.from_bytes(item, "little", signed=True) for item in items]
    return list(map(int.from_bytes, items, repeat("little")))  # type: ignore[arg-type]


def to_limbs(values: list[int], width: int) -> Any:
    r"""
    Return non-negative integers as rows of at least ``width`` limbs.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import to_limbs
        sage: to_limbs([5, 2^48], 1).tolist()
        [[5, 0], [0, 1]]
    """
    width = max(width, -(-int(max(values)).bit_length() // 48))
    data = b"".join([int(value).to_bytes(6 * width, "little") for value in values])
    words = numpy.zeros((len(values), width, 8), numpy.uint8)
    words[:, :, :6] = numpy.frombuffer(data, numpy.uint8).reshape(len(values), width, 6)
    return words.view("<i8")[:, :, 0]


def _cores() -> int:
    r"""
    Return the number of cores on which this process may run.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _cores
        sage: _cores() >= 1
        True
    """
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_threads(job: Callable[[int], None], threads: int) -> None:
    r"""
    Call ``job(0)``, ..., ``job(threads - 1)`` side by side, the first in this thread.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _in_threads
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


def _operations(total: Any, pieces: list[tuple[int, Any]], in_place: int | None) -> list[Operation]:
    r"""
    Return the calls that make ``total`` the sum of the pieces (offset, words), of which the first has offset 0.

    If ``in_place`` is a number, ``total`` already starts with that many words of the first piece.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _operations, to_limbs
        sage: total, piece = to_limbs([9] * 5, 1)[:, 0], to_limbs([1, 2], 1)[:, 0]
        sage: for call, arguments in _operations(total, [(0, piece), (1, piece)], None):
        ....:     _ = call(*arguments)
        sage: total.tolist()
        [1, 3, 2, 0, 0]
    """
    put, first, rest = total.__setitem__, pieces[0][1], pieces[1:]
    calls: list[Operation] = []
    filled = len(first)
    if in_place is None:
        start, second = rest[0] if rest else (filled, first)
        if start < filled:
            # Where the first two overlap they are added straight into place, which saves a pass over memory.
            low, filled = sorted((filled, start + len(second)))
            calls.append((numpy.add, (first[start:low], second[: low - start], total[start:low])))
            calls.append((put, (slice(start), first[:start])))
            calls.append((put, (slice(low, filled), first[low:] if filled == len(first) else second[low - start :])))
            rest = rest[1:]
        else:
            calls.append((put, (slice(filled), first)))
    if filled < len(total):
        calls.append((total[filled:].fill, (0,)))
    for start, piece in rest:
        part = total[start : start + len(piece)]
        calls.append((numpy.add, (part, piece, part)))
    return calls


class _Workspace:
    r"""
    The buffers in which one thread takes some limbs through a batch of steps.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _Workspace
        sage: len(_Workspace().buffer(3, 10)) >= 10
        True
    """

    def __init__(self) -> None:
        r"""
        Start with no buffer.

        TESTS::

            sage: from sage_rsos.qseries.limbs import _Workspace
            sage: _Workspace()._buffers
            {}
        """
        self._buffers: dict[int, Any] = {}

    def buffer(self, number: int, size: int) -> Any:
        r"""
        Return the buffer of this number, with room for ``size`` words. Fresh memory is slow, so it is kept.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import _Workspace
            sage: space = _Workspace()
            sage: space.buffer(0, 10) is space.buffer(0, 5)
            True
        """
        if number not in self._buffers or len(self._buffers[number]) < size:
            self._buffers[number] = numpy.empty(2 * size, numpy.uint64)
        return self._buffers[number]

    def run(self, batch: _Batch, old: Any, new: Any, starts: range, group: int) -> None:
        r"""
        Take the limbs of ``old`` through the batch into ``new``, ``group`` at a time from each of the ``starts``.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: vector = LimbVector("f")
            sage: vector.combine([("g", 2, [(0, "f"), (1, "f")])]); vector.coefficients("g")  # indirect doctest
            [1, 1]
        """
        buffers = [self.buffer(number, size * group) for number, size in enumerate(batch.capacities)]
        calls: list[Operation] = []
        for number, size, pieces, in_place in batch.sums:
            views = [(offset * group, buffers[source][: count * group]) for offset, source, count in pieces]
            calls += _operations(buffers[number][: size * group], views, in_place)
        for first in starts:
            limbs = slice(first, first + group)
            for number, at, size in batch.inputs:
                block = old[limbs, at : at + size]
                buffers[number][: size * group].reshape(size, group)[:, : len(block)] = block.T
            for call, arguments in calls:
                call(*arguments)
            for number, at, size in batch.outputs:
                block = new[limbs, at : at + size]
                block[:] = buffers[number][: size * group].reshape(size, group)[:, : len(block)].T


class _Batch:
    r"""
    The steps between two carries, with a buffer assigned to each polynomial.

    A sum of one term shares the buffer of that term. A sum whose first term is not needed again is built in
    that term's buffer. Any other takes a free one. So few buffers are in use, and they stay in the cache.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _Batch
        sage: _Batch({"f": (0, 1), "g": (1, 1)}, [[("h", 2, [(0, "f"), (1, "g")])]]).sums
        [(0, 2, [(0, 0, 1), (1, 1, 1)], 1)]
    """

    def __init__(self, slots: dict[Hashable, tuple[int, int]], steps: list[list[Recipe]]) -> None:
        r"""
        Assign the buffers; ``slots`` gives the place and the size of each polynomial before the steps.

        TESTS::

            sage: from sage_rsos.qseries.limbs import _Batch
            sage: _Batch({"f": (0, 3)}, [[("g", 2, [(0, "f")])]]).slots
            {'g': (0, 2)}
        """
        #: Triples (buffer, place in the array of limbs, size).
        self.inputs = [(number, at, size) for number, (at, size) in enumerate(slots.values())]
        self.capacities = [size for _, _, size in self.inputs]
        #: Tuples (buffer, size, pieces, words already in place); a piece is (offset, buffer, size).
        self.sums: list[tuple[int, int, list[tuple[int, int, int]], int | None]] = []
        held = {name: (number, size) for number, (name, (_, size)) in enumerate(slots.items())}
        for recipes in steps:
            held = self._step(held, recipes)
        places = accumulate((size for _, size in held.values()), initial=0)
        self.slots = {name: (at, size) for at, (name, (_, size)) in zip(places, held.items())}
        self.outputs = [(held[name][0], at, size) for name, (at, size) in self.slots.items()]

    def _step(self, held: dict[Hashable, tuple[int, int]], recipes: list[Recipe]) -> dict[Hashable, tuple[int, int]]:
        r"""
        Note the sums of one step, and return the buffer and the size of each new polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import _Batch
            sage: _Batch({"f": (0, 3)}, [])._step({"f": (0, 3)}, [("g", 4, [(0, "f"), (1, "f")])])
            {'g': (1, 4)}
        """
        readers = [0] * len(self.capacities)
        for _, _, terms in recipes:
            for _, name in terms:
                readers[held[name][0]] += 1
        free, new = [number for number, count in enumerate(readers) if not count], {}
        for target, size, terms in recipes:
            pieces = [(at, held[name][0], min(held[name][1], size - at)) for at, name in sorted(terms) if at < size]
            _, number, count = pieces[0]
            if len(pieces) > 1 or count < size:
                in_place = count if readers[number] == 1 else None
                if in_place is None and not free:
                    free.append(len(readers))
                    readers.append(0)
                    self.capacities.append(0)
                number = free.pop() if in_place is None else number
                self.capacities[number] = max(self.capacities[number], size)
                self.sums.append((number, size, pieces, in_place))
            readers[number] += 1  # the new polynomial keeps its buffer to the end of the step
            for _, name in terms:
                readers[held[name][0]] -= 1
                if not readers[held[name][0]]:
                    free.append(held[name][0])
            new[target] = (number, size)
        return new


class LimbVector:
    r"""
    Named polynomials with non-negative coefficients; at first each is 1.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import LimbVector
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

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: LimbVector("fg").coefficients("g")
            [1]
        """
        # By name: the place of the first coefficient, and the number of coefficients.
        self._slots = {name: (at, 1) for at, name in enumerate(names)}
        #: Row `j` holds limb `j` of every coefficient.
        self._limbs = numpy.ones((1, len(self._slots)), numpy.uint64)
        #: The steps that are not yet taken, and by name a bound on the limbs after them.
        self._steps: list[list[Recipe]] = []
        self._bounds = dict.fromkeys(self._slots, 1)
        # The first holds the two arrays of limbs, which serve in turn.
        self._spaces, self._turn = [_Workspace() for _ in range(_MAX_THREADS + 1)], 0

    def _take_steps(self) -> None:
        r"""
        Take the waiting steps, and bring every limb back to about 48 bits.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: vector = LimbVector("f")
            sage: vector._take_steps(); vector.coefficients("f")
            [1]
        """
        batch, old, self._turn = _Batch(self._slots, self._steps), self._limbs, 1 - self._turn
        width, size = len(old), sum(count for _, count in batch.slots.values())
        new = self._spaces[0].buffer(self._turn, (width + 1) * size)[: (width + 1) * size].reshape(width + 1, size)
        longest = max(batch.capacities, default=1)
        group = min(width, _SHORT // longest + 1)
        starts = range(0, width, group)
        threads = min(len(starts), _cores(), _MAX_THREADS) if longest >= _THREADED else 1
        pieces = range(0, size, _CHUNK if width < 64 else size or 1)

        def step(thread: int) -> None:
            self._spaces[thread + 1].run(batch, old, new[:width], starts[thread::threads], group)

        def carry_all(thread: int) -> None:
            for at in pieces[thread::threads]:
                block = new[:, at : at + pieces.step]
                block[width] = 0
                # Many short rows are carried at once; long ones from the top, so that each is read once.
                for low in [slice(width)] if block.size < 8 * _CHUNK else [slice(j, j + 1) for j in range(width)][::-1]:
                    carry(block[:-1][low], block[1:][low])

        for job in (step, carry_all):
            _in_threads(job, threads)
        self._limbs = new if new[width].any() else new[:width]
        self._slots, self._steps, self._bounds = batch.slots, [], dict.fromkeys(batch.slots, _CARRIED)

    def combine(self, recipes: list[Recipe]) -> None:
        r"""
        Replace the polynomials by sums of their shifts.

        Each sum has fewer than `2^{15}` terms, one of them at offset 0, and is cut to its size.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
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

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: LimbVector("f").coefficients("f")
            [1]
        """
        if self._steps:
            self._take_steps()
        at, size = self._slots[name]
        return from_limbs(self._limbs[:, at : at + size].T)
