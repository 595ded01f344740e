r"""
Polynomials as arrays of machine words

Some algorithms only shift and add polynomials with long coefficients. Here a coefficient
is a row of 48-bit limbs in 64-bit words, so a shift is an offset, an addition is one
NumPy call with no carries, and the spare bits put off carrying for many steps.
"""

from __future__ import annotations

from itertools import repeat
from typing import Any

import numpy
from sage.rings.integer import Integer

BITS = 48
#: So many coefficients become integers at a time, so that the memory on the way is used again.
_PIECE = 2**12


def _rows(array: Any, size: int) -> Any:
    r"""
    Return a view of the first ``size`` bytes of each row as one item, which NumPy copies much faster.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.digits import _rows, to_limbs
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
        sage: from sage_rsos.qseries.limbs.digits import carry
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

        sage: from sage_rsos.qseries.limbs.digits import from_limbs, to_limbs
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


def for_flint(rows: Any) -> list[Any]:
    r"""
    Return :func:`from_limbs` as FLINT takes it soonest: long integers as Sage's, and short ones as Python's.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.digits import for_flint, to_limbs
        sage: for_flint(to_limbs([5, 2^100], 1))
        [5, 1267650600228229401496703205376]
    """
    found: list[Any] = []
    for first in range(0, len(rows), _PIECE):
        piece = from_limbs(rows[first : first + _PIECE])
        found += map(Integer, piece) if piece[len(piece) // 2].bit_length() > 63 else piece
    return found


def to_limbs(values: list[int], width: int) -> Any:
    r"""
    Return non-negative integers as rows of at least ``width`` limbs.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.digits import to_limbs
        sage: to_limbs([5, 2^48], 1).tolist()
        [[5, 0], [0, 1]]
    """
    width = max(width, -(-int(max(values)).bit_length() // 48))
    data = b"".join([int(value).to_bytes(6 * width, "little") for value in values])
    words = numpy.zeros((len(values), width, 8), numpy.uint8)
    words[:, :, :6] = numpy.frombuffer(data, numpy.uint8).reshape(len(values), width, 6)
    return words.view("<i8")[:, :, 0]
