r"""
Heights, ends and steps
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Union
from unicodedata import normalize

from sage_rsos.util import arguments
from sage_rsos.util.limits import MAX_LENGTH

Heights = tuple[int, ...]
End = Union[int, tuple[int, int], None]

_DIRECTIONS = {"NE": 1, "SE": -1, "U": 1, "D": -1, "H": 0}
_STEP = re.compile(
    r"(?:[\s,$~]|\\[,;:! ]|[-\u2013](?=\s*[A-Z])|\.\s*$)+"
    r"|(NE|SE|[UHD])(?:\^(\d{1,9})|\^\{(\d{1,9})\})?|([+-]?\d{1,9})|(.)",
    re.IGNORECASE,
)
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def last_height(end: End) -> int | None:
    r"""
    Return the last height that ``end`` asks for, if any.

    EXAMPLES::

        sage: from sage_rsos.lattice.heights import last_height
        sage: last_height((3, 1)), last_height(5), last_height(None)
        (1, 5, None)
    """
    return end[1] if isinstance(end, tuple) else end


def has_end(heights: Sequence[int], end: End) -> bool:
    r"""
    Return whether the path has the given last height or last two heights.

    EXAMPLES::

        sage: from sage_rsos.lattice.heights import has_end
        sage: has_end((1, 3, 1), (3, 1)), has_end((1,), (3, 1)), has_end((1,), None)
        (True, False, True)
    """
    return end is None or end == (tuple(heights[-2:]) if isinstance(end, tuple) else heights[-1])


def format_steps(heights: Heights, n: int) -> str:
    r"""
    Return the steps as letters, or as signed differences if a full step ``n`` exceeds 2.

    EXAMPLES::

        sage: from sage_rsos.lattice.heights import format_steps
        sage: format_steps((1, 3, 3, 1), 2), format_steps((1, 4, 3), 3)
        ('UHD', '+3 -1')
    """
    differences = [y - x for x, y in zip(heights, heights[1:])]
    if n > 2:
        return " ".join(f"{d:+d}" if d else "0" for d in differences)
    return "".join("HUD"[d // n] for d in differences)


def parse_steps(steps: Any, start: int, n: int) -> Heights:
    r"""
    Return the heights that ``steps`` visits from ``start``.

    A letter is a step of full size; a number is a difference of heights.

    EXAMPLES::

        sage: from sage_rsos.lattice.heights import parse_steps
        sage: parse_steps("u h d", 1, 2), parse_steps(["NE", 0, "SE"], 1, 2)
        ((1, 3, 3, 1), (1, 3, 3, 1))
    """
    differences: list[int] = []
    for item in [steps] if isinstance(steps, str) else arguments.sequence(steps, "the steps"):
        if not isinstance(item, str):
            differences.append(arguments.integer(item, "a step", None))
            continue
        # This also turns mathematical letters into plain ones.
        plain = normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", item)).replace("\u2212", "-")
        for match in _STEP.finditer(plain):
            letter, power, braced, number, other = match.groups()
            if other:
                raise ValueError(
                    f"unknown step {other!r} at position {len(differences)}; "
                    "use U or NE, H, D or SE, or a difference of heights"
                )
            if letter or number:
                times = int(power or braced or 1)
                if len(differences) + times > MAX_LENGTH:
                    arguments.length(len(differences) + times)
                differences += [n * _DIRECTIONS[letter.upper()] if letter else int(number)] * times
    return tuple(accumulate(differences, initial=start))


def heights_or_steps(value: Any, start: int, n: int) -> Heights:
    r"""
    Return a list of heights as it is, and a word of letters as the heights that it visits from ``start``.

    EXAMPLES::

        sage: from sage_rsos.lattice.heights import heights_or_steps
        sage: heights_or_steps("UHD", 1, 2), heights_or_steps([2, 4], 1, 2)
        ((1, 3, 3, 1), (2, 4))
    """
    is_word = isinstance(value, str) and any(map(str.isalpha, value))
    return parse_steps(value, start, n) if is_word else arguments.integers(value, "the heights")
