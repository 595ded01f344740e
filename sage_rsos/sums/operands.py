r"""
Polynomials that meet a sum

A sum can be added to a Laurent polynomial in `q` and `z`, or multiplied by one. Such an operand comes from
any of Sage's rings of polynomials, their fractions and exact series, or from the symbolic ring, where a
power may depend on parameters. Here it is taken apart into monomials.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from sage_rsos.qseries.rings import root_named
from sage_rsos.util.arguments import rational


class Monomial(NamedTuple):
    r"""
    A rational number times powers, which are kept by the name of their base: a variable, or ``"-1"``.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import Monomial
        sage: Monomial(2, {"q": 3}).powers["q"]
        3
    """

    coefficient: Any
    powers: dict[str, Any]


def _times(monomial: Monomial, name: str, power: Any) -> Monomial:
    r"""
    Return a monomial times a power of a variable.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import Monomial, _times
        sage: _times(Monomial(2, {"q": 3}), "q", -3)
        Monomial(coefficient=2, powers={})
    """
    total = monomial.powers.get(name, 0) + power
    if isinstance(total, Expression) and total.is_numeric():
        total = rational(total, "a power")
    powers = {base: value for base, value in monomial.powers.items() if base != name}
    if isinstance(total, Expression) or total != 0:
        powers[name] = total
    return Monomial(monomial.coefficient, powers)


def quotient(monomial: Monomial, divisor: Monomial) -> Monomial:
    r"""
    Return the quotient of two monomials.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import Monomial, quotient
        sage: quotient(Monomial(1, {}), Monomial(2, {"q": 3}))
        Monomial(coefficient=1/2, powers={'q': -3})
    """
    monomial = Monomial(QQ(monomial.coefficient) / divisor.coefficient, monomial.powers)
    for name, power in divisor.powers.items():
        monomial = _times(monomial, name, -power)
    return monomial


def _symbolic_monomial(term: Expression) -> Monomial:
    r"""
    Return a symbolic product of powers as a monomial.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import _symbolic_monomial
        sage: _symbolic_monomial(SR("3*q^(L - 1)"))
        Monomial(coefficient=3, powers={'q': L - 1})
    """
    monomial, stack = Monomial(QQ.one(), {}), [(term, term.parent().one())]
    while stack:
        base, power = stack.pop()
        if base.is_symbol():
            monomial = _times(monomial, str(base), power)
        elif base.is_numeric() and power.is_numeric():
            monomial = monomial._replace(coefficient=monomial.coefficient * rational(base**power, "a coefficient"))
        elif base.is_numeric() and rational(base, "a base") == -1:
            monomial = _times(monomial, "-1", power)
        elif base.operator() is operator.pow:
            stack.append((base.operands()[0], power * base.operands()[1]))
        elif getattr(base.operator(), "__name__", None) == "mul_vararg":
            stack += [(factor, power) for factor in base.operands()]
        else:
            raise TypeError(f"{term} is no monomial")
    return monomial


def _monomials(value: Any) -> list[Monomial]:
    r"""
    Return the monomials of ``value``, or raise an error if it is no sum of monomials.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import _monomials
        sage: _monomials(2 / polygen(ZZ, "t"))
        [Monomial(coefficient=2, powers={'t': -1})]
    """
    if isinstance(value, numbers.Real):
        return [Monomial(rational(value, "a coefficient"), {})]
    if isinstance(value, Expression):
        value = value.expand()
        is_sum = getattr(value.operator(), "__name__", None) == "add_vararg"
        return [_symbolic_monomial(term) for term in (value.operands() if is_sum else [value])]
    if isinstance(value, FractionFieldElement):
        (divisor,) = _monomials(value.denominator())
        return [quotient(monomial, divisor) for monomial in _monomials(value.numerator())]
    if hasattr(value, "prec") and value.prec() is not Infinity:
        raise TypeError(f"{value} is not exact")
    found, names = [], value.parent().variable_names()
    for powers, c in zip(value.exponents(), value.coefficients()):
        for monomial in _monomials(c):  # the coefficients may be polynomials in z
            for name, power in zip(names, [powers] if isinstance(powers, numbers.Real) else powers):
                monomial = _times(monomial, name, QQ(power))
            found.append(monomial)
    return found


def monomials(
    value: Any, parameters: Collection[str] | None, summed: Callable[[], Collection[str]] = set
) -> list[Monomial] | None:
    r"""
    Return the non-zero monomials of a polynomial in `q^{\pm 1}`, `z^{\pm 1}` and the parameters, or ``None``.

    A variable ``t``, ``t3``, ... is a root of `q`, as in the package's series, unless it is a parameter
    or among the names that ``summed`` returns. With ``None`` for the parameters, every other variable is one.

    EXAMPLES::

        sage: from sage_rsos.sums.operands import monomials
        sage: monomials(polygen(ZZ, "q") - 2, []), monomials(polygen(ZZ, "x"), []), monomials("q", [])
        ([Monomial(coefficient=-2, powers={}), Monomial(coefficient=1, powers={'q': 1})], None, None)
    """
    try:
        found = [monomial for monomial in _monomials(value) if monomial.coefficient]
    except (AttributeError, TypeError, ValueError):
        return None
    for name in {name for monomial in found for name in monomial.powers} - {"q", *(parameters or ())}:
        root = root_named(name)
        if root and name not in summed():
            for i, monomial in enumerate(found):
                power = monomial.powers.get(name, QQ.zero())
                found[i] = _times(_times(monomial, name, -power), "q", power / root)
    if parameters is not None and not all(set(term.powers) <= {"q", "z", "-1", *parameters} for term in found):
        return None
    # From the lowest degree up, as series are written; a power that depends on parameters counts as 1.
    return sorted(found, key=lambda term: sum(1 if isinstance(p, Expression) else p for p in term.powers.values()))
