r"""
Particle contents

A particle of charge `j` is named here by its *size* `2j`, the length that it
takes up. A content is a sorted tuple of pairs (size, number), and a
configuration a sorted tuple of pairs (size, displacements).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage_rsos.gas.model import Box, Content, Displacements, Gas, content_of
from sage_rsos.util import arguments
from sage_rsos.util.arguments import half, show
from sage_rsos.util.limits import check_cost


def particle_size(charge: Any, k: int) -> int:
    r"""
    Return twice ``charge``, which must be allowed at level ``k``.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.contents import particle_size
        sage: particle_size("3/2", 1)
        3
        sage: particle_size(2, 1)
        Traceback (most recent call last):
        ...
        ValueError: a charge must be at most k/2 + 1 = 3/2 at level 1, not 2
    """
    size = arguments.scaled(charge, 2, "a charge", 1)
    if size > k + 2:
        raise ValueError(f"a charge must be at most k/2 + 1 = {half(k + 2)} at level {k}, not {show(charge)}")
    return size


def content_length(content: Content) -> int:
    r"""
    Return the length of the paths with this content.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.contents import content_length
        sage: content_length(((2, 2), (3, 1)))
        7
    """
    return sum(size * number for size, number in content)


def boxes(content: Content) -> list[Box]:
    r"""
    Return the box of each charge, from the largest charge down.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.contents import boxes
        sage: boxes(((1, 3), (2, 1), (3, 1), (5, 1)))
        [Box(size=5, number=1, bound=0, unit=2),
         Box(size=3, number=1, bound=4, unit=2),
         Box(size=2, number=1, bound=4, unit=4),
         Box(size=1, number=3, bound=3, unit=2)]
    """
    result = []
    larger = total = 0  # the number and the total size of the larger particles of charge >= 3/2
    for size, number in reversed(content):
        if size > 2:
            result.append(Box(size, number, 2 * (total - size * larger), 2))
            larger, total = larger + number, total + size * number
        else:
            pairs = total - 2 * larger  # the paper's M
            result.append(Box(2, number, pairs, 4) if size == 2 else Box(1, number, pairs - 1, 2))
    return result


def minimal_weight(content: Content) -> int:
    r"""
    Return twice the weight of the minimal-weight configuration, `2nBn + n_{1/2}`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.contents import minimal_weight
        sage: minimal_weight(((1, 3), (2, 1), (3, 2), (4, 2), (5, 1), (6, 1))) / 2
        143
    """
    weight = before = 0
    for size, number in reversed(content):
        weight += number if size == 1 else (size - 2) * number * (size * number + 2 * before)
        before += size * number
    return weight


def parse_displacements(mapping: Any, gas: Gas) -> Displacements:
    r"""
    Return the displacements of a dictionary ``{charge: displacements}``, checked.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.rsos.particles.contents import parse_displacements
        sage: parse_displacements({1: [0, 1], 3/2: [0]}, RSOSPaths(1).gas())
        ((2, (1, 0)), (3, (0,)))
    """
    lists = [(size, arguments.integers(parts, "the displacements")) for size, parts in gas.by_size(mapping)]
    result = tuple((size, tuple(sorted(parts, reverse=True))) for size, parts in lists if parts)
    content = content_of(result)
    arguments.length(content_length(content))
    for box, (size, parts) in zip(boxes(content), reversed(result)):
        if box.bound < 0:
            raise ValueError("a particle of charge 1/2 needs a particle of charge at least 3/2 to sit in")
        for part in (parts[0], parts[-1]):
            arguments.integer(part, f"a displacement of charge {half(size)}", 0, box.bound)
    return result


def contents(k: int, length: int) -> Iterator[Content]:
    r"""
    Iterate over the contents that the vacuum paths of this length have.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.contents import contents
        sage: list(contents(1, 6))
        [((3, 2),), ((1, 1), (2, 1), (3, 1)), ((1, 3), (3, 1)), ((2, 3),)]
    """
    counts = [1] * (length + 1)  # roughly their number, from the charges up to 10
    for size in range(2, min(k + 2, 20) + 1 if k else 0):
        for room in range(size, length + 1):
            counts[room] += counts[room - size]
    check_cost(f"the contents of length {length}", memory=400 * counts[length])
    stack: list[tuple[int, int, Content]] = [(min(k + 2, max(length, 2)), length, ())]
    while stack:
        size, room, content = stack.pop()
        if size == 1:
            if not room or (content and content[-1][0] > 2):
                yield ((1, room), *content) if room else content
            continue
        for number in range(room // size + 1):
            rest = room - size * number
            stack.append((max(1, min(size - 1, rest)), rest, ((size, number), *content) if number else content))
