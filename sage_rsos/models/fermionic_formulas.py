r"""
The fermionic sums of the modules of a coset, as formulas
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from functools import reduce
from operator import and_
from typing import Any

from sage_rsos.forrester_baxter import fermionic_formulas as band_formulas
from sage_rsos.models.labels import Coset, Labels
from sage_rsos.rsos import formulas
from sage_rsos.rsos.formulas import added
from sage_rsos.rsos.particles.frames import Frame, frames, is_steep, strips_of
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.lengths import LENGTH

#: A way to write the sum over RSOS paths: ``formulas.schilling_sum`` or ``formulas.paper_sum``.
Form = Callable[..., FermionicSum]


def character_sum(coset: Coset, module: Labels, denominator: int, form: Form, z: str | None) -> Any:
    r"""
    Return a formula in `q^{1/denominator}` for the character of a module; ``form`` and ``z`` are for a unitary one.

    EXAMPLES::

        sage: from sage_rsos.models.labels import Coset, Labels
        sage: from sage_rsos.models.fermionic_formulas import character_sum
        sage: character_sum(Coset(2, 5, 1), Labels(1, 2, (1,)), 1, None, None)
        Sum over M1 >= 0 of q^(M1^2) / (q)_M1
    """
    r, s, sectors = module
    sector = coset.lowest_sector(r, s) if len(sectors) == 2 else sectors[0]
    if coset.d == 1:
        lowest = coset.conformal_weight(module) - coset.rsos_ground_weight(r, s, sector)
        strips = formulas.limit_strips(coset.rsos_rule(), r, s, sector)
        return form(strips, both=len(sectors) == 2, z=z, constant=-lowest, denominator=denominator)
    if coset.n == 2 and len(sectors) == len(coset.sectors(r, s)):
        return added(band_formulas.superconformal_sums(coset.band_rule(s), r, denominator), denominator)
    lowest = coset.conformal_weight(module) - coset.ground_weight(r, s, sector)
    return added(band_formulas.limit_sums(coset.band_rule(s), r, sector, lowest, denominator), denominator)


def _finite_terms(
    coset: Coset, s: int, edge: tuple[int, int], length: Any, parity: int, form: Form, z: str | None
) -> list[FermionicSum]:
    r"""
    Return sums for the paths from ``s`` to a last edge; the length is a number or ``LENGTH``, and has this parity.

    EXAMPLES::

        sage: from sage_rsos.models.labels import Coset
        sage: from sage_rsos.models.fermionic_formulas import _finite_terms
        sage: _finite_terms(Coset(2, 5, 1), 2, (2, 3), "L", 1, None, None)
        [Sum over M1 >= 0 of q^(M1^2) * [-M1 + L - 1, M1]]
    """
    if coset.d > 1:
        if length == 0:  # there is no last edge
            return []
        return band_formulas.finite_sums(coset.band_rule(s), edge, None if length == LENGTH else length, parity)
    rule = coset.rsos_rule()
    # There is one frame for each branch, and only the parity of its length matters to its strips.
    found = list(frames(rule, 2 + parity, s, [edge])) if length != 0 else []
    if not found and length != LENGTH and is_steep(rule, edge):
        # There is no path, but the sum keeps the variables that it has at the other lengths.
        strips = strips_of(rule, Frame(s, edge, length, 1 if edge[1] > edge[0] else -1))
        return [form(strips, length, z=z, inequalities=[-1])]
    return [form(strips_of(rule, frame), length, z=z) for frame in found]


def finite_sum(
    coset: Coset, s: int, ends: Mapping[int, tuple[int, int]], length: Any, form: Form, z: str | None
) -> Any:
    r"""
    Return a formula for the series of the paths from ``s``; ``ends`` has their last edge for each parity of the length.

    The length is a number or ``LENGTH``. If it can have either parity, a sum that serves only one says so.

    EXAMPLES::

        sage: from sage_rsos.models.labels import Coset
        sage: from sage_rsos.models.fermionic_formulas import finite_sum
        sage: finite_sum(Coset(2, 5, 1), 2, {0: (2, 3), 1: (2, 3)}, "L", None, None)
        Sum over M1 >= 0 of q^(M1^2) * [-M1 + L - 1, M1] if L + 1 = 0 mod 2
    """
    found = {parity: Counter(_finite_terms(coset, s, edge, length, parity, form, z)) for parity, edge in ends.items()}
    shared = reduce(and_, found.values())
    sums = list(shared.elements())
    for parity, own in found.items():
        for F in (own - shared).elements():
            (L,) = F.parameters()
            sums.append(F.replace(congruences=[*F.arguments()["congruences"], (L + parity, 2)]))
    return added(sums, 2 if coset.d == 1 else coset.n, [LENGTH] if length == LENGTH else [])
