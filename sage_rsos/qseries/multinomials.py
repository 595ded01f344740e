r"""
`q`-trinomial and Schilling's multinomial coefficients

Neighbouring terms of a trinomial differ by four binomials `1 - q^a`, so each comes
from the last by additions on limbs. A term is palindromic, so half of it is enough.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import sqrt
from typing import Any

import numpy

from sage_rsos.qseries.limbs.digits import BITS, carry, from_limbs
from sage_rsos.qseries.polynomials import (
    ONE,
    PASCAL_ROWS,
    POLYNOMIALS,
    ZERO,
    Polynomial,
    gaussian,
    inflated,
    product,
    remaining,
    shifted,
)
from sage_rsos.qseries.rings import graded_series
from sage_rsos.util.arguments import integer, optional_precision, show
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import MAX_LENGTH, MAX_LEVEL, check_cost


class _Multinomial:
    r"""
    The first ``size`` coefficients of `(q)_m / \prod (q)_{e_i}`, modulo a power of 2, as its ``parts`` change.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import _Multinomial
        sage: _Multinomial([2, 2, 0], 3, 1).limbs.tolist()
        [[1], [1], [2]]
    """

    def __init__(self, parts: Sequence[int], size: int, width: int) -> None:
        r"""
        Build the multinomial, one binomial at a time.

        TESTS::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: _Multinomial([1, 1, 1], 4, 1).limbs.tolist()
            [[1], [2], [2], [1]]
        """
        self.parts, self.limbs, self._bound = list(parts), numpy.zeros((size, width), numpy.int64), 1
        self._spare = numpy.empty_like(self.limbs)
        self.limbs[0, 0], placed = 1, max(parts)
        for part in sorted(parts)[:-1]:
            for i in range(1, min(part, size) + 1):
                self._scale(placed + i, i)
            placed += part

    def carry(self) -> None:
        r"""
        Bring every limb back to about 48 bits.

        EXAMPLES::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: term = _Multinomial([2, 2, 0], 3, 1)
            sage: term.carry(); term.limbs.tolist()
            [[1], [1], [2]]
        """
        self.limbs[:, -1] &= 2**BITS - 1  # so that nothing is carried from one coefficient into the next
        flat = self.limbs.reshape(-1)
        carry(flat[:-1], flat[1:])
        self._bound = 2**BITS + 2**16

    def _grow(self, factor: int) -> None:
        r"""
        Make room for every limb to grow by ``factor``, which is below `2^{14}`.

        EXAMPLES::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: _Multinomial([2, 2, 0], 3, 1)._grow(2)
        """
        if self._bound * factor >= 2**63:
            self.carry()
        self._bound *= factor

    def _shift_add(self, power: int, operation: Any) -> None:
        r"""
        Multiply by `1 \pm q^{power}`.

        EXAMPLES::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: import numpy
            sage: term = _Multinomial([1], 3, 1)
            sage: term._shift_add(1, numpy.subtract); term.limbs.tolist()
            [[1], [-1], [0]]
        """
        if power < len(self.limbs):
            self._grow(2)
            self._spare[:power] = self.limbs[:power]
            operation(self.limbs[power:], self.limbs[:-power], out=self._spare[power:])
            self.limbs, self._spare = self._spare, self.limbs

    def _scale(self, above: int, below: int) -> None:
        r"""
        Multiply by `(1 - q^{above})/(1 - q^{below})`.

        EXAMPLES::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: term = _Multinomial([1], 4, 1)
            sage: term._scale(3, 1); term.limbs.tolist()
            [[1], [1], [1], [0]]
        """
        self._shift_add(above, numpy.subtract)
        size = len(self.limbs)
        while size > 128 * below:  # a pass over all costs less than that many short ones
            self._shift_add(below, numpy.add)
            below *= 2
        if below < size:
            self._grow(size // below + 1)
            blocks = [self.limbs[i : i + below] for i in range(0, size, below)]
            for before, block in zip(blocks, blocks[1:]):
                block += before if len(block) == below else before[: len(block)]

    def move(self, source: int, target: int) -> None:
        r"""
        Take 1 from one part and add it to another.

        EXAMPLES::

            sage: from sage_rsos.qseries.multinomials import _Multinomial
            sage: term = _Multinomial([2, 0], 3, 1)
            sage: term.move(0, 1); term.limbs.tolist()
            [[1], [1], [0]]
        """
        self._scale(self.parts[source], self.parts[target] + 1)
        self.parts[source] -= 1
        self.parts[target] += 1


def _multinomial_sum(m: int, terms: list[tuple[tuple[int, int, int], int]], room: int | None) -> Polynomial:
    r"""
    Return the sum of the terms (three parts, power of `q`); each moves two units out of the middle part of the last.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import _multinomial_sum
        sage: _multinomial_sum(2, [((0, 2, 0), 2), ((1, 0, 1), 0)], None)
        t^2 + t + 1
    """
    # The degree of a multinomial is the sum of the products of two of its parts.
    degrees = [(m * m - sum(e * e for e in parts)) // 2 for parts, _ in terms]
    length = max(power + degree for (_, power), degree in zip(terms, degrees)) + 1
    length = length if room is None else min(length, room)
    size = min(max(degrees) // 2 + 1, length)
    # A coefficient is below 3^m, and below the number of terms times the pairs of partitions of size `length`,
    # which is under 2^(3.71 sqrt(2 length)).
    width = int(min(1.585 * m, 3.71 * sqrt(2 * length) + len(terms).bit_length()) + 2) // BITS + 1
    check_cost(
        f"a multinomial coefficient of size {m}", 100 * length * width, 20 * size * width * (len(terms) + min(m, size))
    )
    term, total = _Multinomial(terms[0][0], size, width), numpy.zeros((length, width), numpy.int64)
    for index, ((_, power), degree) in enumerate(zip(terms, degrees)):
        if index:
            term.move(1, 0)
            term.move(1, 2)
        term.carry()
        for start, half in (
            (power, term.limbs[: degree // 2 + 1]),
            (power + degree // 2 + 1, term.limbs[: (degree + 1) // 2][::-1]),
        ):
            total[start : start + len(half)] += half[: max(0, length - start)]
        if index % 2**13 == 2**13 - 1:
            carry(total[:, :-1], total[:, 1:])
    modulus = (1 << BITS * width) - 1
    return POLYNOMIALS([c & modulus for c in from_limbs(total)])


def _trinomial(m: int, a: int, exponent: Callable[[int], int], vertex: int, room: int | None) -> tuple[int, Polynomial]:
    r"""
    Return `\sum_j q^{exponent(j)} (q)_m / ((q)_j (q)_{j+a} (q)_{m-2j-a})`: its lowest power, and ``room`` terms.

    The exponent is convex, and least at ``vertex`` or beside it.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import _trinomial
        sage: _trinomial(2, 0, lambda j: j * j, 0, None)
        (0, t^2 + t + 1)
    """
    first, last = max(0, -a), (m - a) // 2
    if first > last or room == 0:
        return 0, ZERO
    low = high = min((min(max(j, first), last) for j in (vertex - 1, vertex, vertex + 1)), key=exponent)
    lowest = exponent(low)
    while low > first and (room is None or exponent(low - 1) < lowest + room):
        low -= 1
    while high < last and (room is None or exponent(high + 1) < lowest + room):
        high += 1
    terms = [((j, m - 2 * j - a, j + a), exponent(j) - lowest) for j in range(low, high + 1)]
    return lowest, _multinomial_sum(m, terms, room)


def lowest_power(n: int, ell: int, total: int) -> int:
    r"""
    Return the least `\sum J_x^2 - J_1 - \dots - J_\ell` over `n` integers that add up to ``total``.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import lowest_power
        sage: lowest_power(3, 1, 4)
        4
    """
    # At the least, `rest` of the integers are even + 1, and these come first; the others are `even`.
    even, rest = divmod(total, n)
    return n * even**2 + rest * (2 * even + 1) - ell * even - min(ell, rest)


def multinomial(n: int, ell: int, m: int, total: int, room: int | None) -> Polynomial:
    r"""
    Return ``room`` terms of `\sum q^{\sum J_x^2 - J_1 - \dots - J_\ell} [m, J_1] [J_1, J_2] \cdots`.

    They start at its lowest power.

    The `n` integers `J_x` add up to ``total``. All but the last two are summed one at a time.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import multinomial
        sage: multinomial(3, 1, 2, 3, None)
        t^2 + 2*t + 1
    """
    if not 0 <= total <= n * m or room == 0:
        return ZERO
    if n == 1:  # a Gaussian binomial, which is quicker on limbs unless its row is tabulated
        return gaussian(m, total, room) if m <= PASCAL_ROWS else _multinomial_sum(m, [((total, 0, m - total), 0)], room)
    # By the last J and what is left of the total; each series leaves out the least power of its whole.
    states = {(m, total): ONE}
    for x in range(1, n - 1):
        old, states = states, {}
        for (top, left), series in old.items():
            for j in range(-(-left // (n - x + 1)), min(top, left) + 1):
                power = (j * (j - 1) if x <= ell else j * j) + lowest_power(n - x, max(ell - x, 0), left - j)
                power -= lowest_power(n - x + 1, max(ell - x + 1, 0), left)
                rest = remaining(room, power)
                if rest == 0 or (room is not None and power + series.valuation() >= room):
                    break
                term = shifted(product(series, gaussian(top, j, rest), rest), power)
                states[j, left - j] = states.get((j, left - j), ZERO) + term
            check_cost(
                f"a multinomial coefficient of size {m}",
                memory=len(states) * min(room or n * m * m, n * m * m) * (8 + m / 4),
            )
    result, first, second = ZERO, int(ell >= n - 1), int(ell >= n)
    for (top, left), series in states.items():
        # With the index e, the last two J are top - e and left - top + e.
        def exponent(e: int, top: int = top, left: int = left) -> int:
            return (top - e) * (top - e - first) + (left - top + e) * (left - top + e - second)

        lowest, part = _trinomial(top, left - top, exponent, top - (left + 1) // 2, room)
        result += shifted(product(series, part, room), lowest - lowest_power(2, first + second, left), room)
    return result


def trinomial(m: int, a: int, n: int, form: str, prec: int | None) -> tuple[int, Polynomial]:
    r"""
    Return the lowest power of :func:`q_trinomial` in its variable, and the polynomial in `q` over that power.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import trinomial
        sage: trinomial(2, 1, 0, "T", None)
        (1, t + 1)
    """
    step = 2 if form == "T" else 1
    odd = (m - a) * (m - a - n) % step

    def exponent(j: int) -> int:
        return (m - a - 2 * j) * (m - a - 2 * j - n) // 2 if form == "T" else j * (j + a - n)

    vertex = (2 * (m - a) - n) // 4 if form == "T" else (n - a) // 2
    lowest = step * _trinomial(m, a, exponent, vertex, 1)[0] + odd
    return lowest, _trinomial(m, a, exponent, vertex, remaining(prec, lowest, step))[1]


def _series(lowest: int, f: Polynomial, step: int, prec: int | None) -> Any:
    r"""
    Return `x^{lowest} f(x^{step})` as a series in `x = q^{1/step}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.multinomials import _series
        sage: from sage_rsos.qseries.polynomials import ONE
        sage: _series(1, ONE, 3, 5)
        t3 + O(t3^5)
    """
    part = shifted(inflated(f, step), 0, remaining(prec, lowest))
    return graded_series({0: (lowest, part)} if part else {}, 1, prec, step, False)


@defers_interrupts
def q_trinomial(m: Any, a: Any, n: Any = 0, *, form: str = "T", prec: Any = None) -> Any:
    r"""
    Return a `q`-analogue of the coefficient of `x^a` in `(1/x + 1 + x)^m`, after Andrews and Baxter.

    INPUT:

    - ``m``, ``a`` -- integers, with `m \ge 0`
    - ``n`` -- (default: 0) an integer
    - ``form`` -- (default: ``"T"``) one of the following:

      - ``"T"`` -- a series in `t = q^{1/2}`; the sum is over the `e` that make the indices integers:

        .. MATH:: T_n(m, a) = \sum_{e \ge 0} \frac{q^{e(e - n)/2} (q)_m}{(q)_e (q)_{(m - e - a)/2} (q)_{(m - e + a)/2}}

      - ``"round"`` -- a series in `q`:

        .. MATH::

            \binom{m; a - n; q}{a}_2 =
            \sum_{j \ge 0} \frac{q^{j(j + a - n)} (q)_m}{(q)_j (q)_{j + a} (q)_{m - 2j - a}}

    - ``prec`` -- (optional) the precision in that variable

    Andrews and Baxter write their `T_0` and `T_1` in the base `q^2`, so their `q` is the `t` here.
    The two forms are related by `T_n(m, a; q) = q^{(m(m-n) - a(a-n))/2} \binom{m; a-n; 1/q}{a}_2`.

    EXAMPLES::

        sage: from sage_rsos import q_trinomial
        sage: q_trinomial(2, 0), q_trinomial(2, 0, 1), q_trinomial(3, 1, form="round")
        (1 + t^2 + t^4, 1 + 2*t^2, 1 + q + 2*q^2 + q^3 + q^4)
    """
    m, a, n = integer(m, "m", 0, MAX_LENGTH), integer(a, "a", None), integer(n, "n", -MAX_LENGTH, MAX_LENGTH)
    prec = optional_precision(prec)
    if form not in ("T", "round"):
        raise ValueError(f"the form must be 'T' or 'round', not {show(form)}")
    return _series(*trinomial(m, a, n, form, prec), 2 if form == "T" else 1, prec)


@defers_interrupts
def schilling_multinomial(m: Any, mu: Any, n: Any, ell: Any = 0, *, prec: Any = None) -> Any:
    r"""
    Return Schilling's `q`-analogue of the coefficient of `x^\mu` in `(x^{-n} + x^{2-n} + \dots + x^n)^m`.

    With `G(x, y) = \min(x, y) - xy/n`, it is

    .. MATH::

        T_\ell(m, \mu) =
        \sum q^{\sum G(x, y) e_x e_y - \sum G(\ell, x) e_x} \frac{(q)_m}{(q)_{e_0} \cdots (q)_{e_n}},

    over `e_0, \dots, e_n \ge 0` with `\sum e_x = m` and `\sum (2x - n) e_x = \mu`. For `n = 1` this is a
    Gaussian binomial, and for `n = 2` it is ``q_trinomial(m, mu/2, ell % 2)``.

    INPUT:

    - ``m``, ``mu``, ``n`` -- integers, with `m \ge 0` and `n \ge 1`
    - ``ell`` -- (default: 0) an integer from 0 to `n`
    - ``prec`` -- (optional) the precision in `q^{1/n}`, the variable of the result: ``q``, ``t``, ``t3``, ...

    EXAMPLES::

        sage: from sage_rsos import schilling_multinomial
        sage: schilling_multinomial(2, 0, 3, 1), schilling_multinomial(4, 0, 1)
        (1 + 2*t3^3 + t3^6, 1 + q + 2*q^2 + q^3 + q^4)
    """
    m, mu, n = integer(m, "m", 0, MAX_LENGTH), integer(mu, "mu", None), integer(n, "n", 1, MAX_LEVEL)
    ell, prec = integer(ell, "ell", 0, n), optional_precision(prec)
    total, odd = divmod(mu + n * m, 2)
    lowest = n * lowest_power(n, ell, total) + total * (ell - total)
    return _series(lowest, ZERO if odd else multinomial(n, ell, m, total, remaining(prec, lowest, n)), n, prec)
