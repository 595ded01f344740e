r"""
From what a user types to plain forms

Users write a form as a polynomial, a symbolic expression or a list of coefficients. Variables are
matched by name: Sage would convert between rings by position, and so rename a stray one in silence.
"""

from __future__ import annotations

import numbers
from functools import cache
from operator import add
from typing import Any

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, Matrix

from sage_rsos.sums.forms import (
    MAX_VARIABLES,
    Affine,
    Monomials,
    Names,
    collected,
    is_expression,
    names_of,
    own_names,
    ring_of,
)
from sage_rsos.util.arguments import integer, sequence, show
from sage_rsos.util.rationals import LISTS, denominator_of, number


def _roundings(value: Expression) -> list[Expression]:
    r"""
    Return the outermost floors and ceilings in a symbolic expression.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import _roundings
        sage: _roundings(SR("n + 2*floor(n/2)^2"))
        [floor(1/2*n)]
    """
    found, stack = [], [value]
    while stack:
        part = stack.pop()
        if str(part.operator()) in ("floor", "ceil"):
            found.append(part)
        else:
            stack += part.operands()
    return found


class Reader:
    r"""
    A reader of the forms of one sum, in the variables ``names``, of which some are ``parameters``.

    Each floor that it meets becomes a further variable, so a later form can be longer than an earlier one.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import Reader
        sage: reader = Reader(("m", "n"))
        sage: reader.affine(SR("m + floor(n/2)"), "the length"), reader.floors
        ((0, 1, 0, 1), [(((2,), 1/2),)])
    """

    def __init__(self, names: Names, parameters: Names = ()) -> None:
        r"""
        Start with no floor.

        TESTS::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n",)).width
            2
        """
        self.names, self.parameters, self.width = names, parameters, len(names) + 1
        #: The argument of each floor.
        self.floors: list[Monomials] = []
        #: What was given as a list.
        self.listed: list[str] = []

    def _floor(self, argument: Any, is_ceiling: bool) -> int:
        r"""
        Return the number of the variable that stands for the floor or the ceiling of a linear form.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n",))._floor(SR("n/2"), False)
            2
        """
        form = self.polynomial(argument, "the argument of a floor", 1)
        if is_ceiling:  # ceil(a/d) = floor((a + d - 1)/d) for integers
            form = collected([*form, ((), 1 - QQ((1, denominator_of(c for _, c in form))))])
        if form not in self.floors:
            self.floors.append(form)
            self.width += 1
        return len(self.names) + 1 + self.floors.index(form)

    def polynomial(self, value: Any, name: str, degree: int) -> Monomials:
        r"""
        Return a number or an expression of at most this degree as monomials.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: m, n = polygens(QQ, "m, n")
            sage: Reader(("n", "m")).polynomial(m^2/2, "the exponent", 2)
            (((2, 2), 1/2),)
        """
        if not is_expression(value):
            if not isinstance(value, (numbers.Real, str)):
                raise TypeError(
                    f"{name} must be a number or a polynomial of degree at most {degree}, not {show(value)}"
                )
            return collected([((), number(value, name))])
        columns, plain = {x: i for i, x in enumerate(self.names, 1)}, value
        roundings = _roundings(value) if isinstance(value, Expression) else []
        found = [(x, self._floor(x.operands()[0], str(x.operator()) == "ceil")) for x in roundings]
        # A floor may also stand inside a longer one, which must be replaced first.
        for rounding, column in sorted(found, key=lambda pair: -len(str(pair[0]))):
            columns[f"floor_{column}"] = column
            plain = plain.subs({rounding: value.parent().symbol(f"floor_{column}")})
        try:
            own = own_names(plain)
            items = (ring_of(own)(plain) if isinstance(plain, Expression) else plain).dict().items()
            if isinstance(plain, Polynomial):
                items = [((power,), c) for power, c in items]
            if all(sum(powers) <= degree for powers, _ in items):
                return collected(
                    ([columns[x] for x, p in zip(own, powers) for _ in range(p)], number(c)) for powers, c in items
                )
        except (KeyError, TypeError, ValueError):
            pass
        listed = show(ring_of(self.names).gens())
        raise ValueError(
            f"{name} must be a rational polynomial of degree at most {degree} in {listed}, not {show(value)}"
        )

    def constant(self, value: Any, name: str, degree: int) -> Monomials:
        r"""
        Return a number, or an expression in the parameters alone, as monomials.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n", "L"), ("L",)).constant(SR("L + 1"), "the constant", 2)
            (((), 1), ((2,), 1))
        """
        if not is_expression(value):
            return collected([((), number(value, name))])
        if not {str(x) for x in value.variables()} <= set(self.parameters):
            raise TypeError(f"{name} must be a number or depend on parameters only, not {show(value)}")
        return self.polynomial(value, name, degree)

    def linear(self, value: Any, name: str, degree: int) -> Monomials:
        r"""
        Return a form that is linear in the variables, and of at most this degree with the parameters.

        A list has a coefficient for each variable that is no parameter, and may end with a constant.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n", "L"), ("L",)).linear([SR("L"), 5], "the linear term", 2)
            (((), 5), ((1, 2), 1))
        """
        variables = [i for i, x in enumerate(self.names, 1) if x not in self.parameters]
        if not isinstance(value, LISTS):
            terms = self.polynomial(value, name, degree if self.parameters else 1)
            if any(sum(i in variables for i in indices) > 1 for indices, _ in terms):
                raise ValueError(f"{name} must have degree at most 1 in the summation variables, not {show(value)}")
            return terms
        self.listed.append(name)
        if len(value) - len(variables) not in (0, 1):
            raise ValueError(f"{name} needs {len(variables)} coefficients and perhaps a constant, not {show(value)}")
        return collected(
            ((i, *indices), c)
            for i, entry in zip([*variables, 0], value)
            for indices, c in self.constant(entry, "a coefficient", degree - 1 if i else degree)
        )

    def row(self, terms: Monomials) -> Affine:
        r"""
        Return monomials of degree at most 1 as an affine form.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("m", "n")).row((((), 5), ((2,), 1)))
            (5, 0, 1)
        """
        row = [0] * self.width
        for indices, c in terms:
            row[indices[0] if indices else 0] = c
        return tuple(row)

    def affine(self, value: Any, name: str) -> Affine:
        r"""
        Return a number, an expression or a list as an affine form.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: reader = Reader(("m", "n"))
            sage: reader.affine([1, 2, -1], "the length"), reader.affine(SR("n/2"), "the length")
            ((-1, 1, 2), (0, 0, 1/2))
        """
        if type(value) is int:
            return (value,) + (0,) * (self.width - 1)
        return self.row(self.linear(value, name, 1))

    def congruences(self, pairs: Any) -> tuple[tuple[Affine, int], ...]:
        r"""
        Return the pairs (linear form, modulus), checked.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n",)).congruences([([1], 2)])
            (((0, 1), 2),)
        """
        pairs = sequence(pairs, "the congruences")
        for pair in pairs:
            if not isinstance(pair, (list, tuple)) or len(pair) != 2:
                raise TypeError(f"a congruence must be a pair (linear form, modulus), not {show(pair)}")
        return tuple((self.affine(form, "a congruence"), integer(m, "a modulus", 1)) for form, m in pairs)

    def conditions(self, forms: Any) -> tuple[Affine, ...]:
        r"""
        Return a list of equations or of inequalities, checked.

        EXAMPLES::

            sage: from sage_rsos.sums.reading import Reader
            sage: Reader(("n",)).conditions([[-1, 5]])
            ((5, -1),)
        """
        forms = sequence(forms, "the conditions")
        for form in forms:
            if isinstance(form, bool) or (isinstance(form, Expression) and form.is_relational()):
                raise TypeError(
                    f"a condition must be a linear form and no comparison, not {show(form)}; "
                    "for n >= 1 or n == 1 write n - 1"
                )
        return tuple(self.affine(form, "a condition") for form in forms)


def used_names(value: Any) -> Names:
    r"""
    Return the names of the variables that occur in an expression; a number has none.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import used_names
        sage: used_names(polygens(QQ, "n, L")[1] + 1), used_names(3)
        (('L',), ())
    """
    return tuple(map(str, value.variables())) if is_expression(value) else ()


def linear_form(value: Any, name: str) -> tuple[Names, Affine]:
    r"""
    Return the variables that occur in an expression with integer coefficients, and the affine form in them.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import linear_form
        sage: linear_form(SR("2*L + 1"), "the length"), linear_form(8, "the length")
        ((('L',), (1, 2)), ((), (8,)))
    """
    reader = Reader(used_names(value))
    row = reader.row(reader.polynomial(value, name, 1))
    if reader.floors or any(type(c) is not int for c in row):
        raise ValueError(f"{name} must be an integer or a linear form with integer coefficients, not {show(value)}")
    return reader.names, row


def listed_names(variables: Any) -> Names:
    r"""
    Return the names of one variable, or of a string or a list of them.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import listed_names
        sage: listed_names(polygen(QQ, "L")), listed_names("L, M")
        (('L',), ('L', 'M'))
    """
    return names_of([variables] if is_expression(variables) else variables)


@cache
def _default_names(size: int) -> Names:
    r"""
    Return the names of the variables of a matrix.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import _default_names
        sage: _default_names(1), _default_names(2)
        (('n',), ('n1', 'n2'))
    """
    return ("n",) if size == 1 else tuple(f"n{i + 1}" for i in range(size))


def matrix_form(value: Any, variables: Any) -> tuple[Names, list[list[Any]]]:
    r"""
    Return the variables and the matrix `H` of a ``QuadraticForm``, or of a matrix `A` that means `nAn`.

    EXAMPLES::

        sage: from sage_rsos.sums.reading import matrix_form
        sage: matrix_form([[1, 1], [1, 2]], None)
        (('n1', 'n2'), [[0, 0, 0], [0, 2, 2], [0, 2, 4]])
    """
    if type(value) is not list and isinstance(value, numbers.Number):
        raise TypeError(
            f"the exponent must be a polynomial or a matrix, not the number {show(value)}; "
            f"write 0*n + {show(value)} to sum over n, or [] for no variable"
        )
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
