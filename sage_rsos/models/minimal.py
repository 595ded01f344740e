r"""
The minimal models, and the formulas of the unitary ones
"""

from __future__ import annotations

from functools import partial
from math import gcd
from typing import Any

from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos import models
from sage_rsos.forrester_baxter.rule import coprime_pair
from sage_rsos.models import bosonic
from sage_rsos.models.coset import ALGORITHMS, CosetModel
from sage_rsos.qseries.polynomials import Polynomial, inflated, spread
from sage_rsos.qseries.rings import power_series
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.rsos import formulas
from sage_rsos.rsos.operators.blocks import operator_sum
from sage_rsos.rsos.particles.frames import Frame, walks_of
from sage_rsos.rsos.particles.sums import paper_character
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LEVEL


class MinimalModel(CosetModel):
    r"""
    A coset of fusion 1 or 2, under its usual name.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.models.minimal import MinimalModel
        sage: isinstance(SuperMinimalModel(1), MinimalModel)
        True
    """

    _n: int
    _title: str
    _symbol: str

    def __new__(cls, k: Any = None, P: Any = None, *, p: Any = None) -> Any:
        r"""
        Pick the class of a pair that is not unitary.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: isinstance(VirasoroMinimalModel(2, 5), VirasoroMinimalModel)
            True
        """
        low, high = cls._checked_pair(k, P, p)
        others = (models.NonUnitaryVirasoroModel, models.NonUnitarySuperModel)
        return super().__new__(cls if high - low == cls._n else others[cls._n - 1])

    def __init__(self, k: Any = None, P: Any = None, *, p: Any = None) -> None:
        r"""
        Initialize the model of a level ``k``, or of a pair ``(p, P)``.

        TESTS::

            sage: from sage_rsos import SuperMinimalModel
            sage: TestSuite(SuperMinimalModel(1)).run()
        """
        super().__init__(self._checked_pair(k, P, p)[0] - 2, self._n)

    @classmethod
    def _checked_pair(cls, k: Any, P: Any, p: Any) -> tuple[int, int]:
        r"""
        Return the pair `(p, P)` that a level, or a pair in either order, names.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel._checked_pair(1, None, None)
            (3, 5)
            sage: SuperMinimalModel(4, 8)
            Traceback (most recent call last):
            ...
            ValueError: P - p must be even, and p and (P - p)/2 coprime, which fails for (4, 8)
        """
        if p is not None and (k is not None or P is None):
            raise TypeError(f"give a level, or both p and P, not k={show(k)}, p={show(p)} and P={show(P)}")
        if P is None:
            return arguments.level(k) + 2, arguments.level(k) + 2 + cls._n
        if cls._n == 1:
            return coprime_pair(k if p is None else p, P, 2)
        low, high = sorted(integer(x, "each of p and P", 2, MAX_LEVEL + 4) for x in (k if p is None else p, P))
        if (high - low) % 2 or gcd(low, (high - low) // 2) != 1:
            raise ValueError(f"P - p must be even, and p and (P - p)/2 coprime, which fails for ({low}, {high})")
        return low, high

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).arguments()
            {'k': 1}
        """
        return dict(k=self._k)

    def is_unitary(self) -> bool:
        r"""
        Return whether the model is unitary, which the models of one argument are.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3, 5).is_unitary(), SuperMinimalModel(3, 7).is_unitary()
            (True, False)
        """
        return self._pair[1] - self._pair[0] == self._n

    def effective_central_charge(self) -> Rational:
        r"""
        Return `c - 24 h` for the least conformal weight `h` (Neveu-Schwarz, if that matters).

        It sets the growth of the coefficients of every character, and is `c` in a unitary model.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).effective_central_charge()
            2/5
        """
        return QQ((self._n + 1, 2)) - QQ((6 * self._n, self._pair[0] * self._pair[1]))

    def _repr_(self) -> str:
        r"""
        Return the name of the model.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1)
            Virasoro minimal model M(3, 4)
        """
        return f"{self._title} minimal model {self._symbol}{self._pair}"

    def _latex_(self) -> str:
        r"""
        Return the name of the model as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: latex(SuperMinimalModel(1))
            \mathcal{SM}(3, 5)
        """
        return rf"\mathcal{{{self._symbol}}}{self._pair}"

    def _customary_end(self, r: int, sector: int) -> tuple[int, int]:
        r"""
        Return the end that the literature uses at every length.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1)._customary_end(1, 0)
            (1, 3)
        """
        return (r + 1, r + 1) if 2 * sector == self._n else (r, r + self._n)


class VirasoroMinimalModel(MinimalModel):
    r"""
    The Virasoro minimal model `M(p, P)`, of two coprime numbers in either order.

    One argument is a level `k`, and gives the unitary `M(k+2, k+3)`, the coset of fusion 1.
    The modules have labels `0 < r < p` and `0 < s < P`.

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: ising = VirasoroMinimalModel(1)
        sage: ising.central_charge(), ising.conformal_weight(1, 2)
        (1/2, 1/16)
        sage: ising.character(1, 2, prec=8)
        1 + q + q^2 + 2*q^3 + 2*q^4 + 3*q^5 + 4*q^6 + 5*q^7 + O(q^8)
        sage: VirasoroMinimalModel(2, 5).central_charge()
        -22/5
    """

    _n, _title, _symbol = 1, "Virasoro", "M"

    def _bosonic(self, r: int, s: int, sector: int, prec: int) -> Polynomial:
        r"""
        Return the bosonic form in `q`.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1)._bosonic(1, 1, 0, 5)
            2*t^4 + t^3 + t^2 + 1
        """
        return bosonic.virasoro_character(*self._pair, r, s, prec)


class SuperMinimalModel(MinimalModel):
    r"""
    The superconformal minimal model `SM(p, P)`, where `P - p` is even and `p` is coprime to `(P - p)/2`.

    One argument is a level `k`, and gives the unitary `SM(k+2, k+4)`, the coset of fusion 2.
    The characters of the other models are bosonic only.

    The modules have labels `0 < r < p` and `0 < s < P`. They are
    Neveu-Schwarz if `r - s` is even, and then join the sectors 0 and 2 of the
    coset. Otherwise they are Ramond, and one ground state is counted.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: m = SuperMinimalModel(1); m
        Superconformal minimal model SM(3, 5)
        sage: m.character(prec=10)
        1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 2*t^8 + 2*t^9 + O(t^10)
        sage: m.character(1, 4, prec=10)
        1 + t^2 + t^4 + 2*t^6 + 3*t^8 + O(t^10)
    """

    _n, _title, _symbol = 2, "Superconformal", "SM"
    _root = 2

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
        Return the character of a module as a series in `t = q^{1/2}` that starts at 1.

        INPUT:

        - ``r``, ``s`` -- the labels of the module
        - ``prec`` -- (default: 20) the precision in `t`
        - ``algorithm`` -- ``"bosonic"`` (the default), ``"paths"``, ``"walks"``, ``"fermionic"``
          (the paper's form) or ``"schilling"``; for the vacuum also ``"operators"`` (block by block)
        - ``sector`` -- (optional) keep one sector of the coset only
        - ``progress`` -- (default: ``False``) whether to show a progress bar

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).character(prec=10, algorithm="fermionic")
            1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 3*t^8 + 3*t^9 + O(t^10)
            sage: SuperMinimalModel(3).character(2, 2, 6, "fermionic")
            1 + t + t^2 + 2*t^3 + 2*t^4 + 3*t^5 + O(t^6)
            sage: SuperMinimalModel(3).character(2, 2, algorithm="operators")
            Traceback (most recent call last):
            ...
            ValueError: algorithm 'operators' does not apply to the module (2, 2); use one of 'bosonic',
            'paths', 'walks', 'fermionic', 'schilling'
        """
        k, label, prec = self._k, self._label(r, s, sector), arguments.precision(prec)
        if sector is not None:
            return power_series(inflated(self._normalized(label, (prec + 1) // 2, algorithm, progress)[1], 2), prec)
        r, s, _ = label
        available = ALGORITHMS if (r, s) in ((1, 1), (k + 1, k + 3)) else ALGORITHMS[:5]
        algorithm = arguments.algorithm(algorithm, available, ALGORITHMS, f"the module ({r}, {s})")
        if algorithm == "bosonic":
            return power_series(bosonic.super_character(*self._pair, r, s, prec), prec)
        if algorithm == "operators":
            return power_series(operator_sum(k, prec, progress), prec)
        if algorithm in ("fermionic", "schilling"):
            r, s, _ = self._lighter(label)
        series = partial(self._path_limit, r, s, self._sectors(r, s), algorithm)
        return power_series(self._over_lowest(r, s, series, prec, progress)[1], prec)

    def _path_limit(
        self, r: int, s: int, sectors: Any, algorithm: str, prec: int, progress: bool = False
    ) -> Polynomial:
        r"""
        Return the limit in `t` of the configuration sums of ``sectors``; the paper's form has both at once.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1)._path_limit(1, 1, [2], "fermionic", 8)
            2*t^7 + t^5 + t^3
        """
        if algorithm != "fermionic":
            return super()._path_limit(r, s, sectors, algorithm, prec, progress)
        series = paper_character(self._rule, s, r - 1, prec, progress)
        if len(sectors) == len(self._sectors(r, s)):
            return series
        odd = (r + sectors[0] - s) // 2 % 2  # the two sectors have the even and the odd powers
        return spread(series.list()[odd::2], 2, odd)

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

        The arguments are those of :meth:`CosetModel.fermionic_sum`, but ``"fermionic"`` (the default) is
        the paper's form. For the vacuum with no sector, the formulas are the paper's own: (29) and (31),
        or with a ``length`` the sum over the paths from 1 to 1, which is (25); there ``m_i`` counts
        the charge `i/2`. For other modules ``m_i`` is the ``l_i`` of ``"schilling"``, but ``m1`` counts the charge 1/2.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum()
            Sum over p1, p2 >= 0 of q^(3/2*p1^2 + 4*p1*p2 + 4*p2^2) * (-q^(1/2); q)_(p1 + 2*p2) / (q)_(2*p1
            + 4*p2) * [p1 + 2*p2, p1]
            sage: SuperMinimalModel(2).fermionic_sum("schilling", length=6).expand()
            1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
            sage: SuperMinimalModel(1).fermionic_sum(r=1, s=2)
            Sum over m2 >= 0; m2 = 0 mod 2 of q^(3/8*m2^2 - 1/4*m2) * (-q; q)_(1/2*m2) / (q)_m2
        """
        algorithm = arguments.algorithm(algorithm, ("fermionic", "schilling"), ALGORITHMS, "a fermionic sum")
        if (
            self._label(r, s, sector)[:2] != (1, 1)
            or sector is not None
            or (length is None and algorithm == "schilling")
        ):
            return super().fermionic_sum(algorithm, length, r, s, sector, z=z)
        if length is None:
            return formulas.jacob_mathieu_character(self._k, z)
        if algorithm == "fermionic":
            return formulas.jacob_mathieu_polynomial(self._k, arguments.length(length), z)
        return formulas.schilling_sum(walks_of(self._rule, Frame(1, (3, 1), arguments.length(length), -1)), True, z=z)
