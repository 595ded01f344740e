r"""
The limit of one formula, as its parameter grows

The terms that matter lie near a *centre*: the point `uk`, for a rational vector `u` and the parameter `k`. Take `k` in
one residue class, so that the centre moves by integer steps, and measure the variables `y` from it. The *conditions*
are the forms that must be at least 0 for a term. Suppose that, for all large `k`:

1. No condition falls as `k` grows. Each form that must be an integer grows by integers, and the sign by even ones.
2. The exponent is `E(y) + kD(y, k)`, where `D \ge 0` at every term.
3. A factor that changes with `k` has a limit, and its lowest power is at least that of its limit, less a constant.
4. Let `G` be the sum of `q^{E(y)}` times the limits of the factors, over the `y` that meet the congruences and the
   conditions without `k`. In `G`, finitely many terms reach each power of `q`; or, if `D = 0` everywhere, each
   monomial in `q` and `z`.

Then the sum tends to the part of `G` on which `D = 0`, if there its coefficient is free of `k`. The power of `z` must
be free of `k` throughout.

For by 1, every term at `k` belongs to a point of `G`, and every point of `G` has a term once `k` is large. By 2 and 3,
that term starts no lower than the one of `G`, but for a constant. So by 4 one finite set of points gives a coefficient
at every `k`, and the limit can be taken term by term.

The search for the centre needs no trust: every hypothesis is checked for the centre that it finds.

A later value of `z` can spoil hypotheses 3 and 4. So a sum in `z` on whose value the result rests stays as a
proviso, which is written here as a formula with the polynomial 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from math import lcm
from operator import mul
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.sums.advice import drops_nothing
from sage_rsos.sums.cases import cases_of, rejoined, split_binomial
from sage_rsos.sums.expand.evaluation import check_value, has_no_term
from sage_rsos.sums.expand.rewriting import is_plain, plain_formulas
from sage_rsos.sums.forms import Affine, combined, unit_form
from sage_rsos.sums.formula import (
    MAX_CASES,
    Binomial,
    Formula,
    Symbol,
    all_forms_of,
    changed,
    conditions_of,
    forms_of,
    has_z,
    support,
)
from sage_rsos.sums.lattice_points import solutions
from sage_rsos.sums.polyhedra import best_point, is_satisfiable, polyhedron
from sage_rsos.sums.provisos import check_all_values, over_parameters
from sage_rsos.sums.tidying import implies, region, tidied, without_column, without_equations
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import check_cost
from sage_rsos.util.rationals import cleared, denominator_of

#: With more variables than this, the corners of the region are not tried as centres.
_MOST_FOR_CORNERS = 12

#: For each residue of the parameter modulo the length of the list, sums that add up to the limit.
Limits = list[list[Formula]]


class NoLimitError(ValueError):
    r"""
    A hypothesis of the theorem fails; the message says which.

    EXAMPLES::

        sage: from sage_rsos.sums.limit_theorem import NoLimitError
        sage: issubclass(NoLimitError, ValueError)
        True
    """


def _far_out(formula: Formula) -> Formula:
    r"""
    Return the terms of a sum at which its first parameter is large, compared with the constants in its forms.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _far_out
        sage: FermionicSum(_far_out(FermionicSum([], parameters="L").formula()))
        Sum over no variables of 1 if L >= 8
    """
    rows = [*formula.exponent, *formula.nonnegative, *(row for f in formula.factors for row in all_forms_of(f))]
    first = 8 * (1 + sum(abs(cleared(row)[0][0]) for row in rows))
    return formula.where(combined((1, unit_form(formula.parameters[0], len(formula.sign))), plus=-first))


def _kept_for_z(formula: Formula) -> list[Formula]:
    r"""
    Return a sum that was seen to converge as a proviso, if a value of `z` could change that.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _kept_for_z
        sage: len(_kept_for_z(FermionicSum([[1]]).formula())), len(_kept_for_z(FermionicSum([[1]], z=[1]).formula()))
        (0, 1)
    """
    return [formula._replace(polynomial=())] if has_z(formula) else []


def check_eventual_value(formula: Formula) -> list[Formula]:
    r"""
    Raise an error unless a sum has a value whenever its first parameter is large; return the provisos of that.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.limit_theorem import check_eventual_value
        sage: L = polygen(QQ, "L")
        sage: check_eventual_value(FermionicSum([], factors=[Pochhammer(1, start=L - 5)], parameters=[L]).formula())
        []
    """
    check_all_values(_far_out(formula), True)
    return _kept_for_z(over_parameters(_far_out(formula), formula.parameters))


def _check_vanishing(formula: Formula) -> list[Formula]:
    r"""
    Raise an error unless the values of a sum add up to a convergent series, and so tend to 0; return the provisos.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _check_vanishing
        sage: _check_vanishing(FermionicSum(polygen(QQ, "L"), parameters="L").formula())
        []
    """
    series = over_parameters(_far_out(formula), formula.parameters[1:])
    check_value(series)
    return _kept_for_z(series)


def _directions(formula: Formula) -> list[Affine]:
    r"""
    Return the inequalities on `u` which say that no condition falls along the line `uk`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _directions
        sage: n, L = polygens(QQ, "n, L")
        sage: _directions(FermionicSum(n^2, factors=[], inequalities=[L - 2*n + 7], parameters=[L]).formula())
        [(1, -2), (0, 1)]
    """
    k = formula.parameters[0]
    return [cleared((row[k], *row[1:k]))[0] for row in region(formula)]


def _centres(formula: Formula) -> Iterator[list[Any]]:
    r"""
    Iterate over the vectors `u` that are worth trying as the centre.

    The first makes the exponent stationary, on the solutions of the equations, and grow least with `k`. That is a
    linear program in `u` and a Lagrange multiplier for each equation. Then come the lightest corners of the region.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.limit_theorem import _centres
        sage: n, L = polygens(QQ, "n, L")
        sage: next(_centres(FermionicSum((3*n - L)^2, factors=[GaussianBinomial(L, n)], parameters=[L]).formula()))
        [1/3]
    """
    k, H, equations, rows = formula.parameters[0], formula.exponent, formula.equations, _directions(formula)
    linear, *gradient = (cleared((H[i][k], *H[i][1:k], *(-row[i] for row in equations)))[0] for i in range(k))
    stationary = [combined((sign, row)) for row in gradient for sign in (1, -1)]
    found = []
    with suppress(ValueError):  # there may be no such point
        found = [best_point([*rows, *stationary], [-c for c in linear[1:]])[: k - 1]]
    yield from found
    if k - 1 <= _MOST_FOR_CORNERS:
        points = [g for g in polyhedron(rows, k - 1).minimized_generators() if g.is_point()]
        corners = [[QQ((int(c), int(g.divisor()))) for c in g.coefficients()] for g in points]

        def growth(u: list[Any]) -> tuple[Any, Any]:
            slopes = [sum(map(mul, row, (0, *u, 1))) for row in H]
            return sum(map(mul, slopes, (0, *u, 1))), slopes[0]

        yield from (u for u in sorted(corners, key=growth)[:3] if u not in found)


def _symbol_limit(f: Symbol, k: int, rows: list[Affine]) -> Symbol:
    r"""
    Return the limit of a symbol that has the column ``k``, on the region of the ``rows``; this checks hypothesis 3.

    With a positive start the symbol is `1 + O(q)`, as its limit is. With a constant one, only a fixed number of its
    factors are not, and none of those may be 0.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Symbol
        sage: from sage_rsos.sums.limit_theorem import _symbol_limit
        sage: _symbol_limit(Symbol((0, 1), (0, 0), 1, -1, 1), 1, [(0, 1)]).length is None
        True
    """
    if f.extended and f.length is not None and not implies(rows, f.length):
        raise NoLimitError("an extended Pochhammer symbol that changes with it may have a negative length")
    if any(f.start[1:]):
        if not implies(rows, f.start, strictly=True):
            raise NoLimitError("a Pochhammer symbol that changes with it may not start at a positive power of q")
    elif not f.z and (i := -QQ(f.start[0]) / f.step) in ZZ and i >= 0 and f.sign * f.base_sign ** int(i) > 0:
        raise NoLimitError("a Pochhammer symbol that grows with it comes to have the factor 1 - q^0")
    length = None if f.length is None or f.length[k] else f.length
    return f._replace(length=length, extended=False, power=0 if f.start[k] else f.power)


def _factor_limit(f: Any, k: int, rows: list[Affine]) -> Any:
    r"""
    Return the limit of a factor as the column ``k`` grows.

    A binomial `[a + b, a]` is 0 or `1 + O(q)`. It tends to `1/(q)_a` if only `b` grows,
    and to `1/(q)_\infty` if both do.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial
        sage: from sage_rsos.sums.limit_theorem import _factor_limit
        sage: _factor_limit(Binomial((0, 1), (3, 0), 1), 1, []).length
        (3, 0)
    """
    if not any(row[k] for row in all_forms_of(f)):
        return f
    if isinstance(f, Symbol):
        return _symbol_limit(f, k, rows)
    fixed = [row for row in support(f._replace(extended=False)) if not row[k]]
    return Symbol(fixed[0] if fixed else None, combined((0, f.top), plus=f.step), f.step, 1, -1)


def _about_the_origin(formula: Formula, moved: list[str]) -> list[Formula]:
    r"""
    Return the limit of a sum that has its centre at 0 and meets hypothesis 1, as at most one sum, and provisos.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _about_the_origin
        sage: n, L = polygens(QQ, "n, L")
        sage: FermionicSum(*_about_the_origin(FermionicSum(n^2 + n*L, parameters=[L]).formula(), []))
        Sum over no variables of 1
    """
    k, (wholes, conditions), zero = formula.parameters[0], conditions_of(formula), combined((0, formula.sign))
    if solutions(wholes, conditions, len(zero)) is None:
        return []
    rows, slope = region(_far_out(formula)), formula.exponent[k]
    D = combined((1, slope), (-QQ(slope[k]) / 2, unit_form(k, len(zero))))
    if D[k] < 0 or not implies(rows, D):
        raise NoLimitError("the power of q in some of its terms falls as it grows; shift can make up for that")
    if formula.z[k]:
        raise NoLimitError("the power of z in its lightest terms changes with it")
    G = formula._replace(
        factors=tuple(_factor_limit(f, k, rows) for f in formula.factors),
        inequalities=tuple(row for row in formula.inequalities if not row[k]),
    ).where(wholes=wholes)
    G = without_column(G, k, zero)
    # A monomial in q and z is reached by finitely many terms only if no symbol can lower its two powers.
    symbols = [f for f in formula.factors if isinstance(f, Symbol) and f.z]
    also_in_z = not any(D) and all(
        f.z > 0 and not f.extended and implies(rows, f.start) and implies(rows, formula.z) for f in symbols
    )
    whole = tidied(G, moved)
    limit = tidied(G._replace(equations=(*G.equations, D[:k] + D[k + 1 :])), moved) if any(D) else whole
    try:
        check_all_values(whole, also_in_z)
        provisos = _kept_for_z(whole) if any(D) else []
    except ValueError as error:
        try:  # the theorem may still hold for the terms with D = 0, and the others tend to 0 for another reason
            if D[k] or not any(D):
                raise
            check_all_values(limit, False)
            provisos = _check_vanishing(formula.where(combined((1, cleared(D)[0]), plus=-1)))
        except ValueError:
            raise NoLimitError(
                "its terms may escape to infinity or have several centres, as the sum of their limits "
                f"is not seen to have a value ({error})"
            ) from None
    if changing := [f for f in symbols if any(row[k] for row in all_forms_of(f))]:
        # A value of z could give such a symbol a pole that its limit lacks, or a zero that hides a divergence.
        factors = tuple(g._replace(power=0) if f in changing else g for f, g in zip(formula.factors, G.factors))
        provisos += _kept_for_z(tidied(G._replace(factors=factors), moved))
        provisos += check_eventual_value(formula) if any(f.power < 0 for f in changing) else []
    if D[k]:
        return provisos
    if has_no_term(over_parameters(limit, ())):
        return provisos
    if any(k in indices for indices, _ in formula.polynomial):
        raise NoLimitError("the coefficient of its lightest terms changes with it")
    return [limit, *provisos]


def _about(formula: Formula, u: list[Any]) -> Limits:
    r"""
    Return the limits of a sum with the centre ``u``, for each residue modulo the least period that meets hypothesis 1.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.limit_theorem import _about
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum((2*n - L)^2, factors=[GaussianBinomial(L, n)], parameters=[L])
        sage: [FermionicSum(G) for [G] in _about(F.formula(), [1/2])]
        [Sum over n in ZZ of q^(4*n^2) / (q)_oo, Sum over n in ZZ of q^(4*n^2 - 4*n + 1) / (q)_oo]
    """
    speed = dict(zip(formula.names, u))
    moved = [name for name in speed if speed[name]]
    formula = without_equations(formula, moved)
    k, width = formula.parameters[0], len(formula.sign)
    units, line = [unit_form(i, width) for i in range(width)], (0, *(speed[x] for x in formula.names[: k - 1]), 1)
    shifted = tuple(i for i in formula.summed if line[i] and i not in formula.bilateral)
    formula = formula.where(*(units[i] for i in shifted))._replace(bilateral=tuple(sorted(formula.bilateral + shifted)))
    if any(sum(map(mul, row, line)) < 0 for row in region(formula)):
        raise NoLimitError("its terms leave their centre as it grows")
    wholes = [*units, *conditions_of(formula)[0], combined((QQ((1, 2)), formula.sign))]
    period = integer(denominator_of(QQ(sum(map(mul, row, line))) for row in wholes), "the period", 1, MAX_CASES)
    images = [combined((1, units[i]), (period * line[i], units[k])) for i in range(k)]
    return [
        _about_the_origin(changed(formula, [*images, combined((period, units[k]), plus=c), *units[k + 1 :]]), moved)
        for c in range(period)
    ]


def _rewritten(formula: Formula) -> list[Formula] | None:
    r"""
    Return sums that add up to this one for a large parameter, and whose symbols have constant positive starts.

    The result is ``None`` if there is nothing to gain, or if the sums would not be formulas.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.limit_theorem import _rewritten
        sage: L = polygen(QQ, "L")
        sage: F = FermionicSum([], factors=[Pochhammer(1, start=-L, power=1)], parameters=[L])
        sage: [FermionicSum(G).exponent() for G in _rewritten(F.formula())]
        [-L]
    """
    if len(formula.parameters) > 1 or is_plain(formula._replace(bilateral=())):
        return None
    cases = [plain for case in cases_of(_far_out(formula)) for plain in plain_formulas(case)]
    return rejoined(cases) if all(case.coefficient in QQ for case in cases) else None


def _limits_or_parts(formula: Formula) -> tuple[Limits, list[Formula]]:
    r"""
    Return the limits of a sum, or else simpler sums that add up to it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import _limits_or_parts
        sage: L = polygen(QQ, "L")
        sage: _limits_or_parts(FermionicSum([], inequalities=[9 - L], parameters=[L]).formula())
        ([[]], [])
    """
    k, reasons = formula.parameters[0], []
    # With no direction in which all conditions hold, they bound the parameter.
    if solutions(*conditions_of(formula), len(formula.sign)) is None or not is_satisfiable(_directions(formula), k - 1):
        return [[]], []
    for u in _centres(formula):
        for i, f in enumerate(formula.factors):
            if isinstance(f, Binomial) and f.extended:
                top, bottom = (sum(map(mul, row, (0, *u, 1))) for row in forms_of(f))
                if top == bottom > 0:  # its value at [-1, 0] belongs to no term of the limit
                    return [[]], list(split_binomial(formula, i))
        try:
            return _about(formula, u), []
        except NoLimitError as error:
            reasons.append(error)
    with suppress(ValueError):
        return [_check_vanishing(formula)], []
    if (parts := _rewritten(formula)) is not None:
        return [[]], parts
    raise reasons[0] if reasons else NoLimitError("no centre was found about which its terms settle")


def limits_of(formula: Formula) -> Limits:
    r"""
    Return the limits of a sum as its first parameter grows, at all values of the others.

    The sum must be as :func:`~sage_rsos.sums.cases.written_out` gives it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limit_theorem import limits_of
        sage: L = polygen(QQ, "L")
        sage: [FermionicSum(G).expand() for [G] in limits_of(FermionicSum([], sign=L, parameters=[L]).formula())]
        [1, -1]
    """
    # An extended 1/(q)_n is 0 where the ordinary one gives no term, but that 0 must not meet a pole.
    factors = tuple(
        f._replace(extended=False) if isinstance(f, Symbol) and drops_nothing(f._replace(extended=False)) else f
        for f in formula.factors
    )
    total: Limits = [check_eventual_value(formula) if factors != formula.factors else []]
    stack = [formula._replace(factors=factors)]
    while stack:
        check_cost("the limit of this sum")
        limits, parts = _limits_or_parts(stack.pop())
        stack += parts[::-1]
        total = added_limits(total, limits)
    return total


def added_limits(first: list[list[Any]], second: list[list[Any]]) -> list[list[Any]]:
    r"""
    Return the terms of two limits together, for each residue modulo their common period.

    EXAMPLES::

        sage: from sage_rsos.sums.limit_theorem import added_limits
        sage: added_limits([["a"]], [["b"], []])
        [['a', 'b'], ['a']]
    """
    period = integer(lcm(len(first), len(second)), "the period", 1, MAX_CASES)
    return [first[c % len(first)] + second[c % len(second)] for c in range(period)]
