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

    Past fusion 2 the slopes have no characters, so the vertices are drawn instead.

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
    """
    up, flat, down, dot, bar = "\u2571_\u2572\u25cf\u2502" if unicode else "/_\\o|"
    if n > 2 or len(heights) == 1:
        cells = [(x, 2 * i, dot) for i, x in enumerate(heights)]
    else:
        edges = enumerate(zip(heights, heights[1:]))
        cells = [(min(x, y), i, flat if x == y else up if x < y else down) for i, (x, y) in edges]
    levels = range(max(cells)[0], min(cells)[0] - 1, -1 if n % 2 else -2)
    check_cost("this picture", memory=100 * len(levels) * len(heights))
    rows = {x: [".░"[unicode] if x in bands else " "] * (cells[-1][1] + 1) for x in levels}
    for x, column, character in cells:
        rows[x][column] = character
    margin = len(str(levels[0]))
    lines = [f"{x:{margin}} {bar} {''.join(row)}".rstrip() for x, row in rows.items()]
    if notes:
        lines.append(
            " " * (margin + 3)
            + "".join(notes.get(i, " ") if len(notes.get(i, "")) < 2 else "+" for i in range(max(notes) + 1))
        )
    return "\n".join(lines)
