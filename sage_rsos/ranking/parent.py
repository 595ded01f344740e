r"""
Parents whose elements are checked data
"""

from __future__ import annotations

from typing import Any

from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.display.options import DisplayOptions
from sage_rsos.storage import reduction


class CheckedParent(UniqueRepresentation, Parent):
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
        Return the element that ``x`` names.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2)([1, 3, 1])
            [1, 3, 1]
        """
        return self.element_class(self, self._parse(x))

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
            self(x)
        except Exception:  # a foreign object can fail in any way
            return False
        return True
