r"""
Operator strings and particle configurations

The shape holds the particles of charge at least 3/2. The room between two
successive modes, beyond their least gap, holds those of charge 1/2 (after an
odd number of operators) and of charge 1 (after an even number).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage_rsos.gas.model import Component, Configuration, Content, Displacements, Gas, content_of
from sage_rsos.lattice.heights import End, Heights, last_height
from sage_rsos.rsos.operators.basis import packed_modes
from sage_rsos.rsos.operators.modes import (
    Operators,
    gathered,
    heights_to_operators,
    least_length,
    letters,
    operators_to_heights,
)
from sage_rsos.rsos.particles.contents import boxes, content_length, contents, minimal_weight, particle_size
from sage_rsos.rsos.particles.peaks import displacements_to_shape, shape_to_displacements
from sage_rsos.rsos.rule import require_vacuum
from sage_rsos.util.arguments import half


def operators_to_displacements(operators: Operators, length: int) -> Displacements:
    r"""
    Return the configuration of a basis string on a path of the given length.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import operators_to_displacements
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

        sage: from sage_rsos.rsos.particles.fermi_gas import displacements_to_operators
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

        sage: from sage_rsos.rsos.particles.fermi_gas import heights_to_displacements
        sage: heights_to_displacements((1, 3, 1, 3, 3, 1))
        ((2, (1,)), (3, (0,)))
    """
    return operators_to_displacements(heights_to_operators(heights), len(heights) - 1)


def displacements_to_heights(displacements: Displacements) -> Heights:
    r"""
    Return the vacuum path of a configuration.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import displacements_to_heights
        sage: displacements_to_heights(((2, (1,)), (3, (0,))))
        (1, 3, 1, 3, 3, 1)
    """
    length = content_length(content_of(displacements))
    return operators_to_heights(displacements_to_operators(displacements), (1, 3), length)


class FermiGas(Gas):
    r"""
    The particles of the vacuum paths of fusion 2; a size is twice a charge.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: FermiGas(RSOSRule(1, 2)).charge(3)
        3/2
    """

    charge = staticmethod(half)

    def size(self, charge: Any) -> int:
        r"""
        Return twice ``charge``, checked.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).size(3/2)
            3
        """
        return particle_size(charge, self.model.k)

    def encode(self, heights: Heights) -> Configuration:
        r"""
        Return the configuration of a path.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).encode((1, 3, 1))
            (((2, (0,)),), None)
        """
        require_vacuum(heights, self.model.n, "particles")
        return heights_to_displacements(heights), None

    def decode(self, configuration: Configuration) -> Heights:
        r"""
        Return the path of a configuration.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).decode(((), None))
            (1,)
        """
        return displacements_to_heights(configuration[0])

    def component(self, content: Content, frame: None) -> Component:
        r"""
        Return the boxes of a content.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).component((), None)
            Component(frame=None, boxes=(), weight=0, length=0)
        """
        return Component(frame, tuple(boxes(content)), minimal_weight(content), content_length(content))

    def components(self, content: Content, length: int | None, start: int, end: End) -> list[Component]:
        r"""
        Return the component of a content, if it occurs.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: FermiGas(RSOSRule(1, 2)).components((), 2, 1, 1)
            []
        """
        if (self.model.n, start, last_height(end)) != (2, 1, 1):
            raise ValueError(
                "particles are defined only for paths of fusion 2 from height 1 to height 1, "
                f"not for fusion={self.model.n}, start={start}, end={end}"
            )
        found = self.component(content, None)
        occurs = length in (None, found.length) and all(box.bound >= 0 for box in found.boxes)
        return [found] if occurs and (found.length or end == 1) else []

    def contents(self, length: int, start: int, end: End) -> Iterator[Component]:
        r"""
        Iterate over the components of one length.

        EXAMPLES::

            sage: from sage_rsos.rsos.particles.fermi_gas import FermiGas
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: len(list(FermiGas(RSOSRule(1, 2)).contents(6, 1, 1)))
            4
        """
        return (c for content in contents(self.model.k, length) for c in self.components(content, length, start, end))
