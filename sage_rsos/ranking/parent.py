r"""
Parents whose elements are checked data
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage.misc.abstract_method import abstract_method
from sage.structure.element_wrapper import ElementWrapper
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.display.options import DisplayOptions
from sage_rsos.ranking.element import WeightedElement
from sage_rsos.storage import class_reduction
from sage_rsos.util.introspection import explain_wrong_calls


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


def no_generators(parent: Parent, *args: Any, **kwds: Any) -> Any:
    r"""
    Raise an error: a set has no generators and no base ring.

    Sets and crystals put this in place of the methods that Sage gives every parent, but that only rings can answer.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(3, 4).objgens()  # indirect doctest
        Traceback (most recent call last):
        ...
        TypeError: RSOS paths of level 3, fusion 2, length 4, from 1 to 1 is a set, with no generators
        and no base ring
    """
    raise TypeError(f"{parent} is a set, with no generators and no base ring")


class CheckedParent(UniqueRepresentation, Parent):
    r"""
    A parent whose elements wrap plain data that it has checked.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.parent import CheckedParent
        sage: isinstance(RSOSPaths(3), CheckedParent)
        True
    """

    options = DisplayOptions
    base_extend = gens_dict = gens_dict_recursive = objgen = objgens = no_generators

    def __init_subclass__(cls) -> None:
        r"""
        Let a subclass with no constructor of its own check its arguments as its base does.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: class Mine(RSOSPaths):
            ....:     pass
            sage: Mine(2, 6, weight=6).cardinality()
            3
        """
        explain_wrong_calls(cls)
        inherited = vars(cls.__mro__[1]).get("__classcall_private__")
        if inherited is not None and not {"__init__", "__classcall__", "__classcall_private__"} & set(vars(cls)):
            cls.__classcall_private__ = inherited

    @abstract_method
    def arguments(self) -> Any:
        r"""
        Return the arguments of the constructor by name, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(**RSOSPaths(3, 4).arguments()) is RSOSPaths(3, 4)
            True
        """

    @abstract_method
    def _parse(self, x: Any) -> Any:
        r"""
        Return the checked data of anything that names an element, or raise an error that names the broken rule.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._parse([1, 3, 1])
            (1, 3, 1)
        """

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: loads(dumps(RSOSPaths(3, 4))) is RSOSPaths(3, 4)
            True
        """
        return class_reduction(self._constructor(), self.arguments())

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

        INPUT:

        - ``changes`` -- arguments of the constructor, by name; ``None`` lifts a constraint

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
        Return whether ``x`` equals an element, or is plain data that names one.

        A path of another model is not in the set, even if calling the set would accept its heights.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: P = RSOSPaths(3, 2)
            sage: [1, 3, 1] in P, [1, 3, 3, 1] in P, None in P
            (True, False, False)
        """
        if isinstance(x, self.Element) and x.parent() is self:
            return True
        try:
            data = self._parse(x)
            return not isinstance(x, WeightedElement) or self._maker()(data) == x
        except Exception:  # a foreign object can fail in any way
            return False
