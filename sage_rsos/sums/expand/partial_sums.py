r"""
Expanding any plain sum

The variables are summed in order. A factor is multiplied in as soon as its
last variable is known, and partial terms are added up whenever the rest of
the sum cannot tell them apart. For the chains that occur in practice this
takes polynomial time where the terms themselves are exponentially many.

These partial sums are the states of a layered graph. It is laid out first, on
integers, so a sum that is too large is refused before any series is computed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from operator import mul
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.qseries.multinomials import trinomial
from sage_rsos.qseries.polynomials import POLYNOMIALS, Polynomial, gaussian, inflated, product, remaining, shifted
from sage_rsos.sums.bounds import Region
from sage_rsos.sums.expand.graph_walks import LayeredSum
from sage_rsos.sums.expand.piece import Factor, Piece
from sage_rsos.sums.expand.pochhammer import symbol_table
from sage_rsos.sums.polyhedra import Row
from sage_rsos.util.limits import check_cost


class Partial:
    r"""
    The partial terms that the rest of the sum cannot tell apart.

    It holds the point and the scaled exponent of the lightest.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.partial_sums import Partial
        sage: Partial((1,), 0).point
        (1,)
    """

    __slots__ = ("exponent", "point")

    def __init__(self, point: Row, exponent: int) -> None:
        r"""
        Start with one term.

        TESTS::

            sage: from sage_rsos.sums.expand.partial_sums import Partial
            sage: Partial((1,), 0).exponent
            0
        """
        self.point, self.exponent = point, exponent


class _Label(NamedTuple):
    r"""
    What a step of the graph multiplies by.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.partial_sums import _Label
        sage: _Label(1, False, [(3,)]).values
        [(3,)]
    """

    variable: int
    negated: bool
    #: For each factor that is due with this variable, the values of its forms.
    values: list[tuple[int, ...]]


def _last(*rows: Row) -> int:
    r"""
    Return the number of the last variable that occurs in the rows, or 0.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.partial_sums import _last
        sage: _last((6, 1, 0), (1, 0, 0))
        1
    """
    return max((i for row in rows for i, c in enumerate(row) if c), default=0)


def _degree(factor: Factor, values: tuple[int, ...]) -> int:
    r"""
    Return the degree of a finite factor, as a rational function; for a trinomial, a bound on it.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.partial_sums import _degree
        sage: from sage_rsos.sums.expand.piece import Factor
        sage: _degree(Factor((), 1, 1, 1, -1), (3,)), _degree(Factor((), 2), (4, 2))
        (-6, 8)
    """
    if factor.trinomial:
        return factor.step * values[0] * (values[0] + abs(factor.trinomial[0]))
    if len(values) == 2:
        return factor.step * values[1] * (values[0] - values[1])
    return factor.power * (values[0] * factor.start + factor.step * values[0] * (values[0] - 1) // 2)


def _table(factor: Factor, rooms: dict[Any, Any]) -> Callable[[Any], Polynomial]:
    r"""
    Return the map from the values of a factor's forms to its series; ``rooms`` has the precision for each.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.partial_sums import _table
        sage: from sage_rsos.sums.expand.piece import Factor
        sage: _table(Factor((((0, 1), 1), ((2, 0), 1)), 1), {(4, 2): 3})((4, 2))
        2*t^2 + t + 1
    """
    if factor.step == 0:
        return lambda values: POLYNOMIALS(values[0])
    if len(factor.rows) == 2:

        def value(values: tuple[int, int]) -> Polynomial:
            if not factor.trinomial:
                return gaussian(*values, rooms[values], factor.step)
            lowest, f = trinomial(*values, *factor.trinomial, remaining(rooms[values], 0, factor.step))
            spacing = 2 * factor.step if factor.trinomial[1] == "T" else factor.step
            return shifted(inflated(f, spacing), lowest * factor.step)

        # They can be too many to keep them all.
        longest = max(2**12 if room is None else room for room in rooms.values())
        return lru_cache(maxsize=max(1, 2**22 // max(int(longest), 1)))(value)
    table = symbol_table(factor, {values[0] if values else None: room for values, room in rooms.items()})
    return lambda values: table[values[0] if values else None]


class Expansion:
    r"""
    The expansion of one piece to one precision, or exactly if that is ``None``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.partial_sums import Expansion
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7).total(7, False)
        [(0, 0, 3*t^6 + 2*t^5 + 2*t^4 + t^3 + t^2 + t + 1)]
    """

    def __init__(self, piece: Piece, prec: int | None) -> None:
        r"""
        Lay out the graph of the partial sums that lead to a term below the precision.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]]).formula(), 1), None)
            Traceback (most recent call last):
            ...
            ValueError: the sum has infinitely many terms, so a precision must be given
        """
        self._piece, self._bytes = piece, 0.0
        limit = None if prec is None else prec * piece.scale
        self._region = Region(piece.form, piece.inequalities, limit)
        self._due: list[list[Factor]] = [[] for _ in piece.form]
        for factor in piece.factors:  # a constant factor waits until the end, when few partial sums are left
            self._due[_last(*(row for row, _ in factor.rows)) or -1].append(factor)
        levels, partials = [], [] if self._region.is_empty() else [Partial((), 0)]
        for i in range(len(piece.form)):
            steps, partials = self._advance(partials, i)
            levels.append(steps)
        self._graph = LayeredSum(levels, piece.scale, limit)

    def _advance(self, partials: list[Partial], i: int) -> tuple[list[Any], list[Partial]]:
        r"""
        Return the steps of variable number ``i`` and their targets; number 0 is the constant 1.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion, Partial
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: expansion = Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7)
            sage: [partial.point for partial in expansion._advance([Partial((1,), 0)], 1)[1]]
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
        extended = [k for k, factor in enumerate(self._due[i]) if factor.extended]
        merged: dict[Any, Partial] = {}
        steps = []
        for old in partials:
            cross = 2 * sum(map(mul, form, old.point))
            for x in self._region.choices(old.point) if i else [1]:
                point, exponent = (*old.point, x), old.exponent + x * (cross + form[i] * x)
                if any(sum(map(mul, row, point)) % m for row, m in due):
                    continue
                values = [tuple([sum(map(mul, row, point)) // m for row, m in rows]) for rows in ready]
                if extended and any(values[k][1] > max(values[k][0], 0) for k in extended):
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
                negated = signed and sum(map(mul, sign, point)) // sign_scale % 2 == 1
                steps.append((old, new, exponent - old.exponent, _Label(i, negated, values)))
            check_cost("this sum", memory=self._bytes + 700 * len(steps) + 40 * len(merged) * len(visible))
        self._bytes += 700 * len(steps)
        return steps, list(merged.values())

    def lowest_powers(self) -> list[Any]:
        r"""
        Return some powers below the precision at which terms start, and among them the least.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]], [-4]).formula(), 1), 7).lowest_powers()
            [-4]
        """
        return [QQ((low, self._piece.scale)) for low in self._graph.ends.values()]

    def degree(self) -> int | None:
        r"""
        Return a bound on the degree of a finite sum of rational functions, or ``None`` if it has no term.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: F = FermionicSum([[1]], factors=[GaussianBinomial(3, [1])])
            sage: Expansion(piece_of(F.formula(), 1), None).degree()
            9
        """
        scale, degrees = self._piece.scale, dict[Any, int]()
        for level, due in zip(self._graph.levels, self._due):
            for step in level:
                degree = degrees.get(step.source, 0) + step.gain + scale * sum(map(_degree, due, step.label.values))
                degrees[step.target] = max(degree, degrees.get(step.target, degree))
        return max((-(-degrees[end] // scale) for end in self._graph.ends), default=None)

    def denominators(self) -> Counter[tuple[int, ...]]:
        r"""
        Return a multiple of the denominator of every term, as the powers of `1 - ct^e` by `(e, c)`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]], inequalities=[[-1, 2]]).formula(), 1), None).denominators()
            Counter({(1, 1): 1, (2, 1): 1})
        """
        powers: Counter[tuple[int, ...]] = Counter()
        for level, due in zip(self._graph.levels, self._due):
            for index, f in enumerate(due):
                longest = max((step.label.values[index][0] for step in level), default=0) if f.power < 0 else 0
                check_cost("the denominators of this sum", memory=4 * longest**2)
                powers.update({(f.start + i * f.step, f.sign): -f.power for i in range(longest)})
        return powers

    def _tables(self, i: int) -> list[Callable[[Any], Polynomial]]:
        r"""
        Return, for each factor that is due with variable number ``i``, the map from its values to its series.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]]).formula(), 1), 7)._tables(1)[0]((2,))
            2*t^2 + t + 1
        """
        needs = [(step, self._graph.room(step)) for step in self._graph.levels[i]]
        by_target = {step.target: room or 0 for step, room in needs}
        check_cost("this sum", memory=sum(room * (8 + room**0.5 / 4) for room in by_target.values()))
        tables = []
        for index, factor in enumerate(self._due[i]):
            rooms: dict[Any, Any] = {}
            for step, room in needs:
                values = step.label.values[index]
                rooms[values] = None if room is None else max(room, rooms.get(values, 0))
            tables.append(_table(factor, rooms))
        return tables

    def total(self, prec: int | None, progress: bool) -> list[tuple[Any, Any, Polynomial]]:
        r"""
        Return the sum as triples: the power of `z`, a power of the series variable, and the series over it.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.partial_sums import Expansion
            sage: from sage_rsos.sums.expand.piece import piece_of
            sage: Expansion(piece_of(FermionicSum([[1]], factors=[], z=[1]).formula(), 1), 5).total(5, False)
            [(0, 0, 1), (1, 1, 1), (2, 4, 1)]
        """
        scale, (z, z_scale) = self._piece.scale, self._piece.z
        self._graph.limit = None if prec is None else prec * scale
        tables = lru_cache(maxsize=1)(self._tables)

        def times(series: Polynomial, label: _Label, room: int | None) -> Polynomial:
            check_cost("this sum")
            for table, values in zip(tables(label.variable), label.values):
                series = product(series, table(values), room)
            return -series if label.negated else series

        sums = self._graph.total(times, progress, "variable")
        return [(QQ((sum(map(mul, z, end.point)), z_scale)), QQ((low, scale)), f) for end, (low, f) in sums.items()]
