r"""
Small instances of the plain data, for the doctests of this package
"""

from __future__ import annotations

from sage.rings.rational_field import QQ

from sage_rsos.proofs.terms import Atom, Automaton, Certificate, Statement, Term


def schur_term(lower: int = 0, linear: int = 0) -> Term:
    r"""
    Return the sum of `t^{n^2 + linear \cdot n} [L - lower - n, n]` over `n`.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import schur_term
        sage: schur_term().atoms[0].forms
        ((0, 0, 1), (0, 1, -2))
    """
    binomial = Atom("binomial", ((0, 0, 1), (-lower, 1, -2)), 1)
    return Term(1, 0, ((0, 0), (0, 2)), (0, 0, 1 + linear), (0, 0, 0), (0, 0, 0), (binomial,))


SCHUR = schur_term()
#: The sum of z^n t^(n^2) / (t; t)_n, where 1 / (t; t)_n = (t^(n + 1); t)_oo / (t; t)_oo.
ROGERS = SCHUR._replace(
    z=(0, 0, 1), atoms=(Atom("product", ((1, 0, 1),), 1), Atom("product", ((1, 0, 0),), 1, power=-1))
)
#: The words in 0 and 1, in which a 1 at the position i weighs i, counted from 1.
WORDS = Automaton((0,), ((0, 0, 0, 0), (0, 0, 1, 1)), ((0, 0, 0),), 1, 0)

ABOUT_SCHUR = Statement((((QQ.one(), SCHUR),),), 1, 0)
ABOUT_ROGERS = Statement((((QQ.one(), ROGERS),),), 1, 0, 1)
ABOUT_WORDS = Statement((WORDS,), 1, 0)
#: F(L + 1) = (1 + t x) F(L). An automaton needs no rules.
FOR_WORDS = Certificate((), (), (), (), ((((0, 0, 0), -1), ((1, 1, 0), -1)), (((0, 0, 0), 1),)))
