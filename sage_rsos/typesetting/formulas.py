r"""
Formulas as text and as LaTeX
"""

from __future__ import annotations

import re
from itertools import zip_longest
from math import lcm
from typing import Any

from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

#: The points that a factor may take of the 345 in a line of LaTeX's ``article``; the rest is for signs and a number.
LINE_WIDTH = 300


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


def q_power(exponent: Any, use_latex: bool, base: str = "q") -> str:
    r"""
    Return a power of ``base`` as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import q_power
        sage: q_power(1/2, False), q_power(1, False), q_power(0, False), q_power(12, True)
        ('q^(1/2)', 'q', '1', 'q^{12}')
    """
    text = typeset(exponent, use_latex)
    if text in ("0", "1"):  # to compare a symbolic exponent itself would start Maxima
        return base if text == "1" else "1"
    if use_latex:
        return f"{base}^{{{text}}}"
    return f"{base}^{text}" if text.isalnum() else f"{base}^({text})"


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


def _power(exponent: Any, use_latex: bool) -> str:
    r"""
    Return a power of `q`; in LaTeX a fraction keeps its slash, as papers print it.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import _power
        sage: _power(1/2, True), _power(-1, False)
        ('q^{1/2}', 'q^-1')
    """
    if use_latex and exponent not in (0, 1):
        return f"q^{{{exponent}}}"
    return f"q^{exponent}" if exponent < 0 and exponent in ZZ else q_power(exponent, False)


def series_text(terms: list[tuple[Any, Any]], prec: Any, factored: bool, use_latex: bool) -> str:
    r"""
    Return a series from its pairs (exponent, coefficient) as text or as LaTeX, with a prefactor if ``factored``.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import series_text
        sage: series_text([(1/5, 1), (6/5, -2)], 11/5, True, True)
        'q^{1/5} \\left(1 - 2 q + O(q^{2})\\right)'
    """
    powers = [e for e, _ in terms]
    if prec is not Infinity:
        powers.append(prec)
    # A prefactor is a first power that the steps between the powers cannot make.
    unit = lcm(*(int(QQ(e - powers[0]).denominator()) for e in powers))
    first = powers[0] if factored and len(powers) > 1 and powers[0] * unit not in ZZ else 0
    words = []
    for exponent, coefficient in terms:
        text, power = typeset(coefficient, use_latex), _power(exponent - first, use_latex)
        if power != "1" and (" + " in text or " - " in text):
            text = f"({text})"
        short = {"1": "", "-1": "-"}.get(text, text + (" " if use_latex else "*"))
        words.append(text if power == "1" else short + power)
    if prec is not Infinity:
        words.append(f"O({_power(prec - first, use_latex)})")
    body = " + ".join(words).replace("+ -", "- ") or "0"
    if not first:
        return body
    return rf"{_power(first, True)} \left({body}\right)" if use_latex else f"{_power(first, False)}*({body})"


def latex_width(text: str) -> float:
    r"""
    Return a bound on the width in points of a product of symbols, in 10-point type.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import latex_width
        sage: int(latex_width("(q, q^{4}; q^{5})"))
        41
    """
    text = re.sub(r"\\[a-z]+", "MM", text)  # no command that is used is wider than two letters
    scripts = r"[_^]\{([^{}]*)\}"
    small = sum(4 * len(script) + 0.5 for script in re.findall(scripts, text))
    widths = {" ": 0, "{": 0, "}": 0, "(": 4, ")": 4, ",": 4.5, ";": 4.5, "-": 12.5, "+": 12.5, "J": 6}
    return small + sum(widths.get(letter, 5.2) for letter in re.sub(scripts, "", text))


def broken_fraction(above: list[str], below: list[str], after: str) -> str:
    r"""
    Return a quotient of two products and then ``after`` as LaTeX, in as many lines as ``article`` needs.

    EXAMPLES::

        sage: from sage_rsos.typesetting.formulas import broken_fraction
        sage: print(broken_fraction(["a"], ["b" * 40, "c" * 40], "+ 1"))
        \begin{aligned} & \frac{a}{bbb...} \\ & \times \frac{1}{ccc...} + 1 \end{aligned}
    """
    tops: list[list[str]] = [[]]
    bottoms: list[list[str]] = [[]]
    for rows, factors in ((tops, above), (bottoms, below)):
        for factor in factors:
            if rows[-1] and latex_width(" ".join([*rows[-1], factor])) > LINE_WIDTH:
                rows.append([])
            rows[-1].append(factor)
    pairs = list(zip_longest(tops, bottoms, fillvalue=list[str]()))
    lines = [fraction(top, bottom, True) for top, bottom in pairs]
    lines[1:] = [rf"\times {line}" for line in lines[1:]]
    if after and max(latex_width(" ".join([*side, after])) for side in pairs[-1]) > LINE_WIDTH:
        lines.append(f"{{}} {after}")
    elif after:
        lines[-1] += f" {after}"
    return lines[0] if len(lines) == 1 else r"\begin{aligned} & " + r" \\ & ".join(lines) + r" \end{aligned}"
