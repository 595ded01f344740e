r"""
The limit of a set of paths, as their length grows
"""

from __future__ import annotations

from typing import Any

from sage_rsos.lattice.series import signed_series
from sage_rsos.lattice.transfer.limits import COMPARED, common_value, limit_of_system
from sage_rsos.lattice.trusted_model import TrustedModel
from sage_rsos.util.arguments import integer, residue_class
from sage_rsos.util.limits import MAX_PREC


def _by_horizon(paths: Any, horizon: int, prec: int, modulus: int, residue: int) -> Any:
    r"""
    Return the limit of paths whose series below ``prec`` has the period 2 from the length ``horizon`` on.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.lattice.limits import _by_horizon
        sage: _by_horizon(RSOSPaths(3), 8, 8, 2, 0)
        1 + t^4 + t^6 + O(t^8)
    """
    lengths = [horizon + (residue + j - horizon) % 2 for j in range(1 + modulus % 2)]
    return common_value([paths.subset(length=length).generating_series(prec) for length in lengths], modulus, residue)


def limit_of_paths(paths: Any, model: TrustedModel, prec: Any, modulus: Any, residue: Any) -> Any:
    r"""
    Return the limit of a set of paths of every length: by its automaton, or else by the horizon of its ``model``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: RSOSPaths(3).limit(8, 2)  # indirect doctest
        1 + t^4 + t^6 + O(t^8)
    """
    modulus, residue = residue_class(modulus, residue)
    prec = integer(prec, "the precision", -MAX_PREC if model.is_signed() else 0, MAX_PREC)
    try:
        try:
            system = paths.transfer_system()
        except ValueError as error:
            compared = max(prec, COMPARED * model.denominator)
            if (horizon := model.horizon(compared)) is None:
                raise ValueError(f"it needs a horizon in the model, or else what a recurrence needs: {error}") from None
            return _by_horizon(paths, horizon, compared, modulus, residue).add_bigoh(prec)
        low, series = limit_of_system(system, prec, modulus, residue)
    except ValueError as error:
        raise ValueError(f"cannot take the limit of {paths}: {error}") from None
    return signed_series([(low, series)] if low < prec else [], prec, model.denominator)
