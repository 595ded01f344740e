r"""
Sums as text
"""

from __future__ import annotations

from typing import Any

from sage_rsos.sums.definition import settings_of
from sage_rsos.sums.factors import product_text
from sage_rsos.sums.forms import combined, monomials_of, quadratic_monomials
from sage_rsos.sums.formula import Binomial, Formula, expression, fixed_columns, is_fixed
from sage_rsos.typesetting.formulas import power


def _needs_primes(sums: list[Formula]) -> bool:
    r"""
    Return whether an ordinary binomial in the sums might be `[-1, 0]`, so that the extended ones must be told from it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: n = polygen(QQ, "n")
        sage: both = [GaussianBinomial(n - 1, n, extended=e) for e in (False, True)]
        sage: FermionicSum(n^2, factors=both)  # indirect doctest
        Sum over n >= 0 of q^(n^2) * [n - 1, n] * [n - 1, n]'
    """
    for formula in sums:
        from_zero = {0, *formula.summed} - set(formula.bilateral)
        for f in formula.factors:
            if isinstance(f, Binomial) and not f.extended and (min(f.top) < 0 or not is_fixed(f.top, from_zero)):
                return True
    return False


def _parts(formula: Formula, primes: bool = False) -> tuple[list[str], str]:
    r"""
    Return the conditions on the variables of a sum, and its general term with any conditions on the parameters.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.text import _parts
        sage: _parts(FermionicSum([[1]], congruences=[([1], 2)], inequalities=[SR("L")], parameters="L").formula())
        (['n >= 0', 'n = 0 mod 2'], 'q^(n^2) / (q)_n if L >= 0')
    """
    settings, inequalities = settings_of(formula), list(formula.inequalities)
    ranges: dict[str, list[str]] = {">= 0": []}
    for i in formula.summed:
        relation = "in ZZ" if i in formula.bilateral else ">= 0"
        bounds = [row for row in inequalities if row[i] == 1 and row[0] < 0 and is_fixed(row, {0, i})]
        if bounds and i not in formula.bilateral:  # n >= 1 says that n >= 0
            inequalities.remove(bounds[0])
            relation = f">= {-bounds[0][0]}"
        ranges.setdefault(relation, []).append(formula.names[i - 1])
    conditions = [f"{', '.join(names)} {relation}" for relation, names in ranges.items() if names]
    stated = [(row, f"{expression(formula, monomials_of(row))} = 0 mod {m}") for row, m in formula.congruences]
    fixed, on_parameters = fixed_columns(formula), []
    for relation, rows in (("=", formula.equations), (">=", inequalities)):
        for row in rows:
            # An equation has its parameters on the right, as in n1 + 2*n2 = L - 1.
            moved = fixed if relation == "=" and not is_fixed(row, fixed) else {0}
            left = tuple(0 if i in moved else c for i, c in enumerate(row))
            sides = [expression(formula, monomials_of(side)) for side in (left, combined((1, left), (-1, row)))]
            stated.append((row, f"{sides[0]} {relation} {sides[1]}"))
    for row, text in stated:
        if is_fixed(row, fixed) and (any(row[1:]) or not formula.summed):
            on_parameters.append(text)
        else:
            conditions.append(text)
    powers = [("(-1)", monomials_of(formula.sign)), ("z", monomials_of(formula.z))]
    powers.append(("q", quadratic_monomials(formula.exponent)))
    words = [power(base, expression(formula, terms), False) for base, terms in powers if terms]
    if "coefficient" in settings:
        text = str(settings["coefficient"])
        words.insert(0, f"({text})" if " " in text or text.startswith("-") else text)
    term = product_text(settings["factors"], words, primes)
    return conditions, f"{term} if {' and '.join(on_parameters)}" if on_parameters else term


def sum_text(formula: Formula, primes: bool = False) -> str:
    r"""
    Return a sum as text; extended binomials have a prime if it needs that, or with ``primes``.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.text import sum_text
        sage: sum_text(FermionicSum([[1]]).formula())
        'Sum over n >= 0 of q^(n^2) / (q)_n'
    """
    conditions, term = _parts(formula, primes or _needs_primes([formula]))
    return f"Sum over {'; '.join(conditions) or 'no variables'} of {term}"


def combination_text(terms: list[tuple[Any, Formula]]) -> str:
    r"""
    Return a combination of sums as text.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.text import combination_text
        sage: combination_text([(-2, FermionicSum([], 0, 1).formula())])
        '- 2 * q'
    """
    words, primes = [], _needs_primes([formula for _, formula in terms])
    for c, formula in terms:
        conditions, text = _parts(formula, primes)
        if conditions:
            text = f"({sum_text(formula, primes)})"
        elif " if " in text:
            text = f"({text})"
        if abs(c) != 1:
            text = str(abs(c)) if text == "1" else f"{abs(c)} * {text}"
        words.append(f"{'-' if c < 0 else '+'} {text}")
    return " ".join(words).removeprefix("+ ") or "0"
