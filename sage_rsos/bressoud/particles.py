r"""
Bressoud paths and Gordon's partitions as particles

Both are the same lists of displacements, one list for each charge `1..k-1`. Going from one to the other through these
lists is the bijection of [Bur1981]_ in linear time: the tests compare it with Burge's sweeps, which are quadratic.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate

from sage_rsos.bressoud.rule import PeakRule, trimmed
from sage_rsos.gas.model import Displacements
from sage_rsos.lattice.ends import Heights
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer


def unit(rule: PeakRule, charge: int) -> int:
    r"""
    Return the weight that a particle gains in one move.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import unit
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: unit(PeakRule(6, 3), 2)
        2
    """
    return 2 if 2 * charge + 2 == rule.modulus else 1


def path_to_particles(rule: PeakRule, heights: Heights) -> Displacements:
    r"""
    Return the displacements. A round removes the two edges of every peak, and notes where they stood.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import path_to_particles
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: path_to_particles(PeakRule(7, 3), (0, 0, 1, 2, 1, 2, 1, 0, 0, 0, 1, 2, 1, 0))
        ((1, (2,)), (2, (3, 1)))
    """
    word, found, charge = "".join("u" if x < y else "d" for x, y in zip(heights, heights[1:])), [], 0
    while "u" in word:
        charge += 1
        # From the round i on the start touches the ceiling, and no particle fits before the first edge.
        pieces = (word[1:] if charge >= rule.i else word).split("ud")
        word = "".join(pieces)
        places = list(accumulate(map(len, pieces[:-1])))
        # A peak that is left behind took one of the pairs from its top, which is no particle of this round.
        parts = [x for x, y in zip(places, [-1, *places]) if x == y or word[x - 1 : x + 1] != "ud"]
        if parts:
            found.append((charge, tuple(x // unit(rule, charge) for x in reversed(parts))))
    return tuple(found)


def particles_to_path(rule: PeakRule, displacements: Displacements) -> Heights:
    r"""
    Undo :func:`path_to_particles`.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import particles_to_path
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: particles_to_path(PeakRule(7, 3), ((1, (0,)), (2, (1,))))
        (0, 1, 0, 0, 1, 2, 1, 0)
    """
    table, word = dict(displacements), ""
    for charge in range(max(table, default=0), 0, -1):
        places = [x * unit(rule, charge) for x in table.get(charge, ())]
        word = word.ljust(arguments.length(max(places, default=0)), "d")
        places = sorted(places + [peak.start() + 1 for peak in re.finditer("ud", word)])
        word = "ud".join(word[x:y] for x, y in zip([0, *places], [*places, len(word)]))
        if charge >= rule.i:
            word = "d" + word
        arguments.length(len(word))
    heights = list(accumulate(word, lambda y, step: y + 1 if step == "u" else max(y - 1, 0), initial=rule.start()))
    return trimmed(heights + list(range(heights[-1] - 1, -1, -1)))


def frequencies(rule: PeakRule, parts: Sequence[int]) -> list[int]:
    r"""
    Return the multiplicities of the parts 1, 2, ..., or raise an error that names the condition they break.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import frequencies
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: frequencies(PeakRule(7, 3), [4, 2, 1])
        [1, 1, 0, 1, 0, 0]
    """
    k, found = rule.modulus // 2, [0] * (arguments.length(max(parts, default=0)) + 2)
    for part in parts:
        found[part - 1] += 1
    integer(found[0], "the number of parts 1", 0, rule.i - 1)
    for e, (x, y) in enumerate(zip(found, found[1:]), 1):
        if x + y >= k:
            raise ValueError(f"the parts {e} and {e + 1} must together occur fewer than {k} times, not {x + y}")
        if 2 * (x + y + 1) == rule.modulus and (e * x + (e + 1) * y - rule.i) % 2 == 0:
            raise ValueError(
                f"the parts {e} and {e + 1} occur {k - 1} times, so for the modulus {rule.modulus} and i = {rule.i} "
                f"their sum must be {'even' if rule.i % 2 else 'odd'}, not {e * x + (e + 1) * y}"
            )
    return found


def partition_to_particles(rule: PeakRule, parts: Sequence[int]) -> Displacements:
    r"""
    Return the displacements. A round removes the neighbouring multiplicities whose sum is its charge.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import partition_to_particles
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: partition_to_particles(PeakRule(7, 3), [7, 5, 4, 2, 1])
        ((1, (2,)), (2, (3, 1)))
    """
    left, found = frequencies(rule, parts), []
    while charge := max(map(sum, zip(left, [*left[1:], 0])), default=0):
        kept: list[int] = []
        moves, base = [], min(charge, rule.i - 1)
        for number in [*left, 0]:
            if kept and kept[-1] + number == charge:
                base -= charge - 2 * kept[-1]
                moves.append((base - kept.pop()) // unit(rule, charge))
            else:
                kept.append(number)
                base += charge - 2 * number
        left = kept
        found.append((charge, tuple(reversed(moves))))
    return tuple(reversed(found))


def particles_to_partition(rule: PeakRule, displacements: Displacements) -> list[int]:
    r"""
    Undo :func:`partition_to_particles`.

    EXAMPLES::

        sage: from sage_rsos.bressoud.particles import particles_to_partition
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: particles_to_partition(PeakRule(7, 3), ((1, (0,)), (2, (1,))))
        [3, 2, 1]
    """
    numbers: list[int] = []
    for charge, parts in displacements:
        rest, numbers, base = numbers[::-1], [], min(charge, rule.i - 1)
        for move in (x * unit(rule, charge) for x in reversed(parts)):
            while base - move < (rest[-1] if rest else 0):
                numbers.append(rest.pop() if rest else 0)
                base += charge - 2 * numbers[-1]
            numbers += [base - move, charge - base + move]
        numbers += rest[::-1]
    return [part for part in range(len(numbers), 0, -1) for _ in range(numbers[part - 1])]
