r"""
The sums for the characters of the parafermions
"""

from __future__ import annotations

from sage.rings.rational_field import QQ

from sage_rsos.qseries.sums.factors import Pochhammer
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.qseries.sums.forms import numbered_variables


def parafermion_sum(order: int, charge: int, jacob_mathieu: bool) -> FermionicSum:
    r"""
    Return the sum of Lepowsky and Primc or that of the paper's appendix, over its lowest power.

    EXAMPLES::

        sage: from sage_rsos.models.parafermion_sums import parafermion_sum
        sage: parafermion_sum(3, 0, True)
        Sum over m1, m2 >= 0; m1 + 2*m2 = 0 mod 3 of q^(1/6*m1^2 + 2/3*m1*m2 + 2/3*m2^2 + 1/2*m1) /
        ((q)_m1 * (q^2; q^2)_m2)
    """
    _, m = numbered_variables("m", order - 1)
    total = sum(i * m[i] for i in m)
    exponent = sum(sum(m[j] for j in m if j >= i) ** 2 for i in m) - total**2 / order
    if jacob_mathieu:
        exponent += (m[1] - m[1] ** 2) / 2
    return FermionicSum(
        exponent - QQ((charge * (order - charge), order)),
        factors=[Pochhammer(m[i], step=2 if jacob_mathieu and i == 2 else 1) for i in m],
        congruences=[(total - charge, order)],
        denominator=1,
    )
