r"""
Sums over the walks of a layered graph

A sum in many variables is taken one variable at a time. A *state* is all that the later variables need to
know of the earlier ones, and a *step* is one value of the next variable: it multiplies by a power of `q`, its
*gain*, and by a power series. The sum is then over the walks through the levels of steps.

Two passes on integers come first. One finds the least weight with which each state is reached, and the other
the least weight still to come. Together they give the lightest walk through each step, and so the number of
coefficients, its *room*, that the step must carry. A step with no room is dropped.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from sage_rsos.qseries.polynomials import ONE, Polynomial, remaining, shifted
from sage_rsos.util.progress import tracked


class Step(NamedTuple):
    r"""
    A step that lies on a walk below the limit.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.graph_walks import LayeredSum
        sage: LayeredSum([[("a", "b", 4, "x"), ("a", "b", 6, "y")]], 2, None).levels[0][1]
        Step(source='a', target='b', gain=6, label='y', shift=1, lightest=6)
    """

    source: Hashable
    target: Hashable
    gain: int
    label: Any
    #: By how many powers the walks that end with this step start above the lightest walk to its target.
    shift: int
    #: The weight of the lightest whole walk through the step.
    lightest: int


def _least(pairs: Iterable[tuple[Hashable, int]]) -> dict[Hashable, int]:
    r"""
    Return the least weight of each state among the pairs (state, weight).

    EXAMPLES::

        sage: from sage_rsos.sums.expand.graph_walks import _least
        sage: _least([("a", 3), ("b", 1), ("a", 2)])
        {'a': 2, 'b': 1}
    """
    least: dict[Hashable, int] = {}
    for state, weight in pairs:
        if state not in least or weight < least[state]:
            least[state] = weight
    return least


class LayeredSum:
    r"""
    The walks through levels of steps that weigh less than a limit.

    INPUT:

    - ``levels`` -- a list of lists of steps (source, target, gain, label); a walk starts at any source of the
      first level, and takes one step of each level
    - ``unit`` -- the weight of the series variable; the walks to one state must agree modulo it
    - ``limit`` -- an integer, or ``None`` to keep every walk
    - ``rest`` -- (default: 0) a function of the last state, the least weight that the caller will add to a walk

    EXAMPLES:

    The partitions with parts 1 and 2, each at most twice, of a size below 5::

        sage: from sage_rsos.sums.expand.graph_walks import LayeredSum
        sage: levels = [[(None, None, part * times, None) for times in range(3)] for part in (1, 2)]
        sage: LayeredSum(levels, 1, 5).total(lambda series, label, room: series)
        {None: (0, 2*t^4 + t^3 + 2*t^2 + t + 1)}
    """

    def __init__(
        self,
        levels: Sequence[Sequence[tuple[Any, Any, int, Any]]],
        unit: int,
        limit: int | None,
        rest: Callable[[Any], int] | None = None,
    ) -> None:
        r"""
        Find the lightest walk through each step, and keep the steps where it is below the limit.

        TESTS::

            sage: from sage_rsos.sums.expand.graph_walks import LayeredSum
            sage: LayeredSum([[(0, 1, 4, None), (0, 2, 0, None)]], 1, 5, lambda state: state).ends
            {2: 0}
        """
        self.unit, self.limit = unit, limit
        # reached[i] has the least weight of a walk to each state before level i.
        reached = [{step[0]: 0 for step in levels[0]}]
        for level in levels:
            before = reached[-1]
            reached.append(_least((new, before[old] + gain) for old, new, gain, _ in level if old in before))
        to_come = {state: rest(state) if rest else 0 for state in reached[-1]}
        #: The least weight of a walk to each last state that has one below the limit.
        self.ends = {state: low for state, low in reached[-1].items() if limit is None or low + to_come[state] < limit}
        self.levels: list[list[Step]] = []
        for i in reversed(range(len(levels))):
            before, after, kept = reached[i], reached[i + 1], []
            for old, new, gain, label in levels[i]:
                if old in before and new in to_come:
                    weight = before[old] + gain
                    lightest = weight + to_come[new]
                    if limit is None or lightest < limit:
                        kept.append(Step(old, new, gain, label, (weight - after[new]) // unit, lightest))
            to_come = _least((step.source, step.lightest - before[step.source]) for step in kept)
            self.levels.append(kept)
        self.levels.reverse()

    def room(self, step: Step) -> int | None:
        r"""
        Return how many coefficients a step must carry, or ``None`` for all.

        EXAMPLES::

            sage: from sage_rsos.sums.expand.graph_walks import LayeredSum
            sage: graph = LayeredSum([[(0, 0, 0, None), (0, 0, 4, None)]], 2, 9)
            sage: [graph.room(step) for step in graph.levels[0]]
            [5, 3]
        """
        return remaining(self.limit, step.lightest, self.unit)

    def total(
        self, times: Callable[[Polynomial, Any, Any], Polynomial], progress: bool = False, title: str = "level"
    ) -> dict[Any, tuple[int, Polynomial]]:
        r"""
        Return, for each last state, the least weight of a walk to it and the sum of the walks over that power.

        INPUT:

        - ``times`` -- a function of a series, the label of a step and its room, which multiplies the series by
          the factor of the step; it is called level by level
        - ``progress``, ``title`` -- (default: ``False``) whether to show a bar for each level, and its name

        EXAMPLES::

            sage: from sage_rsos.sums.expand.graph_walks import LayeredSum
            sage: graph = LayeredSum([[(0, 0, 3, 1), (0, 0, 7, -5)]], 2, None)
            sage: graph.total(lambda series, label, room: label * series)
            {0: (3, -5*t^2 + 1)}
        """
        sums = {step.source: ONE for step in self.levels[0]}
        for number, level in enumerate(self.levels):
            before, sums = sums, {}
            for step in tracked(level, progress, f"{title} {number}"):
                room = self.room(step)
                if room != 0:
                    term = times(before[step.source], step.label, room)
                    term = shifted(term, step.shift, None if room is None else room + step.shift)
                    sums[step.target] = sums[step.target] + term if step.target in sums else term
        return {state: (self.ends[state], series) for state, series in sums.items()}
