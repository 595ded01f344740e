r"""
Whether a user's function of the position is linear

A proof speaks of every length, so it needs the weight `ie + c` at every position `i`, and no sample can show that.
The function is therefore also run on an unknown position. If it only adds and scales that, its result is a
formula in `i`. A function can still tell such a position from an integer, so a proof also says what it assumes.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partialmethod
from typing import Any

from sage.rings.rational_field import QQ

from sage_rsos.util.arguments import rational

#: Every position up to this one is sampled, and a few far beyond it.
NEAR = 100
POSITIONS = (*range(1, NEAR + 1), *sorted(base**k + d for base in (7, 10) for k in range(3, 10) for d in (0, 1)))


class FarBranchError(Exception):
    r"""
    A function treats some positions beyond the near ones in a way of their own.

    EXAMPLES::

        sage: from sage_rsos.lattice.linearity import Linear
        sage: Linear(1, 0) == 777
        Traceback (most recent call last):
        ...
        sage_rsos.lattice.linearity.FarBranchError: 777
    """


class Linear:
    r"""
    The number `ie + c`, for an unknown position `i` beyond the near ones. What is not linear is a ``TypeError``.

    EXAMPLES::

        sage: from sage_rsos.lattice.linearity import Linear
        sage: i = Linear(1, 0)
        sage: (3 - max(i, 5) / 2).pair
        (-1/2, 3)
    """

    def __init__(self, energy: Any, constant: Any) -> None:
        r"""
        Keep the pair `(e, c)`.

        TESTS::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: Linear(1, 0).pair
            (1, 0)
        """
        self.pair = QQ(energy), QQ(constant)

    def __add__(self, other: Any, signs: tuple[int, int] = (1, 1)) -> Linear:
        r"""
        Return the sum, with these signs.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: (Linear(1, 0) + 2).pair, (2 - Linear(1, 0)).pair
            ((1, 2), (-1, 2))
        """
        return Linear(*(signs[0] * a + signs[1] * b for a, b in zip(self.pair, _pair(other))))

    def __mul__(self, other: Any) -> Linear:
        r"""
        Return the product, if one factor is constant.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: (Linear(1, 2) * True).pair, (3 * Linear(1, 2)).pair
            ((1, 2), (3, 6))
        """
        (e, c), (f, d) = self.pair, _pair(other)
        if e and f:
            raise TypeError("a square is not linear")
        return Linear(e * d + f * c, c * d)

    def __truediv__(self, other: Any) -> Linear:
        r"""
        Return the quotient by a number.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: (Linear(1, 2) / 2).pair
            (1/2, 1)
        """
        return self * ~rational(other, "a divisor")

    def __floordiv__(self, other: Any) -> Linear:
        r"""
        Return the floor of the quotient by a number that divides `e`; any other quotient rises in stairs.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: (Linear(4, 3) // 2).pair
            (2, 1)
        """
        e, c = (self / other).pair
        if e.denominator() > NEAR:
            raise FarBranchError(e.denominator())
        if e.denominator() > 1:
            raise TypeError("a staircase is not linear")
        return Linear(e, c.floor())

    def __mod__(self, other: Any) -> Linear:
        r"""
        Return the remainder of :meth:`__floordiv__`.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: (Linear(4, 3) % 2).pair
            (0, 1)
        """
        return self + self // other * -other

    def __hash__(self) -> int:
        r"""
        Refuse to be looked up in a set or a dictionary, which may hold any position.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: Linear(1, 0) in {150}
            Traceback (most recent call last):
            ...
            sage_rsos.lattice.linearity.FarBranchError: that it looks up
        """
        raise FarBranchError("that it looks up")

    def _integer_(self, ring: Any) -> Any:
        r"""
        Stop a conversion to a number, in a way that Sage's ``in`` does not take for the answer "no".

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import objection
            sage: objection(lambda i: i + (i in IntegerRange(150, 160)), (1, 0), False)  # indirect doctest
            'was written for another vertex_weight; override linear_weight too'
        """
        raise LookupError("an unknown position is no number")

    def __abs__(self) -> Linear:
        r"""
        Return the absolute value.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: abs(Linear(-1, 3)).pair
            (1, -3)
        """
        return self * (-1 if self._compared(operator.lt, 0) else 1)

    def _compared(self, relation: Callable[[Any, Any], Any], other: Any) -> bool:
        r"""
        Return whether the relation holds, if that is the same at all positions beyond the near ones.

        EXAMPLES::

            sage: from sage_rsos.lattice.linearity import Linear
            sage: Linear(1, 0) > 20, Linear(0, 3) == 3  # indirect doctest
            (True, True)
        """
        e, c = self.__add__(other, (1, -1)).pair
        if e and -c / e > NEAR:
            raise FarBranchError((-c / e).ceil())
        return bool(relation(e or c, 0))

    __radd__, __rmul__, __neg__ = __add__, __mul__, partialmethod(__mul__, -1)
    __sub__, __rsub__ = partialmethod(__add__, signs=(1, -1)), partialmethod(__add__, signs=(-1, 1))
    __lt__, __le__ = partialmethod(_compared, operator.lt), partialmethod(_compared, operator.le)
    __gt__, __ge__ = partialmethod(_compared, operator.gt), partialmethod(_compared, operator.ge)
    __eq__: Any = partialmethod(_compared, operator.eq)
    __bool__ = partialmethod(_compared, operator.ne, 0)


def _pair(value: Any) -> tuple[Any, Any]:
    r"""
    Return `(e, c)` for a linear form or a number.

    EXAMPLES::

        sage: from sage_rsos.lattice.linearity import _pair
        sage: _pair(1/2)
        (0, 1/2)
    """
    if isinstance(value, Linear):
        return value.pair
    return 0, int(value) if isinstance(value, int) else rational(value, "a weight")


def objection(weigh: Callable[[Any], Any], pair: tuple[Any, Any], is_promised: bool) -> str | None:
    r"""
    Return why ``weigh(i)`` cannot be taken for `ie + c` at every position `i`, or ``None`` if it can.

    If the function cannot be run on an unknown position, the samples suffice only if the pair ``is_promised``
    by the author of the function.

    EXAMPLES::

        sage: from sage_rsos.lattice.linearity import objection
        sage: objection(lambda i: 2*i + 1, (2, 1), False) is None
        True
        sage: objection(lambda i: min(i, 20), (1, 0), True)
        'does not at position 21'
        sage: objection(lambda i: i + (i == 777), (1, 0), True)
        'vertex_weight singles out the position 777'
    """
    for i in POSITIONS:
        try:
            if _pair(weigh(i)) != (0, i * pair[0] + pair[1]):
                return f"does not at position {i}"
        except Exception as error:
            return f"vertex_weight raised {error!r} at position {i}"
    try:
        return None if _pair(weigh(Linear(1, 0))) == pair else "does not at far positions"
    except FarBranchError as error:
        return f"vertex_weight singles out the position {error}"
    except Exception:  # such as int(i), or a table of positions
        return None if is_promised else "was written for another vertex_weight; override linear_weight too"
