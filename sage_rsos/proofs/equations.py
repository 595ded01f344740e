r"""
Recurrences as text and as LaTeX
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.rational_field import QQ

#: The letters, digits and signs that a line of LaTeX's ``article`` is sure to hold; a script counts less.
_LINE = 54


def linear_text(slope: Any, name: str, constant: Any, times: str = "*") -> str:
    r"""
    Return ``slope`` times a variable, plus a number.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import linear_text
        sage: linear_text(3/2, "L", -1/2), linear_text(QQ(1), "L", QQ(0)), linear_text(QQ(0), "L", QQ(0))
        ('3*L/2-1/2', 'L', '0')
    """
    text = ""
    if slope:
        above, below = slope.numerator(), slope.denominator()
        text = {1: "", -1: "-"}.get(above, f"{above}{times}") + name + ("" if below == 1 else f"/{below}")
    if constant or not slope:
        text += f"+{constant}" if text and constant > 0 else str(constant)
    return text


def _power(base: str, exponent: str, use_latex: bool) -> list[str]:
    r"""
    Return a power as a list of factors, which is empty for the exponent 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import _power
        sage: _power("q", "L-1", False), _power("q", "12", True), _power("q", "0", False)
        (['q^(L-1)'], ['q^{12}'], [])
    """
    if exponent in ("0", "1"):
        return [base] if exponent == "1" else []
    if use_latex:
        return [f"{base}^{{{exponent}}}"]
    return [f"{base}^{exponent}" if exponent.isdigit() or exponent.isalpha() else f"{base}^({exponent})"]


def equation(polynomials: Sequence[dict[Any, Any]], name: str, denominator: int, use_latex: bool) -> str:
    r"""
    Return a recurrence in the variable ``name``, solved for its newest value `F(L)`, or for `F(z)`.

    Each polynomial has its coefficients by the powers of `t = q^{1/denominator}`, `t^L` and `z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import equation
        sage: equation([{(1, 1, 0): QQ(-1), (0, 0, 0): QQ(-2)}, {(0, 0, 0): QQ(1)}], "L", 2, False)
        'F(L) = (2 + q^(L/2))*F(L-1)'
    """
    order, times = len(polynomials) - 1, " " if use_latex else "*"
    symbol, F = latex_variable_name(name) if use_latex else name, "G" if name == "F" else "F"
    if name == "z":
        shifts = [times.join([*_power("q", str(QQ((i, denominator))), use_latex), "z"]) for i in range(order + 1)]
        pairs = list(zip(polynomials, shifts))
    else:
        # The newest value is F(L), so x is q^(L - order).
        moved = [{(i - j * order, j, k): c for (i, j, k), c in p.items()} for p in polynomials]
        pairs = [(p, linear_text(QQ(1), symbol, QQ(i - order))) for i, p in enumerate(moved)][::-1]
    pairs = [(p, shift) for p, shift in pairs if p]

    def by_size(powers: Any) -> Any:
        return powers[::-1]

    # Divide by the first monomial on the left.
    first = min(pairs[0][0], key=by_size)
    unit = pairs[0][0][first]
    unit = unit if len(pairs[0][0]) == 1 else unit.sign()

    def monomial(c: Any, powers: Any, over: Any) -> list[str]:
        i, j, k = (a - b for a, b in zip(powers, over))
        exponent = linear_text(QQ((j, denominator)), symbol, QQ((i, denominator)), times)
        number = [] if abs(c) == 1 else [str(abs(c)) if c.denominator() == 1 else f"({abs(c)})"]
        return [*number, *_power("z", str(k), use_latex), *_power("q", exponent, use_latex)]

    words = []
    for place, (p, shift) in enumerate(pairs):
        (lowest, c), *others = [(powers, p[powers] / (-unit if place else unit)) for powers in sorted(p, key=by_size)]
        sign = ["", "= ", "+ "][min(place, 2)] if c > 0 else ("= -" if place == 1 else "- ")
        if not others:
            words.append(sign + times.join([*monomial(c, lowest, first), f"{F}({shift})"]))
            continue
        words.append(sign + times.join([*monomial(QQ(1), lowest, first), f"({abs(c)}"]))
        words += [f"{'+' if b * c > 0 else '-'} {times.join(monomial(b, powers, lowest))}" for powers, b in others]
        words[-1] += f"){times}{F}({shift})"
        if _width(term := " ".join(words[-1 - len(others) :])) <= _LINE - 6:  # a term that fits a line is not broken
            words[-1 - len(others) :] = [term]
    if len(pairs) == 1:
        words.append("= 0")
    return _in_lines(words) if use_latex else " ".join(words)


def _width(text: str) -> float:
    r"""
    Return about how many letters wide a formula is.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import _width
        sage: _width("F(L) + 1")
        7.0
    """
    text = re.sub(r"\\[a-z]+", "m", re.sub(r"\\mathit\{(\w*)\}|_\{(\w*)\}", r"\1\2", text))
    scripts = re.findall(r"\^\{([^{}]*)\}", text)
    rest = re.sub(r"\^\{[^{}]*\}| ", "", text)
    return 0.85 * sum(len(script.replace(" ", "")) for script in scripts) + len(rest) + sum(map(rest.count, "+-="))


def _in_lines(words: list[str]) -> str:
    r"""
    Return the words of a formula as LaTeX, in as many lines as ``article`` needs.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import _in_lines
        sage: print(_in_lines(["a" * 30, "+ " + "b" * 30]))
        \begin{aligned} & aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa \\ & \quad {} + bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
        \end{aligned}
    """
    lines = [""]
    for word in words:
        if lines[-1] and _width(lines[-1] + word) > _LINE:
            lines.append(r"\quad {}")
        lines[-1] += f" {word}"
    if len(lines) == 1:
        return lines[0].strip()
    return r"\begin{aligned} &" + r" \\ & ".join(lines) + r" \end{aligned}"
