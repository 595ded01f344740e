r"""
Linear and quadratic forms in the variables of a sum

Users write a form as a polynomial or as a list of coefficients. Inside, an
affine form is the tuple of its coefficients, with the constant last.
"""

from __future__ import annotations

from typing import Any

import numpy
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, Matrix, Vector

from sage_rsos.util.arguments import integer, rational, sequence, show

MAX_VARIABLES = 200
#: What can hold the coefficients of a linear form.
LISTS = (list, tuple, Vector, numpy.ndarray)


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


def polynomial(value: Any, ring: Any, degree: int, name: str) -> Any:
    r"""
    Return a number, an expression or a list of coefficients as an element of ``ring``.

    A list has one coefficient a variable, and may end with a constant.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import polynomial, ring_of
        sage: polynomial([1, 2, -1], ring_of("m, n"), 1, "the length")
        m + 2*n - 1
    """
    if isinstance(value, LISTS):
        if len(value) - ring.ngens() not in (0, 1):
            raise ValueError(f"{name} needs {ring.ngens()} coefficients and perhaps a constant, not {show(value)}")
        return sum((rational(c, "a coefficient") * x for c, x in zip(value, (*ring.gens(), 1))), ring.zero())
    if not is_expression(value):
        return ring(rational(value, name))
    try:
        if value.parent() is ring:
            result = value
        elif isinstance(value, Expression):
            result = ring(value)
        else:
            # Sage would convert between rings by position, and so rename a stray variable in silence.
            used, names = {str(x) for x in value.variables()}, ring.gens_dict()
            result = ring(value(*(names[x] if x in used else ring.zero() for x in value.parent().variable_names())))
    except (KeyError, TypeError, ValueError):
        result = None
    if result is None or result.degree() > degree:
        raise ValueError(
            f"{name} must be a rational polynomial of degree at most {degree} in {show(ring.gens())}, not {show(value)}"
        )
    return result


def quadratic(value: Any, variables: Any) -> Any:
    r"""
    Return a quadratic form given by a matrix `A`, as `nAn`, or by an expression.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import quadratic
        sage: quadratic([[1, 1], [1, 2]], None), quadratic(polygen(QQ, "n")^2, None)
        (n1^2 + 2*n1*n2 + 2*n2^2, n^2)
    """
    if is_expression(value):
        own = value.variables() if isinstance(value, Expression) else value.parent().gens()
        return polynomial(value, ring_of(own if variables is None else variables), 2, "the exponent")
    rows = [sequence(row, "a row of the matrix") for row in sequence(value, "the rows of the quadratic form")]
    default = ["n"] if len(rows) == 1 else [f"n{i + 1}" for i in range(len(rows))]
    ring = ring_of(default if variables is None else variables)
    if any(len(row) != ring.ngens() for row in [rows, *rows]):
        shape = value.dimensions() if isinstance(value, Matrix) else value
        raise ValueError(f"the quadratic form must be a square matrix of size {ring.ngens()}, not {show(shape)}")
    return sum((x * polynomial(row, ring, 1, "a row") for x, row in zip(ring.gens(), rows)), ring.zero())


def affine(form: Any) -> tuple[Any, ...]:
    r"""
    Return the coefficients of the variables in ``form``, then its constant.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import affine, ring_of
        sage: m, n = ring_of("m, n").gens()
        sage: affine(m - n/2 + 3)
        (1, -1/2, 3)
    """
    return (*(form.monomial_coefficient(x) for x in form.parent().gens()), form.constant_coefficient())


def gram_rows(form: Any) -> list[list[Any]]:
    r"""
    Return the symmetric matrix `A` of the quadratic part `nAn` of ``form``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import gram_rows, ring_of
        sage: m, n = ring_of("m, n").gens()
        sage: gram_rows(m^2 + m*n + 5)
        [[1, 1/2], [1/2, 0]]
    """
    gens = form.parent().gens()
    return [[form.monomial_coefficient(x * y) / (1 if x == y else 2) for y in gens] for x in gens]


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
