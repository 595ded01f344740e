r"""
The start and the end of a set of paths, checked against its model
"""

from __future__ import annotations

from typing import Any

from sage_rsos.lattice.ends import End
from sage_rsos.lattice.model import ENDLESS, PathModel, strip_rule
from sage_rsos.util.arguments import integer, show


def checked_height(model: PathModel, height: Any, name: str) -> int:
    r"""
    Return ``height`` as one of the model's heights; ``name`` is for the error message.

    EXAMPLES::

        sage: from sage_rsos.lattice.boundary import checked_height
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: checked_height(RSOSRule(3, 2), 7, "the start")
        Traceback (most recent call last):
        ...
        ValueError: the start must be an integer from 1 to 6, not 7
    """
    strip = model.heights()
    if len(strip) < ENDLESS and strip[-1] - strip[0] < len(strip):
        return integer(height, name, strip[0], strip[-1])
    if (found := integer(height, name, None)) not in strip:
        integer(height, name, None if found < 0 else 0, None if len(strip) < ENDLESS or found < 0 else strip[-1])
        raise ValueError(f"{name} must {strip_rule(strip)}, not {show(height)}")
    return found


def checked_end(model: PathModel, end: Any) -> End:
    r"""
    Return ``end`` as a height, an edge or ``None``.

    EXAMPLES::

        sage: from sage_rsos.lattice.boundary import checked_end
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: checked_end(RSOSRule(3, 2), [3, 1]), checked_end(RSOSRule(3, 2), QQ(5))
        ((3, 1), 5)
    """
    if end is None:
        return None
    if not isinstance(end, (tuple, list)):
        return checked_height(model, end, "the end")
    if len(end) != 2:
        raise ValueError(f"the end must be a height, a pair of heights or None, not {show(end)}")
    x, y = (checked_height(model, height, "a height of the end") for height in end)
    model.check_edge(x, y, "at the end")
    return x, y
