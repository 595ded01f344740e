r"""
Paths as sequences of heights
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.display import text
from sage_rsos.display.options import DisplayOptions
from sage_rsos.lattice.element import PathElement
from sage_rsos.lattice.ends import Heights
from sage_rsos.lattice.step_notation import format_steps
from sage_rsos.storage import reduction
from sage_rsos.util.arguments import unscaled


class LatticePath(PathElement):
    r"""
    A path of any model, held as the tuple of its heights.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.lattice.path import LatticePath
        sage: isinstance(RSOSPath([1, 3, 1]), LatticePath)
        True
    """

    __slots__ = ()
    _own_notation = False

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import RSOSPath
            sage: loads(dumps(RSOSPath([1, 3, 1], k=4))).level()
            4
        """
        return reduction("from_heights", {"heights": self._data}, self.parent())

    def __iter__(self) -> Iterator[Integer]:
        r"""
        Iterate over the heights.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: max(RSOSPath([1, 3, 1]))
            3
        """
        return map(Integer, self._data)

    def __len__(self) -> int:
        r"""
        Return the number of heights, one more than the :meth:`length`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: len(RSOSPath([1, 3, 1]))
            3
        """
        return len(self._data)

    def __reversed__(self) -> Iterator[Integer]:
        r"""
        Iterate over the heights from the last.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: list(reversed(RSOSPath([1, 3, 5])))
            [5, 3, 1]
        """
        return map(Integer, reversed(self._data))

    def __getitem__(self, i: Any) -> Any:
        r"""
        Return the height at position ``i``, or the list of a slice.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])[1]
            3
        """
        return [*map(Integer, self._data[i])] if isinstance(i, slice) else Integer(self._data[i])

    def _heights(self) -> Heights:
        r"""
        Return the heights as plain integers.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._heights()
            (1, 3, 1)
        """
        return self._data

    def _line(self, unicode: bool) -> str:
        r"""
        Return the heights, or the steps if the option ``display`` says so.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._line(False)
            '[1, 3, 1]'
        """
        return f"{self._data[0]}: {self.steps()}" if DisplayOptions("display") == "steps" else str(list(self._data))

    def _formula(self) -> str:
        r"""
        Return the heights as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._formula()
            '\\left(1, 3, 1\\right)'
        """
        return rf"\left({', '.join(map(str, self._data))}\right)"

    def _text(self, unicode: bool) -> str:
        r"""
        Return the path in characters.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: ascii_art(RSOSPath([1, 3, 5, 5, 3, 1]))  # indirect doctest
            5 |   _
            3 |  / \
            1 | /   \
        """
        return text.draw(self._data, self._rule().step(), unicode)

    def heights(self) -> list[Integer]:
        r"""
        Return the heights `l_0, \dots, l_L`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_steps("UHD").heights()
            [1, 3, 3, 1]
        """
        return list(self)

    def length(self) -> Integer:
        r"""
        Return the number of edges.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).length()
            3
        """
        return Integer(len(self._data) - 1)

    def steps(self) -> str:
        r"""
        Return the steps as letters ``U``, ``H``, ``D``; past fusion 2, as differences of heights.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).steps(), RSOSPath([1, 4, 3], fusion=3).steps()
            ('UHD', '+3 -1')
        """
        return format_steps(self._data, self._rule().step())

    def vertex_weights(self) -> list[Any]:
        r"""
        Return the weight of each vertex `0..L`; the two ends weigh nothing.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 5, 5, 3, 1]).vertex_weights()
            [0, 1, 1, 3/2, 4, 0]
        """
        model = self._rule()
        weights = [0, *model.vertex_weights(self._data), 0][: len(self._data)]
        return [unscaled(weight, model.denominator) for weight in weights]
