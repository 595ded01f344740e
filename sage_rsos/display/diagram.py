r"""
What a picture shows of one path
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


def number(value: Any) -> str:
    r"""
    Return a positive rational number as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import number
        sage: number(3/2), number(2)
        ('\\frac{3}{2}', '2')
    """
    top, _, bottom = str(value).partition("/")
    return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top


@dataclass
class Diagram:
    r"""
    A sequence of heights with marks; positions count edges, and heights are the path's own.

    A difference of ``step`` is drawn one unit high, above the height ``floor``. The axis
    names heights ``spacing`` apart.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: Diagram((1, 3, 1), 2, 1, 2).dots
        []
    """

    heights: tuple[int, ...]
    step: int = 1
    floor: int = 1
    spacing: int = 1
    ceiling: int | None = None
    #: Pairs (position, style).
    dots: list[tuple[int, str]] = field(default_factory=list)
    #: Pairs (position, LaTeX), for under the axis.
    footnotes: list[tuple[int, str]] = field(default_factory=list)
    #: For each particle, the position of its centre and its charge as LaTeX.
    labels: list[tuple[float, str]] = field(default_factory=list)
    #: For each dotted line, its two ends, its height, how far it sags, and the index of its particle.
    baselines: list[tuple[int, int, int, int, int]] = field(default_factory=list)
    #: For each particle, its first and last positions and its index.
    stretches: list[tuple[int, int, int]] = field(default_factory=list)
    #: The lower heights of the shaded bands.
    bands: list[int] = field(default_factory=list)
    #: For each particle, its charge, which chooses its colour.
    charges: list[Any] = field(default_factory=list)

    def __post_init__(self) -> None:
        r"""
        Give labels that came with no charges a colour each.

        TESTS::

            sage: from sage_rsos.display.diagram import Diagram
            sage: Diagram((1, 3, 1), 2, labels=[(1, "X")]).charges
            [1]
        """
        self.charges = [*self.charges, *range(len(self.charges) + 1, len(self.labels) + 1)]

    def __setstate__(self, state: dict[str, Any]) -> None:
        r"""
        Restore a saved diagram; one of version 1.0 has no charges.

        TESTS::

            sage: from sage_rsos.display.diagram import Diagram
            sage: loads(dumps(Diagram((1, 3, 1), 2))).charges
            []
        """
        vars(self).update({"charges": [], **state})
        self.__post_init__()

    def add_particle(
        self, charge: Any, centre: float, first: int, last: int, baseline: tuple[int, int, int] | None = None
    ) -> None:
        r"""
        Mark a particle.

        INPUT:

        - ``charge`` -- a positive rational number
        - ``centre`` -- the position of its label
        - ``first``, ``last`` -- two positions; it has the edges between them that no smaller particle has
        - ``baseline`` -- (default: none) the two ends and the height of its dotted line

        EXAMPLES::

            sage: from sage_rsos.display.diagram import Diagram
            sage: diagram = Diagram((1, 3, 3, 1), 2)
            sage: diagram.add_particle(3/2, 3/2, 0, 3)
            sage: diagram.labels, diagram.stretches
            ([(3/2, '\\frac{3}{2}')], [(0, 3, 0)])
        """
        index = len(self.labels)
        self.charges.append(charge)
        self.labels.append((centre, number(charge)))
        self.stretches.append((first, last, index))
        if baseline is not None:
            self.baselines.append((*baseline, int(2 * charge), index))
