r"""
Sums as text
"""

from __future__ import annotations

from typing import Any

from sage_rsos.qseries.sums.definition import settings_of
from sage_rsos.qseries.sums.factors import power_text, product_text
from sage_rsos.qseries.sums.forms import monomials_of, quadratic_monomials, ring_of
from sage_rsos.qseries.sums.written import Written, expression
from sage_rsos.qseries.typesetting import typeset


def _parts(written: Written, use_latex: bool) -> tuple[list[str], str]:
    r"""
    Return the conditions of a sum and its general term.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.printing import _parts
        sage: _parts(FermionicSum([[1]], congruences=[([1], 2)]).written(), False)
        (['n >= 0', 'n = 0 mod 2'], 'q^(n^2) / (q)_n')
    """
    at_least, congruent = (r"\geq", r"\equiv 0 \pmod{%d}") if use_latex else (">=", "= 0 mod %d")
    settings, conditions, gens = settings_of(written), [], ring_of(written.names).gens()
    for relation, bilateral in ((f"{at_least} 0", False), (r"\in \mathbb{Z}" if use_latex else "in ZZ", True)):
        chosen = [gens[i - 1] for i in written.summed if (i in written.formula.bilateral) == bilateral]
        conditions += [f"{', '.join(typeset(x, use_latex) for x in chosen)} {relation}"] if chosen else []
    conditions += [f"{typeset(form, use_latex)} {congruent % m}" for form, m in settings["congruences"]]
    for relation, rows in (("=", written.equations), (at_least, written.inequalities)):
        for row in rows:
            form = expression(written, monomials_of((0, *row[1:])))
            conditions.append(f"{typeset(form, use_latex)} {relation} {typeset(-row[0], use_latex)}")
    formula = written.formula
    powers = [(monomials_of(formula.sign), "(-1)"), (monomials_of(formula.z), "z")]
    powers.append((quadratic_monomials(formula.exponent), "q"))
    words = [power_text(expression(written, terms), use_latex, base) for terms, base in powers if terms]
    if "coefficient" in settings:
        text = typeset(settings["coefficient"], use_latex)
        words.insert(0, text if text.isalnum() else f"({text})")
    return conditions, product_text(settings["factors"], words, use_latex)


def sum_text(written: Written) -> str:
    r"""
    Return a sum as text.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.printing import sum_text
        sage: sum_text(FermionicSum([[1]]).written())
        'Sum over n >= 0 of q^(n^2) / (q)_n'
    """
    conditions, term = _parts(written, False)
    return f"Sum over {'; '.join(conditions) or 'no variables'} of {term}"


def combination_text(terms: list[tuple[Any, Written]]) -> str:
    r"""
    Return a combination of sums as text.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.printing import combination_text
        sage: combination_text([(-2, FermionicSum([], 0, 1).written())])
        '- 2 * q'
    """
    words = []
    for c, written in terms:
        conditions, text = _parts(written, False)
        if conditions:
            text = f"({sum_text(written)})"
        if abs(c) != 1:
            text = str(abs(c)) if text == "1" else f"{abs(c)} * {text}"
        words.append(f"{'-' if c < 0 else '+'} {text}")
    return " ".join(words).removeprefix("+ ") or "0"


def combination_latex(terms: list[tuple[Any, Written]]) -> str:
    r"""
    Return a combination of sums as LaTeX.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.printing import combination_latex
        sage: combination_latex([(-2, FermionicSum([], 0, 1).written())])
        '- 2 q'
    """
    words = []
    for c, written in terms:
        conditions, text = _parts(written, True)
        stacked = r" \\ ".join(conditions)
        if len(conditions) > 1:
            stacked = rf"\substack{{{stacked}}}"
        if conditions:
            text = rf"\sum_{{{stacked}}} {text}"
        if abs(c) != 1:
            text = typeset(abs(c), True) if text == "1" else f"{typeset(abs(c), True)} {text}"
        words.append(f"{'-' if c < 0 else '+'} {text}")
    return " ".join(words).removeprefix("+ ") or "0"
