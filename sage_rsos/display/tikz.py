r"""
Pictures as TikZ

The code is meant to be edited. Its options name a style for each kind of line, dot and label,
and for the colour of each charge; like things are drawn in a loop.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from textwrap import fill

from sage_rsos.display.picture import Picture, Point, split_style

#: For each kind, the name of its style and the definition. TikZ has its own ``baseline`` and ``label``.
_STYLES = {
    "band": ("band", "draw=none, fill=black!13"),
    "axis": ("axis", "gray"),
    "zero": ("zero line", "gray!40"),
    "ceiling": ("ceiling", "dashed, gray!70"),
    "path": ("lattice path", "thick, line join=round"),
    "particle": ("particle", "very thick, line join=round, line cap=round"),
    "baseline": ("base line", "densely dotted, semithick"),
    "arrow": ("move", "->"),
    "vertex": ("lone vertex", "fill=black, radius=0.14"),
    "full": ("full weight", "fill=black, radius=0.14"),
    "half": ("part weight", "fill=white, radius=0.14"),
    "cross": ("insertion", "fill=white, radius=0.14"),
    "tick": ("tick", "gray!60!black"),
    "caption": ("caption", "black"),
    "charge": ("charge", r"font=\small"),
    "operator": ("operator", "blue!60!black"),
    "edge": ("move label", "fill=white"),
}
_CROSS = " +(-0.1,-0.1) -- +(0.1,0.1) +(-0.1,0.1) -- +(0.1,-0.1)"


def _decimal(value: float) -> str:
    r"""
    Return a coordinate.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _decimal
        sage: _decimal(1/3), _decimal(-0.0)
        ('0.333', '0')
    """
    return f"{round(float(value), 3) + 0:.7g}"


def _names(style: str) -> str:
    r"""
    Return the names of the TikZ styles that make up a style; a slash cannot be part of one.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _names
        sage: _names("arrow:3/2"), _names("axis")
        ('move, charge 1.5', 'axis')
    """
    kind, charge = split_style(style)
    name = _STYLES[kind][0]
    return f"{name}, charge {_decimal(float(Fraction(charge)))}" if charge else name


def _listed(values: Sequence[str]) -> str:
    r"""
    Return the list of a ``\foreach``, with dots if it is a progression of integers.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _listed
        sage: _listed(["0", "5", "10", "15"]), _listed(["1/2", "3/1"])
        ('0,5,...,15', '1/2, 3/1')
    """
    if len(values) > 3 and all(value.isdigit() for value in values):
        steps = {int(y) - int(x) for x, y in zip(values, values[1:])}
        if len(steps) == 1 and steps != {0}:
            return f"{values[0]},{values[1]},...,{values[-1]}"
    return ", ".join(values)


def _loop(command: str, rows: Sequence[Sequence[str]]) -> str:
    r"""
    Return ``command`` once for each row, whose entries replace ``#x``, ``#y`` and ``#t``.

    Only the columns that vary get a variable, and equal columns share one.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _loop
        sage: print(_loop(r"\node at (#x,#y) {#t};", [("1", "0", "1"), ("2", "0", "2")]))
        \foreach \x in {1, 2}
          \node at (\x,0) {\x};
    """
    variables: dict[tuple[str, ...], str] = {}
    for letter, column in zip("xyt", zip(*rows)):
        value = column[0] if len(set(column)) == 1 else variables.setdefault(column, "\\" + letter)
        command = command.replace("#" + letter, value)
    if not variables:
        return command
    # Braces keep a label's own commas and slashes out of the list's syntax.
    items = ["/".join(f"{{{x}}}" if set(x) - set("-.0123456789") else x for x in row) for row in zip(*variables)]
    head = f"\\foreach {'/'.join(variables.values())} in {{{_listed(items)}}}"
    return f"{_wrapped(head)}\n  {command}"


def _wrapped(code: str) -> str:
    r"""
    Return a command in lines of at most 100 characters, broken at spaces.

    EXAMPLES::

        sage: from sage_rsos.display.tikz import _wrapped
        sage: _wrapped("(0,0) -- " * 20).count("\n")
        1
    """
    return fill(code, 100, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)


def _uncovered(picture: Picture) -> list[tuple[str, list[Point]]]:
    r"""
    Return the lines, without the edges of the path that a particle's line covers; so restyling that one is enough.

    EXAMPLES::

        sage: from sage_rsos import BressoudPath
        sage: from sage_rsos.display.tikz import _uncovered
        sage: [line for style, line in _uncovered(BressoudPath([0, 0, 1, 0], 5)._picture({})) if style == "path"]
        [[(0.0, 0.0), (1.0, 0.0)]]
    """
    covered = {point for style, line in picture.lines if style.startswith("particle") for point in line[:-1]}
    lines = [(style, line) for style, line in picture.lines if style != "path"]
    for line in (line for style, line in picture.lines if style == "path"):
        for is_covered, group in groupby(zip(line, line[1:]), lambda edge: edge[0] in covered):
            if not is_covered:
                edges = list(group)
                lines.append(("path", [edges[0][0], *(end for _, end in edges)]))
    return lines


def _commands(picture: Picture) -> list[str]:
    r"""
    Return the commands that draw the picture, from the back to the front.

    EXAMPLES::

        sage: from sage_rsos.display.picture import Picture
        sage: from sage_rsos.display.tikz import _commands
        sage: picture = Picture()
        sage: picture.dots = [("full", (1, 1))]
        sage: _commands(picture)
        ['\\draw[full weight] (1,1) circle;']
    """
    order = list(_STYLES)
    places: dict[str, list[tuple[str, ...]]] = {}  # for each command, the rows of its loop
    for style, line in sorted(_uncovered(picture), key=lambda item: order.index(split_style(item[0])[0])):
        if style == "axis" and len(line) == 2:  # a tick, or the floor of one path in a gallery
            (x, y), (to_x, to_y) = line
            command = f"\\draw[axis] (#x,#y) -- ++({_decimal(to_x - x)},{_decimal(to_y - y)});"
            places.setdefault(command, []).append((_decimal(x), _decimal(y)))
        else:
            points = " -- ".join(f"({_decimal(x)},{_decimal(y)})" for x, y in line)
            places[_wrapped(f"\\draw[{_names(style)}] {points};")] = []
    for style, (x, y) in picture.dots:
        command = f"\\draw[{_names(style)}] (#x,#y) circle{_CROSS if style == 'cross' else ''};"
        places.setdefault(command, []).append((_decimal(x), _decimal(y)))
    commands = [_loop(command, rows) for command, rows in places.items()]
    labels: dict[tuple[str, bool], list[tuple[str, ...]]] = {}
    for style, (x, y), text in picture.labels:
        names_a_height = style == "tick" and x < 0
        labels.setdefault((style, names_a_height), []).append((_decimal(x), _decimal(y), text))
    return commands + [
        _loop(f"\\node[{_names(style)}] at (#x,#y) {{$#t$}};", rows) for (style, _), rows in labels.items()
    ]


def render(picture: Picture, scale: float = 1) -> str:
    r"""
    Return a ``tikzpicture`` that fits the width of a page; it needs only the package ``tikz``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.picture import _sketch
        sage: from sage_rsos.display.tikz import render
        sage: print(render(_sketch(RSOSPath([1, 3, 3, 1]).diagram(["weights"]))))
        \begin{tikzpicture}[x=0.5000cm, y=0.5000cm,
            every node/.style={font=\scriptsize, scale=1.00, inner sep=1pt},
            lattice path/.style={thick, line join=round},
            part weight/.style={fill=white, radius=0.14}]
          \draw[lattice path] (0,0) -- (1,1) -- (2,1) -- (3,0);
          \foreach \x in {1, 2}
            \draw[part weight] (\x,1) circle;
        \end{tikzpicture}
    """
    left, right, low, high = picture.box()
    # The text of an article is 12.1 cm wide, and a paragraph is indented.
    unit = scale * min(0.5, 11.5 / (right - left), 400 / (high - low))
    styles = {"every node": f"font=\\scriptsize, scale={min(max(1, scale), unit / 0.32):.2f}, inner sep=1pt"}
    kinds = {kind for kind, _ in picture.styles()}
    styles.update(style for kind, style in _STYLES.items() if kind in kinds)
    if picture.stroke < 1:
        styles["lattice path"] = f"line width={0.8 * picture.stroke:.2f}pt, line join=round"
    for charge, colour in picture.colours().items():
        red, green, blue = bytes.fromhex(colour)
        rgb = f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
        styles[f"charge {_decimal(float(Fraction(charge)))}"] = f"color={rgb}"
    options = [f"x={unit:.4f}cm, y={unit:.4f}cm", *(f"{name}/.style={{{look}}}" for name, look in styles.items())]
    commands = _commands(picture)
    below = [f"${picture.notation[1]}$"] if picture.notation else []
    if picture.remark:
        below.append(f"({picture.remark})")
    if below:
        lines = r" \\ ".join(below)
        commands.append(f"\\node[below, align=center] at ({_decimal((left + right) / 2)},{_decimal(low)}) {{{lines}}};")
    body = "\n".join(commands).replace("\n", "\n  ")
    return "\\begin{tikzpicture}[" + ",\n    ".join(options) + f"]\n  {body}\n\\end{{tikzpicture}}"


def nestable(code: str) -> str:
    r"""
    Return the code of :func:`render` in a form that can also be a vertex of one of Sage's graphs.

    They put a vertex in a box inside their own picture, where PGF's font switch would call itself for ever.
    Older ones expand it in a test, against which ``\unexpanded`` shields the body.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.tikz import nestable
        sage: nestable(RSOSPath([1, 3, 1]).tikz()).splitlines()[-2:]
        ['}', '\\end{tikzpicture}']
    """
    guard = r"\unexpanded{\expandafter\def\csname pgf@selectfontorig\endcsname{\csname selectfont \endcsname}"
    options, body = code.removesuffix("\\end{tikzpicture}").split("]\n", 1)
    return f"{options}]\n{guard}\n{body}}}\n\\end{{tikzpicture}}"
