r"""
The paper's formulas as fermionic sums
"""

from __future__ import annotations

from math import isqrt
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.qseries.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.qseries.sums.forms import numbered_variables
from sage_rsos.rsos.particles.sums import check_sum_cost


def _large_charges(zero: Any, p: dict[int, Any]) -> tuple[Any, Any, list[GaussianBinomial]]:
    r"""
    Return `pB'p`, `M` and the binomials, for ``p[i]`` particles of charge `i/2 + 1`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _large_charges
        sage: from sage_rsos.qseries.sums.forms import numbered_variables
        sage: _large_charges(*numbered_variables("p", 2))
        (3/2*p1^2 + 4*p1*p2 + 4*p2^2, p1 + 2*p2, [[p1 + 2*p2, p1]])
    """
    exponent = sum((QQ((min(i, j) * (max(i, j) + 2), 2)) * p[i] * p[j] for i in p for j in p), zero)
    binomials = [GaussianBinomial(p[i] + sum(2 * (j - i) * p[j] for j in p if j > i), p[i]) for i in list(p)[:-1]]
    return exponent, sum((i * p[i] for i in p), zero), binomials


def jacob_mathieu_character(k: int) -> FermionicSum:
    r"""
    Return equation ``us``.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import jacob_mathieu_character
        sage: jacob_mathieu_character(1)
        Sum over p1 >= 0 of q^(3/2*p1^2) * (-q^(1/2); q)_p1 / (q)_(2*p1)
    """
    exponent, pairs, binomials = _large_charges(*numbered_variables("p", k))
    symbols = [Pochhammer(pairs, start=QQ((1, 2)), sign=-1, power=1), Pochhammer(2 * pairs)]
    return FermionicSum(exponent, factors=symbols + binomials, denominator=2)


def jacob_mathieu_polynomial(k: int, length: int) -> FermionicSum:
    r"""
    Return equation ``vacuf``; ``m[i]`` is the number of particles of charge `i/2`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import jacob_mathieu_polynomial
        sage: jacob_mathieu_polynomial(1, 6)
        Sum over m1, m2, m3 >= 0; m1 + 2*m2 + 3*m3 = 6 of q^(3/2*m3^2 + 1/2*m1) * [m1 + m3 - 1, m1]
        * [m2 + m3, m2]_(q^2)
    """
    zero, m = numbered_variables("m", k + 2)
    exponent, pairs, binomials = _large_charges(zero, {i - 2: m[i] for i in m if i > 2})
    small = [GaussianBinomial(m[1] - 1 + pairs, m[1], extended=True), GaussianBinomial(m[2] + pairs, m[2], step=2)]
    total = sum(i * m[i] for i in m)
    return FermionicSum(exponent + m[1] / 2, factors=small + binomials, equations=[total - length], denominator=2)


def schilling_sum(k: int, length: int | None) -> FermionicSum:
    r"""
    Return equation ``gep``, or its finite form if ``length`` is given.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import schilling_sum
        sage: schilling_sum(1, None)
        Sum over l1, l2 >= 0; l2 = 0 mod 2 of q^(1/2*l1^2 - 1/2*l1*l2 + 1/2*l2^2) / (q)_l2 *
        [1/2*l2, l1]
    """
    zero, ell = numbered_variables("l", k + 1)
    exponent = sum(ell[i] * (ell[i] - ell.get(i + 1, zero)) for i in ell) / 2
    congruences = [(ell[i], 2) for i in ell if i > 1]
    factors: list[Any] = []
    for i in ell:
        around = ell.get(i - 1, zero) + ell.get(i + 1, zero)
        if i == 2 and length is None:
            factors.append(Pochhammer(ell[i]))
        else:
            factors.append(GaussianBinomial((around + (length if i == 2 else 0)) / 2, ell[i]))
    if length is not None:
        congruences.append((ell[1] + length, 2))
    return FermionicSum(exponent, factors=factors, congruences=congruences, denominator=2)


def schilling_series(k: int, length: int | None, prec: int | None, progress: bool) -> Polynomial:
    r"""
    Return the expansion of :func:`schilling_sum`, without the variables that must be zero.

    If `\ell_{i+1} > 0` then `M \ge i`, the length exceeds `i`, and the power of `t` exceeds `i^2`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import schilling_series
        sage: schilling_series(1000, None, 8, False)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    top = min(k, k if length is None else length + 1, k if prec is None else isqrt(prec) + 1)
    check_sum_cost(k, length, prec)
    return schilling_sum(top, length).expand(prec, progress).polynomial()
