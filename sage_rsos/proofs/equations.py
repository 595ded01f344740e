r"""
Recurrences as text and as LaTeX
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.rational_field import QQ

from sage_rsos.typesetting.formulas import power
from sage_rsos.typesetting.lines import INDENT, LINE, aligned, rows, width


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


def equation(
    polynomials: Sequence[dict[Any, Any]], name: str, denominator: int, use_latex: bool, after: str = ""
) -> str:
    r"""
    Return a recurrence in the variable ``name``, solved for its newest value `F(L)`, or for `F(z)`.

    Each polynomial has its coefficients by the powers of `t = q^{1/denominator}`, `t^L` and `z`.
    The words ``after`` follow the equation.

    EXAMPLES::

        sage: from sage_rsos.proofs.equations import equation
        sage: equation([{(1, 1, 0): QQ(-1), (0, 0, 0): QQ(-2)}, {(0, 0, 0): QQ(1)}], "L", 2, False)
        'F(L) = (2 + q^(L/2))*F(L-1)'
    """
    order, times = len(polynomials) - 1, " " if use_latex else "*"
    symbol, F = latex_variable_name(name) if use_latex else name, "G" if name == "F" else "F"

    def powers_of(**exponents: Any) -> list[str]:
        return [word for base, exponent in exponents.items() if (word := power(base, exponent, use_latex)) != "1"]

    if name == "z":
        shifts = [times.join(powers_of(q=QQ((i, denominator)), z=1)) for i in range(order + 1)]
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
        return [*number, *powers_of(z=k, q=exponent)]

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
        if width(term := " ".join(words[-1 - len(others) :])) <= LINE - INDENT:  # a term that fits a line is not broken
            words[-1 - len(others) :] = [term]
    if len(pairs) == 1:
        words.append("= 0")
    words += [after] if after else []
    if not use_latex:
        return " ".join(words)
    first_row, *later = rows(words, LINE, indent=INDENT)
    return aligned([" ".join(first_row), *(" ".join([r"\quad {}", *row]) for row in later)])
