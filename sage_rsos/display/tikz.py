r"""
Pictures as TikZ
"""

from __future__ import annotations

from sage_rsos.display.picture import Picture, Point

_LINES = {
    "path": "thick, line join=round",
    "axis": "gray",
    "baseline": "densely dotted, red!70!black, semithick",
    "ceiling": "dashed, gray!60",
    "arrow": "->, blue!60!black",
}
_LABELS = {
    "tick": "gray!60!black",
    "charge": "red!70!black",
    "operator": "blue!60!black",
    "edge": "blue!60!black, fill=white",
}


def _at(point: Point) -> str:
    r"""
    Return TikZ coordinates.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _at
        sage: _at((1, 1/3))
        '(1,0.333)'
    """
    return "({:g},{:g})".format(*(round(float(c), 3) for c in point))


def render(picture: Picture) -> str:
    r"""
    Return a ``tikzpicture`` that fits the width of a page; it needs only the package ``tikz``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: from sage_rsos.display.tikz import render
        sage: print(render(_sketch(RSOSPath([1, 3, 3, 1]).diagram(["weights"]))).split("\n", 1)[1])
        \draw[thick, line join=round] (0,0) -- (1,1) -- (2,1) -- (3,0);
        \draw[fill=white] (1,1) circle (0.14);
        \draw[fill=white] (2,1) circle (0.14);
        \end{tikzpicture}
    """
    left, right, low, high = picture.box()
    unit = min(0.5, 15 / (right - left), 400 / (high - low))  # TeX's largest length is 575 cm
    text = rf"font=\scriptsize, scale={min(1, unit / 0.42):.2f}, inner sep=1pt"
    rows = [rf"\begin{{tikzpicture}}[x={unit:.4f}cm, y={unit:.4f}cm, every node/.style={{{text}}}]"]
    for style, line in picture.lines:
        # Short lines of source: TeX's input buffer is bounded.
        chunks = [" -- ".join(map(_at, line[i : i + 8])) for i in range(0, len(line), 8)]
        rows.append(rf"\draw[{_LINES[style]}] " + "\n  -- ".join(chunks) + ";")
    for style, point in picture.dots:
        rows.append(rf"\draw[fill={'white' if style == 'half' else 'black'}] {_at(point)} circle (0.14);")
    rows += [rf"\node[{_LABELS[style]}] at {_at(point)} {{${label}$}};" for style, point, label in picture.labels]
    return "\n".join([*rows, r"\end{tikzpicture}"])
