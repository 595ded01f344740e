r"""
Polynomials as arrays of machine words

The transfer matrix only shifts and adds polynomials with long non-negative
coefficients. Here a coefficient is a row of 48-bit limbs in 64-bit words, so
a shift is an offset, an addition is one NumPy call with no carries, and the
spare bits put off carrying for many steps. Two buffers serve in turn, which
saves asking the system for fresh memory at every step.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy

from sage_rsos.util.arguments import integer

_BITS, _MASK = numpy.uint64(48), numpy.uint64(2**48 - 1)
_CARRIED = 2**48 + 2**16
_FULL = 2**64 - 2**17  # leaves room for an incoming carry
_CHUNK = 2**15

#: The name of a sum, its number of coefficients, and its terms as (offset, name).
Recipe = tuple[Hashable, int, list[tuple[int, Hashable]]]


def _rows(array: Any, size: int) -> Any:
    r"""
    Return a view of the first ``size`` bytes of each row as one item, which NumPy copies much faster.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _rows, to_limbs
        sage: _rows(to_limbs([1, 2], 1), 2).tobytes()
        b'\x01\x00\x02\x00'
    """
    return numpy.ndarray(len(array), f"V{size}", array, strides=array.strides[:1])


def from_limbs(rows: Any) -> list[int]:
    r"""
    Return the integers whose limbs, signed or not and perhaps not carried, are these rows.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import from_limbs, to_limbs
        sage: from_limbs(to_limbs([5, 2^100], 1) - to_limbs([7, 1], 3))
        [-2, 1267650600228229401496703205375]
    """
    size, width = rows.shape
    words = numpy.zeros((size, width + 1), rows.dtype.newbyteorder("<"))
    words[:, :width] = rows
    for j in range(width):
        words[:, j + 1] += words[:, j] >> rows.dtype.type(_BITS)
    data = _rows(words.reshape(-1, 1), 6).copy().tobytes()
    step, read = 6 * (width + 1), int.from_bytes
    return [read(data[i : i + step], "little", signed=True) for i in range(0, len(data), step)]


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


def _add_up(total: Any, pieces: list[tuple[int, Any]]) -> None:
    r"""
    Overwrite ``total`` with the sum of the pieces (offset, words), of which the first has offset 0.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs import _add_up, to_limbs
        sage: total, piece = to_limbs([9] * 5, 1)[:, 0], to_limbs([1, 2], 1)[:, 0]
        sage: _add_up(total, [(0, piece), (1, piece)]); total.tolist()
        [1, 3, 2, 0, 0]
    """
    first = pieces[0][1]
    start, second = pieces[1] if len(pieces) > 1 else (len(total), first[:0])
    # Where the first two overlap they are added straight into place, which saves a pass over memory.
    low, high = sorted((len(first), start + len(second)))
    if start < low:
        total[:start] = first[:start]
        numpy.add(first[start:low], second[: low - start], out=total[start:low])
        total[low:high] = first[low:] if high == len(first) else second[low - start :]
    else:
        total[:low] = first
        total[low:start] = 0
        total[start:high] = second
    total[high:] = 0
    for start, piece in pieces[2:]:
        part = total[start : start + len(piece)]
        part += piece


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
        # By name: the first coefficient's index, the number of coefficients, a bound on the limbs.
        self._slots = {name: (i, 1, 1) for i, name in enumerate(names)}
        self._size, self._width = len(self._slots), 1
        self._words = numpy.ones(self._size, numpy.uint64)
        self._spare = numpy.empty(0, numpy.uint64)

    def _swap(self, size: int) -> Any:
        r"""
        Switch to a buffer of at least ``size`` words and return the old one.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: LimbVector("f")._swap(4).tolist()
            [1]
        """
        if len(self._spare) < size:
            del self._spare
            # Untouched pages cost nothing, while each new buffer must be paged in again.
            self._spare = numpy.empty(2 * size if size < 2**12 else max(2 * size, 2**21), numpy.uint64)
        self._words, self._spare = self._spare, self._words
        return self._spare

    def _carry(self) -> None:
        r"""
        Bring every limb back to about 48 bits, widening the coefficients if need be.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: vector = LimbVector("f")
            sage: vector._carry(); vector.coefficients("f")
            [1]
        """
        size, width = self._size, self._width
        if size and self._words[width - 1 : size * width : width].max() >> _BITS:
            old = self._swap(size * (width + 1))
            wide = self._words[: size * (width + 1)].reshape(size, width + 1)
            _rows(wide, 8 * width)[:] = _rows(old[: size * width].reshape(size, width), 8 * width)
            wide[:, width] = 0
            self._width = width = width + 1
        chunk = (_CHUNK // width + 1) * width  # small enough to stay in the cache
        for start in range(0, size * width, chunk):
            words = self._words[start : min(start + chunk, size * width)]
            carries = words >> _BITS
            words &= _MASK
            words[1:] += carries[:-1]
        self._slots = {name: (at, count, _CARRIED) for name, (at, count, _) in self._slots.items()}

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
        if any(sum([self._slots[name][2] for _, name in terms]) > _FULL for _, _, terms in recipes):
            self._carry()
            integer(max(len(terms) for _, _, terms in recipes), "the number of edges into one height", 0, 2**15)
        width, slots = self._width, self._slots
        self._size = sum([size for _, size, _ in recipes])
        old = self._swap(self._size * width)
        new, self._slots, at = self._words, {}, 0
        for target, size, terms in recipes:
            total, bound, pieces = new[at * width : (at + size) * width], 0, []
            for offset, name in sorted(terms):
                source, count, largest = slots[name]
                if offset < size:
                    pieces.append((offset * width, old[source * width : (source + min(count, size - offset)) * width]))
                    bound += largest
            _add_up(total, pieces)
            self._slots[target] = (at, size, bound)
            at += size

    def coefficients(self, name: Hashable) -> list[int]:
        r"""
        Return the coefficients of one polynomial.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs import LimbVector
            sage: LimbVector("f").coefficients("f")
            [1]
        """
        at, size, _ = self._slots[name]
        width = self._width
        return from_limbs(self._words[at * width : (at + size) * width].reshape(size, width))
