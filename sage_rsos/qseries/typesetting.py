r"""
Formulas as text and as LaTeX
"""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex


def typeset(form: Any, use_latex: bool) -> str:
    r"""
    Return ``form`` as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: from sage_rsos.qseries.typesetting import typeset
        sage: typeset(ring_of("n1").gen()/2, True)
        '\\frac{1}{2} n_{1}'
    """
    return str(latex(form)) if use_latex else str(form)


def q_power(exponent: Any, use_latex: bool, base: str = "q") -> str:
    r"""
    Return a power of ``base`` as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.qseries.typesetting import q_power
        sage: q_power(1/2, False), q_power(1, False), q_power(0, False), q_power(12, True)
        ('q^(1/2)', 'q', '1', 'q^{12}')
    """
    if exponent in (0, 1):
        return base if exponent else "1"
    text = typeset(exponent, use_latex)
    if use_latex:
        return f"{base}^{{{text}}}"
    return f"{base}^{text}" if text.isalnum() else f"{base}^({text})"


def fraction(above: list[str], below: list[str], use_latex: bool) -> str:
    r"""
    Return a quotient of two products as text or as LaTeX.

    EXAMPLES::

        sage: from sage_rsos.qseries.typesetting import fraction
        sage: fraction(["a"], ["b", "c"], False), fraction([], ["b"], True)
        ('a / (b * c)', '\\frac{1}{b}')
    """
    top, bottom = ((" " if use_latex else " * ").join(factors) for factors in (above or ["1"], below))
    if not below:
        return top
    if use_latex:
        return rf"\frac{{{top}}}{{{bottom}}}"
    return f"{top} / {bottom}" if len(below) == 1 else f"{top} / ({bottom})"
