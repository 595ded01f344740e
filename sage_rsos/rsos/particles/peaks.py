r"""
Shapes and the particles of charge at least 3/2

The *shape* of a vacuum path is the Dyck word of the signs of its operators.
Deleting all its peaks at once, again and again, uncovers the particles of
charge 3/2, 2, 5/2, ... in turn. A word is held as its runs (ups, downs), so a
round costs its number of peaks and all rounds together cost the length.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

Runs = list[list[int]]


def _extend(runs: Runs, ups: int, downs: int) -> None:
    r"""
    Append ``ups`` up steps and then ``downs`` down steps to a word.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peaks import _extend
        sage: runs = [[2, 0]]
        sage: _extend(runs, 1, 3); runs
        [[3, 3]]
    """
    if ups and (not runs or runs[-1][1]):
        runs.append([ups, downs])
    elif runs:
        runs[-1][0] += ups
        runs[-1][1] += downs


def _delete_peaks(runs: Runs) -> tuple[Runs, tuple[int, ...]]:
    r"""
    Return the word without its peaks, and the displacements of the particles that vanish.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peaks import _delete_peaks
        sage: _delete_peaks([[3, 2], [1, 2]])
        ([[2, 2]], (1,))
    """
    rest: Runs = []
    slots, size = [], 0
    for ups, downs in runs:
        slots.append(size + ups - 1)
        size += ups + downs - 2
        _extend(rest, ups - 1, downs - 1)
    tops, position = set(), 0
    for ups, downs in rest:
        tops.add(position + ups)
        position += ups + downs
    displacements = []
    for slot in slots:
        if slot in tops:
            tops.remove(slot)
        else:
            displacements.append(size - slot)
    return rest, tuple(displacements)


def _insert_peaks(runs: Runs, displacements: Sequence[int]) -> Runs:
    r"""
    Undo :func:`_delete_peaks`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peaks import _insert_peaks
        sage: _insert_peaks([[2, 2]], [1])
        [[3, 2], [1, 2]]
    """
    size = sum(map(sum, runs))
    slots = [size - displacement for displacement in reversed(displacements)]
    result: Runs = []
    position = 0
    for ups, downs in runs:
        for length, up in ((ups, True), (downs, False)):
            end = position + length
            while slots and slots[-1] < end:
                steps = slots.pop() - position
                _extend(result, steps * up, steps * (not up))
                _extend(result, 1, 1)
                position += steps
            _extend(result, (end - position + 1) * up, 1 if up else end - position)
            position = end
    return result + [[1, 1] for _ in slots]


def shape_to_displacements(signs: Iterable[int]) -> dict[int, tuple[int, ...]]:
    r"""
    Return the displacements of the particles of a shape, by size.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peaks import shape_to_displacements
        sage: shape_to_displacements([1, 1, 1, -1, -1, 1, -1, -1])
        {3: (1,), 5: (0,)}
    """
    lengths = [len(list(run)) for _, run in groupby(signs)]
    runs = [list(pair) for pair in zip(lengths[::2], lengths[1::2])]
    result, size = {}, 3
    while runs:
        runs, displacements = _delete_peaks(runs)
        if displacements:
            result[size] = displacements
        size += 1
    return result


def displacements_to_shape(displacements: Mapping[int, Sequence[int]]) -> list[int]:
    r"""
    Return the shape with these displacements; sizes 1 and 2 are ignored.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peaks import displacements_to_shape
        sage: displacements_to_shape({3: (1,), 5: (0,)})
        [1, 1, 1, -1, -1, 1, -1, -1]
    """
    runs: Runs = []
    for size in range(max(displacements, default=0), 2, -1):
        runs = _insert_peaks(runs, displacements.get(size, ()))
    signs: list[int] = []
    for ups, downs in runs:
        signs += [1] * ups + [-1] * downs
    return signs
