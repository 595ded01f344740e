r"""
The minimal models

They are the cosets of fusion 1 and 2, and add only their names and conventions.
"""

from __future__ import annotations

from typing import Any, ClassVar

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.fermionic_formulas import vacuum_character, vacuum_polynomial
from sage_rsos.forrester_baxter.rule import fused_pair
from sage_rsos.models.bosonic_formulas import bosonic_finite_sum
from sage_rsos.models.coset import CosetModel
from sage_rsos.models.fermionic_formulas import Form
from sage_rsos.models.labels import Labels
from sage_rsos.rsos import formulas
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.sums.lengths import LENGTH
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show


class MinimalModel(CosetModel):
    r"""
    A coset of fusion 1 or 2, under its usual name.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.models.minimal import MinimalModel
        sage: isinstance(SuperMinimalModel(1), MinimalModel)
        True
    """

    _fusion: ClassVar[int]
    _title: ClassVar[str]
    _symbol: ClassVar[str]

    def __init__(self, k: Any = None, P: Any = None, *, p: Any = None) -> None:
        r"""
        Initialize the model of a level ``k``, or of a pair ``(p, P)``.

        TESTS::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: TestSuite(SuperMinimalModel(1)).run()
            sage: TestSuite(VirasoroMinimalModel(2, 5)).run()
            sage: SuperMinimalModel(4, 8)
            Traceback (most recent call last):
            ...
            ValueError: at fusion 2, P - p must be even, and p and (P - p)/2 coprime, which fails for (4, 8)
        """
        if p is not None and (k is not None or P is None):
            raise TypeError(f"give a level, or both p and P, not k={show(k)}, p={show(p)} and P={show(P)}")
        n = self._fusion
        if P is None:
            if arguments.rational(k, "the level k").denominator() > 1:
                raise ValueError(f"the level k must be an integer, not {show(k)}; give any other model by its pair")
            super().__init__(arguments.level(k), n)
        else:
            low, high = fused_pair(k if p is None else p, P, n, 2)
            super().__init__(QQ((n * low, high - low)) - 2, n)

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        Equality, copying and saving use them, so a subclass with another constructor overrides this method.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, VirasoroMinimalModel
            sage: SuperMinimalModel(1).arguments()
            {'k': 1}
            sage: VirasoroMinimalModel(5, 2).arguments() == {"p": 2, "P": 5}
            True
        """
        p, P, _ = self._coset
        return dict(k=p - 2) if self.is_unitary() else dict(p=p, P=P)

    def _repr_(self) -> str:
        r"""
        Return the name of the model.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1)
            Virasoro minimal model M(3, 4)
        """
        return f"{self._title} minimal model {self._symbol}{self.pair()}"

    def _latex_(self) -> str:
        r"""
        Return the name of the model as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: latex(SuperMinimalModel(1))
            \mathcal{SM}(3, 5)
        """
        return rf"\mathcal{{{self._symbol}}}{self.pair()}"

    def labels(self) -> list[tuple[Integer, ...]]:
        r"""
        Return the labels of all modules; `(p - r, P - s)` is the same module as `(r, s)`.

        OUTPUT: in a unitary model the triples `(r, s, \ell)` of the coset, and in any other the pairs `(r, s)`.
        The keys of :meth:`kac_table` are the pairs in every model, so loop over those to treat all models alike.
        Do not call ``character(*label)`` on a triple: its third argument is the precision, and not the sector.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).labels()
            [(1, 1), (1, 2), (1, 3), (1, 4)]
            sage: VirasoroMinimalModel(0).labels()
            [(1, 1, 0), (1, 2, 1)]
        """
        return super().labels() if self.is_unitary() else list(self.kac_table())


class VirasoroMinimalModel(MinimalModel):
    r"""
    The Virasoro minimal model `M(p, P)`, the coset of fusion 1.

    `M(3, 4)` is the Ising model, `M(4, 5)` the tricritical Ising model, and `M(2, 5)` the Lee-Yang model.
    The modules have labels `0 < r < p` and `0 < s < P`.

    INPUT: either a level or a pair

    - ``k`` -- (optional) the level, an integer from 0 on, for the unitary model `M(k + 2, k + 3)`
    - ``p``, ``P`` -- (optional) two coprime numbers from 2 on, in either order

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

    _fusion, _title, _symbol = 1, "Virasoro", "M"

    def _end(self, r: Any, s: Any, sector: Any, length: int) -> tuple[int, int]:
        r"""
        Return the last two heights of the paths of a module; RSOS paths customarily end by rising.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1)._end(1, 1, None, 6), VirasoroMinimalModel(1)._end(1, 1, 0, 6)
            ((1, 2), (2, 1))
        """
        b, c = super()._end(r, s, sector, length)
        return (min(b, c), max(b, c)) if sector is None and self.is_unitary() else (b, c)

    def _formula(self, name: str, r: Any, s: Any, sector: Any, length: Any, parities: list[int], z: str | None) -> Any:
        r"""
        Return the fermionic sum of this name; a vacuum that is not unitary has the closed forms of the literature.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2, 5).fermionic_sum(length=8).variables()  # indirect doctest
            (m1,)
        """
        p, P, _ = self._coset
        if not self.is_unitary() and self._sector(r, s, sector)[:2] in ((1, 1), (p - 1, P - 1)):
            if length is None:
                return vacuum_character(p, P)
            if length not in (0, LENGTH) and (length + P // p) % 2 == 0:  # from 1, the last edge rises
                return vacuum_polynomial(p, P, length)
        return super()._formula(name, r, s, sector, length, parities, z)


class SuperMinimalModel(MinimalModel):
    r"""
    The superconformal minimal model `SM(p, P)`, the coset of fusion 2.

    `SM(3, 5)` is the tricritical Ising model. The modules have labels `0 < r < p` and `0 < s < P`. They are
    Neveu-Schwarz if `r - s` is even, and then join the sectors 0 and 2 of the coset. Otherwise they are Ramond, and
    one ground state is counted: graded by fermion parity, the module has twice this character, except at the
    labels `(p/2, P/2)`. Characters are series in `t = q^{1/2}`.

    In a unitary model the default :meth:`fermionic_sum` is the paper's form. For the vacuum with no sector the
    formulas are the paper's own: (29) and (31), or with a ``length`` the sum over the paths from 1 to 1, which is (25);
    there ``m_i`` counts the charge `i/2`. For other modules ``m_i`` is the ``l_i`` of ``"schilling"``, but ``m1``
    counts the charge 1/2.

    INPUT: either a level or a pair

    - ``k`` -- (optional) the level, an integer from 0 on, for the unitary model `SM(k + 2, k + 4)`
    - ``p``, ``P`` -- (optional) two numbers from 2 on, in either order;
      `P - p` is even, and `p` is coprime to `(P - p)/2`

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: m = SuperMinimalModel(1); m
        Superconformal minimal model SM(3, 5)
        sage: m.character(prec=10)
        1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + 2*t^8 + 2*t^9 + O(t^10)
        sage: m.character(1, 4, prec=10)
        1 + t^2 + t^4 + 2*t^6 + 3*t^8 + O(t^10)
        sage: m.fermionic_sum(1, 2)
        Sum over m2 >= 0; m2 = 0 mod 2 of q^(3/8*m2^2 - 1/4*m2) * (-q; q)_(1/2*m2) / (q)_m2
        sage: SuperMinimalModel(2, 8).fermionic_sum(1, 3)
        Sum over M1 >= 0 of q^(1/2*M1^2) * (-q^(1/2); q)_M1 / (q)_M1
    """

    _fusion, _title, _symbol = 2, "Superconformal", "SM"
    _root = 2
    _forms: ClassVar[dict[str, Form]] = {"fermionic": formulas.paper_sum, "schilling": formulas.schilling_sum}

    def _module(self, r: Any, s: Any, sector: Any) -> Labels:
        r"""
        Return the module that the labels name, checked; with no sector it joins all that they have.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2)._module(1, 1, None)
            Labels(r=1, s=1, sectors=(0, 2))
        """
        module = self._sector(r, s, sector)
        return module._replace(sectors=tuple(self._coset.sectors(module.r, module.s))) if sector is None else module

    def _end(self, r: Any, s: Any, sector: Any, length: int) -> tuple[int, int]:
        r"""
        Return the last two heights of the paths of a module; with no sector, a steep edge rises.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1)._end(1, 1, None, 6), SuperMinimalModel(2, 8)._end(1, 2, None, 6)
            ((1, 3), (4, 4))
        """
        b, c = super()._end(r, s, sector, length)
        return (min(b, c), max(b, c)) if sector is None else (b, c)

    def _is_the_papers(self, r: Any, s: Any, sector: Any) -> bool:
        r"""
        Return whether the labels name the module of the paper: the whole vacuum of a unitary model.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: [SuperMinimalModel(1)._is_the_papers(1, 1, sector) for sector in (None, 0)]
            [True, False]
        """
        return self.is_unitary() and sector is None and self._sector(r, s, None)[:2] == (1, 1)

    def paths(self, length: Any = None, r: Any = 1, s: Any = 1, sector: Any = None) -> Any:
        r"""
        Return the paths of a module, as :meth:`CosetModel.paths <sage_rsos.CosetModel.paths>` does.

        With no length and no sector, the unitary vacuum has the paper's paths from 1 to 1, which its finite sums count.
        With a length, its paths end with one more edge, from 1 to 3, that adds no weight.

        INPUT:

        - ``length`` -- (optional) the number of edges; with none, the set has the paths of every length
        - ``r``, ``s`` -- (default: 1) the labels of the module
        - ``sector`` -- (optional) its sector

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel, prove
            sage: m = SuperMinimalModel(1)
            sage: bool(prove(m.fermionic_sum(length=polygen(QQ, "L")), m.paths()))
            True
            sage: m.paths().subset(length=6).generating_series() == m.paths(7).generating_series()
            True
        """
        if length is None and self._is_the_papers(r, s, sector):
            return RSOSPaths(self._coset.p - 2)
        return super().paths(length, r, s, sector)

    def _formula(self, name: str, r: Any, s: Any, sector: Any, length: Any, parities: list[int], z: str | None) -> Any:
        r"""
        Return the fermionic sum of this name; the unitary vacuum has the paper's variables and paths.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum()  # indirect doctest
            Sum over p1, p2 >= 0 of q^(3/2*p1^2 + 4*p1*p2 + 4*p2^2) * (-q^(1/2); q)_(p1 + 2*p2) / (q)_(2*p1
            + 4*p2) * [p1 + 2*p2, p1]
            sage: SuperMinimalModel(2).fermionic_sum(length=6, algorithm="schilling").expand()
            1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
        """
        if self._is_the_papers(r, s, sector):
            k = self._coset.p - 2
            if length is not None and name == "schilling":
                return formulas.schilling_polynomial(k, length, z)
            if length is not None:
                return formulas.jacob_mathieu_polynomial(k, length, z)
            if name == "fermionic":
                return formulas.jacob_mathieu_character(k, z)
        return super()._formula(name, r, s, sector, length, parities, z)

    def _alternating_sum(self, r: Any, s: Any, sector: Any, length: Any, parities: list[int]) -> Any:
        r"""
        Return the bosonic sum; the unitary vacuum has the paper's paths, from 1 to 1.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths, SuperMinimalModel
            sage: B = SuperMinimalModel(2).bosonic_sum(length=6)  # indirect doctest
            sage: B.expand() == RSOSPaths(2, 6).generating_series()
            True
        """
        if length is not None and self._is_the_papers(r, s, sector):
            # One more edge, from 1 to 3, adds no weight.
            return bosonic_finite_sum(self._coset, 1, 1, {0: (1, 3), 1: (1, 3)}, length, 1)
        return super()._alternating_sum(r, s, sector, length, parities)
