r"""
Paths in characters
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from sage_rsos.util.limits import check_cost


def draw(
    heights: tuple[int, ...], n: int, unicode: bool, bands: Collection[int] = (), notes: Mapping[int, str] | None = None
) -> str:
    r"""
    Return the path as lines of text, each labelled with the height at its foot.

    The rows of ``bands`` are shaded, and ``notes`` go under the edges that leave their positions.
    A note of several characters shows as ``+``.

    The characters show the steps `-n`, 0 and `n`. If the path has another, or `n > 2`, the vertices are drawn instead.

    EXAMPLES::

        sage: from sage_rsos.display.text import draw
        sage: print(draw((1, 3, 5, 5, 3, 3, 1), 2, False))
        5 |   _
        3 |  / \_
        1 | /    \
        sage: print(draw((1, 4, 3, 4, 1), 3, True))
        4 │   ●   ●
        3 │     ●
        2 │
        1 │ ●       ●
        sage: print(draw((0, -1, 1), 1, False))
         1 |     o
         0 | o
        -1 |   o
    """
    up, flat, down, dot, bar = "\u2571_\u2572\u25cf\u2502" if unicode else "/_\\o|"
    differences = {y - x for x, y in zip(heights, heights[1:])}
    if n <= 2 and differences and differences <= {-n, 0, n}:
        width, edges = 1, enumerate(zip(heights, heights[1:]))
        cells = [(min(x, y), i, flat if x == y else up if x < y else down) for i, (x, y) in edges]
    else:
        width = 2
        cells = [(x, width * i, dot) for i, x in enumerate(heights)]
    spacing = 2 if all(d % 2 == 0 for d in (n, *differences)) else 1
    top, bottom = max(cells)[0], min(cells)[0]
    check_cost("this picture", memory=100 * ((top - bottom) // spacing + 1) * len(heights))
    shade = "░" if unicode else "."
    rows = {x: [shade if x in bands else " "] * (cells[-1][1] + 1) for x in range(top, bottom - 1, -spacing)}
    for x, column, character in cells:
        rows[x][column] = character
    margin = max(len(str(top)), len(str(bottom)))
    lines = [f"{x:{margin}} {bar} {''.join(row)}".rstrip() for x, row in rows.items()]
    if notes:
        shown = (notes.get(i, " ") for i in range(max(notes) + 1))
        lines.append(" " * (margin + 3) + "".join((x if len(x) < 2 else "+").ljust(width) for x in shown).rstrip())
    return "\n".join(lines)
