r"""
An automaton that knows the residue of the length
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.util.limits import check_cost


def by_residue(system: TransferSystem, ends: Sequence[Sequence[tuple[int, Any, Any]]]) -> TransferSystem:
    r"""
    Return the automaton with the ends ``ends[c]`` at the lengths that are `c` modulo ``len(ends)``.

    Its states are the pairs (state, residue) that a walk can reach. Saved proofs name them, so their order must stay.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.lattice.transfer.residues import by_residue
        sage: system = RSOSPaths(1).transfer_system()
        sage: odd = by_residue(system, [(), system.ends])
        sage: odd.series(3), odd.series(4)
        ({3/2: 1}, {})
    """
    check_cost("the residues of the length", memory=1000 * len(ends) * len(system.moves))
    leaving = defaultdict(list)
    for source, *rest in system.moves:
        leaving[source].append(rest)
    states, moves = [(state, 0) for state in dict.fromkeys(system.starts)], []
    numbers = {state: number for number, state in enumerate(states)}
    for source, (state, residue) in enumerate(states):
        for target, *weight in leaving[state]:
            pair = target, (residue + 1) % len(ends)
            if pair not in numbers:
                numbers[pair] = len(states)
                states.append(pair)
            moves.append((source, numbers[pair], *weight))
    counted = [((state, c), weight) for c, own in enumerate(ends) for state, *weight in own]
    return system._replace(
        starts=tuple(numbers[state, 0] for state in system.starts),
        moves=tuple(moves),
        ends=tuple((numbers[pair], *weight) for pair, weight in counted if pair in numbers),
    )
