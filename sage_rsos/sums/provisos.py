r"""
Sums that must have a value, although they add nothing

A sum may divide by zero or diverge at some values of its parameters and of `z`. If it is then cancelled, or
multiplied by 0, the result is `0/0` and not 0. So no operation forgets a sum: one that drops out stays as a term
with the coefficient 0, called a *proviso*. Values, products and saving treat it as any other term, and whatever
computes with a sum checks its provisos first. That is why values may be given in any order.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sage_rsos.sums.cases import cases_of, written_out
from sage_rsos.sums.expand.evaluation import check_value
from sage_rsos.sums.expand.rewriting import plain_formulas, where_not_zero, without_trinomials
from sage_rsos.sums.forms import UNIT, combined, plus_product, unit_form
from sage_rsos.sums.formula import (
    Formula,
    Symbol,
    all_forms_of,
    has_z,
    independent_groups,
    is_fixed,
    least_denominator,
    selected,
    used_columns,
)
from sage_rsos.sums.lattice_points import has_term
from sage_rsos.util.rationals import cleared


@contextmanager
def about_a_proviso() -> Iterator[None]:
    r"""
    Say of an error that it is about terms which the user no longer sees.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: (0 * FermionicSum([[-1]])).expand(3)  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: terms that cancel, or that a factor 0 or a value of z removes, must still have a value, but:
        cannot bound the sum: ...
    """
    try:
        yield
    except ValueError as error:
        raise ValueError(
            f"terms that cancel, or that a factor 0 or a value of z removes, must still have a value, but: {error}. "
            "Such terms also stand for what an earlier limit needs, or z=0 (no negative power of z), or q=1/q "
            "(finitely many terms), or q=-q (whole powers)"
        ) from None


def without_symbols_in_z(formula: Formula) -> Formula:
    r"""
    Return the sum with 1 for each Pochhammer symbol in `z`, wherever that gave a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.provisos import without_symbols_in_z
        sage: without_symbols_in_z(FermionicSum([], factors=[Pochhammer(3, z=1)]).formula()).factors[0].power
        0
    """
    factors = [f._replace(power=0, z=0) if isinstance(f, Symbol) and f.z else f for f in formula.factors]
    return formula._replace(factors=tuple(factors))


def overwhelming(formula: Formula) -> int:
    r"""
    Return a number that is large compared with all those in the exponent, the conditions and the factors of a sum.

    A square times this number decides whether the sum converges in its direction. No result rests on its size.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import overwhelming
        sage: overwhelming(FermionicSum([[1]]).formula())
        1296
    """
    rows = [*formula.exponent, *formula.nonnegative, *(row for f in formula.factors for row in all_forms_of(f))]
    entries = cleared([*(c for row in rows for c in row), *(f.step for f in formula.factors)])[0]
    return (1 + sum(map(abs, entries))) ** 4


def power_by_power(formula: Formula) -> Formula:
    r"""
    Return a sum without `z` that has a value only if the coefficient of each power of `z` has one.

    It has `q^{Cu^2}` in place of `z^u`. That is a constant on the terms with one power of `z`, and with a large `C`
    it lets the sum over the powers converge.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import power_by_power
        sage: FermionicSum(power_by_power(FermionicSum([[0]], z=[1]).formula()))
        Sum over n >= 0 of q^(n^2) / (q)_n
    """
    u, entries = cleared(formula.z)[0], cleared([c for row in formula.exponent for c in row])[0]
    exponent = plus_product(formula.exponent, (1 + sum(map(abs, entries))) ** 2, u, u)
    return without_symbols_in_z(formula)._replace(exponent=exponent, z=combined((0, u)))


def over_parameters(formula: Formula, damped: tuple[int, ...]) -> Formula:
    r"""
    Return the sum over all values of the parameters too, times a high power of `q^{M^2}` for each ``damped`` `M`.

    If it converges, so does the sum at each value of those.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import over_parameters
        sage: FermionicSum(over_parameters(FermionicSum([], parameters="M").formula(), ()))
        Sum over M in ZZ of 1
    """
    exponent, C = formula.exponent, overwhelming(formula)
    for i in damped:
        exponent = plus_product(exponent, C, unit_form(i, len(exponent)), unit_form(i, len(exponent)))
    return formula._replace(
        exponent=exponent,
        polynomial=UNIT,
        summed=formula.summed + formula.parameters,
        bilateral=formula.bilateral + formula.parameters,
        parameters=(),
    )


def check_all_values(formula: Formula, also_in_z: bool) -> None:
    r"""
    Raise an error unless a sum has a value at all values of its parameters: in `q`, or if allowed at each power of `z`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import check_all_values
        sage: check_all_values(FermionicSum([[0]], z=[1]).formula(), True)
    """
    try:
        check_value(over_parameters(formula, formula.parameters))
    except ValueError:
        if not (also_in_z and has_z(formula)):
            raise
        check_value(over_parameters(power_by_power(formula), formula.parameters))


def _with_pole(formula: Formula) -> Formula:
    r"""
    Return the sum divided by `1 - q^0`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import _with_pole
        sage: FermionicSum(_with_pole(FermionicSum([]).formula()))
        Sum over no variables of 1 / (1; q)_1
    """
    one = unit_form(0, len(formula.z))
    pole = Symbol(one, combined((0, one)), 1, 1, -1)
    return formula._replace(factors=(*formula.factors, pole), defaults=formula.defaults - {"factors"})


def forbidden(terms: Formula, message: str) -> list[Formula]:
    r"""
    Return provisos that hold only if a sum has no term. If no parameter has a say, raise an error at once.

    A term that a symbol makes 0 does not count. The provisos are the other terms, divided by `1 - q^0`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import forbidden
        sage: F = FermionicSum([], inequalities=[SR("L")], parameters="L")
        sage: [FermionicSum(formula) for formula in forbidden(F.formula(), "")]
        [Sum over no variables of 1 / (1; q)_1 if L >= 0]
    """
    terms = without_symbols_in_z(terms)._replace(z=combined((0, terms.z)), polynomial=UNIT)
    conditions = terms._replace(exponent=(terms.z,) * len(terms.z))
    if not used_columns(conditions).isdisjoint(terms.parameters):
        # An extended symbol can be 0 below the line too, as 1/(q)_(-1) is.
        if any(can_vanish(f) or (type(f) is Symbol and f.extended) for f in terms.factors):
            return [_with_pole(part) for case in written_out(conditions) for part in where_not_zero(case)]
        return [_with_pole(terms)]
    cases = [without_trinomials(selected(case, case.summed)) for case in cases_of(conditions)]
    if any(has_term(plain) for case in cases for plain in plain_formulas(case)):
        raise ValueError(message)
    return []


def as_proviso(formula: Formula) -> Formula:
    r"""
    Return a sum without the polynomial, which plays no part in whether it has a value.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import as_proviso
        sage: FermionicSum(as_proviso(FermionicSum([[1]], coefficient=0).formula()))
        Sum over n >= 0 of q^(n^2) / (q)_n
    """
    return formula._replace(polynomial=UNIT, denominator=least_denominator(formula))


def can_vanish(factor: Any) -> bool:
    r"""
    Return whether a factor is a Pochhammer symbol that may have `1 - q^0` above the line.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.provisos import can_vanish
        sage: can_vanish(Symbol((2,), (-1,), 1, 1, 1)), can_vanish(Symbol((2,), (1,), 1, 1, 1))
        (True, False)
    """
    if type(factor) is not Symbol or factor.z or (factor.sign < 0 and factor.base_sign > 0):
        return False
    return factor.power > 0 and (factor.start[0] <= 0 or any(factor.start[1:]))


def behind_zeros(case: Formula) -> list[Formula]:
    r"""
    Return provisos for the sums that a case has as factors, if a symbol outside them can be 0.

    Such a symbol is a factor 0 like any other. One that has a sum's own variables may end it, as `(q^{-L}; q)_n` does.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.provisos import behind_zeros
        sage: F = FermionicSum([[0]], factors=[Pochhammer(1, start=0, power=1)])
        sage: [FermionicSum(proviso) for proviso in behind_zeros(F.formula())]
        [Sum over n >= 0 of 1]
    """
    zeros, found = [f for f in case.factors if can_vanish(f)], []
    for group in independent_groups(case) if zeros else ():
        own, zero = {0, *group, *case.parameters}, combined((0, case.sign))
        outside = [f for f in zeros if not any(row[i] for row in all_forms_of(f) for i in group)]
        if outside:
            factors = [f for f in case.factors if all(is_fixed(row, own) for row in all_forms_of(f))]
            part = case._replace(
                factors=tuple(f._replace(power=0) if f in outside else f for f in factors),
                congruences=tuple((row, m) for row, m in case.congruences if is_fixed(row, own)),
                equations=tuple(row for row in case.equations if is_fixed(row, own)),
                inequalities=tuple(row for row in case.inequalities if is_fixed(row, own)),
                sign=case.sign if is_fixed(case.sign, own) else zero,
                coefficient=0,
                multipliers=(),
            )
            found.append(selected(part, [*group, *case.parameters]))
    return found


def check_proviso(case: Formula, start: int | None = None) -> None:
    r"""
    Raise an error unless a case has a value, as a series in `q` or else in `z`, at each value of its parameters.

    They take all the integers from ``start`` on, or all.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.provisos import check_proviso
        sage: check_proviso(FermionicSum([[0]], z=[1]).formula())
        sage: check_proviso(FermionicSum([[0]], [SR("L")], parameters="L").formula(), 1)
    """
    case = selected(case, [*case.summed, *(i for i in case.parameters if i in used_columns(case))])
    if start is not None:
        case = case.where(*(combined((1, unit_form(i, len(case.sign))), plus=-start) for i in case.parameters))
    with about_a_proviso():
        check_all_values(case, True)
