r"""
Pictures of a small set
"""

from __future__ import annotations

from typing import Any

from sage_rsos.display.gallery import MAX_SHOWN, Gallery, Slider
from sage_rsos.util.arguments import show


class Exhibited:
    r"""
    The pictures of a set whose elements have a diagram.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.exhibited import Exhibited
        sage: isinstance(RSOSPaths(1), Exhibited)
        True
    """

    cardinality: Any

    def _gallery(self) -> Gallery:
        r"""
        Return the elements as a gallery, or refuse a set that is empty or large.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 12)._gallery()
            Traceback (most recent call last):
            ...
            ValueError: a gallery shows 1 to 100 elements, not 1782; fix a length, a weight or a content
        """
        if not 0 < self.cardinality() <= MAX_SHOWN:
            raise ValueError(
                f"a gallery shows 1 to {MAX_SHOWN} elements, not {show(self.cardinality())}; "
                "fix a length, a weight or a content"
            )
        return Gallery(self)

    def plot(self, **options: Any) -> Any:
        r"""
        Return all the elements side by side, with the options of an element's ``plot``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 6).plot(particles=True)
            Graphics object consisting of 105 graphics primitives
        """
        return self._gallery().plot(**options)

    def tikz(self, **marks: Any) -> str:
        r"""
        Return the picture of :meth:`plot` as TikZ.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 4).tikz().count("w = ")
            2
        """
        return self._gallery().tikz(**marks)

    def slider(self, **marks: Any) -> Slider:
        r"""
        Return the pictures of all the elements under a slider, for a notebook.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, content={1: 1, 5/2: 1}).slider(particles=True)
            A slider over 4 pictures, for a notebook
        """
        return self._gallery().slider(**marks)
