r"""
The configuration sums as alternating sums

This is the formula of Date, Jimbo, Kuniba, Miwa and Okado, in Schilling's
multinomials. The walls of the strip enter only through the reflections, so a
higher level has fewer terms.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.qseries.multinomials import lowest_power, multinomial
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, inflated, remaining, shifted
from sage_rsos.rsos.particles.frames import last_edges
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


def _reflections(rule: RSOSRule, length: int, start: int, edge: tuple[int, int]) -> Iterator[tuple[int, int, int, int]]:
    r"""
    Iterate over the terms of one last edge: the sign, the lowest power of `t`, and the multinomial's two labels.

    For the paths from `a` to the edge `(b, c)`, put `p = k + 2`, `P = k + n + 2`, `r = (b + c - n)/2` and
    `\ell = (n + b - c)/2`. Their sum is `q^{(b-a)(c-a)/4n}` times

    .. MATH::

        \sum_j q^{j(jpP + rP - ap)/n} T_\ell(L - 1, b - a + 2jP) - q^{(jp + r)(jP + a)/n} T_\ell(L - 1, b + a + 2jP).

    With `N = (\mu + nm)/2`, the multinomial `T_\ell(m, \mu)` is `q^{N(\ell - N)/n}` times the sum that
    :func:`~sage_rsos.qseries.multinomials.multinomial` expands for the total `N`. It is 0 unless `N` is in `0..nm`.

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import _reflections
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: list(_reflections(RSOSRule(2, 2), 6, 1, (3, 1)))
        [(1, 22, 0, 0), (-1, 16, 0, 1), (1, 0, 0, 4), (-1, 2, 0, 3)]
    """
    a, (b, c), n, m = start, edge, rule.n, length - 1
    p, P, r, ell = rule.k + 2, rule.k + n + 2, (b + c - n) // 2, (n + b - c) // 2
    reach = n * m // (2 * P) + 2  # past this j, |mu| exceeds nm
    for j in range(-reach, reach + 1):
        direct = (1, b - a + 2 * j * P, j * (j * p * P + r * P - a * p))
        reflected = (-1, b + a + 2 * j * P, (j * p + r) * (j * P + a))
        for sign, mu, exponent in (direct, reflected):
            N, odd = divmod(mu + n * m, 2)
            if odd or not 0 <= N <= n * m:
                continue
            # The three powers of q in front, in units of 1/4n; a unit of t is 2n of those.
            in_front = (b - a) * (c - a) + 4 * exponent + 4 * N * (ell - N)
            power = in_front // (2 * n) + 2 * lowest_power(n, ell, N)
            # Up to a power of q, ell = n gives the same as ell = 0, and (ell, N) the same as its mirror image.
            labels = min((ell % n, N), (-ell % n, n * m - N))
            yield sign, power, *labels


def bosonic_sum(
    rule: RSOSRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the configuration sum in `t`, truncated.

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import bosonic_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: bosonic_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
    """
    if length == 0:
        return ONE if has_end([start], end) else ZERO
    uses: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for edge in last_edges(rule, length, start, end):
        for sign, power, ell, total in _reflections(rule, length, start, edge):
            if prec is None or power < prec:
                uses.setdefault((ell, total), []).append((sign, power))
    size = min(bound for bound in (prec, rule.n * length**2 // 2) if bound is not None)
    check_cost(
        f"the bosonic sum of length {length}", operations=len(uses) * size * min(length, size) ** min(rule.n, 3) / 4
    )
    # The terms can start below t^0, where they cancel.
    lowest = min([0, *(power for group in uses.values() for _, power in group)])
    result = ZERO
    for (ell, total), group in tracked(uses.items(), progress, "multinomials"):
        room = remaining(prec, min(power for _, power in group), 2)
        series = inflated(multinomial(rule.n, ell, length - 1, total, room), 2)
        result += sum(sign * shifted(series, power - lowest) for sign, power in group)
    return shifted(result, lowest, prec)
