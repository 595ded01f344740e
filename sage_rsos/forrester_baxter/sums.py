r"""
The bosonic and fermionic sums of Forrester-Baxter paths
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import inf
from typing import Any

from sage_rsos.forrester_baxter.peeling import MAX_COMPONENTS, Frame, Round, component_of, depth, rounds
from sage_rsos.forrester_baxter.rule import BandRule, label
from sage_rsos.gas.model import Component, Content
from sage_rsos.lattice.heights import End, has_end
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, gaussian, product, remaining, shifted
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: The boundary of a round, its number of vertices, the scoring vertices of the round before, and their first label.
State = tuple[Any, int, int, int]
#: The round, the particles of the round before, four times the weight gained, and the next state.
Arrow = tuple[Round, int, int, Any]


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


def _arrows(state: State, sign: int, room: float, outermost: bool) -> Iterator[Arrow]:
    r"""
    Iterate over the ways to go on from a state that gain less than ``room``; ``sign`` is -1 in the dual.

    The gains add up to the weight. Up to any state they are a lower bound on it, as a dual round
    at first subtracts all that its box and the rest of the path could.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.sums import _arrows
        sage: [arrow[1:3] for arrow in _arrows(((2, 5, 1, 2, 1), 3, 0, 0), 1, 1000, True)]
        [(0, 0), (0, 8), (0, 0), (0, 4)]
    """
    boundary, size, gap, before = state
    for way in rounds(*boundary):
        spare = gap - abs(before - (way.r if way.first is None else way.first))
        if way.first is None:
            if size == 0 and spare >= 0 and spare % 2 == 0:
                yield way, spare // 2, 0, None
            continue
        (_, rho, b, r), following, flips = way.inner(), way.following(), 2 * way.p > way.P
        left, scores, inner_sign = size - bool(way.x), way.scores(), -sign if flips else sign
        fixed = sign * (2 * scores * (size - (way.b - way.x) * (way.b - way.a)) + flips * (left**2 - (b - way.a) ** 2))
        fixed += (sign < 0) * (size**2 - (way.b - way.a) ** 2)
        lowest = (following[2] - following[3] + (0 if flips else left)) % 2
        for scoring in range(lowest, left + 1 if outermost else min(left, spare - scores) + 1, 2):
            m, twice = scoring if flips else left - scoring, 0 if outermost else spare - scores - scoring
            gain = fixed + inner_sign * ((left - m) ** 2 - (r - rho) ** 2) + (sign < 0) * 2 * size * (gap - twice)
            gain -= (inner_sign < 0) * (m**2 - (following[2] - following[3]) ** 2 + 2 * m * (left - m))
            if gain >= room:  # it grows with the number of scoring vertices
                break
            if twice % 2 == 0:
                yield way, twice // 2, gain, (following, m, left - m, rho)


def _layers(
    rule: BandRule, length: int, edge: tuple[int, int], prec: int | None
) -> list[dict[State, tuple[int, list[Arrow]]]]:
    r"""
    Return the states of each round that can lead to a weight below ``prec``, with least gains and arrows.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import _layers
        sage: [len(layer) for layer in _layers(BandRule(2, 5, 1), 6, (2, 3), None)]
        [1, 6, 4]
    """
    p, P, sign = rule.p, rule.P, 1
    layers: list[dict[State, tuple[int, list[Arrow]]]] = []
    limit = inf if prec is None else 4 * prec
    front: dict[State, int] = {((p, P, rule.start, edge[0], label(p, P, *edge)), length - 1, 0, 0): 0}
    work = 0
    while front:
        layers.append(
            {state: (low, list(_arrows(state, sign, limit - low, not layers))) for state, low in front.items()}
        )
        front = {}
        for low, arrows in layers[-1].values():
            work += len(arrows)
            for _, _, gain, target in arrows:
                if target and low + gain < front.get(target, inf):
                    front[target] = low + gain
        check_cost(f"the fermionic sum of length {length}", memory=400 * (work + 20 * len(front)))
        p, sign = (P - p, -sign) if 2 * p > P else (p, sign)
        P -= p
    return layers


def fermionic_sum(
    rule: BandRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over all contents of a power times a Gaussian binomial for each box, truncated.

    Contents that agree from some round on share that part of the sum.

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
    total, binomial = ZERO, cache(gaussian)
    for edge in rule.last_edges(length, end):
        # For each state, four times its lowest power and the series over that.
        after: dict[Any, tuple[int, Polynomial]] = {}
        for layer in tracked(_layers(rule, length, edge, prec)[::-1], progress, "rounds"):
            known, after = {None: (0, ONE), **after}, {}
            for state, (low, arrows) in layer.items():
                terms = [(gain + known[to][0], n, known[to][1]) for _, n, gain, to in arrows if to in known]
                terms = [term for term in terms if prec is None or low + term[0] < 4 * prec]
                if terms:
                    least, series = min(term[0] for term in terms), ZERO
                    for power, n, rest in terms:
                        room = remaining(prec, (low + power) // 4)
                        series += shifted(product(binomial(n + state[1], n, prec), rest, room), (power - least) // 4)
                    after[state] = least, series
        total += sum(shifted(series, least // 4, prec) for least, series in after.values())
    return total


def contents(rule: BandRule, length: int, edge: tuple[int, int], content: Content | None = None) -> Iterator[Component]:
    r"""
    Iterate over the components of the paths with one last edge, or only those of one ``content``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.sums import contents
        sage: [c.weight for c in contents(BandRule(2, 5, 1), 6, (2, 3))]
        [6, 2, 0]
    """
    integer(length, "the length of paths whose contents are listed", 0, 1000)
    layers = _layers(rule, length, edge, None)
    if content is not None:
        wanted = dict(content)
        for j, layer in enumerate(layers):
            for _, arrows in layer.values():
                arrows[:] = [a for a in arrows if a[1] == wanted.get(j, 0) and (a[3] or j >= max(wanted, default=0))]
    counts: list[dict[Any, int]] = [{None: 1}]
    for layer in reversed(layers):
        counts.insert(
            0, {None: 1, **{s: sum(counts[0].get(a[3], 0) for a in arrows) for s, (_, arrows) in layer.items()}}
        )
    (root,) = layers[0]
    integer(counts[0][root], "the number of contents to list", 0, 10 * MAX_COMPONENTS)
    stack: list[tuple[Any, tuple[Round, ...], tuple[int, ...]]] = [(root, (), ())]
    while stack:
        state, route, numbers = stack.pop()
        if state is None:
            yield component_of(dict(enumerate(numbers)), Frame(edge[1], route))
        else:
            arrows, alive = layers[len(route)][state][1], counts[len(route) + 1]
            stack += [(to, (*route, way), (*numbers, n)) for way, n, _, to in arrows if alive.get(to)]
