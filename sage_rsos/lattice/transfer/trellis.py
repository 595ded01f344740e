r"""
The edges that paths can have at each position

The *trellis* of a set of paths has a layer for each position `i = 1..L`: the edges
(height at `i - 1`, height at `i`) that a path can have there. A vertex leads from an edge of
one layer to an edge of the next. The transfer matrix, the ranks at a fixed weight and the
sampling by weight all walk through these layers, so they visit no edge that is of no use.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import gcd, inf

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.model import clipped
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.limits import check_cost

Edge = tuple[int, int]
#: Edges, each with a least weight.
Layer = dict[Edge, int]
#: A scaled weight, from a position and three heights.
Weigher = Callable[[int, int, int, int], int]

#: The memory of one edge in one layer, and its time in operations on machine words.
EDGE_BYTES, EDGE_OPERATIONS = 150, 1000


def check_layers(job: str, edges: int, layers: int, fan: int) -> None:
    r"""
    Refuse a trellis that is past the limits.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.trellis import check_layers
        sage: check_layers("this job", 1000, 10^6, 2)
        Traceback (most recent call last):
        ...
        ValueError: this job would need about 139 GiB; the limit is 8 GiB
    """
    check_cost(job, EDGE_BYTES * edges * layers, EDGE_OPERATIONS * edges * layers * min(fan, edges))


def light_layers(model: TrustedModel, length: int, start: int, end: End, limit: int | None) -> tuple[list[Layer], int]:
    r"""
    Return the layers of the paths that may weigh less than ``limit``, with the least weight before each edge.

    Also return the *stride*: the weights of two such paths to one edge differ by a multiple of it.
    The layers may hold edges from which no path reaches the end.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.trellis import light_layers
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: light_layers(RSOSRule(1, 2), 3, 1, None, None)[0]
        [{(1, 3): 0}, {(3, 1): 0, (3, 3): 1}, {(1, 3): 0, (3, 1): 3, (3, 3): 1}]
        sage: light_layers(RSOSRule(1, 2), 9, 1, None, None)[1]
        2
    """
    around, weigh, to_come = cache(model.neighbours), model.vertex_weight, model.least_to_come
    bound, fan = inf if limit is None else limit, model.fan()
    layers = [{(start, y): 0 for y in around(start) if to_come(1, start, y, end) < bound}]
    stride = widest = 0
    # In a wide or tall strip it pays to leave out the heights that are too far from the end.
    is_large = end is not None and (fan > 16 or len(model.heights()) > 100)
    for i in range(1, length):
        few = model.between(start, end, i + 1, length) if is_large else None
        arrivals: Layer = {}
        for (x, y), before in layers[-1].items():
            following = around(y)
            if few is not None and len(few) < len(following):
                following = [z for z in few if z in following]
            elif few and following and not few[0] <= following[0] <= following[-1] <= few[-1]:
                following = clipped(following, few[0], few[-1])
            for z in following:
                weight = before + weigh(i, x, y, z)
                known = arrivals.setdefault((y, z), weight)
                if known != weight:
                    stride = gcd(stride, known - weight)
                    if weight < known:
                        arrivals[y, z] = weight
        layer = {
            (y, z): weight
            for (y, z), weight in arrivals.items()
            if to_come(i + 1, y, z, end) < (inf if limit is None else limit - weight)
        }
        # The layers of long light paths repeat, and can then share their memory.
        layers.append(layers[-2] if i > 1 and layer == layers[-2] else layer)
        if len(layer) > widest:
            widest = len(layer)
            check_layers(f"the paths of length {length}", widest, length - i, fan)
    return layers, stride or 1


def weights_to_come(layers: list[Layer], model: TrustedModel, end: End, weigh: Weigher) -> list[Layer]:
    r"""
    Return the edges of the layers that lead to the end, with the least sum of ``weigh`` on the way.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.trellis import light_layers, weights_to_come
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: weights_to_come(light_layers(rule, 3, 1, 1, None)[0], rule, 1, rule.vertex_weight)
        [{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}]
    """
    before = cache(model.predecessors)
    found = [{edge: 0 for edge in layers[-1] if has_end(edge, end)}]
    for i in range(len(layers) - 1, 0, -1):
        layer: Layer = {}
        present = layers[i - 1]
        for (y, z), after in found[-1].items():
            for x in before(y):
                if (x, y) in present:
                    weight = after + weigh(i, x, y, z)
                    if weight <= layer.get((x, y), weight):
                        layer[x, y] = weight
        found.append(layer)
    return found[::-1]


def negated(weigh: Weigher) -> Weigher:
    r"""
    Return the opposite of ``weigh``, whose least sums are the greatest ones.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.trellis import negated
        sage: negated(max)(1, 2, 3, 4)
        -4
    """
    return lambda i, x, y, z: -weigh(i, x, y, z)
