r"""
Series with fractional powers of `q`: their ring, and the ways to make one
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import lcm
from typing import Any

from sage.categories.pushout import ConstructionFunctor, pushout
from sage.categories.rings import Rings
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation
from sage.symbolic.ring import SR

from sage_rsos.qseries.puiseux_element import QExpansion
from sage_rsos.qseries.rings import root_named
from sage_rsos.util.arguments import integer, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC, check_cost

#: The elements that have ``exponents`` and ``coefficients``.
SERIES = (Polynomial, LaurentPolynomial, PowerSeries, LaurentSeries, PuiseuxSeries)
#: The bytes that Sage needs at its peak for each coefficient that it stores; 125 were measured with small ones.
_BYTES_A_STEP = 200


def _coefficient_ring(ring: Any) -> Any:
    r"""
    Return the ring of the coefficients if the elements of ``ring`` are series in a root of `q`, else ``None``.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _coefficient_ring
        sage: _coefficient_ring(QQ[["t"]]), _coefficient_ring(ZZ["q, z"]), _coefficient_ring(ZZ["z"])
        (Rational Field, Univariate Polynomial Ring in z over Integer Ring, None)
    """
    if isinstance(ring, FractionField_generic):
        base = _coefficient_ring(ring.ring())
        return None if base is None else base.fraction_field()
    if not isinstance(ring, Parent) or ring not in Rings() or not isinstance(ring.one(), (*SERIES, MPolynomial)):
        return None
    names = ring.variable_names()
    others = [name for name in names if not root_named(name)]
    if len(others) != len(names) - 1:
        return None
    if not others:
        return ring.base_ring()
    return PolynomialRing(ring.base_ring(), others) if isinstance(ring.one(), MPolynomial) else None


def _terms_and_precision(f: Any) -> tuple[list[tuple[Any, Any]], Any]:
    r"""
    Return the terms and the precision, in powers of `q`, of a polynomial or a series in a root of `q`.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _terms_and_precision
        sage: _terms_and_precision(ZZ[["t"]]([0, 5], 3))
        ([(1/2, 5)], 3/2)
    """
    if isinstance(f, QExpansion):
        return f.terms(), f.prec()
    name, root = next((name, root) for name in f.parent().variable_names() if (root := root_named(name)))
    if isinstance(f, MPolynomial):
        f = f.polynomial(f.parent()(name))
    exponents = [e[0] if hasattr(e, "__len__") else e for e in f.exponents()]
    prec = f.prec() if hasattr(f, "add_bigoh") and not isinstance(f, Polynomial) else Infinity
    terms = [(QQ(e) / root, c) for e, c in zip(exponents, f.coefficients())]
    return terms, prec if prec is Infinity else QQ(prec) / root


class QExpansionRing(PuiseuxSeriesRing):
    r"""
    The Puiseux series in `q` over ``base``; they print a prefactor if ``factored``.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import QExpansionRing
        sage: QExpansionRing(ZZ, True)
        Puiseux Series Ring in q over Integer Ring
    """

    Element = QExpansion

    @staticmethod
    def __classcall__(cls: Any, base: Any, factored: bool) -> QExpansionRing:
        r"""
        Keep these arguments, where Sage's class would make a Laurent ring of them.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True) is QExpansionRing(ZZ, True)
            True
        """
        return UniqueRepresentation.__classcall__(cls, base, bool(factored))

    def __init__(self, base: Any, factored: bool) -> None:
        r"""
        Initialize the ring.

        TESTS::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True).gen()
            q
        """
        self._factored = factored
        super().__init__(LaurentSeriesRing(base, "q"))

    def is_factored(self) -> bool:
        r"""
        Return whether the elements print a prefactor.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True).is_factored()
            True
        """
        return self._factored

    def change_ring(self, R: Any) -> QExpansionRing:
        r"""
        Return the ring over ``R``.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: (puiseux_series({1/2: 1}, 2) / 2)[1/2]  # indirect doctest
            1/2
        """
        return _OverBase(self._factored)(R)

    base_extend = change_ring

    def fraction_field(self) -> QExpansionRing:
        r"""
        Return the ring over the fraction field of the coefficients.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True).fraction_field() is QExpansionRing(QQ, True)
            True
        """
        return self.change_ring(self.base_ring().fraction_field())

    def construction(self) -> Any:
        r"""
        Return the ring as a functor of its base, so that Sage can find a common ring for two series.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) + 1/2  # indirect doctest
            1/2 + q^(1/2) + O(q^2)
        """
        return _OverBase(self._factored), self.base_ring()

    def reads(self, ring: Any) -> bool:
        r"""
        Return whether the elements of ``ring`` are read as series in a root of `q`, and not as coefficients.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True).reads(ZZ["t"]), QExpansionRing(ZZ["t"], True).reads(ZZ["t"])
            (True, False)
        """
        return _coefficient_ring(ring) is not None and not self.base_ring().has_coerce_map_from(ring)

    def _pushout_(self, ring: Any) -> QExpansionRing | None:
        r"""
        Return the ring for these series and those of ``ring``, if they are series in a root of `q`.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}) + polygen(QQ, "t3") / 2  # indirect doctest
            1/2*q^(1/3) + q^(1/2)
        """
        return self.change_ring(pushout(self.base_ring(), _coefficient_ring(ring))) if self.reads(ring) else None

    def _coerce_map_from_(self, ring: Any) -> Any:
        r"""
        Return whether series in a root of `q`, or coefficients, convert on their own.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}) * polygen(ZZ, "q")  # indirect doctest
            q^(3/2)
        """
        return self.base_ring().has_coerce_map_from(_coefficient_ring(ring) if self.reads(ring) else ring)

    def _element_constructor_(self, x: Any, e: int = 1, prec: Any = Infinity) -> QExpansion:
        r"""
        Return ``x`` in the ring, with its exponents over ``e``.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True)(PuiseuxSeriesRing(ZZ, "q").gen()^(1/2), prec=1)
            q^(1/2) + O(q)
        """
        if not self.reads(parent(x)):
            x = self.laurent_series_ring()(x)
        elif isinstance(x.parent(), FractionField_generic):
            x = self(x.numerator()) / self(x.denominator())
        terms, known = _terms_and_precision(x)
        return self.from_terms([(power / e, c) for power, c in terms], known / e).add_bigoh(prec)

    def from_terms(self, terms: Sequence[tuple[Any, Any]], prec: Any) -> QExpansion:
        r"""
        Return the series with these pairs (exponent, coefficient) and this precision; equal exponents add up.

        Every series is built here. Sage stores a coefficient for each multiple of `1/d` between the first
        and the last term, where `d` is the common denominator, so this is where one too large is refused.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, False).from_terms([(1/2, 3)], 5/3)
            3*q^(1/2) + O(q^(5/3))
        """
        base, ring = self.base_ring(), self.laurent_series_ring()
        totals: dict[Any, Any] = {}
        for power, c in terms:
            e = QQ(power)
            totals[e] = totals[e] + c if e in totals else c
        terms = [(e, base(c)) for e, c in totals.items() if c and e < prec]
        powers = [e for e, _ in terms]
        if prec is not Infinity:
            powers.append(QQ(prec))
        index = lcm(*(int(e.denominator()) for e in powers))
        if max([index, *(abs(e) * index for e in powers)]) >= 2**31:
            raise ValueError(
                f"the limit is 2^31 for the common denominator of the exponents and for their numerators, "
                f"and this series has {show(max(powers, key=abs))} and the denominator {show(index)}"
            )
        low = int(min(powers, default=0) * index)
        table = {int(e * index) - low: c for e, c in terms}
        try:
            check_cost(f"a Puiseux series in steps of q^(1/{index})", memory=_BYTES_A_STEP * max(table, default=0))
        except ValueError as error:
            raise ValueError(f"{error}. A model's character gives the coefficients without the prefactor") from None
        polynomial = ring.polynomial_ring()(table)
        series = ring.power_series_ring()(polynomial, prec if prec is Infinity else int(prec * index) - low)
        return self.element_class(self, ring.element_class(ring, series, low), index)


class _OverBase(ConstructionFunctor):
    r"""
    The functor from a ring to its series in `q`.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _OverBase
        sage: _OverBase(True)(QQ)
        Puiseux Series Ring in q over Rational Field
    """

    rank = 12

    def __init__(self, factored: bool) -> None:
        r"""
        Remember how the elements print.

        TESTS::

            sage: from sage_rsos.qseries.puiseux import _OverBase
            sage: _OverBase(True).factored
            True
        """
        self.factored = factored
        super().__init__(Rings(), Rings())

    def _apply_functor(self, base: Any) -> QExpansionRing:
        r"""
        Return the series over ``base``.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import _OverBase
            sage: _OverBase(False)._apply_functor(ZZ)
            Puiseux Series Ring in q over Integer Ring
        """
        if base is SR:
            raise CoercionException("the coefficients cannot be symbolic")
        if "q" in map(str, getattr(base, "gens", tuple)()):  # Sage 9.5 would make the coefficients polynomials in q
            raise CoercionException(f"the coefficients cannot have the variable q, as those of {base} do")
        return QExpansionRing(base, self.factored)


def _coefficients(rows: list[list[Any]]) -> tuple[Any, list[Any]]:
    r"""
    Return the least ring for the coefficients of the terms of :func:`puiseux_series`, and the coefficients.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _coefficients
        sage: _coefficients([[0, 2], [1, 3, 2]])
        (Univariate Polynomial Ring in z over Integer Ring, [2, 3*z^2])
    """
    if rows and all(len(row) == 2 and isinstance(row[1], tuple) and len(row[1]) == 2 for row in rows):
        ring = PolynomialRing(QQ, "z")
        return ring.fraction_field(), [ring(above) / ring(below) for _, (above, below) in rows]
    if polynomials := [row[1] for row in rows if isinstance(row[1], (*SERIES, MPolynomial))]:
        raise TypeError(
            f"a coefficient must be a number, not {show(polynomials[0])}; "
            "give triples (exponent, coefficient, power of z)"
        )
    values = [rational(row[1], "a coefficient") for row in rows]
    base = ZZ if all(c in ZZ for c in values) else QQ
    if all(len(row) == 2 for row in rows):
        return base, values
    powers = [integer(sum(row[2:]), "a power of z", -MAX_PREC, MAX_PREC) for row in rows]
    base = (LaurentPolynomialRing if min(powers) < 0 else PolynomialRing)(base, "z")
    return base, [base({power: c}) for c, power in zip(values, powers)]


def puiseux_series(terms: Any, prec: Any = Infinity, factored: bool = True) -> QExpansion:
    r"""
    Return the series in `q` with given rational powers and coefficients.

    INPUT:

    - ``terms`` -- a dictionary ``{exponent: coefficient}``, a list of such pairs, or a
      list of triples (exponent, coefficient, power of `z`). For rational functions of `z`, give
      every coefficient as a tuple (numerator, denominator).
    - ``prec`` -- (default: ``oo``) the precision, a rational number
    - ``factored`` -- (default: ``True``) whether to print a prefactor

    EXAMPLES::

        sage: from sage_rsos import puiseux_series
        sage: puiseux_series({1/24: 1, 25/24: -1}, 49/24)
        q^(1/24)*(1 - q + O(q^2))
    """
    rows = [
        sequence(term, "a term")
        for term in (terms.items() if isinstance(terms, Mapping) else sequence(terms, "the terms"))
    ]
    if any(len(row) not in (2, 3) for row in rows):
        raise ValueError(f"a term must be (exponent, coefficient) and perhaps a power of z, not one of {show(terms)}")
    base, values = _coefficients(rows)
    pairs = [(rational(row[0], "an exponent"), base(c)) for row, c in zip(rows, values)]
    prec = prec if prec is Infinity else rational(prec, "the precision")
    return QExpansionRing(base, factored).from_terms(pairs, prec)


def q_expansion(f: Any, shift: Any, factored: bool = True) -> QExpansion:
    r"""
    Return `q^{shift} f`, where ``f`` is a power or Laurent series in ``q``, ``t``, ``t3``, ...

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.qseries.puiseux import q_expansion
        sage: q_expansion(SuperMinimalModel(1).character(prec=5), 1/7)
        q^(1/7)*(1 + q^(3/2) + q^2 + O(q^(5/2)))
    """
    names = f.parent().variable_names()
    if len(names) != 1 or not root_named(names[0]):
        raise ValueError(f"the variable must be q, or t for q^(1/2), not {', '.join(names)}")
    terms, prec = _terms_and_precision(f)
    return QExpansionRing(f.base_ring(), factored).from_terms([(e + shift, c) for e, c in terms], prec + shift)


def to_puiseux(f: Any, shift: Any = 0) -> QExpansion:
    r"""
    Return `q^{shift} f` as a Puiseux series in `q`, term by term.

    INPUT:

    - ``f`` -- a polynomial or a series in ``q``, or in ``t`` `= q^{1/2}`, ``t3`` `= q^{1/3}`, ...
    - ``shift`` -- (default: 0) a rational number

    A model's or a sum's ``q_expansion`` finds the shift itself, and prints it as a prefactor.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel, to_puiseux
        sage: m = SuperMinimalModel(1)
        sage: to_puiseux(m.character(prec=8))
        1 + q^(3/2) + q^2 + q^(5/2) + q^3 + 2*q^(7/2) + O(q^4)
        sage: to_puiseux(m.character(prec=5), -m.central_charge()/24)
        q^(-7/240) + q^(353/240) + q^(473/240) + O(q^(593/240))
    """
    if not isinstance(f, SERIES):
        raise TypeError(f"to_puiseux needs a power series or a polynomial, not {show(f)}")
    return q_expansion(f, rational(shift, "the shift"), False)
