r"""
The bosonic and fermionic sums of Forrester-Baxter paths

All results are polynomials in `q^{1/n}`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import isqrt
from typing import NamedTuple

from sage_rsos.forrester_baxter.contents import Stage, stage_sums
from sage_rsos.forrester_baxter.peeling import Boundary, depth, opposite_pairs
from sage_rsos.forrester_baxter.rule import BandRule
from sage_rsos.forrester_baxter.splitting import Site, coupling, last_site, second_starts, starts
from sage_rsos.lattice.ends import End, has_end
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, inflated, product, remaining, shifted
from sage_rsos.rsos.bosonic import LastEdge, alternating_sum
from sage_rsos.util.limits import check_cost


def bosonic_sum(
    rule: BandRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the :func:`~sage_rsos.rsos.bosonic.alternating_sum`, truncated; at fusion 1 it is that of [FB1985]_.

    A last edge `(b, c)` has its label as `r`, with `\ell = (b - r) \bmod n` and no power in front.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import bosonic_sum
        sage: bosonic_sum(BandRule(2, 11, 2, 3), 4, 2, (5, 6), None)
        t^15 + t^12 + t^9 + 2*t^6 + t^3 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    labels = ((b, rule.label(b, c)) for b, c in rule.last_edges(length, end))
    edges = [LastEdge(b, r, (b - r) % rule.n, 0) for b, r in labels]
    return alternating_sum(rule.p, rule.P, rule.n, length, start, edges, rule.n, prec, progress)


class Pairing(NamedTuple):
    r"""
    The fused paths whose two halves lie in two first stages; ``shift`` is `n` times their coupling `D`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import pairings
        sage: [pairing.shift for pairing in pairings(BandRule(2, 8, 1, 2), 2, (3, 5), None)]
        [0]
    """

    first: Stage
    second: Stage
    shift: int


def branches(last: Site, by_last_vertex: bool = False) -> list[tuple[bool | None, bool | None]]:
    r"""
    Return the cases of a pair that can be fused: whether the last vertex of `h` scores, and that of `v`.

    ``None`` stands for either. The two may not both score. At the offset 0, `v` ends by a turn, which does not.
    At any other, ``by_last_vertex`` tells all three cases apart.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.splitting import Site
        sage: from sage_rsos.forrester_baxter.configuration_sums import branches
        sage: branches(Site(2, 1, 0)), branches(Site(2, 1, 1))
        ([(None, None)], [(False, None), (True, False)])
    """
    if last.offset == 0:
        return [(None, None)]
    return [(False, False), (False, True), (True, False)] if by_last_vertex else [(False, None), (True, False)]


def _most_scoring(rule: BandRule, first: Site, last: Site, prec: int) -> int:
    r"""
    Return a bound on the number `m` of scoring vertices of `h`, for the paths lighter than `q^{prec/n}`.

    In the notation of :func:`~sage_rsos.forrester_baxter.splitting.coupling`,
    `4n` times the weight is at least `(m + B_0)^2 - x^2 - B_M (n - B_M)`. The square is the least
    that the `n` rounds of `v` can weigh with `D`; like the formula for `D`, the bound is checked and not proved.
    At fusion 1 it is the term `\pi(m, r - R_0)` of the first round, and so is proved.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import Site
        sage: from sage_rsos.forrester_baxter.configuration_sums import _most_scoring
        sage: _most_scoring(BandRule(2, 8, 1, 2), Site(1, 0, 1), Site(2, 1, 0), 100)
        19
    """
    x = last.label + rule.n * (first.height - first.label) - rule.start
    return isqrt(4 * prec + x**2 + last.offset * (rule.n - last.offset)) - first.offset


def _second_stages(
    rule: BandRule, first: Site, last: Site, last_scores: bool | None, most: int
) -> Iterator[tuple[Stage, int]]:
    r"""
    Iterate over the first stages of `v` of a size up to ``most``, each with `n` times the coupling.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import Site
        sage: from sage_rsos.forrester_baxter.configuration_sums import _second_stages
        sage: found = _second_stages(BandRule(2, 8, 1, 2), Site(1, 0, 1), Site(2, 1, 0), None, 1)
        sage: [(stage.size, stage.scoring, shift) for stage, shift in found]
        [(1, 1, -1), (1, 0, 0)]
    """
    n, end = rule.n, last.offset + 1
    for v0, first_label in second_starts(n, first.offset):
        boundary = Boundary(n + 1, n + 2, v0, end, end, last_scores)
        # The label of h changes by 1 at each of its m scoring vertices, and that of v at each of its straight ones.
        for m in range(abs(last.label - first.label), most + 1, 2):
            if (m + end - v0) % 2 == 0:
                # In a strip of n bands, v turns at least once in n vertices.
                for straight in range(abs(end - first_label), m - m // n + 1, 2):
                    shift = coupling(rule, first, last, v0, m, straight) // 4
                    yield Stage(boundary, m, straight, first_label), shift


def pairings(
    rule: BandRule, length: int, edge: tuple[int, int], prec: int | None, by_last_vertex: bool = False
) -> Iterator[Pairing]:
    r"""
    Iterate over the pairings of the paths of one length and last edge that can be lighter than ``prec``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import pairings
        sage: [(x.first.size, x.second.size) for x in pairings(BandRule(2, 8, 1, 2), 2, (3, 5), None)]
        [(1, 1)]
    """
    last, K = last_site(rule, *edge), length - 1
    for first in starts(rule):
        most = rule.n * K if prec is None else min(rule.n * K, _most_scoring(rule, first, last, prec))
        for h_scores, v_scores in branches(last, by_last_vertex):
            boundary = Boundary(rule.p, rule.p + rule.d, first.height, last.height, last.label, h_scores)
            for second, shift in _second_stages(rule, first, last, v_scores, most):
                size = K + second.scoring  # the deleted vertices are the straight ones of v
                if second.size <= size and (size + last.height - first.height) % 2 == 0:
                    yield Pairing(Stage(boundary, size, second.size, first.label), second, shift)


def _total(n: int, found: Iterable[Pairing], prec: int | None, progress: bool) -> Polynomial:
    r"""
    Return the sum over the paths of some pairings, whose weights differ by whole powers of `q`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import _total, pairings
        sage: _total(2, pairings(BandRule(2, 8, 1, 2), 4, (3, 5), None), None, False)
        t^8 + t^4 + 1
    """
    found = list(found)
    precisions: dict[Stage, int | None] = {}
    for first, second, shift in found:
        least = opposite_pairs(first.scoring, first.boundary.r - first.label)  # a bound below the weight of h
        room = remaining(prec, shift + n * least, n)
        precisions[second] = None if room is None else max(room, precisions.get(second) or 0)
    seconds = stage_sums(precisions, progress)
    # By the stage of h, its partners, each as a power of q^(1/n) and a series in q.
    partners: dict[Stage, list[tuple[int, Polynomial]]] = {}
    for first, second, shift in found:
        if second in seconds:
            partners.setdefault(first, []).append((shift + n * seconds[second][0], seconds[second][1]))
    lightest = {first: min(power for power, _ in terms) for first, terms in partners.items()}
    firsts = stage_sums({first: remaining(prec, power, n) for first, power in lightest.items()}, progress)
    total, residue = ZERO, 0
    for first, (lowest, series) in firsts.items():
        low = lightest[first] + n * lowest
        room = remaining(prec, low, n)
        partner = sum((shifted(f, (power - lightest[first]) // n, room) for power, f in partners[first]), ZERO)
        total, residue = total + shifted(product(series, partner, room), low // n), low % n
    return shifted(inflated(total, n), residue, prec)


def _check_cost(rule: BandRule, job: str, scoring: float, terms: float) -> None:
    r"""
    Refuse a sum with up to this many scoring vertices and powers of `q`, if it is past the limits.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import _check_cost
        sage: _check_cost(BandRule(2, 8, 1, 2), "this sum", 10^3, 10^6)
        Traceback (most recent call last):
        ...
        ValueError: this sum would need about 29804 GiB; the limit is 8 GiB
    """
    stages = scoring**2 * (rule.n + min(depth(rule.p, rule.p + rule.d), scoring))
    check_cost(job, memory=stages * (500 + 8 * terms), operations=stages * terms**2 / 8)


def fermionic_sum(
    rule: BandRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over the contents of both halves of a power times a Gaussian binomial for each box, truncated.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import fermionic_sum
        sage: fermionic_sum(BandRule(2, 11, 2, 3), 4, 2, (5, 6), None)
        t^15 + t^12 + t^9 + 2*t^6 + t^3 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    scoring, terms = rule.n * length / 2, rule.span(length) / 4
    if prec is not None:
        scoring, terms = min(scoring, (prec + rule.n**2) ** 0.5), min(terms, prec / rule.n)
    _check_cost(rule, f"the fermionic sum of length {length}", scoring, terms)
    edges = rule.last_edges(length, end)
    return sum((_total(rule.n, pairings(rule, length, edge, prec), prec, progress) for edge in edges), ZERO)


def limit_end(rule: BandRule, r: int, sector: int) -> tuple[Site, int]:
    r"""
    Return the last site of the endless paths of a module, and the parity of their number of edges before the last.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import limit_end
        sage: limit_end(BandRule(2, 8, 1, 2), 1, 0), limit_end(BandRule(2, 8, 1, 2), 1, 2)
        ((Site(height=2, label=1, offset=0), 1), (Site(height=2, label=1, offset=0), 0))
    """
    zone = r * rule.d // rule.p
    return Site(r + zone, r, sector % rule.n), (zone + sector // rule.n) % 2


def fermionic_limit(rule: BandRule, r: int, sector: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return the limit of :func:`fermionic_sum` for the paths of a module.

    The path `h` then ends by a long zig-zag in its dark band. So every pair can be fused, and the size of `h`
    matters only by its parity.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.configuration_sums import fermionic_limit
        sage: fermionic_limit(BandRule(2, 11, 1, 3), 1, 0, 16)
        2*t^15 + 2*t^12 + t^9 + t^6 + 1
    """
    _check_cost(rule, f"a fermionic sum to the precision {prec}", (prec + rule.n**2) ** 0.5, prec / rule.n)
    (last, parity), found = limit_end(rule, r, sector), []
    for first in starts(rule):
        boundary = Boundary(rule.p, rule.p + rule.d, first.height, last.height, r)
        most, rise = _most_scoring(rule, first, last, prec), last.height - first.height
        # A size of |rise| + 2N gives N coefficients. Since S <= m, D is more than -m^2 - n, so this N is enough.
        size = abs(rise) + 2 * (prec + most**2 + rule.n)
        for second, shift in _second_stages(rule, first, last, None, most):
            if (parity + second.scoring + rise) % 2 == 0:
                found.append(Pairing(Stage(boundary, size, second.size, first.label), second, shift))
    return _total(rule.n, found, prec, progress)
