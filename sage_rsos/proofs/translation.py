r"""
Writing sums and sets of paths in the plain data of the prover

A sum is split into cases whose factors are atoms. The congruences and equations of a case are solved,
which may restrict the parameter `L` to a residue class. A proof relies on this module, so its
first values are also compared with ``expand`` and ``generating_series``.

A saved certificate names terms in the coordinates that are chosen here. Raise ``VERSION`` if they change.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import gcd, lcm
from typing import Any, NamedTuple

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.checker.regions import first_range, support
from sage_rsos.proofs.terms import Atom, Automaton, Form, Side, Statement, Term, merged
from sage_rsos.sums.formula import Binomial, Formula, Symbol
from sage_rsos.sums.polyhedra import hermite_form
from sage_rsos.util.rationals import cleared

VERSION = 1


class Case(NamedTuple):
    r"""
    A part of a summand, whose forms are polynomials over `\QQ` and whose powers are those of `q`.

    It is the product of the ``atoms`` and of `(-1)^{sign} z^z q^{exponent}`, where the ``wholes`` are
    integers and the ``inequalities`` are at least 0, and it is 0 elsewhere.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import Case
        sage: Case(exponent=2).atoms
        ()
    """

    atoms: tuple[Any, ...] = ()
    wholes: tuple[Any, ...] = ()
    inequalities: tuple[Any, ...] = ()
    exponent: Any = 0
    sign: Any = 0
    z: Any = 0


def _times(*cases: Case) -> Case:
    r"""
    Return the product of some cases.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import Case, _times
        sage: _times(Case(exponent=2, wholes=(1,)), Case(exponent=3))
        Case(atoms=(), wholes=(1,), inequalities=(), exponent=5, sign=0, z=0)
    """
    return Case(*(sum(fields[1:], fields[0]) for fields in zip(Case(), *cases)))


def _products(start: Any, end: Any, step: Any, sign: int, z: int, power: int) -> tuple[Atom, ...]:
    r"""
    Return the atoms of a power of `(aq^{start}; q^{step})_\infty / (aq^{end}; q^{step})_\infty`; with no
    ``end``, of the first.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import _products
        sage: [(atom.forms, atom.power) for atom in _products(1, 5, 1, 1, 0, -1)]
        [((1,), -1), ((5,), 1)]
    """
    unit = 1 if power > 0 else -1
    atoms = [Atom("product", (start,), step, sign, z, unit)]
    if end is not None:
        atoms.append(Atom("product", (end,), step, sign, z, -unit))
    return tuple(atoms) * abs(power)


def _symbol_cases(start: Any, length: Any, step: Any, sign: int, z: int, power: int) -> tuple[list[Case], list[Case]]:
    r"""
    Return cases that add up to a power of `(sign \cdot z^c q^{start}; q^{step})_{length}`, and those in which
    it has a pole.

    The quotient of two infinite products is right unless both are 0. Then every factor
    `1 - q^k` has `k < 0`, and is `-q^k (1 - q^{-k})`: that is the second case.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import _symbol_cases
        sage: n = polygen(QQ, "n")
        sage: cases, poles = _symbol_cases(-n, 2, 1, 1, 0, 1)
        sage: cases[1].inequalities, cases[1].exponent, poles[0].inequalities
        ((n, n - 2), -2*n + 1, (-n - 1, n - 2))
    """
    end = None if length is None else start + length * step
    quotient = Case(atoms=_products(start, end, step, sign, z, power))
    if sign < 0 or z or not power:
        return [quotient], []
    # A factor can be 0 only where the start is a multiple of the step.
    on_grid = Case(wholes=(start / step,))
    if end is None:
        return [quotient], [_times(on_grid, Case(inequalities=(-start,)))] if power < 0 else []
    # Where start <= 0 and end <= 0.
    reflected = Case(
        atoms=_products(step - end, step - start, step, 1, 0, power),
        inequalities=(-start, -end),
        exponent=power * (length * start + step * length * (length - 1) / 2),
        sign=power * length,
    )
    # The symbol has the factor 1 - q^0 where start <= 0 < end, and its inverse where end <= 0 < start.
    pole = Case(inequalities=(start - step, -end) if power > 0 else (-start, end - step))
    return [quotient, _times(on_grid, reflected)], [_times(on_grid, pole)]


def _factor_cases(factor: Binomial | Symbol, form: Any) -> tuple[Case, list[Case], list[Case]]:
    r"""
    Return where a factor of a formula is defined, cases that add up to it there, and those in which it has a pole.

    The function ``form`` makes a polynomial of a row of coefficients.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.translation import _factor_cases
        sage: n = polygen(QQ, "n")
        sage: factor = FermionicSum(n^2).formulas()[0].factors[0]
        sage: _factor_cases(factor, lambda row: row[0] + row[1] * n)[0].inequalities
        (n,)
    """
    step = QQ(factor.step)
    if isinstance(factor, Binomial):
        top, bottom = form(factor.top), form(factor.bottom)
        if bottom in (0, top):  # it is 1 wherever it is not 0
            cases = [Case(inequalities=(top,))]
        else:
            cases = [Case(atoms=(Atom("binomial", (bottom, top - bottom), step),))]
        if factor.extended:  # the term [-1, 0] = 1
            cases.append(Case(inequalities=(top + 1, -top - 1, bottom, -bottom)))
        return Case(wholes=(top, bottom), inequalities=(bottom, top - bottom + int(factor.extended))), cases, []
    start, length = form(factor.start), None if factor.length is None else form(factor.length)
    domain = Case() if length is None else Case(wholes=(length,), inequalities=() if factor.extended else (length,))
    if factor.base_sign > 0:
        return domain, *_symbol_cases(start, length, step, factor.sign, factor.z, factor.power)
    # For the base -q^step, the factors at even and at odd places are two symbols in q^(2 step).
    cases, poles = [], []
    for fewer, more in [(None, None)] if length is None else [(length / 2,) * 2, ((length - 1) / 2, (length + 1) / 2)]:
        parity = Case() if fewer is None else Case(wholes=(fewer,))
        even, even_poles = _symbol_cases(start, more, 2 * step, factor.sign, factor.z, factor.power)
        odd, odd_poles = _symbol_cases(start + step, fewer, 2 * step, -factor.sign, factor.z, factor.power)
        cases += [_times(parity, first, second) for first in even for second in odd]
        poles += [_times(parity, pole) for pole in even_poles + odd_poles]
    return domain, cases, poles


def _coefficients(form: Any, size: int) -> list[Any]:
    r"""
    Return the constant of a polynomial and the coefficients of its first ``size`` variables.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import _coefficients
        sage: L, n = polygens(QQ, "L, n")
        sage: _coefficients(n/2 + 3, 2)
        [3, 0, 1/2]
    """
    return [form.constant_coefficient(), *(form.monomial_coefficient(x) for x in form.parent().gens()[:size])]


def _lattice(case: Case, ring: Any) -> list[list[int]] | None:
    r"""
    Return the integer points that solve the congruences and equations of a case, or ``None`` if there are none.

    The result is an origin, a step that raises `L`, and a basis of the steps that keep `L`, each as a
    column `(1, L, n_1, \dots)`. The conditions are imposed one by one. After each, every solution so far is
    the origin plus an integer combination of the other columns, in exactly one way.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import Case, _lattice
        sage: L, n = polygens(QQ, "L, n")
        sage: _lattice(Case(inequalities=(L - 2*n - 1, 2*n + 1 - L)), L.parent())
        [[1, 1, 0], [0, 2, 1]]
    """
    size = ring.ngens()
    columns = [[int(i == j) for j in range(size + 1)] for i in range(size + 1)]
    conditions = [(form, 1) for form in case.wholes]
    conditions += [(form, 0) for form in case.inequalities if -form in case.inequalities]
    for form, modulus in conditions:
        *row, modulus = cleared([*_coefficients(ring(form), size), QQ(modulus)])[0]
        # Each column with its value under the form. A congruence is an equation with one more variable.
        origin, step, *rest = [[sum(a * b for a, b in zip(row, column)), *column] for column in columns]
        if modulus:
            rest.append([modulus] + [0] * (size + 1))
        # Euclid's algorithm on the steps that keep L leaves one, the pivot, on which the form is not 0.
        pivot = next((column for _, column in hermite_form(rest, 1)), None)
        if pivot is None:  # a condition on L alone stays two inequalities
            continue
        # A multiple of the pivot can cancel the value at origin + l * step just when l = first modulo the period.
        divisor = gcd(step[0], pivot[0])
        if origin[0] % divisor:
            return None
        period = pivot[0] // divisor
        first = -(origin[0] // divisor) * pow(step[0] // divisor, -1, period) % period
        origin, step = [a + first * b for a, b in zip(origin, step)], [period * b for b in step]
        # Cancel the values. The multiple of the pivot is now fixed, so it is no longer a column.
        origin, step = ([a - column[0] // pivot[0] * b for a, b in zip(column, pivot)] for column in (origin, step))
        columns = [column[1:] for column in (origin, step, *rest) if column is not pivot]
    return columns


def _needed(inequalities: list[Form], given: list[Form]) -> list[Form] | None:
    r"""
    Return inequalities that select the same integer points among those that meet the ``given`` ones.

    One that the others imply is left out. The result is ``None`` if no point is left.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import _needed
        sage: _needed([[5, 1], [7, -2]], [(0, 1)]), _needed([[-1, -1]], [(0, 1)])
        ([(3, -1)], None)
    """

    def is_empty(forms: Sequence[Form]) -> bool:
        bounds = first_range([*given, *forms], len(given[0]) - 1)
        return bounds is None or bounds[0] > bounds[1]

    # At integer points, the constant may be rounded down once the common factor is divided out.
    kept = [tuple(c // (gcd(*row[1:]) or 1) for c in row) for row in inequalities]
    if is_empty(kept):
        return None
    for row in list(kept):
        kept.remove(row)
        violated = (-1 - row[0], *(-c for c in row[1:]))
        if not is_empty([*kept, violated]):
            kept.append(row)
    return kept


class _Piece:
    r"""
    A case in the coordinates `(l, n_1, \dots, n_d)` of its lattice, still in powers of `q`.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import Case, _piece
        sage: L, n = polygens(QQ, "L, n")
        sage: piece = _piece(Case(wholes=((L - 1)/2,), inequalities=(n,), exponent=n^2/3), L.parent(), 0)
        sage: piece.modulus, piece.residue
        (2, 1)
    """

    def __init__(self, case: Case, ring: Any, columns: list[list[int]]) -> None:
        r"""
        Change the coordinates.

        TESTS::

            sage: from sage_rsos.proofs.translation import Case, _piece
            sage: L, n = polygens(QQ, "L, n")
            sage: piece = _piece(Case(wholes=((L - 1)/2,), inequalities=(n,), exponent=n^2/3), L.parent(), 0)
            sage: piece._quadratic
            [[0, 0], [0, 2/3]]
        """
        self._size, self.residue, self.modulus = len(columns) - 1, columns[0][1], columns[1][1]
        images = [sum(c * x for c, x in zip(row, (1, *ring.gens()))) + ring.zero() for row in list(zip(*columns))[1:]]

        def form(value: Any) -> list[Any]:
            return _coefficients(ring(value)(images), self._size)

        self._sign, self._z = form(case.sign), form(case.z)
        self._inequalities = [cleared(form(value))[0] for value in case.inequalities]
        self._atoms = [atom._replace(forms=tuple(map(form, atom.forms))) for atom in case.atoms]
        exponent, gens = ring(case.exponent)(images), ring.gens()[: self._size]
        self._quadratic = [[exponent.derivative(x, y).constant_coefficient() for x in gens] for y in gens]
        constant, *slopes = _coefficients(exponent, self._size)
        self._linear = [constant, *(c + self._quadratic[i][i] / 2 for i, c in enumerate(slopes))]

    def denominator(self) -> int:
        r"""
        Return the least `d` for which the piece is written in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos.proofs.translation import Case, _piece
            sage: L, n = polygens(QQ, "L, n")
            sage: piece = _piece(Case(wholes=((L - 1)/2,), inequalities=(n,), exponent=n^2/3), L.parent(), 0)
            sage: piece.denominator()
            3
        """
        powers = [*self._linear, *(c for row in self._quadratic for c in row), *(atom.base for atom in self._atoms)]
        powers += [c for atom in self._atoms if atom.kind == "product" for c in atom.forms[0]]
        return lcm(*(int(QQ(c).denominator()) for c in powers))

    def first_value(self, start: int) -> int:
        r"""
        Return a lower bound, from ``start`` on, for the `L` at which the piece has a point.

        EXAMPLES::

            sage: from sage_rsos.proofs.translation import Case, _piece
            sage: L, n = polygens(QQ, "L, n")
            sage: _piece(Case(wholes=(L/3,), inequalities=(n, L - n - 7)), L.parent(), 0).first_value(0)
            9
        """
        later = ((self.residue - start) // self.modulus, 1, *[0] * (self._size - 1))
        bounds = first_range([later, *map(tuple, self._inequalities)], self._size)
        return self.residue + self.modulus * bounds[0] if bounds else start

    def term(self, scale: int, start: int, stop: Any) -> Term | None:
        r"""
        Return a term in `q^{1/scale}` that is the piece for `start \le L < stop`, or ``None`` if that is 0.

        An inequality becomes an atom unless the atoms and the other inequalities imply it.

        EXAMPLES::

            sage: from sage_rsos.proofs.translation import Case, _piece
            sage: L, n = polygens(QQ, "L, n")
            sage: piece = _piece(Case(wholes=((L - 1)/2,), inequalities=(n,), exponent=n^2/3), L.parent(), 0)
            sage: [atom.forms for atom in piece.term(3, 0, oo).atoms], piece.term(3, 0, 1)
            ([((0, 0, 1),)], None)
        """

        def whole(numbers: Sequence[Any], multiple: int = 1) -> Form:
            if any(c * multiple not in ZZ for c in numbers):
                raise ValueError("the power of z and the coefficient must be integers wherever the sum has a term")
            return tuple(int(c * multiple) for c in numbers)

        atoms = [
            a._replace(
                forms=tuple(whole(f, scale if a.kind == "product" else 1) for f in a.forms), base=int(a.base * scale)
            )
            for a in self._atoms
        ]
        # The bounds on l that say start <= L < stop.
        zeros = (0,) * (self._size - 1)
        window = [((self.residue - start) // self.modulus, 1, *zeros)]
        if stop is not Infinity:
            window.append(((stop - 1 - self.residue) // self.modulus, -1, *zeros))
        kept = _needed(self._inequalities, [*window, *support(atoms)])
        if kept is None:
            return None
        atoms += [Atom("step", (row,), scale) for row in kept]
        quadratic = tuple(whole(row, scale) for row in self._quadratic)
        return Term(
            self.modulus,
            self.residue,
            quadratic,
            whole(self._linear, scale),
            whole(self._sign),
            whole(self._z),
            tuple(atoms),
        )


def _piece(case: Case, ring: Any, start: int) -> _Piece | None:
    r"""
    Return a case as a piece, or ``None`` if it has no point from ``start`` on.

    EXAMPLES::

        sage: from sage_rsos.proofs.translation import Case, _piece
        sage: L, n = polygens(QQ, "L, n")
        sage: _piece(Case(inequalities=(3 - L,)), L.parent(), 4) is None
        True
    """
    columns = _lattice(case, ring)
    if columns is None:
        return None
    conditions = _Piece(Case(inequalities=case.inequalities), ring, columns)
    return _Piece(case, ring, columns) if conditions.term(1, start, Infinity) else None


def _pieces(formula: Formula, start: int, budget: Budget) -> Iterator[_Piece]:
    r"""
    Iterate over pieces that add up to a formula, but for its rational coefficient, from ``start`` on.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.translation import _pieces
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n, extended=True)], parameters=[L])
        sage: [len(list(_pieces(F.formulas()[0], start, Budget()))) for start in (0, -1)]
        [1, 2]
    """
    summed = len(formula.summed)
    ring = PolynomialRing(QQ, summed + 1, ["L", *(f"n{i}" for i in range(summed))])
    L, *n = ring.gens()
    coordinates = (ring.one(), *n, L)

    def form(row: Sequence[Any]) -> Any:
        return sum(c * x for c, x in zip(row, coordinates))

    factors = [_factor_cases(factor, form) for factor in formula.factors]
    common = Case(
        atoms=tuple(Atom("linear", (form(row),), 1) for row in formula.multipliers),
        wholes=(form(formula.sign), *map(form, formula.wholes)),
        inequalities=(*map(form, formula.nonnegative), *(x for i, x in enumerate(n, 1) if i not in formula.bilateral)),
        exponent=sum(x * form(row) for x, row in zip(coordinates, formula.exponent)) / 2,
        sign=form(formula.sign),
        z=form(formula.z),
    )
    common = _times(common, *(domain for domain, _, _ in factors))
    for number, (_, _, poles) in enumerate(factors, 1):
        for found in filter(None, (_piece(_times(common, pole), ring, start) for pole in poles)):
            where = (
                f" where the parameter is {found.first_value(start)}; try a later start" if formula.parameters else ""
            )
            raise ValueError(f"the factor number {number}, a Pochhammer symbol, may divide by zero{where}")
    possible = [
        [c for c in cases if len(cases) == 1 or _piece(_times(common, c), ring, start)] for _, cases, _ in factors
    ]
    for choice in product(*possible):
        budget.check("splitting the sums into cases")
        if piece := _piece(_times(common, *choice), ring, start):
            yield piece


def _trimmed(system: TransferSystem) -> TransferSystem:
    r"""
    Return a system without the states that no counted path visits.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
        sage: from sage_rsos.proofs.translation import _trimmed
        sage: _trimmed(TransferSystem((0,), ((0, 0, 0, 0), (0, 1, 0, 0)), ((0, 0, 0),), 1)).moves
        ((0, 0, 0, 0),)
    """
    starts, moves, ends, _ = system
    reached, useful = set(starts), {end[0] for end in ends}
    while more := {move[1] for move in moves if move[0] in reached} - reached:
        reached |= more
    while more := {move[0] for move in moves if move[1] in useful} - useful:
        useful |= more
    return TransferSystem(
        tuple(state for state in starts if state in useful),
        tuple(move for move in moves if move[0] in reached and move[1] in useful),
        tuple(end for end in ends if end[0] in reached),
        system.denominator,
    )


class Translation:
    r"""
    Some sides, each a list of formulas or a transfer system, in one root of `q^{1/denominator}`.

    The ``length`` of the paths is given as (slope, offset).

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.values import value
        sage: from sage_rsos.proofs.translation import Translation
        sage: n, L = polygens(QQ, "n, L")
        sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
        sage: translation = Translation([F.formulas()], 1, 0, (1, 0), Budget())
        sage: value(translation.statement().sides[0], 3, Budget())
        t^2 + t + 1
    """

    def __init__(
        self, sides: Sequence[Any], denominator: int, start: int, length: tuple[int, int], budget: Budget
    ) -> None:
        r"""
        Split the sums into pieces, and choose the root.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.translation import Translation
            sage: Translation([FermionicSum([[1/3]]).formulas()], 2, 0, (1, 0), Budget()).statement().scale
            6
        """
        self._start, self._length, self._sides = start, length, list[Any]()
        scale, moduli = denominator, 1
        for side in sides:
            if isinstance(side, TransferSystem):
                side = _trimmed(side)
                scale = lcm(scale, *(int(QQ(c).denominator()) for row in side.moves for c in row[2:4]))
                scale = lcm(scale, *(int(QQ(c).denominator()) for row in side.ends for c in row[1:]))
            else:
                side = [
                    (QQ(formula.coefficient), piece) for formula in side for piece in _pieces(formula, start, budget)
                ]
                scale = lcm(scale, *(piece.denominator() for _, piece in side))
                moduli = lcm(moduli, *(piece.modulus for _, piece in side))
            self._sides.append(side)
        # With L = r + M l, a power of q^l is a power of q^(L/M).
        self._scale = scale * moduli

    def terms(self) -> list[Term]:
        r"""
        Return the terms of all the sums, also those that cancel in the :meth:`statement`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.translation import Translation
            sage: len(Translation([FermionicSum([[1]]).formulas() * 2], 1, 0, (1, 0), Budget()).terms())
            2
        """
        pieces = [piece for side in self._sides if not isinstance(side, TransferSystem) for _, piece in side]
        return [term for piece in pieces if (term := piece.term(self._scale, self._start, Infinity))]

    def statement(self, stop: Any = Infinity) -> Statement:
        r"""
        Return sides that are the given ones for all `L` from the start on, and below ``stop``.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum, GaussianBinomial
            sage: from sage_rsos.proofs.budget import Budget
            sage: from sage_rsos.proofs.translation import Translation
            sage: n, L = polygens(QQ, "n, L")
            sage: F = FermionicSum(n^2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
            sage: translation = Translation([F.formulas()], 1, 0, (1, 0), Budget())
            sage: translation.statement(0).sides
            ((),)
        """

        def scaled(rows: Any, weights: range) -> Any:
            return tuple(tuple(int(c * self._scale if i in weights else c) for i, c in enumerate(row)) for row in rows)

        sides: list[Side] = []
        for side in self._sides:
            if isinstance(side, TransferSystem):
                sides.append(
                    Automaton(
                        tuple(map(int, side.starts)),
                        scaled(side.moves, range(2, 4)),
                        scaled(side.ends, range(1, 3)),
                        *self._length,
                    )
                )
            else:
                terms = [(weight, piece.term(self._scale, self._start, stop)) for weight, piece in side]
                sides.append(merged([(weight, term) for weight, term in terms if term]))
        return Statement(tuple(sides), self._scale, self._start)
