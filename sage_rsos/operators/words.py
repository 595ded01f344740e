r"""
Operator strings on any ground state
"""

from __future__ import annotations

from typing import Any

from sage.categories.sets_cat import Sets
from sage.structure.parent import Parent

from sage_rsos.base.parent import Container
from sage_rsos.core import arguments, basis
from sage_rsos.core.heights import check_heights
from sage_rsos.core.modes import Operators
from sage_rsos.operators.element import OperatorString, operators_of


class StringContainer(Container):
    r"""
    A parent of strings that act on the ground state ``_ground``.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: from sage_rsos.operators.words import StringContainer
        sage: isinstance(OperatorStrings(3), StringContainer)
        True
    """

    Element = OperatorString
    _ground: tuple[int, int]

    def _parse(self, x: Any) -> Operators:
        r"""
        Return the data of a string or of text, checked.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._parse("a*_2 a_1")
            ((1, 1), (2, -1))
        """
        return self._checked(operators_of(x, self))

    def from_text(self, text: str) -> OperatorString:
        r"""
        Return the string written in ``text``; this is the same as calling the set.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1).from_text("a^*_2 a_1")
            a*_2 a_1
        """
        return self(text)


class OperatorWords(StringContainer):
    r"""
    All the strings that do not annihilate a given ground state.

    These are the strings of the paths with any boundary. A string alone does
    not fix a path: ``[3, 1, 3]`` and ``[3, 5, 3]`` both have the empty one.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``ground_state`` -- the first two heights of the zig-zag that the strings act on
    - ``fusion`` -- (default: 2) a positive integer

    EXAMPLES::

        sage: from sage_rsos import OperatorWords
        sage: W = OperatorWords(2, (3, 3)); W
        Operator strings of level 2, fusion 2, on the ground state (3, 3)
        sage: W("a*_2").to_path(5)
        [3, 3, 3, 1, 3, 1]
        sage: "a_2^2" in W
        False
    """

    _name = "OperatorWords"
    _is_basis = False
    _length = None

    @staticmethod
    def __classcall_private__(cls: Any, k: Any, ground_state: Any, fusion: Any = 2) -> OperatorWords:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, [3, 3]) is OperatorWords(2, (3, 3))
            True
        """
        k, n = arguments.level(k), arguments.fusion(fusion)
        ground = arguments.integers(ground_state, "the heights of the ground state")
        if len(ground) != 2:
            raise ValueError(f"a ground state must be a pair of heights, not {arguments.show(ground_state)}")
        check_heights(ground, k, n)
        return super().__classcall__(cls, k, ground, n)

    def __init__(self, k: int, ground_state: tuple[int, int], fusion: int = 2) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import OperatorWords
            sage: TestSuite(OperatorWords(2, (3, 3))).run()
        """
        self._k, self._n, self._ground = k, fusion, ground_state
        Parent.__init__(self, category=Sets().Infinite() if k else Sets())

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3))._arguments()
            {'fusion': 2, 'ground_state': (3, 3), 'k': 2}
        """
        return dict(k=self._k, ground_state=self._ground, fusion=self._n)

    def _repr_(self) -> str:
        r"""
        Return the parameters in words.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3))
            Operator strings of level 2, fusion 2, on the ground state (3, 3)
        """
        return f"Operator strings of level {self._k}, fusion {self._n}, on the ground state {self._ground}"

    def _checked(self, operators: Operators) -> Operators:
        r"""
        Return ``operators`` if they do not annihilate the ground state.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3))._checked(((1, 1),))
            ((1, 1),)
        """
        basis.check_action(operators, self._k, self._n, self._ground)
        return operators

    def _an_element_(self) -> OperatorString:
        r"""
        Return the empty string.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3)).an_element()
            1
        """
        return self("1")
