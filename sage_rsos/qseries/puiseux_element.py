r"""
The elements of the ring of series with fractional powers of `q`

Sage's Puiseux series give wrong coefficients at fractional indices, lose fractional shifts, claim
precision that they lack and typeset as typewriter text. The subclass here keeps Sage's storage,
and computes with :mod:`sage_rsos.qseries.truncated`.
"""

from __future__ import annotations

import numbers
from functools import cached_property
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.puiseux_series_ring_element import PuiseuxSeries
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, RingElement, coercion_model, parent
from sage.structure.richcmp import op_EQ, op_NE, richcmp
from sage.symbolic.operators import add_vararg
from sage.symbolic.ring import SR

from sage_rsos.qseries.truncated import Truncated, added, coefficient_power, divided, multiplied, raised
from sage_rsos.storage import reduction
from sage_rsos.typesetting.formulas import series_text
from sage_rsos.util.arguments import integer, rational, show


def _with_inverse(base: Any, c: Any) -> Any:
    r"""
    Return a ring that holds ``base`` and the inverse of its element ``c``.

    EXAMPLES::

        sage: from sage_rsos.qseries.puiseux_element import _with_inverse
        sage: _with_inverse(ZZ, -1), _with_inverse(ZZ["z"], 2)
        (Integer Ring, Univariate Polynomial Ring in z over Rational Field)
    """
    if base(c).is_unit():
        return base
    return coercion_model.common_parent(base, QQ) if c in QQ else base.fraction_field()


def _from_symbolic(ring: Any, x: Expression) -> Any:
    r"""
    Return a symbolic sum of rational multiples of powers of ``q`` as an exact series.

    EXAMPLES::

        sage: from sage_rsos import puiseux_series
        sage: puiseux_series({0: 1}, 2) * SR.var("q")^(1/2)  # indirect doctest
        q^(1/2)*(1 + O(q^2))
    """
    q, terms = SR.symbol("q"), []
    x = x.expand()
    try:
        for part in x.operands() if x.operator() is add_vararg else [x]:
            c = QQ(part.subs({q: 1}))
            e = QQ(part.derivative(q).subs({q: 1}) / c) if c else QQ.zero()
            if not (part - c * q**e).is_trivial_zero():
                raise TypeError
            terms.append((e, c))
    except (TypeError, ValueError, ZeroDivisionError):
        raise TypeError(
            f"a symbolic operand must be a sum of rational multiples of powers of q, not {show(x)}"
        ) from None
    return ring.change_ring(ZZ if all(c in ZZ for _, c in terms) else QQ).from_terms(sorted(terms), Infinity)


def _from_fraction(f: Any, x: Any) -> Any:
    r"""
    Return a rational function of `q` as a series, to a precision that loses nothing beside the series ``f``.

    EXAMPLES::

        sage: from sage_rsos import puiseux_series
        sage: (puiseux_series({0: 1}, 40) + 1 / (1 - polygen(ZZ, "q"))).prec()  # indirect doctest
        40
    """
    above, below = (f.parent().zero() + part for part in (x.numerator(), x.denominator()))
    if above and f.prec() is not Infinity:
        known = max(f.precision_relative(), f.prec() - above.valuation() + below.valuation())
        above = above.add_bigoh(above.valuation() + known + 1)
    return above / below


def _in_one_ring(name: str) -> Any:
    r"""
    Return the inherited operator ``name``, after a step that brings both operands to one ring of this package.

    Sage would choose its own ring of Puiseux series if an operand came from there, and cannot divide by `z`.

    EXAMPLES::

        sage: from sage_rsos import puiseux_series
        sage: f = puiseux_series({1/2: 1}, 2)
        sage: PuiseuxSeriesRing(QQ, "q").gen() / f, f / polygen(ZZ, "z")  # indirect doctest
        (q^(1/2) + O(q^2), 1/z*q^(1/2) + O(q^2))
    """
    inherited = getattr(PuiseuxSeries, name)

    def operator(self: Any, other: Any) -> Any:
        ring = self.parent()
        if isinstance(other, Expression):
            try:
                other = _from_symbolic(ring, other)
            except TypeError:
                if name not in ("__eq__", "__ne__"):
                    raise
                return name == "__ne__"
        elif isinstance(other, FractionFieldElement) and ring.reads(other.parent()):
            other = _from_fraction(self, other)
        elif isinstance(other, PuiseuxSeries) and ring.reads(other.parent()) and not isinstance(other, QExpansion):
            other = ring.change_ring(other.base_ring())(other)
        elif name == "__truediv__" and isinstance(other, RingElement):
            self, other = coercion_model.canonical_coercion(self, other)
            if not isinstance(self, QExpansion):
                return self / other
        return inherited(self, other)

    return operator


class QExpansion(PuiseuxSeries):
    r"""
    A Puiseux series in `q` whose operations claim exactly the precision that they have.

    The methods ``q_expansion`` and the function :func:`~sage_rsos.to_puiseux` return these. They mix with
    Sage's polynomials and series in ``q``, in ``t`` `= q^{1/2}`, in ``t3`` `= q^{1/3}` and so on.
    Where exact data give a series without end, as in `1/(1 - q)`, 20 whole powers of `q` are computed;
    so too for a rational function on the left of ``+``, ``-`` or ``/``.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: f = SuperMinimalModel(1).q_expansion(1, 3, 2); f
        q^(17/240)*(1 + q^(1/2) + q + q^(3/2) + O(q^2))
        sage: f[17/240 + 1/2], f[1/2], f.add_bigoh(2/3)
        (1, 0, q^(17/240) + q^(137/240) + O(q^(2/3)))
        sage: f * (1 - polygen(QQ, "t"))
        q^(17/240)*(1 + O(q^2))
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
        elif base.base_ring() not in (ZZ, QQ) or base.variable_names() != ("z",):
            return super().__reduce__()
        elif isinstance(base, FractionField_generic):
            terms = tuple((e, (c.numerator(), c.denominator())) for e, c in self.terms())
        else:
            terms = tuple((e, c, Integer(z)) for e, form in self.terms() for z, c in form.dict().items())
        return reduction("puiseux_series", dict(terms=terms, prec=self.prec(), factored=self.parent().is_factored()))

    @cached_property
    def _data(self) -> Truncated:
        r"""
        Return the terms and the precision; Sage takes long to find them among the zeros that it stores.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/3: 2}, 1)._data
            Truncated(terms=[(1/3, 2)], prec=1)
        """
        u, index = self.laurent_part().valuation_zero_part().polynomial(), self.ramification_index()
        if not u:
            return Truncated([], self.prec())
        low = self.laurent_part().valuation()
        return Truncated([(QQ((low + n, index)), c) for n, c in sorted(u.dict().items())], self.prec())

    def _new(self, terms: Any, prec: Any, base: Any = None) -> QExpansion:
        r"""
        Return a series over the ring of ``self`` if that holds the coefficients, and else over ``base``.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({})._new([(1, 1/2)], 2, QQ).base_ring()
            Rational Field
        """
        ring = self.parent()
        if base is not None and base is not ring.base_ring() and not all(c in ring.base_ring() for _, c in terms):
            ring = ring.change_ring(base)
        return ring.from_terms(terms, prec)

    def terms(self) -> list[Any]:
        r"""
        Return the pairs (exponent, coefficient).

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/3: 2, 1: 5}).terms()
            [(1/3, 2), (1, 5)]
        """
        return list(self._data.terms)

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

        INPUT:

        - ``prec`` -- a rational number, or ``oo``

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

        INPUT:

        - ``r`` -- a rational number

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}, 5).truncate(1/2)
            1
        """
        return self.parent().from_terms(self.add_bigoh(r).terms(), Infinity)

    def shift(self, r: Any) -> QExpansion:
        r"""
        Return `q^r` times the series.

        INPUT:

        - ``r`` -- a rational number

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}, 5).shift(1/3)
            q^(1/3)*(1 + 2*q + O(q^5))
        """
        r = rational(r, "the shift")
        return self.parent().from_terms([(e + r, c) for e, c in self.terms()], self.prec() + r)

    def derivative(self, order: Any = 1) -> QExpansion:
        r"""
        Return the derivative with respect to `q`, or to a variable of the coefficients.

        INPUT:

        - ``order`` -- (default: 1) how many times to differentiate with respect to `q`; or a variable

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1/2: 1, 2: 1}, 3).derivative()
            1/2*q^(-1/2) + 2*q + O(q^2)
        """
        terms, prec = self._data
        if str(order) in map(str, self.base_ring().gens()) and str(order).isidentifier():
            return self._new([(e, c.derivative(self.base_ring()(str(order)))) for e, c in terms], prec)
        for _ in range(1 if str(order) == "q" else integer(order, "the order of a derivative", 0, 1000)):
            terms, prec = [(e - 1, e * c) for e, c in terms if e], prec - 1
        return self._new(terms, prec, coercion_model.common_parent(self.base_ring(), QQ))

    def laurent_series(self) -> Any:
        r"""
        Return the series as a Laurent series in ``q``, if its exponents are integers.

        A fractional precision is rounded down, since the next term may be a fractional power.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({-1: 1, 1: 2}, 5/2).laurent_series()
            q^-1 + 2*q + O(q^2)
        """
        terms, prec = self._data
        if any(e not in ZZ for e, _ in terms):
            raise ArithmeticError(f"the exponents must be integers, unlike those of {show(self)}")
        return self.add_bigoh(prec if prec is Infinity else QQ(prec).floor()).laurent_part()

    def power_series(self) -> Any:
        r"""
        Return the series as a power series in ``q``, if its exponents are natural numbers.

        The precision is that of :meth:`laurent_series`.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1, 1: 2}, 5/2).power_series()
            1 + 2*q + O(q^2)
        """
        if self._data.valuation() < 0:
            raise ArithmeticError(f"the exponents must be natural numbers, unlike those of {show(self)}")
        f = self.laurent_series()
        return f.parent().power_series_ring()(dict(zip(f.exponents(), f.coefficients()))).add_bigoh(f.prec())

    def __call__(self, x: Any = None, **values: Any) -> Any:
        r"""
        Return the series with ``x`` in place of `q`.

        At a number this is the value of the known terms. A series must start at a positive power
        of `q`, unless ``self`` is exact.

        INPUT:

        - ``x`` -- (optional) a number, or a polynomial or a series in a root of `q`
        - ``values`` -- keywords, as for :meth:`subs`

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: q = polygen(ZZ, "q")
            sage: puiseux_series({1/2: 1}, 2)(q^3), puiseux_series({1/2: 1})(4)
            (q^(3/2) + O(q^6), 2)
            sage: f = puiseux_series({0: 1, 1: 1, 2: 1}, 3)
            sage: f(-q), f(q + q^2)
            (1 - q + q^2 + O(q^3), 1 + q + 2*q^2 + O(q^3))
        """
        if x is None or values:
            return self.subs(None if x is None else {"q": x}, **values)
        if isinstance(x, Expression) and [str(name) for name in x.variables()] == ["q"]:
            x = _from_symbolic(self.parent(), x)
        if self.parent().reads(parent(x)):
            return self._composed(self.parent().zero() + x)
        if not isinstance(x, numbers.Number) and not (isinstance(x, Expression) and not x.variables()):
            if self.prec() is not Infinity:
                raise TypeError(f"only a number or a series in q can stand for q in a truncated series, not {show(x)}")
        elif x == 0 and self.prec() <= 0:
            raise ValueError(f"the value at 0 is not known: the precision is {self.prec()}")
        x = ZZ(x) if isinstance(x, int) else x
        return sum((c * x**e for e, c in self.terms()), self.base_ring().zero())

    def _composed(self, x: QExpansion) -> QExpansion:
        r"""
        Return the series at the series ``x``.

        The terms that are not known, from `q^p` on, start at `q^{pv}` if `v` is the valuation of ``x``.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 3/2)._composed(puiseux_series({2: 4, 3: 4}))
            2*q + q^2 + O(q^3)
        """
        (terms, known), v, root = self._data, x.valuation(), self._data.root()
        if known is not Infinity and (v <= 0 or (not x and known <= 0)):
            raise ValueError(f"what stands for q in a truncated series must start at a positive power, not {show(x)}")
        prec = Infinity if known is Infinity else known * v
        if not terms:
            return self._new([], prec)
        if x.prec() is Infinity and len(x.terms()) == 1:
            a, base = x.terms()[0][1], x.base_ring()
            larger = _with_inverse(base, a) if any(e < 0 for e, _ in terms) else base
            return (
                x.parent()
                .change_ring(larger)
                .from_terms([(e * v, c * coefficient_power(a, e)) for e, c in terms], prec)
            )
        low = terms[0][0]
        if x and known is not Infinity:
            x = x.add_bigoh(v + (known - low) * v)
        # Horner's rule for q^low * u(q^(1/root)).
        y, total, last = x ** QQ((1, root)), x.parent().zero(), terms[-1][0]
        for e, c in reversed(terms):
            total, last = total * y ** ((last - e) * root) + c, e
        return (total * x**low).add_bigoh(prec)

    def subs(self, in_dict: Any = None, **values: Any) -> Any:
        r"""
        Return the series with values in place of `q` and of the variables of the coefficients.

        INPUT:

        - ``in_dict`` -- (optional) a dictionary ``{variable: value}``
        - ``values`` -- the same as keywords. Only the value of ``q`` may involve `q`.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: f = FermionicSum([[1]], z=[1]).q_expansion(3)
            sage: f.subs(z=2), f.subs(z=-1, q=polygen(ZZ, "q")^2)
            (1 + 2*q + 2*q^2 + O(q^3), 1 - q^2 - q^4 + O(q^6))
        """
        values = {**{str(name): value for name, value in (in_dict or {}).items()}, **values}
        f, x, base = self, values.pop("q", None), self.base_ring()
        values = {name: value for name, value in values.items() if name in map(str, base.gens())}
        for name, value in values.items():
            if self.parent().reads(parent(value)):
                value = self.parent().zero() + value
                if value.prec() is Infinity and not any(value.exponents()):
                    values[name] = value[0]
                    continue
            elif not isinstance(value, Expression) or "q" not in map(str, value.variables()):
                continue
            raise ValueError(
                f"the precision is not known once {name} is {show(values[name])}; "
                f"substitute in the sum before you expand it, as in F({name}=q*{name})"
            )
        if values:
            terms = [(e, c.subs(**values)) for e, c in self.terms()]
            base = coercion_model.common_parent(base.base_ring(), *(c for _, c in terms))
            f = self.parent().change_ring(base).from_terms(terms, self.prec())
        return f if x is None else f(x)

    substitute = subs

    def __pow__(self, power: Any, modulus: Any = None) -> QExpansion:
        r"""
        Return a rational power. A fractional one needs a first coefficient that has a positive rational root.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1: 4, 2: 4}, 3)^(-1/2)
            q^(-1/2)*(1/2 - 1/4*q + O(q^2))
        """
        power, base = rational(power, "the power"), self.base_ring()
        if power < 0 and not self:
            raise ZeroDivisionError(f"cannot divide by {show(self)}, which has no known term")
        if self and (power < 0 or power not in ZZ):
            base = _with_inverse(_with_inverse(base, power.denominator()), self._data.terms[0][1])
        return self._new(*raised(self._data, power, base), base)

    def sqrt(self) -> QExpansion:
        r"""
        Return the square root whose first coefficient is positive.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1: 1, 2: 2}, 3).sqrt()
            q^(1/2)*(1 + q + O(q^2))
        """
        return self ** QQ((1, 2))

    def order(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Raise an error: Sage's Puiseux series have none of the methods that share this one.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}).order()
            Traceback (most recent call last):
            ...
            NotImplementedError: a Puiseux series has no order, and no test for primes or squares
        """
        raise NotImplementedError("a Puiseux series has no order, and no test for primes or squares")

    def abs(self) -> Any:
        r"""
        Raise the error by which Sage's matrices know that there is no absolute value.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}).abs()
            Traceback (most recent call last):
            ...
            TypeError: a Puiseux series has no absolute value
        """
        raise TypeError("a Puiseux series has no absolute value")

    additive_order = is_prime = is_square = multiplicative_order = order

    def _add_(self, other: Any) -> QExpansion:
        r"""
        Return the sum.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: 1 + puiseux_series({1/2: 1}, 2)
            1 + q^(1/2) + O(q^2)
        """
        return self._new(*added(self._data, Truncated(other.terms(), other.prec())))

    def _sub_(self, other: Any) -> QExpansion:
        r"""
        Return the difference.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) - puiseux_series({1/3: 1})
            -q^(1/3) + q^(1/2) + O(q^2)
        """
        return self._new(*added(self._data, Truncated([(e, -c) for e, c in other.terms()], other.prec())))

    def _mul_(self, other: Any) -> QExpansion:
        r"""
        Return the product.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) * puiseux_series({1/3: 1})
            q^(5/6)*(1 + O(q^(3/2)))
        """
        return self._new(*multiplied(self._data, Truncated(other.terms(), other.prec()), self.base_ring()))

    def _lmul_(self, c: Any) -> QExpansion:
        r"""
        Return the multiple by a coefficient.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) * 3, 0 * puiseux_series({1/2: 1}, 2)
            (3*q^(1/2) + O(q^2), 0)
        """
        return self._new([(e, c * b) for e, b in self.terms()], self.prec() if c else Infinity)

    _rmul_ = _lmul_

    def _div_(self, other: Any) -> QExpansion:
        r"""
        Return the quotient.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({1/2: 1}, 2) / puiseux_series({1/3: 1})
            q^(1/6)*(1 + O(q^(3/2)))
        """
        if not other:
            raise ZeroDivisionError(f"cannot divide by {show(other)}, which has no known term")
        divisor = Truncated(other.terms(), other.prec())
        base = _with_inverse(self.base_ring(), divisor.terms[0][1])
        return self._new(*divided(self._data, divisor, base), base)

    __add__, __radd__, __sub__, __rsub__ = map(_in_one_ring, ("__add__", "__radd__", "__sub__", "__rsub__"))
    __mul__, __rmul__, __eq__, __ne__ = map(_in_one_ring, ("__mul__", "__rmul__", "__eq__", "__ne__"))
    __truediv__, __rtruediv__ = map(_in_one_ring, ("__truediv__", "__rtruediv__"))

    def __hash__(self) -> int:
        r"""
        Return a hash of the terms, which for a constant is that of the number.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: hash(puiseux_series({0: 5})) == hash(5)
            True
        """
        terms = self.terms() or [(0, 0)]
        return hash(terms[0][1] if [e for e, _ in terms] == [0] else tuple(terms))

    def _acted_upon_(self, other: Any, self_on_left: bool) -> QExpansion | None:
        r"""
        Return the product with a rational function of `q`, which Sage would first cut off at 20 terms.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: (1 / (1 - polygen(QQ, "q")) * puiseux_series({0: 1}, 40)).prec()  # indirect doctest
            40
        """
        if isinstance(other, FractionFieldElement) and self.parent().reads(other.parent()):
            return self * other
        return None

    def _richcmp_(self, other: Any, op: int) -> Any:
        r"""
        Compare up to the lower precision, as power series do: the first coefficient that differs decides.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({0: 1}, 1/2) == puiseux_series({0: 1, 2/3: 1})
            True
        """
        differences = added(self._data, Truncated([(e, -c) for e, c in other.terms()], other.prec())).terms
        if op in (op_EQ, op_NE):
            return bool(differences) == (op == op_NE)
        return richcmp(differences[0][1] if differences else 0, 0, op)

    def _repr_(self) -> str:
        r"""
        Return the series as text.

        EXAMPLES::

            sage: from sage_rsos import puiseux_series
            sage: puiseux_series({-1/60: 1, 59/60: 1}, 119/60)
            q^(-1/60)*(1 + q + O(q^2))
        """
        return series_text(*self._data, self.parent().is_factored(), False)

    def _latex_(self) -> str:
        r"""
        Return the series as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: latex(SuperMinimalModel(1).q_expansion(1, 3, 1))
            q^{17/240} \left(1 + q^{1/2} + O(q)\right)
        """
        return series_text(*self._data, self.parent().is_factored(), True)
