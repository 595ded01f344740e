r"""
The alternating sums of the modules, as formulas

Each is the difference of two sums over all integers `j`. For the pair `(p, P)`, the fusion `n` and the labels `(r, s)`,
their exponents are `A_j/n` and `B_j/n`, where `A_j = j(jpP + rP - sp)` and `B_j = (jp + r)(jP + s)`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.functions.other import floor
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from sage_rsos.models.labels import Coset, Labels
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer, Trinomial
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.sums.forms import MAX_VARIABLES, ring_of
from sage_rsos.sums.lengths import LENGTH
from sage_rsos.util.arguments import integer


def _variables(number: int, parameters: list[str]) -> tuple[Any, ...]:
    r"""
    Return `j`, this ``number`` of variables `e_i`, and the ``parameters``.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import _variables
        sage: _variables(2, ["L"])
        (j, e1, e2, L)
    """
    integer(number + 1, "the number of variables", 0, MAX_VARIABLES - 1)
    return ring_of(["j", *(f"e{i}" for i in range(1, number + 1)), *parameters]).gens()


def _reflections(coset: Coset, r: int, s: int, j: Any) -> list[tuple[int, Any, Any]]:
    r"""
    Return for each of the two sums its sign, its exponent, and the image of the start `s` in the walls.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import _reflections
        sage: from sage_rsos.models.labels import Coset
        sage: _reflections(Coset(2, 5, 1), 1, 2, polygen(QQ, "j"))
        [(1, 10*j^2 + j, -10*j + 2), (-1, 10*j^2 + 9*j + 2, -10*j - 2)]
    """
    p, P, n = coset
    return [
        (1, j * (j * p * P + r * P - s * p) / n, s - 2 * j * P),
        (-1, (j * p + r) * (j * P + s) / n, -s - 2 * j * P),
    ]


def _cartan_form(n: int, ell: int, e: list[Any]) -> tuple[Any, Any]:
    r"""
    Return `eC^{-1}e - (C^{-1}e)_\ell` for the Cartan matrix `C` of `A_{n-1}`, and the charge `\sum ie_i`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import _cartan_form
        sage: _cartan_form(2, 1, [polygen(QQ, "e")])
        (1/2*e^2 - 1/2*e, e)
    """
    charge = sum((i * x for i, x in enumerate(e, 1)), QQ.zero())
    tails = [sum(e[i:]) for i in range(len(e))]
    return sum(x**2 for x in tails) - sum(tails[:ell]) + charge * (ell - charge) / n, charge


def bosonic_character_sum(coset: Coset, module: Labels, denominator: int) -> SumCombination:
    r"""
    Return the character of a module as an alternating sum in `q^{1/denominator}`.

    A minimal model has a product in front. Any other has the limit of :func:`bosonic_finite_sum`, where the multinomial
    becomes the sum of Lepowsky and Primc over `(q)_\infty`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import bosonic_character_sum
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: bosonic_character_sum(Coset(3, 5, 2), Labels(1, 1, (0, 2)), 2).terms()[0]
        (1, Sum over j in ZZ of q^(15/2*j^2 + j) * (-q^(1/2); q)_oo / (q)_oo)
    """
    n, (r, s, sectors) = coset.n, module
    factors, sector = [Pochhammer(Infinity)], sectors[0]
    is_product = n == 1 or len(sectors) == 2 or (n, sector) == (2, 1)
    j, *e = _variables(0 if is_product else n - 1, [])
    if is_product and n == 2:
        factors.append(Pochhammer(Infinity, start=QQ((1 + sector, 2)), sign=-1, power=1))
    factors += [Pochhammer(x) for x in e]
    terms = []
    for sign, exponent, image in _reflections(coset, r, s, j):
        congruences = []
        if not is_product:
            form, charge = _cartan_form(n, sector, e)
            exponent += form + coset.ground_weight(r, s, sector) - coset.conformal_weight(module)
            congruences = [((r + sector - image) / 2 - charge, n)]
        options = dict(factors=factors, congruences=congruences, bilateral=[j], denominator=denominator)
        terms.append((sign, FermionicSum(exponent, **options)))
    return SumCombination(terms)


def _multinomial(n: int, ell: int, m: Any, mu: Any, e: list[Any]) -> tuple[Any, list[Any]]:
    r"""
    Return the exponent and the factors of a term of Schilling's multinomial `T_\ell(m, \mu)`.

    From fusion 3 on it is a sum over the ways to write `m = e_0 + \dots + e_n` with `\sum ie_i = (\mu + nm)/2`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import _multinomial
        sage: _multinomial(2, 1, *polygens(QQ, "m, mu"), [])
        (0, [T_1(m, 1/2*mu)])
    """
    if n == 2:
        return 0, [Trinomial(m, mu / 2, ell % 2)]
    form, charge = _cartan_form(n, ell, e)
    parts = [*e, ((mu + n * m) / 2 - charge) / n]
    return form, [GaussianBinomial(m - sum(parts[:i]), x) for i, x in enumerate(parts)]


def bosonic_finite_sum(
    coset: Coset, r: int, s: int, ends: Mapping[int, tuple[int, int]], length: Any, more: int = 0
) -> SumCombination:
    r"""
    Return the :func:`~sage_rsos.rsos.bosonic.alternating_sum` of the paths from ``s`` to an edge of the label ``r``.

    The length is a number or ``LENGTH``, and ``ends`` has the last edge for each of its parities.
    The paths have ``more`` edges than the length says.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import bosonic_finite_sum
        sage: from sage_rsos.models.labels import Coset
        sage: bosonic_finite_sum(Coset(2, 5, 1), 1, 2, {0: (3, 2), 1: (2, 3)}, "L").terms()[0]
        (1, Sum over j in ZZ of q^(10*j^2 + j) * [L - 1, 5*j + floor(1/2*L)])
    """
    n, parameters = coset.n, [LENGTH] if length == LENGTH else []
    j, *e = _variables(n - 1 if n > 2 else 0, parameters)
    length = e.pop() if parameters else length + 0 * j
    m, edges = length + more - 1, {edge: parity for parity, edge in ends.items()}
    # At fusion 1 the two directions of the last edge differ only in a binomial, which one floor writes for both.
    rounds = n == 1 and len(edges) == 2
    terms = []
    for (b, c), parity in [(max(edges), 0)] if rounds else edges.items():
        ell, in_front = ((n + b - c) // 2, QQ(((b - s) * (c - s), 4 * n))) if coset.d == 1 else ((b - r) % n, 0)
        # At an odd fusion the binomials ask for the parity themselves.
        congruences = [(length + parity, 2)] if len(edges) == 2 and n % 2 == 0 else []
        for sign, exponent, image in _reflections(coset, r, s, j):
            if rounds:
                offset = int(image.constant_coefficient())
                half, odd = divmod(b - 1 + more - offset, 2)
                form, factors = 0, [GaussianBinomial(m, floor((length + odd) / 2) + half + j * coset.P)]
            else:
                form, factors = _multinomial(n, ell, m, b - image, e)
            term = FermionicSum(
                exponent + form + in_front,
                factors=factors,
                congruences=congruences,
                bilateral=[j],
                parameters=parameters,
                denominator=2 if coset.d == 1 else n,
            )
            terms.append((sign, term))
    return SumCombination(terms)


def parafermion_bosonic_sum(order: int, charge: int) -> SumCombination:
    r"""
    Return the formula of :func:`~sage_rsos.models.bosonic.parafermion_character`, as four sums.

    With `p = K + 2`, each `a = pj - c` and `a = -pj - c - 1` brings `\pm q^{j(pj + 1) - c}/(q)_\infty^2` times the
    partial theta function `\sum_{m \ge 0} (-1)^m q^{m(m+1)/2 + |a|m}`, and times `q^{|a|}` if `a < 0`.

    EXAMPLES::

        sage: from sage_rsos.models.bosonic_formulas import parafermion_bosonic_sum
        sage: parafermion_bosonic_sum(2, 0).expand(7)
        1 + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + O(q^7)
    """
    (j, m), p, terms = ring_of("j, m").gens(), order + 2, []
    options = dict(factors=[Pochhammer(Infinity, power=-2)], sign=m, bilateral=[j], denominator=1)
    for sign, a in ((1, p * j - charge), (-1, -p * j - charge - 1)):
        exponent = j * (p * j + 1) - charge + m * (m + 1) / 2
        terms.append((sign, FermionicSum(exponent + a * m, inequalities=[a], **options)))
        terms.append((sign, FermionicSum(exponent - a * (m + 1), inequalities=[-a - 1], **options)))
    return SumCombination(terms)
