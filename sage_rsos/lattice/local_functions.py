r"""
A user's functions of three successive heights
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy
from sage.rings.integer import Integer
from sage.rings.rational import Rational

from sage_rsos.util.arguments import integer, rational, show


def local_value(function: Any, name: str, vertex: tuple[int, int, int]) -> int | Rational:
    r"""
    Return the rational number that ``function`` gives to three heights; ``True`` counts as 1.

    The function gets Sage's integers, so that its quotients are exact. Every error names the heights.

    EXAMPLES::

        sage: from sage_rsos.lattice.local_functions import local_value
        sage: local_value(lambda a, b, c: b / c, "the energy", (0, 1, 2))
        1/2
        sage: local_value(lambda a, b, c: b / c, "the energy", (0, 1, 0))
        Traceback (most recent call last):
        ...
        ValueError: the energy raised ZeroDivisionError('rational division by zero') at the heights 0, 1, 0
    """
    try:
        value = function(*map(Integer, vertex))
    except Exception as error:
        raise ValueError(f"{name} raised {show(error)} at the heights {str(vertex)[1:-1]}") from error
    if isinstance(value, (int, Integer, numpy.bool_)):
        return int(value)
    place = f"{name} at the heights {str(vertex)[1:-1]}"
    if isinstance(value, str):
        raise TypeError(f"{place} must be a number, not the string {show(value)}")
    number = rational(value, place)
    return int(number) if number.denominator() == 1 else number


def checked_statistic(statistic: Any) -> Callable[[int, int, int], int]:
    r"""
    Return ``statistic`` as a function with integer values, which asks it once about each vertex.

    EXAMPLES::

        sage: from sage_rsos.lattice.local_functions import checked_statistic
        sage: checked_statistic(lambda a, b, c: b / 2)(0, 1, 0)
        Traceback (most recent call last):
        ...
        ValueError: the statistic at the heights 0, 1, 0 must be an integer, not 1/2
    """
    if not callable(statistic):
        raise TypeError(f"the statistic must be a function of three successive heights, not {show(statistic)}")

    @cache
    def value(x: int, y: int, z: int) -> int:
        number = local_value(statistic, "the statistic", (x, y, z))
        return integer(number, f"the statistic at the heights {x}, {y}, {z}", None)

    return value
