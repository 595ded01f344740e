r"""
Operator strings on any ground state
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import Sets
from sage.misc.abstract_method import abstract_method
from sage.structure.parent import Parent

from sage_rsos.gas.element import GasElement
from sage_rsos.rsos.families.base import RSOSParent
from sage_rsos.rsos.families.string import OperatorString, operators_of
from sage_rsos.rsos.operators import basis
from sage_rsos.rsos.operators.modes import Operators, least_length
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util import arguments


class StringParent(RSOSParent):
    r"""
    A parent of strings that act on the ground state ``_ground``.

    EXAMPLES::

        sage: from sage_rsos import OperatorStrings
        sage: from sage_rsos.rsos.families.words import StringParent
        sage: isinstance(OperatorStrings(3), StringParent)
        True
    """

    Element = OperatorString
    _ground: tuple[int, int]
    #: Whether each string has as many `a` as `a^*`.
    _balanced = False

    def path_model(self) -> RSOSRule:
        r"""
        Return the rule of the paths that the strings make.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).path_model()
            RSOSRule(k=3, n=2)
        """
        return self._model

    @abstract_method
    def _checked(self, operators: Operators) -> Any:
        r"""
        Return ``operators`` if they are the data of an element, or raise an error that names the broken rule.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._checked(())
            ()
        """

    def ground_state(self) -> tuple[int, int]:
        r"""
        Return the first two heights of the zig-zag that the strings act on.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(3).ground_state()
            (1, 3)
        """
        return self._ground

    def path_length(self, operators: Operators, length: Any) -> int:
        r"""
        Return the length of the path of a string's data, checked; the default is the least that fits.

        INPUT:

        - ``operators`` -- the plain data of a string
        - ``length`` -- a length, or ``None``

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3)).path_length((), None)
            1
        """
        if length is None:
            return max(least_length(operators), 1)
        basis.check_length(operators, arguments.length(length), False)
        return arguments.length(length)

    def from_plain_data(self, operators: Operators) -> OperatorString:
        r"""
        Return the string of the pairs (mode, power), in acting order; a negative power stands for `a^*`.

        INPUT:

        - ``operators`` -- a tuple of pairs of integers

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1).from_plain_data(((1, 1), (2, -1)))
            a*_2 a_1
        """
        return self.element_class(self, self._checked(operators))

    def _converted(self, x: Any) -> Any:
        r"""
        Return a path or a configuration as a string.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings, RSOSPath
            sage: OperatorStrings(3)._converted(RSOSPath([1, 3, 3, 1]))
            a*_2 a_1
        """
        return x.to_operator_string() if isinstance(x, GasElement) else x

    def _parse(self, x: Any) -> Operators:
        r"""
        Return the data of a string or of text, checked.

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1)._parse("a*_2 a_1")
            ((1, 1), (2, -1))
        """
        return self._checked(operators_of(x, self, balanced=self._balanced))

    def from_text(self, text: str) -> OperatorString:
        r"""
        Return the string written in ``text``; this is the same as calling the set.

        INPUT:

        - ``text`` -- a string of operators, in plain or LaTeX notation

        EXAMPLES::

            sage: from sage_rsos import OperatorStrings
            sage: OperatorStrings(1).from_text("a^*_2 a_1")
            a*_2 a_1
        """
        return self(text)


class OperatorWords(StringParent):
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
        RSOSRule(k, n).check(ground)
        return super().__classcall__(cls, k, ground, n)

    def __init__(self, k: int, ground_state: tuple[int, int], fusion: int = 2) -> None:
        r"""
        Initialize the parent.

        TESTS::

            sage: from sage_rsos import OperatorWords
            sage: TestSuite(OperatorWords(2, (3, 3))).run()
        """
        self._model, self._ground = RSOSRule(k, fusion), ground_state
        Parent.__init__(self, category=Sets().Infinite() if k else FiniteEnumeratedSets())

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3)).arguments()
            {'fusion': 2, 'ground_state': (3, 3), 'k': 2}
        """
        return dict(k=self._model.k, ground_state=self._ground, fusion=self._model.n)

    def _repr_(self) -> str:
        r"""
        Return the parameters in words.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3))
            Operator strings of level 2, fusion 2, on the ground state (3, 3)
        """
        return f"Operator strings of level {self._model.k}, fusion {self._model.n}, on the ground state {self._ground}"

    def _checked(self, operators: Operators) -> Operators:
        r"""
        Return ``operators`` if they do not annihilate the ground state.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(2, (3, 3))._checked(((1, 1),))
            ((1, 1),)
        """
        basis.check_action(operators, self._model, self._ground)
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

    def __iter__(self) -> Iterator[OperatorString]:
        r"""
        Iterate over the set at level 0, where it holds the empty string alone.

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(0, (1, 3)).list()
            [1]
        """
        if self._model.k:
            raise NotImplementedError(f"{self} has no order; list a model's operator_basis, or a set of paths")
        return iter([self("1")])

    def next(self, x: Any) -> None:
        r"""
        Return ``None`` after the only element at level 0; at other levels there is no order.

        INPUT:

        - ``x`` -- an element, or text that names one

        EXAMPLES::

            sage: from sage_rsos import OperatorWords
            sage: OperatorWords(0, (1, 3)).next("1") is None
            True
        """
        self(x)
        iter(self)
