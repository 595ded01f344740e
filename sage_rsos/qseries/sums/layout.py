r"""
Sums in LaTeX, in lines that fit an ``article``

The result is a formula for math mode. It needs the packages ``amsmath`` and ``amssymb``, and MathJax can show it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.qseries.sums.advice import can_be_negative, drops_nothing
from sage_rsos.qseries.sums.forms import UNIT, Affine, cleared, combined, monomials_of, quadratic_monomials, unit_form
from sage_rsos.qseries.sums.notation import LONG_EXPONENT, Notation, power, width
from sage_rsos.qseries.sums.plain import Binomial, Symbol, forms_of, support
from sage_rsos.qseries.sums.points import is_whole
from sage_rsos.qseries.sums.written import Written

#: Of the 345 points in a line of an article, these are used; the rest is for an indent or an equation number.
LINE = 318
#: The most points for a row under the summation sign, and the points that a continued line is indented by.
UNDER_SUM, INDENT = 110, 36

#: LaTeX with its width in points.
Box = tuple[str, float]


def _rows(words: Iterable[str], limit: float, script: bool = False) -> list[list[str]]:
    r"""
    Return the words in rows that are at most ``limit`` wide, unless a single word is wider.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.layout import _rows
        sage: _rows(["12", "34", "5678"], 25)
        [['12', '34'], ['5678']]
    """
    rows: list[list[str]] = []
    used = limit
    for word in words:
        size = width(word, script) + 2
        if used + size > limit:
            rows.append([])
            used = 0
        rows[-1].append(word)
        used += size
    return rows


def _is_one(f: Any) -> bool:
    r"""
    Return whether a factor is 1 wherever it gives a term.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.layout import _is_one
        sage: from sage_rsos.qseries.sums.plain import Binomial
        sage: _is_one(Binomial((0, 1), (0, 0), 1)), _is_one(Binomial((0, 1), (1, 0), 1))
        (True, False)
    """
    if isinstance(f, Symbol):
        return f.power == 0 or (f.length is not None and not any(f.length))
    return isinstance(f, Binomial) and (not any(f.bottom) or f.top == f.bottom)


def _as_printed(written: Written) -> Written:
    r"""
    Return the sum without its factors that are 1, and with the conditions stated that a reader would not assume.

    These come from the factors that were dropped, from lengths and signs that may be no integers, and from
    symbols that leave out a negative length although they are not 0 there.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.qseries.sums.layout import _as_printed
        sage: FermionicSum(_as_printed(FermionicSum([[1]], factors=[GaussianBinomial([1/2, -1], 0)]).written()))
        Sum over n >= 0; n - 2 = 0 mod 2; 1/2*n >= 1 of q^(n^2)
    """
    ones = [f for f in written.formula.factors if _is_one(f)]
    formula = written.formula._replace(factors=tuple(f for f in written.formula.factors if not _is_one(f)))
    symbols = [f for f in formula.factors if isinstance(f, Symbol)]
    congruences, inequalities = list(written.congruences), list(written.inequalities)
    known = [*formula.wholes, *(row for f in formula.factors if f not in symbols for row in forms_of(f))]
    for row in (formula.sign, *(row for f in ones + symbols for row in forms_of(f))):
        if not is_whole(row, known, formula.inequalities):
            congruences.append(cleared(row))
            known.append(row)
    for f in ones + [f for f in symbols if not drops_nothing(f)]:
        for row in support(f):
            if can_be_negative(row, formula, written.floors):
                inequalities.append(row)
                formula = formula._replace(inequalities=(*formula.inequalities, row))
    return written._replace(formula=formula, congruences=tuple(congruences), inequalities=tuple(inequalities))


def _needs_corner(written: Written) -> bool:
    r"""
    Return whether a term of the sum may rest on the convention `[-1, 0] = 1`.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, GaussianBinomial
        sage: from sage_rsos.qseries.sums.layout import _needs_corner
        sage: sums = [FermionicSum([[1]], factors=[GaussianBinomial([2, c], [1], extended=True)]) for c in (-1, 0)]
        sage: [_needs_corner(F.written()) for F in sums]
        [True, False]
    """
    formula = written.formula
    extended = [f for f in formula.factors if isinstance(f, Binomial) and f.extended and not _is_one(f)]
    return any(can_be_negative(f.top, formula, written.floors) for f in extended)


def _listed(symbols: Sequence[str]) -> list[str]:
    r"""
    Return variables with commas between them, and with dots if five or more have consecutive indices.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.layout import _listed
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


def _relation(row: Affine, is_equation: bool, notation: Notation) -> str:
    r"""
    Return ``row = 0`` or ``row >= 0`` in integers, with the negative variables on the other side.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.layout import _relation
        sage: from sage_rsos.qseries.sums.notation import Notation
        sage: print(*(_relation(row, False, Notation("mn")) for row in [(-1, 1, -1), (5, -1/2, 0)]), sep="; ")
        m \geq n + 1; m \leq 10
    """
    row, sign = cleared(row)[0], r"\geq"
    if max(row[1:], default=0) <= 0 and any(row[1:]):
        row, sign = combined((-1, row)), r"\leq"
    left = (0, *(max(c, 0) for c in row[1:]))
    sides = [notation.short(monomials_of(side), 75, True) for side in (left, combined((1, left), (-1, row)))]
    return f"{sides[0]} {'=' if is_equation else sign} {sides[1]}"


def _conditions(written: Written, notation: Notation) -> list[list[str]]:
    r"""
    Return the range of a sum and its conditions, each as words between which a row may end.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.layout import _conditions
        sage: from sage_rsos.qseries.sums.notation import Notation
        sage: F = FermionicSum([[1]], congruences=[([1, 1], 2), ([1, -2], 3)], inequalities=[[1, -3]])
        sage: print("; ".join(" ".join(words) for words in _conditions(F.written(), Notation("n"))))
        n \geq 3; n \text{ odd}; n \equiv 2 \pmod{3}
    """
    size, found = len(written.formula.sign), []
    inequalities = [
        row for row in dict.fromkeys(cleared(row)[0] for row in written.inequalities) if any(row[1:]) or row[0] < 0
    ]
    ranges: dict[str, list[str]] = {}
    for i in written.summed:
        bilateral = i in written.formula.bilateral
        text = r"\in \mathbb{Z}" if bilateral else r"\geq 0"
        for row in inequalities:
            if row[1:] == unit_form(i, size)[1:] and (bilateral or row[0] <= 0):
                inequalities.remove(row)
                text = rf"\geq {QQ(-row[0]).ceil()}"
                break
        ranges.setdefault(text, []).append(notation.symbols[i])
    others = []
    for row, modulus in written.congruences:
        (constant, *linear), scale = cleared(row)
        modulus *= scale
        if modulus == 2:
            linear = [c % 2 for c in linear]
        residue = -constant % modulus
        if residue == 0 and all(c % modulus == 0 for c in linear):
            continue
        form = notation.short(monomials_of((0, *linear)), 75, True)
        if modulus != 2:
            others.append([rf"{form} \equiv {residue} \pmod{{{modulus}}}"])
        elif form not in ranges.setdefault(r"\text{ odd}" if residue else r"\text{ even}", []):
            ranges[r"\text{ odd}" if residue else r"\text{ even}"].append(form)
    for text, symbols in ranges.items():
        *words, last = _listed(symbols)
        found.append([*words, f"{last} {text}"])
    found += others + [[_relation(row, True, notation)] for row in written.equations if any(row)]
    return found + [[_relation(row, False, notation)] for row in inequalities]


def _summation_sign(written: Written, notation: Notation) -> list[Box]:
    r"""
    Return the summation sign with its conditions, if there is anything to write under it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.layout import _summation_sign
        sage: from sage_rsos.qseries.sums.notation import Notation
        sage: print(_summation_sign(FermionicSum([[1]]).written(), Notation("n"))[0][0])
        \sum_{n \geq 0}
    """
    rows = [" ".join(row) for words in _conditions(written, notation) for row in _rows(words, UNDER_SUM, True)]
    if not rows:
        return []
    stacked = r" \\ ".join(rows)
    text = rf"\sum_{{{stacked}}}" if len(rows) == 1 else rf"\sum_{{\substack{{{stacked}}}}}"
    return [(text, 14 + max(width(row, True) for row in rows))]  # in a line of text the conditions are beside the sign


def _symbols(factors: Sequence[Any], notation: Notation) -> tuple[list[str], list[str]]:
    r"""
    Return the Pochhammer symbols above the line and those below it, with like ones together.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.layout import _symbols
        sage: from sage_rsos.qseries.sums.notation import Notation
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


def _boxes(c: Any, written: Written, letters: dict[Any, str]) -> tuple[bool, list[Box]]:
    r"""
    Return whether a multiple of a sum has a minus sign, and its parts between which a line may end.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.layout import _boxes
        sage: negative, boxes = _boxes(2, FermionicSum([[1]], sign=[3, 1]).written(), {})
        sage: print(negative, *(text for text, _ in boxes))
        True 2 \sum_{n \geq 0} \frac{(-1)^{n} q^{n^{2}}}{(q)_{n}}
    """
    written = _as_printed(written)
    formula, notation = written.formula, Notation(written.names, written.floors, letters)
    sign, words = formula.sign, []
    if all(type(a) is int for a in sign):
        c, sign = -c if sign[0] % 2 else c, (0, *(a % 2 for a in sign[1:]))
    if [indices for indices, _ in written.coefficient] in ([], [()]):
        c *= sum(a for _, a in written.coefficient)
    elif written.coefficient != UNIT:
        text = notation.short(written.coefficient)
        words.append(text if len(written.coefficient) == 1 and not re.search("[-/]", text) else f"({text})")
    head = _summation_sign(written, notation)
    words.insert(0, power("(-1)", notation.affine(sign, True)))
    words.append(power("z", notation.affine(formula.z, True)))
    words.append(power("q", notation.short(quadratic_monomials(formula.exponent), LONG_EXPONENT, True)))
    above, below = _symbols(formula.factors, notation)
    above = [word for word in words if word != "1"] + above
    size = abs(QQ(c))
    if size != 1:
        text = str(size) if size.denominator() == 1 else rf"\frac{{{size.numerator()}}}{{{size.denominator()}}}"
        head.insert(0, (text, 4 + max(width(str(size.numerator())), width(str(size.denominator())))))
    # The first fraction shares its line with the summation sign.
    room, boxes = LINE - max(INDENT, 14 + sum(points for _, points in head)), []
    for top, bottom in zip_longest(_rows(above, room), _rows(below, room), fillvalue=list[str]()):
        numerator, denominator = " ".join(top) or "1", " ".join(bottom)
        text = rf"\frac{{{numerator}}}{{{denominator}}}" if bottom else numerator
        boxes.append((text, 4 + max(width(numerator), width(denominator))))
    boxes += [notation.bracket(f) for f in formula.factors if not isinstance(f, Symbol)]
    if not boxes and (size == 1 or len(head) > 1):
        boxes.append(("1", 5))
    return c < 0, head + boxes


def sum_latex(terms: Sequence[tuple[Any, Written]]) -> str:
    r"""
    Return the sum of the pairs (rational number, sum) as LaTeX.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.qseries.sums.layout import sum_latex
        sage: print(sum_latex([(-2, FermionicSum([], 0, 1).written()), (1/2, FermionicSum([[1]]).written())]))
        -2 q + \frac{1}{2} \sum_{n \geq 0} \frac{q^{n^{2}}}{(q)_{n}}
    """
    # The variables of every term are entered as letters for a moment, so that no letter is one of them.
    taken = {(symbol, ""): symbol for _, written in terms for symbol in Notation(written.names).symbols}
    letters: dict[Any, str] = dict(taken)
    lines, used = [""], 0.0
    for index, (c, written) in enumerate(terms):
        negative, boxes = _boxes(c, written, letters)
        if index and used + 13 + sum(points + 2 for _, points in boxes) > LINE:
            lines.append("{}")
            used = 0
        if index or negative:
            lines[-1] += (" - " if negative else " + ") if index else "-"
            used += 13
        for place, (text, points) in enumerate(boxes):
            if place and used + points > LINE:
                lines.append(r"\qquad" if r"\sum" in boxes[place - 1][0] else r"\qquad \times")
                used = INDENT
            lines[-1] += f" {text}" if place else text
            used += points + 2
    for index, (pieces, letter) in enumerate((key, letter) for key, letter in letters.items() if key not in taken):
        lines[-1] += ","
        first, *rest = _rows(pieces, LINE - 2 * INDENT)
        lines.append((r"\text{where } " if index == 0 else "") + f"{letter} = {' '.join(first)}")
        lines += [rf"\qquad {{}} {' '.join(row)}" for row in rest]
    if any(_needs_corner(written) for _, written in terms):
        lines[-1] += ","
        lines.append(r"\text{with } \begin{bmatrix} -1 \\ 0 \end{bmatrix} = 1")
    if len(lines) == 1:
        return lines[0] or "0"
    return r"\begin{aligned} & " + r" \\ & ".join(lines) + r" \end{aligned}"
