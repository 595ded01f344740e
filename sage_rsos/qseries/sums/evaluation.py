r"""
From formulas to one series
"""

from __future__ import annotations

from functools import reduce
from operator import or_
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import POLYNOMIALS, ZERO, Polynomial, remaining, shifted
from sage_rsos.qseries.rings import graded_series, power_series
from sage_rsos.qseries.sums.bounds import UnboundedSumError
from sage_rsos.qseries.sums.expansion import Expansion
from sage_rsos.qseries.sums.forms import cleared
from sage_rsos.qseries.sums.horner import horner_sum
from sage_rsos.qseries.sums.ordering import best_order
from sage_rsos.qseries.sums.plain import Formula, Piece, Symbol, piece_of, selected
from sage_rsos.util.arguments import integer
from sage_rsos.util.interrupts import defers_interrupts

#: The power of z, the power of the series variable, the coefficient and the series that they multiply.
Part = tuple[Any, Any, Any, Polynomial]


def _ordered(formula: Formula, denominator: int, prec: int | None) -> list[Piece]:
    r"""
    Return the formula as a piece: in the best order of summation, and then in the given one.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.evaluation import _ordered
        sage: len(_ordered(FermionicSum([[1]]).formula(), 1, 10))
        1
    """
    size = len(formula.sign) - 1
    # Choosing costs more than a small sum does.
    if (size > 3 or (size == 3 and (prec or 0) > 100)) and (order := best_order(formula)) != sorted(order):
        return [piece_of(selected(formula, order), denominator), piece_of(formula, denominator)]
    return [piece_of(formula, denominator)]


def _prepared(formula: Formula, denominator: int, prec: int | None, progress: bool) -> Any:
    r"""
    Return the result of Horner's rule, or else an expansion that is ready to run.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.evaluation import _prepared
        sage: _prepared(FermionicSum([[1]]).formula(), 1, 5, False)
        (0, [1, 1, 1, 1, 2])
    """
    quick = prec is not None and not formula.pole and not any([f.extended for f in formula.factors])
    for piece in _ordered(formula, denominator, prec):
        try:
            found: Any = (quick and horner_sum(piece, prec or 0, progress)) or Expansion(piece, prec)
        except UnboundedSumError as error:  # the bounds depend on the order
            failure = error
            continue
        if formula.pole and found.ends:
            raise ValueError(
                "a term of the sum divides by zero: a Pochhammer symbol has the factor 1 - q^0 below the line; "
                "leave that term out with an inequality"
            )
        return found
    raise ValueError(*failure.args)


def _exact_precision(expansions: list[Expansion]) -> tuple[int, int]:
    r"""
    Return a bound on the degree of a sum of rational functions, and a precision that shows if it is a polynomial.

    If the sum is `N/D` and agrees with a polynomial that far, the two differ by a multiple of `1/D`
    whose numerator has too low a degree to be anything but 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.evaluation import _exact_precision
        sage: from sage_rsos.qseries.sums.expansion import Expansion
        sage: from sage_rsos.qseries.sums.plain import piece_of
        sage: _exact_precision([Expansion(piece_of(FermionicSum([[1]], inequalities=[[-1, 2]]).formula(), 1), None)])
        (1, 5)
    """
    degree = max((d for expansion in expansions if (d := expansion.degree()) is not None), default=0)
    common = reduce(or_, (expansion.denominators() for expansion in expansions))
    return degree, degree + 1 + sum(exponent * power for (exponent, _), power in common.items())


@defers_interrupts
def _parts(formulas: list[Formula], found: list[Any], denominator: int, prec: int | None, progress: bool) -> list[Part]:
    r"""
    Return the parts of the prepared formulas, with their powers checked.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.evaluation import _parts, _prepared
        sage: formula = FermionicSum([[1]]).formula()
        sage: _parts([formula], [_prepared(formula, 1, 5, False)], 1, 5, False)
        [(0, 0, 1, 2*t^4 + t^3 + t^2 + t + 1)]
    """
    parts = []
    for formula, result in zip(formulas, found):
        triples = (
            [(0, result[0], POLYNOMIALS(result[1]))] if isinstance(result, tuple) else result.total(prec, progress)
        )
        for z, power, series in triples:
            if power not in ZZ:
                raise ValueError(
                    f"a term has q^({power / denominator}), but a power must be a multiple of "
                    f"{QQ((1, denominator))}; change the constant or the denominator"
                )
            parts.append((integer(z, "the power of z in a term", None), int(power), formula.coefficient, series))
    return parts


def expand(formulas: list[Formula], denominator: int, prec: int | None, counts: bool, progress: bool) -> Any:
    r"""
    Return the sum of plain formulas as a series in `q^{1/denominator}`, with `z` if it ``counts``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.evaluation import expand
        sage: expand([FermionicSum([[1]]).formula()], 1, 5, False, False)
        1 + q + q^2 + q^3 + 2*q^4 + O(q^5)
    """
    degree = None
    for f in [f for formula in formulas for f in formula.factors] if prec is None else ():
        if type(f) is Symbol and f.length is None:
            raise ValueError(
                "a Pochhammer symbol of infinite length is an infinite series, so a precision must be given"
            )
    found = [_prepared(formula, denominator, prec, progress) for formula in formulas]
    if len(found) == 1 and type(found[0]) is tuple and found[0][0] >= 0 and formulas[0].coefficient == 1 and not counts:
        return power_series([0] * found[0][0] + found[0][1], prec, denominator)
    if prec is None and any(type(f) is Symbol and f.power < 0 for formula in formulas for f in formula.factors):
        degree, prec = _exact_precision(found)
    by_z, scale = collected(_parts(formulas, found, denominator, prec, progress), prec)
    if degree is not None:
        if any(low + series.degree() > degree for low, series in by_z.values()):
            raise ValueError("the sum is an infinite series and no polynomial, so a precision must be given")
        prec = None
    return graded_series(by_z, scale, prec, denominator, counts)


@defers_interrupts
def collected(parts: list[Part], prec: int | None) -> tuple[dict[int, tuple[int, Polynomial]], int]:
    r"""
    Return, by the power of `z`, the lowest power and the series over it; and their common denominator.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.qseries.sums.evaluation import collected
        sage: collected([(0, -1, 1/2, ONE), (0, 1, 1, ONE)], None)
        ({0: (-1, 2*t^2 + 1)}, 2)
    """
    numerators, scale = cleared([coefficient for _, _, coefficient, _ in parts])
    by_z: dict[int, tuple[int, Polynomial]] = {}
    for (z, power, _, series), c in zip(parts, numerators):
        low, total = by_z.get(z, (power, ZERO))
        least = min(low, power)
        by_z[z] = least, shifted(total, low - least) + shifted(c * series, power - least, remaining(prec, least))
    found = {z: (low + (v := int(f.valuation())), shifted(f, -v)) for z, (low, f) in by_z.items() if f}
    return found, scale
