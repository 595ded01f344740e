r"""
Forms and factors as an author would write them in LaTeX
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import count, groupby
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import Affine, Monomials, collected, combined, monomials_of
from sage_rsos.sums.formula import Binomial, Symbol, TrinomialData
from sage_rsos.util.rationals import denominator_of

#: The most points that a form may take before it gets a letter of its own: an exponent of q, and any other.
LONG_EXPONENT, LONG_FORM = 215, 125

#: Upper bounds on the widths of Computer Modern at 10 points, with the space around an operator.
_WIDTHS = {"+": 12.3, "-": 12.3, "=": 13.4, "(": 3.9, ")": 3.9, ",": 4.5, ";": 4.5, "m": 8.8, "w": 7.5, " ": 0}
_WIDTHS |= {"M": 11, "W": 11, r"\lfloor": 4.5, r"\rfloor": 4.5, r"\text": 0, r"\mathit": 0, r"\pmod": 38, r"\,": 1.7}


def width(text: str, script: bool = False) -> float:
    r"""
    Return about the width in points, and no less, of LaTeX that has no fraction or matrix, perhaps as a ``script``.

    EXAMPLES::

        sage: from sage_rsos.sums.notation import width
        sage: int(width("(q)_{n + 1}"))
        28
    """
    total, depths, previous = 0.0, [1 if script else 0], ""
    for token in re.findall(r"\\[a-zA-Z]+|\\?.", text):
        if token == "{":
            depths.append(depths[-1] + 1 if previous in ("_", "^") else depths[-1])
        elif token == "}":
            depths.pop()
        elif token in ("_", "^"):
            total += 0.5
        elif depths[-1] and token in "+-=":  # a script has no space around its operators
            total += 6.3
        else:
            usual = 13.4 if len(token) > 1 else 5 if token in "0123456789/pq" else 9.2 if token.isupper() else 6.1
            total += _WIDTHS.get(token, usual) * (1, 0.82, 0.73)[min(depths[-1], 2)]
        previous = token
    return total


def power(base: str, exponent: Any) -> str:
    r"""
    Return a power; the exponent is LaTeX or a number.

    EXAMPLES::

        sage: from sage_rsos.sums.notation import power
        sage: power("q", 1/2), power("q", "1"), power("q", 0)
        ('q^{1/2}', 'q', '1')
    """
    return {"0": "1", "1": base}.get(str(exponent), f"{base}^{{{exponent}}}")


def _joined(signed: Sequence[tuple[bool, str]]) -> str:
    r"""
    Return the sum of the pairs (whether it is negative, term).

    EXAMPLES::

        sage: from sage_rsos.sums.notation import _joined
        sage: _joined([(True, "a"), (False, "b")]), _joined([])
        ('-a + b', '0')
    """
    text = "".join(f" - {term}" if negative else f" + {term}" for negative, term in signed)
    return f"-{text[3:]}" if text.startswith(" - ") else text[3:] or "0"


class Notation:
    r"""
    The LaTeX of forms in variables with these ``names``, and in the floors of the forms ``floors``.

    If ``short``, a form that is too long for its place is replaced by a letter, which is entered in ``letters``.

    EXAMPLES::

        sage: from sage_rsos.sums.notation import Notation
        sage: notation = Notation(("m", "n1"), [(0, 1/2, 0, 0)])
        sage: print(notation.affine((1/2, 1/2, -1, 2)))
        (m + 1)/2 + 2 \lfloor m/2 \rfloor - n_{1}
    """

    def __init__(
        self, names: Sequence[str], floors: Sequence[Affine] = (), letters: Any = None, short: bool = True
    ) -> None:
        r"""
        Typeset the variables. Several sums can share their ``letters``: by the pieces of a form, its letter.

        TESTS::

            sage: from sage_rsos.sums.notation import Notation
            sage: Notation(("alpha2", "L")).symbols
            ['1', '\\alpha_{2}', 'L']
        """
        self._short = short
        self.letters: dict[tuple[str, ...], str] = {} if letters is None else letters
        self.symbols = ["1", *(latex_variable_name(name) if name.isidentifier() else name for name in names)]
        for argument in floors:
            self.symbols.append(rf"\lfloor {self.affine(argument)} \rfloor")

    def _term(self, indices: Sequence[int], size: Any) -> str:
        r"""
        Return a monomial with a positive integer coefficient.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: Notation("mn")._term((1, 1, 2), 3), Notation("mn")._term((), 1)
            ('3 m^{2} n', '1')
        """
        words = [power(self.symbols[i], len(list(group))) for i, group in groupby(indices)]
        return " ".join(words if size == 1 and words else [str(size), *words])

    def polynomial(self, terms: Monomials) -> str:
        r"""
        Return a polynomial in full; its fractional terms share a denominator, unless that is the constant's alone.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: Notation("n").polynomial((((), 1/24), ((1,), -1/2), ((1, 1), 3/2)))
            'n(3 n - 1)/2 + 1/24'
            sage: Notation("n").polynomial((((), 8), ((1,), -1)))
            '8 - n'
        """
        ordered = sorted(terms, key=lambda term: (-len(term[0]), len(term[0]) == 1 and term[1] < 0, term[0]))
        if ordered and len(ordered[0][0]) == 1 and ordered[0][1] < 0 and not ordered[-1][0] and ordered[-1][1] > 0:
            ordered.insert(0, ordered.pop())
        d = denominator_of(c for indices, c in terms if indices)
        shared = [(indices, c) for indices, c in ordered if QQ(c).denominator() > 1 and QQ(c * d).denominator() == 1]
        signed = []
        for indices, c in ordered:
            if len(shared) < 2 or (indices, c) not in shared:
                numerator, denominator = self._term(indices, abs(QQ(c).numerator())), QQ(c).denominator()
                signed.append((c < 0, numerator if denominator == 1 else f"{numerator}/{denominator}"))
            elif (indices, c) == shared[0]:
                scale, common = -d if c < 0 else d, ""
                inside = [(x, a * scale) for x, a in shared]
                if [x for x, _ in shared] == [indices[:1] * 2, indices[:1]]:  # as in n(n + 1)/2
                    inside, common = [(x[1:], a) for x, a in inside], self.symbols[indices[0]]
                signed.append((c < 0, f"{common}({self.polynomial(collected(inside))})/{d}"))
        return _joined(signed)

    def short(self, terms: Monomials, limit: float = LONG_FORM, script: bool = False) -> str:
        r"""
        Return a polynomial, or a letter for it if it is wider than ``limit``.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: notation = Notation("mn")
            sage: notation.short((((1,), 1/2), ((2,), -1)), 10), notation.letters
            ('N_{1}', {('m/2', '- n'): 'N_{1}'})
        """
        text = self.polynomial(terms)
        if not self._short or width(text, script) <= limit:
            return text
        ordered = sorted(terms, key=lambda term: (-len(term[0]), term[0]))
        fractional = [c for _, c in ordered if QQ(c).denominator() > 1]
        d = denominator_of(fractional) if 2 * len(fractional) > len(ordered) else 1
        pieces = [f"{'-' if c < 0 else '+'} {self.polynomial(((indices, abs(c) * d),))}" for indices, c in ordered]
        pieces[0] = pieces[0].removeprefix("+ ")
        if d > 1:
            pieces[0] = f"({pieces[0]}"
            pieces[-1] += f")/{d}"
        key = tuple(pieces)
        if key not in self.letters:
            letter, taken = "Q" if len(ordered[0][0]) > 1 else "N", {*self.symbols, *self.letters.values()}
            candidates = (f"{letter}_{{{k}}}" if k else letter for k in count(0 if letter == "Q" else 1))
            self.letters[key] = next(new for new in candidates if new not in taken)
        return self.letters[key]

    def affine(self, row: Affine, script: bool = False) -> str:
        r"""
        Return an affine form, or a letter for it.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: Notation("nL").affine((0, -5/2, 1/2))
            '(L - 5 n)/2'
        """
        return self.short(monomials_of(row), LONG_FORM, script)

    def argument(self, f: Symbol) -> str:
        r"""
        Return the first argument of a Pochhammer symbol.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: from sage_rsos.sums.formula import Symbol
            sage: Notation("n").argument(Symbol(None, (0, 1), 1, -1, 1, z=2))
            '-z^{2} q^{n}'
        """
        powers = [power("z", f.z), power("q", self.affine(f.start, True))]
        text = " ".join(word for word in powers if word != "1") or "1"
        return f"-{text}" if f.sign < 0 else text

    def symbols_of(self, group: Sequence[Symbol]) -> str:
        r"""
        Return Pochhammer symbols of one base, length and power as one, with the size of that power.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: from sage_rsos.sums.formula import Symbol
            sage: print(Notation("n").symbols_of([Symbol(None, (a, 0), 5, 1, -2) for a in (1, 4)]))
            (q, q^{4}; q^{5})_{\infty}^{2}
        """
        f, arguments = group[0], [self.argument(g) for g in group]
        length = r"\infty" if f.length is None else self.affine(f.length, True)
        if length == "1":
            words = [f"(1 + {a[1:]})" if a.startswith("-") else f"(1 - {a})" for a in arguments]
            return " ".join(power(word.replace("(1 + 1)", "2"), abs(f.power)) for word in words)
        base = ("-" if f.base_sign < 0 else "") + power("q", f.step)
        inside = "q" if arguments == ["q"] and base == "q" else f"{', '.join(arguments)}; {base}"
        return power(f"({inside})_{{{length}}}", abs(f.power))

    def bracket(self, f: Binomial | TrinomialData) -> tuple[str, float]:
        r"""
        Return a binomial or a trinomial, with its width.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: from sage_rsos.sums.formula import TrinomialData
            sage: print(Notation("L").bracket(TrinomialData((0, 1), (2, 0), (1, 0), "round", 1))[0])
            \binom{L; 1; q}{2}_{2}
        """
        base = power("q", f.step)
        if isinstance(f, Binomial):
            top, bottom = self.affine(f.top), self.affine(f.bottom)
            text = rf"\begin{{bmatrix}} {top} \\ {bottom} \end{{bmatrix}}_{{{base}}}"
            if f.extended:
                text += "^{*}"
            return text, max(width(top), width(bottom)) + 13 + width(base, True)
        m, a = (self.short(monomials_of(row), LONG_FORM - 30) for row in (f.m, f.a))
        if f.form == "T":
            index = self.short(monomials_of(f.n), 30, True)
            text = f"T_{{{index}}}({m}, {a})" if base == "q" else f"T_{{{index}}}({m}, {a}; {base})"
            return text, width(text)
        top = f"{m}; {self.short(monomials_of(combined((1, f.a), (-1, f.n))), LONG_FORM - 30)}; {base}"
        return rf"\binom{{{top}}}{{{a}}}_{{2}}", max(width(top), width(a)) + 22
