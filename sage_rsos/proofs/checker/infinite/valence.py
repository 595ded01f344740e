r"""
Whether a combination of infinite products is 0, by the valence formula

In a root `t` of `q`, and with the finite factors multiplied out, a term is `c t^k \prod_{n \ge 1} (1 - t^n)^{f(n)}`
for a function `f` of some period `N`. With `B_2(x) = \{x\}^2 - \{x\} + 1/6`, a divisor `d` of `N`, and `a` prime to
`d`, put

.. MATH::

    ord(f; d, a) = \frac{d}{4} \sum_{g \bmod N} f(g) B_2(ag/d).

Suppose that `N \ge 5`, `f(0) = 0`, `f(-g) = f(g)`, `f(N/2)` is even if `N` is, `\sum_g f(g) \equiv 0 \bmod 24`, and
`k` is an integer and equal to `ord(f; N, 1)`. Then the term is a modular function on `\Gamma_1(N)` with no zero or pole
off the cusps, and `ord(f; d, a)` is its order at a cusp `a/c` with `\gcd(c, N) = d`. :doc:`/infinite` derives that.
So the terms are sorted into *classes*, in which the quotient of any two is such a function.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import gcd, lcm
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.proofs.checker.infinite.products import Product
from sage_rsos.qseries.euler_transform import product_series
from sage_rsos.qseries.polynomials import ONE, shifted

#: The longest period, the highest degree of the finite factors of a term, and the most coefficients of a series.
_MAX_PERIOD, _MAX_DEGREE, _MAX_COEFFICIENTS = 10**5, 2 * 10**6, 10**5
#: How many coefficients are searched for a difference that the classes leave open.
_SEARCHED = 20000

#: The values f(0), ..., f(N - 1).
Exponents = tuple[int, ...]
#: The coefficients c of some terms, by f and then by k.
Terms = dict[Exponents, dict[Any, Any]]


class Verdict(NamedTuple):
    r"""
    What is known of a combination of products: it ``is_zero``, or it starts at the power ``lowest`` of `q`, or neither.

    For each class that is 0, ``classes`` has its level `N`, the bound on its poles, and the product that it was
    divided by. The variable is `t = q^{unit}`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: from sage_rsos.proofs.checker.infinite.valence import verdict
        sage: verdict([Product(2, 7)], Budget())
        Verdict(is_zero=False, lowest=7, classes=[], unit=1)
    """

    is_zero: bool
    lowest: Any
    classes: list[tuple[int, int, Product]]
    unit: Any


def _exponents(product: Product, unit: Any, period: int, budget: Budget) -> Exponents:
    r"""
    Return `f` for the infinite factors of a product.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: from sage_rsos.proofs.checker.infinite.valence import _exponents
        sage: _exponents(Product(infinite=((1, 2, 3),)), 1, 4, Budget())
        (0, 3, 0, 3)
    """
    f = [0] * period
    for a, m, e in product.infinite:
        budget.check("sorting the products")
        for n in range(int(a / unit), period + 1, int(m / unit)):
            f[n % period] += e
    return tuple(f)


def _terms(products: Sequence[Product], unit: Any, budget: Budget) -> Terms:
    r"""
    Return the terms in `t = q^{unit}` of some products, times finite factors that leave none of them a denominator.

    Those factors start with 1, so they change neither the lowest power of the sum nor whether it is 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: from sage_rsos.proofs.checker.infinite.valence import _terms
        sage: _terms([Product(1, 0, ((1, -1),)), Product(5, 0, (), ((1, 2, 3),))], 1, Budget())
        {(0, 0): {0: 1}, (0, 3): {0: 5, 1: -5}}
    """
    period = lcm(*(int(m / unit) for product in products for _, m, _ in product.infinite))
    if period > _MAX_PERIOD:
        raise UndecidedError(f"the products have the period {period}, and the limit is {_MAX_PERIOD}")
    finite: list[Counter[int]] = []
    for product in products:
        budget.check("multiplying out the finite factors")
        finite.append(Counter())
        for a, e in product.finite:
            finite[-1][int(a / unit)] += e
    common = {a: min(powers[a] for powers in finite) for a in set().union(*finite)}

    terms: Any = defaultdict(Counter)
    for product, powers in zip(products, finite):
        powers.subtract(common)
        if sum(a * e for a, e in powers.items()) > _MAX_DEGREE:
            raise UndecidedError(f"the finite factors of the products have a degree above the limit, {_MAX_DEGREE}")
        polynomial, coefficients = ONE, terms[_exponents(product, unit, period, budget)]
        for a in sorted(powers.elements()):
            budget.check("multiplying out the finite factors")
            polynomial -= shifted(polynomial, a)
        for k, c in polynomial.dict().items():
            coefficients[QQ(product.power) / unit + k] += product.coefficient * c
    return {f: found for f, given in terms.items() if (found := {k: c for k, c in given.items() if c})}


def order(f: Exponents, d: int, a: int) -> Any:
    r"""
    Return `ord(f; d, a)`.

    EXAMPLES:

    The Rogers-Ramanujan continued fraction::

        sage: from sage_rsos.proofs.checker.infinite.valence import order
        sage: [order((0, 1, -1, -1, 1), d, a) for d, a in [(5, 1), (5, 2), (1, 0)]]
        [1/5, -1/5, 0]
    """
    # With r = ag mod d, 6 d^2 B_2(ag/d) is 6 r (r - d) + d^2.
    return QQ((sum(e * (6 * (r := a * g % d) * (r - d) + d * d) for g, e in enumerate(f) if e), 24 * d))


def _quotients(functions: Sequence[Exponents]) -> list[Exponents]:
    r"""
    Return each `f` less the first, with a common period `N \ge 5` at which every value at `N/2` is even.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.valence import _quotients
        sage: _quotients([(1, 1, 1, 1), (1, 2, 1, 2)])[1]
        (0, 1, 0, 1, 0, 1, 0, 1)
    """
    quotients, size = [tuple(a - b for a, b in zip(f, functions[0])) for f in functions], len(functions[0])
    period = next(d for d in range(1, size + 1) if size % d == 0 and all(f[d:] == f[:-d] for f in quotients))
    level = period
    while level < 5 or (level % 2 == 0 and any(f[level // 2 % period] % 2 for f in quotients)):
        level *= 2
    return [f[:period] * (level // period) for f in quotients]


def _classes(terms: Terms, budget: Budget) -> Iterator[tuple[Terms, Terms]]:
    r"""
    Iterate over the classes: the terms of each, and their quotients by the first, whose `k` is the least.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.valence import _classes
        sage: terms = {(0, 5, -5, -5, 5): {1: 1, 2: 1}, (0, 0, 0, 0, 0): {0: 3}}
        sage: [list(members.values()) for members, _ in _classes(terms, Budget())]
        [[{0: 3}, {1: 1}], [{2: 1}]]
    """
    # In a group, a quotient has f(0) = 0, is even in g, and has an integer k that is its order at infinity.
    groups: Any = defaultdict(lambda: defaultdict(list))
    for f, coefficients in terms.items():
        budget.check("sorting the products")
        alike, at_infinity = groups[f[0], tuple(f[g] - f[-g] for g in range(len(f)))], order(f, len(f), 1)
        for k, c in coefficients.items():
            alike[k - at_infinity, k - QQ(k).floor()].append((f, k, c))
    for group in (group for alike in groups.values() for group in alike.values()):
        budget.check("sorting the products")
        classes = defaultdict(list)
        for term, h in zip(group, _quotients([f for f, _, _ in group])):
            classes[sum(h) % 24].append((*term, h))
        for members in classes.values():
            members.sort(key=lambda member: member[1])
            _, low, _, first = members[0]
            quotients = {tuple(a - b for a, b in zip(h, first)): {k - low: c} for _, k, c, h in members}
            yield {f: {k: c} for f, k, c, _ in members}, quotients


def valence_bound(functions: Sequence[Exponents], budget: Budget) -> int:
    r"""
    Return `B`: a combination of these modular functions is 0 if it has `B + 1` zeros from their least power on.

    A modular function but 0 has as many zeros as poles. The order of the combination at a cusp is at least the least
    order of a term, so at infinity it exceeds that by at most `B`, which is minus the sum of those least orders.
    The cusps of `\Gamma_1(N)` are the pairs `\pm(c \bmod N, a \bmod d)`, with `a` prime to `d = \gcd(c, N)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.valence import valence_bound
        sage: valence_bound([(0, 0, 0, 0, 0), (0, 5, -5, -5, 5)], Budget())
        1
    """
    level, total = len(functions[0]), QQ.zero()
    for d, count in Counter(gcd(c, level) for c in range(level)).items():
        folded = [tuple(sum(f[g::d]) for g in range(d)) for f in functions]  # the order needs g only modulo d
        for a in range(d):
            if gcd(a, d) == 1:
                budget.check("finding the orders at the cusps")
                total += count * min(order(f, d, a) for f in folded)
    return int((-total / 2).floor())


def _lowest_power(terms: Terms, size: int, budget: Budget) -> Any:
    r"""
    Return the lowest power in the sum of some terms, or ``None`` if it is at least ``size`` above their least `k`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.valence import _lowest_power
        sage: terms = {(1,): {0: 1}, (0,): {0: -1, 1: 1, 2: 1}}
        sage: _lowest_power(terms, 6, Budget()), _lowest_power(terms, 5, Budget())
        (5, None)
    """
    low = min(k for coefficients in terms.values() for k in coefficients)
    # Few coefficients first, so that neither a difference nor the end of the budget is noticed late.
    for known in sorted({min(size, max(size >> shift, 100)) for shift in (9, 6, 3, 0)}):
        total: Any = defaultdict(int)
        for f, coefficients in terms.items():
            budget.check("comparing coefficients")
            by_fraction: Any = defaultdict(dict)
            for k, c in coefficients.items():
                if (whole := QQ(k - low).floor()) < known:
                    by_fraction[k - whole][whole] = c
            series = product_series([-f[n % len(f)] for n in range(1, known)], known) if by_fraction else ONE
            for start, polynomial in by_fraction.items():
                total[start] += QQ["t"](series)._mul_trunc_(QQ["t"](polynomial), known)
        if found := [start + series.valuation() for start, series in total.items() if series]:
            return min(found)
    return None


def verdict(products: Sequence[Product], budget: Budget) -> Verdict:
    r"""
    Return what can be shown of the sum of some products, whose kept sums are left out of account.

    EXAMPLES:

    Jacobi's `(-q; q^2)_\infty^8 - (q; q^2)_\infty^8 = 16q (-q^2; q^2)_\infty^8`::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: from sage_rsos.proofs.checker.infinite.valence import verdict
        sage: left = [Product(infinite=((2, 4, 8), (1, 2, -8))), Product(-1, infinite=((1, 2, 8),))]
        sage: found = verdict([*left, Product(-16, 1, infinite=((2, 4, -8),))], Budget())
        sage: found.is_zero, found.classes[0][:2]
        (True, (8, 4))
        sage: verdict([*left, Product(-16, 1, infinite=((2, 4, -7),))], Budget()).lowest
        3
    """
    powers = {QQ(x) for product in products for factor in product.finite + product.infinite for x in factor[:-1]}
    root = lcm(*(int(x.denominator()) for x in powers))
    unit = QQ((gcd(*(int(x * root) for x in powers)) or 1, root))
    proved: list[tuple[int, int, Product]] = []
    by_exponents: dict[Exponents, Product] = {}
    rest: Terms = defaultdict(dict)
    for terms, quotients in _classes(_terms(products, unit, budget), budget):
        if len(quotients) > 1:
            size = valence_bound(list(quotients), budget) + 1
            if size <= _MAX_COEFFICIENTS and _lowest_power(quotients, size, budget) is None:
                f, (k,) = next(iter(terms.items()))
                by_exponents = by_exponents or {_exponents(p, unit, len(f), budget): p for p in products[::-1]}
                divisor = Product(1, k * unit, (), by_exponents[f].infinite)
                proved.append((len(next(iter(quotients))), size - 1, divisor))
                continue
        for f, coefficients in terms.items():
            rest[f].update(coefficients)
    # Classes that are not 0 may still cancel for a long time.
    lowest = _lowest_power(rest, _SEARCHED, budget) if rest else None
    return Verdict(not rest, None if lowest is None else lowest * unit, proved, unit)
