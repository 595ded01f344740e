r"""
All the contents of Forrester-Baxter paths at once

Write `\pi(N, x) = (N^2 - x^2)/4` for the number of pairs of an up and a down step among `N` steps that add up to `x`.
Let a round receive a path of the weight `w`, and hand on one of the weight `w'`. By its three steps,

.. MATH::

    w = w_0 + \big(\pi(k, r - R) + w' + |\lambda|\big), \quad \text{or} \quad
    w = w_0 + \pi(l, b - a) - \big(\pi(k, r - R) + w' + |\lambda|\big)

if it passes to the dual. Here `w_0` is the weight of the vertex that it drops, if any, and `l` vertices are then left,
from the height `a` to `b`. It removes `k` of them, along which the label goes from `R` to `r`. The partition `\lambda`
has `n` parts, each at most `m = l - k`, and `k - 2n` is the number of times that the label changes along the next path,
if that is given the label `R` before its first vertex.

So the weight is a sum of one term a round, with a *sign* that each duality reverses. The partitions of one box sum to
the Gaussian binomial `[n + m, n]`, times `q^{-nm}` if the sign is negative. Contents that agree from some round on
share that part of the sum.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from math import inf
from typing import Any, NamedTuple

from sage_rsos.forrester_baxter.peeling import MAX_COMPONENTS, Boundary, Round, Route, opposite_pairs, rounds
from sage_rsos.qseries.polynomials import Polynomial, gaussian, product
from sage_rsos.sums.expand.graph_walks import LayeredSum
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import check_cost


class Stage(NamedTuple):
    r"""
    The paths that a round receives, with what the round before asks of them.

    That round removed ``scoring`` vertices, the `k` above, and its first ``label`` was `R`. A *first* stage has no
    round before it, and stands for the paths with just this many scoring vertices and just this first label.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0).size
        5
    """

    boundary: Boundary
    size: int
    scoring: int
    label: int


class Arrow(NamedTuple):
    r"""
    One way to go on from a stage.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, _arrows
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: next(_arrows(Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0), 1, 100, True)).gain
        2
    """

    way: Round
    #: The number `n` of particles of the round before, which is known only now.
    particles: int
    #: The least weight of their box, and this round's term of the weight but for its own box.
    gain: int
    #: The next stage, or ``None`` if nothing is left to peel.
    target: Stage | None


def _greatest_loss(stage: Stage, sign: int) -> int:
    r"""
    Return a bound on what the rest of the sum can subtract from the weight, at a stage that is reached with this sign.

    With a negative sign, that is the weight of the stage's path, at most `\pi(m, b - a)`,
    and the area `nm` of the box before it, where `2n \le k`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, _greatest_loss
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: _greatest_loss(Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0), -1)
        11
    """
    if sign > 0:
        return 0
    return opposite_pairs(stage.size, stage.boundary.b - stage.boundary.a) + stage.size * (stage.scoring // 2)


def _arrows(stage: Stage, sign: int, room: float, is_first: bool) -> Iterator[Arrow]:
    r"""
    Iterate over the ways to go on from a stage after which the weight can have grown by less than ``room``.

    The letters in the comments are those of the module's formula.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, _arrows
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: [arrow[1:3] for arrow in _arrows(Stage(Boundary(2, 7, 1, 3, 1), 6, 5, 0), 1, 100, False)]
        [(2, 0), (1, 2), (0, 6), (2, 0), (1, 1), (0, 4)]
    """
    for way in rounds(*stage.boundary):
        if is_first and way.first_label() != stage.label:
            continue
        # This is 2n, and the number of scoring vertices that are left after step 1.
        spare = stage.scoring - abs(stage.label - way.first_label()) - way.scores()
        if way.first is None:
            if stage.size == 0 and spare >= 0 and spare % 2 == 0 and not (is_first and spare):
                yield Arrow(way, spare // 2, 0, None)
            continue
        _, first, b, r = way.inner()
        following, left = way.following(), stage.size - way.dropped()  # l
        own_weight, next_sign = way.dropped_weight(stage.size), sign
        if way.flips():
            own_weight, next_sign = own_weight + opposite_pairs(left, b - way.a), -sign
        for scoring in range(spare if is_first else spare % 2, min(spare, left) + 1, 2):
            particles = (spare - scoring) // 2  # n, of the round before
            removed = left - scoring if way.flips() else scoring  # k
            target = Stage(following, left - removed, removed, first)
            if removed < abs(r - first) or target.size < abs(following.b - following.a):
                continue
            gain = sign * own_weight + next_sign * opposite_pairs(removed, r - first)
            if sign < 0:
                gain -= particles * stage.size
            if gain - _greatest_loss(target, next_sign) >= room:
                break  # the left side never falls as the scoring vertices grow in number
            yield Arrow(way, particles, gain, target)


def _layers(precisions: Mapping[Stage, int | None]) -> list[dict[Stage, list[Arrow]]]:
    r"""
    Return, for each round, its stages and their arrows, from some first stages of one model.

    An arrow is left out if no path through it is lighter than the precision of its first stage.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, _layers
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: [len(layer) for layer in _layers({Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0): None})]
        [1, 1, 2]
    """
    rooms: dict[Stage, float] = {stage: inf if prec is None else prec for stage, prec in precisions.items()}
    layers: list[dict[Stage, list[Arrow]]] = []
    sign, work = 1, 0
    while rooms:
        layer = {stage: list(_arrows(stage, sign, room, not layers)) for stage, room in rooms.items()}
        before, rooms = rooms, {}
        for stage, arrows in layer.items():
            work += len(arrows)
            for _, _, gain, target in arrows:
                if target is not None:
                    rooms[target] = max(before[stage] - gain, rooms.get(target, -inf))
        check_cost("this sum over particles", memory=400 * (work + 20 * len(rooms)))
        layers.append(layer)
        p, P = next(iter(layer)).boundary[:2]
        if 2 * p > P:
            sign = -sign
    return layers


def stage_sums(precisions: Mapping[Stage, int | None], progress: bool = False) -> dict[Stage, tuple[int, Polynomial]]:
    r"""
    Return the sum over the paths of each first stage, as its lowest power and the series over that.

    The stages are of one model. Each has its own precision, or all have ``None``.
    A stage with no path below its precision is left out.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, stage_sums
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: list(stage_sums({Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0): None}).values())
        [(2, t^2 + t + 1)]
    """
    layers = _layers(precisions)
    # The walks go from the last round to the first. One that has fewer rounds waits at None until it begins.
    levels: list[list[tuple[Any, Any, int, Any]]] = []
    for number, layer in reversed(list(enumerate(layers))):
        level = [(a.target, stage, a.gain, (a.particles, stage.size)) for stage in layer for a in layer[stage]]
        levels.append([*level, (None, None, 0, (0, 0))] if number else level)
    if not levels:
        return {}
    if None in precisions.values():
        graph, terms = LayeredSum(levels, 1, None), None
    else:
        graph = LayeredSum(levels, 1, 0, lambda stage: -(precisions[stage] or 0))
        terms = max((graph.room(step) or 0 for step in graph.levels[-1]), default=0)
    binomial = cache(gaussian)

    def times(series: Polynomial, box: tuple[int, int], room: int | None) -> Polynomial:
        n, m = box if terms is None else (min(side, terms) for side in box)  # a longer side changes no term
        return product(series, binomial(n + m, n, terms), room) if n and m else series

    return graph.total(times, progress, "round")


def fillings(
    stages: Iterable[Stage], wanted: Mapping[int, int] | None = None
) -> dict[Stage, list[tuple[Route, dict[int, int]]]]:
    r"""
    Return, for each first stage, the routes and the numbers of particles by round of its paths.

    If the numbers are given as ``wanted``, only those are kept.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.contents import Stage, fillings
        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: (found,) = fillings([Stage(Boundary(2, 5, 1, 2, 1), 5, 3, 0)]).values()
        sage: [numbers for route, numbers in found]
        [{1: 1, 2: 1}]
    """
    layers = _layers(dict.fromkeys(stages))
    last_round = max(wanted or (), default=0)
    # From the last round on, count the ways to finish, and drop the arrows that have none.
    counts: dict[Stage | None, int] = {None: 1}
    for j, layer in reversed(list(enumerate(layers))):
        for arrows in layer.values():
            arrows[:] = [arrow for arrow in arrows if counts.get(arrow.target)]
            if wanted is not None:
                arrows[:] = [a for a in arrows if a.particles == wanted.get(j, 0) and (a.target or j >= last_round)]
        counts = {None: 1, **{stage: sum(counts[a.target] for a in arrows) for stage, arrows in layer.items()}}
    integer(sum(counts.values()) - 1, "the number of contents to list", 0, 10 * MAX_COMPONENTS)
    found: dict[Stage, list[tuple[Route, dict[int, int]]]] = {}
    for first in layers[0] if layers else ():
        stack: list[tuple[Stage | None, Route, tuple[int, ...]]] = [(first, (), ())]
        while stack:
            stage, route, numbers = stack.pop()
            if stage is None:
                found.setdefault(first, []).append((route, {j: n for j, n in enumerate(numbers) if n}))
            else:
                stack += [(a.target, (*route, a.way), (*numbers, a.particles)) for a in layers[len(route)][stage]]
    return found
