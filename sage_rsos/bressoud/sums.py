r"""
The two sides of the Andrews-Gordon and Bressoud identities

See [And1974]_ and [Bre1980]_.
"""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from sage.functions.other import floor

from sage_rsos.bressoud.particles import unit
from sage_rsos.bressoud.rule import PeakRule
from sage_rsos.qseries.limbs.sparse_division import sparse_quotient
from sage_rsos.qseries.polynomials import Polynomial
from sage_rsos.qseries.triple_product import triple_product
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.forms import numbered_variables, ring_of
from sage_rsos.sums.lengths import LENGTH


def product_side(rule: PeakRule, prec: int) -> Polynomial:
    r"""
    Return `(q^i, q^{m-i}, q^m; q^m)_\infty / (q)_\infty` for the modulus `m`, by Jacobi's triple product.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: from sage_rsos.bressoud.sums import product_side
        sage: product_side(PeakRule(5, 2), 7)
        3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + t + 1
    """
    return sparse_quotient(triple_product(rule.modulus, rule.i, prec), triple_product(3, 1, prec), prec)


def sum_side(rule: PeakRule, top: int, z: str | None = None, length: Any = None, content: Any = None) -> FermionicSum:
    r"""
    Return the sum over the numbers `n_e` of peaks of relative heights up to ``top``.

    With `N_e = n_e + n_{e+1} + \dots`, a term is `q^{\sum N_e^2 + \sum_{e \ge i} N_e} / \prod (q^u; q^u)_{n_e}`. The
    unit `u` is 2 for the top height of an even modulus, and else 1. With a ``length`` `L`, each factor becomes the
    Gaussian binomial `[n_e + b_e, n_e]` in `q^u` of its box, where

    .. MATH:: b_e = \lfloor (L - \max(0, e - i + 1))/u \rfloor - 2(N_1 + \dots + N_e)/u.

    The length is a number, or ``LENGTH`` for a parameter. A ``content`` has pairs `(e, n_e)`, and leaves one term.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: from sage_rsos.bressoud.sums import sum_side
        sage: sum_side(PeakRule(6, 3), 2)
        Sum over n1, n2 >= 0 of q^(n1^2 + 2*n1*n2 + 2*n2^2) / ((q)_n1 * (q^2; q^2)_n2)
    """
    zero, n = numbered_variables("n", top)
    parameters = [LENGTH] if length == LENGTH else []
    if parameters:
        *variables, length = ring_of([*n.values(), LENGTH]).gens()
        zero, n = 0 * length, dict(enumerate(variables, 1))
    N = dict(zip(range(top, 0, -1), accumulate(n[e] for e in range(top, 0, -1))))
    exponent = sum((N[e] ** 2 + N[e] if e >= rule.i else N[e] ** 2 for e in N), zero)
    factors: list[Any] = []
    peaks = zero
    for e in n:
        step, peaks = unit(rule, e), peaks + N[e]
        if length is None:
            factors.append(Pochhammer(n[e], step=step))
        else:
            room = length - max(0, e - rule.i + 1)
            bound = (floor(room / step) if parameters and step > 1 else room // step) - 2 // step * peaks
            factors.append(GaussianBinomial(n[e] + bound, n[e], step=step))
    counted = {None: 0, "peaks": sum(n.values()), "parts": sum(N.values())}[z]
    equations = [] if content is None else [n[e] - dict(content).get(e, 0) for e in n]
    return FermionicSum(exponent, factors=factors, equations=equations, denominator=1, z=counted, parameters=parameters)
