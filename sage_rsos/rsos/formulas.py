r"""
The fermionic formulas, as sums to typeset and change

The vacuum has the paper's own variables. For every other boundary a variable
is the number of steps of a walk after some rounds of peeling. A length is a number, or ``LENGTH``.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.lattice.ends import End, has_end
from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial
from sage_rsos.rsos.particles.frames import Frame, Strips, frames, is_steep, last_edges, lowest_counters, strips_of
from sage_rsos.rsos.particles.peeling import Strip
from sage_rsos.rsos.particles.sums import check_sum_cost, within_reach
from sage_rsos.rsos.rule import RSOSRule
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.sums.forms import MAX_VARIABLES, numbered_variables, ring_of
from sage_rsos.sums.lengths import LENGTH
from sage_rsos.util.arguments import integer, show


def _variables(letter: str, indices: range, length: Any, options: dict[str, Any]) -> tuple[Any, dict[int, Any], Any]:
    r"""
    Return a zero, the variables by their index, and the length. If that is ``LENGTH``, it joins the sum's ``options``.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _variables
        sage: options = {}
        sage: _variables("m", range(1, 3), "L", options), options
        ((0, {1: m1, 2: m2}, L), {'parameters': ['L']})
    """
    integer(len(indices), "the number of variables", 0, MAX_VARIABLES)
    names = [f"{letter}{i}" for i in indices]
    if isinstance(length, str):
        ring, options["parameters"] = ring_of([*names, length]), [length]
        length = ring.gens()[-1]
    else:
        ring = ring_of(names)
    return ring.zero(), dict(zip(indices, ring.gens())), length


def added(sums: Sequence[FermionicSum], denominator: int, parameters: Sequence[str] = ()) -> Any:
    r"""
    Return some sums as one object: a ``FermionicSum``, unless there are several. The rest is for an empty list.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import added
        sage: added([], 2).expand(3)
        O(t^3)
    """
    if not sums:
        empty = FermionicSum([], inequalities=[-1], denominator=denominator, parameters=list(parameters))
        return 0 * empty if parameters else empty
    return sums[0] if len(sums) == 1 else SumCombination([(1, F) for F in sums])


def _large_charges(zero: Any, p: dict[int, Any]) -> tuple[Any, Any, list[GaussianBinomial]]:
    r"""
    Return `pB'p`, `M` and the binomials, for ``p[i]`` particles of charge `i/2 + 1`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _large_charges
        sage: from sage_rsos.sums.forms import numbered_variables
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
    return {None: 0, "operators": operators, "particles": particles}[z]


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


def jacob_mathieu_polynomial(k: int, length: Any, z: str | None = None) -> FermionicSum:
    r"""
    Return the paper's finite character, equation (25); ``m[i]`` is the number of particles of charge `i/2`.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import jacob_mathieu_polynomial
        sage: jacob_mathieu_polynomial(1, 6)
        Sum over m1, m2, m3 >= 0; m1 + 2*m2 + 3*m3 = 6 of q^(3/2*m3^2 + 1/2*m1) * [m1 + m3 - 1, m1]
        * [m2 + m3, m2]_(q^2)
    """
    options: dict[str, Any] = {"denominator": 2}
    zero, m, length = _variables("m", range(1, k + 3), length, options)
    exponent, pairs, binomials = _large_charges(zero, {i - 2: m[i] for i in m if i > 2})
    small = [GaussianBinomial(m[1] - 1 + pairs, m[1], extended=True), GaussianBinomial(m[2] + pairs, m[2], step=2)]
    total = sum(i * m[i] for i in m)
    return FermionicSum(
        exponent + m[1] / 2,
        factors=small + binomials,
        equations=[total - length],
        z=_counted(z, 2 * pairs, sum(m[i] for i in m if i > 2)),
        **options,
    )


class Chain(NamedTuple):
    r"""
    The sum over the walks of a strip, as forms in the steps `m_j` after each round.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import numbered_variables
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

        sage: from sage_rsos.sums.forms import numbered_variables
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


def limit_strips(rule: RSOSRule, r: int, s: int, sector: int) -> Strips:
    r"""
    Return the strips of the endless paths of a module.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_strips
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: limit_strips(RSOSRule(3, 2), 2, 4, 0).first
        Strip(top=3, start=1, end=1, before=1, after=-1)
    """
    u, v = lowest_counters(rule, s)
    return Strips(Strip(rule.k, u, r - 1, 1, -1), Strip(rule.n, v, sector, -1, 1), sector in (0, rule.n), 0)


def _large_chain(strips: Strips, m: list[Any]) -> Chain:
    r"""
    Return the sum over the whole walk `U` of a finite path, which has ``m[0]`` steps.

    At an end that is not steep the strip leaves out the last step, which each turn then has after it too.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import numbered_variables
        sage: from sage_rsos.rsos.formulas import _large_chain
        sage: from sage_rsos.rsos.particles.frames import Frame, strips_of
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: zero, m = numbered_variables("m", 1)
        sage: _large_chain(strips_of(RSOSRule(1, 2), Frame(1, (3, 3), 6, -1)), [m[1], zero]).exponent
        1/4*m1^2 - 1/4*m1
    """
    assert strips.first
    if strips.steep:
        return _chain(strips.first, m)
    chain = _chain(strips.first, [m[0] - 1, *m[1:]])
    return chain._replace(exponent=chain.exponent + chain.turns / 2)


def _evens(forms: list[Any]) -> list[tuple[Any, int]]:
    r"""
    Return the congruences that say that these forms are even, each once.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _evens
        sage: m, n = polygens(QQ, "m, n")
        sage: _evens([m - 1, n, m + 1, 0*m])
        [(m + 1, 2), (n, 2)]
    """
    reduced = (form - 2 * (form.constant_coefficient() / 2).floor() for form in forms)
    return [(form, 2) for form in dict.fromkeys(reduced) if form]


def _no_operator(length: Any, z: str | None, options: dict[str, Any]) -> FermionicSum:
    r"""
    Return the sum over a branch that has only the path with no operator.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import _no_operator
        sage: _no_operator(5, None, {}).expand()
        1
    """
    zero = _variables("m", range(0), length, options)[0]
    return FermionicSum(zero, z=_counted(z, 0, 0), **options)


def schilling_sum(
    strips: Strips, length: Any = None, both: bool = False, z: str | None = None, **options: Any
) -> FermionicSum:
    r"""
    Return the sum of Baver, Gepner and Schilling; for the vacuum of fusion 2 it is the paper's (31).

    With a ``length`` it is the sum over the paths of one branch. At fusion 2, ``both`` adds the two Neveu-Schwarz
    sectors. The two walks have `l_n` steps, and the particles of charge 1 fill what their turns leave of the length.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_strips, schilling_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: schilling_sum(limit_strips(RSOSRule(1, 2), 1, 1, 0), both=True)
        Sum over l1, l2 >= 0; l2 = 0 mod 2 of q^(1/2*l1^2 - 1/2*l1*l2 + 1/2*l2^2) / (q)_l2 * [1/2*l2, l1]
    """
    options = {"denominator": 2, **options}
    if strips.first is None:
        return _no_operator(length, z, options)
    k, n = strips.first.top, strips.second.top
    zero, ell, length = _variables("l", range(1, k + n), length, options)
    m = [zero, *ell.values(), zero]
    small = _chain(strips.second, m[n::-1])
    large = _chain(strips.first, m[n:]) if length is None else _large_chain(strips, m[n:])
    # Two walks of one length give its parity twice; the two agree unless there is no path.
    evens = [small.evens[0], *large.evens] if both else [*small.evens[::-1], *large.evens]
    middle: list[Any] = [Pochhammer(m[n])] if k else []
    if length is not None and k:  # at level 0 there is one path, and no operator
        mode = length if strips.steep else length - 1
        middle = [GaussianBinomial(m[n] + (mode - large.turns - small.turns) / 2, m[n])]
        if not strips.steep:
            options["inequalities"] = [m[n] - 1]
    return FermionicSum(
        large.exponent + small.exponent,
        factors=[*small.binomials[::-1], *middle, *large.binomials],
        congruences=_evens(evens),
        z=_counted(z, m[n], large.particles),
        **options,
    )


def schilling_polynomial(k: int, length: Any, z: str | None = None) -> FermionicSum:
    r"""
    Return the finite form of the paper's (31), the sum over its paths from 1 to 1.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import schilling_polynomial
        sage: schilling_polynomial(1, 4).expand()
        1 + t^4
    """
    # Only the parity of the length matters to the strips, and only that of l_1 depends on it.
    # So take the sum for both parities, and ask that l_1 + L be even.
    F = schilling_sum(strips_of(RSOSRule(k, 2), Frame(1, (3, 1), 0, -1)), length, both=True, z=z)
    parity = F.variables()[0] + (F.parameters()[0] if length == LENGTH else length)
    return F.replace(congruences=[*F.arguments()["congruences"], (parity, 2)])


def paper_sum(
    strips: Strips, length: Any = None, both: bool = False, z: str | None = None, **options: Any
) -> FermionicSum:
    r"""
    Return the paper's form for any module of fusion 2, or with a ``length`` for the paths of one branch.

    The `m_2` operators leave `m_2 + 1` gaps. These are in turn flat and sloped, and the last is sloped if the end is
    steep. The particles of charge 1/2 share the flat gaps, and those of charge 1 the sloped ones. With a length, or
    for one Neveu-Schwarz sector, ``m1`` counts the former. Otherwise the sum over them is a Pochhammer symbol.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import limit_strips, paper_sum
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: paper_sum(limit_strips(RSOSRule(1, 2), 1, 2, 1))
        Sum over m2 >= 0; m2 = 0 mod 2 of q^(3/8*m2^2 - 1/4*m2) * (-q; q)_(1/2*m2) / (q)_m2
    """
    options = {"denominator": 2, **options}
    if strips.first is None:
        return _no_operator(length, z, options)
    strip, steep = strips.first, strips.steep
    counts_halves = length is not None or (steep and not both and strip.top > 0)
    zero, variables, length = _variables("m", range(1 if counts_halves else 2, strip.top + 2), length, options)
    m = [*(variables[i] for i in variables if i > 1), zero]
    large = _chain(strip, m) if length is None else _large_chain(strips, m)
    # The floor and the ceiling of half the number of operators.
    parity = (strips.second.end - strips.second.start) % 2
    low, high = (m[0] - parity) / 2, (m[0] + parity) / 2
    flat, sloped = (high, low + 1) if steep else (low + 1, high)
    # Each sloped gap is 1 long at least, and weighs the operators after it; but the first may be 0 from s = 3 on.
    exponent, shortest = large.exponent + (low * (low + 1) if steep else high**2) / 2, sloped
    if strips.second.start == 2:
        exponent, shortest = exponent - m[0] / 2, shortest - 1
    congruences = _evens(large.evens)
    if counts_halves:
        halves = variables[1]
        filled = large.turns + shortest + halves  # the length, but for the particles of charge 1
        factors: list[Any] = [GaussianBinomial(halves + flat - 1, halves, extended=steep)]
        if length is None:
            factors.append(Pochhammer(low, step=2))
            congruences.append((filled + strips.second.end // 2, 2))  # this tells the two sectors apart
            exponent += halves / 2
        else:
            ones = ((length if steep else length - 1) - filled) / 2
            factors.append(GaussianBinomial(ones + sloped - 1, ones, step=2))
            exponent += halves / 2 if steep else ones  # the last gap of their kind has an operator after it
    elif strip.top == 0:  # there is no operator
        factors = []
    elif steep:
        factors = [Pochhammer(high, start=QQ((1, 2)), sign=-1, power=1), Pochhammer(m[0])]
    else:
        factors = [Pochhammer(low, sign=-1, power=1), Pochhammer(m[0])]
    return FermionicSum(
        exponent,
        factors=factors + large.binomials,
        congruences=congruences,
        z=_counted(z, m[0], large.particles),
        **options,
    )


def finite_sums(rule: RSOSRule, length: int, start: int, end: End) -> list[FermionicSum]:
    r"""
    Return one sum for each last edge and branch of the paths of a length; at fusion 2 they have the paper's form.

    EXAMPLES::

        sage: from sage_rsos.rsos.formulas import finite_sums
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: [F.expand() for F in finite_sums(RSOSRule(2, 2), 4, 1, 1)]
        [1 + t^4 + t^8]
    """
    if length == 0:
        return [FermionicSum([], denominator=2)] if has_end([start], end) else []
    rule, form = within_reach(rule, length, start, end, None), paper_sum if rule.n == 2 else schilling_sum
    found = frames(rule, length, start, last_edges(rule, length, start, end))
    return [form(strips_of(rule, frame), length) for frame in found]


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
    sums = (schilling_sum(strips_of(rule, frame), length) for frame in found)
    return sum((F.expand(prec, progress).polynomial() for F in sums), ZERO)
