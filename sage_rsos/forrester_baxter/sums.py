r"""
The bosonic and fermionic sums of Forrester-Baxter paths
"""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, isqrt

from sage_rsos.forrester_baxter.contents import Stage, fillings, stage_sums
from sage_rsos.forrester_baxter.peeling import Boundary, Itinerary, component_of, depth
from sage_rsos.forrester_baxter.rule import BandRule, label
from sage_rsos.gas.model import Component, Content
from sage_rsos.lattice.ends import End, has_end
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, gaussian, remaining, shifted
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


def bosonic_sum(
    rule: BandRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the alternating sum of Gaussian binomials of [FB1985]_, truncated.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import bosonic_sum
        sage: bosonic_sum(BandRule(2, 5, 1), 6, 1, (2, 3), None)
        t^6 + t^4 + t^3 + t^2 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    p, P, a, size = rule.p, rule.P, start, length - 1
    uses: dict[int, list[tuple[int, int]]] = {}
    for b, c in rule.last_edges(length, end):
        r = label(p, P, b, c)
        for j in range(-size // (2 * P) - 1, size // (2 * P) + 2):
            for sign, shift, power in (1, a, j * (j * p * P + r * P - a * p)), (-1, -a, (j * p + r) * (j * P + a)):
                bottom = (size + shift - b) // 2 - j * P
                if 0 <= bottom <= size and (prec is None or power < prec):
                    uses.setdefault(min(bottom, size - bottom), []).append((sign, power))
    terms = min(size**2 // 4 + 1, inf if prec is None else prec)
    check_cost(
        f"the bosonic sum of length {length}",
        terms * min(size, 9 * terms**0.5),
        len(uses) * terms**1.5 * min(size, terms),
    )
    total = ZERO
    for bottom, group in tracked(uses.items(), progress, "binomials"):
        binomial = gaussian(size, bottom, remaining(prec, min(power for _, power in group)))
        total += sum(sign * shifted(binomial, power, prec) for sign, power in group)
    return total


def _first_stages(rule: BandRule, length: int, edge: tuple[int, int], prec: int | None) -> Iterator[Stage]:
    r"""
    Iterate over the first labels and the numbers of scoring vertices that a path lighter than ``prec`` can have.

    With `S` scoring vertices and the labels `R` and `r` at its ends, a path weighs at least `(S^2 - (r - R)^2)/4`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import _first_stages
        sage: [(stage.label, stage.scoring) for stage in _first_stages(BandRule(2, 5, 1), 6, (2, 3), None)]
        [(0, 1), (0, 3), (0, 5)]
    """
    p, P, a, size = rule.p, rule.P, rule.start, length - 1
    boundary = Boundary(p, P, a, edge[0], label(p, P, *edge))
    for first in sorted({label(p, P, a, y) for y in rule.neighbours(a)}):
        least = abs(boundary.r - first)
        most = size if prec is None else min(size, isqrt(4 * prec + least**2))
        for scoring in range(least, most + 1, 2):
            yield Stage(boundary, size, scoring, first)


def fermionic_sum(
    rule: BandRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over all contents of a power times a Gaussian binomial for each box, truncated.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import fermionic_sum
        sage: fermionic_sum(BandRule(2, 5, 1), 6, 1, (2, 3), None)
        t^6 + t^4 + t^3 + t^2 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    size = min(length**2 / 4, inf if prec is None else prec)
    states = min(length**2, 4 * size) * min(depth(rule.p, rule.P), length)
    check_cost(f"the fermionic sum of length {length}", memory=states * 50, operations=states * size**2)
    total = ZERO
    for edge in rule.last_edges(length, end):
        sums = stage_sums(dict.fromkeys(_first_stages(rule, length, edge, prec), prec), progress)
        total += sum(shifted(series, lowest, prec) for lowest, series in sums.values())
    return total


def contents(rule: BandRule, length: int, edge: tuple[int, int], content: Content | None = None) -> Iterator[Component]:
    r"""
    Iterate over the components of the paths with one last edge, or only those of one ``content``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import contents
        sage: [c.weight for c in contents(BandRule(2, 5, 1), 6, (2, 3))]
        [0, 2, 6]
    """
    integer(length, "the length of paths whose contents are listed", 0, 1000)
    wanted = None if content is None else dict(content)
    for found in fillings(_first_stages(rule, length, edge, None), wanted).values():
        for route, numbers in found:
            yield component_of(numbers, Itinerary(edge[1], route))
