r"""
The lengths at which a path can reach its end

If the steps are any directed graph, the strip may have dead ends, and parts that a path can leave but not enter again.
So a boundary may have no path, finitely many, or infinitely many.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

from sage_rsos.lattice.ends import End
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.limits import check_cost


def _closure(sources: Iterable[int], around: Callable[[int], Iterable[int]], inside: Container[int]) -> set[int]:
    r"""
    Return the heights that can be reached from the sources without leaving ``inside``.

    EXAMPLES::

        sage: from sage_rsos.lattice.reachability import _closure
        sage: sorted(_closure([1], lambda x: [x + 2], range(6)))
        [1, 3, 5]
    """
    stack = [x for x in sources if x in inside]
    found = set(stack)
    while stack:
        for y in around(stack.pop()):
            if y not in found and y in inside:
                found.add(y)
                stack.append(y)
    return found


def lengths_within(model: TrustedModel, window: Sequence[int], start: int, end: End) -> list[int] | None:
    r"""
    Return the lengths of the paths that keep to the heights of ``window``, or ``None`` if they are infinitely many.

    They are infinitely many exactly when a cycle lies on the way from the start to the end.

    EXAMPLES::

        sage: from sage_rsos.lattice.reachability import lengths_within
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: lengths_within(RSOSRule(3, 1), range(1, 5), 1, 3), lengths_within(RSOSRule(3, 1), [1], 1, (1, 2))
        (None, [1])
    """
    goal, last_edges = (end[0], 1) if isinstance(end, tuple) else (end, 0)
    useful = _closure([start], model.neighbours, window if isinstance(window, range) else set(window))
    if goal is not None:
        useful = _closure([goal], model.predecessors, useful)
    following = {x: [y for y in model.neighbours(x) if y in useful] for x in useful}
    try:
        order = list(TopologicalSorter(following).static_order())
    except CycleError:
        return None
    # The bit `n` of `distances[x]` says that a path of `n` edges leads from `x` to the goal.
    check_cost("the lengths of these paths", memory=len(order) ** 2 // 16)
    distances: dict[int, int] = {}
    for x in order:
        distances[x] = int(goal in (x, None))
        for y in following[x]:
            distances[x] |= distances[y] << 1
    bits = distances.get(start, 0)
    return [n + last_edges for n in range(bits.bit_length()) if bits >> n & 1]
