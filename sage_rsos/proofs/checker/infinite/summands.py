r"""
What the theorems need to know of a sum, and the changes that leave it as it is

A *case* is a :class:`~sage_rsos.sums.formula.Formula` with no floor, polynomial, trinomial or `z`, as the method
``formulas`` of a sum returns it. A list of cases stands for their sum.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.proofs.checker.regions import first_range
from sage_rsos.sums.expand.rewriting import plain_formulas
from sage_rsos.sums.forms import UNIT, Affine, combined, plus_product, unit_form
from sage_rsos.sums.formula import Formula, Symbol, changed, forms_of, support
from sage_rsos.sums.lattice_points import has_term, is_whole
from sage_rsos.sums.tidying import region
from sage_rsos.util.rationals import cleared, number

#: The sum 1, over no variables.
ONE = Formula((), (), (), (), (), ((0,),), (0,), (0,), (), UNIT, (), (), ())


def constant(value: Any, case: Formula) -> Affine:
    r"""
    Return a number as a form in the variables of a case.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import constant
        sage: constant(1/2, FermionicSum([[1]]).formula())
        (1/2, 0)
    """
    return (number(value),) + (0,) * (len(case.sign) - 1)


def times(case: Formula, *factors: Any, c: Any = 1, sign: Any = None, power: Sequence[Any] = ()) -> Formula:
    r"""
    Return a case with its term multiplied by the ``factors``, the number ``c``, `(-1)^{sign}` and a power of `q`.

    The ``power`` is a sum of products, each given as (number, form, form). The ``sign`` must be whole at each term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import times
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([times(FermionicSum([[1]]).formula(), sign=(0, 1), power=[(2, (0, 1), (1, 1))])])
        Sum over n >= 0 of (-1)^n * q^(3*n^2 + 2*n) / (q)_n
    """
    exponent = case.exponent
    for multiple, first, second in power:
        exponent = plus_product(exponent, multiple, first, second)
    return case._replace(
        exponent=exponent,
        sign=case.sign if sign is None else combined((1, case.sign), (1, sign)),
        factors=(*case.factors, *factors),
        coefficient=case.coefficient * c,
    )


def in_variables(
    case: Formula, images: Sequence[Affine], names: Sequence[str], bilateral: Iterable[str] = (), parameters: int = 0
) -> Formula:
    r"""
    Return a case with the ``images``, which are forms in new variables, in place of its variables.

    The last of the new ``names`` are so many ``parameters``. The caller answers for the range of the new sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import in_variables
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([in_variables(FermionicSum([[1]]).formula(), [(0, 2)], ["k"])])
        Sum over k >= 0 of q^(4*k^2) / (q)_(2*k)
    """
    columns, summed = range(1, len(names) + 1), len(names) - parameters
    return changed(case, [unit_form(0, len(names) + 1), *images])._replace(
        names=tuple(names),
        summed=tuple(columns[:summed]),
        parameters=tuple(columns[summed:]),
        bilateral=tuple(i for i in columns if names[i - 1] in bilateral),
    )


def bounds_of(case: Formula) -> list[Affine]:
    r"""
    Return forms with integer coefficients that are at least 0 at each term; `n \ge 0` is among them.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import bounds_of
        sage: n = polygen(QQ, "n")
        sage: bounds_of(FermionicSum(n^2, factors=[], inequalities=[2 - n/3]).formula())
        [(6, -1), (0, 1)]
    """
    return [tuple(cleared(row)[0]) for row in region(case)]


def has_finitely_many_terms(case: Formula, size: Affine | None = None) -> bool:
    r"""
    Return whether the inequalities leave finitely many terms, or finitely many at each value of a form ``size``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import has_finitely_many_terms
        sage: case = FermionicSum([[1, 0], [0, 1]]).formula()
        sage: [has_finitely_many_terms(case, size) for size in (None, (0, 1, 0), (0, 1, 2), (0, 1, -1))]
        [False, False, True, False]
    """
    rows = bounds_of(case)
    if size is not None:
        rows += [tuple(cleared(combined((sign, size)))[0]) for sign in (1, -1)]
    # Without their constants, the inequalities must leave no direction.
    for i in case.summed:
        low, high = first_range([(0, *row[i:], *row[1:i]) for row in rows], len(case.summed)) or (0, 0)
        if low == -Infinity or high == Infinity:
            return False
    return True


def is_empty(case: Formula) -> bool:
    r"""
    Return whether a case has no term, or only terms with the factor `1 - q^0`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.summands import is_empty
        sage: case = FermionicSum([[1]]).formula()
        sage: is_empty(case), is_empty(case.where(wholes=[(1/2, 1)]))
        (False, True)
    """
    return not any(map(has_term, plain_formulas(case)))


def tidied(case: Formula) -> Formula:
    r"""
    Return a case with like symbols joined, and without conditions that plainly follow from the others.

    No term may divide by zero, and a parameter is taken to be at least 0. A symbol that cancels leaves its conditions.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.checker.infinite.summands import tidied
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: n = polygen(QQ, "n")
        sage: F = FermionicSum(n^2, factors=[Pochhammer(n - 1), Pochhammer(n - 1, power=1)])
        sage: as_sum([tidied(F.formula())])
        Sum over n >= 1 of q^(n^2)
    """
    powers: Counter[Symbol] = Counter()
    for f in case.factors:
        if isinstance(f, Symbol):
            powers[f._replace(power=0)] += f.power
    for f in [f for f, power in powers.items() if not power]:
        case = case.where(*support(f), wholes=forms_of(f))
    symbols = [f._replace(power=power) for f, power in powers.items() if power]
    case = case._replace(factors=(*symbols, *(f for f in case.factors if not isinstance(f, Symbol))))

    # A condition stays unless the factors that have it are 0 where it fails, as a reader takes them to be.
    zeros = [f for f in case.factors if not isinstance(f, Symbol) or (f.power < 0 < f.sign and f.start[0] == f.step)]
    given = {row for f in zeros for row in support(f)}
    given -= {row for f in case.factors if f not in zeros for row in support(f)}
    inequalities = [
        row
        for row in dict.fromkeys(case.inequalities)
        if row not in given and (min(row) < 0 or any(row[i] for i in case.bilateral))
    ]
    kept = case._replace(inequalities=tuple(inequalities), congruences=())
    for congruence, row in zip(case.congruences, case.wholes):
        if not is_whole(row, kept.wholes, ()):
            kept = kept._replace(congruences=(*kept.congruences, congruence))
    return kept
