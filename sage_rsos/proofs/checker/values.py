r"""
Exact values of sums, by adding up their terms
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import mul
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget, UndecidedError
from sage_rsos.proofs.checker.regions import convergence, directions, first_range, points, support
from sage_rsos.proofs.checker.rules import at, exponent
from sage_rsos.proofs.terms import Automaton, Combination, Side, Term
from sage_rsos.util.limits import check_cost

RING = PolynomialRing(QQ, "t, x, z")
FIELD = RING.fraction_field()
T, X, Z = FIELD.gens()
_POLYNOMIALS = PolynomialRing(ZZ, "t")


def _check_size(job: str, memory: int) -> None:
    r"""
    Leave the identity undecided if a value is past the limit on memory.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import _check_size
        sage: _check_size("this value", 2^40)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: this value would need about 1024 GiB; the limit is 8 GiB
    """
    try:
        check_cost(job, memory=memory)
    except ValueError as error:
        raise UndecidedError(str(error)) from None


@lru_cache(maxsize=256)
def _binomial(m: int, n: int, base: int) -> Any:
    r"""
    Return `[m + n, m]` in `t^{base}`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import _binomial
        sage: _binomial(2r, 1r, 2r)
        t^4 + t^2 + 1
    """
    m, n = sorted((m, n))
    _check_size(f"the Gaussian binomial [{m + n}, {m}]", base * m * (m + n) * (100 + m))
    above, below = (prod(_POLYNOMIALS({0: 1, base * (shift + i): -1}) for i in range(1, m + 1)) for shift in (n, 0))
    return _POLYNOMIALS(above // below)


def _summand(term: Term, point: tuple[int, ...]) -> tuple[Any, Counter[Any], list[Any]] | None:
    r"""
    Return the sign times the atoms at a point of the support, or ``None`` if a product is 0 there.

    The result is a polynomial in `t`; the powers of the factors `1 - sign \cdot z^c t^k`, by (sign, `c`, `k`);
    and the infinite products that do not cancel, as (sign, `c`, start, base, power).

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import _summand
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: polynomial, factors, infinite = _summand(ROGERS, (0, 2))
        sage: polynomial, sorted(factors.items()), infinite
        (1, [((1, 0, 1), -1), ((1, 0, 2), -1)], [])
    """
    polynomial, classes = _POLYNOMIALS((-1) ** (at(term.sign, point) % 2)), defaultdict(list)
    for atom in term.atoms:
        m = at(atom.forms[0], point)
        if atom.kind == "binomial":
            polynomial *= _binomial(m, at(atom.forms[1], point), atom.base)
        elif atom.kind == "linear":
            polynomial *= m
        elif atom.kind == "product":
            if (atom.sign, atom.z, m % atom.base) == (1, 0, 0) and m <= 0:
                return None
            classes[atom.sign, atom.z, atom.base, m % atom.base].append((m, atom.power))
    factors: Counter[Any] = Counter()
    infinite = []
    for (sign, c, base, _), members in classes.items():
        last = max(m for m, _ in members)
        _check_size("a Pochhammer symbol", 20 * (last - min(m for m, _ in members)) ** 2 // base)
        for m, power in members:
            factors.update(dict.fromkeys([(sign, c, k) for k in range(m, last, base)], power))
        if left := sum(power for _, power in members):
            infinite.append((sign, c, last, base, left))
    return polynomial, factors, infinite


def _groups(term: Term, some_points: Iterable[Any], budget: Budget) -> Iterator[tuple[Any, int, Any, Any]]:
    r"""
    Iterate over parts of the sum over some points: a function of `t`, a power of `z`, and the factors with `z`.

    Those factors are the finite and the infinite ones of :func:`_summand`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import _groups
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: list(_groups(SCHUR, [(3, 0), (3, 1)], Budget()))
        [(t^2 + t + 1, 0, [], ())]
    """
    groups = defaultdict(list)
    for point in some_points:
        budget.check("computing values")
        if summand := _summand(term, point):
            polynomial, factors, infinite = summand
            groups[at(term.z, point), frozenset(factors.items()), tuple(infinite)].append(
                (exponent(term, point), polynomial)
            )
    for (power, finite, products), parts in groups.items():
        budget.check("computing values")
        low = min(e for e, _ in parts)
        _check_size("a value of this sum", 100 * (max(e for e, _ in parts) - low))
        total = sum(polynomial.shift(e - low) for e, polynomial in parts)
        value = RING({(e, 0, 0): c for e, c in total.dict().items()}) * T**low
        value *= prod((1 - sign * T**k) ** times for (sign, c, k), times in finite if not c)
        yield value, power, [(factor, times) for factor, times in finite if factor[1]], products


def _has_infinite_product(term: Term, in_z_too: bool) -> bool:
    r"""
    Return whether some infinite products may fail to cancel; those with `z` count only if ``in_z_too``.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import _has_infinite_product
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: _has_infinite_product(ROGERS, True), _has_infinite_product(ROGERS._replace(atoms=ROGERS.atoms[:1]), True)
        (False, True)
    """
    powers: Counter[Any] = Counter()
    for atom in term.atoms:
        if atom.kind == "product" and (in_z_too or not atom.z):
            powers[atom.sign, atom.z, atom.base, tuple(c % atom.base for c in atom.forms[0])] += atom.power
    return any(powers.values())


def is_finite(side: Side) -> bool:
    r"""
    Return whether a side is a rational function of `t` and `z` at each `L`, for want of infinite sums and products.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import is_finite
        sage: from sage_rsos.proofs.examples import ROGERS, SCHUR
        sage: is_finite([(1, SCHUR)]), is_finite([(1, ROGERS)])
        (True, False)
    """
    return isinstance(side, Automaton) or not any(directions(t) or _has_infinite_product(t, True) for _, t in side)


def is_graded(side: Combination) -> bool:
    r"""
    Return whether a side is a series in `z` in which each coefficient is a finite sum of rational functions.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import is_graded
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: is_graded([(1, ROGERS)]), is_graded([(1, ROGERS._replace(z=(0, 0, 0)))])
        (True, False)
    """
    return all(
        "z" in convergence(term)
        and all(sum(map(mul, term.z[2:], ray)) > 0 for ray in directions(term))
        and not _has_infinite_product(term, False)
        for _, term in side
    )


def at_parameter(polynomial: Any, L: int) -> Any:
    r"""
    Return a polynomial in `(t, x, z)` at `x = t^L`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import RING, at_parameter
        sage: at_parameter(RING("1 - t*x"), -3)
        (t^2 - 1)/t^2
    """
    terms: Counter[Any] = Counter()
    for (i, j, k), c in polynomial.dict().items():
        terms[i + j * L, k] += c
    low = min((i for i, _ in terms), default=0)
    return RING({(i - low, 0, k): c for (i, k), c in terms.items() if c}) * T**low


def state_values(automaton: Automaton, L: int, budget: Budget) -> dict[int, Any]:
    r"""
    Return the series of the paths that end in each state.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import state_values
        sage: from sage_rsos.proofs.examples import WORDS
        sage: state_values(WORDS, 2, Budget())
        {0: t^3 + t^2 + t + 1}
    """
    values = {state: FIELD(count) for state, count in Counter(automaton.starts).items()}
    for i in range(automaton.slope * L + automaton.offset):
        budget.check("computing values")
        shorter, values = values, {}
        for source, target, energy, constant, *count in automaton.moves:
            if source in shorter:
                weight = T ** (i * energy + constant) * Z ** sum(count)
                values[target] = values.get(target, 0) + shorter[source] * weight
    return values


def value(side: Side, L: int, budget: Budget) -> Any:
    r"""
    Return a finite side at ``L``.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import value
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: value([(1, SCHUR)], 4, Budget())
        t^4 + t^3 + t^2 + t + 1
    """
    total = FIELD.zero()
    if isinstance(side, Automaton):
        values, length = state_values(side, L, budget), side.slope * L + side.offset
        return sum((values.get(state, 0) * T ** (length * e + c) for state, e, c in side.ends), total)
    if not is_finite(side):
        raise UndecidedError("an infinite sum or product has no exact value")
    for weight, term in side:
        l, rest = divmod(L - term.residue, term.modulus)  # noqa: E741
        if not rest:
            for part, power, factors, _ in _groups(term, points(support(term.atoms), len(term.quadratic), l), budget):
                total += weight * part * Z**power * prod((1 - s * Z**c * T**k) ** times for (s, c, k), times in factors)
    return total


def is_nonzero_at_a_point(side: Combination, L: int, budget: Budget) -> bool:
    r"""
    Return whether a finite combination at ``L`` is not 0 at `t = 2` and `z = 3`; that is much quicker than its value.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import is_nonzero_at_a_point
        sage: from sage_rsos.proofs.examples import SCHUR, schur_term
        sage: [is_nonzero_at_a_point([(1, SCHUR), (-1, schur_term(1))], L, Budget()) for L in range(3)]
        [True, False, True]
    """
    by_exponent: Counter[int] = Counter()
    for weight, term in side:
        l, rest = divmod(L - term.residue, term.modulus)  # noqa: E741
        others = term._replace(atoms=tuple(atom for atom in term.atoms if atom.kind != "binomial"))
        for point in () if rest else points(support(term.atoms), len(term.quadratic), l):
            budget.check("computing values")
            if summand := _summand(others, point):
                largest = max((abs(c) + abs(k) for _, c, k in summand[1]), default=0)
                _check_size("a term of this sum", 10 * (abs(at(term.z, point)) + largest * len(summand[1])))
                number = QQ(weight) * summand[0][0] * QQ(3) ** at(term.z, point)
                number *= prod((1 - s * QQ(3) ** c * QQ(2) ** k) ** times for (s, c, k), times in summand[1].items())
                for atom in term.atoms:
                    if atom.kind == "binomial":
                        (m, n), Q = sorted(at(form, point) for form in atom.forms), ZZ(2) ** atom.base
                        _check_size("a Gaussian binomial", 100 * atom.base * m * (m + n))
                        above, below = (prod(Q ** (shift + i) - 1 for i in range(1, m + 1)) for shift in (n, 0))
                        number *= above // below
                by_exponent[exponent(term, point)] += number
    low = min(by_exponent, default=0)
    _check_size("a value of this sum", max(by_exponent, default=0) - low)
    return sum(number * ZZ(2) ** (e - low) for e, number in by_exponent.items()) != 0


def _euler(sign: int, c: int, start: int, base: int, power: int, size: int) -> list[Any]:
    r"""
    Return the first coefficients in `z` of `(sign \cdot z^c t^{start}; t^{base})_\infty`, or if ``power`` is
    negative of its inverse.

    These are Euler's two sums.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import _euler
        sage: _euler(1, 1, 0, 1, -1, 2)
        [1, 1/(-t + 1)]
    """
    series, coefficient = [FIELD.zero()] * size, FIELD.one()
    for j, index in enumerate(range(0, size, c)):
        series[index] = coefficient
        coefficient *= sign * T**start / (1 - T ** (base * (j + 1)))
        if power > 0:
            coefficient *= -(T ** (base * j))
    return series


def lowest_power_of_z(side: Combination) -> int:
    r"""
    Return a lower bound on the powers of `z` in a graded side that does not depend on `L`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.values import lowest_power_of_z
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: lowest_power_of_z([(1, ROGERS._replace(z=(-2, 0, 1)))])
        -2
    """
    lows = []
    for _, term in side:
        # The power of z is a new first coordinate, and l is 0.
        forms = [(f[0], 0, *f[2:]) for f in support(term.atoms)] + [(-term.z[0], 1, *(-c for c in term.z[2:]))]
        if bounds := first_range(forms, len(term.quadratic)):
            lows.append(bounds[0])
    return min(lows, default=0)


def coefficient_of_z(side: Combination, k: int, budget: Budget) -> Any:
    r"""
    Return the coefficient of `z^k` in a graded side that does not depend on `L`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import coefficient_of_z
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: coefficient_of_z([(1, ROGERS)], 1, Budget())
        t/(-t + 1)
    """
    if not is_graded(side):
        raise UndecidedError("the coefficient of a power of z is an infinite sum or product, with no exact value")
    total = FIELD.zero()
    for weight, term in side:
        forms = [*support(term.atoms), (k - term.z[0], *(-c for c in term.z[1:]))]
        for part, power, factors, products in _groups(term, points(forms, len(term.quadratic), 0), budget):
            size = k - power + 1
            series = [part] + [FIELD.zero()] * (size - 1)
            for (sign, c, e), times in factors:
                for _ in range(abs(times)):
                    # Multiply by 1 - sign z^c t^e from the top down, or divide by it from the bottom up.
                    for i in range(size - 1, c - 1, -1) if times > 0 else range(c, size):
                        series[i] += (-sign if times > 0 else sign) * T**e * series[i - c]
            for sign, c, start, base, times in products:
                factor = _euler(sign, c, start, base, times, size)
                for _ in range(abs(times)):
                    series = [sum(series[j] * factor[i - j] for j in range(i + 1)) for i in range(size)]
            total += weight * series[-1]
    return total
