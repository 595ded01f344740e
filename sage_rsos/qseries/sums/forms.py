r"""
Linear and quadratic forms in the variables of a sum

Users write a form as a polynomial or as a list of coefficients. Inside, an
affine form is the tuple of its coefficients, the constant first. A quadratic
one is the symmetric matrix `H` for which it is `nHn/2`, where `n_0 = 1`. A whole
number is a Python ``int``, which keeps small sums cheap.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import lcm
from operator import add
from typing import Any

import numpy
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, Matrix, Vector

from sage_rsos.util.arguments import integer, rational, sequence, show

MAX_VARIABLES = 200
#: What can hold the coefficients of a linear form.
LISTS = (list, tuple, Vector, numpy.ndarray)

Affine = tuple[Any, ...]
Quadratic = tuple[Affine, ...]
Names = tuple[str, ...]


def is_expression(value: Any) -> bool:
    r"""
    Return whether ``value`` is a polynomial or a symbolic expression.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import is_expression
        sage: is_expression(polygen(QQ)), is_expression([1, 0])
        (True, False)
    """
    return isinstance(value, (Polynomial, MPolynomial, Expression))


def ring_of(names: Any) -> Any:
    r"""
    Return the polynomial ring over `\QQ` whose variables have these names.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: ring_of("m, n")
        Multivariate Polynomial Ring in m, n over Rational Field
    """
    names = names.replace(",", " ").split() if isinstance(names, str) else sequence(names, "the variables")
    integer(len(names), "the number of variables", 0, MAX_VARIABLES)
    return PolynomialRing(QQ, len(names), [str(name) for name in names])


def number(value: Any, name: str = "a coefficient") -> Any:
    r"""
    Return ``value`` as an ``int`` if it is whole, else as a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import number
        sage: number(2.0), number("1/2")
        (2, 1/2)
    """
    if type(value) is int or type(value) is Integer:
        return int(value)
    value = rational(value, name)
    return int(value) if value.denominator() == 1 else value


def names_of(variables: Any) -> Names:
    r"""
    Return the names in a string or a list of variables.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import names_of
        sage: names_of("m, n"), names_of(polygens(QQ, "a, b"))
        (('m', 'n'), ('a', 'b'))
    """
    return ring_of(variables).variable_names()


def own_names(value: Any) -> Names:
    r"""
    Return the variables of a polynomial's ring, or those of a symbolic expression by name.

    EXAMPLES::

        sage: from sage_rsos.gas.crystal import SR
        sage: from sage_rsos.qseries.sums.forms import own_names
        sage: own_names(polygens(QQ, "n, m")[0]), own_names(SR("n + m"))
        (('n', 'm'), ('m', 'n'))
    """
    if isinstance(value, Expression):
        return tuple(map(str, value.variables()))
    return tuple(value.parent().variable_names())


def _monomials(value: Any, names: Names, degree: int, name: str) -> list[tuple[list[int], Any]]:
    r"""
    Return the terms of an expression, each as the numbers of its variables and its coefficient.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import _monomials
        sage: m, n = polygens(QQ, "m, n")
        sage: _monomials(m*n/2, ("n", "m"), 2, "the exponent")
        [([2, 1], 1/2)]
    """
    try:
        own = own_names(value)
        items = (ring_of(own)(value) if isinstance(value, Expression) else value).dict().items()
        if isinstance(value, Polynomial):
            items = [((power,), c) for power, c in items]
        if all(sum(powers) <= degree for powers, _ in items):
            # By name: Sage would convert between rings by position, and so rename a stray variable in silence.
            return [
                ([names.index(x) + 1 for x, p in zip(own, powers) for _ in range(p)], number(c)) for powers, c in items
            ]
    except (TypeError, ValueError):
        pass
    listed = show(ring_of(names).gens())
    raise ValueError(f"{name} must be a rational polynomial of degree at most {degree} in {listed}, not {show(value)}")


def affine(value: Any, names: Names, name: str) -> Affine:
    r"""
    Return a number, an expression or a list as an affine form.

    A list has one coefficient a variable, and may end with a constant.

    EXAMPLES::

        sage: from sage_rsos.gas.crystal import SR
        sage: from sage_rsos.qseries.sums.forms import affine
        sage: affine([1, 2, -1], ("m", "n"), "the length"), affine(SR("n/2"), ("m", "n"), "the length")
        ((-1, 1, 2), (0, 0, 1/2))
    """
    size = len(names)
    if isinstance(value, LISTS):
        if len(value) - size not in (0, 1):
            raise ValueError(f"{name} needs {size} coefficients and perhaps a constant, not {show(value)}")
        row = [number(c) for c in value]
        return (row[size] if len(row) > size else 0, *row[:size])
    if type(value) is int or not is_expression(value):
        return (number(value, name),) + (0,) * size
    row = [0] * (size + 1)
    for indices, c in _monomials(value, names, 1, name):
        row[sum(indices)] = c
    return tuple(row)


def quadratic(value: Any, variables: Any) -> tuple[Names, list[list[Any]]]:
    r"""
    Return the variables and the matrix `H` of an expression, or of a matrix `A` that means `nAn`.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import quadratic
        sage: quadratic([[1, 1], [1, 2]], None), quadratic(polygen(QQ, "n")^2 + 3, None)
        ((('n1', 'n2'), [[0, 0, 0], [0, 2, 2], [0, 2, 4]]), (('n',), [[6, 0], [0, 2]]))
    """
    if type(value) is not list and is_expression(value):
        names = own_names(value) if variables is None else names_of(variables)
        form = [[0] * (len(names) + 1) for _ in range(len(names) + 1)]
        for indices, c in _monomials(value, names, 2, "the exponent"):
            i, j, *_ = *indices, 0, 0
            form[i][j] += c
            form[j][i] += c
        return names, form
    if hasattr(value, "Gram_matrix_rational"):  # a QuadraticForm
        value = value.Gram_matrix_rational()
    rows = value if type(value) is list else sequence(value, "the rows of the quadratic form")
    rows = [
        [
            c if type(c) is int else number(c)
            for c in (row if type(row) is list else sequence(row, "a row of the matrix"))
        ]
        for row in rows
    ]
    size = integer(len(rows), "the number of variables", 0, MAX_VARIABLES)
    names = _default_names(size) if variables is None else names_of(variables)
    if len(names) != size or any(len(row) != size for row in rows):
        shape = value.dimensions() if isinstance(value, Matrix) else value
        raise ValueError(f"the quadratic form must be a square matrix of size {len(names)}, not {show(shape)}")
    return names, [[0] * (size + 1), *([0, *map(add, row, column)] for row, column in zip(rows, zip(*rows)))]


@cache
def _default_names(size: int) -> Names:
    r"""
    Return the names of the variables of a matrix.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import _default_names
        sage: _default_names(1), _default_names(2)
        (('n',), ('n1', 'n2'))
    """
    return ("n",) if size == 1 else tuple(f"n{i + 1}" for i in range(size))


def as_polynomial(row: Affine, ring: Any) -> Any:
    r"""
    Return an affine form as an element of ``ring``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import as_polynomial, ring_of
        sage: as_polynomial((3, 1, -1/2), ring_of("m, n"))
        m - 1/2*n + 3
    """
    return sum((c * x for c, x in zip(row[1:], ring.gens()) if c), ring(row[0]))


def combined(*terms: tuple[Any, Affine], plus: Any = 0) -> Affine:
    r"""
    Return the sum of the multiples (coefficient, form), with a constant added.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import combined
        sage: combined((2, (0, 1)), (-1, (1, 1)), plus=1/2)
        (-1/2, 1)
    """
    row = [sum(c * form[i] for c, form in terms) for i in range(len(terms[0][1]))]
    row[0] += plus
    return tuple(map(number, row))


def cleared(numbers: Sequence[Any]) -> tuple[tuple[int, ...], int]:
    r"""
    Return the numerators of ``numbers`` over their common denominator, and that denominator.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import cleared
        sage: cleared([1/2, 1/3, 1])
        ((3, 2, 6), 6)
    """
    scale = lcm(*[int(c.denominator()) for c in numbers if type(c) is not int])
    return tuple([int(c * scale) for c in numbers]), scale


def numbered_variables(letter: str, number: int) -> tuple[Any, dict[int, Any]]:
    r"""
    Return the zero of a ring with ``number`` variables, and these by their index from 1.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import numbered_variables
        sage: numbered_variables("p", 2)
        (0, {1: p1, 2: p2})
    """
    integer(number, "the number of variables", 0, MAX_VARIABLES)
    ring = ring_of([f"{letter}{i}" for i in range(1, number + 1)])
    return ring.zero(), dict(enumerate(ring.gens(), 1))
