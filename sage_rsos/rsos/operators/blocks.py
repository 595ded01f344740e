r"""
The sums over the blocks of the operator basis, as polynomials in `t`
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isqrt

from sage_rsos.gas.model import Content
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, gaussian, over_binomial, product, shifted
from sage_rsos.rsos.operators.basis import packed_modes
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


def _packed_weight(blocks: Content) -> int:
    r"""
    Return the sum of the modes of the blocks, closely packed with the largest acting first.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.blocks import _packed_weight
        sage: _packed_weight(((1, 1), (2, 1))) / 2
        19/2
    """
    signs: list[int] = []
    for j, number in reversed(blocks):
        signs += ([1] * j + [-1] * j) * number
    return sum(packed_modes(signs))


def block_sum(blocks: Content, prec: int) -> Polynomial:
    r"""
    Return the series of the strings with `p_j` blocks of type `j`, given as pairs `(j, p_j)`.

    It is the packed weight, times the mixings (equation (49)), times the moves of the modes (equation (48)).

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.blocks import block_sum
        sage: block_sum(((1, 1),), 8)
        2*t^7 + t^6 + t^5 + t^4 + t^3
    """
    weight = _packed_weight(blocks)
    room, series = max(0, prec - weight), ONE
    # The i-blocks mix into the larger ones by [p_i + sum(2(j - i) p_j, j > i), p_i], in the base q = t^2.
    for i, number in blocks:
        places = sum(2 * (j - i) * larger for j, larger in blocks if j > i)
        series = product(series, gaussian(number + places, number, room, 2), room)
    # The modes move by 1/((1 - q^(i - 1/2))(1 - q^(2i))) for each i up to M = sum(j p_j).
    for i in range(1, min(room, sum(j * number for j, number in blocks)) + 1):
        series = over_binomial(over_binomial(series, 2 * i - 1, room), 4 * i, room)
    return shifted(series, weight, prec)


def _light_block_contents(k: int, prec: int) -> Iterator[Content]:
    r"""
    Iterate over the block contents whose lightest string is below the precision.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.blocks import _light_block_contents
        sage: list(_light_block_contents(2, 10))
        [(), ((2, 1),), ((1, 1),)]
    """
    stack: list[Content] = [()]
    while stack:
        blocks = stack.pop()
        if _packed_weight(blocks) < prec:
            yield blocks
            if blocks:
                stack.append(((blocks[0][0], blocks[0][1] + 1), *blocks[1:]))
            smallest = blocks[0][0] if blocks else min(k, isqrt(prec)) + 1
            stack += [((j, 1), *blocks) for j in range(1, smallest)]


def operator_sum(k: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return the vacuum character as the sum of :func:`block_sum` over the block contents.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.blocks import operator_sum
        sage: operator_sum(1, 8)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    counts = [1] + [0] * isqrt(prec)  # of contents, by M
    for j in range(1, min(k, isqrt(prec)) + 1):
        for pairs in range(j, len(counts)):
            counts[pairs] += counts[pairs - j]
    check_cost(f"the sum over blocks to precision {prec}", operations=sum(counts) * prec**2)
    contents = tracked(_light_block_contents(k, prec), progress, "block contents")
    return sum((block_sum(blocks, prec) for blocks in contents), ZERO)
