r"""
Pictures as Sage graphics
"""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sage.misc.lazy_import import LazyImport

from sage_rsos.display.picture import Picture, split_style
from sage_rsos.util.arguments import rational

Graphics = LazyImport("sage.plot.graphics", "Graphics")
arrow2d = LazyImport("sage.plot.arrow", "arrow2d")
line2d = LazyImport("sage.plot.line", "line2d")
polygon2d = LazyImport("sage.plot.polygon", "polygon2d")
point2d = LazyImport("sage.plot.point", "point2d")
text = LazyImport("sage.plot.text", "text")

_LINES = {
    "axis": dict(color="#909090", thickness=0.7, zorder=1),
    "zero": dict(color="#c8c8c8", thickness=0.7, zorder=1),
    "baseline": dict(thickness=1.2, linestyle=":", zorder=2),
    "ceiling": dict(color="#a0a0a0", thickness=0.9, linestyle="--", zorder=1),
}
#: The colour of each kind of label, unless it has a charge, and its size against the picture's font.
_LABELS = {
    "tick": ("#505050", 0.9),
    "caption": ("#303030", 1),
    "charge": ("black", 1.1),
    "operator": ("#204090", 1.15),
    "edge": ("black", 1),
}
#: A picture keeps to this many inches across, about a page, unless a unit would fall below ``_LEGIBLE`` inches.
_PAGE, _LEGIBLE = 7.5, 0.21
_DOTS: list[tuple[tuple[str, ...], dict[str, Any]]] = [
    (("full", "vertex"), dict(color="black", markeredgecolor="black", size=32, zorder=5)),
    (("half",), dict(color="white", markeredgecolor="black", size=32, zorder=5)),
    (("cross",), dict(color="white", markeredgecolor="black", size=70, zorder=5)),
]
_PATH_OPTIONS = ("color", "rgbcolor", "hue", "thickness", "linestyle", "alpha", "legend_label", "marker", "zorder")


def _inches(picture: Picture, figsize: Any) -> float:
    r"""
    Return the length of one unit in inches.

    EXAMPLES::

        sage: from sage_rsos.display.plot import _inches
        sage: from sage_rsos import RSOSPath
        sage: _inches(RSOSPath([1, 3, 1])._picture({}), None)
        0.4
    """
    left, right, low, high = picture.box()
    width, height = right - left, high - low
    if figsize is not None:
        across, up = figsize if isinstance(figsize, (tuple, list)) else (figsize, 0.75 * figsize)
        return min(float(across) / width, float(up) / height)
    is_graph = any(style.startswith("arrow") for style, _ in picture.lines)
    return min(0.4, max(_PAGE / width, _LEGIBLE), (18 if is_graph else 13) / width, 60 / height)


def _lines(picture: Picture, stroke: dict[str, Any], tinted: bool, zoom: float) -> list[Any]:
    r"""
    Return the lines as ``Graphics``; the path has the options ``stroke``, and is ``tinted`` by its particles or not.

    EXAMPLES::

        sage: from sage_rsos.display.plot import _lines
        sage: from sage_rsos import RSOSPath
        sage: _lines(RSOSPath([1, 3, 1])._picture({}), {}, True, 1)[0][0]
        Line defined by 3 points
    """
    parts, colours = [], picture.colours()
    for style, line in picture.lines:
        kind, charge = split_style(style)
        own = {"color": f"#{colours[charge]}"} if charge else {}
        if kind == "path":
            parts.append(line2d(line, **stroke))
            stroke = {key: value for key, value in stroke.items() if key != "legend_label"}  # one entry for all rows
        elif kind == "arrow":
            parts.append(arrow2d(*line, width=max(0.6, 0.8 * zoom), arrowsize=max(1.5, 2.5 * zoom), zorder=2, **own))
        elif kind == "band":
            parts.append(polygon2d(line, color="#dcdcdc", edgecolor="#dcdcdc", zorder=0))
        elif kind != "particle":
            parts.append(line2d(line, **_LINES[kind], **own))
        elif tinted:
            parts.append(line2d(line, thickness=1.5 * stroke["thickness"], zorder=4, **own))
    return parts


def _dots(picture: Picture, zoom: float) -> list[Any]:
    r"""
    Return the dots as ``Graphics``.

    EXAMPLES::

        sage: from sage_rsos.display.plot import _dots
        sage: from sage_rsos import RSOSPath
        sage: _dots(RSOSPath([1, 3, 3, 1])._picture({}), 1)[0][0]
        Point set defined by 2 point(s)
    """
    parts = []
    for kinds, look in _DOTS:
        if points := [point for style, point in picture.dots if style in kinds]:
            parts.append(point2d(points, **{**look, "size": look["size"] * zoom**2}))
    for x, y in (point for style, point in picture.dots if style == "cross"):
        parts += [
            line2d([(x - 0.1, y - d), (x + 0.1, y + d)], color="black", thickness=zoom, zorder=6) for d in (0.1, -0.1)
        ]
    return parts


def _labels(picture: Picture, font: float, least: float) -> list[Any]:
    r"""
    Return the labels as ``Graphics``, at ``font`` points; those of arrows have at least ``least`` points.

    EXAMPLES::

        sage: from sage_rsos.display.plot import _labels
        sage: from sage_rsos import RSOSPath
        sage: _labels(RSOSPath([1, 3, 1])._picture({}), 11, 9)[0][0]
        Text '$0$' at the point (0.0,-0.7)
    """
    parts, colours = [], picture.colours()
    for style, point, label in picture.labels:
        kind, charge = split_style(style)
        colour, factor = _LABELS[kind]
        look = {"color": f"#{colours[charge]}" if charge else colour, "fontsize": round(factor * font), "zorder": 7}
        if kind == "edge":
            look.update(background_color="white", fontsize=round(max(factor * font, least)))
        elif label.startswith(r"\frac"):  # Matplotlib sets this kind too small and too tight
            label, look["fontsize"] = label.replace("frac", "dfrac"), round(0.85 * factor * font)
        parts.append(text(f"${label}$", point, **look))
    return parts


def render(picture: Picture, settings: dict[str, Any]) -> Any:
    r"""
    Return the picture as ``Graphics``; ``settings`` are options of the path's line or of ``show``.

    EXAMPLES::

        sage: from sage_rsos.display.plot import render
        sage: from sage_rsos import RSOSPath
        sage: render(RSOSPath([1, 3, 1])._picture({}), {"color": "red"})[0]
        Line defined by 3 points
    """
    left, right, low, high = picture.box()
    inches = _inches(picture, settings.get("figsize"))
    zoom = min(1, max(inches / _LEGIBLE, 0.3))
    font = float(rational(settings.get("fontsize") or 11 * zoom, "the font size"))
    least = font if settings.get("fontsize") else 10
    stroke: dict[str, Any] = {"thickness": 1.7 * zoom * picture.stroke, "zorder": 3}
    stroke.update({key: settings.pop(key) for key in _PATH_OPTIONS if key in settings})
    tinted = not {"color", "rgbcolor", "hue"} & set(stroke)
    if tinted:
        stroke["color"] = "black"
    parts = [*_lines(picture, stroke, tinted, zoom), *_dots(picture, zoom), *_labels(picture, font, least)]
    below = [picture.notation[0]] if picture.notation else []
    if picture.remark and tinted:
        below.append(f"({picture.remark})")
    if below:
        place = ((left + right) / 2, low - 0.1)
        parts.append(text("\n".join(below), place, color="black", fontsize=round(least), vertical_alignment="top"))
    graphics = Graphics()
    for primitive in (primitive for part in parts for primitive in part):
        graphics.add_primitive(primitive)
    graphics.legend(any(part.legend() for part in parts))
    # An invisible diagonal keeps the margins.
    graphics += line2d([(left, low), (right, high)], alpha=0)
    # Matplotlib keeps a border of its own, which would shrink a low picture.
    figsize = (max(1.5, inches * (right - left) + 0.25), max(1, inches * (high - low) + 0.25))
    graphics._set_extra_kwds({"axes": False, "figsize": figsize, **settings})
    graphics.set_aspect_ratio(settings.get("aspect_ratio", 1))
    return graphics


def option_names() -> list[str]:
    r"""
    Return the options that :func:`render` takes.

    EXAMPLES::

        sage: from sage_rsos.display.plot import option_names
        sage: "figsize" in option_names()
        True
    """
    return [*_PATH_OPTIONS, *Graphics.SHOW_OPTIONS, *(f"legend_{name}" for name in Graphics.LEGEND_OPTIONS)]


def png(picture: Picture) -> bytes:
    r"""
    Return the picture as the bytes of a PNG file.

    EXAMPLES::

        sage: from sage_rsos.display.plot import png
        sage: from sage_rsos import RSOSPath
        sage: png(RSOSPath([1, 3, 1])._picture({}))[1:4]
        b'PNG'
    """
    with TemporaryDirectory() as folder:
        file = Path(folder) / "picture.png"
        render(picture, {}).save(str(file))
        return file.read_bytes()
