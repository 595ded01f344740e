r"""
The sweep of the transfer matrix through a trellis

A state is an edge of the trellis. The weights of the paths that reach it differ by multiples of
the stride, so its series is held in that power of the variable, with its lowest power kept aside.

The least weight that is still to come is known for each state. Every coefficient that
cannot fall below the precision is therefore dropped, whatever the signs of the weights.

The plan goes through every three successive heights at each position, in Python: `N^3` of them on a complete graph
with `N` vertices. If the polynomials are short, that is nearly all of the time.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cache
from math import log2
from typing import Any, NamedTuple

from sage_rsos.lattice.transfer.trellis import Edge, Layer, Weigher
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.qseries.limbs.additions import Recipe
from sage_rsos.qseries.limbs.differences import MAX_ORDER, MAX_SIZE, difference_polynomial, summed
from sage_rsos.qseries.limbs.digits import BITS, for_flint
from sage_rsos.qseries.limbs.vector import MAX_TERMS, LimbVector
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: By edge: the lowest and the highest power of its series.
Spans = dict[Edge, tuple[int, int]]


class Part(NamedTuple):
    r"""
    The sum over the paths to some last edges, whose own weights are all ``residue`` modulo the stride.

    Its ``coefficients`` are a stride apart, from the power ``low`` on.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import Part
        sage: Part(1, 3, [1, 2]).low
        3
    """

    residue: int
    low: int
    coefficients: list[Any]


def check_transfer_cost(model: TrustedModel, length: int, coefficients: int, prec: int | None) -> None:
    r"""
    Refuse a transfer matrix whose states hold so many coefficients together.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import check_transfer_cost
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: check_transfer_cost(RSOSRule(3, 2), 5000, 10^8, None)
        Traceback (most recent call last):
        ...
        ValueError: the configuration sum of length 5000 would need about 247 GiB; the limit is 8 GiB
    """
    # There are at most fan^length paths. A coefficient takes bits/48 + 1 words, in each of two arrays.
    bits = length * log2(model.fan())
    if prec is not None and model.horizon(prec) is not None:
        bits = min(bits, 5 * prec**0.5)  # the coefficients are at most those of a character
    words = coefficients * (bits / BITS + 1)
    check_cost(f"the configuration sum of length {length}", 16 * words, words / 4 * min(model.fan(), 16) * length)


def _plan(
    to_come: list[Layer], model: TrustedModel, weigh: Weigher, stride: int, limit: int | None
) -> tuple[list[list[Recipe]], Spans]:
    r"""
    Return, for each vertex, the sums that give the next series; and the spans of the last series.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import _plan
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: _plan([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], rule, rule.vertex_weight, 2, None)
        ([[((3, 3), 1, [(0, (1, 3))])], [((3, 1), 1, [(0, (3, 3))])]], {(3, 1): (3, 3)})
    """
    arrivals, plan, most = cache(lambda y: [(x, y) for x in model.predecessors(y)]), [], 0
    spans: Spans = dict.fromkeys(to_come[0], (0, 0))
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
            check_transfer_cost(model, len(to_come), total, limit if limit is None else max(limit, 0))
            most = total + total // 8
    return plan, {edge: span for edge, span in spans.items() if limit is None or span[0] < limit}


def _joined(spans: Spans, lightest: Layer, stride: int) -> list[tuple[int, int, Recipe]]:
    r"""
    Return (residue, lowest power, sum) for a last step that adds up the series that overlap and have one residue.

    That costs much less than to make each a Sage polynomial first.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import _joined
        sage: spans = {"a": (0, 4), "b": (2, 8), "c": (1, 3), "d": (50, 50)}
        sage: _joined(spans, {"a": 0, "b": 2, "c": 1, "d": 50}, 2)
        [(0, 0, (0, 5, [(0, 'a'), (1, 'b')])), (0, 50, (1, 1, [(0, 'd')])), (1, 1, (2, 2, [(0, 'c')]))]
    """
    found: list[tuple[int, int, Recipe]] = []
    for residue, (low, high), edge in sorted((lightest[edge] % stride, span, edge) for edge, span in spans.items()):
        if found:
            its_residue, its_low, (name, size, terms) = found[-1]
            if its_residue == residue and low < its_low + size * stride and len(terms) < MAX_TERMS:
                terms.append(((low - its_low) // stride, edge))
                found[-1] = (residue, its_low, (name, max(size, (high - its_low) // stride + 1), terms))
                continue
        found.append((residue, low, (len(found), (high - low) // stride + 1, [(0, edge)])))
    return found


def _order(first: Iterable[Edge], plan: list[list[Recipe]], values: int) -> int:
    r"""
    Return the fastest order of differences for a plan whose series have ``values`` coefficients for each weight.

    Each order takes some 7 bits off the coefficients, until about half are gone. That needs them to
    vary slowly, as they do when the weights spread over a multiple of the square of the length `L`. So the
    order is 0 with fewer than `L^2/16` weights, as at a low precision, or with fewer than `2^{143}` paths, whose
    coefficients have three limbs at most. Else it is a thirteenth of the bits of the number of paths, up to 50.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import _order
        sage: def plan(size, terms):
        ....:     return [[("f", size, [(0, "f")] * terms)]] * 400
        sage: _order("f", plan(48000, 2), 1), _order("f", plan(400, 2), 1), _order("f", plan(48000, 1), 1)
        (30, 0, 0)
    """
    size = max(size for _, size, _ in plan[-1])
    if size < max(1000, values * len(plan) ** 2 // 16) or size > MAX_SIZE:
        return 0
    paths: dict[Hashable, int] = dict.fromkeys(first, 1)
    for recipes in plan:
        paths = {name: sum([paths[source] for _, source in terms]) for name, _, terms in recipes}
    bits = max(paths.values()).bit_length()
    return 0 if bits < 3 * BITS else min(bits // 13, MAX_ORDER)


def sweep(
    to_come: list[Layer],
    lightest: Layer,
    model: TrustedModel,
    weigh: Weigher,
    stride: int,
    limit: int | None,
    progress: bool,
    values: int = 1,
) -> list[Part]:
    r"""
    Return the sum of the variable to the total of ``weigh`` over the paths, below the power ``limit``.

    ``to_come`` has the edges of each layer with the least total after them, and ``lightest`` has the model's own
    least weight before each last edge. One stride of that weight is ``values`` strides of the power.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.sweep import sweep
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: rule = RSOSRule(1, 2)
        sage: sweep([{(1, 3): 3}, {(3, 3): 2}, {(3, 1): 0}], {(3, 1): 3}, rule, rule.vertex_weight, 2, None, False)
        [Part(residue=1, low=3, coefficients=[1])]
    """
    plan, spans = _plan(to_come, model, weigh, stride, limit)
    parts = _joined(spans, lightest, stride)
    if not parts:
        return []
    plan.append([recipe for _, _, recipe in parts])
    # Every series is held times `(1 - q^2)^order`, which makes it longer by `extra`; see `differences.py`.
    order, distance = _order(to_come[0], plan, values), 2 * values
    vector, extra = LimbVector(to_come[0], difference_polynomial(order, distance)), order * distance
    for recipes in tracked(plan, progress, "transfer matrix"):
        vector.combine([(edge, size + extra, terms) for edge, size, terms in recipes] if order else recipes)
    found = []
    for residue, low, (name, size, _) in parts:
        limbs = vector.limbs(name)[:, :size]
        found.append(Part(residue, low, for_flint((summed(limbs, order, distance) if order else limbs).T)))
    return found
