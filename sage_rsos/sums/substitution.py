r"""
Values for the parameters, for `z` and for `q`
"""

from __future__ import annotations

from collections.abc import Mapping
from math import lcm
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from sage_rsos.sums.advice import can_be_negative
from sage_rsos.sums.change_of_base import Outcome, at_power_of_q
from sage_rsos.sums.definition import checked_parameters
from sage_rsos.sums.forms import Affine, Names, combined, is_expression, monomials_of, plus_product, unit_form
from sage_rsos.sums.formula import MAX_CASES, Formula, Symbol, conditions_of, expression
from sage_rsos.sums.lattice_points import has_whole_sign, is_whole
from sage_rsos.sums.operands import monomials
from sage_rsos.sums.operations import substituted
from sage_rsos.sums.provisos import can_vanish, forbidden, power_by_power, without_symbols_in_z
from sage_rsos.sums.reading import Reader, linear_form, used_names
from sage_rsos.util.arguments import integer, show
from sage_rsos.util.rationals import cleared, denominator_of


def _at_monomial(formula: Formula, sign: int, power_of_q: tuple[Names, Affine], power_of_z: int) -> list[Formula]:
    r"""
    Return the sum with `\pm q^a z^b` in place of `z`, and then its provisos; `a` is a linear form in parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.substitution import _at_monomial
        sage: [FermionicSum(f) for f in _at_monomial(FermionicSum([[1]], z=[1]).formula(), -1, ((), (1,)), 2)]
        [Sum over n >= 0 of (-1)^n * z^(2*n) * q^(n^2 + n) / (q)_n]
    """
    own, row = power_of_q
    formula = substituted(formula, {}, own)
    u, columns = formula.z, [0, *(formula.names.index(name) + 1 for name in own)]
    a = combined(*((c, unit_form(i, len(u))) for c, i in zip(row, columns)))
    root = 1 if is_whole(u, *conditions_of(formula)) else denominator_of(u)
    provisos = []
    if sign < 0:  # (-1)^u has no value where u has the fractional part j/root
        power = expression(formula, monomials_of(u))
        for j in range(1, integer(root, "the denominator of the power of z", 1, MAX_CASES)):
            provisos += forbidden(
                formula.where(wholes=[combined((1, u), plus=QQ((-j, root)))]),
                f"z cannot take a minus sign, as its power {power} may be no integer; give the congruence",
            )
    if denominator_of(u) > 1 and not has_whole_sign(formula):
        formula = formula.where(wholes=[formula.sign])  # it must still leave out the terms at which it is no integer
    factors = [
        f._replace(start=combined((1, f.start), (f.z, a)), sign=f.sign * sign ** (f.z % 2), z=f.z * power_of_z)
        if isinstance(f, Symbol)
        else f
        for f in formula.factors
    ]
    # A series in z that converged must not do so now only because a symbol has become 0.
    zeros = [new for f, new in zip(formula.factors, factors) if any(u) and can_vanish(new) and not can_vanish(f)]
    formula = formula._replace(
        exponent=plus_product(formula.exponent, 1, a, u),
        factors=tuple(factors),
        sign=combined((1, formula.sign), (1, u)) if sign < 0 else formula.sign,
        z=combined((power_of_z, u)),
        denominator=lcm(formula.denominator, denominator_of(QQ(c) / root for c in row)),
    )
    if zeros:
        provisos.append(formula._replace(factors=tuple(f._replace(power=0) if f in zeros else f for f in factors)))
    return [formula, *provisos]


def _at_zero(formula: Formula) -> list[Formula]:
    r"""
    Return the terms of a sum that have `z^0`, and then provisos: no power is negative, and the other terms have values.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.substitution import _at_zero
        sage: FermionicSum(_at_zero(FermionicSum([[1]], z=[1]).formula())[0])
        Sum over n >= 0; n = 0 of q^(n^2) / (q)_n
    """
    message, u = "z cannot be 0, as the sum may have negative powers of z", formula.z
    if any(isinstance(f, Symbol) and f.z < 0 for f in formula.factors):
        raise ValueError(message)
    if not any(u):
        return [without_symbols_in_z(formula)]
    provisos, numerator = [power_by_power(formula)], cleared(u)[0]
    if can_be_negative(numerator, formula._replace(bilateral=formula.bilateral + formula.parameters)):
        provisos += forbidden(formula.where(combined((-1, numerator), plus=-1)), message)
    rest = without_symbols_in_z(formula)._replace(z=combined((0, u)))
    # A fixed power of z becomes a factor 0, which hides no other factor, as a sum with no term would.
    return [rest._replace(equations=(*formula.equations, u)) if any(u[1:]) else rest._replace(polynomial=()), *provisos]


def _power_of_q(value: Any) -> tuple[int, Any]:
    r"""
    Return the sign and the power of a value for `q`.

    EXAMPLES::

        sage: from sage_rsos.sums.substitution import _power_of_q
        sage: _power_of_q(-1/polygen(ZZ, "t"))
        (-1, -1/2)
    """
    found = monomials(value, ()) or []
    if len(found) == 1:
        [(c, powers)] = found
        if abs(c) == 1 and set(powers) == {"q"} and not is_expression(powers["q"]):
            return int(c), QQ(powers["q"])
    raise ValueError(f"q must become a rational power of q other than 1 = q^0, with a sign, not {show(value)}")


def _is_infinite(value: Any) -> bool:
    r"""
    Return whether a value is ``oo``, perhaps as a symbolic expression.

    EXAMPLES::

        sage: from sage_rsos.sums.substitution import _is_infinite
        sage: _is_infinite(SR(oo)), _is_infinite(-oo)
        (True, False)
    """
    return value is Infinity or (isinstance(value, Expression) and value.is_positive_infinity())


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
            TypeError: a value can be given to L, z or q, not to 'n'
        """
        for name in values:
            if name not in ("z", "q", *parameters):
                raise TypeError(f"a value can be given to {', '.join([*parameters, 'z'])} or q, not to {name!r}")
        #: The parameters that are to grow, once the others have their values.
        self.growing = [name for name in parameters if _is_infinite(values.get(name))]
        if len(self.growing) > 1:
            raise ValueError(f"the order of two limits matters, so let {' and '.join(self.growing)} grow one at a time")
        given = [name for name in parameters if name in values and name not in self.growing]
        self._forms = {name: linear_form(values[name], name) for name in given}
        self._q = _power_of_q(values["q"]) if "q" in values else (1, 1)
        self._z: Any = None
        self._root = 1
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
                self._root, parameters = denominator_of(row), (*parameters, *reader.names)
        kept = [name for name in parameters if name not in self._forms]
        new = [name for names, _ in self._forms.values() for name in names]
        self.parameters = checked_parameters(tuple(dict.fromkeys(kept + new)))

    def denominator(self, old: Any) -> int:
        r"""
        Return the denominator of a series that had the ``old`` one.

        EXAMPLES::

            sage: from sage_rsos.sums.substitution import Substitution
            sage: Substitution({"q": SR("q^2")}, ()).denominator(6)
            3
        """
        return lcm(denominator_of([QQ(self._q[1]) / old]), self._root)

    def __call__(self, formula: Formula) -> Outcome:
        r"""
        Return sums that add up to the sum with its values, and their provisos.

        Numbers for parameters go first, so that `q` meets the simplest sum. The value of `z` is written in the new `q`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.substitution import Substitution
            sage: [F], _ = Substitution({"z": -1}, ())(FermionicSum([[1]], z=[1]).formula())
            sage: FermionicSum(F)
            Sum over n >= 0 of (-1)^n * q^(n^2) / (q)_n
        """
        early = {name: form for name, form in self._forms.items() if self._q != (1, 1) and not form[0]}
        formula = substituted(formula, early) if early else formula
        terms, provisos = ([formula], []) if self._q == (1, 1) else at_power_of_q(formula, *self._q)
        if self._z is not None:
            found = [_at_zero(F) if self._z == 0 else _at_monomial(F, *self._z) for F in terms]
            terms, provisos = [F for F, *_ in found], provisos + [P for _, *own in found for P in own]

        def finished(F: Formula) -> Formula:
            F = substituted(F, self._forms) if self._forms else F
            return F._replace(denominator=lcm(F.denominator, self._root))

        return list(map(finished, terms)), list(map(finished, provisos))
