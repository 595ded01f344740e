r"""
Arithmetic on series with rational exponents

A series here is its terms and its precision. One with a term is `q^v u(q^{1/d})`, where `v` is its
valuation and `u` a polynomial. Products, quotients and powers are computed on `u`, so that
a prefactor such as `q^{-1/60}` costs nothing. Each function states the precision of its result.
"""

from __future__ import annotations

from math import lcm
from typing import Any, NamedTuple

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rsos.util.arguments import show
from sage_rsos.util.limits import check_cost

#: How many whole powers of `q` are computed of a series without end, when the data are exact. It is Sage's default.
DEFAULT_PREC = 20


class Truncated(NamedTuple):
    r"""
    The pairs (exponent, nonzero coefficient) of a series in increasing order, and its precision.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated
        sage: Truncated([(1/2, 3)], 2).prec
        2
    """

    terms: list[tuple[Any, Any]]
    prec: Any

    def valuation(self) -> Any:
        r"""
        Return the first exponent, or the precision if no term is known.

        EXAMPLES::

            sage: from sage_rsos.qseries.truncated import Truncated
            sage: Truncated([(1/2, 3)], 2).valuation(), Truncated([], 2).valuation()
            (1/2, 2)
        """
        return self.terms[0][0] if self.terms else self.prec

    def known(self) -> Any:
        r"""
        Return the relative precision: how far past its valuation the series is known.

        EXAMPLES::

            sage: from sage_rsos.qseries.truncated import Truncated
            sage: Truncated([(1/2, 3)], 2).known()
            3/2
        """
        return Infinity if self.prec is Infinity else self.prec - self.valuation()

    def root(self) -> int:
        r"""
        Return the least `d` for which the exponents differ by multiples of `1/d`.

        EXAMPLES::

            sage: from sage_rsos.qseries.truncated import Truncated
            sage: Truncated([(1/3, 1), (5/6, 1)], 2).root()
            2
        """
        return lcm(*(int(QQ(e - self.terms[0][0]).denominator()) for e, _ in self.terms))


def _polynomial(f: Truncated, base: Any, root: int, known: Any) -> Any:
    r"""
    Return the `u` for which `f = q^v u(q^{1/root})` to the relative precision ``known``.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated, _polynomial
        sage: _polynomial(Truncated([(1/3, 1), (5/6, 2)], 2), ZZ, 4, oo)
        2*x^2 + 1
    """
    low = f.valuation()
    table = {int((e - low) * root): base(c) for e, c in f.terms if e - low < known}
    check_cost(f"a series in steps of q^(1/{root})", memory=200 * max(table, default=0))
    return PolynomialRing(base, "x")(table)


def _size(known: Any, root: int) -> int:
    r"""
    Return how many multiples of ``1/root``, from 0 on, lie below ``known``.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import _size
        sage: _size(5/4, 2)
        3
    """
    size = int(QQ(known * root).ceil())
    check_cost(f"a series in steps of q^(1/{root})", memory=400 * size)
    return size


def _series(u: Any, root: int, valuation: Any, known: Any) -> Truncated:
    r"""
    Return `q^{valuation} u(q^{1/root})`, to the relative precision ``known``.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import _series
        sage: _series(1 + 2*polygen(ZZ), 2, 1/3, 1)
        Truncated(terms=[(1/3, 1), (5/6, 2)], prec=4/3)
    """
    terms = [(valuation + QQ((n, root)), c) for n, c in enumerate(u.list()) if c and n < known * root]
    return Truncated(terms, valuation + known)


def added(f: Truncated, g: Truncated) -> Truncated:
    r"""
    Return `f + g`, to the lower of the two precisions.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated, added
        sage: added(Truncated([(0, 1), (2, 1)], 3), Truncated([(1/2, 5)], 2))
        Truncated(terms=[(0, 1), (1/2, 5)], prec=2)
    """
    table, prec = dict(f.terms), min(f.prec, g.prec)
    for e, c in g.terms:
        table[e] = table.get(e, 0) + c
    return Truncated([(e, table[e]) for e in sorted(table) if table[e] and e < prec], prec)


def multiplied(f: Truncated, g: Truncated, base: Any) -> Truncated:
    r"""
    Return `fg` over the ring ``base``, to the lower of the two relative precisions.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated, multiplied
        sage: multiplied(Truncated([(0, 1), (2, 1)], 3), Truncated([(1/2, 5)], 2), ZZ)
        Truncated(terms=[(1/2, 5)], prec=2)
    """
    valuation, known = f.valuation() + g.valuation(), min(f.known(), g.known())
    if not f.terms or not g.terms:
        return Truncated([], valuation)
    root = lcm(f.root(), g.root())
    return _series(_polynomial(f, base, root, known) * _polynomial(g, base, root, known), root, valuation, known)


def divided(f: Truncated, g: Truncated, base: Any) -> Truncated:
    r"""
    Return `f/g`, to the lower of the two relative precisions.

    The first coefficient of `g` must be a unit of ``base``. A quotient of exact series is exact if it ends.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated, divided
        sage: divided(Truncated([(0, 1)], 2), Truncated([(0, 2), (1, -1)], oo), QQ)
        Truncated(terms=[(0, 1/2), (1, 1/4)], prec=2)
    """
    valuation, known = f.valuation() - g.valuation(), min(f.known(), g.known())
    if not f.terms:
        return Truncated([], valuation)
    root = lcm(f.root(), g.root())
    above, below = _polynomial(f, base, root, known), _polynomial(g, base, root, known)
    if known is Infinity:
        size = max(1, above.degree() - below.degree() + 1)
        quotient = above.multiplication_trunc(below.inverse_series_trunc(size), size)
        if quotient * below == above:
            return _series(quotient, root, valuation, Infinity)
        known = DEFAULT_PREC
    size = _size(known, root)
    return _series(above.multiplication_trunc(below.inverse_series_trunc(size), size), root, valuation, known)


def coefficient_power(c: Any, power: Any) -> Any:
    r"""
    Return a rational power of a coefficient. A root is taken only of a positive rational number, and must be one.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import coefficient_power
        sage: coefficient_power(4, -3/2)
        1/8
        sage: coefficient_power(-1, 1/2)
        Traceback (most recent call last):
        ...
        ValueError: a fractional power needs a positive coefficient with a rational root, not (-1)^(1/2)
    """
    if c == 1:
        return c
    if c in QQ and c != -1:
        check_cost(f"the power {show(power)} of a coefficient", memory=abs(power) * QQ(c).height().nbits())
    if power in ZZ:
        return c ** ZZ(power)
    if c not in QQ or QQ(c) < 0 or not QQ(c).is_nth_power(power.denominator()):
        raise ValueError(
            f"a fractional power needs a positive coefficient with a rational root, not ({show(c)})^({show(power)})"
        )
    return QQ(c).nth_root(power.denominator()) ** power.numerator()


def raised(f: Truncated, power: Any, base: Any) -> Truncated:
    r"""
    Return a rational power of `f`, to the relative precision of `f`.

    For a negative power the first coefficient must be a unit of ``base``, and for a fractional one every integer.

    EXAMPLES::

        sage: from sage_rsos.qseries.truncated import Truncated, raised
        sage: raised(Truncated([(1, 4), (2, 4)], 3), 1/2, QQ)
        Truncated(terms=[(1/2, 2), (3/2, 1)], prec=5/2)
    """
    if power == 0:
        return Truncated([(QQ.zero(), base.one())], Infinity)
    valuation, known, root = f.valuation() * power, f.known(), f.root()
    if not f.terms:
        return Truncated([], valuation)
    first = base(f.terms[0][1])
    if len(f.terms) == 1:
        return Truncated([(valuation, coefficient_power(first, power))], valuation + known)
    u = _polynomial(f, base, root, known)
    if power in ZZ and power > 0:
        size = _size(min(known, QQ((u.degree() * power + 1, root))), root)
        # Each coefficient has up to about `power` bits, unless the series is cut off first.
        check_cost(f"the power {show(power)} of a series", memory=size * min(power, size * ZZ(power).nbits()))
        return _series(u.power_trunc(ZZ(power), size), root, valuation, known)
    if known is Infinity:
        known = DEFAULT_PREC
    size, scale = _size(known, root), base(coefficient_power(first, power))
    u *= first.inverse_of_unit()
    if power not in ZZ and base is QQ:  # FLINT's exponential is the quickest way to a root, and knows only this ring
        exponent = power * u._log_series(size)  # noqa: SLF001
        return _series(scale * exponent._exp_series(size), root, valuation, known)
    if power not in ZZ:
        u = u._nth_root_series(power.denominator(), size)  # noqa: SLF001
    if power < 0:
        u = u.inverse_series_trunc(size)
    return _series(scale * u.power_trunc(abs(power.numerator()), size), root, valuation, known)
