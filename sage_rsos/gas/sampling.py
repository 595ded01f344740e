r"""
Random displacements, drawn in proportion to a power of their weight

The partitions of `n` parts in `0..b` have the series `[n + b, n]` in `x`. Those whose parts are all
less than `b` have `[n + b - 1, n]`, which is the share `(1 - x^b)/(1 - x^{n+b})` of them.
So the outline of a partition can be drawn step by step. For `x > 1`, its complement is drawn at `1/x`.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import expm1, log

from sage.misc.randstate import current_randstate

from sage_rsos.gas.model import Box, Component, Configuration, heaviest
from sage_rsos.lattice.sampling import Mass, choose


def _ratio(a: int, b: int, log_x: float) -> float:
    r"""
    Return `(1 - x^a)/(1 - x^b)` for `x \le 1`.

    EXAMPLES::

        sage: from sage_rsos.gas.sampling import _ratio
        sage: _ratio(1r, 4r, 0.0r), _ratio(1r, 4r, -1000.0r)
        (0.25, 1.0)
    """
    return expm1(a * log_x) / expm1(b * log_x) if log_x else a / b


def _mass(component: Component, log_t: float) -> Mass:
    r"""
    Return the series of a component at `t`, as its dominant power and the logarithm of the rest.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.sampling import _mass
        sage: _mass(RSOSPaths(3, content={1: 1, 5/2: 1}).components()[0], 1000.0r)
        (27, 0.0)
    """
    ratios = (
        _ratio(box.bound + j, j, -abs(log_t) * box.unit) for box in component.boxes for j in range(1, box.number + 1)
    )
    return heaviest(component) if log_t > 0 else component.weight, sum(map(log, ratios))


def _partition(box: Box, log_t: float) -> tuple[int, ...]:
    r"""
    Return a random partition in a box.

    EXAMPLES::

        sage: from sage_rsos.gas.model import Box
        sage: from sage_rsos.gas.sampling import _partition
        sage: _partition(Box(1, 2, 5, 1), 1000.0r), _partition(Box(1, 2, 5, 1), -1000.0r)
        ((5, 5), (0, 0))
    """
    uniform, log_x = current_randstate().python_random().random, -abs(log_t) * box.unit
    parts, bound = [], box.bound
    for left in range(box.number, 0, -1):
        while bound and uniform() < _ratio(bound, left + bound, log_x):
            bound -= 1
        parts.append(bound)
    return tuple(box.bound - part for part in reversed(parts)) if log_t > 0 else tuple(parts)


def random_configuration(components: Sequence[Component], log_t: float) -> Configuration:
    r"""
    Return a configuration of one of the components, with probability proportional to `t` to its scaled weight.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.gas.sampling import random_configuration
        sage: random_configuration(RSOSPaths(3, content={1: 1, 5/2: 1}).components(), 1000.0r)[0]
        ((2, (3,)), (5, (0,)))
    """
    component = choose(components, [_mass(component, log_t) for component in components], log_t)
    return tuple(sorted((box.size, _partition(box, log_t)) for box in component.boxes)), component.frame
