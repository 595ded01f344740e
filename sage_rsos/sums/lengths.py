r"""
The length of a family's finite sum: a number, or a linear form in parameters
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_rsos.sums.forms import is_expression
from sage_rsos.sums.reading import linear_form
from sage_rsos.util import arguments

#: The name of a length that is left as a parameter.
LENGTH = "L"


def at_length(length: Any, formula: Callable[[Any, list[int]], Any]) -> Any:
    r"""
    Return a sum at the ``length`` that a user gave.

    The ``formula`` takes ``None``, a number or ``LENGTH``, and the list of the parities that the length can have.

    EXAMPLES::

        sage: from sage_rsos.sums.lengths import at_length
        sage: at_length(SR(7), lambda length, parities: (length, parities))
        (7, [1])
    """
    if isinstance(length, str):
        raise TypeError(f"the length must be an integer or a variable such as var('L'), not the string {length!r}")
    if length is None:
        return formula(None, [])
    names, (constant, *slopes) = linear_form(length, "the length") if is_expression(length) else ((), (length,))
    if not names:
        length = arguments.length(constant)
        return formula(length, [length % 2])
    parities = [0, 1] if any(slope % 2 for slope in slopes) else [constant % 2]
    return formula(LENGTH, parities)(**{LENGTH: length})
