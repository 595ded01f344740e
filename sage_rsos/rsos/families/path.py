r"""
RSOS paths
"""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any, NamedTuple

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.dyck_word import DyckWord
from sage.combinat.partition import Partition
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer

from sage_rsos.lattice.ends import Heights
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.step_notation import heights_or_steps
from sage_rsos.ranking.parent import unwrapped
from sage_rsos.rsos import kirillov_reshetikhin, walks
from sage_rsos.rsos.families.base import RSOSElement, RSOSGasElement
from sage_rsos.rsos.operators.modes import heights_to_operators
from sage_rsos.rsos.particles.locations import locate
from sage_rsos.rsos.rule import RSOSRule, least_level, require_vacuum
from sage_rsos.storage import reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import half, unscaled
from sage_rsos.util.limits import MAX_LEVEL

# These modules import this one, since the objects refer to each other; they are looked up at first use.
RSOSPaths = LazyImport("sage_rsos.rsos.families.paths", "RSOSPaths")
unchecked_configuration = LazyImport("sage_rsos.rsos.families.configuration", "unchecked_configuration")
unchecked_string = LazyImport("sage_rsos.rsos.families.string", "unchecked_string")


class Particle(NamedTuple):
    r"""
    A particle of a path, as :meth:`RSOSPath.particles <sage_rsos.RSOSPath.particles>` gives it: a named tuple.

    INPUT:

    - ``charge`` -- its charge
    - ``centre`` -- the position of its peak, or of the middle of its top edge
    - ``baseline`` -- the reduced height of its baseline

    EXAMPLES::

        sage: from sage_rsos import Particle, RSOSPath
        sage: RSOSPath([1, 3, 3, 1]).particles()[0] == Particle(3/2, 3/2, 0)
        True
    """

    charge: Any
    centre: Any
    baseline: Any

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import Particle
            sage: loads(dumps(Particle(3/2, 3/2, 0)))
            Particle(charge=3/2, centre=3/2, baseline=0)
        """
        return reduction("Particle", self._asdict())


@lru_cache(maxsize=2**12)
def _particle(centre: int, size: int, baseline: int, n: int) -> Particle:
    r"""
    Return a location in Sage's numbers, which take long to make.

    EXAMPLES::

        sage: from sage_rsos.rsos.families.path import _particle
        sage: _particle(3, 3, 1, 2)
        Particle(charge=3/2, centre=3/2, baseline=0)
    """
    return Particle(unscaled(size, n), half(centre), half(baseline - 1))


def unchecked_path(heights: Heights, rule: RSOSRule) -> RSOSPath:
    r"""
    Return admissible ``heights`` as a path, in the set of its length and boundary.

    EXAMPLES::

        sage: from sage_rsos.rsos.families.path import unchecked_path
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: unchecked_path((1, 3, 3), RSOSRule(1, 2)).parent()
        RSOS paths of level 1, fusion 2, length 2, from 1 to 3
    """
    parent = RSOSPaths(rule.k, len(heights) - 1, start=heights[0], end=heights[-1], fusion=rule.n)
    return parent.element_class(parent, heights)


class RSOSPath(RSOSGasElement, LatticePath):
    r"""
    A path of the restricted solid-on-solid model of level `k` and fusion `n`.

    Its heights `l_0, \dots, l_L` lie in `1..k+n+1`. Neighbours `x, y` differ by
    one of `-n, -n+2, \dots, n` and have `n + 2 \le x + y \le 2k + n + 2`. Its
    weight is `\sum_{i=1}^{L-1} i |l_{i-1} - l_{i+1}| / 4`.

    INPUT:

    - ``heights`` -- the heights, or the steps from the height 1, as a list or as text (``"UHD"``, ``"(1,3,3,1)"``,
      ``"2: UH"``); or a path, a configuration or a string, which keeps its level and fusion
    - ``k`` -- the level; the default is the least that fits. Each method whose
      result depends on it takes an optional ``k`` of its own.
    - ``fusion`` -- (default: 2) the fusion; the paper has 2, and Andrews, Baxter and Forrester have 1

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: p = RSOSPath([1, 3, 5, 5, 3, 1]); p
        [1, 3, 5, 5, 3, 1]
        sage: p.steps(), p.weight(), p.level(), p.content()
        ('UUHDD', 15/2, 3, {5/2: 1})
        sage: RSOSPath([1, 3, 1, 1])
        Traceback (most recent call last):
        ...
        ValueError: the heights 1, 1 at positions 2, 3 must add up to at least 4
    """

    _family = 0

    @staticmethod
    def __classcall_private__(cls: type, heights: Any, k: Any = None, fusion: Any = None) -> RSOSPath:
        r"""
        Check the heights and find the parent.

        TESTS::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([3, 3, 5]).parent()
            RSOS paths of level 2, fusion 2, length 2, from 3 to 5
        """
        heights = unwrapped(heights)
        if isinstance(heights, RSOSElement):
            heights = heights if isinstance(heights, RSOSPath) else heights.to_path()
            if fusion is None or arguments.fusion(fusion) == heights.fusion():
                return heights.at_level(k)
        n = arguments.fusion(2 if fusion is None else fusion)
        heights = heights_or_steps(heights, 1, n)
        rule = RSOSRule(min(least_level(heights, n), MAX_LEVEL) if k is None else arguments.level(k), n)
        try:
            rule.check(heights)
        except ValueError as error:
            if fusion is None and "must differ" in str(error):
                raise ValueError(f"{error}; for other steps, give the fusion") from None
            raise
        return unchecked_path(heights, rule)

    def reduced_heights(self) -> list[Any]:
        r"""
        Return the numbers `(l_i - 1)/2`, which the paper's figures draw.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).reduced_heights()
            [0, 1, 1, 0]
        """
        return [half(x - 1) for x in self._data]

    def complexes(self) -> list[RSOSPath]:
        r"""
        Return the pieces of the path between its visits to height 1.

        If the path starts or ends higher, so does its first or last piece.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1, 3, 1]).complexes()
            [[1, 3, 3, 1], [1, 3, 1]]
        """
        cuts = sorted({0, len(self._data) - 1, *(i for i, x in enumerate(self._data) if x == 1)})
        rule = self.parent().path_model()
        return [unchecked_path(self._data[a : b + 1], rule) for a, b in zip(cuts, cuts[1:])]

    def particles(self, k: Any = None) -> list[Particle]:
        r"""
        Return the charge, centre and baseline of each particle, from left to right; the fusion is 1 or 2.

        In a run of horizontal edges or of equal peaks, the larger particle owns the first. A
        particle whose peak lies past an end of the path has its centre there.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).from_steps("UUHHDHUDD").particles()
            [Particle(charge=5/2, centre=5/2, baseline=0),
             Particle(charge=1/2, centre=7/2, baseline=2),
             Particle(charge=3/2, centre=7, baseline=1)]
        """
        rule = self.at_level(k).parent().path_model()
        return [_particle(*p[:3], rule.n) for p in locate(self._data, rule)]

    def schilling_index(self) -> Integer:
        r"""
        Return the index `j` that links the paper's sum to that of Baver, Gepner and Schilling.

        It is the number of displacements held by an odd number of particles of charge 1/2.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).from_steps("UHHD").schilling_index()
            1
        """
        require_vacuum(self._data, self.fusion(), "the variables of this sum")
        held = Counter(dict(self._configuration()[0]).get(1, ()))
        return Integer(sum(number % 2 for number in held.values()))

    def schilling_variables(self, k: Any = None) -> list[Integer]:
        r"""
        Return `\ell_1, \dots, \ell_{k+1}`, the term of the finite form of equation (31) that counts this path.

        Here `\ell_2 = 2M`, and `\ell_1 = M - j` with `j` the :meth:`schilling_index`.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths, SuperMinimalModel
            sage: p = RSOSPaths(2).from_steps("UUDHHUDD")
            sage: p.schilling_variables(), p.weight()
            ([2, 6, 2], 12)
            sage: F = SuperMinimalModel(2).fermionic_sum(length=8, algorithm="schilling")
            sage: F.term(p.schilling_variables())
            t^20 + 2*t^22 + 3*t^24 + 2*t^26 + t^28
        """
        numbers = {size - 2: len(parts) for size, parts in self._configuration()[0]}
        # With p_c particles of charge 1 + c/2 and N_c = p_c + ... + p_k, the variable l_{c+1} is 2(N_c + ... + N_k).
        variables, N, total = [], 0, 0
        for c in range(self.at_level(k).level(), 0, -1):
            N += numbers.get(c, 0)
            total += N
            variables.append(Integer(2 * total))
        return [total - self.schilling_index(), *reversed(variables)]  # the whole total is M

    def _act(self, mode: Any, sign: int, k: Any = None) -> RSOSPath | None:
        r"""
        Append one operator to the string of the path.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1], k=1)._act(1, 1)
            [1, 3, 3]
        """
        mode = arguments.integer(mode, "a mode", 1)
        rule, old = self.at_level(k).parent().path_model(), self._data
        if mode >= len(old) - 1:
            return None
        has_other_sign = (old[mode + 1] - old[mode - 1]) * sign < 0
        has_later_operator = old[mode:-2] != old[mode + 2 :]
        if has_other_sign or has_later_operator:
            return None
        # From the vertex on, the path zig-zags between these two heights.
        x, y = old[mode], old[mode + 1] + 2 * sign
        if y not in rule.neighbours(x):
            return None
        return unchecked_path((old[:mode] + (x, y) * len(old))[: len(old)], rule)

    def a(self, i: Any, k: Any = None) -> RSOSPath | None:
        r"""
        Return `a_i` acting on the path, or ``None`` if the result is zero.

        The operator joins the path's string as its last. The length is kept, so
        the end moves. The result is zero if no path of level ``k``, by default
        the parent's, has that string.
        In particular no operator may already lie beyond `i`.

        INPUT:

        - ``i`` -- the mode, a positive integer
        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: p = RSOSPaths(2).from_steps("UD" * 6)
            sage: p.a(3).steps(), p.a(3).a(3).steps(), p.a(3).a(3).a(3)
            ('UDUHHHHHHHHH', 'UDUUDUDUDUDU', None)
        """
        return self._act(i, 1, k)

    def a_star(self, i: Any, k: Any = None) -> RSOSPath | None:
        r"""
        Return `a^*_i` acting on the path, or ``None`` if the result is zero; see :meth:`a`.

        INPUT:

        - ``i`` -- the mode, a positive integer
        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: p = RSOSPaths(2).from_steps("UD" * 6)
            sage: p.a(3).a(3).a_star(7).a_star(9).reduced_heights()
            [0, 1, 0, 1, 2, 1, 2, 1, 1, 1, 0, 1, 0]
        """
        return self._act(i, -1, k)

    @combinatorial_map(name="to operator string")
    def to_operator_string(self) -> Any:
        r"""
        Return the string of operators that makes the path out of a zig-zag.

        The string of a vacuum path is in :class:`~sage_rsos.OperatorStrings`. Any
        other is in :class:`~sage_rsos.OperatorWords`, which knows the zig-zag.
        The inverse is :meth:`RSOSPaths.from_operator_string <sage_rsos.RSOSPaths.from_operator_string>`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 5, 3, 3, 1]).to_operator_string()
            a*_4 a*_3 a_1^2
            sage: RSOSPath([3, 3, 5]).to_operator_string().ground_state()
            (3, 3)
        """
        rule, vacuum = self.parent().path_model(), self._data[0] == self._data[-1] == 1
        return unchecked_string(
            heights_to_operators(self._data), None if vacuum else rule.ground_state(self._data), rule
        )

    @combinatorial_map(name="to particle configuration")
    def to_particle_configuration(self, k: Any = None) -> Any:
        r"""
        Return the particles with their displacements.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPath, RSOSPaths
            sage: RSOSPaths(1).from_steps("UDUHHD").to_particle_configuration()
            {1/2: [0], 1: [1], 3/2: [0]}
            sage: RSOSPath([4, 4, 6, 4, 2, 4, 4, 6, 4, 4], k=3).to_particle_configuration()
            {1/2: [3, 1], 2: [0], 5/2: [0]} from 4 to (4, 4), length 9, branch -
        """
        parent = self.at_level(k).parent()
        return unchecked_configuration(parent.gas().encode(self._data), parent.path_model())

    def to_walks(self) -> tuple[list[Integer], list[Integer], Partition]:
        r"""
        Return the positions of the walks `U` on `0..k` and `V` on `0..n`, and the partition.

        The inverse is :meth:`RSOSPaths.from_walks <sage_rsos.RSOSPaths.from_walks>`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1, 3, 3, 1]).to_walks()
            ([0, 1, 0], [0, 1, 2], [1, 1])
        """
        first, second, parts = walks.heights_to_walks(self._data, self.parent().path_model())
        return [*map(Integer, first)], [*map(Integer, second)], Partition(parts)

    @combinatorial_map(order=2, name="level dual")
    def level_dual(self, k: Any = None) -> RSOSPath:
        r"""
        Return the path of level `n` and fusion `k` that has the two walks exchanged.

        It keeps the length, the start and the weight, and is its own inverse.

        INPUT:

        - ``k`` -- (default: the parent's) the level

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: p = RSOSPath([1, 3, 3, 1], k=1)
            sage: p.level_dual(), p.level_dual().parent()
            ([1, 2, 3, 4], RSOS paths of level 2, fusion 1, length 3, from 1 to 4)
        """
        rule = self.at_level(k).parent().path_model()
        if rule.k == 0:
            raise ValueError("level duality needs a level of at least 1, not 0; give k")
        return unchecked_path(walks.level_dual(self._data, rule), RSOSRule(rule.n, rule.k))

    @combinatorial_map(name="to Dyck word")
    def to_dyck_word(self) -> Any:
        r"""
        Return a vacuum path of fusion 1 as a Dyck word.

        For the shape of a path of any fusion, use ``to_operator_string().to_dyck_word()``.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 2, 3, 2, 1], fusion=1).to_dyck_word()
            [1, 1, 0, 0]
        """
        require_vacuum(self._data, self.parent().path_model().n, "Dyck words", 1)
        return DyckWord([1 if x < y else 0 for x, y in zip(self._data, self._data[1:])])

    @combinatorial_map(name="to tensor product of Kirillov-Reshetikhin tableaux")
    def to_tensor_product_of_kirillov_reshetikhin_tableaux(self) -> Any:
        r"""
        Return the edges as rows in `B^{1,n}` of type `A_1^{(1)}`, the first edge as the last factor.

        A path from height 1 gives a classically highest weight element.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).to_tensor_product_of_kirillov_reshetikhin_tableaux()
            [[2, 2]] (X) [[1, 2]] (X) [[1, 1]]
        """
        return kirillov_reshetikhin.heights_to_tableaux(self._data, self.parent().path_model().n)

    @combinatorial_map(name="to rigged configuration")
    def to_rigged_configuration(self) -> Any:
        r"""
        Return the rigged configuration of the path's tableaux, by Sage's bijection.

        For a vacuum path, the weight and the cocharge add up to `nL^2/4`.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: rc = RSOSPath([1, 3, 3, 1]).to_rigged_configuration()
            sage: list(rc[0]), rc.cc()
            ([3], 3)
        """
        return self.to_tensor_product_of_kirillov_reshetikhin_tableaux().to_rigged_configuration()

    def _test_round_trips(self, **options: Any) -> None:
        r"""
        Check that the bijections keep the weight and are undone by their inverses.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._test_round_trips()
        """
        tester, parent = self._tester(**options), self.parent().replace(length=self.length())
        string = self.to_operator_string()
        tester.assertEqual(string.weight(), self.weight())
        tester.assertEqual(parent.from_operator_string(string), self)
        tester.assertEqual(parent.from_walks(*self.to_walks()), self)
        if self.level():
            tester.assertEqual(self.level_dual().weight(), self.weight())
            tester.assertEqual(self.level_dual().level_dual(), self)
        tester.assertEqual(self.to_particle_configuration().weight(), self.weight())
        tester.assertEqual(self.to_particle_configuration().to_path(), self)
