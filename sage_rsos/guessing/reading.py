r"""
Reading the terms of a series of any kind
"""

from __future__ import annotations

import re
from math import gcd
from typing import Any

from cypari2.gen import Gen
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.structure.element import Element, parent

from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.puiseux import SERIES
from sage_rsos.sums.summable import Summable
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.limits import MAX_PREC
from sage_rsos.util.rationals import LISTS

#: The precision for a lazy series or a sum, which has none of its own.
DEFAULT_PREC = 100


def series_terms(f: Any, prec: Any, wanted: str) -> tuple[list[tuple[Any, Any]], Any, str]:
    r"""
    Return the terms (exponent, coefficient) of any kind of series, its precision and its variable.

    ``wanted`` says what is accepted, in the error for what is no series.

    EXAMPLES::

        sage: from sage_rsos.guessing.reading import series_terms
        sage: series_terms([0, 2], None, ""), series_terms(pari("1/x + 3 + O(x^2)"), None, "")
        (([(0, 0), (1, 2)], 2, 'q'), ([(-1, 1), (0, 3), (1, 0)], 2, 'x'))
    """
    size = DEFAULT_PREC if prec is None else prec
    if isinstance(f, ProductForm):
        f = f.expand(prec)
    if isinstance(f, LISTS):
        return list(enumerate(f)), len(f), "q"
    if isinstance(f, Gen) and f.type() in ("t_SER", "t_POL"):
        x, exact = f.variable(), f.type() == "t_POL"
        low = 0 if exact else int(f.valuation(x))
        values = [str(c) if c.type() not in ("t_INT", "t_FRAC") else QQ(c) for c in (f.Vecrev() if exact else f.Vec())]
        return list(enumerate(values, low)), Infinity if exact else int(f.serprec(x)), str(x)
    # The classes of lazy series differ from one Sage to the next.
    lazy = isinstance(f, Element) and re.match("Lazy(Power|Laurent|Taylor)", type(f.parent()).__name__)
    if lazy and len(names := f.parent().variable_names()) == 1:
        low = min(0, f.valuation()) if "Laurent" in type(f.parent()).__name__ else 0
        size = integer(size, "the precision", None, MAX_PREC)
        return [(n, f.coefficient(n)) for n in range(low, size)], size, names[0]
    if not isinstance(f, SERIES) or f.parent().ngens() != 1:
        raise TypeError(f"{wanted}, not {show(f)}")
    return (
        list(zip(f.exponents(), f.coefficients())),
        getattr(f, "prec", lambda: Infinity)(),
        f.parent().variable_name(),
    )


def rational_coefficient(c: Any, wanted: str = "a rational number") -> Any:
    r"""
    Return a coefficient as a rational number. An error names its ring, since it may print as one.

    EXAMPLES::

        sage: from sage_rsos.guessing.reading import rational_coefficient
        sage: rational_coefficient(GF(7)(1))
        Traceback (most recent call last):
        ...
        TypeError: a coefficient must be a rational number, not the element 1 of Finite Field of size 7
    """
    try:
        return rational(c, "a coefficient")
    except TypeError:
        found = f"the element {show(c)} of {parent(c)}" if isinstance(c, Element) else show(c)
        raise TypeError(f"a coefficient must be {wanted}, not {found}") from None


def expanded(F: Summable, prec: Any) -> Any:
    r"""
    Return the series of a sum, in `q` if it starts at a fractional power that its steps cannot make.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.guessing.reading import expanded
        sage: expanded(FermionicSum([[1/2]]), 3), expanded(FermionicSum([[1]], 0, 1/60), 3)
        (1 + t + O(t^3), q^(1/60)*(1 + q + q^2 + O(q^3)))
    """
    f = F.expand(prec)
    if not f:
        return F.q_expansion(prec)
    step = gcd(int(F.denominator()), *(int(e - f.valuation()) for e in f.exponents()))
    return f if f.valuation() % step == 0 else F.q_expansion(prec)
