r"""
The factors of a fermionic sum
"""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.qseries.polynomials import ONE, Polynomial, gaussian, product, quotient, shifted
from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.typesetting import fraction, q_power, typeset
from sage_rsos.storage import StoredValue
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.limits import check_cost


def _positive(value: Any, name: str) -> Any:
    r"""
    Return ``value`` as a positive rational number.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import _positive
        sage: _positive(0, "the step")
        Traceback (most recent call last):
        ...
        ValueError: the step must be positive, not 0
    """
    number = rational(value, name)
    if number <= 0:
        raise ValueError(f"{name} must be positive, not {show(value)}")
    return number


def _frozen(form: Any, name: str) -> Any:
    r"""
    Return a linear form in a shape that cannot be changed.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import _frozen
        sage: _frozen([1, 0.5], "the length")
        (1, 1/2)
    """
    if forms.is_expression(form):
        return form
    if isinstance(form, forms.LISTS):
        return tuple(rational(c, "a coefficient") for c in form)
    return rational(form, name)


class Pochhammer(StoredValue):
    r"""
    The factor `(\pm q^{start}; q^{step})_{length}^{power}` of a :class:`~sage_rsos.FermionicSum`.

    The defaults give the usual `1/(q)_{length}`. A term of the sum is left out
    unless the length is a non-negative integer.

    INPUT:

    - ``length`` -- a linear form in the summation variables, or ``oo``
    - ``start`` -- (default: ``step``) a positive rational, or 0 for `(-1; q)` in the numerator
    - ``step`` -- (default: 1) a positive rational
    - ``sign`` -- (default: 1) 1 or -1
    - ``power`` -- (default: -1) an integer

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: n = polygen(QQ, "n")
        sage: Pochhammer(2*n), Pochhammer(n, step=2), Pochhammer(n, start=1/2, sign=-1, power=1)
        (1 / (q)_(2*n), 1 / (q^2; q^2)_n, (-q^(1/2); q)_n)
    """

    def __init__(self, length: Any, start: Any = None, step: Any = 1, sign: Any = 1, power: Any = -1) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3, sign=2)
            Traceback (most recent call last):
            ...
            ValueError: the sign must be 1 or -1, not 2
        """
        self._length = Infinity if length is Infinity else _frozen(length, "the length")
        self._step = _positive(step, "the step")
        self._sign = integer(sign, "the sign", None)
        self._power = integer(power, "the power", -1000, 1000)
        if abs(self._sign) != 1:
            raise ValueError(f"the sign must be 1 or -1, not {show(sign)}")
        self._start = self._step if start is None else rational(start, "the start")
        if (self._start, self._sign) != (0, -1) or self._power < 0:
            _positive(self._start, "the start")

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3)._arguments()
            {'length': 3, 'power': -1, 'sign': 1, 'start': 1, 'step': 1}
        """
        return dict(length=self._length, start=self._start, step=self._step, sign=self._sign, power=self._power)

    def over(self, ring: Any) -> Pochhammer:
        r"""
        Return ``self`` with its length in ``ring``.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: Pochhammer([1, 1]).over(ring_of("m, n"))
            1 / (q)_(m + n)
        """
        if self._length is Infinity:
            return self
        length = forms.polynomial(self._length, ring, 1, "the length of a Pochhammer symbol")
        return Pochhammer(length, self._start, self._step, self._sign, self._power)

    def forms(self) -> list[Any]:
        r"""
        Return the forms on which the value depends; they must be integers.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3).forms(), Pochhammer(oo).forms()
            ([3], [])
        """
        return [] if self._length is Infinity else [self._length]

    def support(self) -> list[Any]:
        r"""
        Return forms that are non-negative wherever the factor is not zero.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3).support()
            [3]
        """
        return self.forms()

    def exponents(self) -> list[Any]:
        r"""
        Return the powers of `q` that the series variable must be able to express.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3, start=1/2).exponents()
            [1/2, 1]
        """
        return [self._start, self._step]

    def value(self, values: tuple[int, ...], denominator: int, prec: int | None) -> Polynomial:
        r"""
        Return the factor in `q^{1/denominator}` when its forms have these values.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3).value((2,), 1, 5)
            3*t^4 + 2*t^3 + 2*t^2 + t + 1
        """
        if prec is None and (self._power < 0 or not values):
            raise ValueError(f"the factor {self} is an infinite series, so a precision must be given")
        start, step = int(self._start * denominator), int(self._step * denominator)
        stop = start + step * values[0] if values else prec
        if prec is None:
            degree = self._power * values[0] * (2 * start + step * values[0]) // 2
            check_cost(f"the polynomial {self}", memory=degree * (32 + self._power * values[0] / 8))
        result = base = ONE
        for exponent in range(start, min(bound for bound in (stop, prec) if bound is not None), step):
            term = shifted(base, exponent, prec)
            base = base - term if self._sign > 0 else base + term
        if prec is not None and self._power < 0:
            base = quotient(ONE, base, prec)
        for _ in range(abs(self._power)):
            result = product(result, base, prec)
        return result

    def symbol(self, use_latex: bool) -> tuple[str, bool]:
        r"""
        Return the symbol, and whether it belongs in the numerator.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(oo, power=-2).symbol(True)
            ('(q)_{\\infty}^{2}', False)
        """
        first = "-" * (self._sign < 0) + q_power(self._start, use_latex)
        inside = first if first == "q" and self._step == 1 else f"{first}; {q_power(self._step, use_latex)}"
        length = (r"\infty" if use_latex else "oo") if self._length is Infinity else typeset(self._length, use_latex)
        index = f"{{{length}}}" if use_latex else length if length.isalnum() else f"({length})"
        return q_power(abs(self._power), use_latex, f"({inside})_{index}"), self._power >= 0

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(oo, start=2, step=5)
            1 / (q^2; q^5)_oo
        """
        symbol, above = self.symbol(False)
        return symbol if above else fraction([], [symbol], False)

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: latex(Pochhammer(oo, start=2, step=5))
            \frac{1}{(q^{2}; q^{5})_{\infty}}
        """
        symbol, above = self.symbol(True)
        return symbol if above else fraction([], [symbol], True)


class GaussianBinomial(StoredValue):
    r"""
    The factor `[top, bottom]` in `q^{step}` of a :class:`~sage_rsos.FermionicSum`.

    It is zero unless ``top`` and ``bottom`` are integers with `0 \le bottom \le top`.

    INPUT:

    - ``top``, ``bottom`` -- linear forms in the summation variables
    - ``step`` -- (default: 1) a positive rational
    - ``extended`` -- (default: ``False``) whether `[-1, 0] = 1`, as in the paper's ``vacuf``

    EXAMPLES::

        sage: from sage_rsos import GaussianBinomial
        sage: m, n = polygens(QQ, "m, n")
        sage: GaussianBinomial(m + n, n, step=2)
        [m + n, n]_(q^2)
    """

    def __init__(self, top: Any, bottom: Any, step: Any = 1, extended: bool = False) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2, step=-1)
            Traceback (most recent call last):
            ...
            ValueError: the step must be positive, not -1
        """
        self._top, self._bottom = _frozen(top, "the top"), _frozen(bottom, "the bottom")
        self._step, self._extended = _positive(step, "the step"), bool(extended)

    def _arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments that rebuild ``self``.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)._arguments()
            {'bottom': 2, 'extended': False, 'step': 1, 'top': 4}
        """
        return dict(top=self._top, bottom=self._bottom, step=self._step, extended=self._extended)

    def over(self, ring: Any) -> GaussianBinomial:
        r"""
        Return ``self`` with its entries in ``ring``.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: from sage_rsos.qseries.sums.forms import ring_of
            sage: GaussianBinomial([1, 1], [0, 1]).over(ring_of("m, n"))
            [m + n, n]
        """
        top, bottom = (forms.polynomial(f, ring, 1, "an entry of a binomial") for f in self.forms())
        return GaussianBinomial(top, bottom, self._step, self._extended)

    def forms(self) -> list[Any]:
        r"""
        Return the forms on which the value depends; they must be integers.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2).forms()
            [4, 2]
        """
        return [self._top, self._bottom]

    def support(self) -> list[Any]:
        r"""
        Return forms that are non-negative wherever the factor is not zero.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 1).support()
            [1, 3]
        """
        return [self._bottom, self._top - self._bottom + int(self._extended)]

    def exponents(self) -> list[Any]:
        r"""
        Return the powers of `q` that the series variable must be able to express.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2, step=2).exponents()
            [2]
        """
        return [self._step]

    def value(self, values: tuple[int, ...], denominator: int, prec: int | None) -> Polynomial:
        r"""
        Return the factor in `q^{1/denominator}` at a point of its support.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2).value((4, 2), 1, None)
            t^4 + t^3 + 2*t^2 + t + 1
        """
        return gaussian(values[0], values[1], prec, int(self._step * denominator))

    def symbol(self, use_latex: bool) -> tuple[str, bool]:
        r"""
        Return the symbol, and whether it belongs in the numerator.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2).symbol(False)
            ('[4, 2]', True)
        """
        top, bottom = (typeset(form, use_latex) for form in self.forms())
        base = q_power(self._step, use_latex)
        if use_latex:
            return rf"\begin{{bmatrix}} {top} \\ {bottom} \end{{bmatrix}}_{{{base}}}", True
        return f"[{top}, {bottom}]" + (f"_({base})" if self._step != 1 else ""), True

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)
            [4, 2]
        """
        return self.symbol(False)[0]

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: latex(GaussianBinomial(4, 2))
            \begin{bmatrix} 4 \\ 2 \end{bmatrix}_{q}
        """
        return self.symbol(True)[0]
