r"""
The factors of a fermionic sum
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.qseries.sums import forms
from sage_rsos.qseries.sums.forms import Affine, is_expression
from sage_rsos.qseries.sums.plain import Binomial, Symbol, TrinomialData, mapped_factor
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
        return tuple(c if forms.is_expression(c) else rational(c, "a coefficient") for c in form)
    return rational(form, name)


class Pochhammer(StoredValue):
    r"""
    The factor `(\pm z^c q^{start}; \pm q^{step})_{length}^{power}` of a :class:`~sage_rsos.FermionicSum`.

    The defaults give the usual `1/(q)_{length}`. A term of the sum is left out
    unless the length is an integer, and also if it is negative, unless ``extended``.

    INPUT:

    - ``length`` -- a linear form in the summation variables and the parameters, or ``oo``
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

    - ``top``, ``bottom`` -- linear forms in the summation variables and the parameters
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


class Trinomial(StoredValue):
    r"""
    The factor ``q_trinomial(m, a, n, form=form)`` in `q^{step}` of a :class:`~sage_rsos.FermionicSum`.

    It is zero unless ``m``, ``a`` and ``n`` are integers with `|a| \le m`.
    :func:`~sage_rsos.q_trinomial` has the definitions.

    INPUT:

    - ``m``, ``a`` -- linear forms in the summation variables and the parameters
    - ``n`` -- (default: 0) an integer, or such a form
    - ``form`` -- (default: ``"T"``) ``"T"`` for `T_n(m, a)`, which is a series in `q^{1/2}`, or ``"round"``
    - ``step`` -- (default: 1) a positive rational; 2 gives `T_0` and `T_1` as Andrews and Baxter write them

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, q_trinomial
        sage: from sage_rsos.qseries.sums.factors import Trinomial
        sage: j, L = polygens(QQ, "j, L")
        sage: Trinomial(L, 4*j + 1), Trinomial(L, j, 1, "round")
        (T_0(L, 4*j + 1), (L; j - 1; q; j)_2)
        sage: FermionicSum([], factors=[Trinomial(3, 1)]).expand(), q_trinomial(3, 1)
        (1 + t^2 + 2*t^4 + t^6 + t^8, 1 + t^2 + 2*t^4 + t^6 + t^8)
    """

    def __init__(self, m: Any, a: Any, n: Any = 0, form: str = "T", step: Any = 1) -> None:
        r"""
        Check the arguments.

        TESTS::

            sage: from sage_rsos.qseries.sums.factors import Trinomial
            sage: Trinomial(4, 2, form="square")
            Traceback (most recent call last):
            ...
            ValueError: the form must be 'T' or 'round', not 'square'
        """
        if not isinstance(form, str) or form not in ("T", "round"):
            raise ValueError(f"the form must be 'T' or 'round', not {show(form)}")
        self._m, self._a, self._n = _frozen(m, "m"), _frozen(a, "a"), _frozen(n, "n")
        self._form, self._step = form, _positive(step, "the step")

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.factors import Trinomial
            sage: Trinomial(4, 2).arguments()
            {'a': 2, 'form': 'T', 'm': 4, 'n': 0, 'step': 1}
        """
        return dict(m=self._m, a=self._a, n=self._n, form=self._form, step=self._step)

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.factors import Trinomial
            sage: Trinomial(4, 2, 1, step=2)
            T_1(4, 2; q^2)
        """
        return product_text([self], [], False)

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos.qseries.sums.factors import Trinomial
            sage: latex(Trinomial(4, 2))
            T_{0}(4, 2)
        """
        return product_text([self], [], True)


def plain_factor(factor: Any, read: Callable[[Any, str], Affine]) -> Symbol | Binomial | TrinomialData:
    r"""
    Return a factor as plain data; ``read`` turns a form and its name into an affine form.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.qseries.sums.factors import plain_factor
        sage: from sage_rsos.qseries.sums.reading import Reader
        sage: plain_factor(Pochhammer([2]), Reader(("n",)).affine)[:3]
        ((0, 2), (1, 0), 1)
    """
    if not isinstance(factor, (Pochhammer, GaussianBinomial, Trinomial)):
        raise TypeError(f"a factor must be a Pochhammer, a GaussianBinomial or a Trinomial, not {show(factor)}")
    given = {**factor.arguments()}
    given["step"] = forms.number(given["step"])
    if isinstance(factor, GaussianBinomial):
        return mapped_factor(Binomial(**given), lambda form: read(form, "an entry of a binomial"))
    if isinstance(factor, Trinomial):
        return mapped_factor(TrinomialData(**given), lambda form: read(form, "an entry of a trinomial"))
    given["length"] = (
        None if given["length"] is Infinity else read(given["length"], "the length of a Pochhammer symbol")
    )
    return Symbol(**{**given, "start": read(given["start"], "the start of a Pochhammer symbol")})


def public_factor(factor: Any, shown: Callable[[Affine], Any]) -> Pochhammer | GaussianBinomial | Trinomial:
    r"""
    Undo :func:`plain_factor`; ``shown`` turns an affine form into an expression.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import public_factor
        sage: from sage_rsos.qseries.sums.plain import Binomial
        sage: public_factor(Binomial((4, 0), (0, 1), 1), lambda row: row[0] + row[1] * polygen(QQ, "n"))
        [4, n]
    """
    if isinstance(factor, Binomial):
        return GaussianBinomial(*mapped_factor(factor, shown))
    if isinstance(factor, TrinomialData):
        n = shown(factor.n) if any(factor.n[1:]) else factor.n[0]
        return Trinomial(shown(factor.m), shown(factor.a), n, factor.form, factor.step)
    length = Infinity if factor.length is None else shown(factor.length)
    start = shown(factor.start) if any(factor.start[1:]) else factor.start[0]
    return Pochhammer(**{**factor._asdict(), "length": length, "start": start})


def power_text(exponent: Any, use_latex: bool, base: str = "q") -> str:
    r"""
    Return a power of ``base``. A symbolic exponent is not compared with 0 or 1, which would start Maxima.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import power_text
        sage: power_text(SR("floor(n/2)"), False), power_text(SR(1), False)
        ('q^(floor(1/2*n))', 'q')
    """
    text = typeset(exponent, use_latex)
    if text in ("0", "1"):
        return base if text == "1" else "1"
    if use_latex:
        return f"{base}^{{{text}}}"
    return f"{base}^{text}" if text.isalnum() else f"{base}^({text})"


def _trinomial_text(given: dict[str, Any], use_latex: bool) -> str:
    r"""
    Return a trinomial, from its arguments.

    EXAMPLES::

        sage: from sage_rsos.qseries.sums.factors import Trinomial
        sage: from sage_rsos.qseries.sums.factors import _trinomial_text
        sage: _trinomial_text(Trinomial(4, 2, 1, "round").arguments(), False)
        '(4; 1; q; 2)_2'
    """
    m, a, n = (typeset(given[key], use_latex) for key in "man")
    base = q_power(given["step"], use_latex)
    if given["form"] == "T":
        index = f"{{{n}}}" if use_latex else n if n.isalnum() else f"({n})"
        return f"T_{index}({m}, {a})" if base == "q" else f"T_{index}({m}, {a}; {base})"
    try:
        b = typeset(given["a"] - given["n"], use_latex)
    except TypeError:  # lists, or polynomials of two rings
        b = f"{a} - ({n})"
    return rf"\binom{{{m}; {b}; {base}}}{{{a}}}_{{2}}" if use_latex else f"({m}; {b}; {base}; {a})_2"


def _symbol_text(given: dict[str, Any], use_latex: bool) -> str:
    r"""
    Return a Pochhammer symbol with the size of its power, from its arguments.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.qseries.sums.factors import _symbol_text
        sage: _symbol_text(Pochhammer(oo, power=-2).arguments(), True)
        '(q)_{\\infty}^{2}'
    """
    powers = [q_power(given.get("z", 0), use_latex, "z"), power_text(given["start"], use_latex)]
    first = (" " if use_latex else "*").join([power for power in powers if power != "1"] or ["1"])
    length, negative = given["length"], given["sign"] < 0
    if str(length) == "1" and is_expression(given["start"]):
        return q_power(abs(given["power"]), use_latex, f"(1 {'+' if negative else '-'} {first})")
    first = f"-{first}" if negative else first
    base = ("-" if "base_sign" in given else "") + q_power(given["step"], use_latex)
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
        if isinstance(factor, Trinomial):
            binomials.append(_trinomial_text(given, use_latex))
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
    quotients = [fraction(above, below, use_latex)] if above or below else []
    return fraction(quotients + binomials, [], use_latex)
