r"""
The factors of a fermionic sum
"""

from __future__ import annotations

import numbers
from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.storage import StoredValue
from sage_rsos.sums.forms import Affine, is_expression, unit_form
from sage_rsos.sums.formula import Binomial, Symbol, TrinomialData, mapped_factor
from sage_rsos.sums.notation import Notation
from sage_rsos.sums.reading import Reader, used_names
from sage_rsos.typesetting.formulas import fraction, power, script
from sage_rsos.util.arguments import integer, rational, show
from sage_rsos.util.rationals import LISTS, number


def _positive(value: Any, name: str) -> Any:
    r"""
    Return ``value`` as a positive rational number.

    EXAMPLES::

        sage: from sage_rsos.sums.factors import _positive
        sage: _positive(0, "the step")
        Traceback (most recent call last):
        ...
        ValueError: the step must be positive, not 0
    """
    found = rational(value, name)
    if found <= 0:
        raise ValueError(f"{name} must be positive, not {show(value)}")
    return found


def _unit(value: Any, name: str) -> int:
    r"""
    Return ``value`` as 1 or -1.

    EXAMPLES::

        sage: from sage_rsos.sums.factors import _unit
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

        sage: from sage_rsos.sums.factors import _frozen
        sage: _frozen([1, 0.5], "the length")
        (1, 1/2)
    """
    if is_expression(form):
        return form
    if isinstance(form, LISTS):
        return tuple(c if is_expression(c) else rational(c, "a coefficient") for c in form)
    if not isinstance(form, (numbers.Real, str)):
        raise TypeError(f"{name} must be a number or a linear form, not {show(form)}")
    return rational(form, name)


class SumFactor(StoredValue):
    r"""
    How a factor of a sum is shown on its own.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.sums.factors import SumFactor
        sage: isinstance(Pochhammer(3), SumFactor)
        True
    """

    def _repr_(self) -> str:
        r"""
        Return the factor as text.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial, Pochhammer
            sage: Pochhammer(oo, start=2, step=5), GaussianBinomial(4, 2)
            (1 / (q^2; q^5)_oo, [4, 2])
        """
        return product_text([self], [])

    def _latex_(self) -> str:
        r"""
        Return the factor as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import GaussianBinomial, Pochhammer
            sage: latex(Pochhammer(oo, start=2, step=5))
            \frac{1}{(q^{2}; q^{5})_{\infty}}
            sage: latex(GaussianBinomial(SR("(m + 1)/2"), [0, 1]))
            \begin{bmatrix} (m + 1)/2 \\ (0, 1) \end{bmatrix}_{q}
        """
        given = self.arguments().values()
        # A list of coefficients means nothing outside a sum, and is shown as if it were a variable.
        lists = [str(value) for value in given if isinstance(value, tuple)]
        reader = Reader(tuple(dict.fromkeys([*(name for value in given for name in used_names(value)), *lists])))

        def read(value: Any, name: str) -> Affine:
            if isinstance(value, tuple):
                return unit_form(reader.names.index(str(value)) + 1, reader.width)
            return reader.affine(value, name)

        plain_factor(self, read)  # this finds the floors, so that all forms have one length afterwards
        f, notation = (
            plain_factor(self, read),
            Notation(reader.names, list(map(reader.row, reader.floors)), short=False),
        )
        if not isinstance(f, Symbol):
            return notation.bracket(f)[0]
        return notation.symbols_of([f]) if f.power >= 0 else rf"\frac{{1}}{{{notation.symbols_of([f])}}}"


class Pochhammer(SumFactor):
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


class GaussianBinomial(SumFactor):
    r"""
    The factor `[top, bottom]` in `q^{step}` of a :class:`~sage_rsos.FermionicSum`.

    It is zero unless ``top`` and ``bottom`` are integers with `0 \le bottom \le top`.

    INPUT:

    - ``top``, ``bottom`` -- linear forms in the summation variables and the parameters
    - ``step`` -- (default: 1) a positive rational
    - ``extended`` -- (default: ``False``) whether `[-1, 0] = 1`, as in the paper's equation (25).
      LaTeX marks such a binomial with a star; in text it has a prime if its sum also has ordinary
      binomials that could be `[-1, 0]`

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


class Trinomial(SumFactor):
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

        sage: from sage_rsos import FermionicSum, Trinomial, q_trinomial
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

            sage: from sage_rsos import Trinomial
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

            sage: from sage_rsos import Trinomial
            sage: Trinomial(4, 2).arguments()
            {'a': 2, 'form': 'T', 'm': 4, 'n': 0, 'step': 1}
        """
        return dict(m=self._m, a=self._a, n=self._n, form=self._form, step=self._step)


def plain_factor(factor: Any, read: Callable[[Any, str], Affine]) -> Symbol | Binomial | TrinomialData:
    r"""
    Return a factor as plain data; ``read`` turns a form and its name into an affine form.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.sums.factors import plain_factor
        sage: from sage_rsos.sums.reading import Reader
        sage: plain_factor(Pochhammer([2]), Reader(("n",)).affine)[:3]
        ((0, 2), (1, 0), 1)
    """
    if not isinstance(factor, (Pochhammer, GaussianBinomial, Trinomial)):
        raise TypeError(f"a factor must be a Pochhammer, a GaussianBinomial or a Trinomial, not {show(factor)}")
    given = {**factor.arguments()}
    given["step"] = number(given["step"])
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

        sage: from sage_rsos.sums.factors import public_factor
        sage: from sage_rsos.sums.formula import Binomial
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


def _trinomial_text(given: dict[str, Any]) -> str:
    r"""
    Return a trinomial as text, from its arguments.

    EXAMPLES::

        sage: from sage_rsos.sums.factors import _trinomial_text
        sage: _trinomial_text(dict(m=4, a=2, n=1, form="T", step=2))
        'T_1(4, 2; q^2)'
    """
    m, a, n, base = given["m"], given["a"], given["n"], power("q", given["step"], False)
    if given["form"] == "T":
        return f"T_{script(n)}({m}, {a})" if base == "q" else f"T_{script(n)}({m}, {a}; {base})"
    try:
        b = a - n
    except TypeError:  # lists, or polynomials of two rings
        b = f"{a} - {script(n)}"
    return f"({m}; {b}; {base}; {a})_2"


def _symbol_text(given: dict[str, Any]) -> str:
    r"""
    Return a Pochhammer symbol with the size of its power as text, from its arguments.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.sums.factors import _symbol_text
        sage: _symbol_text(Pochhammer(oo, power=-2).arguments())
        '(q)_oo^2'
    """
    powers = [power("z", given.get("z", 0), False), power("q", given["start"], False)]
    first = "*".join(word for word in powers if word != "1") or "1"
    length, negative = "oo" if given["length"] is Infinity else str(given["length"]), given["sign"] < 0
    if length == "1" and is_expression(given["start"]):
        symbol = f"(1 + {first})" if negative else f"(1 - {first})"
    else:
        first = f"-{first}" if negative else first
        base = ("-" if "base_sign" in given else "") + power("q", given["step"], False)
        symbol = ("(q)" if first == base == "q" else f"({first}; {base})") + f"_{script(length)}"
    return power(symbol, abs(given["power"]), False)


def product_text(factors: Sequence[Any], above: list[str], primes: bool = False) -> str:
    r"""
    Return the product of the words ``above`` and of the factors as text: a fraction, and then the other factors.

    With ``primes``, an extended binomial gets a prime.

    EXAMPLES::

        sage: from sage_rsos import GaussianBinomial, Pochhammer
        sage: from sage_rsos.sums.factors import product_text
        sage: product_text([GaussianBinomial(4, 2), Pochhammer(3)], ["q"])
        'q / (q)_3 * [4, 2]'
    """
    above, below, others = [*above], list[str](), []
    for factor in factors:
        given = factor.arguments()
        if isinstance(factor, Pochhammer):
            (above if given["power"] >= 0 else below).append(_symbol_text(given))
        elif isinstance(factor, Trinomial):
            others.append(_trinomial_text(given))
        else:
            base = "" if given["step"] == 1 else f"_({power('q', given['step'], False)})"
            prime = "'" if primes and given["extended"] else ""
            others.append(f"[{given['top']}, {given['bottom']}]{prime}{base}")
    quotients = [fraction(above, below, False)] if above or below else []
    return fraction(quotients + others, [], False)
