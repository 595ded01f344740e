r"""
A sum as plain data

A :class:`Formula` is a ``FermionicSum`` with every form as a tuple. Rewriting
turns it into formulas whose symbols have constant positive starts, and each of
those is then a :class:`Piece`, in integers and in powers of the series variable.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import MAX_VARIABLES, Affine, Quadratic, combined, unit_form
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import denominator_of


class Symbol(NamedTuple):
    r"""
    A Pochhammer symbol; the length and the start are affine forms, and ``None`` is an infinite length.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: Symbol((0, 1), (1, 0), 1, 1, -1).extended
        False
    """

    length: Any
    start: Affine
    step: Any
    sign: int
    power: int
    extended: bool = False
    base_sign: int = 1
    z: int = 0


class Binomial(NamedTuple):
    r"""
    A Gaussian binomial of two affine forms.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial
        sage: Binomial((4, 0), (0, 1), 1).extended
        False
    """

    top: Affine
    bottom: Affine
    step: Any
    extended: bool = False


class TrinomialData(NamedTuple):
    r"""
    A trinomial of three affine forms, named as in :func:`~sage_rsos.q_trinomial`.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import TrinomialData
        sage: TrinomialData((4, 0), (0, 1), (0, 0), "T", 1).a
        (0, 1)
    """

    m: Affine
    a: Affine
    n: Affine
    form: str
    step: Any


#: For each kind of factor, its fields that are affine forms.
FORM_FIELDS: dict[type, tuple[str, ...]] = {
    Symbol: ("length", "start"),
    Binomial: ("top", "bottom"),
    TrinomialData: ("m", "a", "n"),
}


class Formula(NamedTuple):
    r"""
    A sum over non-negative integers, times a ``coefficient``.

    A variable in ``bilateral`` runs over all integers. The last variables, as many as ``parameters``
    says, are not summed over. There is a term where the ``wholes``, the ``sign`` and :func:`forms_of`
    each factor are integers, and the ``inequalities`` and the :func:`support` of each factor hold.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: FermionicSum([[1]]).formula().exponent
        ((0, 0), (0, 2))
    """

    exponent: Quadratic
    factors: tuple[Any, ...]
    #: Forms that must be integers, and forms that must be at least 0.
    wholes: tuple[Affine, ...]
    inequalities: tuple[Affine, ...]
    sign: Affine
    z: Affine
    bilateral: tuple[int, ...] = ()
    #: A rational number; rewriting can make it a rational function of z.
    coefficient: Any = 1
    #: Forms whose product multiplies each term.
    multipliers: tuple[Affine, ...] = ()
    parameters: int = 0


def forms_of(factor: Any) -> tuple[Affine, ...]:
    r"""
    Return the forms that must be integers for a factor to have a value.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial, forms_of
        sage: forms_of(Binomial((4, 0), (0, 1), 1))
        ((4, 0), (0, 1))
    """
    if isinstance(factor, Binomial):
        return factor.top, factor.bottom
    if isinstance(factor, TrinomialData):
        return factor.m, factor.a, factor.n
    return () if factor.length is None else (factor.length,)


def all_forms_of(factor: Any) -> list[Affine]:
    r"""
    Return every form in a factor.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol, all_forms_of
        sage: all_forms_of(Symbol(None, (1, 2), 1, 1, -1))
        [(1, 2)]
    """
    return [row for field in FORM_FIELDS[type(factor)] if (row := getattr(factor, field)) is not None]


def mapped_factor(factor: Any, change: Callable[[Any], Any]) -> Any:
    r"""
    Return a factor with ``change`` applied to each of its forms.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial, mapped_factor
        sage: mapped_factor(Binomial((4, 0), (0, 1), 1), sum)
        Binomial(top=4, bottom=1, step=1, extended=False)
    """
    fields = [field for field in FORM_FIELDS[type(factor)] if getattr(factor, field) is not None]
    return factor._replace(**{field: change(getattr(factor, field)) for field in fields})


def support(factor: Any) -> tuple[Affine, ...]:
    r"""
    Return forms that are at least 0 wherever the factor gives a term.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial, support
        sage: support(Binomial((4, 0), (0, 1), 1))
        ((0, 1), (4, -1))
    """
    if isinstance(factor, Binomial):
        return factor.bottom, combined((1, factor.top), (-1, factor.bottom), plus=int(factor.extended))
    if isinstance(factor, TrinomialData):
        return combined((1, factor.m), (-1, factor.a)), combined((1, factor.m), (1, factor.a))
    return () if factor.extended else forms_of(factor)


def conditions_of(formula: Formula) -> tuple[list[Affine], list[Affine]]:
    r"""
    Return all the forms that must be integers for a term, and all that must be at least 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import conditions_of
        sage: conditions_of(FermionicSum([[1]], congruences=[([1], 2)]).formula())
        ([(0, 0), (0, 1/2), (0, 1)], [(0, 1)])
    """
    wholes = [formula.sign, *formula.wholes, *(row for factor in formula.factors for row in forms_of(factor))]
    return wholes, [*formula.inequalities, *(row for factor in formula.factors for row in support(factor))]


def powers_of(formula: Formula) -> list[Any]:
    r"""
    Return the powers of `q` in the factors, which the series variable must be able to express.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.formula import powers_of
        sage: powers_of(FermionicSum([[1]], factors=[Pochhammer([1], start=1/2)]).formula())
        [1, 1/2, 0]
    """
    return [c for f in formula.factors for c in (f.step, *(f.start if isinstance(f, Symbol) else ()))]


def least_denominator(formula: Formula) -> int:
    r"""
    Return the least `d` for which every term at an integer point is a series in `q^{1/d}`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import least_denominator
        sage: [least_denominator(FermionicSum([[1/2]], [b]).formula()) for b in (0, 1/2)]
        [2, 1]
    """
    form = formula.exponent
    # These, with half of each doubled value, generate the values of the exponent at the integer points.
    values = powers_of(formula)
    for f in formula.factors:
        if type(f) is TrinomialData and f.form == "T":
            values.append(QQ(f.step) / 2)
    for i, row in enumerate(form):
        doubled = row[i] + 2 * row[0] if i else row[0]
        values += row[1:] if i else ()
        if doubled % 2 if type(doubled) is int else True:
            values.append(QQ(doubled) / 2)
    return denominator_of(values)


def mentioned(formula: Formula) -> tuple[int, ...]:
    r"""
    Return the numbers of the variables that occur anywhere in the formula.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import mentioned
        sage: mentioned(FermionicSum([[0, 0], [0, 1]], factors=[]).formula())
        (2,)
    """
    rows = [*formula.exponent, *formula.wholes, *formula.inequalities, formula.sign, formula.z]
    rows += [row for f in formula.factors for row in all_forms_of(f)]
    return tuple(i for i, column in enumerate(zip(*rows)) if i and (any(column) or i in formula.bilateral))


def mapped(formula: Formula, change: Callable[[Affine], Affine]) -> Formula:
    r"""
    Return the formula after a linear change of variables, given by what it does to an affine form.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import mapped
        sage: mapped(FermionicSum([[1]]).formula(), lambda row: (row[0] + row[1], row[1])).exponent
        ((2, 2), (2, 2))
    """
    return formula._replace(
        exponent=tuple(map(change, zip(*map(change, formula.exponent)))),
        factors=tuple(mapped_factor(f, change) for f in formula.factors),
        wholes=tuple(map(change, formula.wholes)),
        inequalities=tuple(map(change, formula.inequalities)),
        sign=change(formula.sign),
        z=change(formula.z),
        multipliers=tuple(map(change, formula.multipliers)),
    )


def selected(formula: Formula, order: Sequence[int]) -> Formula:
    r"""
    Return the formula in the variables with these numbers, in this order.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import selected
        sage: selected(FermionicSum([[1, 0], [0, 2]]).formula(), [2, 1]).exponent
        ((0, 0, 0), (0, 4, 0), (0, 0, 2))
    """
    result = mapped(formula, lambda row: (row[0], *[row[i] for i in order]))
    return result._replace(bilateral=tuple(order.index(i) + 1 for i in formula.bilateral))


def with_new_variable(formula: Formula) -> tuple[Formula, Affine]:
    r"""
    Return the formula with one more variable of summation, and that variable as a form.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import with_new_variable
        sage: formula, j = with_new_variable(FermionicSum([[1]], sign=[1]).formula())
        sage: formula.sign, j
        ((0, 1, 0), (0, 0, 1))
    """
    width = integer(len(formula.sign), "the number of variables, with those that the factors need", 0, MAX_VARIABLES)
    place = width - formula.parameters
    return mapped(formula, lambda row: (*row[:place], 0, *row[place:])), unit_form(place, width + 1)


def independent_groups(formula: Formula, links: Iterable[Affine] = ()) -> list[list[int]]:
    r"""
    Return the summation variables in the smallest groups that no part of the formula joins.

    Variables are joined by a product in the exponent, a factor, a condition, or one of the forms ``links``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import independent_groups
        sage: independent_groups(FermionicSum([[1, 0, 1], [0, 1, 0], [1, 0, 1]]).formula())
        [[1, 3], [2]]
    """
    variables = range(1, len(formula.sign) - formula.parameters)
    joined = [{i, *(j for j in variables if formula.exponent[i][j])} for i in variables]
    parts = [*map(all_forms_of, formula.factors), *([row] for row in (*formula.wholes, *formula.inequalities, *links))]
    joined += [{i for row in rows for i in variables if row[i]} for rows in parts]
    groups: list[set[int]] = []
    for together in filter(None, joined):
        apart = [group for group in groups if group.isdisjoint(together)]
        groups = [*apart, together.union(*(group for group in groups if not group.isdisjoint(together)))]
    return sorted(map(sorted, groups))
