r"""
The cosets and their modules, as plain data

Every model but the parafermions is a coset `\widehat{su}(2)_k \oplus \widehat{su}(2)_n / \widehat{su}(2)_{k+n}`.
With `k + 2 = p/d` in lowest terms and `P = p + nd`, it is named here by `(p, P, n)`. It is unitary if `d = 1`.
"""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.rule import BandRule
from sage_rsos.models.bosonic import branching_depth
from sage_rsos.rsos.rule import RSOSRule


class Labels(NamedTuple):
    r"""
    The labels of a module: one sector, or the sectors 0 and 2 that a Neveu-Schwarz module joins.

    EXAMPLES::

        sage: from sage_rsos.models.labels import Labels
        sage: Labels(1, 1, (0, 2))
        Labels(r=1, s=1, sectors=(0, 2))
    """

    r: int
    s: int
    sectors: tuple[int, ...]


class Coset(NamedTuple):
    r"""
    The coset of the pair `(p, P)` and the fusion `n`.

    EXAMPLES::

        sage: from sage_rsos.models.labels import Coset
        sage: Coset(2, 8, 2)
        Coset(p=2, P=8, n=2)
    """

    p: int
    P: int
    n: int

    @property
    def d(self) -> int:
        r"""
        The denominator of the level.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(2, 8, 2).d
            3
        """
        return (self.P - self.p) // self.n

    def rsos_rule(self) -> RSOSRule:
        r"""
        Return the rule of the paths of a unitary coset.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(3, 5, 2).rsos_rule()
            RSOSRule(k=1, n=2)
        """
        return RSOSRule(self.p - 2, self.n)

    def band_rule(self, s: int) -> BandRule:
        r"""
        Return the rule of the Forrester-Baxter paths from ``s``.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(2, 8, 2).band_rule(3)
            BandRule(p=2, P=8, start=3, n=2)
        """
        return BandRule(self.p, self.P, s, self.n)

    def sectors(self, r: int, s: int) -> range:
        r"""
        Return the sectors in which the labels have a module.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: list(Coset(4, 7, 3).sectors(1, 1)), list(Coset(2, 5, 3).sectors(1, 1))
            ([0, 2], [0])
        """
        if (self.p, self.d) == (2, 1):  # the level is 0, so the product is its second factor
            return range(s - 1, s)
        return range((r - s) % 2, self.n + 1, 2)

    def lowest_sector(self, r: int, s: int) -> int:
        r"""
        Return the sector of the least conformal weight: `s - r`, folded into `0..n` modulo `2n`.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(4, 7, 3).lowest_sector(1, 5)
            2
        """
        return min((s - r) % (2 * self.n), (r - s) % (2 * self.n))

    def twin(self, module: Labels) -> Labels:
        r"""
        Return the other labels of the same module.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset, Labels
            sage: Coset(4, 7, 3).twin(Labels(1, 1, (0,))), Coset(3, 7, 2).twin(Labels(1, 1, (0,)))
            (Labels(r=3, s=6, sectors=(3,)), Labels(r=2, s=6, sectors=(0,)))
        """
        sectors = sorted(self.n - sector if self.d % 2 else sector for sector in module.sectors)
        return Labels(self.p - module.r, self.P - module.s, tuple(sectors))

    def affine_weight(self, r: int, s: int, sector: int) -> Rational:
        r"""
        Return the conformal weights of the two affine modules, less that of the third.

        The module of the coset lies above this by the lowest power of its branching function.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(3, 4, 1).affine_weight(1, 3, 0)
            -1/2
        """
        first, both = QQ((self.d * (r**2 - 1), 4 * self.p)), QQ((self.d * (s**2 - 1), 4 * self.P))
        return first + QQ((sector * (sector + 2), 4 * (self.n + 2))) - both

    def ground_weight(self, r: int, s: int, sector: int) -> Rational:
        r"""
        Return the conformal weight of a Forrester-Baxter path of weight 0; the lowest sector has one.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(2, 8, 2).ground_weight(1, 4, 1)
            -7/32
        """
        p, P, n = self
        return QQ(((P * r - p * s) ** 2 - (P - p) ** 2, 4 * n * p * P)) + QQ((sector * (n - sector), 2 * n * (n + 2)))

    def rsos_ground_weight(self, r: int, s: int, sector: int) -> Rational:
        r"""
        Return the conformal weight that an RSOS path of weight 0 would have, in a unitary coset.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(3, 4, 1).rsos_ground_weight(1, 3, 0)
            0
        """
        return self.affine_weight(r, s, sector) - QQ((r + sector - s, 4))

    def conformal_weight(self, module: Labels) -> Rational:
        r"""
        Return the conformal weight of a module.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset, Labels
            sage: Coset(3, 5, 2).conformal_weight(Labels(1, 1, (2,)))
            3/2
        """
        r, s, sectors = module
        if self.lowest_sector(r, s) in sectors:
            return self.ground_weight(r, s, self.lowest_sector(r, s))
        return self.affine_weight(r, s, sectors[0]) + branching_depth(self.p, self.d, self.n, r, s, sectors[0])

    def end(self, r: int, sector: int, length: int) -> tuple[int, int]:
        r"""
        Return the last edge of the paths of one sector: it lies in the dark window `r`, and turns back with each step.

        EXAMPLES::

            sage: from sage_rsos.models.labels import Coset
            sage: Coset(4, 7, 3).end(1, 0, 6), Coset(4, 7, 3).end(1, 0, 7)
            ((4, 1), (1, 4))
        """
        zone = r * self.d // self.p
        low = r + self.n * zone
        edge = low + sector, low + self.n - sector
        return edge if (length + zone) % 2 else (edge[1], edge[0])
