r"""
What the elements of the three families share
"""

from __future__ import annotations

from typing import Any

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.structure.element import Element

from sage_rsos.core.arguments import half
from sage_rsos.display import picture, text
from sage_rsos.display.drawable import Drawable
from sage_rsos.display.options import DisplayOptions


class Member(Drawable, Element, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An immutable weighted object that can be drawn as a path.

    Equality, order and hash depend on the data and the fusion, not on the parent.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.base.element import Member
        sage: isinstance(RSOSPath([1, 3, 1]), Member)
        True
    """

    __slots__ = ("_data",)  # lists of elements are long
    #: Tells the families apart in comparisons.
    _family: int
    #: What a picture marks by default, beyond the global options.
    _marks: tuple[str, ...] = ()

    def __init__(self, parent: Any, data: Any) -> None:
        r"""
        Wrap ``data``, which the parent has checked.

        TESTS::

            sage: from sage_rsos import RSOSPath
            sage: TestSuite(RSOSPath([1, 3, 1])).run()
        """
        Element.__init__(self, parent)
        self._data = data

    def __copy__(self) -> Member:
        r"""
        Return ``self``, which cannot change.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: copy(RSOSPath([1, 3, 1]))
            [1, 3, 1]
        """
        return self

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._key()
            (0, 2, (1, 3, 1))
        """
        return self._family, self.parent()._n, self._data

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` is the same object of the same family, at any level.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) == RSOSPath([1, 3, 1], k=5)
            True
        """
        return isinstance(other, Member) and self._key() == other._key()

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
        return self._key() < other._key() if isinstance(other, Member) else NotImplemented

    def __le__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) >= RSOSPath([1, 3, 3])
            False
        """
        return self._key() <= other._key() if isinstance(other, Member) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) > RSOSPath([1, 3, 3])
            False
        """
        return other.__lt__(self) if isinstance(other, Member) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        r"""
        Compare the data lexicographically.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]) >= RSOSPath([1, 3, 1], k=2)
            True
        """
        return other.__le__(self) if isinstance(other, Member) else NotImplemented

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

    def level(self) -> Integer:
        r"""
        Return the level `k` of the parent.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).level()
            1
        """
        return Integer(self.parent()._k)

    def fusion(self) -> Integer:
        r"""
        Return the fusion `n` of the parent.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).fusion()
            2
        """
        return Integer(self.parent()._n)

    def weight(self) -> Any:
        r"""
        Return the weight, a multiple of 1/2; the bijections preserve it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: p = RSOSPath([1, 3, 3, 1])
            sage: p.weight(), p.to_operator_string().weight(), p.to_particle_configuration().weight()
            (3/2, 3/2, 3/2)
        """
        return half(self._doubled_weight())

    def _repr_(self) -> str:
        r"""
        Return one line, or a diagram if the option ``display`` says so.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])
            [1, 3, 3, 1]
        """
        return self._text(False) if DisplayOptions("display") == "diagram" else self._line(False)

    def _text(self, unicode: bool) -> str:
        r"""
        Return the path in characters, with the object's own notation below.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: print(OperatorString("a*_2 a_1")._text(False))
            3 |  _
            1 | / \
            a*_2 a_1
        """
        return text.draw(self._heights(), self.parent()._n, unicode) + "\n" + self._line(unicode)

    def _picture(self, settings: dict[str, Any]) -> picture.Picture:
        r"""
        Return the picture, taking out of ``settings`` the entries that concern it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._picture({}).dots
            [('half', (1.0, 1.0)), ('half', (2.0, 1.0))]
        """
        heights, parent = self._heights(), self.parent()
        has_particles = parent._n == 2 and heights[0] == heights[-1] == 1
        marks = set()
        for mark in picture.MARKS:
            default = DisplayOptions(f"mark_{mark}") or mark in self._marks
            if settings.pop(mark, default and (mark != "particles" or has_particles)):
                marks.add(mark)
        if "particles" in marks:
            require_vacuum(heights, parent._n, "particles")
        return picture.of_path(heights, parent._k, parent._n, marks, settings.pop("wrap", DisplayOptions("wrap")))

    def _latex_(self) -> str:
        r"""
        Return a TikZ picture, or a formula if the option ``latex`` says so.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: "tikzpicture" in latex(RSOSPath([1, 3, 3, 1]))
            True
        """
        return self._formula() if DisplayOptions("latex") == "formula" else self.tikz()


def require_vacuum(heights: tuple[int, ...], n: int, subject: str, fusion: int = 2) -> None:
    r"""
    Raise an error unless the path is a vacuum path of the given fusion.

    EXAMPLES::

        sage: from sage_rsos.base.element import require_vacuum
        sage: require_vacuum((1, 3), 2, "particles")
        Traceback (most recent call last):
        ...
        ValueError: particles are defined only for paths of fusion 2 from height 1 to height 1, not
        for a path of fusion 2 from 1 to 3
    """
    if (n, heights[0], heights[-1]) != (fusion, 1, 1):
        raise ValueError(
            f"{subject} are defined only for paths of fusion {fusion} from height 1 to height 1, "
            f"not for a path of fusion {n} from {heights[0]} to {heights[-1]}"
        )
