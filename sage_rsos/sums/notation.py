r"""
Forms and factors as an author would write them in LaTeX
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, groupby
from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import Affine, Monomials, collected, combined, monomials_of
from sage_rsos.sums.formula import Binomial, Symbol, TrinomialData
from sage_rsos.typesetting.formulas import power, signed_sum
from sage_rsos.typesetting.lines import width
from sage_rsos.util.rationals import denominator_of

#: The most points that a form may take before it gets a letter of its own: an exponent of q, and any other.
LONG_EXPONENT, LONG_FORM = 215, 125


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
        words = [power(self.symbols[i], len(list(group)), True) for i, group in groupby(indices)]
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
        return signed_sum(signed)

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
        powers = [power("z", f.z, True), power("q", self.affine(f.start, True), True)]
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
            return " ".join(power(word.replace("(1 + 1)", "2"), abs(f.power), True) for word in words)
        base = ("-" if f.base_sign < 0 else "") + power("q", f.step, True)
        inside = "q" if arguments == ["q"] and base == "q" else f"{', '.join(arguments)}; {base}"
        return power(f"({inside})_{{{length}}}", abs(f.power), True)

    def bracket(self, f: Binomial | TrinomialData) -> tuple[str, float]:
        r"""
        Return a binomial or a trinomial, with its width.

        EXAMPLES::

            sage: from sage_rsos.sums.notation import Notation
            sage: from sage_rsos.sums.formula import TrinomialData
            sage: print(Notation("L").bracket(TrinomialData((0, 1), (2, 0), (1, 0), "round", 1))[0])
            \binom{L; 1; q}{2}_{2}
        """
        base = power("q", f.step, True)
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
