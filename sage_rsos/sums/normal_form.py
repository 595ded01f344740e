r"""
When two sums are equal

Equality is formal, as no algorithm decides whether two sums have the same series. A formula is a product of
sums in separate groups of variables, and of a part that is not summed. Its *key* is the multiset of these,
with a variable known only by its place in its group. So the key is the same for ``F * G`` and ``G * F``.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from sage_rsos.sums.cases import cases_of
from sage_rsos.sums.forms import Affine, modulo
from sage_rsos.sums.formula import Formula, all_forms_of, independent_groups, mapped_factor, parameter_names
from sage_rsos.sums.lattice_points import has_whole_sign


def _part_key(formula: Formula, group: Sequence[int], parameters: dict[int, str]) -> Hashable:
    r"""
    Return the key of the sum over one ``group`` of variables; with none, that of the part that is not summed.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.normal_form import _part_key
        sage: formula = FermionicSum([[1, 0], [0, 1]]).formula()
        sage: _part_key(formula, [1], {}) == _part_key(formula, [2], {})
        True
    """
    fixed = {0: "", **parameters}
    labels = {**fixed, **{i: str(place) for place, i in enumerate(group)}}
    own = group or fixed

    def sparse(row: Affine, columns: Any = labels) -> Hashable:
        return frozenset((labels[i], row[i]) for i in columns if row[i])

    def belongs(*rows: Affine) -> bool:
        involved = any(row[i] for row in rows for i in group or formula.summed)
        return involved if group else not involved

    return (
        len(group),
        frozenset((labels[i], sparse(formula.exponent[i])) for i in own if any(formula.exponent[i][j] for j in labels)),
        sparse(formula.sign, own),
        sparse(formula.z, own),
        frozenset(labels[i] for i in formula.bilateral if i in group),
        frozenset(Counter(sparse(row) for row in formula.multipliers if belongs(row)).items()),
        frozenset(Counter(mapped_factor(f, sparse) for f in formula.factors if belongs(*all_forms_of(f))).items()),
        frozenset(sparse(row) for row in formula.wholes if belongs(row)),
        frozenset(sparse(row) for row in formula.inequalities if belongs(row)),
    )


def normal_form(formula: Formula) -> dict[Hashable, Any]:
    r"""
    Return a sum as the coefficients of keys.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.normal_form import normal_form
        sage: list(normal_form(FermionicSum([[1]], sign=1, coefficient=3).formula()).values())
        [-3]
    """
    parameters, table = dict(enumerate(parameter_names(formula), len(formula.summed) + 1)), dict[Hashable, Any]()
    for case in cases_of(formula):
        wholes = [modulo(row, 1) for row in case.wholes]
        if not has_whole_sign(case):
            wholes.append(modulo(case.sign, 1))
        constant, *rest = modulo(case.sign, 2)
        negated = constant >= 1
        case = case._replace(
            congruences=tuple((row, 1) for row in wholes if any(row)),
            equations=(),
            inequalities=tuple(row for row in case.nonnegative if any(row[1:]) or row[0] < 0),
            sign=(constant - 1 if negated else constant, *rest),
        )
        key = frozenset(
            Counter(_part_key(case, group, parameters) for group in [[], *independent_groups(case)]).items()
        )
        table[key] = table.get(key, 0) + (-case.coefficient if negated else case.coefficient)
    return {key: c for key, c in table.items() if c}
