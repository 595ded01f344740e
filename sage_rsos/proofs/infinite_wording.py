r"""
The words of a proof by Bailey pairs and products
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex, latex_variable_name

from sage_rsos.proofs.checker.infinite.bailey import times_g, times_kernel, times_p
from sage_rsos.proofs.checker.infinite.products import Product
from sage_rsos.proofs.checker.infinite.reduction import Reduction, Step
from sage_rsos.proofs.checker.infinite.summands import ONE, in_variables, tidied, times
from sage_rsos.proofs.checker.infinite.valence import Verdict
from sage_rsos.proofs.infinite_claims import as_sum, finite_sides
from sage_rsos.sums.fermionic_sum import SumCombination
from sage_rsos.sums.formula import Binomial, Formula, Symbol
from sage_rsos.sums.latex import as_printed
from sage_rsos.sums.text import combination_text, sum_text
from sage_rsos.typesetting.formulas import power
from sage_rsos.typesetting.lines import LINE, aligned, width

#: The words before a displayed formula, the formula, and the words after it.
Passage = tuple[str, str, str]

#: The most products and parts that are written out, and the most characters of an equation in one line of text.
_SHOWN, _PARTS, _TEXT_LINE = 12, 4, 96
_REASONS = {
    "starts": "With its constant factors set apart,",
    "polynomial": "With its factors multiplied out,",
    "lattice": "Split into the cosets of a lattice with an orthogonal basis,",
    "from": "With the range of the sum moved,",
    "join": "Two of the sums are one:",
    "theta": "By Jacobi's triple product,",
}


def _math(text: str, use_latex: bool) -> str:
    r"""
    Return a formula for a line of text.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite_wording import _math
        sage: print(_math("L >= 0", True))
        $L \geq 0$
    """
    return f"${text}$".replace(">=", r"\geq") if use_latex else text


def _shown(F: Any, use_latex: bool) -> str:
    r"""
    Return a sum as LaTeX or as text, in which a product needs no summation.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.infinite_wording import _shown
        sage: _shown(FermionicSum([], factors=[Pochhammer(oo)]), False)
        '1 / (q)_oo'
    """
    given = F.terms()
    # A value of z or of a parameter can leave a term with a condition such as 0 = -1.
    left = [(c, G) for c, G in given if all(any(row[1:]) or row[0] >= 0 for row in G.formula().nonnegative)]
    left = [(c, G) for c, G in left if G.formula().polynomial]
    F = F if len(left) == len(given) else SumCombination(left)
    terms = [(c, as_printed(G.formula())) for c, G in F.terms()]
    if use_latex or (len(terms) == 1 and terms[0][0] == 1 and terms[0][1].summed):
        return str(latex(F)) if use_latex else sum_text(terms[0][1])
    return combination_text(terms)


def _equation(sides: Sequence[Any], use_latex: bool) -> str:
    r"""
    Return that two sums are equal, in one line or with a line for each.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.infinite_wording import _equation
        sage: print(_equation([FermionicSum([], constant=2), 2*FermionicSum([])], True))
        q^{2} = 2.
    """
    first, second = (_shown(side, use_latex) for side in sides)
    line = f"{first} = {second}"
    if not use_latex:
        return line if len(line) <= _TEXT_LINE else f"{first}\n= {second}"
    if "aligned" not in line and width(line) <= LINE:  # for a fraction the width is far too high, which is safe
        return f"{line}."
    opening, closing = aligned(["", ""]).split(r" \\ & ")
    first, second = (text.removeprefix(opening).removesuffix(closing) for text in (first, second))
    return aligned([first, f"= {second}."])


def _tidy_sum(cases: Sequence[Formula]) -> Any:
    r"""
    Return some cases as a sum, without the symbols that are 1.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer
        sage: from sage_rsos.proofs.infinite_wording import _tidy_sum
        sage: _tidy_sum(FermionicSum([], factors=[Pochhammer(0), Pochhammer(2), Pochhammer(2)]).formulas())
        Sum over no variables of 1 / (q)_2^2
    """

    def is_one(f: Any) -> bool:
        return isinstance(f, Symbol) and f.length is not None and not any(f.length)

    return as_sum(tidied(case._replace(factors=tuple(f for f in case.factors if not is_one(f)))) for case in cases)


def _pair(step: Step, recurrence: Passage, use_latex: bool) -> list[Passage]:
    r"""
    Return the statement of a Bailey pair, the ``recurrence`` that proves it, and what follows from it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, product_form, prove
        sage: F = FermionicSum([[1]], [1])
        sage: "Bailey pair relative to 1" in " ".join(str(prove(F, product_form(F))).split())  # indirect doctest
        True
    """
    assert step.pair is not None
    pair, L, every = step.pair, _math("L", use_latex), _math("L >= 0", use_latex)
    if pair.kernel is None:
        opening = f"For every {every} we have the finite identity"
        lemma = [(f"Let {L} tend to infinity. That gives", _equation(_sides(step), use_latex), "")]
    else:
        a, Q = (_math(power("q", exponent, use_latex), use_latex) for exponent in (pair.base * pair.e, pair.base))
        base = "" if pair.base == 1 else f", in the base {Q}"
        opening = f"We use a Bailey pair relative to {a}{base}: for every {every},"
        weight = as_sum([times_kernel(in_variables(ONE, [], "L", (), 1), pair, (0, 1), 1)])
        binomial = times(in_variables(ONE, [], "Lk", (), 2), Binomial((pair.e, 2, 0), (0, 1, -1), pair.base))
        image = times_p(times_g(in_variables(ONE, [], "k", (), 1), pair, (0, 1), 1), pair)
        each, q = _math(_shown(as_sum([binomial]), use_latex), use_latex), _math("q", use_latex)
        lemma = [
            ("Multiply the pair by", _shown(weight, use_latex), ""),
            (
                f"and sum over {L}. By the {q}-Gauss sum, that turns each {each} into",
                _shown(as_sum([image]), use_latex) + "." * use_latex,
                "",
            ),
            ("This is Bailey's lemma, and it gives", _equation(_sides(step), use_latex), ""),
        ]
    words = "Indeed, both sides satisfy" if recurrence[1] else recurrence[0]
    return [(opening, _equation(finite_sides(step), use_latex), ""), (words, *recurrence[1:]), *lemma]


def _reason(step: Step, use_latex: bool) -> str:
    r"""
    Return the words before a step that has no Bailey pair, or none if it need not be shown.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.summands import ONE
        sage: from sage_rsos.proofs.checker.infinite.reduction import Step
        sage: from sage_rsos.proofs.infinite_wording import _reason
        sage: _reason(Step("starts", ONE, [ONE]), False), _reason(Step("tidy", ONE, [ONE]), False)
        ('With its constant factors set apart,', '')
    """
    if step.reason == "sum":
        x, q = (_math(latex_variable_name(x) if use_latex else x, use_latex) for x in (step.variable, "q"))
        return f"Sum over {x} by the {q}-binomial theorem, or by Euler's series. That gives"
    if step.reason == "theta" and not any(f.length is None for case in step.result for f in case.factors):
        return "As a geometric series," if any(case.factors for case in step.result) else "With its variable shifted,"
    return _REASONS.get(step.reason, "")


def _sides(step: Step) -> tuple[Any, Any]:
    r"""
    Return the two sums that a step says are equal.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.summands import ONE
        sage: from sage_rsos.proofs.checker.infinite.reduction import Step
        sage: from sage_rsos.proofs.infinite_wording import _sides
        sage: _sides(Step("finite", ONE, [ONE, ONE]))[1]
        2
    """
    return _tidy_sum([step.case]), _tidy_sum(step.result)


def _products(products: Sequence[Product]) -> Any:
    r"""
    Return the sum of some products, with each symbol in the form `(q^a; q^m)_\infty`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.products import Product
        sage: from sage_rsos.proofs.infinite_wording import _products
        sage: _products([Product(infinite=((2, 2, -1), (1, 1, 1)))])
        Sum over no variables of (q)_oo / (q^2; q^2)_oo
    """
    cases = []
    for product in products:
        symbols = [Symbol((1,), (a,), a, 1, e) for a, e in product.finite]
        symbols += [Symbol(None, (a,), m, 1, e) for a, m, e in product.infinite]
        symbols.sort(key=lambda f: (f.step, f.start))
        cases.append(times(ONE, *symbols, c=product.coefficient, power=[(product.power, (1,), (1,))]))
    return _tidy_sum(cases)


def _modular(level: int, bound: int, unit: Any, use_latex: bool) -> str:
    r"""
    Return that a function of `q^{unit}` has this level, at most ``bound`` poles, and more zeros than that.

    EXAMPLES::

        sage: from sage_rsos.proofs.infinite_wording import _modular
        sage: _modular(5, 1, 2, False)
        'a modular function of q^2 on Gamma_1(5). The orders of its terms at the cusps allow it at most 1 pole,
        but its first 2 coefficients are 0.'
    """
    group = _math(rf"\Gamma_1({level})" if use_latex else f"Gamma_1({level})", use_latex)
    variable = "" if unit == 1 else f" of {_math(power('q', unit, use_latex), use_latex)}"
    poles = f"at most {bound} pole{'s' * (bound > 1)}"
    return (
        f"a modular function{variable} on {group}. The orders of its terms at the cusps allow it {poles}, "
        f"but its first {bound + 1} coefficients are 0."
    )


def _conclusion(reduction: Reduction, verdicts: Sequence[Verdict], use_latex: bool) -> list[Passage]:
    r"""
    Return why the products add up to 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.reduction import Reduction
        sage: from sage_rsos.proofs.infinite_wording import _conclusion
        sage: reduction = Reduction([], None, Budget())
        sage: _conclusion(reduction, [], False)
        [('The two sides are the same products, factor by factor.', '', '')]
    """
    now = "now " * bool(reduction.steps)
    notes = "Write out the finite sums. " * any(step.reason == "finite" for step in reduction.steps)
    notes += "The infinite sums that are left cancel. " * bool(reduction.kept)
    classes = [(*found, verdict.unit) for verdict in verdicts for found in verdict.classes]
    if not classes:
        return [(f"{notes}The two sides are {now}the same products, factor by factor.", "", "")]
    stop, found = "." * use_latex, []
    words = f"{notes}The difference of the two sides is {now}a sum of products. "
    if not notes and reduction.steps and len(reduction.products) <= _SHOWN:
        remainder = _products([product for product in reduction.products if not product.kept])
        found, words = [("The difference of the two sides is now", _shown(remainder, use_latex) + stop, "")], ""
    words += "Take out a common finite factor that leaves polynomials, and expand those. " * any(
        product.finite for product in reduction.products
    )
    law = "By the transformation law of the generalized eta functions, "
    if len(classes) == 1:
        ((level, bound, divisor, unit),) = classes
        closing = f"{law}that is {_modular(level, bound, unit, use_latex)} So by the valence formula it is 0."
        words += "Cancel equal products, and divide the rest by"
        return [*found, (words, _shown(_products([divisor]), use_latex) + stop, closing)]
    words += f"Cancel equal products, and split the rest into {len(classes)} parts. "
    words += f"{law}each becomes modular when it is divided by its term of the least order."
    found.append((words, "", ""))
    if len(classes) <= _PARTS:
        for i, (level, bound, divisor, unit) in enumerate(classes, 1):
            closing = f"That gives {_modular(level, bound, unit, use_latex)}"
            found.append((f"Divide part {i} by", _shown(_products([divisor]), use_latex) + stop, closing))
    else:
        for data, count in sorted(Counter((level, bound, unit) for level, bound, _, unit in classes).items()):
            found.append((f"{'One' if count == 1 else f'Each of {count}'} gives {_modular(*data, use_latex)}", "", ""))
    return [*found, ("So by the valence formula each part is 0.", "", "")]


def passages(
    sides: Sequence[Any], reduction: Reduction, verdicts: Sequence[Verdict], pairs: Sequence[Passage], use_latex: bool
) -> list[Passage]:
    r"""
    Return the identity and its proof; ``pairs`` has the argument for each Bailey pair in turn.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer, prove
        sage: prove(FermionicSum([[0]], [1]), FermionicSum([], factors=[Pochhammer(oo)]))  # indirect doctest
        Proved. We show that
            Sum over n >= 0 of q^n / (q)_n = 1 / (q)_oo
        Sum over n by the q-binomial theorem, or by Euler's series. That gives
            Sum over n >= 0 of q^n / (q)_n = 1 / (q)_oo
        The two sides are now the same products, factor by factor.
    """
    found, recurrences, previous = [("We show that", _equation(sides, use_latex), "")], iter(pairs), ""
    for step in reduction.steps:
        if step.pair:
            found, previous = found + _pair(step, next(recurrences), use_latex), ""
        elif step.reason == "negate":
            words = f"Replace {_math('q', use_latex)} by {_math('-q', use_latex)}. So we must show that"
            found.append((words, _equation(step.sides, use_latex), ""))
        elif words := _reason(step, use_latex):
            found.append(("Likewise," if words == previous else words, _equation(_sides(step), use_latex), ""))
            previous = words
    return found + _conclusion(reduction, verdicts, use_latex)
