r"""
The ends of a path

A set of paths may fix the last height, the last two heights, or neither.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

Heights = tuple[int, ...]


End = Union[int, tuple[int, int], None]


def last_height(end: End) -> int | None:
    r"""
    Return the last height that ``end`` asks for, if any.

    EXAMPLES::

        sage: from sage_rsos.lattice.ends import last_height
        sage: last_height((3, 1)), last_height(5), last_height(None)
        (1, 5, None)
    """
    return end[1] if isinstance(end, tuple) else end


def has_end(heights: Sequence[int], end: End) -> bool:
    r"""
    Return whether the path has the given last height or last two heights.

    EXAMPLES::

        sage: from sage_rsos.lattice.ends import has_end
        sage: has_end((1, 3, 1), (3, 1)), has_end((1,), (3, 1)), has_end((1,), None)
        (True, False, True)
    """
    return end is None or end == (tuple(heights[-2:]) if isinstance(end, tuple) else heights[-1])
