r"""
Elements that can be drawn as a path
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.rings.integer import Integer

from sage_rsos.display import picture, text
from sage_rsos.display.diagram import Diagram
from sage_rsos.display.drawable import Drawable
from sage_rsos.display.options import DisplayOptions
from sage_rsos.lattice.local_functions import checked_statistic
from sage_rsos.ranking.element import WeightedElement
from sage_rsos.util.arguments import unscaled


class PathElement(Drawable, WeightedElement):
    r"""
    An element that stands for a path of its parent's model.

    EXAMPLES::

        sage: from sage_rsos import OperatorString
        sage: from sage_rsos.lattice.element import PathElement
        sage: isinstance(OperatorString("a*_2 a_1"), PathElement)
        True
    """

    __slots__ = ()
    #: The marks that a picture can have, and those that it has unless the user says otherwise.
    _all_marks: tuple[str, ...] = ("weights", "ceiling")
    _marks: tuple[str, ...] = ()
    #: Whether the element is more than its heights, so that a picture shows its notation too.
    _own_notation = True

    @abstract_method
    def _heights(self) -> Any:
        r"""
        Return the heights of the path, as a tuple of Python integers.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._heights()
            (1, 3, 3, 1)
        """

    @abstract_method
    def _line(self, unicode: bool) -> Any:
        r"""
        Return the element in its own notation, on one line.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._line(False)
            'a*_2 a_1'
        """

    def _rule(self) -> Any:
        r"""
        Return the model of the parent, checked if it is a user's.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._rule()
            RSOSRule(k=1, n=2)
        """
        parent = self.parent()
        return getattr(parent, "checked_model", parent.path_model)()

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on: the family, the model and the data.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: from sage_rsos.lattice.element import PathElement
            sage: PathElement._key(RSOSPath([1, 3, 1]))
            ('RSOSPath', RSOSRule(k=0, n=2), (1, 3, 1))
        """
        return self.parent().Element.__name__, self._rule(), self._data

    def _scaled_weight(self) -> int:
        r"""
        Return the weight times the model's denominator.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._scaled_weight()
            3
        """
        return self._rule().weight(self._heights())

    def diagram(self, marks: Collection[str] = ()) -> Diagram:
        r"""
        Return the path with these marks, as the data from which every picture is made.

        INPUT:

        - ``marks`` -- (default: none) some of the names that :meth:`marks` lists

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).diagram(["weights"]).dots
            [(1, 'half'), (2, 'half')]
        """
        model, heights = self._rule(), self._heights()
        diagram = Diagram(heights, model.step(), model.heights()[0], model.spacing())
        if "weights" in marks:
            diagram.dots = [(i, "full") for i, weight in enumerate(model.vertex_weights(heights), 1) if weight]
        if "ceiling" in marks:
            diagram.ceiling = model.heights()[-1]
        return diagram

    def marks(self) -> dict[str, bool]:
        r"""
        Return the marks that :meth:`plot` and :meth:`tikz` take, each with its default.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]).marks()["weights"]
            True
        """
        return {mark: self._is_marked(mark) for mark in self._all_marks}

    def weight(self) -> Any:
        r"""
        Return the weight, which the bijections preserve.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: p = RSOSPath([1, 3, 3, 1])
            sage: p.weight(), p.to_operator_string().weight(), p.to_particle_configuration().weight()
            (3/2, 3/2, 3/2)
        """
        return unscaled(self._scaled_weight(), self._rule().denominator)

    def vertex_sum(self, statistic: Any) -> Integer:
        r"""
        Return the sum of a statistic over the inner vertices; ``z`` counts this in a generating series.

        INPUT:

        - ``statistic`` -- a function of three successive heights, whose values are integers or booleans

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath("UUDUDD").vertex_sum(lambda a, b, c: a < b > c)
            2
        """
        heights = self._heights()
        return Integer(sum(map(checked_statistic(statistic), heights, heights[1:], heights[2:])))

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
        return text.draw(self._heights(), self._rule().step(), unicode) + "\n" + self._line(unicode)

    def _picture(self, settings: dict[str, Any]) -> picture.Picture:
        r"""
        Return the picture, taking out of ``settings`` the entries that concern it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._picture({}).dots
            [('half', (1.0, 1.0)), ('half', (2.0, 1.0))]
        """
        marks = [mark for mark, default in self.marks().items() if settings.pop(mark, default)]
        drawn = picture.of_path(self.diagram(marks), settings.pop("wrap", None))
        if self._own_notation and len(line := self._line(True)) <= 100:
            drawn.notation = (line, self._formula())
        return drawn

    def _is_marked(self, mark: str) -> bool:
        r"""
        Return whether a picture has this mark by default.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._is_marked("weights")
            True
        """
        return mark in self._marks or (mark != "insertions" and bool(DisplayOptions(f"mark_{mark}")))
