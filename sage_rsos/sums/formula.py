r"""
The inner form of a sum

A :class:`Formula` is a ``FermionicSum`` as plain data, with every form as a tuple. Arithmetic, printing, equality
and the prover all read it, and whatever rewrites a sum makes formulas again.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import reduce
from itertools import count
from math import prod
from operator import mul
from typing import Any, NamedTuple

from sage.functions.other import floor
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import (
    MAX_VARIABLES,
    Affine,
    Monomials,
    Names,
    Quadratic,
    collected,
    combined,
    monomials_of,
    multiplied,
    ring_of,
    unit_form,
)
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import cleared, denominator_of, number

#: The most cases into which a sum is split.
MAX_CASES = 4096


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
    The sum of `polynomial \cdot (-1)^{sign} z^z q^{exponent}` times the ``factors``.

    A form has a constant, a column for each of the ``names``, and then one for each of the ``floors``. The
    ``summed`` columns run over the integers from 0 on, or over all if they are ``bilateral``. A name that is
    neither summed nor among the ``parameters`` is a spare variable of the user's ring. There is a term where the
    conditions hold, the ``sign`` and :func:`forms_of` each factor are integers, and its :func:`support` holds.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: m, n, L = polygens(QQ, "m, n, L")
        sage: formula = FermionicSum(n^2 + L*n, parameters=[L]).formula()
        sage: formula.names, formula.summed, formula.parameters
        (('m', 'n', 'L'), (2,), (3,))
        sage: formula.exponent[2]
        (0, 0, 2, 1)
    """

    names: Names
    summed: tuple[int, ...]
    parameters: tuple[int, ...]
    bilateral: tuple[int, ...]
    #: The argument of each floor.
    floors: tuple[Affine, ...]
    exponent: Quadratic
    sign: Affine
    z: Affine
    factors: tuple[Any, ...]
    polynomial: Monomials
    #: The conditions: pairs (form, modulus), forms that are 0, and forms that are at least 0.
    congruences: tuple[tuple[Affine, int], ...]
    equations: tuple[Affine, ...]
    inequalities: tuple[Affine, ...]
    denominator: int = 1
    #: Which of "variables", "factors" and "denominator" were left to their defaults.
    defaults: frozenset[str] = frozenset()
    #: In a case of a sum (``cases.py``), a number and some forms stand for one monomial of the polynomial.
    #: Rewriting can make the number a rational function of z.
    coefficient: Any = 1
    multipliers: tuple[Affine, ...] = ()

    @property
    def wholes(self) -> list[Affine]:
        r"""
        The congruences, as forms that must be integers.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], congruences=[([1], 2)]).formula().wholes
            [(0, 1/2)]
        """
        return [row if m == 1 else combined((QQ((1, m)), row)) for row, m in self.congruences]

    @property
    def nonnegative(self) -> tuple[Affine, ...]:
        r"""
        The inequalities and the equations, as forms that must be at least 0.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], equations=[[1, -2]]).formula().nonnegative
            ((-2, 1), (2, -1))
        """
        if not self.equations:
            return self.inequalities
        return (*self.inequalities, *self.equations, *[combined((-1, row)) for row in self.equations])

    def where(self, *inequalities: Affine, wholes: Iterable[Affine] = ()) -> Formula:
        r"""
        Return the sum of the terms at which the ``inequalities`` hold and the ``wholes`` are integers.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum(FermionicSum([[1]]).formula().where((-3, 1), wholes=[(0, 1/2)]))
            Sum over n >= 3; n = 0 mod 2 of q^(n^2) / (q)_n
        """
        congruences = [(row, m) for row, m in map(cleared, wholes) if m > 1]
        return self._replace(
            congruences=(*self.congruences, *congruences), inequalities=self.inequalities + inequalities
        )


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


def is_one(f: Any) -> bool:
    r"""
    Return whether a factor is 1 wherever it gives a term.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import is_one
        sage: from sage_rsos.sums.formula import Binomial
        sage: is_one(Binomial((0, 1), (0, 0), 1)), is_one(Binomial((0, 1), (1, 0), 1))
        (True, False)
    """
    if isinstance(f, Symbol):
        return f.power == 0 or (f.length is not None and not any(f.length))
    return isinstance(f, Binomial) and (not any(f.bottom) or f.top == f.bottom)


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
    return wholes, [*formula.nonnegative, *(row for factor in formula.factors for row in support(factor))]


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


def used_columns(formula: Formula) -> set[int]:
    r"""
    Return the numbers of the variables and floors that occur anywhere in the formula.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import used_columns
        sage: k, m, n = polygens(QQ, "k, m, n")
        sage: used_columns(FermionicSum(m^2, factors=[], sign=floor(n/2)).formula())
        {2, 3, 4}
    """
    rows = [*formula.exponent, *(row for row, _ in formula.congruences), *formula.equations, *formula.inequalities]
    rows += [formula.sign, formula.z, *(row for f in formula.factors for row in all_forms_of(f))]
    used = {i for i, column in enumerate(zip(*rows)) if i and any(column)}
    used.update(formula.bilateral, *(indices for indices, _ in formula.polynomial))
    for column, argument in reversed(list(enumerate(formula.floors, len(formula.names) + 1))):
        if column in used:
            used.update(i for i, c in enumerate(argument) if i and c)
    return used


def has_z(formula: Formula) -> bool:
    r"""
    Return whether the counting variable occurs in a formula.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import has_z
        sage: has_z(FermionicSum([[1]], z=[1]).formula())
        True
    """
    return any(formula.z) or any([type(f) is Symbol and f.z != 0 for f in formula.factors])


def is_monomial(formula: Formula) -> bool:
    r"""
    Return whether a formula has no summation variable and no factor, and so has a value everywhere.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import is_monomial
        sage: is_monomial(FermionicSum([], 0, 3).formula())
        True
    """
    return not formula.summed and not formula.factors


def mapped(formula: Formula, change: Callable[[Affine], Affine]) -> Formula:
    r"""
    Return the formula after a linear change of variables, given by what it does to an affine form.

    The polynomial and the names of the columns are left to the caller.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import mapped
        sage: mapped(FermionicSum([[1]]).formula(), lambda row: (row[0] + row[1], row[1])).exponent
        ((2, 2), (2, 2))
    """
    return formula._replace(
        floors=tuple(map(change, formula.floors)),
        exponent=tuple(map(change, zip(*map(change, formula.exponent)))),
        sign=change(formula.sign),
        z=change(formula.z),
        factors=tuple(mapped_factor(f, change) for f in formula.factors),
        congruences=tuple((change(row), m) for row, m in formula.congruences),
        equations=tuple(map(change, formula.equations)),
        inequalities=tuple(map(change, formula.inequalities)),
        multipliers=tuple(map(change, formula.multipliers)),
    )


def changed(formula: Formula, images: Sequence[Affine]) -> Formula:
    r"""
    Return the sum with the form ``images[i]`` in place of column ``i``; the names are left to the caller.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import changed
        sage: changed(FermionicSum([[1]]).formula(), [(1, 0), (1, 1)]).exponent
        ((2, 2), (2, 2))
    """
    sparse = [[(j, c) for j, c in enumerate(image) if c] for image in images]

    def change(row: Affine) -> Affine:
        result = [0] * len(images[0])
        for a, image in zip(row, sparse):
            for j, c in image if a else ():
                result[j] += a * c
        return tuple(map(number, result))

    polynomial = collected(
        term
        for indices, c in formula.polynomial
        for term in reduce(multiplied, [monomials_of(images[i]) for i in indices], collected([((), c)]))
    )
    return mapped(formula, change)._replace(polynomial=polynomial)


def selected(formula: Formula, order: Sequence[int]) -> Formula:
    r"""
    Return a case in the variables with these numbers, in this order.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import selected
        sage: selected(FermionicSum([[1, 0], [0, 2]]).formula(), [2, 1]).exponent
        ((0, 0, 0), (0, 4, 0), (0, 0, 2))
    """

    def places(columns: Collection[int]) -> tuple[int, ...]:
        return tuple(place for place, i in enumerate(order, 1) if i in columns)

    return mapped(formula, lambda row: (row[0], *[row[i] for i in order]))._replace(
        names=tuple(formula.names[i - 1] for i in order),
        summed=places(formula.summed),
        parameters=places(formula.parameters),
        bilateral=places(formula.bilateral),
        floors=(),
    )


def with_new_variable(formula: Formula) -> tuple[Formula, Affine]:
    r"""
    Return a case with one more variable of summation, and that variable as a form.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import with_new_variable
        sage: formula, j = with_new_variable(FermionicSum([[1]], sign=[1]).formula())
        sage: formula.sign, j
        ((0, 1, 0), (0, 0, 1))
    """
    width = integer(len(formula.sign), "the number of variables, with those that the factors need", 0, MAX_VARIABLES)
    names, place = formula.names, len(formula.summed) + 1
    name = next(name for k in count(1) if (name := f"j{k}") not in names)
    wider = mapped(formula, lambda row: (*row[:place], 0, *row[place:]))._replace(
        names=(*names[: place - 1], name, *names[place - 1 :]),
        summed=(*formula.summed, place),
        parameters=tuple(i + 1 for i in formula.parameters),
    )
    return wider, unit_form(place, width + 1)


def independent_groups(formula: Formula, links: Iterable[Affine] = ()) -> list[list[int]]:
    r"""
    Return the summation variables of a case in the smallest groups that no part of it joins.

    Variables are joined by a product in the exponent, a factor, a condition, or one of the forms ``links``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import independent_groups
        sage: independent_groups(FermionicSum([[1, 0, 1], [0, 1, 0], [1, 0, 1]]).formula())
        [[1, 3], [2]]
    """
    variables = formula.summed
    joined = [{i, *(j for j in variables if formula.exponent[i][j])} for i in variables]
    parts = [*map(all_forms_of, formula.factors), *([row] for row in (*formula.wholes, *formula.nonnegative, *links))]
    joined += [{i for row in rows for i in variables if row[i]} for rows in parts]
    groups: list[set[int]] = []
    for together in filter(None, joined):
        apart = [group for group in groups if group.isdisjoint(together)]
        groups = [*apart, together.union(*(group for group in groups if not group.isdisjoint(together)))]
    return sorted(map(sorted, groups))


def parameter_names(formula: Formula) -> Names:
    r"""
    Return the names of the parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import parameter_names
        sage: parameter_names(FermionicSum([[1]], parameters="L").formula())
        ('L',)
    """
    return tuple(formula.names[i - 1] for i in formula.parameters)


def fixed_columns(formula: Formula) -> set[int]:
    r"""
    Return the numbers of the columns that do not change in the summation: 1, the parameters and their floors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import fixed_columns
        sage: fixed_columns(FermionicSum([[1]], sign=SR("floor(L/2)"), z=SR("floor(n/2)"), parameters="L").formula())
        {0, 2, 3}
    """
    fixed = {0, *formula.parameters}
    for column, argument in enumerate(formula.floors, len(formula.names) + 1):
        if is_fixed(argument, fixed):
            fixed.add(column)
    return fixed


def is_fixed(row: Affine, columns: Collection[int]) -> bool:
    r"""
    Return whether a form has only these columns.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import is_fixed
        sage: is_fixed((1, 0, 2), {0, 2}), is_fixed((1, 1, 2), {0, 2})
        (True, False)
    """
    return all(i in columns for i, c in enumerate(row) if c)


def expression(formula: Formula, terms: Monomials) -> Any:
    r"""
    Return monomials as a polynomial in the names of the sum, or as a symbolic expression if they have a floor.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import expression
        sage: expression(FermionicSum([[1]]).formula(), (((), 3), ((1, 1), 1/2)))
        1/2*n^2 + 3
    """
    ring = ring_of(formula.names)
    values = [1, *ring.gens()]

    def value_of(polynomial: Monomials) -> Any:
        return sum((c * prod(values[i] for i in indices) for indices, c in polynomial), ring.zero())

    for argument in formula.floors:
        form = value_of(monomials_of(argument))
        values.append(floor(form) if any(argument[1:]) else QQ(argument[0]).floor())
    return value_of(terms)


def pairing(formula: Formula, u: Affine, v: Affine) -> Any:
    r"""
    Return `uHv`, where `nHn/2` is the exponent at the point `n`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.formula import pairing
        sage: pairing(FermionicSum([[1]]).formula(), (1, 3), (1, 3))
        18
    """
    return QQ(sum(c * sum(map(mul, row, v)) for c, row in zip(u, formula.exponent) if c))
