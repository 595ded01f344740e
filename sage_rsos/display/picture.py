r"""
The geometry of pictures

A picture is lines, dots and labels, each with the name of a style. The plot
and TikZ renderers only choose how a style looks. An edge is one unit wide, and
a full step one unit high.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from math import dist
from typing import Any

from sage_rsos.display.diagram import Diagram
from sage_rsos.display.options import DisplayOptions
from sage_rsos.util.arguments import integer

Point = tuple[float, float]

MAX_DRAWN_LENGTH = 5000
#: Taller strips are squeezed to this many units.
_TALLEST = 14
#: The most units across a row; a row with more edges is squeezed.
_WIDEST = 60
#: The colours of particles and charges, after Okabe and Ito's, which colour-blind readers can tell apart.
PALETTE = ("0072B2", "D55E00", "009E73", "CC79A7", "B08000", "6A3D9A", "3A9AD0", "8C510A")


class Picture:
    r"""
    Lists of ``lines`` (style, points), ``dots`` (style, point) and ``labels`` (style, point, LaTeX).

    A style may end in a colon and the number of a colour.

    EXAMPLES::

        sage: from sage_rsos.display.picture import Picture
        sage: Picture().lines
        []
    """

    def __init__(self) -> None:
        r"""
        Start empty.

        TESTS::

            sage: from sage_rsos.display.picture import Picture
            sage: Picture().dots
            []
        """
        self.lines: list[tuple[str, list[Point]]] = []
        self.dots: list[tuple[str, Point]] = []
        self.labels: list[tuple[str, Point, str]] = []
        #: A line to print below, as text and as LaTeX.
        self.notation: tuple[str, str] | None = None

    def paste(self, other: Picture, dx: float, dy: float, scale: float = 1, across: float = 1) -> None:
        r"""
        Add ``other``, scaled, squeezed by ``across`` and then moved.

        EXAMPLES::

            sage: from sage_rsos.display.diagram import Diagram
            sage: from sage_rsos.display.picture import Picture, _sketch
            sage: picture = Picture()
            sage: picture.paste(_sketch(Diagram((1, 3, 1), 2)), 10, 0); picture.lines
            [('path', [(10.0, 0), (11.0, 1), (12.0, 0)])]
        """
        self.lines += [
            (style, [(x * scale * across + dx, y * scale + dy) for x, y in line]) for style, line in other.lines
        ]
        self.dots += [(style, (x * scale * across + dx, y * scale + dy)) for style, (x, y) in other.dots]
        self.labels += [
            (style, (x * scale * across + dx, y * scale + dy), text) for style, (x, y), text in other.labels
        ]

    def box(self) -> tuple[float, float, float, float]:
        r"""
        Return the least and greatest `x`, then `y`, with a margin for the labels.

        EXAMPLES::

            sage: from sage_rsos.display.diagram import Diagram
            sage: from sage_rsos.display.picture import _sketch
            sage: _sketch(Diagram((1, 3, 1), 2)).box()
            (-0.75, 2.75, -0.5, 1.5)
        """
        xs, ys = zip(*(point for _, line in self.lines for point in line), *(label[1] for label in self.labels))
        return min(xs) - 0.75, max(xs) + 0.75, min(ys) - 0.5, max(ys) + 0.5


def split_style(style: str) -> tuple[str, str | None]:
    r"""
    Return the kind of a style, and its own colour if it has one.

    EXAMPLES::

        sage: from sage_rsos.display.picture import split_style
        sage: split_style("arrow:1"), split_style("axis")
        (('arrow', 'D55E00'), ('axis', None))
    """
    kind, _, index = style.partition(":")
    return kind, PALETTE[int(index) % len(PALETTE)] if index else None


def number(value: Any) -> str:
    r"""
    Return a rational number as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.display.picture import number
        sage: number(3/2), number(2)
        ('\\frac{3}{2}', '2')
    """
    top, _, bottom = str(value).partition("/")
    return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top


def _sketch(diagram: Diagram, first: int = 0, last: int | None = None, unit: float = 1) -> Picture:
    r"""
    Return the edges from ``first`` to ``last`` with their marks, but no axes.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: _sketch(RSOSPath([1, 3, 3, 1]).diagram(["particles"])).labels
        [('charge:0', (1.5, 1.625), '\\frac{3}{2}')]
    """
    last = len(diagram.heights) - 1 if last is None else last
    scale = unit / diagram.step
    points = [(float(i), (x - diagram.floor) * scale) for i, x in enumerate(diagram.heights)]
    picture = Picture()
    picture.lines.append(("path", points[first : last + 1]))
    if first == last:
        picture.dots.append(("vertex", points[first]))
    owners = {i: owner for left, right, owner in diagram.stretches for i in range(max(left, first), min(right, last))}
    for owner, group in groupby(range(first, last), owners.get):
        edges = list(group)
        picture.lines += [(f"particle:{owner}", points[edges[0] : edges[-1] + 2])] * (owner is not None)
    for x in diagram.bands:
        low, high = (x - diagram.floor) * scale, (x + 1 - diagram.floor) * scale
        picture.lines.append(("band", [(first, low), (last, low), (last, high), (first, high)]))
    picture.dots += [(style, points[i]) for i, style in diagram.dots if first <= i <= last]
    picture.labels += [
        ("operator", (i, -2.3 + i % 2 * 0.9), text) for i, text in diagram.footnotes if first < i <= last
    ]
    picture.labels += [
        (f"charge:{owner}", (x, max(points[int(x)][1], points[int(x + 0.5)][1]) + 0.625), text)
        for owner, (x, text) in enumerate(diagram.labels)
        if first <= x < last or x == last == len(points) - 1
    ]
    for left, right, height, depth, owner in diagram.baselines:
        left, right = max(left, first), min(right, last)
        if left < right:
            y, drop = (height - diagram.floor) * scale, 0.08 * min(depth, 6)
            picture.lines.append(
                (f"baseline:{owner}", [(left, y), (left + 0.3, y - drop), (right - 0.3, y - drop), (right, y)])
            )
    return picture


def _add_axes(
    picture: Picture, diagram: Diagram, first: int, last: int, top: int, unit: float, across: float = 1
) -> None:
    r"""
    Add axes for the positions ``first..last`` and the heights up to ``top``.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import Picture, _add_axes
        sage: picture = Picture()
        sage: _add_axes(picture, Diagram((1, 3, 1), 2, 1, 2), 0, 2, 3, 1); [text for _, _, text in picture.labels]
        ['0', '1', '2', '1', '3']
    """
    scale, floor, spacing = unit / diagram.step, diagram.floor, diagram.spacing
    picture.lines.append(("axis", [(first, (top - floor) * scale + 0.4), (first, 0), (last + 0.4, 0)]))
    fine = 1 if across > 0.5 else 10 ** len(str(int(0.5 / across)))
    every = 1 if last <= 14 else 5 * fine if across * fine < 3 else fine
    for i in range(first + -first % fine, last + 1, fine):
        picture.lines.append(("axis", [(i, 0), (i, -0.12 if i % every else -0.22)]))
        if i % every == 0:
            picture.labels.append(("tick", (i, -0.6), str(i)))
    stride = spacing * -(-int((0.6 if len(diagram.heights) < 30 else 0.95) / scale + 0.999) // spacing)
    for height in range(floor + (top - floor) % spacing, top + 1, stride):
        y = (height - floor) * scale
        picture.lines.append(("axis", [(first - 0.15 / across, y), (first, y)]))
        picture.labels.append(("tick", (first - (0.45 + 0.17 * len(str(height))) / across, y), str(height)))


def of_path(diagram: Diagram, wrap: Any) -> Picture:
    r"""
    Return the picture of a path, in rows of at most ``wrap`` edges; ``None`` is the default.

    A row of more than 200 edges with no labels has no room for dots.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import of_path
        sage: of_path(RSOSPath([1, 3, 3, 1]).diagram(["weights"]), 0).dots
        [('half', (1.0, 1.0)), ('half', (2.0, 1.0))]
    """
    heights, ceiling = diagram.heights, diagram.ceiling
    length = integer(len(heights) - 1, "the length of a path to draw", 0, MAX_DRAWN_LENGTH)
    plain = not (diagram.labels or diagram.footnotes)
    if wrap is None:
        wrap = DisplayOptions("wrap")
        # A long path keeps to six rows, so that each has room for its heights.
        wrap = max(wrap, -(-length // 300) * 50) if plain and wrap and length > 8 * wrap else wrap
    wrap = integer(wrap, "wrap") or length or 1
    across = min(1, _WIDEST / min(wrap, length or 1)) if plain else 1
    top = max(heights) if ceiling is None else ceiling - (ceiling - heights[0]) % diagram.spacing
    unit = min(1, _TALLEST * diagram.step / max(1, top - diagram.floor))
    picture, floor = Picture(), None
    for first in range(0, length or 1, wrap):
        last = min(first + wrap, length)
        row = _sketch(diagram, first, last, unit)
        _add_axes(row, diagram, first, last, max(heights[first : last + 1]) if ceiling is None else top, unit, across)
        if ceiling is not None:
            y = (ceiling - diagram.floor) * unit / diagram.step
            row.lines.append(("ceiling", [(first, y), (last + 0.4, y)]))
        row.dots = row.dots if across > 0.3 else []
        _, _, low, high = row.box()
        shift = 0 if floor is None else floor - high
        picture.paste(row, -first * across, shift, 1, across)
        floor = shift + low
    return picture


def _frame(diagram: Diagram) -> Picture:
    r"""
    Return a path on a bare floor line.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import _frame
        sage: _frame(Diagram((1, 3, 1), 2)).lines
        [('path', [(0.0, 0), (1.0, 1), (2.0, 0)]), ('axis', [(0, 0), (2, 0)])]
    """
    frame, last = _sketch(diagram), len(diagram.heights) - 1
    frame.lines.append(("axis", [(0, 0), (last, 0)]))
    if diagram.ceiling is not None:
        y = (diagram.ceiling - diagram.floor) / diagram.step
        frame.lines.append(("ceiling", [(0, y), (last, y)]))
    return frame


def _extent(diagrams: Sequence[Diagram]) -> tuple[int, float]:
    r"""
    Return the width and the height that hold each of the paths.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import _extent
        sage: _extent([Diagram((1, 3, 1), 2)])
        (2, 1.5)
    """
    return max(len(d.heights) for d in diagrams) - 1, max(
        (max(*d.heights, d.ceiling or 0) - d.floor) / d.step for d in diagrams
    ) + 0.5


def of_sequence(diagrams: Sequence[Diagram], captions: Sequence[str]) -> Picture:
    r"""
    Return paths side by side, each with a caption below.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import of_sequence
        sage: of_sequence([Diagram((1, 3, 1), 2)], ["w = 0"]).labels
        [('tick', (1.0, -0.7), 'w = 0')]
    """
    length, tall = _extent(diagrams)
    below = 2 * any(diagram.footnotes for diagram in diagrams)
    width, height = max(length, 3) + 2, tall + 2.5 + below
    columns = max(1, 48 // width, round((len(diagrams) * height / width) ** 0.5))
    picture = Picture()
    for index, (diagram, caption) in enumerate(zip(diagrams, captions)):
        frame = _frame(diagram)
        frame.labels.append(("tick", (len(diagram.heights) / 2 - 0.5, -0.7 - 1.3 * below), caption))
        picture.paste(frame, index % columns * width, -(index // columns) * height)
    return picture


def of_graph(layers: Sequence[Sequence[Diagram]], arrows: Sequence[tuple[Any, Any, Any]]) -> Picture:
    r"""
    Return paths in layers, joined by arrows (source, target, (charge, i)); a path is named (layer, index).

    An arrow shows `i`, and its colour gives the charge.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import of_graph
        sage: of_graph([[Diagram((1, 3, 1), 2)], [Diagram((1, 3, 3), 2)]], [((0, 0), (1, 0), (1, 1))]).labels[0]
        ('edge:0', (0.0, 2.4), '\\mathrm{charge}\\ 1')
    """
    scale = 0.6
    length, tall = _extent([diagram for layer in layers for diagram in layer])
    tall *= scale
    picture, places = Picture(), {}
    # A wide graph is shown smaller, so its labels need more room between the layers.
    gap = max(3, max(map(len, layers)) * (scale * length + 2.5) / 16)
    charges = sorted({label[0] for _, _, label in arrows})
    for colour, charge in enumerate(charges):
        place = ((colour - (len(charges) - 1) / 2) * 2.2 * gap, tall + gap / 2)
        picture.labels.append((f"edge:{colour}", place, rf"\mathrm{{charge}}\ {charge}"))
    for depth, layer in enumerate(layers):
        for index, diagram in enumerate(layer):
            x, y = (index - (len(layer) - 1) / 2) * (scale * length + 2.5), -depth * (tall + gap)
            places[depth, index] = (x, y)
            picture.paste(_frame(diagram), x - scale * length / 2, y, scale)
    taken: dict[int, list[Point]] = {}
    for source, target, label in arrows:
        (x0, y0), (x1, y1) = places[source], places[target]
        lean = max(-1, min(1, (x1 - x0) / 8)) * scale * length / 4
        x0, y0, x1, y1 = x0 + lean, y0 - 0.3, x1 - lean, y1 + tall
        colour = charges.index(label[0])
        picture.lines.append((f"arrow:{colour}", [(x0, y0), (x1, y1)]))
        # The label takes the point of its arrow that is farthest from the labels already there.
        spots = [(x0 + (x1 - x0) * t / 10, y0 + (y1 - y0) * t / 10) for t in (4, 3, 5, 2, 6, 7)]
        near = taken.setdefault(source[0], [])
        near.append(max(spots, key=lambda spot: min([gap / 3, *(dist(spot, other) for other in near)])))
        picture.labels.append((f"edge:{colour}", near[-1], str(label[1])))
    return picture
