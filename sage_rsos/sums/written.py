r"""
A sum as it was written

:class:`Written` holds all that a ``FermionicSum`` prints and stores, as plain data. The functions
here make new sums from old: by a change of variables, a product, or a value of `z`.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from itertools import count
from math import lcm, prod
from typing import Any, NamedTuple

from sage.functions.other import floor
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.sums.expand.rewriting import MAX_PIECES
from sage_rsos.sums.forms import (
    MAX_VARIABLES,
    UNIT,
    Affine,
    Monomials,
    Names,
    collected,
    combined,
    monomials_of,
    multiplied,
    plus_product,
    ring_of,
    unit_form,
)
from sage_rsos.sums.formula import (
    Formula,
    Symbol,
    conditions_of,
    least_denominator,
    mapped,
    mentioned,
)
from sage_rsos.sums.lattice_points import is_whole, solutions
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import denominator_of, number


class Written(NamedTuple):
    r"""
    A sum as it was written.

    A form has a constant, a column for each of the ``names``, and then one for each of the ``floors``.
    A name that is neither ``summed`` nor among the ``parameters`` is a spare variable of the user's ring.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: m, n, L = polygens(QQ, "m, n, L")
        sage: FermionicSum(n^2 + L*n, parameters=[L]).written()[:3]
        (('m', 'n', 'L'), (2,), (3,))
    """

    names: Names
    summed: tuple[int, ...]
    parameters: tuple[int, ...]
    #: The argument of each floor.
    floors: tuple[Affine, ...]
    #: It has the conditions below too, in its own way.
    formula: Formula
    congruences: tuple[tuple[Affine, int], ...]
    equations: tuple[Affine, ...]
    inequalities: tuple[Affine, ...]
    coefficient: Monomials
    denominator: int
    #: Which of "variables", "factors" and "denominator" were left to their defaults.
    defaults: frozenset[str]


def parameter_names(written: Written) -> Names:
    r"""
    Return the names of the parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import parameter_names
        sage: parameter_names(FermionicSum([[1]], parameters="L").written())
        ('L',)
    """
    return tuple(written.names[i - 1] for i in written.parameters)


def used_columns(formula: Formula, floors: Sequence[Affine], coefficient: Monomials) -> set[int]:
    r"""
    Return the numbers of the variables and floors that occur in a sum with these parts.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import used_columns
        sage: m, n = polygens(QQ, "m, n")
        sage: written = FermionicSum(m^2, factors=[], sign=floor(n/2)).written()
        sage: used_columns(written.formula, written.floors, written.coefficient)
        {1, 2, 3}
    """
    used = {*mentioned(formula), *(i for indices, _ in coefficient for i in indices)}
    for column, argument in reversed(list(enumerate(floors, len(formula.sign) - len(floors)))):
        if column in used:
            used.update(i for i, c in enumerate(argument) if i and c)
    return used


def fixed_columns(written: Written) -> set[int]:
    r"""
    Return the numbers of the columns that do not change in the summation: 1, the parameters and their floors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import fixed_columns
        sage: fixed_columns(FermionicSum([[1]], sign=SR("floor(L/2)"), z=SR("floor(n/2)"), parameters="L").written())
        {0, 2, 3}
    """
    fixed = {0, *written.parameters}
    for column, argument in enumerate(written.floors, len(written.names) + 1):
        if is_fixed(argument, fixed):
            fixed.add(column)
    return fixed


def is_fixed(row: Affine, columns: Collection[int]) -> bool:
    r"""
    Return whether a form has only these columns.

    EXAMPLES::

        sage: from sage_rsos.sums.written import is_fixed
        sage: is_fixed((1, 0, 2), {0, 2}), is_fixed((1, 1, 2), {0, 2})
        (True, False)
    """
    return all(i in columns for i, c in enumerate(row) if c)


def expression(written: Written, terms: Monomials) -> Any:
    r"""
    Return monomials as a polynomial in the names of the sum, or as a symbolic expression if they have a floor.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import expression
        sage: expression(FermionicSum([[1]]).written(), (((), 3), ((1, 1), 1/2)))
        1/2*n^2 + 3
    """
    ring = ring_of(written.names)
    values = [1, *ring.gens()]

    def value_of(polynomial: Monomials) -> Any:
        return sum((c * prod(values[i] for i in indices) for indices, c in polynomial), ring.zero())

    for argument in written.floors:
        form = value_of(monomials_of(argument))
        values.append(floor(form) if any(argument[1:]) else QQ(argument[0]).floor())
    return value_of(terms)


def _changed(written: Written, images: Sequence[Affine]) -> Written:
    r"""
    Return the sum with the form ``images[i]`` in place of column ``i``; the names are left to the caller.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import _changed
        sage: _changed(FermionicSum([[1]]).written(), [(1, 0), (1, 1)]).formula.exponent
        ((2, 2), (2, 2))
    """
    sparse = [[(j, c) for j, c in enumerate(image) if c] for image in images]

    def change(row: Affine) -> Affine:
        result = [0] * len(images[0])
        for a, image in zip(row, sparse):
            for j, c in image if a else ():
                result[j] += a * c
        return tuple(map(number, result))

    coefficient = collected(
        term
        for indices, c in written.coefficient
        for term in reduce(multiplied, [monomials_of(images[i]) for i in indices], collected([((), c)]))
    )
    bilateral = tuple(images[i].index(1) for i in written.formula.bilateral)
    return written._replace(
        floors=tuple(map(change, written.floors)),
        formula=mapped(written.formula, change)._replace(bilateral=bilateral),
        congruences=tuple((change(row), m) for row, m in written.congruences),
        equations=tuple(map(change, written.equations)),
        inequalities=tuple(map(change, written.inequalities)),
        coefficient=coefficient,
    )


def _in_names(
    written: Written,
    names: Names,
    parameters: Collection[str],
    values: Mapping[str, Any],
    floors: tuple[int, int] = (0, 0),
) -> Written:
    r"""
    Return the sum in the columns of other ``names``, with a linear form for each name in ``values``.

    Such a form is a pair (its names, affine form). ``floors`` has the numbers of new columns before
    and after those of the sum's own floors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import _in_names
        sage: _in_names(FermionicSum([[1]], sign=[1]).written(), ("L", "n"), ["L"], {}).formula.sign
        (0, 0, 1)
    """
    integer(len(names), "the number of variables", 0, MAX_VARIABLES)
    first_floor = 1 + len(names) + floors[0]
    width = first_floor + len(written.floors) + floors[1]
    units = {name: unit_form(i, width) for i, name in enumerate(names, 1)}
    images = [unit_form(0, width)]
    for name in written.names:
        if name in values:
            own, row = values[name]
            images.append(combined(*zip(row, [images[0], *(units[x] for x in own)])))
        else:
            images.append(units.get(name, (0,) * width))
    images += [unit_form(first_floor + i, width) for i in range(len(written.floors))]
    return _changed(written, images)._replace(
        names=names,
        summed=tuple(names.index(written.names[i - 1]) + 1 for i in written.summed),
        parameters=tuple(i for i, name in enumerate(names, 1) if name in parameters),
    )


def _avoiding(written: Written, taken: Collection[str]) -> Written:
    r"""
    Return the sum with a new name for each variable that is no parameter and whose name is ``taken``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import _avoiding
        sage: _avoiding(FermionicSum([[1]]).written(), ["n", "n2"]).names
        ('n3',)
    """
    names = list(written.names)
    for i, name in enumerate(names):
        if name in taken and i + 1 not in written.parameters:
            candidates = (f"{name.rstrip('0123456789')}{k}" for k in count(2))
            names[i] = next(new for new in candidates if new not in taken and new not in names)
    return written._replace(names=tuple(names))


def substituted(written: Written, values: Mapping[str, tuple[Names, Affine]], new: Sequence[str] = ()) -> Written:
    r"""
    Return the sum with linear forms for some parameters; their variables, and the names ``new``, become parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import substituted
        sage: F = FermionicSum([[1]], constant=SR("L"), parameters="L")
        sage: FermionicSum(substituted(F.written(), {"L": (("n",), (1, 2))}))
        Sum over n2 >= 0 of q^(n2^2 + 2*n + 1) / (q)_n2
    """
    old = parameter_names(written)
    values = {name: value for name, value in values.items() if name in old}
    new = [*new, *(name for own, _ in values.values() for name in own)]
    written = _avoiding(written, new)
    names = dict.fromkeys([*(name for name in written.names if name not in values or name in new), *new])
    written = _in_names(written, tuple(names), {*old, *new}, values)
    # A condition that has become true need not be shown any more.
    return written._replace(
        congruences=tuple((row, m) for row, m in written.congruences if any(row[1:]) or QQ(row[0]) / m not in ZZ),
        equations=tuple(row for row in written.equations if any(row)),
        inequalities=tuple(row for row in written.inequalities if any(row[1:]) or row[0] < 0),
    )


def _without_spare_names(written: Written) -> Written:
    r"""
    Return the sum in its summation variables and parameters only.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import _without_spare_names
        sage: _without_spare_names(FermionicSum(polygens(QQ, "m, n")[1]^2).written()).names
        ('n',)
    """
    names = tuple(written.names[i - 1] for i in sorted((*written.summed, *written.parameters)))
    return written if names == written.names else _in_names(written, names, parameter_names(written), {})


def has_whole_sign(formula: Formula) -> bool:
    r"""
    Return whether the other conditions of a sum make its sign an integer.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import has_whole_sign
        sage: has_whole_sign(FermionicSum([[1]], sign=[1/2], congruences=[([1], 2)]).formula())
        True
    """
    if denominator_of(formula.sign) == 1:
        return True
    return is_whole(formula.sign, conditions_of(formula)[0][1:], formula.inequalities)


def product(left: Written, right: Written) -> Written:
    r"""
    Return the product of two sums, which runs over the variables of both; they share their parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import product
        sage: FermionicSum(product(FermionicSum([[1]]).written(), FermionicSum([[2]]).written()))
        Sum over n, n2 >= 0 of q^(n^2 + 2*n2^2) / ((q)_n * (q)_n2)
    """
    parameters = {*parameter_names(left), *parameter_names(right)}
    left = _avoiding(_without_spare_names(left) if right.summed else left, parameters)
    right = _avoiding(_without_spare_names(right), left.names)
    names = tuple(dict.fromkeys((*left.names, *right.names)))
    left = _in_names(left, names, parameters, {}, (0, len(right.floors)))
    right = _in_names(right, names, parameters, {}, (len(left.floors), 0))
    a, b = left.formula, right.formula
    # Two signs that are no integers can add up to one, but each still leaves its terms out.
    signs = [x.sign for x, y in ((a, b), (b, a)) if denominator_of(y.sign) > 1 and not has_whole_sign(x)]
    stated = [(combined((m, row)), m) for row in signs for m in [denominator_of(row)]]
    formula = Formula(
        tuple(combined((1, x), (1, y)) for x, y in zip(a.exponent, b.exponent)),
        a.factors + b.factors,
        (*a.wholes, *b.wholes, *signs),
        a.inequalities + b.inequalities,
        combined((1, a.sign), (1, b.sign)),
        combined((1, a.z), (1, b.z)),
        a.bilateral + b.bilateral,
    )
    return Written(
        names,
        left.summed + right.summed,
        left.parameters,
        left.floors + right.floors,
        formula,
        (*left.congruences, *right.congruences, *stated),
        left.equations + right.equations,
        left.inequalities + right.inequalities,
        multiplied(left.coefficient, right.coefficient),
        lcm(left.denominator, right.denominator),
        left.defaults & (right.defaults | {"variables"}),
    )


def times_monomial(written: Written, monomial: Written) -> Written:
    r"""
    Return a sum times a monomial. A denominator that was the least possible stays so, and may thus fall.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import product, times_monomial
        sage: root = FermionicSum([], 0, 1/2).written()
        sage: times_monomial(root, root).denominator, product(root, root).denominator
        (1, 2)
    """
    result = product(written, monomial)
    if "denominator" in written.defaults and written.denominator == least_denominator(written.formula):
        return result._replace(denominator=least_denominator(result.formula))
    return result


def with_z(written: Written, sign: int, power_of_q: tuple[Names, Affine], power_of_z: int) -> Written:
    r"""
    Return the sum with `\pm q^a z^b` in place of `z`, where `a` is a linear form in parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import with_z
        sage: FermionicSum(with_z(FermionicSum([[1]], z=[1]).written(), -1, ((), (1,)), 2))
        Sum over n >= 0 of (-1)^n * z^(2*n) * q^(n^2 + n) / (q)_n
    """
    own, row = power_of_q
    written = substituted(written, {}, own)
    formula, columns = written.formula, [0, *(written.names.index(name) + 1 for name in own)]
    root = 1 if is_whole(formula.z, *conditions_of(formula)) else denominator_of(formula.z)
    if root > 1 and sign < 0:
        power = expression(written, monomials_of(formula.z))
        raise ValueError(f"z cannot take a minus sign, as its power {power} may be no integer; give the congruence")
    a = combined(*((c, unit_form(i, len(formula.z))) for c, i in zip(row, columns)))
    factors = [
        f._replace(start=combined((1, f.start), (f.z, a)), sign=f.sign * sign ** (f.z % 2), z=f.z * power_of_z)
        if isinstance(f, Symbol)
        else f
        for f in formula.factors
    ]
    formula = formula._replace(
        exponent=plus_product(formula.exponent, 1, a, formula.z),
        factors=tuple(factors),
        sign=combined((1, formula.sign), (1, formula.z)) if sign < 0 else formula.sign,
        z=combined((power_of_z, formula.z)),
    )
    if denominator_of(written.formula.z) > 1 and not has_whole_sign(written.formula):
        # The old sign must still leave out the terms at which it is no integer.
        old, m = written.formula.sign, denominator_of(written.formula.sign)
        formula = formula._replace(wholes=(*formula.wholes, old))
        written = written._replace(congruences=(*written.congruences, (combined((m, old)), m)))
    return written._replace(
        formula=formula, denominator=lcm(written.denominator, denominator_of(QQ(c) / root for c in row))
    )


def without_z(written: Written) -> Written:
    r"""
    Return the terms with `z^0` of a sum that has no negative power of `z`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import without_z
        sage: FermionicSum(without_z(FermionicSum([[1]], z=[1]).written()))
        Sum over n >= 0; n = 0 of q^(n^2) / (q)_n
    """
    formula = written.formula
    equations = (formula.z,) if any(formula.z) else ()
    formula = formula._replace(
        factors=tuple(f._replace(power=0, z=0) if isinstance(f, Symbol) and f.z else f for f in formula.factors),
        inequalities=(*formula.inequalities, *equations, *(combined((-1, row)) for row in equations)),
        z=combined((0, formula.z)),
    )
    return written._replace(formula=formula, equations=written.equations + equations)


def _residue_classes(written: Written) -> list[Written]:
    r"""
    Return sums with no floor that add up to this one.

    A floor is its argument less a fractional part, which has finitely many values.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import _residue_classes
        sage: F = FermionicSum([[1]], sign=SR("floor(n/2)"))
        sage: [case.formula.sign for case in _residue_classes(F.written())]
        [(0, 1/2, 0), (-1/2, 1/2, 0)]
    """
    width, used = len(written.formula.sign), used_columns(written.formula, written.floors, written.coefficient)
    units = [unit_form(i, width) for i in range(width)]
    cases = [written]
    for column, argument in reversed(list(enumerate(written.floors, len(written.names) + 1))):
        if column not in used:
            continue
        d = denominator_of(argument[1:])
        integer(d * len(cases), "the number of cases into which the sum splits", 0, MAX_PIECES)
        least = argument[0] - QQ(argument[0] * d).floor() / d
        old, cases = cases, []
        for case in old:
            for j in range(d):
                value = combined((1, argument), plus=-least - QQ((j, d)))
                new = _changed(case, [*units[:column], value, *units[column + 1 :]])
                formula = new.formula._replace(wholes=(*new.formula.wholes, value))
                if solutions(formula.wholes[len(written.formula.wholes) :], (), width) is not None:
                    cases.append(new._replace(formula=formula))
    return cases


def formulas_of(written: Written, parameters: Sequence[str]) -> list[Formula]:
    r"""
    Return formulas in the summation variables and then the ``parameters``, which add up to the sum.

    There is one for each residue class of the floors and each monomial of the coefficient.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.written import formulas_of
        sage: F = FermionicSum([[1]], coefficient=SR("2*n + 1"))
        sage: [(formula.coefficient, formula.multipliers) for formula in formulas_of(F.written(), ["L"])]
        [(1, ()), (2, ((0, 1, 0),))]
    """
    width = len(written.formula.sign)
    if len(written.summed) == width - 1 and not parameters and written.coefficient == UNIT:
        return [written.formula]
    own = dict(zip(parameter_names(written), written.parameters))
    columns = [0, *written.summed, *(own.get(name) for name in parameters)]
    result = []
    for case in _residue_classes(written) if written.floors else [written]:
        formula = mapped(case.formula, lambda row: tuple(0 if i is None else row[i] for i in columns))
        formula = formula._replace(bilateral=tuple(map(columns.index, formula.bilateral)), parameters=len(parameters))
        for indices, c in case.coefficient:
            multipliers = tuple(unit_form(columns.index(i), len(columns)) for i in indices)
            result.append(formula._replace(coefficient=c, multipliers=multipliers))
    return result
