r"""
The sums over Forrester-Baxter paths of any fusion, as formulas

Sums of this kind are due to [BM1996]_ and [FLPW2000]_. The variables ``M1``, ``M2``, ... belong to the rounds that
peel a path of fusion 1, or the first half `h` of a fused one. The variables ``N1``, ... belong to its second half `v`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.configuration_sums import branches, limit_end
from sage_rsos.forrester_baxter.peeling import Boundary, depth, opposite_pairs
from sage_rsos.forrester_baxter.rule import BandRule
from sage_rsos.forrester_baxter.simplified_summands import size_on_top, tidied, written
from sage_rsos.forrester_baxter.splitting import Site, coupling, last_site, second_starts, starts
from sage_rsos.forrester_baxter.summands import Summand, in_the_limit, summands
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.forms import MAX_VARIABLES, numbered_variables, ring_of
from sage_rsos.util.arguments import integer


def _variables(rule: BandRule) -> tuple[Sequence[Any], Sequence[Any], Any]:
    r"""
    Return the variables of `h`, those of `v`, and one more for a size.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import _variables
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: _variables(BandRule(2, 12, 1, 2))
        ((M1, M2), (N1,), size)
    """
    first, second = depth(rule.p, rule.p + rule.d) - 1, rule.n - 1
    integer(first + second, "the number of variables", 0, MAX_VARIABLES - 1)
    names = [f"M{j}" for j in range(1, first + 1)] + [f"N{j}" for j in range(1, second + 1)]
    gens = ring_of([*names, "size"]).gens()
    return gens[:first], gens[first:-1], gens[-1]


def _dark_boundaries(rule: BandRule, start: int, r: int) -> list[Boundary]:
    r"""
    Return the two boundaries of the paths of `(p, p + d)` from ``start`` that end in the dark band ``r``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import _dark_boundaries
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: [boundary.b for boundary in _dark_boundaries(BandRule(2, 8, 1, 2), 1, 1)]
        [2, 3]
    """
    p, P = rule.p, rule.p + rule.d
    return [Boundary(p, P, start, b, r) for b in (r * P // p, r * P // p + 1)]


def _second_halves(
    rule: BandRule, first: Site, last: Site, last_scores: bool | None, parity: int
) -> Iterator[tuple[int, Summand]]:
    r"""
    Iterate over the first heights and summands of `v`, for the fused paths whose length less one has this ``parity``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import _second_halves
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import Site
        sage: found = _second_halves(BandRule(2, 8, 1, 2), Site(1, 0, 1), Site(2, 1, 0), None, 1)
        sage: [(v0, v.scoring) for v0, v in found]
        [(2, 2*N1)]
    """
    _, variables, size = _variables(rule)
    n, end = rule.n, last.offset + 1
    for v0, first_label in second_starts(n, first.offset):
        sizes_agree = (end - v0 + last.label - first.label) % 2 == 0  # that of v, and the scoring vertices of h
        lengths_agree = (parity + end - first_label + last.height - first.height) % 2 == 0
        if sizes_agree and lengths_agree:
            for v in summands([Boundary(n + 1, n + 2, v0, end, end, last_scores)], first_label, variables, size):
                yield v0, v


def _fused(rule: BandRule, first: Site, last: Site, h: Summand, v0: int, v: Summand) -> Summand:
    r"""
    Return the summand of the pairs of two halves; the size of `v` is the number of scoring vertices of `h`.

    EXAMPLES::

        sage: from sage_rsos import CosetModel
        sage: CosetModel(-4/3, 3).fermionic_sum().variables()  # indirect doctest
        (M1, N1, N2)
    """
    v = v.at({h.scoring.parent().gens()[-1]: h.scoring})
    return h._replace(
        exponent=h.exponent + v.exponent + coupling(rule, first, last, v0, h.scoring, v.scoring) / (4 * rule.n),
        binomials=h.binomials + v.binomials,
        equations=h.equations + v.equations,
    )


def _written_out(found: Iterable[Summand], size: Any, length: int | None, denominator: int) -> list[FermionicSum]:
    r"""
    Return the sums of those summands that have a term; the size is one less than the length, ``None`` standing for `L`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import _written_out
        sage: from sage_rsos.forrester_baxter.summands import Summand
        sage: M, size = polygens(QQ, "M, size")
        sage: _written_out([Summand(M^2, M, equations=(2*M - size,))], size, 7, 1)
        [Sum over no variables of q^9]
    """
    sums = []
    for summand in found:
        summand = size_on_top(summand, size)
        if length is None:
            if neat := tidied(summand, size):
                sums.append(written(neat.at({size: size - 1}), size, denominator, "L"))
        elif neat := tidied(summand.at({size: length - 1}), size):
            sums.append(written(neat, size, denominator))
    return sums


def finite_sums(rule: BandRule, edge: tuple[int, int], length: int | None, parity: int) -> list[FermionicSum]:
    r"""
    Return sums that add up to the series of the paths with this last edge, at a positive length of this ``parity``.

    If the length is ``None``, it is the parameter `L` of the sums.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import finite_sums
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: finite_sums(BandRule(2, 5, 2, 1), (2, 3), 11, 1)
        [Sum over M1 >= 0 of q^(M1^2) * [-M1 + 10, M1]]
    """
    variables, _, size = _variables(rule)
    p, P, last, found = rule.p, rule.p + rule.d, last_site(rule, *edge), []
    if (edge[0] - rule.start + rule.n * (parity - 1)) % 2:
        return []
    if rule.n == 1:  # nothing asks for the first label, so the routes of both merge into fewer sums
        found = summands([Boundary(p, P, rule.start, last.height, last.label)], None, variables, size)
        return _written_out(found, size, length, 1)
    for first in starts(rule):
        for h_scores, v_scores in branches(last):
            boundary = Boundary(p, P, first.height, last.height, last.label, h_scores)
            halves = summands([boundary], first.label, variables, size)
            for v0, v in _second_halves(rule, first, last, v_scores, parity - 1):
                # The first half has one more vertex for each straight one of the second.
                found += [_fused(rule, first, last, h.at({size: size + v.scoring}), v0, v) for h in halves]
    return _written_out(found, size, length, rule.n)


def limit_sums(rule: BandRule, r: int, sector: int, lowest: Any, denominator: int) -> list[FermionicSum]:
    r"""
    Return sums that add up to the series of the endless paths of one sector of a module, over `q^{lowest}`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import limit_sums
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: limit_sums(BandRule(2, 7, 2, 1), 1, 1, 0, 1)
        [Sum over M1, M2 >= 0 of q^(M1^2 + M2^2 + M2) / ((q)_(M1 - M2) * (q)_M2)]
    """
    variables, _, size = _variables(rule)
    if rule.n == 1:  # as in finite_sums
        found = [in_the_limit(h, size) for h in summands(_dark_boundaries(rule, rule.start, r), None, variables, size)]
    else:
        (last, parity), found = limit_end(rule, r, sector), []
        for first in starts(rule):
            halves = summands(_dark_boundaries(rule, first.height, r), first.label, variables, size)
            for v0, v in _second_halves(rule, first, last, None, parity):
                found += [_fused(rule, first, last, in_the_limit(h, size), v0, v) for h in halves]
    return _written_out((x._replace(exponent=x.exponent - lowest) for x in found), size, 1, denominator)


def superconformal_sums(rule: BandRule, r: int, denominator: int) -> list[FermionicSum]:
    r"""
    Return sums that add up to the character of a module of fusion 2, with both sectors if it has two.

    The sum over `v` has a closed form. For a start `(a, R, B)` and `m` scoring vertices of `h`, with
    `x = r + 2(a - R) - s` and `\epsilon = (r - s) \bmod 2`, it multiplies the series of `h` by

    .. MATH:: q^{((m + B)^2 - x^2)/8 - (m^2 - (r - R)^2)/4} \, (-q^{(1 + \epsilon)/2}; q)_{(m - B - \epsilon)/2}.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import superconformal_sums
        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: superconformal_sums(BandRule(2, 8, 3, 2), 1, 2)
        [Sum over M1 >= 0 of q^(1/2*M1^2) * (-q^(1/2); q)_M1 / (q)_M1]
    """
    variables, _, size = _variables(rule)
    ramond, found = (r - rule.start) % 2, []
    for a, R, B in starts(rule):
        x = r + 2 * (a - R) - rule.start
        for h in summands(_dark_boundaries(rule, a, r), R, variables, size):
            m = h.scoring
            exponent = h.exponent + ((m + B) ** 2 - x**2) / 8 - opposite_pairs(m, r - R)
            numerator = (m - B - ramond) / 2, QQ((1 + ramond, 2))
            found.append(in_the_limit(h, size)._replace(exponent=exponent, numerators=(numerator,)))
    return _written_out(found, size, 1, denominator)


def _flips(p: int, P: int) -> list[int]:
    r"""
    Return the numbers of rounds after which the next one passes to the dual, from the continued fraction of `P/p`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import _flips
        sage: _flips(5, 7)
        [0, 2]
    """
    return [int(total) - 1 for total in accumulate(QQ((P, p)).continued_fraction_list()[:-1])]


def vacuum_character(p: int, P: int) -> FermionicSum:
    r"""
    Return the character of the vacuum of `M(p, P)` as a single sum, the limit of :func:`vacuum_polynomial`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import vacuum_character
        sage: vacuum_character(3, 7)
        Sum over M1, M2 >= 0 of q^(M1^2 + 2*M2^2 + M1) / ((q)_(M1 - M2) * (q)_(2*M2))
    """
    top, flips = depth(p, P), _flips(p, P)
    zero, variables = numbered_variables("M", top - 1)
    M, u = [zero, *variables.values(), zero], flips[0]
    exponent = sum(M[j] ** 2 + M[j] for j in range(1, u + 1)) + M[u + 1] ** 2
    exponent += sum(M[j + 1] ** 2 + M[j] if j in flips else (M[j] - M[j + 1]) ** 2 for j in range(u + 1, top))
    lengths = [*(M[j] - M[j + 1] for j in range(1, u + 1)), 2 * M[u + 1]]
    factors: list[Any] = [Pochhammer(length) for length in lengths if length]
    for j in range(u + 2, top):
        particles = M[j - 1] - M[j] - M[j + 1] - 1 if j in flips else M[j - 1] - 2 * M[j] + M[j + 1]
        factors.append(GaussianBinomial(particles + 2 * M[j], 2 * M[j], extended=True))
    return FermionicSum(exponent, factors=factors, denominator=1)


def vacuum_polynomial(p: int, P: int, length: int) -> FermionicSum:
    r"""
    Return the sum over the paths of fusion 1 from 1 whose last edge rises through the lowest dark band.

    This is its form in the literature, where `m_j` is the size after the round `j`.
    The length must have the parity of `\lfloor P/p \rfloor`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.fermionic_formulas import vacuum_polynomial
        sage: vacuum_polynomial(2, 5, 8)
        Sum over m1 >= 0; -m1 + 6 = 0 mod 2; m1 = 0 mod 2 of q^(1/4*m1^2 - 7/2*m1 + 12) * [1/2*m1 + 3, m1]
    """
    top, flips = depth(p, P), _flips(p, P)
    zero, variables = numbered_variables("m", top - 1)
    m = [zero + length - 1, *variables.values(), zero, zero]
    exponent, twice_particles = zero - flips[0], {}
    for j in range(top + 1):
        if j not in flips:
            exponent += (m[j] - m[j + 1]) ** 2
            twice_particles[j] = m[j - 1] - 2 * m[j] + m[j + 1]
        elif j == flips[0]:
            exponent += m[j + 1] ** 2
            twice_particles[j] = m[j - 1] - m[j] - m[j + 1] - 1
        else:
            exponent += m[j + 1] ** 2 + 2 * m[j]
            twice_particles[j] = m[j - 1] - m[j] - m[j + 1] - 2
    return FermionicSum(
        exponent / 4,
        factors=[GaussianBinomial(twice_particles[j] / 2 + m[j], m[j], extended=True) for j in range(1, top)],
        congruences=[(twice_particles[j], 2) for j in range(1, top + 1) if twice_particles[j]],
        denominator=1,
    )
