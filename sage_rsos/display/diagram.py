r"""
What a picture shows of one path
"""

from __future__ import annotations

from dataclasses import dataclass, field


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
    #: Pairs (position, LaTeX), for above the path.
    labels: list[tuple[float, str]] = field(default_factory=list)
    #: The ends, the height and the depth of each dotted line.
    baselines: list[tuple[int, int, int, int, int]] = field(default_factory=list)
    #: Stretches (first position, last position, index of the label) in a particle's colour; later ones cover earlier.
    stretches: list[tuple[int, int, int]] = field(default_factory=list)
    #: The lower heights of the shaded bands.
    bands: list[int] = field(default_factory=list)
