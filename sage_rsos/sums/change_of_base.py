r"""
A power of `q`, with a sign, in place of `q`

There are three steps: `q \to -q`, `q \to 1/q`, and `q \to q^a` for a positive `a`. The first two have a meaning only
for some sums. Where that depends on the values of parameters, they leave provisos.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import lcm, prod
from operator import mul
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.sums.advice import can_be_negative
from sage_rsos.sums.cases import cases_of, split_binomial, written_out
from sage_rsos.sums.expand.evaluation import check_value
from sage_rsos.sums.expand.rewriting import inverted, mirrored
from sage_rsos.sums.forms import UNIT, Affine, combined, modulo, plus_product, unit_form
from sage_rsos.sums.formula import (
    MAX_CASES,
    Binomial,
    Formula,
    Symbol,
    TrinomialData,
    conditions_of,
    forms_of,
    mapped,
    pairing,
    powers_of,
    selected,
    used_columns,
)
from sage_rsos.sums.lattice_points import has_whole_sign, is_whole, solutions
from sage_rsos.sums.polyhedra import Row, polyhedron
from sage_rsos.sums.provisos import behind_zeros, can_vanish, forbidden, overwhelming, without_symbols_in_z
from sage_rsos.sums.tidying import region
from sage_rsos.util.arguments import integer
from sage_rsos.util.rationals import cleared, denominator_of, number

#: Sums that add up to a result, and its provisos.
Outcome = tuple[list[Formula], list[Formula]]

_FRACTIONAL = "q cannot take a minus sign, as the sum has powers of q that are no integers; substitute q=q^2 first"
_INFINITE = "q cannot take a negative power, as the sum has infinitely many terms or an infinite product"


def _times_sign(formula: Formula, linear: Affine, halved: Sequence[Affine] = ()) -> Formula:
    r"""
    Return the sum with more in its sign: a form, and `\lfloor h/2 \rfloor` for each of the forms ``halved``.

    These are integers wherever the sum has a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.change_of_base import _times_sign
        sage: FermionicSum(_times_sign(FermionicSum([[1]]).formula(), (0, 3), [(0, 1)]))
        Sum over n >= 0 of (-1)^(n + floor(1/2*n)) * q^(n^2) / (q)_n
    """
    if not has_whole_sign(formula):  # it must still leave out the terms at which it is no integer
        formula = formula.where(wholes=[formula.sign])
    formula = formula._replace(sign=combined((1, formula.sign), (1, linear)))
    for form in dict.fromkeys(form for form in halved if halved.count(form) % 2):
        argument = combined((QQ((1, 2)), form + (0,) * (len(formula.sign) - len(form))))
        if denominator_of(argument[1:]) == 1:
            value = (QQ(argument[0]).floor(), *argument[1:])
        else:
            if argument not in formula.floors:
                formula = mapped(formula._replace(floors=(*formula.floors, argument)), lambda row: (*row, 0))
                argument = formula.floors[-1]
            value = unit_form(len(formula.names) + 1 + formula.floors.index(argument), len(formula.sign))
        formula = formula._replace(sign=combined((1, formula.sign), (1, value)))
    return formula._replace(sign=modulo(formula.sign, 2))


def _cosets(formula: Formula) -> Iterator[tuple[Row, list[Row], list[Affine]]]:
    r"""
    Iterate over cosets of a lattice that hold all the terms; on each the exponent is constant modulo 1.

    So is the start of each symbol, modulo 2. A coset is a point, a basis, and the coordinates in that basis as forms.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.change_of_base import _cosets
        sage: list(_cosets(FermionicSum([[1/4]]).formula()))
        [((1, 0), [(0, 2)], [(0, 1/2)]), ((1, 1), [(0, 2)], [(-1/2, 1/2)])]
    """
    width = len(formula.sign)
    lattice = solutions(*conditions_of(formula), width)
    if lattice is None:
        return
    origin, starts, periods = lattice.pop(0), [f.start for f in formula.factors if isinstance(f, Symbol)], []
    for v in lattice.values():
        halves = [QQ(sum(map(mul, start, v))) / 2 for start in starts]
        N = denominator_of([*halves, *(pairing(formula, u, v) for u in lattice.values())])
        periods.append(N * denominator_of([N * pairing(formula, origin, v) + N**2 * pairing(formula, v, v) / 2]))
    integer(prod(periods), "the number of cases into which the sum splits", 0, MAX_CASES)
    for residues in product(*map(range, periods)):
        point = combined((1, origin), *zip(residues, lattice.values()))
        basis, coordinates = [combined(pair) for pair in zip(periods, lattice.values())], list[Affine]()
        for i, v in zip(lattice, basis):  # the basis is triangular
            rest = combined((1, unit_form(i, width)), *((-u[i], y) for u, y in zip(basis, coordinates)), plus=-point[i])
            coordinates.append(combined((QQ((1, v[i])), rest)))
        yield point, basis, coordinates


def _negated_factors(formula: Formula, point: Row) -> Formula:
    r"""
    Return the sum with `-q` for `q` in its factors; the start of each symbol has the parity that it has at ``point``.

    A binomial in an odd power of `q` becomes three symbols. It must not be extended.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.change_of_base import _negated_factors
        sage: FermionicSum(_negated_factors(FermionicSum([[1]]).formula(), (1, 0)))
        Sum over n >= 0 of q^(n^2) / (-q; -q)_n
    """
    factors = []
    for f in formula.factors:
        if isinstance(f, Symbol):
            odd = sum(map(mul, f.start, point)) % 2
            factors.append(
                f._replace(sign=-f.sign if odd else f.sign, base_sign=-f.base_sign if f.step % 2 else f.base_sign)
            )
        elif isinstance(f, Binomial) and f.step % 2:
            # The conditions say which lengths are integers, or the symbols would draw a warning when they are loaded.
            formula = formula.where(wholes=[row for row in forms_of(f) if not is_whole(row, formula.wholes, ())])
            start = combined((0, f.top), plus=f.step)
            lengths = (f.top, 1), (f.bottom, -1), (combined((1, f.top), (-1, f.bottom)), -1)
            factors += [Symbol(length, start, f.step, -1, power, base_sign=-1) for length, power in lengths]
        else:
            factors.append(f)
    return formula._replace(factors=tuple(factors))


def _without_odd_extensions(formula: Formula) -> list[Formula]:
    r"""
    Return sums that add up to this one, with no trinomial and no extended binomial that `q \to -q` would change.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.sums.change_of_base import _without_odd_extensions
        sage: len(_without_odd_extensions(SuperMinimalModel(1).fermionic_sum(length=5).formula()))
        2
    """
    units = [QQ(f.step) / (2 if f.form == "T" else 1) for f in formula.factors if isinstance(f, TrinomialData)]
    found, stack = [], written_out(formula) if any(unit / 2 not in ZZ for unit in units) else [formula]
    while stack:
        formula = stack.pop()
        for i, f in enumerate(formula.factors):
            if isinstance(f, Binomial) and f.extended and QQ(f.step) / 2 not in ZZ:
                ordinary, corner = split_binomial(formula, i)
                signed = formula._replace(bilateral=formula.bilateral + formula.parameters)
                stack += [corner, ordinary] if can_be_negative(f.top, signed) else [ordinary]
                break
        else:
            found.append(formula)
            integer(len(found), "the number of cases into which the sum splits", 0, MAX_CASES)
    return found


def _at_negative(formula: Formula) -> Outcome:
    r"""
    Return the sum at `-q`.

    In the coordinates `y` of a coset, an exponent with integer values is an integer combination of 1, `y_i`,
    `\binom{y_i}{2}` and `y_iy_j = \binom{y_i + y_j}{2} - \binom{y_i}{2} - \binom{y_j}{2}`. And `\binom{y}{2}` has the
    parity of `\lfloor y/2 \rfloor`. So `-1` to the exponent is a sign with floors.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: FermionicSum([[1/2]], [1/2])(q=-polygen(ZZ, "q"))  # indirect doctest
        Sum over n >= 0 of (-1)^(n + floor(1/2*n)) * q^(1/2*n^2 + 1/2*n) / (-q; -q)_n
    """
    terms, provisos = [], []
    for part in _without_odd_extensions(formula):
        cosets = list(_cosets(part))
        for point, basis, y in cosets:
            case, constant = part.where(wholes=y) if len(cosets) > 1 else part, pairing(part, point, point) / 2
            starts = [sum(map(mul, f.start, point)) for f in part.factors if isinstance(f, Symbol)]
            if not all(power in ZZ for power in (constant, *starts, *(f.step for f in part.factors))):
                provisos += forbidden(case, _FRACTIONAL)
                continue
            slopes = [pairing(part, point, v) + pairing(part, v, v) / 2 for v in basis]
            halved = [x for x, v in zip(y, basis) if pairing(part, v, v) % 2]
            for (x, u), (other, v) in combinations(zip(y, basis), 2):
                halved += [combined((1, x), (1, other)), x, other] if pairing(part, u, v) % 2 else []
            linear = combined((0, part.sign), *((c % 2, x) for c, x in zip(slopes, y)), plus=constant)
            terms.append(_times_sign(_negated_factors(case, point), linear, halved))
    if any(map(can_vanish, formula.factors)) and any(map(behind_zeros, cases_of(formula._replace(polynomial=UNIT)))):
        provisos.append(without_symbols_in_z(formula))  # the cosets may leave out a sum that a zero hides
    return terms, provisos


def _finiteness(formula: Formula) -> list[Formula]:
    r"""
    Return provisos that hold only if a sum has finitely many terms. If no parameter has a say, raise an error at once.

    The proviso has an exponent that falls in every direction. It keeps the symbols that can end the sum by being 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.change_of_base import _finiteness
        sage: _finiteness(FermionicSum([[1]], inequalities=[[-1, 5]]).formula())
        []
    """
    size, width = len(formula.summed), len(formula.sign)
    for case in cases_of(formula._replace(polynomial=UNIT))[:1]:  # all cases are unbounded in the same directions
        if polyhedron([cleared((0, *row[1 : size + 1]))[0] for row in region(case)], size).is_bounded():
            return []
    zero, C = (0,) * width, overwhelming(formula._replace(exponent=()))
    exponent = tuple(combined((-2 * C * (i in formula.summed), unit_form(i, width))) for i in range(width))
    proviso = without_symbols_in_z(formula)._replace(exponent=exponent, z=zero, polynomial=UNIT)
    if not used_columns(proviso).isdisjoint(proviso.parameters):
        return [proviso]
    try:
        for case in cases_of(proviso):
            for part in (case, *behind_zeros(case)):
                check_value(selected(part, part.summed))
    except ValueError as error:
        raise error if "divides by zero" in str(error) else ValueError(_INFINITE) from None
    return []


def _at_inverse(formula: Formula) -> Outcome:
    r"""
    Return the sum at `1/q`.

    In the base `q`, `[a + b, a]` gains `q^{-ab}`. The two forms of a trinomial change places, and gain
    `q^{-(m - a)(m + a - n)/2}`. Each factor `1 - x` of a symbol becomes `1 - 1/x = -(1 - x)/x`. A symbol in `z`
    is read from its other end instead, so that `z` can still become 0.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: FermionicSum([[1]], inequalities=[[-1, 5]])(q=1/polygen(ZZ, "q"))  # indirect doctest
        Sum over n >= 0; -n >= -5 of (-1)^n * q^(-1/2*n^2 + 1/2*n) / (q)_n
    """
    if any(isinstance(f, Symbol) and f.length is None for f in formula.factors):
        # Only a symbol that is 0 can save such a sum, and it must not hide infinitely many terms.
        provisos = forbidden(formula, _INFINITE)
        return [], provisos + (_finiteness(formula) if any(map(can_vanish, formula.factors)) else [])
    exponent, linear, halved = tuple(combined((-1, row)) for row in formula.exponent), combined((0, formula.sign)), []
    choices = []  # for each factor, the pairs (what it becomes, forms that must then be integers)
    for f in formula.factors:
        options: list[tuple[Any, list[Affine]]] = [(f, [])]
        if isinstance(f, Binomial):
            exponent = plus_product(exponent, -f.step, f.bottom, combined((1, f.top), (-1, f.bottom)))
        elif isinstance(f, TrinomialData):
            low, high = combined((1, f.m), (-1, f.a)), combined((1, f.m), (1, f.a), (-1, f.n))
            exponent = plus_product(exponent, -QQ(f.step) / 2, low, high)
            options = [(f._replace(form="round" if f.form == "T" else "T"), [])]
        elif not f.z:
            gained, _ = inverted(formula._replace(exponent=exponent, sign=linear), mirrored(f))
            exponent, linear = gained.exponent, gained.sign
            halved += [f.length] if f.base_sign < 0 and f.power % 2 else []  # every other factor has the other sign
        elif f.base_sign > 0:
            options = [(mirrored(f), [])]
        else:  # the last factor has the sign of the first if the length is odd
            half = combined((QQ((1, 2)), f.length))
            options = [
                (mirrored(f)._replace(sign=sign), [combined((1, half), plus=QQ((odd, 2)))])
                for odd, sign in enumerate((-f.sign, f.sign))
            ]
        choices.append(options)
    integer(prod(map(len, choices)), "the number of cases into which the sum splits", 0, MAX_CASES)
    terms = []
    for chosen in product(*choices):
        case = formula._replace(exponent=exponent, factors=tuple(f for f, _ in chosen))
        terms.append(_times_sign(case.where(wholes=[row for _, rows in chosen for row in rows]), linear, halved))
    return terms, _finiteness(formula)


def _at_positive_power(formula: Formula, a: Any) -> Formula:
    r"""
    Return the sum at `q^a`, in the least root of `q` that holds the `a`-th power of its series variable.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: FermionicSum([[1/2]])(q=polygen(ZZ, "q")^2)  # indirect doctest
        Sum over n >= 0 of q^(n^2) / (q^2; q^2)_n
    """
    factors = [f._replace(step=number(a * f.step)) for f in formula.factors]
    formula = formula._replace(
        exponent=tuple(combined((a, row)) for row in formula.exponent),
        factors=tuple(f._replace(start=combined((a, f.start))) if isinstance(f, Symbol) else f for f in factors),
        defaults=formula.defaults - {"factors"},
    )
    root = lcm(denominator_of([QQ(a) / formula.denominator]), denominator_of(powers_of(formula)))
    return formula._replace(denominator=root)


def at_power_of_q(formula: Formula, sign: int, power: Any) -> Outcome:
    r"""
    Return sums, at least one, that add up to the sum at ``sign`` times `q^{power}`, and their provisos.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.change_of_base import at_power_of_q
        sage: [F], provisos = at_power_of_q(FermionicSum([[1]]).formula(), -1, 3)
        sage: FermionicSum(F), provisos
        (Sum over n >= 0 of (-1)^n * q^(3*n^2) / (-q^3; -q^3)_n, [])
    """
    terms, provisos = _at_negative(formula) if sign < 0 else ([formula], [])
    if power < 0:
        found = [_at_inverse(term) for term in terms]
        terms = [term for own, _ in found for term in own]
        provisos += [proviso for _, own in found for proviso in own]
    terms = terms or [formula.where(combined((0, formula.sign), plus=-1))]
    return [_at_positive_power(F, abs(power)) for F in terms], [_at_positive_power(F, abs(power)) for F in provisos]
