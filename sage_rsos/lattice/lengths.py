r"""
The paths of every length, in one pass

One pass from the start carries, for each edge, the weights of the paths that have reached it.
It gives the series of each length in turn. It also decides whether finitely many
lengths have a light path, since far enough out the weight of a light vertex does not depend on its position.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import count
from math import inf
from operator import or_
from typing import Any

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.transfer.trellis import Edge, check_layers
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, coefficient, shifted
from sage_rsos.util.limits import MAX_LENGTH, check_cost

#: The pair `(v, f)` stands for `t^v f`.
Laurent = tuple[int, Polynomial]

#: In an endless strip light paths may climb for ever. So many steps past the steady position, the model is asked
#: which of them can still reach the end. That costs more than these steps, which settle most sets.
_PATIENCE = 300


def _layers(
    model: TrustedModel,
    start: int,
    end: End,
    limit: float,
    one: Any,
    moved: Callable[..., Any],
    join: Callable[..., Any],
) -> Iterator[dict[Edge, Any]]:
    r"""
    Iterate over the lengths 1, 2, ...: for each last edge, the series of the paths that may stay below ``limit``.

    A series starts as ``one``; ``moved(series, shift, prec)`` multiplies and cuts it, and ``join`` adds two.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import _layers
        sage: from sage_rsos.qseries.polynomials import ONE, shifted
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: layers = _layers(RSOSRule(1, 2), 1, 1, 5, ONE, shifted, operator.add)
        sage: next(layers), next(layers)
        ({(1, 3): 1}, {(3, 1): 1, (3, 3): t})
    """
    around, weigh, to_come = cache(model.neighbours), model.vertex_weight, model.least_to_come
    layer = {(start, y): one for y in around(start) if to_come(1, start, y, end) < limit}
    for i in count(1):
        yield layer
        old, layer = layer, {}
        for (x, y), series in old.items():
            for z in around(y):
                if (rest := to_come(i + 1, y, z, end)) == inf:
                    continue
                weight, room = weigh(i, x, y, z), limit - rest
                if weight < room and (term := moved(series, weight, room)):
                    layer[y, z] = join(layer[y, z], term) if (y, z) in layer else term


def raised(series: Laurent, shift: int, prec: Any) -> Laurent | None:
    r"""
    Return `t^{shift}` times the series, below ``prec``, which may be ``inf``; or ``None`` if nothing is left.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import raised
        sage: t = polygen(ZZ, "t")
        sage: raised((-3, 1 + t + t^2), 1, 0), raised((-3, 1 + t), 3, 0)
        ((-2, t + 1), None)
    """
    low, f = series[0] + shift, series[1]
    if low >= prec:
        return None
    return low, f if low + f.degree() < prec else shifted(f, 0, prec - low)


def added(first: Laurent, second: Laurent) -> Laurent:
    r"""
    Return the sum of two series, over the lower of their lowest powers.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import added
        sage: from sage_rsos.qseries.polynomials import ONE
        sage: added((1, ONE), (-2, ONE))
        (-2, t^3 + 1)
    """
    (low, f), (high, g) = (first, second) if first[0] <= second[0] else (second, first)
    return low, f + shifted(g, high - low)


def series_by_length(model: TrustedModel, start: int, end: End, prec: int | None) -> Iterator[Laurent]:
    r"""
    Iterate over the series of the paths of the lengths 0, 1, 2, ..., below the scaled weight ``prec``.

    Each is `(v, f)` for `t^v f`, where `f(0) \neq 0`; or `(0, 0)` if there is no such path. If weights can be
    negative a heavy path may grow light again, so then only the results are cut.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import series_by_length
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: found = series_by_length(RSOSRule(2, 2), 1, 1, 8)
        sage: [next(found) for _ in range(5)]
        [(0, 1), (0, 0), (0, 1), (3, 1), (0, t^4 + 1)]
    """
    limit = inf if prec is None else prec
    yield 0, ONE if limit > 0 and has_end([start], end) else ZERO
    for layer in _layers(model, start, end, limit, (0, ONE), raised, added):
        arrived = [cut for edge, series in layer.items() if has_end(edge, end) and (cut := raised(series, 0, limit))]
        yield reduce(added, arrived) if arrived else (0, ZERO)


def counts_of_weight(model: TrustedModel, start: int, end: End, weight: int) -> Iterator[Any]:
    r"""
    Iterate over the numbers of paths of a scaled weight and of the lengths 0, 1, 2, ...

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import counts_of_weight
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: counts = counts_of_weight(RSOSRule(2, 2), 1, 1, 8)
        sage: [next(counts) for _ in range(10)]
        [0, 0, 0, 0, 1, 0, 2, 0, 3, 0]
    """
    return (coefficient(f, weight - low) for low, f in series_by_length(model, start, end, weight + 1))


def _is_within(small: dict[Edge, int], large: dict[Edge, int]) -> bool:
    r"""
    Return whether each edge has in ``large`` all the weights that it has in ``small``; a bit stands for a weight.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import _is_within
        sage: _is_within({(1, 3): 0b100}, {(1, 3): 0b101}), _is_within({(1, 3): 0b10}, {(1, 3): 0b101})
        (True, False)
    """
    return all(bits & large.get(edge, 0) == bits for edge, bits in small.items())


def _can_idle(model: TrustedModel, edge: Edge) -> bool:
    r"""
    Return whether a path can go back and forth along ``edge`` for ever, and gain no weight.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.lattice.lengths import _can_idle
        sage: _can_idle(BandRule(2, 5, 1), (2, 3)), _can_idle(BandRule(2, 5, 1), (1, 2))
        (True, False)
    """
    x, y = edge
    if model.period > 1 or x not in model.neighbours(y):
        return False
    try:
        return model.linear_weight(x, y, x) == model.linear_weight(y, x, y) == (0, 0)
    except ValueError:  # the model does not say
        return False


def light_lengths(model: TrustedModel, start: int, end: End, weights: range, job: str) -> list[int] | None:
    r"""
    Return the lengths that have a path with a scaled weight in ``weights``, or ``None`` if they are infinitely many.

    From the steady position on, every step applies one monotone map to the sets of weights. Say that the sets at
    some length contain those at an earlier one. If a path was found in between, one is found in each such
    period for ever. If instead they are contained in them and none was found, none ever is.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.lattice.lengths import light_lengths
        sage: [light_lengths(BandRule(2, 5, 1), 1, end, range(1), "this set") for end in [(1, 2), (2, 3)]]
        [[1], None]
    """
    limit, steady = weights.stop, model.steady(weights.stop)
    reason = ", as a vertex may have a negative weight or the strip is too tall to be read" if model.is_signed() else ""
    undecided = ValueError(f"{job} needs a length too{reason}")
    if steady is None or steady >= MAX_LENGTH:
        raise undecided
    found = [0] if 0 in weights and has_end([start], end) else []
    if limit <= 0:
        return found
    check_cost(job, operations=steady * limit * model.fan())
    below = (1 << limit) - 1
    earlier, since, widest, useful = {}, None, 0, None

    def moved(bits: int, shift: int, room: int) -> int:
        return (bits << shift) & (below >> (limit - room))

    for length, layer in zip(range(1, 2 * MAX_LENGTH + 1), _layers(model, start, end, limit, 1, moved, or_)):
        if length == steady + _PATIENCE and layer and model.is_endless():
            lightest = {edge: (bits & -bits).bit_length() - 1 for edge, bits in layer.items()}
            useful, since = model.useful_edges(lightest, end, length, limit), None
            if useful is None:
                break
        for edge in () if useful is None else layer.keys() - useful:
            del layer[edge]  # the next layer is made from this one
        arrived = [edge for edge, bits in layer.items() if has_end(edge, end) and bits >> max(weights.start, 0)]
        if any(_can_idle(model, edge) for edge in arrived):
            return None
        if arrived:
            found.append(length)
        if not layer:
            return found
        if since is not None:
            recent = bool(found) and found[-1] >= since
            if recent and _is_within(earlier, layer):
                return None
            if not recent and _is_within(layer, earlier):
                return found
        # The earlier length moves on whenever the distance from the steady position has doubled.
        if length >= steady and (since is None or length - steady >= 2 * (since - steady) + 2):
            earlier, since = layer, length
        if len(layer) > widest:
            widest = len(layer)
            check_layers(job, widest, max(steady - length, 1), model.fan())
    raise undecided
