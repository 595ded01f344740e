r"""
A fused path as two paths of fusion 1

A path `l` of the pair `(p, P)` and the fusion `n` splits into a path `h` of `(p, p + d)` and a path `v` of
`(n + 1, n + 2)`. The path `v` has one inner vertex for each scoring vertex of `h`, and ends by rising. To fuse them,
delete the scoring vertices of `h` at which `v` goes straight on. Each vertex that is kept has a :class:`Site`, and
that gives its height in `l`. The manual's chapter on fused paths proves that this is a bijection.

As in :mod:`~sage_rsos.forrester_baxter.peeling`, the last edge of `h` only stands for a label.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage_rsos.forrester_baxter.peeling import label
from sage_rsos.forrester_baxter.rule import BandRule
from sage_rsos.lattice.ends import Heights
from sage_rsos.util.arguments import show


class Site(NamedTuple):
    r"""
    A vertex of `h`: its ``height``, the ``label`` of the edge that leaves it, and the ``offset`` `B` in `0..n-1`.

    The offset counts the bands of its strip that `v` has behind it, in the direction in which it goes on.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.splitting import Site
        sage: Site(2, 1, 0)
        Site(height=2, label=1, offset=0)
    """

    height: int
    label: int
    offset: int


def _side(rule: BandRule, height: int, R: int) -> int:
    r"""
    Return the direction of the edge of `h` into a quiet vertex of this height and label: the sign of `pQ - dR`.

    Here `Q` is the height less the label. The edge into a scoring vertex has the other direction.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import _side
        sage: _side(BandRule(2, 8, 1, 2), 2, 1), _side(BandRule(2, 8, 1, 2), 3, 1)
        (-1, 1)
    """
    return 1 if rule.p * (height - R) > rule.d * R else -1


def fused_height(rule: BandRule, height: int, R: int, B: int) -> int:
    r"""
    Return the height in `l` of a site: `R + nQ`, moved by `B` against its :func:`_side`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import fused_height
        sage: fused_height(BandRule(2, 8, 1, 2), 2, 1, 1), fused_height(BandRule(2, 8, 1, 2), 3, 1, 1)
        (4, 4)
    """
    return R + rule.n * (height - R) - _side(rule, height, R) * B


def starts(rule: BandRule) -> list[Site]:
    r"""
    Return the sites whose fused height is the start.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import starts
        sage: starts(BandRule(2, 8, 4, 2))
        [Site(height=2, label=1, offset=1), Site(height=3, label=1, offset=1)]
    """
    p, d, n, s = rule.p, rule.d, rule.n, rule.start
    found = []
    for Q, side in (rule.zone(s), -1), (rule.zone(s) + 1, 1):
        for B in range(n):
            R = s + side * B - n * Q
            if 0 < side * (p * Q - d * R) < max(p, d) and 0 < Q + R < p + d:
                found.append(Site(Q + R, R, B))
    return found


def last_site(rule: BandRule, b: int, c: int) -> Site:
    r"""
    Return the site at which `h` ends, if the last edge of `l` is `(b, c)`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import last_site
        sage: last_site(BandRule(2, 8, 1, 2), 4, 4)
        Site(height=2, label=1, offset=1)
    """
    n, r, Q = rule.n, rule.label(b, c), rule.zone(b)
    if rule.zone((b + c + n) // 2) > Q or b == r + n * Q + n:
        Q += 1
    return Site(r + Q, r, abs(b - r - n * Q))


def next_height(rule: BandRule, height: int, R: int, direction: int) -> int:
    r"""
    Return the end of an edge of `h` that leaves this height with the label ``R``; in this direction, if there is one.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import next_height
        sage: next_height(BandRule(2, 8, 1, 2), 2, 1, -1), next_height(BandRule(2, 8, 1, 2), 1, 0, -1)
        (1, 2)
    """
    top, ahead = rule.p + rule.d, height + direction
    return ahead if 0 < ahead < top and label(rule.p, top, height, ahead) == R else height - direction


def second_starts(n: int, offset: int) -> list[tuple[int, int]]:
    r"""
    Return the first height and label of `v` for an offset: first if `v` starts by rising, and then by falling.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.splitting import second_starts
        sage: second_starts(2, 0)
        [(1, 1), (3, 2)]
    """
    return [(offset + 1, offset + 1), (n + 1 - offset, n - offset)]


def coupling(rule: BandRule, first: Site, last: Site, v0: int, m: Any, straight: Any) -> Any:
    r"""
    Return `4nD`, where the weight of `l` is those of `h` and `v` and `D`.

    The path `h` goes from the site ``first`` to ``last``. The path `v` starts at ``v0``, and has ``m`` inner
    vertices, of which `S` are ``straight``; these two numbers may be polynomials. With `x = r + n Q_0 - s`,

    .. MATH::

        D = -\frac{mS}{2} + \frac{(r - R_0)^2 + B_0 + (v_0 - v_m)(v_0 - v_m - 1)}{4} - \frac{x^2 + B_M (n - B_M)}{4n}.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import Site, coupling
        sage: coupling(BandRule(2, 8, 1, 2), Site(1, 0, 1), Site(2, 1, 0), 2, 9, 3) / 8
        -27/2
    """
    n, r, fall = rule.n, last.label, v0 - (last.offset + 1)
    x = r + n * (first.height - first.label) - rule.start
    ends = n * ((r - first.label) ** 2 + first.offset + fall * (fall - 1)) - x**2 - last.offset * (n - last.offset)
    return ends - 2 * n * m * straight


def split(rule: BandRule, heights: Heights) -> tuple[Heights, Heights]:
    r"""
    Return the heights of `h` and `v`, for a path with an edge; both are grown backwards from their ends.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import split
        sage: split(BandRule(2, 8, 1, 2), (1, 3, 5, 3, 3, 3, 5, 7, 5, 5, 3, 5, 3, 5))
        ((1, 2, 3, 2, 1, 2, 1, 2, 3, 4, 3, 4, 3, 2, 3, 2, 3), (2, 3, 2, 1, 2, 3, 2, 3, 2, 1, 2))
    """
    n, (*path, c) = rule.n, heights
    height, R, B = last_site(rule, path[-1], c)
    h = [next_height(rule, height, R, 1 if c >= path[-1] else -1), height]
    v = [B + 2, B + 1]
    for b, a in zip(path[:0:-1], path[-2::-1]):
        # The vertex at b is quiet if a is one of the B + 1 neighbours on the side that a quiet edge comes from.
        side = _side(rule, height, R)
        if side * (a - b) <= 2 * B - n:
            height -= side
        else:
            height, R, B = height + side, R + side, n - 1 - B
            v.append(v[-2])  # a turn
        h.append(height)
        while fused_height(rule, height, R, B) != a:  # a deleted vertex
            side = _side(rule, height, R)
            height, R, B = height + side, R + side, B - 1
            v.append(2 * v[-1] - v[-2])  # straight on
            h.append(height)
    return tuple(h[::-1]), tuple(v[::-1])


def fuse(rule: BandRule, h: Heights, v: Heights) -> tuple[list[int], Site]:
    r"""
    Return the heights of `l` but the last, and its last site; this undoes :func:`split`.

    EXAMPLES::

        sage: from sage_rsos.forrester_baxter.rule import BandRule
        sage: from sage_rsos.forrester_baxter.splitting import fuse, split
        sage: rule = BandRule(2, 8, 1, 2)
        sage: fuse(rule, *split(rule, (1, 3, 3, 5, 3)))
        ([1, 3, 3, 5], Site(height=3, label=1, offset=0))
    """
    n, big = rule.n, rule.p + rule.d
    labels = [label(rule.p, big, x, y) for x, y in zip(h, h[1:])]
    scoring = sum(left != right for left, right in zip(labels, labels[1:]))
    if len(v) != scoring + 2:
        raise ValueError(
            f"the first path has {scoring} scoring vertices, so the second needs the length {scoring + 1}, "
            f"not {len(v) - 1}"
        )
    if v[-1] < v[-2]:
        raise ValueError(f"the second path must end by rising, not with {show(v[-2:])}")
    offsets = [x - 1 if y > x else n + 1 - x for x, y in zip(v, v[1:])]
    heights, j = [], 0
    for i, (height, R) in enumerate(zip(h, labels)):
        deleted = False
        if i and labels[i - 1] != R:
            j += 1
            deleted = v[j - 1] != v[j + 1]
        if not deleted:
            heights.append(fused_height(rule, height, R, offsets[j]))
    if deleted:
        raise ValueError("the last inner vertex of the first path scores, so the second must turn at its own")
    return heights, Site(h[-2], labels[-1], offsets[-1])
