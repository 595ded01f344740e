r"""
The transfer matrix of a set of paths of every length, for recurrences and proofs

These functions are methods of :class:`~sage_rsos.lattice.path_set.PathSet`.
"""

from __future__ import annotations

from math import inf
from typing import Any

from sage.misc.lazy_import import LazyImport
from sage.rings.rational_field import QQ

from sage_rsos.lattice.ends import has_end
from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.util.arguments import integer

recurrence_of = LazyImport("sage_rsos.proofs.recurrence", "recurrence_of")

#: The most edges that a strip may have.
_MAX_STATES = 10**4


def transfer_system(self: Any) -> TransferSystem:
    r"""
    Return the set as an automaton of plain data, whose moves weigh a linear function of the position.

    The set must have no constraint but its boundary. For Bressoud paths, the length stands for ``max_length``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: sorted(RSOSPaths(2).transfer_system().series(4).items())
        [(0, 1), (2, 1), (4, 1)]
    """
    given, model, end = self.arguments(), self._trusted, self._end
    for name in ("length", "max_length", "weight", "content"):
        if given.get(name) is not None:
            raise ValueError(f"a recurrence needs the paths of every length, but {self} has a fixed {name}")
    if len(model.heights()) > _MAX_STATES:
        raise ValueError(f"a recurrence needs at most {_MAX_STATES} heights, and {self} has more")
    # A state is the residue of the length, and the last one or two heights.
    states: list[tuple[int, tuple[int, ...]]] = [(0, (self._start,))]
    numbers, moves = {states[0]: 0}, []
    for source, (residue, last) in enumerate(states):
        for z in model.neighbours(last[-1]):
            if model.period > 1 and model.least_to_come(residue + 1, last[-1], z, end) == inf:
                continue
            state = ((residue + 1) % model.period, (last[-1], z))
            if state not in numbers:
                numbers[state] = integer(len(states), "the number of edges of the strip", 0, _MAX_STATES)
                states.append(state)
            energy, constant = model.linear_weight(*last, z) if len(last) == 2 else (0, 0)
            moves.append((source, numbers[state], QQ(energy) / model.denominator, QQ(constant) / model.denominator))
    ends = tuple((number, 0, 0) for (_, last), number in numbers.items() if has_end(last, end))
    return TransferSystem((0,), tuple(moves), ends, model.denominator)


def recurrence(self: Any, start: Any = 0, *, budget: Any = 60, progress: bool = False) -> Any:
    r"""
    Return a proved recurrence in the length `L` for the generating series of the paths of length `L`.

    The set must have paths of every length, on finitely many heights. It keeps the end that it prints at every
    length, also where the default end of one length would depend on its parity.
    For Bressoud paths, `L` is ``max_length``: the series counts the paths of length at most `L`.

    INPUT:

    - ``start`` -- (default: 0) the least length to consider
    - ``budget`` -- (default: 60) the seconds of processor time after which to raise an
      :class:`~sage_rsos.UndecidedError`, or ``oo``
    - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

    OUTPUT: a :class:`~sage_rsos.Recurrence`

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(1).recurrence()
        F(L) = q^(1/2)*F(L-1) + F(L-2) - q^(1/2)*(1 - q^(L-2))*F(L-3)  for L >= 3
    """
    return recurrence_of(self, budget, progress, start)
