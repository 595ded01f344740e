r"""
Sets of RSOS paths
"""

from __future__ import annotations

from typing import Any

from sage_rsos.lattice.ends import Heights, has_end
from sage_rsos.rsos import kirillov_reshetikhin, walks
from sage_rsos.rsos.families.base import RSOSGasSet
from sage_rsos.rsos.families.configuration import ParticleConfiguration
from sage_rsos.rsos.families.path import RSOSPath
from sage_rsos.rsos.families.string import OperatorString
from sage_rsos.rsos.operators import basis
from sage_rsos.rsos.operators.modes import dyck_signs, least_length, operators_to_heights
from sage_rsos.rsos.operators.notation import parse_operators
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integers, show


class RSOSPaths(RSOSGasSet):
    r"""
    The RSOS paths of level ``k`` with given boundary.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``length`` -- (optional) the number of edges; with no length and no content the set
      is infinite, and graded by length
    - ``start`` -- (default: 1) the first height
    - ``end`` -- (default: 1) the last height, the pair of the last two heights, or ``None`` for any
    - ``fusion`` -- (default: 2) a positive integer
    - ``weight`` -- (optional) a multiple of 1/2
    - ``content`` -- (optional) a dictionary ``{charge: number}`` of the particles

    Paths are ranked by length and then lexicographically by heights. With a
    content they are ranked by component and then by displacements, the lightest first.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: P = RSOSPaths(2, 6); P
        RSOS paths of level 2, fusion 2, length 6, from 1 to 1
        sage: P.cardinality(), P.generating_series()
        (11, 1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16)
        sage: [p.steps() for p in RSOSPaths(2, 6, weight=6)]
        ['UHDUHD', 'UHUDHD', 'UUDUDD']
        sage: RSOSPaths(1, 3, start=2, end=None, fusion=1).list()
        [[2, 1, 2, 1], [2, 1, 2, 3], [2, 3, 2, 1], [2, 3, 2, 3]]
    """

    Element = RSOSPath

    @staticmethod
    def __classcall_private__(
        cls: Any,
        k: Any,
        length: Any = None,
        *,
        start: Any = 1,
        end: Any = 1,
        fusion: Any = 2,
        weight: Any = None,
        content: Any = None,
    ) -> RSOSPaths:
        r"""
        Normalize the arguments.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(QQ(3), int(4), end=[3, 1]) is RSOSPaths(3, 4, end=(3, 1))
            True
        """
        return super().__classcall__(cls, **cls._normalized(k, length, start, end, fusion, weight, content))

    def _converted(self, x: Any) -> Any:
        r"""
        Return a configuration or a string as a path.

        EXAMPLES::

            sage: from sage_rsos import OperatorString, RSOSPaths
            sage: RSOSPaths(3, 5)._converted(OperatorString("a*_2 a_1"))
            [1, 3, 3, 1, 3, 1]
        """
        if isinstance(x, OperatorString):
            return self.from_operator_string(x)
        return x.to_path() if isinstance(x, ParticleConfiguration) else x

    def _parse(self, x: Any) -> Heights:
        r"""
        Return the heights of a path or a list, checked.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3, 2)._parse([1, 3, 3])
            Traceback (most recent call last):
            ...
            ValueError: the end must be 1 in this set, not 3
        """
        if isinstance(x, RSOSPath):
            arguments.require("fusion", self._model.n, x.fusion())
        return super()._parse(x)

    def _title(self) -> str:
        r"""
        Return the name of the family.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3)._title()
            'RSOS paths of level 3, fusion 2'
        """
        return f"RSOS paths of level {self._model.k}, fusion {self._model.n}"

    def from_reduced_heights(self, heights: Any) -> RSOSPath:
        r"""
        Return the path with these reduced heights `(l - 1)/2`, as the figures draw them.

        INPUT:

        - ``heights`` -- a list of multiples of 1/2

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_reduced_heights([0, 1, 1, 0])
            [1, 3, 3, 1]
        """
        reduced = arguments.sequence(heights, "the reduced heights")
        return self([arguments.scaled(x, 2, f"the reduced height at position {i}") + 1 for i, x in enumerate(reduced)])

    def from_dyck_word(self, word: Any) -> RSOSPath:
        r"""
        Return the path of fusion 1 that a Dyck word draws.

        INPUT:

        - ``word`` -- a ``DyckWord``, or a list of ones and zeros

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, fusion=1).from_dyck_word(DyckWord([1, 1, 0, 0]))
            [1, 2, 3, 2, 1]
        """
        if self._model.n != 1:
            raise ValueError(f"a Dyck word is a path of fusion 1, not of fusion {self._model.n}")
        return self.from_steps(dyck_signs(word))

    def from_operator_string(self, string: Any, length: Any = None) -> RSOSPath:
        r"""
        Return the path of the set that has this string of operators.

        INPUT:

        - ``string`` -- an :class:`~sage_rsos.OperatorString`, which knows its
          ground state, or text, if the boundary leaves only one ground state
        - ``length`` -- for a set with all lengths; the default is the least that fits

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(2, 12).from_operator_string("a*_9 a*_7 a_3^2").steps()
            'UDUUDUDHHDUD'
            sage: RSOSPaths(2, 6, end=None).from_operator_string("a_3").steps()
            'UDUHHH'
        """
        rule, n = self._model, self._model.n
        if isinstance(string, OperatorString):
            arguments.require("fusion", n, string.fusion())
            operators, grounds = string.plain_data(), [string.parent().ground_state()]
        elif isinstance(string, str):
            operators, grounds = parse_operators(string, n), [(self._start, y) for y in rule.neighbours(self._start)]
        else:
            raise TypeError(f"the string must be an OperatorString or text, not {show(string)}")
        basis.check_order(operators, n)
        least = least_length(operators)
        size = self._longest() if length is None else arguments.length(length)
        if size is not None:
            basis.check_length(operators, size, False)
        errors = []
        for candidate in range(least, least + 3) if size is None else [size]:
            paths = set()
            for ground in grounds:
                try:
                    paths.add(self(operators_to_heights(operators, ground, candidate)))
                except ValueError as error:
                    errors.append(error)
            # With no edge a path has a ground state by convention only.
            paths = {p for p in paths if rule.ground_state(p.plain_data()) in grounds}
            if len(paths) > 1:
                raise ValueError(
                    f"{len(paths)} paths of this set have the string {show(string)}; "
                    "name the first two heights with OperatorString(text, ground_state=...)"
                )
            if paths:
                return paths.pop()
        raise ValueError(f"no path of this set has the string {show(string)}" + (f": {errors[0]}" if errors else ""))

    def from_walks(self, first: Any, second: Any, partition: Any, length: Any = None) -> RSOSPath:
        r"""
        Return the path of two walks and a partition; this undoes :meth:`~sage_rsos.RSOSPath.to_walks`.

        INPUT:

        - ``first``, ``second`` -- the positions of the walks `U` and `V`
        - ``partition`` -- a partition with at most as many parts as a walk has steps
        - ``length`` -- (default: that of the set, or else the least that fits) the length of the path

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 7).from_walks([0, 1, 0], [0, 1, 2], [1, 1])
            [1, 3, 1, 3, 3, 1, 3, 1]
        """
        triple = (
            integers(first, "the positions of U"),
            integers(second, "the positions of V"),
            integers(partition, "the parts"),
        )
        size = self._longest() if length is None else arguments.length(length)
        heights = walks.walks_to_heights(*triple, self._model, size)
        if size is None:  # the least length with the right end
            options = [heights, (*heights, heights[-2])]
            if heights == self._model.ground_state(heights[:1]):
                options.insert(0, heights[:1])
            heights = next((h for h in options if has_end(h, self._end)), heights)
        return self(heights)

    def from_tensor_product_of_kirillov_reshetikhin_tableaux(self, tableaux: Any) -> RSOSPath:
        r"""
        Return the path whose edges, from last to first, are these rows of type `A_1^{(1)}`.

        INPUT:

        - ``tableaux`` -- an element of a tensor product of the crystals `B^{1,n}`

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: T = crystals.TensorProductOfKirillovReshetikhinTableaux(["A", 1, 1], [[1, 2]] * 3)
            sage: b = T(pathlist=[[2, 2], [2, 1], [1, 1]])
            sage: RSOSPaths(1).from_tensor_product_of_kirillov_reshetikhin_tableaux(b)
            [1, 3, 3, 1]
        """
        return self(kirillov_reshetikhin.tableaux_to_heights(tableaux, self._model, self._start))

    def from_rigged_configuration(self, configuration: Any) -> RSOSPath:
        r"""
        Return the path of a rigged configuration of type `A_1^{(1)}`.

        INPUT:

        - ``configuration`` -- an element of Sage's ``RiggedConfigurations``

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: rc = RiggedConfigurations(["A", 1, 1], [[1, 2]] * 3)(partition_list=[[3]], rigging_list=[[0]])
            sage: RSOSPaths(1).from_rigged_configuration(rc)
            [1, 3, 3, 1]
        """
        return self.from_tensor_product_of_kirillov_reshetikhin_tableaux(
            kirillov_reshetikhin.tableaux_of(configuration)
        )
