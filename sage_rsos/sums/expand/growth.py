r"""
The effective central charge of a sum

If the terms of a sum have positive coefficients, nothing cancels, and the sum grows as `q \to 1` as its
largest term does. This file checks that, case by case; ``saddle.py`` finds the largest term.
"""

from __future__ import annotations

from itertools import combinations
from math import pi, prod
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from sage_rsos.sums.advice import can_be_negative
from sage_rsos.sums.expand.evaluation import blocks_of, check_convergence
from sage_rsos.sums.expand.rewriting import plain_formulas, without_trinomials
from sage_rsos.sums.expand.saddle import Action
from sage_rsos.sums.forms import combined
from sage_rsos.sums.formula import Formula, Symbol, conditions_of, has_z
from sage_rsos.sums.lattice_points import inhabited_cases, is_whole

#: The result has fewer bits than the search is good for.
_BITS = 36
#: Two rates that are closer than this count as equal.
_TIE = 1e-8
_REFUSAL = "the effective central charge needs a sum with positive terms, but"


class Growth(NamedTuple):
    r"""
    Some terms of a sum: they add up to at most about `e^{rate/\epsilon}` at `q = e^{-\epsilon}`.

    Their ``sign`` is 1 or -1 if they all have it, and then they reach that size. Otherwise it is 0.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.growth import Growth
        sage: Growth(0.5, -1).sign
        -1
    """

    rate: float
    sign: int


def _is_factorial(f: Symbol) -> bool:
    r"""
    Return whether a symbol is a power of `(q^d; q^d)_\ell`.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.growth import _is_factorial
        sage: from sage_rsos.sums.formula import Symbol
        sage: _is_factorial(Symbol((0, 1), (2, 0), 2, 1, -1)), _is_factorial(Symbol((0, 1), (1, 0), 2, 1, -1))
        (True, False)
    """
    return (f.start[0], f.sign, f.base_sign) == (f.step, 1, 1) and not any(f.start[1:])


def _has_positive_factors(formula: Formula) -> bool:
    r"""
    Return whether the product of the symbols is known to have coefficients of one sign in each term.

    That is so for `1/(q^a; q^d)` and `(-q^a; q^d)`, and for `(q)_m / ((q)_a (q)_b \cdots)` when `m \le a + b + \cdots`,
    which is a multinomial over part of a factorial. A fixed rational function does not change the growth,
    and is ignored.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.sums.expand.growth import _has_positive_factors
        sage: sums = [FermionicSum([[1]], factors=[Pochhammer([a], power=1), Pochhammer([2])]) for a in (1, 3)]
        sage: [_has_positive_factors(F.formula()) for F in sums]
        [True, False]
    """
    above, below = list[Symbol](), list[Symbol]()
    for f in formula.factors:
        if not isinstance(f, Symbol) or f.power == 0 or (f.length and not any(f.length[1:] + f.start[1:])):
            continue
        if _is_factorial(f) and (f.power < 0 or not f.extended):
            (above if f.power > 0 else below).extend([f] * abs(f.power))
        elif f.base_sign < 0 or f.power * f.sign > 0:
            return False
        elif f.extended and f.length and can_be_negative((0, *f.length[1:]), formula):
            return False  # a symbol of a large negative length is on the other side of the line
    for f in above:
        partners = [g for g in below if g.step == f.step][:12]
        for chosen in (group for size in range(len(partners)) for group in combinations(partners, size + 1)):
            if any(g.length is None for g in chosen):
                break
            if f.length and not can_be_negative(combined((-1, f.length), *((1, g.length) for g in chosen)), formula):
                break
        else:
            return False
        for g in chosen:
            below.remove(g)
    return True


def _largest(found: list[Growth]) -> Growth | None:
    r"""
    Return the growth of a sum of parts, or ``None`` if there is no part.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.growth import Growth, _largest
        sage: _largest([Growth(2, 1), Growth(1, -1)]), _largest([Growth(2, 1), Growth(2, -1)])
        (Growth(rate=2, sign=1), Growth(rate=2, sign=0))
    """
    if not found:
        return None
    rate = max(growth.rate for growth in found)
    signs = {growth.sign for growth in found if growth.rate > rate - _TIE}
    return Growth(rate, signs.pop() if len(signs) == 1 else 0)


def _cases(formula: Formula) -> list[Growth]:
    r"""
    Return the growth of each plain case of a formula that has a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.growth import _cases
        sage: [case] = FermionicSum([[1]], coefficient=SR("n"), bilateral=True).formulas()
        sage: [growth.sign for growth in _cases(case)]
        [1, -1]
    """
    found = []
    for plain in plain_formulas(formula):
        check_convergence(plain)
        # A multiplier is a variable n or -1 - n, and gives no term where it is 0.
        signs = [1 if max(row) > 0 else -1 for row in plain.multipliers]
        nonzero = [combined((sign, row), plus=-1) for sign, row in zip(signs, plain.multipliers)]
        plain = plain.where(*nonzero)
        parity = 0
        for odd in (0, 1):
            if is_whole(combined((QQ((1, 2)), plain.sign), plus=QQ((odd, 2))), *conditions_of(plain)):
                parity = (-1) ** odd
        sign = parity * prod(signs) * (1 if plain.coefficient > 0 else -1)
        found += [Growth(Action(case).supremum(), sign) for case in inhabited_cases(plain)]
    return found


def effective_central_charge(formulas: list[Formula]) -> Any:
    r"""
    Return `6/\pi^2` times the rate of growth of a sum of formulas with no parameter.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.growth import effective_central_charge
        sage: effective_central_charge(FermionicSum([[1]]).formulas())
        0.4000000000
    """
    found = []
    for formula in map(without_trinomials, formulas):
        if has_z(formula):
            raise ValueError("the effective central charge needs a sum without z; give z a value, as in F(z=1)")
        if not _has_positive_factors(formula):
            raise ValueError(f"{_REFUSAL} its Pochhammer symbols may have coefficients of both signs")
        factors = [_largest(_cases(block)) for block in blocks_of(formula)]
        if None not in factors:
            found.append(Growth(sum(g.rate for g in factors if g), prod(g.sign for g in factors if g)))
    growth = _largest(found)
    if growth is None:
        raise ValueError(f"{_REFUSAL} this one has no term")
    if growth.sign < 1:
        raise ValueError(f"{_REFUSAL} some of its largest terms, or monomials of its coefficient, may be negative")
    return RealField(_BITS)(6 * growth.rate / pi**2 if growth.rate > 1e-12 else 0)
