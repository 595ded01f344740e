r"""
Between the arguments of ``FermionicSum`` and its plain data
"""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.element import Expression

from sage_rsos.sums.factors import plain_factor, public_factor
from sage_rsos.sums.forms import (
    UNIT,
    Affine,
    Monomials,
    Names,
    is_expression,
    monomials_of,
    names_of,
    own_names,
    quadratic_monomials,
    ring_of,
    unit_form,
)
from sage_rsos.sums.formula import (
    Formula,
    Symbol,
    expression,
    fixed_columns,
    least_denominator,
    mapped_factor,
    parameter_names,
    powers_of,
    used_columns,
)
from sage_rsos.sums.operands import Monomial
from sage_rsos.sums.operations import without_spare_names
from sage_rsos.sums.reading import Reader, listed_names, matrix_form, used_names
from sage_rsos.util.arguments import integer, sequence, show
from sage_rsos.util.limits import MAX_PREC
from sage_rsos.util.rationals import number

#: The highest degree of a polynomial coefficient.
MAX_DEGREE = 1000


def checked_parameters(parameters: Any) -> Names:
    r"""
    Return the names of parameters.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import checked_parameters
        sage: checked_parameters("z")
        Traceback (most recent call last):
        ...
        ValueError: q and z are the variables of the series and cannot be parameters, as in 'z'
    """
    names = listed_names(parameters)
    if {"q", "z"} & set(names):
        raise ValueError(f"q and z are the variables of the series and cannot be parameters, as in {show(parameters)}")
    return names


def _bilateral_numbers(variables: Any, reader: Reader) -> tuple[int, ...]:
    r"""
    Return the numbers of the bilateral variables.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import _bilateral_numbers
        sage: from sage_rsos.sums.reading import Reader
        sage: _bilateral_numbers("n", Reader(("m", "n")))
        (2,)
    """
    chosen, allowed = listed_names(variables), [name for name in reader.names if name not in reader.parameters]
    if not set(chosen) <= set(allowed):
        raise ValueError(f"the bilateral variables must be among ({', '.join(allowed)}), not {show(variables)}")
    return tuple(sorted(reader.names.index(name) + 1 for name in chosen))


@lru_cache(maxsize=64)
def _default_factors(width: int, summed: tuple[int, ...], bilateral: tuple[int, ...]) -> tuple[Symbol, ...]:
    r"""
    Return `1/(q)_n` for each variable that starts at 0.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import _default_factors
        sage: [factor.length for factor in _default_factors(3, (1, 2), (1,))]
        [(0, 0, 1)]
    """
    return tuple(Symbol(unit_form(i, width), unit_form(0, width), 1, 1, -1) for i in summed if i not in bilateral)


@lru_cache(maxsize=8)
def _defaults(variables: bool, factors: bool, denominator: bool) -> frozenset[str]:
    r"""
    Return the names of those of three arguments that were left to their defaults.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import _defaults
        sage: _defaults(False, True, False)
        frozenset({'factors'})
    """
    flags = {"variables": variables, "factors": factors, "denominator": denominator}
    return frozenset(name for name, flag in flags.items() if flag)


def _exponent(form: list[list[Any]], terms: Monomials, width: int) -> tuple[Affine, ...]:
    r"""
    Return the matrix `H` of a quadratic form, widened and with monomials added.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import _exponent
        sage: _exponent([[0]], (((), 3), ((1, 1), 1)), 2)
        ((6, 0), (0, 2))
    """
    if len(form) < width:
        form = [row + [0] * (width - len(row)) for row in form + [[]] * (width - len(form))]
    for indices, c in terms:
        i, j, *_ = *indices, 0, 0
        form[i][j] = number(form[i][j] + c)
        form[j][i] = number(form[j][i] + c)
    return tuple(map(tuple, form))


def read_sum(
    quadratic: Any,
    linear: Any = 0,
    constant: Any = 0,
    *,
    factors: Any = None,
    congruences: Any = (),
    equations: Any = (),
    inequalities: Any = (),
    sign: Any = 0,
    variables: Any = None,
    denominator: Any = None,
    bilateral: Any = False,
    z: Any = 0,
    parameters: Any = (),
    coefficient: Any = 1,
) -> tuple[Formula, list[str]]:
    r"""
    Return the arguments of :class:`~sage_rsos.FermionicSum` as plain data, and the names of those that are lists.

    EXAMPLES::

        sage: from sage_rsos.sums.definition import read_sum
        sage: formula, listed = read_sum([[1]], [1])
        sage: formula.exponent, listed
        (((0, 1), (1, 2)), ['the linear term'])
    """
    # A scan builds thousands of small sums, so an argument that has its default is not read at all.
    is_polynomial = type(quadratic) is not list and is_expression(quadratic)
    if is_polynomial:
        names, form = own_names(quadratic) if variables is None else names_of(variables), [[0]]
    else:
        names, form = matrix_form(quadratic, variables)
    chosen = () if type(parameters) is tuple and not parameters else checked_parameters(parameters)
    if chosen:
        names = names_of(tuple(dict.fromkeys((*names, *chosen))))
    reader = Reader(names, chosen)
    terms = reader.polynomial(quadratic, "the exponent", 2) if is_polynomial else ()
    if type(linear) is not int or linear:
        terms += reader.linear(linear, "the linear term", 2)
    if type(constant) is not int or constant:
        terms += reader.constant(constant, "the constant", 2)
    congruences = () if type(congruences) is tuple and not congruences else reader.congruences(congruences)
    equations = () if type(equations) is tuple and not equations else reader.conditions(equations)
    inequalities = () if type(inequalities) is tuple and not inequalities else reader.conditions(inequalities)
    plain = () if factors is None else tuple(plain_factor(f, reader.affine) for f in sequence(factors, "the factors"))
    sign, z = reader.affine(sign, "the sign"), reader.affine(z, "the power of z")
    is_one = type(coefficient) is int and coefficient == 1
    coefficient = UNIT if is_one else reader.polynomial(coefficient, "the coefficient", MAX_DEGREE)
    floors: tuple[Affine, ...] = ()
    width = reader.width
    if reader.floors:  # the forms that were read before a floor lack its column

        def widened(row: Affine) -> Affine:
            return row + (0,) * (width - len(row))

        floors, sign, z = tuple(map(reader.row, reader.floors)), widened(sign), widened(z)
        congruences = tuple((widened(row), m) for row, m in congruences)
        equations, inequalities = tuple(map(widened, equations)), tuple(map(widened, inequalities))
        plain = tuple(mapped_factor(f, widened) for f in plain)
    exponent = _exponent(form, terms, width)
    numbers = () if isinstance(bilateral, bool) else _bilateral_numbers(bilateral, reader)
    summed = tuple(range(1, len(names) + 1))
    fixed: tuple[int, ...] = ()
    if chosen:
        fixed = tuple(i for i in summed if names[i - 1] in chosen)
        summed = tuple(i for i in summed if i not in fixed)
    conditions = congruences, equations, inequalities
    implicit = is_polynomial and variables is None
    if implicit:
        used = used_columns(Formula(names, (), (), numbers, floors, exponent, sign, z, plain, coefficient, *conditions))
        summed = tuple(i for i in summed if i in used)
    if bilateral is True:
        numbers = summed
    if factors is None:
        plain = _default_factors(width, summed, numbers)
    defaults = _defaults(implicit, factors is None, denominator is None)
    formula = Formula(
        names, summed, fixed, numbers, floors, exponent, sign, z, plain, coefficient, *conditions, 1, defaults
    )
    root = integer(least_denominator(formula) if denominator is None else denominator, "the denominator", 1, MAX_PREC)
    for power in () if denominator is None else powers_of(formula):
        if power * root not in ZZ:
            raise ValueError(f"a factor has q^({power}), which the denominator {denominator} must be able to hold")
    return formula if root == 1 else formula._replace(denominator=root), reader.listed


def read_monomial(monomial: Monomial) -> Formula:
    r"""
    Return the powers of a monomial as a sum over no variables; the variables in them become its parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.definition import read_monomial
        sage: from sage_rsos.sums.operands import Monomial
        sage: FermionicSum(read_monomial(Monomial(5, {"q": SR("L"), "z": 2})))
        Sum over no variables of z^2 * q^L
    """
    powers = dict(monomial.powers)
    q, z, sign = (powers.pop(base, 0) for base in ("q", "z", "-1"))
    names = tuple(dict.fromkeys([*powers, *used_names(q), *used_names(z), *used_names(sign)]))
    gens = ring_of(names).gens()
    coefficient = prod(x ** integer(power, "the power of a parameter") for x, power in zip(gens, powers.values()))
    return read_sum([], constant=q, z=z, sign=sign, parameters=names, coefficient=coefficient)[0]


def settings_of(formula: Formula) -> dict[str, Any]:
    r"""
    Return the arguments of the constructor, but for the exponent and the variables.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.definition import settings_of
        sage: settings_of(FermionicSum([[1]]).formula())["factors"]
        (1 / (q)_n,)
    """

    def form(row: Affine) -> Any:
        return expression(formula, monomials_of(row))

    is_default = "denominator" in formula.defaults and formula.denominator == least_denominator(formula)
    settings = dict(
        factors=tuple(public_factor(factor, form) for factor in formula.factors),
        congruences=tuple((form(row), m) for row, m in formula.congruences),
        equations=tuple(map(form, formula.equations)),
        inequalities=tuple(map(form, formula.inequalities)),
        sign=form(formula.sign),
        denominator=None if is_default else formula.denominator,
    )
    # What is not used is not stored, so that an earlier release can load the sums that it could write.
    if formula.bilateral:
        settings["bilateral"] = tuple(formula.names[i - 1] for i in formula.bilateral)
    if any(formula.z):
        settings["z"] = form(formula.z)
    if formula.parameters:
        settings["parameters"] = parameter_names(formula)
    if formula.polynomial != UNIT:
        settings["coefficient"] = expression(formula, formula.polynomial)
    return settings


def arguments_of(formula: Formula) -> dict[str, Any]:
    r"""
    Return the arguments of the constructor.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.definition import arguments_of
        sage: arguments_of(FermionicSum([[0]], factors=[]).formula())["variables"]
        ('n',)
    """
    exponent = expression(formula, quadratic_monomials(formula.exponent))
    arguments = dict(quadratic=exponent, **settings_of(formula))
    if isinstance(exponent, Expression) or not used_columns(formula).issuperset(formula.summed):
        arguments["variables"] = tuple(formula.names[i - 1] for i in sorted(formula.summed + formula.parameters))
    return arguments


def replaced_arguments(formula: Formula, changes: dict[str, Any]) -> dict[str, Any]:
    r"""
    Return the arguments of the constructor with the ``changes`` of :meth:`~sage_rsos.FermionicSum.replace`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.definition import replaced_arguments
        sage: replaced_arguments(FermionicSum([[1]]).formula(), dict(variables="k"))["quadratic"]
        k^2
    """
    old = [formula.names[i - 1] for i in formula.summed]
    stated = formula._replace(factors=()) if "factors" in formula.defaults else formula
    if not used_columns(stated).issuperset(formula.summed):
        # A value has removed a variable from the term. It is still summed over, so it must be named.
        formula = without_spare_names(formula)._replace(defaults=formula.defaults - {"variables"})
    if changes.get("variables") is not None and not set(old) <= set(new := names_of(changes["variables"])):
        if len(new) != len(old) or set(new) & set(parameter_names(formula)):
            raise ValueError(
                f"the variables must include or rename ({', '.join(old)}), not {show(changes['variables'])}"
            )
        renamed = dict(zip(old, new))
        names = [renamed.get(name, f"{name}_unused" if name in new else name) for name in formula.names]
        formula = formula._replace(names=tuple(names))
    parameters = checked_parameters(changes.get("parameters", parameter_names(formula)))
    numbers = tuple(i for i, name in enumerate(formula.names, 1) if name in parameters)
    fixed = fixed_columns(formula._replace(parameters=numbers))
    by_degree: list[list[Any]] = [[], [], []]
    for indices, c in quadratic_monomials(formula.exponent):
        by_degree[sum(i not in fixed for i in indices)].append((indices, c))
    constant, linear, quadratic = (expression(formula, tuple(terms)) for terms in by_degree)
    settings = dict(settings_of(formula), quadratic=quadratic, linear=linear, constant=constant)
    quadratic = changes.get("quadratic", quadratic)
    if not is_expression(quadratic):
        settings["variables"] = [name for i, name in enumerate(formula.names, 1) if i not in fixed]
    elif quadratic.parent() is not ring_of(formula.names) and "quadratic" not in changes:
        settings["variables"] = [formula.names[i - 1] for i in sorted(formula.summed + formula.parameters)]
    elif quadratic.parent() is not ring_of(formula.names) or "variables" not in formula.defaults:
        settings["variables"] = formula.names
    if "factors" in formula.defaults:
        settings["factors"] = None
    return {**settings, **changes}
