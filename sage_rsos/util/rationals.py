r"""
Rational numbers as the algorithms hold them

A whole number is a Python ``int``, which is much cheaper than Sage's, and any other is a ``Rational``.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import lcm
from typing import Any

import numpy
from sage.rings.integer import Integer
from sage.structure.element import Vector

from sage_rsos.util.arguments import rational

#: What can hold the coefficients of a linear form.
LISTS = (list, tuple, Vector, numpy.ndarray)


def number(value: Any, name: str = "a coefficient") -> Any:
    r"""
    Return ``value`` as an ``int`` if it is whole, else as a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.util.rationals import number
        sage: number(2.0), number("1/2")
        (2, 1/2)
    """
    if type(value) is int or type(value) is Integer:
        return int(value)
    value = rational(value, name)
    return int(value) if value.denominator() == 1 else value


def cleared(numbers: Sequence[Any]) -> tuple[tuple[int, ...], int]:
    r"""
    Return the numerators of ``numbers`` over their common denominator, and that denominator.

    EXAMPLES::

        sage: from sage_rsos.util.rationals import cleared
        sage: cleared([1/2, 1/3, 1])
        ((3, 2, 6), 6)
    """
    scale = denominator_of(numbers)
    return tuple([int(c * scale) for c in numbers]), scale


def denominator_of(numbers: Iterable[Any]) -> int:
    r"""
    Return the common denominator of ``numbers``.

    EXAMPLES::

        sage: from sage_rsos.util.rationals import denominator_of
        sage: denominator_of([1/2, 1/3, 1])
        6
    """
    return lcm(*[int(c.denominator()) for c in numbers if type(c) is not int])
