r"""
The two sides of the Andrews-Gordon and Bressoud identities

See [And1974]_ and [Bre1980]_.
"""

from __future__ import annotations

from collections import Counter
from itertools import accumulate
from math import isqrt
from typing import Any

from sage_rsos.bressoud.particles import boxes
from sage_rsos.bressoud.rule import PeakRule
from sage_rsos.gas.model import Content, component_sum
from sage_rsos.qseries.polynomials import ZERO, Polynomial
from sage_rsos.qseries.sparse_division import sparse_quotient
from sage_rsos.qseries.sums.factors import Pochhammer
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.qseries.sums.forms import numbered_variables


def product_side(rule: PeakRule, prec: int) -> Polynomial:
    r"""
    Return `(q^i, q^{m-i}, q^m; q^m)_\infty / (q)_\infty` for the modulus `m`, by Jacobi's triple product.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: from sage_rsos.bressoud.sums import product_side
        sage: product_side(PeakRule(5, 2), 7)
        3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + t + 1
    """

    def triple(modulus: int, i: int) -> dict[int, int]:
        terms: Counter[int] = Counter()
        for j in range(-isqrt(prec) - 1, isqrt(prec) + 2):
            terms[modulus * j * (j - 1) // 2 + i * j] += (-1) ** (j % 2)
        return {power: c for power, c in terms.items() if power < prec}

    return sparse_quotient(triple(rule.modulus, rule.i), triple(3, 1), prec)


def term(rule: PeakRule, content: Content, prec: int) -> Polynomial:
    r"""
    Return the term of the sum side that counts the paths of one content.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: from sage_rsos.bressoud.sums import term
        sage: term(PeakRule(5, 2), ((1, 2),), 9)
        3*t^8 + 2*t^7 + 2*t^6 + t^5 + t^4
    """
    component = boxes(rule, content, prec)
    return component_sum(component, prec) if component.weight < prec else ZERO


def sum_side(rule: PeakRule, top: int, z: Any = None) -> FermionicSum:
    r"""
    Return the sum over the numbers `n_e` of peaks of relative heights up to ``top``; ``z`` is a function of them.

    EXAMPLES::

        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: from sage_rsos.bressoud.sums import sum_side
        sage: sum_side(PeakRule(6, 3), 2)
        Sum over n1, n2 >= 0 of q^(n1^2 + 2*n1*n2 + 2*n2^2) / ((q)_n1 * (q^2; q^2)_n2)
    """
    zero, n = numbered_variables("n", top)
    tails = dict(zip(range(top, 0, -1), accumulate(n[e] for e in range(top, 0, -1))))
    exponent = sum((tail * (tail + (e >= rule.i)) for e, tail in tails.items()), zero)
    factors = [Pochhammer(n[e], step=2 if 2 * e + 2 == rule.modulus else 1) for e in n]
    return FermionicSum(exponent, factors=factors, denominator=1, z=z(n) if z else 0)
