r"""
Rewriting a sum as plain ones

What the literature writes is brought to sums over non-negative integers whose
symbols have constant positive starts. Every factor is then a power series, so
no term starts below its exponent, which is what the bounds need.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial, reduce
from math import gcd
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import Affine, combined, plus_product, unit_form
from sage_rsos.sums.formula import (
    MAX_CASES,
    Binomial,
    Formula,
    Symbol,
    TrinomialData,
    conditions_of,
    forms_of,
    mapped,
    support,
    with_new_variable,
)
from sage_rsos.sums.lattice_points import has_term, has_whole_sign, is_plainly_empty, solutions
from sage_rsos.sums.polyhedra import is_satisfiable
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import MAX_LENGTH, check_cost
from sage_rsos.util.rationals import cleared, number


def _constant(value: Any, like: Affine) -> Affine:
    r"""
    Return a number as an affine form in the variables of ``like``.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.rewriting import _constant
        sage: _constant(5, (0, 1, 2))
        (5, 0, 0)
    """
    return combined((0, like), plus=value)


def _reflected(i: int, row: Affine) -> Affine:
    r"""
    Return the form with `-1 - n_i` in place of `n_i`.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.rewriting import _reflected
        sage: _reflected(1, (0, 1, 2))
        (-1, -1, 2)
    """
    return (row[0] - row[i], *row[1:i], -row[i], *row[i + 1 :])


def _is_plain(factor: Any) -> bool:
    r"""
    Return whether a factor needs no rewriting.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import _is_plain
        sage: _is_plain(Symbol((0, 1), (1, 0), 1, 1, -1)), _is_plain(Symbol((0, 1), (1, 1), 1, 1, -1))
        (True, False)
    """
    if not isinstance(factor, Symbol):
        return True
    if factor.extended or factor.base_sign < 0 or factor.z:
        return False
    return factor.start[0] > 0 and not any(factor.start[1:])


def _by_parity(formula: Formula, f: Symbol) -> Iterator[Formula]:
    r"""
    Iterate over the sums with a symbol of base `-q^d` split into its even and its odd factors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import plain_formulas
        sage: F = FermionicSum([[1]], factors=[Pochhammer([1], base_sign=-1)])
        sage: [len(formula.factors) for formula in plain_formulas(F.formula())]  # indirect doctest
        [2, 2]
    """
    even = f._replace(step=2 * f.step, base_sign=1)
    odd = even._replace(start=combined((1, f.start), plus=f.step), sign=-f.sign)
    if f.length is None:
        yield formula._replace(factors=(*formula.factors, even, odd))
        return
    for rest in (0, 1):
        fewer = combined((QQ((1, 2)), f.length), plus=QQ((-rest, 2)))
        pair = even._replace(length=combined((1, fewer), plus=rest)), odd._replace(length=fewer)
        case = formula._replace(factors=formula.factors + pair)
        # The parities of the lengths of several symbols are seldom independent.
        if solutions(conditions_of(case)[0], (), len(case.sign)) is not None:
            yield case


def _restricted(formula: Formula, f: Symbol) -> Formula:
    r"""
    Return the sum of the terms at which a symbol has a value.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import _restricted
        sage: _restricted(FermionicSum([[1]]).formula(), Symbol((-1, 1), (1, 0), 1, 1, 0)).inequalities
        ((-1, 1),)
    """
    return formula.where(*support(f), wholes=forms_of(f))


def _by_binomial_theorem(formula: Formula, symbols: list[Symbol]) -> Formula:
    r"""
    Return the sum times ``symbols`` in `z`, each power of each expanded over a new variable `j`.

    In the base `q`, `(a; q)_\ell = \sum (-a)^j q^{j(j-1)/2} [\ell, j]` and
    `1/(a; q)_\ell = \sum a^j [\ell + j - 1, j]`. For an infinite length, `1/(q)_j` takes the place of the binomial.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import plain_formulas
        sage: F = FermionicSum([], factors=[Pochhammer(3, z=1, power=1)])
        sage: [formula.z for formula in plain_formulas(F.formula())]  # indirect doctest
        [(0, 1)]
    """
    formula, single = reduce(_restricted, symbols, formula), []
    for f in symbols:
        # A symbol whose length can only be 0 needs no variable.
        nonempty = () if f.length is None else (combined((1, f.length), plus=-1),)
        if not is_plainly_empty(formula.where(*nonempty)):
            single += [f._replace(power=1 if f.power > 0 else -1)] * abs(f.power)
    formula = formula._replace(factors=(*formula.factors, *single))  # so that each new variable widens them too
    for _ in single:
        formula, j = with_new_variable(formula)
        *others, f = formula.factors
        exponent, above = plus_product(formula.exponent, 1, f.start, j), f.power > 0
        if above:
            exponent = plus_product(exponent, QQ(f.step) / 2, j, combined((1, j), plus=-1))
        factor: Symbol | Binomial
        if f.length is None:
            factor = Symbol(j, _constant(f.step, j), f.step, 1, -1)
        elif above:
            factor = Binomial(f.length, j, f.step)
        else:
            factor = Binomial(combined((1, f.length), (1, j), plus=-1), j, f.step, True)
        alternates = above == (f.sign > 0)
        formula = formula._replace(
            exponent=exponent,
            factors=(factor, *others),
            sign=combined((1, formula.sign), (1, j)) if alternates else formula.sign,
            z=combined((1, formula.z), (f.z, j)),
        )
    return formula


def _residues(f: Symbol) -> Iterator[tuple[Any, Affine]]:
    r"""
    Iterate over the ways to write the start of a symbol of step `d` as `\rho + ud`, with `0 < \rho \le d`.

    Each is the number `\rho` and the form `u`. At an integer point, just one of the forms is an integer.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import _residues
        sage: list(_residues(Symbol(None, (0, 1), 2, 1, 1)))
        [(1, (-1/2, 1/2)), (2, (-1, 1/2))]
    """
    numerators, scale = cleared([f.step, *f.start[1:]])
    unit = QQ((gcd(*numerators), scale))
    lowest = f.start[0] - unit * ((f.start[0] / unit).ceil() - 1)
    for index in range(integer(f.step / unit, "the number of residues of a start", 1, MAX_CASES)):
        first = number(lowest + index * unit)
        yield first, combined((1 / QQ(f.step), f.start), plus=-QQ(first) / f.step)


def mirrored(f: Symbol) -> Symbol:
    r"""
    Return a finite symbol in a positive base at `1/q`, read from its other end: `(aq^{-s - d(\ell - 1)}; q^d)_\ell`.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import mirrored
        sage: mirrored(Symbol((3,), (1,), 2, 1, -1)).start
        (-5,)
    """
    return f._replace(start=combined((-1, f.start), (-f.step, f.length), plus=f.step))


def inverted(formula: Formula, f: Symbol) -> tuple[Formula, Symbol]:
    r"""
    Return a sum and a symbol with the same product as these, by `1 - a = -a(1 - 1/a)` in each factor of the symbol.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import inverted
        sage: formula, f = inverted(FermionicSum([]).formula(), Symbol((2,), (-3,), 1, 1, -1, z=1))
        sage: formula.exponent, formula.z, f.start, f.z
        (((10,),), (-2,), (2,), -1)
    """
    image = mirrored(f)
    first_plus_last = combined((1, f.start), (-1, image.start))
    formula = formula._replace(
        exponent=plus_product(formula.exponent, QQ((f.power, 2)), f.length, first_plus_last),
        sign=combined((1, formula.sign), (f.power, f.length)) if f.sign > 0 else formula.sign,
        z=combined((1, formula.z), (f.power * f.z, f.length)),
    )
    return formula, image._replace(z=-f.z)


def _without_z(formula: Formula, f: Symbol) -> Iterator[Formula]:
    r"""
    Iterate over sums that add up to the sum times a symbol in `z`.

    Below the line, the binomial theorem converges only for factors `1 - aq^k` with `k > 0`. Those with
    `k < 0` are inverted first, and one with `k = 0` goes into the coefficient.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import plain_formulas
        sage: F = FermionicSum([[1]], factors=[Pochhammer(1, start=[1], z=1)])
        sage: [formula.coefficient for formula in plain_formulas(F.formula())]  # indirect doctest
        [-1/(z - 1), 1]
    """
    if f.extended:
        f = f._replace(extended=False)
        yield from _without_z(formula, f)
        if f.length is not None:  # (a; q)_l = 1/(aq^l; q)_(-l)
            length, start = combined((-1, f.length)), combined((1, f.start), (f.step, f.length))
            negative = formula.where(combined((1, length), plus=-1))
            yield from _without_z(negative, f._replace(length=length, start=start, power=-f.power))
        return
    if f.power > 0 or (f.start[0] > 0 and min(f.start) >= 0):
        yield _by_binomial_theorem(formula, [f])
        return
    residues = list(_residues(f))
    positive = combined((1, f.start), plus=-residues[0][0])
    yield _by_binomial_theorem(formula.where(positive), [f])
    for first, u in residues:
        # Of the powers start, start + d, ..., this many are at most 0; the last of them is first - d.
        low = combined((-1, u))
        case = formula.where(combined((1, low), plus=-1), wholes=[u])
        rest = None
        if f.length is not None:
            rest = combined((1, f.length), (-1, low))
            short = case.where(combined((-1, rest), plus=-1))
            short, symbol = inverted(short, f)
            yield _by_binomial_theorem(short, [symbol])
        if first == f.step:
            z = PolynomialRing(QQ, "z").gen()
            case = case._replace(coefficient=case.coefficient / (1 - f.sign * z**f.z) ** -f.power)
            low = combined((1, low), plus=-1)
        case, symbol = inverted(case, f._replace(length=low))
        yield _by_binomial_theorem(case, [symbol, f._replace(length=rest, start=_constant(first, u))])


def _with_prefix(formula: Formula, f: Symbol, first: Any, count: Affine, power: int, negative: bool) -> Formula:
    r"""
    Return the sum times a power of `(cq^{first}; q^d)_{count}`, on the terms where ``count`` has one sign.

    For a negative count `-w` the symbol is `1/\prod_{i=1}^w (1 - cq^{first - di})`. Taking the
    power of `q` out of each factor leaves a plain symbol, but for `1 - c` if ``first`` is `d`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.expand.rewriting import _with_prefix
        sage: formula = FermionicSum([[1]], factors=[]).formula()
        sage: _with_prefix(formula, Symbol(None, (), 1, -1, 1), 1, (-1, 1), 1, True).coefficient
        1/2
    """
    if not negative:
        symbol = Symbol(count, _constant(first, count), f.step, f.sign, power)
        return formula._replace(factors=(*formula.factors, symbol))
    w, touches = combined((-1, count)), first == f.step
    rest = combined((1, w), plus=-1) if touches else w
    mean = combined((-QQ(f.step) / 2, w), plus=first - QQ(f.step) / 2)
    return formula._replace(
        exponent=plus_product(formula.exponent, -power, w, mean),
        factors=(*formula.factors, Symbol(rest, _constant(f.step - first or f.step, w), f.step, f.sign, -power)),
        inequalities=(*formula.inequalities, combined((1, w), plus=-1)),
        sign=combined((1, formula.sign), (power, rest)) if f.sign > 0 else formula.sign,
        coefficient=formula.coefficient * (QQ(2) ** -power if touches and f.sign < 0 else 1),
    )


def _by_start(formula: Formula, f: Symbol) -> Iterator[tuple[Formula, int]]:
    r"""
    Iterate over the cases of a symbol with any start, each with the order of its zero.

    With the start `s = \rho + ud` and `0 < \rho \le d`, the symbol of length `\ell` is the
    quotient of the symbols from `q^\rho` of the lengths `u + \ell` and `u`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import plain_formulas
        sage: F = FermionicSum([[1]], factors=[Pochhammer(1, start=[1], sign=-1, power=1)])
        sage: [formula.coefficient for formula in plain_formulas(F.formula())]  # indirect doctest
        [2, 1]
    """
    formula = _restricted(formula, f)
    for first, u in _residues(f):
        can_vanish = first == f.step and f.sign > 0
        # Whether u and u + length are negative; a factor 1 - q^0 lies between them if just one is.
        for low, high in ((False, False), (True, False), (True, True), (False, True)):
            case = _with_prefix(formula, f, first, u, -f.power, low)
            if f.length is not None:
                case = _with_prefix(case, f, first, combined((1, u), (1, f.length)), f.power, high)
            elif high:
                continue
            else:
                case = case._replace(
                    factors=(*case.factors, Symbol(None, _constant(first, u), f.step, f.sign, f.power))
                )
            yield case, f.power * (int(low) - int(high)) if can_vanish else 0


def _by_first_symbol(formula: Formula) -> Iterator[tuple[Formula, int]]:
    r"""
    Iterate over the cases of the first symbol that is not plain, each with the order of its zero.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import _by_first_symbol
        sage: F = FermionicSum([], factors=[Pochhammer(oo, start=0, power=2)])
        sage: [order for case, order in _by_first_symbol(F.formula())]
        [0, 2]
    """
    factors = formula.factors
    index = next(i for i, factor in enumerate(factors) if not _is_plain(factor))
    f, formula = factors[index], formula._replace(factors=factors[:index] + factors[index + 1 :])
    if f.power == 0:
        yield _restricted(formula, f), 0
    elif f.base_sign < 0:
        yield from ((case, 0) for case in _by_parity(formula, f))
    elif f.z:
        yield from ((case, 0) for case in _without_z(formula, f))
    else:
        yield from _by_start(formula, f)


def without_trinomials(formula: Formula, denominator: int | None = None) -> Formula:
    r"""
    Return the formula with each trinomial written as a sum over a new variable `j`.

    Its term is `[m, j] [m - j, j + a]`, times `q^{j(j + a - n)}` in the round form, and otherwise
    `q^{e(e - n)/2}` with `e = m - a - 2j`. With a ``denominator``, the trinomials stay that are sure to
    be power series in `q^{1/denominator}`, as they are much faster to expand whole.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Trinomial
        sage: from sage_rsos.sums.expand.rewriting import without_trinomials
        sage: without_trinomials(FermionicSum([], factors=[Trinomial(4, 1)]).formula()).factors
        (Binomial(top=(4, 0), bottom=(0, 1), step=1, extended=False),
         Binomial(top=(4, -1), bottom=(1, 1), step=1, extended=False))
    """
    for index in reversed(range(len(formula.factors))):
        f = formula.factors[index]
        if type(f) is not TrinomialData:
            continue
        if denominator and not any(f.n[1:]) and f.n[0] in ZZ:
            # The exponent of a term is never negative if n is at most this.
            largest, unit = (1, QQ(f.step) / 2) if f.form == "T" else (0, f.step)
            if -MAX_LENGTH <= f.n[0] <= largest and unit * denominator in ZZ:
                continue
        formula, j = with_new_variable(formula)
        m, a, n, form, step = formula.factors[index]
        if form == "round":
            exponent = plus_product(formula.exponent, step, j, combined((1, j), (1, a), (-1, n)))
        else:
            e = combined((1, m), (-1, a), (-2, j))
            exponent = plus_product(formula.exponent, QQ(step) / 2, e, combined((1, e), (-1, n)))
        binomials = Binomial(m, j, step), Binomial(combined((1, m), (-1, j)), combined((1, j), (1, a)), step)
        formula = formula._replace(
            exponent=exponent,
            factors=(*formula.factors[:index], *binomials, *formula.factors[index + 1 :]),
        ).where(wholes=[n])
    return formula


def is_plain(formula: Formula) -> bool:
    r"""
    Return whether a sum needs no rewriting.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.rewriting import is_plain
        sage: is_plain(FermionicSum([[1]]).formula()), is_plain(FermionicSum([[1]], bilateral=True).formula())
        (True, False)
    """
    return not formula.bilateral and all(map(_is_plain, formula.factors))


def plain_formulas(formula: Formula) -> list[Formula]:
    r"""
    Return plain sums that add up to ``formula``, or raise an error if any of its terms divides by zero.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.rewriting import plain_formulas
        sage: [f.exponent for f in plain_formulas(FermionicSum([[1]], bilateral=True).formula())]
        [((0, 0), (0, 2)), ((2, 2), (2, 2))]
    """
    if is_plain(formula):
        return [formula]
    integer(len(formula.bilateral), "the number of bilateral variables", 0, MAX_CASES.bit_length() - 1)
    # With each case go two flags: whether its terms have the factor 1 - q^0 above the line, and below it.
    result, stack = [], [(formula, False, False)]
    while stack:
        check_cost("the cases of this sum")
        formula, zero, pole = stack.pop()
        if formula.bilateral:
            i, rest = formula.bilateral[0], formula._replace(bilateral=formula.bilateral[1:])
            stack += [(mapped(rest, partial(_reflected, i)), zero, pole), (rest, zero, pole)]
            continue
        if is_plainly_empty(formula):
            continue
        if is_plain(formula):
            if pole and has_term(formula):
                raise ValueError(
                    "a term of the sum divides by zero: a Pochhammer symbol has the factor 1 - q^0 below the line; "
                    "leave that term out with an inequality"
                )
            if not (zero or pole):
                result.append(formula)
                integer(len(result), "the number of cases into which the sum splits", 0, MAX_CASES)
            continue
        stack += [(case, zero or order > 0, pole or order < 0) for case, order in _by_first_symbol(formula)]
    return result


def where_not_zero(formula: Formula) -> list[Formula]:
    r"""
    Return sums of 1 and binomials, over the points at which no symbol of a case without `z` makes the term 0.

    A term `0/0` is not 0. The case may have parameters, of any sign.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.rewriting import where_not_zero
        sage: F = FermionicSum([[1]], factors=[Pochhammer([1], start=-2, power=1)])
        sage: [FermionicSum(G).expand() for G in where_not_zero(F.formula())]
        [3]
    """
    result, stack, width = [], [(formula, False, False)], len(formula.sign)
    natural = [unit_form(i, width) for i in formula.summed if i not in formula.bilateral]
    while stack:
        check_cost("the cases of this sum")
        case, zero, pole = stack.pop()
        if not is_satisfiable([cleared(row)[0] for row in (*conditions_of(case)[1], *natural)], width - 1):
            continue
        if not all(map(_is_plain, case.factors)):
            stack += [(part, zero or order > 0, pole or order < 0) for part, order in _by_first_symbol(case)]
        elif pole or not zero:
            others = tuple(f for f in case.factors if not isinstance(f, Symbol))
            case = reduce(_restricted, (f for f in case.factors if isinstance(f, Symbol)), case)
            nothing = _constant(0, case.sign)
            case = case if has_whole_sign(case) else case.where(wholes=[case.sign])
            result.append(case._replace(factors=others, exponent=(nothing,) * width, sign=nothing, coefficient=1))
            integer(len(result), "the number of cases into which the sum splits", 0, MAX_CASES)
    return result
