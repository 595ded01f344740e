r"""
Printing and parsing operator strings
"""

from __future__ import annotations

import re
from unicodedata import normalize

from sage_rsos.rsos.operators.modes import Operators, gathered
from sage_rsos.util.arguments import show
from sage_rsos.util.limits import MAX_LENGTH

_SUBSCRIPTS, _SUPERSCRIPTS = "₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"
_STAR = r"(?:[*\u2217\u22c6\u2020]|\\ast|\\star|\\dag(?:ger)?)"
_BLANK = re.compile(r"(?:[\s$~\u00b7\u200b\ufeff]|\\[,;:! ()\[\]]|\\q?quad|\\cdot(?!s))*")
_HEAD = re.compile(rf"a(?P<star>{_STAR})?|\{{\s*a\s*(?P<inner>\^\s*(?:{_STAR}|\{{\s*{_STAR}\s*\}}))?\s*\}}")
_SPACE = r"(?:[\s~]|\\[,;:! ])*"
_MODE = re.compile(rf"\s*_\s*(?:([0-9]+)|\{{{_SPACE}([0-9]+){_SPACE}\}})|([{_SUBSCRIPTS}]+)")
_BARE_MODE = re.compile(r"\s*([0-9]+)")
_OPEN, _CLOSE = re.compile(r"(?:\\left)?([({])\s*"), re.compile(r"\s*(?:\\right)?([)}])")
_PRODUCT = re.compile(r"\*\s*(?=[a({])")
_STARRED = re.compile(rf"(?:a|\^\s*\{{?\s*){_STAR}")
#: A PDF gives mathematical letters and digits, which stand for the plain ones.
_MATHEMATICAL = {code: normalize("NFKC", chr(code)) for code in range(0x1D400, 0x1D800)}
_BODY = rf"(?:({_STAR})(?:{_SPACE}([0-9]+))?|([0-9]+))"
_POWER = re.compile(rf"\s*\^\s*(?:{_BODY}|\{{{_SPACE}{_BODY}{_SPACE}\}})|([{_SUPERSCRIPTS}]+)")
#: An operator as the package prints it, which is by far the commonest form.
_PRINTED = re.compile(r"a(\*?)_([1-9][0-9]{0,29})(?:\^([1-9][0-9]{0,29}))?(?= a|\Z)")
_DIGITS = str.maketrans(_SUBSCRIPTS + _SUPERSCRIPTS, "0123456789" * 2)

#: The pairs (mode, signed power) that one written operator may stand for.
Readings = list[tuple[int, int]]
#: With more operators in doubt than this, their total charge is not worth consulting.
_MOST_DOUBTFUL = 30


def format_operators(operators: Operators, style: str = "text") -> str:
    r"""
    Return the string as ``"text"``, ``"latex"`` or ``"unicode"``; the empty string is ``1``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import format_operators
        sage: operators = ((3, 2), (7, -1), (9, -1))
        sage: for style in ["text", "latex", "unicode"]:
        ....:     print(format_operators(operators, style))
        a*_9 a*_7 a_3^2
        a_{9}^{*} a_{7}^{*} a_{3}^{2}
        a*₉ a*₇ a₃²
    """
    words = []
    for mode, power in reversed(operators):
        star = "*" if power < 0 else ""
        times = str(abs(power)) if abs(power) > 1 else ""
        if style == "latex":
            words.append(f"a_{{{mode}}}" + (f"^{{{star}{times}}}" if star or times else ""))
        elif style == "unicode":
            low, high = (_SUBSCRIPTS[int(d)] for d in str(mode)), (_SUPERSCRIPTS[int(d)] for d in times)
            words.append("".join(["a", star, *low, *high]))
        else:
            words.append(f"a{star}_{mode}" + (f"^{times}" if times else ""))
    return " ".join(words) or "1"


def _syntax_error(text: str, position: int, expected: str) -> ValueError:
    r"""
    Return the error for ``text`` going wrong at ``position``, counted from 0.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _syntax_error
        sage: _syntax_error("a_1 b", 4, "an operator")
        ValueError("syntax error at position 4: expected an operator, found 'b'")
    """
    found = show(text[position : position + 10]) if position < len(text) else "the end"
    return ValueError(f"syntax error at position {position}: expected {expected}, found {found}")


def _number(text: str, position: int, digits: str) -> int:
    r"""
    Return the mode or exponent written as ``digits``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _number
        sage: _number("a_12", 1, "12")
        12
    """
    value = int(digits.translate(_DIGITS)) if len(digits) <= 30 else 0
    if not value:
        raise _syntax_error(text, position, "a positive number of at most 30 digits")
    return value


def _splittings(digits: str, fusion: int) -> Readings:
    r"""
    Return the ways to read ``digits`` as a mode and a power from 2 to ``fusion``, in either order.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _splittings
        sage: _splittings("23", 2), _splittings("23", 3)
        ([(3, 2)], [(3, 2), (2, 3)])
    """
    halves = [(int(digits[:i]), int(digits[i:])) for i in range(1, len(digits)) if "0" not in (digits[0], digits[i])]
    pairs = dict.fromkeys(pair for x, y in halves for pair in ((y, x), (x, y)))
    return [(mode, power) for mode, power in pairs if 2 <= power <= fusion]


def _operator(text: str, position: int, fusion: int) -> tuple[Readings, int]:
    r"""
    Read one operator; return what it may stand for, and the position after it.

    A copy from a PDF has its exponent and its mode in one run of digits, which can have several readings.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _operator
        sage: _operator("a_{26}^{*2} a_1", 0, 2), _operator("a23", 0, 2)
        (([(26, -2)], 11), ([(23, 1), (3, 2)], 3))
    """
    head = _HEAD.match(text, position)
    if not head:
        raise _syntax_error(text, position, "an operator such as a_3 or a*_7")
    star, mode, power, bare, position = bool(head["star"] or head["inner"]), 0, 0, "", head.end()
    while True:
        if match := _MODE.match(text, position):
            if mode:
                raise _syntax_error(text, position, "only one mode")
            mode = _number(text, position, match[1] or match[2] or match[3])
        elif match := _POWER.match(text, position):
            starred = match[1] or match[4]
            digits = match[2] or match[3] or match[5] or match[6] or match[7]
            second_star, second_power = star and starred, power and digits
            if second_star or second_power:
                raise _syntax_error(text, position, "only one star and one exponent")
            star = star or bool(starred)
            power = _number(text, position, digits) if digits else power
        elif mode:
            readings = [(mode, power)] if power else [(mode, 1), *_splittings(bare, fusion)]
            return [(i, -times if star else times) for i, times in readings], position
        elif match := _BARE_MODE.match(text, position):
            bare = match[1]
            mode = _number(text, position, bare)
        else:
            raise _syntax_error(text, position, "a mode such as _3")
        position = match.end()


def _factor(text: str, position: int, fusion: int) -> tuple[Readings, int]:
    r"""
    Read one operator, which may stand in brackets with an exponent outside.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _factor
        sage: _factor("(a^*_3)^2", 0, 2)
        ([(3, -2)], 9)
    """
    if printed := _PRINTED.match(text, position):
        power = int(printed[3] or 1)
        return [(int(printed[2]), -power if printed[1] else power)], printed.end()
    opening = None if _HEAD.match(text, position) else _OPEN.match(text, position)
    if not opening:
        return _operator(text, position, fusion)
    readings, position = _operator(text, opening.end(), fusion)
    closing = _CLOSE.match(text, position)
    if not closing or opening[1] + closing[1] not in ("()", "{}"):
        raise _syntax_error(text, position, "the closing bracket of one operator")
    outside = _POWER.match(text, closing.end())
    if not outside or outside[1] or outside[4]:
        return readings, closing.end()
    times = _number(text, closing.end(), outside[3] or outside[6] or outside[7])
    return [(mode, power * times) for mode, power in readings], outside.end()


def _in_order(factors: list[Readings]) -> list[Readings]:
    r"""
    Keep the readings that are part of a string whose modes fall from left to right; if there is none, keep all.

    Two neighbours may have one mode if they have one sign.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _in_order
        sage: _in_order([[(7, -1)], [(23, 1), (3, 2)]])
        [[(7, -1)], [(3, 2)]]
    """
    kept = list(factors)
    for i in range(1, len(kept)):
        kept[i] = [right for right in kept[i] if any(_may_follow(left, right) for left in kept[i - 1])]
    for i in reversed(range(1, len(kept))):
        kept[i - 1] = [left for left in kept[i - 1] if any(_may_follow(left, right) for right in kept[i])]
    return kept if all(kept) else factors


def _in_balance(factors: list[Readings]) -> list[Readings]:
    r"""
    Keep the readings that are part of a string with as many `a` as `a^*`; if there is none, keep all.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _in_balance
        sage: _in_balance([[(27, -1), (7, -2)], [(1, 2)]])
        [[(7, -2)], [(1, 2)]]
    """
    doubtful = [i for i, readings in enumerate(factors) if len(readings) > 1]
    if len(doubtful) > _MOST_DOUBTFUL:
        return factors
    certain, kept = sum(readings[0][1] for readings in factors if len(readings) == 1), list(factors)
    for i in doubtful:
        totals = {certain}  # the charges that the other operators can have together
        for other in doubtful:
            if other != i:
                totals = {total + power for total in totals for _, power in factors[other]}
        kept[i] = [(mode, power) for mode, power in factors[i] if -power in totals]
    return kept if all(kept) else factors


def _may_follow(left: tuple[int, int], right: tuple[int, int]) -> bool:
    r"""
    Return whether the operator ``left``, a pair (mode, signed power), may act just after ``right``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _may_follow
        sage: _may_follow((2, -1), (1, 1)), _may_follow((1, -1), (1, 1))
        (True, False)
    """
    (mode, power), (earlier_mode, earlier_power) = left, right
    return power * earlier_power > 0 if mode == earlier_mode else mode > earlier_mode


def parse_operators(text: str, fusion: int = 2, balanced: bool = False) -> Operators:
    r"""
    Return the string written in ``text``, in plain or LaTeX notation.

    Digits with no ``_`` are read in the one way that puts the modes in order, with no power above ``fusion``
    and, if the string must be ``balanced``, with as many `a` as `a^*`.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import parse_operators
        sage: parse_operators(r"$a_9^\ast a^{*}_7a^2_3$")
        ((3, 2), (7, -1), (9, -1))
        sage: parse_operators("a*9 a*7 a23")
        ((3, 2), (7, -1), (9, -1))
        sage: parse_operators("a*_2 b_1")
        Traceback (most recent call last):
        ...
        ValueError: syntax error at position 5: expected an operator such as a_3 or a*_7, found 'b_1'
    """
    if len(text) > 40 * MAX_LENGTH:
        raise ValueError(f"the text has {len(text)} characters; the limit is {40 * MAX_LENGTH}")
    text = text.translate(_MATHEMATICAL).rstrip()
    text = text[:-1] if text.endswith((".", ",")) and not text.endswith("\\,") else text.removesuffix(".$")
    has_star = _STARRED.search(text)
    position = _skip(text, 0)
    if text[position : position + 1] == "1" and _skip(text, position + 1) == len(text):
        return ()
    factors, starts = [], []
    while position < len(text):
        starts.append(position)
        readings, position = _factor(text, position, fusion)
        factors.append(readings)
        position = _skip(text, position)
        if times := _PRODUCT.match(text, position):
            if not has_star:
                raise ValueError(
                    f"the * at position {position} is ambiguous: "
                    f"write a*_{readings[0][0]} for the star, or a space for a product"
                )
            position = times.end()
    if any(len(readings) > 1 for readings in factors):
        factors = _in_order(factors)
        if balanced:
            factors = _in_order(_in_balance(factors))
    for start, readings in zip(starts, factors):
        if len(readings) > 1:
            written = text[start : _factor(text, start, fusion)[1]]
            choices = " or ".join(format_operators((reading,)) for reading in readings)
            raise ValueError(f"{written} at position {start} is ambiguous: it may be {choices}; write the _ and the ^")
    return gathered(readings[0] for readings in reversed(factors))


def _skip(text: str, position: int) -> int:
    r"""
    Return the position after the spacing and the math delimiters at ``position``.

    EXAMPLES::

        sage: from sage_rsos.rsos.operators.notation import _skip
        sage: _skip(r"$\, a_1", 0)
        4
    """
    match = _BLANK.match(text, position)
    return match.end() if match else position
