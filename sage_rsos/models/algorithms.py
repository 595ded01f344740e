r"""
The algorithms for the character of a coset

Each takes a coset, a module, a precision and whether to show progress. It returns the conformal weight of the module
and its character over the lowest power. That is a series in `q`, or in `t = q^{1/2}` if the module joins two sectors.
A sum over paths finds its own lowest power, so no other formula has a say in it.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.forrester_baxter.configuration_sums import fermionic_limit
from sage_rsos.lattice.transfer.configuration_sums import configuration_sum
from sage_rsos.models import bosonic
from sage_rsos.models.labels import Coset, Labels
from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, spread
from sage_rsos.rsos import formulas
from sage_rsos.rsos.operators.blocks import operator_sum
from sage_rsos.rsos.particles.sums import general_character, limit_strip, paper_character
from sage_rsos.rsos.walk_sums import limit_walk_sum

Character = tuple[Rational, Polynomial]
#: The sum over the endless paths of a module, to a precision, with or without a progress bar.
PathSum = Callable[[Coset, Labels, int, bool], Polynomial]


def _over_lowest(path_sum: PathSum, coset: Coset, module: Labels, prec: int, progress: bool) -> Character:
    r"""
    Return the character from a sum over paths, which is probed at growing precisions for its lowest power.

    A unitary coset has RSOS paths, whose sum is in `t`. Any other has Forrester-Baxter paths, and a sum in `q^{1/n}`.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _over_lowest, _walks
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _over_lowest(_walks, Coset(3, 4, 1), Labels(1, 3, (0,)), 5, False)
        (1/2, 2*t^4 + t^3 + t^2 + t + 1)
    """
    (r, s, sectors), n = module, coset.n
    if coset.d == 1:
        root, ground = 2, coset.rsos_ground_weight(r, s, sectors[0])
        size = max(0, abs(r - s) - n) ** 2 // (2 * n) + 1  # the climb alone weighs about this
    else:
        root, ground, size = n, coset.ground_weight(r, s, sectors[0]), 1
    while not (found := path_sum(coset, module, size, False)):
        size *= 2
    lowest, step = int(found.valuation()), root // len(sectors)
    series = path_sum(coset, module, lowest + step * prec, progress)
    return ground + QQ((lowest, root)), POLYNOMIALS(series.list()[lowest::step])


def _bosonic(coset: Coset, module: Labels, prec: int, progress: bool) -> Character:
    r"""
    Return the character as an alternating sum; the minimal models have shorter forms than the general one.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _bosonic
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _bosonic(Coset(2, 5, 1), Labels(1, 2, (1,)), 5, False)
        (-1/5, 2*t^4 + t^3 + t^2 + t + 1)
    """
    (p, P, n), (r, s, sectors) = coset, module
    if n == 1:
        series = bosonic.virasoro_character(p, P, r, s, prec)
    elif len(sectors) == 2:
        series = bosonic.neveu_schwarz_character(p, P, r, s, prec)
    elif (n, sectors) == (2, (1,)):
        series = bosonic.ramond_character(p, P, r, s, prec)
    else:
        series = bosonic.coset_character(p, coset.d, n, r, s, sectors[0], prec)
    return coset.conformal_weight(module), series


def _enough(coset: Coset, module: Labels, prec: int) -> int:
    r"""
    Return a length at which the sum over the paths of a module has reached its limit below the precision.

    A vertex of an RSOS path at the position `i` weighs `t^i` at least, or nothing. The sum over Forrester-Baxter
    paths with `K` edges before their last one, `(b, c)`, is right below `q^{(nK - |b - s| + 2)/2n}`.
    The manual proves that at fusion 1. At a higher one it is only checked, against the bosonic character.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _enough
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _enough(Coset(2, 8, 2), Labels(1, 1, (0,)), 10)
        13
    """
    if coset.d == 1:
        return prec + 1
    farthest = max(abs(b - module.s) for b in coset.end(module.r, 0, 0))
    return (2 * prec + farthest - 2) // coset.n + 2


def _transfer(coset: Coset, module: Labels, prec: int, progress: bool) -> Polynomial:
    r"""
    Return the sum over the paths by the transfer matrix.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _transfer
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _transfer(Coset(3, 5, 2), Labels(1, 1, (0, 2)), 8, False)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    (r, s, sectors), length = module, _enough(coset, module, prec)
    rule = coset.rsos_rule() if coset.d == 1 else coset.band_rule(s)
    return sum((configuration_sum(rule, length, s, coset.end(r, v, length), prec, progress) for v in sectors), ZERO)


def _walks(coset: Coset, module: Labels, prec: int, progress: bool) -> Polynomial:
    r"""
    Return the sum over the RSOS paths as one over pairs of walks.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _walks
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _walks(Coset(3, 5, 2), Labels(1, 1, (2,)), 8, False)
        2*t^7 + t^5 + t^3
    """
    r, s, sectors = module
    return sum((limit_walk_sum(coset.rsos_rule(), s, r - 1, v, prec, progress) for v in sectors), ZERO)


def _particles(coset: Coset, module: Labels, prec: int, progress: bool) -> Polynomial:
    r"""
    Return the sum over the paths as one over their particles; for RSOS paths of fusion 2 these are the paper's.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _particles
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _particles(Coset(3, 5, 2), Labels(1, 1, (2,)), 8, False)
        2*t^7 + t^5 + t^3
    """
    r, s, sectors = module
    if coset.d > 1:
        return sum((fermionic_limit(coset.band_rule(s), r, v, prec, progress) for v in sectors), ZERO)
    if coset.n != 2:
        return general_character(coset.rsos_rule(), s, r - 1, sectors[0], prec, progress)
    series = paper_character(coset.rsos_rule(), s, r - 1, prec, progress)
    if len(sectors) == len(coset.sectors(r, s)):
        return series
    odd = (r + sectors[0] - s) // 2 % 2  # the two sectors have the even and the odd powers
    return spread(series.list()[odd::2], 2, odd)


def _schilling(coset: Coset, module: Labels, prec: int, progress: bool) -> Polynomial:
    r"""
    Return the sum over the RSOS paths by expanding the general fermionic sum, in the variables that matter.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _schilling
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _schilling(Coset(3, 5, 2), Labels(1, 1, (2,)), 8, False)
        2*t^7 + t^5 + t^3
    """
    (r, s, sectors), rule, total = module, coset.rsos_rule(), ZERO
    for sector in sectors:
        strips = formulas.limit_strips(rule, r, s, sector)._replace(first=limit_strip(rule, s, r - 1, prec))
        total += formulas.schilling_sum(strips).expand(prec, progress).polynomial()
    return total


def _from_the_floor(path_sum: PathSum, coset: Coset, module: Labels, prec: int, progress: bool) -> Character:
    r"""
    Return the character from the one of a module's two labels that is nearer the floor, as its sum is shorter.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _from_the_floor, _particles
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _from_the_floor(_particles, Coset(7, 9, 2), Labels(6, 8, (2,)), 4, False)
        (0, t^3 + t^2 + 1)
    """
    lower = min(module, coset.twin(module), key=lambda labels: labels.r + labels.s)
    return _over_lowest(path_sum, coset, lower, prec, progress)


def _operators(coset: Coset, module: Labels, prec: int, progress: bool) -> Character:
    r"""
    Return the character of the superconformal vacuum, as the sum over the blocks of its operator strings.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _operators
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _operators(Coset(3, 5, 2), Labels(1, 1, (0, 2)), 6, False)
        (0, t^5 + t^4 + t^3 + 1)
    """
    return QQ.zero(), operator_sum(coset.p - 2, prec, progress)


def _is_unitary(coset: Coset, module: Labels) -> bool:
    r"""
    Return whether the coset has RSOS paths.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _is_unitary
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _is_unitary(Coset(2, 5, 1), Labels(1, 1, (0,)))
        False
    """
    return coset.d == 1


def _is_papers_vacuum(coset: Coset, module: Labels) -> bool:
    r"""
    Return whether the module is the whole vacuum of a unitary superconformal model.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import _is_papers_vacuum
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: _is_papers_vacuum(Coset(3, 5, 2), Labels(2, 4, (0, 2)))
        True
    """
    return (coset.n, coset.d) == (2, 1) and Labels(1, 1, tuple(coset.sectors(1, 1))) in (module, coset.twin(module))


class Algorithm(NamedTuple):
    r"""
    A row of the table of algorithms: the function, and a test of the modules to which it applies.

    EXAMPLES::

        sage: from sage_rsos.models.algorithms import ALGORITHMS
        sage: from sage_rsos.models.labels import Coset, Labels
        sage: [name for name, row in ALGORITHMS.items() if row.applies(Coset(2, 8, 2), Labels(1, 2, (1,)))]
        ['bosonic', 'paths', 'fermionic']
    """

    character: Callable[[Coset, Labels, int, bool], Character]
    applies: Callable[[Coset, Labels], bool] = lambda coset, module: True


#: The default, which is the fastest, comes first.
ALGORITHMS = {
    "bosonic": Algorithm(_bosonic),
    "paths": Algorithm(partial(_over_lowest, _transfer)),
    "walks": Algorithm(partial(_over_lowest, _walks), _is_unitary),
    "fermionic": Algorithm(partial(_from_the_floor, _particles)),
    "schilling": Algorithm(partial(_from_the_floor, _schilling), _is_unitary),
    "operators": Algorithm(_operators, _is_papers_vacuum),
}
