r"""
The factors of a fermionic sum
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.forms import Affine, as_polynomial, is_expression
from sage_rsos.qseries.sums.plain import Binomial, Symbol
from sage_rsos.qseries.typesetting import fraction, q_power, typeset
from sage_rsos.storage import StoredValue
from sage_rsos.util.arguments import integer, rational, show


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


def _unit(value: Any, name: str) -> int:
    r"""
    Return ``value`` as 1 or -1.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import _unit
        sage: _unit(2, "the sign")
        Traceback (most recent call last):
        ...
        ValueError: the sign must be 1 or -1, not 2
    """
    if integer(value, name, None) not in (1, -1):
        raise ValueError(f"{name} must be 1 or -1, not {show(value)}")
    return int(value)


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
    The factor `(\pm z^c q^{start}; \pm q^{step})_{length}^{power}` of a :class:`~sage_rsos.FermionicSum`.

    The defaults give the usual `1/(q)_{length}`. A term of the sum is left out
    unless the length is an integer, and also if it is negative, unless ``extended``.

    INPUT:

    - ``length`` -- a linear form in the summation variables, or ``oo``
    - ``start`` -- (default: ``step``) a rational number of any sign, or a linear form
    - ``step`` -- (default: 1) a positive rational
    - ``sign`` -- (default: 1) 1 or -1, the sign of the first argument
    - ``power`` -- (default: -1) an integer
    - ``extended`` -- (default: ``False``) whether a negative length has the
      standard meaning `(a; q)_{-n} = 1/(aq^{-n}; q)_n`
    - ``base_sign`` -- (default: 1) -1 for the base `-q^{step}`
    - ``z`` -- (default: 0) the integer `c`

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: n = polygen(QQ, "n")
        sage: Pochhammer(2*n), Pochhammer(n, step=2), Pochhammer(n, start=1/2, sign=-1, power=1)
        (1 / (q)_(2*n), 1 / (q^2; q^2)_n, (-q^(1/2); q)_n)
        sage: Pochhammer(n, start=n + 1, power=1), Pochhammer(1, start=n, sign=-1)
        ((q^(n + 1); q)_n, 1 / (1 + q^n))
        sage: Pochhammer(oo, sign=-1, base_sign=-1, z=2)
        1 / (-z^2*q; -q)_oo
    """

    def __init__(
        self,
        length: Any,
        start: Any = None,
        step: Any = 1,
        sign: Any = 1,
        power: Any = -1,
        *,
        extended: bool = False,
        base_sign: Any = 1,
        z: Any = 0,
    ) -> None:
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
        self._step, self._sign = _positive(step, "the step"), _unit(sign, "the sign")
        self._power = integer(power, "the power", -1000, 1000)
        self._start = self._step if start is None else _frozen(start, "the start")
        self._extras = dict(
            extended=bool(extended),
            base_sign=_unit(base_sign, "the sign of the base"),
            z=integer(z, "the power of z", -1000, 1000),
        )
        if extended and z:
            raise ValueError(f"a symbol in z cannot be extended to negative lengths, so z must be 0, not {show(z)}")

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3).arguments()
            {'length': 3, 'power': -1, 'sign': 1, 'start': 1, 'step': 1}
        """
        extras = {key: value for (key, value), usual in zip(self._extras.items(), (False, 1, 0)) if value != usual}
        return dict(
            length=self._length, start=self._start, step=self._step, sign=self._sign, power=self._power, **extras
        )

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(oo, start=2, step=5)
            1 / (q^2; q^5)_oo
        """
        return product_text([self], [], False)

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: latex(Pochhammer(oo, start=2, step=5))
            \frac{1}{(q^{2}; q^{5})_{\infty}}
        """
        return product_text([self], [], True)


class GaussianBinomial(StoredValue):
    r"""
    The factor `[top, bottom]` in `q^{step}` of a :class:`~sage_rsos.FermionicSum`.

    It is zero unless ``top`` and ``bottom`` are integers with `0 \le bottom \le top`.

    INPUT:

    - ``top``, ``bottom`` -- linear forms in the summation variables
    - ``step`` -- (default: 1) a positive rational
    - ``extended`` -- (default: ``False``) whether `[-1, 0] = 1`, as in the paper's equation (25)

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

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2).arguments()
            {'bottom': 2, 'extended': False, 'step': 1, 'top': 4}
        """
        return dict(top=self._top, bottom=self._bottom, step=self._step, extended=self._extended)

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: GaussianBinomial(4, 2)
            [4, 2]
        """
        return product_text([self], [], False)

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial
            sage: latex(GaussianBinomial(4, 2))
            \begin{bmatrix} 4 \\ 2 \end{bmatrix}_{q}
        """
        return product_text([self], [], True)


def plain_factor(factor: Any, read: Callable[[Any, str], Affine]) -> Symbol | Binomial:
    r"""
    Return a factor as plain data; ``read`` turns a form and its name into an affine form.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.qseries.sums.factors import plain_factor
        sage: from sage_rsos.qseries.sums.forms import affine
        sage: plain_factor(Pochhammer([2]), lambda form, name: affine(form, ("n",), name))[:3]
        ((0, 2), (1, 0), 1)
    """
    if not isinstance(factor, (Pochhammer, GaussianBinomial)):
        raise TypeError(f"a factor must be a Pochhammer or a GaussianBinomial, not {show(factor)}")
    given = {**factor.arguments()}
    given["step"] = forms.number(given["step"])
    if isinstance(factor, GaussianBinomial):
        return Binomial(**{**given, **{key: read(given[key], "an entry of a binomial") for key in ("top", "bottom")}})
    given["length"] = (
        None if given["length"] is Infinity else read(given["length"], "the length of a Pochhammer symbol")
    )
    return Symbol(**{**given, "start": read(given["start"], "the start of a Pochhammer symbol")})


def public_factor(factor: Symbol | Binomial, ring: Any) -> Pochhammer | GaussianBinomial:
    r"""
    Undo :func:`plain_factor`, with the forms in ``ring``.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import public_factor
        sage: from sage_rsos.qseries.sums.forms import ring_of
        sage: from sage_rsos.qseries.sums.plain import Binomial
        sage: public_factor(Binomial((4, 0), (0, 1), 1), ring_of("n"))
        [4, n]
    """
    if isinstance(factor, Binomial):
        return GaussianBinomial(as_polynomial(factor.top, ring), as_polynomial(factor.bottom, ring), *factor[2:])
    length = Infinity if factor.length is None else as_polynomial(factor.length, ring)
    start = as_polynomial(factor.start, ring) if any(factor.start[1:]) else factor.start[0]
    return Pochhammer(**{**factor._asdict(), "length": length, "start": start})


def _symbol_text(given: dict[str, Any], use_latex: bool) -> str:
    r"""
    Return a Pochhammer symbol with the size of its power, from its arguments.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.qseries.sums.factors import _symbol_text
        sage: _symbol_text(Pochhammer(oo, power=-2).arguments(), True)
        '(q)_{\\infty}^{2}'
    """
    powers = [q_power(given.get("z", 0), use_latex, "z"), q_power(given["start"], use_latex)]
    first = (" " if use_latex else "*").join([power for power in powers if power != "1"] or ["1"])
    length, negative = given["length"], given["sign"] < 0
    if length is not Infinity and length == 1 and is_expression(given["start"]):
        return q_power(abs(given["power"]), use_latex, f"(1 {'+' if negative else '-'} {first})")
    first, base = "-" * negative + first, "-" * ("base_sign" in given) + q_power(given["step"], use_latex)
    length = (r"\infty" if use_latex else "oo") if length is Infinity else typeset(length, use_latex)
    index = f"{{{length}}}" if use_latex else length if length.isalnum() else f"({length})"
    return q_power(abs(given["power"]), use_latex, f"({first if first == base == 'q' else f'{first}; {base}'})_{index}")


def product_text(factors: Sequence[Any], above: list[str], use_latex: bool) -> str:
    r"""
    Return the product of the words ``above`` and of the factors, as a fraction times binomials.

    EXAMPLES::

        sage: from sage_rsos import GaussianBinomial, Pochhammer
        sage: from sage_rsos.qseries.sums.factors import product_text
        sage: product_text([GaussianBinomial(4, 2), Pochhammer(3)], ["q"], False)
        'q / (q)_3 * [4, 2]'
    """
    above, below, binomials = [*above], list[str](), []
    for factor in factors:
        given = factor.arguments()
        if isinstance(factor, Pochhammer):
            (above if given["power"] >= 0 else below).append(_symbol_text(given, use_latex))
            continue
        top, bottom, base = (
            typeset(given["top"], use_latex),
            typeset(given["bottom"], use_latex),
            q_power(given["step"], use_latex),
        )
        if use_latex:
            binomials.append(rf"\begin{{bmatrix}} {top} \\ {bottom} \end{{bmatrix}}_{{{base}}}")
        else:
            binomials.append(f"[{top}, {bottom}]" + (f"_({base})" if given["step"] != 1 else ""))
    return fraction([fraction(above, below, use_latex)] * bool(above or below) + binomials, [], use_latex)
