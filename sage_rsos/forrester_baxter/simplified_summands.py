r"""
From summands to sums as an author would write them

A binomial with a side 0 is 1 wherever it is not 0, so it is only a condition. A condition that others imply is left
out, one that gives a variable a least value shifts that variable, and one that leaves it a single value removes it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer
from sage_rsos.sums.fermionic_sum import FermionicSum
from sage_rsos.sums.forms import ring_of


def _without_ones(summand: Summand) -> Summand:
    r"""
    Return the summand with conditions in place of the factors that are only ever 0 or 1.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import _without_ones
        sage: M, size = polygens(QQ, "M, size")
        sage: _without_ones(Summand(M^2, M, (BoxFactor(M - 2, 0*M, True),))).inequalities
        (M - 1,)
    """
    binomials, equations, inequalities = [], [*summand.equations], [*summand.inequalities]
    for box in summand.binomials:
        if box.m == 0:
            inequalities.append(box.n + 1 if box.extended else box.n)
        elif box.n == 0:
            inequalities.append(box.m)
        elif box.n == -1 and box.extended:
            equations.append(box.m)
        else:
            binomials.append(box)
    return summand._replace(
        binomials=tuple(binomials),
        lengths=tuple(length for length in summand.lengths if length),
        numerators=tuple(pair for pair in summand.numerators if pair[0]),
        equations=tuple(form for form in equations if form),
        inequalities=tuple(inequalities),
    )


def size_on_top(summand: Summand, size: Any) -> Summand:
    r"""
    Return the summand with the sides of a binomial exchanged, where that takes the size out of its lower entry.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import size_on_top
        sage: M, size = polygens(QQ, "M, size")
        sage: size_on_top(Summand(M^2, M, (BoxFactor(M, size - 2*M),)), size).binomials
        (BoxFactor(n=-2*M + size, m=M, extended=False),)
    """
    turned = (BoxFactor(b.m, b.n) if b.m.degree(size) > 0 and not b.extended else b for b in summand.binomials)
    return summand._replace(binomials=tuple(turned))


def _bounds(summand: Summand) -> Iterator[Any]:
    r"""
    Iterate over the forms that the factors keep from being negative.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import _bounds
        sage: M, size = polygens(QQ, "M, size")
        sage: list(_bounds(Summand(M^2, M, (BoxFactor(M - 1, size, True),))))
        [M, size]
    """
    yield from summand.lengths
    for n, m, extended in summand.binomials:
        yield from (n + 1 if extended else n, m)


def _is_implied(form: Any, bounds: Sequence[Any]) -> bool:
    r"""
    Return whether a form with whole values cannot be negative, if no variable is and none of the ``bounds``.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.simplified_summands import _is_implied
        sage: M, size = polygens(QQ, "M, size")
        sage: _is_implied(size/2 - M - 1/2, [size - 2*M]), _is_implied(size/2 - M - 1, [size - 2*M])
        (True, False)
    """
    for rest in (form, *(form - bound / divisor for bound in bounds for divisor in (1, 2))):
        constant = rest.constant_coefficient()
        if constant > -1 and all(c > 0 for c in (rest - constant).coefficients()):
            return True
    return False


def tidied(summand: Summand, size: Any) -> Summand | None:
    r"""
    Return a summand with the same sum and nothing to spare, or ``None`` if it plainly has no term.

    The variable ``size`` is not summed over, and is at least 0.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import tidied
        sage: M, N, size = polygens(QQ, "M, N, size")
        sage: tidied(Summand(M^2 + N, M, equations=(N - 2,), inequalities=(M - 1,)), size)[::6]
        (M^2 + 2*M + 3, ())
    """
    while True:
        summand = _without_ones(summand)
        conditions = [*summand.inequalities, *summand.equations, *(-form for form in summand.equations)]
        bounds = list(_bounds(summand))
        if any(c.constant_coefficient() < 0 and _is_implied(-c - 1, []) for c in conditions + bounds):
            return None
        for form in conditions:
            if form.nvariables() != 1 or form.degree(size) > 0:
                continue
            x = form.variable(0)
            slope = form.monomial_coefficient(x)
            root = -form.constant_coefficient() / slope
            if slope > 0 and root > 0:
                summand = summand.at({x: x + root.ceil()})
                break
            if slope < 0 and root < 1:
                summand = summand.at({x: 0})
                break
        else:
            kept = dict.fromkeys(form for form in summand.inequalities if not _is_implied(form, bounds))
            return summand._replace(inequalities=tuple(kept))


def _factors(summand: Summand) -> list[Pochhammer | GaussianBinomial]:
    r"""
    Return the factors of a summand.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import _factors
        sage: M, size = polygens(QQ, "M, size")
        sage: _factors(Summand(M^2, M, (BoxFactor(size - 2*M, M),), (2*M,), ((M, 1/2),)))
        [(-q^(1/2); q)_M, 1 / (q)_(2*M), [-M + size, M]]
    """
    factors: list[Pochhammer | GaussianBinomial] = []
    for length, start in summand.numerators:
        factors.append(Pochhammer(length, start, sign=-1, power=1, extended=length.constant_coefficient() < 0))
    factors += map(Pochhammer, summand.lengths)
    return factors + [GaussianBinomial(n + m, m, extended=extended) for n, m, extended in summand.binomials]


def written(summand: Summand, size: Any, denominator: int, parameter: str | None = None) -> FermionicSum:
    r"""
    Return the sum of a summand, in the variables that it uses; ``size`` becomes the ``parameter``, if there is one.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand
        sage: from sage_rsos.forrester_baxter.simplified_summands import written
        sage: M, N, size = polygens(QQ, "M, N, size")
        sage: written(Summand(M^2, M, (BoxFactor(9 - 2*M, M),)), size, 1)
        Sum over M >= 0 of q^(M^2) * [-M + 9, M]
    """
    used: set[Any] = set()
    summand = summand._replace(scoring=0 * size)
    summand.mapped(lambda form: used.update(form.variables()))
    names = {i: str(x) for i, x in enumerate(size.parent().gens()) if x in used and x != size}
    if parameter is not None:
        names[size.parent().gens().index(size)] = parameter
    ring = ring_of(list(names.values()))
    summand = summand.mapped(lambda form: ring({tuple(e[i] for i in names): c for e, c in form.dict().items()}))
    return FermionicSum(
        summand.exponent,
        factors=_factors(summand),
        equations=summand.equations,
        inequalities=summand.inequalities,
        denominator=denominator,
        **({} if parameter is None else {"parameters": [parameter]}),
    )
