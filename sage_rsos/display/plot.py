r"""
Pictures as Sage graphics
"""

from __future__ import annotations

from typing import Any

from sage.misc.lazy_import import LazyImport

from sage_rsos.display.picture import Picture

Graphics = LazyImport("sage.plot.graphics", "Graphics")
arrow2d = LazyImport("sage.plot.arrow", "arrow2d")
line2d = LazyImport("sage.plot.line", "line2d")
point2d = LazyImport("sage.plot.point", "point2d")
text = LazyImport("sage.plot.text", "text")

_RED, _BLUE, _GREY = "#b02020", "#204090", "#606060"
_LINES = {
    "axis": dict(color="#909090", thickness=0.7, zorder=1),
    "baseline": dict(color=_RED, thickness=1.2, linestyle=":", zorder=2),
    "ceiling": dict(color="#b0b0b0", thickness=0.9, linestyle="--", zorder=1),
}
_LABELS = {"tick": (_GREY, 0.85), "charge": (_RED, 1.1), "operator": (_BLUE, 1), "edge": (_BLUE, 1)}
_PATH_OPTIONS = ("color", "rgbcolor", "hue", "thickness", "linestyle", "alpha", "legend_label", "marker", "zorder")


def render(picture: Picture, settings: dict[str, Any]) -> Any:
    r"""
    Return the picture as ``Graphics``; ``settings`` are options of the path's line or of ``show``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: from sage_rsos.display.plot import render
        sage: render(_sketch(RSOSPath([1, 3, 3, 1]).diagram(["weights"])), {"color": "red"})
        Graphics object consisting of 3 graphics primitives
    """
    left, right, low, high = picture.box()
    inches = min(0.4, 13 / (right - left), 60 / (high - low))  # for one unit
    zoom = min(1, max(inches / 0.3, 0.3))
    stroke = {"thickness": 1.7 * zoom, "zorder": 3}
    stroke.update({key: settings.pop(key) for key in _PATH_OPTIONS if key in settings})
    if not {"color", "rgbcolor", "hue"} & set(stroke):
        stroke["color"] = "black"  # type: ignore[assignment]
    parts = []
    for style, line in picture.lines:
        if style == "arrow":
            parts.append(arrow2d(*line, color=_BLUE, width=0.8 * zoom, arrowsize=2.5 * zoom, zorder=2))
        else:
            parts.append(line2d(line, **(stroke if style == "path" else _LINES[style])))
        if style == "path":
            stroke.pop("legend_label", None)  # one entry, however many rows
    for fill in ("black", "white"):
        points = [point for style, point in picture.dots if (style == "half") == (fill == "white")]
        if points:
            parts.append(point2d(points, color=fill, markeredgecolor="black", size=32 * zoom**2, zorder=5))
    for style, point, label in picture.labels:
        colour, size = _LABELS[style]
        extra = {"background_color": "white"} if style == "edge" else {}
        parts.append(text(f"${label}$", point, color=colour, fontsize=round(11 * size * zoom), zorder=6, **extra))
    graphics = Graphics()
    for primitive in (primitive for part in parts for primitive in part):
        graphics.add_primitive(primitive)
    graphics.legend(any(part.legend() for part in parts))
    # An invisible frame keeps the margins, and still lets a sum of plots grow.
    graphics += line2d([(left, low), (right, high)], alpha=0)
    figsize = (max(1.5, inches * (right - left)), max(1, inches * (high - low)))
    graphics._set_extra_kwds({"axes": False, "figsize": figsize, **settings})
    graphics.set_aspect_ratio(settings.get("aspect_ratio", 1))
    return graphics
