r"""
The minimal models that are not unitary

They are no cosets of integer level, so they have no RSOS paths. The Virasoro ones have Forrester-Baxter paths.
"""

from __future__ import annotations

from typing import Any

from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter import formulas
from sage_rsos.forrester_baxter.paths import ForresterBaxterPaths
from sage_rsos.forrester_baxter.rule import BandRule
from sage_rsos.models import bosonic
from sage_rsos.models.coset import ALGORITHMS
from sage_rsos.models.minimal import MinimalModel, SuperMinimalModel, VirasoroMinimalModel
from sage_rsos.qseries.rings import power_series
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.storage import reduction
from sage_rsos.util import arguments
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.interrupts import defers_interrupts


class NonUnitaryModel(MinimalModel):
    r"""
    What the two kinds share; a module has the labels `(r, s)` and no sector.

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: VirasoroMinimalModel(2, 5).is_unitary()
        False
    """

    def __init__(self, k: Any = None, P: Any = None, *, p: Any = None) -> None:
        r"""
        Keep the pair.

        TESTS::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: TestSuite(VirasoroMinimalModel(2, 5)).run()
        """
        self._pair = self._checked_pair(k, P, p)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(5, 2).arguments() == {"p": 2, "P": 5}
            True
        """
        return dict(p=self._pair[0], P=self._pair[1])

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import SuperMinimalModel
            sage: loads(dumps(SuperMinimalModel(2, 8)))
            Superconformal minimal model SM(2, 8)
        """
        return reduction("VirasoroMinimalModel" if self._n == 1 else "SuperMinimalModel", self.arguments())

    def level(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Raise an error: levels, branching functions and operator strings belong to the unitary models.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).level()
            Traceback (most recent call last):
            ...
            ValueError: Virasoro minimal model M(2, 5) is not unitary, so it has no level, branching
            functions or operator strings
        """
        raise ValueError(f"{self} is not unitary, so it has no level, branching functions or operator strings")

    branching_function = operator_basis = level

    def central_charge(self) -> Rational:
        r"""
        Return the central charge.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).central_charge(), SuperMinimalModel(2, 8).central_charge()
            (-22/5, -21/4)
        """
        p, P = self._pair
        return QQ((self._n + 1, 2)) - QQ((6 * (P - p) ** 2, self._n * p * P))

    def _label(self, r: Any, s: Any, sector: Any = None) -> Any:
        r"""
        Return the two labels, checked.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5)._label(2, 1)
            Traceback (most recent call last):
            ...
            ValueError: the label r must be an integer from 1 to 1, not 2
        """
        if sector is not None:
            raise ValueError(f"the modules of {self} have no sector, so it must be None, not {show(sector)}")
        return integer(r, "the label r", 1, self._pair[0] - 1), integer(s, "the label s", 1, self._pair[1] - 1)

    def labels(self) -> list[Any]:
        r"""
        Return all the pairs `(r, s)`; `(p - r, P - s)` is the same module as `(r, s)`.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).labels()
            [(1, 1), (1, 2), (1, 3), (1, 4)]
        """
        return list(self.kac_table())

    def conformal_weight(self, r: Any = 1, s: Any = 1, sector: Any = None) -> Rational:
        r"""
        Return the conformal weight of a module.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).conformal_weight(1, 2), SuperMinimalModel(2, 8).conformal_weight(1, 4)
            (-1/5, -7/32)
        """
        (p, P), (r, s) = self._pair, self._label(r, s, sector)
        return QQ(((P * r - p * s) ** 2 - (P - p) ** 2, 4 * self._n * p * P)) + QQ(((r - s) % self._n, 16))


class NonUnitaryVirasoroModel(NonUnitaryModel, VirasoroMinimalModel):
    r"""
    The model `M(p, P)` with `P > p + 1`, as :class:`~sage_rsos.VirasoroMinimalModel` returns it.

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: VirasoroMinimalModel(2, 5).character(1, 2, 8)
        1 + q + q^2 + q^3 + 2*q^4 + 2*q^5 + 3*q^6 + 3*q^7 + O(q^8)
    """

    def paths(self, length: Any, r: Any = 1, s: Any = 1, sector: Any = None) -> Any:
        r"""
        Return the paths from ``s`` that end in the dark band ``r``, whose sum tends to the character.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).paths(8)
            Forrester-Baxter paths of (2, 5), length 8, from 1 to (2, 3)
        """
        (p, P), (r, s), length = self._pair, self._label(r, s, sector), arguments.length(length)
        return ForresterBaxterPaths(p, P, length, start=s, end=BandRule(p, P, s).crossing(r * P // p, length))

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

        The algorithms are ``"bosonic"`` (Rocha-Caridi's form, the default), ``"paths"`` and ``"fermionic"``.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(3, 5).character(1, 2, 8, "fermionic")
            1 + q + q^2 + 2*q^3 + 3*q^4 + 4*q^5 + 5*q^6 + 7*q^7 + O(q^8)
        """
        (p, P), (r, s), prec = self._pair, self._label(r, s, sector), arguments.precision(prec)
        algorithm = arguments.algorithm(algorithm, ("bosonic", "paths", "fermionic"), ALGORITHMS, self)
        if algorithm == "bosonic":
            return power_series(bosonic.virasoro_character(p, P, r, s, prec), prec, 1)
        # This length gives the coefficients below prec, as a Gaussian binomial starts like 1/(q)_oo.
        paths = self.paths(abs(s - r * P // p) + 2 * prec + 1, r, s)
        return paths.generating_series(prec, "transfer" if algorithm == "paths" else algorithm, progress)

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
        Return the vacuum's character as one sum, or with a ``length`` the series of its :meth:`paths`.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).fermionic_sum()
            Sum over M1 >= 0 of q^(M1^2 + M1) / (q)_M1
        """
        (p, P), label = self._pair, self._label(r, s, sector)
        arguments.algorithm(algorithm, ("fermionic",), ALGORITHMS, self)
        if label not in ((1, 1), (p - 1, P - 1)):
            raise ValueError(
                f"only the vacuum of {self} is written as one sum, not {label}; "
                "character(algorithm='fermionic') adds up the sums of any module"
            )
        if z is not None:
            raise ValueError(f"the sum of {self} has no variable z, so z must be None, not {show(z)}")
        return (
            formulas.vacuum_character(p, P)
            if length is None
            else formulas.vacuum_polynomial(p, P, arguments.length(length))
        )


class NonUnitarySuperModel(NonUnitaryModel, SuperMinimalModel):
    r"""
    The model `SM(p, P)` with `P > p + 2`, as :class:`~sage_rsos.SuperMinimalModel` returns it.

    Its characters are bosonic only: the package has no paths and no fermionic sums for it.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: SuperMinimalModel(2, 8).character(1, 3, 8)
        1 + t + t^2 + t^3 + 2*t^4 + 2*t^5 + 2*t^6 + 3*t^7 + O(t^8)
    """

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

        A Ramond module graded by fermion parity has twice this character, except at the labels `(p/2, P/2)`.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2, 8).character(1, 4, 8)
            1 + 2*t^2 + 2*t^4 + 4*t^6 + O(t^8)
        """
        (r, s), prec = self._label(r, s, sector), arguments.precision(prec)
        if arguments.algorithm(algorithm, ALGORITHMS, ALGORITHMS, self) != "bosonic":
            self.paths()
        return power_series(bosonic.super_character(*self._pair, r, s, prec), prec)

    def paths(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Raise an error: there are no paths and no fermionic sums.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2, 8).fermionic_sum()
            Traceback (most recent call last):
            ...
            ValueError: Superconformal minimal model SM(2, 8) is not unitary: its characters are bosonic
            only, with no paths or fermionic sums
        """
        raise ValueError(f"{self} is not unitary: its characters are bosonic only, with no paths or fermionic sums")

    fermionic_sum = paths
