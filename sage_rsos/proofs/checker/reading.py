r"""
Reading a certificate, which may come from a file
"""

from __future__ import annotations

from operator import index
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.proofs.budget import CertificateError
from sage_rsos.proofs.terms import Atom, Certificate, Term

_KINDS = {"binomial": 2, "product": 1, "step": 1, "delta": 1, "linear": 1}


def _require(condition: bool) -> None:
    r"""
    Raise an error unless the condition holds.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import _require
        sage: _require(False)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate is not well formed
    """
    if not condition:
        raise CertificateError("the certificate is not well formed")


def _forms(rows: Any, size: int) -> Any:
    r"""
    Return rows of ``size`` integers as tuples.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import _forms
        sage: _forms([[1, 2]], 2)
        ((1, 2),)
    """
    _require(all(len(row) == size for row in rows))
    return tuple(tuple(map(index, row)) for row in rows)


def _term(data: Any) -> Term:
    r"""
    Return nested tuples as a term, if they define one.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import _term
        sage: from sage_rsos.proofs.examples import SCHUR
        sage: _term(tuple(SCHUR)) == SCHUR
        True
    """
    modulus, residue, quadratic, linear, sign, z, atoms = data
    size = len(quadratic)
    atoms = tuple(Atom(kind, _forms(forms, size + 1), *map(index, rest)) for kind, forms, *rest in atoms)
    linear, sign, z = _forms((linear, sign, z), size + 1)
    term = Term(index(modulus), index(residue), _forms(quadratic, size), linear, sign, z, atoms)
    _require(size > 0 and modulus > 0 and term.quadratic == tuple(zip(*term.quadratic)))
    for atom in atoms:
        _require(len(atom.forms) == _KINDS.get(atom.kind) and atom.base > 0 and abs(atom.sign) == abs(atom.power) == 1)
        _require(atom.kind == "product" or atom[3:] == (1, 0, 1))
    return term


def _unknown(data: Any) -> tuple[Any, int]:
    r"""
    Return nested tuples as an unknown.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import _unknown
        sage: _unknown([0, 3])
        (0, 3)
    """
    if not isinstance(data[0], tuple):
        return index(data[0]), index(data[1])
    term, advance = _term(data[0]), index(data[1])
    _require(0 <= advance < term.modulus)
    return term, advance


def _polynomial(data: Any) -> tuple[Any, ...]:
    r"""
    Return nested tuples as the terms of a polynomial.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import _polynomial
        sage: _polynomial([([1, 0, 2], 3)])
        (((1, 0, 2), 3),)
    """
    terms = tuple(((index(i), index(j), index(k)), QQ(c)) for (i, j, k), c in data)
    _require(all(min(powers) >= 0 for powers, _ in terms))
    return terms


def read_certificate(data: Any) -> Certificate:
    r"""
    Return nested tuples as a certificate, if they have the form of one.

    EXAMPLES::

        sage: from sage_rsos.proofs.checker.reading import read_certificate
        sage: from sage_rsos.proofs.examples import FOR_WORDS
        sage: read_certificate(tuple(FOR_WORDS)) == FOR_WORDS
        True
        sage: read_certificate(None)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate is not well formed
    """
    try:
        moves, empty, steps, hypotheses, recurrence = data
        moves = [(_term(term), forms) for term, forms in moves]
        steps = [(_term(term), index(atom), index(variant), _term(pivot)) for term, atom, variant, pivot in steps]
        _require(all(0 <= atom < len(term.atoms) for term, atom, _, _ in steps))
        return Certificate(
            tuple((term, _forms(forms, len(term.linear))) for term, forms in moves),
            tuple(map(_term, empty)),
            tuple(steps),
            tuple((tuple((_unknown(u), _polynomial(c)) for u, c in row), _unknown(pivot)) for row, pivot in hypotheses),
            tuple(map(_polynomial, recurrence)),
        )
    except (TypeError, ValueError, IndexError):
        raise CertificateError("the certificate is not well formed") from None
