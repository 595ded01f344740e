r"""
The geometry of pictures

A picture is lines, dots and labels, each with the name of a style. The plot
and TikZ renderers only choose how a style looks. An edge is one unit wide, and
a full step one unit high.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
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
_WIDEST = 50
#: The units across a row that is too long for dots, and across a gallery. At this width a page shows them unreduced.
_PAGE = 32
#: The colours of the charges 1/2, 1, 3/2, ..., after Okabe and Ito's, which colour-blind readers can tell apart.
#: They are nine, an odd number, so that the whole charges 1 to 9 differ too.
PALETTE = ("CC79A7", "009E73", "D55E00", "6A3D9A", "0072B2", "9A9200", "3A9AD0", "C01840", "8C510A")
_NO_PARTICLE = "black edges belong to no particle"


class Picture:
    r"""
    Lists of ``lines`` (style, points), ``dots`` (style, point) and ``labels`` (style, point, LaTeX).

    A style may end in a colon and a charge, whose colour it then has.

    EXAMPLES::

        sage: from sage_rsos.display.picture import Picture
        sage: Picture().lines
        []
    """

    #: A line of small print that explains the colours.
    remark: str | None = None
    #: The factor for the thickness of the path, below 1 where its edges are crowded.
    stroke = 1.0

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
        self.remark = self.remark or other.remark

    def styles(self) -> set[tuple[str, str]]:
        r"""
        Return the styles in use, each as its kind and its charge.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: sorted(RSOSPath([1, 3, 1])._picture({}).styles())
            [('axis', ''), ('path', ''), ('tick', '')]
        """
        items: list[tuple[Any, ...]] = [*self.lines, *self.dots, *self.labels]
        return {split_style(item[0]) for item in items}

    def colours(self) -> dict[str, str]:
        r"""
        Return the colour of each charge that the styles name.

        A multiple of 1/2 has the same colour in every picture, unless a smaller charge took it first.
        Other charges get the colours that are left.

        EXAMPLES::

            sage: from sage_rsos.display.picture import Picture
            sage: picture = Picture()
            sage: picture.lines = [("arrow:1/3", []), ("arrow:1", []), ("axis", [])]
            sage: picture.colours()
            {'1': '009E73', '1/3': 'CC79A7'}
        """
        charges = sorted({charge for _, charge in self.styles()} - {""}, key=Fraction)
        found: dict[str, str] = {}
        for charge in charges:
            doubled = 2 * Fraction(charge)
            own = PALETTE[(doubled.numerator - 1) % len(PALETTE)]
            if doubled.denominator == 1 and own not in found.values():
                found[charge] = own
        free = [colour for colour in PALETTE if colour not in found.values()] or PALETTE
        others = [charge for charge in charges if charge not in found]
        return found | {charge: free[i % len(free)] for i, charge in enumerate(others)}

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


def split_style(style: str) -> tuple[str, str]:
    r"""
    Return the kind of a style, and its charge, which may be empty.

    EXAMPLES::

        sage: from sage_rsos.display.picture import split_style
        sage: split_style("arrow:3/2"), split_style("axis")
        (('arrow', '3/2'), ('axis', ''))
    """
    kind, _, charge = style.partition(":")
    return kind, charge


def _sketch(diagram: Diagram, first: int = 0, last: int | None = None, unit: float = 1, roomy: bool = False) -> Picture:
    r"""
    Return the edges from ``first`` to ``last`` with their marks, but no axes; a full step is ``unit`` high.

    Unless the picture is ``roomy``, the operators of even positions go one line lower, clear of their neighbours.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: _sketch(RSOSPath([1, 3, 3, 1]).diagram(["operators"])).labels
        [('operator', (1, -1.7), 'a_{1}'), ('operator', (2, -2.8), 'a_{2}^{*}')]
    """
    last = len(diagram.heights) - 1 if last is None else last
    scale = unit / diagram.step
    points = [(float(i), (x - diagram.floor) * scale) for i, x in enumerate(diagram.heights)]
    picture = Picture()
    picture.lines.append(("path", points[first : last + 1]))
    if first == last:
        picture.dots.append(("vertex", points[first]))
    for x in diagram.bands:
        low, high = (x - diagram.floor) * scale, (x + 1 - diagram.floor) * scale
        picture.lines.append(("band", [(first, low), (last, low), (last, high), (first, high)]))
    picture.dots += [(style, points[i]) for i, style in diagram.dots if first <= i <= last]
    picture.labels += [
        ("operator", (i, -1.7 if roomy or i % 2 else -2.8), text) for i, text in diagram.footnotes if first < i <= last
    ]
    if diagram.labels:
        _add_particles(picture, diagram, points, first, last, scale)
    return picture


def _add_particles(
    picture: Picture, diagram: Diagram, points: list[Point], first: int, last: int, scale: float
) -> None:
    r"""
    Add the colours, charges and baselines from ``first`` to ``last``; ``points`` are the vertices of the whole path.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: _sketch(RSOSPath([1, 3, 3, 1]).diagram(["particles"])).labels  # indirect doctest
        [('charge:3/2', (1.5, 1.875), '\\frac{3}{2}')]
    """
    charges = diagram.charges
    owners = {}
    for left, right, owner in sorted(diagram.stretches, key=lambda stretch: -charges[stretch[2]]):
        owners.update({edge: owner for edge in range(max(left, first), min(right, last))})
    for key, group in groupby(range(first, last), owners.get):
        edges = list(group)
        if key is None:
            picture.remark = _NO_PARTICLE
        else:
            picture.lines.append((f"particle:{charges[key]}", points[edges[0] : edges[-1] + 2]))
    for charge, (x, text) in zip(charges, diagram.labels):
        if first <= x < last or x == last == len(points) - 1:
            top = max(points[int(x)][1], points[int(x + 0.5)][1])
            picture.labels.append((f"charge:{charge}", (x, top + (0.875 if "frac" in text else 0.625)), text))
    for left, right, height, depth, owner in diagram.baselines:
        left, right = max(left, first), min(right, last)
        if left < right:
            y, sag = (height - diagram.floor) * scale, 0.08 * min(depth, 6)
            line = [(left, y), (left + 0.3, y - sag), (right - 0.3, y - sag), (right, y)]
            picture.lines.append((f"baseline:{charges[owner]}", line))


def _add_ceiling(picture: Picture, left: float, right: float, y: float) -> None:
    r"""
    Add the ceiling at the height ``y``, broken where a label lies on it.

    EXAMPLES::

        sage: from sage_rsos.display.picture import Picture, _add_ceiling
        sage: picture = Picture()
        sage: picture.labels = [("charge:1", (2, 1), "1")]
        sage: _add_ceiling(picture, 0, 4, 1); picture.lines
        [('ceiling', [(0, 1), (1.5, 1)]), ('ceiling', [(2.5, 1), (4, 1)])]
    """
    struck = [x for style, (x, height), _ in picture.labels if style.startswith("charge") and abs(height - y) < 0.75]
    for x in sorted(struck):
        if left < x - 0.5:
            picture.lines.append(("ceiling", [(left, y), (x - 0.5, y)]))
        left = x + 0.5
    if left < right:
        picture.lines.append(("ceiling", [(left, y), (right, y)]))


def _round_up(least: float) -> int:
    r"""
    Return the first of 1, 2, 5, 10, 20, 50, ... that is at least ``least``.

    EXAMPLES::

        sage: from sage_rsos.display.picture import _round_up
        sage: _round_up(0.3), _round_up(130)
        (1, 200)
    """
    power = 1
    while 5 * power < least:
        power *= 10
    return next(digit * power for digit in (1, 2, 5) if digit * power >= least)


def _add_axes(
    picture: Picture, diagram: Diagram, first: int, last: int, top: int, unit: float, across: float = 1
) -> None:
    r"""
    Add axes for the positions ``first..last`` and the heights up to ``top``; an edge will be ``across`` wide.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import Picture, _add_axes
        sage: picture = Picture()
        sage: _add_axes(picture, Diagram((1, 3, 1), 2, 1, 2), 0, 2, 3, 1); [text for _, _, text in picture.labels]
        ['0', '1', '2', '1', '3']
    """
    scale, floor, spacing = unit / diagram.step, diagram.floor, diagram.spacing
    end = last + 0.4 / across
    tip = (top if diagram.ceiling is None else diagram.ceiling) - floor
    picture.lines.append(("axis", [(first, tip * scale + 0.4), (first, 0), (end, 0)]))
    if floor < 0 <= top:
        picture.lines.append(("zero", [(first, -floor * scale), (end, -floor * scale)]))
    named = 1 if last <= 14 else _round_up(3 / across)
    ticked = max(1, named // 2 if str(named)[0] == "2" else named // 5)
    for i in range(first + -first % ticked, last + 1, ticked):
        picture.lines.append(("axis", [(i, 0), (i, -0.12 if i % named else -0.22)]))
        if i % named == 0:
            picture.labels.append(("tick", (i, -0.7), str(i)))
    # The names of two heights need this much room between them.
    room = 0.5 if len(diagram.heights) < 20 else 0.65
    stride = spacing * _round_up(room / (scale * spacing))
    lowest = floor + (-floor % stride if spacing == 1 else (top - floor) % spacing)
    for height in range(lowest, top + 1, stride):
        y = (height - floor) * scale
        picture.lines.append(("axis", [(first - 0.15 / across, y), (first, y)]))
        margin = 0.45 + 0.17 * len(str(abs(height))) + (0.3 if height < 0 else 0)
        picture.labels.append(("tick", (first - margin / across, y), str(height)))


def of_path(diagram: Diagram, wrap: Any) -> Picture:
    r"""
    Return the picture of a path, in rows of at most ``wrap`` edges; ``None`` is the default.

    A row of more than 150 edges with no labels has no room for dots. It is drawn as the graph
    of a function: with a thin line, and taller.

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
        if plain and wrap and length > 8 * wrap:
            # A long path keeps to six rows, so that each has room for its heights.
            wrap = max(wrap, -(-length // 300) * 50)
    wrap = min(integer(wrap, "wrap") or length, length) or 1
    diagram = replace(diagram, floor=min(diagram.floor, *heights))
    top = max(heights) if ceiling is None else ceiling - (ceiling - heights[0]) % diagram.spacing
    steps = max(1, top - diagram.floor) / diagram.step
    picture, across, unit = Picture(), min(1, _WIDEST / wrap) if plain else 1, min(1, _TALLEST / steps)
    crowded = plain and wrap > 3 * _WIDEST
    if crowded:
        across, unit = _PAGE / wrap, min(3, 10 / steps) if wrap == length else min(1, 5 / steps)
        picture.stroke = max(0.15, min(0.6, (60 / wrap) ** 0.5))
    floor = None
    for first in range(0, length or 1, wrap):
        last = min(first + wrap, length)
        row = _sketch(diagram, first, last, unit, roomy=wrap <= 14)
        _add_axes(row, diagram, first, last, max(heights[first : last + 1]) if ceiling is None else top, unit, across)
        if ceiling is not None:
            _add_ceiling(row, first, last + 0.4 / across, (ceiling - diagram.floor) * unit / diagram.step)
        if crowded:
            row.dots = []
        _, _, low, high = row.box()
        shift = 0 if floor is None else floor - high
        picture.paste(row, -first * across, shift, 1, across)
        floor = shift + low
    return picture


def _frames(diagrams: Sequence[Diagram]) -> tuple[list[Picture], int, float]:
    r"""
    Return the paths on bare floor lines and at one scale, with the width and the height that hold each.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import _frames
        sage: frames, width, height = _frames([Diagram((1, 3, 1), 2)])
        sage: frames[0].lines, width, height
        ([('path', [(0.0, 0), (1.0, 1), (2.0, 0)]), ('axis', [(0, 0), (2, 0)])], 2, 1.5)
    """
    floor = min(min(d.floor, *d.heights) for d in diagrams)
    steps = max(((max(d.heights) if d.ceiling is None else d.ceiling) - floor) / d.step for d in diagrams)
    unit = min(1, _TALLEST / 2 / max(1, steps))
    frames = []
    for diagram in diagrams:
        frame, last = _sketch(replace(diagram, floor=floor), unit=unit), len(diagram.heights) - 1
        scale = unit / diagram.step
        # No height is named here, so the line shows the height 0 if paths go below it.
        level = min(max(0, -floor) * scale, steps * unit)
        frame.lines.append(("axis", [(0, level), (last, level)]))
        if diagram.ceiling is not None:
            _add_ceiling(frame, 0, last, (diagram.ceiling - floor) * scale)
        frames.append(frame)
    return frames, max(len(d.heights) for d in diagrams) - 1, steps * unit + 0.5


def of_sequence(diagrams: Sequence[Diagram], captions: Sequence[str]) -> Picture:
    r"""
    Return paths side by side, each with a caption below.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import of_sequence
        sage: of_sequence([Diagram((1, 3, 1), 2)], ["w = 0"]).labels
        [('caption', (1.0, -0.8), 'w = 0')]
    """
    frames, length, tall = _frames(diagrams)
    above = 1 if any(diagram.labels for diagram in diagrams) else 0
    below = 3 if any(diagram.footnotes for diagram in diagrams) else 0
    width, height = max(length, 3) + 1.5, above + tall + 2 + below
    # As many columns as fit a page, but more if the gallery would be over twice as tall as it is wide.
    columns = max(1, int((_PAGE + 3) / width), int((len(diagrams) * height / width / 2) ** 0.5))
    picture = Picture()
    for index, (diagram, frame, caption) in enumerate(zip(diagrams, frames, captions)):
        frame.labels.append(("caption", ((len(diagram.heights) - 1) / 2, -0.8 - below), caption))
        picture.paste(frame, index % columns * width, -(index // columns) * height)
    return picture


def of_graph(layers: Sequence[Sequence[Diagram]], arrows: Sequence[tuple[Any, Any, Any]]) -> Picture:
    r"""
    Return paths in layers, joined by arrows (source, target, (charge, i)); a path is named (layer, index).

    An arrow shows `i`, and its colour gives the charge. A third entry of its index is not shown.

    EXAMPLES::

        sage: from sage_rsos.display.diagram import Diagram
        sage: from sage_rsos.display.picture import of_graph
        sage: of_graph([[Diagram((1, 3, 1), 2)], [Diagram((1, 3, 3), 2)]], [((0, 0), (1, 0), (1, 1))]).labels[0]
        ('edge:1', (0.0, 2.4), '\\mathrm{charge}\\ 1')
    """
    scale = 0.6
    frames, length, tall = _frames([diagram for layer in layers for diagram in layer])
    tall, remaining = scale * tall, iter(frames)
    picture, places = Picture(), {}
    # A wide graph is shown smaller, so its labels need more room between the layers.
    gap = max(3, max(map(len, layers)) * (scale * length + 2.5) / 16)
    charges = sorted({label[0] for _, _, label in arrows})
    for index, charge in enumerate(charges):
        place = ((index - (len(charges) - 1) / 2) * 2.2 * gap, tall + gap / 2)
        picture.labels.append((f"edge:{charge}", place, rf"\mathrm{{charge}}\ {charge}"))
    for depth, layer in enumerate(layers):
        for index in range(len(layer)):
            x, y = (index - (len(layer) - 1) / 2) * (scale * length + 2.5), -depth * (tall + gap)
            places[depth, index] = (x, y)
            picture.paste(next(remaining), x - scale * length / 2, y, scale)
    taken: dict[int, list[Point]] = {}
    for source, target, (charge, i, *_) in arrows:
        (x0, y0), (x1, y1) = places[source], places[target]
        lean = max(-1, min(1, (x1 - x0) / 8)) * scale * length / 4
        x0, y0, x1, y1 = x0 + lean, y0 - 0.3, x1 - lean, y1 + tall
        picture.lines.append((f"arrow:{charge}", [(x0, y0), (x1, y1)]))
        # The label takes the point of its arrow that is farthest from the labels already there.
        spots = [(x0 + (x1 - x0) * t / 10, y0 + (y1 - y0) * t / 10) for t in (4, 3, 5, 2, 6, 7)]
        near = taken.setdefault(source[0], [])
        near.append(max(spots, key=lambda spot: min([gap / 3, *(dist(spot, other) for other in near)])))
        picture.labels.append((f"edge:{charge}", near[-1], str(i)))
    return picture
