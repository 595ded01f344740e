r"""
Products of sums, and linear forms in place of parameters
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import count
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import (
    MAX_VARIABLES,
    Affine,
    Names,
    combined,
    multiplied,
    unit_form,
)
from sage_rsos.sums.formula import (
    Formula,
    changed,
    least_denominator,
    parameter_names,
)
from sage_rsos.sums.lattice_points import has_whole_sign
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import denominator_of


def _in_names(
    formula: Formula,
    names: Names,
    parameters: Collection[str],
    values: Mapping[str, Any],
    floors: tuple[int, int] = (0, 0),
) -> Formula:
    r"""
    Return the sum in the columns of other ``names``, with a linear form for each name in ``values``.

    Such a form is a pair (its names, affine form). ``floors`` has the numbers of new columns before
    and after those of the sum's own floors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import _in_names
        sage: _in_names(FermionicSum([[1]], sign=[1]).formula(), ("L", "n"), ["L"], {}).sign
        (0, 0, 1)
    """
    integer(len(names), "the number of variables", 0, MAX_VARIABLES)
    first_floor = 1 + len(names) + floors[0]
    width = first_floor + len(formula.floors) + floors[1]
    units = {name: unit_form(i, width) for i, name in enumerate(names, 1)}
    images = [unit_form(0, width)]
    for name in formula.names:
        if name in values:
            own, row = values[name]
            images.append(combined(*zip(row, [images[0], *(units[x] for x in own)])))
        else:
            images.append(units.get(name, (0,) * width))
    images += [unit_form(first_floor + i, width) for i in range(len(formula.floors))]
    return changed(formula, images)._replace(
        names=names,
        summed=tuple(images[i].index(1) for i in formula.summed),
        bilateral=tuple(images[i].index(1) for i in formula.bilateral),
        parameters=tuple(i for i, name in enumerate(names, 1) if name in parameters),
    )


def _avoiding(formula: Formula, taken: Collection[str]) -> Formula:
    r"""
    Return the sum with a new name for each variable that is no parameter and whose name is ``taken``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import _avoiding
        sage: _avoiding(FermionicSum([[1]]).formula(), ["n", "n2"]).names
        ('n3',)
    """
    names = list(formula.names)
    for i, name in enumerate(names):
        if name in taken and i + 1 not in formula.parameters:
            candidates = (f"{name.rstrip('0123456789')}{k}" for k in count(2))
            names[i] = next(new for new in candidates if new not in taken and new not in names)
    return formula._replace(names=tuple(names))


def substituted(formula: Formula, values: Mapping[str, tuple[Names, Affine]], new: Sequence[str] = ()) -> Formula:
    r"""
    Return the sum with linear forms for some parameters; their variables, and the names ``new``, become parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import substituted
        sage: F = FermionicSum([[1]], constant=SR("L"), parameters="L")
        sage: FermionicSum(substituted(F.formula(), {"L": (("n",), (1, 2))}))
        Sum over n2 >= 0 of q^(n2^2 + 2*n + 1) / (q)_n2
    """
    old = parameter_names(formula)
    values = {name: value for name, value in values.items() if name in old}
    new = [*new, *(name for own, _ in values.values() for name in own)]
    formula = _avoiding(formula, new)
    names = dict.fromkeys([*(name for name in formula.names if name not in values or name in new), *new])
    formula = _in_names(formula, tuple(names), {*old, *new}, values)
    # A condition that has become true need not be shown any more.
    return formula._replace(
        congruences=tuple((row, m) for row, m in formula.congruences if any(row[1:]) or QQ(row[0]) / m not in ZZ),
        equations=tuple(row for row in formula.equations if any(row)),
        inequalities=tuple(row for row in formula.inequalities if any(row[1:]) or row[0] < 0),
    )


def without_spare_names(formula: Formula) -> Formula:
    r"""
    Return the sum in its summation variables and parameters only.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import without_spare_names
        sage: without_spare_names(FermionicSum(polygens(QQ, "m, n")[1]^2).formula()).names
        ('n',)
    """
    names = tuple(formula.names[i - 1] for i in sorted((*formula.summed, *formula.parameters)))
    return formula if names == formula.names else _in_names(formula, names, parameter_names(formula), {})


def product(left: Formula, right: Formula) -> Formula:
    r"""
    Return the product of two sums, which runs over the variables of both; they share their parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import product
        sage: FermionicSum(product(FermionicSum([[1]]).formula(), FermionicSum([[2]]).formula()))
        Sum over n, n2 >= 0 of q^(n^2 + 2*n2^2) / ((q)_n * (q)_n2)
    """
    parameters = {*parameter_names(left), *parameter_names(right)}
    left = _avoiding(without_spare_names(left) if right.summed else left, parameters)
    right = _avoiding(without_spare_names(right), left.names)
    names = tuple(dict.fromkeys((*left.names, *right.names)))
    left = _in_names(left, names, parameters, {}, (0, len(right.floors)))
    right = _in_names(right, names, parameters, {}, (len(left.floors), 0))
    # Two signs that are no integers can add up to one, but each still leaves its terms out.
    signs = [x.sign for x, y in ((left, right), (right, left)) if denominator_of(y.sign) > 1 and not has_whole_sign(x)]
    return left._replace(
        summed=left.summed + right.summed,
        bilateral=left.bilateral + right.bilateral,
        floors=left.floors + right.floors,
        exponent=tuple(combined((1, x), (1, y)) for x, y in zip(left.exponent, right.exponent)),
        sign=combined((1, left.sign), (1, right.sign)),
        z=combined((1, left.z), (1, right.z)),
        factors=left.factors + right.factors,
        polynomial=multiplied(left.polynomial, right.polynomial),
        congruences=left.congruences + right.congruences,
        equations=left.equations + right.equations,
        inequalities=left.inequalities + right.inequalities,
        denominator=lcm(left.denominator, right.denominator),
        defaults=left.defaults & (right.defaults | {"variables"}),
    ).where(wholes=signs)


def times_monomial(formula: Formula, monomial: Formula) -> Formula:
    r"""
    Return a sum times a monomial. A denominator that was the least possible stays so, and may thus fall.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.operations import product, times_monomial
        sage: root = FermionicSum([], 0, 1/2).formula()
        sage: times_monomial(root, root).denominator, product(root, root).denominator
        (1, 2)
    """
    result = product(formula, monomial)
    if "denominator" in formula.defaults and formula.denominator == least_denominator(formula):
        return result._replace(denominator=least_denominator(result))
    return result
