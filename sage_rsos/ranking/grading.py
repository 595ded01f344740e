r"""
Grades and subsets

The public functions are methods of :class:`~sage_rsos.ranking.ranked_set.RankedSet`.
"""

from __future__ import annotations

from typing import Any

from sage.sets.non_negative_integers import NonNegativeIntegers

from sage_rsos.ranking.weights import Weights
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show


def _check_narrowing(name: str, old: Any, new: Any) -> None:
    r"""
    Raise an error unless the constraint ``new`` implies ``old``.

    EXAMPLES::

        sage: from sage_rsos.ranking.grading import _check_narrowing
        sage: _check_narrowing("end", 1, (3, 1))
        sage: _check_narrowing("end", 3, (3, 1))
        Traceback (most recent call last):
        ...
        ValueError: the end must be 3 in this set, not (3, 1)
    """
    shorter = name == "max_length" and old is not None and new <= old
    same_last_height = name == "end" and isinstance(new, tuple) and new[1] == old
    if not shorter and not same_last_height:
        arguments.require(name, old, new)


def grading_set(self: Any) -> Any:
    r"""
    Return the set of all grades: the lengths, or for Bressoud paths and for strings the weights.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings, RSOSPaths
        sage: RSOSPaths(3).grading_set(), OperatorStrings(3).grading_set()
        (Non negative integers, Non-negative multiples of 1/2)
    """
    return Weights(self._denominator) if self._graded_by == "weight" else NonNegativeIntegers()


def grading(self: Any, x: Any) -> Any:
    r"""
    Return the length of ``x``, or its weight if that grades the set.

    INPUT:

    - ``x`` -- an element, or anything that names one

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings, RSOSPaths
        sage: RSOSPaths(3).grading([1, 3, 1]), OperatorStrings(3).grading("a*_2 a_1")
        (2, 3/2)
    """
    return getattr(self(x), self._graded_by)()


def graded_component(self: Any, grade: Any) -> Any:
    r"""
    Return the subset of one grade.

    INPUT:

    - ``grade`` -- a length, or for Bressoud paths and for strings a weight

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings, RSOSPaths
        sage: RSOSPaths(3).graded_component(4)
        RSOS paths of level 3, fusion 2, length 4, from 1 to 1
        sage: OperatorStrings(3).graded_component(7/2).list()
        [a*_6 a_1, a*_4 a_3]
    """
    if grade is None:
        raise TypeError(f"the {self._graded_by} must be a number, not None")
    return self.subset(grade)


def subset(self: Any, grade: Any = None, **constraints: Any) -> Any:
    r"""
    Return the subset of the elements that meet more constraints.

    INPUT:

    - ``grade`` -- (optional) as for :meth:`graded_component`
    - ``constraints`` -- ``length``, ``max_length``, ``weight``, ``content`` or ``end``, where the constructor
      takes it. None may contradict a constraint of the set; to change one, use :meth:`replace`

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(2, 6).subset(weight=3).list()
        [[1, 3, 3, 3, 3, 3, 1]]
        sage: RSOSPaths(2, 6).subset(length=4)
        Traceback (most recent call last):
        ...
        ValueError: the length must be 6 in this set, not 4
    """
    if grade is not None:
        return self.subset(**{self._graded_by: grade}).subset(**constraints)
    constraints = {name: value for name, value in constraints.items() if value is not None}
    if not constraints:
        return self
    own = self.arguments()
    known = [name for name in ("length", "max_length", "weight", "content", "end") if name in own]
    for name in constraints:
        if name not in known:
            hint = f"; to change that, use replace({name}={show(constraints[name])})" if name in own else ""
            raise TypeError(f"a subset of {self} is given by {', '.join(known)}, not by {name}{hint}")
    narrowed = self.replace(**constraints)
    for name in constraints:
        _check_narrowing(name, own[name], narrowed.arguments()[name])
    return narrowed
