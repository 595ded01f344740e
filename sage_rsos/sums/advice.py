r"""
Warnings about terms that a sum leaves out

Each rule here is documented, but differs from what the same formula means in print.
A parameter is taken to be at least 0 here, as it nearly always is.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.sums.factors import public_factor
from sage_rsos.sums.forms import Affine, combined, monomials_of, unit_form
from sage_rsos.sums.formula import Formula, Symbol, expression, forms_of, support
from sage_rsos.sums.lattice_points import has_whole_sign, is_whole
from sage_rsos.sums.polyhedra import is_contradictory
from sage_rsos.util.rationals import cleared, denominator_of


def can_be_negative(row: Affine, formula: Formula) -> bool:
    r"""
    Return whether an integer form may be negative where the conditions and the factors allow a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.advice import can_be_negative
        sage: can_be_negative((-1, 1), FermionicSum([[1]]).formula())
        True
    """
    if not formula.bilateral and not formula.floors and min(row) >= 0:
        return False
    rows = [combined((-1, row), plus=-1), *formula.nonnegative]
    rows += [form for f in formula.factors if drops_nothing(f) for form in support(f)]
    signed = list(formula.bilateral)
    for column, argument in enumerate(formula.floors, len(formula.names) + 1):
        part = combined((1, argument), (-1, unit_form(column, len(row))))
        rows += [part, combined((-1, part), plus=1 - QQ((1, denominator_of(argument))))]
        signed.append(column)
    # A variable of either sign is the difference of two others.
    split = [cleared([*form, *(-form[i] for i in signed)])[0] for form in rows]
    return not is_contradictory(split, len(split[0]) - 1)


def drops_nothing(f: Any) -> bool:
    r"""
    Return whether a factor's standard value is 0 wherever it gives no term.

    EXAMPLES::

        sage: from sage_rsos.sums.advice import drops_nothing
        sage: from sage_rsos.sums.formula import Symbol
        sage: drops_nothing(Symbol((0, 1), (1, 0), 1, 1, -1)), drops_nothing(Symbol((0, 1), (1, 0), 1, 1, 1))
        (True, False)
    """
    if not isinstance(f, Symbol) or f.extended or f.length is None:
        return True
    return f.power < 0 and (f.start[0], f.sign, f.z) == (f.step, f.base_sign, 0) and not any(f.start[1:])


def advice(formula: Formula) -> Iterator[str]:
    r"""
    Iterate over the warnings that a sum deserves.

    EXAMPLES::

        sage: from sage_rsos.sums.advice import advice
        sage: from sage_rsos.sums.definition import read_sum
        sage: list(advice(read_sum([[1]], inequalities=[[1, 100]])[0]))
        ['the inequality n + 100 >= 0 has no effect, as every variable starts at 0; list in bilateral those
        that may be negative']
    """

    def shown(row: Affine) -> Any:
        return expression(formula, monomials_of(row))

    # A binomial whose entries are no integers is 0 in print too.
    stated = [*formula.wholes, *(row for f in formula.factors if not isinstance(f, Symbol) for row in forms_of(f))]
    for f in formula.factors:
        if not drops_nothing(f) and can_be_negative(f.length, formula):
            length = shown(f.length)
            yield (
                f"the terms with {length} < 0 are left out, as {public_factor(f, shown)} has a negative length there; "
                f"give the symbol extended=True for its standard value, or add {length} to the inequalities"
            )
        if isinstance(f, Symbol) and f.length is not None and not is_whole(f.length, stated, formula.nonnegative):
            length = shown(f.length)
            yield (
                f"the terms at which the length {length} of a Pochhammer symbol is no integer are left out; to round "
                f"it down write floor({length}), as // does not round a polynomial, and to leave them out on purpose "
                "give the congruence"
            )
    from_zero = set(formula.summed) - set(formula.bilateral)
    for row in formula.inequalities:
        used = [i for i in range(1, len(row)) if row[i]]
        if used and min(row) >= 0 and from_zero.issuperset(used) and (used[1:] or row[0] >= row[used[0]]):
            yield (
                f"the inequality {shown(row)} >= 0 has no effect, as every variable starts at 0; "
                "list in bilateral those that may be negative"
            )
    if not has_whole_sign(formula):
        yield (
            f"the terms at which the sign {shown(formula.sign)} is no integer are left out; to round it down "
            f"write floor({shown(formula.sign)}), and to leave them out on purpose give the congruence"
        )
