r"""
Sums in LaTeX, in lines that fit an ``article``

The result is a formula for math mode. It needs the packages ``amsmath`` and ``amssymb``, and MathJax can show it.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial
from operator import itemgetter
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.sums.advice import can_be_negative, drops_nothing
from sage_rsos.sums.forms import Affine, combined, monomials_of, quadratic_monomials, unit_form
from sage_rsos.sums.formula import (
    Binomial,
    Formula,
    Symbol,
    all_forms_of,
    conditions_of,
    fixed_columns,
    forms_of,
    is_fixed,
    is_one,
    support,
)
from sage_rsos.sums.lattice_points import is_whole
from sage_rsos.sums.notation import LONG_EXPONENT, Notation
from sage_rsos.typesetting.formulas import power
from sage_rsos.typesetting.lines import INDENT, LINE, aligned, fractions, rows, width
from sage_rsos.util.rationals import cleared, denominator_of

#: The most points for a row under the summation sign.
UNDER_SUM = 110

#: LaTeX with its width in points.
Box = tuple[str, float]


def as_printed(formula: Formula) -> Formula:
    r"""
    Return the sum without its factors that are 1, and with the conditions stated that a reader would not assume.

    These come from the factors that were dropped, from lengths and signs that may be no integers, and from
    symbols that leave out a negative length although they are not 0 there.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.latex import as_printed
        sage: FermionicSum(as_printed(FermionicSum([[1]], factors=[GaussianBinomial([1/2, -1], 0)]).formula()))
        Sum over n >= 0; n - 2 = 0 mod 2; 1/2*n >= 1 of q^(n^2)
    """
    ones = [f for f in formula.factors if is_one(f)]
    formula = formula._replace(factors=tuple(f for f in formula.factors if not is_one(f)))
    symbols = [f for f in formula.factors if isinstance(f, Symbol)]
    known = [row for f in formula.factors if f not in symbols for row in forms_of(f)]
    for row in (formula.sign, *(row for f in ones + symbols for row in forms_of(f))):
        if not is_whole(row, formula.wholes + known, formula.nonnegative):
            formula = formula.where(wholes=[row])
    for f in ones + [f for f in symbols if not drops_nothing(f)]:
        for row in support(f):
            if can_be_negative(row, formula):
                formula = formula.where(row)
    return formula


def _corners(formula: Formula) -> list[Binomial]:
    r"""
    Return the extended binomials that are shown and may be `[-1, 0]`. These get a star.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.sums.latex import _corners
        sage: sums = [FermionicSum([[1]], factors=[GaussianBinomial([2, c], [1], extended=True)]) for c in (-1, 0)]
        sage: [len(_corners(F.formula())) for F in sums]
        [1, 0]
    """
    formula = formula._replace(bilateral=formula.bilateral + formula.parameters)
    extended = [f for f in formula.factors if isinstance(f, Binomial) and f.extended and not is_one(f)]
    return [f for f in extended if can_be_negative(f.top, formula)]


def _listed(symbols: Sequence[str]) -> list[str]:
    r"""
    Return variables with commas between them, and with dots if five or more have consecutive indices.

    EXAMPLES::

        sage: from sage_rsos.sums.latex import _listed
        sage: print(" ".join(_listed(["m"] + [f"n_{{{i}}}" for i in range(1, 6)])))
        m, n_{1}, \dots, n_{5}
    """
    runs: list[list[str]] = []
    for symbol in symbols:
        before = re.sub(r"\d+(?=\}$)", lambda index: str(int(index[0]) - 1), symbol)
        if runs and runs[-1][-1] == before:
            runs[-1].append(symbol)
        else:
            runs.append([symbol])
    words = [word for run in runs for word in (run if len(run) < 5 else (run[0], r"\dots", run[-1]))]
    return [f"{word}," for word in words[:-1]] + words[-1:]


def _relation(row: Affine, is_equation: bool, leading: Collection[int], notation: Notation) -> str:
    r"""
    Return ``row = 0`` or ``row >= 0`` with no negative variable, and with a ``leading`` one on the left if it has one.

    EXAMPLES::

        sage: from sage_rsos.sums.latex import _relation
        sage: from sage_rsos.sums.notation import Notation
        sage: print(*(_relation((-1, 1, -1), False, [i], Notation("mn")) for i in (1, 2)), sep="; ")
        m \geq n + 1; n \leq m - 1
    """
    sign = r"\geq"
    if not any(row[i] > 0 for i in leading):
        row, sign = combined((-1, row)), r"\leq"
    left = (0, *(max(c, 0) for c in row[1:]))
    sides = [notation.short(monomials_of(side), 75, True) for side in (left, combined((1, left), (-1, row)))]
    return f"{sides[0]} {'=' if is_equation else sign} {sides[1]}"


def _range(
    i: int, is_bilateral: bool, rows: list[Affine], fixed: Collection[int], notation: Notation
) -> tuple[str, str]:
    r"""
    Return what stands before and after variable ``i`` in its range, and remove from ``rows`` the inequalities so shown.

    EXAMPLES::

        sage: from sage_rsos.sums.latex import _range
        sage: from sage_rsos.sums.notation import Notation
        sage: print(*_range(1, False, [(-1, 1, 0), (0, -1, 1)], {0, 2}, Notation("nL")), sep="n")
        1 \leq n \leq L
    """
    low, high = None if is_bilateral else "0", None
    alone = [row for row in rows if is_fixed(row, {i, *fixed})]
    for row in [row for row in alone if row[i] == 1 and (is_bilateral or (row[0] <= 0 and is_fixed(row, {0, i})))][:1]:
        low = notation.short(monomials_of(combined((1, unit_form(i, len(row))), (-1, row))), 40, True)
        rows.remove(row)
    for row in [row for row in alone if row[i] == -1 and low is not None][:1]:
        high = notation.short(monomials_of(combined((1, unit_form(i, len(row))), (1, row))), 50, True)
        rows.remove(row)
    if high is not None:
        return rf"{low} \leq ", rf" \leq {high}"
    return "", r" \in \mathbb{Z}" if low is None else rf" \geq {low}"


def _conditions(formula: Formula, on_variables: bool, notation: Notation) -> list[list[str]]:
    r"""
    Return the conditions on the variables, or those on the parameters alone, each as words between which a row may end.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _conditions
        sage: from sage_rsos.sums.notation import Notation
        sage: F = FermionicSum([[1]], congruences=[([1, 1], 2), ([1, -2], 3)], inequalities=[[1, -3]])
        sage: print("; ".join(" ".join(words) for words in _conditions(F.formula(), True, Notation("n"))))
        n \geq 3; n \text{ odd}; n \equiv 2 \pmod{3}
    """
    fixed = fixed_columns(formula)
    leading = [i for i in range(1, len(formula.sign)) if (i not in fixed) == on_variables]

    def is_wanted(row: Affine) -> bool:
        return any(row[1:]) and is_fixed(row, fixed) != on_variables

    inequalities = list(dict.fromkeys(cleared(row)[0] for row in formula.inequalities if is_wanted(row)))
    # The variables and forms that stand between the same words are listed together.
    together: dict[tuple[str, str], list[str]] = {}
    for i in formula.summed if on_variables else ():
        around = _range(i, i in formula.bilateral, inequalities, fixed, notation)
        together.setdefault(around, []).append(notation.symbols[i])
    others = []
    for row, modulus in formula.congruences:
        (constant, *linear), scale = cleared(row)
        modulus *= scale
        residue = -constant % modulus
        if is_wanted(row) and any(c % modulus for c in linear):
            form = notation.short(monomials_of((0, *(c % 2 if modulus == 2 else c for c in linear))), 75, True)
            if modulus == 2:
                together.setdefault(("", r" \text{ odd}" if residue else r" \text{ even}"), []).append(form)
            else:
                others.append(rf"{form} \equiv {residue} \pmod{{{modulus}}}")
    found = []
    for (before, after), symbols in together.items():
        words = _listed(list(dict.fromkeys(symbols)))
        words[0] = before + words[0]
        found.append([*words[:-1], words[-1] + after])
    others += [_relation(cleared(row)[0], True, leading, notation) for row in formula.equations if is_wanted(row)]
    return found + [[text] for text in others + [_relation(row, False, leading, notation) for row in inequalities]]


def _is_plainly_zero(formula: Formula) -> bool:
    r"""
    Return whether a sum has the coefficient 0, or a condition that is false whatever its variables are.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _is_plainly_zero
        sage: _is_plainly_zero(FermionicSum([[1]], congruences=[([2, 1], 2)]).formula())
        True
    """
    wholes, rows = conditions_of(formula)
    if any(denominator_of(row[1:]) == 1 and denominator_of(row) > 1 for row in wholes):
        return True
    return not formula.polynomial or any(row[0] < 0 and not any(row[1:]) for row in rows)


def _summation_sign(formula: Formula, notation: Notation) -> list[Box]:
    r"""
    Return the summation sign with its conditions, if there is anything to write under it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _summation_sign
        sage: from sage_rsos.sums.notation import Notation
        sage: print(_summation_sign(FermionicSum([[1]]).formula(), Notation("n"))[0][0])
        \sum_{n \geq 0}
    """
    small = partial(width, script=True)
    under = [" ".join(row) for words in _conditions(formula, True, notation) for row in rows(words, UNDER_SUM, small)]
    if not under:
        return []
    stacked = r" \\ ".join(under)
    text = rf"\sum_{{{stacked}}}" if len(under) == 1 else rf"\sum_{{\substack{{{stacked}}}}}"
    return [(text, 14 + max(map(small, under)))]  # in a line of text the conditions are beside the sign


def _symbols(factors: Sequence[Any], notation: Notation) -> tuple[list[str], list[str]]:
    r"""
    Return the Pochhammer symbols above the line and those below it, with like ones together.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _symbols
        sage: from sage_rsos.sums.notation import Notation
        sage: _symbols(FermionicSum([[1]]).formula().factors * 2, Notation("n"))
        ([], ['(q)_{n}^{2}'])
    """
    powers: dict[tuple[Symbol, bool], int] = {}
    for f in factors:
        if isinstance(f, Symbol):
            key = f._replace(power=0), f.power > 0
            powers[key] = powers.get(key, 0) + f.power
    groups: dict[Any, list[list[Symbol]]] = {}
    for (f, _), total in powers.items():
        f = f._replace(power=total)
        like = groups.setdefault((f.length, f.step, f.base_sign, f.power), [[]])
        if like[-1] and width(notation.symbols_of([*like[-1], f])) > LONG_EXPONENT:
            like.append([])
        like[-1].append(f)
    together = [group for like in groups.values() for group in like]
    above = [notation.symbols_of(group) for group in together if group[0].power > 0]
    return above, [notation.symbols_of(group) for group in together if group[0].power < 0]


def _product(words: list[str], factors: Sequence[Any], room: float, notation: Notation) -> list[Box]:
    r"""
    Return the product of ``words`` and ``factors``: fractions at most ``room`` wide, and then binomials and trinomials.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _product
        sage: from sage_rsos.sums.notation import Notation
        sage: print(_product(["z"], FermionicSum([[1]]).formula().factors, 100, Notation("n"))[0][0])
        \frac{z}{(q)_{n}}
    """
    above, below = _symbols(factors, notation)
    if len(below) == 1 and below[0].endswith(")") and below[0].count("(1 ") == 1:
        below = [below[0][1:-1]]  # a lone 1 - q^n needs no parentheses
    boxes = fractions(words + above, below, room)
    for f, times in Counter(f for f in factors if not isinstance(f, Symbol)).items():
        text, points = notation.bracket(f)
        if times > 1 and text.endswith("^{*}"):
            text = f"{{{text}}}"
        boxes.append((power(text, times, True), points + 8 if times > 1 else points))
    return boxes


def _boxes(c: Any, formula: Formula, letters: dict[Any, str]) -> tuple[bool, list[Box]]:
    r"""
    Return whether a multiple of a sum has a minus sign, and its parts between which a line may end.

    A condition on the parameters is a factor `\chi`, which is 1 if it holds and 0 if not.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import _boxes
        sage: negative, boxes = _boxes(2, FermionicSum([[1]], sign=[3, 1]).formula(), {})
        sage: print(negative, *(text for text, _ in boxes))
        True 2 \sum_{n \geq 0} \frac{(-1)^{n} q^{n^{2}}}{(q)_{n}}
    """
    starred, formula = _corners(formula), as_printed(formula)
    factors = [f._replace(extended=f in starred) if isinstance(f, Binomial) else f for f in formula.factors]
    formula, notation = formula._replace(factors=tuple(factors)), Notation(formula.names, formula.floors, letters)
    sign, coefficient, fixed = formula.sign, formula.polynomial, fixed_columns(formula)
    if all(type(a) is int for a in sign):
        c, sign = -c if sign[0] % 2 else c, (0, *(a % 2 for a in sign[1:]))
    if len(coefficient) == 1 or all(a < 0 for _, a in coefficient):
        common = coefficient[0][1] if len(coefficient) == 1 else -1
        c, coefficient = c * common, tuple((indices, QQ(a) / common) for indices, a in coefficient)
    polynomial = notation.short(coefficient)
    words = [
        power("(-1)", notation.affine(sign, True), True),
        polynomial if len(coefficient) == 1 or polynomial in letters.values() else f"({polynomial})",
        power("z", notation.affine(formula.z, True), True),
        power("q", notation.short(quadratic_monomials(formula.exponent), LONG_EXPONENT, True), True),
    ]
    size, before = abs(QQ(c)), []
    if size != 1:
        text = str(size) if size.denominator() == 1 else rf"\frac{{{size.numerator()}}}{{{size.denominator()}}}"
        before.append((text, 4 + max(width(str(size.numerator())), width(str(size.denominator())))))
    for text in (
        rf"\chi({' '.join(row)})" for words in _conditions(formula, False, notation) for row in rows(words, 200)
    ):
        before.append((text, width(text)))
    # The factors that do not change from term to term stand before the summation sign.
    outside = [f for f in formula.factors if formula.summed and all(is_fixed(row, fixed) for row in all_forms_of(f))]
    summation = _summation_sign(formula, notation)
    before += _product([], outside, LINE - INDENT, notation) + summation
    room = LINE - max([INDENT, *(14 + points for _, points in summation)])
    inside = [f for f in formula.factors if f not in outside]
    after = _product([word for word in words if word != "1"], inside, room, notation)
    if not after and (summation or not before):
        after.append(("1", 5))
    return c < 0, before + after


def sum_latex(terms: Sequence[tuple[Any, Formula]]) -> str:
    r"""
    Return the sum of the pairs (rational number, sum) as LaTeX.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.latex import sum_latex
        sage: print(sum_latex([(-2, FermionicSum([], 0, 1).formula()), (1/2, FermionicSum([[1]]).formula())]))
        -2 q + \frac{1}{2} \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
    """
    terms = [(c, formula) for c, formula in terms if not _is_plainly_zero(formula)]
    # The variables of every term are entered as letters for a moment, so that no letter is one of them.
    taken = {(symbol, ""): symbol for _, formula in terms for symbol in Notation(formula.names).symbols}
    letters: dict[Any, str] = dict(taken)
    # A term is a word if it fits a line. Otherwise it has lines of its own.
    words = []
    for index, (c, formula) in enumerate(terms):
        negative, boxes = _boxes(c, formula, letters)
        sign = ("- " if negative else "+ ") if index else "-" * negative
        text, points = boxes[0]
        boxes[0] = sign + text, points + 13 * bool(sign)
        words.append((boxes, sum(points + 2 for _, points in boxes)))
    lines: list[str] = []
    for group in rows(words, LINE, itemgetter(1)):
        opening = "{} " if lines else ""
        for row in rows([box for boxes, _ in group for box in boxes], LINE + 2, itemgetter(1), INDENT):
            lines.append(opening + " ".join(text for text, _ in row))
            opening = r"\qquad " if r"\sum" in row[-1][0] else r"\qquad \times "
    for index, (pieces, letter) in enumerate((key, letter) for key, letter in letters.items() if key not in taken):
        lines[-1] += ","
        first, *rest = rows(pieces, LINE - 2 * INDENT)
        lines.append((r"\text{where } " if index == 0 else "") + f"{letter} = {' '.join(first)}")
        lines += [rf"\qquad {{}} {' '.join(row)}" for row in rest]
    if any(_corners(formula) for _, formula in terms):
        lines[-1] += ","
        lines.append(r"\text{with } \begin{bmatrix} -1 \\ 0 \end{bmatrix}^{*} = 1")
    return aligned(lines or ["0"])
