r"""
Guessing a fermionic sum
"""

from __future__ import annotations

from typing import Any

from sage_rsos.guessing.coefficients import Coefficients
from sage_rsos.guessing.guessed_sum import GuessedSum
from sage_rsos.guessing.packing import MAX_RANK
from sage_rsos.guessing.paths import gas_of
from sage_rsos.guessing.series import sum_of
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.proofs.budget import Budget
from sage_rsos.util.arguments import integer
from sage_rsos.util.interrupts import defers_interrupts

_DEFAULT_RANK = 8


@defers_interrupts
def fermionic_form(data: Any, rank: Any = None, *, budget: Any = 60, progress: bool = False) -> GuessedSum:
    r"""
    Guess the Fermi gas of a set of paths, or a sum of the type of Andrews and Gordon for a series.

    The result is a guess until :func:`~sage_rsos.prove` has confirmed it. :doc:`/guessing` has the two forms that are
    searched, and their bounds. For a series, no sum within those bounds that has fewer variables fits.

    INPUT:

    - ``data`` -- a set of paths of every length, where for Bressoud paths the length is ``max_length``. Or a series
      with a precision, whose coefficients may be polynomials in `z`; a list of coefficients; a result of
      :func:`~sage_rsos.product_form`; or a sum or product written as a :class:`~sage_rsos.FermionicSum`, of which
      100 powers of `q` are read. The variables ``t``, ``t3``, ... stand for `q^{1/2}`, `q^{1/3}`, ..., and any other
      for `q`.
    - ``rank`` -- (default: 8) the most summation variables; at most 20
    - ``budget`` -- (default: 60) the seconds of processor time that the search may take, or ``oo``
    - ``progress`` -- (default: ``False``) whether to show a bar that counts those seconds

    OUTPUT: a :class:`~sage_rsos.GuessedSum`, which for paths has the parameter `L`. If none is found, the function
    raises an :class:`~sage_rsos.UndecidedError`. A series that cannot be such a sum, or is too short to confirm one,
    raises a ``ValueError``.

    EXAMPLES:

    The paper's equation (25) at `k = 1`, from nothing but the polynomials of its paths::

        sage: from sage_rsos import RSOSPaths, fermionic_form, product_form, prove
        sage: P = RSOSPaths(1)
        sage: F = fermionic_form(P); F
        Sum over n1, n2, n3 >= 0; n1 + 2*n2 + 3*n3 = L of q^(3/2*n3^2 + 1/2*n1) * [n1 + n3 - 1, n1] * [n2 + n3,
        n2]_(q^2)
        (a guess for L >= 0, where [-1, 0] = 1, with particles of sizes 1, 2, 3; found from L <= 17,
        tested to L = 25)
        sage: bool(prove(P, F, start=F.start()))
        True

    A sum for the partitions into parts that are `\pm 1` or `\pm 3` modulo 9::

        sage: q = PowerSeriesRing(ZZ, "q", default_prec=50).gen()
        sage: f = 1 / prod(1 - q^n for n in range(50) if n % 9 in (1, 3, 6, 8))
        sage: fermionic_form(f)
        Sum over n1, n2 >= 0 of q^(n1^2 + 3*n1*n2 + 3*n2^2) / ((q)_n1 * (q^3; q^3)_n2)
        (a guess to O(q^50); 13 coefficients fixed it, and 37 more confirm it)
        sage: fermionic_form(f, rank=1)
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: no sum of rank up to 1 is fixed by the first 50 coefficients
        and fits the series; raise rank=
        sage: fermionic_form(1 / f)
        Traceback (most recent call last):
        ...
        ValueError: the coefficients of the sums that are searched are never negative, but that of q^1 is -1
    """
    rank = _DEFAULT_RANK if rank is None else integer(rank, "the rank", 0, MAX_RANK)
    allowance = Budget(budget, progress)
    if isinstance(data, PathSet):
        return gas_of(data, rank, allowance)
    return sum_of(Coefficients(data), rank, allowance)
