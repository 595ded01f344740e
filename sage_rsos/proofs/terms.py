r"""
Sums, statements and certificates as plain data

Everything here is in integers, and in a root `t` of `q` that makes every exponent one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

#: The integer coefficients of an affine form in `(1, l, n_1, ..., n_d)`.
Form = tuple[int, ...]


class Atom(NamedTuple):
    r"""
    A factor of a summand: a function of the values of its ``forms``. Below, `Q = t^{base}`.

    - ``"binomial"`` of `(m, n)`: the Gaussian binomial `[m + n, m]` in `Q`, or 0 unless `m, n \ge 0`
    - ``"product"`` of `m`: `(sign \cdot z^c t^m; Q)_\infty^{power}`, where `c` is the field ``z`` and the power is
      1 or -1. It is 0 wherever the infinite product is, for either power. A finite symbol is a quotient of two.
    - ``"step"`` of `m`: 1 if `m \ge 0`, and else 0
    - ``"delta"`` of `m`: 1 if `m = 0`, and else 0
    - ``"linear"`` of `m`: the number `m`

    EXAMPLES::

        sage: from sage_rsos.proofs.terms import Atom
        sage: Atom("step", ((5, 1, -1),), 1).power
        1
    """

    kind: str
    forms: tuple[Form, ...]
    base: int
    sign: int = 1
    z: int = 0
    power: int = 1


class Term(NamedTuple):
    r"""
    A function of `L`: 0 unless `L = residue + modulus \cdot l` for an integer `l`, and then a sum over all `n
    \in \ZZ^d`.

    With `v = (l, n_1, \dots, n_d)` and the symmetric matrix `H` that is ``quadratic``, the summand is the product
    of the ``atoms``, of `(-1)^{sign(v)} z^{z(v)}`, and of `t` to the power

    .. MATH::

        linear(v) + \sum_{i < j} H_{ij} v_i v_j + \sum_i H_{ii} v_i (v_i - 1)/2.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: SCHUR.quadratic, SCHUR.linear
        (((0, 0), (0, 2)), (0, 0, 1))
    """

    modulus: int
    residue: int
    quadratic: tuple[tuple[int, ...], ...]
    linear: Form
    sign: Form
    z: Form
    atoms: tuple[Atom, ...]


class Automaton(NamedTuple):
    r"""
    A function of `L`: the series of the paths of length `slope \cdot L + offset`.

    The other fields are those of :class:`~sage_rsos.lattice.transfer.automaton.TransferSystem`, in powers of `t`.
    The fifth entry of a move, if it has one, is a power of `z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import WORDS
        sage: WORDS.moves
        ((0, 0, 0, 0), (0, 0, 1, 1))
    """

    starts: tuple[int, ...]
    moves: tuple[tuple[int, ...], ...]
    ends: tuple[tuple[int, int, int], ...]
    slope: int
    offset: int


#: The pairs (rational number, term) of a linear combination.
Combination = tuple[tuple[Any, Term], ...]
#: A combination or an automaton.
Side = Any


class Statement(NamedTuple):
    r"""
    Functions of `L \ge start`, its ``sides``, in `t = q^{1/scale}`.

    Their *shift* replaces `L` by `L + 1`; but if ``z_step`` is not 0, they do not depend on `L`,
    and it replaces `z` by `t^{z\_step} z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import ABOUT_ROGERS
        sage: ABOUT_ROGERS.z_step
        1
    """

    sides: tuple[Side, ...]
    scale: int
    start: int
    z_step: int = 0


class Certificate(NamedTuple):
    r"""
    What the checker needs to see that every side of a statement satisfies one recurrence.

    A polynomial is a tuple of pairs (powers of `t`, `x = t^L` and `z`; coefficient). An *unknown* is a
    pair (term, `k`) for the term at `L + k`, or (number of a side, state) for the paths in a state of an automaton.

    - ``moves`` -- pairs (term, forms): the change of summation variables to make wherever that term arises
    - ``empty`` -- terms that are 0 for all large `L`
    - ``steps`` -- tuples (term, number of an atom, variant of its rule, term to solve that rule for)
    - ``hypotheses`` -- pairs (relation, unknown to solve it for), to be proved together by induction on `L`;
      a relation is a tuple of pairs (unknown, polynomial) whose products add up to 0
    - ``recurrence`` -- the polynomials that multiply a side and its shifts

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import FOR_WORDS
        sage: len(FOR_WORDS.recurrence)
        2
    """

    moves: tuple[Any, ...]
    empty: tuple[Any, ...]
    steps: tuple[Any, ...]
    hypotheses: tuple[Any, ...]
    recurrence: tuple[Any, ...]


def merged(pairs: Sequence[tuple[Any, Term]]) -> Combination:
    r"""
    Return a combination in which no term occurs twice or with the weight 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import ROGERS, SCHUR
        sage: from sage_rsos.proofs.terms import merged
        sage: merged([(1, SCHUR), (2, ROGERS), (-1, SCHUR)]) == ((2, ROGERS),)
        True
    """
    total: Counter[Term] = Counter()
    for weight, term in pairs:
        total[term] += weight
    return tuple((weight, term) for term, weight in total.items() if weight)


def difference(left: Combination, right: Combination) -> Combination:
    r"""
    Return the difference of two combinations, without the terms that cancel.

    EXAMPLES::

        sage: from sage_rsos.proofs.examples import SCHUR
        sage: from sage_rsos.proofs.terms import difference
        sage: difference(((1, SCHUR),), ((1, SCHUR),))
        ()
    """
    return merged([*left, *((-weight, term) for weight, term in right)])
