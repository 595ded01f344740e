r"""
Guessing a Bailey pair

``checker/infinite/bailey.py`` defines the words. For each index, base and kernel in turn, Bailey's relation is
inverted on the first coefficients of the terms `T_L`. The guess is kept if that leaves a few monomials at each `j`,
whose exponents lie on parabolas. The series are NumPy arrays of integers modulo `2^{64}`, as a guess need not be right.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, islice, product, repeat
from math import gcd, isqrt, lcm
from operator import mul
from typing import Any

import numpy
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget
from sage_rsos.sums.expand.evaluation import expand, lowest_power
from sage_rsos.sums.forms import Affine, combined, plus_product, unit_form
from sage_rsos.sums.formula import Formula, Symbol, conditions_of, least_denominator, powers_of
from sage_rsos.sums.lattice_points import solutions
from sage_rsos.util.rationals import cleared, number

#: The most monomials at one j, parabolas in a theta, and steps of j between two points of a parabola.
_MONOMIALS, _PARABOLAS, _MODULUS = 8, 8, 12
#: The precisions that are tried in turn, in units of the longest step of a factor.
_PRECISIONS = (50, 200, 600)
#: The most coefficients of a series, and the most directions of an index.
_LENGTH, _DIRECTIONS = 20000, 40

#: The pairs (e, kernel), the common ones first. A parameter (u, h) is u Q^(h/2).
_KERNELS: list[tuple[int, Any]] = [
    (0, ()),
    (1, ()),
    *((e, (rho,)) for e, rho in [(0, (-1, 1)), (0, (1, 1)), (1, (-1, 2)), (0, (-1, 0)), (1, (-1, 1)), (1, (1, 1))]),
    *((e, (rho,)) for e, rho in [(0, (-1, 2)), (1, (-1, 3)), (1, (1, 3))]),
    *((0, ((-1, 0), rho)) for rho in [(-1, 1), (1, 1), (-1, 0)]),
    *((1, ((u, 1), rho)) for u, rho in [(-1, (-1, 2)), (1, (-1, 2)), (1, (-1, 1)), (1, (1, 1)), (-1, (-1, 1))]),
]
_LIMIT_KERNELS: list[tuple[int, Any]] = [(0, None), (1, None)]

Array = Any
#: The coefficients of theta_r + theta_(-r-e), or of theta_0 alone, by (r, exponent).
Points = dict[tuple[int, int], Any]


def _times(f: Array, u: int, a: int) -> Array:
    r"""
    Return `f (1 - ut^a)`.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.proofs.search.bailey_pairs import _times
        sage: _times(numpy.array([1, 1, 0, 0]), -1, 2).tolist()
        [1, 1, 1, 1]
    """
    g = f.copy()
    if a < len(f):
        (numpy.subtract if u > 0 else numpy.add)(g[a:], f[: len(f) - a], out=g[a:])
    return g


def _over(f: Array, u: int, a: int) -> Array:
    r"""
    Return `f / (1 - ut^a)`, for `a > 0`.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.proofs.search.bailey_pairs import _over
        sage: _over(numpy.array([1, 0, 0, 0]), -1, 1).tolist()
        [1, -1, 1, -1]
    """
    if u < 0:
        f, a = _times(f, 1, a), 2 * a
    if a >= len(f):
        return f
    padded = numpy.zeros(len(f) + -len(f) % a, numpy.int64)
    padded[: len(f)] = f
    return padded.reshape(-1, a).cumsum(0).ravel()[: len(f)]


def _limit_terms(terms: Sequence[Array], L: int, e: int, b: int) -> Array:
    r"""
    Return `\sum_m T_m (Q)_L / (Q)_{L-m}` over `(Q)_{2L+e}`, where `Q = t^b`.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.proofs.search.bailey_pairs import _limit_terms
        sage: _limit_terms([numpy.array([1, 0, 0])], 0, 1, 1).tolist()
        [1, 1, 1]
    """
    total = terms[L]
    for m in reversed(range(L)):
        total = terms[m] + _times(total, 1, b * (L - m))
    for i in range(1, 2 * L + e + 1):
        total = _over(total, 1, b * i)
    return total


def _inverted(terms: Sequence[Array], e: int, kernel: Any, b: int, budget: Budget) -> Points | None:
    r"""
    Return the theta that goes with the ``terms`` `T_L`, or ``None`` if it has too many monomials; `Q = t^b`, `b` even.

    For `r \ge 0`, the inverse of Bailey's relation is

    .. MATH::

        \theta_r + \theta_{-r-e} = g(r) (1 - Q^{2r+e}) \sum_{n \le r} (-1)^{r-n} Q^{\binom{r-n}{2}}
        \frac{(Q)_{r+n+e-1}}{(Q)_{r-n}} \frac{T_n}{K(n)}.

    Horner's rule adds it up in power series, so that no precision is lost.

    EXAMPLES::

        sage: import numpy
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.bailey_pairs import _inverted
        sage: _inverted([numpy.array([1] + [0]*9), numpy.array([0]*10)], 0, (), 2, Budget())
        {(0, 0): 1, (1, 2): -1, (1, 4): -1}
    """
    points: Points = {}
    size, half, finite = len(terms[0]), b // 2, kernel or ()
    infinite = 0 if kernel is None else 2 - len(kernel)
    sign = -((-1) ** (infinite + sum(u < 0 for u, _ in finite)))
    slope = 0 if kernel is None else b * (e + 1) - half * sum(h for _, h in finite)
    given: list[Array] = []
    for r in range(len(terms)):
        budget.check("looking for a Bailey pair")
        given.append(_limit_terms(terms, r, e, b) if kernel is None else terms[r])
        total = given[0]
        for n in range(r):
            # The coefficient of T_n over that of T_(n+1), which has the factor K(n + 1)/K(n).
            shift, earlier, total = b * (r - n - 1 + infinite * n) + slope, total, given[n + 1].copy()
            if shift < size:
                earlier = _over(_over(earlier[: size - shift], 1, b * (r - n)), 1, b * (r + n + e))
                for u, h in finite:
                    earlier = _times(earlier, u, half * h + b * n)
                total[shift:] += sign * earlier
        # The coefficient of T_r is (Q)_(2r+e) g(r)/K(r).
        divisor = 1
        for i in range(1, 2 * r + e + 1):
            total = _times(total, 1, b * i)
        for u, h in finite:
            for i in range(r + (h <= e)):
                if a := half * min(h, 2 * e + 2 - h) + b * i:
                    total = _over(total, u, a)
                else:
                    divisor *= 2
        places = numpy.flatnonzero(total).tolist()
        if len(places) > _MONOMIALS:
            return None
        points.update({(r, i): QQ((int(total[i]), divisor)) for i in places})
    return points


def _parabolas_through(points: Points, e: int, last: int, size: int) -> Iterator[tuple[Any, Counter[Any]]]:
    r"""
    Iterate over parabolas `(M, j, w, A, B, C)` through the outermost point and two more, each with its own points.

    Those are the ones with `r \le last` and an exponent below ``size``, and they have the coefficients `w^k`.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.bailey_pairs import _parabolas_through
        sage: next(_parabolas_through({(r, r^2): 1 for r in range(4)}, 0, 3, 10))[0]
        (1, 3, 1, 1, 6, 9)
    """
    (j, C), exponents = max(points), dict[int, list[int]]()
    for r, exponent in points:
        exponents.setdefault(r, []).append(exponent)

    def folded(i: int) -> int:
        return max(i, -i - e)

    for M in range(1, _MODULUS + 1):
        for first, second in product(exponents.get(folded(j - M), ()), exponents.get(folded(j - 2 * M), ())):
            doubled = C - 2 * first + second
            for w in (1, -1) if doubled > 0 else ():
                own: Counter[Any] = Counter()
                for k in range(-((last + e + j) // M), (last - j) // M + 1):
                    if (exponent := C + (C - first) * k + doubled * (k * (k + 1) // 2)) < size:
                        own[folded(j + M * k), exponent] += w ** (k % 2)
                yield (M, j, w, QQ((doubled, 2)), C - first + QQ((doubled, 2)), C), own


def _fitted(points: Points, e: int, last: int, size: int, budget: Budget) -> list[tuple[Any, ...]] | None:
    r"""
    Return a theta with these points, as parabolas and terms at `j = 0`, or ``None`` if none is found.

    It takes in turn the parabola through the outermost point that leaves the fewest points.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.bailey_pairs import _fitted
        sage: _fitted({(r, r^2): 2/1 for r in range(5)}, 0, 4, 20, Budget())
        [(1, 1, 0, 1, 1, 0, 0), (1, 0, 0, 1, 0, 0, 0)]
    """
    theta: list[tuple[Any, ...]] = []
    while any(r for r, _ in points):
        budget.check("looking for a Bailey pair")
        best: Any = None
        for parabola, own in _parabolas_through(points, e, last, size):
            if own[max(points)]:
                c = points[max(points)] / own[max(points)]
                rest = {key: value for key in {*points, *own} if (value := points.get(key, 0) - c * own[key])}
                # Any three points lie on a parabola. Near j = 0 two parabolas may meet.
                met, missed = sum(key not in rest for key in own), [r for r, x in own if r and (r, x) in rest]
                score = sum(r > 0 for r, _ in rest), len(rest)
                if met >= 4 and len(missed) <= met - 3 and (best is None or score < best[0]):
                    best = score, c, parabola, rest
        if best is None or len(theta) == _PARABOLAS:
            return None
        _, c, (M, j, w, A, B, C), points = best
        k = int(((A - B) / (2 * A)).floor())  # count from the least exponent
        theta.append((c * w ** (k % 2), M, j + M * k, w, A, B + 2 * A * k, C + B * k + A * k * k))
    theta.sort(key=lambda row: (row[6], row[2]))
    return theta + [(c, 0, 0, 1, 0, 0, exponent) for (_, exponent), c in sorted(points.items())]


def _unit(numbers: Sequence[Any]) -> Any:
    r"""
    Return the greatest number of which some rational numbers are multiples.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.bailey_pairs import _unit
        sage: _unit([3/2, 0, 6])
        3/2
    """
    whole, denominator = cleared(numbers)
    return QQ((gcd(*whole), denominator))


def directions(case: Formula) -> Iterator[Affine]:
    r"""
    Iterate over forms whose values at the terms are integers with the step 1; the simplest come first.

    They are sums of variables and lengths, scaled.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.search.bailey_pairs import directions
        sage: list(directions(FermionicSum([[1, 0], [0, 1]]).formula()))[:5]
        [(0, 1, 0), (0, 0, 1), (0, 1, 1), (0, 2, 1), (0, 1, 2)]
    """
    width, (wholes, bounds) = len(case.sign), conditions_of(case)
    lattice = solutions(wholes, bounds, width) or {0: unit_form(0, width)}

    def scaled(row: Affine) -> Affine | None:
        if not (step := _unit([sum(map(mul, row, vector)) for i, vector in lattice.items() if i])):
            return None
        row = combined((1 / step, (0, *row[1:])))
        return combined((1, row), plus=-(value := QQ(sum(map(mul, row, lattice[0])))) + value.floor())

    variables = [unit_form(i, width) for i in case.summed if i not in case.bilateral]
    rows, seen = list(dict.fromkeys(filter(None, map(scaled, [*variables, *bounds])))), set[Affine]()
    for count in range(1, 2 * width + 1):
        for chosen in combinations_with_replacement(rows, count):
            if (form := scaled(combined(*((1, row) for row in chosen)))) and form not in seen:
                seen.add(form)
                yield form


class Guesser:
    r"""
    The search for Bailey pairs for one sum, whose index is a linear function of the form ``direction``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.bailey_pairs import Guesser
        sage: next(Guesser(FermionicSum([[1]]).formula(), (0, 1), Budget()).pairs(1, 0, False))
        ((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, 1/2, 0),))
    """

    def __init__(self, case: Formula, direction: Affine, budget: Budget) -> None:
        r"""
        Choose the power of `q` to work in, and the bases as powers of that; the sum must have a factor.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.bailey_pairs import Guesser
            sage: Guesser(FermionicSum([[1]]).formula(), (0, 1), Budget())._bases
            [1, 2]
        """
        self._direction, self._budget, self._known = direction, budget, dict[int, Any]()
        # On the lattice of the terms, the exponent changes by multiples of these numbers.
        origin, *basis = (v for _, v in sorted((solutions(*conditions_of(case), len(direction)) or {}).items()))
        images = [combined(*zip(vector, case.exponent)) for vector in basis]
        changes = [sum(map(mul, image, vector)) for image in images for vector in basis]
        changes += [sum(map(mul, image, combined((1, origin), (QQ((1, 2)), v)))) for image, v in zip(images, basis)]
        self._unit = unit = _unit([*changes, *powers_of(case)])

        # The sum in q^unit, less its lowest power, with z to count the direction.
        self._low, one = lowest_power([case], least_denominator(case)) or 0, unit_form(0, len(direction))
        exponent = tuple(combined((1 / unit, row)) for row in plus_product(case.exponent, -self._low, one, one))
        factors = [f._replace(step=int(f.step / unit)) for f in case.factors]
        factors = [f._replace(start=combined((1 / unit, f.start))) if isinstance(f, Symbol) else f for f in factors]
        self._case = case._replace(exponent=exponent, factors=tuple(factors), z=direction)

        steps = [f.step * (2 if isinstance(f, Symbol) and f.base_sign < 0 else 1) for f in factors]
        self._step, top = max(steps), 2 * lcm(*steps)
        bases = [d for d in range(1, min(top, _LENGTH) + 1) if top % d == 0]
        self._bases = sorted(bases, key=lambda base: base not in steps)

    def _terms(self, precision: int) -> tuple[dict[int, Array], int]:
        r"""
        Return the terms by the value of the direction, as series in `t = q^{unit/2}`, and their common denominator.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.bailey_pairs import Guesser
            sage: Guesser(FermionicSum([[1]]).formula(), (0, 1), Budget())._terms(3r)[0][1].tolist()
            [0, 0, 1, 0, 1, 0]
        """
        if precision not in self._known:
            self._budget.check("looking for a Bailey pair")
            size, entries = precision * self._step, []
            if size <= _LENGTH:
                series = expand([self._case], 1, size, False)
                for i, c in zip(series.exponents(), series.coefficients()):
                    self._budget.check("looking for a Bailey pair")  # a far index makes each coefficient long
                    entries += [(int(m), int(i), value) for m, value in c.dict().items()]
            values, divisor = cleared([value for _, _, value in entries])
            terms = {m: numpy.zeros(2 * size, numpy.int64) for m in {m for m, _, _ in entries}}
            for (m, i, _), value in zip(entries, values):
                terms[m][2 * i] = (value + 2**63) % 2**64 - 2**63
            self._known[precision] = terms, divisor
        return self._known[precision]

    def _theta(self, slope: Any, first: int, offset: int, base: Any, e: int, kernel: Any) -> tuple[Any, ...] | None:
        r"""
        Return the theta for the index ``slope`` times (the direction less ``first``) plus ``offset``, or ``None``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.bailey_pairs import Guesser
            sage: Guesser(FermionicSum([[3]]).formula(), (0, 1), Budget())._theta(1/1, 0, 0r, 1r, 0r, ()) is None
            True
        """
        for precision in _PRECISIONS:
            (terms, divisor), unit = self._terms(precision), self._unit / 2
            if not terms:
                break
            zero, b = 0 * next(iter(terms.values())), 2 * base
            last = isqrt(3 * len(zero) // b) + 2 + offset
            given = [terms.get(first + (L - offset) / slope, zero) for L in range(last + 1)]
            if (points := _inverted(given, e, kernel, b, self._budget)) is None:
                break
            if theta := _fitted(points, e, last, len(zero), self._budget):
                return tuple(
                    tuple(map(number, (c / divisor, M, j, w, A * unit, B * unit, C * unit + self._low)))
                    for c, M, j, w, A, B, C in theta
                )
        return None

    def pairs(self, slope: Any, parity: int, limit: bool) -> Iterator[tuple[Any, ...]]:
        r"""
        Iterate over guesses whose index grows by ``slope`` with the direction, with the ``limit`` kernel or the others.

        The slope is 1 or 2 for all the terms, or 1/2 for those at which the direction has this ``parity``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.search.bailey_pairs import Guesser
            sage: next(Guesser(FermionicSum([[1]], [1]).formula(), (0, 1), Budget()).pairs(1, 0, False))
            ((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, 3/2, 0),))
        """
        slope = QQ(slope)
        values = [m for m in self._terms(_PRECISIONS[0])[0] if slope >= 1 or m % 2 == parity]
        for offset, (e, kernel), base in product(range(3), _LIMIT_KERNELS if limit else _KERNELS, self._bases):
            if values and (theta := self._theta(slope, min(values), offset, base, e, kernel)):
                index = combined((slope, self._direction), plus=offset - slope * min(values))
                halved = kernel and tuple((u, number(QQ((h, 2)))) for u, h in kernel)
                yield index, number(base * self._unit), e, halved, theta


def guesses(case: Formula, is_index: Any, budget: Budget) -> Iterator[tuple[Affine, list[Iterator[Any]]]]:
    r"""
    Iterate over sizes, each with the guesses for its even terms and for its odd ones; ``None`` is for no terms.

    The function ``is_index`` says whether a form has finitely many terms at each value.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.bailey_pairs import guesses
        sage: size, (even, odd) = next(guesses(FermionicSum([[1]]).formula(), bool, Budget()))
        sage: size, next(even)[1:4], next(odd)
        ((0, 2), (1, 0, ()), None)
    """
    guessers = []
    for direction in islice(filter(is_index, directions(case)), _DIRECTIONS):
        guessers.append((direction, guesser := Guesser(case, direction, budget)))
        yield combined((2, direction)), [guesser.pairs(1, 0, False), repeat(None)]
        yield direction, [guesser.pairs(QQ((1, 2)), parity, False) for parity in (0, 1)]
        yield combined((2, direction)), [guesser.pairs(1, 0, True), repeat(None)]
    for direction, guesser in guessers:
        yield direction, [guesser.pairs(QQ((1, 2)), parity, True) for parity in (0, 1)]
        yield combined((2, direction)), [guesser.pairs(2, 0, False), repeat(None)]
