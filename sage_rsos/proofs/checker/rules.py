r"""
Identities among sums that hold term by term

Each rule holds at every integer point, so it holds for the sums over all of `\ZZ^d`, with no boundary terms left out.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from operator import mul
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_rsos.proofs.budget import CertificateError
from sage_rsos.proofs.terms import Atom, Form, Term


def at(form: Form, point: Sequence[int]) -> int:
    r"""
    Return the value of an affine form.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import at
        sage: at((1, 2, 3), (10, 100))
        321
    """
    return form[0] + sum(map(mul, form[1:], point))


def exponent(term: Term, point: Sequence[int]) -> int:
    r"""
    Return the power of `t` in the summand at the point `(l, n_1, \dots, n_d)`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import exponent
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: exponent(SCHUR, (9, 3))
        9
    """
    total = at(term.linear, point)
    for i, (row, v) in enumerate(zip(term.quadratic, point)):
        total += row[i] * (v * (v - 1) // 2) + v * sum(map(mul, row[:i], point))
    return total


def _plus(form: Form, constant: int) -> Form:
    r"""
    Return a form plus a number.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import _plus
        sage: _plus((1, 2), 5)
        (6, 2)
    """
    return (form[0] + constant, *form[1:])


def _times_power(term: Term, multiple: int, form: Form) -> Term:
    r"""
    Return the term with its summand multiplied by `t^{multiple \cdot form}`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import _times_power
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: _times_power(SCHUR, 2, (0, 1, 1)).linear
        (0, 2, 3)
    """
    return term._replace(linear=tuple(a + multiple * b for a, b in zip(term.linear, form)))


def rule(term: Term, index: int, variant: int) -> list[tuple[int, Term]]:
    r"""
    Return pairs (number, term) whose summands add up to 0, by the rule of one atom.

    With `Q = t^{base}`, `a = sign \cdot z^c` and `\delta` for the atom ``"delta"``, the rules are:

    - binomial: `B(m, n) = B(m - 1, n) + Q^m B(m, n - 1) + \delta(m) \delta(n)`, and as variant 1 the same
      with `m` and `n` exchanged
    - step: `H(m) = H(m - 1) + \delta(m)`
    - linear: `m = (m - 1) + 1`
    - delta: `\delta(m) = Q^m \delta(m)`
    - product: `I(m) = (1 - a t^m) I(m + base)`; for its inverse `J(m + base) = (1 - a t^m) J(m)`,
      plus `\delta(m) J(base)` if `a = 1`, since then `J(0)` is 0 by definition

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import rule
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: [(c, term.linear, [atom.forms for atom in term.atoms]) for c, term in rule(SCHUR, 0, 0)]
        [(1, (0, 0, 1), [((0, 0, 1), (0, 1, -2))]), (-1, (0, 0, 1), [((-1, 0, 1), (0, 1, -2))]), (-1, (0, 0,
        2), [((0, 0, 1), (-1, 1, -2))]), (-1, (0, 0, 1), [((0, 0, 1),), ((0, 1, -2),)])]
    """
    before, (atom, *after) = term.atoms[:index], term.atoms[index:]

    def having(*atoms: Atom) -> Term:
        return term._replace(atoms=(*before, *atoms, *after))

    def at_forms(*forms: Form) -> Term:
        return having(atom._replace(forms=forms))

    def delta(form: Form) -> Atom:
        return Atom("delta", (form,), atom.base)

    m = atom.forms[0]
    if atom.kind == "binomial":
        m, n = atom.forms
        lower_m, lower_n = at_forms(_plus(m, -1), n), at_forms(m, _plus(n, -1))
        if variant == 0:
            lower_n = _times_power(lower_n, atom.base, m)
        else:
            lower_m = _times_power(lower_m, atom.base, n)
        return [(1, term), (-1, lower_m), (-1, lower_n), (-1, having(delta(m), delta(n)))]
    if atom.kind == "step":
        return [(1, term), (-1, at_forms(_plus(m, -1))), (-1, having(delta(m)))]
    if atom.kind == "linear":
        return [(1, term), (-1, at_forms(_plus(m, -1))), (-1, having())]
    if atom.kind == "delta":
        return [(1, term), (-1, _times_power(term, atom.base, m))]
    # The two products differ by the factor 1 - sign * z^c t^m.
    raised = at_forms(_plus(m, atom.base))
    whole, part = (term, raised) if atom.power == 1 else (raised, term)
    relation = [(1, whole), (-1, part), (atom.sign, _times_power(part, 1, m)._replace(z=_plus(term.z, atom.z)))]
    if (atom.power, atom.sign, atom.z) == (-1, 1, 0):
        first = (atom.base,) + (0,) * (len(m) - 1)
        relation.append((-1, having(delta(m), atom._replace(forms=(first,)))))
    return relation


def substituted(term: Term, forms: Sequence[Form]) -> Term:
    r"""
    Return the term with affine forms of new coordinates in place of `l, n_1, \dots, n_d`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import substituted
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: substituted(SCHUR, [(0, 1, 0), (1, 0, 1)]).linear  # (n + 1)^2
        (1, 0, 3)
    """
    origin, *columns = zip(*forms)

    def changed(form: Form) -> Form:
        return (at(form, origin), *(sum(map(mul, form[1:], column)) for column in columns))

    constant = exponent(term, origin)
    slopes = [exponent(term, [a + b for a, b in zip(origin, column)]) - constant for column in columns]
    images = [[sum(map(mul, row, column)) for row in term.quadratic] for column in columns]
    return term._replace(
        quadratic=tuple(tuple(sum(map(mul, image, column)) for column in columns) for image in images),
        linear=(constant, *slopes),
        sign=changed(term.sign),
        z=changed(term.z),
        atoms=tuple(atom._replace(forms=tuple(map(changed, atom.forms))) for atom in term.atoms),
    )


def _coordinates(term: Term) -> list[Form]:
    r"""
    Return `l, n_1, \dots, n_d` as forms.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import _coordinates
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: _coordinates(SCHUR)
        [(0, 1, 0), (0, 0, 1)]
    """
    size = len(term.linear)
    return [tuple(int(i == j) for j in range(size)) for i in range(1, size)]


@lru_cache(maxsize=1024)
def _is_unimodular(rows: tuple[Any, ...]) -> bool:
    r"""
    Return whether a square matrix of integers has an inverse over the integers.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import _is_unimodular
        sage: _is_unimodular(((2, 1), (1, 1))), _is_unimodular(((2,),))
        (True, False)
    """
    return abs(matrix(ZZ, len(rows), len(rows), rows).determinant(algorithm="flint")) == 1


def _fixed_variable(term: Term) -> tuple[int, int] | None:
    r"""
    Return the first delta that says only that a summation variable is 0, and the column of that variable.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import _fixed_variable, rule
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: _fixed_variable(rule(SCHUR, 0, 0)[-1][1]), _fixed_variable(SCHUR)
        ((0, 2), None)
    """
    for index, atom in enumerate(term.atoms):
        columns = [i for i, c in enumerate(atom.forms[0]) if c]
        if atom.kind == "delta" and len(columns) == 1 and columns[0] >= 2:
            return index, columns[0]
    return None


def moved(term: Term, forms: Sequence[Form]) -> Term:
    r"""
    Return the same sum in new summation variables, without those that a delta sets to 0.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import moved
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: moved(SCHUR, [(1, 0, 1)]).atoms[0].forms
        ((1, 0, 1), (-2, 1, -2))
        sage: moved(SCHUR, [(0, 0, 2)])
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate has a change of variables that is no bijection
    """
    if len(forms) != len(term.linear) - 2 or not _is_unimodular(tuple(form[2:] for form in forms)):
        raise CertificateError("the certificate has a change of variables that is no bijection")
    term = substituted(term, [_coordinates(term)[0], *forms])
    while fixed := _fixed_variable(term):
        index, column = fixed
        rest = term._replace(atoms=term.atoms[:index] + term.atoms[index + 1 :])
        term = substituted(rest, [form[:column] + form[column + 1 :] for form in _coordinates(term)])
    return term


def at_next_l(term: Term) -> Term:
    r"""
    Return the term at `L + modulus`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import at_next_l
        sage: from sage_rsos.proofs.examples import SCHUR, schur_term
        sage: at_next_l(SCHUR) == schur_term(-1)
        True
    """
    l, *n = _coordinates(term)  # noqa: E741
    return substituted(term, [_plus(l, 1), *n])


def at_scaled_z(term: Term, step: int) -> Term:
    r"""
    Return the term at `t^{step} z`.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.rules import at_scaled_z
        sage: from sage_rsos.proofs.examples import ROGERS
        sage: at_scaled_z(ROGERS, 2).linear
        (0, 0, 3)
    """
    atoms = tuple(a._replace(forms=(_plus(a.forms[0], step * a.z),)) if a.z else a for a in term.atoms)
    return _times_power(term, step, term.z)._replace(atoms=atoms)
