r"""
A sum as cases with no floor and no polynomial

The evaluators, the prover and equality all take a sum case by case. There is a case for each residue class of the
floors and each monomial of the polynomial. Its columns are the summation variables, and then the parameters.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.sums.expand.rewriting import without_trinomials
from sage_rsos.sums.forms import UNIT, collected, combined, monomials_of, multiplied, unit_form
from sage_rsos.sums.formula import MAX_CASES, Formula, changed, parameter_names, selected, used_columns
from sage_rsos.sums.lattice_points import solutions
from sage_rsos.sums.operations import substituted
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import denominator_of


def _residue_classes(formula: Formula) -> list[Formula]:
    r"""
    Return sums that use no floor and add up to this one.

    If the linear part of `f` has the denominator `d`, the fractional part of `f` is `r + j/d` for a fixed `r < 1/d`
    and one `j` in `0..d - 1`. That is the `j` for which `f - r - j/d` is an integer, and this is then the floor.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.cases import _residue_classes
        sage: F = FermionicSum([[1]], sign=SR("floor(n/2)"))
        sage: [case.sign for case in _residue_classes(F.formula())]
        [(0, 1/2, 0), (-1/2, 1/2, 0)]
    """
    width, used = len(formula.sign), used_columns(formula)
    units = [unit_form(i, width) for i in range(width)]
    cases = [formula]
    for column, argument in reversed(list(enumerate(formula.floors, len(formula.names) + 1))):
        if column not in used:
            continue
        d = denominator_of(argument[1:])
        integer(d * len(cases), "the number of cases into which the sum splits", 0, MAX_CASES)
        r = argument[0] - QQ(argument[0] * d).floor() / d
        old, cases = cases, []
        for case in old:
            for j in range(d):
                value = combined((1, argument), plus=-r - QQ((j, d)))
                new = changed(case, [*units[:column], value, *units[column + 1 :]])
                new = new._replace(congruences=(*new.congruences, (value, 1)))
                if solutions(new.wholes[len(formula.congruences) :], (), width) is not None:
                    cases.append(new)
    return cases


def cases_of(formula: Formula, parameters: Sequence[str] | None = None) -> list[Formula]:
    r"""
    Return the cases of a sum, in its own parameters or in these, which must include them.

    Where the polynomial is 0 there is still a case, with the coefficient 0, since its terms may have no value.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.cases import cases_of
        sage: F = FermionicSum([[1]], coefficient=SR("2*n + 1"))
        sage: [(case.coefficient, case.multipliers) for case in cases_of(F.formula(), ["L"])]
        [(1, ()), (2, ((0, 1, 0),))]
    """
    if len(formula.summed) == len(formula.sign) - 1 and not parameters and formula.polynomial == UNIT:
        return [formula]
    own = parameter_names(formula)
    if parameters is None:
        parameters = own
    elif not set(parameters) <= set(own):
        formula = substituted(formula, {}, parameters)
    order = [*formula.summed, *(formula.names.index(name) + 1 for name in parameters)]
    result = []
    for part in _residue_classes(formula) if formula.floors else [formula]:
        case = selected(part._replace(polynomial=UNIT), order)
        for indices, c in part.polynomial or [((), 0)]:
            multipliers = tuple(unit_form(order.index(i) + 1, len(order) + 1) for i in indices)
            result.append(case._replace(coefficient=c, multipliers=multipliers))
    return result


def rejoined(cases: Iterable[Formula]) -> list[Formula]:
    r"""
    Return cases with polynomials again: those that differ only in their monomials become one.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.cases import cases_of, rejoined
        sage: F = FermionicSum([[1]], coefficient=SR("2*n + 1"))
        sage: FermionicSum(*rejoined(cases_of(F.formula()))) == F
        True
    """
    monomials: dict[Formula, list[Any]] = {}
    for case in cases:
        product = reduce(multiplied, map(monomials_of, case.multipliers), collected([((), case.coefficient)]))
        monomials.setdefault(case._replace(coefficient=1, multipliers=()), []).extend(product)
    return [case._replace(polynomial=collected(terms)) for case, terms in monomials.items()]


def written_out(formula: Formula, parameters: Sequence[str] | None = None) -> list[Formula]:
    r"""
    Return sums with no floor and no trinomial that add up to this one; their columns are those of :func:`cases_of`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Trinomial
        sage: from sage_rsos.sums.cases import written_out
        sage: FermionicSum(*written_out(FermionicSum([], factors=[Trinomial(4, 0, form="round")]).formula()))
        Sum over j1 >= 0 of q^(j1^2) * [4, j1] * [-j1 + 4, j1]
    """
    return rejoined(map(without_trinomials, cases_of(formula, parameters)))


def split_binomial(formula: Formula, index: int) -> tuple[Formula, Formula]:
    r"""
    Return the sum with an ordinary binomial for the extended one at ``index``, and the terms where that is `[-1, 0]`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.cases import split_binomial
        sage: F = FermionicSum([[1]], factors=[GaussianBinomial([1, -1], [1], extended=True)])
        sage: [FermionicSum(G).expand(3) for G in split_binomial(F.formula(), 0)]
        [O(q^3), 1 + O(q^3)]
    """
    before, f, after = formula.factors[:index], formula.factors[index], formula.factors[index + 1 :]
    corner = combined((1, f.top), plus=1), f.bottom
    return (
        formula._replace(factors=(*before, f._replace(extended=False), *after)),
        formula._replace(factors=before + after, equations=formula.equations + corner),
    )
