r"""
Bailey pairs

Let `T_L` be the terms of a sum at which a form, the *index*, is `L`. With `Q = q^{base}` and `e` equal to 0 or 1, a
Bailey pair is the identity

.. MATH::

    T_L \frac{(Q)_{2L+e}}{K(L)} = \sum_{j \in \ZZ} \frac{\theta_j}{g(j)} \begin{bmatrix} 2L+e \\ L-j \end{bmatrix}_Q
    \quad (L \ge 0).

If it holds and `\theta_j` tends to 0, then `\sum_L T_L = P \sum_j \theta_j`, since the `q`-Gauss sum says that
`\sum_L K(L) / ((Q)_{L-j} (Q)_{L+j+e}) = P g(j)`. :class:`Pair` has the kernel `K`, and `g` and `P`.

For the *limit kernel* the left side is `\sum_m T_m (Q)_L / (Q)_{L-m}`, `g` is 1 and `P` is `1/(Q)_\infty`. As `L`
grows, each quotient tends to 1 and each binomial to `P`. They are power series, and `T_m` and `\theta_j` tend to 0,
so the conclusion is the same.
"""

from __future__ import annotations

from itertools import count
from typing import Any, NamedTuple

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import Budget, CertificateError
from sage_rsos.proofs.checker.infinite.ratios import cancelled
from sage_rsos.proofs.checker.infinite.summands import (
    ONE,
    constant,
    has_finitely_many_terms,
    in_variables,
    is_empty,
    tidied,
    times,
)
from sage_rsos.sums.forms import Affine, combined, unit_form
from sage_rsos.sums.formula import Binomial, Formula, Symbol, conditions_of
from sage_rsos.sums.lattice_points import is_whole
from sage_rsos.util.rationals import denominator_of, number

_HALF = QQ((1, 2))
#: For each e, the values u Q^x that a finite parameter of Bailey's lemma may have, as (u, x). With these no factor of
#: K or g is 0, and g(j) = g(-j - e), as the q-Gauss sum needs at a negative j.
PARAMETERS = (
    [(-1, 0), (1, _HALF), (-1, _HALF), (-1, 1)],
    [(1, _HALF), (-1, _HALF), (-1, 1), (1, 3 * _HALF), (-1, 3 * _HALF)],
)


def _require(condition: Any, fault: str) -> None:
    r"""
    Raise an error that names the ``fault`` unless the condition holds.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import _require
        sage: _require(False, "is empty")
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate is empty
    """
    if not condition:
        raise CertificateError(f"the certificate {fault}")


def _numbers(data: Any, size: int) -> tuple[Any, ...]:
    r"""
    Return a tuple of so many rational numbers, or raise an error if the data are anything else.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import _numbers
        sage: _numbers((4/2, 1/2), 2)
        (2, 1/2)
    """
    is_row = isinstance(data, tuple) and len(data) == size
    _require(is_row and all(type(c) in (int, Integer, Rational) for c in data), "is not well formed")
    return tuple(map(number, data))


class Pair(NamedTuple):
    r"""
    The data of a Bailey pair.

    The ``kernel`` has those of Bailey's two parameters `\rho = uQ^x` that are finite, as `(u, x)`; it is ``None`` for
    the limit kernel. Both `K(n)` and `g(n)` have `Q^{(e+1)n}`, and `(-1)^n Q^{n(n-1)/2}` for each infinite parameter,
    and `\rho^{-n}` for each finite one. With `\delta = 2x - e - 1` and `y = \min(x, x - \delta)`, a finite one
    also gives

    - to `K(n)` the factor `(uQ^y; Q)_n`, with the length `n + 1` if `\delta = 1`;
    - to `g(n)` the factor `(1 - uQ^{y+n})^\delta`;
    - to `P` the factor `(uQ^y; Q)_\infty`.

    `P` is divided by `(Q)_\infty`, and if both are finite by `(Q^{e+1}/\rho_1\rho_2; Q)_\infty`.

    Each entry `(c, M, r, w, A, B, C)` of ``theta`` adds `c w^k q^{Ak^2 + Bk + C}` to `\theta_{Mk+r}` for all integers
    `k`, or if `M = 0` for `k = 0`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair
        sage: Pair((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),)).base
        1
    """

    index_form: Affine
    base: Any
    e: int
    kernel: Any
    theta: tuple[Any, ...]


def read_pair(data: Any, width: int) -> Pair:
    r"""
    Return nested tuples as a pair whose index has this ``width``, if its kernel is allowed and its theta tends to 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import read_pair
        sage: read_pair(((0, 1), 1, 0, (), ((1, 1, 0, -1, 0, 1, 0),)), 2)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has a theta that does not tend to 0
    """
    _require(isinstance(data, tuple) and len(data) == 5 and isinstance(data[4], tuple), "is not well formed")
    (base, e), kernel, theta = _numbers(data[1:3], 2), data[3], tuple(_numbers(row, 7) for row in data[4])
    _require(base > 0 and e in (0, 1) and theta and (kernel is None or isinstance(kernel, tuple)), "is not well formed")
    if kernel is not None:
        kernel = tuple(_numbers(rho, 2) for rho in kernel)
        _require(len(kernel) <= 2 and all(rho in PARAMETERS[e] for rho in kernel), "has an unknown kernel")
        _require(sum(x for _, x in kernel) < e + 1 or len(kernel) < 2, "has a kernel that does not tend to 0")
    for _, M, r, w, A, _, _ in theta:
        _require(type(M) is type(r) is int and M >= 0 and w in (1, -1), "is not well formed")
        _require(A > 0 or M == 0, "has a theta that does not tend to 0")
    return Pair(_numbers(data[0], width), base, e, kernel, theta)


def _finite_parameters(pair: Pair) -> list[tuple[int, Any, int]]:
    r"""
    Return `(u, y, \delta)` for each finite parameter.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, _finite_parameters
        sage: _finite_parameters(Pair((0, 1), 1, 1, ((-1, 3/2),), ()))
        [(-1, 1/2, 1)]
    """
    return [(u, min(x, pair.e + 1 - x), int(2 * x - pair.e - 1)) for u, x in pair.kernel or ()]


def _times_monomial(case: Formula, pair: Pair, n: Affine, power: int) -> Formula:
    r"""
    Return a case times a power of the monomial that `K(n)` and `g(n)` share.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, _times_monomial
        sage: from sage_rsos.proofs.checker.infinite.summands import ONE, in_variables
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([_times_monomial(in_variables(ONE, [], "n"), Pair((0, 1), 1, 1, (), ()), (0, 1), 1)])
        Sum over n >= 0 of q^(n^2 + n)
    """
    if pair.kernel is None:
        return case
    infinite = 2 - len(pair.kernel)
    slope = combined((infinite * _HALF, n), plus=pair.e + 1 - infinite * _HALF - sum(x for _, x in pair.kernel))
    alternates = (infinite + sum(u < 0 for u, _ in pair.kernel)) % 2
    return times(case, sign=n if alternates else None, power=[(power * pair.base, n, slope)])


def times_kernel(case: Formula, pair: Pair, n: Affine, power: int) -> Formula:
    r"""
    Return a case times a power of `K(n)/(Q)_{2n+e}`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, times_kernel
        sage: from sage_rsos.proofs.checker.infinite.summands import ONE, in_variables
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([times_kernel(in_variables(ONE, [], "n"), Pair((0, 1), 2, 0, ((-1, 1/2),), ()), (0, 1), 1)])
        Sum over n >= 0 of q^(n^2) * (-q; q^2)_n / (q^2; q^2)_(2*n)
    """
    b = pair.base
    symbols = [
        Symbol(combined((1, n), plus=max(delta, 0)), constant(b * y, case), b, u, power)
        for u, y, delta in _finite_parameters(pair)
    ]
    factorial = Symbol(combined((2, n), plus=pair.e), constant(b, case), b, 1, -power)
    return times(_times_monomial(case, pair, n, power), *symbols, factorial)


def times_g(case: Formula, pair: Pair, j: Affine, power: int) -> Formula:
    r"""
    Return a case times a power of `g(j)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, times_g
        sage: from sage_rsos.proofs.checker.infinite.summands import ONE, in_variables
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([times_g(in_variables(ONE, [], "j"), Pair((0, 1), 1, 0, ((-1, 0),), ()), (0, 1), 1)])
        Sum over j >= 0 of q^(1/2*j^2 + 1/2*j) / (1 + q^j)
    """
    b = pair.base
    symbols = [
        Symbol(constant(1, case), combined((b, j), plus=b * y), b, u, power * delta)
        for u, y, delta in _finite_parameters(pair)
        if delta
    ]
    return times(_times_monomial(case, pair, j, power), *symbols)


def times_p(case: Formula, pair: Pair) -> Formula:
    r"""
    Return a case times `P`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, times_p
        sage: from sage_rsos.proofs.checker.infinite.summands import ONE
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum([times_p(ONE, Pair((0, 1), 1, 0, ((-1, 0),), ()))])
        Sum over no variables of (-1; q)_oo / (q)_oo
    """
    symbols = [(u, y, 1) for u, y, _ in _finite_parameters(pair)] + [(1, 1, -1)]
    if len(pair.kernel or ()) == 2:
        (u, x), (v, y) = pair.kernel
        symbols.append((u * v, pair.e + 1 - x - y, -1))
    return times(case, *(Symbol(None, constant(pair.base * y, case), pair.base, u, power) for u, y, power in symbols))


def _thetas(pair: Pair, parameters: list[str]) -> list[tuple[Formula, Affine]]:
    r"""
    Return the parts of `\sum_j \theta_j`, each with its form for `j`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, _thetas
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: [(as_sum([part]), j) for part, j in _thetas(Pair((0, 1), 1, 1, (), ((1, 3, 1, 1, 15, 16, 4),)), [])]
        [(Sum over j in ZZ of q^(15*j^2 + 16*j + 4), (1, 3))]
    """
    parts = []
    for c, M, r, w, A, B, C in pair.theta:
        case = in_variables(ONE, [], ["j"] * bool(M) + parameters, ["j"], len(parameters))
        one, k = constant(1, case), unit_form(1, len(case.sign)) if M else constant(0, case)
        case = times(case, c=c, sign=k if w < 0 else None, power=[(A, k, k), (B, k, one), (C, one, one)])
        parts.append((case, combined((M, k), plus=r)))
    return parts


def theta_side(pair: Pair) -> list[Formula]:
    r"""
    Return `P \sum_j \theta_j`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, theta_side
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum(theta_side(Pair((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),))))
        Sum over j in ZZ of (-1)^j * q^(5/2*j^2 - 1/2*j) / (q)_oo
    """
    return [times_p(case, pair) for case, _ in _thetas(pair, [])]


def _right_side(pair: Pair) -> list[Formula]:
    r"""
    Return `\sum_j [2L + e, L - j] \theta_j / g(j)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, _right_side
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: as_sum(_right_side(Pair((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),))))
        Sum over j in ZZ of (-1)^j * q^(3/2*j^2 - 1/2*j) * [2*L, -j + L]
    """
    cases, b = [], pair.base
    for case, j in _thetas(pair, ["L"]):
        L = unit_form(len(j) - 1, len(j))
        binomial = Binomial(combined((2, L), plus=pair.e), combined((1, L), (-1, j)), b)
        case = times(times_g(case, pair, j, -1), binomial)
        cases.append(case._replace(sign=tuple(c % 2 for c in case.sign)))
    return cases


def _left_side(case: Formula, pair: Pair) -> Formula:
    r"""
    Return `T_L (Q)_{2L+e} / K(L)`, or what the limit kernel has in its place.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, _left_side
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: m, n = polygens(QQ, "m, n")
        sage: as_sum([_left_side(FermionicSum((m + n)^2 + n^2).formula(), Pair((0, 1, 1), 1, 0, (), ()))])
        Sum over n >= 0 of q^(n^2) * (q)_(2*L) / ((q)_(-n + L) * (q)_n)
    """
    spare = next(name for i in count(1) if (name := f"l{i}") not in case.names)
    names, width = [spare if name == "L" else name for name in case.names], len(case.sign) + 1
    bilateral, units = [names[i - 1] for i in case.bilateral], [unit_form(i, width) for i in range(1, width)]
    # A sign that need not be an integer is a condition.
    case = in_variables(case.where(wholes=[case.sign]), units[:-1], [*names, "L"], bilateral, 1)
    index, L, b = (*pair.index_form, 0), units[-1], pair.base
    if pair.kernel is None:
        above = Symbol(L, constant(b, case), b, 1, 1)
        return tidied(times(case, above, above._replace(length=combined((1, L), (-1, index)), power=-1)))

    # Solve index = L for a variable x. That it is an integer, and perhaps at least 0, becomes a condition.
    def value(x: int) -> Affine:
        return combined((1, units[x - 1]), (1 / QQ(index[x]), L), (-1 / QQ(index[x]), index))

    x = min((x for x in case.summed if index[x]), key=lambda x: denominator_of(value(x)))
    case = times_kernel(case, pair, L, -1).where(*[units[x - 1]] * (x not in case.bilateral), wholes=[value(x)])
    images = [row[:x] + row[x + 1 :] for row in (*units[: x - 1], value(x), *units[x:])]
    case = tidied(in_variables(case, images, [*names[: x - 1], *names[x:], "L"], bilateral, 1))
    case = tidied(cancelled(case, len(names)))
    return case._replace(sign=tuple(c % 2 if type(c) is int else c for c in case.sign))


def finite_identity(case: Formula, pair: Pair) -> list[list[Formula]]:
    r"""
    Return two sums with the parameter `L`. If they are equal for all `L \ge 0`, the case is its :func:`theta_side`.

    The case must converge.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.checker.infinite.bailey import Pair, finite_identity
        sage: from sage_rsos.proofs.infinite_claims import as_sum
        sage: pair = Pair((0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),))
        sage: as_sum(finite_identity(FermionicSum([[1]]).formula(), pair)[0])
        Sum over no variables of (q)_(2*L) / (q)_L
        sage: finite_identity(FermionicSum([[1]]).formula(), pair._replace(index_form=(-1, 1)))
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has an index that is negative at a term
    """
    index = pair.index_form
    _require(is_whole(index, *conditions_of(case)), "has an index that is no integer at a term")
    _require(is_empty(case.where(combined((-1, index), plus=-1))), "has an index that is negative at a term")
    _require(
        any(index[1:]) and has_finitely_many_terms(case, index), "has an index with infinitely many terms at a value"
    )
    return [[_left_side(case, pair)], _right_side(pair)]


def by_parity(case: Formula, size: Any, pairs: Any, budget: Budget) -> list[tuple[Formula, Pair]]:
    r"""
    Return the terms at which the form ``size`` is even, and those at which it is odd, each with its pair.

    The ``size`` and the two ``pairs`` are data from a certificate. A parity with no term may have ``None`` for a pair.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.proofs.budget import Budget
        sage: from sage_rsos.proofs.checker.infinite.bailey import by_parity
        sage: pair = (0, 1), 1, 0, (), ((1, 1, 0, -1, 5/2, -1/2, 0),)
        sage: len(by_parity(FermionicSum([[1]]).formula(), (0, 2), (pair, None), Budget()))
        1
        sage: by_parity(FermionicSum([[1]]).formula(), (0, 1), (pair, None), Budget())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has no pair for the terms of odd size
    """
    size, parts = _numbers(size, len(case.sign)), []
    _require(isinstance(pairs, tuple) and len(pairs) == 2, "is not well formed")
    _require(is_whole(size, *conditions_of(case)), "has a size that is no integer at a term")
    for parity, pair in enumerate(pairs):
        budget.check("checking a Bailey pair")
        part = tidied(case.where(wholes=[combined((_HALF, size), plus=-parity * _HALF)]))
        if pair is None:
            _require(is_empty(part), f"has no pair for the terms of {'odd' if parity else 'even'} size")
        else:
            parts.append((part, read_pair(pair, len(size))))
    return parts
