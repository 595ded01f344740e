r"""
Pictures of a small set

These functions are methods of :class:`~sage_rsos.ranking.ranked_set.RankedSet`.
"""

from __future__ import annotations

from typing import Any

from sage_rsos.display.gallery import MAX_SHOWN, Gallery, Slider
from sage_rsos.util.arguments import show


def _gallery(self: Any) -> Gallery:
    r"""
    Return the elements as a gallery, or refuse a set that is empty or large.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.exhibited import _gallery
        sage: _gallery(RSOSPaths(3, 12))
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


def plot(self: Any, **options: Any) -> Any:
    r"""
    Return all the elements side by side.

    INPUT:

    - ``options`` -- as for the ``plot`` of an element

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(2, 6).plot(particles=True)
        Graphics object consisting of 105 graphics primitives
    """
    return _gallery(self).plot(**options)


def tikz(self: Any, **marks: Any) -> str:
    r"""
    Return the picture of :meth:`plot` as TikZ.

    INPUT:

    - ``marks`` -- as for the ``tikz`` of an element

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(1, 4).tikz().count("w = ")
        2
    """
    return _gallery(self).tikz(**marks)


def slider(self: Any, **marks: Any) -> Slider:
    r"""
    Return the pictures of all the elements under a slider, for a notebook.

    INPUT:

    - ``marks`` -- as for the ``plot`` of an element

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(3, content={1: 1, 5/2: 1}).slider(particles=True)
        A slider over 4 pictures, for a notebook
    """
    return _gallery(self).slider(**marks)
