r"""
A set of paths of every length, as plain data
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.arguments import integer

#: The most edges that a strip may have.
MAX_STATES = 10**4


class TransferSystem(NamedTuple):
    r"""
    An automaton whose walks of `L` moves are the paths of length `L`. Weights are rational powers of `q`.

    - ``starts`` -- a state for each path of length 0
    - ``moves`` -- tuples (source, target, energy, constant): a path of length `i` in the state ``source``
      grows to one in the state ``target``, and gains the weight ``i * energy + constant``. If a statistic is
      counted, a fifth entry is what that gains
    - ``ends`` -- tuples (state, energy, constant): a path of length `L` in ``state`` is counted, with
      the further weight ``L * energy + constant``
    - ``denominator`` -- the `d` for which the series is in `q^{1/d}`

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
        sage: TransferSystem((0,), ((0, 0, 0, 0), (0, 0, 1, 1)), ((0, 0, 0),), 1).series(2)
        {0: 1, 1: 1, 2: 1, 3: 1}
    """

    starts: tuple[int, ...]
    moves: tuple[tuple[Any, ...], ...]
    ends: tuple[tuple[int, Any, Any], ...]
    denominator: int

    def series(self, length: int) -> dict[Any, int]:
        r"""
        Return the number of paths of this length that have each weight, by the definition.

        EXAMPLES::

            sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
            sage: TransferSystem((0,), ((0, 0, 1/2, 0),) * 2, ((0, 0, 0),), 2).series(2)
            {1/2: 4}
        """
        walks = Counter((state, QQ.zero()) for state in self.starts)
        for i in range(length):
            shorter, walks = walks, Counter()
            for (state, weight), count in shorter.items():
                for source, target, energy, constant, *_ in self.moves:
                    if source == state:
                        walks[target, weight + i * energy + constant] += count
        total: Counter[Any] = Counter()
        for (state, weight), count in walks.items():
            for end, energy, constant in self.ends:
                if end == state:
                    total[weight + length * energy + constant] += count
        return dict(total)


def automaton_of(
    model: TrustedModel, start: int, end: End, statistic: Callable[..., int] | None = None
) -> TransferSystem:
    r"""
    Return the automaton of the paths with this boundary. Saved proofs name its states, so their order must stay.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import automaton_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: automaton_of(RSOSRule(1, 1), 1, 1).moves[:3]
        ((0, 1, 0, 0), (1, 2, 0, 0), (1, 3, 1/2, 0))
    """
    # A state is the residue of the length, and the last one or two heights.
    states: list[tuple[int, tuple[int, ...]]] = [(0, (start,))]
    numbers, moves = {states[0]: 0}, []
    for source, (residue, last) in enumerate(states):
        for z in model.neighbours(last[-1]):
            if model.period > 1 and model.least_to_come(residue + 1, last[-1], z, end) == inf:
                continue
            state = ((residue + 1) % model.period, (last[-1], z))
            if state not in numbers:
                numbers[state] = integer(len(states), "the number of edges of the strip", 0, MAX_STATES)
                states.append(state)
            energy, constant = model.linear_weight(*last, z) if len(last) == 2 else (0, 0)
            move = source, numbers[state], QQ(energy) / model.denominator, QQ(constant) / model.denominator
            moves.append(move if statistic is None else (*move, statistic(*last, z) if len(last) == 2 else 0))
    ends = tuple((number, 0, 0) for (_, last), number in numbers.items() if has_end(last, end))
    return TransferSystem((0,), tuple(moves), ends, model.denominator)
