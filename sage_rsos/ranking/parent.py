r"""
Parents whose elements are checked data
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage.structure.element_wrapper import ElementWrapper
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.display.options import DisplayOptions
from sage_rsos.storage import reduction


def unwrapped(x: Any) -> Any:
    r"""
    Return the value of an element of a crystal, and anything else as it is.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.parent import unwrapped
        sage: type(unwrapped(RSOSPaths(1, content={1: 1}).crystal()[0])).__name__
        'RSOSPaths_with_category.element_class'
    """
    return x.value if isinstance(x, ElementWrapper) else x


class NoGenerators:
    r"""
    A plain refusal for the methods that Sage gives every parent, but that only rings and the like can answer.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(3, 4).objgens()
        Traceback (most recent call last):
        ...
        TypeError: RSOS paths of level 3, fusion 2, length 4, from 1 to 1 is a set, with no generators
        and no base ring
    """

    def gens_dict(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Raise an error: a set has no generators and no base ring.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 4).gens_dict()
            Traceback (most recent call last):
            ...
            TypeError: RSOS paths of level 3, fusion 2, length 4, from 1 to 1 is a set, with no generators
            and no base ring
        """
        raise TypeError(f"{self} is a set, with no generators and no base ring")

    base_extend = gens_dict_recursive = objgen = objgens = gens_dict


class CheckedParent(NoGenerators, UniqueRepresentation, Parent):
    r"""
    A parent whose elements wrap plain data that it has checked.

    A subclass gives ``arguments``, which rebuild it, and ``_parse``, which
    returns the checked data of anything that names one of its elements.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.parent import CheckedParent
        sage: isinstance(RSOSPaths(3), CheckedParent)
        True
    """

    options = DisplayOptions

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: loads(dumps(RSOSPaths(3, 4))) is RSOSPaths(3, 4)
            True
        """
        return reduction(self._constructor().__name__, self.arguments())

    def _constructor(self) -> Any:
        r"""
        Return the class that users call; Sage gives each parent a subclass of it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._constructor().__name__
            'RSOSPaths'
        """
        return type(self).__base__

    def replace(self, **changes: Any) -> Any:
        r"""
        Return the set with some arguments of its constructor changed.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).replace(length=4)
            RSOS paths of level 3, fusion 2, length 4, from 1 to 1
        """
        return self._constructor()(**{**self.arguments(), **changes})

    def _element_constructor_(self, x: Any) -> Any:
        r"""
        Return the element that ``x`` names; an element of a crystal or of a sister family is converted.

        EXAMPLES::

            sage: from sage_rsos import OperatorString, RSOSPaths
            sage: RSOSPaths(3, 2)([1, 3, 1]), RSOSPaths(3, 5)(OperatorString("a*_2 a_1"))
            ([1, 3, 1], [1, 3, 3, 1, 3, 1])
        """
        return self._maker()(self._parse(self._converted(unwrapped(x))))

    def _maker(self) -> Callable[[Any], Any]:
        r"""
        Return the map from checked data to an element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._maker()((1, 3, 1))
            [1, 3, 1]
        """
        return partial(self.element_class, self)

    def _data_of(self, x: Any) -> Any:
        r"""
        Undo :meth:`_maker`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(3)._data_of(RSOSPath([1, 3, 1]))
            (1, 3, 1)
        """
        return x.plain_data()

    def _converted(self, x: Any) -> Any:
        r"""
        Return an element of a sister family in this one, and anything else as it is.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration, RSOSPaths
            sage: RSOSPaths(3)._converted(ParticleConfiguration({2: [0]}))
            [1, 3, 5, 3, 1]
        """
        return x

    def __call__(self, x: Any) -> Any:
        r"""
        Return the element that ``x`` names; coercion has no part in it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(3, 2)(RSOSPath([1, 3, 1])).level()
            3
        """
        return x if isinstance(x, self.Element) and x.parent() is self else self._element_constructor_(x)

    def __contains__(self, x: Any) -> bool:
        r"""
        Return whether ``x`` names an element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(3, 2)
            sage: [1, 3, 1] in P, [1, 3, 3, 1] in P, None in P
            (True, False, False)
        """
        try:
            if not (isinstance(x, self.Element) and x.parent() is self):
                self._parse(x)
        except Exception:  # a foreign object can fail in any way
            return False
        return True
