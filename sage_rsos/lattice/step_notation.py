r"""
Paths written as steps: reading and printing
"""

from __future__ import annotations

import re
from itertools import accumulate
from typing import Any
from unicodedata import normalize

from sage_rsos.lattice.ends import Heights
from sage_rsos.util import arguments
from sage_rsos.util.limits import MAX_LENGTH

_DIRECTIONS = {"NE": 1, "SE": -1, "U": 1, "D": -1, "H": 0}
#: Spacing, punctuation and LaTeX that mean nothing between steps or heights.
_BLANK = r"""(?:[\s,$~'"]|\\[,;:! ]|\\(?:left|right|text|mathrm|rm)|\.(?=[\s$]*$))"""
_POWER = r"(?:\^(?P<power>\d{1,9})|\^\{\s*(?:\\[,;:! ]\s*)*(?P<braced>\d{1,9})\s*\})?"
_STEP = re.compile(
    rf"(?:{_BLANK}|[-\u2013](?=[\s(]*[A-Z\\]))+|(?P<opening>[(\[{{])"
    rf"|(?:(?P<letter>NE|SE|[UHD])|(?P<closing>[)\]}}])){_POWER}|(?P<number>[+-]?\d{{1,9}})|(?P<other>.)",
    re.IGNORECASE,
)
_NUMBERS = re.compile(r"[(\[{][(\[{ ]*(?:-?\d{1,18}(?!\d) *)+[)\]}][)\]} ]*|-?\d{1,18}(?: +-?\d{1,18})+")
#: A copy from a PDF turns a power into such a number, which would pass for a step.
_BARE_FACTOR = re.compile(r"[)\]}]\d|(?<![\d^+-])\d{1,9}[(\[{]")
_START = re.compile(r"\s*(-?\d{1,18})\s*:(.*)", re.DOTALL)
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def format_steps(heights: Heights, n: int) -> str:
    r"""
    Return the steps `n`, 0 and `-n` as letters; if there is another, or `n > 2`, return them as signed differences.

    EXAMPLES::

        sage: from sage_rsos.lattice.step_notation import format_steps
        sage: format_steps((1, 3, 3, 1), 2), format_steps((1, 4, 3), 3), format_steps((0, 2, 1, 1), 1)
        ('UHD', '+3 -1', '+2 -1 0')
    """
    differences = [y - x for x, y in zip(heights, heights[1:])]
    letters = {n: "U", -n: "D", 0: "H"}
    if n <= 2 and letters.keys() >= set(differences):
        return "".join(letters[d] for d in differences)
    return " ".join(f"{d:+d}" if d else "0" for d in differences)


def _plain(text: str) -> str:
    r"""
    Return pasted text with plain letters, digits and minus signs, and a ``^`` before each superscript.

    EXAMPLES::

        sage: from sage_rsos.lattice.step_notation import _plain
        sage: _plain("U² −2")
        'U^2 -2'
    """
    return normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text)).replace("\u2212", "-")


def _read_steps(text: str, n: int, differences: list[int]) -> None:
    r"""
    Append the steps written in ``text`` to ``differences``.

    EXAMPLES::

        sage: from sage_rsos.lattice.step_notation import _read_steps
        sage: differences = []
        sage: _read_steps("U(HD)^2", 2, differences); differences
        [2, 0, -2, 0, -2]
    """
    text = _plain(text)
    if factor := _BARE_FACTOR.search(text):
        raise ValueError(f"a number beside a bracket, as in {factor[0]!r}, must be a power such as ^2, or have a sign")
    opened: list[int] = []  # for each open bracket, the number of steps before it
    closers = [""]
    for match in _STEP.finditer(text):
        if match["opening"]:
            closers.append({"(": ")", "[": "]", "{": "}"}[match["opening"]])
        if match["other"] or (match["closing"] and match["closing"] != closers.pop()):
            raise ValueError(
                f"unknown step {match[0][0]!r} at position {len(differences)}; "
                "use U or NE, H, D or SE, or a difference of heights"
            )
        first = opened.pop() if match["closing"] else len(differences)
        if match["opening"]:
            opened.append(first)
        elif match["letter"]:
            differences.append(n * _DIRECTIONS[match["letter"].upper()])
        elif match["number"]:
            differences.append(int(match["number"]))
        times = int(match["power"] or match["braced"] or 1)
        length = first + times * (len(differences) - first)
        if length > MAX_LENGTH:
            arguments.length(length)
        if times != 1:
            differences[first:] = differences[first:] * times
    if opened:
        raise ValueError(f"the bracket before the step at position {opened[-1]} is never closed")


def parse_steps(steps: Any, start: int, n: int) -> Heights:
    r"""
    Return the heights that ``steps`` visits from ``start``.

    A letter is a step of full size; a number is a difference of heights. A letter or a bracket may have a power.

    EXAMPLES::

        sage: from sage_rsos.lattice.step_notation import parse_steps
        sage: parse_steps("u h d", 1, 2), parse_steps(["NE", 0, "SE"], 1, 2), parse_steps("(NE,SE)^2", 1, 2)
        ((1, 3, 3, 1), (1, 3, 3, 1), (1, 3, 1, 3, 1))
    """
    differences: list[int] = []
    for item in [steps] if isinstance(steps, str) else arguments.sequence(steps, "the steps"):
        if isinstance(item, str):
            _read_steps(item, n, differences)
        else:
            differences.append(arguments.integer(item, "a step", None))
    return tuple(accumulate(differences, initial=start))


def heights_or_steps(value: Any, start: int, n: int) -> Heights:
    r"""
    Return the heights of a path that is given by its heights, or by its steps from ``start``, the floor.

    Either may be a list or text, and text may name its own start, as in ``3: UD``. Letters and plus signs
    mean steps. Other numbers are heights, unless they cannot be, as one is negative, and
    can be steps from the floor.

    EXAMPLES::

        sage: from sage_rsos.lattice.step_notation import heights_or_steps
        sage: {heights_or_steps(x, 1, 2) for x in ["UHD", "(1,3,3,1)", "+2 0 -2", [2, 0, -2], ["NE", "H", "SE"]]}
        {(1, 3, 3, 1)}
        sage: heights_or_steps([2, 2], 1, 2), heights_or_steps("2: H", 1, 2)
        ((2, 2), (2, 2))
    """
    if isinstance(value, str):
        if named := _START.fullmatch(_plain(value)):
            return parse_steps(named[2], int(named[1]), n)
        spaced = re.sub(_BLANK, " ", _plain(value)).strip()
        if spaced.isdigit() and len(spaced) > len(str(n)):
            raise ValueError(f"give the heights as a list, or as text with commas, not as {arguments.show(value)}")
        if not _NUMBERS.fullmatch(spaced):
            return parse_steps(value, start, n)
        value = [int(digits) for digits in re.findall(r"-?\d+", spaced)]
    items = arguments.sequence(value, "the heights")
    if any(isinstance(item, str) and not item.isdigit() for item in items):
        return parse_steps(items, start, n)
    numbers = arguments.integers(items, "the heights")
    if numbers[:1] == (n,) and min(numbers) < 0 and all(x in range(-n, n + 1, 2) for x in numbers):
        return parse_steps(numbers, start, n)
    return numbers
