r"""
The limit of a sum or a combination

Each formula has its own limit, by ``limit_theorem.py``. Here they are added, and the residue classes are compared.
"""

from __future__ import annotations

from contextlib import suppress
from math import lcm
from typing import Any

from sage.misc.lazy_import import LazyImport

from sage_rsos.sums.cases import written_out
from sage_rsos.sums.forms import UNIT
from sage_rsos.sums.formula import Formula, powers_of, used_columns
from sage_rsos.sums.limit_theorem import added_limits, check_eventual_value, limits_of
from sage_rsos.sums.operations import substituted
from sage_rsos.sums.provisos import about_a_proviso, behind_zeros
from sage_rsos.sums.tidying import by_euler
from sage_rsos.util.arguments import residue_class
from sage_rsos.util.rationals import denominator_of

FermionicSum = LazyImport("sage_rsos.sums.fermionic_sum", "FermionicSum")
SumCombination = LazyImport("sage_rsos.sums.fermionic_sum", "SumCombination")

#: To how many whole powers of q the limits of two classes are compared, to word a refusal.
_COMPARED = 12


def _term(c: Any, formula: Formula) -> tuple[Any, Any]:
    r"""
    Return a multiple of a limit as a pair (number, sum); the number takes a constant sign or coefficient.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limits import _term
        sage: _term(2, FermionicSum([[1]], sign=1, coefficient=3).formula())
        (-6, Sum over n >= 0 of q^(n^2) / (q)_n)
    """
    if not any(indices for indices, _ in formula.polynomial):
        c, formula = c * sum(a for _, a in formula.polynomial), formula._replace(polynomial=UNIT)
    if formula.sign[0] == 1:
        c, formula = -c, formula._replace(sign=(0, *formula.sign[1:]))
    denominator = lcm(formula.denominator, denominator_of(powers_of(formula)))
    return c, FermionicSum(formula._replace(denominator=denominator, defaults=formula.defaults & {"denominator"}))


def _limits(c: Any, formula: Formula, names: list[str], modulus: int, residue: int) -> list[list[Any]]:
    r"""
    Return the terms of the limit of ``c`` times a sum, as the first of the ``names`` grows through a class.

    There is a list of terms for each of the classes into which that must be split.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limits import _limits
        sage: _limits(3, FermionicSum([], sign=polygen(QQ, "L"), parameters="L").formula(), ["L"], 2, 1)
        [[(-3, Sum over no variables of 1)]]
    """
    name = names[0]
    if name not in (formula.names[i - 1] for i in used_columns(formula).intersection(formula.parameters)):
        return [[(c, FermionicSum(substituted(formula, {name: ((), (0,))})))]]
    total: list[list[Any]] = [[]]
    for part in written_out(substituted(formula, {name: ((name,), (residue, modulus))}), names):
        hidden = [G._replace(coefficient=1) for G in behind_zeros(part._replace(polynomial=UNIT))]
        if c and part.polynomial:
            classes = [[(c, G) for G in terms] for terms in limits_of(part)]
            for new in (x for x in part.names if x not in formula.names and x not in names):
                # The variable that wrote a trinomial out is not the user's, and its sum is a product.
                classes = [[(a * b, H) for a, G in terms for b, H in by_euler(G, new)] for terms in classes]
            total = added_limits(total, [[_term(*term) for term in terms] for terms in classes])
        else:
            hidden.append(part)
        with about_a_proviso():
            total = added_limits(total, [[_term(0, G) for H in hidden for G in check_eventual_value(H)]])
    return total


def _depends_on_residue(classes: list[Any], name: str, modulus: int, residue: int) -> ValueError:
    r"""
    Return the error for limits through the subclasses of a class that are not all the same formula.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.limits import _depends_on_residue
        sage: _depends_on_residue([FermionicSum([[1]]), FermionicSum([[2]])], "L", 1, 0)
        ValueError('the limit depends on the residue of L modulo 2; choose one class, as in limit(2, 0)')
    """
    period = modulus * next(p for p in range(1, len(classes) + 1) if classes[p:] + classes[:p] == classes)
    verdict = f"may depend on the residue of {name} modulo {period}, as the classes give different formulas"
    with suppress(ValueError):
        if any((G - classes[0]).expand(_COMPARED * G.denominator()) for G in classes[1:]):
            verdict = f"depends on the residue of {name} modulo {period}"
    return ValueError(f"the limit {verdict}; choose one class, as in limit({period}, {residue})")


def limit_of(element: Any, name: str, modulus: Any = None, residue: Any = 0) -> Any:
    r"""
    Return the limit of a sum or a combination, as the parameter of this ``name`` grows through a residue class.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.limits import limit_of
        sage: n, L, M = polygens(QQ, "n, L, M")
        sage: limit_of(FermionicSum(n^2 + M*n, factors=[GaussianBinomial(L - n, n)], parameters=[L, M]), "L")
        Sum over n >= 0 of q^(n^2 + n*M) / (q)_n
    """
    modulus, residue = residue_class(modulus, residue)
    others = [str(x) for x in element.parameters() if str(x) != name]
    total: list[list[Any]] = [[]]
    for c, F in element.all_terms():
        try:
            total = added_limits(total, _limits(c, F.formula(), [name, *others], modulus, residue))
        except ValueError as error:
            advice = f"; if that depends on {' and '.join(others)}, give values first" if others else ""
            raise ValueError(f"cannot let {name} grow in this sum: {error}{advice}") from None
    classes = [SumCombination(terms, element.denominator(), others) for terms in total]
    if any(classes[0] != G for G in classes[1:]):
        raise _depends_on_residue(classes, name, modulus, residue)
    # Equal limits may rest on different provisos.
    limit = SumCombination([(int(G is classes[0]), G) for G in classes])
    if [c for c, _ in limit.terms()] != [1]:
        return limit
    (_, G), *provisos = limit.all_terms()
    formula = substituted(G.formula(), {}, others)._replace(denominator=int(limit.denominator()))
    return FermionicSum(formula, provisos=[P for _, P in provisos])
