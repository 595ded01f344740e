r"""
From formulas to one series

Each formula is rewritten as plain ones, and each of those goes to Horner's rule or to the general
expansion. A formula that is a product of sums in separate variables is expanded factor by factor.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce
from operator import or_
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import POLYNOMIALS
from sage_rsos.qseries.rings import power_series
from sage_rsos.sums.bounds import Region, UnboundedSumError
from sage_rsos.sums.expand.horner import horner_sum
from sage_rsos.sums.expand.ordering import best_order
from sage_rsos.sums.expand.partial_sums import Expansion
from sage_rsos.sums.expand.piece import Piece, piece_of
from sage_rsos.sums.expand.rewriting import is_plain, plain_formulas, without_trinomials
from sage_rsos.sums.expand.series_in_z import Part, added, multiplied, series_of
from sage_rsos.sums.formula import (
    Binomial,
    Formula,
    Symbol,
    all_forms_of,
    has_z,
    independent_groups,
    powers_of,
    selected,
)
from sage_rsos.sums.lattice_points import has_term
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.rationals import denominator_of

#: With forms up to this long, expanding a plain sum block by block costs more than it saves.
_SMALL = 7


def _in_some_order(formula: Formula, denominator: int, prec: int | None, job: Callable[[Piece], Any]) -> Any:
    r"""
    Return ``job`` of the formula as a piece: in the best order of summation, or else in the given one.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _in_some_order
        sage: _in_some_order(FermionicSum([[1]]).formula(), 1, 10, lambda piece: piece.form)
        ((0, 0), (0, 2))
    """
    size, orders = len(formula.sign) - 1, [formula]
    # Choosing costs more than a small sum does.
    if (size > 3 or (size == 3 and (prec or 0) > 100)) and (order := best_order(formula)) != sorted(order):
        orders.insert(0, selected(formula, order))
    for ordered in orders:
        try:
            return job(piece_of(ordered, denominator))
        except UnboundedSumError as error:
            failure = error
    raise ValueError(*failure.args)


def _prepared(formula: Formula, denominator: int, prec: int | None, progress: bool) -> Any:
    r"""
    Return the result of Horner's rule, or else an expansion that is ready to run.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _prepared
        sage: _prepared(FermionicSum([[1]]).formula(), 1, 5, False)
        (0, [1, 1, 1, 1, 2])
    """

    def job(piece: Piece) -> Any:
        if prec is not None and not any([type(f) is Binomial and f.extended for f in formula.factors]):
            return horner_sum(piece, prec, progress) or Expansion(piece, prec)
        return Expansion(piece, prec)

    return _in_some_order(formula, denominator, prec, job)


def check_convergence(formula: Formula) -> None:
    r"""
    Raise an error unless a plain formula is seen to have finitely many terms below each power of `q`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import check_convergence
        sage: check_convergence(FermionicSum([[-1]]).formula())
        Traceback (most recent call last):
        ...
        ValueError: cannot bound the sum: its exponent must grow in every direction of summation, but
        its quadratic part is negative in some direction
    """
    denominator = denominator_of(powers_of(formula))
    _in_some_order(formula, denominator, None, lambda piece: Region(piece.form, piece.inequalities, 0))


def check_value(case: Formula) -> None:
    r"""
    Raise an error if a case with no parameter divides by zero, or is not seen to converge.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import check_value
        sage: check_value(FermionicSum([[0]]).formula())
        Traceback (most recent call last):
        ...
        ValueError: cannot bound the sum: ...
    """
    blocks = blocks_of(without_trinomials(case))
    try:
        for block in blocks:
            for plain in plain_formulas(block):
                check_convergence(plain)
    except ValueError:
        if not any(map(has_no_term, blocks)):
            raise


def _lowest_of_block(block: Formula, denominator: int) -> Any:
    r"""
    Return the least exponent of a term in one block, as a power of `q^{1/denominator}`, or ``None`` if it has none.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _lowest_of_block
        sage: _lowest_of_block(FermionicSum([[1]], inequalities=[[1, -30]]).formula(), 2)
        1800
    """

    def below(plain: Formula, limit: int) -> list[Any]:
        return _in_some_order(plain, denominator, limit, lambda piece: Expansion(piece, limit)).lowest_powers()

    # The work grows with the limit, so that starts low. Most sums start at their constant, or at 1.
    cases, constant = plain_formulas(block), int(QQ(block.exponent[0][0] * denominator / 2).floor())
    limit, has_terms = min(constant, 0) + 1, cache(lambda: any(map(has_term, cases)))
    while not (found := [power for plain in cases for power in below(plain, limit)]) and has_terms():
        doubled = constant + max(1, 2 * (limit - constant))
        limit = 1 if limit < 1 < doubled else doubled
    return min(found, default=None)


def lowest_power(cases: list[Formula], denominator: int) -> Any:
    r"""
    Return the least power of `q` at which a term of some cases starts, or ``None`` if there is no term.

    Terms may cancel, so their sum can start later.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import lowest_power
        sage: lowest_power([FermionicSum([[1, 0], [0, 1]], [-4, -1/2]).formula()], 2)
        -4
    """
    found = []
    for case in cases:
        blocks = blocks_of(without_trinomials(case))
        if len(blocks) == 1 or not any(map(has_no_term, blocks)):
            lows = [_lowest_of_block(block, denominator) for block in blocks]
            found += [] if None in lows else [QQ(sum(lows)) / denominator]
    return min(found, default=None)


def _exact_precision(expansions: list[Expansion]) -> tuple[int, int]:
    r"""
    Return a bound on the degree of a sum of rational functions, and a precision that shows if it is a polynomial.

    If the sum is `N/D` and agrees with a polynomial that far, the two differ by a multiple of `1/D`
    whose numerator has too low a degree to be anything but 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _exact_precision
        sage: from sage_rsos.sums.expand.partial_sums import Expansion
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: _exact_precision([Expansion(piece_of(FermionicSum([[1]], inequalities=[[-1, 2]]).formula(), 1), None)])
        (1, 5)
    """
    degree = max((d for expansion in expansions if (d := expansion.degree()) is not None), default=0)
    common = reduce(or_, (expansion.denominators() for expansion in expansions))
    return degree, degree + 1 + sum(exponent * power for (exponent, _), power in common.items())


@defers_interrupts
def _parts(formula: Formula, found: Any, prec: int | None, progress: bool) -> list[Part]:
    r"""
    Return the parts of a plain formula, from what :func:`_prepared` found.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _parts, _prepared
        sage: formula = FermionicSum([[1]]).formula()
        sage: _parts(formula, _prepared(formula, 1, 5, False), 5, False)
        [Part(z=0, power=0, coefficient=1, series=2*t^4 + t^3 + t^2 + t + 1)]
    """
    if isinstance(found, tuple):
        return [Part(0, found[0], formula.coefficient, POLYNOMIALS(found[1]))]
    return [Part(z, power, formula.coefficient, series) for z, power, series in found.total(prec, progress)]


def _whole_sum(formula: Formula, denominator: int, prec: int, progress: bool) -> list[Part]:
    r"""
    Return the parts of any formula, with all its variables summed together.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _whole_sum
        sage: [part.series for part in _whole_sum(FermionicSum([[1]], bilateral=True).formula(), 1, 5, False)]
        [t^4 + t + 1, t^3 + 1]
    """
    prepared = [(case, _prepared(case, denominator, prec, progress)) for case in plain_formulas(formula)]
    return [part for case, found in prepared for part in _parts(case, found, prec, progress)]


def blocks_of(formula: Formula) -> list[Formula]:
    r"""
    Return sums in separate variables whose product is the formula; the first has all that is constant.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import blocks_of
        sage: [block.exponent for block in blocks_of(FermionicSum([[1, 0], [0, 2]], 0, 3).formula())]
        [((6, 0), (0, 2)), ((0, 0), (0, 4))]
    """
    # A sign that need not be an integer is a condition too, and stays in one block.
    whole_sign = denominator_of(formula.sign) == 1
    groups = independent_groups(formula, formula.multipliers if whole_sign else (*formula.multipliers, formula.sign))
    if len(groups) < 2:
        return [formula]
    home = {i: index for index, group in enumerate(groups) for i in group}

    def place(*rows: Any) -> int:
        return next((home[i] for row in rows for i in home if row[i]), 0)

    blocks = []
    for index, group in enumerate(groups):
        block = formula._replace(
            factors=tuple(f for f in formula.factors if place(*all_forms_of(f)) == index),
            congruences=tuple((row, m) for row, m in formula.congruences if place(row) == index),
            equations=tuple(row for row in formula.equations if place(row) == index),
            inequalities=tuple(row for row in formula.inequalities if place(row) == index),
            multipliers=tuple(row for row in formula.multipliers if place(row) == index),
            sign=formula.sign if place(formula.sign) == index else (0, *formula.sign[1:]),
        )
        if index:
            first, *others = formula.exponent
            block = block._replace(exponent=((0, *first[1:]), *others), z=(0, *formula.z[1:]), coefficient=1)
        blocks.append(selected(block, group))
    return blocks


def _product_of_blocks(blocks: list[Formula], denominator: int, prec: int, progress: bool) -> list[Part]:
    r"""
    Return the parts of a product of sums.

    Each factor is expanded as much further as the negative powers of the others can lower its terms.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _product_of_blocks
        sage: _product_of_blocks([FermionicSum([[1]], 0, -1, factors=[]).formula()] * 2, 1, 3, False)
        [Part(z=0, power=-2, coefficient=1, series=2*t^4 + t^2 + 2*t + 1)]
    """

    @cache
    def expanded(block: Formula, size: int) -> list[Part]:
        return added(_whole_sum(block, denominator, size, progress and size > 0), size)

    depths = [max((int(QQ(-part.power).ceil()) for part in expanded(block, 0)), default=0) for block in blocks]
    total, to_come = None, sum(depths)
    for block, depth in zip(blocks, depths):
        factor = expanded(block, prec + sum(depths) - depth)
        to_come -= depth
        total = factor if total is None else multiplied(total, factor, prec + to_come)
    return total or []


def _by_blocks(formula: Formula, denominator: int, prec: int, progress: bool) -> list[Part]:
    r"""
    Return the parts of any formula, block by block if it has several.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import _by_blocks
        sage: _by_blocks(FermionicSum([[-1, 0], [0, 1]], inequalities=[[0, -1, -1]]).formula(), 1, 5, False)
        []
    """
    blocks = blocks_of(formula)
    if len(blocks) == 1:
        return _whole_sum(formula, denominator, prec, progress)
    try:
        return _product_of_blocks(blocks, denominator, prec, progress)
    except ValueError:
        # A pole or a divergence in one block is none of the sum if another block has no term.
        if any(map(has_no_term, blocks)):
            return []
        raise


def has_no_term(formula: Formula) -> bool:
    r"""
    Return whether a formula is known to have no term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import has_no_term
        sage: has_no_term(FermionicSum([[1]], equations=[[2, -1]], bilateral=True).formula())
        True
    """
    try:
        return not any(map(has_term, plain_formulas(formula)))
    except ValueError:
        return False


def _exact_sum(formulas: list[Formula], denominator: int, progress: bool) -> list[Part]:
    r"""
    Return the parts of a finite sum of rational functions, which must add up to a Laurent polynomial.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.expand.evaluation import _exact_sum
        sage: _exact_sum([FermionicSum([[1]], factors=[GaussianBinomial(2, [1])]).formula()], 1, False)
        [Part(z=0, power=0, coefficient=1, series=t^4 + t^2 + t + 1)]
    """
    cases = [case for formula in formulas for case in plain_formulas(formula)]
    symbols = [f for case in cases for f in case.factors if type(f) is Symbol]
    if any(f.length is None for f in symbols):
        raise ValueError("a Pochhammer symbol of infinite length is an infinite series, so a precision must be given")
    expansions = [_prepared(case, denominator, None, progress) for case in cases]
    degree, prec = _exact_precision(expansions) if any(f.power < 0 for f in symbols) else (None, None)
    parts = [part for case, found in zip(cases, expansions) for part in _parts(case, found, prec, progress)]
    if degree is not None:
        parts = added(parts, prec)
        if any(part.power + part.series.degree() > degree for part in parts):
            raise ValueError("the sum is an infinite series and no polynomial, so a precision must be given")
    return parts


def expand(formulas: list[Formula], denominator: int, prec: int | None, progress: bool) -> Any:
    r"""
    Return the sum of formulas with no parameter, as a series in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.evaluation import expand
        sage: expand([FermionicSum([[1]]).formula()], 1, 5, False)
        1 + q + q^2 + q^3 + 2*q^4 + O(q^5)
    """
    if prec is None:
        parts = _exact_sum([without_trinomials(formula, denominator) for formula in formulas], denominator, progress)
        return series_of(parts, denominator, None, any(map(has_z, formulas)))
    parts = []
    for formula in formulas:
        formula, found = without_trinomials(formula, denominator), None
        if len(formula.sign) <= _SMALL and is_plain(formula):
            try:
                found = _prepared(formula, denominator, prec, progress)
            except ValueError:  # its blocks may have bounds that it has not
                if len(blocks_of(formula)) == 1:
                    raise
        if found is None:
            parts += _by_blocks(formula, denominator, prec, progress)
        elif len(formulas) == 1 and type(found) is tuple and found[0] >= 0 and formula.coefficient == 1:
            return power_series([0] * found[0] + found[1], prec, denominator)
        else:
            parts += _parts(formula, found, prec, progress)
    return series_of(parts, denominator, prec, any(map(has_z, formulas)))
