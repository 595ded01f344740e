r"""
Operator strings
"""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.dyck_word import DyckWord
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.lattice.ends import Heights
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos.families.base import RSOSElement
from sage_rsos.rsos.families.configuration import unchecked_configuration
from sage_rsos.rsos.families.path import unchecked_path
from sage_rsos.rsos.operators import basis
from sage_rsos.rsos.operators.modes import Operators, letters, operators_to_heights
from sage_rsos.rsos.operators.notation import format_operators, parse_operators
from sage_rsos.rsos.particles.fermi_gas import FermiGas
from sage_rsos.rsos.particles.peeling import Strip, peel
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.storage import reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show
from sage_rsos.util.limits import MAX_LEVEL

# These modules import this one, since the objects refer to each other; they are looked up at first use.
OperatorStrings = LazyImport("sage_rsos.rsos.families.strings", "OperatorStrings")
OperatorWords = LazyImport("sage_rsos.rsos.families.words", "OperatorWords")


def operators_of(x: Any, parent: Any = None, fusion: int = 2, balanced: bool = False) -> Operators:
    r"""
    Return the data of text, or of a string that has the fusion and ground state of ``parent``.

    Text with no ``parent`` is read at this ``fusion``. A string of the vacuum is ``balanced``.

    EXAMPLES::

        sage: from sage_rsos.rsos.families.string import operators_of
        sage: operators_of("a*_2 a_1")
        ((1, 1), (2, -1))
    """
    if isinstance(x, str):
        return parse_operators(x, fusion if parent is None else int(parent.fusion()), balanced)
    if not isinstance(x, OperatorString):
        raise TypeError(f'an operator string must be text such as "a*_2 a_1", not {show(x)}')
    if parent is not None:
        arguments.require("fusion", parent.fusion(), x.fusion())
        arguments.require("ground state", parent.ground_state(), x.parent().ground_state())
    return x.plain_data()


def unchecked_string(operators: Operators, ground: tuple[int, int] | None, rule: RSOSRule) -> OperatorString:
    r"""
    Return admissible ``operators`` as a string on a ground state, or with none in the basis of the vacuum.

    EXAMPLES::

        sage: from sage_rsos.rsos.families.string import unchecked_string
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: unchecked_string(((1, 1),), (1, 3), RSOSRule(1, 2)).parent()
        Operator strings of level 1, fusion 2, on the ground state (1, 3)
    """
    parent = OperatorStrings(rule.k, fusion=rule.n) if ground is None else OperatorWords(rule.k, ground, rule.n)
    return parent.element_class(parent, operators)


class OperatorString(RSOSElement):
    r"""
    A product of operators `a_i` and `a^*_i`, the rightmost acting first.

    INPUT:

    - ``text`` -- the string, in plain or LaTeX notation; ``"1"`` is the empty string.
      A string, a path or a configuration keeps its level, fusion and ground state.
    - ``k`` -- the level; the default is the least that fits
    - ``fusion`` -- (default: 2) a positive integer
    - ``ground_state`` -- (optional) the two heights of the zig-zag that the
      string acts on. Without it the string must be in the basis of the vacuum module.

    EXAMPLES::

        sage: from sage_rsos import OperatorString
        sage: s = OperatorString("a*_9 a*_7 a_3^2"); s
        a*_9 a*_7 a_3^2
        sage: s == OperatorString(r"$a_9^\ast a^{*}_7 a^2_3$")
        True
        sage: s.weight(), s.to_path().steps()
        (11, 'UDUUDUDHHD')
        sage: OperatorString("a_3^2", ground_state=(1, 3)).to_path(8).steps()
        'UDUUDUDU'
        sage: OperatorString("a_1 a*_2")
        Traceback (most recent call last):
        ...
        ValueError: modes must increase from right to left, but 1 stands left of 2; the string is
        written in the opposite order
    """

    _family = 2
    _marks = ("operators",)

    @staticmethod
    def __classcall_private__(cls: type, text: Any, k: Any = None, fusion: Any = None, ground_state: Any = None) -> Any:
        r"""
        Parse the text and find the parent.

        TESTS::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_3^2 a_1^2").parent()
            Operator strings of level 2, fusion 2
        """
        text = unwrapped(text)
        if isinstance(text, RSOSElement):
            text = text if isinstance(text, OperatorString) else text.to_operator_string()
            if ground_state is None and (fusion is None or arguments.fusion(fusion) == text.fusion()):
                return text.at_level(k)
            fusion = text.fusion() if fusion is None else fusion
        n = arguments.fusion(2 if fusion is None else fusion)
        operators = operators_of(text, fusion=n, balanced=ground_state is None)
        basis.check_order(operators, n)
        if k is None:
            base = 0
            if ground_state is not None:
                x, y = OperatorWords(MAX_LEVEL, ground_state, n).ground_state()
                base = RSOSRule(0, n).counters(x, y, 0)[0]
            k = min(max(accumulate((power for _, power in operators), initial=base)), MAX_LEVEL)
        parent = OperatorStrings(k, fusion=n) if ground_state is None else OperatorWords(k, ground_state, n)
        return parent.from_plain_data(operators)

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import OperatorString
            sage: loads(dumps(OperatorString("a*_2 a_1")))
            a*_2 a_1
        """
        return reduction("from_text", {"text": format_operators(self._data)}, self.parent())

    def _key(self) -> tuple[Any, ...]:
        r"""
        Return what equality depends on, which includes the ground state.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("1") == OperatorString("1", ground_state=(3, 3))  # indirect doctest
            False
        """
        return *super()._key(), self.parent().ground_state()

    def _heights(self) -> Heights:
        r"""
        Return the heights of the path.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._heights()
            (1, 3, 3, 1)
        """
        return operators_to_heights(
            self._data, self.parent().ground_state(), self.parent().path_length(self._data, None)
        )

    def _scaled_weight(self) -> int:
        r"""
        Return the sum of the modes.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._scaled_weight()
            3
        """
        return sum(mode * abs(power) for mode, power in self._data)

    def _line(self, unicode: bool) -> str:
        r"""
        Return the string as text that parses back.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: print(OperatorString("a*_3^2 a_1^2")._line(True))
            a*₃² a₁²
        """
        return format_operators(self._data, "unicode" if unicode else "text")

    def _latex_(self) -> str:
        r"""
        Return the string as the paper prints it; :meth:`tikz` gives its picture.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: latex(OperatorString("a*_3^2 a_1^2"))
            a_{3}^{*2} a_{1}^{2}
        """
        return format_operators(self._data, "latex")

    _formula = _latex_

    def modes(self) -> list[Integer]:
        r"""
        Return the modes `i_1 \le \dots \le i_m`, in acting order.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_9 a*_7 a_3^2").modes()
            [3, 3, 7, 9]
        """
        return [*map(Integer, letters(self._data)[0])]

    def charges(self) -> list[Integer]:
        r"""
        Return 1 for each `a` and -1 for each `a^*`, in acting order.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_9 a*_7 a_3^2").charges()
            [1, 1, -1, -1]
        """
        return [*map(Integer, letters(self._data)[1])]

    def partial_charges(self) -> list[Integer]:
        r"""
        Return the partial charges `q_1, \dots, q_m` of the paper's equation (50).

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_9 a*_7 a_3^2").partial_charges()
            [1, 2, 1, 0]
        """
        return list(accumulate(self.charges()))

    def ground_state(self) -> tuple[Integer, ...]:
        r"""
        Return the first two heights of the zig-zag that the string acts on.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1").ground_state()
            (1, 3)
        """
        return tuple(map(Integer, self.parent().ground_state()))

    def _shape(self) -> list[int]:
        r"""
        Return the charges, which must form a Dyck word.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a_1", ground_state=(1, 3))._shape()
            Traceback (most recent call last):
            ...
            ValueError: a_1 has no shape: its partial charges must be non-negative and end at 0
        """
        signs = letters(self._data)[1]
        if sum(signs) or min(accumulate(signs, initial=0)) < 0:
            raise ValueError(f"{show(self)} has no shape: its partial charges must be non-negative and end at 0")
        return signs

    def block_content(self) -> dict[Integer, Integer]:
        r"""
        Return ``{j: p_j}``, the numbers of blocks `a^{*j} a^j`.

        At fusion 2, a `j`-block is a particle of charge `j/2 + 1`.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_7 a_6 a*_4 a*_3 a_1^2").block_content()
            {1: 1, 2: 1}
        """
        signs = self._shape()
        return {Integer(j): Integer(len(parts)) for j, parts in peel(Strip(len(signs), 0, 0, 1, -1), signs).items()}

    @combinatorial_map(name="to Dyck word")
    def to_dyck_word(self) -> Any:
        r"""
        Return the shape: the Dyck word of the operators in acting order, `a` going up.

        It forgets the modes. :meth:`OperatorStrings.from_dyck_word
        <sage_rsos.OperatorStrings.from_dyck_word>` takes them as a second argument.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_9 a*_7 a_3^2").to_dyck_word()
            [1, 1, 0, 0]
        """
        return DyckWord([1 if sign > 0 else 0 for sign in self._shape()])

    @combinatorial_map(name="to RSOS path")
    def to_path(self, length: Any = None) -> Any:
        r"""
        Return the path that the string makes out of its ground state.

        INPUT:

        - ``length`` -- (default: that of the parent, if it has one, and else the least that fits) the length of the
          path

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: s = OperatorString("a*_2 a_1")
            sage: s.to_path(), s.to_path(5)
            ([1, 3, 3, 1], [1, 3, 3, 1, 3, 1])
        """
        parent = self.parent()
        heights = operators_to_heights(self._data, parent.ground_state(), self.parent().path_length(self._data, length))
        return unchecked_path(heights, parent.path_model())

    @combinatorial_map(name="to particle configuration")
    def to_particle_configuration(self, length: Any = None, k: Any = None) -> Any:
        r"""
        Return the particles of the path.

        INPUT:

        - ``length`` -- (default: that of the parent, if it has one, and else the least that fits) the length of the
          path
        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1").to_particle_configuration(5)
            {1: [0], 3/2: [0]}
        """
        parent = self.at_level(k).parent()
        rule, length = parent.path_model(), parent.path_length(self._data, length)
        return unchecked_configuration(FermiGas(rule).encode_string(parent.ground_state(), self._data, length), rule)

    def _test_round_trips(self, **options: Any) -> None:
        r"""
        Check that the bijections keep the weight and are undone by their inverses.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: OperatorString("a*_2 a_1")._test_round_trips()
        """
        tester, parent = self._tester(**options), self.parent()
        tester.assertEqual(parent(format_operators(self._data)), self)
        tester.assertEqual(self.to_path().weight(), self.weight())
        tester.assertEqual(self.to_path().to_operator_string(), self)
        tester.assertEqual(self.to_particle_configuration().weight(), self.weight())
        tester.assertEqual(self.to_particle_configuration().to_operator_string(), self)
