r"""
Random paths, drawn in proportion to a power of their weight

Sums of `t^w` overflow at once, so each is held as its dominant exponent, an exact integer,
and the logarithm of the rest, which is at most the logarithm of the number of paths.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from math import exp, inf, log
from typing import Any

from sage.misc.randstate import current_randstate

from sage_rsos.lattice.ends import End, Heights, has_end
from sage_rsos.lattice.transfer.trellis import Edge, check_layers, light_layers
from sage_rsos.lattice.trusted_model import TrustedModel

#: The pair `(w, r)` stands for the number `t^w e^r`.
Mass = tuple[int, float]
#: A power of `t` this far from the dominant one is negligible, and would not fit into a float.
_HUGE = 10**300


def _shares(masses: Sequence[Mass], log_t: float) -> tuple[Mass, list[float]]:
    r"""
    Return the sum of some masses, and numbers in proportion to them of which the largest is 1.

    EXAMPLES::

        sage: from sage_rsos.lattice.sampling import _shares
        sage: _shares([(10^30, 0.0r), (10^30, 0.0r), (10^30 + 1, 0.0r)], -1000.0r)[1]
        [1.0, 1.0, 0.0]
    """
    if log_t == 0:
        masses = [(0, rest) for _, rest in masses]
    power = min(masses)[0] if log_t < 0 else max(masses)[0]
    logs = [(weight - power) * log_t + rest if abs(weight - power) < _HUGE else -inf for weight, rest in masses]
    top = max(logs)
    shares = [exp(value - top) for value in logs]
    return (power, top + log(sum(shares))), shares


def choose(options: Sequence[Any], masses: Sequence[Mass], log_t: float) -> Any:
    r"""
    Return one of the options, with probability proportional to its mass.

    EXAMPLES::

        sage: from sage_rsos.lattice.sampling import choose
        sage: choose("ab", [(1, 0.0r), (0, 0.0r)], -1000.0r)
        'b'
    """
    if len(options) == 1:
        return options[0]
    bounds = list(accumulate(_shares(masses, log_t)[1]))
    return options[bisect_right(bounds, current_randstate().python_random().random() * bounds[-1])]


class PathSampler:
    r"""
    The paths of one length and boundary, each with the mass `t^w` for its scaled weight `w`.

    The attribute ``mass`` is their total, or ``None`` if there is no path.

    EXAMPLES::

        sage: from sage_rsos.lattice.sampling import PathSampler
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: round(exp(PathSampler(RSOSRule(3, 2), 12, 1, 1, 0.0r).mass[1]))
        1782.0
    """

    def __init__(self, model: TrustedModel, length: int, start: int, end: End, log_t: float) -> None:
        r"""
        Find the mass of the ways from each edge to the end.

        TESTS::

            sage: from sage_rsos.lattice.sampling import PathSampler
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathSampler(RSOSRule(3, 2), 1, 1, 1, 0.0r).mass is None
            True
        """
        self._start, self._log_t = start, log_t
        self._around, self._weigh = cache(model.neighbours), model.vertex_weight
        self._layers: list[Any] = []
        if length == 0:
            self.mass = (0, 0.0) if has_end([start], end) else None
            return
        check_layers(f"sampling paths of length {length}", model.breadth(start, end, length), length, model.fan())
        layers = self._layers
        layers += light_layers(model, length, start, end, None)[0]
        layers[-1] = {edge: (0, 0.0) for edge in layers[-1] if has_end(edge, end)}
        for i in range(length - 1, 0, -1):
            ways = ((edge, self._ways(i, edge)[1]) for edge in layers[i - 1])
            layers[i - 1] = {edge: _shares(masses, log_t)[0] for edge, masses in ways if masses}
        self.mass = _shares(list(layers[0].values()), log_t)[0] if layers[0] else None

    def _ways(self, i: int, edge: Edge) -> tuple[list[Edge], list[Mass]]:
        r"""
        Return the edges that can follow ``edge``, which ends at position ``i``, and their masses.

        EXAMPLES::

            sage: from sage_rsos.lattice.sampling import PathSampler
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathSampler(RSOSRule(3, 2), 3, 1, 1, 1.0r)._ways(1, (1, 3))
            ([(3, 3)], [(3, 0.0)])
        """
        (x, y), layer = edge, self._layers[i]
        edges, masses = [], []
        for z in self._around(y):
            if mass := layer.get((y, z)):
                edges.append((y, z))
                masses.append((mass[0] + self._weigh(i, x, y, z), mass[1]))
        return edges, masses

    def draw(self) -> Heights:
        r"""
        Return the heights of a random path; there must be one.

        EXAMPLES::

            sage: from sage_rsos.lattice.sampling import PathSampler
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: PathSampler(RSOSRule(3, 2), 4, 1, 1, 1000.0r).draw()
            (1, 3, 5, 3, 1)
        """
        if not self._layers:
            return (self._start,)
        edge = choose(list(self._layers[0]), list(self._layers[0].values()), self._log_t)
        heights = list(edge)
        for i in range(1, len(self._layers)):
            edge = choose(*self._ways(i, edge), self._log_t)
            heights.append(edge[1])
        return tuple(heights)


@lru_cache(maxsize=1)
def samplers(model: TrustedModel, lengths: tuple[int, ...], start: int, end: End, log_t: float) -> list[Any]:
    r"""
    Return the samplers of those lengths that have a path. They are large, so only the last answer is kept.

    EXAMPLES::

        sage: from sage_rsos.lattice.sampling import samplers
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: [sampler.draw() for sampler in samplers(RSOSRule(3, 2), (0, 1, 2), 1, 1, 0.0r)]
        [(1,), (1, 3, 1)]
    """
    found = (PathSampler(model, length, start, end, log_t) for length in lengths)
    return [sampler for sampler in found if sampler.mass is not None]
