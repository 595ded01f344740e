r"""
Light paths of every length

One pass from the start carries, for each edge, the weights of the paths that have reached it.
It gives the number of paths of one weight at each length. It also decides whether finitely many
lengths have a light path, since far enough out the weight of a light vertex does not depend on its position.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from operator import add, or_
from typing import Any

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.model import ENDLESS
from sage_rsos.lattice.transfer.trellis import Edge, check_layers
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.polynomials import ONE, shifted
from sage_rsos.util.limits import MAX_LENGTH, check_cost

#: In an endless strip light paths may climb for ever. They are followed for this many steps past the steady position.
_PATIENCE = 300


def _layers(
    model: TrustedModel, start: int, end: End, limit: int, one: Any, moved: Callable[..., Any], join: Callable[..., Any]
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
                weight, room = weigh(i, x, y, z), limit - to_come(i + 1, y, z, end)
                if weight < room and (term := moved(series, weight, room)):
                    layer[y, z] = join(layer[y, z], term) if (y, z) in layer else term


def counts_of_weight(model: TrustedModel, start: int, end: End, weight: int) -> Iterator[Any]:
    r"""
    Iterate over the numbers of paths of a scaled weight and of the lengths 0, 1, 2, ...; no weight is negative.

    EXAMPLES::

        sage: from sage_rsos.lattice.lengths import counts_of_weight
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: counts = counts_of_weight(RSOSRule(2, 2), 1, 1, 8)
        sage: [next(counts) for _ in range(10)]
        [0, 0, 0, 0, 1, 0, 2, 0, 3, 0]
    """
    yield int(weight == 0 and has_end([start], end))
    for layer in _layers(model, start, end, weight + 1, ONE, shifted, add):
        yield sum(series[weight] for edge, series in layer.items() if has_end(edge, end))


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
    undecided = ValueError(f"{job} needs a length too")
    if steady is None or steady >= MAX_LENGTH:
        raise undecided
    found = [0] if 0 in weights and has_end([start], end) else []
    if limit <= 0:
        return found
    check_cost(job, operations=steady * limit * model.fan())
    below = (1 << limit) - 1
    last = steady + _PATIENCE if len(model.heights()) >= ENDLESS else 2 * MAX_LENGTH
    earlier, since, widest = {}, None, 0

    def moved(bits: int, shift: int, room: int) -> int:
        return (bits << shift) & (below >> (limit - room))

    for length, layer in zip(range(1, last + 1), _layers(model, start, end, limit, 1, moved, or_)):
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
