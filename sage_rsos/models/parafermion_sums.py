r"""
The sums for the characters of the parafermions
"""

from __future__ import annotations

from sage.rings.rational_field import QQ

from sage_rsos.sums.factors import Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.forms import ring_of


def parafermion_sum(order: int, charge: int, jacob_mathieu: bool, prec: int | None = None) -> FermionicSum:
    r"""
    Return the sum of Lepowsky and Primc or that of the paper's appendix, over its lowest power.

    With ``prec``, the variables that must be zero below it are left out.

    EXAMPLES::

        sage: from sage_rsos.models.parafermion_sums import parafermion_sum
        sage: parafermion_sum(3, 0, True)
        Sum over m1, m2 >= 0; m1 + 2*m2 = 0 mod 3 of q^(1/6*m1^2 + 2/3*m1*m2 + 2/3*m2^2 + 1/2*m1) / ((q)_m1
        * (q^2; q^2)_m2)
    """
    lowest = QQ((charge * (order - charge), order))
    # No term of the form is negative, so m_i > 0 costs at least its diagonal entry.
    kept = [i for i in range(1, order) if prec is None or i * (order - i) < order * (prec + lowest) or i == 1]
    m = dict(zip(kept, ring_of([f"m{i}" for i in kept]).gens()))
    total = sum(i * m[i] for i in m)
    exponent = sum((i - before) * sum(m[j] for j in m if j >= i) ** 2 for before, i in zip([0, *kept], kept))
    exponent -= total**2 / order
    if jacob_mathieu:
        exponent += (m[1] - m[1] ** 2) / 2
    return FermionicSum(
        exponent - lowest,
        factors=[Pochhammer(m[i], step=2 if jacob_mathieu and i == 2 else 1) for i in m],
        congruences=[(total - charge, order)],
        denominator=1,
    )
