r"""
The configuration sums as alternating sums

This is the formula of Date, Jimbo, Kuniba, Miwa and Okado, in Schilling's multinomials. It serves the RSOS paths and
the Forrester-Baxter paths of every fusion. The walls of the strip enter only through the reflections, so a wider
strip has fewer terms.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.qseries.multinomials import lowest_power, multinomial
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, inflated, remaining, shifted
from sage_rsos.rsos.particles.frames import last_edges
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


class LastEdge(NamedTuple):
    r"""
    What the formula needs of a last edge: its first height `b`, its labels `r` and `\ell`, and the `F` of `q^{F/4n}`.

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import LastEdge
        sage: LastEdge(3, 1, 2, 0)
        LastEdge(b=3, r=1, ell=2, in_front=0)
    """

    b: int
    r: int
    ell: int
    in_front: int


def _reflections(p: int, P: int, n: int, m: int, a: int, edge: LastEdge) -> Iterator[tuple[int, int, int, int]]:
    r"""
    Iterate over the terms of one last edge: the sign, `4n` times the lowest power, and the multinomial's two labels.

    With `N = (\mu + nm)/2`, the multinomial `T_\ell(m, \mu)` is `q^{N(\ell - N)/n}` times the sum that
    :func:`~sage_rsos.qseries.multinomials.multinomial` expands for the total `N`. It is 0 unless `N` is in `0..nm`.

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import LastEdge, _reflections
        sage: list(_reflections(4, 6, 2, 5, 1, LastEdge(3, 1, 2, 0)))
        [(1, 88, 0, 0), (-1, 64, 0, 1), (1, 0, 0, 4), (-1, 8, 0, 3)]
    """
    b, r, ell, in_front = edge
    reach = n * m // (2 * P) + 2  # past this j, |mu| exceeds nm
    for j in range(-reach, reach + 1):
        direct = (1, b - a + 2 * j * P, j * (j * p * P + r * P - a * p))
        reflected = (-1, b + a + 2 * j * P, (j * p + r) * (j * P + a))
        for sign, mu, exponent in (direct, reflected):
            N, odd = divmod(mu + n * m, 2)
            if odd or not 0 <= N <= n * m:
                continue
            power = in_front + 4 * (exponent + N * (ell - N) + n * lowest_power(n, ell, N))
            # Up to a power of q, ell = n gives the same as ell = 0, and (ell, N) the same as its mirror image.
            labels = min((ell % n, N), (-ell % n, n * m - N))
            yield sign, power, *labels


def alternating_sum(
    p: int,
    P: int,
    n: int,
    length: int,
    a: int,
    edges: Sequence[LastEdge],
    root: int,
    prec: int | None,
    progress: bool = False,
) -> Polynomial:
    r"""
    Return the sum over the paths of a positive length `L` from `a` to some last edges, in `q^{1/root}`, truncated.

    For the pair `(p, P)` and the fusion `n`, one last edge gives `q^{F/4n}` times

    .. MATH::

        \sum_j q^{j(jpP + rP - ap)/n} T_\ell(L - 1, b - a + 2jP) - q^{(jp + r)(jP + a)/n} T_\ell(L - 1, b + a + 2jP).

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import LastEdge, alternating_sum
        sage: alternating_sum(2, 5, 1, 6, 1, [LastEdge(2, 1, 0, 0)], 1, None)
        t^6 + t^4 + t^3 + t^2 + 1
    """
    # By the two labels of a multinomial, the signs and the lowest powers of its terms.
    uses: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for edge in edges:
        for sign, scaled_power, ell, total in _reflections(p, P, n, length - 1, a, edge):
            power = scaled_power * root // (4 * n)
            if prec is None or power < prec:
                uses.setdefault((ell, total), []).append((sign, power))
    size = min(n * length**2 / 4, inf if prec is None else prec / root)  # the powers of q in a multinomial
    # A multinomial takes about `factors` passes for each of its indices, up to three. A Gaussian binomial has one, so
    # there the words of a coefficient, about sqrt(size)/16, are a large part of the cost.
    factors = min(length, size)
    passes = factors * size**0.5 / 16 if n == 1 else factors ** min(n, 3) / 2
    check_cost(f"the bosonic sum of length {length}", operations=len(uses) * size * passes)
    result = ZERO
    lowest = {labels: min(power for _, power in group) for labels, group in uses.items()}
    # The lightest terms are the largest, so one that is past the limits is refused at once.
    for ell, total in tracked(sorted(uses, key=lowest.__getitem__), progress, "multinomials"):
        group, room = uses[ell, total], remaining(prec, lowest[ell, total], root)
        series = inflated(multinomial(n, ell, length - 1, total, room), root)
        result += sum(sign * shifted(series, power, prec) for sign, power in group)  # negative powers cancel
    return result


def bosonic_sum(
    rule: RSOSRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the configuration sum of RSOS paths in `t`, truncated.

    It is the :func:`alternating_sum` of `p = k + 2` and `P = k + n + 2`. From the start `a`, a last edge `(b, c)` has
    `r = (b + c - n)/2`, `\ell = (n + b - c)/2` and `F = (b - a)(c - a)`.

    EXAMPLES::

        sage: from sage_rsos.rsos.bosonic import bosonic_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: bosonic_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    k, n = rule.k, rule.n
    edges = [
        LastEdge(b, (b + c - n) // 2, (n + b - c) // 2, (b - start) * (c - start))
        for b, c in last_edges(rule, length, start, end)
    ]
    return alternating_sum(k + 2, k + n + 2, n, length, start, edges, 2, prec, progress)
