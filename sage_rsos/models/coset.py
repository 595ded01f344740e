r"""
The diagonal cosets of `\widehat{su}(2)`
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage.rings.integer import Integer
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.lattice.transfer import configuration_sum
from sage_rsos.models import bosonic
from sage_rsos.models.kac_table import KacTable
from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, shifted
from sage_rsos.qseries.puiseux import QExpansion, q_expansion
from sage_rsos.qseries.rings import power_series
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.rsos import formulas, walk_sums
from sage_rsos.rsos.families.modules import OperatorBasis
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.rsos.particles.frames import Frame, walks_of
from sage_rsos.rsos.particles.sums import general_character, limit_strip
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.storage import StoredValue
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import check_cost

ALGORITHMS = ("bosonic", "paths", "walks", "fermionic", "schilling", "operators")


class CosetModel(StoredValue):
    r"""
    The coset `\widehat{su}(2)_k \oplus \widehat{su}(2)_n / \widehat{su}(2)_{k+n}`.

    A module has labels `1 \le r \le k + 1`, `1 \le s \le k + n + 1` and a *sector*
    `0 \le \ell \le n` with `r - s + \ell` even. It is the multiplicity space of
    the highest weight `s - 1` of level `k + n` in the product of the highest
    weights `r - 1` of level `k` and `\ell` of level `n`. The sector defaults to
    `s - r`, folded into `0..n` modulo `2n`, which has the lowest conformal weight.

    INPUT:

    - ``k`` -- the level, a non-negative integer
    - ``fusion`` -- the other level `n`, a positive integer

    EXAMPLES::

        sage: from sage_rsos import CosetModel
        sage: m = CosetModel(2, 3); m
        Coset model su(2)_2 x su(2)_3 / su(2)_5
        sage: m.central_charge(), m.conformal_weight(2, 2)
        (81/70, 9/112)
        sage: m.character(2, 2, prec=6)
        1 + q + 2*q^2 + 4*q^3 + 6*q^4 + 10*q^5 + O(q^6)
    """

    #: A character is a series in this root of q.
    _root = 1

    def __init__(self, k: Any, fusion: Any) -> None:
        r"""
        Check the levels.

        TESTS::

            sage: from sage_rsos import CosetModel
            sage: TestSuite(CosetModel(2, 3)).run()
        """
        self._k, self._n = arguments.level(k), arguments.fusion(fusion)
        self._rule, self._pair = RSOSRule(self._k, self._n), (self._k + 2, self._k + self._n + 2)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3).arguments()
            {'fusion': 3, 'k': 2}
        """
        return dict(k=self._k, fusion=self._n)

    def _repr_(self) -> str:
        r"""
        Return the name of the coset.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 4)
            Coset model su(2)_1 x su(2)_4 / su(2)_5
        """
        return f"Coset model su(2)_{self._k} x su(2)_{self._n} / su(2)_{self._k + self._n}"

    def _latex_(self) -> str:
        r"""
        Return the name of the coset as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: latex(CosetModel(1, 4))
            \widehat{su}(2)_{1} \oplus \widehat{su}(2)_{4} / \widehat{su}(2)_{5}
        """
        first, second, both = (rf"\widehat{{su}}(2)_{{{level}}}" for level in (self._k, self._n, self._k + self._n))
        return rf"{first} \oplus {second} / {both}"

    def level(self) -> Integer:
        r"""
        Return the level `k` of the paths.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).level()
            3
        """
        return Integer(self._k)

    def pair(self) -> tuple[Integer, Integer]:
        r"""
        Return `(p, P)`, the bounds of the labels: `0 < r < p` and `0 < s < P`.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).pair()
            (3, 5)
        """
        return Integer(self._pair[0]), Integer(self._pair[1])

    def fusion(self) -> Integer:
        r"""
        Return the fusion `n` of the paths.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).fusion()
            2
        """
        return Integer(self._n)

    def central_charge(self) -> Rational:
        r"""
        Return the central charge.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: VirasoroMinimalModel(1).central_charge(), SuperMinimalModel(1).central_charge()
            (1/2, 7/10)
        """
        first, second, both = (QQ((3 * level, level + 2)) for level in (self._k, self._n, self._k + self._n))
        return first + second - both

    def _sectors(self, r: int, s: int) -> range:
        r"""
        Return the sectors in which the labels have a module.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: list(CosetModel(2, 3)._sectors(1, 1))
            [0, 2]
        """
        return range((r - s) % 2, self._n + 1, 2) if self._k else range(s - 1, s)

    def _label(self, r: Any, s: Any, sector: Any = None) -> tuple[int, int, int]:
        r"""
        Return the three labels, checked.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3)._label(1, 5)
            (1, 5, 2)
            sage: CosetModel(2, 3)._label(1, 1, 1)
            Traceback (most recent call last):
            ...
            ValueError: the sector of (1, 1) must be one of [0, 2], not 1
        """
        k, n = self._k, self._n
        r, s = integer(r, "the label r", 1, k + 1), integer(s, "the label s", 1, k + n + 1)
        if sector is None:
            return r, s, min((s - r) % (2 * n), (r - s) % (2 * n))
        sector, allowed = integer(sector, "the sector", 0, n), self._sectors(r, s)
        if sector not in allowed:
            raise ValueError(f"the sector of ({r}, {s}) must be one of {arguments.show(list(allowed))}, not {sector}")
        return r, s, sector

    def labels(self) -> list[tuple[Integer, Integer, Integer]]:
        r"""
        Return all the triples `(r, s, \ell)`.

        Each module occurs twice: `(k + 2 - r, k + n + 2 - s, n - \ell)` is the same one.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1).labels()
            [(1, 1, 0), (1, 2, 1), (1, 3, 0), (2, 1, 1), (2, 2, 0), (2, 3, 1)]
        """
        k, n = self._k, self._n
        check_cost("the list of labels", memory=100 * (k + 1) * (k + n + 1) * (n + 2 if k else 2))
        pairs = ((r, s) for r in range(1, k + 2) for s in range(1, k + n + 2))
        return [(Integer(r), Integer(s), Integer(sector)) for r, s in pairs for sector in self._sectors(r, s)]

    def _offset(self, r: int, s: int, sector: int) -> Rational:
        r"""
        Return the conformal weight less the depth: that of the two affine modules less that of the third.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1)._offset(1, 3, 0)
            -1/2
        """
        pairs = ((r, self._k), (sector + 1, self._n), (s, self._k + self._n))
        first, second, both = (QQ((label**2 - 1, 4 * (level + 2))) for label, level in pairs)
        return first + second - both

    def conformal_weight(self, r: Any = 1, s: Any = 1, sector: Any = None) -> Rational:
        r"""
        Return the conformal weight of a module.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: m = SuperMinimalModel(1)
            sage: m.conformal_weight(1, 3), m.conformal_weight(2, 1), m.conformal_weight(1, 1, sector=2)
            (1/10, 7/16, 3/2)
        """
        r, s, sector = self._label(r, s, sector)
        k, n = self._k, self._n
        if sector != self._label(r, s)[2]:
            return self._offset(r, s, sector) + bosonic.branching_depth(k, n, r, s, sector)
        p, big = k + 2, k + n + 2
        return QQ(((big * r - p * s) ** 2 - n**2, 4 * n * p * big)) + QQ((sector * (n - sector), 2 * n * (n + 2)))

    def kac_table(self) -> KacTable:
        r"""
        Return the dictionary ``{(r, s): conformal weight}``, which prints as a table.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: T = SuperMinimalModel(1).kac_table(); T
            r\s |    1     2     3     4
            ----+-----------------------
              1 |    0  3/80  1/10  7/16
              2 | 7/16  1/10  3/80     0
            sage: T[2, 1]
            7/16
        """
        return KacTable(self)

    def _end(self, r: int, sector: int, length: int) -> tuple[int, int]:
        r"""
        Return the last two heights of the paths of a module.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3)._end(1, 0, 6), CosetModel(2, 3)._end(1, 0, 7)
            ((4, 1), (1, 4))
        """
        return self._rule.edge(r - 1, sector, length - 1)

    def paths(self, length: Any, r: Any = 1, s: Any = 1, sector: Any = None) -> RSOSPaths:
        r"""
        Return the paths of one length whose sum tends to the character of a module.

        They start at height `s`. In a coset they end with the heights
        `(r + n - \ell, r + \ell)`, reversed if the length is odd. With no sector,
        the minimal models take the customary ends: `(r, r + 1)` for Virasoro,
        where one parity of the length has paths; `(r + 1, r + 1)` for Ramond;
        `(r, r + 2)` for Neveu-Schwarz, where two successive lengths are added.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(2, 3).paths(6)
            RSOS paths of level 2, fusion 3, length 6, from 1 to (4, 1)
            sage: m = SuperMinimalModel(1)
            sage: m.paths(8).generating_series(7) + m.paths(9).generating_series(7)
            1 + t^3 + t^4 + t^5 + t^6 + O(t^7)
        """
        length = arguments.length(length)
        r, s, label = self._label(r, s, sector)
        end = self._end(r, label, length)
        if sector is None:
            end = self._customary_end(r, label) or end
        return RSOSPaths(self._k, length, start=s, end=end, fusion=self._n)

    def _customary_end(self, r: int, sector: int) -> tuple[int, int] | None:
        r"""
        Return the end that the literature uses at every length, if there is one.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3)._customary_end(1, 0)
        """
        return None

    def _path_limit(
        self, r: int, s: int, sectors: Any, algorithm: str, prec: int, progress: bool = False
    ) -> Polynomial:
        r"""
        Return the limit in `t` of the configuration sums of ``sectors``.

        A vertex at position `i` that weighs anything contributes at least `t^i`.
        So below `t^P` every path is a zig-zag from position `P` on, and any
        length `L \ge P` has exactly the paths of the limit.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 2)._path_limit(1, 1, [0, 2], "paths", 8)
            2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
        """
        rule, total = self._rule, ZERO
        for sector in sectors:
            if algorithm == "paths":
                total += configuration_sum(rule, prec + 1, s, self._end(r, sector, prec + 1), prec, progress)
            elif algorithm == "fermionic":
                total += general_character(rule, s, r - 1, sector, prec, progress)
            elif algorithm == "schilling":
                walks = formulas.limit_walks(rule, r, s, sector)._replace(first=limit_strip(rule, s, r - 1, prec))
                total += formulas.schilling_sum(walks, False).expand(prec, progress).polynomial()
            else:
                total += walk_sums.limit_walk_sum(rule, s, r - 1, sector, prec, progress)
        return total

    def _over_lowest(
        self, r: int, s: int, series: Callable[..., Polynomial], prec: int, progress: bool
    ) -> tuple[int, Polynomial]:
        r"""
        Return the lowest power of ``series(prec, progress)``, a sum over paths, and the quotient by it.

        The sum itself is probed at growing precisions, so no other formula has a say.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: m = CosetModel(1, 1)
            sage: m._over_lowest(1, 3, lambda *rest: m._path_limit(1, 3, [0], "walks", *rest), 5, False)
            (1, t^4 + t^2 + 1)
        """
        size = max(0, abs(r - s) - self._n) ** 2 // (2 * self._n) + 1  # the climb alone weighs about this
        while not (found := series(size, False)):
            size *= 2
        lowest = int(found.valuation())
        return lowest, shifted(series(lowest + prec, progress), -lowest)

    def _bosonic(self, r: int, s: int, sector: int, prec: int) -> Polynomial:
        r"""
        Return the bosonic form in `q`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1)._bosonic(1, 1, 0, 5)
            2*t^4 + t^3 + t^2 + 1
        """
        return bosonic.coset_character(self._k, self._n, r, s, sector, prec)

    def _lighter(self, label: tuple[int, int, int]) -> tuple[int, int, int]:
        r"""
        Return the one of a module's two labels that is nearer the floor, whose sum has fewer variables that matter.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(5, 2)._lighter((6, 8, 2))
            (1, 1, 0)
        """
        r, s, sector = label
        return min(label, (self._k + 2 - r, self._k + self._n + 2 - s, self._n - sector), key=lambda x: x[0] + x[1])

    def _normalized(
        self, label: tuple[int, int, int], prec: int, algorithm: Any, progress: bool
    ) -> tuple[int, Polynomial]:
        r"""
        Return the lowest power of the branching function of one sector, and the quotient by it, in `q`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1)._normalized((1, 3, 0), 5, "walks", False)
            (1, 2*t^4 + t^3 + t^2 + t + 1)
        """
        r, s, sector = label
        algorithm = arguments.algorithm(algorithm, ALGORITHMS[:5], ALGORITHMS, f"the modules of {self}")
        if algorithm == "bosonic":
            return int(self.conformal_weight(*label) - self._offset(*label)), self._bosonic(*label, prec)
        if algorithm in ("fermionic", "schilling"):
            r, s, sector = self._lighter(label)
        lowest, series = self._over_lowest(
            r, s, partial(self._path_limit, r, s, [sector], algorithm), 2 * prec, progress
        )
        # The twin label has the same conformal weight, but its depth starts from another offset.
        depth = (lowest - (r + sector - s) // 2) // 2 + self._offset(r, s, sector) - self._offset(*label)
        return int(depth), POLYNOMIALS(series.list()[::2])

    @defers_interrupts
    def character(
        self,
        r: Any = 1,
        s: Any = 1,
        prec: Any = 20,
        algorithm: str | None = None,
        *,
        sector: Any = None,
        progress: bool = False,
    ) -> PowerSeries:
        r"""
        Return the character of a module as a series in `q` that starts at 1.

        INPUT:

        - ``r``, ``s``, ``sector`` -- the labels of the module
        - ``prec`` -- (default: 20) the precision in `q`
        - ``algorithm`` -- ``"bosonic"`` (the default), an alternating sum;
          ``"paths"``, the transfer matrix; ``"walks"``, the positive sum over two walks;
          ``"fermionic"``, the sum over the particles; or ``"schilling"``, the expansion of :meth:`fermionic_sum`
        - ``progress`` -- (default: ``False``) whether to show a progress bar

        EXAMPLES::

            sage: from sage_rsos import CosetModel, VirasoroMinimalModel
            sage: VirasoroMinimalModel(1).character(prec=8)
            1 + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + O(q^8)
            sage: CosetModel(3, 3).character(1, 3, 5, "walks", sector=0)
            1 + q + 3*q^2 + 4*q^3 + 9*q^4 + O(q^5)
        """
        prec = arguments.precision(prec)
        return power_series(self._normalized(self._label(r, s, sector), prec, algorithm, progress)[1], prec, 1)

    def q_expansion(
        self, r: Any = 1, s: Any = 1, prec: Any = 20, algorithm: str | None = None, *, sector: Any = None
    ) -> QExpansion:
        r"""
        Return the character as papers print it: in `q`, with the prefactor `q^{h - c/24}`.

        The precision is ``prec`` whole powers past the prefactor. The other arguments are those of ``character``.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: SuperMinimalModel(1).q_expansion(1, 3, prec=3)
            q^(17/240)*(1 + q^(1/2) + q + q^(3/2) + q^2 + 2*q^(5/2) + O(q^3))
            sage: VirasoroMinimalModel(1).q_expansion(1, 2, prec=4)
            q^(1/24)*(1 + q + q^2 + 2*q^3 + O(q^4))
        """
        series = self.character(r, s, arguments.precision(prec) * self._root, algorithm, sector=sector)
        return q_expansion(series, self.conformal_weight(r, s, sector) - self.central_charge() / 24)

    @defers_interrupts
    def branching_function(
        self,
        r: Any = 1,
        s: Any = 1,
        sector: Any = None,
        prec: Any = 20,
        algorithm: str | None = None,
        progress: bool = False,
    ) -> PowerSeries:
        r"""
        Return the branching function `b_{r,s}^\ell`, a series in `q`.

        With affine characters that start at `q^0`, the product of `\chi_{r-1}` of
        level `k` and `\chi_\ell` of level `n` is `\sum_s b_{r,s}^\ell \chi_{s-1}`.
        The arguments are those of :meth:`CosetModel.character`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1).branching_function(1, 3, 0, prec=6)
            q + q^2 + q^3 + q^4 + 2*q^5 + O(q^6)
        """
        label, prec = self._label(r, s, sector), arguments.precision(prec)
        depth, series = self._normalized(label, prec, algorithm, progress)
        return power_series(shifted(series, depth, prec), prec, 1)

    def operator_basis(self, r: Any = 1, s: Any = 1, sector: Any = None) -> OperatorBasis:
        r"""
        Return the operator strings of a module: an infinite set, graded by weight.

        Its generating series is the character in `t = q^{1/2}`, times a power of `t`.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: B = VirasoroMinimalModel(1).operator_basis(1, 2)
            sage: B[:4], B.generating_series(8)
            ([1, a*_2, a*_4, a*_6], 1 + t^2 + t^4 + 2*t^6 + O(t^8))
        """
        return OperatorBasis(self._k, self._n, *self._label(r, s, sector)[:2], tuple(self._joined(r, s, sector)))

    def _joined(self, r: Any, s: Any, sector: Any) -> list[int]:
        r"""
        Return the sectors of the coset that make up a module.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(2, 2)._joined(1, 1, None), SuperMinimalModel(2)._joined(1, 1, None)
            ([0], [0, 2])
        """
        label = self._label(r, s, sector)
        return list(self._sectors(*label[:2])) if sector is None and self._root == 2 else [label[2]]

    def fermionic_sum(
        self,
        algorithm: str | None = None,
        length: Any = None,
        r: Any = 1,
        s: Any = 1,
        sector: Any = None,
        *,
        z: str | None = None,
    ) -> FermionicSum:
        r"""
        Return a fermionic formula for a module, to typeset, change or expand.

        With no length it expands to the :meth:`character`. The variable ``l_i`` is the number of steps
        of the walk `V` after `n - i` rounds of peeling, or of `U` after `i - n`.

        INPUT:

        - ``algorithm`` -- ``"fermionic"`` or ``"schilling"``; both give the sum of Baver, Gepner and
          Schilling, which at fusion 1 is that of Melzer and Warnaar
        - ``length`` -- (optional) return the sum, in `t`, over the :meth:`paths` of this length instead;
          their last edge must be steep
        - ``r``, ``s``, ``sector`` -- the labels of the module
        - ``z`` -- (optional) let `z` count the ``"operators"``, with those of mode 0 that make the
          ground state, or the ``"particles"`` of charge above 1

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2).fermionic_sum(r=2, s=2)
            Sum over l1, l2 >= 0; l1 + 1 = 0 mod 2; l2 = 0 mod 2 of q^(1/2*l1^2 - 1/2*l1*l2 + 1/2*l2^2 -
            1/2*l1) / (q)_l1 * [1/2*l1 + 1/2, l2]
            sage: VirasoroMinimalModel(1).fermionic_sum(z="particles").expand(9)
            1 + z*q^2 + z*q^3 + 2*z*q^4 + 2*z*q^5 + 3*z*q^6 + 3*z*q^7 + (z^2 + 4*z)*q^8 + O(q^9)
        """
        algorithm = arguments.algorithm(algorithm, ("fermionic", "schilling"), ALGORITHMS, "a fermionic sum")
        paper = algorithm == "fermionic" and self._root == 2
        build = formulas.paper_sum if paper else formulas.schilling_sum
        label = self._label(r, s, sector)
        if length is None:
            lowest = self.conformal_weight(*label) - self._offset(*label) + QQ((label[0] + label[2] - label[1], 4))
            options = {} if paper else {"denominator": self._root}
            both = len(self._joined(r, s, sector)) > 1 or (paper and sector is None)
            return build(formulas.limit_walks(self._rule, *label), False, both, z, constant=-lowest, **options)
        given = self.paths(length, r, s, sector).arguments()
        (x, y), length = given["end"], given["length"]
        if not formulas.has_steep_end(self._rule, (x, y)):
            raise ValueError(
                f"a finite sum needs a steep last edge, not {(x, y)}; for such paths use "
                "generating_series(algorithm='fermionic'), which adds the two branches"
            )
        # A path of length 0 has no last edge.
        return build(
            walks_of(self._rule, Frame(label[1], (x, y), length, 1 if y > x else -1)),
            True,
            False,
            z,
            inequalities=[-1] * (length == 0),
        )
