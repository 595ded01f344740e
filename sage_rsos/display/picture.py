r"""
The geometry of pictures

A picture is lines, dots and labels, each with the name of a style. The plot
and TikZ renderers only choose how a style looks. An edge is one unit wide, and
a full step one unit high.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage_rsos.display.diagram import Diagram
from sage_rsos.util.arguments import integer

Point = tuple[float, float]

MAX_DRAWN_LENGTH = 5000
#: Taller strips are squeezed to this many units.
_TALLEST = 14


class Picture:
    r"""
    Lists of ``lines`` (style, points), ``dots`` (style, point) and ``labels`` (style, point, LaTeX).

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

    def paste(self, other: Picture, dx: float, dy: float, scale: float = 1) -> None:
        r"""
        Add ``other``, scaled and then moved.

        EXAMPLES::

            sage: from sage_rsos.display.diagram import Diagram
            sage: from sage_rsos.display.picture import Picture, _sketch
            sage: picture = Picture()
            sage: picture.paste(_sketch(Diagram((1, 3, 1), 2)), 10, 0); picture.lines
            [('path', [(10.0, 0), (11.0, 1), (12.0, 0)])]
        """
        self.lines += [(style, [(x * scale + dx, y * scale + dy) for x, y in line]) for style, line in other.lines]
        self.dots += [(style, (x * scale + dx, y * scale + dy)) for style, (x, y) in other.dots]
        self.labels += [(style, (x * scale + dx, y * scale + dy), text) for style, (x, y), text in other.labels]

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
        [('charge', (1.5, 1.625), '\\frac{3}{2}')]
    """
    last = len(diagram.heights) - 1 if last is None else last
    scale = unit / diagram.step
    points = [(float(i), (x - diagram.floor) * scale) for i, x in enumerate(diagram.heights)]
    picture = Picture()
    picture.lines.append(("path", points[first : last + 1]))
    if first == last:
        picture.dots.append(("vertex", points[first]))
    picture.dots += [(style, points[i]) for i, style in diagram.dots if first <= i <= last]
    # Neighbours take turns in two rows, so that they do not overlap.
    picture.labels += [
        ("operator", (i, -2.3 + i % 2 * 0.9), text) for i, text in diagram.footnotes if first < i <= last
    ]
    picture.labels += [
        ("charge", (x, points[int(x)][1] + 0.625), text)
        for x, text in diagram.labels
        if first <= x < last or x == last == len(points) - 1
    ]
    for left, right, height, depth in diagram.baselines:
        left, right = max(left, first), min(right, last)
        if left < right:
            y, drop = (height - diagram.floor) * scale, 0.08 * min(depth, 6)  # nested baselines stay apart
            picture.lines.append(("baseline", [(left, y), (left + 0.3, y - drop), (right - 0.3, y - drop), (right, y)]))
    return picture


def _add_axes(picture: Picture, diagram: Diagram, first: int, last: int, top: int, unit: float) -> None:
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
    every = 1 if last <= 14 else 5
    for i in range(first, last + 1):
        picture.lines.append(("axis", [(i, 0), (i, -0.12 if i % every else -0.22)]))
        if i % every == 0:
            picture.labels.append(("tick", (i, -0.6), str(i)))
    stride = spacing * -(-int(0.6 / scale + 0.999) // spacing)
    for height in range(floor + (top - floor) % spacing, top + 1, stride):
        y = (height - floor) * scale
        picture.lines.append(("axis", [(first - 0.15, y), (first, y)]))
        picture.labels.append(("tick", (first - 0.45 - 0.17 * len(str(height)), y), str(height)))


def of_path(diagram: Diagram, wrap: Any) -> Picture:
    r"""
    Return the picture of a path, in rows of at most ``wrap`` edges.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import of_path
        sage: of_path(RSOSPath([1, 3, 3, 1]).diagram(["weights"]), 0).dots
        [('half', (1.0, 1.0)), ('half', (2.0, 1.0))]
    """
    heights, ceiling = diagram.heights, diagram.ceiling
    length = integer(len(heights) - 1, "the length of a path to draw", 0, MAX_DRAWN_LENGTH)
    wrap = integer(wrap, "wrap") or length or 1
    top = max(heights) if ceiling is None else ceiling - (ceiling - heights[0]) % diagram.spacing
    unit = min(1, _TALLEST * diagram.step / max(1, top - diagram.floor))
    picture, floor = Picture(), None
    for first in range(0, length or 1, wrap):
        last = min(first + wrap, length)
        row = _sketch(diagram, first, last, unit)
        _add_axes(row, diagram, first, last, max(heights[first : last + 1]) if ceiling is None else top, unit)
        if ceiling is not None:
            y = (ceiling - diagram.floor) * unit / diagram.step
            row.lines.append(("ceiling", [(first, y), (last + 0.4, y)]))
        _, _, low, high = row.box()
        shift = 0 if floor is None else floor - high
        picture.paste(row, -first, shift)
        floor = shift + low
    return picture


def _frame(diagram: Diagram) -> Picture:
    r"""
    Return a path on a bare floor line.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import _frame
        sage: _frame(Diagram((1, 3, 1), 2)).lines
        [('axis', [(0, 0), (2, 0)]), ('path', [(0.0, 0), (1.0, 1), (2.0, 0)])]
    """
    frame = _sketch(diagram)
    frame.lines.insert(0, ("axis", [(0, 0), (len(diagram.heights) - 1, 0)]))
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
    return max(len(d.heights) for d in diagrams) - 1, max((max(d.heights) - d.floor) / d.step for d in diagrams) + 0.5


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
    width, height = length + 2, tall + 2.5
    columns = max(1, 48 // width)
    picture = Picture()
    for index, (diagram, caption) in enumerate(zip(diagrams, captions)):
        frame = _frame(diagram)
        frame.labels.append(("tick", (len(diagram.heights) / 2 - 0.5, -0.7), caption))
        picture.paste(frame, index % columns * width, -(index // columns) * height)
    return picture


def of_graph(layers: Sequence[Sequence[Diagram]], arrows: Sequence[tuple[Any, Any, str]]) -> Picture:
    r"""
    Return paths in layers, joined by arrows (source, target, label); a path is named (layer, index).

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import of_graph
        sage: of_graph([[Diagram((1, 3, 1), 2)], [Diagram((1, 3, 3), 2)]], [((0, 0), (1, 0), "1")]).labels
        [('edge', (0.0, -1.2449999999999999), '1')]
    """
    scale = 0.6
    length, tall = _extent([diagram for layer in layers for diagram in layer])
    tall *= scale
    picture, places = Picture(), {}
    for depth, layer in enumerate(layers):
        for index, diagram in enumerate(layer):
            x, y = (index - (len(layer) - 1) / 2) * (scale * length + 2.5), -depth * (tall + 3)
            places[depth, index] = (x, y)
            picture.paste(_frame(diagram), x - scale * length / 2, y, scale)
    for source, target, label in arrows:
        (x0, y0), (x1, y1) = places[source], places[target]
        lean = max(-1, min(1, (x1 - x0) / 8)) * scale * length / 4
        x0, y0, x1, y1 = x0 + lean, y0 - 0.3, x1 - lean, y1 + tall
        picture.lines.append(("arrow", [(x0, y0), (x1, y1)]))
        picture.labels.append(("edge", (0.65 * x0 + 0.35 * x1, 0.65 * y0 + 0.35 * y1), label))
    return picture
