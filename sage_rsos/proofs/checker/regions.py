r"""
Where a summand is not 0, and whether its sum converges

The Parma Polyhedra Library answers these questions exactly, over the rational numbers.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import gcd
from operator import mul
from typing import Any

from ppl import C_Polyhedron, Linear_Expression
from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from sage_rsos.proofs.terms import Atom, Form, Term
from sage_rsos.util.limits import check_cost


def support(atoms: Iterable[Atom]) -> list[Form]:
    r"""
    Return forms that are at least 0 wherever the product of the atoms is not 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import support
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: support(ROGERS.atoms)
        [(0, 0, 1), (0, 0, 0)]
    """
    forms: list[Form] = []
    for atom in atoms:
        m = atom.forms[0]
        if atom.kind in ("binomial", "step"):
            forms += atom.forms
        elif atom.kind == "delta":
            forms += [m, tuple(-c for c in m)]
        elif atom.kind == "product" and (atom.sign, atom.z) == (1, 0) and all(c % atom.base == 0 for c in m):
            forms.append((m[0] - atom.base, *m[1:]))
    return forms


def _polyhedron(forms: Iterable[Form], dimension: int) -> Any:
    r"""
    Return the polyhedron on which the forms are at least 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import _polyhedron
        sage: _polyhedron([(0, 1), (-1, -1)], 1).is_empty()
        True
    """
    result = C_Polyhedron(dimension, "universe")
    for constant, *coefficients in forms:
        result.add_constraint(Linear_Expression(coefficients, constant) >= 0)
        if dimension > 9:  # each form can double the vertices, so the budget must see them grow
            check_cost("a polyhedron", operations=100 * dimension * len(result.minimized_generators()) ** 2)
    return result


def first_range(forms: Iterable[Form], dimension: int) -> tuple[Any, Any] | None:
    r"""
    Return integer bounds on the first coordinate where the forms are at least 0, or ``None`` if that is nowhere.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import first_range
        sage: first_range([(-1, 2), (7, -2)], 1), first_range([(0, 1)], 1)
        ((1, 3), (0, +Infinity))
    """
    region = _polyhedron(forms, dimension)
    if region.is_empty():
        return None
    low, high = region.minimize(Linear_Expression([1], 0)), region.maximize(Linear_Expression([1], 0))
    return (
        -(-int(low["inf_n"]) // int(low["inf_d"])) if low["bounded"] else -Infinity,
        int(high["sup_n"]) // int(high["sup_d"]) if high["bounded"] else Infinity,
    )


def last_nonzero(term: Term) -> Any:
    r"""
    Return a bound on the `L` at which the term is not 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import last_nonzero
        sage: from sage_rsos.proofs.checker.rules import rule
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: last_nonzero(SCHUR), last_nonzero(rule(SCHUR, 0, 0)[-1][1])
        (+Infinity, 0)
    """
    for atom in term.atoms:
        divisor = gcd(*atom.forms[0][1:])
        if atom.kind == "delta" and divisor and atom.forms[0][0] % divisor:
            return -Infinity
    bounds = first_range(support(term.atoms), len(term.quadratic))
    return -Infinity if bounds is None else term.residue + term.modulus * bounds[1]


def points(forms: Sequence[Form], dimension: int, first: int) -> Iterator[tuple[int, ...]]:
    r"""
    Iterate over the finitely many integer points with a given first coordinate at which the forms are at least 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import points, support
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: sorted(points(support(SCHUR.atoms), 2, 5))
        [(5, 0), (5, 1), (5, 2)]
    """

    def fixed(point: tuple[int, ...], rest: Sequence[Form], values: range) -> Iterator[Any]:
        return (((*point, v), [(f[0] + f[1] * v, *f[2:]) for f in rest]) for v in values)

    # The stack has, for each coordinate so far, its untried values with the forms in the later coordinates.
    stack = [fixed((), forms, range(first, first + 1))]
    while stack:
        check_cost("the terms of a sum")
        point, rest = next(stack[-1], ((), None))
        if rest is None:
            stack.pop()
        elif len(point) == dimension:
            if all(f[0] >= 0 for f in rest):
                yield point
        elif bounds := first_range(rest, dimension - len(point)):
            stack.append(fixed(point, rest, range(bounds[1], bounds[0] - 1, -1)))


@lru_cache(maxsize=1024)
def _rays(normals: tuple[tuple[int, ...], ...], dimension: int) -> list[list[int]]:
    r"""
    Return vectors that span, with non-negative coefficients, the cone with these inner normals.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import _rays
        sage: _rays(((1,),), 1), _rays(((1,), (-1,)), 1)
        ([[1]], [])
    """
    rays = []
    for generator in _polyhedron([(0, *normal) for normal in normals], dimension).minimized_generators():
        direction = [int(c) for c in generator.coefficients()]
        if not generator.is_point():
            rays.append(direction)
        if generator.is_line():
            rays.append([-c for c in direction])
    return rays


def directions(term: Term) -> list[list[int]]:
    r"""
    Return the rays of the cone of directions in which the support has no end, at a fixed `L`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import directions
        sage: from sage_rsos.proofs.examples import ROGERS, SCHUR
        sage: directions(SCHUR), directions(ROGERS)
        ([], [[1]])
    """
    return _rays(tuple(form[2:] for form in support(term.atoms)), len(term.quadratic) - 1)


def _is_positive_definite(rows: list[list[Any]]) -> bool:
    r"""
    Return whether all the pivots of a symmetric matrix are positive.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import _is_positive_definite
        sage: _is_positive_definite([[2, -1], [-1, 2]]), _is_positive_definite([[1, 1], [1, 1]])
        (True, False)
    """
    rows = [[QQ(c) for c in row] for row in rows]
    while rows:
        (pivot, *first), *others = rows
        if pivot <= 0:
            return False
        rows = [[c - row[0] * d / pivot for c, d in zip(row[1:], first)] for row in others]
    return True


def _grows(term: Term, rays: list[list[int]]) -> bool:
    r"""
    Return ``True`` only if the quadratic part of the exponent is positive on the cone of the rays, away from 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import _grows
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: _grows(ROGERS, [[1]]), _grows(ROGERS._replace(quadratic=((0, 0), (0, 0))), [[1]])
        (True, False)
    """

    def gram(vectors: list[list[int]]) -> list[list[int]]:
        images = [[sum(map(mul, row[1:], u)) for row in term.quadratic[1:]] for u in vectors]
        return [[sum(map(mul, image, v)) for v in vectors] for image in images]

    # On non-negative multiples of the rays, leaving out the positive mixed terms only lowers the form.
    lowered = [[c if i == j else min(c, 0) for j, c in enumerate(row)] for i, row in enumerate(gram(rays))]
    if _is_positive_definite(lowered):
        return True
    return _is_positive_definite(gram([rays[i] for i in matrix(QQ, rays).transpose().rref("classical").pivots()]))


def convergence(term: Term) -> set[str]:
    r"""
    Return the senses in which the sum is sure to converge, at every `L`.

    In the sense ``"t"`` it is a series in `t` over `\QQ(z)`; in the sense ``"z"`` it is a series in `z`
    whose coefficients are series in `t`. The arguments of the products must be bounded below. Then the atoms
    together have a bounded lowest power of `t` and of `z`, and a sum that converges in both senses has one value.
    A growing linear term is not enough, as a rule can change it.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.regions import convergence
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: sorted(convergence(ROGERS)), convergence(ROGERS._replace(quadratic=((0, 0), (0, 0))))
        (['t', 'z'], {'z'})
    """
    rays, products = directions(term), [atom for atom in term.atoms if atom.kind == "product"]

    def slope(form: Form, ray: list[int]) -> int:
        return sum(map(mul, form[2:], ray))

    if any(slope(atom.forms[0], ray) < 0 for atom in products for ray in rays):
        return set()
    found = {"t"} if _grows(term, rays) else set()
    in_powers_of_z = all(atom.z >= 0 for atom in products) and all(slope(term.z, ray) >= 0 for ray in rays)
    if in_powers_of_z and _grows(term, [ray for ray in rays if slope(term.z, ray) == 0]):
        found.add("z")
    return found
