r"""
Configuration sums by the transfer matrix

A state is an edge (previous height, height). All the paths that reach one
state have weights that differ by multiples of the model's stride, so its
series is held in that power of the variable, with its valuation kept aside.

A first pass finds, for each state, the least weight that is still to come.
The second pass then drops the states that cannot reach the end, and every
coefficient that cannot fall below the precision.
"""

from __future__ import annotations

from functools import cache
from math import log2
from typing import Any

from sage_rsos.lattice.heights import End, has_end
from sage_rsos.lattice.model import PathModel
from sage_rsos.qseries.limbs import LimbVector, Recipe
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, shifted, spread
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

Edge = tuple[int, int]


def _check_cost(model: PathModel, length: int, start: int, end: End, prec: int | None, dual: bool) -> None:
    r"""
    Refuse a configuration sum that is past the limits.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _check_cost
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _check_cost(RSOSRule(3, 2), 10^5, 1, 1, None, False)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 100000 would need about 1328902 GiB; the limit is 8
        GiB
    """
    steps, fan = length if prec is None or dual else model.wander(prec, length), model.fan()
    states = min(len(model.reach(start, steps)) * fan, model.breadth(start, end, length))
    size, bits = model.span(length), length * log2(fan)
    if prec is not None:
        size, bits = min(size, prec // model.stride + 1), min(bits, 5 * prec**0.5)
    words = states * size * (bits / 48 + 1)
    check_cost(
        f"the configuration sum of length {length}",
        memory=16 * words + 150 * states * length,
        operations=(words / 4 + 1000 * states) * min(fan, states) * length,
    )


def _reachable(model: PathModel, length: int, start: int, end: End, limit: int | None) -> list[dict[Edge, int]]:
    r"""
    Return, for each edge number, the states that weigh less than ``limit``, with their least weights.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.transfer import _reachable
        sage: _reachable(RSOSRule(1, 2), 3, 1, None, None)
        [{(1, 3): 0}, {(3, 1): 0, (3, 3): 1}, {(1, 3): 0, (3, 1): 3, (3, 3): 1}]
    """
    around, weigh = cache(model.neighbours), model.vertex_weight
    wide = model.fan() > 16
    layers = [{(start, y): 0 for y in around(start)}]
    for i in range(1, length):
        layer: dict[Edge, int] = {}
        # In a wide strip the end may leave far fewer heights than a vertex has neighbours.
        few = model.between(start, end, i + 1, length) if wide else ()
        for (x, y), low in layers[-1].items():
            for z in [z for z in few if z in around(y)] if wide and len(few) < len(around(y)) else around(y):
                weight = low + weigh(i, x, y, z)
                if (limit is None or weight < limit) and weight <= layer.get((y, z), weight):
                    layer[y, z] = weight
        layers.append(layer)
    return layers


def _still_to_come(layers: list[dict[Edge, int]], model: PathModel, end: End, sign: int) -> None:
    r"""
    Replace each layer by its states that reach the end, with the least signed weight on the way.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.transfer import _reachable, _still_to_come
        sage: layers = _reachable(RSOSRule(1, 2), 3, 1, None, None)
        sage: _still_to_come(layers, RSOSRule(1, 2), 1, 1); layers
        [{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}]
    """
    around, weigh = cache(model.neighbours), model.vertex_weight
    layers[-1] = {edge: 0 for edge in layers[-1] if has_end(edge, end)}
    for i in range(len(layers) - 1, 0, -1):
        layer: dict[Edge, int] = {}
        for (y, z), low in layers[i].items():
            for x in around(y):
                weight = low + sign * weigh(i, x, y, z)
                if (x, y) in layers[i - 1] and weight <= layer.get((x, y), weight):
                    layer[x, y] = weight
        layers[i - 1] = layer


def _recipe(name: Any, terms: list[tuple[int, int, Any]], limit: int | None, stride: int) -> tuple[int, Recipe] | None:
    r"""
    Return the valuation and the recipe of a sum of terms (valuation, size, name), cut at ``limit``.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import _recipe
        sage: _recipe("h", [(3, 2, "f"), (7, 4, "g")], 10, 2)
        (3, ('h', 4, [(0, 'f'), (2, 'g')]))
    """
    low = min(terms)[0]
    size = max([(valuation - low) // stride + count for valuation, count, _ in terms])
    if limit is not None:
        size = min(size, (limit - low + stride - 1) // stride)
    return (low, (name, size, [((v - low) // stride, source) for v, _, source in terms])) if size > 0 else None


def _transfer(
    layers: list[dict[Edge, int]], model: PathModel, sign: int, limit: int | None, progress: bool
) -> list[tuple[int, list[int]]]:
    r"""
    Return the sum below ``limit``, as a valuation and coefficients in `q` for each last edge.

    EXAMPLES::

        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: from sage_rsos.lattice.transfer import _transfer
        sage: _transfer([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], RSOSRule(1, 2), 1, None, False)
        [(3, [1])]
    """
    around, weigh = cache(model.neighbours), model.vertex_weight
    vector = LimbVector(layers[0])
    spans = dict.fromkeys(layers[0], (0, 1))
    for i in tracked(range(1, len(layers)), progress, "transfer matrix"):
        recipes, old, spans = [], spans, {}
        for (y, z), to_come in layers[i].items():
            terms = []
            for x in around(y):
                if span := old.get((x, y)):
                    terms.append((span[0] + sign * weigh(i, x, y, z), span[1], (x, y)))
            if terms and (found := _recipe((y, z), terms, None if limit is None else limit - to_come, model.stride)):
                recipes.append(found[1])
                spans[y, z] = (found[0], found[1][1])
        vector.combine(recipes)
    return [(low, vector.coefficients(edge)) for edge, (low, _) in spans.items()]


def configuration_sum(
    model: PathModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over the paths, with their scaled weights as exponents, truncated.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import configuration_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: configuration_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
        sage: configuration_sum(RSOSRule(2, 2), 10^6, 1, 1, 9)
        3*t^8 + t^6 + t^4 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    if prec is None and model.heaviest(length) == 0:
        prec = 1
    if prec is not None and (horizon := model.horizon(prec)) is not None and length > horizon:
        length = horizon + (length - horizon) % 2
    _check_cost(model, length, start, end, prec, False)
    layers = _reachable(model, length, start, end, prec)
    _still_to_come(layers, model, end, 1)
    parts = _transfer(layers, model, 1, prec, progress)
    return shifted(sum((spread(coefficients, model.stride, low) for low, coefficients in parts), ZERO), 0, prec)


def dual_sum(
    model: PathModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum under `q \to 1/q`, over its lowest power, in steps of the stride; it has one last edge.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer import dual_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: dual_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^8 + t^6 + t^5 + 2*t^4 + t^3 + 3*t^2 + t + 1
    """
    if length == 0:
        return configuration_sum(model, 0, start, end, prec)
    _check_cost(model, length, start, end, None if prec is None else model.stride * prec, True)
    layers = _reachable(model, length, start, end, None)
    _still_to_come(layers, model, end, -1)
    if not layers[0]:
        return ZERO
    limit = None if prec is None else min(layers[0].values()) + model.stride * prec
    return sum((spread(part, 1) for _, part in _transfer(layers, model, -1, limit, progress)), ZERO)
