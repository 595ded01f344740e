r"""
Terms that are not summed, as products of factors `1 - q^a`
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from math import prod
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.sums.formula import Binomial, Formula, Symbol, conditions_of

#: The most factors that a finite symbol is written out in.
_MAX_FACTORS = 10**4


class Product(NamedTuple):
    r"""
    The ``coefficient`` times `q^{power}` times some factors, and times the sums whose keys are ``kept``.

    A pair `(a, e)` in ``finite`` is `(1 - q^a)^e` with `a > 0`, and a triple `(a, m, e)` in ``infinite`` is
    `(q^a; q^m)_\infty^e` with `0 < a \le m`. The `e` are integers, and the other numbers are rational.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: Product(infinite=((1, 5, -1), (4, 5, -1))).coefficient
        1
    """

    coefficient: Any = 1
    power: Any = 0
    finite: tuple[tuple[Any, int], ...] = ()
    infinite: tuple[tuple[Any, Any, int], ...] = ()
    kept: tuple[Hashable, ...] = ()


def product_of(products: Iterable[Product]) -> Product:
    r"""
    Return the product of some products.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import Product, product_of
        sage: product_of([Product(2, 1, ((1, 1),)), Product(3, 1/2)])
        Product(coefficient=6, power=3/2, finite=((1, 1),), infinite=(), kept=())
    """
    coefficients, powers, *lists = zip(Product(), *products)
    return Product(prod(coefficients), sum(powers), *(tuple(x for items in field for x in items) for field in lists))


def _factor(sign: int, a: Any, e: int) -> Product:
    r"""
    Return `(1 - sign \cdot q^a)^e` for `e \ne 0`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import _factor
        sage: _factor(-1, -2, 1)[:3], _factor(-1, 0, -1)[:3], _factor(1, 0, 1)[:3]
        ((1, -2, ((4, 1), (2, -1))), (1/2, 0, ()), (0, 0, ()))
    """
    if not a:
        if sign > 0 and e < 0:
            raise UndecidedError("a product that the proof needs divides by zero")
        return Product(QQ(1 - sign) ** e)
    # 1 + x = (1 - x^2)/(1 - x), and 1 - x = -x (1 - 1/x).
    finite = ((abs(a), e),) if sign > 0 else ((2 * abs(a), e), (abs(a), -e))
    return Product(1, 0, finite) if a > 0 else Product(QQ(-sign) ** e, a * e, finite)


def _finite(sign: int, base_sign: int, start: Any, step: Any, length: Any, e: int) -> list[Product]:
    r"""
    Return the factors of `(sign \cdot q^{start}; base\_sign \cdot q^{step})_{length}^e`, for a length of any sign.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import _finite
        sage: [factor.finite for factor in _finite(1, 1, 5, 2, -2, 1)]
        [((1, -1),), ((3, -1),)]
    """
    if abs(length) > _MAX_FACTORS:
        raise UndecidedError(f"a product that the proof needs has more than {_MAX_FACTORS} single factors")
    places, e = (range(int(length)), e) if length >= 0 else (range(int(length), 0), -e)
    return [_factor(sign * base_sign ** (i % 2), start + i * step, e) for i in places]


def _infinite(sign: int, start: Any, step: Any, e: int) -> list[Product]:
    r"""
    Return the factors of `(sign \cdot q^{start}; q^{step})_\infty^e`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import _infinite, product_of
        sage: product_of(_infinite(-1, 0, 1, 1))
        Product(coefficient=2, power=0, finite=(), infinite=((2, 2, 1), (1, 1, -1)), kept=())
    """
    moved = 1 - QQ(QQ(start) / step).ceil()
    a = start + moved * step
    symbols = ((a, step, e),) if sign > 0 else ((2 * a, 2 * step, e), (a, step, -e))
    return [*_finite(sign, 1, start, step, moved, e), Product(infinite=symbols)]


def factors_of(f: Symbol | Binomial) -> list[Product]:
    r"""
    Return the factors of a symbol or a binomial whose forms are numbers that meet its conditions.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import factors_of, product_of
        sage: from sage_rsos.sums.formula import Binomial
        sage: product_of(factors_of(Binomial((5,), (2,), 1))).finite
        ((4, 1), (5, 1), (1, -1), (2, -1))
    """
    if isinstance(f, Binomial):
        # An extended binomial [n - 1, n] is 1 at n = 0, and otherwise has the factor 1 - q^0.
        lowest, length = f.step * (f.top[0] - f.bottom[0] + 1), f.bottom[0]
        return _finite(1, 1, lowest, f.step, length, 1) + _finite(1, 1, f.step, f.step, length, -1)
    if not f.power:
        return []
    if f.length is not None:
        return _finite(f.sign, f.base_sign, f.start[0], f.step, f.length[0], f.power)
    if f.base_sign > 0:
        return _infinite(f.sign, f.start[0], f.step, f.power)
    even = _infinite(f.sign, f.start[0], 2 * f.step, f.power)
    return even + _infinite(-f.sign, f.start[0] + f.step, 2 * f.step, f.power)


def as_product(case: Formula, budget: Budget) -> Product:
    r"""
    Return a case with no variables as a product; its coefficient is 0 if a condition fails.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.products import as_product
        sage: as_product(FermionicSum([], constant=3, factors=[Pochhammer(oo, 7, 5)]).formula(), Budget())
        Product(coefficient=1, power=3, finite=((2, 1),), infinite=((2, 5, -1),), kept=())
    """
    wholes, inequalities = conditions_of(case)
    if any(row[0] not in ZZ for row in wholes) or any(row[0] < 0 for row in inequalities):
        return Product(0)
    number = case.coefficient * (-1) ** (int(case.sign[0]) % 2) * prod(row[0] for row in case.multipliers)
    factors = [Product(QQ(number), QQ(case.exponent[0][0]) / 2)]
    for f in case.factors:
        budget.check("writing out the products")
        factors += factors_of(f)
    return product_of(factors)
