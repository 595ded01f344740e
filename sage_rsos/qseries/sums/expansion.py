r"""
Expanding a fermionic sum

The variables are summed in order. A factor is multiplied in as soon as its
last variable is known, and partial terms are added up whenever the rest of
the sum cannot tell them apart. For the chains that occur in practice this
takes polynomial time where the terms themselves are exponentially many.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, product, shifted
from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.bounds import Region, Row, cleared
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


class Partial(NamedTuple):
    r"""
    A sum of partial terms: the point of the lightest, its scaled exponent so far, the series over it.

    EXAMPLES::

        sage: from sage_rsos.qseries.polynomials import ONE
        sage: from sage_rsos.qseries.sums.expansion import Partial
        sage: Partial((1,), 0, ONE).series
        1
    """

    point: Row
    exponent: int
    series: Polynomial


def _row(form: Any) -> tuple[Row, int]:
    r"""
    Return an affine form as integers, the constant first, with their denominator.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.expansion import _row
        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: m, n = ring_of("m, n").gens()
        sage: _row(m/2 + 3)
        ((6, 1, 0), 2)
    """
    *coefficients, constant = forms.affine(form)
    return cleared([constant, *coefficients])


def _last(*rows: Row) -> int:
    r"""
    Return the number of the last variable that occurs in the rows, or 0.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.expansion import _last
        sage: _last((6, 1, 0), (1, 0, 0))
        1
    """
    return max((i for row in rows for i, c in enumerate(row) if c), default=0)


class Expansion:
    r"""
    The expansion of one sum to one precision; the arguments are those of a ``FermionicSum``, normalized.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.qseries.sums.expansion import Expansion
        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: n = ring_of("n").gen()
        sage: Expansion(n^2, [Pochhammer(n)], [], [], 0*n, 1, 7).total(False)
        3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + t + 1
    """

    def __init__(
        self,
        exponent: Any,
        factors: Sequence[Any],
        congruences: Sequence[tuple[Any, int]],
        inequalities: Sequence[Any],
        sign: Any,
        denominator: int,
        prec: int | None,
    ) -> None:
        r"""
        Clear denominators and bound the variables.

        TESTS::

            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: n = ring_of("n").gen()
            sage: Expansion(n^2, [], [], [], 0*n, 1, None)
            Traceback (most recent call last):
            ...
            ValueError: the sum has infinitely many terms, so a precision must be given
        """
        self._denominator, self._prec = denominator, prec
        *linear, constant = forms.affine(exponent * denominator)
        form = [[constant, *(c / 2 for c in linear)]]
        form += [[c / 2, *row] for c, row in zip(linear, forms.gram_rows(exponent * denominator))]
        self._scale = cleared([c for row in form for c in row])[1]
        self._form = [tuple(int(c * self._scale) for c in row) for row in form]
        self._factors = [(factor, [_row(f) for f in factor.forms()]) for factor in factors]
        self._sign = _row(sign)
        wholes = [self._sign, *(row for _, rows in self._factors for row in rows)]
        self._congruences = [row for row in wholes + [_row(f / modulus) for f, modulus in congruences] if row[1] > 1]
        self._inequalities = [_row(f)[0] for f in [*inequalities, *(f for x in factors for f in x.support())]]
        self._region = Region(form, self._inequalities, prec)
        self._values: dict[Any, tuple[int | None, Polynomial]] = {}

    def _factor(self, index: int, point: Row, room: int | None) -> Polynomial:
        r"""
        Return the value of a factor at ``point``, to precision ``room`` at least.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: n = ring_of("n").gen()
            sage: Expansion(n^2, [Pochhammer(n)], [], [], 0*n, 1, 7)._factor(0, (1, 2), 4)
            4*t^6 + 3*t^5 + 3*t^4 + 2*t^3 + 2*t^2 + t + 1
        """
        factor, rows = self._factors[index]
        values = tuple(sum(map(mul, row, point)) // scale for row, scale in rows)
        known = self._values.get((index, values))
        if known is None or (room is not None and (known[0] or 0) < room):
            if len(self._values) * (self._prec or 2**12) >= 2**22:
                self._values.clear()
            size = None if room is None else max(room, min(2 * room, self._prec or 0))
            known = self._values[index, values] = (size, factor.value(values, self._denominator, size))
        return known[1]

    def _advance(self, partials: list[Partial], i: int, progress: bool) -> list[Partial]:
        r"""
        Sum over variable number ``i``; number 0 is the constant 1.

        EXAMPLES::

            sage: from sage_rsos.qseries.polynomials import ONE
            sage: from sage_rsos.qseries.sums.expansion import Expansion, Partial
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: n = ring_of("n").gen()
            sage: Expansion(n^2, [], [], [], 0*n, 1, 2)._advance([Partial((1,), 0, ONE)], 1, False)
            [Partial(point=(1, 0), exponent=0, series=t + 1)]
        """
        scale, prec, form = self._scale, self._prec, self._form[i]
        due = [(row, m) for row, m in self._congruences if _last(row) == i]
        pending = [(row, m) for row, m in self._congruences if _last(row) > i]
        ready, visible = [], {row[: i + 1] for row in self._form[i + 1 :]}
        visible.update(row[: i + 1] for row in self._inequalities if _last(row) > i)
        for index, (_, rows) in enumerate(self._factors):
            last = _last(*(row for row, _ in rows))
            if last > i:
                visible.update(row[: i + 1] for row, _ in rows)
            elif i == (last or len(self._form) - 1):  # a constant factor waits until the room is known
                ready.append(index)
        sign, sign_scale = self._sign
        if _last(sign) > i:
            pending.append((sign, 2 * sign_scale))
        visible = {row for row in visible if any(row[1:])}
        merged: dict[Any, Partial] = {}
        words = 0
        for old in tracked(partials, progress, f"variable {i}"):
            cross = 2 * sum(map(mul, form, old.point))
            for x, bound in self._region.choices(old.point) if i else [(1, None)]:
                point, exponent = (*old.point, x), old.exponent + x * (cross + form[i] * x)
                if any(sum(map(mul, row, point)) % m for row, m in due):
                    continue
                if i == len(self._form) - 1:
                    bound = QQ((exponent, scale))
                # A power below 0 is an error in the end, so `prec` terms are always enough.
                room = prec if prec is None or bound is None else max(0, prec - max(0, int(bound.floor())))
                series = old.series
                for index in ready:
                    series = product(series, self._factor(index, point, room), room)
                if _last(sign) == i and sum(map(mul, sign, point)) // sign_scale % 2:
                    series = -series
                if room == 0 or not series:
                    continue
                key = (
                    exponent % scale,
                    *[sum(map(mul, row, point)) for row in visible],
                    *[sum(map(mul, row, point)) % m for row, m in pending],
                )
                new = Partial(point, exponent, series)
                if key in merged:
                    light, heavy = sorted((merged[key], new), key=lambda partial: partial.exponent)
                    gap = (heavy.exponent - light.exponent) // scale
                    new = light._replace(series=light.series + shifted(heavy.series, gap))
                else:
                    words += 50 + series.degree()
                    check_cost("this sum", memory=16 * words)
                merged[key] = new
        return list(merged.values())

    def total(self, progress: bool) -> Polynomial:
        r"""
        Return the sum.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: n = ring_of("n").gen()
            sage: Expansion(n^2, [], [], [], n, 1, 10).total(False)
            -t^9 + t^4 - t + 1
        """
        partials = [] if self._region.is_empty() else [Partial((), 0, ONE)]
        for i in range(len(self._form)):
            partials = self._advance(partials, i, progress)
        total = ZERO
        for point, exponent, series in partials:
            power = QQ((exponent, self._scale))
            if power < 0 or power.denominator() > 1:
                raise ValueError(
                    f"the term at {point[1:]} has q^({power / self._denominator}), but a power must be a "
                    f"non-negative multiple of {QQ((1, self._denominator))}; change the constant or the denominator"
                )
            check_cost("this sum", memory=8 * min(power, self._prec or power))
            total += shifted(series, int(power), self._prec)
        return total
