r"""
Pictures as TikZ
"""

from __future__ import annotations

from sage_rsos.display.picture import Picture, Point, split_style

_LINES = {
    "path": "thick, line join=round",
    "particle": "very thick, line join=round",
    "band": "draw=none, fill=black!13",
    "axis": "gray",
    "baseline": "densely dotted, red!70!black, semithick",
    "ceiling": "dashed, gray!60",
    "arrow": "->, blue!60!black",
}
#: Sage's graphs put a vertex in a box inside their own picture, where PGF's font switch would call itself for ever.
#: Older ones expand it in a test, against which ``\unexpanded`` shields the body.
_NESTABLE = r"\unexpanded{\expandafter\def\csname pgf@selectfontorig\endcsname{\csname selectfont \endcsname}"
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


def _look(table: dict[str, str], style: str) -> str:
    r"""
    Return the TikZ options of a style.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _look
        sage: _look({"arrow": "->"}, "arrow:0")
        '->, draw={rgb,255:red,0;green,114;blue,178}'
    """
    kind, colour = split_style(style)
    if colour is None:
        return table[kind]
    red, green, blue = bytes.fromhex(colour)
    return f"{table[kind]}, {'text' if kind in _LABELS else 'draw'}={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def render(picture: Picture, scale: float = 1) -> str:
    r"""
    Return a ``tikzpicture`` that fits the width of a page; it needs only the package ``tikz``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: from sage_rsos.display.tikz import render
        sage: print(render(_sketch(RSOSPath([1, 3, 3, 1]).diagram(["weights"]))).split("\n", 1)[1])
        \unexpanded{\expandafter\def\csname pgf@selectfontorig\endcsname{\csname selectfont \endcsname}
        \draw[thick, line join=round] (0,0) -- (1,1) -- (2,1) -- (3,0);
        \draw[fill=white] (1,1) circle (0.14);
        \draw[fill=white] (2,1) circle (0.14);
        }
        \end{tikzpicture}
    """
    left, right, low, high = picture.box()
    # The text of an article is 12.1 cm wide, and a paragraph is indented.
    unit = scale * min(0.5, 11.5 / (right - left), 400 / (high - low))
    text = f"font=\\scriptsize, scale={min(max(1, scale), unit / 0.42):.2f}, inner sep=1pt"
    rows = [f"\\begin{{tikzpicture}}[x={unit:.4f}cm, y={unit:.4f}cm, every node/.style={{{text}}}]"]
    rows.append(_NESTABLE)
    for style, line in sorted(picture.lines, key=lambda item: item[0] != "band"):
        chunks = [" -- ".join(map(_at, line[i : i + 8])) for i in range(0, len(line), 8)]
        rows.append(f"\\draw[{_look(_LINES, style)}] " + "\n  -- ".join(chunks) + ";")
    for style, point in picture.dots:
        fill = "white" if style in ("half", "cross") else "black"
        cross = " +(-0.1,-0.1) -- +(0.1,0.1) +(-0.1,0.1) -- +(0.1,-0.1)" * (style == "cross")
        rows.append(f"\\draw[fill={fill}] {_at(point)} circle (0.14){cross};")
    rows += [
        f"\\node[{_look(_LABELS, style)}] at {_at(point)} {{${label}$}};" for style, point, label in picture.labels
    ]
    if picture.notation:
        rows.append(f"\\node[below] at {_at(((left + right) / 2, low))} {{${picture.notation[1]}$}};")
    return "\n".join([*rows, "}", "\\end{tikzpicture}"])
