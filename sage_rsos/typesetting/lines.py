r"""
Widths of formulas in LaTeX, and their lines

Sums, products, recurrences and proofs are all broken here, into lines that fit LaTeX's ``article``. The result is
for math mode and needs ``amsmath``; MathJax can show it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from typing import Any

from sage_rsos.typesetting.formulas import fraction

#: Of the 345 points in a line of an article, these are used; the rest is for a sign or an equation number.
LINE = 318
#: The points by which a continued line is indented.
INDENT = 36

#: Upper bounds on the widths of Computer Modern at 10 points, with the space around an operator.
_WIDTHS = {"+": 12.3, "-": 12.3, "=": 13.4, "(": 3.9, ")": 3.9, ",": 4.5, ";": 4.5, "m": 8.8, "w": 7.5, " ": 0}
_WIDTHS |= {"M": 11, "W": 11, r"\lfloor": 4.5, r"\rfloor": 4.5, r"\text": 0, r"\mathit": 0, r"\pmod": 38, r"\,": 1.7}


def width(text: str, script: bool = False) -> float:
    r"""
    Return about the width in points, and no less, of LaTeX that has no fraction or matrix, perhaps as a ``script``.

    EXAMPLES::

        sage: from sage_rsos.typesetting.lines import width
        sage: int(width("(q)_{n + 1}"))
        28
    """
    total, depths, previous = 0.0, [1 if script else 0], ""
    for token in re.findall(r"\\[a-zA-Z]+|\\?.", text):
        if token == "{":
            depths.append(depths[-1] + 1 if previous in ("_", "^") else depths[-1])
        elif token == "}":
            depths.pop()
        elif token in ("_", "^"):
            total += 0.5
        elif depths[-1] and token in "+-=":  # a script has no space around its operators
            total += 6.3
        else:
            usual = 13.4 if len(token) > 1 else 5 if token in "0123456789/pq" else 9.2 if token.isupper() else 6.1
            total += _WIDTHS.get(token, usual) * (1, 0.82, 0.73)[min(depths[-1], 2)]
        previous = token
    return total


def rows(
    words: Iterable[Any], limit: float, size: Callable[[Any], float] = width, indent: float = 0
) -> list[list[Any]]:
    r"""
    Return the words in rows that are at most ``limit`` wide, unless a single word is wider.

    The function ``size`` gives the width of a word. Each row but the first begins with ``indent`` points.

    EXAMPLES::

        sage: from sage_rsos.typesetting.lines import rows
        sage: rows(["a", "b", "c"], 20)
        [['a', 'b'], ['c']]
    """
    found: list[list[Any]] = []
    used = 0.0
    for word in words:
        points = size(word) + 2
        if not found or used + points > limit:
            used = indent if found else 0
            found.append([])
        found[-1].append(word)
        used += points
    return found


def aligned(lines: Sequence[str]) -> str:
    r"""
    Return lines as one formula, flush left.

    EXAMPLES::

        sage: from sage_rsos.typesetting.lines import aligned
        sage: print(aligned(["a", "+ b"]))
        \begin{aligned} & a \\ & + b \end{aligned}
    """
    return lines[0] if len(lines) == 1 else r"\begin{aligned} & " + r" \\ & ".join(lines) + r" \end{aligned}"


def fractions(above: Sequence[str], below: Sequence[str], limit: float) -> list[tuple[str, float]]:
    r"""
    Return a quotient of two products as fractions that are at most ``limit`` wide, each with its width.

    EXAMPLES::

        sage: from sage_rsos.typesetting.lines import fractions
        sage: [text for text, _ in fractions(["a"], ["b", "c"], 10)]
        ['\\frac{a}{b}', '\\frac{1}{c}']
    """
    found = []
    for top, bottom in zip_longest(rows(above, limit), rows(below, limit), fillvalue=list[str]()):
        found.append((fraction(top, bottom, True), 4 + max(width(" ".join(top) or "1"), width(" ".join(bottom)))))
    return found
