r"""
A plain sum in integers

This is the one form that the evaluators read. Its exponents are in powers of the series variable, and every
rational form is a row of integers over a denominator.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

from sage_rsos.sums.formula import Binomial, Formula, Symbol, forms_of, support
from sage_rsos.sums.polyhedra import Row
from sage_rsos.util.rationals import cleared


class Factor(NamedTuple):
    r"""
    A factor of a piece: a binomial of two ``rows``, or a symbol whose length is one row, or infinite with none.

    A row is the integer numerators of a form, with their denominator. With ``step`` 0, the factor
    is the value of its one row.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.piece import Factor
        sage: Factor((((0, 1), 1),), 1, 1, 1, -1).power
        -1
    """

    rows: tuple[tuple[Row, int], ...]
    step: int
    start: int = 0
    sign: int = 1
    power: int = 1
    #: For a trinomial of two rows, its n and its form; the step is then that of its own variable.
    trinomial: tuple[int, str] | None = None
    #: Whether a binomial has [-1, 0] = 1. Its support then also has the points [a, a + 1], at which it is 0.
    extended: bool = False


class Piece(NamedTuple):
    r"""
    A sum in integers: its exponent is ``form`` over ``scale``, in powers of the series variable.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: piece_of(FermionicSum([[1]]).formula(), 1).form
        ((0, 0), (0, 2))
    """

    form: tuple[Row, ...]
    scale: int
    factors: tuple[Factor, ...]
    #: Pairs (row, modulus).
    congruences: list[tuple[Row, int]]
    inequalities: list[Row]
    sign: tuple[Row, int]
    z: tuple[Row, int]


@lru_cache(maxsize=64)
def _plain_factors(factors: tuple[Any, ...], denominator: int) -> tuple[tuple[Factor, ...], list[Any], list[Row]]:
    r"""
    Return the factors in integers, with the congruences and the inequalities that they impose.

    A scan of many sums asks for the same ones each time.

    EXAMPLES::

        sage: from sage_rsos.sums.formula import Binomial
        sage: from sage_rsos.sums.expand.piece import _plain_factors
        sage: _plain_factors((Binomial((4, 0), (0, 1), 1),), 2)
        ((Factor(rows=(((4, 0), 1), ((0, 1), 1)), step=2, start=0, sign=1, power=1, trinomial=None, extended=False),),
         [],
         [(4, -1)])
    """
    plain = []
    for f in factors:
        entries, step = tuple(map(cleared, forms_of(f))), int(f.step * denominator)
        if isinstance(f, Symbol):
            plain.append(Factor(entries, step, int(f.start[0] * denominator), f.sign, f.power))
        elif isinstance(f, Binomial):
            plain.append(Factor(entries, step, extended=f.extended))
        else:
            plain.append(Factor(entries[:2], step // 2 if f.form == "T" else step, trinomial=(f.n[0], f.form)))
    rows = [cleared(form)[0] for factor in factors for form in support(factor)]
    return tuple(plain), [row for f in plain for row in f.rows if row[1] > 1], [row for row in rows if min(row) < 0]


def piece_of(formula: Formula, denominator: int) -> Piece:
    r"""
    Return a rewritten formula in integers, for a series in `q^{1/denominator}`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.piece import piece_of
        sage: piece_of(FermionicSum([[1/2]]).formula(), 2).factors
        (Factor(rows=(((0, 1), 1),), step=2, start=2, sign=1, power=-1, trinomial=None, extended=False),)
    """
    form, scale = formula.exponent, 1
    if denominator > 1 or any(type(c) is not int for row in form for c in row):
        entries, scale = cleared([c * denominator for row in form for c in row])
        form = tuple(entries[i : i + len(form)] for i in range(0, len(entries), len(form)))
    factors, congruences, rows = _plain_factors(formula.factors, denominator)
    zero = (0,) * len(form), 1
    sign, z = cleared(formula.sign) if any(formula.sign) else zero, cleared(formula.z) if any(formula.z) else zero
    if formula.congruences or sign[1] > 1:
        congruences = congruences + [row for row in (sign, *map(cleared, formula.wholes)) if row[1] > 1]
    if formula.inequalities or formula.equations:
        rows = rows + [cleared(row)[0] for row in formula.nonnegative if min(row) < 0]
    if formula.multipliers:
        factors += tuple(Factor((cleared(row),), 0) for row in formula.multipliers)
    return Piece(form, 2 * scale, factors, congruences, rows, sign, z)
