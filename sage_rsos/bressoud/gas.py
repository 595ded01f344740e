r"""
The boxes of the peaks of Bressoud paths

Let `n_e` peaks have the relative height `e`, and put `N_e = n_e + \dots + n_{k-1}`. Round `e` of the peeling
removes two edges for each of these `N_e` peaks, and from the round `i` on the first edge too. Of a path
that is padded to the length `L` it leaves

.. MATH::

    m_e = L - 2(N_1 + \dots + N_e) - \max(0, e - i + 1)

edges, among which the particles of charge `e` stand. So their displacements lie in `0..m_e`, or in half of that
range if a move weighs 2. The content fits into the length exactly when `m_{k-1} \ge 0`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.bressoud.particles import particles_to_path, path_to_particles, unit
from sage_rsos.bressoud.rule import PeakRule
from sage_rsos.gas.model import Box, Component, Configuration, Content, Gas
from sage_rsos.lattice.ends import End, Heights
from sage_rsos.util.arguments import integer, rational
from sage_rsos.util.limits import check_cost


def least_weight(rule: PeakRule, content: Content) -> int:
    r"""
    Return `N_1^2 + \dots + N_{k-1}^2 + N_i + \dots + N_{k-1}`.

    EXAMPLES::

        sage: from sage_rsos.bressoud.gas import least_weight
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: least_weight(PeakRule(7, 3), ((1, 1), (2, 1)))
        5
    """
    # In the n_e this is the sum of min(e, f) n_e n_f over all pairs, and of max(0, e - i + 1) n_e.
    weight = larger = 0
    for charge, number in reversed(content):
        weight += number * (charge * (number + 2 * larger) + max(0, charge - rule.i + 1))
        larger += number
    return weight


def _component(rule: PeakRule, content: Content, length: int | None) -> Component | None:
    r"""
    Return the boxes of a content among the paths of at most ``length`` edges, or ``None`` if it does not fit.

    EXAMPLES::

        sage: from sage_rsos.bressoud.gas import _component
        sage: from sage_rsos.bressoud.rule import PeakRule
        sage: _component(PeakRule(7, 3), ((1, 1), (2, 1)), 9).boxes
        (Box(size=2, number=1, bound=3, unit=1), Box(size=1, number=1, bound=5, unit=1))
    """
    boxes, smaller = [], sum(charge * number for charge, number in content)
    if length is not None and length < rule.start() + 2 * smaller:
        return None
    larger = 0
    for charge, number in reversed(content):
        # N_1 + ... + N_e counts each smaller peak by its own charge, and each other peak e times.
        smaller, larger = smaller - charge * number, larger + number
        removed = 2 * (smaller + charge * larger) + max(0, charge - rule.i + 1)
        bound = inf if length is None else (length - removed) // unit(rule, charge)
        boxes.append(Box(charge, number, bound, unit(rule, charge)))
    return Component(None, tuple(boxes), least_weight(rule, content), length or 0)


@dataclass(frozen=True)
class PeakGas(Gas):
    r"""
    The peaks of the Bressoud paths of at most ``max_length`` edges; a charge is a relative height.

    EXAMPLES::

        sage: from sage_rsos import BressoudPaths
        sage: BressoudPaths(7, 3).gas()
        PeakGas(model=PeakRule(modulus=7, i=3), max_length=None)
    """

    max_length: int | None

    def size(self, charge: Any) -> int:
        r"""
        Return a relative height, checked.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.size(2)
            2
        """
        return integer(rational(charge, "a relative height"), "a relative height", 1, self.model.modulus // 2 - 1)

    def charge(self, size: int) -> Integer:
        r"""
        Return a relative height as Sage's integer.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.charge(2)
            2
        """
        return Integer(size)

    def encode(self, heights: Heights) -> Configuration:
        r"""
        Return the displacements; they need no frame.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.encode((0, 0, 1, 0))
            (((1, (1,)),), None)
        """
        return path_to_particles(self.model, heights), None

    def decode(self, configuration: Configuration) -> Heights:
        r"""
        Undo :meth:`encode`.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.decode(gas.encode((0, 0, 1, 0)))
            (0, 0, 1, 0)
        """
        return particles_to_path(self.model, configuration[0])

    def component(self, content: Content, frame: Any) -> Component | None:
        r"""
        Return the boxes of a content.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.component(((1, 2),), None).boxes
            (Box(size=1, number=2, bound=inf, unit=1),)
        """
        return _component(self.model, content, self.max_length)

    def components(self, content: Content, length: int | None, start: int, end: End) -> list[Component]:
        r"""
        Return the one component of a content, if it fits into the length.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: gas.components(((1, 2),), 3, 0, 0)
            []
        """
        found = _component(self.model, content, length)
        return [] if found is None else [found]

    def contents(self, length: int, start: int, end: End, weight: float = inf) -> Iterator[Component]:
        r"""
        Iterate over the components that fit into the length, and whose least weight is at most ``weight``.

        EXAMPLES::

            sage: from sage_rsos import BressoudPaths
            sage: gas = BressoudPaths(7, 3).gas()
            sage: sorted(component.weight for component in gas.contents(4, 0, 0))
            [0, 1, 2, 4]
        """
        rule = self.model
        stack: list[Content] = [()]
        seen = 0
        while stack:
            content = stack.pop()
            component = _component(rule, content, length)
            if component is None or component.weight > weight:
                continue
            yield component
            seen += 1
            check_cost(f"the contents of length {length}", memory=4000 * seen)
            # Peaks are added from the largest down, so each content is met once.
            smallest = content[0][0] if content else int(min(rule.modulus // 2, length // 2 + 1, weight + 1))
            stack += [((charge, 1), *content) for charge in range(1, smallest)]
            if content:
                stack.append(((smallest, content[0][1] + 1), *content[1:]))
