r"""
Identities and counterexamples in words
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from sage.misc.latex import latex, latex_variable_name
from sage.misc.lazy_import import LazyImport
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget, UndecidedError, proving
from sage_rsos.proofs.checker.values import FIELD, T, coefficient_of_z, value
from sage_rsos.proofs.claims import Claim, differing_power, least_power, series_in_t
from sage_rsos.typesetting.formulas import power
from sage_rsos.util.arguments import show

prove = LazyImport("sage_rsos.proofs.decision", "prove")
#: The seconds that printing a refutation may take, to find the first term in which the sides differ.
_SECONDS = 5


def escaped(text: str) -> str:
    r"""
    Return plain text in a form that LaTeX can set.

    EXAMPLES::

        sage: from sage_rsos.proofs.wording import escaped
        sage: print(escaped("linear_weight"))
        linear\_weight
    """
    return re.sub(r"[_&%#${}]", r"\\\g<0>", re.sub(r"[<>^~\\]", "", text))


def identity_text(sides: Sequence[Any], parameter: str | None, start: int, length: Any, statistic: Any = None) -> str:
    r"""
    Return the sentence of LaTeX that states an identity.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, RSOSPaths
        sage: from sage_rsos.proofs.wording import identity_text
        sage: print(identity_text([FermionicSum([]), RSOSPaths(0)], "L", 0, 2*polygen(ZZ, "L")))
        We show that, for every $L \geq 0$,
        \[ 1 \]
        equals the sum of $q^w$ over the paths of length $2L$, where $w$ is the weight, in the set
        ``RSOS paths of level 0, fusion 2, from 1 to 1''.
    """
    name = latex_variable_name(parameter) if parameter else ""
    words = [rf"We show that, for every ${name} \geq {start}$," if parameter else "We show that"]
    for side, ending in zip(sides, ("", ".")):
        if isinstance(side, PathSet):
            term, letters = ("q^w", "") if statistic is None else ("z^s q^w", " and $s$ the statistic")
            most = "" if "length" in side.arguments() else "at most "
            words[-1] += (
                f" the sum of ${term}$ over the paths of length {most}${name if length is None else latex(length)}$, "
                f"where $w$ is the weight{letters}, in the set\n``{escaped(repr(side))}''{ending}"
            )
        else:
            words.append(rf"\[ {latex(side)}{ending} \]")
        words += [] if ending else ["equals"]
    return "\n".join(words)


def _first_terms(claim: Claim, variable: str, place: Any, budget: Budget) -> tuple[Any, list[Any]]:
    r"""
    Return the least power of `q` in which two sides differ at a counterexample, and their coefficients of it.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, prove
        sage: prove(FermionicSum([[1]], z=[1]), FermionicSum([[1]], z=[1], sign=[1]))  # indirect doctest
        Refuted. The two sides first differ in the coefficient of z^1.
        There the coefficient of q is 1 on the left and -1 on the right.
    """
    if not claim.finite and variable != "z":
        sums = claim.at(place)
        lowest = place if variable == "q" else differing_power(*sums)
        if lowest is None and not claim.has_z and not (outcome := prove(*sums, budget=_SECONDS)):
            lowest = outcome.counterexample()
        if lowest is None:
            raise UndecidedError("the first powers of q show no difference")
        if lowest * claim.denominator > 10**4:  # one expansion, which does not look at the clock, could take minutes
            raise UndecidedError("the difference is too far out to be shown")
        # A sum whose variable cannot hold that power has the coefficient 0.
        indices = [QQ(lowest * F.denominator()) for F in sums]
        series = [F.expand(max(0, i.floor() + 1)) for F, i in zip(sums, indices)]
        return lowest, [dict(zip(f.exponents(), f.coefficients())).get(i, 0) for f, i in zip(series, indices)]
    if claim.graded and variable == "z":
        left, right = (coefficient_of_z(side, place, budget) for side in claim.statement.sides)
    else:
        left, right = (value(side, place if claim.parameter else 0, budget) for side in claim.statement.sides)
    lowest, z = least_power(left - right, 0), PolynomialRing(QQ, "z").fraction_field().gen()
    ring = LaurentSeriesRing(z.parent(), "t")
    return QQ((lowest, claim.statement.scale)), [series_in_t(f, lowest + 1, ring, z)[lowest] for f in (left, right)]


def _first_terms_in_z(left: Any, right: Any) -> tuple[int, list[Any]]:
    r"""
    Return the least power of `z` in which two numbers or rational functions differ, and their coefficients of it.

    EXAMPLES::

        sage: from sage_rsos.proofs.wording import _first_terms_in_z
        sage: z = polygen(ZZ, "z")
        sage: _first_terms_in_z(1/(1 - z), 1 + z)
        (2, [1, 0])
    """
    left, right = (f(T) if callable(f) and f not in QQ else FIELD(QQ(f)) for f in (left, right))
    lowest, ring = least_power(left - right, 0), LaurentSeriesRing(QQ, "t")
    return lowest, [series_in_t(f, lowest + 1, ring, 1)[lowest] for f in (left, right)]


def first_difference_text(
    sides: Sequence[Any], variable: str, place: Any, start: int, length: Any, z: Any = None
) -> list[str]:
    r"""
    Return sentences on how two sides differ at a counterexample, and on which paths were meant.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.proofs.wording import first_difference_text
        sage: first_difference_text([RSOSPaths(1), RSOSPaths(2)], "L", 4, 0, None)
        ['There the coefficient of q^4 is 0 on the left and 1 on the right.',
         'The left side has the same ends at every length: RSOS paths of level 1, fusion 2, from 1 to 1.',
         'The right side has the same ends at every length: RSOS paths of level 2, fusion 2, from 1 to 1.']
    """
    sentences, budget = [], Budget(_SECONDS)
    with suppress(UndecidedError, TypeError, ValueError), proving(budget):
        claim = Claim(sides, start, length, budget, z)
        lowest, (left, right) = _first_terms(claim, variable, place, budget)
        in_z, (left, right) = _first_terms_in_z(left, right)
        monomial = "*".join(word for word in (power("z", in_z, False), power("q", lowest, False)) if word != "1")
        if claim.has_z and variable not in ("q", "z") and monomial and not in_z:
            monomial = f"z^0*{monomial}"
        subject = "constant term" if not monomial else f"coefficient of {monomial}"
        is_new_place = variable == "q" or (variable == "z" and not claim.graded)
        subject = "It" if variable == "q" and not in_z else f"{'The' if is_new_place else 'There the'} {subject}"
        sentences.append(f"{subject} is {show(left)} on the left and {show(right)} on the right.")
    for name, side in zip(("left", "right"), sides):
        if isinstance(side, PathSet):
            sentences.append(f"The {name} side has the same ends at every length: {side}.")
    return sentences
