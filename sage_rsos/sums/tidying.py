r"""
A sum as a person would write it

Each function returns the same sum, term by term. It takes a formula with no floor and no trinomial, whose summation
variables come first, as :func:`~sage_rsos.sums.cases.written_out` gives them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import Affine, combined, modulo, unit_form
from sage_rsos.sums.formula import (
    Binomial,
    Formula,
    Symbol,
    changed,
    conditions_of,
    forms_of,
    is_one,
    support,
    used_columns,
)
from sage_rsos.sums.lattice_points import is_whole
from sage_rsos.sums.polyhedra import hermite_form, is_satisfiable
from sage_rsos.util.rationals import cleared, denominator_of


def region(formula: Formula) -> list[Affine]:
    r"""
    Return all the forms that are at least 0 where a sum has a term, its variables among them.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.tidying import region
        sage: region(FermionicSum([[1]], factors=[], inequalities=[[-1, 5]]).formula())
        [(5, -1), (0, 1)]
    """
    from_zero = [unit_form(i, len(formula.sign)) for i in formula.summed if i not in formula.bilateral]
    return [*conditions_of(formula)[1], *from_zero]


def implies(rows: list[Affine], form: Affine, strictly: bool = False) -> bool:
    r"""
    Return whether a form is known to be at least 0, or ``strictly`` positive, at the integer points where ``rows`` are.

    EXAMPLES::

        sage: from sage_rsos.sums.tidying import implies
        sage: implies([(-1, 2)], (-1, 1)), implies([(0, 1)], (0, 1), strictly=True)
        (True, False)
    """
    opposite = combined((-1, cleared(form)[0]), plus=0 if strictly else -1)
    return not is_satisfiable([cleared(row)[0] for row in (*rows, opposite)], len(form) - 1)


def without_column(formula: Formula, column: int, value: Affine) -> Formula:
    r"""
    Return the sum with a form in the other columns in place of one of them.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.tidying import without_column
        sage: FermionicSum(without_column(FermionicSum([[1]]).formula(), 1, (3, 0)))
        Sum over no variables of q^9 / (q)_3
    """

    def places(columns: Collection[int]) -> tuple[int, ...]:
        return tuple(i - (i > column) for i in columns if i != column)

    images = [value if i == column else unit_form(i, len(value)) for i in range(len(value))]
    return changed(formula, [row[:column] + row[column + 1 :] for row in images])._replace(
        names=formula.names[: column - 1] + formula.names[column:],
        summed=places(formula.summed),
        parameters=places(formula.parameters),
        bilateral=places(formula.bilateral),
    )


def _solved(row: Affine, i: int) -> Affine:
    r"""
    Return the value of the column ``i`` at which a form is 0.

    EXAMPLES::

        sage: from sage_rsos.sums.tidying import _solved
        sage: _solved((1, 2, -1), 1)
        (-1/2, 0, 1/2)
    """
    return combined((-1 / QQ(row[i]), row), (1, unit_form(i, len(row))))


def without_equations(formula: Formula, preferred: Collection[str] = ()) -> Formula:
    r"""
    Return the sum with each equation solved for a variable, if possible for one of the ``preferred`` names.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.tidying import without_equations
        sage: m, n = polygens(QQ, "m, n")
        sage: FermionicSum(without_equations(FermionicSum(m^2, equations=[m - 2*n], factors=[]).formula(), ["n"]))
        Sum over m >= 0; m = 0 mod 2; 1/2*m >= 0 of q^(m^2)
    """
    while pivots := [(row, i) for row in formula.equations for i in formula.summed if row[i]]:
        row, i = min(pivots, key=lambda pair: (formula.names[pair[1] - 1] not in preferred, abs(pair[0][pair[1]])))
        value = _solved(row, i)
        formula = without_column(formula.where(*[value] * (i not in formula.bilateral), wholes=[value]), i, value)
    return formula._replace(equations=tuple(row for row in formula.equations if any(row)))


def _from_zero(formula: Formula, names: Collection[str]) -> Formula:
    r"""
    Return the sum in which a form that is at least 0 is the variable, in place of each bilateral one in ``names``.

    The length of a symbol is the first choice. The old variable must be an integer, which may be a new congruence.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.tidying import _from_zero
        sage: n = polygen(QQ, "n")
        sage: FermionicSum(_from_zero(FermionicSum(n^2, factors=[Pochhammer(-2*n)], bilateral=True).formula(), ["n"]))
        Sum over n >= 0; -n = 0 mod 2 of q^(1/4*n^2) / (q)_n
    """
    width = len(formula.sign)
    while True:
        factors = sorted(formula.factors, key=lambda f: not isinstance(f, Symbol))
        rows = [*(row for f in factors for row in support(f)), *(cleared(row)[0] for row in formula.inequalities)]
        pivots = ((row, i) for row in rows for i in formula.bilateral if row[i] and formula.names[i - 1] in names)
        row, i = next(pivots, ((), 0))
        if not i:
            return formula
        value = combined((1, _solved(row, i)), (1 / QQ(row[i]), unit_form(i, width)))
        formula = changed(formula, [value if j == i else unit_form(j, width) for j in range(width)])
        formula = formula.where(wholes=[value])._replace(bilateral=tuple(j for j in formula.bilateral if j != i))


def _fewest_factors(formula: Formula) -> Formula:
    r"""
    Return the sum with equal symbols together, and without the factors that are 1; those leave their conditions.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.tidying import _fewest_factors
        sage: F = FermionicSum([], factors=[Pochhammer(oo), Pochhammer(0), Pochhammer(oo)])
        sage: FermionicSum(_fewest_factors(F.formula())).factors()
        [1 / (q)_oo^2]
    """
    powers, others, rows = Counter[Any](), [], region(formula)
    for f in formula.factors:
        if isinstance(f, Symbol) and not f.extended and f.start[0] > 0 and not any(f.start[1:]):  # it is never 0
            powers[f._replace(power=0)] += f.power
        elif isinstance(f, Binomial) and f.extended and implies(rows, f.top):
            others.append(f._replace(extended=False))
        else:
            others.append(f)
    kept = []
    for f in [*(f._replace(power=power) for f, power in powers.items()), *others]:
        if is_one(f):  # an extended [a, a] still needs a >= 0, as its bottom says
            formula = formula.where(*support(f), wholes=forms_of(f))
        else:
            kept.append(f)
    return formula._replace(factors=tuple(kept))


def _fewest_conditions(formula: Formula) -> Formula:
    r"""
    Return the sum without the conditions that follow from others, and with its congruences in Hermite form.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.tidying import _fewest_conditions
        sage: n = polygen(QQ, "n")
        sage: F = FermionicSum(n^2, congruences=[(3*n + 4, 2), (2*n, 4)], inequalities=[n - 1, 2*n - 1], sign=n)
        sage: FermionicSum(_fewest_conditions(F.formula()))
        Sum over n >= 1; n = 0 mod 2 of q^(n^2) / (q)_n
    """
    for row in formula.inequalities[::-1]:
        others = list(formula.inequalities)
        others.remove(row)
        if implies(region(formula._replace(inequalities=tuple(others))), row):
            formula = formula._replace(inequalities=tuple(others))
    wholes, width = conditions_of(formula)[0], len(formula.sign)
    scale = denominator_of(c for row in wholes for c in row)
    units = [unit_form(i, width) for i in range(width)]
    generators = [[int(scale * c) for c in (*row[1:], row[0])] for row in (*wholes, *units)]  # the constant goes last
    stated = [row for f in formula.factors if isinstance(f, Binomial) for row in forms_of(f)]
    needed: list[Affine] = []
    for _, column in hermite_form(generators, width)[::-1]:
        row = modulo(combined((QQ((1, scale)), (column[-1], *column[:-1]))), 1)
        if not is_whole(row, [*stated, *needed], ()):
            needed.insert(0, row)
    sign = modulo(formula.sign, 2)
    for constant in (0, 1):
        if is_whole(combined((QQ((1, 2)), sign), plus=QQ((constant, 2))), wholes, ()):
            sign = combined((0, sign), plus=constant)
    return formula._replace(congruences=(), sign=sign).where(wholes=needed)


def tidied(formula: Formula, moved: Collection[str]) -> Formula:
    r"""
    Return a sum with few variables, factors and conditions; the bilateral variables ``moved`` may be changed.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.tidying import tidied
        sage: n = polygen(QQ, "n")
        sage: FermionicSum(tidied(FermionicSum(n^2, factors=[Pochhammer(1 - n)], bilateral=True).formula(), ["n"]))
        Sum over n >= 0 of q^(n^2 - 2*n + 1) / (q)_n
    """
    formula = _from_zero(_fewest_factors(without_equations(formula, moved)), moved)
    rows, width = region(formula), len(formula.sign)
    units = [unit_form(i, width) for i in formula.summed if i not in formula.bilateral]
    zeros = [unit for unit in units if implies(rows, combined((-1, unit)))]
    formula = without_equations(formula._replace(equations=(*formula.equations, *zeros)))
    return _fewest_conditions(_fewest_factors(formula))


def by_euler(formula: Formula, name: str) -> list[tuple[Any, Formula]]:
    r"""
    Return a sum as pairs (number, sum), with the variable `e` of this name summed if it gives Euler's series.

    That is so if it stands only in `x^e Q^{e(e-1)/2}/(Q)_e`, for a power `x` of `q` that is not negative, and in one
    congruence `e \equiv c \pmod 2`. The sum is then `((-x; Q)_\infty + (-1)^c (x; Q)_\infty)/2`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.tidying import by_euler
        sage: F = FermionicSum([[1/2]], [-1/2], congruences=[([1], 2)])
        sage: [(c, FermionicSum(G)) for c, G in by_euler(F.formula(), "n")]
        [(1, Sum over no variables of (-q; q)_oo)]
    """
    if name not in formula.names or (i := formula.names.index(name) + 1) in formula.bilateral:
        return [(1, formula)]
    e, (linear, *square) = unit_form(i, len(formula.sign)), formula.exponent[i]
    step, zero, parities = (
        formula.exponent[i][i],
        combined((0, e)),
        [pair for pair in formula.congruences if pair[0][i]],
    )
    symbol, start = Symbol(e, combined((0, e), plus=step), step, 1, -1), linear + QQ(step) / 2
    if formula.factors.count(symbol) != 1 or start < 0 or any(square[: i - 1] + square[i:]) or len(parities) != 1:
        return [(1, formula)]
    [(row, modulus)], others = parities, [f for f in formula.factors if f != symbol]
    rest = formula._replace(factors=tuple(others), congruences=tuple(x for x in formula.congruences if not x[0][i]))
    if modulus != 2 or row[i] != 1 or i in used_columns(rest._replace(exponent=())) or denominator_of(row) > 1:
        return [(1, formula)]

    def times_product(first: Any, sign: int, more: Affine) -> Formula:
        product = Symbol(None, combined((0, e), plus=first), step, sign, 1)
        whole = rest._replace(factors=(*others, product), sign=modulo(combined((1, rest.sign), (1, more)), 2))
        return without_column(whole, i, zero)

    if start == 0:  # (1; Q) is 0, and (-1; Q) is twice (-Q; Q)
        return [(1, times_product(step, -1, zero))]
    return [(QQ((1, 2)), times_product(start, -1, zero)), (QQ((1, 2)), times_product(start, 1, row))]
