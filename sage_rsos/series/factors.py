r"""
The factors of a fermionic sum
"""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.core.arguments import integer, rational, show
from sage_rsos.core.polynomials import ONE, Polynomial, gaussian, product, quotient, shifted
from sage_rsos.series import forms
from sage_rsos.storage import Stored


def _positive(value: Any, name: str) -> Any:
    r"""
    Return ``value`` as a positive rational number.

    EXAMPLES::

        sage: from sage_rsos.series.factors import _positive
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

        sage: from sage_rsos.series.factors import _frozen
        sage: _frozen([1, 0.5], "the length")
        (1, 1/2)
    """
    if forms.is_expression(form):
        return form
    if isinstance(form, forms.LISTS):
        return tuple(rational(c, "a coefficient") for c in form)
    return rational(form, name)


class Pochhammer(Stored):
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

    def _over(self, ring: Any) -> Pochhammer:
        r"""
        Return ``self`` with its length in ``ring``.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: from sage_rsos.series.forms import ring_of
            sage: Pochhammer([1, 1])._over(ring_of("m, n"))
            1 / (q)_(m + n)
        """
        if self._length is Infinity:
            return self
        length = forms.polynomial(self._length, ring, 1, "the length of a Pochhammer symbol")
        return Pochhammer(length, self._start, self._step, self._sign, self._power)

    def _forms(self) -> list[Any]:
        r"""
        Return the forms on which the value depends; they must be integers.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3)._forms(), Pochhammer(oo)._forms()
            ([3], [])
        """
        return [] if self._length is Infinity else [self._length]

    def _support(self) -> list[Any]:
        r"""
        Return forms that are non-negative wherever the factor is not zero.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3)._support()
            [3]
        """
        return self._forms()

    def _exponents(self) -> list[Any]:
        r"""
        Return the powers of `q` that the series variable must be able to express.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3, start=1/2)._exponents()
            [1/2, 1]
        """
        return [self._start, self._step]

    def _value(self, values: tuple[int, ...], denominator: int, prec: int | None) -> Polynomial:
        r"""
        Return the factor in `q^{1/denominator}` when its forms have these values.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3)._value((2,), 1, 5)
            3*t^4 + 2*t^3 + 2*t^2 + t + 1
        """
        if prec is None and (self._power < 0 or not values):
            raise ValueError(f"the factor {self} is an infinite series, so a precision must be given")
        start, step = int(self._start * denominator), int(self._step * denominator)
        stop = start + step * values[0] if values else prec
        result = base = ONE
        for exponent in range(start, min(bound for bound in (stop, prec) if bound is not None), step):
            term = shifted(base, exponent, prec)
            base = base - term if self._sign > 0 else base + term
        if prec is not None and self._power < 0:
            base = quotient(ONE, base, prec)
        for _ in range(abs(self._power)):
            result = product(result, base, prec)
        return result

    def _typeset(self, use_latex: bool) -> tuple[str, bool]:
        r"""
        Return the symbol, and whether it belongs in the numerator.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(oo, power=-2)._typeset(True)
            ('(q)_{\\infty}^{2}', False)
        """
        first = "-" * (self._sign < 0) + forms.q_power(self._start, use_latex)
        inside = first if first == "q" and self._step == 1 else f"{first}; {forms.q_power(self._step, use_latex)}"
        length = (
            (r"\infty" if use_latex else "oo") if self._length is Infinity else forms.typeset(self._length, use_latex)
        )
        index = f"{{{length}}}" if use_latex else length if length.isalnum() else f"({length})"
        return forms.q_power(abs(self._power), use_latex, f"({inside})_{index}"), self._power >= 0

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(oo, start=2, step=5)
            1 / (q^2; q^5)_oo
        """
        symbol, above = self._typeset(False)
        return symbol if above else forms.fraction([], [symbol], False)

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: latex(Pochhammer(oo, start=2, step=5))
            \frac{1}{(q^{2}; q^{5})_{\infty}}
        """
        symbol, above = self._typeset(True)
        return symbol if above else forms.fraction([], [symbol], True)


class GaussianBinomial(Stored):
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

    def _over(self, ring: Any) -> GaussianBinomial:
        r"""
        Return ``self`` with its entries in ``ring``.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: from sage_rsos.series.forms import ring_of
            sage: GaussianBinomial([1, 1], [0, 1])._over(ring_of("m, n"))
            [m + n, n]
        """
        top, bottom = (forms.polynomial(f, ring, 1, "an entry of a binomial") for f in self._forms())
        return GaussianBinomial(top, bottom, self._step, self._extended)

    def _forms(self) -> list[Any]:
        r"""
        Return the forms on which the value depends; they must be integers.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)._forms()
            [4, 2]
        """
        return [self._top, self._bottom]

    def _support(self) -> list[Any]:
        r"""
        Return forms that are non-negative wherever the factor is not zero.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 1)._support()
            [1, 3]
        """
        return [self._bottom, self._top - self._bottom + int(self._extended)]

    def _exponents(self) -> list[Any]:
        r"""
        Return the powers of `q` that the series variable must be able to express.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2, step=2)._exponents()
            [2]
        """
        return [self._step]

    def _value(self, values: tuple[int, ...], denominator: int, prec: int | None) -> Polynomial:
        r"""
        Return the factor in `q^{1/denominator}` at a point of its support.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)._value((4, 2), 1, None)
            t^4 + t^3 + 2*t^2 + t + 1
        """
        return gaussian(values[0], values[1], prec, int(self._step * denominator))

    def _typeset(self, use_latex: bool) -> tuple[str, bool]:
        r"""
        Return the symbol, and whether it belongs in the numerator.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)._typeset(False)
            ('[4, 2]', True)
        """
        top, bottom = (forms.typeset(form, use_latex) for form in self._forms())
        base = forms.q_power(self._step, use_latex)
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
        return self._typeset(False)[0]

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: latex(GaussianBinomial(4, 2))
            \begin{bmatrix} 4 \\ 2 \end{bmatrix}_{q}
        """
        return self._typeset(True)[0]
