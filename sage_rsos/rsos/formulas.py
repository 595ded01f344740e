r"""
The fermionic formulas, as sums to typeset and change

The vacuum has the paper's own variables. For every other boundary a variable
is the number of steps of a walk after some rounds of peeling.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.lattice.heights import End, has_end
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial
from sage_rsos.qseries.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.qseries.sums.fermionic_sum import FermionicSum
from sage_rsos.qseries.sums.forms import numbered_variables, ring_of
from sage_rsos.rsos.particles.frames import Walks, frames, is_steep, last_edges, lowest_counters, walks_of
from sage_rsos.rsos.particles.peeling import Strip
from sage_rsos.rsos.particles.sums import check_sum_cost, within_reach
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.util.arguments import show


def _large_charges(zero: Any, p: dict[int, Any]) -> tuple[Any, Any, list[GaussianBinomial]]:
    r"""
    Return `pB'p`, `M` and the binomials, for ``p[i]`` particles of charge `i/2 + 1`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _large_charges
        sage: from sage_rsos.qseries.sums.forms import numbered_variables
        sage: _large_charges(*numbered_variables("p", 2))
        (3/2*p1^2 + 4*p1*p2 + 4*p2^2, p1 + 2*p2, [[p1 + 2*p2, p1]])
    """
    exponent = sum((QQ((min(i, j) * (max(i, j) + 2), 2)) * p[i] * p[j] for i in p for j in p), zero)
    binomials = [GaussianBinomial(p[i] + sum(2 * (j - i) * p[j] for j in p if j > i), p[i]) for i in list(p)[:-1]]
    return exponent, sum((i * p[i] for i in p), zero), binomials


def _counted(z: str | None, operators: Any, particles: Any) -> Any:
    r"""
    Return the form that ``z`` asks for.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _counted
        sage: _counted("particles", 1, 2), _counted(None, 1, 2)
        (2, 0)
    """
    if z is not None and z not in ("operators", "particles"):
        raise ValueError(f"z must count 'operators' or 'particles', not {show(z)}")
    return 0 if z is None else operators if z == "operators" else particles


def jacob_mathieu_character(k: int, z: str | None = None) -> FermionicSum:
    r"""
    Return the paper's character, equation (29).

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import jacob_mathieu_character
        sage: jacob_mathieu_character(1)
        Sum over p1 >= 0 of q^(3/2*p1^2) * (-q^(1/2); q)_p1 / (q)_(2*p1)
    """
    zero, p = numbered_variables("p", k)
    exponent, pairs, binomials = _large_charges(zero, p)
    symbols = [Pochhammer(pairs, start=QQ((1, 2)), sign=-1, power=1), Pochhammer(2 * pairs)]
    return FermionicSum(exponent, factors=symbols + binomials, denominator=2, z=_counted(z, 2 * pairs, sum(p.values())))


def jacob_mathieu_polynomial(k: int, length: int, z: str | None = None) -> FermionicSum:
    r"""
    Return the paper's finite character, equation (25); ``m[i]`` is the number of particles of charge `i/2`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import jacob_mathieu_polynomial
        sage: jacob_mathieu_polynomial(1, 6)
        Sum over m1, m2, m3 >= 0; m1 + 2*m2 + 3*m3 = 6 of q^(3/2*m3^2 + 1/2*m1) * [m1 + m3 - 1, m1]
        * [m2 + m3, m2]_(q^2)
    """
    zero, m = numbered_variables("m", k + 2)
    exponent, pairs, binomials = _large_charges(zero, {i - 2: m[i] for i in m if i > 2})
    small = [GaussianBinomial(m[1] - 1 + pairs, m[1], extended=True), GaussianBinomial(m[2] + pairs, m[2], step=2)]
    total = sum(i * m[i] for i in m)
    return FermionicSum(
        exponent + m[1] / 2,
        factors=small + binomials,
        equations=[total - length],
        denominator=2,
        z=_counted(z, 2 * pairs, sum(m[i] for i in m if i > 2)),
    )


class Chain(NamedTuple):
    r"""
    The sum over the walks of a strip, as forms in the steps `m_j` after each round.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import numbered_variables
        sage: from sage_rsos.rsos.formulas import _chain
        sage: from sage_rsos.rsos.particles.peeling import Strip
        sage: zero, m = numbered_variables("m", 2)
        sage: _chain(Strip(2, 0, 0, 1, -1), [m[1], m[2], zero])
        Chain(exponent=1/4*m1^2 - 1/2*m1*m2 + 1/2*m2^2 - 1/4*m1, binomials=[[1/2*m1, m2]], evens=[m1, m2],
        turns=m1 - m2 - 1, particles=1/2*m1 - 1/2*m2)
    """

    #: The power of `q`.
    exponent: Any
    binomials: list[GaussianBinomial]
    #: For each variable, a form that must be even.
    evens: list[Any]
    turns: Any
    particles: Any


def _chain(strip: Strip, m: list[Any]) -> Chain:
    r"""
    Return the sum over the walks of a strip; the last of the steps ``m`` is zero.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import numbered_variables
        sage: from sage_rsos.rsos.formulas import _chain
        sage: from sage_rsos.rsos.particles.peeling import Strip
        sage: zero, m = numbered_variables("m", 1)
        sage: _chain(Strip(1, 0, 1, 1, -1), [m[1], zero]).evens
        [m1 + 1]
    """
    top, reversals = strip.top, strip.reversals()
    exponent = sum(((a - b) ** 2 for a, b in zip(m, m[1:])), m[0]) / 4 - m[reversals[0] - 1] / 2
    binomials = [GaussianBinomial((m[j - 1] + m[j + 1] + reversals.count(j + 1)) / 2, m[j]) for j in range(1, top)]
    turns = m[0] - m[1] + 1 - reversals.count(1) if top else m[0] + strip.offset(0)[1]
    evens = [m[j] + strip.offset(j)[0] % 2 for j in range(top)]
    return Chain(exponent, binomials, evens, turns, (turns - strip.offset(0)[1]) / 2)


def limit_walks(rule: RSOSRule, r: int, s: int, sector: int) -> Walks:
    r"""
    Return the strips of the endless paths of a module.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_walks
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: limit_walks(RSOSRule(3, 2), 2, 4, 0).first
        Strip(top=3, start=1, end=1, before=1, after=-1)
    """
    u, v = lowest_counters(rule, s)
    return Walks(Strip(rule.k, u, r - 1, 1, -1), Strip(rule.n, v, sector, -1, 1), sector in (0, rule.n), 0)


def schilling_sum(walks: Walks, finite: bool, both: bool = False, z: str | None = None, **options: Any) -> FermionicSum:
    r"""
    Return the sum of Baver, Gepner and Schilling; for the vacuum of fusion 2 it is the paper's (31).

    A ``finite`` one needs a steep end. At fusion 2, ``both`` adds the two Neveu-Schwarz sectors.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_walks, schilling_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: schilling_sum(limit_walks(RSOSRule(1, 2), 1, 1, 0), False, True)
        Sum over l1, l2 >= 0; l2 = 0 mod 2 of q^(1/2*l1^2 - 1/2*l1*l2 + 1/2*l2^2) / (q)_l2 * [1/2*l2, l1]
    """
    assert walks.first
    k, n = walks.first.top, walks.second.top
    zero, ell = numbered_variables("l", k + n - 1)
    m = [zero, *ell.values(), zero]
    large, small = _chain(walks.first, m[n:]), _chain(walks.second, m[n::-1])
    # Two walks of one length give its parity twice; the two agree unless there is no path.
    evens = [
        *([] if both else small.evens[:0:-1]),
        *dict.fromkeys([small.evens[0], *large.evens[:1]]),
        *large.evens[1:],
    ]
    middle: list[Any] = [Pochhammer(m[n])] if k else []
    if finite:
        middle = [GaussianBinomial(m[n] + (walks.mode - large.turns - small.turns) / 2, m[n])]
        if n == 2 and walks.first[1:] == (0, 0, 1, -1) and walks.second.start == 0:
            evens = [*evens[1:], ell[1] + walks.mode]  # as the paper has it for the vacuum
    return FermionicSum(
        large.exponent + small.exponent,
        factors=[*small.binomials[::-1], *middle, *large.binomials],
        congruences=[(form, 2) for form in evens if form],
        z=_counted(z, m[n], large.particles),
        **{"denominator": 2, **options},
    )


def paper_sum(walks: Walks, finite: bool, both: bool, z: str | None = None, **options: Any) -> FermionicSum:
    r"""
    Return the paper's form for any module of fusion 2; a ``finite`` one needs a steep end.

    Unless ``both`` Neveu-Schwarz sectors are added, ``m1`` counts the particles of charge 1/2.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_walks, paper_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: paper_sum(limit_walks(RSOSRule(1, 2), 1, 2, 1), False, True)
        Sum over m2 >= 0; m2 = 0 mod 2 of q^(3/8*m2^2 - 1/4*m2) * (-q; q)_(1/2*m2) / (q)_m2
    """
    assert walks.first
    strip, start = walks.first, walks.second.start
    summed = finite or (walks.steep and not both)
    ring = ring_of([f"m{i}" for i in range(2 - summed, strip.top + 2)])
    m = [*ring.gens()[summed:], ring.zero()]
    large = _chain(strip, m)
    low = (m[0] - (strip.end - strip.start) % 2) / 2
    high, evens = m[0] - low, large.evens
    exponent = large.exponent + ((low * (low + 1) if walks.steep else high**2) - m[0] * (start == 2)) / 2
    if summed:
        halves = ring.gen(0)
        # The length, less that of the particles of charge 1; its parity tells the two sectors apart.
        filled = large.turns + low + 1 - (start == 2) + halves
        ones = (walks.mode - filled) / 2
        last = GaussianBinomial(ones + low, ones, step=2) if finite else Pochhammer(low, step=2)
        factors = [GaussianBinomial(halves + high - 1, halves, extended=True), last]
        exponent, evens = exponent + halves / 2, evens if finite else [*evens, filled + walks.second.end // 2]
    else:
        above = (
            Pochhammer(high, start=QQ((1, 2)), sign=-1, power=1) if walks.steep else Pochhammer(low, sign=-1, power=1)
        )
        factors = [above, Pochhammer(m[0])]
    return FermionicSum(
        exponent,
        factors=factors + large.binomials,
        congruences=[(form, 2) for form in evens],
        z=_counted(z, m[0], large.particles),
        denominator=2,
        **options,
    )


def has_steep_end(rule: RSOSRule, end: End) -> bool:
    r"""
    Return whether every path with this end has a steep last edge.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import has_steep_end
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: has_steep_end(RSOSRule(3, 2), 1), has_steep_end(RSOSRule(3, 2), 3)
        (True, False)
    """
    if rule.n == 1 or end is None:
        return rule.n == 1
    return (
        is_steep(rule, end)
        if isinstance(end, tuple)
        else all(is_steep(rule, (x, end)) for x in rule.neighbours(end)[:2])
    )


def schilling_series(
    rule: RSOSRule, length: int, start: int, end: End, prec: int | None, progress: bool = False
) -> Polynomial:
    r"""
    Return the configuration sum of paths with a steep end, by expanding :func:`schilling_sum`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import schilling_series
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: schilling_series(RSOSRule(1000, 2), 4, 1, 1, None)
        t^8 + t^4 + 1
    """
    if length == 0:
        return ONE if has_end([start], end) else ZERO
    rule = within_reach(rule, length, start, end, prec)
    check_sum_cost(rule, length, prec)
    found = frames(rule, length, start, last_edges(rule, length, start, end))
    return sum(
        (schilling_sum(walks_of(rule, frame), True).expand(prec, progress).polynomial() for frame in found), ZERO
    )
