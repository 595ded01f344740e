r"""
Elements that wrap plain data and have a weight
"""

from __future__ import annotations

from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.structure.element import Element

from sage_rsos.util.introspection import explain_wrong_calls


class WeightedElement(Element, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An immutable object with a weight.

    Equality, order and hash depend on ``_key``, not on the parent.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.ranking.element import WeightedElement
        sage: isinstance(RSOSPath([1, 3, 1]), WeightedElement)
        True
    """

    __slots__ = ("_data",)  # lists of elements are long

    def __init_subclass__(cls) -> None:
        r"""
        Let a wrong call of a subclass name its arguments.

        TESTS::

            sage: from sage_rsos import BressoudPath
            sage: BressoudPath([1, 0])
            Traceback (most recent call last):
            ...
            TypeError: missing a required argument: 'modulus' for BressoudPath(heights, modulus)
        """
        explain_wrong_calls(cls)

    def __init__(self, parent: Any, data: Any) -> None:
        r"""
        Initialize the element; the class says how to make one.

        TESTS::

            sage: from sage_rsos import RSOSPath
            sage: TestSuite(RSOSPath([1, 3, 1])).run()
        """
        Element.__init__(self, parent)
        self._data = data

    @abstract_method
    def _key(self) -> Any:
        r"""
        Return the tuple on which equality, order and hash depend.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._key()[-1]
            (1, 3, 1)
        """

    def __copy__(self) -> WeightedElement:
        r"""
        Return ``self``, which cannot change.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: copy(RSOSPath([1, 3, 1]))
            [1, 3, 1]
        """
        return self

    def plain_data(self) -> Any:
        r"""
        Return the tuples of Python integers that ``self`` wraps, for code that must be fast.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]).plain_data()
            (1, 3, 1)
        """
        return self._data

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` is the same object of the same family, at any level.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) == RSOSPath([1, 3, 1], k=5)
            True
        """
        return isinstance(other, WeightedElement) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        r"""
        Return the opposite of equality.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) != [1, 3, 1]
            True
        """
        return not self == other

    def __lt__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) < RSOSPath([1, 3, 3])
            True
        """
        return self._key() < other._key() if isinstance(other, WeightedElement) else NotImplemented

    def __le__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) >= RSOSPath([1, 3, 3])
            False
        """
        return self._key() <= other._key() if isinstance(other, WeightedElement) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) > RSOSPath([1, 3, 3])
            False
        """
        return other.__lt__(self) if isinstance(other, WeightedElement) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) >= RSOSPath([1, 3, 1], k=2)
            True
        """
        return other.__le__(self) if isinstance(other, WeightedElement) else NotImplemented

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: hash(RSOSPath([1, 3, 1])) == hash(RSOSPath([1, 3, 1], k=5))
            True
        """
        return hash(self._key())

    def __bool__(self) -> bool:
        r"""
        Return ``True``: the zero of an operator is ``None``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: bool(RSOSPath([1]))
            True
        """
        return True
