r"""
Bosonic forms of the characters

Each is a sparse alternating sum over a sparse denominator. That of a minimal model is a triple product, by which
:func:`~sage_rsos.qseries.limbs.sparse_division.sparse_quotient` divides with additions only.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import isqrt

from sage_rsos.qseries.limbs.sparse_division import sparse_quotient
from sage_rsos.qseries.polynomials import POLYNOMIALS, Polynomial, product, quotient
from sage_rsos.qseries.triple_product import triple_product
from sage_rsos.util.limits import MAX_PREC

Terms = Iterable[tuple[int, int]]


def _collected(terms: Terms, prec: int) -> dict[int, int]:
    r"""
    Return the sum of the terms (exponent, coefficient) below ``prec``, as a dictionary.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _collected
        sage: _collected([(0, 1), (2, -1), (2, -1), (9, 1)], 5)
        {0: 1, 2: -2}
    """
    coefficients: Counter[int] = Counter()
    for exponent, coefficient in terms:
        if exponent < prec:
            coefficients[exponent] += coefficient
    return dict(coefficients)


def _indices(leading: int, prec: int) -> range:
    r"""
    Return a range that holds every `j` with ``leading`` `(|j| - 1)^2` below ``prec``.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _indices
        sage: _indices(3, 20)
        range(-3, 4)
    """
    bound = isqrt(prec // leading) + 1
    return range(-bound, bound + 1)


def _theta(p: int, P: int, r: int, s: int, prec: int, divisor: int = 1) -> dict[int, int]:
    r"""
    Return the numerator `\sum_j (x^{A_j} - x^{B_j})`, with its exponents over ``divisor``.

    Here `A_j = j(jpP + rP - sp)` and `B_j = (jp + r)(jP + s)`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _theta
        sage: sorted(_theta(3, 4, 1, 1, 12).items())
        [(0, 1), (1, -1), (6, -1), (11, 1)]
    """
    terms = []
    for j in _indices(p * P, prec * divisor):
        terms.append((j * (j * p * P + r * P - s * p) // divisor, 1))
        terms.append(((j * p + r) * (j * P + s) // divisor, -1))
    return _collected(terms, prec)


def virasoro_character(p: int, P: int, r: int, s: int, prec: int) -> Polynomial:
    r"""
    Return the character of `M(p, P)`, in `q`. Its denominator is `(q)_\infty = (q, q^2, q^3; q^3)_\infty`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import virasoro_character
        sage: virasoro_character(3, 4, 1, 1, 7)
        3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + 1
    """
    return sparse_quotient(_theta(p, P, r, s, prec), triple_product(3, 1, prec), prec)


def neveu_schwarz_character(p: int, P: int, r: int, s: int, prec: int) -> Polynomial:
    r"""
    Return a character of `SM(p, P)` with `r - s` even, in `t`.

    Its denominator is `(q)_\infty / (-t; q)_\infty = (t, t^3, t^4; t^4)_\infty`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import neveu_schwarz_character
        sage: neveu_schwarz_character(3, 5, 1, 1, 8)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    return sparse_quotient(_theta(p, P, r, s, prec), triple_product(4, 1, prec), prec)


def ramond_character(p: int, P: int, r: int, s: int, prec: int) -> Polynomial:
    r"""
    Return a character of `SM(p, P)` with `r - s` odd, in `q`.

    Its denominator is `(q)_\infty / (-q; q)_\infty = (q, q, q^2; q^2)_\infty`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import ramond_character
        sage: ramond_character(3, 5, 1, 4, 4)
        2*t^3 + t^2 + t + 1
    """
    return sparse_quotient(_theta(p, P, r, s, prec, 2), triple_product(2, 1, prec), prec)


def _weyl_numerator(p: int, d: int, r: int, prec: int) -> Iterator[tuple[int, int, int]]:
    r"""
    Iterate over the terms (power of `q`, power of `z`, sign) of a Weyl-Kac numerator of `A_1^{(1)}`.

    For the level `p/d - 2` and the highest weight `r - 1`, it is `\sum_j q^{dj(pj + r)} (z^{r + 2pj} - z^{-r - 2pj})`.
    That it holds at a fractional level too is due to [KW1988]_.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _weyl_numerator
        sage: sorted(_weyl_numerator(3, 1, 1, 3))
        [(0, -1, -1), (0, 1, 1), (2, -5, 1), (2, 5, -1)]
    """
    for j in _indices(p * d, prec):
        depth, power = d * j * (p * j + r), r + 2 * p * j
        if depth < prec:
            yield from ((depth, power, 1), (depth, -power, -1))


def _add_partial_theta(terms: Counter[int], a: int, exponent: int, sign: int, prec: int) -> None:
    r"""
    Add `(q)_\infty^3` times the coefficient of `z^{-1-2a}` in the inverse of the Weyl denominator, shifted.

    For `a \ge 0` that is `\sum_{m \ge 0} (-1)^m q^{m(m+1)/2 + am}`, and for `-a` it is the same times `q^a`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _add_partial_theta
        sage: from collections import Counter
        sage: terms = Counter()
        sage: _add_partial_theta(terms, 0, 0, 1, 7); dict(terms)
        {0: 1, 1: -1, 3: 1, 6: -1}
    """
    a, exponent = (a, exponent) if a >= 0 else (-a, exponent - a)
    while exponent < prec:
        terms[exponent] += sign
        a += 1
        exponent, sign = exponent + a, -sign


def _branching_numerator(p: int, d: int, n: int, r: int, s: int, sector: int, prec: int) -> dict[int, int]:
    r"""
    Return the non-zero terms of `(q)_\infty^3` times the branching function, below ``prec``.

    The branching function is the coefficient of `z^s` in the product of two
    numerators over the Weyl denominator. The coefficient of `z^{-1-2a}` in
    the inverse of the latter is a partial theta function over `(q)_\infty^3`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import _branching_numerator
        sage: _branching_numerator(3, 1, 1, 1, 1, 0, 3)
        {0: 1, 1: -3, 2: 1}
    """
    if prec > 2 * MAX_PREC:
        raise ValueError(f"the module ({r}, {s}, {sector}) needs powers of q past the limit, {2 * MAX_PREC}")
    terms: Counter[int] = Counter()
    for depth, power, sign in _weyl_numerator(p, d, r, prec):
        for other_depth, other_power, other_sign in _weyl_numerator(n + 2, 1, sector + 1, prec - depth):
            _add_partial_theta(terms, (power + other_power - 1 - s) // 2, depth + other_depth, sign * other_sign, prec)
    return {exponent: coefficient for exponent, coefficient in terms.items() if coefficient}


def branching_depth(p: int, d: int, n: int, r: int, s: int, sector: int) -> int:
    r"""
    Return the lowest power of `q` in a branching function that is not zero.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import branching_depth
        sage: branching_depth(3, 1, 1, 1, 1, 0), branching_depth(3, 1, 1, 1, 3, 0)
        (0, 1)
    """
    prec = 1
    while not (terms := _branching_numerator(p, d, n, r, s, sector, prec)):
        prec *= 2
    return min(terms)


def coset_character(p: int, d: int, n: int, r: int, s: int, sector: int, prec: int) -> Polynomial:
    r"""
    Return a branching function over its lowest power, in `q`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import coset_character
        sage: coset_character(3, 1, 1, 1, 1, 0, 7)
        3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + 1
    """
    depth = branching_depth(p, d, n, r, s, sector)
    terms = _branching_numerator(p, d, n, r, s, sector, depth + prec)
    # By Jacobi, (q)_oo^3 is the sum of (4j + 1) q^(j(2j + 1)) over all integers j.
    cube = _collected(((j * (2 * j + 1), 4 * j + 1) for j in _indices(2, prec)), prec)
    return quotient(POLYNOMIALS({e - depth: c for e, c in terms.items()}), POLYNOMIALS(cube), prec)


def parafermion_character(order: int, charge: int, prec: int) -> Polynomial:
    r"""
    Return `(q)_\infty` times a string function of the vacuum of level ``order``, over its lowest power.

    The string of the weight `2c` starts at depth `c`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic import parafermion_character
        sage: parafermion_character(3, 0, 7)
        7*t^6 + 4*t^5 + 3*t^4 + 2*t^3 + t^2 + 1
    """
    terms: Counter[int] = Counter()
    for depth, power, sign in _weyl_numerator(order + 2, 1, 1, prec + charge):
        _add_partial_theta(terms, (power - 1) // 2 - charge, depth, sign, prec + charge)
    euler = POLYNOMIALS(triple_product(3, 1, prec))
    numerator = POLYNOMIALS({e - charge: c for e, c in terms.items() if c})
    return quotient(numerator, product(euler, euler, prec), prec)
