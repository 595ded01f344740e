r"""
Rewriting a sum as plain ones

What the literature writes is brought to sums over non-negative integers whose
symbols have constant positive starts. Every factor is then a power series that
starts at 1, so a term starts at its exponent, which is what the bounds need.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import gcd
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.qseries.sums.bounds import is_contradictory
from sage_rsos.qseries.sums.forms import MAX_VARIABLES, Affine, Quadratic, cleared, combined, number
from sage_rsos.qseries.sums.plain import Binomial, Formula, Symbol, forms_of, mapped, support
from sage_rsos.util.arguments import integer

MAX_PIECES = 4096


def _plus_product(exponent: Quadratic, c: Any, f: Affine, g: Affine) -> Quadratic:
    r"""
    Return the exponent plus ``c`` times the product of two affine forms.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.rewriting import _plus_product
        sage: _plus_product(((0, 0), (0, 0)), 1, (0, 1), (1, 1))
        ((0, 1), (1, 2))
    """
    return tuple(combined((1, row), (c * f[i], g), (c * g[i], f)) for i, row in enumerate(exponent))


def _constant(value: Any, like: Affine) -> Affine:
    r"""
    Return a number as an affine form in the variables of ``like``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.rewriting import _constant
        sage: _constant(5, (0, 1, 2))
        (5, 0, 0)
    """
    return combined((0, like), plus=value)


def _reflected(i: int, row: Affine) -> Affine:
    r"""
    Return the form with `-1 - n_i` in place of `n_i`.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.rewriting import _reflected
        sage: _reflected(1, (0, 1, 2))
        (-1, -1, 2)
    """
    return (row[0] - row[i], *row[1:i], -row[i], *row[i + 1 :])


def _is_plain(factor: Any) -> bool:
    r"""
    Return whether a factor needs no rewriting.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.plain import Symbol
        sage: from sage_rsos.qseries.sums.rewriting import _is_plain
        sage: _is_plain(Symbol((0, 1), (1, 0), 1, 1, -1)), _is_plain(Symbol((0, 1), (1, 1), 1, 1, -1))
        (True, False)
    """
    if isinstance(factor, Binomial):
        return True
    return factor[5:] == (False, 1, 0) and factor.start[0] > 0 and not any(factor.start[1:])


def _by_parity(formula: Formula, f: Symbol) -> Iterator[Formula]:
    r"""
    Iterate over the sums with a symbol of base `-q^d` split into its even and its odd factors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.qseries.sums.rewriting import plain_formulas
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
        yield formula._replace(factors=formula.factors + pair)


def _by_binomial_theorem(formula: Formula, f: Symbol) -> Iterator[Formula]:
    r"""
    Yield the sum with one power of a symbol in `z` expanded over a new variable `j`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.qseries.sums.rewriting import plain_formulas
        sage: F = FermionicSum([], factors=[Pochhammer(3, z=1, power=1)])
        sage: [formula.z for formula in plain_formulas(F.formula())]  # indirect doctest
        [(0, 1)]
    """
    integer(len(formula.sign), "the number of variables, with one for each symbol in z", 0, MAX_VARIABLES)
    above = f.power > 0
    formula = mapped(formula._replace(factors=(*formula.factors, f)), lambda row: (*row, 0))
    *others, f = formula.factors
    j = (*_constant(0, f.start[:-1]), 1)
    exponent = _plus_product(formula.exponent, 1, f.start, j)
    if above:
        exponent = _plus_product(exponent, QQ(f.step) / 2, j, combined((1, j), plus=-1))
    if f.length is None:
        others.append(Symbol(j, _constant(f.step, j), f.step, 1, -1))
    else:
        others.append(Binomial(f.length if above else combined((1, f.length), (1, j), plus=-1), j, f.step, not above))
    yield formula._replace(
        exponent=exponent,
        factors=(*others, f._replace(power=f.power + (-1 if above else 1))),
        inequalities=formula.inequalities + support(f),
        sign=combined((1, formula.sign), (int(above == (f.sign > 0)), j)),
        z=combined((1, formula.z), (f.z, j)),
    )


def _with_prefix(formula: Formula, f: Symbol, first: Any, count: Affine, power: int, negative: bool) -> Formula:
    r"""
    Return the sum times a power of `(cq^{first}; q^d)_{count}`, on the terms where ``count`` has one sign.

    For a negative count `-w` the symbol is `1/\prod_{i=1}^w (1 - cq^{first - di})`. Taking the
    power of `q` out of each factor leaves a plain symbol, but for `1 - c` if ``first`` is `d`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.plain import Symbol
        sage: from sage_rsos.qseries.sums.rewriting import _with_prefix
        sage: formula = FermionicSum([[1]], factors=[]).formula()
        sage: _with_prefix(formula, Symbol(None, (), 1, -1, 1), 1, (-1, 1), 1, True).coefficient
        1/2
    """
    if not negative:
        symbol = Symbol(count, _constant(first, count), f.step, f.sign, power)
        return formula._replace(factors=(*formula.factors, symbol))
    w, touches = combined((-1, count)), first == f.step
    rest = combined((1, w), plus=-touches)
    mean = combined((-QQ(f.step) / 2, w), plus=first - QQ(f.step) / 2)
    return formula._replace(
        exponent=_plus_product(formula.exponent, -power, w, mean),
        factors=(*formula.factors, Symbol(rest, _constant(f.step - first or f.step, w), f.step, f.sign, -power)),
        inequalities=(*formula.inequalities, combined((1, w), plus=-1)),
        sign=combined((1, formula.sign), (power * (f.sign > 0), rest)),
        coefficient=formula.coefficient * (QQ(2) ** -power if touches and f.sign < 0 else 1),
    )


def _by_start(formula: Formula, f: Symbol) -> Iterator[tuple[Formula, int]]:
    r"""
    Iterate over the cases of a symbol with any start, each with the order of its zero.

    With the start `s = \rho + ud` and `0 < \rho \le d`, the symbol of length `\ell` is the
    quotient of the symbols from `q^\rho` of the lengths `u + \ell` and `u`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.qseries.sums.rewriting import plain_formulas
        sage: F = FermionicSum([[1]], factors=[Pochhammer(1, start=[1], sign=-1, power=1)])
        sage: [formula.coefficient for formula in plain_formulas(F.formula())]  # indirect doctest
        [2, 1]
    """
    numerators, scale = cleared([f.step, *f.start[1:]])
    unit = QQ((gcd(*numerators), scale))
    lowest = f.start[0] - unit * ((f.start[0] / unit).ceil() - 1)
    formula = formula._replace(wholes=formula.wholes + forms_of(f), inequalities=formula.inequalities + support(f))
    for index in range(integer(f.step / unit, "the number of residues of a start", 1, MAX_PIECES)):
        first = number(lowest + index * unit)
        u = combined((1 / QQ(f.step), f.start), plus=-QQ(first) / f.step)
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
            yield case, f.power * (low - high) * (first == f.step and f.sign > 0)


def _is_empty(formula: Formula) -> bool:
    r"""
    Return whether a sum over non-negative integers plainly has no term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.rewriting import _is_empty
        sage: _is_empty(FermionicSum([[1]], inequalities=[[-1, -1]]).formula())
        True
    """
    rows = [*formula.inequalities, *(row for factor in formula.factors for row in support(factor))]
    return is_contradictory([cleared(row)[0] for row in rows], len(formula.sign) - 1)


def plain_formulas(formula: Formula) -> list[Formula]:
    r"""
    Return plain sums that add up to ``formula``; one that divides by zero is marked as a pole.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.rewriting import plain_formulas
        sage: [f.exponent for f in plain_formulas(FermionicSum([[1]], bilateral=True).formula())]
        [((0, 0), (0, 2)), ((2, 2), (2, 2))]
    """
    if not formula.bilateral and all(map(_is_plain, formula.factors)):
        return [formula]
    integer(len(formula.bilateral), "the number of bilateral variables", 0, MAX_PIECES.bit_length() - 1)
    result, stack = [], [(formula, False)]
    while stack:
        formula, vanishes = stack.pop()
        if formula.bilateral:
            i, rest = formula.bilateral[0], formula._replace(bilateral=formula.bilateral[1:])
            stack += [(mapped(rest, partial(_reflected, i)), False), (rest, False)]
            continue
        if _is_empty(formula):
            continue
        factors = formula.factors
        index = next((i for i, factor in enumerate(factors) if not _is_plain(factor)), None)
        if index is None:
            if formula.pole or not vanishes:
                result.append(formula)
                integer(len(result), "the number of cases into which the sum splits", 0, MAX_PIECES)
            continue
        f, formula = factors[index], formula._replace(factors=factors[:index] + factors[index + 1 :])
        if f.power == 0:
            wholes, rows = formula.wholes + forms_of(f), formula.inequalities + support(f)
            stack.append((formula._replace(wholes=wholes, inequalities=rows), vanishes))
        elif f.base_sign < 0 or f.z:
            stack += [
                (case, vanishes) for case in (_by_parity if f.base_sign < 0 else _by_binomial_theorem)(formula, f)
            ]
        else:
            cases = _by_start(formula, f)
            stack += [(case._replace(pole=case.pole or order < 0), vanishes or order > 0) for case, order in cases]
    return result
