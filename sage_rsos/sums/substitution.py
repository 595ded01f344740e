r"""
Values for the parameters and for `z`
"""

from __future__ import annotations

from collections.abc import Mapping
from math import lcm
from typing import Any

from sage_rsos.sums.advice import can_be_negative
from sage_rsos.sums.definition import checked_parameters
from sage_rsos.sums.expand.evaluation import check_convergence
from sage_rsos.sums.expand.rewriting import plain_formulas, without_trinomials
from sage_rsos.sums.forms import Names
from sage_rsos.sums.formula import Symbol
from sage_rsos.sums.operands import monomials
from sage_rsos.sums.reading import Reader, linear_form, used_names
from sage_rsos.sums.written import (
    Written,
    formulas_of,
    parameter_names,
    substituted,
    with_z,
    without_z,
)
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.rationals import cleared, denominator_of


class Substitution:
    r"""
    The values of a call such as ``F(L=8, z=1)``, for a sum with these ``parameters``.

    EXAMPLES::

        sage: from sage_rsos.sums.substitution import Substitution
        sage: Substitution({"L": SR("2*M")}, ("L", "N")).parameters
        ('N', 'M')
    """

    def __init__(self, values: Mapping[str, Any], parameters: Names) -> None:
        r"""
        Check the values.

        TESTS::

            sage: from sage_rsos.sums.substitution import Substitution
            sage: Substitution({"n": 1}, ("L",))
            Traceback (most recent call last):
            ...
            TypeError: a value can be given to L or z, not to 'n'
        """
        for name in values:
            if name != "z" and name not in parameters:
                raise TypeError(f"a value can be given to {' or '.join([*parameters, 'z'])}, not to {name!r}")
        self._forms = {name: linear_form(values[name], name) for name in parameters if name in values}
        self._z: Any = None
        self.denominator = 1
        if "z" in values:
            found = monomials(values["z"], ())
            if found is None or len(found) > 1 or any(abs(c) != 1 or "-1" in powers for c, powers in found):
                raise ValueError(f"z must become 0, or powers of q and z with a sign, not {show(values['z'])}")
            self._z = 0
            for c, powers in found:
                reader = Reader(used_names(powers.get("q", 0)))
                row = reader.affine(powers.get("q", 0), "the power of q")
                if reader.floors:
                    raise ValueError(f"the power of q must be a linear form with no floor, not {show(powers['q'])}")
                self._z = int(c), (reader.names, row), integer(powers.get("z", 0), "the power of z", -1000, 1000)
                self.denominator, parameters = denominator_of(row), (*parameters, *reader.names)
        kept = [name for name in parameters if name not in self._forms]
        new = [name for names, _ in self._forms.values() for name in names]
        self.parameters = checked_parameters(tuple(dict.fromkeys(kept + new)))

    def __call__(self, written: Written) -> Written:
        r"""
        Return the sum with the value of `z`, and then with those of the parameters.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.substitution import Substitution
            sage: FermionicSum(Substitution({"z": -1}, ())(FermionicSum([[1]], z=[1]).written()))
            Sum over n >= 0 of (-1)^n * q^(n^2) / (q)_n
        """
        if self._z == 0:
            symbols = [f for f in written.formula.factors if isinstance(f, Symbol)]
            if any(f.z < 0 for f in symbols) or can_be_negative(
                cleared(written.formula.z)[0], written.formula, written.floors
            ):
                raise ValueError("z cannot be 0, as the sum may have negative powers of z")
            written = without_z(written)
        elif self._z is not None:
            written = with_z(written, *self._z)
        written = substituted(written, self._forms) if self._forms else written
        return written._replace(denominator=lcm(written.denominator, self.denominator))


def check_finite(written: Written) -> None:
    r"""
    Raise an error if a sum divides by zero or diverges.

    With parameters, it is only seen whether some values of them, at least 0, make it divide by zero.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.substitution import check_finite
        sage: check_finite(FermionicSum([[0]]).written())
        Traceback (most recent call last):
        ...
        ValueError: cannot bound the sum: ...
    """
    for formula in map(without_trinomials, formulas_of(written, parameter_names(written))):
        cases = plain_formulas(formula._replace(parameters=0))  # this finds the poles
        for case in () if formula.parameters else cases:
            check_convergence(case)
