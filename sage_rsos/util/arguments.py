r"""
Arguments

Every public entry point turns its arguments into plain integers here, so that
caches never see two spellings of one value.
"""

from __future__ import annotations

import numbers
import re
from collections.abc import Collection, Mapping, Set
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.element import Expression
from sage.structure.parent import Parent

from sage_rsos.util.limits import MAX_LENGTH, MAX_LEVEL, MAX_PREC

_NUMBER = re.compile(r"[+-]?(\d{1,30}(/0{0,30}[1-9]\d{0,30}|\.\d{0,30})?|\.\d{1,30})")


def show(value: Any) -> str:
    r"""
    Return ``value`` as an error message names it, cut to one short line.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import show
        sage: show(list(range(100)))
        '[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 1 ... 96, 97, 98, 99]'
    """
    text = repr(Integer(value) if type(value) is int else value)
    return text if len(text) <= 60 else f"{text[:40]} ... {text[-15:]}"


def rational(value: Any, name: str) -> Rational:
    r"""
    Return ``value`` as a rational number; ``name`` is for the error message.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import rational
        sage: rational(1.5, "the charge"), rational("3/2", "the charge")
        (3/2, 3/2)
        sage: rational(None, "the charge")
        Traceback (most recent call last):
        ...
        TypeError: the charge must be a number, not None
    """
    if isinstance(value, str):
        text = value.replace(" ", "")
        if not _NUMBER.fullmatch(text):
            raise ValueError(f"{name} must be a number such as 2 or 3/2, not {show(value)}")
        whole, point, decimals = text.lstrip("+").partition(".")
        return QQ((int(whole + decimals), 10 ** len(decimals))) if point else QQ(whole)
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, Expression)):
        raise TypeError(f"{name} must be a number, not {show(value)}")
    try:
        if isinstance(value, (Integer, Rational, Expression)):
            return QQ(value)
        if isinstance(value, numbers.Rational):
            return QQ((int(value.numerator), int(value.denominator)))
        return QQ(float(value))
    except (TypeError, ValueError, ArithmeticError):
        raise ValueError(f"{name} must be a rational number, not {show(value)}") from None


def logarithm(value: Any, name: str) -> float:
    r"""
    Return the logarithm of a positive real number, which may be too small or too large for a ``float``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import logarithm
        sage: round(logarithm(10^-1000, "q"))
        -2303.0
        sage: logarithm(0, "q")
        Traceback (most recent call last):
        ...
        ValueError: q must be a positive real number, not 0
    """
    try:
        if isinstance(value, (bool, str)):
            raise TypeError
        # The extra bits keep the distance from 1 of a number that is very near it.
        number = RealField(200)(rational(value, name) if isinstance(value, numbers.Rational) else value)
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be a positive real number, not {show(value)}") from None
    if number.is_NaN() or number.is_infinity() or number <= 0:
        raise ValueError(f"{name} must be a positive real number, not {show(value)}")
    return float(number.log())


def integer(value: Any, name: str, low: int | None = 0, high: int | None = None) -> int:
    r"""
    Return ``value`` as an ``int`` from ``low`` to ``high``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import integer
        sage: integer(QQ(4), "the level")
        4
        sage: integer(5/2, "the length", 0, 10)
        Traceback (most recent call last):
        ...
        ValueError: the length must be an integer from 0 to 10, not 5/2
    """
    if isinstance(value, str):
        raise TypeError(f"{name} must be an integer, not the string {show(value)}")
    number = value if type(value) in (int, Integer) else rational(value, name)
    whole = int(number)
    if whole == number and (low is None or whole >= low) and (high is None or whole <= high):
        return whole
    allowed = "" if low is None else f" >= {low}" if high is None else f" from {low} to {show(high)}"
    raise ValueError(f"{name} must be an integer{allowed}, not {show(value)}")


def scaled(value: Any, denominator: int, name: str, low: int | None = 0) -> int:
    r"""
    Return ``denominator`` times ``value``, which must then be an integer, at least ``low`` if that is given.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import scaled
        sage: scaled(1.5, 2, "the weight")
        3
        sage: scaled(1/3, 2, "the weight")
        Traceback (most recent call last):
        ...
        ValueError: the weight must be a multiple of 1/2, at least 0, not 1/3
    """
    number = denominator * rational(value, name)
    if number.denominator() != 1 or (low is not None and number < low):
        kind = "an integer" if denominator == 1 else f"a multiple of 1/{denominator}"
        bound = "" if low is None else f", at least {unscaled(low, denominator)}"
        raise ValueError(f"{name} must be {kind}{bound}, not {show(value)}")
    return int(number)


def unscaled(number: int, denominator: int) -> Any:
    r"""
    Return the quotient as a Sage ``Integer`` if possible, else a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import unscaled
        sage: unscaled(3, 2), unscaled(4, 2)
        (3/2, 2)
    """
    return Integer(number) / denominator if number % denominator else Integer(number // denominator)


def half(twice: int) -> Any:
    r"""
    Return half of ``twice``, as a Sage ``Integer`` if possible, else a ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import half
        sage: half(3), half(4)
        (3/2, 2)
    """
    return unscaled(twice, 2)


def sequence(values: Any, name: str) -> list[Any]:
    r"""
    Return the ordered collection ``values`` as a new list of bounded length.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import sequence
        sage: sequence(range(3), "the heights")
        [0, 1, 2]
        sage: sequence(5, "the heights")
        Traceback (most recent call last):
        ...
        TypeError: the heights must be given as a list, not 5
    """
    try:
        if isinstance(values, (str, bytes, Mapping, Set, numbers.Number, Parent)):
            raise TypeError
        items = iter(values)
    except TypeError:
        raise TypeError(f"{name} must be given as a list, not {show(values)}") from None
    result = [item for _, item in zip(range(2 * MAX_LENGTH + 2), items)]
    if len(result) > 2 * MAX_LENGTH + 1:
        raise ValueError(f"{name} have more entries than the limit, {2 * MAX_LENGTH + 1}")
    return result


def integers(values: Any, name: str) -> tuple[int, ...]:
    r"""
    Return ``values`` as a tuple of ``int``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import integers
        sage: integers([1, QQ(3), 1.0], "the heights")
        (1, 3, 1)
    """
    label = f"each of {name}"
    return tuple(v if type(v) is int else integer(v, label, None) for v in sequence(values, name))


def level(value: Any) -> int:
    r"""
    Return ``value`` as a level.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import level
        sage: level(-1)
        Traceback (most recent call last):
        ...
        ValueError: the level k must be an integer from 0 to 1000000, not -1
    """
    return integer(value, "the level k", 0, MAX_LEVEL)


def fusion(value: Any) -> int:
    r"""
    Return ``value`` as a fusion level.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import fusion
        sage: fusion(0)
        Traceback (most recent call last):
        ...
        ValueError: the fusion must be an integer from 1 to 1000000, not 0
    """
    return integer(value, "the fusion", 1, MAX_LEVEL)


def length(value: Any) -> int:
    r"""
    Return ``value`` as a length.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import length
        sage: length(10^12)
        Traceback (most recent call last):
        ...
        ValueError: the length must be an integer from 0 to 1000000, not 1000000000000
    """
    return integer(value, "the length", 0, MAX_LENGTH)


def precision(value: Any) -> int:
    r"""
    Return ``value`` as a finite precision.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import precision
        sage: precision(10^12)
        Traceback (most recent call last):
        ...
        ValueError: the precision must be an integer from 0 to 1000000, not 1000000000000
    """
    return integer(value, "the precision", 0, MAX_PREC)


def residue_class(modulus: Any, residue: Any) -> tuple[int, int]:
    r"""
    Return a modulus, for which ``None`` stands for 1, and the least residue of the class.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import residue_class
        sage: residue_class(None, 0), residue_class(3, -1)
        ((1, 0), (3, 2))
    """
    residue = integer(residue, "the residue", None)
    if modulus is None and residue:
        raise ValueError(f"the residue {show(residue)} needs a modulus, as in limit(2, 1)")
    modulus = 1 if modulus is None else integer(modulus, "the modulus", 1, MAX_LENGTH)
    return modulus, residue % modulus


def optional_precision(value: Any, least: int = 0) -> int | None:
    r"""
    Return ``value`` as a precision from ``least`` on, ``None`` standing for an exact result.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import optional_precision
        sage: optional_precision(oo), optional_precision(0)
        (None, 0)
    """
    return None if value is None or value is Infinity else integer(value, "the precision", least, MAX_PREC)


def algorithm(name: Any, available: Collection[str], known: Collection[str], subject: Any) -> str:
    r"""
    Return the algorithm ``name``, by default the first of those ``available``.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import algorithm
        sage: algorithm(None, ["a", "b"], ["a", "b", "c"], "this set")
        'a'
        sage: algorithm("c", ["a", "b"], ["a", "b", "c"], "this set")
        Traceback (most recent call last):
        ...
        ValueError: algorithm 'c' does not apply to this set; use one of 'a', 'b'
    """
    if name is None:
        return next(iter(available))
    choices = ", ".join(map(repr, available))
    if not isinstance(name, str) or name not in known:
        raise ValueError(f"unknown algorithm {show(name)}; use one of {choices}")
    if name not in available:
        raise ValueError(f"algorithm {name!r} does not apply to {subject}; use one of {choices}")
    return name


def require(name: str, wanted: Any, actual: Any) -> None:
    r"""
    Raise an error if a set's constraint ``wanted`` is given and is not met.

    EXAMPLES::

        sage: from sage_rsos.util.arguments import require
        sage: require("length", 2, 3)
        Traceback (most recent call last):
        ...
        ValueError: the length must be 2 in this set, not 3
    """
    if wanted is not None and wanted != actual:
        raise ValueError(f"the {name} must be {show(wanted)} in this set, not {show(actual)}")
