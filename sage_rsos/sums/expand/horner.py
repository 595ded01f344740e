r"""
Horner's rule on one packed integer

When each factor depends on one variable, neighbouring terms differ by a few
binomials `1 \pm t^a`, and Horner's rule needs no product of series. A series is
then held as its value at `t = 2^{-w}`, in fixed point: multiplying by `t^a` is a
right shift, which also truncates.

The width `w` exceeds the bits of every coefficient of the *result*; those on the
way may overflow, since only a real number is being computed. Each shift loses
less than one unit of a spare last coefficient, which is rounded away.
"""

from __future__ import annotations

from functools import lru_cache
from math import isqrt, sqrt
from struct import unpack
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.sums.bounds import Region
from sage_rsos.sums.expand.piece import Factor, Piece
from sage_rsos.sums.polyhedra import Row
from sage_rsos.util.interrupts import defers_interrupts
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked

#: From this many bits on, GMP's integers are faster than Python's.
_GMP_BITS = 12000

#: The symbols of one variable `x`, as (a, b, start, step, sign, power) for the length `ax + b`.
Axis = list[tuple[int, int, int, int, int, int]]


@lru_cache(maxsize=64)
def _axes(factors: tuple[Factor, ...], size: int) -> tuple[list[Axis], float] | None:
    r"""
    Return the symbols by variable, with a `c` for which `1/(t)_\infty^c` bounds their product; or ``None``.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.horner import _axes
        sage: from sage_rsos.sums.expand.piece import Factor
        sage: _axes((Factor((((0, 1), 1),), 1, 1, 1, -1),), 2)
        ([[], [(1, 0, 1, 1, 1, -1)]], 1.0)
    """
    axes: list[Axis] = [[] for _ in range(size)]
    charge = 0.0
    for f in factors:
        rows = [row for row, _ in f.rows]
        used = {i for row in rows for i in range(1, size) if row[i]}
        if len(used) != 1 or abs(f.power) > 4 or f.step == 0 or f.trinomial:
            return None
        i = used.pop()
        lengths = [(row[i], row[0]) for row in rows]
        if len(rows) == 1:
            axes[i].append((*lengths[0], f.start, f.step, f.sign, f.power))
        else:
            (a, b), (c, d) = lengths
            axes[i] += [
                (*length, f.step, f.step, 1, p) for length, p in (((a, b), 1), ((c, d), -1), ((a - c, b - d), -1))
            ]
        charge += abs(f.power) / min(f.start or f.step, f.step)
    return axes, charge


def _lowest(states: dict[Row, list[Any]], square: int, limit: int) -> int:
    r"""
    Return the least scaled exponent of a term, from the states of the last variable; at most ``limit``.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.horner import _lowest
        sage: _lowest({(-4,): [0, (1,), range(9)]}, 2, 100)
        -8
    """
    for (linear,), (exponent, _, values) in states.items():
        if values:
            # The least exponent is at an end of the range, or beside the vertex of the parabola.
            near = min(max(-linear // square, values[0]), values[-1]) if square > 0 else values[0]
            for x in (near, min(near + 1, values[-1]), values[-1]):
                limit = min(limit, exponent + x * (square * x + 2 * linear))
    return limit


def _layout(piece: Piece, prec: int) -> tuple[list[Any], int, int] | None:
    r"""
    Return, by variable, the states [exponent, point, values] keyed by the linear terms still to come.

    With them come bounds on the number of terms and on the lowest power.
    The result is ``None`` if an exponent need not be an integer.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.horner import _layout
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: _layout(piece_of(FermionicSum([[1, 1], [1, 2]]).formula(), 1), 4)[1:]
        (4, 0)
    """
    form, scale = piece.form, piece.scale
    first, size, limit = form[0], len(form), prec * scale
    positive = not piece.inequalities
    for i, row in enumerate(form):
        if (row[i] + 2 * row[0] if i else row[0]) % scale or (i and scale > 2 and any(2 * c % scale for c in row[1:])):
            return None
        # With no negative cross term, and each variable lightest at 0, nothing needs bounding in advance.
        if i and (min(row[1:]) < 0 or row[i] == 0 or row[i] + 2 * row[0] < 0):
            positive = False
    region = None if positive else Region(form, piece.inequalities, limit)
    levels: list[Any] = [{first[1:]: [first[0], (1,)]}] if positive or not region.is_empty() else [{}]  # type: ignore[union-attr]
    terms = 1
    for i in range(1, size):
        most = 0
        square, cross = form[i][i], form[i][i + 1 :]
        states: dict[Row, list[Any]] = {}
        last = len(cross) == 1  # a key of one number is made much faster
        for key, state in levels[-1].items():
            exponent, point = state
            if region:
                values = region.choices(point)
            else:
                gap = key[0] ** 2 + square * (limit - exponent)
                values = range((isqrt(gap - 1) - key[0]) // square + 1 if exponent < limit else 0)
            state.append(values)
            if len(values) > most:
                most = len(values)
            for x in values if cross else ():
                new = (key[1] + x * cross[0],) if last else tuple([b + x * c for b, c in zip(key[1:], cross)])
                weight = exponent + x * (square * x + 2 * key[0])
                if new not in states or weight < states[new][0]:
                    states[new] = [weight, (*point, x)]
            if len(states) > 10000:
                check_cost("this sum", memory=len(states) * (400 + 50 * size))
        levels.append(states)
        terms *= most
    if positive:
        return levels[:-1], terms, min(first[0] // scale, prec)
    return levels[:-1], terms, _lowest(levels[-2], form[-1][-1], limit) // scale


def _moved(value: Any, bits: int, width: int, axis: Axis, old: int, new: int | None) -> Any:
    r"""
    Return ``value``, of about ``bits`` bits, times the symbols at ``old`` over those at ``new``, if any.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.horner import _moved
        sage: hex(_moved(int(256^3), 24, 8, [(1, 0, 1, 1, 1, -1)], 1, 0))
        '0x1010101'
    """
    for a, b, start, step, sign, power in axis:
        high, low = a * old + b, 0 if new is None else a * new + b
        if high < low:
            high, low, power = low, high, -power
        for shift in range(width * (start + step * low), min(width * (start + step * high), bits), width * step):
            for _ in range(abs(power)):
                if power > 0:
                    value = value - (value >> shift) if sign > 0 else value + (value >> shift)
                    continue
                value = value + (value >> shift) if sign > 0 else value - (value >> shift)
                double = 2 * shift
                while double < bits:
                    value += value >> double
                    double *= 2
    return value


def _unpacked(value: int, count: int, width: int) -> Any:
    r"""
    Return the ``count`` signed coefficients above the spare one, the lowest power first.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.horner import _unpacked
        sage: _unpacked(int(2^128 - 2 * 2^64 - 7), 2, 64)
        [1, -2]
    """
    size = width // 8
    bias = int.from_bytes((b"\x80" + bytes(size - 1)) * (count + 1), "big")
    data = ((value + bias) ^ bias).to_bytes(size * (count + 1), "big")
    if size == 8:
        return list(unpack(f">{count}q8x", data))
    return [int.from_bytes(data[i : i + size], "big", signed=True) for i in range(0, size * count, size)]


def _evaluate(
    piece: Piece, prec: int, axes: list[Axis], levels: list[Any], width: int, one: Any, progress: bool
) -> Any:
    r"""
    Return the packed sum; ``one`` is 1, in the kind of integer to use.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.horner import _axes, _evaluate, _layout
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: piece = piece_of(FermionicSum([[1]]).formula(), 1)
        sage: hex(_evaluate(piece, 5, _axes(piece.factors, 2)[0], _layout(piece, 5)[0], 8, int(1), False))
        '0x10101010201'
    """
    form, scale, signs = piece.form, piece.scale, piece.sign[0]
    sums: dict[Row, Any] = {}
    for i in range(len(levels), 0, -1):
        square, cross, axis, odd = form[i][i], form[i][i + 1 :], axes[i], signs[i] % 2
        # For the one symbol 1/(t^d; t^d)_x this is the number of bits in t^d, and otherwise 0.
        usual = width * axis[0][3] if axis and axis == [(1, 0, axis[0][3], axis[0][3], 1, -1)] else 0
        later, sums, last = sums, {}, len(cross) == 1
        states = levels[i - 1].items()
        for key, (exponent, _, values) in tracked(states, True, f"variable {i}") if progress else states:
            total, bits, linear, rest = 0, 0, 2 * key[0], key[1:]
            for x in reversed(values):
                if bits and usual:  # the common 1/(q)_x, spared a call
                    shift = usual * (x + 1)
                    while shift < bits:
                        total += total >> shift
                        shift += shift
                elif bits:
                    total = _moved(total, bits, width, axis, x + 1, x)
                weight = exponent + x * (square * x + linear)
                if cross:
                    term, size, least = later[
                        (rest[0] + x * cross[0],) if last else tuple([b + x * c for b, c in zip(rest, cross)])
                    ]
                    drop = (weight - least) // scale * width
                    term, size = term >> drop if drop else term, size - drop
                else:
                    size = (prec - weight // scale) * width
                    term = one << size if size > 0 else 0
                if size > 0:
                    total = total - term if odd and x % 2 else total + term
                    if size > bits:
                        bits = size
            if bits and not (usual and values[0] == 0):
                total = _moved(total, bits, width, axis, values[0], None)
            sums[key] = (total, bits, exponent)
    total = sums[form[0][1:]][0] if sums else 0
    return -total if signs[0] % 2 else total


_evaluate_long = defers_interrupts(_evaluate)


def horner_sum(piece: Piece, prec: int, progress: bool) -> tuple[int, list[int]] | None:
    r"""
    Return the lowest power and the coefficients of a piece, or ``None`` if the rule does not apply.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.horner import horner_sum
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: horner_sum(piece_of(FermionicSum([[1]], [-2]).formula(), 1), 4, False)
        (-1, [1, 3, 2, 3, 4])
    """
    found = (
        None if piece.congruences or any(piece.z[0]) or len(piece.form) == 1 else _axes(piece.factors, len(piece.form))
    )
    if found is None or (piece.inequalities and any(sum(map(bool, row[1:])) > 1 for row in piece.inequalities)):
        return None
    layout = _layout(piece, prec)
    if layout is None:
        return None
    levels, terms, lowest = layout
    count = prec - lowest
    # The coefficient of t^n in 1/(t)_oo^c is below exp(pi * sqrt(2cn/3)), which is below 2^(3.71 sqrt(cn)).
    width = terms.bit_length() + max(int(3.71 * sqrt(found[1] * count)) + 3, 40)
    width = max(64, -(-width // 8) * 8)
    if count * width < _GMP_BITS:
        total = _evaluate(piece, prec, found[0], levels, width, 1, progress)
    else:
        words, steps = count * width / 64, sum(len(state[2]) for level in levels for state in level.values())
        check_cost(
            "this sum", 8 * words * (max(map(len, levels)) + 8), 10 * words * steps * max(map(len, found[0]), default=1)
        )
        total = _evaluate_long(piece, prec, found[0], levels, width, Integer(1), progress)
    return lowest, _unpacked(int(total), count, width)
