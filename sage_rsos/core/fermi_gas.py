r"""
Operator strings and particle configurations

The shape holds the particles of charge at least 3/2. The room between two
successive modes, beyond their least gap, holds those of charge 1/2 (after an
odd number of operators) and of charge 1 (after an even number).
"""

from __future__ import annotations

from sage_rsos.core.basis import packed_modes
from sage_rsos.core.contents import Displacements, content_length, content_of
from sage_rsos.core.heights import Heights
from sage_rsos.core.modes import (
    Operators,
    gathered,
    heights_to_operators,
    least_length,
    letters,
    operators_to_heights,
)
from sage_rsos.core.peaks import displacements_to_shape, shape_to_displacements


def operators_to_displacements(operators: Operators, length: int) -> Displacements:
    r"""
    Return the configuration of a basis string on a path of the given length.

    EXAMPLES::

        sage: from sage_rsos.core.fermi_gas import operators_to_displacements
        sage: operators_to_displacements(((3, 1), (5, -1)), 8)
        ((1, (0,)), (2, (1, 0)), (3, (0,)))
    """
    modes, signs = letters(operators)
    pairs = len(modes) // 2
    halves: list[int] = []
    ones: list[int] = []
    before = 0
    for s, (mode, least) in enumerate(zip(modes, packed_modes(signs))):
        excess, before = mode - least - before, mode - least
        if s % 2:
            halves += [pairs - (s + 1) // 2] * excess
        else:
            ones += [pairs - s // 2] * (excess // 2)
    ones += [0] * ((length - least_length(operators)) // 2)
    table = {1: tuple(halves), 2: tuple(ones), **shape_to_displacements(signs)}
    return tuple(item for item in table.items() if item[1])


def displacements_to_operators(displacements: Displacements) -> Operators:
    r"""
    Return the basis string of a configuration.

    EXAMPLES::

        sage: from sage_rsos.core.fermi_gas import displacements_to_operators
        sage: displacements_to_operators(((1, (0,)), (2, (1, 0)), (3, (0,))))
        ((3, 1), (5, -1))
    """
    table = dict(displacements)
    signs = displacements_to_shape(table)
    excess = [0] * (len(signs) + 1)
    for displacement in table.get(1, ()):
        excess[len(signs) - 2 * displacement - 1] += 1
    for displacement in table.get(2, ()):
        excess[len(signs) - 2 * displacement] += 2
    modes, total = packed_modes(signs), 0
    for s in range(len(modes)):
        total += excess[s]
        modes[s] += total
    return gathered(zip(modes, signs))


def heights_to_displacements(heights: Heights) -> Displacements:
    r"""
    Return the configuration of a vacuum path of fusion 2.

    EXAMPLES::

        sage: from sage_rsos.core.fermi_gas import heights_to_displacements
        sage: heights_to_displacements((1, 3, 1, 3, 3, 1))
        ((2, (1,)), (3, (0,)))
    """
    return operators_to_displacements(heights_to_operators(heights), len(heights) - 1)


def displacements_to_heights(displacements: Displacements) -> Heights:
    r"""
    Return the vacuum path of a configuration.

    EXAMPLES::

        sage: from sage_rsos.core.fermi_gas import displacements_to_heights
        sage: displacements_to_heights(((2, (1,)), (3, (0,))))
        (1, 3, 1, 3, 3, 1)
    """
    length = content_length(content_of(displacements))
    return operators_to_heights(displacements_to_operators(displacements), (1, 3), length)
