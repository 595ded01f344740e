r"""
The vacuum of `M(p, P)` as one fermionic sum

Sums of this kind are due to [BM1996]_ and [FLPW2000]_. The variables are the lengths after each round of peeling.
"""

from __future__ import annotations

from itertools import accumulate

from sage.rings.rational_field import QQ

from sage_rsos.qseries.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.qseries.sums.forms import numbered_variables


def _flips(p: int, P: int) -> tuple[int, list[int]]:
    r"""
    Return the number of rounds, and those before which the model turns into its dual.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.formulas import _flips
        sage: _flips(5, 7)
        (3, [0, 2])
    """
    *sums, total = accumulate(map(int, QQ((P, p)).continued_fraction_list()))
    return total - 2, [x - 1 for x in sums]


def vacuum_polynomial(p: int, P: int, length: int) -> FermionicSum:
    r"""
    Return the sum over the paths from 1 whose last edge rises through the lowest dark band.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.formulas import vacuum_polynomial
        sage: vacuum_polynomial(2, 5, 8)
        Sum over m1 >= 0; -m1 + 6 = 0 mod 2; m1 = 0 mod 2 of q^(1/4*m1^2 - 7/2*m1 + 12) * [1/2*m1 + 3, m1] *
        [1/2*m1, 0]
    """
    if length == 0 or (length + P // p) % 2:
        raise ValueError(
            f"the sum needs a rising last edge, so a positive {('even', 'odd')[P // p % 2]} length, not {length}"
        )
    top, flips = _flips(p, P)
    zero, variables = numbered_variables("m", top - 1)
    m = [zero + length - 1, *variables.values(), zero, zero]
    twice = {
        i: m[i - 1] - m[i] + (-m[i + 1] - 1 - (i > flips[0]) if i in flips else m[i + 1] - m[i])
        for i in range(1, top + 1)
    }
    exponent = sum(
        m[i + 1] ** 2 + 2 * m[i] * (i > flips[0]) if i in flips else (m[i] - m[i + 1]) ** 2 for i in range(top)
    )
    return FermionicSum(
        (exponent - flips[0]) / 4,
        factors=[GaussianBinomial(twice[i] / 2 + m[i], m[i], extended=True) for i in twice],
        congruences=[(form, 2) for form in twice.values() if form],
        denominator=1,
    )


def vacuum_character(p: int, P: int) -> FermionicSum:
    r"""
    Return the limit of :func:`vacuum_polynomial`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.formulas import vacuum_character
        sage: vacuum_character(2, 7)
        Sum over M1, M2 >= 0 of q^(M1^2 + M2^2 + M1 + M2) / ((q)_(M1 - M2) * (q)_M2)
    """
    top, flips = _flips(p, P)
    zero, variables = numbered_variables("M", top - 1)
    m, u = [zero, *variables.values(), zero, zero], flips[0]
    n = {i: m[i - 1] - m[i] + (-m[i + 1] - 1 if i in flips else m[i + 1] - m[i]) for i in range(u + 2, top + 1)}
    exponent = sum((m[i] ** 2 + m[i] for i in range(1, u + 1)), zero)
    exponent += sum(m[i + 1] ** 2 + m[i] if i in flips else (m[i] - m[i + 1]) ** 2 for i in range(u + 1, top))
    exponent += m[u + 1] ** 2
    symbols = [Pochhammer(form) for form in (*(m[i] - m[i + 1] for i in range(1, u + 1)), 2 * m[u + 1]) if form]
    binomials = [GaussianBinomial(n[i] + 2 * m[i], 2 * m[i], extended=True) for i in n]
    return FermionicSum(exponent, factors=[*symbols, *binomials], denominator=1)
