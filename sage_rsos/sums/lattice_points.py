r"""
Whether a sum has any term

The exponent plays no part here, so the answer is the same at every precision. The
congruences and equations leave a shifted lattice, and the inequalities a polyhedron.
The two meet if they meet inside a box, which is searched. All arithmetic is exact.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd, lcm
from operator import mul

from sage_rsos.sums.forms import Affine, combined, unit_form
from sage_rsos.sums.formula import Binomial, Formula, conditions_of
from sage_rsos.sums.polyhedra import (
    Row,
    depth_first,
    hermite_form,
    is_contradictory,
    next_values,
    projections,
    vertices_and_rays,
)
from sage_rsos.util.rationals import cleared, denominator_of

#: How many partial points a search may try.
MAX_TRIALS = 5 * 10**5


def solutions(wholes: Sequence[Affine], inequalities: Sequence[Affine], width: int) -> dict[int, Row] | None:
    r"""
    Return the integer points where the ``wholes`` are integers and each pair of opposite inequalities holds.

    The result is ``None`` if there is none. Otherwise its entry 0 is one such point, with a 1 in front, and
    the others are a basis of their differences. Entry `i` has a positive number at place `i`, and zeros before it.

    EXAMPLES::

        sage: from sage_rsos.sums.lattice_points import solutions
        sage: solutions([(1/2, 1/2, 1/2)], [], 3)
        {0: (1, 0, 1), 1: (0, 1, 1), 2: (0, 0, 2)}
        sage: solutions([], [(1, 2), (-1, -2)], 2) is None
        True
    """
    congruences = [(row, modulus) for row, modulus in map(cleared, wholes) if modulus > 1]
    given = set(inequalities)
    congruences += [(cleared(row)[0], 0) for row in given if combined((-1, row)) in given]
    size = len(congruences)
    if not size:
        return {i: unit_form(i, width) for i in range(width)}
    # These generate the pairs (residues of a point, the point). The solutions are those with no residue.
    generators = [[*(row[i] for row, _ in congruences), *unit_form(i, width)] for i in range(width)]
    generators += [[m * c for c in unit_form(i, size + width)] for i, (_, m) in enumerate(congruences)]
    basis = {i - size: tuple(point[size:]) for i, point in hermite_form(generators, size + width) if i >= size}
    return basis if 0 in basis and basis[0][0] == 1 else None


def is_whole(form: Affine, wholes: Sequence[Affine], inequalities: Sequence[Affine]) -> bool:
    r"""
    Return whether ``form`` is an integer at each of the :func:`solutions`.

    EXAMPLES::

        sage: from sage_rsos.sums.lattice_points import is_whole
        sage: is_whole((0, 1/2), [(0, 1/4)], []), is_whole((0, 1/4), [(0, 1/2)], [])
        (True, False)
    """
    row, scale = cleared(form)
    if scale == 1:
        return True
    basis = solutions(wholes, inequalities, len(form)) or {}
    return all(sum(map(mul, row, point)) % scale == 0 for point in basis.values())


def _tightened(form: Affine) -> Row:
    r"""
    Return the strongest inequality that has the integer solutions of ``form >= 0``.

    EXAMPLES::

        sage: from sage_rsos.sums.lattice_points import _tightened
        sage: _tightened((-1/2, 3/2, 3))
        (-1, 1, 2)
    """
    row = cleared(form)[0]
    divisor = gcd(*row[1:]) or 1
    return tuple(c // divisor for c in row)


def _box(rows: list[Row], period: int, width: int) -> list[Row]:
    r"""
    Return upper bounds on the variables that keep a solution `n \ge 0` of the ``rows``, if there is one.

    A point of the polyhedron is one in the hull of the vertices, plus multiples of integer rays. Taking
    ``period`` times a ray from it keeps the congruences, so each multiple can be made less than ``period``.

    EXAMPLES::

        sage: from sage_rsos.sums.lattice_points import _box
        sage: _box([(-5, 1)], 2, 2)
        [(7, -1)]
    """
    vertices, rays = vertices_and_rays(rows, width - 1)
    bounds = []
    for i in range(width - 1):
        reach = max((int(vertex[i].ceil()) for vertex in vertices), default=-1) + period * sum(ray[i] for ray in rays)
        bounds.append(combined((-1, unit_form(i + 1, width)), plus=reach))
    return bounds


def has_point(wholes: Sequence[Affine], inequalities: Sequence[Affine], width: int) -> bool:
    r"""
    Return whether at some integer point `n \ge 0` the ``wholes`` are integers and the ``inequalities`` hold.

    EXAMPLES::

        sage: from sage_rsos.sums.lattice_points import has_point
        sage: [has_point([(0, 1/3)], [(-1, 1), (top, -1)], 2) for top in (2, 3)]
        [False, True]
    """
    rows = [row for row in map(_tightened, inequalities) if min(row) < 0]
    if is_contradictory(rows, width - 1):
        return False
    # The variables that no inequality limits go last, where the search need never go back to them.
    order = sorted(range(width), key=lambda i: i > 0 and not any(row[i] for row in rows))
    rows = [tuple(row[i] for i in order) for row in rows]
    basis = solutions([tuple(row[i] for i in order) for row in wholes], rows, width)
    if basis is None or not rows:
        return basis is not None
    period = lcm(*map(denominator_of, wholes))
    bounds = projections(rows + _box(rows, period, width), width - 1)

    def continuations(point: Row, i: int) -> Iterator[Row]:
        """The solutions of the congruences that agree with ``point`` before place `i`, and are in range at it."""
        low, high = next_values(bounds[i], point[:i])
        values = range(max(low, 0), high + 1)
        if i not in basis:
            return iter([point] if point[i] in values else [])
        step = basis[i][i]
        multiples = range(-((point[i] - values.start) // step), (values.stop - 1 - point[i]) // step + 1)
        return (combined((1, point), (k, basis[i])) for k in multiples)

    roots = [basis[0]] if all(row[0] >= 0 for row in bounds[0]) else []
    for trials, point in enumerate(depth_first(roots, continuations, width - 1)):
        if point is not None:
            return True
        if trials > MAX_TRIALS:
            raise ValueError(f"cannot tell within {MAX_TRIALS} trials whether some terms of this sum exist")
    return False


def is_plainly_empty(formula: Formula) -> bool:
    r"""
    Return whether the inequalities of a sum over non-negative integers are seen to leave no term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.lattice_points import is_plainly_empty
        sage: is_plainly_empty(FermionicSum([[1]], inequalities=[[-1, -1]]).formula())
        True
    """
    return is_contradictory([cleared(row)[0] for row in conditions_of(formula)[1]], len(formula.sign) - 1)


def inhabited_cases(formula: Formula) -> Iterator[Formula]:
    r"""
    Iterate over parts of a plain sum that have a term and no extended binomial.

    Such a binomial is either an ordinary one or `[-1, 0]`. Once some are fixed, and there is a term at which all
    the others are ordinary, no more cases of those others are listed: their terms lie within a bounded distance
    of the polyhedron of that case.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.lattice_points import inhabited_cases
        sage: F = FermionicSum([[1]], factors=[GaussianBinomial([1, -1], [1], extended=True)])
        sage: [case.factors for case in inhabited_cases(F.formula())]
        [()]
    """
    width, stack = len(formula.sign), [formula]
    while stack:
        formula = stack.pop()
        factors = formula.factors
        extended = [i for i, f in enumerate(factors) if isinstance(f, Binomial) and f.extended]
        ordinary = tuple(f._replace(extended=False) if i in extended else f for i, f in enumerate(factors))
        if has_point(*conditions_of(formula._replace(factors=ordinary)), width):
            yield formula._replace(factors=ordinary)
        elif extended and has_point(*conditions_of(formula), width):
            i = extended[0]
            others, above = factors[:i] + factors[i + 1 :], combined((1, factors[i].top), plus=1)
            corner = [combined((sign, row)) for row in (above, factors[i].bottom) for sign in (1, -1)]
            stack.append(formula._replace(factors=others, inequalities=(*formula.inequalities, *corner)))
            stack.append(formula._replace(factors=(*others, ordinary[i])))


def has_term(formula: Formula) -> bool:
    r"""
    Return whether a plain sum has a term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.lattice_points import has_term
        sage: has_term(FermionicSum([[1]], equations=[[1, -99]], congruences=[([1], 2)]).formula())
        False
    """
    return next(inhabited_cases(formula), None) is not None


def has_whole_sign(formula: Formula) -> bool:
    r"""
    Return whether the other conditions of a sum make its sign an integer.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.lattice_points import has_whole_sign
        sage: has_whole_sign(FermionicSum([[1]], sign=[1/2], congruences=[([1], 2)]).formula())
        True
    """
    if denominator_of(formula.sign) == 1:
        return True
    return is_whole(formula.sign, conditions_of(formula)[0][1:], formula.nonnegative)
