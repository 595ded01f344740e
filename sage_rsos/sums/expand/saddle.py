r"""
The largest term of a sum as `q \to 1`

With `q = e^{-\epsilon}` and `n = x/\epsilon`, a term of a plain sum is about `e^{S(x)/\epsilon}`, where

.. MATH:: S(x) = -xAx - \sum \frac{p}{d} \left( Li_2(s) - Li_2(s e^{-d \ell(x)}) \right).

The sum is over the symbols `(sq^a; q^d)_\ell^p`, a binomial being three of them, and `\ell(x)` is the linear
part of the length. The point `x` ranges over the cone that the linear parts of the inequalities cut out.
This file finds the supremum of `S` in floating point, by Newton's method with a barrier at the walls of the cone.
"""

from __future__ import annotations

from random import Random
from typing import Any

import numpy
from sage.misc.lazy_import import LazyImport
from sage.rings.rational_field import QQ

from sage_rsos.sums.forms import combined, unit_form
from sage_rsos.sums.formula import Binomial, Formula, conditions_of
from sage_rsos.sums.polyhedra import Row, best_point
from sage_rsos.util.arguments import show
from sage_rsos.util.rationals import cleared

# SciPy comes with Sage, but is slow to import.
null_space = LazyImport("scipy.linalg", "null_space")
spence = LazyImport("scipy.special", "spence")

#: How many starting points are tried when S is not known to be concave.
STARTS = 24
#: A cone is refused if a point must be this far out to be at distance 1 from its walls.
_THINNEST = 10**9


def _inside(walls: list[Row], size: int) -> tuple[Any, Any]:
    r"""
    Return a point of the cone ``wall * x >= 0`` that lies on as few walls as can be, and which walls it is off.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.saddle import _inside
        sage: _inside([(1, 0), (0, 1), (0, -1)], 2)[1].tolist()
        [True, False, False]
    """
    # The unknowns are x and a number s in 0..1 for each wall, with wall * x >= |wall| s. Their sum is maximized.
    rows, width = [], 1 + size + len(walls)
    for i, wall in enumerate(walls, size + 1):
        s = unit_form(i, width)
        rows += [s, combined((-1, s), plus=1), combined((1, (0, *wall, *[0] * len(walls))), (-max(map(abs, wall)), s))]
    best = best_point(rows, [0] * size + [1] * len(walls))
    if max(best) > _THINNEST:
        raise ValueError("the inequalities of the sum leave a region that is too thin for floating point")
    return numpy.array(best[:size], float), numpy.array([s > 0 for s in best[size:]])


def _floats(rows: Any) -> Any:
    r"""
    Return rows of rational numbers in floating point, which must be able to multiply them.

    EXAMPLES::

        sage: from sage_rsos.sums.expand.saddle import _floats
        sage: _floats([[10^400]])
        Traceback (most recent call last):
        ...
        ValueError: the effective central charge needs coefficients between 10^-100 and 10^100, not ...
    """
    for c in (c for row in rows for c in row if c and not QQ((1, 10**100)) < abs(c) < 10**100):
        raise ValueError(f"the effective central charge needs coefficients between 10^-100 and 10^100, not {show(c)}")
    return numpy.array(rows, float)


class Action:
    r"""
    The function `S` of a plain sum with no extended binomial, in coordinates on the span of its cone.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum
        sage: from sage_rsos.sums.expand.saddle import Action
        sage: Action(FermionicSum([[1]]).formula()).supremum() / float(pi^2 / 6)  # abs tol 1e-11
        0.4
    """

    def __init__(self, formula: Formula) -> None:
        r"""
        Collect the symbols and the walls.

        TESTS::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.saddle import Action
            sage: Action(FermionicSum([[1]], inequalities=[[-1, 9]]).formula()).supremum()
            0.0
        """
        size, self._constant = len(formula.sign) - 1, 0.0
        symbols = []  # (length, step, sign, power)
        _floats([[f.step for f in formula.factors]])
        for f in formula.factors:
            if isinstance(f, Binomial):
                rest = combined((1, f.top), (-1, f.bottom))
                symbols += [(f.top, f.step, 1, 1), (f.bottom, f.step, 1, -1), (rest, f.step, 1, -1)]
            elif f.length is None:
                self._constant -= f.power / float(f.step) * spence(1.0 - f.sign)  # spence(1 - u) is Li_2(u)
            else:
                symbols.append((f.length, f.step, f.sign, f.power))
        # A wall with no negative entry adds nothing to the cone, but keeps a length away from 0.
        rows = [unit_form(i, size) for i in range(size)]
        rows += [cleared(row[1:])[0] for row in conditions_of(formula)[1] if any(row[1:])]
        self._cone = rows = list(dict.fromkeys(rows))
        walls = numpy.array([[c / max(map(abs, row)) for c in row] for row in rows], float).reshape(len(rows), size)
        point, off = _inside(rows, size) if size else (numpy.zeros(0), numpy.zeros(0, bool))
        span = numpy.eye(size) if off.all() else null_space(walls[~off])
        self._span, self._point, self._walls = span, point @ span, walls[off] @ span
        quadratic = _floats([row[1:] for row in formula.exponent[1:]]).reshape(size, size) / 2
        self._quadratic = span.T @ quadratic @ span
        lengths = _floats([[step * c for c in length[1:]] for length, step, _, _ in symbols])
        lengths = lengths.reshape(len(symbols), size) @ span
        grows = numpy.abs(lengths).sum(axis=1) > 1e-9
        self._lengths = lengths[grows]
        self._signs = numpy.array([sign for _, _, sign, _ in symbols], float)[grows]
        self._weights = numpy.array([power / float(step) for _, step, _, power in symbols], float)[grows]
        # The part of a binomial is concave, and so is that of a symbol with positive coefficients.
        self._concave = all(
            isinstance(f, Binomial) or f.length is None or f.power * f.sign < 0 for f in formula.factors
        )
        if len(self._point) and numpy.linalg.eigvalsh(self._quadratic)[0] < -1e-9:
            self._concave = False

    def _gaps(self, x: Any) -> Any:
        r"""
        Return `1 - se^{-d \ell(x)}` for each symbol.

        EXAMPLES::

            sage: import numpy
            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.saddle import Action
            sage: Action(FermionicSum([[1]]).formula())._gaps(numpy.log([2.0])).tolist()  # abs tol 1e-12
            [0.5]
        """
        return 1 - self._signs - self._signs * numpy.expm1(-numpy.maximum(self._lengths @ x, 1e-100))

    def value(self, x: Any, barrier: float = 0.0) -> float:
        r"""
        Return `S(x)`, plus ``barrier`` times the sum of `\log w - w` over the distances `w` from the walls.

        The logarithm keeps a maximum off the walls, and the linear term keeps it finite.

        EXAMPLES::

            sage: import numpy
            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.saddle import Action
            sage: Action(FermionicSum([[3]], factors=[]).formula()).value(numpy.array([2.0]))
            -12.0
        """
        distances = self._walls @ x
        if (distances <= 0).any():
            return -numpy.inf
        symbols = self._weights @ (spence(self._gaps(x)) - spence(1 - self._signs))
        walls = (numpy.log(distances) - distances).sum()
        return float(self._constant - x @ self._quadratic @ x + symbols + barrier * walls)

    def _climb(self, x: Any, barrier: float) -> Any:
        r"""
        Return the local maximum of :meth:`value` that Newton's method reaches from ``x``.

        EXAMPLES::

            sage: import numpy
            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.saddle import Action
            sage: [x] = Action(FermionicSum([[1]]).formula())._climb(numpy.ones(1), 0.0)
            sage: float(numpy.exp(x))  # abs tol 1e-6
            1.618034
        """
        walls, lengths, height = self._walls, self._lengths, self.value(x, barrier)
        for _ in range(100):
            gaps, distances = self._gaps(x), walls @ x
            gradient = -2 * self._quadratic @ x + (self._weights * numpy.log(gaps)) @ lengths
            gradient += barrier * (1 / distances - 1) @ walls
            hessian = -2 * self._quadratic + (lengths.T * self._weights * (1 - gaps) / gaps) @ lengths
            hessian -= barrier * (walls.T / distances**2) @ walls
            # With the sizes of the curvatures for their values, the step goes uphill even where S is not concave.
            curvatures, axes = numpy.linalg.eigh(hessian)
            step = axes @ (gradient @ axes / numpy.maximum(numpy.abs(curvatures), 1e-15))
            gain = float(gradient @ step)
            while gain > 1e-15 and self.value(x + step, barrier) < height + gain / 10:
                step, gain = step / 2, gain / 2
            if gain <= 1e-15:
                break
            x, height = x + step, self.value(x + step, barrier)
        return x

    def supremum(self) -> float:
        r"""
        Return the supremum of `S`; if `S` is not known to be concave, the best of the local maxima that are found.

        EXAMPLES::

            sage: from sage_rsos import FermionicSum
            sage: from sage_rsos.sums.expand.saddle import Action
            sage: Action(FermionicSum([[0]], [1]).formula()).supremum() / float(pi^2 / 6)  # abs tol 1e-11
            1.0
        """
        if not len(self._point):
            return float(self._constant)
        total = self._walls.sum(axis=0)
        centre = self._point / (total @ self._point)
        starts, rng = [centre], Random(0)
        for _ in range(0 if self._concave else STARTS - 1):
            # A point near an edge of the cone, at a random distance from its tip.
            size = len(self._span)
            section = [*((0, *row) for row in self._cone), (1, *[-1] * size), (-1, *[1] * size)]
            edge = numpy.array(best_point(section, [rng.randint(-99, 99) for _ in range(size)]), float) @ self._span
            edge /= total @ edge
            starts.append((edge + rng.choice([0.02, 0.3]) * centre) * 10 ** rng.uniform(-0.5, 1.5))
        best = self._constant
        for x in starts:
            for digits in range(3, 16, 2):
                x = self._climb(x, 10.0**-digits)
            best = max(best, self.value(x))
        return float(best)
