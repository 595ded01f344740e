r"""
Series with fractional powers of `q`

Sage's Puiseux series give wrong coefficients at fractional indices, lose
fractional shifts, round precisions down and typeset as typewriter text. The
subclass here mends that, and keeps the rest.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import lcm
from operator import add, mul, sub, truediv
from typing import Any

from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from sage_rsos.qseries.sums.forms import cleared
from sage_rsos.qseries.typesetting import q_power, typeset
from sage_rsos.storage import reduction
from sage_rsos.util.arguments import integer, rational, sequence, show
from sage_rsos.util.limits import MAX_PREC, check_cost


def _laurent(ring: Any, terms: Iterable[tuple[Any, Any]], prec: Any, index: int) -> Any:
    r"""
    Return the terms (exponent, coefficient) below ``prec`` as a Laurent series in `q^{1/index}`.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _laurent
        sage: _laurent(LaurentSeriesRing(ZZ, "q"), [(-1/2, 3)], 1, 2)
        3*q^-1 + O(q^2)
    """
    table = {int(e * index): c for e, c in terms if c and e < prec}
    low = min(table, default=0 if prec is Infinity else int(prec * index))
    check_cost("this Puiseux series", memory=32 * (max(table, default=low) - low))
    dense = [ring.base_ring().zero()] * (max(table, default=low - 1) - low + 1)
    for power, c in table.items():
        dense[power - low] = c
    return ring.element_class(
        ring, ring.power_series_ring()(dense, prec if prec is Infinity else int(prec * index) - low), low
    )


def _power(exponent: Any, use_latex: bool) -> str:
    r"""
    Return a power of `q`; in LaTeX a fraction keeps its slash, as papers print it.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux import _power
        sage: _power(1/2, True), _power(-1, False)
        ('q^{1/2}', 'q^-1')
    """
    if use_latex and exponent not in (0, 1):
        return f"q^{{{exponent}}}"
    return f"q^{exponent}" if exponent < 0 and exponent in ZZ else q_power(exponent, False)


class QExpansion(PuiseuxSeries):
    r"""
    A Puiseux series in `q` that indexes, truncates, shifts, compares and typesets correctly.

    The methods ``q_expansion`` and the function :func:`~sage_rsos.to_puiseux` return these.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: f = SuperMinimalModel(1).q_expansion(1, 3, 2); f
        q^(17/240)*(1 + q^(1/2) + q + q^(3/2) + O(q^2))
        sage: f[17/240 + 1/2], f[1/2], f.add_bigoh(2/3)
        (1, 0, q^(17/240) + q^(137/240) + O(q^(2/3)))
    """

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import puiseux_series
            sage: loads(dumps(puiseux_series({1/3: 2}, 1)))
            2*q^(1/3) + O(q)
        """
        base = self.base_ring()
        if base in (ZZ, QQ):
            terms = tuple(self.terms())
        elif base.variable_names() == ("z",) and base.base_ring() in (ZZ, QQ):
            terms = tuple((e, c, Integer(z)) for e, form in self.terms() for z, c in form.dict().items())
        else:
            return super().__reduce__()
        return reduction("puiseux_series", dict(terms=terms, prec=self.prec(), factored=self.parent().is_factored()))

    def terms(self) -> list[Any]:
        r"""
        Return the pairs (exponent, coefficient).

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/3: 2, 1: 5}).terms()
            [(1/3, 2), (1, 5)]
        """
        return list(zip(self.exponents(), self.coefficients()))

    def __getitem__(self, power: Any) -> Any:
        r"""
        Return the coefficient of a rational power below the precision, or the terms in a slice.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: f = puiseux_series({0: 1, 1: 2}, 3)
            sage: f[1/2], f[1], f[1/2:]
            (0, 2, 2*q + O(q^3))
            sage: f[3]
            Traceback (most recent call last):
            ...
            IndexError: the coefficient of q^(3) is not known: the precision is 3
        """
        if isinstance(power, slice):
            if power.step is not None:
                raise ValueError(f"a slice of a series takes no step, not {show(power.step)}")
            start = -Infinity if power.start is None else rational(power.start, "the start")
            kept = self.parent().from_terms([term for term in self.terms() if term[0] >= start], self.prec())
            return kept if power.stop is None else kept.add_bigoh(power.stop)
        power = rational(power, "the power")
        if power >= self.prec():
            raise IndexError(f"the coefficient of q^({power}) is not known: the precision is {self.prec()}")
        index = power * self.ramification_index()
        return self.laurent_part()[ZZ(index)] if index in ZZ else self.base_ring().zero()

    def add_bigoh(self, prec: Any) -> QExpansion:
        r"""
        Return the series to the rational precision ``prec``, if that is lower.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}).add_bigoh(3/2)
            1 + 2*q + O(q^(3/2))
        """
        if prec is Infinity or rational(prec, "the precision") >= self.prec():
            return self
        return self.parent().from_terms(self.terms(), rational(prec, "the precision"))

    O = add_bigoh  # noqa: E741

    def truncate(self, r: Any) -> QExpansion:
        r"""
        Return the exact sum of the terms below `q^r`.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}, 5).truncate(1/2)
            1
        """
        return self.parent().from_terms(self.add_bigoh(r).terms(), Infinity)

    def shift(self, r: Any) -> QExpansion:
        r"""
        Return `q^r` times the series.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}, 5).shift(1/3)
            q^(1/3)*(1 + 2*q + O(q^5))
        """
        r = rational(r, "the shift")
        return self.parent().from_terms([(e + r, c) for e, c in self.terms()], self.prec() + r)

    def __call__(self, x: Any) -> Any:
        r"""
        Return the series at a positive power of `q`, or the value of its terms at a number.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2)(polygen(ZZ, "q")^3), puiseux_series({1/2: 1})(4)
            (q^(3/2) + O(q^6), 2)
        """
        if not self.parent().has_coerce_map_from(parent(x)) or x in self.base_ring():
            return super().__call__(x)
        terms = self.parent()(x).terms()
        if len(terms) != 1 or terms[0][0] <= 0 or terms[0][1] != 1:
            raise ValueError(f"only a number or a positive power of q can stand for q, not {show(x)}")
        return self.parent().from_terms([(e * terms[0][0], c) for e, c in self.terms()], self.prec() * terms[0][0])

    def sqrt(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Raise an error: Sage's Puiseux series have none of the methods that share this one.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}).sqrt()
            Traceback (most recent call last):
            ...
            NotImplementedError: a Puiseux series has no root, order, size or primality; use a power series
        """
        raise NotImplementedError("a Puiseux series has no root, order, size or primality; use a power series")

    abs = additive_order = is_prime = is_square = multiplicative_order = order = sqrt

    def _combined(self, other: Any, operation: Callable[[Any, Any], Any]) -> QExpansion:
        r"""
        Return the result of an operation on the two series, written in one root of `q`.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}) + puiseux_series({}, 2/3)  # indirect doctest
            q^(1/2) + O(q^(2/3))
        """
        index, ring = lcm(self.ramification_index(), other.ramification_index()), self.parent().laurent_series_ring()
        result = operation(*(_laurent(ring, f.terms(), f.prec(), index) for f in (self, other)))
        return type(self)(self.parent(), result, index)

    def _add_(self, other: Any) -> QExpansion:
        r"""
        Return the sum.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: 1 + puiseux_series({1/2: 1}, 2)
            1 + q^(1/2) + O(q^2)
        """
        return self._combined(other, add)

    def _sub_(self, other: Any) -> QExpansion:
        r"""
        Return the difference.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) - puiseux_series({1/3: 1})
            -q^(1/3) + q^(1/2) + O(q^2)
        """
        return self._combined(other, sub)

    def _mul_(self, other: Any) -> QExpansion:
        r"""
        Return the product.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) * puiseux_series({1/3: 1})
            q^(5/6)*(1 + O(q^(3/2)))
        """
        return self._combined(other, mul)

    def _div_(self, other: Any) -> QExpansion:
        r"""
        Return the quotient.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) / puiseux_series({1/3: 1})
            q^(1/6)*(1 + O(q^(3/2)))
        """
        return self._combined(other, truediv)

    def _richcmp_(self, other: Any, op: int) -> Any:
        r"""
        Compare up to the lower precision, as power series do.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1}, 1/2) == puiseux_series({0: 1, 2/3: 1})
            True
        """
        if op in (op_EQ, op_NE):
            return (not self - other) == (op == op_EQ)
        return super()._richcmp_(other, op)

    def _typeset(self, use_latex: bool) -> str:
        r"""
        Return the series as text or as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/5: 1, 6/5: -2}, 11/5)._typeset(True)
            'q^{1/5} \\left(1 - 2 q + O(q^{2})\\right)'
        """
        terms, prec = self.terms(), self.prec()
        powers = [e for e, _ in terms] + [prec] * (prec is not Infinity)
        # A prefactor is a first power that the steps between the powers cannot make.
        unit = lcm(*(int((e - powers[0]).denominator()) for e in powers))
        first = (
            powers[0] if self.parent().is_factored() and terms and len(powers) > 1 and powers[0] * unit not in ZZ else 0
        )
        words = []
        for exponent, coefficient in terms:
            text, power = typeset(coefficient, use_latex), _power(exponent - first, use_latex)
            if power != "1" and (" + " in text or " - " in text):
                text = f"({text})"
            short = {"1": "", "-1": "-"}.get(text, text + (" " if use_latex else "*"))
            words.append(text if power == "1" else short + power)
        words += [f"O({_power(prec - first, use_latex)})"] if prec is not Infinity else []
        body = " + ".join(words).replace("+ -", "- ") or "0"
        if not first:
            return body
        return rf"{_power(first, True)} \left({body}\right)" if use_latex else f"{_power(first, False)}*({body})"

    def _repr_(self) -> str:
        r"""
        Return the series as text.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({-1/60: 1, 59/60: 1}, 119/60)
            q^(-1/60)*(1 + q + O(q^2))
        """
        return self._typeset(False)

    def _latex_(self) -> str:
        r"""
        Return the series as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: latex(SuperMinimalModel(1).q_expansion(1, 3, 1))
            q^{17/240} \left(1 + q^{1/2} + O(q)\right)
        """
        return self._typeset(True)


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

    def construction(self) -> Any:
        r"""
        Return the ring as a functor of its base, so that Sage can find a common ring for two series.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) + 1/2  # indirect doctest
            1/2 + q^(1/2) + O(q^2)
        """
        return _OverBase(self._factored), self.base_ring()

    def _coerce_map_from_(self, ring: Any) -> Any:
        r"""
        Return whether series in `q`, or coefficients, convert on their own.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}) * polygen(ZZ, "q")  # indirect doctest
            q^(3/2)
        """
        if self.base_ring().has_coerce_map_from(ring):
            return True
        try:
            return ring.variable_names() == ("q",) and self.base_ring().has_coerce_map_from(ring.base_ring())
        except (AttributeError, ValueError):
            return False

    def _element_constructor_(self, x: Any, e: int = 1, prec: Any = Infinity) -> QExpansion:
        r"""
        Return ``x`` in the ring, with its exponents over ``e``.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, True)(PuiseuxSeriesRing(ZZ, "q").gen()^(1/2), prec=1)
            q^(1/2) + O(q)
        """
        if isinstance(x, PuiseuxSeries):
            x, e = x.laurent_part(), x.ramification_index()
        return self.element_class(self, self.laurent_series_ring()(x), e).add_bigoh(prec)

    def from_terms(self, terms: Sequence[tuple[Any, Any]], prec: Any) -> QExpansion:
        r"""
        Return the series with these pairs (exponent, coefficient) and this precision.

        EXAMPLES::

            sage: from sage_rsos.qseries.puiseux import QExpansionRing
            sage: QExpansionRing(ZZ, False).from_terms([(1/2, 3)], 5/3)
            3*q^(1/2) + O(q^(5/3))
        """
        index = cleared([QQ(e) for e, _ in terms if e < prec] + ([] if prec is Infinity else [QQ(prec)]))[1]
        return self.element_class(self, _laurent(self.laurent_series_ring(), terms, prec, index), index)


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
        if "q" in map(str, getattr(base, "gens", tuple)()):  # Sage 9.5 would make the coefficients polynomials in q
            raise CoercionException(f"the coefficients cannot have the variable q, as those of {base} do")
        return QExpansionRing(base, self.factored)


def puiseux_series(terms: Any, prec: Any = Infinity, factored: bool = True) -> QExpansion:
    r"""
    Return the series in `q` with given rational powers and coefficients.

    INPUT:

    - ``terms`` -- a dictionary ``{exponent: coefficient}``, a list of such pairs, or a
      list of triples (exponent, coefficient, power of `z`)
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
    values = [rational(row[1], "a coefficient") for row in rows]
    base = ZZ if all(c in ZZ for c in values) else QQ
    if any(len(row) == 3 for row in rows):
        powers = [integer(sum(row[2:]), "a power of z", -MAX_PREC, MAX_PREC) for row in rows]
        base = (LaurentPolynomialRing if min(powers) < 0 else PolynomialRing)(base, "z")
        values = [base({power: c}) for c, power in zip(values, powers)]
    table: dict[Any, Any] = {}
    for row, c in zip(rows, values):
        exponent = rational(row[0], "an exponent")
        table[exponent] = table.get(exponent, 0) + base(c)
    prec = prec if prec is Infinity else rational(prec, "the precision")
    return QExpansionRing(base, factored).from_terms(list(table.items()), prec)


def q_expansion(f: Any, shift: Any, factored: bool = True) -> QExpansion:
    r"""
    Return `q^{shift} f`, where ``f`` is a power or Laurent series in ``q``, ``t``, ``t3``, ...

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.qseries.puiseux import q_expansion
        sage: q_expansion(SuperMinimalModel(1).character(prec=5), 1/7)
        q^(1/7)*(1 + q^(3/2) + q^2 + O(q^(5/2)))
    """
    name = f.parent().variable_names()
    if len(name) != 1 or not re.fullmatch(r"q|t([1-9]\d*)?", name[0]):
        raise ValueError(f"the variable must be q, or t for q^(1/2), not {', '.join(name)}")
    unit = QQ((1, 1 if name[0] == "q" else int(name[0][1:] or 2)))
    terms = [(e * unit + shift, c) for e, c in zip(f.exponents(), f.coefficients())]
    return QExpansionRing(f.base_ring(), factored).from_terms(
        terms, Infinity if f.prec() is Infinity else f.prec() * unit + shift
    )


def to_puiseux(f: Any, shift: Any = 0) -> QExpansion:
    r"""
    Return `q^{shift} f` as a Puiseux series in `q`, term by term.

    INPUT:

    - ``f`` -- a power or Laurent series in ``q``, or in ``t`` `= q^{1/2}`, ``t3`` `= q^{1/3}`, ...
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
    if not isinstance(f, (PowerSeries, LaurentSeries)):
        raise TypeError(f"to_puiseux needs a power series, not {show(f)}")
    return q_expansion(f, rational(shift, "the shift"), False)
