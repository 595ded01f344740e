r"""
Powers, quotients and series, as text and as LaTeX
"""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import Any

from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def typeset(form: Any, use_latex: bool) -> str:
    r"""
    Return ``form`` as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.sums.forms import ring_of
        sage: from sage_rsos.typesetting.formulas import typeset
        sage: typeset(ring_of("n1").gen()/2, True)
        '\\frac{1}{2} n_{1}'
    """
    if type(form) is int:  # Python refuses to print one of more than 4300 digits
        form = Integer(form)
    return str(latex(form)) if use_latex else str(form)


def script(value: Any) -> str:
    r"""
    Return an exponent or an index as text, in parentheses unless it is one word.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import script
        sage: script(12), script(1/2)
        ('12', '(1/2)')
    """
    text = typeset(value, False)
    return text if text.isalnum() else f"({text})"


def power(base: str, exponent: Any, use_latex: bool) -> str:
    r"""
    Return a power as text or as LaTeX.

    For LaTeX the exponent is LaTeX already, or a number; a fraction keeps its slash, as papers print it.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import power
        sage: power("q", 1/2, False), power("q", 1, False), power("q", 0, False), power("q", 1/2, True)
        ('q^(1/2)', 'q', '1', 'q^{1/2}')
    """
    text = typeset(exponent, False)
    if text in ("0", "1"):  # to compare a symbolic exponent itself would start Maxima
        return base if text == "1" else "1"
    return f"{base}^{{{text}}}" if use_latex else f"{base}^{script(text)}"


def signed_sum(terms: Iterable[tuple[bool, str]]) -> str:
    r"""
    Return the sum of the pairs (whether it is negative, term).

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import signed_sum
        sage: signed_sum([(True, "a"), (False, "b")]), signed_sum([])
        ('-a + b', '0')
    """
    text = "".join(f" - {term}" if negative else f" + {term}" for negative, term in terms)
    return f"-{text[3:]}" if text.startswith(" - ") else text[3:] or "0"


def fraction(above: list[str], below: list[str], use_latex: bool) -> str:
    r"""
    Return a quotient of two products as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import fraction
        sage: fraction(["a"], ["b", "c"], False), fraction([], ["b"], True)
        ('a / (b * c)', '\\frac{1}{b}')
    """
    top, bottom = ((" " if use_latex else " * ").join(factors) for factors in (above or ["1"], below))
    if not below:
        return top
    if use_latex:
        return rf"\frac{{{top}}}{{{bottom}}}"
    return f"{top} / {bottom}" if len(below) == 1 else f"{top} / ({bottom})"


def series_text(terms: list[tuple[Any, Any]], prec: Any, factored: bool, use_latex: bool) -> str:
    r"""
    Return a series from its pairs (exponent, coefficient) as text or as LaTeX, with a prefactor if ``factored``.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import series_text
        sage: series_text([(1/5, 1), (6/5, -2)], 11/5, True, True)
        'q^{1/5} \\left(1 - 2 q + O(q^{2})\\right)'
    """

    def of_q(exponent: Any) -> str:  # Sage's series have no parentheses around a negative integer
        return f"q^{exponent}" if not use_latex and exponent < 0 and exponent in ZZ else power("q", exponent, use_latex)

    powers = [e for e, _ in terms]
    if prec is not Infinity:
        powers.append(prec)
    # A prefactor is a first power that the steps between the powers cannot make.
    unit = lcm(*(int(QQ(e - powers[0]).denominator()) for e in powers))
    first = powers[0] if factored and len(powers) > 1 and powers[0] * unit not in ZZ else 0
    words = []
    for exponent, coefficient in terms:
        text, monomial = typeset(coefficient, use_latex), of_q(exponent - first)
        if monomial != "1" and (" + " in text or " - " in text):
            text = f"({text})"
        short = {"1": "", "-1": "-"}.get(text, text + (" " if use_latex else "*"))
        words.append(text if monomial == "1" else short + monomial)
    if prec is not Infinity:
        words.append(f"O({of_q(prec - first)})")
    body = " + ".join(words).replace("+ -", "- ") or "0"
    if not first:
        return body
    return rf"{of_q(first)} \left({body}\right)" if use_latex else f"{of_q(first)}*({body})"
