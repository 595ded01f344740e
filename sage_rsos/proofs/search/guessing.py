r"""
Guessing a shorter recurrence from values

The rules hold for any values of the masters, but the true values may satisfy more. A guess is made
modulo a prime: its terms at one value of `t`, and their coefficients by interpolation in `t`.
"""

from __future__ import annotations

from itertools import product
from math import gcd
from typing import Any

import numpy
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.search.modular_values import PRIME, Array, Samples, power
from sage_rsos.proofs.search.system import POLYNOMIALS, Row, System
from sage_rsos.proofs.terms import Term

# Made on import, as the test for a prime calls PARI, which only the main thread may do.
_RESIDUES = PolynomialRing(GF(PRIME), "t")
#: How many values of L must be left over to confirm a relation. It is more than any likely period.
_SPARE = 24
#: The most unknown coefficients in a guess.
_COLUMNS = 480
#: The most operations that one attempt to interpolate may take.
_WORK = 3 * 10**8
#: A column of the linear system: a shift of the sequence, and the powers of x and z that multiply it.
Column = tuple[int, int, int]


def _first_valid(system: System) -> int:
    r"""
    Return an `L` from which on the system holds.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.guessing import _first_valid
        sage: from sage_rsos.proofs.search.system import System
        sage: _first_valid(System(ABOUT_WORDS, Budget()))
        0
    """
    samples, start = Samples(1, 1, system.budget), max([system.statement.start, *system.empty.values()])
    for divisor in set(system.divisors):
        reach = int(divisor.degrees()[0])
        if divisor.degrees()[1] and reach >= start:
            candidates = range(int(start), reach + 1)
            values = samples.polynomial(divisor, samples.x_powers(candidates))[0, 0]
            start = max([start, *(L + 1 for L, v in zip(candidates, values) if not v)])
    return int(start)


def _sequence(system: System, row: Row, samples: Samples, values: range) -> Array:
    r"""
    Return a row at these values of `L`: the masters are summed at the first, and the system gives the others.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_SCHUR, SCHUR
        sage: from sage_rsos.proofs.search.guessing import _sequence
        sage: from sage_rsos.proofs.search.modular_values import Samples
        sage: from sage_rsos.proofs.search.system import System
        sage: samples = Samples(1r, 1r, Budget())
        sage: system = System(ABOUT_SCHUR, Budget())
        sage: found = _sequence(system, system.sides[0], samples, range(5r, 9r))
        sage: found.item(3r) == samples.term(SCHUR, 8r).item()
        True
    """
    masters, x_powers, inverses = system.masters([row]), samples.x_powers(values), dict[Any, Array]()
    shape = (samples.t.size, samples.z.size, len(values))

    def evaluated(c: Any) -> Array:
        system.budget.check("computing values")
        if c.denominator() not in inverses:
            inverses[c.denominator()] = power(samples.polynomial(c.denominator(), x_powers), -1)
        return numpy.broadcast_to(
            samples.polynomial(c.numerator(), x_powers) * inverses[c.denominator()] % PRIME, shape
        )

    table = numpy.zeros((len(masters), *shape), numpy.int64)
    for line, (first, second) in zip(table, (system.unknowns[u] for u in masters)):
        if isinstance(first, Term):
            line[..., :1] = samples.term(first, values[0] + second)
        else:
            line[..., :1] = samples.states(system.statement.sides[first], values[0]).get(second, 0)
    entries = [
        (i, masters.index(v), evaluated(c).astype(numpy.int32))
        for i, u in enumerate(masters)
        for v, c in system.shifts[u].items()
    ]
    if entries:
        targets, sources, matrix = (numpy.array(items) for items in zip(*entries))
        lines, firsts = numpy.unique(targets, return_index=True)
        for k in range(len(values) - 1):
            products = matrix[..., k] * table[sources, ..., k] % PRIME
            table[lines, ..., k + 1] = numpy.add.reduceat(products, firsts) % PRIME
    return sum(evaluated(c) * table[masters.index(u)] % PRIME for u, c in row.items()) % PRIME


def _matrix(system: System, row: Row, columns: list[Column], samples: Samples, values: range) -> Array:
    r"""
    Return a matrix for each `t`, whose kernel holds the recurrences with these terms; a line is for one `(L, z)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.guessing import _matrix
        sage: from sage_rsos.proofs.search.modular_values import Samples
        sage: from sage_rsos.proofs.search.system import System
        sage: system = System(ABOUT_WORDS, Budget())
        sage: _matrix(system, system.sides[0], [(0r, 0r, 0r), (1r, 0r, 0r)], Samples(3r, 1r, Budget()), range(5r)).shape
        (3, 5, 2)
    """
    # Masters that die out have done so after as many steps as there are masters.
    skip = len(system.masters([row]))
    sequence = _sequence(system, row, samples, range(values.start, values.stop + skip + columns[-1][0]))[..., skip:]
    values = range(values.start + skip, values.stop + skip)
    x = samples.x_powers(values)[1]
    monomials = {(j, k): power(x, j) * power(samples.z, k) % PRIME for j, k in {column[1:] for column in columns}}
    stacked = numpy.stack([sequence[..., i : i + len(values)] * monomials[j, k] % PRIME for i, j, k in columns], 3)
    return stacked.transpose(0, 2, 1, 3).reshape(samples.t.size, -1, len(columns))


def _eliminate(matrix: Array, budget: Budget) -> list[int]:
    r"""
    Reduce a stack of matrices in place, up to the first column that depends on earlier ones; return the pivots' lines.

    The first matrix decides where the zeros are.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.guessing import _eliminate
        sage: import numpy
        sage: stack = numpy.array([[[0r, 2r, 6r], [1r, 0r, 5r]]])
        sage: _eliminate(stack, Budget()), stack.tolist()
        ([1, 0], [[[0, 1, 3], [1, 0, 5]]])
    """
    rows, unused = list[int](), numpy.ones(matrix.shape[1], numpy.int64)
    for column in range(matrix.shape[2]):
        budget.check("guessing a recurrence")
        rest = matrix[:, :, column:]
        rest[:, :, 0] %= PRIME
        candidates = numpy.flatnonzero(rest[0, :, 0] * unused)
        if not candidates.size:
            break
        row = int(candidates[0])
        inverses = numpy.array([pow(c or 1, -1, PRIME) for c in rest[:, row, 0].tolist()])
        top = rest[:, row] % PRIME * inverses[:, None] % PRIME
        # As 2^31 is 1 modulo the prime, a shift and a mask keep the entries small with no division.
        updated = (PRIME - rest[:, :, :1]) * top[:, None]
        updated += rest
        numpy.right_shift(updated, 31, out=rest)
        updated &= PRIME
        rest += updated
        rest[:, row], unused[row] = top, 0
        rows.append(row)
    matrix %= PRIME
    return rows


def _z_count(columns: list[Column]) -> int:
    r"""
    Return how many values of `z` it takes to tell a true relation among these columns from an interpolation.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.guessing import _z_count
        sage: _z_count([(0, 0, 0)]), _z_count([(0, 0, 3)])
        (1, 8)
    """
    degree = max(k for _, _, k in columns)
    return 2 * degree + 2 if degree else 1


def _first_relation(system: System, row: Row, columns: list[Column], values: range) -> list[Column] | None:
    r"""
    Return the columns that occur in the first linear relation among the ``columns``, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.guessing import _first_relation
        sage: from sage_rsos.proofs.search.system import System
        sage: system = System(ABOUT_WORDS, Budget())
        sage: columns = [(i, j, 0r) for i in range(2r) for j in range(3r)]
        sage: _first_relation(system, system.sides[0], columns, range(40r))
        [(0, 0, 0), (0, 1, 0), (1, 0, 0)]
    """
    samples = Samples(1, _z_count(columns), system.budget)
    while True:
        matrix = _matrix(system, row, columns, samples, values)
        rows = _eliminate(matrix, system.budget)
        if len(rows) == len(columns):
            return None
        if max(rows, default=0) < (len(values) - _SPARE) * samples.z.size:
            return [column for column, i in zip(columns, rows) if matrix[0, i, len(rows)]] + [columns[len(rows)]]
        values = range(values.start, values.stop + len(values))


def _interpolated(points: list[int], table: Array) -> dict[tuple[int, int], Any] | None:
    r"""
    Return polynomials that are proportional to the columns of a table of values, or ``None`` if the points are too few.

    The result has their rational coefficients by (column, power of `t`).

    EXAMPLES::

        sage: from sage_rsos.proofs.search.guessing import _interpolated
        sage: from sage_rsos.proofs.search.modular_values import residue
        sage: import numpy
        sage: points = list(range(2r, 12r))
        sage: table = numpy.array([[residue(-ZZ(t) / (t + 1)), 1r] for t in points])
        sage: sorted(_interpolated(points, table).items())
        [((0, 1), -1), ((1, 0), 1), ((1, 1), 1)]
    """
    t = _RESIDUES.gen()
    modulus = _RESIDUES.prod(t - point for point in points)
    cofactors = [modulus // (t - point) for point in points]
    lagrange = numpy.array(
        [(f / f(point)).padded_list(len(points)) for f, point in zip(cofactors, points)], numpy.int64
    )

    def polynomial(values: Array) -> Any:
        return _RESIDUES(((values[:, None] * lagrange % PRIME).sum(0) % PRIME).tolist())

    # The denominator of a random combination is the common one. Euclid's algorithm finds it at its largest quotient.
    weights = numpy.random.default_rng(0).integers(1, PRIME, table.shape[1])
    a, b, u, v = modulus, polynomial((table * weights % PRIME).sum(1) % PRIME), _RESIDUES.zero(), _RESIDUES.one()
    while b and a.degree() - b.degree() < 4:
        quotient, remainder = a.quo_rem(b)
        a, b, u, v = b, remainder, v, u - quotient * v
    if not b:
        return None
    scale, result = numpy.array([int(c) for c in map(v.monic(), points)]), {}
    for index, values in enumerate(table.T):
        for i, c in polynomial(values * scale % PRIME).dict().items():
            try:
                result[index, i] = Integer(c).rational_reconstruction(Integer(PRIME))
            except ArithmeticError:
                return None
    return result


def _relation(system: System, row: Row, columns: list[Column], samples: Samples, start: int) -> list[Any] | None:
    r"""
    Return the coefficients of the recurrence that has these terms, or ``None`` if the samples are too few.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.guessing import _relation
        sage: from sage_rsos.proofs.search.modular_values import Samples
        sage: from sage_rsos.proofs.search.system import System
        sage: system = System(ABOUT_WORDS, Budget())
        sage: columns = [(0r, 0r, 0r), (0r, 1r, 0r), (1r, 0r, 0r)]
        sage: _relation(system, system.sides[0], columns, Samples(9r, 1r, Budget()), 0r)
        [-t*x - 1, 1]
    """
    count, rows = len(columns) // samples.z.size + 4, list[int]()
    while len(rows) < len(columns) - 1:
        matrix = _matrix(system, row, columns, samples, range(start, start + count))
        rows, count = _eliminate(matrix[:1].copy(), system.budget)[: len(columns) - 1], 2 * count
        if count > 4 * _SPARE * len(columns):
            return None
    matrix = matrix[:, rows]
    order = _eliminate(matrix, system.budget)
    table = numpy.concatenate([-matrix[:, order, -1] % PRIME, numpy.ones_like(samples.t[:, 0])], 1)
    coefficients = _interpolated(samples.t.ravel().tolist(), table)
    if coefficients is None:
        return None
    recurrence: list[dict[Any, Any]] = [{} for _ in range(columns[-1][0] + 1)]
    for (index, power_of_t), c in coefficients.items():
        i, j, k = columns[index]
        recurrence[i][power_of_t, j, k] = c
    return [POLYNOMIALS(terms) for terms in recurrence]


def _holds(system: System, row: Row, recurrence: list[Any], start: int) -> bool:
    r"""
    Return whether a row satisfies a recurrence at some values from ``start`` on, at other random points.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.examples import ABOUT_WORDS
        sage: from sage_rsos.proofs.search.guessing import _holds
        sage: from sage_rsos.proofs.search.system import POLYNOMIALS, System
        sage: system, (t, x, z) = System(ABOUT_WORDS, Budget()), POLYNOMIALS.gens()
        sage: [_holds(system, system.sides[0], [c, POLYNOMIALS.one()], 1r) for c in (-1 - t*x, -1 - x)]
        [True, False]
    """
    samples, first = Samples(2, 1, system.budget), _first_valid(system)
    sequence = _sequence(system, row, samples, range(first, start + _SPARE + len(recurrence)))[..., start - first :]
    x_powers = samples.x_powers(range(start, start + _SPARE))
    parts = [
        samples.polynomial(c, x_powers) * sequence[..., i : i + _SPARE] % PRIME for i, c in enumerate(recurrence) if c
    ]
    return not numpy.any(sum(parts) % PRIME)


def guessed_recurrence(system: System, row: Row) -> list[Any] | None:
    r"""
    Return the coefficients of a recurrence of the row whose order is below the number of its masters, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.search.guessing import guessed_recurrence
        sage: from sage_rsos.proofs.search.system import System
        sage: from sage_rsos.proofs.terms import Automaton, Statement
        sage: twins = Automaton((0, 1), ((0, 0, 1, 0), (1, 1, 1, 0)), ((0, 0, 0), (1, 1, 0)), 1, 0)
        sage: system = System(Statement((twins,), 1, 0), Budget())
        sage: guessed_recurrence(system, system.sides[0])
        [-t*x^2 - x, x + 1]
    """
    masters = system.masters([row])
    terms = [system.unknowns[u][0] for u in masters if isinstance(system.unknowns[u][0], Term)]
    entries = [f for u in masters for c in system.shifts[u].values() for f in (c.numerator(), c.denominator())]
    has_z = any(any(t.z) or any(atom.z for atom in t.atoms) for t in terms) or any(f.degrees()[2] for f in entries)
    step = gcd(*(int(powers[1]) for f in entries for powers in f.exponents())) or 1
    x_degree, z_degree = min(48, (len(masters) + 2) * min(step, 4)), min(len(masters), 4) if has_z else 0
    columns = list(product(range(len(masters)), range(x_degree + 1), range(z_degree + 1)))[:_COLUMNS]
    start = _first_valid(system)
    found = _first_relation(system, row, columns, range(start, start + len(columns) // _z_count(columns) + 2 * _SPARE))
    if found is None:
        return None
    if len(found) == 1:
        return [POLYNOMIALS.one()]
    for t_count in (32, 96, 288):
        if t_count * len(found) ** 3 > _WORK:
            break
        recurrence = _relation(system, row, found, Samples(t_count, _z_count(columns), system.budget), start)
        if recurrence and _holds(system, row, recurrence, start + len(masters)):
            return recurrence
    return None
