r"""
Configuration sums by the transfer matrix

Each sum builds its trellis, chooses the weight of a vertex, and hands both to
:func:`~sage_rsos.lattice.transfer.sweep.sweep`.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from math import gcd

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.transfer.sweep import check_transfer_cost, sweep
from sage_rsos.lattice.transfer.trellis import check_layers, light_layers, negated, weights_to_come
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, shifted, spread
from sage_rsos.util.limits import check_cost

#: An integer from three heights.
Statistic = Callable[[int, int, int], int]
#: By power of the variable: a power of `z`, a step, and the coefficients at each step from there, not all 0.
Rows = dict[int, tuple[int, int, list[int]]]


def _check_estimate(model: TrustedModel, length: int, edges: int, prec: int | None) -> None:
    r"""
    Refuse at once a trellis with so many edges in a layer, if the model's estimates put it past the limits.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import _check_estimate
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _check_estimate(RSOSRule(3, 2), 10^5, 9, None)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 100000 would need about 1328902 GiB; the limit is 8
        GiB
    """
    size = model.span(length) if prec is None else min(model.span(length), max(prec, 0) // model.stride + 1)
    check_transfer_cost(model, length, edges * size, prec)
    check_layers(f"the configuration sum of length {length}", edges, length, model.fan())


def _fewest_edges(model: TrustedModel, length: int, start: int, end: End, prec: int | None) -> int:
    r"""
    Estimate the edges in the widest layer; a precision may leave very few, unless a weight can be negative.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import _fewest_edges
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: _fewest_edges(RSOSRule(3, 2), 50, 1, 1, None), _fewest_edges(RSOSRule(3, 2), 50, 1, 1, 10)
        (9, 4)
    """
    edges = model.breadth(start, end, length)
    return edges if prec is None or model.is_signed() else min(edges, 4)


def is_affordable(model: TrustedModel, length: int, start: int, end: End, prec: int | None) -> bool:
    r"""
    Return whether the transfer matrix is well within the limits: it would be so with four times the edges.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import is_affordable
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: is_affordable(RSOSRule(50, 2), 300, 1, 1, None), is_affordable(RSOSRule(50, 2), 1000, 1, 1, None)
        (True, False)
    """
    try:
        _check_estimate(model, length, 4 * model.breadth(start, end, length), prec)
    except ValueError:
        return False
    return True


def laurent_sum(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> tuple[int, Polynomial]:
    r"""
    Return `(v, f)` with `v \le 0`, such that the sum over the paths is `t^v f` below `t^{prec}`.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import laurent_sum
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
    _check_estimate(model, length, _fewest_edges(model, length, start, end, prec), prec)
    layers, stride = light_layers(model, length, start, end, prec)
    to_come = weights_to_come(layers, model, end, model.vertex_weight)
    parts = sweep(to_come, layers[-1], model, model.vertex_weight, stride, prec, progress)
    lowest = min([0, *(part.low for part in parts)])
    terms = [spread(part.coefficients, stride, part.low - lowest) for part in parts]
    return lowest, sum(terms[1:], terms[0]) if terms else ZERO


def configuration_sum(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the sum over paths of no negative weight, with their scaled weights as exponents, truncated.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import configuration_sum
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

        sage: from sage_rsos.lattice.transfer.configuration_sums import dual_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: dual_sum(RSOSRule(2, 2), 6, 1, 1, None)
        t^8 + t^6 + t^5 + 2*t^4 + t^3 + 3*t^2 + t + 1
    """
    if length == 0:
        return configuration_sum(model, 0, start, end, prec)
    _check_estimate(model, length, model.breadth(start, end, length), None if prec is None else model.stride * prec)
    weigh = negated(model.vertex_weight)
    layers = light_layers(model, length, start, end, None)[0]
    to_come = weights_to_come(layers, model, end, weigh)
    if not to_come[0]:
        return ZERO
    limit = None if prec is None else min(to_come[0].values()) + model.stride * prec
    parts = sweep(to_come, layers[-1], model, weigh, model.stride, limit, progress)
    return sum((spread(part.coefficients, 1) for part in parts), ZERO)


def statistic_sums(
    model: TrustedModel, length: int, start: int, end: End, prec: int | None, statistic: Statistic, progress: bool
) -> list[Rows]:
    r"""
    Return the sum of `t^w z^s` over the paths, in parts; `s` adds up ``statistic`` over the inner vertices.

    If the values of the statistic are all `r` modulo `h`, then `s = (L - 1) r + h u`, where `u` adds up their
    quotients by `h`. If `u` takes `Z` values and `g` is the stride, the exponent `wZ + gu` determines both `w` and `u`.
    So one variable serves (Kronecker's substitution), and the stride stays `g`.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.configuration_sums import statistic_sums
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: statistic_sums(RSOSRule(2, 2), 4, 1, 1, None, lambda x, y, z: int(x < y > z), False)
        [{0: (0, 1, [0, 0, 1]), 4: (0, 1, [1, 0, 0]), 8: (0, 1, [0, 1])}]
        sage: statistic_sums(RSOSRule(2, 2), 4, 1, 1, None, lambda x, y, z: 50 * int(x < y > z) + 7, False)[0][0]
        (21, 50, [0, 0, 1])
    """
    if length == 0:
        return [{0: (0, 1, [1])}] if has_end([start], end) and (prec is None or prec > 0) else []
    _check_estimate(model, length, _fewest_edges(model, length, start, end, prec), prec)
    layers, stride = light_layers(model, length, start, end, prec)
    seen: set[int] = set()

    def noted(i: int, x: int, y: int, z: int) -> int:
        seen.add(value := statistic(x, y, z))
        return value

    # The statistic is asked only about the vertices that lead to the end.
    useful = weights_to_come(layers, model, end, noted)
    if not useful[0]:
        return []
    smallest = min(seen, default=0)
    step = gcd(*(value - smallest for value in seen)) or 1
    least_s = min(useful[0].values())
    most_s = -min(weights_to_come(useful, model, end, lambda i, x, y, z: -statistic(x, y, z))[0].values())
    least, most = ((s - (length - 1) * (smallest % step)) // step for s in (least_s, most_s))
    values, vertex_weight = most - least + 1, model.vertex_weight

    def weigh(i: int, x: int, y: int, z: int) -> int:
        return vertex_weight(i, x, y, z) * values + stride * (statistic(x, y, z) // step)

    limit = None if prec is None else (prec - 1) * values + stride * most + 1
    # With no limit the weights to come are not read, and only their edges matter.
    to_come = useful if prec is None else weights_to_come(useful, model, end, weigh)
    found = []
    for residue, low, coefficients in sweep(to_come, layers[-1], model, weigh, stride, limit, progress, values):
        # The weights in this part are `residue + g j`, and `(j, u)` has the place `jZ + u - least`.
        first, offset = divmod((low - residue * values) // stride - least, values)
        check_cost("this series", memory=8 * offset)
        lightest, padded = residue + stride * first, [0] * offset + coefficients
        rows = zip(count(lightest, stride), [padded[at : at + values] for at in range(0, len(padded), values)])
        found.append({w: (least_s, step, row) for w, row in rows if any(row) and (prec is None or w < prec)})
    return found
