r"""
Configuration sums by the transfer matrix

A state is an edge (previous height, height). All the paths that reach one
state have doubled weights of one parity, so its series is held as a
polynomial in `q` with its valuation in `t` kept aside.

A first pass finds, for each state, the least weight that is still to come.
The second pass then drops the states that cannot reach the end, and every
coefficient that cannot fall below the precision.
"""

from __future__ import annotations

from functools import cache, partial
from math import isqrt, log2
from typing import Any

from sage_rsos.core.arguments import check_cost
from sage_rsos.core.heights import End, has_end, neighbours
from sage_rsos.core.polynomials import ONE, ZERO, Polynomial, shifted, spread
from sage_rsos.core.progress import tracked
from sage_rsos.series.limbs import LimbVector, Recipe

Edge = tuple[int, int]


def _check_cost(k: int, n: int, length: int, start: int, prec: int | None, dual: bool) -> None:
    r"""
    Refuse a configuration sum that is past the limits.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import _check_cost
        sage: _check_cost(3, 2, 10^5, 1, None, False)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 100000 at level 3 would need about 1328902 GiB;
        the limit is 8 GiB
    """
    steps = length if prec is None or dual else min(length, isqrt(2 * prec) + 2)
    fan = min(k, n) + 1
    states = (min(k + n, start - 1 + n * steps, 2 * n * steps) // 2 + 1) * fan if k else 1
    size = k * n * length**2 // (4 * (k + n)) + 1
    bits = length * log2(fan)
    if prec is not None:
        size, bits = min(size, prec // 2 + 1), min(bits, 5 * prec**0.5)
    words = states * size * (bits / 48 + 1)
    check_cost(
        f"the configuration sum of length {length} at level {k}",
        memory=16 * words + 150 * states * length,
        operations=(words / 4 + 1000 * states) * fan * length,
    )


def _reachable(k: int, n: int, length: int, start: int, limit: int | None) -> list[dict[Edge, int]]:
    r"""
    Return, for each edge number, the states that weigh less than ``limit``, with their least weights.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import _reachable
        sage: _reachable(1, 2, 3, 1, None)
        [{(1, 3): 0}, {(3, 1): 0, (3, 3): 1}, {(1, 3): 0, (3, 1): 3, (3, 3): 1}]
    """
    around = cache(partial(neighbours, k=k, n=n))
    layers = [{(start, y): 0 for y in neighbours(start, k, n)}]
    for i in range(1, length):
        layer: dict[Edge, int] = {}
        for (x, y), low in layers[-1].items():
            for z in around(y):
                weight = low + i * abs(x - z) // 2
                if (limit is None or weight < limit) and weight <= layer.get((y, z), weight):
                    layer[y, z] = weight
        layers.append(layer)
    return layers


def _still_to_come(layers: list[dict[Edge, int]], k: int, n: int, end: End, sign: int) -> None:
    r"""
    Replace each layer by its states that reach the end, with the least signed weight on the way.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import _reachable, _still_to_come
        sage: layers = _reachable(1, 2, 3, 1, None)
        sage: _still_to_come(layers, 1, 2, 1, 1); layers
        [{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}]
    """
    around = cache(partial(neighbours, k=k, n=n))
    layers[-1] = {edge: 0 for edge in layers[-1] if has_end(edge, end)}
    for i in range(len(layers) - 1, 0, -1):
        layer: dict[Edge, int] = {}
        for (y, z), low in layers[i].items():
            for x in around(y):
                weight = low + sign * (i * abs(x - z) // 2)
                if (x, y) in layers[i - 1] and weight <= layer.get((x, y), weight):
                    layer[x, y] = weight
        layers[i - 1] = layer


def _recipe(name: Any, terms: list[tuple[int, int, Any]], limit: int | None) -> tuple[int, Recipe] | None:
    r"""
    Return the valuation and the recipe of a sum of terms (valuation, size, name), cut at ``limit``.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import _recipe
        sage: _recipe("h", [(3, 2, "f"), (7, 4, "g")], 10)
        (3, ('h', 4, [(0, 'f'), (2, 'g')]))
    """
    low = min(terms)[0]
    size = max([(valuation - low) // 2 + count for valuation, count, _ in terms])
    if limit is not None:
        size = min(size, (limit - low + 1) // 2)
    return (low, (name, size, [((v - low) // 2, source) for v, _, source in terms])) if size > 0 else None


def _transfer(
    layers: list[dict[Edge, int]], k: int, n: int, sign: int, limit: int | None, progress: bool
) -> list[tuple[int, list[int]]]:
    r"""
    Return the sum below ``limit``, as a valuation and coefficients in `q` for each last edge.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import _transfer
        sage: _transfer([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], 1, 2, 1, None, False)
        [(3, [1])]
    """
    around = cache(partial(neighbours, k=k, n=n))
    vector = LimbVector(layers[0])
    spans = dict.fromkeys(layers[0], (0, 1))
    for i in tracked(range(1, len(layers)), progress, "transfer matrix"):
        recipes, old, spans = [], spans, {}
        for (y, z), to_come in layers[i].items():
            terms = []
            for x in around(y):
                if span := old.get((x, y)):
                    terms.append((span[0] + sign * (i * abs(x - z) // 2), span[1], (x, y)))
            if terms and (found := _recipe((y, z), terms, None if limit is None else limit - to_come)):
                recipes.append(found[1])
                spans[y, z] = (found[0], found[1][1])
        vector.combine(recipes)
    return [(low, vector.coefficients(edge)) for edge, (low, _) in spans.items()]


def configuration_sum(
    k: int, n: int, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum of `t^{2w}` over the paths, truncated.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import configuration_sum
        sage: configuration_sum(2, 2, 6, 1, 1, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
        sage: configuration_sum(2, 2, 10^6, 1, 1, 9)
        3*t^8 + t^6 + t^4 + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec) if has_end([start], end) else ZERO
    if k == 0 and prec is None:  # the only paths are zig-zags
        prec = 1
    if prec is not None and length > prec + 2:
        # A vertex at position `prec` or later must weigh nothing, so the rest is a zig-zag.
        length = prec + 2 - (length - prec) % 2
    _check_cost(k, n, length, start, prec, False)
    layers = _reachable(k, n, length, start, prec)
    _still_to_come(layers, k, n, end, 1)
    parts = _transfer(layers, k, n, 1, prec, progress)
    return shifted(sum((spread(coefficients, 2, low) for low, coefficients in parts), ZERO), 0, prec)


def dual_sum(k: int, length: int, prec: int | None, progress: bool = False) -> Polynomial:
    r"""
    Return the vacuum sum of fusion 2 under `q \to 1/q`, over its lowest power, as a polynomial in `q`.

    EXAMPLES::

        sage: from sage_rsos.series.transfer import dual_sum
        sage: dual_sum(2, 6, None)
        t^8 + t^6 + t^5 + 2*t^4 + t^3 + 3*t^2 + t + 1
    """
    if length == 0:
        return shifted(ONE, 0, prec)
    _check_cost(k, 2, length, 1, None if prec is None else 2 * prec, True)
    layers = _reachable(k, 2, length, 1, None)
    _still_to_come(layers, k, 2, 1, -1)
    if not layers[0]:
        return ZERO
    limit = None if prec is None else layers[0][1, 3] + 2 * prec
    return sum((spread(part, 1) for _, part in _transfer(layers, k, 2, -1, limit, progress)), ZERO)
