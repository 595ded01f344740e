r"""
Families of neighbouring sums, and their normal forms

The sums of a family differ only in a vector of integers. Those that a shift of the summation variables
turns into each other, up to a monomial, are reduced to one by a Hermite form.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from typing import Any, NamedTuple

import numpy
import ppl

from sage_rsos.proofs.terms import Atom, Form, Term
from sage_rsos.sums.polyhedra import hermite_form, polyhedron

#: The constants of the atoms' forms, and then the linear coefficients of the summation variables in the exponent.
Vector = tuple[int, ...]
#: The sign, and the powers of t, x and z.
Monomial = tuple[int, int, int, int]


def _dot(u: Sequence[int], v: Sequence[int]) -> int:
    r"""
    Return the scalar product.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import _dot
        sage: _dot((1, 2), (3, 4))
        11
    """
    return sum([a * b for a, b in zip(u, v)])


def _quadratic_part(matrix: Sequence[Sequence[int]], v: Sequence[int]) -> int:
    r"""
    Return the quadratic part of an exponent at ``v``.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import _quadratic_part
        sage: _quadratic_part([[2, 1], [1, 0]], (3, 10))
        36
    """
    return sum([a * (_dot(row, v) - row[i]) for i, (a, row) in enumerate(zip(v, matrix)) if a]) // 2


def _remainder(vector: Sequence[int], pivots: list[tuple[int, list[int]]]) -> list[int]:
    r"""
    Return the representative of a vector modulo the lattice of some pivot columns.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import _remainder
        sage: _remainder([5, 0], [(0, [2, 1])])
        [1, -2]
    """
    for row, column in pivots:
        if multiple := vector[row] // column[row]:
            vector = [a - multiple * b for a, b in zip(vector, column)]
    return list(vector)


def _transformed(term: Term, origin: Sequence[int], basis: Sequence[Sequence[int]]) -> Term:
    r"""
    Return the term in the coordinates of a new origin and basis for `(l, n_1, \dots, n_d)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import _transformed
        sage: _transformed(SCHUR, [0, 1], [[1, 0], [0, 1]]).linear
        (1, 0, 3)
    """
    change = numpy.array([[1, *origin], *([0, *vector] for vector in basis)], object)
    forms = [term.sign, term.z, *(form for atom in term.atoms for form in atom.forms)]
    sign, z, *rest = map(tuple, numpy.array(forms, object).dot(change.T).tolist())
    atoms = tuple(atom._replace(forms=tuple(rest.pop(0) for _ in atom.forms)) for atom in term.atoms)
    gradient = [c + _dot(row, origin) for c, row in zip(term.linear[1:], term.quadratic)]
    linear = [term.linear[0] + _dot(term.linear[1:], origin) + _quadratic_part(term.quadratic, origin)]
    linear += [_dot(gradient, vector) + _quadratic_part(term.quadratic, vector) for vector in basis]
    quadratic = change[1:, 1:].dot(numpy.array(term.quadratic, object)).dot(change[1:, 1:].T)
    return Term(term.modulus, term.residue, tuple(map(tuple, quadratic.tolist())), tuple(linear), sign, z, atoms)


def _units(size: int) -> list[list[int]]:
    r"""
    Return the unit vectors.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import _units
        sage: _units(2)
        [[1, 0], [0, 1]]
    """
    return [[int(i == j) for j in range(size)] for i in range(size)]


def bare(term: Term) -> tuple[Monomial, Term]:
    r"""
    Return the monomial that a term has as a factor, and the term without it.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import bare
        sage: bare(SCHUR._replace(linear=(3, 2, 1), sign=(1, 0, 0))) == ((-1, 3, 2, 0), SCHUR)
        True
    """
    x = term.linear[1] // term.modulus
    monomial = (1 - 2 * (term.sign[0] % 2), term.linear[0] - x * term.residue, x, term.z[0])
    parities = tuple(c % 2 for c in term.sign[1:])
    return monomial, term._replace(linear=(0, 0, *term.linear[2:]), sign=(0, *parities), z=(0, *term.z[1:]))


def _constraints(term: Term) -> list[tuple[Form, bool]]:
    r"""
    Return the forms that bound the support, each with whether it must be 0 and not just at least 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import _constraints
        sage: _constraints(SCHUR)
        [((0, 0, 1), False), ((0, 1, -2), False)]
    """
    found = []
    for atom in term.atoms:
        if atom.kind != "product":
            found += [(form, atom.kind == "delta") for form in atom.forms if atom.kind != "linear"]
        elif atom.sign == 1 and not atom.z and gcd(atom.base, *atom.forms[0]) == atom.base:
            found.append(((atom.forms[0][0] - atom.base, *atom.forms[0][1:]), False))
    return found


def region(term: Term) -> Any:
    r"""
    Return a polyhedron that holds the support.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import region
        sage: region(SCHUR).is_bounded()
        False
    """
    constraints = _constraints(term)
    opposites = [tuple(-c for c in form) for form, is_equation in constraints if is_equation]
    return polyhedron([*(form for form, _ in constraints), *opposites], len(term.quadratic))


def zero_from(term: Term) -> float:
    r"""
    Return an `L` from which on the term is 0, perhaps an infinite one.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import boundary, zero_from
        sage: zero_from(SCHUR), zero_from(boundary(SCHUR, 0))
        (inf, 1)
    """
    support = region(term)
    if support.is_empty() or any(
        gcd(*f) != gcd(*f[1:]) for f, is_equation in _constraints(term) if is_equation and any(f[1:])
    ):
        return float("-inf")
    top = support.maximize(ppl.Linear_Expression(ppl.Variable(0)))
    return term.residue + term.modulus * int(top["sup_n"] // top["sup_d"]) + 1 if top["bounded"] else float("inf")


class Part(NamedTuple):
    r"""
    A part of a rule: a ``sign`` times a power of `z` times a neighbour.

    In the neighbour one form is ``lowered``, given as (its place, the amount). Its exponent is ``raised``
    by a multiple of a form, given as (its place, the multiple).

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import Part
        sage: Part(-1, (0, 1)).raised
        (0, 0)
    """

    sign: int
    lowered: tuple[int, int]
    raised: tuple[int, int] = (0, 0)
    z: int = 0


def _parts(atom: Atom, place: int) -> list[list[Part]]:
    r"""
    Return the parts of each variant of the rule of an atom whose first form has this place, but for the boundary.

    EXAMPLES::

        sage: from sage_rsos.proofs.search.families import _parts
        sage: from sage_rsos.proofs.terms import Atom
        sage: _parts(Atom("step", ((0, 1),), 1), 0)
        [[Part(sign=1, lowered=(0, 0), raised=(0, 0), z=0), Part(sign=-1, lowered=(0, 1), raised=(0, 0), z=0)]]
    """
    same = Part(1, (place, 0))
    if atom.kind == "binomial":
        return [
            [same, Part(-1, (first, 1)), Part(-1, (second, 1), (first, atom.base))]
            for first, second in ((place, place + 1), (place + 1, place))
        ]
    if atom.kind == "delta":
        return [[same, Part(-1, (place, 0), (place, atom.base))]]
    if atom.kind != "product":
        return [[same, Part(-1, (place, 1))]]
    whole, part = ((place, 0), (place, -atom.base))[:: atom.power]
    return [[Part(1, whole), Part(-1, part), Part(atom.sign, part, (place, 1), atom.z)]]


def boundary(term: Term, index: int) -> Term | None:
    r"""
    Return the term of another family that the rules of one atom subtract, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import ROGERS, SCHUR
        sage: from sage_rsos.proofs.search.families import boundary
        sage: [atom.kind for atom in boundary(SCHUR, 0).atoms], boundary(ROGERS, 0)
        (['delta', 'delta'], None)
    """
    atom = term.atoms[index]
    atoms = [Atom("delta", (form,), atom.base) for form in atom.forms if atom.kind != "linear"]
    if atom.kind == "delta" or (atom.kind == "product" and (atom.power > 0 or atom.sign < 0 or atom.z)):
        return None
    if atom.kind == "product":
        atoms.append(atom._replace(forms=((atom.base, *[0] * len(term.quadratic)),)))
    return term._replace(atoms=(*term.atoms[:index], *atoms, *term.atoms[index + 1 :]))


class Family:
    r"""
    The neighbours of a ``shape``: a term whose vector is 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
        sage: Family(shape_and_vector(SCHUR)[0]).level
        1
    """

    def __init__(self, shape: Term) -> None:
        r"""
        Find the Hermite form of the shifts, and list the rules.

        TESTS::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: sorted(Family(shape_and_vector(SCHUR)[0]).rules)
            [(0, 0), (0, 1)]
        """
        self.shape = shape
        self._forms = [form[1:] for atom in shape.atoms for form in atom.forms]
        self._size, rank = len(self._forms), len(shape.quadratic) - 1
        # What adding 1 to l, or to a summation variable, adds to a vector.
        steps = [[form[i] for form in self._forms] + list(row[1:]) for i, row in enumerate(shape.quadratic)]
        self._l_step = steps[0]
        self._z_powers = [atom.z for atom in shape.atoms for _ in atom.forms] + list(shape.z[2:])
        self._pivots = hermite_form([step + unit for step, unit in zip(steps[1:], _units(rank))], self._size + rank)
        self._zero_from: dict[Vector, float] = {}
        #: For each (atom, variant), the parts of the rule, each with what it adds to a vector.
        self.rules: dict[tuple[int, int], list[tuple[Part, list[int]]]] = {}
        place = 0
        for index, atom in enumerate(shape.atoms):
            if atom.z or any(any(form) for form in atom.forms):  # other atoms stay as they are under a shift
                for variant, parts in enumerate(_parts(atom, place)):
                    self.rules[index, variant] = [(part, self._displacement(part)) for part in parts]
            place += len(atom.forms)
        moves = [list(change) for parts in self.rules.values() for _, change in parts]
        self._connections = hermite_form([*moves, *map(list, steps[1:])], self._size + rank)
        # The projection that forgets what real shifts of l and the summation variables do to the constants.
        self._scales = numpy.array([a.base if a.kind == "product" else 1 for a in shape.atoms for _ in a.forms], float)
        forms = numpy.array(self._forms, float).reshape(self._size, rank + 1) / self._scales[:, None]
        self._projection = numpy.eye(self._size) - forms @ numpy.linalg.pinv(forms) if self._size else numpy.eye(0)
        self._strains: dict[tuple[Vector, Vector], float] = {}
        #: A boundary term has a lower level.
        self.level = len({index for index, _ in self.rules if shape.atoms[index].kind != "delta"})

    def _displacement(self, part: Part) -> list[int]:
        r"""
        Return what a part of a rule adds to a vector.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, Part, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0])._displacement(Part(-1, (1, 1), (0, 1)))
            [0, -1, 1]
        """
        (lowered, amount), (raised, multiple) = part.lowered, part.raised
        return [-amount if i == lowered else 0 for i in range(self._size)] + [
            multiple * c for c in self._forms[raised][1:]
        ]

    def term(self, vector: Sequence[int]) -> Term:
        r"""
        Return the term that has this vector.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR, schur_term
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).term((0, -3, 1)) == schur_term(3)
            True
        """
        constants = iter(vector)
        atoms = [a._replace(forms=tuple((next(constants), *f[1:]) for f in a.forms)) for a in self.shape.atoms]
        return self.shape._replace(atoms=tuple(atoms), linear=(0, 0, *constants))

    def monomial(self, part: Part, vector: Vector) -> Monomial:
        r"""
        Return the coefficient of a part of a rule at a vector.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, Part, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).monomial(Part(-1, (0, 1), (1, 1)), (0, -3, 1))
            (-1, -3, 1, 0)
        """
        place, multiple = part.raised
        x = multiple * self._forms[place][0] // self.shape.modulus
        return part.sign, multiple * vector[place] - x * self.shape.residue, x, part.z

    def reduced(self, vector: Sequence[int]) -> tuple[Vector, list[int]]:
        r"""
        Return the normal form of a vector, and the shift of the summation variables that leads to it.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).reduced((-1, 0, 1))
            ((0, -2, 3), [1])
        """
        size = len(vector)
        both = _remainder([*vector, *[0] * (size - self._size)], self._pivots)
        return tuple(both[:size]), both[size:]

    def component(self, vector: Sequence[int]) -> Vector:
        r"""
        Return a label that two vectors share if a chain of rules connects them.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).component((3, 1, 4))
            (0, 0, 0)
        """
        return tuple(_remainder(vector, self._connections))

    def strain(self, vector: Vector, other: Vector) -> float:
        r"""
        Return how far the constants of two vectors differ in a way that no shift of the variables explains.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import ROGERS
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: family = Family(shape_and_vector(ROGERS)[0])
            sage: family.strain((1, 1, 1), (7, 1, 5)), family.strain((1, 1, 1), (1, 3, 1))
            (0.0, 2.0)
        """
        key = vector[: self._size], other[: self._size]
        if key not in self._strains:
            difference = numpy.array([a - b for a, b in zip(*key)], float) / self._scales
            self._strains[key] = round(float(numpy.linalg.norm(self._projection @ difference)), 6)
        return self._strains[key]

    def located(self, vector: Sequence[int], l_shift: int = 0) -> tuple[Monomial, Vector]:
        r"""
        Return the sum with this vector, at `l + 1` if ``l_shift`` is 1, as a monomial and a normal form.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).located((-1, 0, 1))
            ((1, 1, 0, 0), (0, -2, 3))
        """
        shape = self.shape
        result, shift = self.reduced([a + b for a, b in zip(vector, self._l_step)] if l_shift else vector)
        point = [l_shift, *shift]
        x = _dot(shape.quadratic[0], point) // shape.modulus
        t = _dot(vector[self._size :], shift) + _quadratic_part(shape.quadratic, point) - x * shape.residue
        return (1 - 2 * (_dot(shape.sign[1:], point) % 2), t, x, _dot(shape.z[1:], point)), result

    def shifted(self, vector: Vector, z_step: int) -> tuple[Monomial, Vector]:
        r"""
        Return the sum at `l + 1`, or at `t^{z\_step} z`, as a monomial and a normal form.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).shifted((0, 0, 1), 0)
            ((1, 0, 0, 0), (0, 1, 1))
        """
        if not z_step:
            return self.located(vector, 1)
        return self.located([a + z_step * b for a, b in zip(vector, self._z_powers)])

    def unreduced_shift(self, vector: Vector, z_step: int) -> Term:
        r"""
        Return the shift of :meth:`shifted` as a term, in the same summation variables.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR, schur_term
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).unreduced_shift((0, 0, 1), 0) == schur_term(-1)
            True
        """
        if not z_step:
            units = _units(len(self.shape.quadratic))
            return _transformed(self.term(vector), units[0], units)
        return self.term([a + z_step * b for a, b in zip(vector, self._z_powers)])

    def zero_from(self, vector: Vector) -> float:
        r"""
        Return :func:`zero_from` of the term with this vector.

        EXAMPLES::

            sage: from sage_rsos.proofs.examples import SCHUR
            sage: from sage_rsos.proofs.search.families import Family, shape_and_vector
            sage: Family(shape_and_vector(SCHUR)[0]).zero_from((0, 0, 1))
            inf
        """
        constants = vector[: self._size]
        if constants not in self._zero_from:
            self._zero_from[constants] = zero_from(self.term(vector))
        return self._zero_from[constants]


def shape_and_vector(term: Term) -> tuple[Term, Vector]:
    r"""
    Return the shape of the family of a term that has no monomial factor, and its vector.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import schur_term
        sage: from sage_rsos.proofs.search.families import shape_and_vector
        sage: shape_and_vector(schur_term(3))[1]
        (0, -3, 1)
    """
    atoms = tuple(atom._replace(forms=tuple((0, *form[1:]) for form in atom.forms)) for atom in term.atoms)
    vector = (*(form[0] for atom in term.atoms for form in atom.forms), *term.linear[2:])
    return term._replace(atoms=atoms, linear=(0,) * len(term.linear)), vector


def in_normal_coordinates(term: Term) -> tuple[Term, list[int], list[list[int]], list[int]]:
    r"""
    Return the term in the coordinates that put its forms in Hermite form, without the variables that a delta fixes.

    The new origin, the new basis and the numbers of the basis vectors that are kept come with it.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.search.families import boundary, in_normal_coordinates
        sage: in_normal_coordinates(boundary(SCHUR, 0))[1:]
        ([0, 0], [[1, 0], [0, 1]], [0])
    """
    size = len(term.quadratic)
    forms = [form for atom in sorted(term.atoms, key=lambda a: a.kind != "delta") for form in atom.forms]
    images = [[0] * size, *_units(size)]
    columns = [[form[i] for form in forms] + image for i, image in enumerate(images)]
    hermite_form(columns, len(forms), 2)
    origin, *basis = [column[len(forms) :] for column in columns]
    term, kept = _transformed(term, origin, basis), list(range(size))
    index = 0
    while index < len(term.atoms):
        atom, form = term.atoms[index], term.atoms[index].forms[0]
        if atom.kind == "delta" and not any(form[:2]) and form.count(0) == len(form) - 1:
            variable = next(i for i, c in enumerate(form[1:]) if c)
            atoms, units = list(term.atoms), _units(len(kept))
            del atoms[index], units[variable], kept[variable]
            term, index = _transformed(term._replace(atoms=tuple(atoms)), [0] * (len(kept) + 1), units), 0
        else:
            index += 1
    return term, origin, basis, kept
