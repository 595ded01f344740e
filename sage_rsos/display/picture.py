r"""
The geometry of pictures

A picture is lines, dots and labels, each with the name of a style. The plot
and TikZ renderers only choose how a style looks. An edge is one unit wide, and
a path of fusion `n` draws the height `l` at `(l - 1)/n`.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from sage_rsos.core.arguments import half, integer
from sage_rsos.core.heights import Heights, doubled_weight
from sage_rsos.core.locations import locate
from sage_rsos.core.modes import heights_to_operators
from sage_rsos.core.notation import format_operators

Point = tuple[float, float]

MARKS = ("weights", "particles", "operators", "ceiling")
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

            sage: from sage_rsos.display.picture import Picture, _sketch
            sage: picture = Picture()
            sage: picture.paste(_sketch((1, 3, 1), 2, []), 10, 0); picture.lines
            [('path', [(10.0, 0), (11.0, 1), (12.0, 0)])]
        """
        self.lines += [(style, [(x * scale + dx, y * scale + dy) for x, y in line]) for style, line in other.lines]
        self.dots += [(style, (x * scale + dx, y * scale + dy)) for style, (x, y) in other.dots]
        self.labels += [(style, (x * scale + dx, y * scale + dy), text) for style, (x, y), text in other.labels]

    def box(self) -> tuple[float, float, float, float]:
        r"""
        Return the least and greatest `x`, then `y`, with a margin for the labels.

        EXAMPLES::

            sage: from sage_rsos.display.picture import _sketch
            sage: _sketch((1, 3, 1), 2, []).box()
            (-0.75, 2.75, -0.5, 1.5)
        """
        xs, ys = zip(*(point for _, line in self.lines for point in line), *(label[1] for label in self.labels))
        return min(xs) - 0.75, max(xs) + 0.75, min(ys) - 0.5, max(ys) + 0.5


def _charge(size: int) -> str:
    r"""
    Return a charge as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.display.picture import _charge
        sage: _charge(3), _charge(4)
        ('\\frac{3}{2}', '2')
    """
    return rf"\frac{{{size}}}{{2}}" if size % 2 else str(size // 2)


def _sketch(
    heights: Heights, n: int, marks: Collection[str], first: int = 0, last: int | None = None, unit: float = 1
) -> Picture:
    r"""
    Return the edges from ``first`` to ``last`` with their marks, but no axes.

    EXAMPLES::

        sage: from sage_rsos.display.picture import _sketch
        sage: _sketch((1, 3, 3, 1), 2, ["particles"]).labels
        [('charge', (1.5, 1.625), '\\frac{3}{2}')]
    """
    last = len(heights) - 1 if last is None else last
    points = [(float(i), (x - 1) * unit / n) for i, x in enumerate(heights)]
    picture = Picture()
    picture.lines.append(("path", points[first : last + 1]))
    if first == last:
        picture.dots.append(("vertex", points[first]))
    for mode, power in heights_to_operators(heights):
        if first <= mode <= last and "weights" in marks:
            picture.dots.append(("full" if abs(power) == n else "half", points[mode]))
        if first < mode <= last and "operators" in marks:
            # Neighbours take turns in two rows, so that they do not overlap.
            picture.labels.append(
                ("operator", (mode, -2.3 + mode % 2 * 0.9), format_operators(((mode, power),), "latex"))
            )
    for centre, size, baseline, left, right in locate(heights) if "particles" in marks else ():
        if 2 * first <= centre < 2 * last:
            picture.labels.append(("charge", (centre / 2, points[centre // 2][1] + 0.625), _charge(size)))
        left, right = max(left, first), min(right, last)
        if size > 1 and baseline and left < right:
            y, drop = baseline * unit, 0.08 * min(size, 6)  # nested baselines stay apart
            line = [(left, y), (left + 0.3, y - drop), (right - 0.3, y - drop), (right, y)]
            picture.lines.append(("baseline", line))
    return picture


def _add_axes(picture: Picture, first: int, last: int, top: int, n: int, unit: float, stride: int) -> None:
    r"""
    Add axes for the positions ``first..last`` and every ``stride``-th height down from ``top``.

    EXAMPLES::

        sage: from sage_rsos.display.picture import Picture, _add_axes
        sage: picture = Picture()
        sage: _add_axes(picture, 0, 2, 3, 2, 1, 2); [text for _, _, text in picture.labels]
        ['0', '1', '2', '1', '3']
    """
    picture.lines.append(("axis", [(first, (top - 1) * unit / n + 0.4), (first, 0), (last + 0.4, 0)]))
    every = 1 if last <= 14 else 5
    for i in range(first, last + 1):
        picture.lines.append(("axis", [(i, 0), (i, -0.12 if i % every else -0.22)]))
        if i % every == 0:
            picture.labels.append(("tick", (i, -0.6), str(i)))
    lowest = 2 - top % 2 if n % 2 == 0 else 1
    for height in range(lowest, top + 1, stride):
        y = (height - 1) * unit / n
        picture.lines.append(("axis", [(first - 0.15, y), (first, y)]))
        picture.labels.append(("tick", (first - 0.45 - 0.17 * len(str(height)), y), str(height)))


def of_path(heights: Heights, k: int, n: int, marks: Collection[str], wrap: Any) -> Picture:
    r"""
    Return the picture of a path, in rows of at most ``wrap`` edges.

    EXAMPLES::

        sage: from sage_rsos.display.picture import of_path
        sage: of_path((1, 3, 3, 1), 1, 2, ["weights"], 0).dots
        [('half', (1.0, 1)), ('half', (2.0, 1))]
    """
    length = integer(len(heights) - 1, "the length of a path to draw", 0, MAX_DRAWN_LENGTH)
    wrap = integer(wrap, "wrap") or length or 1
    ceiling = k + n + 1
    top = max(heights)
    if "ceiling" in marks:
        top = ceiling - (ceiling - top) % 2 * (1 - n % 2)
    unit = min(1, _TALLEST * n / max(1, top - 1))
    stride = (2 - n % 2) * -(-int(0.6 * n / unit + 0.999) // (2 - n % 2))
    picture, floor = Picture(), None
    for first in range(0, length or 1, wrap):
        last = min(first + wrap, length)
        row = _sketch(heights, n, marks, first, last, unit)
        row_top = top if "ceiling" in marks else max(heights[first : last + 1])
        _add_axes(row, first, last, row_top, n, unit, stride)
        if "ceiling" in marks:
            y = (ceiling - 1) * unit / n
            row.lines.append(("ceiling", [(first, y), (last + 0.4, y)]))
        _, _, low, high = row.box()
        shift = 0 if floor is None else floor - high
        picture.paste(row, -first, shift)
        floor = shift + low
    return picture


def of_sequence(paths: Sequence[Heights], marks: Collection[str]) -> Picture:
    r"""
    Return vacuum paths of fusion 2 and of one length, side by side, each with its weight below.

    EXAMPLES::

        sage: from sage_rsos.display.picture import of_sequence
        sage: of_sequence([(1, 3, 1)], []).labels
        [('tick', (1.0, -0.7), 'w = 0')]
    """
    width, height = len(paths[0]) + 1, max(map(max, paths)) / 2 + 2.5
    columns = max(1, 48 // width)
    picture = Picture()
    for index, heights in enumerate(paths):
        frame = _sketch(heights, 2, marks)
        frame.lines.insert(0, ("axis", [(0, 0), (len(heights) - 1, 0)]))
        frame.labels.append(("tick", (len(heights) / 2 - 0.5, -0.7), f"w = {half(doubled_weight(heights))}"))
        picture.paste(frame, index % columns * width, -(index // columns) * height)
    return picture


def of_graph(layers: Sequence[Sequence[Heights]], arrows: Sequence[tuple[Heights, Heights, Any]]) -> Picture:
    r"""
    Return vacuum paths of fusion 2 in layers, joined by arrows labelled (charge, i).

    EXAMPLES::

        sage: from sage_rsos.display.picture import of_graph
        sage: of_graph([[(1, 3, 3, 1, 3, 1)], [(1, 3, 1, 3, 3, 1)]], []).lines[0][0]
        'axis'
    """
    scale = 0.6
    length = len(layers[0][0]) - 1
    tall = scale * max(max(heights) for layer in layers for heights in layer) / 2
    picture, places = Picture(), {}
    for depth, layer in enumerate(layers):
        for index, heights in enumerate(layer):
            x, y = (index - (len(layer) - 1) / 2) * (scale * length + 2.5), -depth * (tall + 3)
            places[heights] = (x, y)
            frame = _sketch(heights, 2, [])
            frame.lines.insert(0, ("axis", [(0, 0), (length, 0)]))
            picture.paste(frame, x - scale * length / 2, y, scale)
    for source, target, (charge, i) in arrows:
        (x0, y0), (x1, y1) = places[source], places[target]
        lean = max(-1, min(1, (x1 - x0) / 8)) * scale * length / 4
        x0, y0, x1, y1 = x0 + lean, y0 - 0.3, x1 - lean, y1 + tall
        picture.lines.append(("arrow", [(x0, y0), (x1, y1)]))
        picture.labels.append(
            ("edge", (0.65 * x0 + 0.35 * x1, 0.65 * y0 + 0.35 * y1), f"{_charge(int(2 * charge))}, {i}")
        )
    return picture
