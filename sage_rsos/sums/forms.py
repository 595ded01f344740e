r"""
Linear and quadratic forms in the variables of a sum

Inside, an affine form is the tuple of its coefficients, the constant first. A
quadratic one is the symmetric matrix `H` for which it is `nHn/2`, where `n_0 = 1`.
A polynomial of any degree is a tuple of *monomials*, each the sorted numbers of its
variables with its coefficient. A whole number is a Python ``int``, which keeps small sums cheap.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from sage_rsos.util.arguments import integer, sequence
from sage_rsos.util.limits import check_cost
from sage_rsos.util.rationals import number

MAX_VARIABLES = 200

Affine = tuple[Any, ...]
Quadratic = tuple[Affine, ...]
Names = tuple[str, ...]
Monomials = tuple[tuple[tuple[int, ...], Any], ...]
#: The polynomial 1.
UNIT: Monomials = (((), 1),)


def is_expression(value: Any) -> bool:
    r"""
    Return whether ``value`` is a polynomial or a symbolic expression.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import is_expression
        sage: is_expression(polygen(QQ)), is_expression([1, 0])
        (True, False)
    """
    return isinstance(value, (Polynomial, MPolynomial, Expression))


def ring_of(names: Any) -> Any:
    r"""
    Return the polynomial ring over `\QQ` whose variables have these names.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import ring_of
        sage: ring_of("m, n")
        Multivariate Polynomial Ring in m, n over Rational Field
    """
    names = names.replace(",", " ").split() if isinstance(names, str) else sequence(names, "the variables")
    integer(len(names), "the number of variables", 0, MAX_VARIABLES)
    return PolynomialRing(QQ, len(names), [str(name) for name in names])


def names_of(variables: Any) -> Names:
    r"""
    Return the names in a string or a list of variables.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import names_of
        sage: names_of("m, n"), names_of(polygens(QQ, "a, b"))
        (('m', 'n'), ('a', 'b'))
    """
    return ring_of(variables).variable_names()


def own_names(value: Any) -> Names:
    r"""
    Return the variables of a polynomial's ring, or those of a symbolic expression by name.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import own_names
        sage: own_names(polygens(QQ, "n, m")[0]), own_names(SR("n + m"))
        (('n', 'm'), ('m', 'n'))
    """
    if isinstance(value, Expression):
        return tuple(map(str, value.variables()))
    return tuple(value.parent().variable_names())


def unit_form(column: int, width: int) -> Affine:
    r"""
    Return the variable of this number as a form with ``width`` entries; number 0 is the constant 1.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import unit_form
        sage: unit_form(1, 3)
        (0, 1, 0)
    """
    return (0,) * column + (1,) + (0,) * (width - column - 1)


def collected(terms: Iterable[tuple[Iterable[int], Any]]) -> Monomials:
    r"""
    Return the sum of the terms (numbers of the variables, coefficient); number 0 is the constant 1.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import collected
        sage: collected([([2, 1], 1), ([1, 0, 2], 2), ([0], 0)])
        (((1, 2), 3),)
    """
    total: dict[tuple[int, ...], Any] = {}
    for indices, c in terms:
        key = tuple(sorted(i for i in indices if i))
        total[key] = total.get(key, 0) + c
    return tuple((key, number(c)) for key, c in sorted(total.items()) if c)


def monomials_of(row: Affine) -> Monomials:
    r"""
    Return an affine form as a polynomial.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import monomials_of
        sage: monomials_of((3, 0, -1/2))
        (((), 3), ((2,), -1/2))
    """
    return collected(((i,), c) for i, c in enumerate(row) if c)


def quadratic_monomials(form: Quadratic) -> Monomials:
    r"""
    Return a quadratic form as a polynomial.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import quadratic_monomials
        sage: quadratic_monomials(((0, 1), (1, 2)))
        (((1,), 1), ((1, 1), 1))
    """
    return collected(((i, j), QQ(c) / 2) for i, row in enumerate(form) for j, c in enumerate(row) if c)


def multiplied(left: Monomials, right: Monomials) -> Monomials:
    r"""
    Return the product of two polynomials.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import monomials_of, multiplied
        sage: multiplied(monomials_of((1, 1)), monomials_of((-1, 1)))
        (((), -1), ((1, 1), 1))
    """
    check_cost("this coefficient", memory=1000 * len(left) * len(right))
    return collected((x + y, a * b) for x, a in left for y, b in right)


def plus_product(exponent: Quadratic, c: Any, f: Affine, g: Affine) -> Quadratic:
    r"""
    Return the exponent plus ``c`` times the product of two affine forms.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import plus_product
        sage: plus_product(((0, 0), (0, 0)), 1, (0, 1), (1, 1))
        ((0, 1), (1, 2))
    """
    return tuple(combined((1, row), (c * f[i], g), (c * g[i], f)) for i, row in enumerate(exponent))


def combined(*terms: tuple[Any, Affine], plus: Any = 0) -> Affine:
    r"""
    Return the sum of the multiples (coefficient, form), with a constant added.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import combined
        sage: combined((2, (0, 1)), (-1, (1, 1)), plus=1/2)
        (-1/2, 1)
    """
    row = [plus] + [0] * (len(terms[0][1]) - 1)
    for c, form in terms:
        if c:
            row = [total + c * x if x else total for total, x in zip(row, form)]
    return tuple(map(number, row))


def modulo(row: Affine, modulus: int) -> Affine:
    r"""
    Return a form with its rational coefficients reduced to the range from 0 up to ``modulus``.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import modulo
        sage: modulo((3, -1/2), 2)
        (1, 3/2)
    """
    return tuple(c % modulus if type(c) is int else number(c - modulus * QQ(c / modulus).floor()) for c in row)


def numbered_variables(letter: str, number: int) -> tuple[Any, dict[int, Any]]:
    r"""
    Return the zero of a ring with ``number`` variables, and these by their index from 1.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import numbered_variables
        sage: numbered_variables("p", 2)
        (0, {1: p1, 2: p2})
    """
    integer(number, "the number of variables", 0, MAX_VARIABLES)
    ring = ring_of([f"{letter}{i}" for i in range(1, number + 1)])
    return ring.zero(), dict(enumerate(ring.gens(), 1))
