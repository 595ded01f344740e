r"""
Configuration sums by the transfer matrix

A state is an edge of the trellis. The weights of the paths that reach it differ by multiples of
the stride, so its series is held in that power of the variable, with its lowest power kept aside.

The least weight that is still to come is known for each state. Every coefficient that
cannot fall below the precision is therefore dropped, whatever the signs of the weights.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import count
from math import log2

from sage_rsos.lattice.heights import End, has_end
from sage_rsos.lattice.trellis import Edge, Layer, Weigher, check_layers, light_layers, negated, weights_to_come
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.additions import Recipe
from sage_rsos.qseries.limb_vector import LimbVector
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, shifted, spread
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: An integer from three heights.
Statistic = Callable[[int, int, int], int]
#: By power of the variable: a power of `z`, and the coefficients from there on, which are not all 0.
Rows = dict[int, tuple[int, list[int]]]


def _check_coefficients(model: TrustedModel, length: int, coefficients: int, prec: int | None) -> None:
    r"""
    Refuse a transfer matrix whose states hold so many coefficients together.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _check_coefficients
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _check_coefficients(RSOSRule(3, 2), 5000, 10^8, None)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 5000 would need about 247 GiB; the limit is 8 GiB
    """
    bits = length * log2(model.fan())
    if prec is not None and model.horizon(prec) is not None:
        bits = min(bits, 5 * prec**0.5)  # the coefficients are at most those of a character
    words = coefficients * (bits / 48 + 1)
    check_cost(f"the configuration sum of length {length}", 16 * words, words / 4 * min(model.fan(), 16) * length)


def _check_estimate(model: TrustedModel, length: int, start: int, end: End, prec: int | None, pruned: bool) -> None:
    r"""
    Refuse at once what the model's estimates put past the limits; a ``pruned`` trellis may be very narrow.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _check_estimate
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _check_estimate(RSOSRule(3, 2), 10^5, 1, 1, None, False)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 100000 would need about 1328902 GiB; the limit is 8
        GiB
    """
    edges = model.breadth(start, end, length)
    edges = min(edges, 4) if pruned else edges
    size = model.span(length) if prec is None else min(model.span(length), max(prec, 0) // model.stride + 1)
    _check_coefficients(model, length, edges * size, prec)
    check_layers(f"the configuration sum of length {length}", edges, length, model.fan())


def _plan(
    to_come: list[Layer], model: TrustedModel, weigh: Weigher, stride: int, limit: int | None
) -> tuple[list[list[Recipe]], Layer]:
    r"""
    Return, for each vertex, the sums that give the next series; and the lowest power at each last edge.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _plan
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _plan([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], rule, rule.vertex_weight, 2, None)
        ([[((3, 3), 1, [(0, (1, 3))])], [((3, 1), 1, [(0, (3, 3))])]], {(3, 1): 3})
    """
    arrivals, plan, most = cache(lambda y: [(x, y) for x in model.predecessors(y)]), [], 0
    # By edge: the lowest and the highest power of its series.
    spans: dict[Edge, tuple[int, int]] = dict.fromkeys(to_come[0], (0, 0))
    for i in range(1, len(to_come)):
        old, spans, total = spans, {}, 0
        recipes: list[Recipe] = []
        for (y, z), rest in to_come[i].items():
            terms, low, high = [], None, None
            for source in arrivals(y):
                if source in old:
                    first, last = old[source]
                    weight = weigh(i, source[0], y, z)
                    first, last = first + weight, last + weight
                    terms.append((first, source))
                    if low is None or first < low:
                        low = first
                    if high is None or last > high:
                        high = last
            if low is None or high is None:
                continue
            if limit is not None and high + rest >= limit:
                high = limit - rest - 1
            if low <= high:
                size = (high - low) // stride + 1
                recipes.append(((y, z), size, [((power - low) // stride, source) for power, source in terms]))
                spans[y, z] = (low, low + (size - 1) * stride)
                total += size
        plan.append(recipes)
        if total > most:
            _check_coefficients(model, len(to_come), total, limit if limit is None else max(limit, 0))
            most = total + total // 8
    return plan, {edge: low for edge, (low, _) in spans.items()}


def _transfer(
    to_come: list[Layer], model: TrustedModel, weigh: Weigher, stride: int, limit: int | None, progress: bool
) -> dict[Edge, tuple[int, list[int]]]:
    r"""
    Return the sum below ``limit`` for each last edge: its lowest power, and its coefficients a stride apart.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _transfer
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _transfer([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], rule, rule.vertex_weight, 2, None, False)
        {(3, 1): (3, [1])}
    """
    plan, lows = _plan(to_come, model, weigh, stride, limit)
    vector = LimbVector(to_come[0])
    for recipes in tracked(plan, progress, "transfer matrix"):
        vector.combine(recipes)
    return {edge: (low, vector.for_flint(edge)) for edge, low in lows.items() if limit is None or low < limit}


def laurent_sum(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> tuple[int, Polynomial]:
    r"""
    Return `(v, f)` with `v \le 0`, such that the sum over the paths is `t^v f` below `t^{prec}`.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import laurent_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: laurent_sum(RSOSRule(2, 2), 4, 1, 1, None)
        (0, t^8 + t^4 + 1)
    """
    if length == 0:
        return 0, shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    if prec is None and model.heaviest(length) == 0:
        prec = 1
    if prec is not None and (horizon := model.horizon(prec)) is not None and length > horizon:
        length = horizon + (length - horizon) % 2
    _check_estimate(model, length, start, end, prec, prec is not None and not model.is_signed())
    layers, stride = light_layers(model, length, start, end, prec)
    to_come = weights_to_come(layers, model, end, model.vertex_weight)
    parts = _transfer(to_come, model, model.vertex_weight, stride, prec, progress).values()
    lowest = min([0, *(low for low, _ in parts)])
    terms = [spread(coefficients, stride, low - lowest) for low, coefficients in parts]
    return lowest, sum(terms[1:], terms[0]) if terms else ZERO


def configuration_sum(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over paths of no negative weight, with their scaled weights as exponents, truncated.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import configuration_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: configuration_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
        sage: configuration_sum(RSOSRule(2, 2), 10^6, 1, 1, 9)
        3*t^8 + t^6 + t^4 + 1
    """
    lowest, series = laurent_sum(model, length, start, end, prec, progress)
    if lowest < 0:
        raise ValueError(f"a polynomial needs paths of weight at least 0, and {model} has a lighter one")
    return series


def dual_sum(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum under `q \to 1/q`, over its lowest power, in steps of the model's stride; it has one last edge.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import dual_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: dual_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^8 + t^6 + t^5 + 2*t^4 + t^3 + 3*t^2 + t + 1
    """
    if length == 0:
        return configuration_sum(model, 0, start, end, prec)
    _check_estimate(model, length, start, end, None if prec is None else model.stride * prec, False)
    weigh = negated(model.vertex_weight)
    to_come = weights_to_come(light_layers(model, length, start, end, None)[0], model, end, weigh)
    if not to_come[0]:
        return ZERO
    limit = None if prec is None else min(to_come[0].values()) + model.stride * prec
    parts = _transfer(to_come, model, weigh, model.stride, limit, progress).values()
    return sum((spread(coefficients, 1) for _, coefficients in parts), ZERO)


def statistic_sums(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, statistic: Statistic, progress: bool
) -> list[Rows]:
    r"""
    Return the sum of `t^w z^s` over the paths, for each last edge; `s` adds up ``statistic`` over the inner vertices.

    If `s` takes `Z` values and `g` is the stride, the exponent `wZ + gs` determines both `w` and `s`.
    So one variable serves (Kronecker's substitution), and the stride stays `g`.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import statistic_sums
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: statistic_sums(RSOSRule(2, 2), 4, 1, 1, None, lambda x, y, z: int(x < y > z), False)
        [{0: (0, [0, 0, 1]), 4: (0, [1, 0, 0]), 8: (0, [0, 1])}]
    """
    if length == 0:
        return [{0: (0, [1])}] if has_end([start], end) and (prec is None or prec > 0) else []
    _check_estimate(model, length, start, end, prec, prec is not None and not model.is_signed())
    layers, stride = light_layers(model, length, start, end, prec)
    # The statistic is asked only about the vertices that lead to the end.
    useful = weights_to_come(layers, model, end, lambda i, x, y, z: statistic(x, y, z))
    if not useful[0]:
        return []
    least = min(useful[0].values())
    most = -min(weights_to_come(useful, model, end, lambda i, x, y, z: -statistic(x, y, z))[0].values())
    values, vertex_weight = most - least + 1, model.vertex_weight

    def weigh(i: int, x: int, y: int, z: int) -> int:
        return vertex_weight(i, x, y, z) * values + stride * statistic(x, y, z)

    limit = None if prec is None else (prec - 1) * values + stride * most + 1
    # With no limit the weights to come are not read, and only their edges matter.
    to_come, found = useful if prec is None else weights_to_come(useful, model, end, weigh), []
    for edge, (low, coefficients) in _transfer(to_come, model, weigh, stride, limit, progress).items():
        # The weights at this edge are `lightest + g j`, and `(j, s)` has the place `jZ + s - least`.
        lightest = layers[-1][edge]
        padded = [0] * ((low - lightest * values) // stride - least) + coefficients
        rows = zip(count(lightest, stride), [padded[at : at + values] for at in range(0, len(padded), values)])
        found.append({weight: (least, row) for weight, row in rows if any(row) and (prec is None or weight < prec)})
    return found
