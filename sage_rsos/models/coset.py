r"""
The diagonal cosets of `\widehat{su}(2)`
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, ClassVar

from sage.rings.integer import Integer
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.paths import ForresterBaxterPaths
from sage_rsos.models.algorithms import ALGORITHMS, Character
from sage_rsos.models.alternating_paths import AlternatingPaths
from sage_rsos.models.bosonic_formulas import bosonic_character_sum, bosonic_finite_sum
from sage_rsos.models.fermionic_formulas import Form, character_sum, finite_sum
from sage_rsos.models.kac_table import KacTable
from sage_rsos.models.labels import Coset, Labels
from sage_rsos.qseries.polynomials import inflated, shifted
from sage_rsos.qseries.puiseux import QExpansion, q_expansion
from sage_rsos.qseries.rings import power_series
from sage_rsos.rsos.families.modules import OperatorBasis
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.rsos.formulas import schilling_sum
from sage_rsos.storage import StoredValue
from sage_rsos.sums.lengths import at_length
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show, unscaled
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LEVEL, check_cost


def _also_algorithm_first(method: Callable[..., Any]) -> Callable[..., Any]:
    r"""
    Let ``fermionic_sum`` also take its arguments in the order (algorithm, length, r, s, sector).

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: m = SuperMinimalModel(1)
        sage: F = m.fermionic_sum("schilling", 6, s=3)  # indirect doctest
        sage: F == m.fermionic_sum(1, 3, length=6, algorithm="schilling")
        True
    """
    order = ("algorithm", "length", "r", "s", "sector")

    @wraps(method)
    def either_order(self: Any, *values: Any, **named: Any) -> Any:
        if 0 < len(values) <= len(order) and (values[0] is None or isinstance(values[0], str)):
            return method(self, **dict(zip(order, values)), **named)
        return method(self, *values, **named)

    return either_order


class CosetModel(StoredValue):
    r"""
    The coset `\widehat{su}(2)_k \oplus \widehat{su}(2)_n / \widehat{su}(2)_{k+n}`.

    Write `k + 2 = p/d` in lowest terms, and put `P = p + nd`. The coset is unitary if `k` is an integer.
    It then has RSOS paths, and otherwise Forrester-Baxter paths.

    A module has labels `0 < r < p`, `0 < s < P` and a *sector*
    `0 \le \ell \le n` with `r - s + \ell` even. It is the multiplicity space of
    the highest weight `s - 1` of level `k + n` in the product of the highest
    weights `r - 1` of level `k` and `\ell` of level `n`. The sector defaults to
    `s - r`, folded into `0..n` modulo `2n`, which has the lowest conformal weight.
    At the level 0 the only sector is `s - 1`.

    INPUT:

    - ``k`` -- the level: an integer from 0 on, or a fraction `p/d - 2` with `p \ge 2`
    - ``fusion`` -- the other level `n`, a positive integer

    EXAMPLES::

        sage: from sage_rsos import CosetModel
        sage: m = CosetModel(2, 3); m
        Coset model su(2)_2 x su(2)_3 / su(2)_5
        sage: m.central_charge(), m.conformal_weight(2, 2)
        (81/70, 9/112)
        sage: m.character(2, 2, prec=6)
        1 + q + 2*q^2 + 4*q^3 + 6*q^4 + 10*q^5 + O(q^6)

    A fractional level::

        sage: m = CosetModel(-4/3, 3); m
        Coset model su(2)_(-4/3) x su(2)_3 / su(2)_(5/3)
        sage: m.pair(), m.character(prec=9)
        ((2, 11), 1 + q^2 + q^3 + 2*q^4 + 2*q^5 + 5*q^6 + 5*q^7 + 9*q^8 + O(q^9))
    """

    #: A character is a series in this root of `q`.
    _root: ClassVar[int] = 1
    #: How the sum over RSOS paths is written, by the name of the algorithm.
    _forms: ClassVar[dict[str, Form]] = {"fermionic": schilling_sum, "schilling": schilling_sum}

    def __init__(self, k: Any, fusion: Any) -> None:
        r"""
        Check the levels.

        TESTS::

            sage: from sage_rsos import CosetModel
            sage: TestSuite(CosetModel(2, 3)).run()
            sage: TestSuite(CosetModel(-1/2, 3)).run()
            sage: CosetModel(-3/2, 1)
            Traceback (most recent call last):
            ...
            ValueError: the level k must be an integer from 0 on, or p/d - 2 in lowest terms with p >= 2, not -3/2
        """
        shifted_level, n = arguments.rational(k, "the level k") + 2, arguments.fusion(fusion)
        p, d = int(shifted_level.numerator()), int(shifted_level.denominator())
        if p < 2:
            raise ValueError(
                f"the level k must be an integer from 0 on, or p/d - 2 in lowest terms with p >= 2, not {show(k)}"
            )
        if d == 1:
            arguments.level(k)
        else:
            integer(p + n * d, f"for the level p/d - 2 = {show(k)}, the number P = p + {n}d", 4, MAX_LEVEL + 4)
        self._coset = Coset(p, p + n * d, n)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        Equality, copying and saving use them, so a subclass with another constructor overrides this method.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3).arguments()
            {'fusion': 3, 'k': 2}
        """
        return dict(k=self._coset.p - 2 if self.is_unitary() else self.level(), fusion=self._coset.n)

    def _levels(self) -> tuple[Any, Any, Any]:
        r"""
        Return the levels `k`, `n` and `k + n`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1/2, 4)._levels()
            (1/2, 4, 9/2)
        """
        return self.level(), self.fusion(), self.level() + self.fusion()

    def _repr_(self) -> str:
        r"""
        Return the name of the coset.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 4)
            Coset model su(2)_1 x su(2)_4 / su(2)_5
        """
        first, second, both = (k if isinstance(k, Integer) else f"({k})" for k in self._levels())
        return f"Coset model su(2)_{first} x su(2)_{second} / su(2)_{both}"

    def _latex_(self) -> str:
        r"""
        Return the name of the coset as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: latex(CosetModel(1, 4))
            \widehat{su}(2)_{1} \oplus \widehat{su}(2)_{4} / \widehat{su}(2)_{5}
        """
        first, second, both = (rf"\widehat{{su}}(2)_{{{level}}}" for level in self._levels())
        return rf"{first} \oplus {second} / {both}"

    def level(self) -> Any:
        r"""
        Return the level `k = p/d - 2`, where `d = (P - p)/n`. In a unitary model it is that of the RSOS paths.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(2, 3).level(), SuperMinimalModel(3).level(), SuperMinimalModel(2, 8).level()
            (2, 3, -4/3)
        """
        return unscaled(self._coset.p, self._coset.d) - 2

    def pair(self) -> tuple[Integer, Integer]:
        r"""
        Return `(p, P)`, the bounds of the labels: `0 < r < p` and `0 < s < P`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(2, 3).pair(), SuperMinimalModel(1).pair()
            ((4, 7), (3, 5))
        """
        return Integer(self._coset.p), Integer(self._coset.P)

    def fusion(self) -> Integer:
        r"""
        Return the fusion `n` of the paths.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(2, 3).fusion(), SuperMinimalModel(3).fusion()
            (3, 2)
        """
        return Integer(self._coset.n)

    def is_unitary(self) -> bool:
        r"""
        Return whether the model is unitary, that is, whether its level is an integer.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(1/2, 3).is_unitary(), SuperMinimalModel(3, 5).is_unitary()
            (False, True)
        """
        return self._coset.d == 1

    def central_charge(self) -> Rational:
        r"""
        Return the central charge `3n/(n + 2) - 6(P - p)^2/npP`.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel, VirasoroMinimalModel
            sage: CosetModel(1, 1).central_charge(), SuperMinimalModel(1).central_charge()
            (1/2, 7/10)
            sage: VirasoroMinimalModel(2, 5).central_charge(), SuperMinimalModel(2, 8).central_charge()
            (-22/5, -21/4)
        """
        p, P, n = self._coset
        return QQ((3 * n, n + 2)) - QQ((6 * (P - p) ** 2, n * p * P))

    def effective_central_charge(self) -> Rational:
        r"""
        Return `3n/(n + 2) - 6n/pP`, which is `c - 24 h` for the least conformal weight `h` of the sectors 0 and `n`.

        It sets the growth of the coefficients of every character, and is `c` in a unitary model.

        EXAMPLES::

            sage: from sage_rsos import CosetModel, VirasoroMinimalModel
            sage: CosetModel(-4/3, 2).effective_central_charge(), VirasoroMinimalModel(2, 5).effective_central_charge()
            (3/4, 2/5)
        """
        p, P, n = self._coset
        return QQ((3 * n, n + 2)) - QQ((6 * n, p * P))

    def _sector(self, r: Any, s: Any, sector: Any) -> Labels:
        r"""
        Return the labels of one sector, checked; by default it is the lowest.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3)._sector(1, 5, None)
            Labels(r=1, s=5, sectors=(2,))
            sage: CosetModel(2, 3)._sector(1, 1, 1)
            Traceback (most recent call last):
            ...
            ValueError: the sector of (1, 1) must be one of [0, 2], not 1
        """
        p, P, n = self._coset
        r, s = integer(r, "the label r", 1, p - 1), integer(s, "the label s", 1, P - 1)
        if sector is None:
            return Labels(r, s, (self._coset.lowest_sector(r, s),))
        sector, allowed = integer(sector, "the sector", 0, n), self._coset.sectors(r, s)
        if sector not in allowed:
            raise ValueError(f"the sector of ({r}, {s}) must be one of {show(list(allowed))}, not {sector}")
        return Labels(r, s, (sector,))

    def _module(self, r: Any, s: Any, sector: Any) -> Labels:
        r"""
        Return the module that the labels name in this model, checked. In a coset that is one sector.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 2)._module(1, 1, None)
            Labels(r=1, s=1, sectors=(0,))
        """
        return self._sector(r, s, sector)

    def labels(self) -> list[tuple[Integer, ...]]:
        r"""
        Return all the triples `(r, s, \ell)`.

        Each module occurs twice, unless its two labels agree: `(p - r, P - s)` is the same one, in the
        sector `n - \ell` if the denominator `d` of the level is odd, and in the sector `\ell` if it is even.

        The third argument of :meth:`character` and :meth:`q_expansion` is the precision, so do not call
        ``character(*label)``; write ``character(r, s, sector=sector)``.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1).labels()
            [(1, 1, 0), (1, 2, 1), (1, 3, 0), (2, 1, 1), (2, 2, 0), (2, 3, 1)]
        """
        (p, P, _), sectors = self._coset, self._coset.sectors
        check_cost("the list of labels", memory=200 * p * P * len(sectors(1, 1)))
        pairs = ((r, s) for r in range(1, p) for s in range(1, P))
        return [(Integer(r), Integer(s), Integer(sector)) for r, s in pairs for sector in sectors(r, s)]

    def conformal_weight(self, r: Any = 1, s: Any = 1, sector: Any = None) -> Rational:
        r"""
        Return the conformal weight of a module.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (default: the lowest) its sector

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: m = CosetModel(1, 2)
            sage: m.conformal_weight(1, 3), m.conformal_weight(2, 1), m.conformal_weight(1, 1, sector=2)
            (1/10, 7/16, 3/2)
            sage: SuperMinimalModel(2, 8).conformal_weight(1, 4)
            -7/32
        """
        return self._coset.conformal_weight(self._sector(r, s, sector))

    def kac_table(self) -> KacTable:
        r"""
        Return the dictionary ``{(r, s): conformal weight}``, which prints as a table.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: T = CosetModel(1, 2).kac_table(); T
            r\s |    1     2     3     4
            ----+-----------------------
              1 |    0  3/80  1/10  7/16
              2 | 7/16  1/10  3/80     0
            sage: T[2, 1]
            7/16
        """
        return KacTable(self)

    def _end(self, r: Any, s: Any, sector: Any, length: int) -> tuple[int, int]:
        r"""
        Return the last two heights of the paths of a module.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(2, 3)._end(1, 1, None, 6), CosetModel(2, 3)._end(1, 1, None, 7)
            ((4, 1), (1, 4))
        """
        module = self._sector(r, s, sector)
        return self._coset.end(module.r, module.sectors[0], length)

    def paths(self, length: Any = None, r: Any = 1, s: Any = 1, sector: Any = None) -> Any:
        r"""
        Return the paths whose sum at one length tends to the character of a module, times a power of `q`.

        They start at the height `s`. With `u = r + n \lfloor rd/p \rfloor`, their last edge joins `u + \ell` and
        `u + n - \ell`. Its direction changes with the parity of the length, so that every length gives the same sector.

        With no sector, three kinds of minimal model take the customary end at every length:
        `(r, r + 1)` for a unitary Virasoro model, where only one parity of the length has paths; `(u + 1, u + 1)`
        for Ramond; and `(u, u + 2)` for Neveu-Schwarz, where two successive lengths are to be added.

        INPUT:

        - ``length`` -- (optional) the number of edges; with none, the set has the paths of every length
        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (optional) its sector

        OUTPUT: :class:`~sage_rsos.RSOSPaths` in a unitary model, and else :class:`~sage_rsos.ForresterBaxterPaths`.
        If the end changes with a length that is left free, a set whose subsets of one length are such

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel, VirasoroMinimalModel
            sage: CosetModel(2, 3).paths(6)
            RSOS paths of level 2, fusion 3, length 6, from 1 to (4, 1)
            sage: VirasoroMinimalModel(2, 5).paths(8)
            Forrester-Baxter paths of (2, 5), length 8, from 1 to (2, 3)
            sage: m = SuperMinimalModel(1)
            sage: m.paths(8).generating_series(7) + m.paths(9).generating_series(7)
            1 + t^3 + t^4 + t^5 + t^6 + O(t^7)

        With no length, the set is a side for :func:`~sage_rsos.prove`::

            sage: from sage_rsos import prove
            sage: m = VirasoroMinimalModel(2, 5)
            sage: m.paths(r=1, s=2).subset(length=9) is m.paths(9, 1, 2)
            True
            sage: bool(prove(m.fermionic_sum(1, 2, length=polygen(QQ, "L")), m.paths(r=1, s=2), start=1))
            True
        """
        (p, P, n), length = self._coset, None if length is None else arguments.length(length)
        end = self._end(r, s, sector, length or 0)
        if length is None and end != self._end(r, s, sector, 1):
            r, s, (checked,) = self._sector(r, s, sector)
            return AlternatingPaths(self, r, s, None if sector is None else checked)
        if self.is_unitary():
            return RSOSPaths(p - 2, length, start=s, end=end, fusion=n)
        return ForresterBaxterPaths(p, P, length, start=s, end=end, fusion=n)

    def _run(self, algorithm: Any, module: Labels, prec: int, progress: bool) -> Character:
        r"""
        Return the conformal weight and the character of a module, by a row of the table of algorithms.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: m = CosetModel(1, 1)
            sage: m._run("walks", m._module(1, 3, 0), 5, False)
            (1/2, 2*t^4 + t^3 + t^2 + t + 1)
        """
        available = [name for name, row in ALGORITHMS.items() if row.applies(self._coset, module)]
        name = arguments.algorithm(algorithm, available, ALGORITHMS, f"the module {module[:2]} of {self}")
        return ALGORITHMS[name].character(self._coset, module, prec, progress)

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
        Return the character of a module as a series that starts at 1.

        Its variable is `q`, but `t = q^{1/2}` in a :class:`~sage_rsos.SuperMinimalModel`.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``prec`` -- (default: 20) the precision in the variable of the series
        - ``algorithm`` -- (default: ``"bosonic"``) one of

          - ``"bosonic"`` -- an alternating sum, the fastest
          - ``"paths"`` -- the transfer matrix
          - ``"fermionic"`` -- the sum over the particles
          - ``"walks"`` -- in a unitary model, the positive sum over two walks
          - ``"schilling"`` -- in a unitary model, the expansion of that :meth:`fermionic_sum`
          - ``"operators"`` -- for a unitary superconformal vacuum, the sum over the blocks of operators

        - ``sector`` -- (optional) the sector; by default the lowest, or in a superconformal model all together
        - ``progress`` -- (default: ``False``) whether to show a progress bar

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel, VirasoroMinimalModel
            sage: CosetModel(3, 3).character(1, 3, 5, "walks", sector=0)
            1 + q + 3*q^2 + 4*q^3 + 9*q^4 + O(q^5)
            sage: VirasoroMinimalModel(3, 5).character(1, 2, 8, "fermionic")
            1 + q + q^2 + 2*q^3 + 3*q^4 + 4*q^5 + 5*q^6 + 7*q^7 + O(q^8)
            sage: SuperMinimalModel(2, 8).character(1, 3, 8, "paths")
            1 + t + t^2 + t^3 + 2*t^4 + 2*t^5 + 2*t^6 + 3*t^7 + O(t^8)
            sage: SuperMinimalModel(3).character(2, 2, algorithm="operators")
            Traceback (most recent call last):
            ...
            ValueError: algorithm 'operators' does not apply to the module (2, 2) of Superconformal minimal
            model SM(5, 7); use one of 'bosonic', 'paths', 'walks', 'fermionic', 'schilling'
        """
        module, prec = self._module(r, s, sector), arguments.precision(prec)
        step = self._root // len(module.sectors)  # each sector is a series in q
        _, series = self._run(algorithm, module, (prec + step - 1) // step, progress)
        return power_series(inflated(series, step), prec, self._root)

    def q_expansion(
        self, r: Any = 1, s: Any = 1, prec: Any = 20, algorithm: str | None = None, *, sector: Any = None
    ) -> QExpansion:
        r"""
        Return the character as papers print it: in `q`, with the prefactor `q^{h - c/24}`.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``prec`` -- (default: 20) the precision, in whole powers past the prefactor
        - ``algorithm``, ``sector`` -- (optional) as for :meth:`character`

        EXAMPLES::

            sage: from sage_rsos import CosetModel, SuperMinimalModel
            sage: CosetModel(1, 1).q_expansion(1, 2, prec=4)
            q^(1/24)*(1 + q + q^2 + 2*q^3 + O(q^4))
            sage: SuperMinimalModel(1).q_expansion(1, 3, prec=3)
            q^(17/240)*(1 + q^(1/2) + q + q^(3/2) + q^2 + 2*q^(5/2) + O(q^3))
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

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (default: the lowest) the sector `\ell`
        - ``prec`` -- (default: 20) the precision in `q`
        - ``algorithm``, ``progress`` -- (optional) as for :meth:`character`

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(1, 1).branching_function(1, 3, 0, prec=6)
            q + q^2 + q^3 + q^4 + 2*q^5 + O(q^6)
        """
        module, prec = self._sector(r, s, sector), arguments.precision(prec)
        weight, series = self._run(algorithm, module, prec, progress)
        depth = weight - self._coset.affine_weight(module.r, module.s, module.sectors[0])
        return power_series(shifted(series, int(depth), prec), prec, 1)

    def operator_basis(self, r: Any = 1, s: Any = 1, sector: Any = None) -> OperatorBasis:
        r"""
        Return the operator strings of a module of a unitary model: an infinite set, graded by weight.

        Its generating series is the character in `t = q^{1/2}`, times a power of `t`.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (optional) as for :meth:`character`

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: B = CosetModel(1, 1).operator_basis(1, 2)
            sage: B[:4], B.generating_series(8)
            ([1, a*_2, a*_4, a*_6], 1 + t^2 + t^4 + 2*t^6 + O(t^8))
        """
        if not self.is_unitary():
            raise ValueError(f"operator strings belong to the unitary models, and {self} is not unitary")
        return OperatorBasis(self._coset.p - 2, self._coset.n, *self._module(r, s, sector))

    @_also_algorithm_first
    def fermionic_sum(
        self,
        r: Any = 1,
        s: Any = 1,
        sector: Any = None,
        *,
        length: Any = None,
        algorithm: str | None = None,
        z: str | None = None,
    ) -> Any:
        r"""
        Return a fermionic formula for a module, to typeset, change or expand.

        With no length it expands to the :meth:`character`, and with one to the series of the :meth:`paths`.

        In a unitary model the variable ``l_i`` is the number of steps of the walk `V` after `n - i` rounds of peeling,
        or of `U` after `i - n`. In any other, ``M_j`` and ``N_j`` belong to the round `j` of the two halves of a path.
        One sum keeps the variables of the literature, the sizes ``m_j`` after each round: that of a Virasoro vacuum,
        at a given number as its length, if its last edge rises.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (optional) as for :meth:`character`
        - ``length`` -- (optional) the length of the paths: a number, or a variable or a linear form such as `2L + 1`.
          The variables become parameters of the sum, which is then right for every length from 1 on
        - ``algorithm`` -- (default: ``"fermionic"``) in a unitary model also ``"schilling"``, the sum of Baver,
          Gepner and Schilling, which at fusion 1 is that of Melzer and Warnaar. The two differ only in a
          :class:`~sage_rsos.SuperMinimalModel`
        - ``z`` -- (optional) in a unitary model, let `z` count the ``"operators"``, with those of mode 0 that make the
          ground state, or the ``"particles"`` of charge above 1

        If the first argument is the name of an algorithm or ``None``, the order is (algorithm, length, r, s, sector).

        OUTPUT: a :class:`~sage_rsos.FermionicSum`, or a :class:`~sage_rsos.SumCombination` if it takes several

        EXAMPLES::

            sage: from sage_rsos import CosetModel, VirasoroMinimalModel
            sage: CosetModel(2, 1).fermionic_sum(2, 2)
            Sum over l1, l2 >= 0; l1 + 1 = 0 mod 2; l2 = 0 mod 2 of q^(1/2*l1^2 - 1/2*l1*l2 + 1/2*l2^2 -
            1/2*l1) / (q)_l1 * [1/2*l1 + 1/2, l2]
            sage: CosetModel(1, 1).fermionic_sum(z="particles").expand(9)
            1 + z*q^2 + z*q^3 + 2*z*q^4 + 2*z*q^5 + 3*z*q^6 + 3*z*q^7 + (z^2 + 4*z)*q^8 + O(q^9)

        The first Rogers-Ramanujan sum, and Schur's polynomial for it::

            sage: m = VirasoroMinimalModel(2, 5)
            sage: m.fermionic_sum(1, 2)
            Sum over M1 >= 0 of q^(M1^2) / (q)_M1
            sage: F = m.fermionic_sum(1, 2, length=polygen(QQ, "L")); F
            Sum over M1 >= 0 of q^(M1^2) * [-M1 + L - 1, M1]
            sage: F(L=11).expand() == m.paths(11, 1, 2).generating_series()
            True
        """
        available = self._forms if self.is_unitary() else ["fermionic"]
        name = arguments.algorithm(algorithm, available, ALGORITHMS, f"a fermionic sum of {self}")
        if z is not None and not self.is_unitary():
            raise ValueError(
                f"z counts operators or particles in the unitary models only, so for {self} it must be None, "
                f"not {show(z)}; give the sum a power of z of your own with replace(z=...)"
            )
        if z not in (None, "operators", "particles"):
            raise ValueError(f"z must count 'operators' or 'particles', not {show(z)}")
        return at_length(length, lambda length, parities: self._formula(name, r, s, sector, length, parities, z))

    def bosonic_sum(self, r: Any = 1, s: Any = 1, sector: Any = None, *, length: Any = None) -> Any:
        r"""
        Return the alternating sum of a module, as a formula that has the series of :meth:`fermionic_sum`.

        The variable ``j`` runs over the reflections in the two walls of the strip. :doc:`/characters` has the formulas.

        INPUT:

        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector``, ``length`` -- (optional) as for :meth:`fermionic_sum`

        OUTPUT: a :class:`~sage_rsos.SumCombination`

        EXAMPLES::

            sage: from sage_rsos import CosetModel, VirasoroMinimalModel, prove
            sage: m, L = VirasoroMinimalModel(2, 5), polygen(QQ, "L")
            sage: m.bosonic_sum(1, 2)
            (Sum over j in ZZ of q^(10*j^2 + j) / (q)_oo) - (Sum over j in ZZ of q^(10*j^2 + 9*j + 2) / (q)_oo)
            sage: bool(prove(m.fermionic_sum(1, 2, length=L), m.bosonic_sum(1, 2, length=L), start=1))
            True
            sage: CosetModel(1, 3).bosonic_sum(2, 2).expand(12) == CosetModel(1, 3).character(2, 2, 12)
            True
        """
        return at_length(length, lambda length, parities: self._alternating_sum(r, s, sector, length, parities))

    def _alternating_sum(self, r: Any, s: Any, sector: Any, length: Any, parities: list[int]) -> Any:
        r"""
        Return the bosonic sum; the length is ``None``, a number or ``LENGTH``, and has these parities.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(-4/3, 1)._alternating_sum(1, 1, None, 6, [0]).expand()
            1 + q^2 + q^3 + q^4 + q^6
        """
        module = self._module(r, s, sector)
        if length is None:
            return bosonic_character_sum(self._coset, module, self._root)
        ends = {parity: self._end(r, s, sector, parity) for parity in parities}
        return bosonic_finite_sum(self._coset, module.r, module.s, ends, length)

    def _formula(self, name: str, r: Any, s: Any, sector: Any, length: Any, parities: list[int], z: str | None) -> Any:
        r"""
        Return the fermionic sum of this name; the length is ``None``, a number or ``LENGTH``, and has these parities.

        EXAMPLES::

            sage: from sage_rsos import CosetModel
            sage: CosetModel(-4/3, 1)._formula("fermionic", 1, 1, None, None, [], None)
            Sum over M1 >= 0 of q^(M1^2 + M1) / (q)_M1
        """
        module = self._module(r, s, sector)
        if length is None:
            return character_sum(self._coset, module, self._root, self._forms[name], z)
        ends = {parity: self._end(r, s, sector, parity) for parity in parities}
        return finite_sum(self._coset, module.s, ends, length, self._forms[name], z)
