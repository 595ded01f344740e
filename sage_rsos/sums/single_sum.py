r"""
The parts of one fermionic sum
"""

from __future__ import annotations

from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_rsos.sums.definition import (
    arguments_of,
    settings_of,
)
from sage_rsos.sums.expand.evaluation import expand
from sage_rsos.sums.forms import (
    UNIT,
    combined,
    quadratic_monomials,
    ring_of,
    unit_form,
)
from sage_rsos.sums.formula import Formula
from sage_rsos.sums.summable import Summable, numeric_formulas
from sage_rsos.sums.text import sum_text
from sage_rsos.sums.written import Written, expression, formulas_of, parameter_names
from sage_rsos.util.arguments import integers, optional_precision, show


class SingleSum(Summable):
    r"""
    The methods of :class:`~sage_rsos.FermionicSum` that read its parts, and make no new sum.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.single_sum import SingleSum
        sage: isinstance(FermionicSum([[1]]), SingleSum)
        True
    """

    _written: Written

    def written(self) -> Written:
        r"""
        Return the sum as it was written, as plain data for the package's own algorithms.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).written().names
            ('n',)
        """
        return self._written

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).arguments()["factors"]
            (1 / (q)_n,)
        """
        return arguments_of(self._written)

    def formula(self) -> Formula:
        r"""
        Return the sum as one piece of plain data; with floors or a coefficient it may need :meth:`formulas`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], [1]).formula().exponent
            ((0, 1), (1, 2))
        """
        found = formulas_of(self._written, parameter_names(self._written))
        if len(found) != 1:
            raise ValueError(f"the sum has {len(found)} formulas and not one; formulas() lists them")
        return found[0]

    def denominator(self) -> Integer:
        r"""
        Return the `d` for which the series is in `q^{1/d}`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]]).denominator()
            2
        """
        return Integer(self._written.denominator)

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the summation variables, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(3).fermionic_sum().variables()
            (p1, p2, p3)
        """
        return tuple(ring_of(self._written.names).gen(i - 1) for i in self._written.summed)

    def parameters(self) -> tuple[Any, ...]:
        r"""
        Return the parameters, as polynomials to write other forms with.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]], parameters="L").parameters()
            (L,)
        """
        return tuple(ring_of(self._written.names).gen(i - 1) for i in self._written.parameters)

    def exponent(self) -> Any:
        r"""
        Return the exponent of `q`, as a polynomial; if it has a floor, as a symbolic expression.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().exponent()
            3/2*p1^2 + 4*p1*p2 + 4*p2^2
        """
        return expression(self._written, quadratic_monomials(self._written.formula.exponent))

    def quadratic_form(self) -> Any:
        r"""
        Return the symmetric matrix `A`; a floor counts as its argument.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().quadratic_form()
            [3/2   2]
            [  2   4]
        """
        written, end = self._written._replace(coefficient=UNIT), len(self._written.summed) + 1
        exponent = formulas_of(written, parameter_names(written))[0].exponent
        return matrix(QQ, [row[1:end] for row in exponent[1:end]]) / 2

    def factors(self) -> list[Any]:
        r"""
        Return the Pochhammer symbols, Gaussian binomials and trinomials.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(2).fermionic_sum().factors()
            [(-q^(1/2); q)_(p1 + 2*p2), 1 / (q)_(2*p1 + 4*p2), [p1 + 2*p2, p1]]
        """
        return list(settings_of(self._written)["factors"])

    def term(self, values: Any, prec: Any = None) -> Any:
        r"""
        Return one term of the sum, as a series; it is 0 outside the sum's range.

        INPUT:

        - ``values`` -- a list of integers, one for each of the :meth:`variables`
        - ``prec`` -- (default: ``None``) the precision, as in :meth:`expand`

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1]]).term([2], 9)
            q^4 + q^5 + 2*q^6 + 2*q^7 + 3*q^8 + O(q^9)
        """
        values, written = integers(values, "the values"), self._written
        if len(values) != len(written.summed):
            raise ValueError(f"one value is needed for each of {self.variables()}, not {show(values)}")
        formula, width = written.formula, len(written.formula.sign)
        fixed = [
            combined((s, unit_form(i, width)), plus=-s * x) for i, x in zip(written.summed, values) for s in (1, -1)
        ]
        written = written._replace(formula=formula._replace(inequalities=(*formula.inequalities, *fixed)))
        return expand(numeric_formulas([(1, written)]), written.denominator, optional_precision(prec), False)

    def _repr_(self) -> str:
        r"""
        Return the sum as text.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: FermionicSum([[1/2]], [1/2], sign=[1])
            Sum over n >= 0 of (-1)^n * q^(1/2*n^2 + 1/2*n) / (q)_n
        """
        return sum_text(self._written)
