r"""
Expanding any plain sum

The variables are summed in order. A factor is multiplied in as soon as its
last variable is known, and partial terms are added up whenever the rest of
the sum cannot tell them apart. For the chains that occur in practice this
takes polynomial time where the terms themselves are exponentially many.

The graph of these partial sums is laid out first, on integers. It gives the
precision that each one needs, and refuses a sum that is too large.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from operator import mul
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.qseries.polynomials import ONE, ZERO, Polynomial, gaussian, product, shifted
from sage_rsos.qseries.sums.bounds import Region, Row
from sage_rsos.qseries.sums.plain import Factor, Piece
from sage_rsos.qseries.sums.symbols import symbol_table
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


class Partial:
    r"""
    The partial terms that the rest of the sum cannot tell apart.

    It holds the point and the scaled exponent of the lightest, and the least exponent still to come.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.expansion import Partial
        sage: Partial((1,), 0).series
        0
    """

    __slots__ = ("degree", "exponent", "point", "series", "to_come")

    def __init__(self, point: Row, exponent: int) -> None:
        r"""
        Start with no term added and no way to the end known.

        TESTS::

            sage: from sage_rsos.qseries.sums.expansion import Partial
            sage: Partial((1,), 0).to_come is None
            True
        """
        self.point, self.exponent, self.series = point, exponent, ZERO
        self.to_come: Any = None
        self.degree: Any = None


def _last(*rows: Row) -> int:
    r"""
    Return the number of the last variable that occurs in the rows, or 0.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.expansion import _last
        sage: _last((6, 1, 0), (1, 0, 0))
        1
    """
    return max((i for row in rows for i, c in enumerate(row) if c), default=0)


def _degree(factor: Factor, values: tuple[int, ...]) -> int:
    r"""
    Return the degree of a finite factor, as a rational function.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.expansion import _degree
        sage: from sage_rsos.qseries.sums.plain import Factor
        sage: _degree(Factor((), 1, 1, 1, -1), (3,)), _degree(Factor((), 2), (4, 2))
        (-6, 8)
    """
    if len(values) == 2:
        return factor.step * values[1] * (values[0] - values[1])
    return factor.power * (values[0] * factor.start + factor.step * values[0] * (values[0] - 1) // 2)


class Expansion:
    r"""
    The expansion of one piece to one precision, or exactly if that is ``None``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.expansion import Expansion
        sage: from sage_rsos.qseries.sums.plain import piece_of
        sage: Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7).total(7, False)
        [(0, 0, 3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + t + 1)]
    """

    def __init__(self, piece: Piece, prec: int | None) -> None:
        r"""
        Lay out the graph of the partial sums that lead to a term below the precision.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]]).formula(), 1), None)
            Traceback (most recent call last):
            ...
            ValueError: the sum has infinitely many terms, so a precision must be given
        """
        self._piece, self._words = piece, 0.0
        self._limit = limit = None if prec is None else prec * piece.scale
        self._region = Region(piece.form, piece.inequalities, limit, piece.scale)
        self._root = Partial((), 0)
        self._due: list[list[Factor]] = [[] for _ in piece.form]
        for factor in piece.factors:  # a constant factor waits until the end, when few partial sums are left
            self._due[_last(*(row for row, _ in factor.rows)) or -1].append(factor)
        #: By variable, the steps (source, target, exponent, whether the sign changes, values of the factors).
        self._levels: list[list[Any]] = []
        self.ends = [] if self._region.is_empty() else [self._root]
        for i in range(len(piece.form)):
            self.ends = self._advance(self.ends, i)
        for end in self.ends:
            end.to_come = 0
        for level in reversed(self._levels):
            level[:] = [s for s in level if s[1].to_come is not None and (limit is None or s[2] + s[1].to_come < limit)]
            for source, target, exponent, _, _ in level:
                rest = exponent + target.to_come - source.exponent
                source.to_come = rest if source.to_come is None else min(rest, source.to_come)
        self.ends = [end for end in self.ends if limit is None or end.exponent < limit]

    def _advance(self, partials: list[Partial], i: int) -> list[Partial]:
        r"""
        Add the steps of variable number ``i``, and return their targets; number 0 is the constant 1.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion, Partial
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: expansion = Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7)
            sage: [partial.point for partial in expansion._advance([Partial((1,), 0)], 1)]
            [(1, 0)]
        """
        piece = self._piece
        scale, form, (sign, sign_scale) = piece.scale, piece.form[i], piece.sign
        due = [(row, m) for row, m in piece.congruences if _last(row) == i]
        pending = [(row, m) for row, m in [*piece.congruences, (sign, 2 * sign_scale)] if _last(row) > i]
        seen = [*piece.form[i + 1 :], piece.z[0], *(row for row in piece.inequalities if _last(row) > i)]
        seen += [row for later in self._due[i + 1 :] for factor in later for row, _ in factor.rows]
        visible = {row[: i + 1] for row in seen if any(row[1 : i + 1])}
        signed, ready = _last(sign) == i, [factor.rows for factor in self._due[i]]
        merged: dict[Any, Partial] = {}
        steps = []
        for old in partials:
            cross = 2 * sum(map(mul, form, old.point))
            for x in self._region.choices(old.point) if i else [1]:
                point, exponent = (*old.point, x), old.exponent + x * (cross + form[i] * x)
                if any(sum(map(mul, row, point)) % m for row, m in due):
                    continue
                key = (
                    exponent % scale,
                    *[sum(map(mul, row, point)) for row in visible],
                    *[sum(map(mul, row, point)) % m for row, m in pending],
                )
                new = merged.get(key)
                if new is None:
                    new = merged[key] = Partial(point, exponent)
                elif exponent < new.exponent:
                    new.point, new.exponent = point, exponent
                values = [tuple([sum(map(mul, row, point)) // m for row, m in rows]) for rows in ready]
                steps.append((old, new, exponent, signed and sum(map(mul, sign, point)) // sign_scale % 2, values))
            check_cost("this sum", memory=self._words + 600 * len(steps) + 40 * len(merged) * len(visible))
        self._words += 600 * len(steps)
        self._levels.append(steps)
        return list(merged.values())

    def degree(self) -> int | None:
        r"""
        Return a bound on the degree of a finite sum of rational functions, or ``None`` if it has no term.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: F = FermionicSum([[1]], factors=[GaussianBinomial(3, [1])])
            sage: Expansion(piece_of(F.formula(), 1), None).degree()
            9
        """
        self._root.degree = 0
        for level, due in zip(self._levels, self._due):
            for source, target, exponent, _, values in level:
                degree = source.degree + exponent - source.exponent + self._piece.scale * sum(map(_degree, due, values))
                target.degree = degree if target.degree is None else max(degree, target.degree)
        return max((-(-end.degree // self._piece.scale) for end in self.ends), default=None)

    def denominators(self) -> Counter[tuple[int, ...]]:
        r"""
        Return a multiple of the denominator of every term, as the powers of `1 - ct^e` by `(e, c)`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]], inequalities=[[-1, 2]]).formula(), 1), None).denominators()
            Counter({(1, 1): 1, (2, 1): 1})
        """
        powers: Counter[tuple[int, ...]] = Counter()
        for level, due in zip(self._levels, self._due):
            for index, f in enumerate(due):
                longest = max((step[4][index][0] for step in level), default=0) if f.power < 0 else 0
                check_cost("the denominators of this sum", memory=4 * longest**2)
                powers.update({(f.start + i * f.step, f.sign): -f.power for i in range(longest)})
        return powers

    def _room(self, step: Any, prec: int | None) -> int | None:
        r"""
        Return the precision that the series of a step needs.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: expansion = Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7)
            sage: [expansion._room(step, 7) for step in expansion._levels[1]]
            [7, 6, 3]
        """
        return None if prec is None else max(0, prec - (step[2] + step[1].to_come) // self._piece.scale)

    def _tables(self, level: list[Any], due: list[Factor], prec: int | None) -> list[Callable[[Any], Polynomial]]:
        r"""
        Return, for each factor of a level, the map from its values to its series.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: expansion = Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7)
            sage: expansion._tables(expansion._levels[1], expansion._due[1], 7)[0]((2,))
            2*t^2 + t + 1
        """
        tables: list[Any] = []
        for index, factor in enumerate(due):
            rooms: dict[Any, Any] = {}
            for step in level:
                room, values = self._room(step, prec), step[4][index]
                rooms[values] = None if room is None else max(room, rooms.get(values, 0))
            if len(factor.rows) == 2:
                kept = lru_cache(maxsize=max(1, 2**22 // max(prec or 2**12, 1)))
                tables.append(
                    kept(
                        lambda values, rooms=rooms, step=factor.step: gaussian(
                            values[0], values[1], rooms[values], step
                        )
                    )
                )
            else:
                table = symbol_table(factor, {values[0] if values else None: room for values, room in rooms.items()})
                tables.append({values: table[values[0] if values else None] for values in rooms}.__getitem__)
        return tables

    def total(self, prec: int | None, progress: bool) -> list[tuple[Any, Any, Polynomial]]:
        r"""
        Return the sum as triples: the power of `z`, a power of the series variable, and the series over it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.qseries.sums.expansion import Expansion
            sage: from sage_rsos.qseries.sums.plain import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]], factors=[], z=[1]).formula(), 1), 5).total(5, False)
            [(0, 0, 1), (1, 1, 1), (2, 4, 1)]
        """
        scale, self._root.series = self._piece.scale, ONE
        for i, (level, due) in enumerate(zip(self._levels, self._due)):
            if prec is not None:
                rooms = {step[1]: self._room(step, prec) or 0 for step in level}
                check_cost("this sum", memory=sum(room * (8 + room**0.5 / 4) for room in rooms.values()))
            tables = self._tables(level, due, prec) if level else []
            for step in tracked(level, progress, f"variable {i}"):
                source, target, exponent, negated, values = step
                room, series = self._room(step, prec), source.series
                for table, value in zip(tables, values):
                    series = product(series, table(value), room)
                series = shifted(shifted(series, 0, room), (exponent - target.exponent) // scale)
                target.series = target.series - series if negated else target.series + series
            for source, *_ in level:
                source.series = ZERO
        z, z_scale = self._piece.z
        return [(QQ((sum(map(mul, z, e.point)), z_scale)), QQ((e.exponent, scale)), e.series) for e in self.ends]
