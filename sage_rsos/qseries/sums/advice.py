r"""
Warnings about terms that a sum leaves out

Each rule here is documented, but differs from what the same formula means in print.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.qseries.sums.bounds import is_contradictory
from sage_rsos.qseries.sums.factors import public_factor
from sage_rsos.qseries.sums.forms import Affine, as_polynomial, cleared, combined
from sage_rsos.qseries.sums.plain import Binomial, Formula, Symbol, forms_of, support


def _can_be_negative(row: Affine, formula: Formula) -> bool:
    r"""
    Return whether an integer form may be negative where the conditions and the other factors allow a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.advice import _can_be_negative
        sage: _can_be_negative((-1, 1), FermionicSum([[1]]).formula())
        True
    """
    if not formula.bilateral and min(row) >= 0:
        return False
    rows = [combined((-1, row), plus=-1), *formula.inequalities]
    rows += [form for f in formula.factors if _drops_nothing(f) for form in support(f)]
    # A bilateral variable is the difference of two others.
    split = [cleared([*form, *(-form[i] for i in formula.bilateral)])[0] for form in rows]
    return not is_contradictory(split, len(split[0]) - 1)


def _drops_nothing(f: Symbol | Binomial) -> bool:
    r"""
    Return whether a factor's standard value is 0 wherever it gives no term.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.advice import _drops_nothing
        sage: from sage_rsos.qseries.sums.plain import Symbol
        sage: _drops_nothing(Symbol((0, 1), (1, 0), 1, 1, -1)), _drops_nothing(Symbol((0, 1), (1, 0), 1, 1, 1))
        (True, False)
    """
    if isinstance(f, Binomial) or f.extended or f.length is None:
        return True
    return f.power < 0 and (f.start[0], f.sign, f.z) == (f.step, f.base_sign, 0) and not any(f.start[1:])


def _is_whole(form: Affine, formula: Formula) -> bool:
    r"""
    Return whether the conditions and the factors plainly make ``form`` an integer.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.advice import _is_whole
        sage: _is_whole((0, 1/2), FermionicSum([[1]], congruences=[([1], 2)]).formula())
        True
    """
    known = [*formula.wholes, *(row for f in formula.factors for row in forms_of(f))]
    scale = cleared([c for row in (form, *known) for c in row])[1]
    known += [
        combined((QQ((1, scale)), row)) for row in formula.inequalities if combined((-1, row)) in formula.inequalities
    ]
    scale = cleared([c for row in (form, *known) for c in row])[1]
    lattice = (scale * matrix(QQ, known or [(0,) * len(form)]).stack(matrix.identity(QQ, len(form)))).change_ring(ZZ)
    return scale * vector(QQ, form) in lattice.row_module()


def advice(formula: Formula, inequalities: Sequence[Affine], ring: Callable[[], Any]) -> Iterator[str]:
    r"""
    Iterate over the warnings that a sum deserves; ``ring`` makes the ring to print its forms in.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.advice import advice
        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: list(advice(FermionicSum([[1]]).formula(), [(100, 1)], lambda: ring_of("n")))
        ['the inequality n + 100 >= 0 has no effect, as every variable starts at 0; list in bilateral those
        that may be negative']
    """
    for f in formula.factors:
        if not _drops_nothing(f) and _can_be_negative(f.length, formula):
            length = as_polynomial(f.length, ring())
            yield (
                f"the terms with {length} < 0 are left out, as {public_factor(f, ring())} has a negative length there; "
                f"give the symbol extended=True for its standard value, or add {length} to the inequalities"
            )
    for row in inequalities:
        used = [i for i in range(1, len(row)) if row[i]]
        if used and min(row) >= 0 and not set(used) & set(formula.bilateral) and (used[1:] or row[0] >= row[used[0]]):
            yield (
                f"the inequality {as_polynomial(row, ring())} >= 0 has no effect, as every variable starts at 0; "
                "list in bilateral those that may be negative"
            )
    if cleared(formula.sign)[1] > 1 and not _is_whole(formula.sign, formula):
        sign = as_polynomial(formula.sign, ring())
        yield (
            f"the terms at which the sign {sign} is no integer are left out; for (-1)^floor(...) add one sum "
            "for each residue, and to leave them out on purpose give the congruence"
        )
