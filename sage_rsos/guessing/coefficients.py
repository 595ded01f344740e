r"""
The coefficients of a series, as the search for a sum needs them
"""

from __future__ import annotations

from typing import Any

from sage.arith.misc import gcd
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_rsos.guessing.reading import DEFAULT_PREC, rational_coefficient, series_terms
from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.puiseux import SERIES
from sage_rsos.qseries.rings import root_named
from sage_rsos.sums.summable import Summable
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.limits import MAX_PREC


def _in_z(c: Any) -> list[tuple[Any, Any]]:
    r"""
    Return the terms (power of `z`, number) of one coefficient.

    EXAMPLES::

        sage: from sage_rsos.guessing.coefficients import _in_z
        sage: _in_z(3), _in_z(2 + polygen(ZZ, "z")^2)
        ([(0, 3)], [(0, 2), (2, 1)])
    """
    is_exact = isinstance(c, SERIES) and getattr(c, "prec", lambda: Infinity)() is Infinity
    is_in_z = is_exact and c.parent().ngens() == 1 and c.parent().variable_name() != "q"
    terms = zip(c.exponents(), c.coefficients()) if is_in_z else [(0, c)]
    wanted = "in QQ, or in a ring of polynomials in z alone over QQ"
    return [(z, rational_coefficient(value, wanted)) for z, value in terms]


def _monomials(f: Any) -> tuple[dict[tuple[Any, int], Any], Any, int]:
    r"""
    Return the coefficients of a series by the powers of `q` and `z`, its precision in `q`, and its root of `q`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.guessing.coefficients import _monomials
        sage: _monomials(FermionicSum([[1/2]], z=[1]).expand(3))
        ({(0, 0): 1, (1/2, 1): 1}, 3/2, 2)
    """
    wanted = "a set of paths, a product, a sum, a series in one variable with a precision, or a list of coefficients"
    terms, prec, variable = series_terms(f, None, f"fermionic_form needs {wanted}")
    root = root_named(variable) or 1
    found = {
        (QQ(power) / root, integer(z, "a power of z", None)): c
        for power, coefficient in terms
        for z, c in _in_z(coefficient)
        if c
    }
    return found, prec if prec is Infinity else QQ(prec) / root, root


class Coefficients:
    r"""
    A series, written as its ``first`` monomial times a series in `q^{step}` with natural coefficients.

    That has the ``terms`` {(power of `q^{step}`, power of `z`): coefficient}, of which ``size`` powers are known.
    A series that cannot be a sum of positive terms is refused.

    EXAMPLES::

        sage: from sage_rsos.guessing.coefficients import Coefficients
        sage: series = Coefficients([0, 2, 0, 6, 0, 0])
        sage: series.first, series.step, series.terms, series.size
        ((1, 0, 2), 2, {(0, 0): 1, (1, 0): 3}, 3)
    """

    def __init__(self, f: Any) -> None:
        r"""
        Read and check the series.

        TESTS::

            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: Coefficients([2, 3])
            Traceback (most recent call last):
            ...
            ValueError: the coefficients of the sums that are searched are natural multiples of the first, which is 2,
            but that of q^1 is 3
        """
        if isinstance(f, Summable):
            f = f.q_expansion(DEFAULT_PREC)
        elif isinstance(f, ProductForm) and f.prec() is Infinity:
            f = f.expand(DEFAULT_PREC)
        self._monomials, self.prec, root = _monomials(f)
        if self.prec is Infinity:
            raise ValueError(f"a guess needs a series with a precision, as add_bigoh gives it, but {show(f)} is exact")
        if not self._monomials:
            raise ValueError(f"a sum of positive terms is not zero, but the series is zero to O(q^{self.prec})")
        low, low_z = min(self._monomials)
        first = self._monomials[low, low_z]
        #: The powers of `q` and `z` in the first monomial, and its coefficient.
        self.first = (low, low_z, first)
        self.step = gcd([power - low for power, _ in self._monomials]) or QQ((1, root))
        self.size = integer(((self.prec - low) / self.step).ceil(), "the number of coefficients", 0, MAX_PREC)
        self.terms: dict[tuple[int, int], int] = {}
        for (power, z), c in sorted(self._monomials.items()):
            if power == low and z != low_z:
                raise ValueError(f"the sums that are searched start with one monomial, but q^{low} has several")
            if c / first < 0 or c / first not in ZZ:
                rule = "never negative" if c < 0 < first else f"natural multiples of the first, which is {first}"
                raise ValueError(
                    f"the coefficients of the sums that are searched are {rule}, "
                    f"but that of {f'z^{z} ' if z else ''}q^{power} is {c}"
                )
            self.terms[int((power - low) / self.step), z - low_z] = int(c / first)

    def is_expansion_of(self, F: Summable) -> bool:
        r"""
        Return whether a sum with the same first monomial has every coefficient of the series.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.guessing.coefficients import Coefficients
            sage: [Coefficients([1, 1, 1, 1, c]).is_expansion_of(FermionicSum([[1]])) for c in (1, 2)]
            [False, True]
        """
        found = _monomials(F.q_expansion((self.prec - self.first[0]).ceil()))[0]
        return {key: c for key, c in found.items() if key[0] < self.prec} == self._monomials
