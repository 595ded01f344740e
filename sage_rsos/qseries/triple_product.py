r"""
Jacobi's triple product
"""

from __future__ import annotations

from collections import Counter
from math import isqrt


def triple_product(modulus: int, i: int, prec: int) -> dict[int, int]:
    r"""
    Return the coefficients of `(x^i, x^{m-i}, x^m; x^m)_\infty` below ``prec``, by exponent, for `0 < i < m`.

    With the modulus `m`, the product is `\sum_j (-1)^j x^{mj(j-1)/2 + ij}` over all integers `j`.

    EXAMPLES:

    The modulus 3 gives `(x)_\infty`, which is Euler's pentagonal number theorem::

        sage: from sage_rsos.qseries.triple_product import triple_product
        sage: sorted(triple_product(3, 1, 8).items())
        [(0, 1), (1, -1), (2, -1), (5, 1), (7, 1)]
    """
    terms: Counter[int] = Counter()
    bound = isqrt(2 * prec // modulus) + 1  # the exponent is at least m(|j| - 1)^2/2
    for j in range(-bound, bound + 1):
        terms[modulus * j * (j - 1) // 2 + i * j] += (-1) ** (j % 2)
    return {power: c for power, c in terms.items() if power < prec}
