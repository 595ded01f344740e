r"""
A set of paths of every length, as plain data
"""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ


class TransferSystem(NamedTuple):
    r"""
    An automaton whose walks of `L` moves are the paths of length `L`. Weights are rational powers of `q`.

    - ``starts`` -- a state for each path of length 0
    - ``moves`` -- tuples (source, target, energy, constant): a path of length `i` in the state ``source``
      grows to one in the state ``target``, and gains the weight ``i * energy + constant``
    - ``ends`` -- tuples (state, energy, constant): a path of length `L` in ``state`` is counted, with
      the further weight ``L * energy + constant``
    - ``denominator`` -- the `d` for which the series is in `q^{1/d}`

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
        sage: TransferSystem((0,), ((0, 0, 0, 0), (0, 0, 1, 1)), ((0, 0, 0),), 1).series(2)
        {0: 1, 1: 1, 2: 1, 3: 1}
    """

    starts: tuple[int, ...]
    moves: tuple[tuple[int, int, Any, Any], ...]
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
                for source, target, energy, constant in self.moves:
                    if source == state:
                        walks[target, weight + i * energy + constant] += count
        total: Counter[Any] = Counter()
        for (state, weight), count in walks.items():
            for end, energy, constant in self.ends:
                if end == state:
                    total[weight + length * energy + constant] += count
        return dict(total)
