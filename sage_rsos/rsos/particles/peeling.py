r"""
Peeling a walk into particles

A walk on `0..K` is read as a word, between a virtual step before it and one
after it. A round of peeling keeps the straight vertices, which make a walk on
a strip one lower, and calls each pair of turns between two of them a particle.

A word is held as its first letter and the lengths of its runs. A round takes one
letter from each inner run, so rounds in which none vanishes are done in one
step, and all of them together cost the length of the walk.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

#: By round, the displacements of its particles, largest first.
Rounds = dict[int, tuple[int, ...]]


class Strip(NamedTuple):
    r"""
    The walks on ``0..top`` from ``start`` to ``end``, between the virtual steps ``before`` and ``after``.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip
        sage: Strip(3, 0, 0, 1, -1).reversals()
        (1, 1)
    """

    top: int
    start: int
    end: int
    before: int
    after: int

    def reversals(self) -> tuple[int, int]:
        r"""
        Return the rounds in which the two virtual steps leave the strip; past ``top`` means never.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.peeling import Strip
            sage: Strip(3, 1, 1, 1, 1).reversals()
            (2, 3)
        """
        top, start, end, before, after = self
        return 1 + (start if before > 0 else top - start), 1 + (end if after < 0 else top - end)

    def last_letters(self) -> tuple[int, int]:
        r"""
        Return the two virtual steps as the last round has them.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.peeling import Strip
            sage: Strip(3, 1, 0, 1, 1).last_letters()
            (-1, 1)
        """
        first, second = self.reversals()
        return -self.before if first <= self.top else self.before, -self.after if second <= self.top else self.after

    def last_turns(self) -> int:
        r"""
        Return the number of turns of the empty walk that the last round leaves: 1 if its virtual steps differ.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.peeling import Strip
            sage: Strip(3, 1, 0, 1, 1).last_turns()
            1
        """
        before, after = self.last_letters()
        return 0 if before == after else 1

    def offset(self, j: int) -> tuple[int, int]:
        r"""
        Return the steps and the turns of the walk after round ``j``, if no later round had a particle.

        A particle of round `i` adds `2(i - j)` steps and two turns.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.peeling import Strip
            sage: Strip(3, 1, 1, 1, -1).offset(0), Strip(3, 1, 1, 1, -1).offset(2)
            ((-2, -1), (0, 1))
        """
        turn = self.last_turns()
        later = [r for r in self.reversals() if j < r <= max(self.top, 1)]
        return (self.top - j) * (turn - 1) - sum(r - 1 - j for r in later), turn - len(later)


class Survey(NamedTuple):
    r"""
    What the walks with given numbers of particles share.

    They have ``steps`` steps and ``turns`` turns, and ``bounds`` holds the largest displacement
    of each round. A turn weighs the steps after it, and ``weight`` is the least total.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip, survey
        sage: survey(Strip(3, 0, 0, 1, -1), {1: 1, 3: 1})
        Survey(steps=8, turns=3, weight=8, bounds={3: 0, 1: 4})
    """

    steps: int
    turns: int
    weight: int
    bounds: dict[int, int]


def survey(strip: Strip, numbers: Mapping[int, int]) -> Survey | None:
    r"""
    Return what the walks with ``numbers[j]`` particles in round ``j`` share, or ``None`` if there are none.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip, survey
        sage: survey(Strip(3, 1, 1, 1, -1), {}), survey(Strip(3, 1, 1, 1, -1), {1: 1})
        (None, Survey(steps=0, turns=1, weight=0, bounds={1: 0}))
    """
    first, second = strip.reversals()
    steps, turns, weight, bounds, j = 0, strip.last_turns(), 0, {}, strip.top
    for stop in sorted({0, *numbers, *(r - 1 for r in (first, second) if r <= max(strip.top, 1))}, reverse=True):
        # The rounds from j down to stop + 1 all have this many turns.
        steps, weight, j = steps + (j - stop) * (turns - 1), weight + (j - stop) * (turns * (turns - 1) // 2), stop
        if steps < 0:
            return None
        if j < max(strip.top, 1):
            # Each reversal in round j + 1 made a turn, and one at the start has all the steps after it.
            turns -= (first, second).count(j + 1)
            if first == j + 1:
                weight -= steps
        if j in numbers:
            turns, bounds[j] = turns + 2 * numbers[j], steps
    return Survey(steps, turns, weight, bounds)


def particle_numbers(strip: Strip, other: int, room: int) -> Iterator[dict[int, int]]:
    r"""
    Iterate over the numbers of particles by round with `turns + steps/other \le room`; :func:`survey` may refuse some.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip, particle_numbers
        sage: list(particle_numbers(Strip(2, 0, 0, 1, -1), 2, 3))
        [{2: 1}, {1: 1}, {}]
    """
    steps, turns = strip.offset(0)
    stack: list[tuple[int, int, dict[int, int]]] = [(strip.top, (other * (room - turns) - steps) // 2, {})]
    while stack:
        j, left, numbers = stack.pop()
        j = max(0, min(j, left - other))
        if left < 0 or strip.offset(j)[0] + 2 * sum((i - j) * n for i, n in numbers.items()) < 0:
            continue
        if j == 0:
            yield numbers
            continue
        stack += [
            (j - 1, left - n * (j + other), {**numbers, j: n} if n else numbers) for n in range(left // (j + other) + 1)
        ]


def _reverse_first(runs: list[int]) -> None:
    r"""
    Change the first letter of a word of at least two.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import _reverse_first
        sage: runs = [2, 1]
        sage: _reverse_first(runs); runs
        [1, 1, 1]
    """
    runs[:2] = [1, runs[0] - 1, *runs[1:2]] if runs[0] > 1 else [1 + runs[1]]


def _reverse_ends(runs: list[int], first: bool, last: bool) -> None:
    r"""
    Change the first letter of a word, or the last, or both.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import _reverse_ends
        sage: runs = [2, 1]
        sage: _reverse_ends(runs, False, True); runs
        [3]
    """
    if first:
        _reverse_first(runs)
    if last:
        runs.reverse()
        _reverse_first(runs)
        runs.reverse()


def _idle(runs: list[int], rounds: int) -> list[int]:
    r"""
    Return the word after some rounds with no particle; a negative number undoes them.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import _idle
        sage: _idle([2, 5, 1], 3), _idle([2], 3)
        ([2, 2, 1], [5])
    """
    return [runs[0], *[run - rounds for run in runs[1:-1]], runs[-1]] if len(runs) > 1 else [runs[0] + rounds]


def _peel_once(runs: list[int]) -> tuple[list[int], tuple[int, ...]]:
    r"""
    Return the word after one round, and the displacements of the particles; the word has a turn.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import _peel_once
        sage: _peel_once([1, 3, 2, 1, 2, 1])
        ([1, 2, 2, 1], (1,))
    """
    right = sum(runs) - len(runs) - (runs[0] - 1)  # the straight vertices to the right
    rest, parts, turns = [runs[0]], [], 0
    for i, run in enumerate(runs[1:], 2):
        turns += 1
        kept = run - 1 if i < len(runs) else run
        if kept:
            parts += [right] * (turns // 2)
            if turns % 2:
                rest.append(kept)
            else:
                rest[-1] += kept
            right, turns = right - (run - 1), 0
    return rest, tuple(parts)


def _unpeel_once(runs: list[int], parts: Sequence[int]) -> list[int]:
    r"""
    Undo :func:`_peel_once`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import _unpeel_once
        sage: _unpeel_once([1, 2, 2, 1], [1])
        [1, 3, 2, 1, 2, 1]
    """
    straight = sum(runs) - 2
    gaps = [straight - part for part in reversed(parts)]
    result, seen = [], 0
    for run in _idle(runs, -1):
        while gaps and gaps[-1] < seen + run:
            before = gaps.pop() - seen
            result += [before + 1, 1]
            run, seen = run - before, seen + before
        result.append(run)
        seen += run - 1
    return result


def peel(strip: Strip, steps: Iterable[int]) -> Rounds:
    r"""
    Return the particles of a walk.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip, peel
        sage: peel(Strip(3, 0, 0, 1, -1), [1, 1, 1, -1, -1, 1, -1, -1])
        {1: (1,), 3: (0,)}
    """
    runs = [len(list(run)) for _, run in groupby([strip.before, *steps, strip.after])]
    first, second = strip.reversals()
    rounds: Rounds = {}
    j = 0
    while j < strip.top:
        _reverse_ends(runs, first == j + 1, second == j + 1)
        limit = min(r - 1 - j for r in (first, second, strip.top + 1) if r > j + 1)
        idle = min(limit, min(runs[1:-1], default=limit + 1) - 1)
        runs, parts = (_idle(runs, idle), ()) if idle else _peel_once(runs)
        j += idle or 1
        if first == second == j + 1 <= strip.top and runs == [1, 1]:
            parts += (0,)  # the last turn, which the two reversals are about to undo
        if parts:
            rounds[j] = parts
    return rounds


def unpeel(strip: Strip, rounds: Rounds) -> list[int]:
    r"""
    Return the steps of the walk with these particles.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.peeling import Strip, unpeel
        sage: unpeel(Strip(3, 0, 0, 1, -1), {1: (1,), 3: (0,)})
        [1, 1, 1, -1, -1, 1, -1, -1]
    """
    first, second = strip.reversals()
    runs, j = [1, 1] if strip.last_turns() else [2], strip.top
    for stop in sorted({0, *rounds, *(r - 1 for r in (first, second) if r <= strip.top)}, reverse=True):
        runs, j, parts = _idle(runs, stop - j), stop, rounds.get(stop, ())
        if j < strip.top:
            parts = parts[:-1] if first == second == j + 1 and runs == [1, 1] else parts
            _reverse_ends(runs, first == j + 1, second == j + 1)
        if j in rounds:
            runs, j = _unpeel_once(runs, parts), j - 1
    word: list[int] = []
    for i, run in enumerate(runs):
        word += [-strip.before if i % 2 else strip.before] * run
    return word[1:-1]
