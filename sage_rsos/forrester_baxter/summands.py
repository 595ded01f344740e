r"""
The contents of Forrester-Baxter paths, on linear forms

The paths of one route sum to a power of `q` times a Gaussian binomial for each round, by the formula of
:mod:`~sage_rsos.forrester_baxter.contents`. Here that formula is applied to variables, one for each round but the
last, which leaves the size 0. A variable is half of a number whose parity the route fixes, rounded down. That number
counts the vertices that the round removes or, from the first duality on, those that it keeps. Either stays finite as
the paths grow.

Two devices make one summand of several routes.

- A path whose two possible first edges have different labels is lengthened by a *lead*: an edge before its start,
  with the first label of the round before. If no other edge from the new start has that label, the lengthened paths
  are all the paths from there with that first label, so nothing is left to choose.
- A route that ends early, because no vertex is left, is often the term `[-1, 0] = 1` of a longer one.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from sage_rsos.forrester_baxter.peeling import Boundary, Round, label, opposite_pairs, rounds

#: The most routes that are written out as sums.
MAX_ROUTES = 2000

#: The rounds of a route, each after the direction of its lead, or 0 for none.
LedRoute = tuple[tuple[int, Round], ...]


class BoxFactor(NamedTuple):
    r"""
    The factor `[n + m, m]` of ``n`` particles with ``m`` quiet vertices; if ``extended``, `[-1, 0] = 1`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor
        sage: BoxFactor(2, 3)
        BoxFactor(n=2, m=3, extended=False)
    """

    n: Any
    m: Any
    extended: bool = False


class Summand(NamedTuple):
    r"""
    The general term of a sum over variables from 0 on; all its forms are polynomials of one ring.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import Summand
        sage: M, size = polygens(QQ, "M, size")
        sage: Summand(M^2, 2*M, lengths=(M,)).exponent
        M^2
    """

    exponent: Any
    #: The number of scoring vertices.
    scoring: Any
    binomials: tuple[BoxFactor, ...] = ()
    #: Each gives a factor `1/(q)_{length}`.
    lengths: tuple[Any, ...] = ()
    #: Pairs (length, start) for factors `(-q^{start}; q)_{length}`.
    numerators: tuple[tuple[Any, Any], ...] = ()
    #: Forms that must be 0, and forms with whole values that must be at least 0.
    equations: tuple[Any, ...] = ()
    inequalities: tuple[Any, ...] = ()

    def mapped(self, change: Callable[[Any], Any]) -> Summand:
        r"""
        Return the summand with ``change`` applied to every form.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.summands import Summand
            sage: M, size = polygens(QQ, "M, size")
            sage: Summand(M^2, 2*M).mapped(lambda form: form(M + 1, size))[:2]
            (M^2 + 2*M + 1, 2*M + 2)
        """
        return Summand(
            change(self.exponent),
            change(self.scoring),
            tuple(BoxFactor(change(n), change(m), extended) for n, m, extended in self.binomials),
            tuple(map(change, self.lengths)),
            tuple((change(length), start) for length, start in self.numerators),
            tuple(map(change, self.equations)),
            tuple(map(change, self.inequalities)),
        )

    def at(self, values: Mapping[Any, Any]) -> Summand:
        r"""
        Return the summand with some variables replaced, all at once.

        EXAMPLES::

            sage: from sage_rsos.forrester_baxter.summands import Summand
            sage: M, size = polygens(QQ, "M, size")
            sage: Summand(M * size, M).at({size: 3}).exponent
            3*M
        """
        ring = self.exponent.parent()
        images = [ring(values.get(x, x)) for x in ring.gens()]
        return self.mapped(lambda form: ring(form(*images)))


def _ways(boundary: Boundary, before: int | None) -> list[tuple[int, Round]]:
    r"""
    Return the ways in which a round can go after one of the first label ``before``, each with its lead.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: from sage_rsos.forrester_baxter.summands import _ways
        sage: [(lead, way.a, way.first) for lead, way in _ways(Boundary(2, 9, 2, 4, 1), None)]
        [(0, 2, 0), (0, 2, 1)]
        sage: [(lead, way.a, way.first) for lead, way in _ways(Boundary(2, 9, 2, 4, 1), 0)]
        [(1, 1, 0)]
    """
    p, P, a = boundary[:3]
    if before is not None and 1 < a < P - 1 and label(p, P, a, a - 1) != label(p, P, a, a + 1):
        lead = 1 if label(p, P, a - 1, a) == before else -1
        start, other = a - lead, a - 2 * lead
        if not 0 < other < P or label(p, P, start, other) != before:
            return [(lead, way) for way in rounds(*boundary._replace(a=start)) if way.first == before]
    return [(0, way) for way in rounds(*boundary)]


def _led_routes(boundary: Boundary, first_ways: Sequence[tuple[int, Round]]) -> list[LedRoute] | None:
    r"""
    Return the routes that begin in one of these ways, or ``None`` if they are too many.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: from sage_rsos.forrester_baxter.summands import _led_routes, _ways
        sage: boundary = Boundary(2, 9, 3, 4, 1)
        sage: [[lead for lead, way in route] for route in _led_routes(boundary, _ways(boundary, 0))]
        [[1, 1, 0, 0, 0]]
    """
    found: list[LedRoute] = []
    stack: list[LedRoute] = [(way,) for way in reversed(first_ways)]
    while stack:
        route = stack.pop()
        way = route[-1][1]
        if way.first is not None:
            stack += [(*route, more) for more in reversed(_ways(way.following(), way.inner()[1]))]
        elif len(found) < MAX_ROUTES:
            found.append(route)
        else:
            return None
    return found


def _summand(route: LedRoute, variables: Sequence[Any], size: Any) -> Summand:
    r"""
    Return the general term for the paths of a route, which have the given size.

    The letters in the comments are those of :mod:`~sage_rsos.forrester_baxter.contents`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: from sage_rsos.forrester_baxter.summands import _led_routes, _summand, _ways
        sage: M, size = polygens(QQ, "M, size")
        sage: boundary = Boundary(2, 5, 1, 2, 1)
        sage: (route,) = _led_routes(boundary, _ways(boundary, None))
        sage: _summand(route, [M], size)[:2]
        (M^2 + M, 2*M + 1)
    """
    zero = size.parent().zero()
    if len(route) == 1:
        return Summand(zero, zero, equations=(size,))
    exponent, sign, has_flipped, binomials = zero, 1, False, []
    # Of each round: the scoring vertices of its path, and its k, m, R and sign.
    scoring, steps = [], []
    for j, (lead, way) in enumerate(route[:-1]):
        (_, first, b, r), following = way.inner(), way.following()
        size += abs(lead)
        left = size - way.dropped()  # l
        has_flipped = has_flipped or way.flips()
        if j == len(route) - 2:
            kept = zero  # m
        elif has_flipped:
            kept = 2 * variables[j] + (following.b - following.a) % 2
        else:
            kept = left - 2 * variables[j] - (r - first) % 2
        removed = left - kept  # k
        scoring.append((kept if way.flips() else removed) + way.scores())
        exponent += sign * way.dropped_weight(size)
        if lead:  # it added 1 to the weight of each scoring vertex that goes the other way
            exponent -= sign * (scoring[j] - lead * (way.r - way.first_label())) / 2
        if way.flips():
            exponent, sign = exponent + sign * opposite_pairs(left, b - way.a), -sign
        exponent += sign * opposite_pairs(removed, r - first)
        steps.append((removed, kept, first, sign))
        size = kept
    for (removed, kept, first, sign), next_scoring, (_, next_way) in zip(steps, [*scoring[1:], zero], route[1:]):
        particles = (removed - next_scoring - abs(first - next_way.first_label())) / 2  # n
        binomials.append(BoxFactor(particles, kept))
        if sign < 0:
            exponent -= particles * kept
    return Summand(exponent, scoring[0], tuple(binomials))


def _absorbed(short: Summand, long: Summand, variables: Sequence[Any], size: Any) -> Summand | None:
    r"""
    Return ``long`` with binomials extended to `[-1, 0] = 1`, if what that adds is just ``short``.

    The two routes agree until the short one ends, and the long one has no lead from there on. So once a size is 0
    all the later ones are, and extending the next binomial adds the terms in which the later variables are 0.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand, _absorbed
        sage: M, size = polygens(QQ, "M, size"); zero = 0*M
        sage: short = Summand(zero, zero, (BoxFactor(size, zero),))
        sage: long = Summand(M^2, M, (BoxFactor(size - M, 2*M), BoxFactor(M - 1, zero)))
        sage: _absorbed(short, long, [M], size).binomials[1]
        BoxFactor(n=M - 1, m=0, extended=True)
    """
    j, binomials = len(short.binomials), list(long.binomials)
    point = long.at(dict.fromkeys(variables[j - 1 :] if j else [size, *variables], 0))
    later_are_one = all(
        m == 0 and n.is_constant() and n.constant_coefficient() >= (-1 if extended else 0)
        for n, m, extended in point.binomials[j + 1 :]
    )
    same_term = (point.exponent, point.scoring) == (short.exponent, short.scoring)
    if not (same_term and later_are_one and point.binomials[j] == BoxFactor(n=-1, m=0, extended=False)):
        return None
    binomials[j] = binomials[j]._replace(extended=True)
    if point.binomials[:j] != short.binomials:
        # The last box of the short route has m = 0, so its n does not matter as long as its binomial is 1.
        if point.binomials[: j - 1] != short.binomials[:-1] or point.binomials[j - 1].m != 0:
            return None
        # Each n is an integer, and a constant more than half the size before it. So it is at least that constant,
        # rounded up. The short route's binomial is 1 from n = 0 on; the long one's can be extended to n = -1.
        before = short.binomials[-2].m if j > 1 else size
        short_least, long_least = (
            (x.binomials[j - 1].n - before / 2).constant_coefficient().ceil() for x in (short, point)
        )
        if short_least < 0 or long_least < -1:
            return None
        binomials[j - 1] = binomials[j - 1]._replace(extended=long_least == -1)
    return long._replace(binomials=tuple(binomials))


def _merged(routes: Sequence[LedRoute], variables: Sequence[Any], size: Any) -> list[Summand]:
    r"""
    Return the summands of some routes, with those that end early absorbed where they can be.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: from sage_rsos.forrester_baxter.summands import _led_routes, _merged, _ways
        sage: M1, M2, size = polygens(QQ, "M1, M2, size")
        sage: boundary = Boundary(5, 7, 1, 2, 1)
        sage: routes = _led_routes(boundary, _ways(boundary, None))
        sage: len(routes), len(_merged(routes, [M1, M2], size))
        (2, 1)
    """
    found = {route: _summand(route, variables, size) for route in routes}
    for short in sorted(routes, key=len, reverse=True):
        j = len(short) - 1
        for long in found:
            if len(long) > len(short) and long[:j] == short[:j] and not any(lead for lead, _ in long[j:]):
                both = _absorbed(found[short], found[long], variables, size)
                if both is not None:
                    found[long] = both
                    del found[short]
                    break
    return list(found.values())


def summands(boundaries: Sequence[Boundary], first: int | None, variables: Sequence[Any], size: Any) -> list[Summand]:
    r"""
    Return summands that add up to the paths of one of the boundaries; that which needs the fewest is taken.

    If ``first`` is a label, only the paths with that first label count. If it is ``None`` the first round may have a
    lead too, and the summands then do not tell the number of scoring vertices.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.peeling import Boundary
        sage: from sage_rsos.forrester_baxter.summands import summands
        sage: M1, M2, size = polygens(QQ, "M1, M2, size")
        sage: [x.exponent for x in summands([Boundary(2, 7, 2, 3, 1)], None, [M1, M2], size)]
        [M1^2 + M2^2 + M2]
    """
    choices = []
    for boundary in boundaries:
        p, P, a = boundary[:3]
        if first is None:
            beginnings = [_ways(boundary, label(p, P, x, a)) for x in (a - 1, a + 1)]
        else:
            beginnings = [[(0, way) for way in rounds(*boundary) if way.first_label() == first]]
        choices += [routes for ways in beginnings if (routes := _led_routes(boundary, ways)) is not None]
    if not choices:
        raise ValueError(
            f"these paths need more than {MAX_ROUTES} sums; the algorithm 'fermionic' adds them up "
            "without writing them out"
        )
    fewest = min(map(len, choices))
    hopeful = dict.fromkeys(tuple(routes) for routes in choices if len(routes) <= 2 * fewest)
    return min((_merged(routes, variables, size) for routes in hopeful), key=len)


def in_the_limit(summand: Summand, size: Any) -> Summand:
    r"""
    Return the limit of a summand as the size grows, for paths that end in a dark band.

    Only one side of a box grows, and `[n + m, m]` tends to `1/(q)_n` or to `1/(q)_m`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.summands import BoxFactor, Summand, in_the_limit
        sage: M, size = polygens(QQ, "M, size")
        sage: in_the_limit(Summand(M^2, 2*M, (BoxFactor(M, size - 2*M),)), size).lengths
        (M,)
    """
    finite, lengths = [], []
    for box in summand.binomials:
        if box.m.degree(size) > 0:
            lengths.append(box.n)
        elif box.n.degree(size) > 0:
            lengths.append(box.m)
        else:
            finite.append(box)
    return summand._replace(binomials=tuple(finite), lengths=tuple(lengths))
