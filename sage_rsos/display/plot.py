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

_RED, _BLUE, _GREY = "#b02020", "#204090", "#606060"
_LINES = {
    "axis": dict(color="#909090", thickness=0.7, zorder=1),
    "baseline": dict(color=_RED, thickness=1.2, linestyle=":", zorder=2),
    "ceiling": dict(color="#b0b0b0", thickness=0.9, linestyle="--", zorder=1),
}
_LABELS = {"tick": (_GREY, 0.85), "charge": (_RED, 1.1), "operator": (_BLUE, 1), "edge": (_BLUE, 1)}
_DOTS: list[tuple[tuple[str, ...], dict[str, Any]]] = [
    (("full", "vertex"), dict(color="black", markeredgecolor="black", size=32, zorder=5)),
    (("half",), dict(color="white", markeredgecolor="black", size=32, zorder=5)),
    (("cross",), dict(color="white", markeredgecolor="black", size=70, zorder=5)),
]
_PATH_OPTIONS = ("color", "rgbcolor", "hue", "thickness", "linestyle", "alpha", "legend_label", "marker", "zorder")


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
    is_graph = any(style.startswith("arrow") for style, _ in picture.lines)
    inches = min(0.4, (18 if is_graph else 13) / (right - left), 60 / (high - low))
    if settings.get("figsize") is not None:
        size = settings["figsize"]
        width, height = size if isinstance(size, (tuple, list)) else (size, 0.75 * size)
        inches = min(float(width) / (right - left), float(height) / (high - low))
    zoom = min(1, max(inches / 0.3, 0.3))
    font = float(rational(settings.get("fontsize") or 11 * zoom, "the font size"))
    stroke: dict[str, Any] = {"thickness": 1.7 * zoom, "zorder": 3}
    stroke.update({key: settings.pop(key) for key in _PATH_OPTIONS if key in settings})
    tinted = not {"color", "rgbcolor", "hue"} & set(stroke)
    if tinted:
        stroke["color"] = "black"
    parts = []
    for style, line in picture.lines:
        kind, colour = split_style(style)
        own = {"color": f"#{colour}"} if colour else {}
        if kind == "arrow":
            parts.append(arrow2d(*line, width=max(0.6, 0.8 * zoom), arrowsize=max(1.5, 2.5 * zoom), zorder=2, **own))
        elif kind == "band":
            parts.append(polygon2d(line, color="#dcdcdc", edgecolor="#dcdcdc", zorder=0))
        elif kind == "particle":
            parts += [line2d(line, thickness=1.5 * stroke["thickness"], zorder=4, **own)] * tinted
        else:
            parts.append(line2d(line, **(stroke if kind == "path" else {**_LINES[kind], **own})))
        if kind == "path":
            stroke.pop("legend_label", None)
    for kinds, look in _DOTS:
        if points := [point for style, point in picture.dots if style in kinds]:
            parts.append(point2d(points, **{**look, "size": look["size"] * zoom**2}))
    for x, y in (point for style, point in picture.dots if style == "cross"):
        parts += [
            line2d([(x - 0.1, y - d), (x + 0.1, y + d)], color="black", thickness=zoom, zorder=6) for d in (0.1, -0.1)
        ]
    for style, point, label in picture.labels:
        kind, colour = split_style(style)
        default, size = _LABELS[kind]
        extra = {"background_color": "white"} if kind == "edge" else {}
        size *= max(font, 9) if kind == "edge" and not settings.get("fontsize") else font
        parts.append(
            text(
                f"${label}$", point, color=f"#{colour}" if colour else default, fontsize=round(size), zorder=7, **extra
            )
        )
    if picture.notation:
        size = round(font) if settings.get("fontsize") else 10
        parts.append(
            text(
                picture.notation[0],
                ((left + right) / 2, low - 0.1),
                color="black",
                fontsize=size,
                vertical_alignment="top",
            )
        )
    graphics = Graphics()
    for primitive in (primitive for part in parts for primitive in part):
        graphics.add_primitive(primitive)
    graphics.legend(any(part.legend() for part in parts))
    # An invisible diagonal keeps the margins.
    graphics += line2d([(left, low), (right, high)], alpha=0)
    figsize = (max(1.5, inches * (right - left)), max(1, inches * (high - low)))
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
